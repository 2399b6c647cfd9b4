"""Jobs: committed with their cause, sent on commit, safe to run twice, and swept up when a message is lost."""

import datetime as dt
import logging
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import partial
from typing import Any

from celery import Task, current_app, shared_task
from django.conf import settings
from django.db import DatabaseError, InterfaceError, close_old_connections, transaction
from django.db.models import F, Q, QuerySet
from django.utils import timezone
from django.utils.module_loading import autodiscover_modules

from stations import request_ids, watchdog
from stations.models import Job, Station
from stations.operation import attempts, broker
from stations.operation.lanes import Lane

logger = logging.getLogger(__name__)

MAX_ATTEMPTS = 5
# After each failed attempt but the last.
PAUSES_S = tuple(2**attempt for attempt in range(1, MAX_ATTEMPTS))
RESEND_AFTER = dt.timedelta(seconds=settings.JOB_LEASE_S / 2)
KEEP_DONE = dt.timedelta(days=2)
# No job's `pauses_s` may be longer. The clocks are those of the machines that share the database.
LONGEST_PAUSE, CLOCKS_DIFFER_BY = dt.timedelta(hours=8), dt.timedelta(minutes=5)
SWEEP_EVERY_S = 2
SWEEP_BATCH = 200
# Without progress for this long, a job has hung. In case it is only slow, each further attempt gets as much more.
LONGEST_SILENCE_S = settings.JOB_SILENCE_S
MAX_HUNG_ATTEMPTS = 3
OPEN = (Job.State.QUEUED, Job.State.RUNNING)

# By task, in a server with no broker.
_lanes: dict[str, Lane] = {}
_stopping = threading.Event()
_former_names: dict[str, str] = {}
_held: ContextVar[list[Job] | None] = ContextVar("held", default=None)


def named(
    name: str, *, formerly: str = "", pauses_s: Sequence[int] = PAUSES_S
) -> Callable[[Callable[[Job], None]], Task]:
    """Make a function of a job into a Celery task. Put it in an app's tasks.py; it must be safe to run twice.

    Rows and messages hold the name and outlive a release, so the job also answers to the name that it had `formerly`.
    Long work calls `job.report_progress` or `watchdog.note_progress`, or it is taken to have hung.
    """

    def register(work: Callable[[Job], None]) -> Task:
        def run(job_id: int) -> None:
            _run(job_id, work, pauses_s)

        if formerly:
            _former_names[name] = formerly
            shared_task(name=formerly)(run)
        return shared_task(name=name)(run)

    return register


def periodic(name: str) -> Callable[[Callable[[], None]], Task]:
    """A task that the clock orders. It has no row unless it hangs: then it becomes a job, to be retried and seen."""

    def register(work: Callable[[], None]) -> Task:
        def run(job_id: int | None = None) -> None:
            if job_id is not None:
                _run(job_id, lambda _job: work(), PAUSES_S)
                return
            with suppress(watchdog.Abandoned):
                attempts.run(name, work, LONGEST_SILENCE_S, partial(_make_a_job_of, name))
                # This round has done what a failed one could not.
                if (failed := Job.objects.filter(state=Job.State.FAILED, task=name)).exists():
                    failed.update(state=Job.State.DONE, error="")

        return shared_task(name=name)(run)

    return register


def task(work: Callable[[Job], None]) -> Task:
    """A job named after its module, which therefore must not move. Prefer `named`."""
    return named(f"{work.__module__}.{work.__name__}")(work)


def _name(task: Task | str) -> str:
    return task if isinstance(task, str) else str(task.name)


def rows_of(task: Task | str) -> QuerySet[Job]:
    """Under its name or its former one."""
    return Job.objects.filter(task__in={_name(task), _former_names.get(_name(task), _name(task))})


def enqueue(task: Task | str, station_id: int, **arguments: Any) -> Job:
    """A caller that must not import the task gives its name."""
    job = Job.objects.create(
        station_id=station_id,
        task=_name(task),
        arguments=arguments,
        request_id=request_ids.current(),
        due_at=timezone.now() + RESEND_AFTER,
    )
    transaction.on_commit(partial(_send_unless_held, job))
    return job


def enqueue_unless_waiting(task: Task | str, station_id: int, **arguments: Any) -> None:
    """For work that reads the newest data when it runs. However fast the changes come, the queue does not grow."""
    waiting = rows_of(task).filter(state=Job.State.QUEUED, attempts=0, arguments=arguments)
    # The update locks the row, so that no worker can begin it before the caller's change is committed.
    if not waiting.update(request_id=request_ids.current()):
        enqueue(task, station_id, **arguments)


@contextmanager
def held_back() -> Iterator[Callable[[], None]]:
    """Jobs that are committed meanwhile are sent by the function that this gives, or failing that by a sweep."""
    held: list[Job] = []

    def send() -> None:
        while held:
            job = held.pop(0)
            _send(job.task, job.pk)

    token = _held.set(held)
    try:
        yield send
    finally:
        _held.reset(token)


def paused() -> Q:
    """Jobs that wait out a long pause after a failed attempt."""
    return Q(state=Job.State.QUEUED, attempts__gt=0, due_at__gt=timezone.now() + RESEND_AFTER)


def retry(job: Job) -> bool:
    """False unless the job had failed, or is pausing after a failure."""
    failed, now = Job.objects.filter(Q(state=Job.State.FAILED) | paused(), pk=job.pk), timezone.now()
    if not failed.update(state=Job.State.QUEUED, attempts=0, created_at=now, due_at=now + RESEND_AFTER):
        return False
    transaction.on_commit(partial(_send_unless_held, job))
    return True


def sweep() -> None:
    """Send again whatever the broker lost or a dead worker left."""
    now = timezone.now()
    if (misdated := Job.objects.filter(_misdated(), state__in=OPEN)).exists():
        misdated.update(due_at=now)
    overdue = list(Job.objects.filter(state__in=OPEN, due_at__lte=now).order_by("due_at")[:SWEEP_BATCH])
    # With the workers away, sending again and again would only fill the broker.
    if overdue and settings.REDIS_URL and broker.backlog() not in range(SWEEP_BATCH):
        return
    for job in overdue:
        # Of several sweepers only the one that moves the date sends the job.
        unchanged = Job.objects.filter(pk=job.pk, state=job.state, due_at=job.due_at)
        if unchanged.update(state=Job.State.QUEUED, due_at=now + RESEND_AFTER) and not _send(job.task, job.pk):
            return
    expired = Job.objects.filter(state=Job.State.DONE, due_at__lt=now - KEEP_DONE)
    if expired.exists():
        expired.delete()


def _misdated() -> Q:
    """Due later than any lease or pause would make them: the clock was ahead, and has been put right."""
    latest = Job.lease_end() + CLOCKS_DIFFER_BY
    return Q(due_at__gt=latest) & (~paused() | Q(due_at__gt=latest + LONGEST_PAUSE))


def run_waiting() -> None:
    """Run every waiting job once, here and now, for commands that work without a server."""
    autodiscover_modules("tasks")
    last = 0
    while job := Job.objects.filter(state=Job.State.QUEUED, pk__gt=last).order_by("pk").first():
        Job.objects.filter(paused(), pk=job.pk).update(due_at=timezone.now())
        current_app.tasks[job.task](job.pk)
        last = job.pk


def start_runner() -> None:
    """In a web process: sweep, and without a broker also run the tasks, on threads."""
    if not settings.REDIS_URL:
        autodiscover_modules("tasks")
        _lanes.update({name: Lane(name) for name in current_app.tasks})
    repeat(sweep_by_the_clock.run, first_s=SWEEP_EVERY_S, every_s=SWEEP_EVERY_S)


def repeat(work: Callable[[], None], *, first_s: float, every_s: float) -> None:
    """On a thread of its own, until the process stops. A `periodic` task goes on after a round that hung."""

    def loop() -> None:
        pause_s, lane = first_s, Lane(work.__name__)
        while not _stopping.wait(pause_s):
            lane.submit(work, partial(_on_thread, work))
            pause_s = every_s

    threading.Thread(target=loop, name=work.__name__, daemon=True).start()


def stop_runner() -> None:
    """Let the running jobs finish, unless they are silent. The rest are still in the database at the next start."""
    _stopping.set()
    # Every lane is closed first, or one would go on to its next job while another is awaited.
    for lane in _lanes.values():
        lane.close()
    for lane in _lanes.values():
        lane.wait()


@periodic("stations.tasks.sweep")
def sweep_by_the_clock() -> None:
    sweep()


def _send_unless_held(job: Job) -> None:
    if (held := _held.get()) is None:
        _send(job.task, job.pk)
    else:
        held.append(job)


def _send(name: str, job_id: int) -> bool:
    try:
        if settings.REDIS_URL:
            current_app.send_task(name, [job_id], retry=False)
        elif _lanes:
            _lanes[name].submit(job_id, partial(_on_thread, lambda: current_app.tasks[name](job_id)))
    except Exception as error:
        logger.warning("Job %s was not sent and will be swept up: %s", job_id, error)
        return False
    return True


def _run(job_id: int, work: Callable[[Job], None], pauses_s: Sequence[int]) -> None:
    this = Job.objects.filter(pk=job_id)
    # A message that was sent twice must not cut a pause short.
    claimable = (Q(state=Job.State.QUEUED) & ~paused()) | Q(state=Job.State.RUNNING, due_at__lte=timezone.now())
    if not this.filter(claimable).update(state=Job.State.RUNNING, attempts=F("attempts") + 1, due_at=Job.lease_end()):
        return
    job = this.get()
    with request_ids.using(job.request_id), suppress(watchdog.Abandoned):
        _attempt(job, work, pauses_s)


def _attempt(job: Job, work: Callable[[Job], None], pauses_s: Sequence[int]) -> None:
    held, is_last = job.this_attempt(), job.attempts > len(pauses_s)

    def fail(cause: str, for_good: bool) -> None:
        held.update(
            state=Job.State.FAILED if for_good else Job.State.QUEUED,
            error=cause[:2000],
            due_at=timezone.now() + dt.timedelta(seconds=0 if for_good else pauses_s[job.attempts - 1]),
        )

    def renew() -> bool:
        return bool(held.update(due_at=Job.lease_end()))

    try:
        if job.attempts > len(pauses_s) + 1:
            raise attempts.Hopeless("its worker stopped or froze during the last attempt")
        attempts.run(
            job.task,
            partial(work, job),
            LONGEST_SILENCE_S * min(job.attempts, MAX_HUNG_ATTEMPTS),
            lambda cause: fail(cause, is_last or job.attempts >= MAX_HUNG_ATTEMPTS),
            renew,
        )
    except Exception as error:
        logger.exception("%s failed on attempt %s", job, job.attempts)
        fail(f"{type(error).__name__}: {error}", is_last or isinstance(error, attempts.Hopeless))
    else:
        held.update(state=Job.State.DONE, progress_pct=100, error="", due_at=timezone.now())


def _make_a_job_of(name: str, cause: str) -> None:
    """It belongs to the first station, which is the operator's."""
    station = Station.objects.order_by("pk").first()
    if station and not Job.objects.filter(task=name).exclude(state=Job.State.DONE).exists():
        Job.objects.create(station=station, task=name, attempts=1, error=cause, due_at=timezone.now())


def _on_thread(work: Callable[[], None]) -> None:
    close_old_connections()
    try:
        work()
    except (DatabaseError, InterfaceError) as error:
        logger.warning("The database did not answer; this is tried again later: %s", error)
    except Exception:
        logger.exception("Background work failed; this is tried again later")
