"""Real Chromium. Without one these tests are skipped with the remedy; in CI they fail instead."""

import os
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from tests.support.people import PASSWORD

PHONE = {"width": 390, "height": 844}
DESK = {"width": 1280, "height": 900}
FLAGS = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge")


@pytest.fixture(scope="module")
def playwright():
    # Playwright's event loop runs on this thread, which Django would take for asynchronous code.
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as started:
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
        yield started


@pytest.fixture(scope="module")
def chromium(playwright):
    """The options that launch it."""
    candidates = [os.environ.get("TILTH_CHROMIUM"), *map(shutil.which, NAMES), playwright.chromium.executable_path]
    for path in candidates:
        if path and Path(path).exists():
            return {"executable_path": path, "args": FLAGS}
    return (pytest.fail if os.environ.get("CI") else pytest.skip)(
        "no Chromium found: install Chromium or Chrome, or set TILTH_CHROMIUM to its program"
    )


@pytest.fixture(scope="module")
def browser(playwright, chromium):
    launched = playwright.chromium.launch(**chromium)
    yield launched
    launched.close()


def sign_in(page, address, username, password=PASSWORD):
    page.goto(f"{address}/login/")
    page.fill("[name=username]", username)
    page.fill("[name=password]", password)
    page.press("[name=password]", "Enter")
    page.wait_for_url(lambda url: "/login/" not in url)
