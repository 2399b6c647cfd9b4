"""Which unit each reading is in: a person's choice, else its heading's, else a caption's, else the field's own."""

from collections.abc import Iterable
from typing import NamedTuple

from standards.engine.pack.fields import Field
from standards.engine.text import Text
from trials.importing.spreadsheets import units, values
from trials.importing.spreadsheets.choices import READ, Choices
from trials.importing.spreadsheets.findings import Answer, Assumption
from trials.importing.spreadsheets.grids import Area
from trials.importing.spreadsheets.understanding.captions import Stated
from trials.importing.spreadsheets.understanding.page import Page
from trials.importing.spreadsheets.understanding.tables import Table
from trials.importing.spreadsheets.vocabulary import GROSS

_SEVERAL_UNITS = Text(
    "单位行中的 {listed} 都可用于{label}。请指定单位。",
    "The unit line names {listed}, and each would fit {label}. Choose the unit.",
)
_IMPLAUSIBLE = Text(
    "{label}未写单位。按 {own} 计，{value} 不合常理；是否为 {likely}？请在表头写明单位，或指定单位。",
    "{label} has no unit. In {own}, {value} is implausible; is it {likely}? Put the unit in the heading, or choose it.",
)
_UNLIKELY = Text(
    "{label}未写单位。按 {own} 计，{value} 等读数都不合常理，可能用的是别的单位或标尺。",
    "{label} has no unit. In {own}, every reading is implausible, as {value} is; it may be in another unit or scale.",
)
_WHOSE_UNIT = Text(
    "“{raw}”中的 {unit} 可能是{label}的单位，也可能是别的量的单位。",
    "The {unit} in “{raw}” may be the unit of {label}, or of something else.",
)
_UNIT_ELSEWHERE = Text(
    "此处的{label}未写单位，而别处写的是 {unit}。", "{label} has no unit here, while elsewhere it is in {unit}."
)
_ROUNDED = Text(
    "{label}换算为 {own} 后除不尽，保留 {digits} 位有效数字。",
    "In {own}, {label} has no last digit; {digits} significant digits are kept.",
)
_BY_DEFAULT = Text("文件未写{label}的单位，按 {unit} 读取。", "The file gives no unit for {label}; {unit} is assumed.")
_BY_TITLE = Text("{label}的单位取自“{raw}”：{unit}。", "The unit of {label} is taken from “{raw}”: {unit}.")


class _Made(NamedTuple):
    name: str
    converter: values.Converter
    page: Page
    # Its first heading or label.
    head: Area
    # The caption that gave the unit.
    stated: Stated | None


class Converters:
    def __init__(self, choices: Choices, habits: values.Habits) -> None:
        self.chosen, self.habits = choices.units, habits
        self.made: dict[tuple[str, str, bool], _Made] = {}

    def get(self, name: str, unit: str, table: Table, head: Area) -> values.Converter:
        page, field = table.page, table.page.vocabulary.fields[name]
        unit = (self.chosen.get(name.removeprefix(GROSS)) or unit) if field.numeric else ""
        stated = self._stated(name, table) if field.numeric and not unit else None
        unit = stated.text if stated else unit
        if unit and not values.converts(unit, field):
            page.problem(head, values.wrong_unit(field, unit))
            unit = field.unit
        if (key := (name, unit, bool(stated))) not in self.made:
            converter = values.Converter(field, unit, self.habits, in_log=page.sheet.log)
            self.made[key] = _Made(name.removeprefix(GROSS), converter, page, head, stated)
        return self.made[key].converter

    def require_used(self, table: Table, names: Iterable[str]) -> None:
        """A unit line that fits none of the readings shows that they are not what they were taken for."""
        page = table.page
        fields = {name: page.vocabulary.fields[name] for name in names if page.vocabulary.fields[name].unit}
        binding = [stated for stated in table.context.units if stated.binding]
        unitless = [field for name, field in fields.items() if (name, "", False) in self.made]
        if binding and unitless and not any(values.converts(s.text, f) for s in binding for f in fields.values()):
            page.problem(page.line(binding[0].row), values.wrong_unit(unitless[0], binding[0].text))

    def finish(self) -> None:
        for made in self.made.values():
            converter, field, page = made.converter, made.converter.field, made.page
            if converter.rounded:
                note = _ROUNDED.format(label=field.label, own=field.unit, digits=units.ROUNDED_DIGITS)
                page.findings.note(page.place(made.head), note)
            if negatives := converter.negatives():
                page.findings.note(page.place(made.head), negatives)
            if not converter.without_unit or not field.unit or made.name not in page.sheet.columns:
                continue
            if not converter.unit:
                self._assume_own(made)
            elif made.stated and not made.stated.binding:
                _assume_stated(made, made.stated)

    def _assume_own(self, made: _Made) -> None:
        name, converter, page, head, _stated = made
        field = converter.field
        written = [other.converter.unit for other in self.made.values() if other.name == name]
        elsewhere = [unit for unit in written if unit and units.factor(unit, field.unit) not in (None, 1)]
        if likely := converter.likelier_units():
            parts = {"value": converter.without_unit[0], "likely": " / ".join(likely), "own": field.unit}
            page.doubt("unit", [head], _IMPLAUSIBLE, *_in(name, [*likely, field.unit]), label=field.label, **parts)
        elif field.plausible and not any(field.plausible[0] <= n <= field.plausible[1] for n in converter.without_unit):
            parts = {"value": converter.without_unit[0], "own": field.unit}
            page.doubt("unit", [head], _UNLIKELY, *_in(name, [field.unit]), label=field.label, **parts)
        elif elsewhere and not page.is_settled(head.top, head.left):
            answers = *_in(name, elsewhere[:1]), page.for_cells([head], READ, Text(field.unit, field.unit))
            page.doubt("unit", [head], _UNIT_ELSEWHERE, *answers, label=field.label, unit=elsewhere[0])
        elif field.unit != "%":
            message = _BY_DEFAULT.format(label=field.label, unit=field.unit)
            answers = () if elsewhere else _in(name, [field.unit, *units.alike(field.unit)])
            page.findings.assume(
                Assumption("unit", name, field.unit, page.place(head), message, page.spots([head]), answers)
            )

    def _stated(self, name: str, table: Table) -> Stated | None:
        page, field = table.page, table.page.vocabulary.fields[name]
        fitting = [stated for stated in table.context.units if values.converts(stated.text, field)]
        fitting = [stated for stated in fitting if stated.binding] or fitting
        if len(listed := dict.fromkeys(stated.text for stated in fitting)) > 1 and name in page.sheet.columns:
            parts = {"listed": ", ".join(listed), "label": field.label}
            page.doubt("unit", [page.line(fitting[0].row)], _SEVERAL_UNITS, *_in(name, listed), **parts)
        return fitting[0] if fitting else None


def _assume_stated(made: _Made, stated: Stated) -> None:
    name, converter, page = made[:3]
    field, line = converter.field, page.line(stated.row)
    parts = {"label": field.label, "unit": stated.text}
    if not stated.is_sure and stated.text != field.unit and _would_do_in_its_own(field, converter):
        page.doubt("unit", [line], _WHOSE_UNIT, *_in(name, [field.unit, stated.text]), **parts)
        return
    message, answers = (
        _BY_TITLE.format(raw=page.quote(line), **parts),
        _in(name, [stated.text, *units.alike(field.unit)]),
    )
    page.findings.assume(Assumption("unit", name, stated.text, page.place(line), message, page.spots([line]), answers))


def _would_do_in_its_own(field: Field, converter: values.Converter) -> bool:
    ends = field.plausible
    return not ends or all(ends[0] <= number <= ends[1] for number in converter.without_unit)


def _in(name: str, symbols: Iterable[str]) -> tuple[Answer, ...]:
    return tuple(Answer(Text(symbol, symbol), {"units": {name: symbol}}) for symbol in dict.fromkeys(symbols))
