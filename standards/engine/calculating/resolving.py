"""Where a criterion is judged, and the limits that a figure is held to there."""

from collections.abc import Iterable, Iterator, Sequence

from standards.engine.calculating.calculation import Frame, JointFrame, MachineFrame
from standards.engine.calculating.inspection import Inspection
from standards.engine.calculating.limits import Limit, applying, holds_here, limit_of
from standards.engine.pack.criteria import Criterion


def frames_for(machine: MachineFrame, criterion: Criterion) -> Iterable[MachineFrame]:
    """Its conditions, if the figure, the limit or the `when` is one of a condition."""
    return machine.conditions.values() if machine.pack.demand(criterion).is_per_condition else [machine]


class FigureLimits:
    """Every limit that a figure is held to in an inspection, by an item, a site rule or a check."""

    def __init__(self, inspection: Inspection) -> None:
        self.for_product: dict[str, list[Limit]] = {}
        self._measured: dict[str, list[Criterion]] = {}
        for criterion in applying(_criteria(inspection), inspection.product):
            if inspection.pack.demand(criterion).is_measured:
                self._measured.setdefault(criterion.name, []).append(criterion)
            elif limit := limit_of(criterion, inspection.product):
                self.for_product.setdefault(criterion.name, []).append(limit)

    def at(self, frame: Frame, name: str) -> Sequence[Limit]:
        """With those that the measurements there call for."""
        measured = [
            limit
            for criterion in self._measured.get(name, ())
            for place in _places(frame, criterion)
            if holds_here(criterion, place) and (limit := limit_of(criterion, place))
        ]
        return [*self.for_product.get(name, ()), *measured]


def _criteria(inspection: Inspection) -> Iterator[Criterion]:
    criteria = [criterion for item in inspection.items.values() for criterion in item.criteria]
    criteria += inspection.kind_rules.site_rules
    criteria += [criterion for check in inspection.pack.checks.values() for criterion in check.figures]
    return (criterion for criterion in criteria if criterion.value)


def _places(frame: Frame, criterion: Criterion) -> Iterable[Frame]:
    value = frame.pack.values.get(criterion.name)
    if value and value.scope == "joint":
        return [frame] if isinstance(frame, JointFrame) else []
    if not isinstance(frame, MachineFrame):
        return []
    return [frame] if frame.condition is not None else frames_for(frame, criterion)
