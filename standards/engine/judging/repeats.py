"""Finding a long series of one machine that stands again, reading for reading, under another."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from math import log
from typing import Any, NamedTuple

from standards.engine.pack.parts import Sheet

Rows = Sequence[Mapping[str, Any]]

# A series is long if its own readings, drawn again at random, would repeat it less often than this. So twenty depths
# are long, while twenty shifts of 480 min are not.
MOST_LIKELY = 1e-7
# No shorter series can be as unlikely as that.
_LEAST_ROWS = 8


class Series(NamedTuple):
    """A whole sheet of one machine, or one condition of it, or one pass or piece; with its rows' positions."""

    sample: int
    condition: int | None
    group: int | None
    positions: list[int]


def compared_columns(sheet: Sheet) -> list[str]:
    """None where machines rightly agree: a survey of their common site, or grades read off like parts."""
    columns = [name for name, column in sheet.columns.items() if column.numeric and not column.choices]
    return columns if not sheet.shared and any(sheet.columns[name].unit for name in columns) else []


def repeats(sheet: Sheet, machines: Sequence[Rows]) -> Iterator[tuple[Series, Series]]:
    """Each repeat with its original, at its widest: a copied sheet is not reported again pass by pass."""
    columns = compared_columns(sheet)

    def readings(series: Series, most: int | None = None) -> list[tuple[Any, ...]]:
        rows = machines[series.sample - 1]
        return [tuple(map(rows[position].get, columns)) for position in series.positions[:most]]

    by_opening: dict[tuple[Any, ...], list[Series]] = {}
    for sample, rows in enumerate(machines if columns and len(machines) > 1 else (), 1):
        reported: set[int] = set()
        own: dict[tuple[Any, ...], list[Series]] = {}
        for series in _series(sheet, sample, rows):
            opening = (len(series.positions), *readings(series, _LEAST_ROWS))
            own.setdefault(opening, []).append(series)
            if opening not in by_opening or not reported.isdisjoint(series.positions):
                continue
            whole = readings(series)
            candidates = by_opening[opening] if _is_long(whole) else []
            if original := next((other for other in candidates if readings(other) == whole), None):
                reported.update(series.positions)
                yield series, original
        for opening, alike in own.items():
            by_opening.setdefault(opening, []).extend(alike)


def _series(sheet: Sheet, sample: int, rows: Rows) -> Iterator[Series]:
    """The widest first. A part that is all of a wider one is not given again."""
    if len(rows) < _LEAST_ROWS:
        return
    yield Series(sample, None, None, list(range(len(rows))))
    conditions: dict[int, list[int]] = {}
    for position, row in enumerate(rows):
        conditions.setdefault(row.get("condition", 1) if sheet.per_condition else 1, []).append(position)
    for condition, positions in conditions.items():
        named = condition if len(conditions) > 1 else None
        if _LEAST_ROWS <= len(positions) < len(rows):
            yield Series(sample, named, None, positions)
        groups: dict[int, list[int]] = {}
        for position in positions if sheet.group else ():
            groups.setdefault(rows[position].get(sheet.group or "", 1), []).append(position)
        for group, within in groups.items():
            if _LEAST_ROWS <= len(within) < len(positions):
                yield Series(sample, named, group, within)


def _is_long(readings: Sequence[tuple[Any, ...]]) -> bool:
    return sum(count * log(count / len(readings)) for count in Counter(readings).values()) < log(MOST_LIKELY)
