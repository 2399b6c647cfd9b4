"""A file's own grid as a preview keeps it: all of a short file, and of a long one the parts that need a look."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import Any

from trials.importing.spreadsheets.findings import Findings, Spot
from trials.importing.spreadsheets.grids import Area, Grid
from trials.importing.spreadsheets.roles import Roles, runs
from trials.importing.spreadsheets.workbook_layout import MARK

WHOLE_ROWS, WHOLE_COLUMNS = 300, 60
FIRST_ROWS, LAST_ROWS = 40, 8
# To each side of a cell in doubt, and of the place that a person asked to see.
BESIDE, AROUND = 2, 30
WORKSHEET_CELLS, FILE_CELLS = 6000, 24_000
LONGEST_TEXT = 200


def picture_of(
    grids: Sequence[Grid], roles: Mapping[str, Roles], taken: Sequence[str], findings: Findings, around: Spot | None
) -> dict[str, Any]:
    """Plain JSON. A worksheet that there was no room for has no `rows`, until it is asked for with `around`."""
    doubted = [spot for doubt in findings.doubts for spot in doubt.spots]
    marked = {
        "doubt": doubted,
        "problem": [spot for problem in findings.problems for spot in problem.spots if spot not in doubted],
        "agrees": [spot for proof in findings.proofs for spot in proof.spots[:1]],
    }
    wanted = [
        *([around.worksheet] if around else []),
        *(s.worksheet for s in chain(doubted, marked["problem"])),
        *taken,
    ]
    order = {name: place for place, name in enumerate(dict.fromkeys(wanted))}
    drawn, room = {}, FILE_CELLS
    for grid in sorted(grids, key=lambda grid: order.get(grid.name, len(order))):
        if room > 0:
            areas = {mark: [s.area for s in spots if s.worksheet == grid.name] for mark, spots in marked.items()}
            centre = around.area if around and around.worksheet == grid.name else None
            drawn[grid.name] = _drawn(grid, roles.get(grid.name), areas, centre)
            room -= len(drawn[grid.name]["rows"]) * len(drawn[grid.name]["columns"])
    return {
        "around": around and [around.worksheet, *around.area],
        "first": next(iter(drawn), ""),
        "worksheets": [
            {"name": grid.name, "hidden": grid.hidden, "taken": grid.name in taken, **drawn.get(grid.name, {})}
            for grid in grids
        ],
    }


def centre_of(picture: Mapping[str, Any]) -> Spot | None:
    around = picture.get("around")
    return Spot(around[0], Area(*around[1:])) if around else None


def _drawn(grid: Grid, roles: Roles | None, marked: Mapping[str, list[Area]], centre: Area | None) -> dict[str, Any]:
    height = len(grid.rows)
    width = max(map(len, grid.rows), default=1)
    troubles = [*marked["doubt"], *marked["problem"]]
    lefts, tops = [area.left for area in troubles], [area.top for area in troubles]
    columns = _shown(width, WHOLE_COLUMNS, centre and centre.left, lefts)
    rows = _shown(height, min(WHOLE_ROWS, WORKSHEET_CELLS // len(columns)), centre and centre.top, tops)
    lines = []
    for first, last in runs(rows):
        window = roles.window(first, last + 1 - first) if roles else None
        for row in range(first, last + 1):
            crossing = {mark: [a for a in areas if a.top <= row <= a.bottom] for mark, areas in marked.items()}
            known = window[row - first] if window else []
            lines.append([row, list(_cells(grid, row, columns, known, crossing))])
    kept_rows, kept_columns = set(rows), set(columns)
    return {
        "height": height,
        "width": width,
        "columns": columns,
        "rows": lines,
        "hidden_rows": sorted(grid.hidden_rows & kept_rows),
        "hidden_columns": sorted(grid.hidden_columns & kept_columns),
        "merges": [[*at, *end] for at, end in grid.merges.items() if at[0] in kept_rows and at[1] in kept_columns],
    }


def _shown(count: int, most: int, centre: int | None, troubles: Iterable[int]) -> list[int]:
    if count <= most:
        return list(range(count))
    reach = min(AROUND, most // 5)
    wanted = chain(
        range(min(FIRST_ROWS, most // 3)),
        range(centre - reach, centre + reach + 1) if centre is not None else (),
        range(count - LAST_ROWS, count),
        *(range(line - BESIDE, line + BESIDE + 1) for line in troubles),
    )
    return sorted([line for line in dict.fromkeys(wanted) if 0 <= line < count][:most])


def _cells(
    grid: Grid, row: int, columns: Sequence[int], roles: Sequence[str | None], marked: Mapping[str, list[Area]]
) -> Iterator[list[Any]]:
    """Each is its column, text, role, marks and comment."""
    for column in columns:
        at, text = (row, column), grid.text(row, column)
        # An empty cell is marked only where it alone is meant.
        marks = [
            mark
            for mark, areas in marked.items()
            if any(area.left <= column <= area.right and (text or area == (*at, *at)) for area in areas)
        ]
        marks += ["struck"] * (at in grid.struck) + ["hidden"] * (at in grid.masked)
        comment = grid.comments.get(at, "")
        # The keys of Tilth's own workbook mean nothing to a person, and would widen every column.
        if (text and not text.startswith(MARK)) or marks or comment:
            role = roles[column] if column < len(roles) else None
            yield [column, text[:LONGEST_TEXT], role or "", marks, comment[:LONGEST_TEXT]]
