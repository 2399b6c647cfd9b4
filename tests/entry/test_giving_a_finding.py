import pytest
from playwright.sync_api import expect

from tests.entry.driving import cell, leaving, note, stored, wait_until_sent
from tests.support.browser import PHONE

pytestmark = pytest.mark.browser
CHECK, FINDING = (1, "@checks", "", "6.2"), (1, "@remarks", "", "6.2")


def test_a_finding_is_asked_for_as_a_check_is_ticked_as_failed_and_again_before_leaving(field, inspection):
    page = field.device(inspection, "#sample=1&sheet=@checks", viewport=PHONE)
    page.context.set_offline(True)
    cell(page, CHECK).get_by_role("button", name="Does not conform").click()
    expect(page.get_by_label("Finding")).to_be_visible()
    expect(cell(page, FINDING)).to_be_focused()
    expect(note(page, FINDING)).to_contain_text("Say what was found")

    listed = leaving(page).locator("[data-finding='no_finding 6.2']")
    listed.get_by_role("link").click()
    cell(page, FINDING).click()
    page.keyboard.type("The input shaft's guard is cracked\n")
    expect(note(page, FINDING)).to_have_text("")
    expect(leaving(page)).to_contain_text("Does not conform (provisional)")
    expect(listed).to_have_count(0)
    page.context.set_offline(False)
    wait_until_sent(page)
    assert stored(inspection) == {CHECK: "false", FINDING: "The input shaft's guard is cracked"}
