import uuid

import pytest

from tests.entry.driving import depth, stored
from tests.support import inspections
from tests.support.people import api
from trials.entry import device_copies, readings
from trials.entry.cells import Cell


def write(address, value, base=1, **more):
    return {"id": str(uuid.uuid4()), **Cell(*address)._asdict(), "value": value, "base": base, **more}


def send(client, inspection, *writes, **options):
    return client.post(f"/api/v1/inspections/{inspection.pk}/readings/", {"writes": writes}, format="json", **options)


def outcomes(response):
    return [outcome["outcome"] for outcome in response.json()["outcomes"]]


def fetch(user, inspection, since=0):
    return api(user).get(f"/api/v1/inspections/{inspection.pk}/readings/?since={since}").json()


def test_a_request_sent_twice_is_stored_once_and_its_id_with_other_content_is_a_conflict(people, inspection):
    first = write(depth(1), "12.30")
    for client in (api(people.technician), api(people.technician)):
        assert outcomes(send(client, inspection, first)) == ["saved"]
    assert outcomes(send(client, inspection, {**first, "value": "13"})) == ["conflict"]
    assert [reading.value for reading in inspection.readings.all()] == ["12.30"]


def test_each_write_has_its_own_outcome_and_a_conflict_names_the_other_value(people, inspection):
    inspections.write(people.colleague, inspection, depth(1), "11")
    bad = [write(depth(3), value) for value in ("NaN", "1,15", [1], {"a": 1}, "1e99")]
    nowhere = [write(depth(1, sample=3), "1"), write((1, "depth", "x", "cm"), "1"), write((1, "no", "", ""), "1")]
    response = send(api(people.technician), inspection, write(depth(1), "12"), write(depth(2), 0), *bad, *nowhere)
    assert outcomes(response) == ["conflict", "saved", *["invalid"] * 8]
    assert response.json()["outcomes"][0]["stored"] == {"value": "11", "revision": 2, "author": "colleague"}
    assert stored(inspection) == {depth(1): "11", depth(2): "0"}


@pytest.mark.parametrize("stage", [inspections.submitted, inspections.approved])
def test_nothing_is_synced_into_an_inspection_that_has_left_the_draft(people, stage):
    inspection = stage(people)
    before = stored(inspection)
    late = write(depth(1), "19.9", inspection.revision, reason="Late")
    assert outcomes(send(api(people.technician), inspection, late)) == ["locked"]
    assert stored(inspection) == before


def test_one_persons_outbox_is_refused_under_anothers_login(people, inspection):
    headers = {"Tilth-User": str(people.technician.pk)}
    response = send(api(people.colleague), inspection, write(depth(1), "12"), headers=headers)
    assert (response.status_code, response.json()["code"], stored(inspection)) == (409, "other_user", {})


@pytest.mark.parametrize(("who", "status"), [("supervisor", 403), ("manufacturer", 403), ("outsider", 404)])
def test_only_the_stations_technicians_write(people, inspection, who, status):
    assert send(api(getattr(people, who)), inspection, write(depth(1), "12")).status_code == status


def test_a_malformed_write_is_refused_with_its_place(people, inspection):
    response = send(api(people.technician), inspection, write(depth(1), "1"), write(depth(2), "1", base="x"))
    assert response.status_code == 400
    assert [problem["place"] for problem in response.json()["problems"]] == ["writes[1].base"]


def test_a_device_fetches_only_what_changed_and_everything_after_a_restore(people, inspection):
    for point, value in [(1, "11"), (2, "12"), (1, None)]:
        inspections.write(people.colleague, inspection, depth(point), value, base=9)

    def seen(since):
        snapshot = fetch(people.supervisor, inspection, since)
        return snapshot["complete"], {cell["row"]: cell["value"] for cell in snapshot["cells"]}

    assert seen(3) == (False, {"1/1/1": ""})
    assert seen(4) == (False, {})
    assert seen(0) == seen(99) == (True, {"1/1/2": "12"})


def test_a_loggers_series_is_counted_and_not_sent(people, inspection):
    count = device_copies.MAX_ROWS + 1
    addresses = [*(depth(point + 1) for point in range(count)), (1, "depth", "2/1/1", "cm")]
    readings.save(people.technician, inspection.pk, [readings.Write(uuid.uuid4(), Cell(*a), "9", 1) for a in addresses])
    snapshot = fetch(people.technician, inspection)
    assert snapshot["series"] == [{"sample": 1, "sheet": "depth", "condition": 1, "group": "1", "rows": count}]
    assert [cell["row"] for cell in snapshot["cells"]] == ["2/1/1"]
