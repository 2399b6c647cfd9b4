"""Finding the tables of a worksheet: which rows are headings, which are the form's head and foot, which are data."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from standards.engine.text import Text
from trials.importing.spreadsheets import captions, words
from trials.importing.spreadsheets.captions import Context, distinct
from trials.importing.spreadsheets.findings import IGNORE, Choices, Findings
from trials.importing.spreadsheets.grids import Grid
from trials.importing.spreadsheets.vocabulary import MAX_HEADING_LENGTH, Meaning, Vocabulary

MAX_HEADER_ROWS = 5
MAX_TABLES = 2000

_ONLY_FIGURES = re.compile(r"[-+\d.,:/ eE]*")
_FIGURE = re.compile(rf"[-+－'.]?\d|(?:{words.WEEKDAY})?(?:\d+ )?(?:{words.MONTH})\.? \d", re.IGNORECASE)
# These head a column, but also stand in a form's head, so they alone do not begin a table.
_MINOR_AXES = {"machine", "serial", "unit"}

_CAPTION = Text("标题、说明或签字", "A title, a note or signatures")
_BY_CHOICE = Text("已指定跳过", "Skipped by choice")


@dataclass
class Table:
    grid: Grid
    header: list[int]
    context: Context
    body: list[int] = field(default_factory=list)


def is_figure(text: str) -> bool:
    """Whether a cell begins like a number, a date or a time."""
    return bool(_FIGURE.match(text))


def is_reading(text: str, vocabulary: Vocabulary) -> bool:
    """Whether a cell is a figure, or a bound on one."""
    return is_figure(text) or vocabulary.is_bound(text)


def find_tables(grid: Grid, vocabulary: Vocabulary, choices: Choices, findings: Findings) -> list[Table]:
    scan = _Scan(grid, vocabulary, choices)
    if choices.header_row and choices.header_row <= len(grid.rows):
        scan.run(choices.header_row - 1, scan.header_from(choices.header_row - 1))
    elif not scan.run(None, []):
        scan.run(*scan.likeliest_start())
    for row, reason in sorted(scan.skipped.items()):
        findings.skip(grid, row, reason)
    tables = [table for table in scan.tables if table.body]
    if len(scan.tables) > MAX_TABLES:
        message = Text("一张工作表最多 {most} 个表格。", "A worksheet may hold at most {most} tables.")
        findings.problem(grid.place(), message.format(most=MAX_TABLES))
    elif tables and not choices.header_row:
        above = [row for row in sorted(scan.skipped) if row < tables[0].body[0] and scan.skipped[row] is _CAPTION]
        if len(stray := [row for row in above if all(map(scan.is_figure, filter(None, grid.rows[row])))]) > 1:
            message = Text(
                "这些数字位于表头之上。请指明表头所在行，或跳过这些行。",
                "These figures stand above the headings. Say which row holds the headings, or skip these rows.",
            )
            findings.problem(grid.place(stray[0]), message)
    return tables


class _Scan:
    def __init__(self, grid: Grid, vocabulary: Vocabulary, choices: Choices) -> None:
        self.grid, self.vocabulary = grid, vocabulary
        self.ignored = {int(number) - 1 for number, role in choices.rows.items() if role == IGNORE}
        self.tables: list[Table] = []
        self.skipped: dict[int, Text] = {}
        self.context = Context()
        # Rows of words since the last row of data, and whether each is surely not data.
        self.pending: dict[int, bool] = {}

    def run(self, start: int | None, first_header: list[int]) -> bool:
        """With `start`, the first table begins there, under `first_header`. Says whether any data was found."""
        grid = self.grid
        titled = self.vocabulary.sheet_titled(grid.name)
        self.context = captions.with_line(Context(titled=titled), self.vocabulary, [grid.name])
        self.tables, self.skipped, self.pending, resume = [], {}, {}, 0
        for row, cells in enumerate(grid.rows):
            if row == start:
                self.begin(first_header)
                resume = max(first_header, default=-1) + 1
            if not cells or row < resume or len(self.tables) > MAX_TABLES:
                continue
            if row in self.ignored:
                self.skipped[row] = _BY_CHOICE
            elif self.tables and not self.pending and _ONLY_FIGURES.fullmatch("".join(cells)):
                self.tables[-1].body.append(row)
            elif (start is None or row > start) and self.opens(row):
                self.begin(self.header_from(row))
                resume = self.tables[-1].header[-1] + 1
            else:
                self.sort(row)
        self.finish()
        return any(table.body for table in self.tables)

    def begin(self, header: list[int]) -> None:
        self.take_captions(list(self.pending))
        self.tables.append(Table(self.grid, header, self.context))

    def sort(self, row: int) -> None:
        cells = distinct(self.grid.rows[row])
        if not self.tables or self.is_caption(row, cells):
            self.pending[row] = True
        elif not any(map(self.is_figure, cells)) or (self.follows_title() and self.meaning(cells[0]).unknown):
            self.pending[row] = False
        else:
            self.settle()
            self.tables[-1].body.append(row)

    def follows_title(self) -> bool:
        return bool(self.pending) and next(iter(self.pending.values()))

    def settle(self) -> None:
        """Data goes on, so only what is surely a caption is one. It may begin a new pass under the same headings."""
        table = self.tables[-1]
        table.body += [row for row, sure in self.pending.items() if not sure]
        self.take_captions([row for row, sure in self.pending.items() if sure])
        if self.context != table.context:
            self.tables.append(Table(self.grid, table.header, self.context))

    def finish(self) -> None:
        apart = False
        for row, sure in self.pending.items():
            apart = apart or sure or (not self.grid.rows[row - 1] and len(" ".join(self.grid.rows[row])) > 4)
            self.pending[row] = apart and (sure or not any(map(self.is_figure, self.grid.rows[row])))
        below = {row for row, sure in self.pending.items() if sure}
        if self.tables:
            self.settle()
        # A note at the foot speaks for the tables above it.
        notes = [row for row in self.skipped if row in below or words.NOTE.match(self.first_cell(row))]
        stated = tuple(unit for row in notes for unit in captions.units_in(self.vocabulary, self.grid, row))
        for table in self.tables:
            table.context = replace(table.context, units=table.context.units or stated)

    def take_captions(self, rows: list[int]) -> None:
        if rows:
            self.context = captions.read(self.context, self.vocabulary, self.grid, rows[-50:])
        self.skipped |= dict.fromkeys(rows, _CAPTION)
        self.pending = {}

    def is_caption(self, row: int, cells: Sequence[str]) -> bool:
        if self.is_figure(cells[0]) and len(cells) > 1:
            return False
        first, meaning = self.first_cell(row), self.meaning(cells[0])
        if words.SIGNATURE.match(first) or (words.NOTE.match(first) and not meaning.field):
            return True
        if words.SIGNATURE.match(words.fold(cells[-1][:MAX_HEADING_LENGTH])) and not any(map(self.is_figure, cells)):
            return True
        if words.PROSE.match(first) and not meaning.field:
            return sum(map(self.is_figure, cells[1:])) <= first.endswith(":")
        if len(cells) == 2 and meaning.axes:
            return meaning.axes == ("unit",) or self.meaning(cells[1]).ordinal is not None
        if len(cells) > 1 or meaning.ordinal is not None:
            return False
        is_title = first.endswith("表") or (not meaning.field and bool(self.vocabulary.sheet_titled(first)))
        places = meaning.at or captions.with_line(Context(), self.vocabulary, cells).at
        is_banner = places or (meaning.foreign and not meaning.unknown)
        is_stage = words.BEFORE.match(first) or words.AFTER.match(first)
        return bool(is_title or is_banner or is_stage or "单位" in first)

    def opens(self, row: int) -> bool:
        cells = self.grid.rows[row]
        filled = distinct(cells)
        if self.vocabulary.heads_another_sheet(filled):
            return True
        if self.holds_values(filled) or self.is_prose(row):
            return False
        if len(filled) > 1 and self.tables and any(cells == self.grid.rows[top] for top in self.tables[-1].header[:1]):
            return True
        meanings = [self.meaning(cell) for cell in filled]
        if len(filled) == 2 and meanings[0].axes == ("unit",) and meanings[1].only_unit:
            return False
        has_axis = any(set(meaning.axes) - _MINOR_AXES for meaning in meanings)
        if numbers := [meaning.ordinal for meaning in meanings if _is_bare_number(meaning)]:
            if meanings[0].axes == ("serial",) and (below := self.next_row(row)) is not None:
                has_axis = has_axis or self.is_labelled(distinct(self.grid.rows[below]))
            is_led = has_axis and not any(meaning.field or meaning.at for meaning in meanings[:1])
            # Numbers alone head a table only if its corner is empty.
            is_blank = not cells[0] and not self.tables and numbers == list(range(1, len(filled) + 1))
            if numbers == [1] and meanings[0].axes == ("item",):
                return True
            return _counts_either_way(numbers) and (is_led or (is_blank and self.overhangs(row, self.next_row(row))))
        if len(filled) == 1:
            return has_axis or (bool(meanings[0].field) and self.heads_a_list(row))
        fields = {(meaning.field, meaning.ordinal) for meaning in meanings if meaning.field and not meaning.computed}
        axes = Counter(axis for meaning in meanings for axis, _value in meaning.at if axis in words.AXES)
        named = any(meaning.field and not meaning.weak for meaning in meanings) or any(m.axes for m in meanings)
        if has_axis or max(axes.values(), default=0) > 1 or len(fields) > 1:
            return True
        following = self.next_row(row)
        if following is not None and _may_span(filled, meanings) and self.names_axes(following):
            return True
        is_first = not self.tables or self.follows_title()
        if following is not None and meanings[0].axes == ("serial",) and self.overhangs(following, row):
            return is_first and any(m.field or m.unit for m in meanings) and self.continues(following, [row])
        return is_first and bool(fields) and (named or meanings[-1].only_unit) and self.holds_data(following)

    def names_axes(self, row: int) -> bool:
        filled = distinct(self.grid.rows[row])
        return (
            not any(map(self.is_figure, filled))
            and not self.is_prose(row)
            and any(self.meaning(c).axes for c in filled)
        )

    def is_labelled(self, cells: Sequence[str]) -> bool:
        """Whether the first two cells name a field, as they do where the fields run down."""
        meanings = (self.meaning(cell) for cell in cells[:2] if not self.is_figure(cell))
        return any(meaning.field and not meaning.only_unit for meaning in meanings)

    def holds_data(self, row: int | None) -> bool:
        if row is None or self.is_prose(row):
            return False
        return any(self.is_figure(cell) or self.meaning(cell).only_unit for cell in self.grid.rows[row] if cell)

    def overhangs(self, row: int, other: int | None) -> bool:
        """Whether the row begins further to the right than the other."""
        return other is not None and indent(self.grid.rows[other]) < indent(self.grid.rows[row])

    def heads_a_list(self, row: int) -> bool:
        following = self.next_row(row)
        if following is None or self.is_prose(following):
            return False
        cells = distinct(self.grid.rows[following])
        if len(cells) > 1:
            return self.is_figure(cells[0]) and not self.is_labelled(cells[::-1]) and not self.opens(following)
        meaning = self.meaning(cells[0])
        is_below = indent(self.grid.rows[following]) == indent(self.grid.rows[row])
        may_be_slip = meaning.unknown and not meaning.unit and not self.tables
        return is_below and (self.is_figure(cells[0]) or meaning.only_unit or may_be_slip)

    def header_from(self, row: int) -> list[int]:
        header = [row]
        while len(header) < MAX_HEADER_ROWS and (following := self.next_row(header[-1])) is not None:
            if not self.continues(following, header):
                break
            header.append(following)
        return header

    def continues(self, row: int, header: list[int]) -> bool:
        cells, above = self.grid.rows[row], self.grid.rows[header[-1]]
        filled = {column: cell for column, cell in enumerate(cells) if cell and cell not in words.NOTHING}
        if not filled or self.is_prose(row) or self.holds_values(list(filled.values())):
            return False
        meanings = {column: self.meaning(cell) for column, cell in filled.items()}
        first = next(iter(meanings.values()))
        numbers = {column: meaning.ordinal for column, meaning in meanings.items() if _is_bare_number(meaning)}
        if not numbers:
            if len(filled) == 1 and not first.axes and not first.only_unit:
                return False
            return any(m.field or m.axes or m.at or m.unit for m in meanings.values())
        if first.axes:
            return _counts_either_way(list(numbers.values()))
        if min(numbers) > min(filled) and not first.only_unit and (first.at or first.field or first.unknown):
            return False
        # Numbers under a heading that spans them, as the passes do under 测定行程, and none under the corner.
        counted = list(numbers.values())
        is_reversed = not _counts(counted) and _counts(counted[::-1])
        headings = [self.grid.text(header[-1], column) for column in numbers]
        spanned = all(
            not heading
            or after in ("", heading)
            or before == heading
            or (bool(self.meaning(heading).axes) and (len(filled) == 1 or (is_reversed and before == "")))
            for before, heading, after in zip([None, *headings], headings, [*headings[1:], None], strict=False)
        )
        has_corner = indent(above) not in numbers or (is_reversed and len(above) > len(cells))
        corner_is_empty = has_corner or len(distinct(above)) == 1 < len(numbers)
        return spanned and corner_is_empty and (_counts_either_way(counted) or counted == [1])

    def likeliest_start(self) -> tuple[int | None, list[int]]:
        """With no known heading: the first row of data, under the row of words before it if there is one."""
        previous: int | None = None
        for row, cells in enumerate(self.grid.rows):
            if not (filled := distinct(cells)) or row in self.ignored:
                continue
            first = self.meaning(filled[0])
            is_labelled = len(filled) > 1 and bool(first.field or first.at) and self.is_figure(filled[-1])
            if is_labelled or (self.is_figure(filled[0]) and 2 * sum(map(self.is_figure, filled)) >= len(filled)):
                words_above = [] if previous is None or self.is_prose(previous) else distinct(self.grid.rows[previous])
                if previous is not None and len(words_above) >= len(filled) - (len(filled) > 2):
                    return previous, [previous]
                return row, []
            previous = row
        return next((row for row, cells in enumerate(self.grid.rows) if any(map(self.is_figure, cells))), None), []

    def is_figure(self, cell: str) -> bool:
        return is_reading(cell, self.vocabulary)

    def holds_values(self, cells: Sequence[str]) -> bool:
        if any(map(self.is_value, cells)):
            return True
        if not any(map(self.vocabulary.is_bound, cells)):
            return False
        # Beside 测点, or after the layers 0-10 and 10-20, a >20 is one more heading.
        meanings = [self.meaning(cell) for cell in cells]
        return not any(m.axes for m in meanings) and sum("layer" in dict(m.at) for m in meanings) < 2

    def is_value(self, cell: str) -> bool:
        """A figure that cannot be a heading. 1, 0-10 and 4～8 cm can."""
        if not is_figure(cell):
            return False
        return len(cell) > 30 or _is_plain_decimal(cell) or self.meaning(cell).unknown

    def is_prose(self, row: int) -> bool:
        first = self.first_cell(row)
        if not words.PROSE.match(first) or self.meaning(first).field:
            return False
        # 备注 or Operator may also head a table's first column.
        meanings = [] if ":" in first or len(first) > 10 else map(self.meaning, distinct(self.grid.rows[row]))
        return not any(m.field and not m.weak and self.vocabulary.sheet.columns[m.field].numeric for m in meanings)

    def meaning(self, cell: str) -> Meaning:
        return self.vocabulary.meaning(cell)

    def first_cell(self, row: int) -> str:
        return words.fold(next(filter(None, self.grid.rows[row]))[:MAX_HEADING_LENGTH])

    def next_row(self, row: int) -> int | None:
        following = range(row + 1, len(self.grid.rows))
        return next((each for each in following if self.grid.rows[each] and each not in self.ignored), None)


def _may_span(cells: Sequence[str], meanings: Sequence[Meaning]) -> bool:
    """Whether a row of words could be the upper half of a header, as 耙前 and 耙后 are, and not the form's head."""
    if any(meaning.axes or meaning.only_unit for meaning in meanings) or re.search("[:：]", "".join(cells)):
        return False
    return any(meaning.field or meaning.unit or meaning.foreign for meaning in meanings)


def _is_plain_decimal(cell: str) -> bool:
    return bool(re.fullmatch(r"-?\d+[.,]\d*[1-9]\d*|\d{8,}|[-\d/ ]+:[\d:.]+", cell))


def _is_bare_number(meaning: Meaning) -> bool:
    return meaning.ordinal is not None and not meaning.field


def _counts(numbers: Sequence[int | None]) -> bool:
    """Such as 1 2 3, 1 2 1 2 or 1 1 2 2."""
    return len(set(numbers)) > 1 and all(after in (1, before, (before or 0) + 1) for before, after in pairwise(numbers))


def _counts_either_way(numbers: Sequence[int | None]) -> bool:
    return _counts(numbers) or _counts(numbers[::-1])


def indent(cells: Sequence[str]) -> int:
    return next((column for column, cell in enumerate(cells) if cell), 0)
