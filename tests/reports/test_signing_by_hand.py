"""Signers' names and pictures, as they were at signing."""

from io import BytesIO

import pytest
from PIL import Image

from reports import documents, issuing, signature_pictures
from reports.snapshots import Snapshot
from stations import files
from stations.identity import accounts
from stations.models import User
from tests.reports.support import images_on, issued, page_texts, picture, small_record, text_of, upload
from tests.support.inspections import acceptances, draft, settle, submitted, write
from tests.support.people import PASSWORD, api, pages
from trials.signing import signatures, workflow

pytestmark = pytest.mark.any_database
ADDRESS = "/api/v1/account/signature/"


def scan():
    paper, content = Image.new("RGB", (300, 200), "white"), BytesIO()
    paper.paste("navy", (100, 50, 190, 80))
    paper.save(content, "PNG")
    return content.getvalue()


def rename(user, name, name_en=""):
    User.objects.filter(pk=user.pk).update(name=name, name_en=name_en)
    user.refresh_from_db()


def test_only_its_owner_sets_sees_or_removes_a_picture_and_only_with_the_password(people):
    owner = api(people.technician)

    def put(client, password=PASSWORD, content=None, **more):
        return client.put(ADDRESS, {"file": upload(content or scan()), "password": password, **more}, "multipart")

    assert "password is wrong" in put(owner, "wrong").content.decode()
    assert "PNG or JPEG" in put(owner, content=b"text").content.decode()
    assert "no writing" in put(owner, content=picture("white")).content.decode()
    assert put(api(people.admin), user=people.technician.pk).status_code == 403
    assert owner.get(ADDRESS).status_code == 404
    assert put(owner).status_code == 204
    assert Image.open(BytesIO(owner.get(ADDRESS).content)).size == (90, 30)
    assert api(people.colleague).get(ADDRESS).status_code == 404
    api(people.admin).patch(f"/api/v1/people/{people.technician.pk}/", {"signature_picture": ""}, "json")
    owner.post(f"{ADDRESS}remove/", {"password": "wrong"}, "json")
    assert owner.get(ADDRESS).status_code == 200
    assert owner.post(f"{ADDRESS}remove/", {"password": PASSWORD}, "json").status_code == 204
    assert owner.get(ADDRESS).status_code == 404
    logged = [entry.action for entry in accounts.history(people.technician)]
    assert logged == ["signature picture removed", "signature picture set"]


def test_the_page_sets_and_removes_a_picture(people):
    client = pages(people.supervisor)
    assert "required" in client.post("/account/signature/", {"password": PASSWORD}).text
    shown = client.post("/account/signature/", {"password": PASSWORD, "file": upload(scan())}, follow=True)
    assert "/account/signature.png" in shown.text and client.get("/account/signature.png").status_code == 200
    client.post("/account/signature/", {"password": PASSWORD, "remove": ""})
    assert client.get("/account/signature.png").status_code == 404


def test_name_and_picture_stay_as_at_signing_and_no_preview_has_the_picture(people):
    tester, approver = people.technician, people.supervisor
    rename(tester, "王旧名", "Wang Before")
    for signer in (tester, approver):
        signature_pictures.put(signer, PASSWORD, scan())
    inspection, at_signing = submitted(people, small_record()), tester.signature_picture
    rename(tester, "王新名", "Wang After")
    signature_pictures.put(tester, PASSWORD, picture("black"))
    preview = documents.preview(approver, inspection, "zh-hans")
    assert "王旧名" in page_texts(preview)[2] and images_on(preview, 3) == 0
    settle(issuing.approve(approver, inspection.pk, inspection.revision, acceptances(inspection)))
    rename(approver, "李新名")
    signature_pictures.remove(approver, PASSWORD)

    assert Snapshot.of(inspection.reports.get()).signatures["tested"]["picture"] == at_signing
    assert files.is_intact(at_signing) and images_on(issued(inspection, "certificate"), 1) == 2
    english = issued(inspection, language="en")
    assert images_on(english, 3) == 2 and "WangBefore" in text_of(english) and "李新名" not in text_of(english)
    for tab in ("", "result/"):
        page = pages(people.colleague).get(f"/inspections/{inspection.pk}/{tab}").text
        assert "<strong>王旧名<" in page and "<strong>supervisor<" in page and "新名" not in page
    told = api(people.colleague).get(f"/api/v1/inspections/{inspection.pk}/signatures/").json()
    assert (told["tested"]["name"], told["reviewed"], told["approved"]["name"]) == ("王旧名", None, "supervisor")

    inspection = workflow.open_amendment(approver, inspection.pk, "核对")
    assert signatures.standing(inspection) == {}
    inspection = workflow.drop_amendment(approver, inspection.pk, "无误")
    assert signatures.standing(inspection)["approved"].name == "supervisor"


def test_a_signature_of_release_1_keeps_its_name_and_takes_no_later_picture(people, monkeypatch):
    monkeypatch.setattr(signatures, "of_signer", lambda user: {})
    inspection = submitted(people, small_record())
    signature_pictures.put(people.technician, PASSWORD, scan())
    rename(people.technician, "technician", "Tester")
    assert signatures.standing(inspection)["tested"].name_en == "Tester"
    rename(people.technician, "别人", "Another")
    signed = signatures.standing(inspection)["tested"]
    assert (signed.name, signed.name_en, signed.picture) == ("technician", "", "")


def test_a_correction_keeps_the_name_that_its_author_had(people):
    inspection = draft(people, small_record())
    for value in ("甲", "乙"):
        write(people.colleague, inspection, (1, "@about", "@checks", "remark"), value, reason="笔误")
        settle(inspection)
    rename(people.colleague, "赵新名")
    assert "甲乙colleague" in text_of(documents.raw_records(people.technician, inspection, "zh-hans", filled=True))
