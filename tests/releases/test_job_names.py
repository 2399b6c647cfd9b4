"""Release 1 stored a job under its module's name. Such a row counts as the same job as one of today."""

import pytest
from django.utils import timezone

from stations.models import Job
from tests.releases import stored
from tests.releases.stored import RELEASE_1
from tests.support import inspections
from tests.support.people import api, pages

OLD_NAMES = {name.rpartition(".")[2]: name for name in stored.contents(RELEASE_1)["waiting_jobs"]}


def test_a_result_that_waits_under_its_old_name_is_not_ordered_again(people):
    inspection = inspections.draft(people, inspections.blank_record())
    inspections.write(people.technician, inspection, (1, "depth", "1/1/1", "cm"), "12.5")
    waiting = Job.objects.filter(state="queued")
    assert waiting.get().task == "compute_result"
    waiting.update(task=OLD_NAMES["compute_result"])
    inspections.write(people.technician, inspection, (1, "depth", "1/1/2", "cm"), "12.6")
    assert waiting.get().task == OLD_NAMES["compute_result"]
    assert inspections.settle(inspection).has_fresh_result


def test_a_backup_that_waits_under_its_old_name_is_not_ordered_again(people):
    Job.objects.create(station=people.station, task=OLD_NAMES["back_up_now"], due_at=timezone.now())
    assert api(people.operator).post("/api/v1/status/backup/").status_code < 300
    assert Job.objects.count() == 1


@pytest.mark.parametrize(
    ("name", "label"),
    [
        ("compute_result", "Computing a result"),
        ("render_document", "Making a report or certificate"),
        ("back_up_now", "Backup"),
    ],
)
def test_the_status_page_labels_a_failed_job_under_either_name(people, name, label):
    for task in (name, OLD_NAMES[name]):
        Job.objects.create(station=people.station, task=task, state="failed", due_at=timezone.now())
    assert pages(people.admin).get("/admin/status/").text.count(f"<strong>{label}</strong>") == 2
