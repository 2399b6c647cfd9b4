"""What was found of a machine that fell through an item's `when`s, so that a reader can judge it for themselves."""

from collections.abc import Iterator, Mapping
from typing import Any

from standards.engine.calculating.calculation import Frame, MachineFrame
from standards.engine.calculating.inspection import Inspection
from standards.engine.calculating.limits import figure
from standards.engine.calculating.resolving import frames_for
from standards.engine.judging.gaps import fallen_through
from standards.engine.judging.items import Entry
from standards.engine.pack.criteria import Criterion, Item


def unjudged_items(result: Mapping[str, Any]) -> list[str]:
    """The keys of those that were left out, in whole or in part."""
    return [one["subject"] for one in result["deviations"] if one["code"] == "unjudged"]


def unjudged_figures(inspection: Inspection) -> dict[str, dict[str, list[Entry]]]:
    """By item and name, in the form of a criterion's results."""
    found: dict[str, dict[str, list[Entry]]] = {}
    for gap, fallen in fallen_through(inspection):
        for criterion in (criterion for criterion in gap.criteria if criterion.value):
            entries = found.setdefault(gap.key, {}).setdefault(criterion.name, [])
            for frame in _frames(inspection, inspection.items[gap.key], criterion, fallen):
                if (entry := _entry(frame, criterion.name)) not in entries:
                    entries.append(entry)
    return found


def _frames(inspection: Inspection, item: Item, criterion: Criterion, fallen: Frame) -> Iterator[Frame]:
    if item.joint:
        yield inspection.joint(item)
        return
    for machine in [fallen.machine] if isinstance(fallen, MachineFrame) else inspection.drawn_for(item):
        for frame in frames_for(machine, criterion):
            if _place(fallen).get("condition") in (None, frame.condition) or frame.condition is None:
                yield frame


def _place(frame: Frame) -> dict[str, int]:
    return frame.place if isinstance(frame, MachineFrame) else {}


def _entry(frame: Frame, name: str) -> Entry:
    shown = {} if isinstance(frame.get(name), list) else figure(frame, name)
    return {**_place(frame), **shown, "outcome": "n/a", "judged": False}
