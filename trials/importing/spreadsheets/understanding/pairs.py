"""Columns that mean something only together: a layer's two ends, a date's parts, a stage and the value beside it."""

import re
from collections.abc import Sequence
from decimal import Decimal
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from trials.importing.spreadsheets import words
from trials.importing.spreadsheets.neighbours import Aside
from trials.importing.spreadsheets.understanding.headers import SAMPLE_ROWS, Column, Kind
from trials.importing.spreadsheets.understanding.tables import Table
from trials.importing.spreadsheets.vocabulary import Vocabulary

# The axis of a column that is read with another one.
PART = "part"

_NUMBER = re.compile(r"[0-9]{1,4}(?:\.[0-9]{1,3})?")
_OF_LAYERS = re.compile(r"层|深|depth|layer")
_FROM = re.compile(r"[自从起始顶]|上[限界]|\b(?:from|top|upper|start)\b")
_TO = re.compile(r"[至到止终底]|结束|下[限界]|\b(?:to|bottom|lower|end)\b")
_DATE_PARTS = {"年": "年[份度]?|year", "月": "月份?|month", "日": "日期?|day"}
_STAGE = re.compile(r".{0,6}[前后]|初始|起始|开始|终止|结束|(?:before|after|initial|final|start|end)[a-z]{0,12}")


class Staged(NamedTuple):
    """运转前 and 运转后 down one column, and 温度 over another, name two fields between them."""

    stages: Column
    values: Column
    # The column that names what was measured, on a sheet that records it.
    part: Column | None = None

    def name(self, stage: str) -> str:
        return f"{stage} {self.values.leaf}"


def layer_ends(table: Table, columns: Sequence[Column]) -> dict[Column, Column]:
    """The column where each layer begins, with the one where it ends. A column of dashes may stand between them."""
    if table.page.sheet.group != "layer":
        return {}
    dashes = [column for column in columns if {*map(words.fold, column.samples)} in ({"-"}, {"至"})]
    for top, bottom in pairwise(column for column in columns if column not in dashes):
        has_layers = any(column.axis == "layer" for column in columns if column.index < top.index)
        if not has_layers and _are_ends(table, top, bottom):
            for part in (column for column in columns if top.index < column.index <= bottom.index):
                _make_key(part, PART)
            _make_key(top, "layer")
            return {top: bottom}
    return {}


def span(top: str, bottom: str) -> str:
    if not _NUMBER.fullmatch(top):
        return top or (bottom and f"-{bottom}")
    return "-".join(f"{Decimal(end).normalize():f}" if _NUMBER.fullmatch(end) else end for end in (top, bottom))


def _are_ends(table: Table, top: Column, bottom: Column) -> bool:
    grid, vocabulary = table.page.grid, table.page.vocabulary
    if any(c.chosen or c.kind is Kind.READING or c.axis not in ("", "layer") for c in (top, bottom)):
        return False
    lines = [(grid.text(row, top.index), grid.text(row, bottom.index)) for row in table.body[:SAMPLE_ROWS]]
    ends = [(Decimal(a), Decimal(b)) for a, b in lines if _NUMBER.fullmatch(a) and _NUMBER.fullmatch(b)]
    upper, lower = words.fold(top.heading), words.fold(bottom.heading)
    is_said = bool(_FROM.search(upper) and _TO.search(lower))
    is_of_layers = bool(_OF_LAYERS.search(upper)) or (is_said and not _FROM.sub("", re.sub(r" ?[(/].*", "", upper)))
    go_on = any(above[1] == below[0] for above, below in pairwise(ends))
    units = [{vocabulary.meaning(text).unit for text in c.headings.values()} - {""} for c in (top, bottom)]
    is_pair = (is_said or (go_on and lower in ("", upper))) and units[1] <= units[0] <= {"cm", "mm", "m"}
    return is_of_layers and is_pair and bool(ends) and ends[0][0] < ends[0][1]


class SplitDate:
    """A log's dates, under 年, 月 and 日. A year or a month may be written once for the days under it."""

    def __init__(self, table: Table, parts: dict[str, Column]) -> None:
        self.table, self.parts, self.day = table, parts, parts["日"]

    @cached_property
    def texts(self) -> dict[int, str]:
        """By row. A month may begin on a day off, or in a row that was left out."""
        grid, texts, last = self.table.page.grid, dict[int, str](), dict[str, str]()
        for row in sorted((*self.table.body, *self.table.left_out)):
            own = {word: grid.text(row, column.index).removesuffix(word) for word, column in self.parts.items()}
            own = {word: text for word, text in own.items() if text and text not in words.DITTO}
            whole = last | own
            # The 1st after the 31st is of a month that nobody wrote.
            whole = own if _order(whole) < _order(last) else whole
            texts[row] = "".join(whole[word] + word for word in self.parts if word in whole)
            last = whole if any(map(str.isdigit, own.values())) and not words.TOTAL.search(texts[row]) else last
        return texts


def _order(date: dict[str, str]) -> list[str]:
    return [date.get(word, "").zfill(4) for word in _DATE_PARTS]


def split_date(table: Table, columns: Sequence[Column], field: str) -> SplitDate | None:
    vocabulary, parts = table.page.vocabulary, dict[str, Column]()
    for word, pattern in _DATE_PARTS.items():
        found = [column for column in columns if re.fullmatch(pattern, words.name(column.leaf))]
        if len(found) == 1 and re.fullmatch(rf"[0-9]{{1,4}}{word}?", next(iter(found[0].samples), "")):
            parts[word] = found[0]
    above = [text for column in parts.values() for text in column.headings.values() if text != column.leaf]
    is_own = all(vocabulary.meaning(text).field == field for text in above)
    is_elsewhere = any(c.field == field and c.kind is Kind.READING for c in columns if c not in parts.values())
    if not {"月", "日"} <= parts.keys() or not is_own or is_elsewhere or any(c.chosen for c in parts.values()):
        return None
    for column in parts.values():
        _make_key(column, PART)
    date = SplitDate(table, parts)
    date.day.kind, date.day.axis, date.day.field, date.day.weak = Kind.READING, "", field, False
    return date


def staged(vocabulary: Vocabulary, columns: Sequence[Column]) -> Staged | None:
    parts = [column for column in columns if column.kind is Kind.READING]
    if len(parts) > 1 or any(not c.field or vocabulary.fields[c.field].type != "text" for c in parts):
        return None
    unread = [c for c in columns if not c.chosen and (c.kind is Kind.UNKNOWN or c.aside is Aside.QUANTITY)]
    pairs = [
        Staged(stages, values, *parts)
        for values in unread
        if values.is_numeric and len(values.headings) == 1
        for stages in columns[: min(columns.index(values), 4)]
    ]
    found = [pair for pair in pairs if _names_fields(vocabulary, pair)]
    if len(found) != 1:
        return None
    stages, values, part = found[0]
    if part:
        part.kind = Kind.LABEL
    stages.kind, stages.aside, stages.axis = Kind.LABEL, None, ""
    values.kind, values.aside = Kind.READING, None
    return found[0]


def _names_fields(vocabulary: Vocabulary, pair: Staged) -> bool:
    stages = {text for text in pair.stages.samples if _STAGE.fullmatch(words.name(text))}
    # Under 部位 or 轴承, 前 and 后 are places.
    if pair.stages.kind in (Kind.IGNORED, Kind.READING) or re.search(
        "位|轴承$|position|place", words.fold(pair.stages.heading)
    ):
        return False
    meanings = [vocabulary.meaning(pair.name(stage)) for stage in stages]
    return len({m.field for m in meanings}) > 1 and all(m.field and not (m.weak or m.computed) for m in meanings)


def _make_key(column: Column, axis: str) -> None:
    column.kind, column.aside, column.axis, column.field = Kind.KEY, None, axis, ""
