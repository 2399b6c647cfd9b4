import datetime as dt
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier
from unittest import mock

import pytest
from django.db import connection, transaction
from django.db.models import ProtectedError

from reports import documents, issuing, letterheads, verification
from reports.models import Document, Report, StoredSnapshot
from stations import files
from stations.errors import Conflict
from stations.models import Job
from stations.operation import jobs
from tests.reports.support import issued, small_record, text_of
from tests.support.inspections import acceptances, approved, failing_record, settle, submitted
from tests.support.people import api, pages


def approve(people, inspection):
    return issuing.approve(people.supervisor, inspection.pk, inspection.revision, acceptances(inspection))


def test_the_report_is_202_until_a_worker_has_made_it_and_then_never_changes(people):
    inspection, client = submitted(people, small_record()), api(people.manufacturer)
    address = f"/api/v1/inspections/{inspection.pk}/report.pdf"
    assert client.get(address).status_code == 404
    report = approve(people, inspection).reports.get()
    assert client.get(address).status_code == 202
    assert pages(people.manufacturer).get(f"/reports/{report.pk}/report.pdf").status_code == 202
    settle(inspection)
    first = client.get(address)
    assert (first.status_code, first["Content-Type"], first["Report-Status"]) == (200, "application/pdf", "valid")

    Job.objects.update(state=Job.State.QUEUED)
    jobs.run_waiting()
    assert client.get(address).content == first.content
    assert report.number in people.manufacturer.notices.get().texts["en"]


def test_a_later_english_copy_shows_the_facts_as_they_were_at_approval(people):
    inspection = approved(people, small_record())
    for row in (people.station, people.company, people.supervisor):
        row.name = "改名之后"
        row.save()
    letterheads.change(people.admin, {"accreditation_number": "LATER-1"})
    text = text_of(issued(inspection, language="en"))
    assert "测试检验站" in text and "测试农机有限公司" in text
    assert "改名之后" not in text and "LATER-1" not in text


def test_a_failed_inspection_gets_a_report_and_no_certificate(people):
    inspection, client = approved(people, failing_record(kind="factory")), api(people.manufacturer)
    assert "判定该台产品出厂检验不合格" in text_of(
        client.get(f"/api/v1/inspections/{inspection.pk}/report.pdf").content
    )
    assert client.get(f"/api/v1/inspections/{inspection.pk}/certificate.pdf").status_code == 404


def test_twenty_parallel_approvals_and_a_rollback_leave_no_gap(people, transactional_db):
    waiting = [submitted(people, small_record()) for _ in range(21)]
    start = Barrier(len(waiting))

    def sign(inspection):
        try:
            start.wait(30)
            with transaction.atomic():
                approve(people, inspection)
                transaction.set_rollback(inspection is waiting[10])
        finally:
            connection.close()

    with ThreadPoolExecutor(len(waiting)) as threads:
        list(threads.map(sign, waiting))
    year = people.station.today().year
    assert sorted(Report.objects.values_list("number", flat=True)) == [f"NJ{year}-{n:04d}" for n in range(1, 21)]
    assert not waiting[10].reports.exists()


def test_half_past_midnight_on_new_year_is_numbered_and_dated_in_the_new_year(people):
    old, new = submitted(people, small_record()), submitted(people, small_record())
    for inspection, hour in ((old, 15), (new, 16)):
        with mock.patch("django.utils.timezone.now", return_value=dt.datetime(2024, 12, 31, hour, 30, tzinfo=dt.UTC)):
            approve(people, inspection)
    assert [inspection.reports.get().number for inspection in (old, new)] == ["NJ2024-0001", "NJ2025-0001"]
    assert "签发日期：2025-01-01" in text_of(issued(new))


def test_a_new_pattern_continues_the_count(people):
    approve(people, submitted(people, small_record()))
    letterheads.change(people.admin, {"number_pattern": "农检〔{year}〕{serial}号"})
    report = approve(people, submitted(people, small_record())).reports.get()
    assert report.number == f"农检〔{report.year}〕0002号"


def test_nothing_issued_can_be_deleted(people):
    report = approved(people, small_record()).reports.get()
    for row in (report, report.documents.first()):
        with pytest.raises(Conflict):
            row.delete()
    with pytest.raises(ProtectedError):
        Report.objects.all().delete()
    assert api(people.supervisor).delete(f"/api/v1/reports/{report.pk}/").status_code == 405


def test_a_damaged_file_is_never_served(people):
    inspection = approved(people, small_record())
    files.path_of(documents.obtain(inspection.reports.get(), "report").digest).write_bytes(b"%PDF-")
    response = api(people.supervisor).get(f"/api/v1/inspections/{inspection.pk}/report.pdf")
    assert (response.status_code, response.json()["code"]) == (409, "file_damaged")
    assert "missing or was changed" in " ".join(verification.findings())


def test_changes_behind_the_applications_back_are_named(people):
    report = approved(people, small_record()).reports.get()
    assert not list(verification.findings())
    tamperings = {
        "its verdict was changed": lambda: Report.objects.update(verdict="fail"),
        "its status was changed": lambda: Report.objects.update(status="withdrawn"),
        "its snapshot was changed": lambda: StoredSnapshot.objects.update(payload="{}"),
        "the PDF of its report (zh-hans) was changed": lambda: Document.objects.update(digest=files.store(b"x")),
        "have a gap": lambda: Report.objects.update(serial=report.serial + 1),
    }
    for finding, tamper in tamperings.items():
        with transaction.atomic():
            tamper()
            assert finding in " ".join(verification.findings())
            transaction.set_rollback(True)
