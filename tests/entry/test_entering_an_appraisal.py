"""A survey, a wide table and an item that falls through its `when`s, on a phone."""

import pytest
from playwright.sync_api import expect

from tests.entry.driving import go
from tests.standards.appraisal import appraisal_record, publish_appraisal
from tests.standards.test_appraising_at_the_edges import NOISE, NOISE_APART
from tests.support.browser import PHONE
from tests.support.inspections import draft

pytestmark = pytest.mark.browser


def test_a_phone_counts_users_shows_whole_readings_and_names_what_is_not_judged(field, people):
    sixth = ("      nuts: {", "      husk_g: {label: 青皮质量, unit: g}\n      nuts: {")
    publish_appraisal(people, (NOISE, NOISE_APART), sixth)
    record = appraisal_record()
    sheets = record["samples"][0]["sheets"]
    sheets["users"].pop()
    del record["samples"][0]["measures"]["found_model"]
    sheets["hulling"] = [row | {"husk_g": 1234567} for row in sheets["hulling"]]
    page = field.device(draft(people, record), viewport=PHONE, has_touch=True, is_mobile=True)

    go(page, "sample=1&sheet=hulling")
    expect(page.locator('[data-cell$="|husk_g"]').first).to_have_value("1234567")
    assert page.locator(".grid input").evaluate_all("all => all.every(one => one.scrollWidth <= one.clientWidth)")
    go(page, "sample=1&sheet=@measures")
    expect(page.locator('[data-cell$="|found_model"]')).to_be_focused()
    go(page, "sheet=@items")
    expect(page.locator('[data-item="4"]')).to_contain_text("Too few users so far")
    expect(page.locator('[data-item="9"]')).to_contain_text("Not judged")
