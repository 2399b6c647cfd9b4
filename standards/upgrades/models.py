from django.db import models


class PackUpgrade(models.Model):
    """A station has learnt that a built-in pack went from `base` to `builtin`, and what it did about it."""

    station = models.ForeignKey("stations.Station", models.PROTECT, related_name="+")
    base = models.ForeignKey("standards.Edition", models.PROTECT, related_name="+", db_index=False)
    builtin = models.ForeignKey("standards.Edition", models.PROTECT, related_name="+", db_index=False)
    created_at = models.DateTimeField(auto_now_add=True)
    # The last carrying over: from which of the station's editions, and into which.
    carried_from = models.ForeignKey("standards.Edition", models.SET_NULL, null=True, related_name="+")
    carried = models.ForeignKey("standards.Edition", models.SET_NULL, null=True, related_name="+")
    # Who decided to do without the upgrade's changes.
    kept_by = models.ForeignKey("stations.User", models.PROTECT, null=True, related_name="+", db_index=False)
    kept_at = models.DateTimeField(null=True)
    reason = models.TextField(blank=True)

    def __str__(self) -> str:
        return f"{self.base_id} → {self.builtin_id} at {self.station_id}"
