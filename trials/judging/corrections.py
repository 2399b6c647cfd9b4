"""What was written down and then changed: readings, and the facts of the setup that a report rests on."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import Any

from standards.engine.pack.schema import Pack
from stations.instruments import codes_in
from stations.models import AuditEntry
from trials.entry import cells, records
from trials.entry.acts import log, tracing
from trials.entry.cells import Cell
from trials.entry.long_logs import Readings
from trials.entry.records import Version
from trials.samples import draw_history

_SETUP_CHANGED = "setup changed"
_FACTS = ("product.", "run_h", "lot.", "samples.", "details.started_on", "details.ended_on", "details.sampled_on")


@dataclass(slots=True)
class Correction:
    # A cell, or the name of a fact of the setup.
    at: Cell | str
    old: str
    new: str
    # The reading that holds the new value, or the position of the fact's audit entry.
    source: int
    # The items that it took from fail to pass.
    turned: list[str] = field(default_factory=list)

    def as_dict(self) -> dict[str, Any]:
        place, source = ("cell", "reading") if isinstance(self.at, Cell) else ("fact", "entry")
        turned = {"turned": self.turned} if self.turned else {}
        at = tracing.as_written(self.at) if isinstance(self.at, Cell) else self.at
        return {place: at, "old": self.old, "new": self.new, source: self.source, **turned}


def of_cells(history: Sequence[Version]) -> list[Correction]:
    """Newest first."""
    if len({version.cell for version in history}) == len(history):
        return []
    found = _replacements((version.cell, version.value, version.pk) for version in history)
    return [one for one in found if isinstance(one.at, Cell) and _is_of_substance(one.at, one)]


def of_readings(readings: Readings) -> list[Correction]:
    """Those of the setup, then those of cells, each newest first.

    A product field that was first stated after readings began is among them with no old value: it may move a limit.
    """
    inspection, logs = readings.inspection, readings.logs
    # A cell that was written once, and never moved, has no correction.
    history = sorted(chain(readings.history, *(own.rewritten for own in logs.values()))) if logs else readings.history
    actions = (_SETUP_CHANGED, draw_history.DRAWN, draw_history.SWAPPED, log.ACTION)
    logged = AuditEntry.objects.filter(chain=inspection.chain_key, action__in=actions).order_by("position")
    entries = [entry for entry in logged if entry.data["revision"] <= inspection.revision]
    if not entries:
        return of_cells(history)
    stored = inspection.readings.order_by("revision", "pk")
    # What was read on a machine that a spare replaced is no earlier value of the spare's.
    forgotten = {
        swap["position"]: stored.filter(revision__lte=swap["revision"]).values_list("pk", flat=True).last() or 0
        for swap in (entry.data for entry in entries if entry.action == draw_history.SWAPPED)
    }
    acts = [log.Logged(entry) for entry in entries if entry.action == log.ACTION]
    moved = (cell[:2] for act in acts for cell in (*act.changes, *act.origins.values()))
    if acts and logs and (forgotten or not logs.keys().isdisjoint(moved)):
        history = records.history(inspection)
    history = tracing.traced(inspection, history, acts, forgotten)
    entries = [entry for entry in entries if entry.action != log.ACTION]
    began = stored.order_by("revision").values_list("revision", flat=True).first() or inspection.revision
    return _of_setup(inspection.pack, entries, began) + of_cells(history)


def _replacements(writes: Iterator[tuple[Cell | str, str, int]]) -> list[Correction]:
    """Clearing a value and typing another is one correction, and typing the same again is none."""
    last: dict[Cell | str, str] = {}
    cleared: dict[Cell | str, int] = {}
    found: list[Correction | None] = []
    for at, new, source in writes:
        if new and at in cleared:
            found[cleared.pop(at)] = None
        if (old := last.get(at)) and old != new:
            if not new:
                cleared[at] = len(found)
            found.append(Correction(at, old, new, source))
        if new:
            last[at] = new
    return [one for one in reversed(found) if one]


def _is_of_substance(cell: Cell, correction: Correction) -> bool:
    """Of a sheet's head, only another date or an instrument taken off it changes what the readings rest on."""
    if cell.sheet != cells.ABOUT:
        return cell.sheet != cells.REMARKS
    if cell.column == "instruments":
        return not set(codes_in(correction.old)) <= set(codes_in(correction.new))
    return cell.column == "date"


def _of_setup(pack: Pack, entries: Sequence[AuditEntry], began: int) -> list[Correction]:
    found: list[Correction] = []
    for before, entry in zip([None, *entries], entries, strict=False):
        if entry.action != _SETUP_CHANGED or _follows_the_draw(before, entry):
            continue
        for name, values in entry.data["changes"].items():
            if name.startswith(_FACTS) and (name.endswith(".serial") or entry.data["revision"] > began):
                old, new = (_in_force(pack, name, value) for value in values)
                latest = next((one for one in reversed(found) if one.at == name), None)
                if latest and not latest.new:
                    found.remove(latest)
                    old = latest.old
                if old != new and (old or name.startswith("product.")):
                    found.append(Correction(name, old, new, entry.position))
    return found[::-1]


def _follows_the_draw(before: AuditEntry | None, entry: AuditEntry) -> bool:
    """A draw and a swap write their machines into the setup, and have warnings of their own."""
    if before is None or before.action == _SETUP_CHANGED or before.position + 1 != entry.position:
        return False
    step, changes = before.data, entry.data["changes"]
    placed: Mapping[int, str] = (
        dict(enumerate(step["drawn"], 1)) if "drawn" in step else {step["position"]: step["spare"]}
    )
    serials = {int(name.split(".")[1]): new for name, (_old, new) in changes.items() if name.endswith(".serial")}
    return bool(serials) and serials.items() <= placed.items()


def _in_force(pack: Pack, name: str, logged: str | None) -> str:
    """The trail writes a blank serial number as a dash, and nothing for a field that has its default."""
    if name.endswith(".serial") and logged == "-":
        return ""
    described = pack.product.get(name.removeprefix("product."))
    return logged or (cells.as_text(described.default) if described and described.default is not None else "")
