"""On plain http, a page that is left with no signal does not open again."""

import pytest
from playwright.sync_api import expect

from tests.entry.driving import cell, depth, open_entry, type_readings
from tests.support.browser import PHONE

pytestmark = pytest.mark.browser


def test_reload_back_and_links_ask_first_but_only_with_no_signal(field, playwright, chromium, people, inspection):
    flags = [*chromium["args"], "--no-proxy-server", "--host-resolver-rules=MAP station.lan 127.0.0.1"]
    address = field.address.replace("localhost", "station.lan")
    options = {**chromium, "args": flags, "locale": "en", "viewport": PHONE}
    context = field.watch(playwright.chromium.launch_persistent_context("", **options))
    field.sign_in(context, people.technician, address)
    page = context.new_page()
    page.goto(f"{address}/inspections/")
    open_entry(page, address, inspection.pk)
    entry = page.url
    expect(page.locator("html")).to_have_css("overscroll-behavior-y", "none")
    page.get_by_role("link", name="Working depth").first.click()
    context.set_offline(True)
    type_readings(page, depth(1), ["12.3"])
    expect(page.locator(".workspace")).to_contain_text("do not reload or leave this page")

    def refuse(script):
        with page.expect_event("dialog") as asked:
            page.evaluate(f"setTimeout(() => {script})")
        asked.value.dismiss()
        return asked.value.type

    assert refuse("location.reload()") == "beforeunload"
    expect(cell(page, depth(1))).to_have_value("12.3")
    # Back goes through the sheets unasked, and stops at the door.
    while page.url != entry:
        page.go_back()
    assert refuse("history.back()") == "confirm"
    page.wait_for_function("() => history.state.isGuarded")
    assert refuse("document.querySelector('.brand').click()") == "confirm"
    expect(page.locator(".sync")).to_contain_text("1")

    context.set_offline(False)
    expect(page.locator(".workspace")).not_to_contain_text("do not reload or leave this page")
    page.evaluate("history.back()")
    page.wait_for_url(f"{address}/inspections/")
