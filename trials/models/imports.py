import uuid

from django.db import models
from django.utils.translation import pgettext_lazy

from stations.access import Scoped
from stations.models import Job


class Import(Scoped):
    """A file on its way into an inspection: read, previewed, perhaps corrected, and then taken whole or not at all."""

    class State(models.TextChoices):
        READING = "reading", pgettext_lazy("import", "Being read")
        REFUSED = "refused", pgettext_lazy("import", "Needs correcting")
        READY = "ready", pgettext_lazy("import", "Ready to import")
        IMPORTING = "importing", pgettext_lazy("import", "Being imported")
        DONE = "done", pgettext_lazy("import", "Imported")

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    station = models.ForeignKey("stations.Station", models.PROTECT, related_name="+", db_index=False)
    # Empty while a file that makes a new inspection has not made it yet.
    inspection = models.ForeignKey("trials.Inspection", models.PROTECT, null=True, related_name="imports")
    name = models.CharField(max_length=200)
    sha256 = models.CharField(max_length=64)
    size = models.PositiveIntegerField()
    # Who last uploaded, corrected or confirmed it, and in which language. A job acts in their name.
    user = models.ForeignKey("stations.User", models.PROTECT, related_name="+", db_index=False)
    language = models.CharField(max_length=10)
    created_at = models.DateTimeField(auto_now_add=True)

    # Empty for a whole workbook.
    sheet = models.CharField(max_length=64, blank=True)
    # 0 for all machines. Empty for a workbook, and where the file says which.
    sample = models.PositiveSmallIntegerField(null=True)
    # For a log: add to its rows instead of replacing them.
    keep = models.BooleanField(default=False)
    # The fields of trials.importing.spreadsheets.choices.Choices, and `machines`.
    mapping = models.JSONField(default=dict)
    # The steps that made the mapping: see trials.importing.decisions. Release 1 kept none.
    decisions = models.JSONField(default=list)
    # Whether the next reading looks for a remembered layout, and a copy of the one that was applied.
    seeks_layout = models.BooleanField(default=False)
    layout = models.JSONField(default=dict)
    # Given with the confirmation: why, the ids of the assumptions that a person ticked, and whether to remember.
    reason = models.TextField(blank=True)
    confirmed = models.JSONField(default=list)
    remembers = models.BooleanField(default=False)

    state = models.CharField(max_length=10, choices=State, default=State.READING)
    # Rises whenever work is asked for, so that the answer to an earlier request is dropped.
    turn = models.PositiveIntegerField(default=1)
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")
    # See trials.importing.import_plans.Plan.preview.
    preview = models.JSONField(default=dict)
    # See trials.importing.pictures.
    picture = models.JSONField(default=dict)

    class Meta:
        ordering = ["-created_at"]

    def __str__(self) -> str:
        return self.name

    @property
    def has_failed(self) -> bool:
        """Its job gave up, through no fault of the file."""
        return self.job is not None and self.job.state == Job.State.FAILED

    @property
    def is_busy(self) -> bool:
        return self.state in (self.State.READING, self.State.IMPORTING) and not self.has_failed

    @property
    def progress_pct(self) -> int:
        return (self.job.progress_pct if self.job else 0) if self.is_busy else 100


class ImportLayout(Scoped):
    """How a station reads one of its own forms. It holds nothing of what was written on any one copy."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    station = models.ForeignKey("stations.Station", models.PROTECT, related_name="+", db_index=False)
    standard = models.CharField(max_length=64)
    sheet = models.CharField(max_length=64)
    # Of the headings and units, by position.
    signature = models.CharField(max_length=128)
    headings = models.JSONField(default=list)
    mapping = models.JSONField(default=dict)
    # The assumptions that were confirmed as they stood, and the columns that had a tare subtracted.
    accepted = models.JSONField(default=list)
    tared = models.JSONField(default=list)
    # The file that it was learnt from, and who confirmed that.
    name = models.CharField(max_length=200)
    user = models.ForeignKey("stations.User", models.PROTECT, related_name="+", db_index=False)
    remembered_at = models.DateTimeField()
    used_at = models.DateTimeField()

    class Meta:
        ordering = ["-used_at"]
        constraints = [
            models.UniqueConstraint(fields=["station", "standard", "sheet", "signature"], name="one_layout_of_a_form")
        ]

    def __str__(self) -> str:
        return self.name
