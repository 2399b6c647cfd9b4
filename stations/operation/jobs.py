"""Jobs: committed with their cause, sent on commit, safe to run twice, and swept up when a message is lost."""

import datetime as dt
import logging
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from typing import Any

from celery import Task, current_app, shared_task
from django.conf import settings
from django.db import DatabaseError, InterfaceError, close_old_connections, connection, transaction
from django.db.models import F, Q, QuerySet
from django.utils import timezone
from django.utils.module_loading import autodiscover_modules

from stations import request_ids
from stations.models import Job
from stations.operation import broker

logger = logging.getLogger(__name__)

MAX_ATTEMPTS = 5
RESEND_AFTER = dt.timedelta(seconds=settings.JOB_LEASE_S / 2)
KEEP_DONE = dt.timedelta(days=2)
SWEEP_EVERY_S = 2
SWEEP_BATCH = 200
# After this a job counts as hung: its lease is left to end, unless it reports progress.
LONGEST_SILENCE_S = 15 * 60
OPEN = (Job.State.QUEUED, Job.State.RUNNING)

# By task, in a server with no broker. One thread each, since more would only take the interpreter from the requests.
_threads: dict[str, ThreadPoolExecutor] = {}
_stopping = threading.Event()
_former_names: dict[str, str] = {}


def named(name: str, *, formerly: str = "") -> Callable[[Callable[[Job], None]], Task]:
    """Make a function of a job into a Celery task. Put it in an app's tasks.py; it must be safe to run twice.

    Rows and messages hold the name and outlive a release, so the job also answers to the name that it had `formerly`.
    """

    def register(work: Callable[[Job], None]) -> Task:
        def run(job_id: int) -> None:
            _run(job_id, work)

        if formerly:
            _former_names[name] = formerly
            shared_task(name=formerly)(run)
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
    transaction.on_commit(lambda: _send(job.task, job.pk))
    return job


def enqueue_unless_waiting(task: Task | str, station_id: int, **arguments: Any) -> None:
    """For work that reads the newest data when it runs. However fast the changes come, the queue does not grow."""
    waiting = rows_of(task).filter(state=Job.State.QUEUED, attempts=0, arguments=arguments)
    # The update locks the row, so that no worker can begin it before the caller's change is committed.
    if not waiting.update(request_id=request_ids.current()):
        enqueue(task, station_id, **arguments)


def retry(job: Job) -> bool:
    """False unless the job had failed."""
    failed, now = Job.objects.filter(pk=job.pk, state=Job.State.FAILED), timezone.now()
    if not failed.update(state=Job.State.QUEUED, attempts=0, created_at=now, due_at=now + RESEND_AFTER):
        return False
    transaction.on_commit(lambda: _send(job.task, job.pk))
    return True


def sweep() -> None:
    """Send again whatever the broker lost or a dead worker left."""
    now = timezone.now()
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


def run_waiting() -> None:
    """Run every waiting job once, here and now, for commands that work without a server."""
    autodiscover_modules("tasks")
    last = 0
    while job := Job.objects.filter(state=Job.State.QUEUED, pk__gt=last).order_by("pk").first():
        current_app.tasks[job.task](job.pk)
        last = job.pk


def start_runner() -> None:
    """In a web process: sweep, and without a broker also run the tasks, on threads."""
    if not settings.REDIS_URL:
        autodiscover_modules("tasks")
        _threads.update({name: ThreadPoolExecutor(1, thread_name_prefix="job") for name in current_app.tasks})
    repeat(sweep, first_s=SWEEP_EVERY_S, every_s=SWEEP_EVERY_S)


def repeat(work: Callable[[], None], *, first_s: float, every_s: float) -> None:
    """On a thread of its own, until the process stops."""

    def loop() -> None:
        pause_s = first_s
        while not _stopping.wait(pause_s):
            _on_thread(work)
            pause_s = every_s

    threading.Thread(target=loop, name=work.__name__, daemon=True).start()


def stop_runner() -> None:
    """Let the running jobs finish. Those that wait are still in the database at the next start."""
    _stopping.set()
    # Every queue is emptied first, or one thread would go on to its next job while another is awaited.
    for thread in _threads.values():
        thread.shutdown(wait=False, cancel_futures=True)
    for thread in _threads.values():
        thread.shutdown()


def _send(name: str, job_id: int) -> bool:
    try:
        if settings.REDIS_URL:
            current_app.send_task(name, [job_id], retry=False)
        elif _threads:
            _threads[name].submit(_on_thread, lambda: current_app.tasks[name](job_id))
    except Exception as error:
        logger.warning("Job %s was not sent and will be swept up: %s", job_id, error)
        return False
    return True


def _run(job_id: int, work: Callable[[Job], None]) -> None:
    this = Job.objects.filter(pk=job_id)
    claimable = Q(state=Job.State.QUEUED) | Q(state=Job.State.RUNNING, due_at__lte=timezone.now())
    if not this.filter(claimable).update(state=Job.State.RUNNING, attempts=F("attempts") + 1, due_at=Job.lease_end()):
        return
    job = this.get()
    with request_ids.using(job.request_id), _keeping_lease(job):
        _attempt(job, work)


def _attempt(job: Job, work: Callable[[Job], None]) -> None:
    this = Job.objects.filter(pk=job.pk)
    try:
        if job.attempts > MAX_ATTEMPTS:
            raise RuntimeError("its worker stopped during each attempt")
        work(job)
    except Exception as error:
        logger.exception("%s failed on attempt %s", job, job.attempts)
        given_up = job.attempts >= MAX_ATTEMPTS
        this.filter(attempts=job.attempts).update(
            state=Job.State.FAILED if given_up else Job.State.QUEUED,
            error=f"{type(error).__name__}: {error}"[:2000],
            due_at=timezone.now() + dt.timedelta(seconds=0 if given_up else 2**job.attempts),
        )
    else:
        this.update(state=Job.State.DONE, progress_pct=100, error="", due_at=timezone.now())


@contextmanager
def _keeping_lease(job: Job) -> Iterator[None]:
    """The lease is renewed while the worker lives, so it can be short and a dead worker's job is soon taken over."""
    ended, deadline = threading.Event(), time.monotonic() + LONGEST_SILENCE_S
    held = Job.objects.filter(pk=job.pk, state=Job.State.RUNNING, attempts=job.attempts)

    def renew() -> None:
        while not ended.wait(settings.JOB_LEASE_S / 4) and time.monotonic() < deadline:
            with suppress(DatabaseError, InterfaceError):
                held.update(due_at=Job.lease_end())
            connection.close()

    threading.Thread(target=renew, name="lease", daemon=True).start()
    try:
        yield
    finally:
        ended.set()


def _on_thread(work: Callable[[], None]) -> None:
    close_old_connections()
    try:
        work()
    except (DatabaseError, InterfaceError) as error:
        logger.warning("The database did not answer; this is tried again later: %s", error)
    except Exception:
        logger.exception("Background work failed; this is tried again later")
