"""Finding a long series of one machine that stands again, reading for reading, under another."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from math import log
from typing import Any, NamedTuple

from standards.engine.calculating.calculation import positions_by
from standards.engine.long_rows import about, about_all, loaded
from standards.engine.pack.sheets import Sheet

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
    positions: Sequence[int]


# A series, after its first readings.
_Opened = tuple[tuple[Any, ...], Series]


def compared_columns(sheet: Sheet) -> list[str]:
    """None where machines rightly agree: a survey of their common site, or grades read off like parts."""
    columns = [name for name, column in sheet.columns.items() if column.numeric and not column.choices]
    return columns if not sheet.shared and any(sheet.columns[name].unit for name in columns) else []


def repeats(sheet: Sheet, machines: Sequence[Rows]) -> Iterator[tuple[Series, Series]]:
    """Each repeat with its original, at its widest: a copied sheet is not reported again pass by pass.

    One of the two may go on after the other has ended. The repeat then holds only the rows that they share.
    """
    if sum(len(rows) >= _LEAST_ROWS for rows in machines) < 2 or not compared_columns(sheet):
        return
    opened = [
        about(rows, ("openings", sample), partial(_opened, sheet, sample, rows))
        for sample, rows in enumerate(machines, 1)
    ]
    openings = [{opening for opening, _series in own} for own in opened]
    if len(set().union(*openings)) < sum(map(len, openings)):
        yield from about_all(machines, "repeats", lambda: list(_repeats(sheet, machines, opened)))


def _opened(sheet: Sheet, sample: int, rows: Rows) -> list[_Opened]:
    rows, columns = loaded(rows), compared_columns(sheet)
    return [
        (tuple(_readings(rows, columns, series.positions[:_LEAST_ROWS])), _compact(series))
        for series in _series(sheet, sample, rows)
    ]


def _compact(series: Series) -> Series:
    span = range(series.positions[0], series.positions[-1] + 1)
    return series._replace(positions=span) if len(span) == len(series.positions) else series


def _readings(rows: Rows, columns: Sequence[str], positions: Sequence[int]) -> list[tuple[Any, ...]]:
    return [tuple(map(rows[position].get, columns)) for position in positions]


def _repeats(sheet: Sheet, machines: Sequence[Rows], opened: list[list[_Opened]]) -> Iterator[tuple[Series, Series]]:
    columns = compared_columns(sheet)
    noted = [index for index, name in enumerate(columns) if not sheet.columns[name].instrument]

    def readings(series: Series, most: int | None = None) -> list[tuple[Any, ...]]:
        return _readings(loaded(machines[series.sample - 1]), columns, series.positions[:most])

    by_opening: dict[tuple[Any, ...], list[Series]] = {}
    for own in opened:
        reported: set[int] = set()
        for opening, series in own:
            if opening not in by_opening or not reported.isdisjoint(series.positions):
                continue
            whole = readings(series)
            nearest_first = sorted(by_opening[opening], key=lambda other: abs(len(other.positions) - len(whole)))
            for original in nearest_first if _is_long(whole, noted) else ():
                shared = readings(original, len(whole))
                if shared == whole[: len(shared)] and _is_long(shared, noted):
                    reported.update(series.positions[: len(shared)])
                    yield series._replace(positions=series.positions[: len(shared)]), original
                    break
        for opening, series in own:
            by_opening.setdefault(opening, []).append(series)


def _series(sheet: Sheet, sample: int, rows: Rows) -> Iterator[Series]:
    """The widest first, down to the rows of a pass that make the same choice, such as those taken after work."""
    if len(rows) < _LEAST_ROWS:
        return
    yield Series(sample, None, None, list(range(len(rows))))
    choices = {name: column.default for name, column in sheet.columns.items() if column.type == "choice"}

    def parts(positions: list[int], defaults: Mapping[str, Any]) -> dict[tuple[Any, ...], list[int]]:
        if not defaults:
            return {(): positions}
        cells = [[rows[at].get(column, default) for at in positions] for column, default in defaults.items()]
        if all(column.count(column[0]) == len(column) for column in cells):
            return {tuple(column[0] for column in cells): positions}
        found = positions_by(list(zip(*cells, strict=True)))
        return {key: list(map(positions.__getitem__, indexes)) for key, indexes in found.items()}

    conditions = parts(list(range(len(rows))), {"condition": 1} if sheet.per_condition else {})
    for condition, positions in conditions.items():
        named = condition[0] if len(conditions) > 1 else None
        if _LEAST_ROWS <= len(positions) < len(rows):
            yield Series(sample, named, None, positions)
        for group, within in parts(positions, {sheet.group: 1} if sheet.group else {}).items():
            if _LEAST_ROWS <= len(within) < len(positions):
                yield Series(sample, named, group[0], within)
            for alike in parts(within, choices).values() if choices else ():
                if _LEAST_ROWS <= len(alike) < len(within):
                    yield Series(sample, named, group[0] if group else None, alike)


def _is_long(readings: Sequence[tuple[Any, ...]], noted: Sequence[int]) -> bool:
    """What is noted and not measured, such as a bolt's diameter, is the same by design, and so is no coincidence."""
    kinds = Counter(tuple(row[index] for index in noted) for row in readings)
    counts = Counter(readings).items()
    return sum(count * log(count / kinds[tuple(row[i] for i in noted)]) for row, count in counts) < log(MOST_LIKELY)
