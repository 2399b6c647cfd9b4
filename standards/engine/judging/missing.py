"""What is still to be taken, so that nobody leaves the field without it."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import Any

from standards.engine.calculating.calculation import Frame, MachineFrame
from standards.engine.calculating.inspection import Inspection
from standards.engine.calculating.limits import applying, holds_here
from standards.engine.judging.checks import finding
from standards.engine.judging.deviations import empty_conditions, place_of, place_of_omission, short_sheets, where
from standards.engine.judging.items import (
    Entry,
    awaited,
    criteria_behind,
    has_finished,
    lacking,
    run_progress,
    unread_among,
)
from standards.engine.judging.omissions import omissions
from standards.engine.numbers import rounding
from standards.engine.pack.criteria import Criterion
from standards.engine.pack.schema import Pack
from standards.engine.text import Text

_NO_READINGS = Text("{where}：“{label}”尚无读数。", "{where}: “{label}” has no readings yet.")
_NOT_MEASURED = Text("{where}：“{label}”尚未测定。", "{where}: “{label}” is not measured yet.")
_NOT_CHECKED = Text("{where}：“{label}”尚未检查。", "{where}: “{label}” is not checked yet.")
_NOT_ANSWERED = Text("{where}：“{sheet}”中有一条须填写“{label}”。", "{where}: a line of “{sheet}” needs its “{label}”.")
_NOT_STATED = Text("尚未填写“{label}”，无法判定。", "“{label}” is not stated yet, so its figure cannot be judged.")
_MOST_CELLS = 100
_Gap = tuple[str, str, dict[str, Any], Text]


def missing(inspection: Inspection, criteria: Mapping[str, list[Entry]]) -> list[Entry]:
    """Each gap once, with the items that wait for it. One that no item waits for would be a deviation."""
    gaps: dict[tuple[Any, ...], Entry] = {}

    def note(gap: _Gap, item: str | None = None) -> None:
        kind, name, place, message = gap
        blank = {"type": kind, "name": name, **place, "items": [], "message": message.as_dict()}
        entry = gaps.setdefault((kind, name, *place.items()), blank)
        if item and item not in entry["items"]:
            entry["items"].append(item)

    for key, entries in criteria.items():
        for criterion in entries:
            for result in criterion["results"]:
                if result["outcome"] == "pending" and result["judged"]:
                    for gap in _behind(inspection, key, criterion, result):
                        note(gap, key)
    for frame, name, message in short_sheets(inspection):
        note(("rows", name, _sheet_place(frame, name), message))
    unanswered = islice(_unanswered(inspection), _MOST_CELLS) if inspection.kind_rules.covers_model else ()
    for gap in (*_procedure(inspection), *_omitted(inspection), *unanswered):
        note(gap)
    return list(gaps.values())


def _sheet_place(frame: MachineFrame, name: str) -> dict[str, int]:
    sheet = frame.pack.sheets[name]
    if sheet.shared and not frame.sample.get("sheets", {}).get(name):
        return {}
    return frame.place if sheet.per_condition else {"sample": frame.number}


def _behind(inspection: Inspection, key: str, entry: Entry, result: Entry) -> Iterator[_Gap]:
    pack, name, item = inspection.pack, entry["name"], inspection.items[key]
    criteria = criteria_behind(pack, key, entry)
    if "sample" not in result:
        machines = inspection.drawn_for(item)
        yield from (_run_gap(machine) for machine in machines if not has_finished(machine))
        unread = [] if "value" in result else [gap for machine in machines for gap in _unread(machine, name)]
        unread += _awaited(criteria, inspection.joint(item), machines) if "index" in entry else ()
        yield from unread
        if not unread and all(map(has_finished, machines)):
            label, why = pack.figures[name].label, Text(**result["why"])
            yield "value", name, {}, Text("“{label}”：{why}。", "“{label}”. {why}.").format(label=label, why=why)
        return
    machine = inspection.machines[result["sample"] - 1]
    frame = machine.conditions[result["condition"]] if "condition" in result else machine
    label = (pack.checks[name] if entry["type"] == "check" else pack.figures[name]).label
    if entry["type"] != "check":
        gaps = list(_unread(frame, name))
    elif finding(machine, name).conforms is None:
        gaps = [("check", name, frame.place, _NOT_CHECKED.format(where=where(frame), label=label))]
    else:
        gaps = []
    if "index" in entry or not (gaps or entry["limit"]):
        gaps += _awaited([c for c in criteria if "index" in entry or not pack.demand(c).is_measured], frame, [frame])
    yield from gaps
    if not gaps:
        message = Text("{where}：“{label}”{why}。", "{where}: “{label}”. {why}.")
        told = message.format(where=where(frame), label=label, why=Text(**result["why"]))
        yield "check" if entry["type"] == "check" else "value", name, frame.place, told


def _awaited(criteria: list[Criterion], frame: Frame, machines: Sequence[MachineFrame]) -> Iterator[_Gap]:
    """What a limit or a `when` lacks."""
    pack = frame.pack
    sources = {source for criterion in criteria for source in awaited(criterion, frame)}
    for name, field in pack.product.items():
        if name in sources and frame.get(name) is None:
            yield "product", name, {}, _NOT_STATED.format(label=field.label)
    yield from (_site_gap(pack, name) for name in pack.site if name in sources and frame.get(name) is None)
    for machine in machines:
        yield from _gaps(machine, unread_among(machine, sources))


def _site_gap(pack: Pack, name: str) -> _Gap:
    return "site", name, {}, _NOT_MEASURED.format(where=Text("试验地", "Site"), label=pack.site[name].label)


def _omitted(inspection: Inspection) -> Iterator[_Gap]:
    messages = {"sheet": _NO_READINGS, "check": _NOT_CHECKED}
    for omission in omissions(inspection):
        kind, name, label, frame = omission
        place = _sheet_place(frame, name) if kind == "sheet" else {} if kind == "site" else frame.place
        yield (
            kind,
            name,
            place,
            messages.get(kind, _NOT_MEASURED).format(where=place_of_omission(omission), label=label),
        )


def _unanswered(inspection: Inspection) -> Iterator[_Gap]:
    """The cells that a form demands of some rows only. A row counts without them."""
    sheets = inspection.pack.sheets
    asked = [(name, key, c) for name, sheet in sheets.items() for key, c in sheet.columns.items() if c.asked_when]
    for name, column, field in asked:
        for frame in inspection.frames():
            if sheets[name].per_condition != (frame.condition is not None) or not frame.rows(name):
                continue
            positions = {id(row): index for index, row in enumerate(frame.machine.sheets[name])}
            for row, is_asked in zip(frame.rows(name), frame.evaluate(field.asked_when or ""), strict=True):
                if is_asked is True and column not in row:
                    place = _sheet_place(frame, name) | {"index": positions[id(row)], "column": column}
                    where_found = place_of(frame, name)
                    message = _NOT_ANSWERED.format(where=where_found, sheet=sheets[name].label, label=field.label)
                    yield "cell", name, place, message


def _unread(frame: MachineFrame, figure: str) -> Iterator[_Gap]:
    return _gaps(frame, lacking(frame, figure))


def _gaps(frame: MachineFrame, unread: list[tuple[str, str]]) -> Iterator[_Gap]:
    pack, machine = frame.pack, frame.machine
    for kind, name in unread:
        if kind == "sheet":
            owner = frame if pack.sheets[name].per_condition else machine
            message = _NO_READINGS.format(where=place_of(owner, name), label=pack.sheets[name].label)
            yield kind, name, _sheet_place(frame, name), message
        else:
            yield kind, name, machine.place, _NOT_MEASURED.format(where=where(machine), label=pack.measures[name].label)


def _run_gap(machine: MachineFrame) -> _Gap:
    run = machine.pack.run
    assert run is not None, "a joint item is refused in a pack with no run"
    length, value = machine.get(run.length), machine.pack.values[run.progress]
    if length is None:
        return (
            "run_h",
            "run_h",
            {},
            Text("尚未规定可靠性考核时长。", "The length of the reliability run is not stated yet."),
        )
    message = Text(
        "{where}：可靠性考核已完成 {done} {unit}，应达到 {length} {unit}。",
        "{where}: the reliability run stands at {done} of {length} {unit}.",
    )
    done = run_progress(machine)["display"]
    return (
        "run",
        run.progress,
        machine.place,
        message.format(where=where(machine), done=done, length=rounding.full(length), unit=value.unit),
    )


def _procedure(inspection: Inspection) -> Iterator[_Gap]:
    pack = inspection.pack
    for rule in applying(inspection.kind_rules.site_rules, inspection.product):
        for machine in inspection.machines:
            is_read = machine.get(rule.name) is not None
            if holds_here(rule, machine) is False or (rule.optional and not is_read):
                continue
            if pack.demand(rule).is_measured:
                yield from _awaited([rule], machine, [machine])
            if is_read:
                continue
            if rule.name in pack.site:
                yield _site_gap(pack, rule.name)
            else:
                yield from _unread(machine, rule.name)
    for machine, number, empty in empty_conditions(inspection):
        frame = MachineFrame(machine, machine.number, {}, machine.sample, number)
        for name in empty:
            yield "sheet", name, frame.place, _NO_READINGS.format(where=where(frame), label=pack.sheets[name].label)
