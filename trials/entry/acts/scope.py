"""The kinds of act, and the part of an inspection that one works on."""

from enum import StrEnum
from typing import NamedTuple

from standards.engine.pack.schema import Pack
from trials.entry import cells
from trials.entry.cells import Cell, Point


class Kind(StrEnum):
    INSERT = "insert"
    DELETE = "delete"
    MOVE = "move"
    SWAP = "swap"
    APPEND = "append"
    REMOVE = "remove"
    # Of a series that two people wrote at once.
    KEEP_BOTH = "both"
    KEEP_MINE = "mine"
    KEEP_THEIRS = "theirs"


MOVES = (Kind.MOVE, Kind.SWAP, Kind.APPEND)
CHOICES = (Kind.KEEP_MINE, Kind.KEEP_THEIRS)


class Place(NamedTuple):
    """A machine's condition, a sheet with its head, or one pass. What is None is not narrowed."""

    sample: int
    sheet: str | None = None
    condition: int | None = None
    group: str | None = None
    # Where a point is inserted or deleted. The place is still the whole pass.
    point: int | None = None

    def covers(self, pack: Pack, cell: Cell) -> bool:
        if cell.sample != self.sample:
            return False
        sheet, condition, group = _shown_at(pack, cell)
        pairs = ((self.sheet, sheet), (self.condition, condition), (self.group, group))
        return all(wanted in (None, found) for wanted, found in pairs)


def is_point(pack: Pack, cell: Cell) -> bool:
    return cell.sheet in pack.sheets and not pack.sheets[cell.sheet].log


def _shown_at(pack: Pack, cell: Cell) -> tuple[str, int | None, str | None]:
    """The sheet on whose page a cell is, its condition, and its pass."""
    if cell.sheet == cells.ABOUT:
        name, _slash, number = cell.row.partition("/")
        # The first head of a log serves its lines of every condition.
        is_own = number and name in pack.sheets and (number != "1" or not pack.sheets[name].log)
        return name, int(number) if is_own else None, None
    if is_point(pack, cell):
        point = Point.of(cell.row)
        return cell.sheet, point.condition if pack.sheets[cell.sheet].per_condition else None, point.group
    is_figure = cell.sheet == cells.MEASURES and any(
        figure.name == cell.column for check in pack.checks.values() for figure in check.figures
    )
    return cells.CHECKS if is_figure or cell.sheet == cells.REMARKS else cell.sheet, None, None
