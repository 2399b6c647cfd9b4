"""A worksheet as rows of text, whatever file it came from, and the limits on what is read."""

import re
import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import filterfalse
from typing import Literal, NamedTuple

from standards.engine.problems import Invalid, quoted, refusal
from standards.engine.text import Text
from trials.importing.spreadsheets import room

MAX_FILE_BYTES = 30 * 2**20
MAX_UNPACKED_BYTES = 250 * 2**20
MAX_ROWS = 300_000
MAX_COLUMNS = 1000
MAX_CELLS = 5_000_000
MAX_FORMULAS = 500_000
MAX_CHARACTERS = 50_000_000
# A value that repeats is held once.
_MOST_SHARED, _ROW_BYTES = 150_000, 80
MAX_WORKSHEETS = 200
MAX_CELL_LENGTH = 32_767
# Marks of no width, which come along with copied text.
UNSEEN = "\u200b\u200e\u200f\u202a\u202c\u202d\u2060\ufeff"

# Told how much of the work is done, from 0 to 1.
Progress = Callable[[float], None]
# Rows between two reports of progress.
PROGRESS_STEP = 10_000

DAMAGED = Text(
    "文件已损坏或不是电子表格。请用 Excel 或 WPS 打开，另存为 xlsx 或 CSV。",
    "The file is damaged, or is not a spreadsheet. Open it in Excel or WPS and save it as xlsx or CSV.",
)


# A row and a column, counted from 0.
Cell = tuple[int, int]


class Area(NamedTuple):
    """A rectangle of cells, with both ends."""

    top: int
    left: int
    bottom: int
    right: int


class Formula(NamedTuple):
    # If it was saved without a result, the cell's text is the formula itself.
    is_calculated: bool = True
    # How many of its inputs are empty, so that its result is no reading. A range is one input, and empty only if all
    # of it is. An input that is itself a formula over blanks hands that on.
    blanks: Literal["", "some", "all"] = ""
    # AVERAGE, SUM, MAX, STDEV and so on, where it is one such figure, rounded or not, of cells of its own worksheet.
    # SUM(B2:B6)/5 and (B2+B3)/2 are AVERAGE; B2+B3 is SUM.
    aggregate: str = ""
    # The cells of its own worksheet that it names.
    areas: tuple[Area, ...] = ()


@dataclass
class Grid:
    # Empty for a text file.
    name: str
    # Each cell is trimmed, and no row ends in an empty cell.
    rows: list[list[str]] = field(default_factory=list)
    # The last row and column of each merged cell, by its first. All are counted from 0.
    merges: dict[Cell, Cell] = field(default_factory=dict)
    hidden: bool = False
    # Hidden, filtered out, collapsed, or too narrow to see. Only those that hold anything.
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    # Cells with a line through all or part of their text.
    struck: set[Cell] = field(default_factory=set)
    # Cells whose text is there but does not show, as with the format ;;; or white on white.
    masked: set[Cell] = field(default_factory=set)
    # Figures in a colour, on one, or in italics or bold, near the top of a worksheet. Equal texts are equal styles.
    styles: dict[Cell, str] = field(default_factory=dict)
    # A comment can stand on an empty cell, even beyond the last row.
    comments: dict[Cell, str] = field(default_factory=dict)
    # Only of cells that have text.
    formulas: dict[Cell, Formula] = field(default_factory=dict)
    held_bytes: int = field(default=0, compare=False)

    def text(self, row: int, column: int) -> str:
        cells = self.rows[row]
        return cells[column] if column < len(cells) else ""

    def column(self, index: int, rows: Iterable[int] | None = None) -> list[str]:
        """Its filled cells."""
        lines = self.rows if rows is None else map(self.rows.__getitem__, rows)
        return [cells[index] for cells in lines if index < len(cells) and cells[index]]

    def merged_end(self, row: int, column: int) -> Cell:
        return self.merges.get((row, column), (row, column))

    def place(self, row: int | None = None, column: int | None = None) -> Text:
        zh, en = ([f"工作表“{quoted(self.name)}”"], [f"sheet “{quoted(self.name)}”"]) if self.name else ([], [])
        if row is not None:
            zh.append(f"第 {row + 1} 行")
            en.append(f"row {row + 1}")
        if column is not None:
            zh.append(f" {letter(column)} 列")
            en.append(f"column {letter(column)}")
        return Text("".join(zh).strip(), ", ".join(en))


class Budget:
    """Counts one file's cells as they are read, so that a file past the limits is refused at once."""

    def __init__(self) -> None:
        self.cells = self.characters = self.held_bytes = 0
        self.most_bytes = room.to_open()
        self.known: dict[str, str] = {}

    def spend(self, size_bytes: int, grid: Grid | None = None) -> None:
        """Without a `grid`, on what is held only until the file is open."""
        self.held_bytes += size_bytes
        if grid:
            grid.held_bytes += size_bytes
        if self.held_bytes > self.most_bytes:
            raise refusal(room.TOO_MUCH)

    def add_row(self, grid: Grid, index: int, cells: list[str]) -> None:
        while cells and not cells[-1]:
            cells.pop()
        if not cells:
            return
        gap = index - len(grid.rows)
        self.cells += len(cells) + gap
        # A workbook stores a text once, however many cells repeat it.
        self.characters += sum(map(len, cells))
        if gap < 0:
            raise refusal(DAMAGED)
        if index >= MAX_ROWS or len(cells) > MAX_COLUMNS or self.cells > MAX_CELLS or self.characters > MAX_CHARACTERS:
            raise too_many_cells()
        if gap:
            grid.rows.extend([] for _ in range(gap))
        known, size_bytes = self.known, _ROW_BYTES * (1 + gap) + 8 * len(cells)
        new = list(filterfalse(known.__contains__, cells))
        has_room = len(known) < _MOST_SHARED
        for cell in new:
            size_bytes += sys.getsizeof(cell) + 8
            if has_room:
                known[cell] = cell
        self.spend(size_bytes, grid)
        grid.rows.append(list(map(known.get, cells, cells)))


def too_many_cells() -> Invalid:
    message = Text(
        "文件超出上限：最多 {sheets} 张工作表，每张 {rows:,} 行、{columns:,} 列，共 {cells:,} 个单元格、"
        "{formulas:,} 个公式、{characters:,} 个字符。",
        "The file is past the limits: {sheets} worksheets, {rows:,} rows and {columns:,} columns in each, "
        "and {cells:,} cells, {formulas:,} formulas and {characters:,} characters in all.",
    )
    totals = {"cells": MAX_CELLS, "formulas": MAX_FORMULAS, "characters": MAX_CHARACTERS}
    return refusal(message.format(sheets=MAX_WORKSHEETS, rows=MAX_ROWS, columns=MAX_COLUMNS, **totals))


def letter(column: int) -> str:
    return (letter(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


@lru_cache(maxsize=MAX_COLUMNS)
def column_of(letters: str) -> int:
    """Raises ValueError."""
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError(letters)
    return sum((ord(character) - 64) * 26**power for power, character in enumerate(reversed(letters))) - 1


def trimmed(text: str) -> str:
    return text.strip().strip(UNSEEN).strip()


def no_progress(_share: float) -> None:
    """For a caller that nobody is watching."""
