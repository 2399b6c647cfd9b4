"""What the cells beside a row's readings say: its pass, its point, its field, or that it is only a mean."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from standards.engine.problems import quoted
from standards.engine.text import Text
from trials.importing.spreadsheets import units, words
from trials.importing.spreadsheets.columns import Column, Columns, Role
from trials.importing.spreadsheets.layout import is_figure
from trials.importing.spreadsheets.vocabulary import NEUTRAL, Meaning

_BLANK = Text(
    "此格为空，无法确定本行读数的位置。请填写，或跳过本行。",
    "This cell is empty, so the row's readings have no place. Fill it in, or skip the row.",
)
_NOT_A_KEY = Text(
    "“{raw}”既不是编号，也不是已知的汇总行。请改正，或跳过本行。",
    "“{raw}” is neither a number nor a known kind of summary. Correct it, or skip the row.",
)
_DATE_FOR_LAYER = Text(
    "“{raw}”不是土层：Excel 会把 5-10 之类的文字变成日期。请改写为 5～10。",
    "“{raw}” is not a layer: Excel turns text such as 5-10 into a date. Write 5～10 instead.",
)


@dataclass(slots=True)
class Stub:
    at: dict[str, int | str]
    field: str = ""
    unit: str = ""
    # The cell that names the field, or fails to.
    label: str = ""
    computed: bool = False
    foreign: bool = False
    has_text: bool = False
    # It counts only if the row turns out to have readings.
    fault: tuple[int, Text] | None = None


class Stubs:
    """Reads one panel's key and label columns, row after row, since a blank may stand for the cell above it."""

    def __init__(self, columns: Columns, own: Sequence[Column]) -> None:
        self.vocabulary, self.fields_down, self.own = columns.vocabulary, columns.fields_down, own
        self.grid, body = columns.table.grid, columns.table.body
        self.above: dict[Column, tuple[str, Meaning]] = {}
        self.merged_until: dict[Column, int] = {}
        # A number written once for a block of rows shows in the very first block. Elsewhere a blank is an omission.
        self.in_blocks = {column for column in own if len(body) > 1 and not self.grid.text(body[1], column.index)}
        self.numbered = {c for c in own if c.is_numeric or 2 * sum(map(is_figure, c.samples)) > len(c.samples)}
        self.faults: dict[tuple[Column, str], Text] = {}
        self.known: dict[tuple[Column, str], Meaning] = {}

    def read(self, row: int) -> Stub:
        stub, cells = Stub({}), self.grid.rows[row]
        texts = [cells[column.index] if column.index < len(cells) else "" for column in self.own]
        stub.has_text = any(texts)
        for position, (column, text) in enumerate(zip(self.own, texts, strict=True)):
            if text in words.DITTO and column in self.above:
                text, meaning = self.above[column]
            elif text:
                meaning = self._meaning(column, text)
                if self.above.get(column, ("",))[0] != text:
                    for later in self.own[position + 1 :]:
                        self.above.pop(later, None)
                self.above[column] = text, meaning
                self.merged_until[column] = self.grid.merged_end(row, column.index)[0]
            elif column in self.above and self._inherits(column, row, any(texts[position + 1 :])):
                text, meaning = self.above[column]
            else:
                if column.role is Role.KEY and column.samples and not self._may_be_blank(column):
                    stub.fault = stub.fault or (column.index, _BLANK)
                continue
            if meaning is not NEUTRAL:
                self._add(stub, column, text, meaning)
        return stub

    def _inherits(self, column: Column, row: int, has_later_text: bool) -> bool:
        is_loose = column.role is Role.LABEL or column.axis == "point" or self.fields_down
        return row <= self.merged_until[column] or column in self.in_blocks or (is_loose and has_later_text)

    def _may_be_blank(self, column: Column) -> bool:
        return column.axis == "unit" or (column.axis == "serial" and self.vocabulary.sheet.log)

    def _add(self, stub: Stub, column: Column, text: str, meaning: Meaning) -> None:
        stub.at |= meaning.at
        stub.unit = meaning.unit or stub.unit
        if fault := self.faults.get((column, text)):
            stub.fault = stub.fault or (column.index, fault)
        elif meaning.computed:
            stub.computed, stub.label = True, text
        elif meaning.foreign and not meaning.unknown:
            stub.foreign = True
        elif self.fields_down and not (meaning.only_unit and stub.label) and (meaning.field or meaning.unknown):
            # The innermost label decides: 时间消耗 or 生产率 only group the rows beside them.
            stub.field, stub.label, stub.computed = meaning.field, text, False

    def _meaning(self, column: Column, text: str) -> Meaning:
        if (
            column.axis in ("", "serial")
            and is_figure(text)
            and not (self.fields_down or text[-1].isalpha() or "-" in text[1:4] or "～" in text or "~" in text)
        ):
            return NEUTRAL
        if column.axis == "point" and text.isascii() and text.isdigit() and len(text) < 8:
            return Meaning(at=(("point", int(text)),))
        if (column, text) not in self.known:
            self.known[column, text] = self._interpret(column, text)
        return self.known[column, text]

    def _interpret(self, column: Column, text: str) -> Meaning:
        axis, meaning = column.axis, self.vocabulary.meaning(text.rstrip(":："))
        if axis == "unit":
            return Meaning(unit=meaning.unit or ("" if text in words.NOTHING else text), only_unit=True)
        if not self.fields_down and words.TOTAL.fullmatch(words.name(text)):
            return Meaning(computed=True)
        if meaning.computed or (meaning.foreign and not meaning.unknown) or (meaning.field and self.fields_down):
            return meaning
        if axis == "machine":
            return Meaning(at=((axis, dict(meaning.at).get(axis) or meaning.ordinal or text),))
        if axis == "layer" and (span := words.layer(words.fold(text))) and text[-1].isdigit():
            stated = [self.vocabulary.meaning(heading).unit for heading in column.headings.values()]
            return Meaning(at=((axis, _in_cm(span, next(filter(None, stated), "cm"))),))
        if axis == "layer" and "layer" not in dict(meaning.at):
            if re.fullmatch(r"\d{4}[-/]\d+[-/]\d+|\d+月\d+日|\d+-[A-Za-z]{3}|[A-Za-z]{3}-\d+|\d{5}", text):
                self.faults[column, text] = _DATE_FOR_LAYER.format(raw=quoted(text))
            return Meaning(at=((axis, text),))
        if meaning.ordinal is not None:
            return Meaning(at=((axis, meaning.ordinal),)) if axis in words.AXES else NEUTRAL
        if meaning.at and not meaning.unknown:
            return meaning
        # Points may have names instead of numbers, but a name among numbers is something else.
        is_free = axis in ("", "point", "serial") and (is_figure(text) or column not in self.numbered)
        if not is_free and not (self.fields_down and not axis):
            if words.STATISTIC.fullmatch(words.name(re.sub(r"[(（].*", "", text)) or text):
                return Meaning(computed=True)
            self.faults[column, text] = _NOT_A_KEY.format(raw=quoted(text))
        return replace(meaning, field="", unit=meaning.unit if self.fields_down else "", unknown=not is_figure(text))


def _in_cm(layer: str, unit: str) -> str:
    """Layers are named in centimetres, though a penetrometer's go by millimetres."""
    size = units.factor(unit, "cm") or 1
    return (
        layer if size == 1 else "-".join(f"{units.as_decimal(Fraction(end) * size)[0]:f}" for end in layer.split("-"))
    )
