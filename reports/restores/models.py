import datetime as dt

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from stations.access import Scoped
from trials.models import Verdict
from trials.models.kinds import OfAKind


class Step(models.TextChoices):
    NUMBERS = "numbers", _("The highest numbers given out")
    REPORTS = "reports", _("Reports withdrawn or superseded since")
    PEOPLE = "people", _("People who have left")
    TOKENS = "tokens", _("API tokens revoked since")
    KEYS = "keys", _("The signing key")
    REGISTERS = "registers", _("Authorisations, instruments and editions")
    PHONES = "phones", _("Phones to bring online")


class Restore(Scoped):
    """What one restore meant for one station. It outlives later restores."""

    station = models.ForeignKey("stations.Station", models.PROTECT, related_name="+")
    taken_at = models.DateTimeField()
    restored_at = models.DateTimeField()
    # Each a list of sentences, by language: what newer data there was, what was carried over, and what is lost.
    found = models.JSONField(default=list)
    carried = models.JSONField(default=list)
    lost = models.JSONField(default=list)
    # By action, how many of the station's audit entries are lost that no sentence tells of.
    lost_actions = models.JSONField(default=dict)
    # By inspection, how many `readings` and `files` it lost, and `head`, the digest of its last lost audit entry.
    lost_work = models.JSONField(default=dict)
    # By table, the highest id given out. A backup does not hold a table's counter.
    last_ids = models.JSONField(default=dict)

    # The newer data was not all in hand, and the checklist is not yet done.
    is_open = models.BooleanField(default=False)
    # Something shows that work went on after the backup, so this was no move to another machine.
    shows_loss = models.BooleanField(default=False)
    # Reports may be about of which nothing is known here.
    may_lack_reports = models.BooleanField(default=False)
    # By step of the checklist, who did it.
    done = models.JSONField(default=dict)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"restore of {self.restored_at:%Y-%m-%d %H:%M}"

    @property
    def period(self) -> dict[str, str]:
        return {"taken": self._local(self.taken_at), "restored": self._local(self.restored_at)}

    def _local(self, moment: dt.datetime) -> str:
        return f"{moment.astimezone(self.station.zone):%Y-%m-%d %H:%M}"


class LostReport(OfAKind, Scoped):
    """A report that was issued after the backup. Only what its QR code must answer is kept."""

    class Status(models.TextChoices):
        VALID = "valid", pgettext_lazy("report", "Valid")
        SUPERSEDED = "superseded", pgettext_lazy("report", "Superseded")
        WITHDRAWN = "withdrawn", pgettext_lazy("report", "Withdrawn")

    id = models.UUIDField(primary_key=True)
    # Empty if the whole station is lost.
    station = models.ForeignKey("stations.Station", models.PROTECT, null=True, related_name="+")
    # The inspection may be lost too.
    inspection_id = models.UUIDField(db_index=True)
    token = models.CharField(max_length=32, unique=True)
    year = models.PositiveSmallIntegerField()
    serial = models.PositiveIntegerField()
    number = models.CharField(max_length=60)
    issued_on = models.DateField()
    verdict = models.CharField(max_length=10, choices=Verdict)
    model = models.CharField(max_length=200)
    maker = models.CharField(max_length=200, blank=True)
    has_certificate = models.BooleanField()
    # By language, reports.public.printed_facts.
    printed = models.JSONField()

    status = models.CharField(max_length=10, choices=Status)
    ended_on = models.DateField(null=True)
    withdrawal_reason = models.TextField(blank=True)
    successor_number = models.CharField(max_length=60, blank=True)

    class Meta:
        ordering = ["-year", "-serial"]

    def __str__(self) -> str:
        return self.number

    @property
    def is_valid(self) -> bool:
        return self.status == self.Status.VALID


class LostDocument(models.Model):
    """The hash of a PDF that was handed out after the backup, so that it is not taken for a forgery."""

    # Of a report, lost or not.
    report_id = models.UUIDField()
    sha256 = models.CharField(max_length=64)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["report_id", "sha256"], name="one_lost_document")]

    def __str__(self) -> str:
        return self.sha256
