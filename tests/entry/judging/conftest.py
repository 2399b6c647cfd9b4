from pathlib import PurePosixPath
from urllib.parse import urlsplit

import pytest

from frontend.entry import assets
from tests.entry.judging.comparing import Device


@pytest.fixture(scope="module")
def device(browser):
    """One page for a whole file. Its requests are answered from here, so it needs no server."""

    def answer(route):
        name = urlsplit(route.request.url).path[1:]
        if name in assets.contents():
            route.fulfill(body=assets.contents()[name], content_type=assets.MEDIA_TYPES[PurePosixPath(name).suffix])
        else:
            route.fulfill(body='<script>tilthWords = {}</script><p id="app-settings"></p>', content_type="text/html")

    page = browser.new_page()
    page.route("**/*", answer)
    page.goto("http://localhost/")
    yield Device(page)
    page.close()
