"""The stages of reading, in their order."""

from collections import Counter
from collections.abc import Sequence
from itertools import chain

from standards.engine.text import Text
from trials.importing.spreadsheets import room, values
from trials.importing.spreadsheets.choices import Choices
from trials.importing.spreadsheets.findings import NOWHERE
from trials.importing.spreadsheets.grids import Grid, Progress
from trials.importing.spreadsheets.results import SheetRead
from trials.importing.spreadsheets.understanding import (
    constants,
    guesses,
    leftovers,
    machines,
    marks,
    oddities,
    positions,
    records,
    remarks,
    rows,
    sequences,
    shapes,
    summaries,
    tare,
    wholes,
    worksheets,
)
from trials.importing.spreadsheets.understanding.columns import Columns
from trials.importing.spreadsheets.understanding.converters import Converters
from trials.importing.spreadsheets.understanding.layouts import layout_of
from trials.importing.spreadsheets.understanding.page import Page
from trials.importing.spreadsheets.vocabulary import Vocabulary

_NO_READINGS = Text("文件中没有找到读数。", "No readings were found in the file.")
_COMMAS = Text("数字中的逗号按小数点读取。", "Commas in numbers are read as decimal marks.")


def understand(grids: list[Grid], vocabulary: Vocabulary, choices: Choices, progress: Progress) -> SheetRead:
    read = SheetRead(grids=grids, layout=layout_of(grids, vocabulary, choices))
    findings = read.findings
    pages = [Page(grid, vocabulary, choices, findings, is_alone=len(grids) == 1) for grid in grids]
    taken = worksheets.choose(pages)
    for found in taken:
        worksheets.account_for_others(found)

    tables = [columns for found in taken for columns in found.own]
    if not room.is_enough([*(grid.held_bytes for grid in grids), *map(_room_bytes, tables)]):
        findings.problem(NOWHERE, room.TOO_MUCH)
        return read
    habits = _habits(tables, choices)
    converters = Converters(choices, habits)
    bodies = [rows.read_body(columns, converters, progress) for columns in tables]
    by_page = {found.page: [body for body in bodies if body.columns.page is found.page] for found in taken}
    for page, own in by_page.items():
        leftovers.claim_captions(page, own)
    for body in bodies:
        leftovers.check_columns(body)
        guesses.check(body.columns.table, body.columns.all, body.columns.guessed_rows)
        oddities.check(body)
        shapes.check(body)
        wholes.check(body)
    summaries.check(bodies, [columns for found in taken for columns in found.others], habits)
    for body in bodies:
        tare.subtract(body, habits)
        constants.fill(body, converters)
    converters.finish()

    whose = machines.sort_out(bodies)
    for page, own in by_page.items():
        page.claim_choices()
        marks.check(page, own)
        remarks.check(page, own)
    positions.check(bodies)
    drafts = [draft for body in bodies for draft in body.drafts]
    records.write(read, vocabulary.sheet, drafts, whose)
    if vocabulary.name in vocabulary.pack.sequences.on_sheet:
        sequences.keep_gaps(read, vocabulary, drafts)
    if not read.rows and not findings.problems:
        findings.problem(NOWHERE, _NO_READINGS)

    for page in pages:
        page.claim_doubts()
        if read.rows:
            leftovers.question_unclaimed(page)
    if habits.decimal == "comma":
        findings.note(NOWHERE, _COMMAS)
    findings.skipped.sort(key=lambda skipped: (skipped.worksheet, skipped.first))
    read.roles, read.taken = {page.name: page.roles for page in pages}, [found.page.name for found in taken]
    read.machines = list(dict.fromkeys(machine.label for machine in whose.values()))[:200]
    return read


def _room_bytes(columns: Columns) -> int:
    """A line makes a row of the record for each column of one field."""
    texts = [columns.page.grid.column(column.index, columns.table.body) for column in columns.readings]
    filled = Counter[str]()
    for column, own in zip(columns.readings, texts, strict=True):
        filled[column.field] += len(own)
    rows = max(len(columns.table.body), *filled.values())
    return room.to_read(rows, [chain.from_iterable(texts)])


def _habits(tables: Sequence[Columns], choices: Choices) -> values.Habits:
    texts = set[str]()
    for columns in tables:
        lines = list(map(columns.page.grid.rows.__getitem__, columns.table.body))
        for column in columns.readings:
            if columns.fields_down or columns.fields[column.field].type != "text":
                texts.update(cells[column.index] for cells in lines if column.index < len(cells))
    return values.Habits(choices.decimal, choices.dates).completed(texts)
