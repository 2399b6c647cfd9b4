import pytest
from django.utils import timezone

from stations.models import Job
from stations.operation import jobs

runs = []


@jobs.named("note", formerly="old.place.note")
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


def test_a_job_is_stored_by_its_given_name_and_without_one_by_its_module(people):
    @jobs.task
    def unnamed(job):
        runs.append(job.pk)

    made = [jobs.enqueue(each, people.station.pk) for each in (note, unnamed)]
    jobs.run_waiting()
    assert [job.task for job in made] == ["note", f"{__name__}.unnamed"]
    assert runs == [job.pk for job in made]


@pytest.mark.parametrize(("stored_as", "is_the_same"), [("old.place.note", True), ("other.place.note", False)])
def test_work_that_waits_under_its_former_name_is_not_queued_again(people, stored_as, is_the_same):
    Job.objects.create(station=people.station, task=stored_as, arguments={"subject": "a"}, due_at=timezone.now())
    jobs.enqueue_unless_waiting(note, people.station.pk, subject="a")
    assert Job.objects.count() == (1 if is_the_same else 2)


def test_a_job_runs_under_its_former_name(people):
    job = Job.objects.create(station=people.station, task="old.place.note", due_at=timezone.now())
    jobs.run_waiting()
    assert runs == [job.pk]
