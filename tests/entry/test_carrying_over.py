import datetime as dt
import re

import pytest
from playwright.sync_api import expect

from tests.entry.driving import cell, depth, focus, go, stored, type_many, type_readings, wait_until_sent
from tests.support import inspections
from tests.support.browser import PHONE

pytestmark = pytest.mark.browser


def head(inspection, sample, row):
    return {at.column: value for at, value in stored(inspection).items() if at[:3] == (sample, "@about", row)}


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def test_a_head_is_shown_before_it_is_stored_and_carries_to_the_next_sheet_and_machine(field, people, inspection):
    for code, name, unit in [("L-01", "Depth gauge", "cm"), ("L-02", "Rule", "cm"), ("M-01", "Scale", "kg")]:
        scale = {"unit": unit, "low": "0", "high": "50", "accuracy": "0.01", "accuracy_of": "unit"}
        people.station.instruments.create(code=code, name=name, ranges=[scale])
    page = field.device(inspection, viewport=PHONE, has_touch=True)
    today, foot, offer = str(people.station.today()), page.locator(".at-foot"), page.locator(".form-head .offer")
    type_readings(page, (1, "@about", "depth/1", "measured_by"), ["Wang", "", "low 2"])
    expect(foot).to_be_hidden()
    type_readings(page, depth(1), ["12"])
    foot.get_by_role("button", name="Depth gauge").tap()
    expect(foot).to_contain_text("L-01 has no")
    wait_until_sent(page)
    assert head(inspection, 1, "depth/1") == {"measured_by": "Wang", "gear": "low 2"}

    foot.get_by_role("button", name="Confirm and go on").tap()
    who = f"To confirm: Today, {today} · Measured by Wang · Written down by technician"
    expect(offer).to_have_text(f"{who} · Gear low 2 · Instruments L-01")
    type_readings(page, (1, "profile", "1/1/1", "cm"), ["15"])
    for name in ("Depth gauge", "Rule"):
        foot.get_by_role("button", name=name).tap()
    foot.get_by_role("button", name="Confirm and go on").tap()
    expect(offer).to_have_text(f"{who} · Gear low 2")
    # Neither of the instruments so far reads up to 70 cm.
    type_readings(page, (2, "profile", "1/1/1", "cm"), ["70"])
    expect(foot).to_contain_text("None of these instruments suits")
    type_readings(page, (1, "radius", "1//1", "mm"), ["700"])
    expect(foot.locator("[aria-pressed=false]")).to_have_count(2)
    go(page, "#sample=2&sheet=depth")
    expect(offer).to_have_text(f"{who} · Instruments L-01")
    press(page, "Confirm")
    wait_until_sent(page)
    confirmed = {"date": today, "measured_by": "Wang", "recorded_by": "technician"}
    assert head(inspection, 1, "profile/1") == confirmed | {"gear": "low 2", "instruments": "L-02"}
    assert head(inspection, 2, "depth/1") == confirmed | {"instruments": "L-01"}
    assert head(inspection, 1, "clods/1") == {}


def test_a_date_carries_over_for_the_day_on_which_it_was_given(field, people, inspection):
    page = field.device(inspection)
    page.context.set_offline(True)
    focus(page, (1, "@about", "depth/1", "date"))
    # As on a busy phone, no frame is drawn between the typing and the next sheet.
    page.evaluate("() => { window.draw = requestAnimationFrame; window.due = []; }")
    page.evaluate("() => { window.requestAnimationFrame = (work) => due.push(work); }")
    type_many(page, None, ["2026-09-07", "Wang"])
    go(page, "#sample=1&sheet=profile")
    page.evaluate("() => { window.requestAnimationFrame = draw; due.forEach((f) => draw(f)); }")
    offer = page.locator(".form-head .offer")
    expect(offer).to_contain_text("2026-09-07, as on the last sheet")

    page.clock.set_fixed_time(dt.datetime.now(dt.UTC) + dt.timedelta(days=1))
    go(page, "#sample=1&sheet=clods")
    expect(offer).to_contain_text(f"Today, {people.station.today() + dt.timedelta(days=1)} · Measured by Wang")


def test_the_next_shift_has_the_next_date_and_repeats_only_the_figures_asked_for(field, people, inspection, viewport):
    first = {"date": "2026-09-30", "work_min": "465", "area_hm2": "4.1", "note": "rain"}
    for sheet, line in {"shifts": first, "failures": {"date": "2026-09-30", "repair_min": "5"}}.items():
        for column, value in line.items():
            inspections.write(people.technician, inspection, (1, sheet, "1", column), value)
    page = field.device(inspection, "#sample=1&sheet=failures", viewport=viewport)
    expect(page.locator(".next-shift")).to_have_count(0)
    go(page, "#sample=1&sheet=shifts")
    press(page, "+ Next shift: 2026-10-01")
    expect(page.locator(".repeats button")).to_have_text(["Working time 465 min", "Area worked 4.1 hm²"])
    expect(page.locator(".repeats button").first).to_be_in_viewport()
    expect(page.locator(".pane .notice-error")).to_have_count(0)
    press(page, "Working time 465 min")
    page.keyboard.type("3.9")
    press(page, "+ Next shift: 2026-10-02")
    wait_until_sent(page)
    added = [(at.column, value) for at, value in stored(inspection).items() if at.row != "1"]
    assert added == [("date", "2026-10-01"), ("work_min", "465"), ("area_hm2", "3.9"), ("date", "2026-10-02")]


def test_what_is_optional_is_folded_away_and_nothing_closed_hides_a_warning(field, people, inspection):
    inspections.write(people.technician, inspection, (2, "@measures", "", "gear_flank_hrc"), "66")
    page = field.device(inspection, "#sample=1&sheet=@checks", viewport=PHONE)
    expect(page.locator(".checks > li:visible")).to_have_count(8)
    expect(page.locator(".checks .badge:visible")).to_have_count(0)
    go(page, "#sample=1&sheet=@measures")
    expect(cell(page, (1, "@measures", "", "guard_overlap_mm"))).to_be_focused()
    page.keyboard.type("62\n225\n481\n12\n119\n")
    expect(page.locator(".onward")).to_be_focused()
    expect(page.locator(".at-foot")).to_be_in_viewport(ratio=1)
    expect(cell(page, (1, "@measures", "", "side_guard_gap_mm"))).to_be_hidden()

    go(page, "#sample=2&sheet=@checks")
    expect(cell(page, (2, "@measures", "", "gear_flank_hrc"))).to_be_visible()
    page.click(".optional summary")
    expect(page.locator(".optional > .closed")).to_contain_text(re.compile("Hardness of the gear flanks · .*Outside"))

    type_readings(page, (1, "@about", "depth/1", "instruments"), ["X-9"])
    page.click(".form-head summary")
    expect(page.locator(".form-head > .closed")).to_contain_text("X-9 is not among")

    go(page, "#sample=1&sheet=shifts")
    page.click(".add-line")
    page.keyboard.type("2026.9.7\n46x\n410\n")
    press(page, "Done")
    expect(page.locator(".line > .note")).to_contain_text(re.compile("Working time · .*46x.*Area worked · 410 hm²"))


# Every grey text that is in sight, with its contrast to what lies behind it, as WCAG defines it.
_GREYS = """() => {
  const channels = (colour) => colour.match(/[\\d.]+/g).map(Number);
  const linear = (part) => (part <= 10 ? part / 3294.6 : ((part / 255 + 0.055) / 1.055) ** 2.4);
  const light = ([r, g, b]) => 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b) + 0.05;
  const behind = (element) => {
    const colour = channels(getComputedStyle(element).backgroundColor);
    return colour[3] === 0 ? behind(element.parentElement) : colour;
  };
  return [...document.querySelectorAll("#app *")].flatMap((element) => {
    const text = element.placeholder || [...element.childNodes].find((node) => node.data?.trim())?.data;
    if (!text || !element.offsetWidth || element.closest(":disabled")) return [];
    const style = getComputedStyle(element, element.placeholder ? "::placeholder" : null);
    const colour = channels(style.color).slice(0, 3);
    if (Math.max(...colour) - Math.min(...colour) > 30) return [];
    const [dark, bright] = [colour, behind(element)].map(light).sort((a, b) => a - b);
    return [[text, (bright / dark) * style.opacity]];
  });
}"""


def test_grey_hints_are_dark_enough_for_sunlight(field, people):
    page = field.device(inspections.draft(people), viewport=PHONE)
    for sheet in ("", "depth", "bolt_torque", "shifts", "@measures&column=@head", "@checks", "@leave", "@items"):
        go(page, f"#sample=1&sheet={sheet}")
        greys = page.evaluate(_GREYS)
        assert greys
        assert [(text, contrast) for text, contrast in greys if contrast < 7] == [], sheet
