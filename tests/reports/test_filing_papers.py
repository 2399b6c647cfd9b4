"""Papers filed after approval, and the files of an objection and its answer."""

import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command

from stations import files
from stations.errors import Conflict, Forbidden
from stations.models import Manufacturer
from tests.dossier.support import downloaded, sha256, verified
from tests.entry.samples import PDF, photo
from tests.reports.support import issued, sign_through, small_record
from tests.restores.support import assert_audit_is_clean, lost_in_a_restore, told
from tests.support import inspections as make
from tests.support.people import api, pages
from trials.clients import portal
from trials.entry import inspections, papers
from trials.models import Objection, Paper
from trials.signing import workflow


def pdf(name):
    return SimpleUploadedFile(f"{name}.pdf", PDF + name.encode())


def uploads(*names):
    return papers.checked([pdf(name) for name in names])


def test_filing_and_striking_touch_nothing_that_was_signed(people, tmp_path):
    inspection = make.approved(people, small_record())
    signed, before = (inspection.revision, issued(inspection)), downloaded(people.admin, inspection)
    for _click in range(2):
        form = {"files": [pdf("receipt"), pdf("wrong")], "caption": "<b>签收单"}
        assert pages(people.supervisor).post(f"/inspections/{inspection.pk}/documents/file/", form).status_code == 302
    receipt, wrong = inspection.papers.all()
    with pytest.raises(Forbidden):
        papers.strike(people.technician, wrong.pk, "不是我的")
    assert api(people.admin).post(f"/api/v1/papers/{wrong.pk}/strike/", {"reason": " "}).status_code == 400
    pages(people.admin).post(f"/papers/{wrong.pk}/strike/", {"reason": "属于另一检验"})
    assert "属于另一检验" in pages(people.technician).get(f"/inspections/{inspection.pk}/documents/").text
    assert api(people.technician).get(f"/api/v1/papers/{wrong.pk}/").content == PDF + b"wrong"
    assert (make.settle(inspection).revision, issued(inspection)) == signed

    after = downloaded(people.admin, inspection)
    assert after.keys() - before.keys() == {"filed-later/001-receipt.pdf"}
    assert all(after[path] == before[path] for path in before if path.startswith(("reports/", "re")))
    assert "Filed later, at" in (index := after["index.html"].decode())
    assert "&lt;b&gt;签收单" in index
    assert "Struck out, and left out of the dossier: 属于另一检验" in index
    assert (outcome := verified(after, tmp_path)).status == 0, outcome.said
    assert verified(after | {"filed-later/001-receipt.pdf": PDF}, tmp_path).status == 1

    workflow.open_amendment(people.supervisor, inspection.pk, "抄错")
    assert sign_through(people, inspection).reports.count() == 2
    assert_audit_is_clean()
    Paper.objects.filter(pk=wrong.pk).update(struck_at=None)
    files.path_of(receipt.digest).write_bytes(b"other")
    with pytest.raises(CommandError):
        call_command("verify_audit", stdout=(said := io.StringIO()))
    assert "paper 'wrong.pdf': struck_at was changed" in said.getvalue()
    assert "paper 'receipt.pdf': its file was changed" in said.getvalue()


def test_an_objection_and_its_answer_carry_files(people, tmp_path):
    inspection, maker = make.approved(people, small_record()), pages(people.manufacturer)
    address = f"/portal/inspections/{inspection.pk}/object/"
    refused = maker.post(address, {"text": "称量有误", "files": [pdf("a"), SimpleUploadedFile("b.pdf", b"MZ")]}).text
    assert "b.pdf: Only JPEG and PNG" in refused
    assert "称量有误" in refused
    assert not Objection.objects.exists()
    for _click in range(2):
        maker.post(address, {"text": "称量有误", "files": [pdf("a"), SimpleUploadedFile("b.exe", photo())]})
    objection = Objection.objects.get()
    maker.post(f"/manufacturers/objections/{objection.pk}/files/", {"files": [pdf("c")]})

    answering, answerer = f"/api/v1/objections/{objection.pk}/answer/", api(people.second_supervisor)
    assert answerer.post(answering, {"answer": "见附件"}, format="multipart").status_code == 400
    answer = {"answer": "见附件", "upheld": "true", "files": [pdf("answer"), pdf("mistake")]}
    assert answerer.post(answering, answer, format="multipart").json()["state"] == "upheld"
    mistake = papers.strike(people.admin, objection.papers.get(name="mistake.pdf").pk, "另一企业的文件")
    papers.file_later(people.admin, inspection.pk, uploads("internal"))

    listed = api(people.manufacturer).get(f"/api/v1/objections/{objection.pk}/files/").json()["results"]
    assert [one["name"] for one in listed] == ["a.pdf", "b.jpg", "c.pdf", "answer.pdf"]
    page = maker.get(f"/manufacturers/objections/{objection.pk}/").text
    assert ("answer.pdf" in page, "mistake" in page, "internal" in page) == (True, False, False)
    assert maker.get(f"/papers/{listed[-1]['id']}/").content == PDF + b"answer"
    assert maker.get(f"/papers/{mistake.pk}/").status_code == 404
    with pytest.raises(Conflict, match="already been answered"):
        portal.add_to_objection(people.manufacturer, objection.pk, uploads("late"))
    evidence = objection.papers.get(name="c.pdf")
    with pytest.raises(Forbidden, match="against their own work"):
        papers.strike(people.supervisor, evidence.pk, "无关")
    papers.strike(people.admin, evidence.pk, "企业来电说传错了")
    assert "struck out the file c.pdf" in people.manufacturer.notices.first().text
    dossier = downloaded(people.admin, inspection)
    assert sum(path.startswith("objections/") for path in dossier) == 3
    assert verified(dossier, tmp_path).status == 0
    assert_audit_is_clean()


def test_what_a_manufacturer_sends_is_bounded_and_stays_out_of_another_companys_dossier(people, monkeypatch, tmp_path):
    draft, maker = make.draft(people, small_record()), api(people.manufacturer)
    with pytest.raises(Conflict, match="once an inspection is approved"):
        papers.file_later(people.admin, draft.pk, uploads("early"))
    objection = portal.raise_objection(people.manufacturer, draft.pk, "不是我们的", uploads("confidential"))

    def sending(*names):
        body = {"files": [pdf(name) for name in names]}
        return maker.post(f"/api/v1/objections/{objection.pk}/files/", body, format="multipart")

    assert sending(*"abcdefghijk").status_code == 413
    assert sending(*"abcdefghij").status_code == 201
    assert sending(*"klmnopqrst").json()["code"] == "too_many"
    monkeypatch.setattr(papers, "MAX_COMPANY_MB", 0)
    assert "in 30 days" in sending("z").text
    assert objection.papers.count() == 11
    assert not files.is_intact(sha256(PDF + b"z"))

    other = Manufacturer.objects.exclude(pk=people.company.pk).get()
    inspections.change_setup(people.technician, draft.pk, {"manufacturer": other.name})
    dossier = downloaded(people.admin, make.settle(draft))
    assert not [path for path, content in dossier.items() if b"confidential" in content]
    assert "objections/" not in verified(dossier, tmp_path).said


def test_a_refused_file_is_named_and_the_others_are_asked_for_again(people):
    inspection = make.draft(people, small_record())
    sent = [SimpleUploadedFile("good.pdf", PDF), SimpleUploadedFile("empty.pdf", b"")]
    page = pages(people.manufacturer).post(
        f"/portal/inspections/{inspection.pk}/object/", {"text": "有误", "files": sent}
    )
    assert "empty.pdf: " in page.text
    assert "Choose the files again." in page.text
    assert not Objection.objects.exists()


def test_a_restore_keeps_a_paper_struck_and_tells_of_one_that_is_lost(people):
    inspection = make.draft(people, small_record())
    workflow.void(people.supervisor, inspection.pk, "委托方取消")
    [wrong] = papers.file_later(people.admin, inspection.pk, uploads("wrong"))
    with lost_in_a_restore(people):
        papers.strike(people.admin, wrong.pk, "放错了")
        papers.file_later(people.admin, inspection.pk, uploads("right"))
    assert "放错了" in inspection.papers.get().struck_reason
    assert "The paper right.pdf" in told(people, "lost")
