import hashlib
from dataclasses import dataclass, field
from functools import lru_cache
from typing import TYPE_CHECKING, ClassVar, Self

from django.db import models
from django.utils.translation import pgettext_lazy

from standards.engine.pack.loading import load_pack
from standards.engine.pack.schema import Pack
from standards.upgrades.models import PackUpgrade as PackUpgrade
from standards.verification.models import Tick as Tick
from stations.access import STAFF, Scoped, ScopedQuerySet

if TYPE_CHECKING:
    from stations.models import User

PACKS_KEPT = 64


class EditionQuerySet(ScopedQuerySet["Edition"]):
    def visible_to(self, user: "User") -> Self:
        """The built-in editions and the station's own, which only its staff see before they are published."""
        found = self.filter(models.Q(station=None) | models.Q(station=user.station_id))
        return found if user.has_role(*STAFF) else found.exclude(published_at=None)


class EditionManager(models.Manager.from_queryset(EditionQuerySet)):  # type: ignore[misc]
    def get_queryset(self) -> EditionQuerySet:
        return super().get_queryset().defer("source")


class Edition(Scoped):
    """One exact text of a standard's pack. Inspections pin it, so it is never changed or deleted once published."""

    class State(models.TextChoices):
        CURRENT = "current", pgettext_lazy("edition", "In use")
        FORMER = "former", pgettext_lazy("edition", "Not in use")
        UNPUBLISHED = "unpublished", pgettext_lazy("edition", "Unpublished")
        COMPARISON = "comparison", pgettext_lazy("edition", "Comparison only")

    key = models.CharField(max_length=64)
    digest = models.CharField(max_length=64)
    source = models.TextField()
    # Empty for the editions that come with Tilth.
    station = models.ForeignKey("stations.Station", models.PROTECT, null=True, related_name="editions")
    # The edition that it was made from. Empty for a pack that was uploaded.
    based_on = models.ForeignKey("self", models.SET_NULL, null=True, related_name="+")
    note = models.TextField(blank=True)
    # Kept only to see what it would change: it can never be published.
    is_comparison = models.BooleanField(default=False)
    created_by = models.ForeignKey("stations.User", models.PROTECT, null=True, related_name="+", db_index=False)
    created_at = models.DateTimeField(auto_now_add=True)
    published_by = models.ForeignKey("stations.User", models.PROTECT, null=True, related_name="+", db_index=False)
    published_at = models.DateTimeField(null=True)
    # When the station stopped using it for new inspections.
    retired_at = models.DateTimeField(null=True)

    objects: ClassVar[EditionManager] = EditionManager()

    class Meta:
        base_manager_name = "objects"
        constraints = [
            models.UniqueConstraint(fields=["digest"], condition=models.Q(station=None), name="one_builtin_edition"),
            models.UniqueConstraint(fields=["station", "digest"], name="one_station_edition"),
            models.CheckConstraint(
                condition=models.Q(is_comparison=False) | models.Q(published_at=None), name="no_published_comparison"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.key} {self.short_digest}"

    @staticmethod
    def digest_of(source: str) -> str:
        return hashlib.sha256(source.encode()).hexdigest()

    @property
    def short_digest(self) -> str:
        return self.digest[:8]

    @property
    def is_own(self) -> bool:
        return self.station_id is not None

    @property
    def filename(self) -> str:
        return f"{self.key}-{self.short_digest}.yaml"

    @property
    def pack(self) -> Pack:
        return _parsed(ByDigest(self.digest, self))


class WorkingDraft(Scoped):
    """The changes that a station's staff have typed so far over one edition. Finishing it makes a new edition."""

    station = models.ForeignKey("stations.Station", models.PROTECT, related_name="+", db_index=False)
    based_on = models.ForeignKey(Edition, models.PROTECT, related_name="+")
    # What was typed, mistakes included, by the key of its blank.
    typed = models.JSONField(default=dict)
    revision = models.PositiveIntegerField(default=0)
    saved_by = models.ForeignKey("stations.User", models.PROTECT, related_name="+", db_index=False)
    saved_at = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["station", "based_on"], name="one_working_draft")]

    def __str__(self) -> str:
        return str(self.based_on)


@dataclass(frozen=True)
class ByDigest:
    """An edition never changes, so its parsed pack is found again by the digest, without loading the text."""

    digest: str
    edition: Edition = field(compare=False)


@lru_cache(maxsize=PACKS_KEPT)
def _parsed(wanted: ByDigest) -> Pack:
    return load_pack(wanted.edition.source, f"{wanted.edition.key}.yaml")
