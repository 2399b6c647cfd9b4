"""Storing an act: all of it or none, and only over the very values that its author saw."""

import hashlib
import json
import uuid
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple
from uuid import UUID

from django.db import transaction
from django.utils.translation import gettext as _

from stations.access import Role
from stations.models import User
from trials import trail
from trials.entry import attachments, cells, handover, readings
from trials.entry.acts import log, rules
from trials.entry.acts.scope import Kind, Place
from trials.entry.cells import BadCell, Cell
from trials.entry.readings import Status, Stored
from trials.models import Inspection, State

# Of the cells that an act writes, and of those that it saw: two sheets of 500 points with five columns.
MAX_CELLS = 5000
_NAMED_ACTS = 3


@dataclass(frozen=True)
class Act:
    id: UUID
    kind: Kind
    places: Sequence[Place]
    # The revision of the author's copy.
    base: int
    # Every value that stood in its places, and in any other cell that it writes.
    saw: Mapping[Cell, str]
    # Empty clears the cell.
    values: Mapping[Cell, str]
    # By the cell that a value goes to, the cell that it comes from.
    origins: Mapping[Cell, Cell] = field(default_factory=dict)
    # Of values that were refused as conflicts and are now brought in: each one's write, and its seal if it is from a
    # colleague's export. The id keeps another device from bringing it again, and the seal keeps it the colleague's.
    write_ids: Mapping[Cell, UUID] = field(default_factory=dict)
    sealed: Mapping[Cell, str] = field(default_factory=dict)
    # By upload id, the machine and the row that a photo goes to.
    files: Mapping[UUID, tuple[int, str]] = field(default_factory=dict)
    undoes: UUID | None = None
    reason: str = ""


class Answer(NamedTuple):
    # That at which the act was stored; the inspection's own if it was not.
    revision: int
    status: Status
    message: str = ""
    # With a conflict: those of the writes that it would bring which another device has had stored.
    placed: Sequence[UUID] = ()
    # With a conflict: another device has inserted a point at the same place, and has rearranged nothing else there.
    is_twin: bool = False


class _HeldBack(Exception):
    def __init__(self, status: Status, message: str, is_twin: bool = False) -> None:
        self.status, self.message, self.is_twin = status, message, is_twin


def store(user: User, inspection_id: UUID | str, act: Act) -> Answer:
    with transaction.atomic():
        inspection = trail.lock(user, inspection_id, Role.TECHNICIAN)
        storing = _Storing(user, inspection, act)
        try:
            return Answer(storing.run(), Status.SAVED)
        except BadCell as fault:
            return Answer(inspection.revision, Status.INVALID, str(fault))
        except _HeldBack as held:
            placed = storing.placed() if held.status == Status.CONFLICT else ()
            return Answer(inspection.revision, held.status, held.message, placed, held.is_twin)


class _Storing:
    def __init__(self, user: User, inspection: Inspection, act: Act) -> None:
        self.user, self.inspection, self.pack, self.act = user, inspection, inspection.pack, act
        self.logged = {logged.id: logged for logged in log.of(inspection)}
        self.target = self.logged.get(str(act.undoes))

    def run(self) -> int:
        """Nothing is written until every check has passed."""
        act, inspection = self.act, self.inspection
        if earlier := self.logged.get(str(act.id)):
            if earlier.entry.data["act"]["digest"] != _digest(act):
                raise _HeldBack(Status.CONFLICT, _("This write was already stored with another value."))
            return earlier.revision
        if inspection.state != State.DRAFT:
            raise _HeldBack(Status.LOCKED, trail.locked_message(inspection))
        swapped = dict(inspection.samples.values_list("position", "swapped_revision"))
        rules.check_places(self.pack, len(swapped), act.kind, act.places)
        values = {cell: cells.stored_text(self.pack, len(swapped), cell, raw) for cell, raw in act.values.items()}
        if any(act.base < swapped.get(place.sample, 0) for place in act.places):
            raise _HeldBack(Status.CONFLICT, _("A spare has since taken this machine's place."))
        if self._brought_before():
            raise _HeldBack(Status.CONFLICT, _("These readings have already been kept, from another phone."))
        history = self._history(values)
        held = {cell: stored.value for cell, stored in _newest(history).items() if stored.value}
        self._require_unchanged(held, values, len(swapped))
        plan = rules.Plan(act.kind, act.places, values, act.origins)
        if act.undoes:
            plan = self._undoing(plan, held)
        else:
            rules.check_plan(self.pack, plan, held)
        written = [cell for cell, value in values.items() if value or cell in held]
        if not written:
            raise BadCell(_("This act changes nothing."))
        submitted = readings.submitted_cells(inspection, history, list(self.logged.values()))
        if fault := readings.reason_fault(act.reason.strip(), needed=not submitted.isdisjoint(written)):
            raise _HeldBack(Status.NEEDS_REASON, fault)
        self._write(plan, written, held, history)
        return inspection.revision

    def placed(self) -> list[UUID]:
        written = self.inspection.readings.filter(write_id__in=self.act.write_ids.values()).exclude(
            revision__in=[logged.revision for logged in self.logged.values()]
        )
        return sorted({*self._brought_before(), *written.values_list("write_id", flat=True)})

    def _brought_before(self) -> list[UUID]:
        """After a handover two devices hold the same refused writes, and either may bring them in."""
        brought = {one for logged in log.standing(list(self.logged.values())) for one in logged.brought}
        return [write_id for write_id in self.act.write_ids.values() if str(write_id) in brought]

    def _history(self, values: Mapping[Cell, str]) -> list[Stored]:
        samples = {place.sample for place in self.act.places} | {cell.sample for cell in values}
        found = self.inspection.readings.filter(sample__in=samples)
        if sheet := self.act.places[0].sheet:
            beside = (cells.ABOUT, cells.REMARKS, cells.MEASURES)
            found = found.filter(sheet__in={sheet, *beside, *(cell.sheet for cell in values)})
        return readings.stored_in(found)

    def _require_unchanged(self, held: Mapping[Cell, str], values: Mapping[Cell, str], samples: int) -> None:
        """By value and not by revision, since the author's own earlier writes have been stored meanwhile."""
        now = {cell: held[cell] for cell in rules.within(self.pack, self.act.places, held) | (held.keys() & values)}
        saw = {
            cell: raw if raw == now.get(cell) else cells.stored_text(self.pack, samples, cell, raw)
            for cell, raw in self.act.saw.items()
        }
        if now != saw:
            raise self._overtaken(saw)

    def _overtaken(self, saw: Mapping[Cell, str]) -> _HeldBack:
        """Names the acts that came first, lest the person do again what has been done."""
        act = self.act
        unseen = [one for one in log.standing(list(self.logged.values())) if self._is_unseen(one, saw)]
        if not unseen:
            return _HeldBack(Status.CONFLICT, _("These readings have changed since you saw them."))
        is_same = [(one.kind, one.places) for one in unseen] == [(Kind.INSERT, list(act.places))]
        is_twin = is_same and act.kind == Kind.INSERT and not act.undoes
        if is_twin:
            cause = _("%(name)s has already inserted a point there. If it is the same point, take yours back.")
        else:
            cause = _("%(name)s has rearranged these readings since you saw them: %(act)s.")
        told = (cause % {"name": one.entry.actor_name, "act": one.sentence(self.pack)} for one in unseen[-_NAMED_ACTS:])
        return _HeldBack(Status.CONFLICT, " ".join(told), is_twin)

    def _is_unseen(self, logged: log.Logged, saw: Mapping[Cell, str]) -> bool:
        """The author's own act came from another device if it began from the values that this one saw."""
        is_here = any(place.covers(self.pack, cell) for place in self.act.places for cell in logged.changes)
        if logged.revision <= self.act.base or not is_here:
            return False
        began_alike = all(saw.get(cell, "") == old for cell, (old, _new) in logged.changes.items())
        return began_alike or logged.entry.actor_id != self.user.pk

    def _undoing(self, plan: rules.Plan, held: Mapping[Cell, str]) -> rules.Plan:
        """The chain says what an undoing is, so it may do what no other act may."""
        target = self.target
        if target is None or any(held.get(cell, "") != new for cell, (_old, new) in target.changes.items()):
            raise _HeldBack(Status.CONFLICT, _("These readings have changed since you saw them."))
        before = {cell: old for cell, (old, _new) in target.changes.items()}
        if (plan.kind, list(plan.places), plan.values) != (target.kind, target.places, before):
            raise BadCell(_("This is not the reverse of the act that it is said to undo."))
        return plan._replace(origins={origin: cell for cell, origin in target.origins.items()})

    def _write(
        self, plan: rules.Plan, written: Sequence[Cell], held: Mapping[Cell, str], history: Sequence[Stored]
    ) -> None:
        """A value that moves or comes back stays its first writer's. The entry names who moved it."""
        act, target, reason = self.act, self.target, self.act.reason.strip()
        now = _newest(history)
        before = _newest([stored for stored in history if target and stored.revision < target.revision])
        typist = self._typist(plan)
        taken = set(
            self.inspection.readings.filter(write_id__in=act.write_ids.values()).values_list("write_id", flat=True)
        )
        ids = {cell: write_id for write_id, cell in {one: cell for cell, one in act.write_ids.items()}.items()}
        accepted = []
        for cell in written:
            value = plan.values[cell]
            first = now[plan.origins[cell]] if cell in plan.origins else before.get(cell) if value else None
            author = first.author_id if first else typist.pk if cell in act.sealed else self.user.pk
            write_id = ids[cell] if cell in ids and ids[cell] not in taken else uuid.uuid4()
            stored = Stored(write_id, cell, value, self.inspection.revision + 1, author)
            accepted.append((stored, held.get(cell, ""), reason))
        data: dict[str, Any] = {
            "act": {
                "id": str(act.id),
                "kind": act.kind,
                "places": act.places,
                "undoes": target and target.id,
                "reversed": bool(target and not target.is_reversed),
                "digest": _digest(act),
            },
            "origins": [plan.origins.get(cell) for cell in written],
        }
        if brought := target.brought if target else sorted(map(str, ids.values())):
            data["act"]["brought"] = brought
        if typist != self.user:
            data[trail.TYPED_BY] = {"id": typist.pk, "name": typist.name}
        if files := self._move_files(plan):
            data["moved_attachments"] = files
        readings.append(self.user, self.inspection, accepted, log.ACTION, data, reason)

    def _typist(self, plan: rules.Plan) -> User:
        """Who typed the values that the act brings."""
        if not (sealed := self.act.sealed):
            return self.user
        parcel, samples = handover.unseal(self.user, list(sealed.values())), self.inspection.samples.count()
        author = parcel.author
        is_true = parcel.inspection_id == self.inspection.pk and all(
            [item.get(key) for key in ("id", "sheet", "column")] == [str(self.act.write_ids.get(cell)), *cell[1::2]]
            and cells.stored_text(self.pack, samples, cell, item.get("value")) == plan.values[cell]
            for cell, item in zip(sealed, parcel.items, strict=True)
        )
        if not (is_true and author and author.is_active and author.has_role(Role.TECHNICIAN)):
            raise BadCell(
                _("These values cannot be stored under the name of %(name)s.") % {"name": parcel.claimed_name}
            )
        return author

    def _move_files(self, plan: rules.Plan) -> dict[str, dict[str, Any]]:
        """A photo follows its line or its check. The act names those whose line or check holds no value."""
        samples = {place.sample for place in plan.places}
        followed = {
            origin._replace(column=origin.column if origin.sheet == cells.CHECKS else ""): (cell.sample, cell.row)
            for cell, origin in plan.origins.items()
        }
        moved = {}
        for attached in attachments.current(self.inspection).filter(sample__in=samples, sheet=plan.places[0].sheet):
            subject = Cell(attached.sample, attached.sheet, attached.row, attached.column)
            sample, row = followed.get(subject) or self.act.files.get(attached.upload_id) or (subject.sample, "")
            if sample in samples - {subject.sample} and bool(row) == bool(subject.row):
                attached.sample, attached.row = sample, row
                attached.save(update_fields=["sample", "row"])
                moved[str(attached.upload_id)] = {"sample": sample, "row": row}
        return moved


def _newest(history: Sequence[Stored]) -> dict[Cell, Stored]:
    return {stored.cell: stored for stored in history}


def _digest(act: Act) -> str:
    """Tells a repeat from another act under the same id."""
    content = [act.kind, act.places, sorted(act.values.items())]
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()[:16]
