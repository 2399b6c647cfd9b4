"""Opening a figure: its formula, each step behind it, and the readings that it rests on."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from standards.engine.calculating.calculation import Frame, MachineFrame
from standards.engine.calculating.designation import cell_text
from standards.engine.calculating.inspection import Inspection
from standards.engine.calculating.limits import Limit, figure, open_figure
from standards.engine.calculating.record import Record
from standards.engine.calculating.resolving import FigureLimits
from standards.engine.explaining.describe import value_text
from standards.engine.judging.deviations import place_of, where
from standards.engine.numbers import rounding
from standards.engine.numbers.ranges import UNDECIDED, Range
from standards.engine.pack.fields import Field
from standards.engine.pack.formula import parse, references
from standards.engine.pack.schema import Pack
from standards.engine.pack.sheets import Value
from standards.engine.pack.vocabulary import LEFT_OUT
from standards.engine.problems import refusal, unknown
from standards.engine.text import Text, joined

# Of a step's figures and of a sheet's rows. A logger's series is far longer than anybody reads.
MAX_SHOWN = 300
_ABSENT = Text("—", "—")
_LEFT_OPEN = Text("无法确定", "undecided")


@dataclass(frozen=True)
class Shown:
    """`place` is None where the step has just the one figure."""

    place: Text | None
    text: Text


@dataclass(frozen=True)
class Step:
    """A computed value, or with no `formula` a single reading or a declared figure."""

    name: str
    label: Text
    unit: str
    clause: str | None
    formula: Text | None
    figures: list[Shown]
    total: int


@dataclass(frozen=True)
class Readings:
    """Rows as in the record. `columns` are the ones that the formulas use."""

    sheet: str
    label: Text
    place: Text
    sample: int
    condition: int | None
    columns: dict[str, Field]
    rows: Sequence[Mapping[str, Any]]
    total: int


@dataclass(frozen=True)
class Trace:
    """`steps` begins with the figure itself, and goes down to what is read or declared."""

    steps: list[Step]
    place: Text | None
    limits: list[str]
    readings: list[Readings]
    interpretations: list[str]

    @property
    def figure(self) -> Step:
        return self.steps[0]


def explain(pack: Pack, record: Record, name: str, sample: int | None = None, condition: int | None = None) -> Trace:
    """Raises Invalid for a name, sample or condition that this inspection does not have."""
    if name not in pack.figures:
        raise refusal(unknown(Text("名称", "name"), name, pack.figures))
    inspection = Inspection(pack, record)
    frame, machines = _frames(inspection, name, sample, condition)
    limits = FigureLimits(inspection)
    concerned = pack.sources[name].union(pack.sheets_behind(name))
    steps = [step for step in _steps_behind(pack, name) if step == name or not _repeats_a_column(pack, step, machines)]
    return Trace(
        steps=[_step(frame, machines, step, limits.at(frame, step)) for step in steps],
        place=where(frame) if isinstance(frame, MachineFrame) else None,
        limits=[limit.text for limit in limits.at(frame, name)],
        readings=list(_readings(pack, name, machines)),
        interpretations=[key for key, it in pack.interpretations.items() if not concerned.isdisjoint(it.concerns)],
    )


def _frames(
    inspection: Inspection, name: str, sample: int | None, condition: int | None
) -> tuple[Frame, Sequence[MachineFrame]]:
    value = inspection.pack.values.get(name)
    if name in inspection.pack.declared or (value and value.scope == "product"):
        return inspection.product, []
    if value and value.scope == "joint":
        joint = inspection.joint_for(name)
        return joint, joint.machines
    for frame in inspection.frames():
        at_home = frame.owns(value) if value else frame.condition is None
        if at_home and frame.number == sample and frame.condition in (None, condition or 1):
            return frame, [frame]
    raise refusal(Text("本次检验没有这台样机或这个工况。", "This inspection has no such sample or condition."))


def _steps_behind(pack: Pack, name: str) -> list[str]:
    names = [name]
    for current in names:
        formulas = pack.values[current].formulas if current in pack.values else []
        for formula in [*formulas, *_bands_used(pack, formulas)]:
            names += [used for used in references(formula) if used in pack.figures and used not in names]
    return names


def _bands_used(pack: Pack, formulas: Sequence[str]) -> Iterator[str]:
    """The formulas of the bands that `conforms` holds points to."""
    for node in (node for formula in formulas for node in parse(formula).walk()):
        if (node.form, node.text) == ("call", "conforms"):
            sheet, column = node.arguments[0].text.split(".")
            yield from pack.sheets[sheet].columns[column].band_formulas or ()


def _repeats_a_column(pack: Pack, name: str, machines: Sequence[MachineFrame]) -> bool:
    """As depth at a point does on level ground. The readings are shown anyway."""
    value = pack.values.get(name)
    columns = [used for used in references(value.formula) if "." in used] if value and value.scope == "point" else []
    return any(all(machine.get(name) == machine.get(column) for machine in machines) for column in columns)


def _step(frame: Frame, machines: Sequence[MachineFrame], name: str, limits: Sequence[Limit]) -> Step:
    pack, described = frame.pack, frame.pack.figures[name]
    once = name in pack.declared or (isinstance(described, Value) and described.scope in ("product", "joint"))
    several = not isinstance(frame, MachineFrame)
    figures: list[Shown] = []
    total = 0
    if once:
        figures, total = [Shown(None, _single(frame, name, limits))], 1
    for machine in () if once else machines:
        prefix = [where(machine)] if several else []
        for place, found in _figures(machine, name, described):
            total += 1
            if total <= MAX_SHOWN:
                text = (
                    _text(found, described)
                    if place and isinstance(described, Value)
                    else _single(machine, name, limits)
                )
                figures.append(Shown(joined(prefix + place, "，", ", ") if prefix + place else None, text))
    formula = value_text(pack, described) if isinstance(described, Value) else None
    return Step(name, described.label, described.unit, described.clause, formula, figures, total)


def _figures(machine: MachineFrame, name: str, described: Field | Value) -> Iterator[tuple[list[Text], Any]]:
    found = machine.get(name)
    if not isinstance(described, Value) or not described.sheet:
        yield [], found
        return
    sheet = machine.pack.sheets[described.sheet]
    group = sheet.label_of_groups(described.by) if described.scope == "group" else None
    label = group or Text("序号", "Row")
    keys = machine.groups(described.sheet, described.by) if group else range(1, len(found) + 1)
    for key, element in zip(keys, found, strict=True):
        if element is not LEFT_OUT:
            yield (
                [
                    Text("{label} {key}", "{label} {key}").format(
                        label=label, key=sheet.name_of_group(described.by, key)
                    )
                ],
                element,
            )


def _single(frame: Frame, name: str, limits: Sequence[Limit]) -> Text:
    found, described = frame.get(name), frame.pack.figures[name]
    if found is None or found is UNDECIDED or isinstance(found, bool | str):
        return _text(found, described)
    display = figure(frame, name, limits)["display"]
    return Text(display, display)


def _text(found: Any, described: Field | Value) -> Text:
    if found is None:
        return _ABSENT
    if found is UNDECIDED:
        return _LEFT_OPEN
    if isinstance(found, bool | str):
        return cell_text(described if isinstance(described, Field) else Field(label=described.label), found)
    assert isinstance(described, Value)
    step = described.interval
    display = open_figure(found, step)["display"] if isinstance(found, Range) else rounding.display(found, step)
    return Text(display, display)


def _readings(pack: Pack, name: str, machines: Sequence[MachineFrame]) -> Iterator[Readings]:
    for key in pack.sheets_behind(name):
        sheet = pack.sheets[key]
        retests = sheet.retest.retests if sheet.retest else ()
        used = [column for column in sheet.columns if f"{key}.{column}" in pack.sources[name] or column in retests]
        for machine in machines:
            owner = machine if sheet.per_condition else machine.machine
            rows = owner.rows(key)
            filled = {column for row in rows[:MAX_SHOWN] for column in row}
            columns = {column: sheet.columns[column] for column in used if column in filled}
            place = place_of(owner, key)
            yield Readings(key, sheet.label, place, owner.number, owner.condition, columns, rows[:MAX_SHOWN], len(rows))
