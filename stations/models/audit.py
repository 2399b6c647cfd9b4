import datetime as dt
import hashlib
import json
from functools import cached_property
from typing import Any

from django.db import models

from stations.access import Scoped


class AuditChain(Scoped):
    """The history of one inspection, or of one station's own affairs. Its head shows entries cut from the end."""

    key = models.CharField(max_length=64, primary_key=True)
    station = models.ForeignKey("stations.Station", models.PROTECT, related_name="+")
    length = models.PositiveIntegerField(default=0)
    head = models.CharField(max_length=64, blank=True)

    def __str__(self) -> str:
        return self.key


class AuditEntry(Scoped):
    station_path = "chain__station"

    chain = models.ForeignKey(AuditChain, models.PROTECT, related_name="entries", db_index=False)
    position = models.PositiveIntegerField()
    at = models.DateTimeField()
    actor = models.ForeignKey("stations.User", models.PROTECT, null=True, related_name="+", db_index=False)
    actor_name = models.CharField(max_length=80, blank=True)
    action = models.CharField(max_length=40)
    reason = models.TextField(blank=True)
    # Text and not a JSON column: the hash is over these very characters, on any database.
    payload = models.TextField()
    digest = models.CharField(max_length=64)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["chain", "position"], name="one_entry_in_a_place")]

    def __str__(self) -> str:
        return f"{self.chain_id} entry {self.position} ({self.action})"

    @cached_property
    def data(self) -> dict[str, Any]:
        return dict(json.loads(self.payload))

    def digest_after(self, previous: str) -> str:
        at = self.at.astimezone(dt.UTC).isoformat(timespec="microseconds")
        parts = [previous, self.chain_id, self.position, at, self.actor_id, self.actor_name, self.action, self.reason]
        return hashlib.sha256(json.dumps([*parts, self.payload], separators=(",", ":")).encode()).hexdigest()
