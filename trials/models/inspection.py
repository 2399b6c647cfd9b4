import json
import uuid
from functools import cached_property
from typing import Any

from django.db import models
from django.utils.translation import pgettext_lazy

from standards.engine.numbers import exactjson
from standards.engine.pack.kinds import KindRules
from standards.engine.pack.schema import Pack
from standards.fitted_packs import fitted_to_setup
from stations.access import Scoped
from trials.models.kinds import NAMED_KIND, OfAKind
from trials.models.kinds import Kind as Kind


class State(models.TextChoices):
    DRAFT = "draft", pgettext_lazy("state", "In progress")
    SUBMITTED = "submitted", pgettext_lazy("state", "Submitted")
    REVIEWED = "reviewed", pgettext_lazy("state", "Reviewed")
    APPROVED = "approved", pgettext_lazy("state", "Approved")
    VOID = "void", pgettext_lazy("state", "Void")


class Verdict(models.TextChoices):
    PASS = "pass", pgettext_lazy("verdict", "Pass")
    FAIL = "fail", pgettext_lazy("verdict", "Fail")
    INCOMPLETE = "incomplete", pgettext_lazy("verdict", "Incomplete")


class Inspection(OfAKind, Scoped):
    manufacturer_path = "manufacturer"
    withheld_by = ("held_at",)

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    station = models.ForeignKey("stations.Station", models.PROTECT, related_name="inspections", db_index=False)
    # The station's running number for the work. A report has a number of its own.
    sequence = models.PositiveIntegerField()
    edition = models.ForeignKey("standards.Edition", models.PROTECT, related_name="inspections")
    manufacturer = models.ForeignKey("stations.Manufacturer", models.PROTECT, null=True, related_name="inspections")
    machine_model = models.ForeignKey("stations.MachineModel", models.PROTECT, null=True, related_name="inspections")
    # The inspection of the same machine that this one repeats after a repair.
    repeats = models.ForeignKey("self", models.PROTECT, null=True, related_name="repeated_by")
    # The record's keys that are not readings. Text, because a JSON column would pass its numbers through floats.
    setup_json = models.TextField()
    # Copied from the setup and the samples, for lists and search.
    model = models.CharField(max_length=200)
    serials = models.TextField(blank=True)
    search_text = models.TextField(default="")
    # Apart, since only the station's staff may search it.
    search_client = models.TextField(default="")

    state = models.CharField(max_length=10, choices=State, default=State.DRAFT)
    # Rises with every change to anything that the result or the report depends on.
    revision = models.PositiveIntegerField(default=1)
    result_revision = models.PositiveIntegerField(default=0)
    verdict = models.CharField(max_length=10, choices=Verdict, default=Verdict.INCOMPLETE)

    created_by = models.ForeignKey("stations.User", models.PROTECT, related_name="+")
    created_at = models.DateTimeField()
    changed_at = models.DateTimeField()
    # The revision last submitted, kept after a return: correcting what a supervisor has seen needs a reason.
    submitted_revision = models.PositiveIntegerField(default=0)
    signatures_needed = models.PositiveSmallIntegerField(default=2)
    submitted_by = models.ForeignKey("stations.User", models.PROTECT, null=True, related_name="+", db_index=False)
    submitted_at = models.DateTimeField(null=True)
    reviewed_by = models.ForeignKey("stations.User", models.PROTECT, null=True, related_name="+", db_index=False)
    reviewed_at = models.DateTimeField(null=True)
    approved_by = models.ForeignKey("stations.User", models.PROTECT, null=True, related_name="+", db_index=False)
    approved_at = models.DateTimeField(null=True)
    # A list of {"code", "subject", "reason"}.
    accepted_deviations = models.JSONField(default=list)
    # Why an approved inspection was opened again; empty if it never was.
    amendment_reason = models.TextField(blank=True)
    # Since when it is kept from its manufacturer, with its reports and all else that belongs to it.
    held_at = models.DateTimeField(null=True)

    # Who has the job, and the station's day by which the report is due. Neither result nor report depends on them.
    lead = models.ForeignKey("stations.User", models.PROTECT, null=True, related_name="+")
    due_on = models.DateField(null=True)

    request_key = models.CharField(max_length=64, blank=True)
    request_digest = models.CharField(max_length=64, blank=True)

    class Meta:
        ordering = ["-sequence"]
        constraints = [
            models.UniqueConstraint(fields=["station", "sequence"], name="one_inspection_of_a_number"),
            models.UniqueConstraint(
                fields=["station", "request_key"], condition=~models.Q(request_key=""), name="one_inspection_a_request"
            ),
        ]
        indexes = [
            models.Index(fields=["station", "state", "sequence"]),
            models.Index(fields=["station", "kind"], condition=NAMED_KIND, name="inspections_of_named_kinds"),
        ]

    def __str__(self) -> str:
        return f"{self.number} {self.model}"

    @property
    def number(self) -> str:
        return f"JY-{self.sequence:05d}"

    @property
    def chain_key(self) -> str:
        return f"inspection:{self.pk}"

    @property
    def pack(self) -> Pack:
        """With the ranges and counts that it takes from the product worked out."""
        pack = self.edition.pack
        return fitted_to_setup(pack, self.setup_json) if pack.fitted_formulas and self.setup_json else pack

    @property
    def kind_rules(self) -> KindRules:
        return self.edition.pack.kind(self.kind)

    @property
    def setup(self) -> dict[str, Any]:
        return dict(exactjson.loads(self.setup_json))

    @property
    def has_fresh_result(self) -> bool:
        return self.result_revision == self.revision

    @property
    def awaits_review(self) -> bool:
        return self.state == State.SUBMITTED and self.signatures_needed == 3

    @property
    def awaits_approval(self) -> bool:
        return self.state in (State.SUBMITTED, State.REVIEWED) and not self.awaits_review


class TeamMember(Scoped):
    """Somebody who works on an inspection beside its lead."""

    station_path = "inspection__station"

    inspection = models.ForeignKey(Inspection, models.PROTECT, related_name="team", db_index=False)
    person = models.ForeignKey("stations.User", models.PROTECT, related_name="+")

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["inspection", "person"], name="once_in_a_team")]

    def __str__(self) -> str:
        return f"{self.person_id} on {self.inspection_id}"


class SampleMachine(Scoped):
    station_path = "inspection__station"

    inspection = models.ForeignKey(Inspection, models.PROTECT, related_name="samples", db_index=False)
    # Drawing order, from 1.
    position = models.PositiveSmallIntegerField()
    serial = models.CharField(max_length=200, blank=True)
    made_on = models.DateField(null=True)
    # When a spare took this position. A reading based on an earlier revision may be of the machine that it replaced.
    swapped_revision = models.PositiveIntegerField(default=0)

    class Meta:
        ordering = ["position"]
        constraints = [models.UniqueConstraint(fields=["inspection", "position"], name="one_machine_in_a_place")]

    def __str__(self) -> str:
        return f"{self.position} {self.serial}"


class Result(models.Model):
    """The newest result that a worker has computed, apart from the inspection so that lists stay light."""

    inspection = models.OneToOneField(Inspection, models.PROTECT, primary_key=True, related_name="+")
    revision = models.PositiveIntegerField()
    payload = models.TextField()

    def __str__(self) -> str:
        return f"{self.inspection_id} revision {self.revision}"

    @cached_property
    def data(self) -> dict[str, Any]:
        return dict(json.loads(self.payload))
