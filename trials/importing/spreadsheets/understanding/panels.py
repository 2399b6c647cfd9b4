"""Columns that repeat a reading: the runs of a folded list, the cells under one merged heading, or a mistake."""

from collections.abc import Sequence

from trials.importing.spreadsheets import units
from trials.importing.spreadsheets.understanding.headers import Column, Kind
from trials.importing.spreadsheets.understanding.tables import Table


def split(table: Table, columns: Sequence[Column], *, fields_down: bool) -> dict[Column, Column]:
    """Gives each column its panel. Returns those that repeat an earlier column for no reason shown."""
    twins: dict[Column, Column] = {}
    panel, axes, seen = 0, set[str](), dict[object, Column]()
    for column in columns:
        if column.kind is Kind.KEY and column.axis in axes and seen:
            panel, axes, seen = panel + 1, set(), {}
        column.panel = panel
        if column.kind is Kind.KEY:
            axes.add(column.axis)
        elif column.kind is Kind.READING:
            key = (column.field, column.repeat, *sorted(column.at.items(), key=str))
            if (twin := seen.setdefault(key, column)) is not column:
                if _is_smaller_unit(table, twin, column):
                    column.adds = True
                    continue
                column.repeat = -column.index
                if not (fields_down and not column.at) and not _is_one_run(table, columns, twin, column):
                    twins[column] = twin
    return twins


def _is_smaller_unit(table: Table, first: Column, last: Column) -> bool:
    """Hours and minutes, each in a column of its own under one heading."""
    is_split = len(first.headings) > 1 and [*first.headings.values()][:-1] == [*last.headings.values()][:-1]
    is_duration = bool(last.field) and table.page.vocabulary.fields[last.field].type == "duration"
    return is_split and is_duration and bool(first.unit) and units.factor(first.unit, last.unit) in (60, 3600)


def _is_one_run(table: Table, columns: Sequence[Column], first: Column, last: Column) -> bool:
    """Cells under one merged heading are readings side by side. A pass that is headed twice is something else."""
    if last.chosen or table.page.is_settled(-1, last.index):
        return True
    if not last.headings or not table.page.grid.text(max(last.headings), last.index):
        return first.headings == last.headings or bool(last.at)
    # Some programs save a merged heading as the same text in each of its parts.
    between = columns[columns.index(first) : columns.index(last)]
    headings = [column.heading for column in columns if column.kind is Kind.READING]
    return all(c.headings == last.headings for c in between) and min(map(headings.count, headings)) > 1
