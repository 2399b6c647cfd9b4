import uuid

from django.db import models
from django.utils.translation import pgettext_lazy

from stations.access import Scoped


class Paper(Scoped):
    """A file kept with an inspection, but no part of what is signed. Striking one only marks it."""

    class Purpose(models.TextChoices):
        FILED = "filed", pgettext_lazy("paper", "Filed later")
        OBJECTION = "objection", pgettext_lazy("paper", "Sent with an objection")
        ANSWER = "answer", pgettext_lazy("paper", "Sent with the answer to an objection")

    station_path = "inspection__station"
    # The station's own papers have no objection, so no path leads from them to a manufacturer.
    manufacturer_path = "objection__manufacturer"
    present_manufacturer_path = "inspection__manufacturer"
    withheld_by = ("inspection__held_at", "struck_at")

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    inspection = models.ForeignKey("trials.Inspection", models.PROTECT, related_name="papers")
    objection = models.ForeignKey("trials.Objection", models.PROTECT, null=True, related_name="papers")
    purpose = models.CharField(max_length=10, choices=Purpose)

    name = models.CharField(max_length=200)
    caption = models.CharField(max_length=200, blank=True)
    media_type = models.CharField(max_length=40)
    size_bytes = models.PositiveIntegerField()
    digest = models.CharField(max_length=64)

    added_by = models.ForeignKey("stations.User", models.PROTECT, related_name="+", db_index=False)
    added_at = models.DateTimeField()
    struck_by = models.ForeignKey("stations.User", models.PROTECT, null=True, related_name="+", db_index=False)
    struck_at = models.DateTimeField(null=True)
    struck_reason = models.TextField(blank=True)

    class Meta:
        ordering = ["added_at", "name"]

    def __str__(self) -> str:
        return self.name
