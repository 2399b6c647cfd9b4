"""Recording a lot, drawing machines from it, sealing them, and swapping in a spare."""

import datetime as dt
import secrets
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any
from uuid import UUID

from django.db import transaction
from django.utils.translation import gettext as _

from stations.access import Role
from stations.editing import refuse
from stations.errors import Conflict, Refused
from stations.models import User
from stations.printable import require_text
from trials import trail
from trials.entry import attachments, inspections, readings, records
from trials.models import Inspection
from trials.samples import draw_history, lots

MAX_SPARES = 20


@transaction.atomic
def record_lot(
    user: User, inspection_id: UUID | str, serials: str, drawn_at: str = "factory", place: str = "", reason: str = ""
) -> None:
    """Once machines have been drawn, other serial numbers mean a new draw: a lot cannot be fitted to its draw."""
    with _step(user, inspection_id, draw_history.LOT_RECORDED) as change:
        inspection, past = change.inspection, draw_history.history(change.inspection)
        change.reason = _reason(inspection, reason, needed=bool(past.draws))
        place = require_text("place", place, required=False, longest=200)
        lot = lots.parse(serials, user.station.today())
        if len(lot) < (count := inspection.samples.count()):
            cause = _("List at least %(count)d machines. A range is written with ~, as in A001~A024.")
            refuse([("serials", cause % {"count": count})])
        change.data = {"lot_size": len(lot), "lot_digest": lots.digest(lot), "lot": lot}
    outline = inspections.outline(inspection)
    for sample in outline["samples"]:
        sample["details"]["made_on"] = lot.get(sample["serial"]) or sample["details"]["made_on"]
    changes = {
        "lot": {"size": len(lot), "drawn_at": drawn_at},
        "details": outline.get("details", {}) | ({"sampled_at": place} if place else {}),
        "samples": outline["samples"],
    }
    inspections.change_setup(user, inspection_id, changes, reason=change.reason)
    if past.draws and past.draw["lot_digest"] != change.data["lot_digest"]:
        draw(user, inspection_id, min(len(past.draw["spares"]), len(lot) - count), change.reason)


@transaction.atomic
def draw(
    user: User, inspection_id: UUID | str, spares: int | None = None, reason: str = "", draws_seen: int | None = None
) -> None:
    """The seed is made here, after the lot is on record, so nobody can choose it to suit a machine."""
    with _step(user, inspection_id, draw_history.DRAWN) as change:
        inspection, past = change.inspection, draw_history.history(change.inspection)
        lot, count = draw_history.lot(inspection), inspection.samples.count()
        if draws_seen not in (None, len(past.draws)):
            raise Conflict(_("The machines have just been drawn. Look at that draw first."), code="stale_revision")
        if len(lot) < count:
            raise Conflict(_("Record the lot before drawing from it."), code="wrong_state")
        if obstacle := why_not_draw(inspection):
            raise Conflict(obstacle, code="wrong_state")
        change.reason = _reason(inspection, reason, needed=bool(past.draws))
        most = min(len(lot) - count, max(MAX_SPARES, inspection.pack.spares))
        spares = min(inspection.pack.spares, most) if spares is None else spares
        if not 0 <= spares <= most:
            refuse([("spares", _("From 0 to %(most)d spares can be drawn from this lot.") % {"most": most})])
        seed = secrets.token_hex(8)
        order = lots.in_drawing_order(seed, lot)
        drawn = {"seed": seed, "drawn": order[:count], "spares": order[count : count + spares]}
        change.data = {"lot_size": len(lot), "lot_digest": lots.digest(lot), **drawn}
    today = user.station.date_of(change.at).isoformat()
    details = {"sampled_by": user.name, **inspection.setup.get("details", {}), "sampled_on": today}
    samples = [_sample(serial, lot) for serial in order[:count]]
    inspections.change_setup(user, inspection_id, {"details": details, "samples": samples}, reason=change.reason)


def why_not_draw(inspection: Inspection) -> str | None:
    if any(cell.sample for cell in records.current_cells(inspection)):
        return _("The machines already have readings, so others cannot be drawn in their place.")
    return None


def seal(
    user: User,
    inspection_id: UUID | str,
    seals: Mapping[str, str],
    sealed_on: dt.date,
    sealed_by: str,
    reason: str = "",
) -> None:
    """`seals` gives the seal's number by the machine's serial number."""
    with _step(user, inspection_id, draw_history.SEALED) as change:
        inspection, past = change.inspection, draw_history.history(change.inspection)
        sealable = sealable_serials(inspection, past)
        refuse((f"seals.{s[:60]}", _("This is neither a sample nor a spare.")) for s in seals if s not in sealable)
        if not seals:
            raise Refused(_("Give the number of at least one seal."))
        if sealed_on > user.station.today():
            refuse([("sealed_on", _("This date lies in the future."))])
        change.reason = _reason(inspection, reason, needed=any(serial in past.seals for serial in seals))
        change.data = {
            "seals": {serial: require_text(f"seals.{serial}", text, longest=60) for serial, text in seals.items()},
            "sealed_on": sealed_on,
            "sealed_by": require_text("sealed_by", sealed_by, longest=200),
        }


def sealable_serials(inspection: Inspection, past: draw_history.History) -> Sequence[str]:
    return list(dict.fromkeys([*(sample.serial for sample in inspection.samples.all() if sample.serial), *past.spares]))


@transaction.atomic
def swap(user: User, inspection_id: UUID | str, replaced: str, reason: str) -> None:
    """The next spare in drawing order takes the machine's place. Its readings and photos stay only in the trail."""
    with _step(user, inspection_id, draw_history.SWAPPED) as change:
        inspection, past = change.inspection, draw_history.history(change.inspection)
        if not past.spares:
            raise Conflict(_("No spare is left."), code="wrong_state")
        samples = inspections.outline(inspection)["samples"]
        serials = [sample["serial"] for sample in samples]
        if replaced not in serials or replaced not in past.machines:
            refuse([("replaced", _("This is not one of the drawn machines under test."))])
        change.reason = require_text("reason", reason)
        position = serials.index(replaced) + 1
        cleared = {cell: None for cell in records.current_cells(inspection) if cell.sample == position}
        readings.set_all(user, inspection, cleared, action="readings", reason=change.reason)
        for attached in attachments.current(inspection).filter(sample=position):
            attachments.remove(user, inspection_id, attached.upload_id, change.reason)
        inspection.refresh_from_db(fields=["revision"])
        change.data = {"position": position, "replaced": replaced, "spare": past.spares[0], "cleared": len(cleared)}
    samples[position - 1] = _sample(past.spares[0], draw_history.lot(inspection))
    inspection = inspections.change_setup(user, inspection_id, {"samples": samples}, reason=change.reason)
    inspection.samples.filter(position=position).update(swapped_revision=inspection.revision)


def why_none_is_drawn(inspection: Inspection) -> str | None:
    if inspection.kind_rules.drawn:
        return None
    if inspection.kind_rules.covers_model or inspection.kind_rules.is_named:
        return _("In this kind of inspection the machines are not drawn from a lot.")
    return _("A factory inspection is made of every machine, so none is drawn.")


@contextmanager
def _step(user: User, inspection_id: UUID | str, action: str) -> Iterator[trail.Change]:
    with trail.changing(user, inspection_id, action, Role.TECHNICIAN, revises=True) as change:
        if cause := why_none_is_drawn(change.inspection):
            raise Conflict(cause, code="wrong_state")
        yield change


def _reason(inspection: Inspection, reason: str, needed: bool) -> str:
    return require_text("reason", reason, required=needed or inspection.submitted_revision > 0)


def _sample(serial: str, lot: lots.Lot) -> dict[str, Any]:
    return {"serial": serial, "details": {"made_on": lot[serial]}}
