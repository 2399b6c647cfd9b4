import datetime as dt

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from stations import request_ids, watchdog
from stations.access import Scoped


class Job(Scoped):
    """Work for a Celery task. The row is the truth; the broker's message is only a hint that it exists."""

    class State(models.TextChoices):
        QUEUED = "queued", _("Waiting")
        RUNNING = "running", _("Running")
        DONE = "done", _("Done")
        FAILED = "failed", _("Failed")

    station = models.ForeignKey("stations.Station", models.PROTECT, related_name="+", db_index=False)
    task = models.CharField(max_length=120)
    arguments = models.JSONField(default=dict)
    state = models.CharField(max_length=10, choices=State, default=State.QUEUED)
    attempts = models.PositiveSmallIntegerField(default=0)
    progress_pct = models.PositiveSmallIntegerField(default=0)
    error = models.TextField(blank=True)
    request_id = models.CharField(max_length=request_ids.MAX_LENGTH, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)
    # Waiting: when to send it again. Running: when its worker counts as dead. Ended: when it ended.
    due_at = models.DateTimeField()

    class Meta:
        indexes = [models.Index(fields=["state", "due_at"])]

    def __str__(self) -> str:
        return f"{self.task} #{self.pk}"

    @staticmethod
    def lease_end() -> dt.datetime:
        return timezone.now() + dt.timedelta(seconds=settings.JOB_LEASE_S)

    def this_attempt(self) -> "models.QuerySet[Job]":
        """Empty once another attempt has begun. A retry counts from 1 again, but has a new date.

        It may be queued: a sweep does that to a job that has kept the database locked for longer than a lease.
        """
        same = Job.objects.filter(pk=self.pk, attempts=self.attempts, created_at=self.created_at)
        return same.filter(state__in=(Job.State.QUEUED, Job.State.RUNNING))

    def report_progress(self, done: int, total: int) -> None:
        """Call it outside any transaction, or nobody sees it. It also renews the lease."""
        watchdog.note_progress()
        self.this_attempt().update(progress_pct=100 * done // max(total, 1), due_at=self.lease_end())
