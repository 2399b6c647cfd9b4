import re

import pytest
from playwright.sync_api import expect

from tests.entry.driving import cell, choose, go, leaving, paste, stored, type_readings, wait_until_sent
from tests.support import inspections
from tests.support.browser import PHONE

pytestmark = pytest.mark.browser


def gaps(page, sheet):
    return leaving(page).locator(f'[data-gap^="#sample=1&sheet={sheet}"]')


def head(inspection, row):
    return {at.column: value for at, value in stored(inspection).items() if at[:3] == (1, "@about", row)}


def test_a_severe_failure_that_enters_the_figures_demands_the_decision_on_major(field, inspection):
    page = field.device(inspection, "#sample=1&sheet=failures", viewport=PHONE)
    page.context.set_offline(True)
    page.click(".add-line")
    card, demand = page.locator(".line"), "“Major failure” must be answered for this line."
    for label, choice in {"Phase": "Reliability run", "Severity": "Ordinary", "Cause": "The machine"}.items():
        choose(page, label, choice)
    page.get_by_role("textbox", name="Repair time").fill("30")
    expect(card).not_to_contain_text(demand)
    choose(page, "Severity", "Severe")
    expect(card).to_contain_text(demand)
    expect(card.locator("label.required", has_text="Major failure")).to_be_visible()
    expect(page.get_by_role("group", name="Major failure").locator("[aria-pressed=true]")).to_have_count(0)
    for minutes, count in [("7201", 0), ("7200", 1)]:
        page.get_by_role("textbox", name="Working time until then").fill(minutes)
        page.keyboard.press("Enter")
        expect(card.get_by_text(demand)).to_have_count(count)

    page.get_by_role("button", name="Done").click()
    expect(card.get_by_text("Unfinished")).to_be_visible()
    expect(card.get_by_text(demand)).to_be_visible()
    leaving(page).get_by_role("link", name=demand).click()
    choose(page, "Major failure", "No")
    page.get_by_role("button", name="Done").click()
    expect(card.get_by_text("Unfinished")).to_be_hidden()
    expect(leaving(page)).not_to_contain_text(demand)


def test_the_rotary_profile_offers_eleven_points_and_nine_do(field, inspection):
    page = field.device(inspection, "#sample=1&sheet=profile")
    expect(page.locator(".grid tbody tr")).to_have_count(11)
    paste(page, (1, "profile", "1/1/1", "cm"), "5\t6\t7\n" * 8)
    expect(gaps(page, "profile")).to_contain_text("at least 3 × 9 points")
    paste(page, (1, "profile", "1/1/9", "cm"), "5\t6\t7\n")
    expect(gaps(page, "profile")).to_have_count(0)


def test_the_harrows_profile_counts_only_the_points_after_work(field, blank):
    page = field.device(blank("spring-tooth-harrow"))
    paste(page, (1, "profile", "1/1/1", "cm"), "5\tbefore\t6\t\n" + "5\tafter\t6\t\n" * 59)
    expect(gaps(page, "profile")).to_contain_text("Pass 1: 59 · Pass 2: 60. The standard asks for at least 2 × 60")
    paste(page, (1, "profile", "1/1/61", "cm"), "5\tafter\n")
    expect(gaps(page, "profile")).to_have_count(0)


@pytest.mark.parametrize(("product", "open_count"), [({"blade_count": 54}, 1), ({"blade_count": 2}, 0), ({}, 0)])
def test_the_radius_is_taken_on_every_blade_where_their_number_is_known(field, blank, product, open_count):
    page = field.device(blank(**product))
    type_readings(page, (1, "radius", "1//1", "mm"), ["245", "246"])
    expect(gaps(page, "radius")).to_have_count(open_count)


def test_what_the_text_orders_is_listed_until_it_is_taken(field, inspection):
    page = field.device(inspection)
    expect(leaving(page)).to_contain_text("Soil firmness")
    type_readings(page, (1, "travel", "1//1", "distance_m"), ["20", "25"])
    gaps(page, "travel").get_by_role("link", name="“Wheel slip” is still missing.").click()
    expect(cell(page, (1, "travel", "1//1", "wheel_radius_m"))).to_be_focused()
    paste(page, (1, "travel", "1//1", "wheel_radius_m"), "0.7\t5\n")
    expect(gaps(page, "travel")).to_have_count(0)


def test_today_by_me_dates_every_sheet_whose_rows_do_not_date_themselves(field, people, inspection):
    for column, value in {"date": "2026-09-07", "area_hm2": "4"}.items():
        inspections.write(people.technician, inspection, (1, "timed_shifts", "a", column), value)
    page = field.device(inspection)
    filler = page.get_by_role("button", name="Today, by me")
    for sheet in ("failures", "shifts", "timed_shifts"):
        go(page, f"#sample=1&sheet={sheet}")
        filler.click()
        expect(filler).to_be_hidden()
    wait_until_sent(page)
    assert ["date" in head(inspection, sheet) for sheet in ("failures", "shifts", "timed_shifts")] == [
        True,
        False,
        False,
    ]

    page.get_by_label("Line 2 · Area worked").fill("4")
    page.keyboard.press("Enter")
    filler.click()
    wait_until_sent(page)
    assert re.fullmatch(r"\d{4}-\d\d-\d\d", head(inspection, "timed_shifts")["date"])


def test_instruments_are_offered_only_for_what_is_read_from_one(field, people, inspection):
    for code, name, unit in [("T-01", "Stopwatch", "s"), ("L-01", "Steel rule", "mm"), ("Q-01", "Wrench", "N·m")]:
        scale = {"unit": unit, "low": "0", "high": "500", "accuracy": "1", "accuracy_of": unit}
        people.station.instruments.create(code=code, name=name, ranges=[scale])
    page = field.device(inspection, "#sample=1&sheet=bolt_torque&column=@head")
    expect(page.locator(".chips button")).to_have_text([re.compile("Wrench")])
    go(page, "#sample=1&sheet=failures&column=@head")
    expect(cell(page, (1, "@about", "failures", "date"))).to_be_visible()
    expect(cell(page, (1, "@about", "failures", "instruments"))).to_have_count(0)


def test_stubble_is_asked_for_unless_straw_was_returned(field, people):
    page = field.device(inspections.draft(people, inspections.blank_record("paddy-harrow")))
    expect(leaving(page)).to_contain_text("Stubble height")
    type_readings(page, (0, "@site", "", "straw_kg_hm2"), ["5000"])
    expect(leaving(page)).to_contain_text("Water")
    expect(leaving(page)).not_to_contain_text("Stubble height")
