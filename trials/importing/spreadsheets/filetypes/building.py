"""Filling a file's grids cell by cell, within the limits, with the marks that every type of workbook can carry."""

import re
import sys
from collections.abc import Iterable
from typing import Any, NamedTuple

from standards.engine.problems import refusal
from trials.importing.spreadsheets import signs
from trials.importing.spreadsheets.filetypes.formulas import Formulas, Source
from trials.importing.spreadsheets.grids import (
    DAMAGED,
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_WORKSHEETS,
    Area,
    Budget,
    Cell,
    Grid,
    too_many_cells,
    trimmed,
)

# Of merged cells, comments or styles.
MAX_LISTED = 200_000
# A row or a column that is narrower than this shows nothing that can be read.
LEAST_POINTS = 3
WHITE = "ffffff"
SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")

_MAX_COMMENT_LENGTH = 2000
# A cell's entry in a set or a dictionary; a formula, and each reference in it.
_MARK_BYTES, _FORMULA_BYTES, _REFERENCE_BYTES = 150, 240, 140
# Readings are marked by hand on forms, which are short.
_MOST_STYLED = 5000
_VALUE = re.compile(r"[-+]?[.,]?\d[\d.,:/ -]*\D{0,6}|[ⅠⅡⅢⅣIV]{1,3}级?|[是否√×]")


class Look(NamedTuple):
    """What a style does to a cell."""

    struck: bool = False
    # These two count on values only: a diagonal also parts a corner's headings, and headings may be white.
    diagonal: bool = False
    faint: bool = False
    masked: bool = False
    # Its colours and typeface, in any spelling, unless they are the usual ones.
    style: str = ""

    def __or__(self, other: "Look") -> "Look":
        pairs: Iterable[tuple[Any, Any]] = zip(self, other, strict=True)
        return Look._make(map(max, pairs))


PLAIN = Look()


def style_of(ink: object, paper: object, *, italic: bool, bold: bool) -> str:
    """Black ink and white paper are given as nothing."""
    return f"{ink} {paper} {italic} {bold}" if ink or paper or italic or bold else ""


class Builder:
    def __init__(self) -> None:
        self.grids: list[Grid] = []
        self.budget, self.formulas = Budget(), Formulas(self.grids)
        self.grid = Grid("")
        self.cells: list[str] = []

    def begin(self, name: str, *, hidden: bool = False) -> None:
        if len(self.grids) == MAX_WORKSHEETS:
            raise too_many_cells()
        self.grid = Grid(name, hidden=hidden)
        self.grids.append(self.grid)

    def put(self, row: int, column: int, text: str, look: Look = PLAIN) -> None:
        """A row's cells come from left to right."""
        if not text:
            return
        if column >= MAX_COLUMNS:
            raise too_many_cells()
        if gap := column - len(self.cells):
            if gap < 0:
                raise refusal(DAMAGED)
            self.cells += [""] * gap
        self.cells.append(text)
        if look != PLAIN:
            is_value = _VALUE.fullmatch(signs.split(text[:50])[1])
            if look.struck or (look.diagonal and is_value):
                self._mark(self.grid.struck, (row, column))
            if look.masked or (look.faint and is_value):
                self._mark(self.grid.masked, (row, column))
            if look.style and is_value and len(self.grid.styles) < _MOST_STYLED:
                self.budget.spend(_MARK_BYTES, self.grid)
                self.grid.styles[row, column] = look.style

    def _mark(self, marked: set[Cell], cell: Cell) -> None:
        self.budget.spend(_MARK_BYTES, self.grid)
        marked.add(cell)

    def formula(self, cell: Cell, source: Source, *, is_calculated: bool = True) -> None:
        size_bytes = _FORMULA_BYTES + _REFERENCE_BYTES * len(source.references)
        self.budget.spend(size_bytes, self.grid)
        # As much again until they are traced.
        self.budget.spend(size_bytes)
        self.formulas.add(cell, source, is_calculated)

    def end_row(self, row: int, *, hidden: bool = False) -> None:
        if self.cells:
            self.budget.add_row(self.grid, row, self.cells)
            self.cells = []
            if hidden:
                self.grid.hidden_rows.add(row)

    def hide_columns(self, first: int, last: int) -> None:
        self.grid.hidden_columns.update(range(max(first, 0), min(last + 1, MAX_COLUMNS)))

    def merge(self, area: Area) -> None:
        if area[:2] != area[2:]:
            self.budget.spend(2 * _MARK_BYTES, self.grid)
            self.grid.merges[area.top, area.left] = area.bottom, area.right
            if len(self.grid.merges) > MAX_LISTED:
                raise too_many_cells()

    def comment(self, cell: Cell, text: str) -> None:
        if text := trimmed(text)[:_MAX_COMMENT_LENGTH]:
            self.budget.spend(_MARK_BYTES + sys.getsizeof(text), self.grid)
            self.grid.comments[cell] = text
            if len(self.grid.comments) > MAX_LISTED:
                raise too_many_cells()

    def finish(self) -> list[Grid]:
        self.formulas.trace()
        self._mask_covered()
        for grid in self.grids:
            if grid.hidden_columns:
                grid.hidden_columns &= {column for cells in grid.rows for column, text in enumerate(cells) if text}
        return self.grids

    def _mask_covered(self) -> None:
        """Merging can leave a cell's own text under its neighbour's."""
        steps = 0
        for grid in self.grids:
            for (top, left), (bottom, right) in grid.merges.items():
                for row in range(max(top, 0), min(bottom + 1, len(grid.rows))):
                    covered, first = grid.rows[row][left : right + 1], grid.text(top, left)
                    masked = [(row, at) for at, text in enumerate(covered, left) if text not in ("", first)]
                    self.budget.spend(_MARK_BYTES * len(masked), grid)
                    grid.masked.update(masked)
                    if (steps := steps + 1 + len(covered)) > 2 * MAX_CELLS:
                        raise too_many_cells()
