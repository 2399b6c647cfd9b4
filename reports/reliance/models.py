from django.db import models

from stations.access import Scoped


class InstrumentUse(Scoped):
    """An index of the frozen snapshots, which alone are the record: days on which a report relied on an instrument.

    A report that names no instrument has one row with no code, to show that its snapshot has been read.
    """

    station = models.ForeignKey("stations.Station", models.PROTECT, related_name="+", db_index=False)
    report = models.ForeignKey("reports.Report", models.PROTECT, related_name="instrument_uses", db_index=False)
    position = models.PositiveIntegerField()
    # An instrument's code cannot change once a sheet has named it.
    code = models.CharField(max_length=40, blank=True)
    first_day = models.DateField()
    last_day = models.DateField()
    # Otherwise the two days are only the earliest and the latest that it can have been.
    is_dated = models.BooleanField(default=False)
    calibrated = models.BooleanField(default=False)
    # With its dates, since the number of a cancelled certificate may be entered again.
    certificate = models.CharField(max_length=80, blank=True)
    calibrated_on = models.DateField(null=True)
    valid_until = models.DateField(null=True)

    class Meta:
        indexes = [models.Index(fields=["station", "code", "report"])]
        constraints = [models.UniqueConstraint(fields=["report", "position"], name="one_use_in_a_place")]

    def __str__(self) -> str:
        return f"{self.code} in {self.report_id}"
