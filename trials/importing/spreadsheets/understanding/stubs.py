"""What the cells beside a row's readings say: its pass, its point, its field, or that it holds no readings at all."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from standards.engine.text import Text
from trials.importing.spreadsheets import units, words
from trials.importing.spreadsheets.neighbours import Aside
from trials.importing.spreadsheets.understanding import pairs
from trials.importing.spreadsheets.understanding.columns import Columns
from trials.importing.spreadsheets.understanding.headers import Column, Kind
from trials.importing.spreadsheets.vocabulary import NEUTRAL, Meaning, machine_named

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
_NOT_A_LAYER = Text(
    "本行土层的起止深度不全，或次序不对。请改正，或跳过本行。",
    "This row's layer lacks an end, or its ends are in the wrong order. Correct it, or skip the row.",
)
_ANOTHER_QUANTITY = Text(
    "“{raw}”不像测点的名称，本行可能是别的量。",
    "“{raw}” is hardly the name of a point. The row may be another quantity.",
)
_ANOTHER_PART = Text(
    "“{raw}”可能是另一种零件，不属于本记录表。", "“{raw}” may be another part, whose readings are not this sheet's."
)
_NUMBERED_SUMMARY = Text(
    "本行有自己的编号，却写着“{raw}”。它是读数还是汇总？",
    "This row has a number of its own, yet says “{raw}”. Is it a reading or a summary?",
)
_SUMMARY = Meaning(computed=True)
_EXTREME = re.compile(r"最[高低长短]值?|highest|lowest")
_GLOSSED = re.compile(r"([1-9]) ?\((.+)\)")
_COUNTED = re.compile(rf"第({words.NUMERAL})[把片只根个件颗处]")


@dataclass(slots=True)
class Stub:
    at: dict[str, int | str]
    point: int | None = None
    # The row's number in its table, which need not be a point's.
    serial: str = ""
    # Its labels that say no position, such as the name of a place.
    names: str = ""
    field: str = ""
    unit: str = ""
    # The cell that names the field, or fails to.
    label: str = ""
    computed: bool = False
    aside: Aside | None = None
    has_text: bool = False
    # A column and what is wrong with it. It counts only if the row turns out to have readings.
    fault: tuple[int, Text] | None = None


class Stubs:
    """Reads one panel's key and label columns, row after row, since a blank may stand for the cell above it."""

    def __init__(self, columns: Columns, own: Sequence[Column]) -> None:
        self.page, self.vocabulary = columns.page, columns.vocabulary
        # Beside a column of stages, the other labels name places, as they do in a list.
        self.fields_down = columns.fields_down and not columns.staged
        self.own, self.grid, body = own, columns.page.grid, sorted(columns.table.body[:2] + columns.table.left_out[:2])
        self.is_implied, self.is_titled = columns.is_implied, columns.table.is_titled
        self.layer_ends, self.staged = columns.layer_ends, columns.staged
        self.above: dict[Column, tuple[str, Meaning]] = {}
        self.merged_until: dict[Column, int] = {}
        # A number written once for a block of rows shows in the very first block. Elsewhere a blank is an omission.
        self.in_blocks = {column for column in own if len(body) > 1 and not self.grid.text(body[1], column.index)}
        self.numbered = {column for column in own if _is_numbered(column)}
        self.faults: dict[tuple[Column, str], Text] = {}
        self.known: dict[tuple[Column, str], Meaning] = {}
        self.last: tuple[list[str], Stub] | None = None

    def read(self, row: int) -> Stub:
        cells = self.grid.rows[row]
        texts = [cells[column.index] if column.index < len(cells) else "" for column in self.own]
        for top, bottom in self.layer_ends.items():
            end = self.grid.text(row, bottom.index)
            texts = [pairs.span(t, end) if column is top else t for column, t in zip(self.own, texts, strict=True)]
        # A logger's rows say the same by the thousand.
        if self.last and self.last[0] == texts and all(texts) and not self.grid.merges and not self.page.rows:
            return self.last[1]
        stub = Stub({}, has_text=any(texts))
        for position, (column, text) in enumerate(zip(self.own, texts, strict=True)):
            if text in words.DITTO and column in self.above:
                text, meaning = self.above[column]
            elif text and (text not in words.NOTHING or column.axis == "unit"):
                meaning = self._meaning(column, text)
                if self.above.get(column, ("",))[0] != text:
                    for later in self.own[position + 1 :]:
                        self.above.pop(later, None)
                self.above[column] = text, meaning
                self.merged_until[column] = self.grid.merged_end(row, column.index)[0]
            elif not text and column in self.above and self._inherits(column, row, any(texts[position + 1 :])):
                text, meaning = self.above[column]
            else:
                if column.kind is Kind.KEY and column.samples and not self._may_be_blank(column):
                    stub.fault = stub.fault or (column.index, _BLANK)
                continue
            self._add(stub, column, text, meaning)
        if stub.computed and not self.fields_down and not self.staged:
            self._question_summary(row, stub, texts)
        self.last = texts, stub
        return stub

    def _inherits(self, column: Column, row: int, has_later_text: bool) -> bool:
        is_loose = column.kind is Kind.LABEL or column.axis == "point" or self.fields_down or bool(self.staged)
        return row <= self.merged_until[column] or column in self.in_blocks or (is_loose and has_later_text)

    def _may_be_blank(self, column: Column) -> bool:
        is_code = column.axis == "serial" and (self.vocabulary.sheet.log or column is not self.own[0])
        return is_code or column.axis in ("unit", "gear")

    def _question_summary(self, row: int, stub: Stub, texts: Sequence[str]) -> None:
        """The 最大 beside point 3 may be a remark on its reading."""
        is_numbered = any(c.axis in ("point", "serial") and t.isdigit() for c, t in zip(self.own, texts, strict=True))
        follows_summary = self.last and self.last[1].computed
        if is_numbered and not follows_summary and not words.TOTAL.search(words.name(stub.label)):
            column = next((c for c, text in zip(self.own, texts, strict=True) if text == stub.label), self.own[0])
            stub.computed, stub.fault = False, (column.index, _NUMBERED_SUMMARY)

    def _add(self, stub: Stub, column: Column, text: str, meaning: Meaning) -> None:
        if column.axis == "serial" and not stub.serial and (meaning is NEUTRAL or self.vocabulary.sheet.log):
            stub.serial = text
        if meaning is NEUTRAL:
            stub.names += "" if column.axis == "serial" else f"{text}|"
            return
        for axis, value in meaning.at:
            if axis == "point":
                stub.point = int(value)
            else:
                stub.at[axis] = value
        stub.unit = meaning.unit or stub.unit
        if fault := self.faults.get((column, text)):
            stub.fault = stub.fault or (column.index, fault)
        elif meaning.computed:
            stub.computed, stub.label = True, text
        elif meaning.other_stage:
            stub.aside = Aside.QUANTITY
        elif self.staged and column is self.staged.stages:
            stub.field, stub.label = meaning.field, text
        elif self.fields_down and not (meaning.only_unit and stub.label) and (meaning.field or meaning.unknown):
            # The innermost label decides: 时间消耗 or 生产率 only group the rows beside them.
            if not stub.field or not meaning.unknown or meaning.aside:
                stub.field, stub.label, stub.computed = meaning.field, text, False
        elif meaning.aside:
            stub.aside, stub.label = meaning.aside, text
        elif not meaning.at and not meaning.only_unit:
            stub.names += f"{text}|"

    def _meaning(self, column: Column, text: str) -> Meaning:
        if column.axis in ("", "serial") and words.is_figure(text):
            is_name = text[-1].isalpha() or "-" in text[1:4] or "～" in text or "~" in text
            if not (self.fields_down or is_name):
                return NEUTRAL
        if column.axis == "point" and text.isascii() and text.isdigit() and len(text) < 8:
            return Meaning(at=(("point", int(text)),))
        if (column, text) not in self.known:
            self.known[column, text] = self._interpret(column, text)
        return self.known[column, text]

    def _interpret(self, column: Column, text: str) -> Meaning:
        axis, meaning = column.axis, self.page.label(text.rstrip(":："))
        if self.staged and column is self.staged.stages and not meaning.computed:
            named = self.vocabulary.meaning(self.staged.name(text))
            return named if named.field and not named.weak else replace(meaning, field="", unknown=True)
        if column in self.layer_ends and words.is_figure(text) and not words.layer(text):
            self.faults[column, text] = _NOT_A_LAYER
        if axis == "unit":
            return Meaning(unit=meaning.unit or ("" if text in words.NOTHING else text), only_unit=True)
        if not self.fields_down and words.TOTAL.fullmatch(words.name(text)):
            return _SUMMARY
        if meaning.computed or meaning.other_stage or (meaning.field and self.fields_down):
            return meaning
        if not meaning.field and _EXTREME.fullmatch(words.name(text)):
            return _SUMMARY
        if self._is_aside(column, text, meaning):
            return meaning
        if at := self._position(column, text, meaning):
            return Meaning(at=tuple(at.items()))
        if meaning.ordinal is not None:
            return NEUTRAL
        if meaning.at and not meaning.unknown:
            return meaning
        if self.fields_down and (not axis or (axis in ("serial", "point") and column not in self.numbered)):
            return replace(meaning, unknown=not words.is_figure(text))
        # Points may have names instead of numbers, but a name among numbers is something else.
        if axis not in ("", "point", "serial") or (column in self.numbered and not words.is_figure(text)):
            if words.STATISTIC.fullmatch(words.name(re.sub(r"[(（].*", "", text)) or text):
                return _SUMMARY
            self.faults[column, text] = _NOT_A_KEY
        elif fault := self._fault_of_name(column, text, meaning):
            self.faults[column, text] = fault
        return Meaning(unknown=not self.fields_down, at=meaning.at)

    def _position(self, column: Column, text: str, meaning: Meaning) -> dict[str, int | str]:
        axis, said = column.axis, dict(meaning.at)
        if axis in ("gear", "machine") and re.fullmatch(r"\d+\.\d*[1-9]", text):
            self.faults[column, text] = _NOT_A_KEY
        if axis == "machine":
            return machine_named(text)
        if axis == "gear":
            return said if "condition" in said else {axis: words.fold(text)}
        if axis == "layer" and (span := words.layer(words.fold(text))) and text[-1].isdigit():
            stated = [self.vocabulary.meaning(heading).unit for heading in reversed(column.headings.values())]
            return {axis: _in_cm(span, next(filter(None, stated), "cm"))}
        if axis == "layer" and "layer" not in said:
            if re.fullmatch(r"\d{4}[-/]\d+[-/]\d+|\d+月\d+日|\d+-[A-Za-z]{3}|[A-Za-z]{3}-\d+|\d{5}", text):
                self.faults[column, text] = _DATE_FOR_LAYER
            elif column in self.numbered and (meaning.at or not re.match(r"[\d>＞≥]|[大小]于|.*层", text)):
                return {}
            return {axis: text}
        if axis not in words.AXES:
            return {}
        if meaning.ordinal is not None:
            return {axis: meaning.ordinal}
        if glossed := _GLOSSED.fullmatch(words.fold(text)):
            named = dict(self.vocabulary.named_position(words.bare(glossed[2])))
            is_same = named.get(axis) == int(glossed[1]) or (axis == "condition" and not named and "速" in glossed[2])
            return {axis: int(glossed[1])} if is_same else {}
        if axis in ("piece", "point") and (counted := _COUNTED.fullmatch(words.name(text))):
            return {axis: words.numeral(counted[1])}
        if axis in ("piece", "point") and not said and (number := _number_in_code(column, text)):
            return {axis: number}
        if (column.chosen or (axis == "piece" and self._are_codes(column, text))) and axis not in said:
            # Names such as 低Ⅰ挡, in a column that a person has called the conditions, are numbered as they come.
            return {axis: 1 + sum(key[0] is column and bool(known.at) for key, known in self.known.items())}
        if axis in ("condition", "pass") and "gear" in said and axis not in said:
            self.faults[column, text] = _NOT_A_KEY
        return said if axis in said else {}

    def _are_codes(self, column: Column, text: str) -> bool:
        """Pieces may be called A, B, C or 甲, 乙, 丙."""
        return all(re.fullmatch("[A-Z甲乙丙丁戊]", each) for each in (text, column.samples[0]))

    def _is_aside(self, column: Column, text: str, meaning: Meaning) -> bool:
        """Among numbers, any known name is. Among names of places, only what cannot be one of them."""
        if not meaning.aside or self.fields_down or words.is_figure(text):
            return False
        word, neighbours = words.name(re.sub(r"[(（].*", "", text)), self.vocabulary.neighbours
        if column in self.numbered or column.axis not in ("", "point", "serial"):
            return True
        if neighbours.sheet_of_part(word, surely=True):
            return True
        rest = words.LIMIT.sub("", word)
        is_limit = meaning.aside is Aside.LIMIT and (len(rest) < 3 or neighbours.mentions_own(rest))
        return is_limit or neighbours.names_another(word) or bool(words.VERDICT.search(word))

    def _fault_of_name(self, column: Column, text: str, meaning: Meaning) -> Text | None:
        neighbours, own = self.vocabulary.neighbours, self.vocabulary.name
        parts = {each: neighbours.sheet_of_part(words.name(each)) for each in column.samples}
        part = neighbours.sheet_of_part(word := words.name(text))
        if part == own or words.is_figure(text) or self.vocabulary.sheet.log:
            return None
        is_place = words.SIDE.search(word) or words.PLACE_NAME.fullmatch(word) or neighbours.resembles_own_part(word)
        if part or (own in parts.values() and not is_place):
            return _ANOTHER_PART
        if (
            not meaning.field
            and any(m.field and not m.computed for m in map(self.vocabulary.meaning, parts))
            and not is_place
        ):
            return _ANOTHER_QUANTITY
        is_vouched_for = self.is_titled and sum(self.vocabulary.meaning(each).unknown for each in parts) == 1
        if self.is_implied and self.vocabulary.is_another_quantity(text, is_titled=is_vouched_for):
            return _ANOTHER_QUANTITY
        is_measure = meaning.aside in (Aside.LIMIT, Aside.QUANTITY) and re.search(
            r"[深度量值速宽高间)）]$|[a-z]$", text
        )
        is_alone = sum(self.vocabulary.meaning(each).aside is meaning.aside for each in parts) < len(parts)
        is_ambient = re.search("环境|室温|气温|ambient", word)
        return _ANOTHER_QUANTITY if is_ambient or (is_measure and is_alone and not is_place) else None


def _number_in_code(column: Column, text: str) -> int | None:
    """The 2 of T-02, in a column that begins with T-01."""
    first, own = (re.fullmatch(r"([A-Za-z][\w-]*?|\d[\w-]*-)(\d{1,3})#?", each) for each in (column.samples[0], text))
    return int(own[2]) if first and own and first[1] == own[1] else None


def _is_numbered(column: Column) -> bool:
    """1m²秸秆质量 begins with a digit, but is a name."""
    figures = [words.is_figure(text) and not re.search(r"[\u4e00-\u9fff]{3}", text) for text in column.samples]
    figures = [is_figure or "①" <= text <= "⑳" for is_figure, text in zip(figures, column.samples, strict=True)]
    return bool(figures) and (figures[0] or 2 * sum(figures) > len(figures))


def _in_cm(layer: str, unit: str) -> str:
    """Layers are named in centimetres, though a penetrometer's go by millimetres."""
    size = units.factor(unit, "cm") or 1
    return (
        layer if size == 1 else "-".join(f"{units.as_decimal(Fraction(end) * size)[0]:f}" for end in layer.split("-"))
    )
