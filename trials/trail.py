"""Locking an inspection, and writing what happened to it into its audit chain."""

import datetime as dt
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any
from uuid import UUID

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from standards.engine.numbers import exactjson
from stations import audit
from stations.access import Role, require
from stations.errors import Conflict
from stations.models import AuditEntry, User
from stations.operation import jobs
from trials.models import Inspection, State

# By its name, since a result rests on everything that writes here.
COMPUTE_RESULT = "compute_result"
# Its two ids are under `merged`, not `changes`: a dossier's checker allows an approved inspection no change of fact.
MERGED = "manufacturer merged"
# Opening takes no figure from whoever does it, unlike "created".
OPENED, ASSIGNED = "opened", "assigned"
# Whoever did anything else to an inspection has had a hand in its data, and may not sign it off.
OVERSIGHT_ACTIONS = (
    OPENED,
    ASSIGNED,
    "reviewed",
    "approved",
    "returned",
    "voided",
    "amendment opened",
    "amendment dropped",
    "report issued",
    "withdrawn",
    "superseded",
    "samples returned",
    "held back",
    "released",
    "paper added",
    "paper struck",
)
# Keys of an entry that names a second person: who sent the actor's work, or whose work the actor sent as their own.
CARRIED_BY, COPIED_FROM = "carried_by", "copied_from"
# Whose exported readings an act has brought in.
TYPED_BY = "typed_by"
_noted: ContextVar[tuple[User, Mapping[str, Any]] | None] = ContextVar("noted", default=None)


def lock(user: User, inspection_id: UUID | str, *roles: Role) -> Inspection:
    """Every change starts here, so an edit and a submission, or two approvals, can never interleave."""
    locked = Inspection.objects.select_for_update(of=["self"]).select_related("edition").defer("edition__source")
    inspection = locked.get_for(user, pk=inspection_id)
    require(user, *roles)
    return inspection


def require_draft(inspection: Inspection) -> None:
    if inspection.state != State.DRAFT:
        raise Conflict(locked_message(inspection), code="locked")


def locked_message(inspection: Inspection) -> str:
    if inspection.state == State.VOID:
        return _("This inspection has been voided and cannot be changed.")
    if inspection.state == State.APPROVED:
        return _("This inspection has been approved. To change it, a supervisor must open an amendment.")
    return _("This inspection has been submitted. To change it, ask a supervisor to return it.")


def facts(inspection: Inspection) -> dict[str, str]:
    """All that is stored of an inspection beside its readings, flat and as text. The log holds each change to it."""
    plain = ("station", "sequence", "kind", "manufacturer", "repeats", "model", "state", "signatures_needed")
    signed = ("submitted_revision", "submitted_by", "submitted_at", "reviewed_by", "reviewed_at", "approved_by")
    found: dict[str, Any] = {
        name: inspection.serializable_value(name) for name in (*plain, *signed, "approved_at", "amendment_reason")
    }
    found |= {"edition": inspection.edition.digest, "accepted": inspection.accepted_deviations or None}
    found |= _flat(inspection.setup)
    for sample in inspection.samples.all():
        found[f"samples.{sample.position}.serial"] = sample.serial or "-"
        found[f"samples.{sample.position}.made_on"] = sample.made_on
    return {name: _as_text(value) for name, value in found.items() if value is not None and value != ""}


@dataclass
class Change:
    inspection: Inspection
    at: dt.datetime
    reason: str = ""
    data: dict[str, Any] = field(default_factory=dict)


@contextmanager
def changing(user: User, inspection_id: UUID | str, action: str, *roles: Role, revises: bool) -> Iterator[Change]:
    """One transaction that locks, checks the role, lets the caller change the inspection, saves and audits.

    `revises` says that the result or the report depends on the change, which only a draft allows.
    """
    with transaction.atomic():
        inspection = lock(user, inspection_id, *roles)
        if revises:
            require_draft(inspection)
        before = facts(inspection)
        change = Change(inspection, timezone.now())
        yield change
        changes = audit.differences(before, facts(inspection))
        if changes or change.data:
            inspection.changed_at = change.at
            inspection.save()
            if revises:
                revise(inspection, change.at)
            record(inspection, user, action, {"changes": changes, **change.data}, reason=change.reason, at=change.at)


def revise(inspection: Inspection, at: dt.datetime) -> None:
    """Make the stored result stale and ask for a new one. The caller holds the lock, and records why."""
    inspection.revision += 1
    inspection.changed_at = at
    inspection.save(update_fields=["revision", "changed_at"])
    jobs.enqueue_unless_waiting(COMPUTE_RESULT, inspection.station_id, inspection=str(inspection.pk))


def record(
    inspection: Inspection,
    user: User | None,
    action: str,
    data: Mapping[str, Any],
    *,
    reason: str = "",
    at: dt.datetime | None = None,
) -> AuditEntry:
    chain = audit.lock(inspection.chain_key, inspection.station_id)
    if (noted := _noted.get()) and noted[0] == user:
        data = {**data, **noted[1]}
    return audit.append(chain, user, action, {"revision": inspection.revision, **data}, reason=reason, at=at)


@contextmanager
def noting(user: User, data: Mapping[str, Any]) -> Iterator[None]:
    """Adds `data` to each entry that is recorded for this person meanwhile, by whichever service."""
    token = _noted.set((user, data))
    try:
        yield
    finally:
        _noted.reset(token)


def last_entry(inspection: Inspection, *actions: str) -> AuditEntry | None:
    return AuditEntry.objects.filter(chain=inspection.chain_key, action__in=actions).order_by("position").last()


def is_withdrawn(inspection: Inspection) -> bool:
    last = last_entry(inspection, "report issued", "withdrawn")
    return last is not None and last.action == "withdrawn"


def company_after(entry: AuditEntry, company_id: str) -> str:
    """The id that stands for this company once the entry is made."""
    former, successor = entry.data["merged"] if entry.action == MERGED else (None, None)
    return str(successor) if company_id == former else company_id


def contributions(inspection: Inspection) -> QuerySet[AuditEntry]:
    return AuditEntry.objects.filter(chain=inspection.chain_key).exclude(action__in=OVERSIGHT_ACTIONS)


def contributors(inspection: Inspection) -> set[int]:
    """The ids of all who had a hand in the data, if only by carrying it from a colleague's device."""
    return contributors_of_each([inspection])[inspection.chain_key]


def contributors_of_each(inspections: Iterable[Inspection]) -> dict[str, set[int]]:
    """By the key of each one's chain."""
    found: dict[str, set[int]] = {inspection.chain_key: set() for inspection in inspections}
    entries = AuditEntry.objects.filter(chain__in=found).exclude(action__in=OVERSIGHT_ACTIONS)
    for chain, actor in entries.exclude(actor=None).order_by().values_list("chain", "actor").distinct():
        found[chain].add(actor)
    keys = (CARRIED_BY, COPIED_FROM, TYPED_BY)
    for entry in entries.filter(Q(*(("payload__contains", key) for key in keys), _connector=Q.OR)):
        found[entry.chain_id].update(filter(None, (entry.data.get(key, {}).get("id") for key in keys)))
    return found


def _flat(tree: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    flat: dict[str, Any] = {}
    for name, value in tree.items():
        flat |= _flat(value, f"{prefix}{name}.") if isinstance(value, dict) else {f"{prefix}{name}": value}
    return flat


def _as_text(value: Any) -> str:
    if isinstance(value, dt.datetime):
        return value.astimezone(dt.UTC).isoformat()
    return exactjson.dumps(value, sort_keys=True) if isinstance(value, bool | list) else str(value)
