"""Whether a machine failed an earlier inspection at this station. Only its own maker's inspections are looked at."""

import datetime as dt
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any
from uuid import UUID

from django.db.models import Exists, OuterRef, Q, QuerySet

from standards.engine.judging.doubts import plain_serial
from standards.engine.pack.schema import Pack
from standards.engine.text import Text, joined
from trials.entry import cells
from trials.models import ApprovedFigures, Inspection, Reading, SampleMachine, State, Verdict

CODE = "failed_before"
# The audit entry of a draft that is judged again because of its machines' history.
HISTORY_CHANGED = "history changed"

_FAILED = Text(
    "{position} 号样机（出厂编号 {serial}）此前在本站的检验 {numbers} 中受检，结论为不合格。",
    "Machine {position}, serial number {serial}, was tested here before and the verdict was a fail: {numbers}.",
)
_USED_UP = Text(
    "标准允许的复检次数（{limit} 次）已用完，该机不得再次复检。",
    "The re-inspections that the standard allows ({limit}) are used up: this machine may not be inspected again.",
)
_REPEATED = Text(
    "本次为返修后的复检：出厂编号 {serial} 的样机此前在 {numbers} 中不合格。",
    "This is a re-inspection after repair: serial number {serial} failed in {numbers}.",
)


@dataclass(frozen=True)
class Machines:
    """Which machines are tested, and when: all that an inspection, or the form for a new one, is asked for."""

    pack: Pack
    manufacturer_id: int | None
    model: str
    serials: Sequence[str]
    details: Mapping[str, Any]
    inspection: Inspection | None = None


@dataclass
class Findings:
    deviations: list[dict[str, Any]] = field(default_factory=list)
    warnings: list[dict[str, Any]] = field(default_factory=list)


def of(inspection: Inspection, serials: Sequence[str] | None = None) -> Findings:
    """One entry for all machines. `serials` saves loading them again, for a caller that has them."""
    serials = [sample.serial for sample in inspection.samples.all()] if serials is None else serials
    details = inspection.setup.get("details", {})
    machines = Machines(inspection.pack, inspection.manufacturer_id, inspection.model, serials, details, inspection)
    told = list(by_machine(machines))
    if not told:
        return Findings()
    earlier = {one.pk: one for machine in told for one in machine.earlier}
    entry = {
        "code": CODE,
        "subject": "serial",
        "message": joined((machine.message for machine in told), "", " ").as_dict(),
        "spots": [{"fact": f"samples.{machine.position}.serial"} for machine in told],
        "inspections": [{"id": str(one.pk), "number": one.number} for one in earlier.values()],
    }
    return Findings(warnings=[entry]) if all(machine.is_sound for machine in told) else Findings(deviations=[entry])


def stored_in(result: Mapping[str, Any]) -> Findings:
    return Findings(*([one for one in result[key] if one["code"] == CODE] for key in ("deviations", "warnings")))


def since(inspection: Inspection, result: Mapping[str, Any]) -> list[dict[str, Any]]:
    """A warning for the signer if the history is no longer as the result tells it, since a submitted one is frozen."""
    if inspection.state not in (State.SUBMITTED, State.REVIEWED) or (now := of(inspection)) == stored_in(result):
        return []
    entry = next(iter(now.deviations + now.warnings), None)
    present = Text(**entry["message"]) if entry else Text("现已没有不合格记录。", "No earlier failure stands now.")
    message = Text(
        "本结果未反映样机检验历史的最新情况：{present}退回后会重新判定，报告才会写入。",
        "This result is out of date on the machines' history. {present} "
        "Return the inspection to have it judged again, so that the report says so.",
    )
    told, named = message.format(present=present).as_dict(), entry["inspections"] if entry else []
    return [{"code": "history_changed", "subject": "serial", "message": told, "inspections": named}]


@dataclass(frozen=True)
class Told:
    position: int
    message: Text
    earlier: list[Inspection]
    # A re-inspection that is linked to each earlier failure, and that the standard allows.
    is_sound: bool


def by_machine(machines: Machines) -> Iterator[Told]:
    failures = _failures(machines)
    if not failures:
        return
    repeated, limit = _repeated(machines.inspection), machines.pack.reinspection_limit
    own_turn = _turn(machines.inspection, machines.details)
    for position, serial in enumerate(machines.serials, 1):
        earlier = [
            other
            for other in failures.get(plain_serial(serial), ())
            if other.pk in repeated or _came_before(other, machines.inspection, own_turn)
        ]
        if not earlier:
            continue
        used_up = limit is not None and sum(not other.kind_rules.covers_model for other in earlier) > limit
        is_sound = not used_up and all(other.pk in repeated for other in earlier)
        numbers = joined(Text(other.number, other.number) for other in earlier)
        parts = [(_REPEATED if is_sound else _FAILED).format(position=position, serial=serial, numbers=numbers)]
        parts += [_USED_UP.format(limit=limit)] if used_up else []
        yield Told(position, joined(parts, "", " "), earlier, is_sound)


def of_the_same_machines(inspection: Inspection, among: QuerySet[Inspection]) -> set[UUID]:
    return {pk for pk, _serial in _same(inspection.model, inspection.samples.values_list("serial", flat=True), among)}


def _failed(manufacturer_id: int) -> QuerySet[Inspection]:
    """While an amendment is open the verdict that was approved stands, whatever the draft says."""
    signed = Q(state__in=(State.SUBMITTED, State.REVIEWED, State.APPROVED), verdict=Verdict.FAIL)
    approved = Exists(ApprovedFigures.objects.filter(pk=OuterRef("pk"), passed=False))
    amended = ~Q(amendment_reason="") & ~Q(state=State.VOID) & Q(approved)
    return Inspection.objects.filter(signed | amended, manufacturer=manufacturer_id)


def _failures(machines: Machines) -> dict[str, list[Inspection]]:
    """By serial number, oldest first. Nearly always there is none, which takes one query."""
    if machines.manufacturer_id is None:
        return {}
    failed = _failed(machines.manufacturer_id)
    if machines.inspection:
        failed = failed.exclude(pk=machines.inspection.pk)
    if not (same := _same(machines.model, machines.serials, failed)):
        return {}
    others = list(Inspection.objects.filter(pk__in={pk for pk, _serial in same}).order_by("sequence"))
    return {serial: [other for other in others if (other.pk, serial) in same] for _pk, serial in same}


def _same(model: str, serials: Iterable[str], among: QuerySet[Inspection]) -> set[tuple[UUID, str]]:
    if not (wanted := set(map(plain_serial, serials)) - {""}):
        return set()
    tested = SampleMachine.objects.filter(inspection__in=among).order_by()
    return {
        (pk, plain_serial(serial))
        for pk, other_model, serial in tested.values_list("inspection", "inspection__model", "serial")
        if plain_serial(serial) in wanted and plain_serial(other_model) == plain_serial(model)
    }


def _repeated(inspection: Inspection | None) -> set[UUID]:
    found = set()
    while inspection and (inspection := inspection.repeats):
        found.add(inspection.pk)
    return found


def _came_before(other: Inspection, inspection: Inspection | None, own_turn: tuple[str, int] | None) -> bool:
    if inspection and inspection.pk in _repeated(other):
        return False
    return own_turn is None or (_turn(other, other.setup.get("details", {})) or own_turn) < own_turn


def _turn(inspection: Inspection | None, details: Mapping[str, Any]) -> tuple[str, int] | None:
    """The day of the test and then the order of entry, since history is often entered late. None for the newest."""
    day = details.get("started_on") or (inspection and _first_day(inspection))
    day = day or details.get("ended_on") or details.get("sampled_on")
    if inspection is None:
        return (day, 2**31) if day else None
    # A slip such as 2062 must not put a failure after every test.
    day_of = inspection.station.date_of
    if not day or dt.date.fromisoformat(day) > inspection.station.today():
        day = day_of(inspection.created_at).isoformat()
    return day, inspection.sequence


def _first_day(inspection: Inspection) -> str | None:
    dated = Reading.objects.filter(inspection=inspection, sheet=cells.ABOUT, column="date").order_by("pk")
    newest = {(sample, row): day for sample, row, day in dated.values_list("sample", "row", "value")}
    return min(filter(None, newest.values()), default=None)
