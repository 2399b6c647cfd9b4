"""Columns whose heading is not known, but whose cells show what they are: a numbering, or nothing that is read."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise

from standards.engine.pack.fields import Field
from trials.importing.spreadsheets import alarms, units, values, words
from trials.importing.spreadsheets.neighbours import Aside
from trials.importing.spreadsheets.understanding import derived, elimination, series
from trials.importing.spreadsheets.understanding.headers import SAMPLE_ROWS, Column, Kind
from trials.importing.spreadsheets.understanding.tables import Table
from trials.importing.spreadsheets.vocabulary import GROSS

_LEAST_RUN = 3
_CHANNEL = re.compile("ch(?:annel)?|通道号?")


def find_numbering(table: Table, columns: Sequence[Column]) -> None:
    """A column that counts 1, 2, 3 and begins again, or goes on counting beside itself, numbers the points."""
    numbering: list[Column] = []
    if any(column.axis == "point" for column in columns):
        return
    for column in _unknown(columns):
        texts = (table.page.grid.text(row, column.index) for row in _rows_of_readings(table, columns, SAMPLE_ROWS))
        numbers = [int(text) for text in texts if re.fullmatch("[0-9]{1,4}", text)]
        if column.unit or len(numbers) < _LEAST_RUN or series.SETS_APART.search(words.fold(column.leaf)):
            continue
        is_again = bool(numbering) and numbering[0].leaf == column.leaf
        starts = [place for place, pair in enumerate(pairwise(numbers), 1) if pair[1] != pair[0] + 1]
        runs = [end - start for start, end in pairwise([0, *starts, len(numbers)])]
        is_counting = all(numbers[start] == 1 for start in starts) and min(runs) >= _LEAST_RUN
        # Each point of the site has a row for each layer.
        is_layered = any(each.axis == "layer" for each in columns) and numbers == sorted(numbers)
        is_counting = is_counting or (is_layered and table.page.sheet.shared and len(set(numbers)) == numbers[-1])
        is_before_readings = any(each.kind is Kind.READING and each.index > column.index for each in columns)
        if is_counting and is_before_readings and (is_again or (numbers[0] == 1 and not numbering)):
            numbering.append(column)
    # One run in one column is known for a numbering later, and may be the machines'.
    if len(numbering) > 1 or (numbering and numbering[0].samples.count("1") > 1):
        for column in numbering:
            column.kind, column.axis = Kind.KEY, "point"
    elif numbering and numbering[0] is not columns[0] and not any(column.axis == "serial" for column in columns):
        numbering[0].kind, numbering[0].axis = Kind.KEY, "serial"


def explain(table: Table, columns: Sequence[Column]) -> None:
    """By its unit, by the size of its figures, or by following from the readings."""
    readings, grid = [column for column in columns if column.kind is Kind.READING], table.page.grid
    if not readings or not (unknown := _unknown(columns)):
        return
    rows = _rows_of_readings(table, columns, 12)
    lines = {column: derived.line_of([grid.text(row, column.index) for row in rows]) for column in columns}
    fields = [table.page.vocabulary.fields[column.field] for column in readings]
    for column in unknown:
        if derived.has_alien_unit(column.leaf, table.page.sheet.columns, {each.field for each in readings}):
            column.set_aside(Aside.QUANTITY)
        elif _CHANNEL.fullmatch(words.name(column.leaf)) and len(set(column.samples)) == 1:
            column.set_aside(Aside.NOTE)
        elif column.at or alarms.in_heading(column.heading) or _may_be_wanted(table, column, readings):
            continue
        elif derived.follows_from(lines[column], [lines[each] for each in _inputs_of(table, column, columns)]):
            column.kind = Kind.COMPUTED
        elif _is_far_above(column, lines[column], fields) and not elimination.changes_readings(table, [column.leaf]):
            column.set_aside(Aside.QUANTITY)


def _rows_of_readings(table: Table, columns: Sequence[Column], most: int) -> list[int]:
    first = next((column.index for column in columns if column.kind is Kind.READING), 0)
    return [row for row in table.body[:most] if words.is_figure(table.page.grid.text(row, first))]


def _unknown(columns: Sequence[Column]) -> list[Column]:
    return [column for column in columns if column.kind is Kind.UNKNOWN and column.headings and column.is_numeric]


def _inputs_of(table: Table, column: Column, columns: Sequence[Column]) -> list[Column]:
    """A depth less something else may be the true depth, so only the readings can explain a heading like theirs."""
    readings = [each for each in columns if each.kind is Kind.READING]
    if table.page.vocabulary.neighbours.mentions_own(words.name(column.leaf)):
        return readings
    return readings + [c for c in columns if c.kind is Kind.COMPUTED or c.aside in (Aside.QUANTITY, Aside.LIMIT)]


def _may_be_wanted(table: Table, column: Column, readings: Sequence[Column]) -> bool:
    """A sum or a difference may itself be a field that is still missing, such as a shift's whole time."""
    sheet = table.page.sheet
    spare = {each.field.removeprefix(GROSS) for each in readings} | {name for way in sheet.alternatives for name in way}
    absent = [field for name, field in sheet.columns.items() if name not in spare and field.numeric]
    return any(values.converts(column.unit, field) if column.unit else sheet.log for field in absent)


def _is_far_above(column: Column, line: derived.Line, fields: Iterable[Field]) -> bool:
    """In its own unit it is too large to be a reading, a tare or a correction: a position in metres beside depths."""
    largest = max((figure.value for figure in line.values()), default=0)
    sizes = [(field, size) for field in fields if column.unit and (size := units.factor(column.unit, field.unit))]
    return bool(sizes) and all(field.plausible and largest * size > 5 * field.plausible[1] for field, size in sizes)
