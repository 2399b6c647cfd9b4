"""Provisional figures, limits and outcomes, as a technician with no signal sees them."""

import pytest
from playwright.sync_api import expect

from frontend.entry import layout
from tests.entry.driving import cell, depth, focus, go, leaving, note, paste, stored, type_readings, wait_until_sent
from tests.support import inspections
from tests.support.browser import PHONE
from trials.judging import results

pytestmark = pytest.mark.browser


def figure(page, name):
    return page.locator(f'.fed [data-figure="{name}"]')


def retype(page, address, text):
    focus(page, address)
    cell(page, address).fill(text)
    cell(page, address).blur()


def test_a_shallow_depth_shows_above_the_keypad_and_is_no_verdict_until_its_points_are_taken(field, inspection):
    page = field.device(inspection, viewport=PHONE, has_touch=True, is_mobile=True)
    page.context.set_offline(True)
    type_readings(page, depth(1), ["6.5", "6.7"])
    glance = page.locator(".glance")
    expect(glance).to_contain_text("6.6 cm≥ 8 cmOutside so far, too few points")
    expect(glance).to_be_in_viewport()
    expect(page.locator("[data-standing=fail]")).to_have_count(0)

    paste(page, depth(3), "6.6\n" * 18)
    paste(page, depth(1, 2), "6.6\t6.6\n" * 20)
    focus(page, depth(21))
    expect(glance).to_contain_text("6.6 cm≥ 8 cmDoes not conform")
    expect(figure(page, "depth_stability_pct")).to_contain_text("Conforms")

    paste(page, depth(1, sample=2), "7.5\t7.6\t7.7\n8.6\t8.5\t8.4\n" * 10)
    expect(figure(page, "depth_mean_cm")).to_contain_text("Near the limit")
    expect(leaving(page).locator("[data-section=failing]")).to_contain_text("6.6 cm (≥ 8 cm)")


def test_a_condition_that_is_not_judged_raises_no_alarm(field, people):
    chopper = inspections.draft(people, inspections.blank_record("straw-chopper"))
    page = field.device(chopper)
    for condition, told in [(1, "this condition is not judged"), (2, "Does not conform")]:
        paste(page, (1, "travel", f"{condition}//1", "distance_m"), "50\t62\n" * 2)
        expect(page.locator(".glance")).to_contain_text(f"≥ 0.33 hm²/(h·m){told}")
        expect(page.locator(".fed [data-standing=fail]")).to_have_count(condition - 1)


def test_a_reading_that_misses_is_marked_beside_its_field_and_a_good_one_is_not(field, people, inspection):
    page = field.device(inspection)
    page.context.set_offline(True)
    overlap = (1, "@measures", "", "guard_overlap_mm")
    for address, bad, told, good in [
        (overlap, "35", "Does not conform: A1 asks for ≥ 50 mm.", "50"),
        ((1, "@measures", "", "debris_mg"), ">150", "This bound does not say whether the limit is met.", "<20"),
        ((0, "@site", "", "length_m"), "19", "Outside the standard's range, ≥ 20 m.", "20"),
        ((1, "oil_temperature", "1//1", "idle_min"), "25", "The idle run was shorter than 30 min.", "30"),
        ((1, "bolt_torque", "1//1", "diameter_mm"), "13", "not in the torque table", "12"),
    ]:
        retype(page, address, bad)
        expect(note(page, address)).to_contain_text(told)
        retype(page, address, good)
        expect(page.locator(".pane").get_by_text(told)).to_have_count(0)

    page = field.device(inspections.draft(people, inspections.blank_record("digging-tiller", "factory")))
    air = (1, "starts", "1//1", "air_c")
    retype(page, air, "36")
    expect(note(page, air)).to_contain_text("outside −5 to 35 ℃")


def test_one_page_shows_every_item_as_the_server_judges_it(field, people):
    record = inspections.record_of()
    record["samples"][1]["measures"] |= {"guard_overlap_mm": 35, "debris_mg": None}
    inspection = inspections.draft(people, record)
    result = results.fresh(inspection)
    page = field.device(inspection, "#sheet=vegetation_before", viewport=PHONE)
    page.context.set_offline(True)
    expect(figure(page, "cover_pct")).to_contain_text(["Machine 1", "Machine 2"])
    go(page, "#sample=1")
    page.locator(".contents").get_by_role("link", name="All items").click()
    expect(page.locator(".all-items")).to_contain_text("Only the server judges")
    shown = page.locator("[data-item]").evaluate_all(
        """(items) => items.map((item) =>
          [item.dataset.item, [...item.querySelectorAll("[data-outcome]")].map(({ dataset }) => dataset.outcome)])"""
    )
    assert dict(shown) == result["items"]
    expect(page.locator("[data-verdict=fail]")).to_contain_text("Class A: 1 nonconforming")
    page.locator("[data-item=A1]").get_by_role("link", name="35 mm").click()
    expect(cell(page, (2, "@measures", "", "guard_overlap_mm"))).to_be_focused()


def test_a_failure_noted_before_its_shift_is_entered_is_no_alarm(field, people, inspection):
    line = {"phase": "reliability", "severity": "3", "cause": "machine", "repair_min": "5", "at_min": "200"}
    for column, value in line.items():
        inspections.write(people.technician, inspection, (1, "failures", "a", column), value)
    page = field.device(inspection, "#sample=1&sheet=failures")
    expect(page.locator(".line .notice-info")).to_contain_text("Enter its shift when that has ended.")
    expect(page.locator(".line .notice-warning")).to_have_count(0)
    expect(leaving(page).locator("[data-section=doubts]")).to_contain_text("Enter its shift")


def test_a_layout_without_rules_takes_readings_and_claims_nothing(field, inspection, monkeypatch):
    describe, later = layout.of, ("rules", "register", "known", "plans", "setup", "particulars")
    monkeypatch.setattr(layout, "of", lambda *given: {k: v for k, v in describe(*given).items() if k not in later})
    page = field.device(inspection)
    for sheet in describe(inspection, inspection.created_by)["sheets"]:
        go(page, f"#sample=1&sheet={sheet['name']}")
    type_readings(page, depth(1), ["6.6"])
    wait_until_sent(page)
    assert stored(inspection) == {depth(1): "6.6"}
    expect(page.locator(".fed")).to_be_hidden()
    expect(leaving(page)).to_contain_text("Not everything can be checked on this device")
    expect(page.locator(".leaving")).to_contain_text("Pass 1: 1. The standard asks for at least 3 × 20 points")
    go(page, "#sheet=@items")
    expect(page.locator(".all-items")).to_contain_text("once this inspection has been opened with a signal")
