"""The append-only, hash-chained log. Call it inside the transaction that makes the change."""

import datetime as dt
import json
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from django.core.serializers.json import DjangoJSONEncoder
from django.utils import timezone

from stations.models import AuditChain, AuditEntry, User


def lock(key: str, station_id: int) -> AuditChain:
    return AuditChain.objects.select_for_update().get_or_create(key=key, defaults={"station_id": station_id})[0]


def station_key(station_id: int) -> str:
    return f"station:{station_id}"


def append(
    chain: AuditChain,
    actor: User | None,
    action: str,
    data: Mapping[str, Any],
    *,
    reason: str = "",
    at: dt.datetime | None = None,
) -> AuditEntry:
    entry = AuditEntry(
        chain=chain,
        position=chain.length + 1,
        at=at or timezone.now(),
        actor=actor,
        actor_name=actor.name if actor else "",
        action=action,
        reason=reason,
        payload=json.dumps(data, cls=DjangoJSONEncoder, ensure_ascii=False, separators=(",", ":")),
    )
    entry.digest = entry.digest_after(chain.head)
    entry.save(force_insert=True)
    chain.length, chain.head = entry.position, entry.digest
    chain.save(update_fields=["length", "head"])
    return entry


def log(station_id: int, actor: User | None, action: str, subject: str, *, reason: str = "", **data: Any) -> AuditEntry:
    """Record one of the station's own affairs. Give `changes=differences(before, after)` for an edit."""
    chain = lock(station_key(station_id), station_id)
    return append(chain, actor, action, {"subject": subject, **data}, reason=reason)


def differences(before: Mapping[str, Any], after: Mapping[str, Any]) -> dict[str, list[Any]]:
    """Old and new value of each key that differs."""
    return {key: [before.get(key), after.get(key)] for key in {**before, **after} if before.get(key) != after.get(key)}


def breaks(chain: AuditChain, entries: Sequence[AuditEntry]) -> Iterator[str]:
    """What is wrong with a chain, given its entries in order."""
    previous, position = "", 0
    for entry in entries:
        if entry.position != position + 1:
            yield f"{chain}: audit entry {position + 1} was removed"
        elif entry.digest != entry.digest_after(previous):
            yield f"{entry}: this audit entry was changed or added"
        previous, position = entry.digest, entry.position
    if position < chain.length:
        yield f"{chain}: audit entries from {position + 1} to {chain.length} were removed"
    elif position > chain.length:
        yield f"{chain}: audit entries from {chain.length + 1} to {position} were added"
    elif previous != chain.head:
        yield f"{chain}: the last audit entry does not match the chain's head"
