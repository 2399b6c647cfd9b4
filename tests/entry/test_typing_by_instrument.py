"""Calipers and balances that act as keyboards."""

import pytest
from playwright.sync_api import expect

from frontend.entry import layout
from tests.entry.driving import (
    cell,
    depth,
    focus,
    go,
    note,
    press_enter,
    reload,
    run_with,
    send,
    stored,
    wait_until_sent,
)
from tests.support.browser import PHONE

pytestmark = pytest.mark.browser


def test_no_value_is_lost_whatever_ends_it_and_wherever_the_focus_is(field, inspection):
    page = field.device(inspection, "#sample=1&sheet=depth", viewport=PHONE, has_touch=True, is_mobile=True)
    endings = [["Tab"], ["Enter"], ["Enter", "Enter"], ["Enter", "Control+j"], ["Tab", "Enter"], ["Tab", "Tab"]]
    for point, ending in enumerate(endings, 1):
        send(page, f"1{point}", *ending)
    press_enter(page)
    send(page, "18", "Enter")
    page.get_by_role("button", name="Hide the keypad").tap()
    send(page, "+  019.0", "Enter", "Enter")
    page.locator(".add-group").focus()
    send(page, "20", "Enter")
    for text in ("21\t", "\t", "22\t"):
        page.keyboard.insert_text(text)
    wanted = {depth(point): f"1{point}" for point in (1, 2, 3, 4, 5, 6, 8)}
    wanted |= {depth(9): "19.0", depth(10): "20", depth(11): "21", depth(12): "22"}

    # Past the rows that a sheet needs further Enters end nothing, and past its end a value waits to be placed.
    grams = [(1, "vegetation_after", f"1//{point}", "g") for point in range(1, 7)]
    focus(page, grams[0])
    for value in ("31", "32", "33", "34"):
        send(page, value, "Enter", "Enter", "Enter")
    press_enter(page)
    expect(page.locator(".onward")).to_be_focused()
    send(page, "ST,GS,+0035.00 g", "Enter", "Enter")
    send(page, "36", "Enter")
    reload(page)
    expect(page.locator(".dock")).to_contain_text("Not in any cell yet: ST,GS,+0035.00 g, 36")
    cell(page, grams[4]).tap()
    page.get_by_role("button", name="Put here").tap()
    wanted |= dict(zip(grams, ["31", "32", "33", "34", "35.00", "36"], strict=True))

    # Nor does an instrument tick a check.
    go(page, "#sample=1&sheet=@checks")
    page.locator(".conformity button").first.focus()
    send(page, "7", "Enter", "Enter")
    expect(page.locator(".dock")).to_contain_text("Not in any cell yet: 7")
    wait_until_sent(page)
    assert stored(inspection) == wanted


def test_only_a_person_is_led_into_an_optional_column_that_is_empty(field, blank):
    inspection = blank("straw-chopper")
    page = field.device(inspection)

    def bolt(point, column, sample=1):
        return (sample, "bolt_torque", f"1//{point}", column)

    focus(page, bolt(1, "diameter_mm"))
    for value in ("16", "210", "12", "95"):
        send(page, value, "Enter")
    wait_until_sent(page)
    cells = [bolt(point, column) for point in (1, 2) for column in ("diameter_mm", "nm")]
    assert stored(inspection) == dict(zip(cells, ["16", "210", "12", "95"], strict=True))

    focus(page, bolt(1, "diameter_mm", sample=2))
    send(page, "16", "Enter")
    send(page, "210")
    press_enter(page)
    expect(cell(page, bolt(1, "grade", sample=2))).to_be_focused()


def test_another_unit_is_kept_until_it_is_confirmed_once(field, inspection):
    page = field.device(inspection, "#sample=1&sheet=depth")
    for text in ("121.0mm", "122 毫米", "123 MM", "88 g"):
        send(page, text, "Enter")
    reload(page)
    expect(note(page, depth(4))).to_contain_text("“88 g” is in g, which cannot be converted to cm.")
    assert stored(inspection) == {}
    page.get_by_role("button", name="Convert all 3 to cm").click()
    expect(page.locator(".dock")).to_contain_text("Readings in mm are being converted to cm.")
    cell(page, depth(4)).click()
    send(page, "124mm", "Enter")
    wait_until_sent(page)
    assert stored(inspection) == {depth(1): "12.10", depth(2): "12.2", depth(3): "12.3", depth(4): "12.4"}


# The column's unit and the text; then the value, or a word of the question with the answers that it offers.
READINGS = {
    ("cm", "+0012.3"): "12.3",
    ("cm", "-0000.0"): "0.0",
    ("mm", "01A+00012.30"): "12.30",
    ("g", "88.20 g"): "88.20",
    ("g", "+  88.20g"): "88.20",
    ("g", "８８．２０克"): "88.20",
    ("g", "88.20 G"): "88.20",
    ("g", "ST,GS,+0088.20 g"): "88.20",
    ("g", "ST,+00088.20  g"): "88.20",
    ("g", "S S      88.20 g"): "88.20",
    ("g", "N     +   88.20 g"): "88.20",
    ("g", "88.20 g  N"): "88.20",
    ("g", "WT: 88.20g"): "88.20",
    ("g", "+0088.20 G S"): "88.20",
    ("g", ">200 g"): ">200",
    ("N·m", "95 Nm"): "95",
    ("N", "95 N"): "95",
    ("℃", "35.5°C"): "35.5",
    ("dB(A)", "85 dB(A)"): "85",
    ("m²", "3 m²"): "3",
    ("g", "US,GS,+0088.20 g"): ("settled", "88.20"),
    ("g", "S D 88.20 g"): ("settled", "88.20"),
    ("g", "88.20 g ?"): ("settled", "88.20"),
    ("g", "+0088.20 G U"): ("settled", "88.20"),
    ("kg", "US,NT,+0088.20 g"): ("settled", "88.20 g"),
    ("g", "88,20 g"): ("comma", "88.20", "8820"),
    ("g", "0.08820 kg"): ("recorded in g", "88.20"),
    ("kg", "88.20克"): ("recorded in kg", "0.08820"),
    ("mm", "0.5005in"): ("recorded in mm", "12.7127"),
    ("cm", ">200mm"): ("recorded in cm", ">20.0"),
    ("hm²", "15 亩"): ("recorded in hm²", "1.00"),
    ("hm²", "10 亩"): ("exactly",),
    ("g", "95 N"): ("is in N, which cannot",),
    ("HRC", "200 HB"): ("is in HB, which cannot",),
    ("", "12 mm"): ("no unit",),
    ("g", "- 0.02 g"): ("negative",),
    ("g", "OL,GS,+9999.99 g"): ("not a number",),
    ("g", "ST,TR,+0010.00 g"): ("not a number",),
    ("cm", "10²"): ("not a number",),
    ("cm", "12 3"): ("not a number",),
    ("cm", "12.312.4"): ("not a number",),
    ("cm", "12mm13mm"): ("not a number",),
}


def test_what_instruments_send_is_read_digit_for_digit_or_questioned(field, people, inspection):
    script = """({ parse }, [layout, cases]) => cases.map(([unit, text]) => {
      const { value, fault, guesses = [] } = parse({ type: "number", unit }, text, layout);
      return fault ? [fault, ...guesses] : value;
    })"""
    described = layout.of(inspection, people.technician) | {"id": ""}
    found = run_with(field.device(inspection), ["parse"], script, [described, list(READINGS)])
    for (case, wanted), got in zip(READINGS.items(), found, strict=True):
        if isinstance(wanted, str):
            assert got == wanted, case
        else:
            assert (wanted[0] in got[0], tuple(got[1:])) == (True, wanted[1:]), (case, got)
