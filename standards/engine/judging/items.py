"""Judging one item: each criterion on each machine and condition, then the item's outcome."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import Any

from standards.engine.calculating.calculation import Frame, MachineFrame
from standards.engine.calculating.inspection import Inspection
from standards.engine.calculating.limits import Limit, against, applying, figure, holds_here, requirement_of
from standards.engine.calculating.matching import Match
from standards.engine.calculating.resolving import frames_for
from standards.engine.judging.checks import finding
from standards.engine.numbers.ranges import is_open
from standards.engine.pack.criteria import Criterion, Item
from standards.engine.pack.demands import sources_of
from standards.engine.pack.formula import parse, references
from standards.engine.pack.schema import Pack
from standards.engine.text import Text

Entry = dict[str, Any]

_NOT_CHECKED = Text("尚未检查", "Not checked yet")
_NOT_MEASURED = Text("尚未测定", "Not measured yet")
NOT_COMPUTABLE = Text(
    "现有读数算不出：测点太少，或除数为零", "The readings give no figure: too few points, or a divisor of zero"
)
_NO_NEIGHBOUR = Text(
    "现有读数算不出：中间缺了读数、测点太少，或除数为零",
    "The readings give no figure: a gap in the series, too few points, or a divisor of zero",
)
_NO_ANSWER = Text(
    "现有读数算不出：对数或乘方无意义（如对 0 取对数）、测点太少，或除数为零",
    "The readings give no figure: a logarithm or power with no answer, too few points, or a divisor of zero",
)
_LEFT_OPEN = Text("所用读数只记了界限值，尚不能判定", "A reading is only a bound, which leaves this undecided")
_NO_LIMIT = Text(
    "限值所需的参数未填写，或上下限颠倒", "The limit rests on a figure that is not given, or is upside down"
)
_NOT_DECLARED = Text("明示值未填写", "Nothing is declared")
_MAY_APPLY = Text("现有数据还不能确定此要求是否适用", "The data do not yet tell whether this applies")
_LIMIT_UNKNOWN = Text("现有数据算不出限值，或上下限颠倒", "The data do not yet give the limit, or give it upside down")
_SPELT_OTHERWISE = Text("仅大小写、空格或符号写法不同", "Differs only in case, spacing or the form of a sign")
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


def deciding_measures(inspection: Inspection, criteria: Mapping[str, list[Entry]]) -> Iterator[Entry]:
    """Those that a limit or a `when` names and no item judges: without them a reader could not follow the outcome."""
    pack, judged = inspection.pack, {entry["name"] for entries in criteria.values() for entry in entries}
    own = applying((c for item in inspection.items.values() for c in item.criteria), inspection.product)
    named = {name for criterion in own for formula in pack.demand(criterion).formulas for name in references(formula)}
    for name, measure in pack.measures.items():
        for machine in inspection.machines if name in named - judged else ():
            if shown := figure(machine, name):
                yield {"name": name, **machine.place, **shown, "unit": measure.unit}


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
    return unread_among(frame, frame.pack.sources[name])


def unread_among(frame: MachineFrame, sources: Collection[str]) -> list[tuple[str, str]]:
    pack, used = frame.pack, {source.partition(".")[0] for source in sources if "." in source}
    sheets = [name for name, sheet in pack.sheets.items() if name in used and not sheet.may_be_empty]
    return [("sheet", sheet) for sheet in sheets if not frame.rows(sheet)] + [
        ("measure", measure) for measure in pack.measures if measure in sources and frame.get(measure) is None
    ]


def awaited(criterion: Criterion, frame: Frame) -> frozenset[str]:
    """All that is behind a `when` or a limit that cannot be worked out here."""
    formulas = [criterion.when] if criterion.when and holds_here(criterion, frame) is None else []
    if criterion.value and requirement_of(criterion, frame) is None:
        formulas += frame.pack.demand(criterion).limit_formulas.values()
    return sources_of(frame.pack, *formulas)


def limit_in(entry: Entry, result: Entry) -> dict[str, str] | None:
    """The limit that one result of a criterion was judged by."""
    limit: dict[str, str] | None = result.get("limit", entry["limit"])
    return limit


def criteria_behind(pack: Pack, item: str, entry: Entry) -> list[Criterion]:
    """Those of the pack that an entry of a result may stand for: one, if it says which."""
    criteria = pack.checks[entry["check"]].figures if "check" in entry else pack.items[item].criteria
    return [criteria[entry["index"]]] if "index" in entry else [c for c in criteria if c.name == entry["name"]]


def worst(outcomes: Iterable[str]) -> str:
    found = set(outcomes)
    return next((outcome for outcome in ("fail", "pending", "pass") if outcome in found), "n/a")


def _criterion(inspection: Inspection, item: Item, criterion: Criterion) -> Entry:
    pack, machines = inspection.pack, inspection.drawn_for(item)
    if criterion.check:
        results = [result for machine in machines for result in _check(machine, criterion)]
    elif item.joint:
        results = _joint(inspection.joint(item), machines, criterion)
    else:
        results = [result for machine in machines for result in _on_machine(machine, criterion)]
    if item.joint and not item.survives_major_failure and _major_failure(pack, machines):
        results = [
            result | {"outcome": "fail", "why": _MAJOR_FAILURE.as_dict()} if _spoiled(criterion, item) else result
            for result in results
        ]
    return _entry(pack, criterion, item.criteria, results)


def _figures_beside(inspection: Inspection, item: Item, criterion: Criterion) -> Iterator[Entry]:
    pack = inspection.pack
    figures = pack.checks[criterion.check].figures if criterion.check else ()
    for beside in applying(figures, inspection.product):
        machines = [machine for machine in inspection.drawn_for(item) if holds_here(criterion, machine)]
        if any(machine.get(beside.name) is not None for machine in machines):
            optional = beside.model_copy(update={"optional": True})
            results = [result for machine in machines for result in _on_machine(machine, optional)]
            yield _entry(pack, beside, figures, results) | {"check": criterion.check, "optional": True}


def _entry(pack: Pack, criterion: Criterion, among: Sequence[Criterion], results: list[Entry]) -> Entry:
    """A limit that all the results share is the entry's. Otherwise each keeps its own."""
    name, demand = criterion.name, pack.demand(criterion)
    limits = [result.get("limit") for result in results]
    shared = limits[0] if limits and limits.count(limits[0]) == len(limits) else None
    for result in results:
        if shared or not result.get("limit"):
            result.pop("limit", None)
    return {
        "type": "check" if criterion.check else "value" if name in pack.values else "measure",
        "name": name,
        "unit": "" if criterion.check else pack.figures[name].unit,
        "limit": shared,
        "optional": criterion.optional,
        "results": results,
        **({"index": among.index(criterion)} if demand.is_measured or criterion.equals else {}),
        **({"declared": demand.declared} if demand.declared else {}),
    }


def _spoiled(criterion: Criterion, item: Item) -> bool:
    """A major failure fails the figures; a check keeps its own finding unless the item has nothing else."""
    return bool(criterion.value) or not any(other.value for other in item.criteria)


def _major_failure(pack: Pack, machines: Sequence[MachineFrame]) -> bool:
    return pack.run is not None and any(machine.get(pack.run.major_failure) for machine in machines)


def _pending(why: Text) -> Entry:
    return {"outcome": "pending", "why": why.as_dict()}


def _unknown(criterion: Criterion, why: Text) -> Entry:
    return {"outcome": "n/a"} if criterion.optional else _pending(why)


def _check(machine: MachineFrame, criterion: Criterion) -> list[Entry]:
    holds, (found, cause) = holds_here(criterion, machine), finding(machine, criterion.name, briefly=True)
    if found is None:
        outcome = _unknown(criterion, _NOT_CHECKED)
    elif holds is None:
        outcome = _may_apply(criterion, machine)
    else:
        outcome = {"outcome": "pass" if found else "fail", **({"why": cause.as_dict()} if cause else {})}
    return [] if holds is False else [{**machine.place, "judged": True, **outcome}]


def _on_machine(machine: MachineFrame, criterion: Criterion) -> list[Entry]:
    """No result where the measurements show that the criterion does not hold."""
    return [
        {
            **frame.place,
            "judged": frame.condition is None or frame.condition in machine.judged,
            **_against(frame, [frame], criterion),
        }
        for frame in frames_for(machine, criterion)
        if holds_here(criterion, frame) is not False
    ]


def _joint(frame: Frame, machines: Sequence[MachineFrame], criterion: Criterion) -> list[Entry]:
    result = {"judged": True, **_against(frame, machines, criterion)}
    # Until the run is over, a `when` that rests on it may yet turn.
    if result["outcome"] != "n/a" and not all(map(has_finished, machines)):
        return [result | {"outcome": "pending", "why": _RUN_UNFINISHED.as_dict()}]
    return [] if holds_here(criterion, frame) is False else [result]


def _against(frame: Frame, machines: Sequence[MachineFrame], criterion: Criterion) -> Entry:
    limit = requirement_of(criterion, frame)
    shown, described = against(frame, criterion.name, limit)
    return {**shown, "limit": described, **_outcome(frame, machines, criterion, limit)}


def _outcome(
    frame: Frame, machines: Sequence[MachineFrame], criterion: Criterion, limit: Limit | Match | None
) -> Entry:
    found = frame.get(criterion.name)
    if found is None:
        unmeasured = any(lacking(machine, criterion.name) for machine in machines)
        return _unknown(criterion, _NOT_MEASURED if unmeasured else _why_no_figure(frame.pack, criterion.name))
    if holds_here(criterion, frame) is None:
        return _may_apply(criterion, frame)
    if limit is None:
        return _pending(_why_no_limit(criterion, frame))
    if (conforms := limit.decides(found)) is None:
        return _pending(_LEFT_OPEN)
    if isinstance(limit, Match) and limit.is_spelt_otherwise(found):
        return {"outcome": "pass", "spelt_otherwise": True, "why": _SPELT_OTHERWISE.as_dict()}
    return {"outcome": "pass" if conforms else "fail"}


def _why_no_figure(pack: Pack, name: str) -> Text:
    formulas = (
        formula for source in pack.sources[name] & pack.values.keys() for formula in pack.values[source].formulas
    )
    calls = {node.text for formula in formulas for node in parse(formula).walk() if node.form == "call"}
    if "previous" in calls:
        return _NO_NEIGHBOUR
    return _NO_ANSWER if calls & {"ln", "log10", "power"} else NOT_COMPUTABLE


def _may_apply(criterion: Criterion, frame: Frame) -> Entry:
    return _pending(_LEFT_OPEN if is_open(frame.evaluate(criterion.when or "")) else _MAY_APPLY)


def _why_no_limit(criterion: Criterion, frame: Frame) -> Text:
    demand = frame.pack.demand(criterion)
    if demand.declared and frame.get(demand.declared) is None:
        return _NOT_DECLARED
    if not demand.limit_is_measured:
        return _NO_LIMIT
    is_bound = any(is_open(frame.evaluate(formula)) for formula in demand.limit_formulas.values())
    return _LEFT_OPEN if is_bound else _LIMIT_UNKNOWN
