"""Rows are only ever added, and each keeps the name that its author then had."""

from typing import Any

from django.db import models
from django.utils import timezone
from django.utils.translation import pgettext_lazy

from stations.access import Scoped
from stations.models import User


class Stated(Scoped):
    station = models.ForeignKey("stations.Station", models.PROTECT, related_name="+")
    by = models.ForeignKey("stations.User", models.PROTECT, related_name="+", db_index=False)
    by_name = models.CharField(max_length=80)
    at = models.DateTimeField(default=timezone.now)
    remark = models.TextField(blank=True)

    class Meta:
        abstract = True

    @staticmethod
    def now_by(user: User) -> dict[str, Any]:
        return {"station_id": user.station_id, "by": user, "by_name": user.name}


class Tick(Stated):
    """One part of an edition, held against the station's paper copy. The newest for a part stands."""

    class Finding(models.TextChoices):
        MATCHES = "matches", pgettext_lazy("tick", "Matches")
        DIFFERS = "differs", pgettext_lazy("tick", "Does not match")
        UNCHECKED = "unchecked", pgettext_lazy("tick", "Not checked")

    edition = models.ForeignKey("standards.Edition", models.CASCADE, related_name="+")
    # `identity`, `plan`, `tests`, or `items.` and an item's key.
    part = models.CharField(max_length=50)
    finding = models.CharField(max_length=10, choices=Finding)
    # The edition on which it was made, in words, if that has since been discarded.
    made_on = models.TextField(blank=True)

    def __str__(self) -> str:
        return f"{self.part} {self.finding}"


class StationExample(Stated):
    """A worked example of the station's own, as it was written for its edition."""

    edition = models.ForeignKey("standards.Edition", models.CASCADE, related_name="+")
    # Stays the same when the example is handed on from an edition that is discarded.
    key = models.CharField(max_length=50)
    # The engine's `Example`, as exact JSON.
    text = models.TextField()
    # The number of the inspection or the name of the file that gave the readings. Empty if they were typed.
    taken_from = models.TextField(blank=True)

    def __str__(self) -> str:
        return self.key


class ExampleDecision(Stated):
    """That an example is withdrawn, or that exactly these faults of it are accepted."""

    edition = models.ForeignKey("standards.Edition", models.CASCADE, related_name="+")
    example = models.CharField(max_length=50)
    withdraws = models.BooleanField(default=False)
    faults = models.JSONField(default=list)

    def __str__(self) -> str:
        return self.example


class ExampleRun(Scoped):
    """How an edition's examples came out under one release."""

    class Occasion(models.TextChoices):
        PUBLISHING = "publishing", pgettext_lazy("examples run", "On publishing")
        RELEASE = "release", pgettext_lazy("examples run", "First under this release")
        CHANGE = "change", pgettext_lazy("examples run", "After a change")

    station = models.ForeignKey("stations.Station", models.PROTECT, related_name="+")
    edition = models.ForeignKey("standards.Edition", models.CASCADE, related_name="+")
    release = models.CharField(max_length=60)
    occasion = models.CharField(max_length=10, choices=Occasion)
    at = models.DateTimeField(default=timezone.now)
    count = models.PositiveSmallIntegerField()
    # Those that differ or cannot be read, and that nobody has dealt with.
    open_count = models.PositiveSmallIntegerField()
    is_latest = models.BooleanField(default=True)

    def __str__(self) -> str:
        return f"{self.edition_id} under {self.release}"


class VerificationRecord(Stated):
    """What a supervisor confirmed, worded in both languages as it was then."""

    edition = models.ForeignKey("standards.Edition", models.SET_NULL, null=True, related_name="+")
    standard = models.CharField(max_length=64)
    sequence = models.PositiveIntegerField()
    release = models.CharField(max_length=60)
    is_clear = models.BooleanField()
    # Tells whether anything has changed since.
    state = models.CharField(max_length=16)
    snapshot = models.JSONField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["station", "sequence"], name="one_verification_number")]

    def __str__(self) -> str:
        return self.number

    @property
    def number(self) -> str:
        return f"YZ-{self.sequence:04d}"


class CurrencyCheck(Stated):
    """Whether a standard is still current. The newest for its number stands."""

    class Answer(models.TextChoices):
        CURRENT = "current", pgettext_lazy("standard", "Still current")
        REPLACED = "replaced", pgettext_lazy("standard", "Replaced")
        WITHDRAWN = "withdrawn", pgettext_lazy("standard", "Withdrawn")

    standard = models.CharField(max_length=64)
    # The number that was looked up, so that the answer ends with an edition of another.
    number = models.TextField()
    answer = models.CharField(max_length=10, choices=Answer)
    replaced_by = models.CharField(max_length=120, blank=True)

    def __str__(self) -> str:
        return f"{self.number} {self.answer}"
