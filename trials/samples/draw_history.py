"""How an inspection's machines were chosen.

The audit chain is the only record of it, so no draw can be forgotten or rewritten without breaking the chain.
"""

import datetime as dt
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from django.db.models import QuerySet

from standards.engine.text import Text, joined
from stations.dates import add_months
from stations.models import AuditEntry
from trials.models import Inspection
from trials.samples.lots import Lot

LOT_RECORDED, DRAWN, SEALED, SWAPPED = "lot recorded", "machines drawn", "machines sealed", "spare swapped in"

_TOO_OLD = Text(
    "{number} 号样机生产于 {made_on}，至 {day} 已超过 {months} 个月；标准要求从近 {months} 个月生产的产品中抽样。",
    "Machine {number} was made on {made_on}, more than {months} months before {day}; the standard asks for newer.",
)
_REDRAWN = Text(
    "样机共抽取了 {count} 次。重抽原因：{reasons}", "The machines were drawn {count} times. Reasons: {reasons}"
)
_SWAPPED = Text(
    "{position} 号样机 {replaced} 已换为备用样机 {spare}，其 {cleared} 项记录已清除。原因：{reason}",
    "Machine {position}, {replaced}, was replaced by the spare {spare}; {cleared} values cleared. Reason: {reason}",
)
_NOT_AS_DRAWN = Text("受检样机与抽中的样机（{drawn}）不一致。", "The machines tested are not those drawn ({drawn}).")
_OTHER_LOT = Text("所填批量与抽样时的 {size} 台不一致。", "The lot size differs from the {size} machines drawn from.")


@dataclass
class History:
    draws: list[AuditEntry] = field(default_factory=list)
    swaps: list[AuditEntry] = field(default_factory=list)
    # Who should stand in each position after the last draw and the swaps since, and who is still in reserve.
    machines: list[str] = field(default_factory=list)
    spares: list[str] = field(default_factory=list)
    seals: dict[str, dict[str, str]] = field(default_factory=dict)

    @property
    def draw(self) -> dict[str, Any]:
        """The draw in force; empty before the first."""
        return self.draws[-1].data if self.draws else {}


def history(inspection: Inspection) -> History:
    found = History()
    for entry in _entries(inspection, DRAWN, SEALED, SWAPPED):
        if entry.action == DRAWN:
            found.draws.append(entry)
            found.machines, found.spares = list(entry.data["drawn"]), list(entry.data["spares"])
        elif entry.action == SWAPPED:
            found.swaps.append(entry)
            found.machines[found.machines.index(entry.data["replaced"])] = found.spares.pop(0)
        else:
            when = {name: entry.data[name] for name in ("sealed_on", "sealed_by")}
            found.seals |= {serial: {"seal": seal, **when} for serial, seal in entry.data["seals"].items()}
    return found


def lot(inspection: Inspection) -> Lot:
    entry = _entries(inspection, LOT_RECORDED).last()
    return dict(entry.data["lot"]) if entry else {}


def facts(inspection: Inspection) -> dict[str, Any] | None:
    """What a report says of the sampling, ready for JSON. None if no machine was drawn or sealed here."""
    past, day_of = history(inspection), inspection.station.date_of
    if not past.draws and not past.seals:
        return None
    serials = [sample.serial for sample in inspection.samples.all()]
    return {
        **{name: past.draw.get(name) for name in ("lot_size", "lot_digest", "seed")},
        "draws": len(past.draws),
        "drawn_on": day_of(past.draws[-1].at).isoformat() if past.draws else None,
        "redraw_reasons": [entry.reason for entry in past.draws[1:]],
        "spares": past.spares,
        "seals": [{"serial": s, **past.seals[s]} for s in dict.fromkeys([*serials, *past.spares]) if s in past.seals],
        "swaps": [
            {name: entry.data[name] for name in ("position", "replaced", "spare")}
            | {"reason": entry.reason, "on": day_of(entry.at).isoformat()}
            for entry in past.swaps
        ],
        "as_drawn": serials == past.machines,
    }


def oldest_allowed(inspection: Inspection, day: dt.date) -> str | None:
    """The earliest day of making, as ISO text, for a machine that is drawn on `day`."""
    months = inspection.pack.max_age_months
    return add_months(day, -months).isoformat() if months and inspection.kind_rules.drawn else None


def warnings(inspection: Inspection, record: Mapping[str, Any]) -> list[dict[str, Any]]:
    """What a supervisor should know of how the machines were chosen. Only the record's setup is read."""
    if not inspection.kind_rules.drawn:
        return []
    found = [*_too_old(inspection, record), *_irregular(history(inspection), record)]
    return [{"code": "sampling", "subject": subject, "message": message.as_dict()} for subject, message in found]


def _too_old(inspection: Inspection, record: Mapping[str, Any]) -> Iterator[tuple[str, Text]]:
    details = record.get("details", {})
    stated = details.get("sampled_on") or details.get("started_on")
    for number, sample in enumerate(record["samples"], 1):
        if made_on := sample.get("details", {}).get("made_on"):
            day = dt.date.fromisoformat(stated) if stated else inspection.station.date_of(inspection.created_at)
            if made_on < (oldest_allowed(inspection, day) or ""):
                months = inspection.pack.max_age_months
                yield "made_on", _TOO_OLD.format(number=number, made_on=made_on, day=day, months=months)


def _irregular(past: History, record: Mapping[str, Any]) -> Iterator[tuple[str, Text]]:
    if not past.draws:
        return
    if reasons := [Text(entry.reason, entry.reason) for entry in past.draws[1:]]:
        yield "redrawn", _REDRAWN.format(count=len(past.draws), reasons=joined(reasons, "；", "; "))
    for entry in past.swaps:
        yield "swapped", _SWAPPED.format(**entry.data, reason=entry.reason)
    if [sample.get("serial") for sample in record["samples"]] != past.machines:
        yield "not_as_drawn", _NOT_AS_DRAWN.format(drawn=", ".join(past.machines))
    if record.get("lot", {}).get("size") != past.draw["lot_size"]:
        yield "lot_size", _OTHER_LOT.format(size=past.draw["lot_size"])


def _entries(inspection: Inspection, *actions: str) -> QuerySet[AuditEntry]:
    return AuditEntry.objects.filter(chain=inspection.chain_key, action__in=actions).order_by("position")
