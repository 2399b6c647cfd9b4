"""What a device needs to show the sheets: each cell's newest value, or only those that changed since a revision."""

from collections import Counter
from collections.abc import Iterable
from typing import Any, NamedTuple

from django.core.cache import cache
from django.db.models import Count, QuerySet

from stations.models import User
from trials.entry.cells import Cell, Point
from trials.models import Inspection, Reading

# One machine's sheet in one condition is a logger's series past this many rows. It is counted, and not sent.
MAX_ROWS = 500
_MAX_CHANGES = 2000
COLUMNS = (*Cell._fields, "value", "revision", "author")

_Row = tuple[Any, ...]


class Snapshot(NamedTuple):
    # False if `cells` holds only the changes. A cleared cell is then among them, with an empty value.
    complete: bool
    cells: list[dict[str, Any]]
    series: list[dict[str, Any]]


def take(inspection: Inspection, since: int = 0) -> Snapshot:
    """As of the revision that `inspection` was loaded with."""
    if since == inspection.revision:
        return Snapshot(False, [], [])
    readings = inspection.readings.filter(revision__lte=inspection.revision).order_by("pk")
    counts = readings.order_by().values_list("sample", "sheet").annotate(count=Count("pk"))
    crowded = {(sample, sheet): n for sample, sheet, n in counts if n > MAX_ROWS and sheet in inspection.pack.sheets}
    if 0 < since < inspection.revision:
        changes = list(readings.filter(revision__gt=since).values_list(*COLUMNS)[: _MAX_CHANGES + 1])
        if len(changes) <= _MAX_CHANGES and not any(row[:2] in crowded for row in changes):
            return Snapshot(False, _described(_newest(changes)), [])
    rows: list[_Row] = []
    series: list[dict[str, Any]] = []
    others = readings
    for (sample, sheet), count in crowded.items():
        others = others.exclude(sample=sample, sheet=sheet)
        # Readings are only ever added, so their count names the sheet's state.
        key = f"snapshot:{inspection.pk}:{sample}:{sheet}:{count}"
        if (split := cache.get(key)) is None:
            split = _split(inspection, sample, sheet, readings)
            cache.set(key, split, 3600)
        rows += split[0]
        series += split[1]
    rows += (row for row in _newest(others.values_list(*COLUMNS)) if row[4])
    return Snapshot(True, _described(rows), series)


def _newest(rows: Iterable[_Row]) -> list[_Row]:
    return list({row[:4]: row for row in rows}.values())


def _split(
    inspection: Inspection, sample: int, sheet: str, readings: QuerySet[Reading]
) -> tuple[list[_Row], list[dict[str, Any]]]:
    """A sheet's filled cells in its short conditions, and the row counts of its long ones."""
    is_log = inspection.pack.sheets[sheet].log
    filled = [row for row in _newest(readings.filter(sample=sample, sheet=sheet).values_list(*COLUMNS)) if row[4]]
    places = {key: (1, "") if is_log else Point.of(key)[:2] for key in dict.fromkeys(row[2] for row in filled)}
    by_condition = Counter(condition for condition, _group in places.values())
    series = [
        {"sample": sample, "sheet": sheet, "condition": condition, "group": group, "rows": count}
        for (condition, group), count in Counter(places.values()).items()
        if by_condition[condition] > MAX_ROWS
    ]
    return [row for row in filled if by_condition[places[row[2]][0]] <= MAX_ROWS], series


def _described(rows: list[_Row]) -> list[dict[str, Any]]:
    names = dict(User.objects.filter(pk__in={row[-1] for row in rows}).values_list("pk", "name"))
    return [dict(zip(COLUMNS, (*row[:-1], names[row[-1]]), strict=True)) for row in rows]
