import datetime as dt
import json
import os
import re
import subprocess
import tracemalloc
import uuid

import pytest
from cryptography.hazmat.primitives.asymmetric import rsa

from reports import issuing, keys
from reports.dossier import gathering, writing
from reports.models import Document, Letterhead
from stations import files
from stations.errors import Conflict
from stations.models import Job
from tests.dossier.conftest import CELL, SCAN, attach
from tests.dossier.support import downloaded, named, verified
from tests.entry.test_storing_acts import deletion, do, enter, point
from tests.reports.support import picture, sign_through, small_record, station_certificate, text_of
from tests.support import inspections as make
from tests.support.instruments import add_instrument
from tests.support.people import api, pages
from tests.support.processes import need
from trials.clients import portal
from trials.entry import attachments, inspections
from trials.equipment import instrument_register
from trials.samples import drawing, returns
from trials.signing import workflow


def test_it_holds_every_part_under_plain_names_and_its_index_leads_to_each(genuine):
    year = r"NJ\d{4}"
    assert [re.sub(year, "NJ", name) for name in sorted(genuine) if "/" in name and "calibration" not in name] == [
        "attachments/001-1.png",
        "imports/01-CON-i.dat",
        *(f"reports/1-NJ-0001-superseded/{name}" for name in ("certificate.pdf", "report.pdf", "snapshot.json")),
        *(f"reports/2-NJ-0002/{name}" for name in ("certificate.pdf", "report-en.pdf", "report.pdf", "snapshot.json")),
    ]
    assert SCAN in genuine.values() and picture("blue") not in genuine.values()
    index = genuine["index.html"].decode()
    assert set(re.findall(r'href="(.*?)"', index)) == genuine.keys() - {"index.html"}
    for words in (
        "&lt;b&gt;请安排",
        "杂质称量有误",
        "将予更正",
        "铭牌:1?.png",
        "CON 记录&lt;i&gt;.exe",
        "verify_dossier",
    ):
        assert words in index
    assert 'class="caution"' not in index and "part of no report: 1." in index
    assert json.loads(genuine["objections.json"])[0]["answer"] == "将予更正"
    assert "抄错" in genuine["audit.html"].decode()


def test_a_new_key_signs_the_manifest_so_that_openssl_can_check_it(people, tmp_path):
    need("openssl")
    inspection = make.approved(people, small_record())
    keys.upload(people.admin, station_certificate(key=rsa.generate_private_key(65537, 2048)), "secret")
    dossier = downloaded(people.admin, inspection)
    command = re.search(r"openssl cms [^<]*", dossier["index.html"].decode())[0].split()
    (tmp_path / "manifest.p7s").write_bytes(dossier["manifest.p7s"])
    for added, is_accepted in ((b"", True), (b" ", False)):
        (tmp_path / "manifest.json").write_bytes(dossier["manifest.json"] + added)
        assert (subprocess.run(command, cwd=tmp_path, capture_output=True).returncode == 0) == is_accepted
    outcome = verified(dossier, tmp_path)
    assert outcome.status == 0 and "Test Authority" in outcome.said and "different certificates" in outcome.said


@pytest.mark.any_database
def test_at_each_stage_it_verifies_and_says_what_it_lacks(people, tmp_path):
    def said():
        dossier = downloaded(people.supervisor, inspection)
        outcome = verified(dossier, tmp_path)
        assert outcome.status == 0, outcome.said
        return outcome.said, dossier["index.html"].decode()

    # No worker has judged it yet.
    inspection = inspections.create(people.technician, small_record())
    assert all("has not been approved: it has no report" in text for text in said())
    photo = attach(people, inspection, "red", "plate.png")
    sign_through(people, inspection)
    workflow.open_amendment(people.supervisor, inspection.pk, "复核")
    workflow.drop_amendment(people.supervisor, inspection.pk, "无误")
    assert "Verified:" in said()[0]
    issuing.withdraw(people.supervisor, inspection.reports.get().pk, "样机有误")
    workflow.open_amendment(people.supervisor, inspection.pk, "重测")
    attachments.remove(people.technician, inspection.pk, photo.upload_id, "拍错")
    make.write(people.technician, make.settle(inspection), CELL, ">200", reason="重测")
    checked, index = said()
    assert "Withdrawn" in checked and "NOT approved" in checked
    assert "An amendment is open" in index and "样机有误" in index and "part of an earlier report" in index


@pytest.mark.any_database
def test_a_draw_a_swap_and_an_act_are_replayed_and_the_form_prints_the_sampling(people, tmp_path):
    inspection, user = make.draft(people, make.blank_record("spring-tooth-harrow")), people.technician
    address = f"/inspections/{inspection.pk}/sampling-form.pdf?language=en"
    letterhead = Letterhead.of(people.station.pk)
    letterhead.form_control_number = "JL-07"
    letterhead.save()
    blank = text_of(pages(user).get(address).content)
    assert "Norandomdrawisonrecord" in blank and "JL-07" in blank
    drawing.record_lot(user, inspection.pk, "A001~A020", place="成品库")
    drawing.draw(user, inspection.pk)
    first = inspection.samples.first().serial
    drawing.swap(user, inspection.pk, first, "运输损坏")
    drawing.seal(user, inspection.pk, {inspection.samples.first().serial: "F-77"}, dt.date(2025, 1, 2), "王五")
    enter(user, inspection, {point(1): "11", point(2): "12", point(3): "13"})
    assert do(user, inspection, deletion(make.settle(inspection), 1, 3)) == "saved"
    dossier = downloaded(user, make.settle(inspection))
    assert verified(dossier, tmp_path).status == 0
    form = text_of(dossier["sampling-form.pdf"])
    assert [words for words in ("成品库", "F-77", "2025-01-02王五", "运输损坏", "A020") if words not in form] == []
    said = verified(dossier | {"record.json": dossier["record.json"].replace(b'"cm": 13', b'"cm": 14')}, tmp_path).said
    assert "Point 2 · " in said and "(samples[0].sheets.depth[1].cm): the file has 14, the audit chain 13" in said


@pytest.mark.any_database
def test_a_result_judged_again_while_it_waited_and_a_later_return_of_the_samples_verify(people, tmp_path):
    instrument, record = add_instrument(people), small_record()
    record["samples"][0]["details"] = {"about": {"@measures": {"instruments": "CD-01", "date": "2025-06-01"}}}
    inspection = make.submitted(people, record)
    assert "The register has no copy" in downloaded(people.admin, inspection)["index.html"].decode()
    instrument_register.cancel_certificate(people.admin, instrument.calibrations.get().pk, "录错")
    make.settle(inspection)
    issuing.approve(people.supervisor, inspection.pk, inspection.revision, make.acceptances(inspection))
    returns.record(people.technician, make.settle(inspection).pk, people.station.today(), "企业自提")
    dossier = downloaded(people.admin, inspection)
    assert b"instruments judged again" in dossier["audit.jsonl"] and "企业自提" in text_of(dossier["sampling-form.pdf"])
    assert verified(dossier, tmp_path).status == 0


def test_a_stored_file_that_is_missing_or_damaged_is_named(people, tmp_path):
    inspection = make.draft(people, small_record())
    gone, spoilt = (attach(people, inspection, colour, f"{colour}.png") for colour in ("tan", "plum"))
    files.path_of(gone.digest).unlink()
    files.path_of(spoilt.digest).write_bytes(b"spoilt")
    dossier, paths = downloaded(people.technician, inspection), ["attachments/001-tan.png", "attachments/002-plum.png"]
    assert [lost["path"] for lost in json.loads(dossier["manifest.json"])["lost"]] == paths
    assert all(f"<li><code>{path}" in dossier["index.html"].decode() and path not in dossier for path in paths)
    outcome = verified(dossier, tmp_path)
    assert outcome.status == 1 and all(f"{path}: This file was missing or damaged" in outcome.said for path in paths)


def test_it_waits_for_the_reports_pdf_and_names_one_that_could_not_be_made(people, tmp_path):
    inspection = make.submitted(people, small_record())
    issuing.approve(people.supervisor, inspection.pk, inspection.revision, make.acceptances(inspection))
    address, browser = f"/inspections/{inspection.pk}/dossier.zip", pages(people.technician)
    assert address in browser.get(f"/inspections/{inspection.pk}/documents/").text
    assert [browser.get(address).status_code, api(people.admin).get(f"/api/v1{address}").status_code] == [202, 202]
    Job.objects.filter(pk__in=Document.objects.values("job")).update(state=Job.State.FAILED)
    dossier = downloaded(people.technician, inspection)
    assert "could not be made" in dossier["index.html"].decode() and named(dossier, "snapshot.json")
    assert "no signature vouches for it" in verified(dossier, tmp_path).said


def test_nothing_of_other_work_or_of_a_company_named_by_mistake_gets_in(people):
    mine, other = make.draft(people, small_record()), make.draft(people, small_record())
    attach(people, other, "green", "other.png")
    portal.raise_objection(people.manufacturer, mine.pk, "前一企业的异议")
    inspections.change_setup(people.technician, mine.pk, {"manufacturer": people.other_manufacturer.manufacturer.name})
    everything = b"".join(downloaded(people.technician, mine).values())
    secrets = ("前一企业的异议", people.company.name, str(other.pk), other.number, "other.png", "PRIVATE KEY")
    assert [secret for secret in secrets if secret.encode() in everything] == []


def test_it_is_read_again_if_the_inspection_changes_meanwhile(people, monkeypatch):
    inspection, values, read = make.draft(people, small_record()), ["1", "2", "3", "4"], gathering._read

    def interrupted(*arguments):
        found = read(*arguments)
        if values:
            make.write(people.technician, make.settle(inspection), CELL, values.pop())
        return found

    monkeypatch.setattr(gathering, "_read", interrupted)
    with pytest.raises(Conflict, match="being changed"):
        gathering.gather(people.technician, inspection.pk)
    assert '"debris_mg": 1\n' in gathering.gather(people.technician, inspection.pk).record.replace(",", "")


@pytest.mark.any_database
def test_memory_holds_one_file_at_a_time(people):
    inspection, size = make.draft(people, small_record()), 2**19
    for _ in range(40):
        content = b"%PDF-" + os.urandom(size) + b"%%EOF"
        attachments.add(people.technician, inspection.pk, uuid.uuid4(), content, name="scan.pdf")
    stream = writing.dossier(people.technician, inspection.pk)
    tracemalloc.start()
    try:
        sent, peak = sum(map(len, stream)), tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert sent > 40 * size > 4 * peak
