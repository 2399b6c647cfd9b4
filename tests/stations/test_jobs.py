import pytest
from django.utils import timezone

from stations import jobs
from stations.models import Job

runs = []


@jobs.task
def note(job):
    runs.append(job.pk)
    if job.arguments.get("fail"):
        raise OSError("disk full")


@pytest.fixture(autouse=True)
def _no_runs():
    runs.clear()


def test_a_message_delivered_twice_runs_once(people):
    job = jobs.enqueue(note, people.station.pk)
    note(job.pk)
    note(job.pk)
    assert runs == [job.pk]


def test_a_job_is_taken_from_its_worker_only_when_the_lease_ends(people):
    job = jobs.enqueue(note, people.station.pk)
    Job.objects.update(state="running", attempts=1, due_at=Job.lease_end())
    jobs.sweep()
    note(job.pk)
    assert runs == []
    Job.objects.update(due_at=timezone.now())
    jobs.sweep()
    jobs.run_waiting()
    assert runs == [job.pk]


def test_a_failing_job_ends_with_its_cause_and_can_be_retried(people):
    job = jobs.enqueue(note, people.station.pk, fail=True)
    for _ in range(jobs.MAX_ATTEMPTS + 2):
        jobs.run_waiting()
    job.refresh_from_db()
    assert (job.state, job.error, len(runs)) == ("failed", "OSError: disk full", jobs.MAX_ATTEMPTS)
    Job.objects.update(arguments={})
    jobs.retry(job)
    jobs.run_waiting()
    assert Job.objects.get().state == "done"


def test_the_same_work_waits_once_but_is_queued_anew_when_it_has_begun(people):
    for subject in ("a", "a", "b"):
        jobs.enqueue_unless_waiting(note, people.station.pk, subject=subject)
    assert Job.objects.count() == 2
    Job.objects.update(state="running")
    jobs.enqueue_unless_waiting(note, people.station.pk, subject="a")
    assert Job.objects.filter(state="queued").count() == 1
