"""What an act may do, so that its sentence is true and a claimed move cannot hide a changed value."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from django.utils.translation import gettext as _

from standards.engine.pack.schema import Pack
from trials.entry import cells, places
from trials.entry.acts.scope import CHOICES, MOVES, Kind, Place, is_point
from trials.entry.cells import BadCell, Cell, Point


class Plan(NamedTuple):
    kind: Kind
    places: Sequence[Place]
    values: Mapping[Cell, str]
    # By the cell that a value goes to, the cell that it comes from.
    origins: Mapping[Cell, Cell]


def check_places(pack: Pack, samples: int, kind: Kind, named: Sequence[Place]) -> None:
    """Raises BadCell."""
    sheets = {place.sheet for place in named}
    counts = (2,) if kind in MOVES else (1, 2) if kind == Kind.KEEP_BOTH else (1,)
    if kind == Kind.REMOVE:
        fits = sheets == {None} and all(place.condition for place in named)
    else:
        known = {*pack.sheets, cells.MEASURES, cells.CHECKS}
        fits = len(sheets) == 1 and sheets <= known and len(set(named)) == len(named) and len(named) in counts
    at_a_point = kind in (Kind.INSERT, Kind.DELETE)
    if not fits or any(place.sample > samples or bool(place.point) != at_a_point for place in named):
        raise BadCell(_("These are not the places that an act of this kind works on."))


def within(pack: Pack, named: Sequence[Place], held: Mapping[Cell, str]) -> set[Cell]:
    """The filled cells of these places. A log's line belongs to the condition that it names."""
    conditions = {(place.sample, str(place.condition)) for place in named if place.sheet is None}

    def names_one(cell: Cell) -> bool:
        sheet, number = pack.sheets.get(cell.sheet), held.get(cell._replace(column="condition"), "1")
        return bool(sheet and sheet.log and sheet.per_condition) and (cell.sample, number) in conditions

    return {cell for cell in held if names_one(cell) or any(place.covers(pack, cell) for place in named)}


def check_plan(pack: Pack, plan: Plan, held: Mapping[Cell, str]) -> None:
    """Raises BadCell, which names the first cell at fault."""

    def refuse(cell: Cell, cause: str) -> BadCell:
        return BadCell(f"{places.cell_label(pack, cell)}: {cause}")

    filled, left = within(pack, plan.places, held), set[Cell]()
    for cell, origin in plan.origins.items():
        is_same = (origin.sheet, origin.column, held.get(origin)) == (cell.sheet, cell.column, plan.values[cell])
        if not is_same or origin in left or origin not in plan.values or not _may_move(pack, plan, origin, cell):
            raise refuse(cell, _("This is not the value of the cell that it is said to come from, or cannot go here."))
        left.add(origin)
    heads = {(place.sample, place.sheet) for place in plan.places if plan.kind in (*MOVES, Kind.KEEP_BOTH)}
    for cell, value in plan.values.items():
        if cell.sheet == cells.ABOUT and (cell.sample, cell.row.partition("/")[0]) in heads:
            continue
        is_inside = cell in filled or any(place.covers(pack, cell) for place in plan.places)
        is_new = value and cell not in plan.origins
        if not is_inside or (is_new and plan.kind not in (Kind.KEEP_BOTH, *CHOICES)):
            raise refuse(cell, _("An act of this kind does not write this value."))
        if cell in held and cell not in left and not _may_lose(pack, plan, cell):
            raise refuse(cell, _("The reading that stands here would be lost."))
    sources: dict[tuple[int, str, str], set[tuple[int, str, str]]] = defaultdict(set)
    staying = {cell: cell for cell in held if cell not in plan.values}
    for cell, origin in (staying | dict(plan.origins)).items():
        sources[cell[:3]].add(origin[:3])
    for cell in plan.origins:
        if cell.sheet in pack.sheets and len(sources[cell[:3]]) > 1:
            raise refuse(cell, _("Readings of two points cannot be put into one."))


def _may_move(pack: Pack, plan: Plan, origin: Cell, cell: Cell) -> bool:
    if plan.kind in (Kind.INSERT, Kind.DELETE):
        if not is_point(pack, cell):
            return False
        was, step = Point.of(origin.row), 1 if plan.kind == Kind.INSERT else -1
        number = was.number + step
        return Point.of(cell.row) == was._replace(number=number) and min(was.number, number) >= _point(plan)
    first, last = plan.places[0], plan.places[-1]
    ways = [(first, last), (last, first)] if plan.kind == Kind.SWAP else [(first, last)]
    return plan.kind in (*MOVES, Kind.KEEP_BOTH) and any(
        source.covers(pack, origin) and target.covers(pack, cell) for source, target in ways
    )


def _may_lose(pack: Pack, plan: Plan, cell: Cell) -> bool:
    if plan.kind == Kind.DELETE:
        return is_point(pack, cell) and Point.of(cell.row).number == _point(plan)
    return plan.kind in (Kind.REMOVE, *CHOICES)


def _point(plan: Plan) -> int:
    return plan.places[0].point or 0
