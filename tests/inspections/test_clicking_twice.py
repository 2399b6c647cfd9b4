"""The second request of a double click lands where the first did."""

import datetime as dt
import re
import threading

import pytest
from django.urls import reverse
from django.utils import timezone

from frontend.forms import base
from stations.models import AuditEntry
from tests.reports.support import small_record
from tests.standards.support import uploaded
from tests.support.browser import sign_in
from tests.support.inspections import acceptances, draft, settle, submitted
from tests.support.people import PASSWORD, api, pages
from trials.signing import workflow


def signature(inspection, step):
    reasons = {f"deviations.{one['code']}.{one['subject']}": one["reason"] for one in acceptances(inspection)}
    return {"step": step, "revision": inspection.revision, "password": PASSWORD, **reasons}


def twice(user, address, data, action, landing):
    client, before = pages(user), AuditEntry.objects.filter(action=action).count()
    assert [client.post(address, data).get("Location") for _click in range(2)] == [landing, landing]
    assert AuditEntry.objects.filter(action=action).count() == before + 1


def test_every_signing_act_counts_once_and_lands_on_its_page(people):
    people.station.signatures = 3
    people.station.save()
    inspection, first, second = draft(people, small_record()), people.supervisor, people.second_supervisor
    home, result, back, amend, void = (
        reverse(f"inspection{name}", args=[inspection.pk]) for name in ("", "-result", "-return", "-amend", "-void")
    )
    reason = {"reason": "第一行\r\n第二行 ", "password": PASSWORD}
    twice(people.technician, result, signature(inspection, "submit"), "submitted", home)
    twice(first, back, reason, "returned", home)
    wrong = {**signature(settle(inspection), "submit"), "password": "wrong"}
    assert "password is wrong" in pages(people.technician).post(result, wrong).text
    twice(people.technician, result, signature(inspection, "submit"), "submitted", home)
    twice(first, result, signature(inspection, "review"), "reviewed", home)
    twice(second, result, signature(inspection, "approve"), "approved", home)
    twice(first, amend, reason, "amendment opened", home)
    twice(first, f"{amend}?drop", reason, "amendment dropped", home)
    report = reverse("report", args=[inspection.reports.get().pk])
    twice(first, f"{report}withdraw/", reason, "withdrawn", report)
    workflow.open_amendment(first, inspection.pk, "作废")
    twice(first, void, reason, "voided", home)
    edition = uploaded(people).pk
    for step, action in (("publish", "edition published"), ("retire", "edition retired")):
        twice(first, reverse(f"edition-{step}", args=[edition]), reason, action, reverse("edition", args=[edition]))


def test_what_is_no_double_click_is_still_refused(people, monkeypatch):
    inspection = submitted(people, small_record())
    result, given = f"/inspections/{inspection.pk}/result/", signature(inspection, "approve")
    assert pages(people.supervisor).post(result, given).status_code == 302
    assert pages(people.second_supervisor).post(result, given).status_code == 409
    route = f"/api/v1/inspections/{inspection.pk}/approve/"
    again = api(people.supervisor).post(route, {"revision": inspection.revision})
    assert (again.status_code, again.json()["code"]) == (409, "wrong_state")
    later = timezone.now() + dt.timedelta(minutes=2)
    monkeypatch.setattr(timezone, "now", lambda: later)
    assert pages(people.supervisor).post(result, given).status_code == 409


@pytest.mark.browser
@pytest.mark.parametrize("scripts", [True, False])
def test_two_clicks_whose_requests_overlap_land_on_the_signed_inspection(
    people, live_server, browser, monkeypatch, scripts
):
    inspection = draft(people, small_record())
    arrived, both, confirm = threading.Event(), threading.Barrier(2), base.confirm_password

    def wait_for_the_other(user, password):
        confirm(user, password)
        arrived.set()
        both.wait(30)

    with browser.new_context(java_script_enabled=scripts, locale="en") as context:
        page = context.new_page()
        sign_in(page, live_server.url, "technician")
        page.goto(f"{live_server.url}/inspections/{inspection.pk}/result/")
        page.fill("[name=password]", PASSWORD)
        button = page.locator("#sign button.primary")
        button.scroll_into_view_if_needed()
        box = button.bounding_box()
        monkeypatch.setattr(base, "confirm_password", wait_for_the_other)
        page.mouse.click(box["x"] + 9, box["y"] + 9)
        assert arrived.wait(30)
        page.mouse.click(box["x"] + 9, box["y"] + 9)
        # Waiting for a navigation would catch the first, which the second click aborts.
        page.get_by_text(re.compile("counts once|Submitted. A supervisor")).first.wait_for()
        assert page.url.endswith(f"/inspections/{inspection.pk}/") and not page.locator(".notice-error").count()
    assert AuditEntry.objects.filter(action="submitted").count() == 1
