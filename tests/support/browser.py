"""Real Chromium. Without one these tests are skipped with the remedy; in CI they fail instead."""

import os
import shutil
import threading
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from tests.support.people import PASSWORD

PHONE = {"width": 390, "height": 844}
DESK = {"width": 1280, "height": 900}
FLAGS = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
# The headless shell builds no window for each context, and so opens one with a fifth of the work.
NAMES = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "chrome", "msedge")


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


@pytest.fixture(autouse=True)
def _no_request_outlives_its_test(request):
    """The live server goes on with a request whose page has closed, and would meet the database being emptied."""
    if "live_server" not in request.fixturenames:
        yield
        return
    request.getfixturevalue("transactional_db")
    server = request.getfixturevalue("live_server").thread.httpd
    server.set_app(door := _Door(getattr(server.get_app(), "behind", server.get_app())))
    yield
    door.shut()


class _Door:
    def __init__(self, behind):
        self.behind, self.is_open, self.inside, self.changed = behind, True, 0, threading.Condition()

    def __call__(self, environ, start_response):
        with self.changed:
            if not self.is_open:
                start_response("503 Service Unavailable", [("Content-Length", "0")])
                return []
            self.inside += 1
        try:
            return self.behind(environ, start_response)
        finally:
            with self.changed:
                self.inside -= 1
                self.changed.notify_all()

    def shut(self):
        with self.changed:
            self.is_open = False
            assert self.changed.wait_for(lambda: not self.inside, timeout=90), "a request never ended"


def sign_in(page, address, username, password=PASSWORD):
    page.goto(f"{address}/login/")
    page.fill("[name=username]", username)
    page.fill("[name=password]", password)
    page.press("[name=password]", "Enter")
    page.wait_for_url(lambda url: "/login/" not in url)
