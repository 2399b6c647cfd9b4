"""Columns of readings that no heading names as such: a numbered series, dates, places, or a bare block of figures."""

import re
from collections.abc import Sequence

from standards.engine.problems import Invalid
from trials.importing.spreadsheets import alarms, values, words
from trials.importing.spreadsheets.understanding import corners
from trials.importing.spreadsheets.understanding.headers import Column, Kind
from trials.importing.spreadsheets.understanding.tables import Table

_NUMBERED = re.compile(rf"(\D{{0,8}}?)({words.NUMERAL})(\D{{0,4}})")
_LETTERED = re.compile(r"([^A-Za-z]{0,8})([A-Ha-h])([^A-Za-z]{0,4})")
# What such a series may count that is no point.
SETS_APART = re.compile(r"机|台|档|速|方案|处理|组合|通道|^ch|machine|unit|gear|speed|treatment|channel")


def find(table: Table, columns: Sequence[Column], *, fields_down: bool) -> None:
    if not any(column.kind is Kind.READING for column in columns):
        _numbered(table, columns, fields_down)
    if fields_down:
        _dated(table, columns)
    else:
        _block(table, columns)


def find_places(table: Table, columns: Sequence[Column], *, fields_down: bool) -> None:
    """Where something else names the field, a heading over its readings only says where they were taken."""
    vocabulary, unknown = table.page.vocabulary, [column for column in columns[1:] if column.kind is Kind.UNKNOWN]
    if not table.header and (fields_down or corners.axis_of_cells(vocabulary, columns[0])):
        for column in unknown:
            if any(map(vocabulary.is_reading, column.samples)):
                column.kind = Kind.READING
        return
    for column in unknown:
        if words.PLACE_NAME.fullmatch(words.name(column.leaf)):
            column.kind, column.at = Kind.READING, column.at | {"side": column.leaf}
    # By the upper headings that they share.
    spans: dict[tuple[str, ...], list[Column]] = {}
    for column in columns[1:]:
        is_open = column.kind is Kind.UNKNOWN or (column.kind is Kind.READING and set(column.at) == {"side"})
        if (
            is_open
            and column.leaf[1:]
            and not words.is_figure(column.leaf)
            and not vocabulary.meaning(column.leaf).unit
        ):
            spans.setdefault(tuple(column.headings.values())[:-1], []).append(column)
    has_others = any(c.kind is Kind.READING and "side" not in c.at for c in columns) and fields_down
    for upper, span in spans.items():
        is_named = fields_down or any(vocabulary.meaning(text).field for text in upper)
        are_places = ("place",) in [vocabulary.meaning(text).axes for text in columns[0].headings.values()]
        span = [
            column for column in span if any(map(vocabulary.is_reading, column.samples)) or are_places or fields_down
        ]
        if is_named and not has_others and name_places(table, span, are_places=are_places):
            for column in span:
                column.kind = Kind.READING


def name_places(table: Table, columns: Sequence[Column], *, are_places: bool = False) -> bool:
    """Gives each column its heading as its place, if they can be nothing but places: not passes, gears or machines."""
    sheet, names = table.page.sheet, [words.fold(column.leaf) for column in columns]
    known = [bool(words.PART_NAME.search(name) or words.PLACE_NAME.search(name)) for name in names]
    is_grouped = sheet.group in ("pass", "piece") and not any(sheet.group in column.at for column in columns)
    # One that is not known for a place must stand among those that are.
    is_sure = are_places or (known[:1] + known[-1:] == [True, True] and 2 * sum(known) > len(known))
    if not columns or not is_sure or (is_grouped and not are_places and not all(known)):
        return False
    for column, name, is_known in zip(columns, names, known, strict=True):
        if (SETS_APART.search(name) and not is_known) or alarms.in_heading(column.heading):
            return False
    for column in columns:
        column.at = column.at | {"side": column.leaf}
    return True


def _numbered(table: Table, columns: Sequence[Column], fields_down: bool) -> None:
    """Headings that differ only by a number or a letter, as 第1班 and 第2班 do, or 样方A and 样方B."""
    vocabulary, sheet = table.page.vocabulary, table.page.sheet
    series: dict[str, list[tuple[Column, int]]] = {}
    for column in columns[fields_down:]:
        if column.kind is not Kind.UNKNOWN or SETS_APART.search(words.fold(column.leaf)):
            continue
        if match := _NUMBERED.fullmatch(words.fold(column.leaf)):
            series.setdefault(match[1] + match[3], []).append((column, words.numeral(match[2])))
        elif match := _LETTERED.fullmatch(column.leaf):
            series.setdefault(match[1] + match[3], []).append((column, ord(match[2].upper()) - ord("A") + 1))
    if len(series) != 1:
        return
    ((stem, found),) = series.items()
    axis = next((axis for axis in vocabulary.meaning(stem).axes if axis in ("pass", "piece")), "point")
    # Across a list, they could as well be passes, or the channels of a logger.
    is_clear = fields_down or (len(found) > 1 and vocabulary.implied_field() and (axis != "point" or not sheet.group))
    is_clear = is_clear and (
        fields_down or table.is_titled or axis != "point" or not any(c.axis == "point" for c in columns)
    )
    for column, number in found if is_clear else ():
        if not alarms.in_heading(column.heading):
            column.kind, column.at = Kind.READING, column.at | {axis: number}


def _dated(table: Table, columns: Sequence[Column]) -> None:
    """A log whose days stand across."""
    dated = [(name, field) for name, field in table.page.sheet.columns.items() if field.type == "date"]
    for name, field in dated[:1]:
        converter = values.Converter(field, "", values.Habits(dates=table.page.choices.dates))
        for column in (column for column in columns if column.kind is Kind.UNKNOWN and words.is_figure(column.leaf)):
            try:
                column.at[name], column.kind = str(converter(column.leaf)), Kind.READING
            except Invalid:
                continue


def _block(table: Table, columns: Sequence[Column]) -> None:
    """Nothing but like figures, under a title or one heading that names them, on a sheet that has no passes."""
    vocabulary, sheet = table.page.vocabulary, table.page.sheet
    name, headed = vocabulary.implied_field(), [column for column in columns if column.headings]
    is_named = headed == list(columns[:1]) and headed[0].kind is Kind.READING if headed else table.is_titled
    if (
        not name
        or sheet.group
        or not is_named
        or len(columns) < 3
        or any(c.counts or not c.is_numeric for c in columns)
    ):
        return
    if are_alike(columns):
        for column in columns:
            column.kind, column.field, column.unit = Kind.READING, name, columns[0].unit
            column.headings = columns[0].headings


def are_alike(columns: Sequence[Column]) -> bool:
    """Whether their first figures are of one size, as readings of one thing are."""
    firsts = [re.match(r"[0-9]+(?:\.[0-9]+)?$", column.samples[0]) for column in columns if column.samples]
    numbers = [float(match[0]) for match in firsts if match]
    return len(numbers) == len(columns) and max(numbers) <= 3 * min(numbers)
