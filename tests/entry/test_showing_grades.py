"""The device writes a grade as the report does."""

import pytest
from playwright.sync_api import expect

from tests.entry.driving import go, paste

pytestmark = [pytest.mark.browser, pytest.mark.any_database]


def test_the_list_of_all_items_writes_grades_and_their_limits_in_words(field, inspection):
    page = field.device(inspection)
    paste(page, (1, "adhesion", "1//1", "grade"), "1\n4\n2\n")
    go(page, "#sheet=@items")
    expect(page.locator('[data-item="C5"]')).to_contain_text("Grade IVGrade II or better")
    expect(page.locator('[data-item="B7"]')).to_contain_text("Grade 8.8 or better")
    expect(page.locator(".all-items")).not_to_contain_text("= 0")
