import re

import pytest
from playwright.sync_api import expect

from tests.entry.driving import (
    cell,
    depth,
    focus,
    go,
    mark,
    note,
    paste,
    reload,
    stored,
    type_readings,
    wait_until_sent,
)
from tests.entry.samples import photo
from tests.support import inspections
from tests.support.browser import PHONE

pytestmark = pytest.mark.browser


def test_a_whole_depth_sheet_is_filled_by_keyboard_alone(field, inspection, viewport):
    page = field.device(inspection, "#sample=1&sheet=depth", viewport=viewport)
    values = {depth(point, run): f"1{run}.{point % 10}" for run in (1, 2, 3) for point in range(1, 21)}
    for address, value in values.items():
        page.keyboard.type(f"{value}\n" + "\n" * address[2].endswith("/20"))
    expect(page.locator(".onward")).to_be_focused()
    wait_until_sent(page)
    assert stored(inspection) == values
    expect(mark(page, depth(20, 3))).to_have_attribute("data-state", "server")
    assert page.evaluate("document.documentElement.scrollWidth") <= viewport["width"]


def test_the_phones_keypad_takes_a_reading_for_its_digits_and_one_key(field, inspection):
    page = field.device(inspection, "#sample=1&sheet=depth", viewport=PHONE, has_touch=True, is_mobile=True)
    for key in [*"12.9", "erase", "3", "next", *"11", "next"]:
        page.tap(f'[data-key="{key}"]')
    expect(page.locator(".dock")).to_contain_text("n 2 · Mean 11.65 cm · SD 0.92")
    expect(cell(page, depth(3))).to_be_focused()
    expect(cell(page, depth(1, 2))).to_have_count(0)
    assert min(page.locator('[data-key="5"]').bounding_box()[side] for side in ("width", "height")) >= 48
    wait_until_sent(page)
    assert stored(inspection) == {depth(1): "12.3", depth(2): "11"}

    page.set_viewport_size({"width": PHONE["height"], "height": PHONE["width"]})
    cell(page, depth(3)).tap()
    box = cell(page, depth(3)).bounding_box()
    assert box["x"] + box["width"] <= page.locator(".dock").bounding_box()["x"]


def test_full_width_digits_are_read_and_a_comma_is_asked_about(field, inspection, viewport):
    page = field.device(inspection, viewport=viewport)
    type_readings(page, depth(1), ["１．１５", "1。15", "1,15", "NaN", "-3", "0", "2.50"])
    expect(note(page, depth(4))).to_contain_text("“NaN” is not a number.")
    expect(note(page, depth(5))).to_contain_text("cannot be negative")
    expect(cell(page, depth(3))).to_have_value("1,15")
    expect(mark(page, depth(7))).to_have_attribute("data-state", "server")
    readable = {depth(1): "1.15", depth(2): "1.15", depth(6): "0", depth(7): "2.50"}
    assert stored(inspection) == readable

    expect(note(page, depth(3)).get_by_role("button")).to_have_text(["1.15", "115"])
    note(page, depth(3)).get_by_role("button", name="1.15").click()
    expect(mark(page, depth(3))).to_have_attribute("data-state", "server")
    assert stored(inspection) == readable | {depth(3): "1.15"}


def test_arrows_move_and_undo_takes_back_a_reading_or_a_whole_paste(field, inspection):
    page = field.device(inspection)
    type_readings(page, depth(1), ["11", "12"])
    for key in ("ArrowUp", "9", "ArrowRight", "8", "ArrowDown"):
        page.keyboard.press(key)
    expect(cell(page, depth(3, 2))).to_be_focused()
    paste(page, depth(1, 2), "21\t31\t41\r\n22\t\t42\r\n")
    wait_until_sent(page)
    pasted = {depth(1, 2): "21", depth(1, 3): "31", depth(1, 4): "41", depth(2, 2): "22", depth(2, 4): "42"}
    assert stored(inspection) == {depth(1): "11", depth(2): "9"} | pasted

    for keys in ("Control+z", "Control+z", "Control+z", "Control+y", "Control+z"):
        page.keyboard.press(keys)
    wait_until_sent(page)
    assert stored(inspection) == {depth(1): "11", depth(2): "12"}


def test_text_that_lands_in_a_second_cell_does_not_displace_what_is_being_typed(field, inspection):
    page = field.device(inspection)
    focus(page, depth(1))
    page.keyboard.type("11")
    # As autofill does: with no move of the focus.
    cell(page, depth(2)).evaluate("(input) => { input.value = 12; input.dispatchEvent(new Event('input')) }")
    go(page, "#sheet=@leave")
    wait_until_sent(page)
    assert stored(inspection) == {depth(1): "11", depth(2): "12"}


def test_a_block_that_does_not_fit_is_not_pasted_in_part(field, inspection):
    page = field.device(inspection)
    paste(page, (1, "clods", "1//1", "medium_kg"), "1\t2\t3\n")
    expect(page.locator(".pane")).to_contain_text("the block has 3 columns, and there is room for 2")
    wait_until_sent(page)
    assert stored(inspection) == {}


def test_durations_are_typed_as_people_write_them(field, inspection):
    page = field.device(inspection, "#sample=1&sheet=shifts")
    written = ["7:30", "7h30", "7小时30分", "７：３０", "7.5h", "7个半小时", "450"]
    page.get_by_label("Line 1 · Date").focus()
    page.keyboard.type("".join(f"2026.10.{day}\n{text}\n3\n" for day, text in enumerate(written, 1)))
    expect(page.locator(".runs")).to_contain_text("52.5 / 120 h")
    wait_until_sent(page)
    assert [value for at, value in stored(inspection).items() if at.column == "work_min"] == ["450"] * len(written)

    page.keyboard.type("2026.10.8\n7 30分\n")
    expect(page.locator(".grid")).to_contain_text("“7 30分” is not a duration.")
    page.keyboard.type("3")
    page.keyboard.press("Tab")
    expect(page.locator('[data-cell$="|pure_min"]').nth(7)).to_be_focused()


def test_the_stopwatch_runs_on_through_a_reload(field, inspection):
    seconds = (1, "travel", "1//1", "seconds")
    page = field.device(inspection, viewport=PHONE)
    page.clock.set_fixed_time("2026-10-09T08:00:00Z")
    focus(page, seconds)
    page.click(".stopwatch")
    reload(page)
    page.clock.set_fixed_time("2026-10-09T08:01:12.340Z")
    page.click(".stopwatch")
    type_readings(page, (1, "travel", "1//2", "seconds"), ["1:05"])
    wait_until_sent(page)
    assert stored(inspection) == {seconds: "72.34", (1, "travel", "1//2", "seconds"): "65"}


def test_a_likely_slip_is_pointed_out_and_stored_as_typed(field, inspection):
    page = field.device(inspection)
    type_readings(page, depth(1), ["12.1", "12.6", "123", "11.9", "36"])
    expect(note(page, depth(3))).to_contain_text("This is usually 2–35 cm.")
    wait_until_sent(page)
    assert stored(inspection)[depth(3)] == "123"

    note(page, depth(3)).get_by_role("button", name="Change to 12.3").click()
    note(page, depth(5)).get_by_role("button", name="It is right").click()
    expect(page.locator(".grid .notice")).to_have_count(0)
    wait_until_sent(page)
    assert [stored(inspection)[depth(point)] for point in (3, 5)] == ["12.3", "36"]


def test_a_retest_is_offered_only_while_the_standard_allows_it(field, people):
    inspection = inspections.draft(people, inspections.blank_record("spring-tooth-harrow"))
    page = field.device(inspection, viewport=PHONE)
    first, retest = (1, "tine_hardness", "1/1/1", "hrc"), (1, "tine_hardness", "1/1/2", "retest1_hrc")
    type_readings(page, first, ["50", "47.9"])
    expect(cell(page, (1, "tine_hardness", "1/1/3", "hrc"))).to_be_focused()
    page.locator(".grid .notice").get_by_role("button").click()
    expect(cell(page, retest)).to_be_focused()
    expect(page.locator(".grid")).to_contain_text("Outside 48–56 HRC. The standard allows a retest")
    type_readings(page, (1, "tine_hardness", "1/1/3", "hrc"), ["57"])
    expect(cell(page, retest)).to_have_count(0)


def test_the_annex_fills_in_a_failure_and_only_suggests_its_severity(field, inspection):
    page = field.device(inspection, "#sample=2&sheet=failures", viewport=PHONE)
    page.click(".add-line")
    page.select_option("#annex", index=1)
    wait_until_sent(page)
    assert {at.column for at in stored(inspection)} == {"part", "description"}
    expect(page.locator(".line .notice-error")).to_have_count(0)
    page.get_by_role("button", name="Use “Fatal”").click()
    wait_until_sent(page)
    assert [value for at, value in stored(inspection).items() if at.column == "severity"] == ["1"]
    page.get_by_role("button", name="Done").click()
    page.get_by_role("button", name="Unfinished").click()
    expect(page.locator(".line")).to_contain_text("“Phase” is still missing.")


def test_a_failure_is_not_removed_by_one_tap_and_its_photo_never_drops_out_of_sight(field, inspection):
    page = field.device(inspection, "#sample=1&sheet=failures", viewport=PHONE)
    page.click(".add-line")
    page.get_by_role("button", name="Minor").click()
    page.set_input_files("[type=file]", {"name": "crack.jpg", "mimeType": "", "buffer": photo()})
    expect(page.locator(".files li img")).to_have_count(1)
    remove = page.locator(".line").get_by_role("button", name="Remove", exact=True)
    page.once("dialog", lambda question: question.dismiss())
    remove.click()
    wait_until_sent(page)
    assert list(stored(inspection).values()) == ["4"]

    page.once("dialog", lambda question: question.accept())
    remove.click()
    expect(page.locator(".gist")).to_have_accessible_name("1 Photos and files: 1")
    wait_until_sent(page)
    assert stored(inspection) == {}


def test_an_unprintable_character_is_named_as_it_is_typed_even_offline(field, inspection):
    page = field.device(inspection)
    page.context.set_offline(True)
    crop = (0, "@site", "", "previous_crop")
    type_readings(page, crop, ["𠮷林水稻"])
    expect(note(page, crop)).to_contain_text("“𠮷” (U+20BB7) cannot be printed")
    expect(cell(page, crop)).to_have_value("𠮷林水稻")


def test_a_sheet_records_who_when_gear_and_instruments(field, people, inspection):
    for code, name, unit in [("L-01", "Depth gauge", "cm"), ("M-01", "Scale", "kg")]:
        scale = {"unit": unit, "low": "0", "high": "50", "accuracy": "0.1", "accuracy_of": unit}
        people.station.instruments.create(code=code, name=name, ranges=[scale])
    page = field.device(inspection, "#sample=1&sheet=depth&condition=2")
    page.get_by_role("button", name="Today, by me").click()
    expect(page.locator(".chips button")).to_have_text([re.compile("Depth gauge")])
    page.click(".chips button")
    expect(page.locator(".form-head")).to_contain_text("L-01 has no valid calibration")
    cell(page, (1, "@about", "depth/2", "gear")).fill("<b>低二</b>")
    go(page, "#sample=1&sheet=profile")
    wait_until_sent(page)
    head = {at.column: value for at, value in stored(inspection).items() if at[:3] == (1, "@about", "depth/2")}
    assert re.fullmatch(r"\d{4}-\d\d-\d\d", head.pop("date"))
    who = {"measured_by": "technician", "recorded_by": "technician"}
    assert head == who | {"instruments": "L-01", "gear": "<b>低二</b>"}
