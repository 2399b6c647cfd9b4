"""Judging one item: each criterion on each machine and condition, then the item's outcome."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from standards.engine.calculating.calculation import Frame, MachineFrame
from standards.engine.calculating.inspection import Inspection
from standards.engine.calculating.limits import Limit, applying, figure, limit_of
from standards.engine.judging.checks import finding
from standards.engine.pack.criteria import Criterion, Item
from standards.engine.pack.schema import Pack
from standards.engine.text import Text

Entry = dict[str, Any]

_NOT_CHECKED = Text("尚未检查", "Not checked yet")
_NOT_MEASURED = Text("尚未测定", "Not measured yet")
NOT_COMPUTABLE = Text(
    "现有读数算不出：测点太少，或除数为零", "The readings give no figure: too few points, or a divisor of zero"
)
_LEFT_OPEN = Text("所用读数只记了界限值，尚不能判定", "A reading is only a bound, which leaves this undecided")
_NO_LIMIT = Text(
    "限值所需的参数未填写，或上下限颠倒", "The limit rests on a figure that is not given, or is upside down"
)
_RUN_UNFINISHED = Text("可靠性考核尚未完成", "The reliability run is not finished")
_MAJOR_FAILURE = Text("考核期间发生致命或重大故障", "A fatal or major failure occurred during the run")


def judge_item(inspection: Inspection, item: Item) -> tuple[list[str], list[Entry]]:
    """The item's outcome for each machine (one, if it is joint), and its criteria in a result's form."""
    criteria = [
        entry
        for criterion in applying(item.criteria, inspection.product)
        for entry in (_criterion(inspection, item, criterion), *_figures_beside(inspection, item, criterion))
    ]
    criteria = [criterion for criterion in criteria if any(r["outcome"] != "n/a" for r in criterion["results"])]
    results = [result for criterion in criteria for result in criterion["results"] if result["judged"]]
    if item.joint:
        return [worst(result["outcome"] for result in results)], criteria
    by_machine: list[list[str]] = [[] for _ in inspection.machines]
    for result in results:
        by_machine[result["sample"] - 1].append(result["outcome"])
    return list(map(worst, by_machine)), criteria


def has_finished(machine: MachineFrame) -> bool:
    run = machine.pack.run
    return run is not None and machine.holds(f"{run.progress} >= {run.length}")


def run_progress(machine: MachineFrame) -> Entry:
    """How far a machine has run, never rounded up to a length that it has not reached."""
    run = machine.pack.run
    assert run is not None
    return figure(machine, run.progress, [Limit(min=machine.get(run.length))]) or {"value": "0", "display": "0"}


def lacking(frame: MachineFrame, name: str) -> list[tuple[str, str]]:
    """The sheets and measures behind a figure that have no readings here, each as (`sheet` or `measure`, name)."""
    pack = frame.pack
    sheets = [sheet for sheet in pack.sheets_behind(name) if not pack.sheets[sheet].may_be_empty]
    return [("sheet", sheet) for sheet in sheets if not frame.rows(sheet)] + [
        ("measure", measure)
        for measure in pack.measures
        if measure in pack.sources[name] and frame.get(measure) is None
    ]


def worst(outcomes: Iterable[str]) -> str:
    found = set(outcomes)
    return next((outcome for outcome in ("fail", "pending", "pass") if outcome in found), "n/a")


def _criterion(inspection: Inspection, item: Item, criterion: Criterion) -> Entry:
    pack, name, machines = inspection.pack, criterion.name, inspection.drawn_for(item)
    if criterion.check:
        entry: Entry = {"type": "check", "name": name, "unit": "", "limit": None}
        results = [_check(machine, criterion) for machine in machines]
    else:
        limit = limit_of(criterion, inspection.product)
        kind = "value" if name in pack.values else "measure"
        entry = {"type": kind, "name": name, "unit": pack.figures[name].unit, "limit": limit and limit.as_dict()}
        if item.joint:
            results = [_joint(inspection.joint(item), machines, criterion, limit)]
        else:
            results = [result for machine in machines for result in _on_machine(machine, criterion, limit)]
    if item.joint and not item.survives_major_failure and _major_failure(pack, machines):
        results = [
            result | {"outcome": "fail", "why": _MAJOR_FAILURE.as_dict()} if _spoiled(criterion, item) else result
            for result in results
        ]
    return entry | {"optional": criterion.optional, "results": results}


def _figures_beside(inspection: Inspection, item: Item, criterion: Criterion) -> Iterator[Entry]:
    pack, machines = inspection.pack, inspection.drawn_for(item)
    for beside in applying(pack.checks[criterion.check].figures if criterion.check else (), inspection.product):
        limit = limit_of(beside, inspection.product)
        if any(machine.get(beside.name) is not None for machine in machines):
            optional = beside.model_copy(update={"optional": True})
            yield {
                "type": "measure",
                "name": beside.name,
                "check": criterion.check,
                "unit": pack.measures[beside.name].unit,
                "limit": limit and limit.as_dict(),
                "optional": True,
                "results": [result for machine in machines for result in _on_machine(machine, optional, limit)],
            }


def _spoiled(criterion: Criterion, item: Item) -> bool:
    """A major failure fails the figures; a check keeps its own finding unless the item has nothing else."""
    return bool(criterion.value) or not any(other.value for other in item.criteria)


def _major_failure(pack: Pack, machines: Sequence[MachineFrame]) -> bool:
    return pack.run is not None and any(machine.get(pack.run.major_failure) for machine in machines)


def _unknown(criterion: Criterion, why: Text) -> Entry:
    return {"outcome": "n/a"} if criterion.optional else {"outcome": "pending", "why": why.as_dict()}


def _check(machine: MachineFrame, criterion: Criterion) -> Entry:
    found, cause = finding(machine, criterion.name, briefly=True)
    outcome = _unknown(criterion, _NOT_CHECKED) if found is None else {"outcome": "pass" if found else "fail"}
    return {**machine.place, "judged": True, **outcome, **({"why": cause.as_dict()} if cause else {})}


def _on_machine(machine: MachineFrame, criterion: Criterion, limit: Limit | None) -> list[Entry]:
    value = machine.pack.values.get(criterion.name)
    frames = machine.conditions.values() if value and value.scope == "condition" else [machine]
    return [
        {
            **frame.place,
            "judged": frame.condition is None or frame.condition in machine.judged,
            **_against(frame, [frame], criterion, limit),
        }
        for frame in frames
    ]


def _joint(frame: Frame, machines: Sequence[MachineFrame], criterion: Criterion, limit: Limit | None) -> Entry:
    result = {"judged": True, **_against(frame, machines, criterion, limit)}
    if result["outcome"] != "n/a" and not all(map(has_finished, machines)):
        result |= {"outcome": "pending", "why": _RUN_UNFINISHED.as_dict()}
    return result


def _against(frame: Frame, machines: Sequence[MachineFrame], criterion: Criterion, limit: Limit | None) -> Entry:
    number = frame.get(criterion.name)
    if number is None:
        unmeasured = any(lacking(machine, criterion.name) for machine in machines)
        return _unknown(criterion, _NOT_MEASURED if unmeasured else NOT_COMPUTABLE)
    if limit is None:
        return {**figure(frame, criterion.name), "outcome": "pending", "why": _NO_LIMIT.as_dict()}
    shown, conforms = figure(frame, criterion.name, [limit]), limit.decides(number)
    if conforms is None:
        return {**shown, "outcome": "pending", "why": _LEFT_OPEN.as_dict()}
    return {**shown, "outcome": "pass" if conforms else "fail"}
