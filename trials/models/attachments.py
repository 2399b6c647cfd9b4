from django.db import models

from stations.access import Scoped


class Attachment(Scoped):
    """A photo or a file. Removing one only marks it, so the record of what was once attached stays whole."""

    station_path = "inspection__station"

    inspection = models.ForeignKey("trials.Inspection", models.PROTECT, related_name="attachments", db_index=False)
    # Made by the device, so that an upload sent twice is stored once.
    upload_id = models.UUIDField()
    # What it shows: the inspection or a machine (no sheet), a check (its column) or a line of a log (its row).
    sample = models.PositiveSmallIntegerField(default=0)
    sheet = models.CharField(max_length=64, blank=True)
    row = models.CharField(max_length=240, blank=True)
    column = models.CharField(max_length=64, blank=True)

    name = models.CharField(max_length=200)
    caption = models.CharField(max_length=200, blank=True)
    media_type = models.CharField(max_length=40)
    size_bytes = models.PositiveIntegerField()
    digest = models.CharField(max_length=64)

    revision = models.PositiveIntegerField()
    added_by = models.ForeignKey("stations.User", models.PROTECT, related_name="+", db_index=False)
    added_at = models.DateTimeField()
    removed_by = models.ForeignKey("stations.User", models.PROTECT, null=True, related_name="+", db_index=False)
    removed_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["inspection", "upload_id"], name="one_attachment_an_upload")]

    def __str__(self) -> str:
        return self.name

    @property
    def is_photo(self) -> bool:
        return self.media_type.startswith("image/")
