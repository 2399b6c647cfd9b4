"""The fixed routes, as a program that talks to Tilth uses them."""

import json

import pytest

from standards.engine.numbers import exactjson
from stations.operation import jobs
from tests.support import inspections as make
from tests.support.people import api
from trials.models import Inspection

BASE = "/api/v1/inspections/"


def send(client, record, **headers):
    body = record if isinstance(record, str) else exactjson.dumps(record)
    return client.post(f"{BASE}import/", body, content_type="application/json", headers=headers)


def test_a_record_goes_from_import_to_approval(people):
    technician, supervisor = api(people.technician), api(people.supervisor)
    created = send(technician, make.record_of())
    assert created.status_code == 201
    address = f"{BASE}{created.json()['id']}/"
    assert technician.get(f"{address}result/").status_code == 202

    jobs.run_waiting()
    result = technician.get(f"{address}result/").json()
    assert result["verdict"] == "pass"
    assert technician.post(f"{address}submit/", {"revision": result["revision"]}).json()["state"] == "submitted"
    accepted = [{**deviation, "reason": "可以接受"} for deviation in result["deviations"]]
    answer = supervisor.post(f"{address}approve/", {"revision": result["revision"], "deviations": accepted})
    assert answer.json()["state"] == "approved"


def test_the_record_comes_back_digit_for_digit(people):
    record = make.record_of()
    record["samples"][0]["sheets"]["depth"][0]["cm"] = exactjson.loads("12.30000000000000000001")
    record["samples"][0]["sheets"]["depth"][1]["cm"] = "12.50"
    record["samples"][0]["measures"]["debris_mg"] = 0
    client = api(people.technician)
    text = client.get(f"{BASE}{send(client, record).json()['id']}/record/").content.decode()
    assert '"cm": 12.30000000000000000001' in text
    assert '"cm": 12.50' in text
    assert json.loads(text)["samples"][0]["measures"]["debris_mg"] == 0


def test_a_retry_makes_one_inspection_also_after_a_new_login(people):
    ids = {send(api(people.technician), make.record_of(), **{"Idempotency-Key": "k"}).json()["id"] for _ in range(3)}
    assert len(ids) == Inspection.objects.count() == 1


def test_a_key_with_other_content_is_a_conflict(people):
    send(api(people.technician), make.record_of(), **{"Idempotency-Key": "k"})
    answer = send(api(people.technician), make.failing_record(), **{"Idempotency-Key": "k"})
    assert (answer.status_code, answer.json()["code"]) == (409, "idempotency_key_reused")


def test_a_key_means_nothing_at_another_station(people):
    ids = {
        send(api(user), make.record_of(), **{"Idempotency-Key": "k"}).json()["id"]
        for user in (people.technician, people.outsider)
    }
    assert len(ids) == 2


@pytest.mark.parametrize(
    ("old", "new", "named"),
    [
        ('"cm": 4242', '"cm": NaN', "depth"),
        ('"cm": 4242', '"cm": "Infinity"', "depth"),
        ('"cm": 4242', '"cm": "1,15"', "depth"),
        ('"cm": 4242', '"cm": 1e999', "depth"),
        ('"cm": 4242', '"mm": 1', "mm"),
        ('"rotary-tiller"', '"plough"', "plough"),
        ('"kind"', '"details": {"colour": 1}, "kind"', "details.colour"),
        ('"kind"', '"details": {"about": {"depth": 1}}, "kind"', "details.about"),
        ('"kind"', '"details": {"about": {"nothing/x": {"gear": "1"}}}, "kind"', "nothing"),
        ('"kind"', '"details": {"notes": "𠮷"}, "kind"', "U+20BB7"),
        ("{", "[", "JSON"),
    ],
)
def test_bad_input_is_named_and_stores_nothing(people, old, new, named):
    record = make.record_of()
    record["samples"][0]["sheets"]["depth"][0]["cm"] = 4242
    answer = send(api(people.technician), exactjson.dumps(record).replace(old, new, 1))
    assert answer.status_code == 400
    assert named in answer.content.decode()
    assert not Inspection.objects.exists()


def test_a_manufacturer_learns_no_verdict_before_approval(people):
    inspection = make.submitted(people, make.failing_record())
    client = api(people.manufacturer)
    assert client.get(BASE).json()["results"][0]["verdict"] is None
    assert client.get(BASE, {"verdict": "fail"}).json()["count"] == 0
    assert client.get(f"{BASE}{inspection.pk}/result/").status_code == 403


@pytest.mark.parametrize("who", ["other_manufacturer", "outsider"])
def test_lists_search_and_counts_leak_nothing(people, who):
    inspection = make.approved(people)
    client = api(getattr(people, who))
    for query in ({}, {"q": inspection.model}, {"q": inspection.number}, {"verdict": "pass"}):
        assert client.get(BASE, query).json()["count"] == 0
        assert api(people.manufacturer).get(BASE, query).json()["count"] == 1
    assert client.get(f"{BASE}{inspection.pk}/result/").status_code == 404
