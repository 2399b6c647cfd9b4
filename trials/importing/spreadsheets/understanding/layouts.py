"""What tells one form from another, and which of a person's choices are about the form."""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import replace

from trials.importing.spreadsheets import words
from trials.importing.spreadsheets.choices import IGNORE, READ, Choices, column_index
from trials.importing.spreadsheets.findings import Findings
from trials.importing.spreadsheets.grids import Grid
from trials.importing.spreadsheets.results import Layout
from trials.importing.spreadsheets.understanding.columns import Columns
from trials.importing.spreadsheets.understanding.headers import Kind
from trials.importing.spreadsheets.understanding.page import Page
from trials.importing.spreadsheets.understanding.worksheets import survey
from trials.importing.spreadsheets.vocabulary import Vocabulary

# Enough for any form. A logger's file goes on as it began.
_ROWS_LOOKED_AT = 2000


def layout_of(grids: Sequence[Grid], vocabulary: Vocabulary, choices: Choices) -> Layout:
    """The file is looked at afresh, without the choices, which must not change its signature."""
    parts, tables = list[object](), dict[str, list[Columns]]()
    for grid in (grid for grid in grids if not grid.hidden or grid.name == choices.worksheet):
        found = survey(Page(replace(grid, rows=grid.rows[:_ROWS_LOOKED_AT]), vocabulary, Choices(), Findings()))
        tables[grid.name] = [columns for columns in (*found.own, *found.others) if columns.table.header]
        parts += [[tables[grid.name][0].table.header[0]]] if tables[grid.name] and not grid.hidden else []
        parts += [] if grid.hidden else list({json.dumps(_shape(columns)): None for columns in tables[grid.name]})
    headers = {row + 1 for each in tables.values() for columns in each for row in columns.table.header}
    if not parts or (choices.header_row and choices.header_row not in headers):
        return Layout()

    def on(key: str) -> list[Columns]:
        name, has_name, _rest = key.rpartition("!")
        return tables.get(name, []) if has_name else [columns for each in tables.values() for columns in each]

    return Layout(
        hashlib.sha256(json.dumps([vocabulary.name, parts]).encode()).hexdigest(),
        frozenset(key for key, role in choices.columns.items() if _column_lasts(key, role, on(key))),
        frozenset(key for key, role in choices.rows.items() if _row_lasts(key, role, on(key))),
    )


def _shape(columns: Columns) -> list[object]:
    table, context = columns.table, columns.table.context
    headings = [[words.fold(text[:200]) for text in columns.page.grid.rows[row]] for row in table.header]
    stated = sorted({each.text for each in context.units})
    return [headings, stated, context.titled, context.other_stage, sorted(_labels(columns).items())]


def _labels(columns: Columns) -> dict[int, list[str]]:
    """Where the fields run down, the rows' labels are headings too."""
    first = columns.all[0]
    if not columns.fields_down and ("item",) not in [meaning.axes for meaning in columns.meanings(first)]:
        return {}
    grid, stubs = (
        columns.page.grid,
        [column for column in columns.stubs if column.kind is Kind.LABEL or column.axis == "unit"],
    )
    return {row: [words.fold(grid.text(row, stub.index)[:200]) for stub in stubs] for row in columns.table.body[:40]}


def _column_lasts(key: str, role: str, tables: Sequence[Columns]) -> bool:
    """To leave out a pass, a hidden column or the remarks is to pass over what this one file says."""
    index = column_index(key.rpartition("!")[2])
    found = [(columns, column) for columns in tables for column in columns.all if column.index == index]
    if role == READ or not found or any(index in columns.page.grid.hidden_columns for columns, _column in found):
        return False
    if role != IGNORE:
        return all(column.headings for _columns, column in found) and not role.startswith(("machine=", "condition="))
    return all(
        column.headings
        and column.is_numeric
        and (
            column.kind in (Kind.UNKNOWN, Kind.COMPUTED)
            or column in columns.twins
            or column.field == "tare"
            or (column.kind is Kind.LABEL and len(set(column.samples)) > len(column.samples) / 2)
        )
        for columns, column in found
    )


def _row_lasts(key: str, role: str, tables: Sequence[Columns]) -> bool:
    row = int(key.rpartition("!")[2]) - 1
    for columns in tables:
        if (labels := _labels(columns).get(row)) and any(labels):
            is_read = any(columns.vocabulary.meaning(label).field in columns.sheet.columns for label in labels)
            return role in columns.fields or (role == IGNORE and not is_read)
    return False
