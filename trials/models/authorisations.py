import datetime as dt

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from stations.access import Scoped


class Duty(models.TextChoices):
    TEST = "test", pgettext_lazy("duty", "Test")
    REVIEW = "review", pgettext_lazy("duty", "Review")
    APPROVE = "approve", pgettext_lazy("duty", "Approve")


class Authorisation(Scoped):
    """One person's right to one duty under one standard, in any edition. It can be ended, but stays on file."""

    class Standing(models.TextChoices):
        VALID = "valid", pgettext_lazy("authorisation", "In force")
        COMING = "coming", pgettext_lazy("authorisation", "Not yet in force")
        LAPSED = "lapsed", pgettext_lazy("authorisation", "Lapsed")
        REVOKED = "revoked", pgettext_lazy("authorisation", "Revoked")
        MISTAKE = "mistake", pgettext_lazy("authorisation", "Entered by mistake")

    station_path = "person__station"

    person = models.ForeignKey("stations.User", models.PROTECT, related_name="authorisations")
    standard = models.CharField(_("standard"), max_length=64)
    duty = models.CharField(_("authorised to"), max_length=10, choices=Duty)
    first_day = models.DateField(_("first day"))
    last_day = models.DateField(_("last day"), null=True, blank=True)
    grounds = models.CharField(pgettext_lazy("authorisation", "grounds"), max_length=200, blank=True)
    granted_by = models.ForeignKey("stations.User", models.PROTECT, related_name="+", db_index=False)
    granted_on = models.DateField()
    revoked_by = models.ForeignKey("stations.User", models.PROTECT, null=True, related_name="+", db_index=False)
    revoked_on = models.DateField(null=True)
    revocation_reason = models.TextField(blank=True)
    # Revoked as if it had never been granted.
    is_mistake = models.BooleanField(_("entered by mistake"), default=False)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"{self.person_id} may {self.duty} {self.standard}"

    def standing(self, today: dt.date) -> "Authorisation.Standing":
        if self.revoked_on:
            return self.Standing.MISTAKE if self.is_mistake else self.Standing.REVOKED
        if today < self.first_day:
            return self.Standing.COMING
        return self.Standing.LAPSED if self.last_day and self.last_day < today else self.Standing.VALID

    def covered(self, day: dt.date) -> bool:
        """For work already done: a revocation does not reach back, not even to the morning of its own day."""
        ends = (end for end in (self.last_day, self.revoked_on) if end)
        return not self.is_mistake and self.first_day <= day and all(day <= end for end in ends)
