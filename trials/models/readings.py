from typing import ClassVar

from django.db import models

RELIABILITY_SHEETS = ("shifts", "failures")


class Reading(models.Model):
    """One value written to one cell. Rows are only ever added: the newest for a cell is its value."""

    inspection = models.ForeignKey("trials.Inspection", models.PROTECT, related_name="readings", db_index=False)
    # Made by the device, so that a write sent twice is stored once.
    write_id = models.UUIDField()
    revision = models.PositiveIntegerField()
    # The address: see trials.entry.cells.
    sample = models.PositiveSmallIntegerField()
    sheet = models.CharField(max_length=64)
    row = models.CharField(max_length=240)
    column = models.CharField(max_length=64)
    # Exactly as read, "2.50" for 2.50. Empty clears the cell.
    value = models.TextField(blank=True)
    reason = models.TextField(blank=True)
    author = models.ForeignKey("stations.User", models.PROTECT, related_name="+", db_index=False)
    at = models.DateTimeField()

    objects: ClassVar[models.Manager["Reading"]] = models.Manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["inspection", "write_id"], name="one_reading_a_write")]
        indexes = [
            # Finds the inspections that name an instrument without reading every reading.
            models.Index(
                fields=["inspection"], condition=models.Q(column="instruments"), name="readings_of_instruments"
            ),
            # With these two, neither a save nor a result has to read through a logger's series.
            models.Index(fields=["inspection", "sheet", "sample", "row"], name="readings_by_place"),
            models.Index(fields=["inspection", "revision"], name="readings_by_revision"),
        ]

    def __str__(self) -> str:
        return f"sample {self.sample} {self.sheet}[{self.row}].{self.column} = {self.value}"


class MeasurementPointManager(models.Manager["Reading"]):
    def get_queryset(self) -> models.QuerySet[Reading]:
        return super().get_queryset().exclude(sheet__in=RELIABILITY_SHEETS).exclude(sheet__startswith="@")


class MeasurementPoint(Reading):
    """The readings taken at the points of site, field and bench sheets."""

    objects: ClassVar[MeasurementPointManager] = MeasurementPointManager()

    class Meta:
        proxy = True


class ReliabilityEventManager(models.Manager["Reading"]):
    def get_queryset(self) -> models.QuerySet[Reading]:
        return super().get_queryset().filter(sheet__in=RELIABILITY_SHEETS)


class ReliabilityEvent(Reading):
    """The readings of the reliability run: its shifts and failures."""

    objects: ClassVar[ReliabilityEventManager] = ReliabilityEventManager()

    class Meta:
        proxy = True
