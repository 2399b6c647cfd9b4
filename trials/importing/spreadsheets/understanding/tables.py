"""Finding the tables of a worksheet: which rows are headings, which are their body, and which stand around them."""

import re
from dataclasses import dataclass, field, replace

from standards.engine.text import Text
from trials.importing.spreadsheets import words
from trials.importing.spreadsheets.choices import IGNORE, position
from trials.importing.spreadsheets.understanding import captions, margins
from trials.importing.spreadsheets.understanding.captions import Context, distinct
from trials.importing.spreadsheets.understanding.lines import Lines
from trials.importing.spreadsheets.understanding.page import Page

MAX_TABLES = 2000
MAX_CAPTIONS = 10_000

_SEVERAL_LABELS = Text(
    "“{raw}”在一行中写了几个项目。请每个项目写一行，或给各列加上表头。",
    "“{raw}” has several items in one row. Give each a row of its own, or head the columns.",
)
_ONLY_FIGURES = re.compile(r"[-+\d.,:/ eE]*")
# A row that begins with a number and holds a decimal is no heading and no caption.
_GOES_ON = re.compile(r"\d[\d.:/ -]*\t(?:.*\t)?\d+\.\d*[1-9]\d*(?:\t|$)")
# What a form's foot may say of the tables above it.
_OF_THE_WHOLE_FORM = ("machine", "serial_no", "condition")


@dataclass(eq=False)
class Table:
    page: Page
    header: list[int]
    context: Context
    body: list[int] = field(default_factory=list)
    # The rows of the body that hold more than figures.
    worded: set[int] = field(default_factory=set)
    # Rows that a person has left out. The pass that one of them names still holds for the rows under it.
    left_out: list[int] = field(default_factory=list)
    # Of one record written along a row, as labels and values: the column of each value's label.
    labels: dict[int, int] = field(default_factory=dict)
    # The file has no other.
    is_alone: bool = False

    @property
    def is_titled(self) -> bool:
        return self.context.titled == self.page.vocabulary.name


def find_tables(page: Page) -> list[Table]:
    """It also lists the page's captions. A table may have no body."""
    context = margins.lift_head(page, captions.of_worksheet(page))
    walk, chosen = _Walk(page, context), page.choices.header_row
    if chosen and chosen <= len(page.grid.rows):
        walk.run(chosen - 1, walk.lines.header_from(chosen - 1))
    else:
        walk.run(None, [])
        if not any(table.body for table in walk.tables) and len(walk.captions) <= MAX_CAPTIONS:
            start = walk.lines.likeliest_start()
            if start[0] is not None or not walk.tables:
                walk = _Walk(page, context)
                walk.run(*start)
    page.captions = sorted(walk.captions)
    for table in walk.tables[:1]:
        _pair_off(table, walk.lines)
        table.is_alone = page.is_alone and len(walk.tables) == 1
    return walk.tables


def _pair_off(table: Table, lines: Lines) -> None:
    """Under no headings, a figure that has a label of its own is not one more reading of the row's first label."""
    page = table.page
    for row in () if table.header else sorted(table.worded):
        if not (labels := lines.pairs_in(row)):
            continue
        if len(table.body) == 1 and len(distinct(page.grid.rows[row])) == 2 * len(labels):
            table.labels = labels
        elif row not in page.rows:
            page.doubt("row", [page.line(row)], _SEVERAL_LABELS, page.for_rows([row], IGNORE))


class _Walk:
    def __init__(self, page: Page, context: Context) -> None:
        self.page, self.grid, self.lines = page, page.grid, Lines(page)
        self.tables: list[Table] = []
        self.captions: list[int] = []
        self.context = context
        # Whether the latest table numbers its columns, so that more numbers may follow under its readings.
        self.is_banded = False
        # Rows of words since the last row of data, and whether each is surely not data.
        self.pending: dict[int, bool] = {}

    def run(self, start: int | None, first_header: list[int]) -> None:
        """With `start`, the first table begins there, under `first_header`."""
        tables, resume = self.tables, 0
        for row, cells in enumerate(self.grid.rows):
            if row == start:
                self.begin(first_header)
                resume = max(first_header, default=-1) + 1
            if not cells or row < resume:
                continue
            if len(tables) > MAX_TABLES or len(self.captions) + len(self.pending) > MAX_CAPTIONS:
                self.captions += self.pending
                return
            if row in self.lines.ignored:
                if tables and not self.lines.is_caption(row):
                    tables[-1].left_out.append(row)
            elif self.is_banded and self.lines.goes_on_counting(row, tables[-1].header):
                self.begin([*tables[-1].header[:-1], row])
            elif tables and not self.pending and _ONLY_FIGURES.fullmatch("".join(cells)):
                tables[-1].body.append(row)
            elif tables and not self.pending and _GOES_ON.match("\t".join(cells)):
                self.add(tables[-1], [row])
            elif (start is None or row > start) and self.opens(row):
                self.begin(self.lines.header_from(row))
                resume = tables[-1].header[-1] + 1
            else:
                self.sort(row)
        self.finish()

    def opens(self, row: int) -> bool:
        latest = self.tables[-1].header if self.tables else None
        return self.lines.opens(row, latest, after_title=self.follows_title())

    def follows_title(self) -> bool:
        return bool(self.pending) and next(iter(self.pending.values()))

    def begin(self, header: list[int]) -> None:
        if self.tables:
            self.keep_last_rows()
        self.take_captions(list(self.pending))
        chosen = {axis: value for row in header for axis, value in position(self.page.rows.get(row, "")).items()}
        self.tables.append(Table(self.page, header, replace(self.context, at={**self.context.at, **chosen})))
        self.context = replace(self.context, across={})
        self.is_banded = bool(header) and sum(map(str.isdigit, self.grid.rows[header[-1]])) > 2

    def sort(self, row: int) -> None:
        lines, cells = self.lines, distinct(self.grid.rows[row])
        is_record = bool(self.tables) and not self.tables[-1].header and self.is_one_record(row)
        if not self.tables or (lines.is_caption(row) and not is_record):
            self.pending[row] = True
        elif lines.is_wordy(row) or (self.follows_title() and lines.meaning(cells[0]).unknown):
            self.pending[row] = False
        else:
            self.settle()
            self.add(self.tables[-1], [row])

    def is_one_record(self, row: int) -> bool:
        return all(map(self.lines.states_a_field, [row, *self.tables[-1].body[:1]]))

    def add(self, table: Table, rows: list[int]) -> None:
        table.body += rows
        table.worded.update(rows)

    def keep_last_rows(self) -> None:
        """Words right under a table's figures, such as a row of grades, are its own and not the next table's head."""
        table = self.tables[-1]
        for row, is_caption in list(self.pending.items()):
            if (
                is_caption
                or row - 1 not in table.body[-1:] + table.header[-1:]
                or len(distinct(self.grid.rows[row])) < 2
            ):
                break
            self.add(table, [row])
            del self.pending[row]

    def settle(self) -> None:
        """Data goes on, so only what is surely a caption is one. It may begin a new pass under the same headings."""
        table, before = self.tables[-1], self.context
        self.add(table, [row for row, sure in self.pending.items() if not sure])
        self.take_captions([row for row, sure in self.pending.items() if sure])
        if self.context != before:
            across = self.context.across or table.context.across
            self.tables.append(Table(self.page, table.header, replace(self.context, across=across)))

    def finish(self) -> None:
        is_apart = False
        for row, sure in self.pending.items():
            cells = self.grid.rows[row]
            is_apart = is_apart or sure or (not self.grid.rows[row - 1] and len(" ".join(cells)) > 4)
            is_apart = is_apart or self.lines.begins_foot(row)
            is_sentence = len(distinct(cells)) == 1 and len(distinct(cells)[0]) > 8 and not cells[0].startswith("=")
            self.pending[row] = (is_apart or (is_sentence and bool(cells[0]))) and (
                sure or self.lines.is_wordy(row) or self.lines.meaning(distinct(cells)[0]).unknown
            )
        foot = [row for row, sure in self.pending.items() if sure]
        if self.tables:
            self.add(self.tables[-1], [row for row, sure in self.pending.items() if not sure])
        self.captions += foot
        self.apply_foot(foot)

    def apply_foot(self, foot: list[int]) -> None:
        """A note at the foot speaks for the tables above it."""
        notes = {*foot, *(row for row in self.captions if words.NOTE.match(self.lines.first_cell(row)))}
        stated = tuple(unit for row in sorted(notes) for unit in captions.units_in(self.page, row))
        said = captions.read(Context(), self.page, foot[:50])
        named = {axis for table in self.tables for axis in table.context.at}
        at = {axis: said.at[axis] for axis in _OF_THE_WHOLE_FORM if axis in said.at and axis not in named}
        for table in self.tables:
            context = table.context
            table.context = replace(
                context,
                at={**at, **context.at},
                units=context.units or stated,
                across=context.across or said.across,
                constants={**said.constants, **context.constants},
                sources={**said.sources, **context.sources},
            )

    def take_captions(self, rows: list[int]) -> None:
        if rows:
            self.context = captions.read(self.context, self.page, rows[-50:])
        self.captions += rows
        self.pending = {}
