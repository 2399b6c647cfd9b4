import re

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from standards.models import Edition
from tests.entry.driving import cell, choose, go, leaving, mark, note, stored, type_readings, wait_until_sent
from tests.support import inspections
from tests.support.browser import PHONE
from trials.models import Inspection

pytestmark = pytest.mark.browser
FLANK, GEARS = (1, "@measures", "", "gear_flank_hrc"), (1, "@checks", "", "5.3.4.2")


def check_of(page, address):
    return page.locator(".checks > li").filter(has=cell(page, address))


def test_a_figure_stands_under_its_check_and_overrules_the_tick_only_outside_its_limit(field, inspection, viewport):
    page = field.device(inspection, "#sample=1&sheet=@measures&column=gear_flank_hrc", viewport=viewport)
    page.context.set_offline(True)
    expect(cell(page, FLANK)).to_be_focused()
    expect(check_of(page, GEARS)).to_contain_text("The standard asks for 58 – 64 HRC")
    cell(page, GEARS).get_by_role("button", name="Conforms").click()
    for text, told in [("64.1", "does not conform"), ("58", ""), ("<58", "does not conform"), (">60", "does not say")]:
        type_readings(page, FLANK, [text])
        expect(note(page, FLANK)).to_have_text(re.compile(told) if told else "")
        expect(mark(page, GEARS)).to_have_class("cell refuted" if "conform" in told else "cell")
    leaving(page).locator("[data-gap='#sample=1&sheet=@checks'] summary").click()
    page.get_by_role("link", name="This bound does not say").click()
    expect(cell(page, FLANK)).to_be_focused()

    go(page, "#sample=1&sheet=@measures")
    expect(cell(page, (1, "@measures", "", "debris_mg"))).to_be_visible()
    expect(cell(page, FLANK)).to_have_count(0)
    page.keyboard.press("Control+z")
    expect(cell(page, FLANK)).to_have_value("<58")
    page.context.set_offline(False)
    wait_until_sent(page)
    assert stored(inspection) == {GEARS: "true", FLANK: "<58"}


def test_a_tick_is_not_lost_when_leaving_a_figure_brings_up_its_note(field, inspection):
    page = field.device(inspection, "#sample=1&sheet=@checks&column=gear_flank_hrc")
    page.keyboard.type("66")
    below = (1, "@checks", "", "5.3.4.3")
    cell(page, below).get_by_role("button", name="Conforms").click()
    wait_until_sent(page)
    assert stored(inspection) == {FLANK: "66", below: "true"}


def test_a_limit_that_the_station_must_state_is_shown_or_asked_for(field, blank):
    force = (1, "@measures", "", "control_force_n")
    page = field.device(blank("digging-tiller"))
    type_readings(page, force, ["250"])
    expect(check_of(page, force)).to_contain_text("The station has not stated its limit.")
    expect(note(page, force)).to_contain_text("cannot be judged until its limit is stated")

    page = field.device(blank("digging-tiller", most_control_force_n=250))
    type_readings(page, force, ["250"])
    expect(check_of(page, force)).to_contain_text("The station's limit is ≤ 250 N")
    expect(mark(page, force)).to_have_attribute("data-state", "server")
    expect(note(page, force)).to_be_empty()


def test_a_figure_stays_in_sight_when_its_check_does_not_apply(field, blank, people):
    inspection = blank("straw-chopper", folding=False)
    figure = (1, "@measures", "", "lock_pressure_ratio")
    inspections.write(people.technician, inspection, figure, "30")
    page = field.device(inspection, "#sample=1&sheet=@checks")
    expect(cell(page, figure)).to_have_value("30")
    expect(note(page, figure)).to_contain_text("It is kept, and not judged.")
    expect(page.locator(".refuted")).to_have_count(0)
    go(page, "#sample=2&sheet=@checks")
    expect(cell(page, (2, *figure[1:]))).to_have_count(0)


def test_a_figure_that_a_stations_edition_orders_is_asked_for_at_its_check(field, inspection):
    source = inspection.edition.source.replace("\nordered:\n", "\nordered:\n  - {field: gear_flank_hrc}\n")
    edition = Edition.objects.create(key="rotary-tiller", source=source, digest="0" * 64, published_at=timezone.now())
    Inspection.objects.filter(pk=inspection.pk).update(edition=edition)
    page = field.device(inspection)
    gaps, label = page.locator("[data-gap='#sample=1&sheet=@checks']"), "Hardness of the gear flanks"
    leaving(page)
    expect(gaps).to_contain_text(label)
    type_readings(page, FLANK, ["60"])
    leaving(page)
    expect(gaps).not_to_contain_text(label)


def test_the_checks_head_offers_the_instruments_of_their_figures(field, people, inspection):
    for code, name, unit in [("H-01", "Hardness tester", "HRC"), ("M-01", "Balance", "mg")]:
        scale = {"unit": unit, "low": "0", "high": "70", "accuracy": "1", "accuracy_of": unit}
        people.station.instruments.create(code=code, name=name, ranges=[scale])
    page = field.device(inspection, "#sample=2&sheet=@checks")
    page.get_by_role("button", name="Today, by me").click()
    expect(page.locator(".form-head summary")).to_contain_text("technician")
    expect(page.locator(".chips")).to_be_hidden()

    type_readings(page, FLANK, ["60"])
    page.get_by_role("button", name="Today, by me").click()
    expect(page.get_by_role("button", name="Hardness tester")).to_be_visible()
    expect(page.locator(".chips button")).to_have_count(1)
    go(page, "#sample=1&sheet=@measures&column=@head")
    expect(page.locator(".chips button")).to_have_text([re.compile("Balance")])


@pytest.mark.parametrize(("cause", "is_refuted"), [("The machine", True), ("Misuse", False)])
def test_a_tine_that_broke_in_the_run_overrules_its_check(field, blank, cause, is_refuted):
    inspection = blank("spring-tooth-harrow")
    columns = inspection.pack.sheets["failures"].columns
    page = field.device(inspection, "#sample=1&sheet=failures", viewport=PHONE)
    page.context.set_offline(True)
    page.click(".add-line")
    for name, choice in {
        "phase": "Reliability run",
        "severity": "Minor",
        "cause": cause,
        "working_part": "Yes",
    }.items():
        choose(page, columns[name].label.en, choice)
    for name in ("repair_min", "at_hm2"):
        page.get_by_role("textbox", name=columns[name].label.en).fill("10")
    go(page, "#sample=1&sheet=@checks")
    check = (1, "@checks", "", "3.2.5.2")
    expect(note(page, check)).to_have_text(re.compile("does not conform.*tine or shovel") if is_refuted else "")
    expect(page.locator(".refuted")).to_have_count(int(is_refuted))
