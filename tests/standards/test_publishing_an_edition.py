import pytest
from django.urls import reverse

from standards import comparisons, publishing
from standards.editions import baseline, current_edition
from stations.errors import Conflict
from stations.models import AuditEntry
from tests.standards.support import CHOPPER, borderline, edited, published, uploaded
from tests.support.inspections import draft, settle
from tests.support.people import PASSWORD, api, pages


def decide(user, step, edition, reason="理由"):
    return api(user).post(f"/api/v1/editions/{edition.pk}/{step}/", {"reason": reason}, format="json")


def test_a_published_edition_judges_only_this_stations_new_inspections(people):
    begun, edition = draft(people, borderline()), uploaded(people)
    signed = {"reason": "按正式文本", "password": PASSWORD}
    assert pages(people.supervisor).post(reverse("edition-publish", args=[edition.pk]), signed).status_code == 302
    new = draft(people, borderline())
    assert (new.edition, new.verdict) == (edition, "pass")
    assert (settle(begun).edition.is_own, begun.verdict) == (False, "fail")
    assert not current_edition(people.outsider.station_id, CHOPPER).is_own
    entry = AuditEntry.objects.get(action="edition published")
    assert (entry.actor, entry.reason, entry.data["edition"]) == (people.supervisor, "按正式文本", edition.digest)


def test_publishing_needs_a_supervisor_a_reason_and_on_the_page_the_password(people):
    edition = uploaded(people)
    refused = [
        decide(user, "publish", edition).status_code for user in (people.admin, people.technician, people.outsider)
    ]
    assert refused == [403, 403, 404]
    assert decide(people.supervisor, "publish", edition, " ").status_code == 400
    wrong = {"reason": "我的理由", "password": "wrong"}
    assert "我的理由" in pages(people.supervisor).post(reverse("edition-publish", args=[edition.pk]), wrong).text
    assert not current_edition(people.station.pk, CHOPPER).is_own


def test_a_station_can_go_back_to_an_earlier_edition_or_to_the_builtin_one(people):
    builtin = current_edition(people.station.pk, CHOPPER)
    first = published(people, 85)
    assert baseline(people.admin, first) == builtin
    second = published(people, 86)
    assert (current_edition(people.station.pk, CHOPPER), baseline(people.admin, second)) == (second, first)
    assert decide(people.supervisor, "publish", first).json()["state"] == "current"
    assert current_edition(people.station.pk, CHOPPER) == first
    assert decide(people.supervisor, "retire", first).json()["state"] == "former"
    assert current_edition(people.station.pk, CHOPPER) == builtin


def test_a_step_that_does_not_fit_the_editions_state_is_refused(people):
    builtin = current_edition(people.station.pk, CHOPPER)
    waiting, in_use = uploaded(people, 80), published(people)
    for step, edition in (("publish", in_use), ("retire", waiting), ("retire", builtin), ("publish", builtin)):
        assert decide(people.supervisor, step, edition).status_code == 409
    statuses = [api(people.admin).delete(f"/api/v1/editions/{e.pk}/").status_code for e in (builtin, in_use, waiting)]
    assert statuses == [409, 409, 204]


@pytest.mark.parametrize("key", comparisons.shipped())
def test_a_comparison_is_never_published(people, key):
    edition = comparisons.add(people.admin, key)
    with pytest.raises(Conflict, match="comparison"):
        publishing.publish(people.supervisor, edition.pk, "理由")
    assert "not a standard" in edition.pack.citation("en") and edition.pack.number is None


def test_past_work_stays_readable_when_a_standard_of_the_stations_own_is_retired(people):
    upload = publishing.upload(people.admin, edited((f"key: {CHOPPER}", "key: our-chopper")))
    publishing.publish(people.supervisor, upload.pk, "理由")
    inspection = draft(people, {**borderline(), "standard": "our-chopper"})
    publishing.retire(people.supervisor, upload.pk, "理由")
    assert pages(people.manufacturer).get("/").status_code == pages(people.admin).get("/").status_code == 200
    for listing in ("inspections/?standard=our-chopper", "models/"):
        assert inspection.model in api(people.admin).get(f"/api/v1/{listing}").text
