"""A request's number, its date, and what becomes of it when its inspection is voided."""

import pytest
from django.urls import reverse

from stations.errors import BadInput
from tests.assignment.support import CALL, day, opened
from tests.support.people import api, pages
from trials import holds
from trials.clients import commissions, portal
from trials.models import Inspection
from trials.signing import workflow


def test_each_station_numbers_its_own_requests_and_finds_them_by_number(people):
    people.outsider.is_supervisor = True
    first = commissions.log(people.admin, CALL)
    theirs = commissions.log(people.outsider, CALL)
    second = portal.ask(people.manufacturer, CALL)
    assert [one.number for one in (first, theirs, second)] == ["WT-00001", "WT-00001", "WT-00002"]
    for typed, wanted in {"WT-00001": first, "ｗｔ－２": second, "00002": second}.items():
        found = api(people.admin).get("/api/v1/requests/", {"q": typed}).json()["results"]
        assert [one["id"] for one in found] == [wanted.pk]
    assert "WT-00002" in pages(people.admin).get(reverse("inspection-requests")).text


def test_a_slip_in_the_wanted_year_is_refused_from_either_side(people):
    for send, user in ((commissions.log, people.admin), (portal.ask, people.manufacturer)):
        with pytest.raises(BadInput):
            send(user, CALL | {"wanted_by": day(people, 36 * 365)})


def test_a_voided_inspection_frees_its_request_and_passes_on_its_hold(people):
    first = opened(people)
    asked = first.requests.get()
    holds.place(first, people.supervisor)
    workflow.void(people.supervisor, first.pk, "样机损坏")
    page = pages(people.admin).get(reverse("inspection-request", args=[asked.pk])).text
    assert reverse("inspection-request-open", args=[asked.pk]) in page
    second, again = (commissions.open_inspection(people.supervisor, asked.pk) for _click in range(2))
    assert first != second == again
    assert not Inspection.objects.visible_to(people.manufacturer).exists()
    workflow.void(people.supervisor, second.pk, "客户取消")
    assert portal.decline(people.admin, asked.pk, "客户取消").state == "declined"
