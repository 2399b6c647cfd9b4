"""The server's side: whatever a device does, nothing that rests on a lost history replaces a value."""

import importlib
import json
import uuid

import pytest
from django.apps import apps
from django.contrib.sessions.models import Session
from django.utils.crypto import salted_hmac

from stations.identity import people as accounts
from stations.models import User
from stations.operation import database_identity
from tests.entry.driving import depth, stored
from tests.entry.test_carrying_sealed_work import carry, seal
from tests.support import inspections
from tests.support.people import api, pages
from trials.entry import handover

LOST_MOMENT = "1700000000000000"


def reading(value, base, point=1):
    address = dict(zip(("sample", "sheet", "row", "column"), depth(point), strict=True))
    return {"id": str(uuid.uuid4()), **address, "value": value, "base": base}


def send(client, inspection, write, **headers):
    url = f"/api/v1/inspections/{inspection.pk}/readings/"
    return client.post(url, json.dumps({"writes": [write]}), content_type="application/json", headers=headers)


def mark_of(user, inspection):
    return api(user).get(f"/api/v1/inspections/{inspection.pk}/readings/").json()["mark"]


def restored(*users):
    database_identity.renew()
    return [User.objects.get(pk=user.pk) for user in users]


def give_keys():
    importlib.import_module("stations.migrations.0003_identities").give_keys(apps, None)


def test_a_mark_stands_until_the_server_loses_it_or_is_restored(people, inspection):
    client, first = api(people.technician), mark_of(people.technician, inspection)
    answer = send(client, inspection, reading("11", 1), Tilth_Seen=first)
    assert answer["Tilth-Seen"] == mark_of(people.technician, inspection) != first
    assert send(client, inspection, reading("12", 1, 2), Tilth_Seen=f"{first},unmarked").status_code == 200
    for lost in (f"{first[:8]}.{LOST_MOMENT}", f"{first[:8]}.{'9' * 17}", "gone", "١.١"):
        refused = send(client, inspection, reading("13", 3), Tilth_Seen=f"{first},{lost}")
        assert (refused.status_code, refused.json()["code"]) == (409, "went_back")
    restored()
    for old in (first, "unmarked"):
        assert send(client, inspection, reading("13", 3), Tilth_Seen=old).status_code == 409
    assert list(stored(inspection).values()) == ["11", "12"]


def test_another_stations_inspection_looks_like_one_that_is_lost(people, inspection):
    seen = [{"id": str(pk), "marks": [mark_of(people.technician, inspection)]} for pk in (inspection.pk, uuid.uuid4())]
    for user, count in ((people.technician, 1), (people.outsider, 2)):
        answer = api(user).post("/api/v1/losses/", {"inspections": seen})
        assert len(answer.json()["went_back"]) == count


def test_a_page_of_release_1_replaces_nothing_written_since_the_restore_until_it_has_fetched(people, inspection):
    give_keys()
    technician, colleague = restored(people.technician, people.colleague)
    inspections.write(colleague, inspection, depth(1), "11", base=1)
    page, owner = pages(technician), {"Tilth-User": str(technician.pk)}

    def outcome(client, base, **headers):
        return send(client, inspection, reading("12", base), **headers).json()["outcomes"][0]["outcome"]

    assert (outcome(page, 2, **owner), outcome(api(technician), 3)) == ("conflict", "conflict")
    page.get(f"/api/v1/inspections/{inspection.pk}/readings/?since=2", headers=owner)
    assert outcome(page, 2, **owner) == "saved"


def test_an_old_page_cannot_send_under_an_id_that_a_restore_may_have_reused(people, inspection):
    [newcomer] = restored(people.technician)
    owner = {"Tilth-User": str(newcomer.pk)}
    assert send(pages(newcomer), inspection, reading("11", 1), **owner).json()["code"] == "other_user"
    assert send(api(newcomer), inspection, reading("11", 1), **owner).status_code == 200


def test_an_export_that_rests_on_a_lost_mark_replaces_nothing(people, inspection):
    inspections.write(people.technician, inspection, depth(1), "11", base=1)
    present = mark_of(people.technician, inspection)
    for mark, outcome in ((f"{present[:8]}.{LOST_MOMENT}", "conflict"), (present, "saved")):
        item = seal(inspection, people.colleague, mark=mark, base=2)
        answer = carry(people.technician, item)
        assert answer.json()["outcomes"][0]["outcome"] == outcome


@pytest.mark.parametrize(("is_older_than_keys", "name", "is_proven"), [(1, "", 1), (1, "Lost", 0), (0, "", 0)])
def test_a_seal_keyed_by_the_id_proves_only_its_first_holder(
    people, inspection, monkeypatch, is_older_than_keys, name, is_proven
):
    if is_older_than_keys:
        give_keys()
    author = people.colleague
    author.name = name or author.name
    key = salted_hmac("trials.entry.handover.key", f"{author.station_id}:{author.pk}", algorithm="sha256").hexdigest()
    monkeypatch.setattr(handover, "credentials", lambda user: {"key": key})
    item = seal(inspection, author)
    assert (handover.unseal(people.technician, [item]).author == author) == is_proven


def test_the_migration_gives_a_person_the_same_key_from_any_backup_and_a_namesake_another(people):
    def invited():
        return accounts.create(people.admin, people.station, username="li", name="Li", roles=["technician"])

    def migrated(user):
        give_keys()
        return User.objects.get(pk=user.pk)

    first = migrated(invited())
    accounts.change(people.admin, first.pk, name="Li Ming")
    assert (migrated(first).key, migrated(first).names_before_key) == (first.key, ["Li", "Li Ming"])
    User.objects.filter(pk=first.pk).update(username="former")
    second = invited()
    assert migrated(second).key not in (first.key, migrated(first).key)


def test_a_restore_ends_the_sessions_that_are_not_known_to_be_open(people):
    kept, ended = pages(people.technician), pages(people.colleague)
    database_identity.renew(open_sessions=[kept.cookies["sessionid"].value])
    assert [client.get("/account/").status_code for client in (kept, ended)] == [200, 302]
    assert Session.objects.count() == 1
