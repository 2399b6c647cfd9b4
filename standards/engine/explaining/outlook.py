"""How many more failures an unfinished reliability run can take, found by working the pack's own formulas."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any

from standards.engine.calculating.calculation import JointFrame, MachineFrame
from standards.engine.calculating.inspection import Inspection
from standards.engine.calculating.limits import Limit, applying, limit_of
from standards.engine.judging.items import has_finished
from standards.engine.pack.criteria import Item
from standards.engine.pack.formula import references
from standards.engine.pack.parts import Run
from standards.engine.pack.schema import Pack
from standards.engine.text import Text

MOST_FAILURES = 30

_LOST = Text(
    "即使至考核结束不再发生故障，{item} 也不能合格。",
    "{item} cannot conform, even if the run is finished with no further failure.",
)
_NONE = Text(
    "若不再发生计入的故障，考核结束时 {item} 合格；再发生 1 次即可能不合格。",
    "{item} conforms at the end of the run if no further failure is counted; one more can fail it.",
)
_SOME = Text(
    "至考核结束，{item} 还可承受 {sure} 次计入的故障，不论发生在哪台样机上。",
    "Further counted failures that {item} can take by the end of the run, on whichever machine: {sure}.",
)
_AT_BEST = Text(
    "{message}若故障分布有利，最多可承受 {best} 次。",
    "{message} If they fall well among the machines, it can take {best}.",
)
_PLENTY = Text(
    "至考核结束，{item} 至少还可承受 {sure} 次计入的故障。",
    "By the end of the run, {item} can take {sure} or more further counted failures.",
)
_DEPENDS = Text(
    "{item} 能否合格，取决于后续故障发生在哪台样机上。",
    "Whether {item} conforms depends on which machines any further failures fall on.",
)


class _Projected(MachineFrame):
    """A machine as it would stand at the end of its run."""

    def __init__(self, machine: MachineFrame, run: Run, more_failures: int) -> None:
        super().__init__(machine.parent, machine.number, machine.sheets, machine.sample)
        self.assumed = {
            run.progress: machine.get(run.progress if has_finished(machine) else run.length),
            run.failures: (machine.get(run.failures) or Fraction(0)) + more_failures,
        }

    def operand(self, name: str) -> Any:
        return self.assumed[name] if name in self.assumed else super().operand(name)


def outlook(inspection: Inspection) -> list[dict[str, Any]]:
    """For each item that the number of failures decides: `sure` more on any machine, `at_best` more if they fall well.

    Either is None where no number will do. The list is empty once the run is finished, or while its length is unknown.
    """
    pack, run = inspection.pack, inspection.kind_rules.run
    if not run or inspection.product.get(run.length) is None:
        return []
    found = []
    for key, item in inspection.items.items():
        machines = inspection.drawn_for(item)
        limits = _limits_on_failures(inspection, item, run) if item.joint else []
        if limits and not all(map(has_finished, machines)):
            spoiled = not item.survives_major_failure and any(m.get(run.major_failure) for m in machines)
            sure, best = (None, None) if spoiled else _spare(inspection, run, machines, limits)
            name = Text("{key}（{label}）", "{key} ({label})").format(key=key, label=pack.items[key].label)
            found.append({"item": key, "sure": sure, "at_best": best, "message": _message(name, sure, best).as_dict()})
    return found


def _limits_on_failures(inspection: Inspection, item: Item, run: Run) -> list[tuple[str, Limit]]:
    """None where what is asked may itself change as the run goes on."""
    if any(inspection.pack.demand(criterion).is_measured for criterion in item.criteria):
        return []
    return [
        (criterion.value, limit)
        for criterion in applying(item.criteria, inspection.product)
        if criterion.value
        and _only_counts(inspection.pack, criterion.value, run)
        and (limit := limit_of(criterion, inspection.product))
    ]


def _only_counts(pack: Pack, name: str, run: Run) -> bool:
    """Whether a value knows the run by its length and its number of failures alone. Repair times are unforeseeable."""
    seen, waiting = {run.progress, run.failures}, [name]
    while waiting:
        if (used := waiting.pop()) not in seen:
            seen.add(used)
            formulas = pack.values[used].formulas if used in pack.values else []
            waiting += [reference for formula in formulas for reference in references(formula)]
    return run.failures in pack.sources[name] and not any("." in used for used in seen)


def _spare(
    inspection: Inspection, run: Run, machines: Sequence[MachineFrame], limits: Sequence[tuple[str, Limit]]
) -> tuple[int | None, int | None]:
    def conforms(more: Mapping[int, int]) -> bool:
        joint = JointFrame(inspection.product, [_Projected(m, run, more.get(m.number, 0)) for m in machines])
        return all((number := joint.get(name)) is not None and limit.decides(number) for name, limit in limits)

    running = {m.number: m.get(run.failures) or 0 for m in machines if not has_finished(m)}
    sure = best = None
    for count in range(MOST_FAILURES + 1):
        outcomes = [conforms(more) for more in _ways_to_fall(running, count)]
        if all(outcomes) and (count == 0 or sure == count - 1):
            sure = count
        if any(outcomes):
            best = count
        elif count >= len(running):
            # Until every machine could have had one, a further failure may yet lift a one-machine rule.
            break
    return sure, best


def _ways_to_fall(running: Mapping[int, Any], count: int) -> Iterator[dict[int, int]]:
    """The extremes: all on the machine that has failed most, all on the one that has failed least, or evened out."""
    in_order = sorted(running, key=lambda number: running[number])
    yield {in_order[0]: count}
    yield {in_order[-1]: count}
    evened = dict.fromkeys(running, 0)
    for _ in range(count):
        evened[min(running, key=lambda number: running[number] + evened[number])] += 1
    yield evened


def _message(item: Text, sure: int | None, best: int | None) -> Text:
    if sure is None:
        return (_LOST if best is None else _DEPENDS).format(item=item)
    message = (_PLENTY if sure == MOST_FAILURES else _SOME if sure else _NONE).format(item=item, sure=sure)
    return message if best == sure else _AT_BEST.format(message=message, best=best)
