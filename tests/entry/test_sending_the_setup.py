"""What the server does with an inspection that a device began, and with its edits of the setup."""

import datetime as dt
import uuid

import pytest
from django.urls import reverse
from django.utils import timezone

from standards.editions import current_edition
from standards.models import Edition
from stations.errors import Conflict
from stations.models import AuditEntry, Manufacturer
from tests.support import inspections
from tests.support.people import COMPANY, api, pages
from trials.entry import device_setup, facts, holdings
from trials.models import Inspection, State
from trials.samples import drawing
from trials.signing import workflow

SERIAL = "samples.1.serial"


@pytest.fixture
def begun(people, inspection):
    return {"edition": inspection.edition.digest, "kind": "type", "facts": facts.of(inspection)}


def start(user, inspection_id, body):
    return api(user).post(reverse("api:start", args=[inspection_id]), body, format="json")


def edit_of(inspection, fact, value, **given):
    was = facts.of(inspection).get(fact, "")
    return {"id": str(uuid.uuid4()), "fact": fact, "value": value, "was": was, "base": inspection.revision, **given}


def send(user, inspection, *edits):
    answer = api(user).post(reverse("api:facts", args=[inspection.pk]), {"edits": edits}, format="json").json()
    inspection.refresh_from_db()
    return answer["outcomes"]


def outcomes(*arguments):
    return [outcome["outcome"] for outcome in send(*arguments)]


@pytest.mark.any_database
def test_an_inspection_is_made_once_and_its_id_overwrites_and_tells_nothing(people, inspection, begun):
    made = uuid.uuid4()
    answers = [start(user, made, begun).json() for user in (people.technician, people.technician, people.colleague)]
    assert answers == [{"number": "JY-00002", "revision": 1}] * 3

    other = {**begun, "facts": {**begun["facts"], SERIAL: "other"}}
    assert start(people.colleague, made, other).status_code == 409
    assert start(people.technician, inspection.pk, other).json()["code"] == "id_taken"
    assert start(people.outsider, made, begun).status_code == 404
    with pytest.raises(Conflict):
        device_setup.start(people.outsider, device_setup.Start(made, **other), {})
    assert [(facts.of(one), one.created_by) for one in Inspection.objects.all()] == [
        (begun["facts"], people.technician)
    ] * 2
    assert not Manufacturer.objects.filter(station=people.outsider.station).exists()


def test_the_edition_that_the_device_used_is_pinned_if_the_station_ever_published_it(people, inspection, begun):
    def edition(mark, **fields):
        source = f"{inspection.edition.source}\n# {mark}"
        return Edition.objects.create(key="rotary-tiller", source=source, digest=Edition.digest_of(source), **fields)

    newer = edition("newer", station=people.station, published_at=timezone.now())
    assert current_edition(people.station.pk, "rotary-tiller") == newer
    start(people.technician, made := uuid.uuid4(), begun)
    assert Inspection.objects.get(pk=made).edition == inspection.edition

    foreign = edition("foreign", station=people.outsider.station, published_at=timezone.now())
    for closed in (edition("unpublished", station=people.station), foreign):
        refusal = start(people.technician, uuid.uuid4(), {**begun, "edition": closed.digest}).json()
        assert [problem["place"] for problem in refusal["problems"]] == ["edition"]


@pytest.mark.parametrize("fact", ["samples.2.made_on", "product.working_width_cm", "judged_conditions", "samples.9.x"])
def test_a_refused_start_names_the_fact_and_leaves_nothing_behind(people, begun, fact):
    wrong = {**begun, "facts": {**begun["facts"], "manufacturer": "新厂", fact: "x"}}
    refusal = start(people.technician, uuid.uuid4(), wrong).json()
    assert [problem["place"] for problem in refusal["problems"]] == [fact]
    assert (Inspection.objects.count(), Manufacturer.objects.filter(name="新厂").count()) == (1, 0)


@pytest.mark.any_database
def test_each_fact_is_edited_on_its_own_once_and_never_over_a_change_that_was_not_seen(people, inspection):
    first = facts.of(inspection)[SERIAL]
    mine = [
        edit_of(inspection, SERIAL, "A1"),
        edit_of(inspection, SERIAL, "A2", was="A1"),
        edit_of(inspection, "details.location", "东地"),
        edit_of(inspection, "product.working_width_cm", "-3"),
        edit_of(inspection, "plan.lot", "9"),
        edit_of(inspection, "judged_conditions", "1, 2"),
    ]
    send(people.colleague, inspection, edit_of(inspection, "details.location", "西地"))
    answer = send(people.technician, inspection, *mine)
    assert [one["outcome"] for one in answer] == ["saved", "saved", "conflict", "invalid", "invalid", "saved"]
    assert answer[2]["stored"] == {"value": "西地", "revision": inspection.revision, "author": "colleague"}
    entry = AuditEntry.objects.filter(chain=inspection.chain_key).latest("position")
    assert entry.actor == people.technician
    assert entry.data["changes"] == {SERIAL: [first, "A2"], "judged_conditions": [None, "[1, 2]"]}

    send(people.colleague, inspection, edit_of(inspection, SERIAL, first))
    revision = inspection.revision
    assert outcomes(people.technician, inspection, *mine[:2]) == ["saved", "saved"]
    assert (facts.of(inspection)[SERIAL], inspection.revision) == (first, revision)

    send(people.technician, inspection, edit_of(inspection, "details.ended_on", "2026-05-01"))
    late, client = edit_of(inspection, "details.started_on", "2026-06-01"), edit_of(inspection, "details.client", "甲")
    assert outcomes(people.technician, inspection, late, client) == ["invalid", "saved"]


def test_an_edit_waits_for_a_return_and_then_needs_a_reason(people):
    inspection = inspections.submitted(people)
    edit = edit_of(inspection, SERIAL, "B7")
    assert outcomes(people.technician, inspection, edit) == ["locked"]
    workflow.send_back(people.supervisor, inspection.pk, "编号有误")
    assert outcomes(people.technician, inspection, edit) == ["needs_reason"]
    assert outcomes(people.technician, inspection, {**edit, "reason": "抄错"}) == ["saved"]
    assert AuditEntry.objects.filter(chain=inspection.chain_key).latest("position").reason == "抄错"


def test_an_edit_of_a_machine_does_not_land_on_the_spare_that_replaced_it(people, inspection):
    drawing.record_lot(people.technician, inspection.pk, "A01~A24")
    drawing.draw(people.technician, inspection.pk, spares=1)
    inspection.refresh_from_db()
    edit = edit_of(inspection, "samples.1.made_on", "2026-03-01")
    drawing.swap(people.colleague, inspection.pk, facts.of(inspection)[SERIAL], "运输损坏")
    assert outcomes(people.technician, inspection, edit) == ["conflict"]


def test_a_device_is_to_hold_its_owners_drafts_and_a_few_recent_others(people, inspection, blank, monkeypatch):
    made, helped, old, recent, newest, void = [inspection, *(blank() for _ in range(5))]
    theirs = Inspection.objects.exclude(pk=made.pk)
    theirs.update(created_by=people.colleague)
    inspections.write(people.technician, helped, (1, "depth", "1/1/1", "cm"), "12")
    Inspection.objects.filter(pk__in=[made.pk, helped.pk, old.pk]).update(changed_at=timezone.now() - dt.timedelta(99))
    theirs.filter(pk=void.pk).update(state=State.VOID)
    assert set(holdings.open_for(people.technician)) == {made, helped, recent, newest}
    monkeypatch.setattr(holdings, "MAX_OF_COLLEAGUES", 1)
    assert set(holdings.open_for(people.technician)) == {made, helped, newest}

    def listed(user):
        return pages(user).get(reverse("device-stock"), {"held": f"{void.pk},{old.pk}"}).json()["inspections"]

    unwanted = {one["id"]: one["isFinished"] for one in listed(people.technician) if not one["isWanted"]}
    assert unwanted == {str(void.pk): True, str(old.pk): False}
    assert listed(people.outsider) == []
    assert COMPANY not in pages(people.outsider).get(reverse("device-registers")).content.decode()
