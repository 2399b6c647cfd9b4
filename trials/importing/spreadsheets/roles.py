"""What each cell of a worksheet was taken for. It is kept by rectangle, so a logger's long file costs a few entries."""

from collections.abc import Iterable, Iterator
from enum import StrEnum

from trials.importing.spreadsheets.grids import Area, Grid


class Role(StrEnum):
    READING = "reading"
    HEADING = "heading"
    POSITION = "position"
    UNIT = "unit"
    SUMMARY = "summary"
    NOTE = "note"
    SIGNATURE = "signature"
    # Subtracted from the readings beside it.
    TARE = "tare"
    # Another sheet's, another quantity's or another machine's.
    OTHER = "other"
    # By a person's choice.
    LEFT_OUT = "left_out"
    # What a doubt or a problem is about, and whatever nothing has claimed.
    DOUBTFUL = "doubtful"


class Roles:
    """A later claim on a cell takes the place of an earlier one."""

    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self.claims: list[tuple[Area, Role]] = []

    def claim(self, role: Role, area: Area) -> None:
        self.claims.append((area, role))

    def claim_cell(self, role: Role, row: int, column: int) -> None:
        self.claim(role, Area(row, column, row, column))

    def claim_rows(self, role: Role, rows: Iterable[int], left: int, right: int) -> None:
        for top, bottom in runs(rows):
            self.claim(role, Area(top, left, bottom, right))

    def window(self, top: int, count: int) -> list[list[Role | None]]:
        """The roles of `count` rows, shaped like `grid.rows[top : top + count]`. An empty cell has None."""
        rows = self.grid.rows[top : top + count]
        found: list[list[Role | None]] = [[Role.DOUBTFUL if text else None for text in cells] for cells in rows]
        for area, role in self.claims:
            for row in range(max(area.top - top, 0), min(area.bottom + 1 - top, len(rows))):
                line = found[row]
                for column in range(area.left, min(area.right + 1, len(line))):
                    line[column] = line[column] and role
        return found

    def unclaimed(self) -> Iterator[tuple[int, int]]:
        """The row and the column of each cell that holds anything and has no role."""
        rows = self.grid.rows
        masks = [0] * len(rows)
        for area, _role in self.claims:
            bits = (1 << area.right + 1) - (1 << area.left)
            masks[area.top : area.bottom + 1] = [mask | bits for mask in masks[area.top : area.bottom + 1]]
        for row, (cells, mask) in enumerate(zip(rows, masks, strict=True)):
            if ~mask & (1 << len(cells)) - 1:
                yield from ((row, column) for column, text in enumerate(cells) if text and not mask >> column & 1)


def runs(numbers: Iterable[int]) -> Iterator[tuple[int, int]]:
    """The first and the last of each stretch of consecutive numbers."""
    first = last = None
    for number in numbers:
        if first is None or last is None:
            first = number
        elif number != last + 1:
            yield first, last
            first = number
        last = number
    if first is not None and last is not None:
        yield first, last
