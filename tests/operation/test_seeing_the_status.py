import datetime as dt
import shutil
from types import SimpleNamespace

import pytest
from django.utils import timezone

from stations.models import AuditEntry, Job
from stations.operation import jobs
from stations.operation.backups import taking
from tests.support import inspections as make
from tests.support.people import api, pages
from trials.judging import results

STATUS, PAGE = "/api/v1/status/", "/admin/status/"


@pytest.fixture(autouse=True)
def _own_folders(settings, tmp_path):
    settings.DATA_DIR, settings.BACKUP_DIR = tmp_path, tmp_path / "backups"


def failed_job(station, error="ValueError: <b>1GKN-200</b>"):
    return Job.objects.create(station=station, task="t.t", state="failed", error=error, due_at=timezone.now())


def test_a_failed_job_is_shown_as_text_and_succeeds_when_tried_again(people):
    inspection = make.draft(people)
    make.write(people.technician, inspection, (1, "depth", "1/1/1", "cm"), "13.1")
    Job.objects.filter(state="queued").update(state="failed", error="OSError: <disk>")
    client = pages(people.admin)
    page = client.get(PAGE).text
    assert "Computing a result" in page
    assert "OSError: &lt;disk&gt;" in page

    assert "Jobs sent again: 1." in client.post(f"{PAGE}jobs/retry/", follow=True).text
    assert results.fresh(make.settle(inspection))
    assert AuditEntry.objects.filter(action="jobs retried", actor=people.admin).exists()


def test_only_a_failed_job_can_be_tried_again(people):
    address, client = f"{STATUS}jobs/{failed_job(people.station).pk}/retry/", api(people.admin)
    assert client.post(address).json() == {"retried": 1}
    assert client.post(address).status_code == 409


def test_an_admin_sees_nothing_of_another_stations_jobs_and_the_operator_only_their_kind(people):
    job = failed_job(people.outsider.station)
    admin = api(people.admin)
    assert admin.get(STATUS).json()["failed_count"] == 0
    assert admin.post(f"{STATUS}jobs/{job.pk}/retry/").status_code == 404
    assert admin.post(f"{STATUS}jobs/retry/").json() == {"retried": 0}
    assert [job["error"] for job in api(people.operator).get(STATUS).json()["failed_jobs"]] == ["ValueError"]


@pytest.mark.django_db(transaction=True)
def test_the_operator_orders_one_backup_and_the_warning_goes(people):
    operator = pages(people.operator)
    assert "There is no backup" in operator.get(PAGE).text
    assert api(people.admin).post(f"{STATUS}backup/").status_code == 403
    assert api(people.operator).post(f"{STATUS}backup/").status_code == 202
    assert "being taken" in operator.post(f"{PAGE}backup/", follow=True).text
    assert Job.objects.count() == 1

    jobs.run_waiting()
    assert "There is no backup" not in operator.get(PAGE).text
    assert api(people.operator).get(STATUS).json()["backup"]["path"] == str(taking.log().last.path)
    assert api(people.admin).get(STATUS).json()["backup"]["path"] == ""


@pytest.mark.django_db(transaction=True)
def test_a_daily_backup_that_fails_is_told(people, settings):
    settings.BACKUP_DIR.write_text("a file where the folder should be")
    with pytest.raises(FileExistsError):
        taking.back_up_daily()
    found = api(people.operator).get(STATUS).json()
    assert "The last automatic backup failed." in found["warnings"]
    assert "FileExistsError" in found["backup"]["error"]


def test_a_full_disk_and_stuck_jobs_are_warned_of(people, monkeypatch):
    monkeypatch.setattr(shutil, "disk_usage", lambda _path: SimpleNamespace(free=10**6, total=10**12))
    failed_job(people.station)
    Job.objects.update(state="queued", created_at=timezone.now() - dt.timedelta(minutes=6))
    warnings = api(people.admin).get(STATUS).json()["warnings"]
    assert {"Less than 1 GB is free on the disk.", "Some jobs have waited for more than five minutes."} < {*warnings}
