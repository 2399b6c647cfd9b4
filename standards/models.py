import hashlib

from django.db import models

from standards.engine.loading import load_pack
from standards.engine.schema import Pack

# An edition never changes, so its parsed pack can be kept for the life of the process.
_packs: dict[str, Pack] = {}


class EditionManager(models.Manager["Edition"]):
    def get_queryset(self) -> models.QuerySet["Edition"]:
        return super().get_queryset().defer("source")


class Edition(models.Model):
    """One exact text of a standard's pack. Inspections pin it, so it is never changed or deleted once published."""

    key = models.CharField(max_length=64)
    digest = models.CharField(max_length=64)
    source = models.TextField()
    # Empty for the editions that come with Tilth.
    station = models.ForeignKey("stations.Station", models.PROTECT, null=True, related_name="editions")
    created_at = models.DateTimeField(auto_now_add=True)
    published_at = models.DateTimeField(null=True)

    objects = EditionManager()

    class Meta:
        base_manager_name = "objects"
        constraints = [
            models.UniqueConstraint(fields=["digest"], condition=models.Q(station=None), name="one_builtin_edition"),
            models.UniqueConstraint(fields=["station", "digest"], name="one_station_edition"),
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
    def pack(self) -> Pack:
        if self.digest not in _packs:
            _packs[self.digest] = load_pack(self.source, f"{self.key}.yaml")
        return _packs[self.digest]
