"""Firefox, the oldest Chrome that is supported, and browsers that are not."""

import json
import os
import re
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from frontend.entry import assets
from tests.entry.driving import depth, stored
from tests.support.browser import FLAGS, PHONE
from tests.support.firefox import Firefox
from tests.support.people import pages
from tests.support.relay import Relay
from tests.support.services import wait_for

pytestmark = pytest.mark.browser

# It is built for one kind of processor, so .ci/run fetches it only there.
OLDEST_CHROME = os.environ.get("TILTH_OLDEST_CHROME")
# What Chrome 86 or Safari 15.4 lacks, and older-browsers.js does not fill in. Safari itself cannot be run here.
SELECTORS = r":is\(|:where\(|:not\([^()]*[, >]"
TOO_NEW = {
    ".js": rf"{SELECTORS}|:has\("
    r"|\(\?<[=!]|\bstatic \{|#\w+ in |new \w+\(.*\{ cause\b"
    r"|\.(findLast|findLastIndex|toSorted|toReversed|toSpliced|with"
    r"|hasOwn|groupBy|fromAsync|withResolvers|union|intersection|difference|isSubsetOf|isDisjointFrom|randomUUID|subtle"
    r"|showPicker|checkVisibility|showPopover|canParse)\(|AbortSignal\.\w|structuredClone|OffscreenCanvas"
    r"|CompressionStream|(?<![.\w])requestIdleCallback\(|\.(keys|values|entries)\(\)\.(map|filter|find|some|toArray)\(",
    ".css": rf"{SELECTORS}"
    r"|[ {](inset|translate|rotate|scale|(margin|padding|border)-(inline|block)):|\d[dsl]vh"
    r"|color-mix|@container|@layer|&|\(width *[<>]",
}


def test_no_script_or_stylesheet_uses_what_the_oldest_browsers_lack():
    found = [
        f"{path.name}: {match[0]}"
        for suffix, pattern in TOO_NEW.items()
        for path in Path(assets.STATIC).rglob(f"*{suffix}")
        for match in re.finditer(pattern, path.read_text(encoding="utf-8"))
    ]
    assert found == []


@pytest.fixture(params=["firefox", *(["chrome-86"] if OLDEST_CHROME else [])])
def page(request, playwright, tmp_path):
    if request.param == "firefox":
        with Firefox(tmp_path, PHONE) as opened:
            yield opened
    else:
        with playwright.chromium.launch(executable_path=OLDEST_CHROME, args=[*FLAGS, "--disable-gpu"]) as launched:
            yield launched.new_page(viewport=PHONE)


def test_a_short_entry_with_no_signal(page, live_server, people, inspection):
    # Playwright's locators need a newer Chrome, so this asks the page itself and presses real keys.
    def until(expression):
        return wait_for(lambda: page.evaluate(f"Boolean({expression})"), expression)

    def tap(selector):
        box = json.loads(page.evaluate(f"JSON.stringify(document.querySelector('{selector}').getBoundingClientRect())"))
        page.mouse.click(round(box["x"] + box["width"] / 2), round(box["y"] + box["height"] / 2))

    def go(place, selector):
        page.evaluate(f"location.hash = '{place}'")
        until(f"document.querySelector('{selector}')")

    def reopen():
        page.reload()
        until("document.querySelector('#app[data-held]') && !document.getElementById('held')")
        page.evaluate("window.errors = []; addEventListener('error', ({ message }) => errors.push(message))")

    with Relay(urlsplit(live_server.url).port) as relay:
        address = f"http://localhost:{relay.port}"
        page.goto(f"{address}/login/")
        page.evaluate(f"document.cookie = 'sessionid={pages(people.technician).cookies['sessionid'].value}; path=/'")
        page.goto(f"{address}/inspections/{inspection.pk}/entry/")
        until("document.querySelector('#app[data-held]') && navigator.serviceWorker.controller")

        relay.has_signal = False
        reopen()
        go("#sample=1&sheet=depth&row=1/1/1&column=cm", ".dock:not([hidden])")
        for key in ["6", ".", "6", "next"]:
            tap(f'[data-key="{key}"]')
        page.keyboard.type("+0007.10\n")
        until("document.querySelector('.sync').textContent.includes('2')")
        assert page.evaluate("errors.join()") == ""
        reopen()
        go("#sheet=@leave", ".leaving li")

        relay.has_signal = True
        page.evaluate("dispatchEvent(new Event('online'))")
        until("document.querySelector('.sync').dataset.state === 'saved'")
        assert page.evaluate("document.getElementById('too-old').hidden")
        assert page.evaluate("errors.join()") == ""
    assert stored(inspection) == {depth(1): "6.6", depth(2): "7.10"}


@pytest.mark.parametrize(
    ("lacks", "told"), [("BroadcastChannel", "This browser is too old"), ("syntax", "The sheets could not start")]
)
def test_a_browser_that_cannot_run_the_sheets_says_so(browser, field, people, inspection, lacks, told):
    with browser.new_context(locale="en-GB", service_workers="block") as context:
        field.sign_in(context, people.technician)
        if lacks == "syntax":
            context.route("**/app.js", lambda route: route.fulfill(body="a @ b", content_type="text/javascript"))
        else:
            context.add_init_script(f"delete window.{lacks}")
        page = context.new_page()
        for path in (f"/inspections/{inspection.pk}/entry/", "/app/"):
            page.goto(field.address + path)
            expect(page.get_by_role("alert")).to_contain_text(told)
