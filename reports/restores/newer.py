"""Newer data beside the restored database, and which of the two knows better.

The audit chains decide that, not the clock: what one side has logged and the other lacks is news to the other.
Both have news when the backup comes from work that an earlier restore set aside.
"""

import json
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable
from contextlib import suppress
from functools import cached_property
from typing import Any

from django.db.models import Model

from reports.restores.models import Restore
from stations import audit
from stations.models import AuditChain, AuditEntry, Station, User
from stations.operation import mail
from stations.operation.backups import traces
from stations.operation.backups.traces import M, Trace

CARRIED_OVER = "恢复备份时沿用 Carried over at a restore"
# Of an inspection's chain. The entries of its readings are too many to hold.
_STEPS = (
    *("submitted", "reviewed", "returned", "voided", "withdrawn", "superseded", "amendment opened", "setup changed"),
    *("held back", "released", "paper struck"),
)

About = Callable[[dict[str, Any]], Any]


class Newer:
    def __init__(self, trace: Trace) -> None:
        self.trace = trace
        self._tables: dict[type[Model], list[Any]] = {}
        # By chain: the entries that the restored database lacks, how many of each action, and the readings in them.
        self.news: dict[str, list[AuditEntry]] = defaultdict(list)
        self.counts: dict[str, Counter[str]] = {}
        self.readings: Counter[str] = Counter()
        self._ours = AuditChain.objects.in_bulk()
        self._theirs = {chain.key: chain for chain in self.rows(AuditChain)}
        # By chain, how many entries both have.
        self._shared: Counter[str] = Counter()
        self._compare_chains()

    def rows(self, model: type[M]) -> list[M]:
        if model not in self._tables:
            self._tables[model] = list(self.trace.rows(model))
        return self._tables[model]

    @cached_property
    def station_ids(self) -> set[int]:
        """Those that are the same station in both. Neither an audit entry nor a salted hash is ever made twice."""
        ours = set(User.objects.exclude(password="").values_list("station", "password"))
        same = {user.station_id for user in self.rows(User) if (user.station_id, user.password) in ours}
        stations = Station.objects.values_list("pk", flat=True)
        return same | {pk for pk in stations if self._shared[audit.station_key(pk)]}

    def has_news(self, station_id: int) -> bool:
        chains = (self._theirs.get(key) or self._ours.get(key) for key in self.counts)
        return any(chain and chain.station_id == station_id for chain in chains)

    def head_of(self, key: str) -> str:
        return self._theirs[key].head if key in self._theirs else ""

    def lacks_entries(self, station_id: int) -> bool:
        return any(self._is_longer_here(key) for key, chain in self._ours.items() if chain.station_id == station_id)

    def only_here(self, key: str, actions: Collection[str]) -> list[AuditEntry]:
        if not self._is_longer_here(key):
            return []
        return list(AuditEntry.objects.filter(chain=key, position__gt=self._shared[key], action__in=actions))

    def _is_longer_here(self, key: str) -> bool:
        if key not in self._ours:
            return False
        if self.trace.is_partial:
            return key in self._theirs and self._theirs[key].length < self._ours[key].length
        return self._shared[key] < self._ours[key].length

    def _compare_chains(self) -> None:
        for key, chain in self._theirs.items():
            if key in self._ours and self._ours[key].head == chain.head:
                self._shared[key] = chain.length
        alike = set(self._shared)
        digests: dict[str, set[str]] = {}
        for row in self.trace.values(AuditEntry):
            if (key := row["chain_id"]) in alike:
                continue
            if key not in digests:
                digests[key] = set(AuditEntry.objects.filter(chain=key).values_list("digest", flat=True))
            if row["digest"] in digests[key]:
                self._shared[key] = max(self._shared[key], row["position"])
                continue
            self.counts.setdefault(key, Counter())[row["action"]] += 1
            with suppress(AttributeError, TypeError, ValueError):
                self.readings[key] += len(json.loads(row["payload"]).get("readings", ()))
                if key.startswith("station:") or row["action"] in _STEPS:
                    self.news[key].append(traces.instance(AuditEntry, row))


class Since:
    """One station's part of the newer data, and the record of what is done about it."""

    def __init__(self, newer: Newer, restore: Restore) -> None:
        self.newer, self.restore, self.station = newer, restore, restore.station
        self.chain_key = audit.station_key(self.station.pk)

    def rows(self, model: type[M]) -> list[M]:
        """Of a table that names its station."""
        return [row for row in self.newer.rows(model) if row.serializable_value("station") == self.station.pk]

    def last(self, actions: Collection[str], about: About = bool, chain: str = "") -> AuditEntry | None:
        """The newest such entry that the restored database lacks."""
        return _last(self.newer.news.get(chain or self.chain_key, ()), actions, about)

    def prevails(self, actions: Collection[str], about: About = bool, chain: str = "") -> bool:
        """Whether the newer data's word on this stands: it does unless the backup holds a later one."""
        ours = _last(self.newer.only_here(chain or self.chain_key, actions), actions, about)
        theirs = self.last(actions, about, chain)
        return ours is None or (theirs is not None and theirs.at >= ours.at)

    def reason(self, original: AuditEntry | None, *, with_reason: bool = True) -> str:
        """Who first did it, when and why. The entry that repeats it has no actor."""
        if original is None:
            return CARRIED_OVER
        if original.reason.startswith(CARRIED_OVER):
            return original.reason
        signed = f"{original.actor_name} {original.at.astimezone(self.station.zone):%Y-%m-%d %H:%M}".strip()
        note = original.data.get("restore_note") or f"{CARRIED_OVER} ({signed})"
        return f"{note}: {original.reason}" if with_reason and original.reason else note

    def log(self, action: str, subject: str, about: About = bool, **data: Any) -> None:
        """Under the action's usual name, so that a further restore finds it as it would the original."""
        reason = self.reason(self.last([action], about))
        audit.log(self.station.pk, None, action, subject, reason=reason, **data)

    def carried(self, message: str, **parts: Any) -> None:
        tell(self.restore.carried, message, **parts)

    def lost(self, message: str, **parts: Any) -> None:
        tell(self.restore.lost, message, **parts)

    def person(self, newer_id: int | None) -> User | None:
        """The restored account of somebody in the newer data. An id alone may have gone to another."""
        return self._people.get(newer_id)

    @cached_property
    def _people(self) -> dict[int | None, User]:
        ours = {user.username: user for user in User.objects.filter(station=self.station)}
        return {user.pk: ours[user.username] for user in self.rows(User) if user.username in ours}


def tell(sentences: list[dict[str, str]], message: str, **parts: Any) -> None:
    """Mark `message` with gettext_noop. Two sources may know the same thing, which is told once."""
    if (texts := mail.in_every_language(message, parts)) not in sentences:
        sentences.append(texts)


def _last(entries: Iterable[AuditEntry], actions: Collection[str], about: About) -> AuditEntry | None:
    found = (entry for entry in entries if entry.action in actions and about(entry.data))
    return max(found, key=lambda entry: entry.position, default=None)
