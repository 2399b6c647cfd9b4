"""How the installation is doing, and the two things that can be done about it from a browser."""

import datetime as dt
import shutil
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from django.conf import settings
from django.db import connection, transaction
from django.db.models import Count, Min, Q, QuerySet
from django.http import Http404
from django.utils import timezone
from django.utils.translation import gettext as _

from stations import audit
from stations.access import Role, require
from stations.errors import Conflict
from stations.models import Job, User
from stations.operation import broker, jobs, mail
from stations.operation.backups import disks, taking
from stations.operation.backups import job as backup_job
from stations.operation.https import listening

KEEPERS = (Role.ADMIN, Role.OPERATOR)
MOST_LISTED = 50
LONG_WAIT = dt.timedelta(minutes=5)
OLD_BACKUP = dt.timedelta(days=2)
LOW_DISK_BYTES = 2**30
_DELAYED = Q(state__in=jobs.OPEN, error__startswith=f"{mail.MailDelayed.__name__}:")


@dataclass(frozen=True)
class Database:
    product: str
    answer_ms: float


@dataclass(frozen=True)
class Queue:
    # False when the server runs the jobs itself.
    has_broker: bool
    broker_answers: bool
    workers: list[str]
    open_jobs: int
    oldest_at: dt.datetime | None

    @property
    def is_stuck(self) -> bool:
        return self.oldest_at is not None and timezone.now() - self.oldest_at > LONG_WAIT

    @property
    def is_in_trouble(self) -> bool:
        return self.is_stuck or (self.has_broker and not self.workers)


@dataclass(frozen=True)
class FailedJob:
    id: int
    task: str
    failed_at: dt.datetime
    error: str
    request_id: str


@dataclass(frozen=True)
class DelayedJob:
    id: int
    task: str
    attempts: int
    next_at: dt.datetime
    error: str


@dataclass(frozen=True)
class Backup:
    taken_at: dt.datetime | None
    size_bytes: int | None
    # The server's own paths and errors are for the operator alone.
    path: str
    error: str
    has_failed: bool
    is_running: bool
    # Files that the database names and that the last backup found missing or corrupt.
    lacking_count: int = 0
    is_encrypted: bool = False
    shares_disk: bool = False

    @property
    def is_overdue(self) -> bool:
        return self.taken_at is None or abs(timezone.now() - self.taken_at) > OLD_BACKUP

    @property
    def is_in_trouble(self) -> bool:
        return self.has_failed or self.is_overdue or self.lacking_count > 0


@dataclass(frozen=True)
class Disk:
    free_bytes: int
    total_bytes: int

    @property
    def used_bytes(self) -> int:
        return self.total_bytes - self.free_bytes

    @property
    def is_low(self) -> bool:
        return self.free_bytes < LOW_DISK_BYTES


@dataclass(frozen=True)
class Status:
    database: Database
    queue: Queue
    failed_count: int
    failed_jobs: list[FailedJob]
    backup: Backup
    disk: Disk
    delayed_jobs: Sequence[DelayedJob] = ()

    @property
    def warnings(self) -> list[str]:
        queue = self.queue
        found = {
            _("Redis does not answer. Readings are still saved; results and reports wait until it is back."): (
                queue.has_broker and not queue.broker_answers
            ),
            _("No worker answers. Readings are still saved; results and reports wait until one is started."): (
                queue.broker_answers and not queue.workers
            ),
            _("Some jobs have waited for more than five minutes."): queue.is_stuck,
            _("Some jobs have failed. Remove the cause, then try them again."): self.failed_count > 0,
            _("Some mail could not be sent yet. It is tried again for about a day."): bool(self.delayed_jobs),
            _("The last automatic backup failed."): self.backup.has_failed,
            _(taking.UNSOUND) % {"count": self.backup.lacking_count}: self.backup.lacking_count > 0,
            _("There is no backup from the last two days."): self.backup.is_overdue,
            _("Less than 1 GB is free on the disk."): self.disk.is_low,
        }
        return [text for text, applies in found.items() if applies] + listening.warnings()

    @property
    def advice(self) -> list[str]:
        """Apart from the warnings: nothing has gone wrong, and a monitor must not ring for it day after day."""
        same_disk = _(
            "Backups are on the same disk as the data, and would be lost with it. "
            "Set TILTH_BACKUP_DIR to a folder on another disk, or copy them elsewhere regularly."
        )
        return [same_disk] if self.backup.shares_disk else []


def look(user: User) -> Status:
    require(user, *KEEPERS)
    failed = _failed(user)
    usage = shutil.disk_usage(Path(settings.DATA_DIR))
    return Status(
        database=_database(),
        queue=_queue(user),
        failed_count=failed.count(),
        failed_jobs=[_described(user, job) for job in failed.order_by("-due_at")[:MOST_LISTED]],
        delayed_jobs=[
            DelayedJob(job.pk, job.task, job.attempts, job.due_at, _cause(user, job))
            for job in _jobs(user).filter(_DELAYED).order_by("due_at")[:MOST_LISTED]
        ],
        backup=_backup(user),
        disk=Disk(usage.free, usage.total),
    )


@transaction.atomic
def retry(user: User, job_id: int | None = None) -> int:
    """One failed job, or all that the user sees. Returns how many were sent again."""
    require(user, *KEEPERS)
    chosen = _jobs(user).filter(pk=job_id) if job_id is not None else _failed(user)
    if job_id is not None and not chosen.exists():
        raise Http404
    # Mail whose next attempt is about to begin needs no push, and is no conflict.
    count = sum(jobs.retry(job) or chosen.filter(_DELAYED, pk=job.pk).exists() for job in chosen)
    if job_id is not None and not count:
        raise Conflict(_("This job has not failed."), code="wrong_state")
    if count:
        audit.log(user.station_id, user, "jobs retried", str(count))
    return count


@transaction.atomic
def back_up_now(user: User) -> None:
    """The archive stays on the server: it holds every station's work, which no one user may see."""
    require(user, Role.OPERATOR)
    audit.lock(audit.station_key(user.station_id), user.station_id)
    if not _backup_is_running():
        jobs.enqueue(backup_job.back_up_now, user.station_id)
        audit.log(user.station_id, user, "backup ordered", "")


def _jobs(user: User) -> QuerySet[Job]:
    return Job.objects.all() if user.is_operator else Job.objects.visible_to(user)


def _failed(user: User) -> QuerySet[Job]:
    return _jobs(user).filter(state=Job.State.FAILED)


def _described(user: User, job: Job) -> FailedJob:
    return FailedJob(job.pk, job.task, job.due_at, _cause(user, job), job.request_id)


def _cause(user: User, job: Job) -> str:
    # An error's text may quote data, so of another station's the operator sees only its kind.
    return job.error if job.station_id == user.station_id else job.error.partition(":")[0]


def _database() -> Database:
    began = time.perf_counter()
    with connection.cursor() as cursor:
        cursor.execute("SELECT 1")
    answer_ms = round(1000 * (time.perf_counter() - began), 1)
    return Database(f"{connection.display_name} {'.'.join(map(str, connection.get_database_version()))}", answer_ms)


def _queue(user: User) -> Queue:
    answers = bool(settings.REDIS_URL) and broker.backlog() is not None
    waiting = _jobs(user).filter(state__in=jobs.OPEN)
    # Mail that waits for its server does not mean that the queue is stuck.
    counts = waiting.aggregate(open_jobs=Count("pk"), oldest_at=Min("created_at", filter=~_DELAYED))
    return Queue(bool(settings.REDIS_URL), answers, broker.workers() if answers else [], **counts)


def _backup(user: User) -> Backup:
    log = taking.log()
    return Backup(
        taken_at=log.last.at if log.last else None,
        size_bytes=log.last.size_bytes if log.last else None,
        path=str(log.last.path) if log.last and user.is_operator else "",
        error=log.error if user.is_operator else "",
        has_failed=bool(log.error),
        is_running=_backup_is_running(),
        lacking_count=log.last.lacking_count if log.last else 0,
        is_encrypted=bool(log.last and log.last.is_encrypted),
        shares_disk=not user.station.is_demo and disks.shares_the_datas_disk(settings.BACKUP_DIR),
    )


def _backup_is_running() -> bool:
    return jobs.rows_of(backup_job.back_up_now).filter(state__in=jobs.OPEN).exists()
