from itertools import product

import pytest
from playwright.sync_api import expect

from frontend.entry import layout
from standards.engine.pack.fields import parse_cell
from standards.engine.problems import Invalid
from tests.entry.driving import (
    cell,
    depth,
    focus,
    go,
    note,
    paste,
    run_with,
    stored,
    type_readings,
    wait_until_sent,
)
from tests.support.browser import PHONE
from trials.entry import cells

pytestmark = pytest.mark.browser


def statistic(page, name):
    return page.locator(f"[data-statistic={name}] td").first


def test_a_bound_is_typed_or_pasted_and_stored_in_the_engines_form(field, inspection):
    page = field.device(inspection)
    page.context.set_offline(True)
    type_readings(page, depth(1), [">20", "＜ ０。５", ">=20.0", "<0", ">1,5"])
    paste(page, depth(1, 2), "<= 5\n》030\n")
    expect(note(page, depth(4))).to_contain_text("must be greater than zero")
    expect(note(page, depth(5)).get_by_role("button")).to_have_text([">1.5", ">15"])
    for point in (4, 5):
        focus(page, depth(point))
        page.keyboard.press("Control+a")
        page.keyboard.press("Delete")
        page.keyboard.press("Enter")
    page.context.set_offline(False)
    wait_until_sent(page)
    typed = {depth(1): ">20", depth(2): "<0.5", depth(3): "≥20.0"}
    assert stored(inspection) == typed | {depth(1, 2): "≤5", depth(2, 2): ">30"}


def test_the_device_takes_and_refuses_the_same_bounds_as_the_engine(field, people, inspection):
    def engines(sheet, column, text):
        try:
            return cells.as_text(parse_cell(inspection.pack.sheets[sheet].columns[column], text))
        except Invalid:
            return None

    columns = [("depth", "cm"), ("adhesion", "grade"), ("oil_temperature", "before_c"), ("travel", "seconds")]
    signs, numbers = [">", "<", "≥ ", "<=", "＞＝", "≦", ">>"], ["0", "-3", "2", "2.50", "007", "1e2", "", "x"]
    cases = [(*at, sign + n) for at, sign, n in product([*columns, ("shifts", "work_min")], signs, numbers)]
    script = """({ parse, fieldAt }, [layout, cases]) => cases.map(([sheet, column, text]) => {
      const { value, fault } = parse(fieldAt(layout, { sheet, column }), text, layout);
      return fault ? null : value;
    })"""
    described = layout.of(inspection, people.technician) | {"id": ""}
    found = run_with(field.device(inspection), ["parse", "places"], script, [described, cases])
    assert dict(zip(cases, found, strict=True)) == {case: engines(*case) for case in cases}


def test_the_keypad_offers_a_bound_only_where_one_is_taken(field, inspection):
    page = field.device(inspection, "#sample=1&sheet=depth", viewport=PHONE, has_touch=True, is_mobile=True)
    for key in ["bound", *"20", "next", *"0.5", "bound", "bound", "next", "9", "bound", "bound", "bound", "next"]:
        page.tap(f'[data-key="{key}"]')
    wait_until_sent(page)
    assert stored(inspection) == {depth(1): ">20", depth(2): "<0.5", depth(3): "9"}

    focus(page, (1, "oil_temperature", "1//1", "before_c"))
    for key in ("sign", "bound"):
        assert page.locator(f'[data-key="{key}"]').bounding_box()["width"] >= 40

    go(page, "#sample=1&sheet=shifts")
    page.tap(".add-line")
    page.get_by_role("textbox", name="Working time", exact=True).fill(">480")
    expect(page.locator('[data-key="bound"]')).to_be_hidden()
    page.keyboard.press("Enter")
    expect(page.locator(".line")).to_contain_text("“>480” is only a bound. Here the number itself is needed.")


def test_a_mean_with_a_bound_in_it_is_a_bound_or_unknown(field, inspection):
    page = field.device(inspection)
    type_readings(page, depth(1), ["10", "12", "20"])
    expect(statistic(page, "mean")).to_have_text("14.0")
    expect(page.locator(".pane")).not_to_contain_text("only a bound")

    type_readings(page, depth(3), [">20"])
    for name, text in {"count": "3", "mean": ">14.0", "sd": "", "cv": ""}.items():
        expect(statistic(page, name)).to_have_text(text)
    expect(page.locator(".pane")).to_contain_text("A reading is only a bound")
    expect(page.locator(".grid .notice")).to_have_count(0)

    type_readings(page, depth(4), ["<5", ">200"])
    expect(statistic(page, "mean")).to_have_text("?")
    expect(note(page, depth(5))).to_contain_text("This is usually 2–35 cm.")
    expect(note(page, depth(5)).get_by_role("button")).to_have_text(["It is right"])


def test_a_part_exceeds_its_whole_only_where_the_bounds_decide(field, inspection):
    page = field.device(inspection)
    type_readings(page, (0, "soil_moisture", "1/0-5/1", "wet_g"), ["60", "50", ">50", "60"])
    expect(page.locator(".dock")).to_contain_text("n 2 · Mean ? %")
    expect(page.locator(".grid .notice-error")).to_have_count(0)
    type_readings(page, (0, "soil_moisture", "1/0-5/2", "wet_g"), ["<60"])
    expect(page.locator(".grid")).to_contain_text("“Dry mass” cannot be greater than “Wet mass”.")


def test_a_retest_is_offered_for_a_bound_that_is_surely_outside(field, blank):
    page = field.device(blank("spring-tooth-harrow"))
    point, retest = (1, "tine_hardness", "1/1/1", "hrc"), (1, "tine_hardness", "1/1/1", "retest1_hrc")
    type_readings(page, point, [">56"])
    expect(cell(page, retest)).to_be_visible()
    type_readings(page, point, ["≥56"])
    expect(cell(page, retest)).to_have_count(0)
