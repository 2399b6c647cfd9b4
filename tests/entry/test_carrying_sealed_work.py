import base64
import hashlib
import hmac
import json
import uuid

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from stations.models import User
from tests.entry.driving import depth, stored
from tests.entry.samples import PDF, photo
from tests.support import inspections
from tests.support.people import api, pages
from trials.entry import handover
from trials.entry.cells import Cell
from trials.signing import workflow

ADDRESS = "/api/v1/handover/"


def seal(inspection, author, /, signer=None, **fields):
    item = {"kind": "reading", "id": str(uuid.uuid4()), "inspection": str(inspection.pk), "value": "12.3"}
    item |= {**Cell(*depth(1))._asdict(), "base": inspection.revision, "by": {"id": author.pk, "name": author.name}}
    payload = base64.b64encode(json.dumps(item | fields).encode())
    proof = hmac.new(handover.credentials(signer or author)["key"].encode(), payload, "sha256").hexdigest()
    return f"{payload.decode()}.{proof}"


def carry(carrier, *sealed, reason=""):
    return api(carrier).post(ADDRESS, {"items": [{"sealed": text, "reason": reason} for text in sealed]})


def test_the_trail_names_author_and_carrier_and_neither_may_sign(people):
    inspection, (author, carrier) = inspections.draft(people), (people.supervisor, people.second_supervisor)
    User.objects.filter(is_supervisor=True).update(is_technician=True)
    assert carry(carrier, seal(inspection, author)).json()["outcomes"][0]["stored"]["author"] == author.name
    assert all("You entered" in workflow.why_not_sign(person, inspection) for person in (author, carrier))
    assert workflow.why_not_sign(people.admin, inspection) is None
    trail_page = pages(people.admin).get(reverse("inspection-history", args=[inspection.pk]))
    assert "Handed over, and sent by second_supervisor." in trail_page.text


def test_a_carrier_can_neither_invent_nor_alter_nor_reach_into_another_station(people, inspection):
    author, carrier = people.technician, people.colleague
    true, invented = seal(inspection, author), seal(inspection, author, signer=carrier, value="99")
    altered = f"{invented.partition('.')[0]}.{true.partition('.')[2]}"
    unproven = [invented, altered, true.partition(".")[0], seal(inspection, people.outsider)]
    for sealed in (*unproven, seal(inspection, people.supervisor)):
        assert carry(carrier, sealed).json()["code"] == "not_as_author"
    assert carry(carrier, true, invented).json()["problems"][0]["place"] == "items[1]"
    assert carry(people.outsider, true).status_code == 409
    assert carry(people.outsider, seal(inspection, people.outsider)).status_code == 404

    sealed = seal(inspection, author, kind="file", sheet="", row="", column="", digest=hashlib.sha256(PDF).hexdigest())
    swapped = {"items[0]sealed": sealed, "file": SimpleUploadedFile("a.jpg", photo())}
    assert api(carrier).post(ADDRESS, swapped, format="multipart").json()["problems"][0]["place"] == "file"
    assert (stored(inspection), inspection.attachments.count()) == ({}, 0)


@pytest.mark.parametrize(
    "fields", [{"kind": "approval"}, {"kind": []}, {"inspection": 7}, {"by": "x"}, {"by": {"id": "x", "name": 1}}]
)
def test_what_is_no_sealed_item_is_bad_input(people, inspection, fields):
    for sealed in (seal(inspection, people.technician, **fields), "护.罩", "W10=.0"):
        assert carry(people.colleague, sealed).status_code == 400


def test_a_reason_that_the_carrier_gives_bears_the_carriers_name(people):
    inspection = inspections.draft(people)
    workflow.submit(people.technician, inspection.pk, inspections.settle(inspection).revision)
    workflow.send_back(people.supervisor, inspection.pk, "Check the depth")
    sealed = seal(inspections.settle(inspection), people.technician, value="19.9")
    assert carry(people.colleague, sealed).json()["outcomes"][0]["outcome"] == "needs_reason"
    carry(people.colleague, sealed, reason="Misread")
    assert inspection.readings.latest("pk").reason == "Misread (colleague)"
