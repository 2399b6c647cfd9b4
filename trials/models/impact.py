"""What is worked out from past inspections. None of it is official."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from stations.access import Scoped
from stations.models import Job
from trials.models.inspection import Verdict
from trials.models.kinds import MAX_KIND_LENGTH


class ImpactRun(Scoped):
    """The station's approved inspections of one standard, judged again under another edition."""

    station = models.ForeignKey("stations.Station", models.PROTECT, related_name="+")
    edition = models.ForeignKey("standards.Edition", models.CASCADE, related_name="impact_runs")
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")
    created_by = models.ForeignKey("stations.User", models.PROTECT, related_name="+", db_index=False)
    created_at = models.DateTimeField(auto_now_add=True)
    finished_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"impact run {self.pk}"

    @property
    def state(self) -> Job.State:
        return Job.State.DONE if self.finished_at else Job.State(self.job.state) if self.job else Job.State.FAILED

    @property
    def progress_pct(self) -> int:
        return 100 if self.finished_at else self.job.progress_pct if self.job else 0


class ImpactFinding(Scoped):
    station_path = "run__station"

    class Effect(models.TextChoices):
        VERDICT = "verdict", _("The verdict would change")
        UNFIT = "unfit", _("The record does not fit")
        ITEMS = "items", _("Only items would change")
        NONE = "none", _("No change")

    run = models.ForeignKey(ImpactRun, models.CASCADE, related_name="findings", db_index=False)
    inspection = models.ForeignKey("trials.Inspection", models.PROTECT, related_name="+", db_index=False)
    effect = models.CharField(max_length=10, choices=Effect)
    verdict = models.CharField(max_length=10, choices=Verdict)
    # Empty where the record does not fit the edition.
    new_verdict = models.CharField(max_length=10, choices=Verdict, blank=True)
    # A list of {"zh", "en"}.
    reasons = models.JSONField(default=list)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["run", "inspection"], name="one_finding_an_inspection")]

    def __str__(self) -> str:
        return f"{self.inspection_id}: {self.effect}"


class ApprovedFigures(Scoped):
    """The little that statistics need of an approved result, so that they never read the results themselves."""

    manufacturer_path = "inspection__manufacturer"
    withheld_by = ("inspection__held_at",)

    inspection = models.OneToOneField("trials.Inspection", models.PROTECT, primary_key=True, related_name="+")
    station = models.ForeignKey("stations.Station", models.PROTECT, related_name="+")
    standard = models.CharField(max_length=64)
    kind = models.CharField(max_length=MAX_KIND_LENGTH)
    passed = models.BooleanField()
    # These three are of the first approval, in the station's time: an amendment does not move them.
    year = models.PositiveSmallIntegerField()
    days_in_all = models.PositiveIntegerField()
    days_to_sign = models.PositiveIntegerField()
    # Item keys, separated by spaces.
    failed_items = models.TextField(blank=True)
    # By name: the judged figure nearest to failing, as it is displayed.
    figures = models.JSONField(default=dict)

    def __str__(self) -> str:
        return f"figures of {self.inspection_id}"
