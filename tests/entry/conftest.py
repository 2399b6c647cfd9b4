import time
from types import SimpleNamespace

import pytest

from tests.entry.driving import open_entry
from tests.support import inspections
from tests.support.browser import DESK, PHONE
from tests.support.people import pages


@pytest.fixture(params=[PHONE, DESK], ids=["phone", "desk"])
def viewport(request):
    return request.param


@pytest.fixture
def inspection(people):
    return inspections.draft(people, inspections.blank_record())


@pytest.fixture
def blank(people):
    """Makes a draft with no readings, with these `details` and these changes to its product."""

    def make(standard="rotary-tiller", details=None, **product):
        record = inspections.blank_record(standard)
        return inspections.draft(people, record | {"product": record["product"] | product, "details": details or {}})

    return make


@pytest.fixture
def field(browser, live_server, people):
    """Devices on a live server. A script error on any of them fails the test."""
    contexts, errors = [], []

    def sign_in(context, user, address=live_server.url):
        session = pages(user).cookies["sessionid"].value
        context.add_cookies([{"name": "sessionid", "value": session, "url": address, "expires": time.time() + 3600}])

    def watch(context):
        context.on("weberror", lambda error: errors.append(error.error.stack))
        contexts.append(context)
        return context

    def tab(context, inspection, place=""):
        page = context.new_page()
        open_entry(page, live_server.url, inspection.pk, place)
        return page

    def device(inspection, place="", *, user=None, viewport=DESK, locale="en-GB", service_workers="block", **options):
        context = watch(
            browser.new_context(viewport=viewport, locale=locale, service_workers=service_workers, **options)
        )
        sign_in(context, user or people.technician)
        return tab(context, inspection, place)

    yield SimpleNamespace(address=live_server.url, device=device, tab=tab, sign_in=sign_in, watch=watch)
    for context in contexts:
        context.close()
    assert errors == []
