"""Writing readings: appended, never overwritten, safe to send twice, and never over a value the writer has not seen."""

import uuid
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from itertools import islice
from typing import Any, NamedTuple
from uuid import UUID

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from stations import bulk, printable
from stations.access import Role
from stations.errors import BadInput, Conflict
from stations.models import User
from trials import trail
from trials.entry import cells, lookups, places
from trials.entry.acts import log
from trials.entry.acts.scope import Place
from trials.entry.cells import BadCell, Cell
from trials.models import Inspection, Reading, State

MAX_REASON_LENGTH = 2000
# Past this many rows it is quicker to fetch whole sheets than to name each row.
_NAMED_ROWS = 300
# As the audit entry has it: the write's id, the four parts of its cell, the old value, the new one, and the reason.
_Change = tuple[str, int, str, str, str, str, str, str]


class Write(NamedTuple):
    id: UUID
    cell: Cell
    value: Any
    # The revision at which the writer last saw this cell.
    base: int
    # The writer's own earlier write to the cell, whose revision it may not have learnt yet.
    after: UUID | None = None
    reason: str = ""
    # The writer's own act that this write was made after, whose revision it may not have learnt yet.
    follows: UUID | None = None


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
    # The writes that were not stored because their cell had that value already.
    shared: set[UUID] = field(default_factory=set)
    # The writes whose place an act has rearranged since their base, each with where that place has gone, if anywhere.
    displaced: dict[UUID, Place | None] = field(default_factory=dict)


def save(user: User, inspection_id: UUID | str, writes: Sequence[Write]) -> Saved:
    """Store what can be stored, and answer each write on its own, so that one conflict never holds back the rest."""
    with transaction.atomic():
        inspection = trail.lock(user, inspection_id, Role.TECHNICIAN)
        batch = _Batch(user, inspection, writes)
        outcomes = [batch.decide(write) for write in writes]
        batch.commit("readings", {})
    return Saved(inspection.revision, outcomes, batch.shared, batch.displaced)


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
    texts, faults = cells.stored_texts(inspection.pack, inspection.samples.count(), values)
    if faults:
        raise BadInput([(_place(inspection, cell), fault) for cell, fault in islice(faults.items(), 100)])
    history = stored_in(inspection.readings.filter(_around(values)))
    current, why = {stored.cell: stored.value for stored in history}, reason.strip()
    changes = [
        (write_id, *cell, old, text, why)
        for write_id, cell, text in zip(_new_ids(len(texts)), values, texts, strict=True)
        if text != (old := current.get(cell, ""))
    ]
    if not changes:
        return 0
    if any(stored.revision > inspection.revision and stored.cell in values for stored in history):
        raise _refusal(Status.CONFLICT, _("This cell has been changed since you last saw it."))
    seen = submitted_cells(inspection, history, log.of(inspection) if inspection.submitted_revision else [])
    if fault := reason_fault(why, needed=bool(seen) and any(change[1:5] in seen for change in changes)):
        raise _refusal(Status.NEEDS_REASON, fault)
    _store(user, inspection, changes, {}, action, data or {})
    return len(changes)


def _around(wanted: Collection[Cell]) -> Q:
    """Finds the readings of these cells, and of some beside them."""
    sheets, rows = Q(sheet__in={cell.sheet for cell in wanted}), {cell.row for cell in wanted}
    return sheets & Q(row__in=rows) if len(rows) <= _NAMED_ROWS else sheets


def _new_ids(count: int) -> Iterator[str]:
    """UUIDs that count up from a random start: quicker to make, and to index, than one drawn for each."""
    start = str(uuid.uuid4())[:-7]
    return (f"{start}{number:07x}" for number in range(count))


def _refusal(status: Status, message: str) -> Conflict:
    return Conflict(message, code=status, problems=[("reason", message)])


def _place(inspection: Inspection, cell: Cell) -> str:
    try:
        return f"{places.cell_label(inspection.pack, cell)} ({cell.sheet.lstrip('@')}.{cell.column})"
    except ValueError:
        return ".".join(map(str, cell))


class _Batch:
    def __init__(self, user: User, inspection: Inspection, writes: Sequence[Write]) -> None:
        self.user, self.inspection, self.pack = user, inspection, inspection.pack
        # Most inspections have no acts, and their saves pay no query to learn so.
        samples = lookups.machines(inspection)
        self.swapped_revisions = {position: revision for position, revision, _has_acts in samples}
        is_late = inspection.submitted_revision or any(w.follows or w.base != inspection.revision for w in writes)
        self.acts = log.of(inspection) if is_late and any(has_acts for *_sample, has_acts in samples) else []
        self.shared: set[UUID] = set()
        self.displaced: dict[UUID, Place | None] = {}
        self.accepted: list[tuple[Stored, str, str]] = []
        self.by_id: dict[UUID, Stored] = {}
        self.current: dict[Cell, Stored] = {}
        history = _as_stored(lookups.readings(inspection, [w.cell for w in writes], [w.id for w in writes]))
        for stored in history:
            self.by_id[stored.write_id] = self.current[stored.cell] = stored
        self.seen_by_supervisor = submitted_cells(inspection, history, self.acts)

    def decide(self, write: Write) -> Outcome:
        current = self.current.get(write.cell)
        try:
            value = cells.stored_text(self.pack, len(self.swapped_revisions), write.cell, write.value)
        except BadCell as fault:
            return Outcome(write, Status.INVALID, str(fault), current)
        if earlier := self.by_id.get(write.id):
            # An act may have stored it at another point.
            is_placed = earlier.cell == write.cell or any(
                a.revision == earlier.revision for a in log.standing(self.acts)
            )
            if is_placed and earlier.value == value:
                return Outcome(write, Status.SAVED, stored=current)
            return Outcome(write, Status.CONFLICT, _("This write was already stored with another value."), current)
        old = current.value if current else ""
        followed = next((act for act in self.acts if act.id == str(write.follows)), None)
        is_of_lost_history = write.base > self.inspection.revision and self.user.station.restored_at
        base = max(0 if is_of_lost_history else write.base, followed.revision if followed else 0)
        unseen = (act for act in self.acts if act.revision > base and act.displaced(self.pack, write.cell))
        displacing = next(unseen, None)
        if value == old and not displacing:
            self.shared.add(write.id)
            return Outcome(write, Status.SAVED, stored=current)
        if self.inspection.state != State.DRAFT:
            return Outcome(write, Status.LOCKED, trail.locked_message(self.inspection), current)
        if base < self.swapped_revisions.get(write.cell.sample, 0):
            cause = _("A spare has taken this machine's place. Keep the value only if it was measured on the spare.")
            return Outcome(write, Status.CONFLICT, cause, current)
        if write.follows and not followed:
            self.displaced[write.id] = None
            return Outcome(
                write, Status.CONFLICT, _("This was typed after a rearrangement that is not stored."), current
            )
        if displacing:
            self.displaced[write.id] = displacing.destination(self.pack, write.cell)
            cause = _("%(name)s has rearranged these readings since you saw them: %(act)s.")
            told = {"name": displacing.entry.actor_name, "act": displacing.sentence(self.pack)}
            return Outcome(write, Status.CONFLICT, cause % told, current)
        if current and current.revision > base and current.write_id != write.after:
            return Outcome(write, Status.CONFLICT, _("This cell has been changed since you last saw it."), current)
        reason = write.reason.strip()
        if fault_of_reason := reason_fault(reason, needed=write.cell in self.seen_by_supervisor):
            return Outcome(write, Status.NEEDS_REASON, fault_of_reason, current)
        stored = Stored(write.id, write.cell, value, self.inspection.revision + 1, self.user.pk)
        self.by_id[write.id] = self.current[write.cell] = stored
        self.accepted.append((stored, old, reason))
        return Outcome(write, Status.SAVED, stored=stored)

    def commit(self, action: str, data: Mapping[str, Any]) -> int:
        if self.accepted:
            append(self.user, self.inspection, self.accepted, action, data)
        return len(self.accepted)


def stored_in(found: QuerySet[Reading]) -> list[Stored]:
    """Oldest first."""
    return _as_stored(found.order_by("pk").values_list("write_id", "value", "revision", "author", *Cell._fields))


def _as_stored(rows: Iterable[Sequence[Any]]) -> list[Stored]:
    return [Stored(row[0], Cell(*row[4:]), *row[1:4]) for row in rows]


def submitted_cells(inspection: Inspection, history: Sequence[Stored], acts: Sequence[log.Logged]) -> set[Cell]:
    """Cells that held a value when a supervisor last saw the inspection, and those that such values have moved to."""
    last = inspection.submitted_revision
    seen = {stored.cell for stored in history if stored.value and stored.revision <= last}
    return seen.union(*(act.origins for act in acts if act.revision > last > 0 and act.entry.reason))


def append(
    user: User,
    inspection: Inspection,
    accepted: Sequence[tuple[Stored, str, str]],
    action: str,
    data: Mapping[str, Any],
    reason: str = "",
) -> None:
    """Store readings, each with the value that it replaces and its reason, as the next revision under one entry."""
    changes = [(str(new.write_id), *new.cell, old, new.value, why) for new, old, why in accepted]
    authors = {str(new.write_id): new.author_id for new, _old, _why in accepted if new.author_id != user.pk}
    _store(user, inspection, changes, authors, action, data, reason)


def _store(
    user: User,
    inspection: Inspection,
    changes: Sequence[_Change],
    authors: Mapping[str, int],
    action: str,
    data: Mapping[str, Any],
    reason: str = "",
) -> None:
    """`authors` has, by write id, those who are not `user`."""
    at = timezone.now()
    trail.revise(inspection, at)
    columns = ("inspection_id", "at", "revision", "write_id", "author_id", *Cell._fields, "value", "reason")
    # Every database takes a UUID as its 32 digits, and text is the quickest to send.
    time = str(transaction.get_connection().ops.adapt_datetimefield_value(at))
    owner, revision, own = inspection.pk.hex, inspection.revision, user.pk
    rows = (
        (owner, time, revision, key.replace("-", ""), authors.get(key, own), sample, sheet, row, column, value, why)
        for key, sample, sheet, row, column, _old, value, why in changes
    )
    bulk.insert(Reading, columns, rows)
    logged = {**data, "readings": changes, **({"authors": authors} if authors else {})}
    trail.record(inspection, user, action, logged, reason=reason, at=at)


def reason_fault(reason: str, needed: bool) -> str | None:
    if not reason:
        return _("This value has been submitted before, so its correction needs a reason.") if needed else None
    if len(reason) > MAX_REASON_LENGTH:
        return _("At most %(count)d characters are allowed.") % {"count": MAX_REASON_LENGTH}
    return printable.fault(reason)
