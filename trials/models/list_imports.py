import uuid

from django.db import models
from django.utils.translation import gettext_lazy as _

from stations.access import Scoped


class ListImport(Scoped):
    """One of the station's own lists on its way in. The file is never kept, since it may hold passwords."""

    class Kind(models.TextChoices):
        INSTRUMENTS = "instruments", _("Import instruments")
        MANUFACTURERS = "manufacturers", _("Import manufacturers")
        STAFF = "staff", _("Import staff")

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    station = models.ForeignKey("stations.Station", models.PROTECT, related_name="+", db_index=False)
    # Nobody else sees it.
    uploader = models.ForeignKey("stations.User", models.PROTECT, related_name="+", db_index=False)
    kind = models.CharField(max_length=20, choices=Kind)
    name = models.CharField(max_length=200)
    created_at = models.DateTimeField(auto_now_add=True)
    # See trials.moving_in.reading.worksheets. Emptied when the list is imported.
    worksheets = models.JSONField(default=list)
    # Of the worksheets, by which the same list is known again.
    digest = models.CharField(max_length=64, blank=True)
    # Each is what a person decided: `said`, in words, and the `choices` that it made.
    steps = models.JSONField(default=list)
    # Rises with each step and each undoing, so that a form that arrives twice counts once.
    turn = models.PositiveIntegerField(default=1)
    # How many were new, changed and the same. Empty until it is imported.
    counts = models.JSONField(default=dict)

    def __str__(self) -> str:
        return self.name

    @property
    def is_done(self) -> bool:
        return bool(self.counts)
