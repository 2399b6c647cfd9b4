"""Writing readings: appended, never overwritten, safe to send twice, and never over a value the writer has not seen."""

import datetime as dt
import uuid
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Any, NamedTuple
from uuid import UUID

from django.db import transaction
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from stations import bulk, printable
from stations.access import Role
from stations.errors import BadInput, Conflict
from stations.models import User
from trials import trail
from trials.entry import cells, places
from trials.entry.cells import BadCell, Cell
from trials.models import Inspection, Reading, State

MAX_REASON_LENGTH = 2000
# Past this many rows it is quicker to fetch whole sheets than to name each row.
_NAMED_ROWS = 300


class Write(NamedTuple):
    id: UUID
    cell: Cell
    value: Any
    # The revision at which the writer last saw this cell.
    base: int
    # The writer's own earlier write to the cell, whose revision it may not have learnt yet.
    after: UUID | None = None
    reason: str = ""


class Status(StrEnum):
    SAVED = "saved"
    CONFLICT = "conflict"
    INVALID = "invalid"
    NEEDS_REASON = "needs_reason"
    LOCKED = "locked"


class Stored(NamedTuple):
    write_id: UUID
    cell: Cell
    value: str
    revision: int
    author_id: int


class Outcome(NamedTuple):
    write: Write
    status: Status
    message: str = ""
    # What the cell held when the write was decided; after a successful write, that write.
    stored: Stored | None = None


@dataclass(frozen=True)
class Saved:
    revision: int
    outcomes: list[Outcome]


def save(user: User, inspection_id: UUID | str, writes: Sequence[Write]) -> Saved:
    """Store what can be stored, and answer each write on its own, so that one conflict never holds back the rest."""
    with transaction.atomic():
        inspection = trail.lock(user, inspection_id, Role.TECHNICIAN)
        batch = _Batch(user, inspection, writes)
        outcomes = [batch.decide(write) for write in writes]
        batch.commit("readings", {})
    return Saved(inspection.revision, outcomes)


def set_all(
    user: User,
    inspection: Inspection,
    values: Mapping[Cell, Any],
    *,
    action: str,
    reason: str = "",
    data: Mapping[str, Any] | None = None,
) -> int:
    """Give every cell its value (None clears it), or refuse them all. Returns how many changed.

    The caller holds the lock from `trail.lock`. `action` and `data` go into the audit entry.
    """
    trail.require_draft(inspection)
    writes = [Write(uuid.uuid4(), cell, value, inspection.revision, reason=reason) for cell, value in values.items()]
    batch = _Batch(user, inspection, writes, repeatable=False)
    failed = [outcome for outcome in map(batch.decide, writes) if outcome.status != Status.SAVED]
    if invalid := [outcome for outcome in failed if outcome.status == Status.INVALID]:
        problems = [(_place(inspection, outcome.write.cell), outcome.message) for outcome in invalid[:100]]
        raise BadInput(problems)
    if failed:
        raise Conflict(failed[0].message, code=failed[0].status, problems=[("reason", failed[0].message)])
    return batch.commit(action, data or {})


def _place(inspection: Inspection, cell: Cell) -> str:
    try:
        return f"{places.cell_label(inspection.pack, cell)} ({cell.sheet.lstrip('@')}.{cell.column})"
    except ValueError:
        return ".".join(map(str, cell))


class _Batch:
    def __init__(self, user: User, inspection: Inspection, writes: Sequence[Write], repeatable: bool = True) -> None:
        self.user, self.inspection, self.pack = user, inspection, inspection.pack
        self.swapped_revisions = dict(inspection.samples.values_list("position", "swapped_revision"))
        self.accepted: list[tuple[Stored, str, str]] = []
        self.by_id: dict[UUID, Stored] = {}
        self.current: dict[Cell, Stored] = {}
        # Cells that held a value when a supervisor last saw the inspection.
        self.seen_by_supervisor: set[Cell] = set()
        for stored in self._stored(writes, repeatable):
            self.by_id[stored.write_id] = self.current[stored.cell] = stored
            if stored.value and stored.revision <= inspection.submitted_revision:
                self.seen_by_supervisor.add(stored.cell)

    def _stored(self, writes: Sequence[Write], repeatable: bool) -> list[Stored]:
        wanted = Q(sheet__in={write.cell.sheet for write in writes})
        if len(rows := {write.cell.row for write in writes}) <= _NAMED_ROWS:
            wanted &= Q(row__in=rows)
        if repeatable:
            wanted |= Q(write_id__in=[write.id for write in writes])
        found = self.inspection.readings.filter(wanted).order_by("pk")
        columns = ("write_id", "value", "revision", "author", *Cell._fields)
        return [Stored(row[0], Cell(*row[4:]), *row[1:4]) for row in found.values_list(*columns)]

    def decide(self, write: Write) -> Outcome:
        current = self.current.get(write.cell)
        try:
            value = cells.stored_text(self.pack, len(self.swapped_revisions), write.cell, write.value)
        except BadCell as fault:
            return Outcome(write, Status.INVALID, str(fault), current)
        if earlier := self.by_id.get(write.id):
            if (earlier.cell, earlier.value) == (write.cell, value):
                return Outcome(write, Status.SAVED, stored=current)
            return Outcome(write, Status.CONFLICT, _("This write was already stored with another value."), current)
        old = current.value if current else ""
        if value == old:
            return Outcome(write, Status.SAVED, stored=current)
        if self.inspection.state != State.DRAFT:
            return Outcome(write, Status.LOCKED, trail.locked_message(self.inspection), current)
        if write.base < self.swapped_revisions.get(write.cell.sample, 0):
            cause = _("A spare has taken this machine's place. Keep the value only if it was measured on the spare.")
            return Outcome(write, Status.CONFLICT, cause, current)
        if current and current.revision > write.base and current.write_id != write.after:
            return Outcome(write, Status.CONFLICT, _("This cell has been changed since you last saw it."), current)
        reason = write.reason.strip()
        if fault_of_reason := _reason_fault(reason, needed=write.cell in self.seen_by_supervisor):
            return Outcome(write, Status.NEEDS_REASON, fault_of_reason, current)
        stored = Stored(write.id, write.cell, value, self.inspection.revision + 1, self.user.pk)
        self.by_id[write.id] = self.current[write.cell] = stored
        self.accepted.append((stored, old, reason))
        return Outcome(write, Status.SAVED, stored=stored)

    def commit(self, action: str, data: Mapping[str, Any]) -> int:
        if self.accepted:
            at = timezone.now()
            trail.revise(self.inspection, at)
            self._insert(at)
            logged = [[str(new.write_id), *new.cell, old, new.value, reason] for new, old, reason in self.accepted]
            trail.record(self.inspection, self.user, action, {**data, "readings": logged}, at=at)
        return len(self.accepted)

    def _insert(self, at: dt.datetime) -> None:
        database, uuids = transaction.get_connection(), Reading._meta.get_field("write_id")
        columns = ("inspection_id", "author_id", "at", "write_id", "revision", *Cell._fields, "value", "reason")
        common = (
            uuids.get_db_prep_value(self.inspection.pk, database),
            self.user.pk,
            database.ops.adapt_datetimefield_value(at),
        )
        rows = (
            (*common, uuids.get_db_prep_value(new.write_id, database), new.revision, *new.cell, new.value, reason)
            for new, _old, reason in self.accepted
        )
        bulk.insert(Reading, columns, rows)


def _reason_fault(reason: str, needed: bool) -> str | None:
    if not reason:
        return _("This value has been submitted before, so its correction needs a reason.") if needed else None
    if len(reason) > MAX_REASON_LENGTH:
        return _("At most %(count)d characters are allowed.") % {"count": MAX_REASON_LENGTH}
    return printable.fault(reason)
