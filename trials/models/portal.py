from typing import Self

from django.core.validators import MaxLengthValidator
from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from stations.access import Scoped, ScopedQuerySet
from stations.models import User
from trials.models.inspection import Inspection
from trials.models.inspection import State as InspectionState
from trials.models.kinds import MAX_KIND_LENGTH, Kind, OfAKind


class Correspondence(Scoped):
    """Something that a manufacturer has written to the station, and the station's answer."""

    station_path = "manufacturer__station"
    manufacturer_path = "manufacturer"
    withheld_by = ("inspection__held_at",)

    manufacturer = models.ForeignKey("stations.Manufacturer", models.PROTECT, related_name="+")
    sent_by = models.ForeignKey("stations.User", models.PROTECT, related_name="+", db_index=False)
    sent_at = models.DateTimeField()
    answer = models.TextField(blank=True)
    answered_by = models.ForeignKey("stations.User", models.PROTECT, null=True, related_name="+", db_index=False)
    answered_at = models.DateTimeField(null=True)

    class Meta:
        abstract = True
        ordering = ["-pk"]

    @property
    def own_inspection(self) -> Inspection | None:
        """None also if the station has since given the inspection to another manufacturer."""
        linked: Inspection | None = self.inspection  # type: ignore[attr-defined]
        return linked if linked and linked.manufacturer_id == self.manufacturer_id else None


class RequestQuerySet(ScopedQuerySet["InspectionRequest"]):
    def visible_to(self, user: User) -> Self:
        """That somebody else wants its machine inspected is not for the manufacturer to learn here."""
        rows = super().visible_to(user)
        return rows.filter(client="") if user.is_manufacturer else rows


class InspectionRequest(Correspondence, OfAKind):
    class State(models.TextChoices):
        OPEN = "open", pgettext_lazy("request", "Waiting for an answer")
        ACCEPTED = "accepted", pgettext_lazy("request", "Accepted")
        DECLINED = "declined", pgettext_lazy("request", "Declined")
        WITHDRAWN = "withdrawn", pgettext_lazy("request", "Withdrawn")

    # The states in which it waits for the station, until it has an inspection.
    UNSETTLED = (State.OPEN, State.ACCEPTED)

    # Its place among the station's requests, given under the lock of the station's chain.
    sequence = models.PositiveIntegerField(default=0)
    standard = models.CharField(_("standard"), max_length=64)
    kind = models.CharField(_("kind of inspection"), max_length=MAX_KIND_LENGTH, default=Kind.TYPE)
    model = models.CharField(_("model designation"), max_length=200)
    wanted_by = models.DateField(_("report wanted by"), null=True, blank=True)
    message = models.TextField(_("message to the station"), blank=True, validators=[MaxLengthValidator(2000)])
    state = models.CharField(max_length=10, choices=State, default=State.OPEN)
    inspection = models.ForeignKey("trials.Inspection", models.PROTECT, null=True, related_name="requests")
    # Taken down at the station, by the person in `sent_by`.
    is_logged = models.BooleanField(default=False)
    # Empty if the manufacturer itself is the client.
    client = models.CharField(_("client, if not the manufacturer"), max_length=200, blank=True)
    client_address = models.CharField(_("client's address"), max_length=200, blank=True)
    contact = models.CharField(_("contact person"), max_length=80, blank=True)
    phone = models.CharField(_("telephone"), max_length=40, blank=True)
    # A key of the setup's categories.
    category = models.CharField(max_length=20, default="commissioned")

    objects = RequestQuerySet.as_manager()  # type: ignore[misc]

    def __str__(self) -> str:
        return f"{self.manufacturer} {self.model}"

    @property
    def number(self) -> str:
        return f"WT-{self.sequence:05d}"

    @property
    def awaits_station(self) -> bool:
        """Also once its inspection is void, since the client still has no report."""
        return self.state in self.UNSETTLED and (not self.inspection or self.inspection.state == InspectionState.VOID)

    @property
    def calls_for_hold(self) -> bool:
        """Whether its next inspection is kept from the manufacturer, as a voided one may have been."""
        return bool(self.client or (self.inspection and self.inspection.held_at))


class Objection(Correspondence):
    present_manufacturer_path = "inspection__manufacturer"

    class State(models.TextChoices):
        OPEN = "open", pgettext_lazy("objection", "Waiting for an answer")
        UPHELD = "upheld", pgettext_lazy("objection", "Upheld")
        REJECTED = "rejected", pgettext_lazy("objection", "Not upheld")

    inspection = models.ForeignKey("trials.Inspection", models.PROTECT, related_name="objections")
    # The inspection's number and model when the objection was raised.
    subject = models.CharField(max_length=220)
    text = models.TextField()
    state = models.CharField(max_length=10, choices=State, default=State.OPEN)

    def __str__(self) -> str:
        return self.subject
