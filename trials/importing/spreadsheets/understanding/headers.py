"""A table's columns as they stand, each with the headings that are stacked above it."""

import dataclasses
import re
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum, auto
from itertools import pairwise

from trials.importing.spreadsheets import words
from trials.importing.spreadsheets.neighbours import Aside
from trials.importing.spreadsheets.roles import Role
from trials.importing.spreadsheets.understanding.elimination import Guess
from trials.importing.spreadsheets.understanding.lines import dates_days, indent
from trials.importing.spreadsheets.understanding.tables import Table

# Rows that are looked at to tell what kind of cells a column has.
SAMPLE_ROWS = 60


class Kind(Enum):
    READING = auto()
    # Numbers the rows: a pass, a point, a layer.
    KEY = auto()
    # Words beside the readings, which may name a field, a place or a mean.
    LABEL = auto()
    COMPUTED = auto()
    # Known to hold no readings of this sheet: see its `aside`.
    ASIDE = auto()
    IGNORED = auto()
    UNKNOWN = auto()


@dataclass(eq=False)
class Column:
    index: int
    # Top to bottom, by row.
    headings: dict[int, str]
    samples: list[str]
    kind: Kind = Kind.UNKNOWN
    aside: Aside | None = None
    field: str = ""
    weak: bool = False
    net: bool = False
    axis: str = ""
    at: dict[str, int | str] = dataclasses.field(default_factory=dict)
    # Bare numbers in its headings, by row, until it is known what they count.
    ordinals: dict[int, int] = dataclasses.field(default_factory=dict)
    # Tells apart columns that repeat one reading without saying what differs.
    repeat: int = 0
    unit: str = ""
    # A long list is often folded into several runs side by side.
    panel: int = 0
    chosen: bool = False
    # Its field was the only one that it could be.
    guess: Guess | None = None
    # It holds the minutes of a time whose hours stand before it.
    adds: bool = False

    @property
    def heading(self) -> str:
        return " / ".join(dict.fromkeys(self.headings.values()))

    @property
    def leaf(self) -> str:
        return next(reversed(self.headings.values()), "")

    @property
    def is_numeric(self) -> bool:
        return bool(self.samples) and words.is_figure(self.samples[0])

    @property
    def counts(self) -> bool:
        """Whether its cells go 1, 2, 3, or are distances at even steps."""
        steps = [Decimal(text) for text in self.samples[:8] if re.fullmatch(r"[0-9]{1,7}(?:\.[0-9]{1,6})?", text)]
        if len(steps) > 3 and len(gains := {b - a for a, b in pairwise(steps)}) == 1 and min(gains) > 0:
            return True
        numbers = [int(text) for text in self.samples if text.isascii() and text.isdigit() and len(text) < 8]
        is_run = bool(numbers) and numbers == list(range(numbers[0], numbers[0] + len(numbers)))
        return is_run and self.samples[0] == str(numbers[0]) and (numbers[0] < 2 or len(numbers) > 3)

    def set_aside(self, aside: Aside | None) -> None:
        self.kind, self.aside, self.field = Kind.ASIDE, aside, ""


def runs_backwards(table: Table) -> bool:
    """Whether a form runs from right to left, with the heading of its points or items last."""
    vocabulary, rows = table.page.vocabulary, [table.page.grid.rows[row] for row in table.header]
    if not rows:
        return False
    width, left = max(map(len, rows)), min(indent(cells) for cells in rows)
    first = [vocabulary.meaning(cells[left]).axes for cells in rows if len(cells) > left]
    last = [vocabulary.meaning(cells[-1]).axes for cells in rows if len(cells) == width]
    is_list = len(rows) == 1 and rows[0].count(rows[0][-1]) == 1
    return not any(first) and (("item",) in last or (("point",) in last and not is_list))


def stacked(table: Table, is_mirrored: bool) -> Iterator[Column]:
    """Each column that holds anything, with the headings that span it."""
    grid = table.page.grid
    if table.labels:
        (row,) = table.body
        for index, label in table.labels.items():
            table.page.roles.claim_cell(Role.HEADING, row, label)
            yield Column(index, {row: grid.text(row, label).rstrip(":：")}, [grid.text(row, index)])
        return
    width = max(len(grid.rows[row]) for row in (*table.header, *table.body))
    samples: list[list[str]] = [[] for _ in range(width)]
    for position, row in enumerate(table.body):
        if position >= SAMPLE_ROWS and all(samples):
            break
        for index, text in enumerate(grid.rows[row]):
            if text and (position < SAMPLE_ROWS or not samples[index]):
                samples[index].append(text)
    lines = {row: [grid.text(row, index) for index in range(width)] for row in table.header}
    for row, line in lines.items():
        # The 日期 that days follow is theirs. Under it stand the items.
        if row == table.header[0] and dates_days(table.page.vocabulary, grid.rows[row]):
            line[indent(line)] = "项目"
        for left, text in enumerate(grid.rows[row]):
            for index in range(left + 1, min(grid.merged_end(row, left)[1] + 1, width)):
                line[index] = line[index] or text
    # Saved as CSV, a merged heading is its text and then blanks, over headings that do have text.
    for level, row in enumerate(table.header[:-1]):
        upper, lower = table.header[:level], table.header[level + 1 :]
        spanning = ""
        first = min(indent(grid.rows[below]) for below in lower)
        for index in reversed(range(width)) if is_mirrored and not lines[row][first] else range(width):
            has_lower = any(grid.text(below, index) for below in lower)
            if lines[row][index] or any(grid.text(above, index) for above in upper):
                spanning = lines[row][index] if has_lower else ""
            elif has_lower:
                lines[row][index] = spanning
    for index in range(width):
        headings = {row: line[index] for row, line in lines.items() if line[index]}
        if headings or samples[index]:
            yield Column(index, headings, samples[index])
