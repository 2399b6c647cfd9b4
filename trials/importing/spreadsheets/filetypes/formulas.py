"""What a workbook's formulas rest on. Nothing is calculated here: a result is the one that the file was saved with."""

import re
from collections.abc import Generator, Iterator, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from trials.importing.spreadsheets import words
from trials.importing.spreadsheets.grids import (
    MAX_CELLS,
    MAX_FORMULAS,
    Area,
    Cell,
    Formula,
    Grid,
    column_of,
    too_many_cells,
)

Blanks = Literal["", "some", "all"]
# A worksheet's number, a row and a column.
Place = tuple[int, int, int]

MAX_LENGTH = 8192
_LAST_ROW, _LAST_COLUMN = 2**20 - 1, 2**14 - 1
_MOVING = (1, 1, 1, 1)
_CELL = r"\$?[A-Z]{1,3}\$?[0-9]{1,7}"
_TOKEN = re.compile(
    rf""""[^"]*"|(?<![\w.$\]])(?:('(?:[^']|''){{1,300}}'|(?:\[[0-9]+\])?[\w.]{{1,99}})!)?"""
    rf"({_CELL}(?::{_CELL})?|\$?[A-Z]{{1,3}}:\$?[A-Z]{{1,3}}|\$?[0-9]{{1,7}}:\$?[0-9]{{1,7}})(?![\w(\[])"
)
_END = re.compile(r"(\$?)([A-Z]*)(\$?)([0-9]*)")
# In these, @ stands for a reference and " for a text.
_WRAPPER = re.compile(
    r'(?:ROUND(?:UP|DOWN)?|TRUNC)\((.+),-?[0-9]+\)|IFERROR\((.+),["0]\)|IF\([^,]+,["0],(.+)\)|IF\([^,]+,(.+),["0]\)'
)
_FUNCTION = re.compile(
    r"(AVERAGE|SUM|MAX|MIN|MEDIAN|COUNT|STDEV|VAR)(?:A|P|\.[SP])?\(@(?:,@)*\)|SUBTOTAL\((?:10)?([124579])(?:,@)+\)"
)
_SUBTOTALS = {"1": "AVERAGE", "2": "COUNT", "4": "MAX", "5": "MIN", "7": "STDEV", "9": "SUM"}
_DIVIDED_SUM = re.compile(r"(?:SUM\(@(?:,@)*\)|\(@(?:\+@)+\))/(?:([0-9]{1,6})|COUNTA?\(@(?:,@)*\))")
_ADDITION = re.compile(r"@(?:\+@)+")


class _Reference(NamedTuple):
    # Empty for the formula's own.
    worksheet: str
    area: Area
    # For each of the area's ends, 1 if it moves when the formula is filled into other cells.
    moves: tuple[int, ...]


class _Shape(NamedTuple):
    aggregate: str = ""
    # AVERAGE and its like pass over an empty cell, where + and - take it for 0.
    skips_blanks: bool = False
    divisor: int = 0


class Source(NamedTuple):
    """A formula as it is written in one cell."""

    shape: _Shape
    references: tuple[_Reference, ...]

    def filled(self, down: int, right: int) -> "Source":
        """As it stands that far from the cell that shares it."""
        moved = []
        for worksheet, (top, left, bottom, last), moves in self.references:
            area = Area(
                top + down * moves[0], left + right * moves[1], bottom + down * moves[2], last + right * moves[3]
            )
            moved.append(_Reference(worksheet, area, moves))
        return Source(self.shape, tuple(moved))

    def element(self, array: Area, row: int, column: int) -> "Source":
        """What one cell of an array formula takes from the ranges that are as large as the array."""
        taken = []
        for reference in self.references:
            top, left, bottom, right = reference.area
            if (bottom - top, right - left) == (array.bottom - array.top, array.right - array.left):
                cell = top + row - array.top, left + column - array.left
                taken.append(reference._replace(area=Area(*cell, *cell)))
            else:
                taken.append(reference)
        return Source(self.shape, tuple(taken))


def parse(text: str) -> Source:
    """From the A1 notation."""
    references = []

    def take(token: re.Match[str]) -> str:
        if not token[2]:
            return '"'
        worksheet = token[1].removeprefix("'").removesuffix("'").replace("''", "'").casefold() if token[1] else ""
        references.append(_Reference(worksheet, *_ends(token[2])))
        return "@"

    return Source(_shape(_TOKEN.sub(take, text[:MAX_LENGTH])), tuple(references))


def area_of(text: str) -> Area:
    """Of "B2" or "B2:C9". Raises ValueError."""
    return _ends(text)[0]


def _ends(text: str) -> tuple[Area, tuple[int, ...]]:
    first, _colon, last = text.partition(":")
    if not last and "$" not in text and (letters := text.rstrip("0123456789")):
        row, column = int(text[len(letters) :]) - 1, column_of(letters)
        return Area(row, column, row, column), _MOVING
    start = _end(first, 0, 0)
    end = _end(last, _LAST_ROW, _LAST_COLUMN) if last else start
    return Area(start[0], start[1], end[0], end[1]), start[2:] + end[2:]


def _end(text: str, no_row: int, no_column: int) -> tuple[int, ...]:
    if not (match := _END.fullmatch(text)):
        raise ValueError(text)
    fixed, letters, fixed_row, digits = match.groups()
    row_moves = bool(digits) and not (fixed_row if letters else fixed)
    column = column_of(letters) if letters else no_column
    return int(digits) - 1 if digits else no_row, column, row_moves, bool(letters) and not fixed


@lru_cache(maxsize=1000)
def _shape(outline: str) -> _Shape:
    outline = re.sub(r"\s|_XLFN\.|\.0\b", "", outline.upper()).lstrip("=+")
    while len(outline) < 500 and (wrapped := _WRAPPER.fullmatch(outline)):
        outline = next(filter(None, wrapped.groups()))
    if function := _FUNCTION.fullmatch(outline):
        return _Shape(function[1] or _SUBTOTALS[function[2]], skips_blanks=True)
    if mean := _DIVIDED_SUM.fullmatch(outline):
        return _Shape("AVERAGE", skips_blanks=True, divisor=int(mean[1] or 0))
    return _Shape("SUM" if _ADDITION.fullmatch(outline) else "")


class Formulas:
    """Those of one workbook. They are traced once all of it is read, since any cell may rest on any other."""

    def __init__(self, grids: Sequence[Grid]) -> None:
        self.grids = grids
        self.sources: dict[Place, Source] = {}
        self.uncalculated: set[Place] = set()
        self.blanks: dict[Place, Blanks] = {}
        self.numbers: dict[str, int] = {}
        self.steps = 0

    def add(self, cell: Cell, source: Source, is_calculated: bool) -> None:
        """To the worksheet that is being read."""
        place = (len(self.grids) - 1, *cell)
        self.sources[place] = source
        self._spend(len(source.references))
        if len(self.sources) > MAX_FORMULAS:
            raise too_many_cells()
        if not is_calculated:
            self.uncalculated.add(place)

    def trace(self) -> None:
        self.numbers = {grid.name.casefold(): number for number, grid in enumerate(self.grids)}
        for place, source in self.sources.items():
            if place not in self.blanks and not self._is_plain(place, source):
                self._follow(place)

    def _is_plain(self, place: Place, source: Source) -> bool:
        """Settles the usual formula at once: arithmetic on filled cells of its own worksheet."""
        own, grid, areas = place[0], self.grids[place[0]], []
        for worksheet, area, _moves in source.references:
            row, column, bottom, right = area
            if worksheet or row != bottom or column != right or not 0 <= row < len(grid.rows) or column < 0:
                return False
            text, cell = grid.text(row, column), (own, row, column)
            if not text or text in words.NOTHING or (cell in self.sources and self.blanks.get(cell) != ""):
                return False
            areas.append(area)
        if source.shape.aggregate:
            return False
        self.blanks[place] = ""
        grid.formulas[place[1:]] = Formula(place not in self.uncalculated, "", "", tuple(dict.fromkeys(areas)))
        return True

    def _follow(self, first: Place) -> None:
        """Without recursion, since a chain can be as long as a worksheet. A circle ends at the cell where it began."""
        self.blanks[first] = ""
        waiting = [self._examine(first)]
        while waiting:
            if needed := next(waiting[-1], None):
                self.blanks[needed] = ""
                waiting.append(self._examine(needed))
            else:
                waiting.pop()

    def _examine(self, place: Place) -> Iterator[Place]:
        """Yields each formula that must be examined before it can go on."""
        own, (shape, references) = place[0], self.sources[place]
        inputs = dict.fromkeys((self.numbers.get(name) if name else own, area) for name, area, _moves in references)
        states: set[Blanks] = set()
        for number, area in inputs:
            # Of another file nothing is known.
            states.add("" if number is None else (yield from self._state(number, area)))
        blanks: Blanks = "some" if len(states) > 1 else next(iter(states), "")
        if shape.skips_blanks and states == {"", "all"}:
            blanks = ""
        areas = tuple(area for number, area in inputs if number == own)
        aggregate = shape.aggregate if len(areas) == len(inputs) else ""
        if aggregate and shape.divisor:
            filled = sum(1 for area in areas for _cell in self._filled(own, area))
            size = sum((area.bottom - area.top + 1) * (area.right - area.left + 1) for area in areas)
            if shape.divisor not in (filled, size):
                aggregate = ""
            elif filled < shape.divisor:
                blanks = blanks or "some"
        self.blanks[place] = blanks
        self.grids[own].formulas[place[1:]] = Formula(place not in self.uncalculated, blanks, aggregate, areas)

    def _state(self, number: int, area: Area) -> Generator[Place, None, Blanks]:
        state: Blanks = "all"
        for place in self._filled(number, area):
            if place in self.sources and place not in self.blanks:
                yield place
            if not (blanks := self.blanks.get(place)):
                return ""
            state = "some" if blanks == "some" else state
        return state

    def _filled(self, number: int, area: Area) -> Iterator[Place]:
        rows = self.grids[number].rows
        top, bottom = sorted(area[::2])
        left, right = sorted(area[1::2])
        for row in range(max(top, 0), min(bottom + 1, len(rows))):
            columns = range(max(left, 0), min(right + 1, len(rows[row])))
            self._spend(1 + len(columns))
            for column in columns:
                if (text := rows[row][column]) and text not in words.NOTHING:
                    yield number, row, column

    def _spend(self, steps: int) -> None:
        self.steps += steps
        if self.steps > 2 * MAX_CELLS:
            raise too_many_cells()
