"""Headings that say too little to be sure of, and those above or beside a column that say something else of it."""

import re
from collections.abc import Mapping, Sequence

from standards.engine.pack.fields import Field
from standards.engine.problems import Invalid, quoted
from standards.engine.text import Text
from trials.importing.spreadsheets import alarms, values, words
from trials.importing.spreadsheets.choices import IGNORE, READ, TARE
from trials.importing.spreadsheets.findings import Answer, Assumption
from trials.importing.spreadsheets.grids import Area
from trials.importing.spreadsheets.naming.parts import parts_of
from trials.importing.spreadsheets.neighbours import Aside
from trials.importing.spreadsheets.understanding import elimination, series
from trials.importing.spreadsheets.understanding.captions import distinct
from trials.importing.spreadsheets.understanding.elimination import Guess, Line
from trials.importing.spreadsheets.understanding.headers import Column, Kind
from trials.importing.spreadsheets.understanding.page import Page, cell
from trials.importing.spreadsheets.understanding.tables import Table
from trials.importing.spreadsheets.vocabulary import GROSS, Vocabulary

_ASSUMED = Text(
    "表中没有写明哪里是“{label}”。只有“{raw}”的内容与它相符，按它读取。",
    "Nothing in the file is headed {label}. Only “{raw}” suits it, and is taken for it.",
)
_PROPOSED = Text(
    "表中没有写明哪里是“{label}”。“{raw}”的内容与它相符，但名称不同。它是{label}吗？",
    "Nothing in the file is headed {label}. “{raw}” suits it, but has another name. Is it that?",
)
_CONTRADICTED = Text(
    "上方写着“{raw}”，下面的读数可能不是“{label}”。", "Under “{raw}”, the readings may be something other than {label}."
)
_ANOTHER_FRAME = Text(
    "“{raw}”不是 1 m²，而本记录表的读数是 1 m² 内的。请先换算，或确认读数已是每平方米的。",
    "“{raw}” is not 1 m², but this sheet's readings are of 1 m². Convert them first, or confirm that they are.",
)
_MOST_ROWS, _SYMBOL = 60, re.compile(r"[A-Za-zα-ωΔ]\w?")
_NUMBER = re.compile(r"[-+]?\d+(?:[.,]\d+)?")
_OF_ONE_SQUARE_METRE = re.compile(r"(?<![0-9.])1 ?m(?:²| ?× ?1 ?m)")


def make(table: Table, columns: Sequence[Column]) -> None:
    """Takes columns for the fields that are still missing."""
    vocabulary = table.page.vocabulary
    if vocabulary.sheet.log:
        _know_by_cells(vocabulary, columns, _fields_of(columns))
    unread = {c.index: c for c in columns if c.kind in (Kind.UNKNOWN, Kind.ASIDE) and c.samples and not c.chosen}
    lines = {index: Line(_words_over(vocabulary, c), c.unit, c.samples) for index, c in unread.items() if c.headings}
    for guess, indexes in elimination.match(table, lines, _fields_of(columns)).items():
        found = [unread[index] for index in indexes]
        is_numbered = len({lines[index].headings for index in indexes}) == 1
        if is_numbered or (guess.field == vocabulary.implied_field() and series.name_places(table, found)):
            for column in found:
                column.kind, column.aside, column.field, column.guess = Kind.READING, None, guess.field, guess


def of_rows(table: Table, stubs: Sequence[Column], readings: Sequence[Column]) -> dict[int, Guess]:
    """Where the fields run down: the rows that are taken for fields that are still missing."""
    page, found, lines, means = table.page, set[str](), dict[int, Line](), dict[str, list[int]]()
    for row in table.body[:_MOST_ROWS]:
        labels = [text for column in stubs if (text := page.grid.text(row, column.index))]
        meanings, cells = list(map(page.label, labels)), [page.grid.text(row, column.index) for column in readings]
        named = [meaning for meaning in meanings if meaning.field and not meaning.only_unit]
        if row in page.rows or (named and not named[-1].computed):
            found.add(page.rows.get(row) or named[-1].field.removeprefix(GROSS))
        elif named:
            means.setdefault(named[-1].field, []).append(row)
        elif any(meaning.unknown for meaning in meanings):
            unit = next((meaning.unit for meaning in reversed(meanings) if meaning.unit), "")
            said = tuple(text for text in labels if page.label(text).unknown and not _SYMBOL.fullmatch(text))
            lines[row] = Line(said, unit, list(filter(None, cells)))
    found &= page.sheet.columns.keys()
    # A run's mean pull is its reading, if the form has no other.
    taken = {Guess(field, True): rows for field, rows in means.items() if field not in found and found}
    taken = elimination.match(table, lines, found | {guess.field for guess in taken}) | taken
    return {rows[0]: guess for guess, rows in taken.items() if len(rows) == 1}


def _fields_of(columns: Sequence[Column]) -> set[str]:
    found = {column.field.removeprefix(GROSS) for column in columns if column.kind is Kind.READING}
    return found - {TARE, ""}


def _words_over(vocabulary: Vocabulary, column: Column) -> tuple[str, ...]:
    meanings = {text: vocabulary.meaning(text) for text in column.headings.values()}
    return tuple(
        text
        for text, meaning in meanings.items()
        if meaning.unknown or meaning.field or meaning.computed or meaning.other_stage
    )


def _know_by_cells(vocabulary: Vocabulary, columns: Sequence[Column], found: set[str]) -> None:
    """A log's column of nothing but dates, or of nothing but the names of one field's choices."""
    unread = [c for c in columns if c.kind is Kind.UNKNOWN or c.aside in (Aside.NOTE, Aside.QUANTITY)]
    unread = [c for c in unread if c.headings and not c.chosen and not alarms.in_heading(c.heading)]
    missing = {
        name: field
        for name, field in vocabulary.sheet.columns.items()
        if name not in found and (field.choices or (field.type == "date" and field.required))
    }
    fits = [(c, name) for c in unread for name, field in missing.items() if _holds(vocabulary, c, field)]
    for column, name in fits:
        if sum(other is column or field == name for other, field in fits) == 1:
            column.kind, column.aside, column.field, column.guess = Kind.READING, None, name, Guess(name, True)


def _holds(vocabulary: Vocabulary, column: Column, field: Field) -> bool:
    texts = [text for text in column.samples if text not in words.NOTHING | words.DITTO]
    texts = [text for text in texts if not vocabulary.meaning(text).computed]
    # A bare number could be a class or a day, but as well anything else.
    if not texts or any(words.ordinal(words.fold(text)) is not None or _NUMBER.fullmatch(text) for text in texts):
        return False
    try:
        return all(map(values.Converter(field, "", values.Habits().completed(texts)), texts))
    except Invalid:
        return False


def check(table: Table, columns: Sequence[Column], guessed_rows: Mapping[int, Guess]) -> None:
    page = table.page
    _question_frame(page, columns)
    read = [c for c in columns if c.kind is Kind.READING and not c.chosen and c.field in page.sheet.columns]
    for guess in dict.fromkeys(column.guess for column in read if column.guess):
        guessed, label = [column for column in read if column.guess == guess], page.sheet.columns[guess.field].label
        heads, indexes = [cell(max(c.headings), c.index) for c in guessed], [c.index for c in guessed]
        answers = page.for_columns(indexes, guess.field, label), page.for_columns(indexes, IGNORE)
        _propose(page, guess, heads, guessed[0].heading, answers)
    for row, guess in guessed_rows.items():
        answers = page.for_rows([row], guess.field, page.sheet.columns[guess.field].label), page.for_rows([row], IGNORE)
        _propose(page, guess, [page.line(row)], next(filter(None, page.grid.rows[row])), answers)
    for column in read:
        _question_above(table, column)
    if read and table.header:
        _question_piece(table, columns)


def _question_piece(table: Table, columns: Sequence[Column]) -> None:
    """销轴, alone on the line above a table of masses, says that they are not the blades'."""
    page, above = table.page, table.header[0] - 1
    said = distinct(page.grid.rows[above]) if above in page.captions and above not in page.rows else []
    if (
        len(said) == 1
        and len(said[0]) < 5
        and page.vocabulary.fitting.names_another_piece(parts_of(words.fold(said[0])))
    ):
        whole = Area(above, 0, table.body[-1], max(column.index for column in columns))
        answers = page.for_cells([whole], IGNORE), page.for_rows([above], READ)
        page.doubt("table", [page.line(above)], _CONTRADICTED, *answers, label=page.sheet.label)


def _propose(page: Page, guess: Guess, areas: Sequence[Area], heading: str, answers: Sequence[Answer]) -> None:
    parts = {"raw": quoted(heading), "label": page.sheet.columns[guess.field].label}
    if guess.is_plain:
        place, message = page.place(areas[0]), _ASSUMED.format(**parts)
        page.findings.assume(Assumption("column", guess.field, heading, place, message, page.spots(areas), answers))
    else:
        page.doubt("column", areas, _PROPOSED, *answers, **parts)


def _question_above(table: Table, column: Column) -> None:
    page, vocabulary = table.page, table.page.vocabulary
    is_named = column.guess or any(vocabulary.meaning(text).field for text in column.headings.values())
    for row, text in list(column.headings.items())[:-1]:
        is_another = not is_named and vocabulary.is_another_quantity(text, is_titled=table.is_titled)
        if (is_another or vocabulary.contradicts(text, column.field)) and not page.is_settled(row, column.index):
            answers = page.for_columns([column.index], IGNORE), page.for_columns([column.index], READ)
            label = page.sheet.columns[column.field].label
            page.doubt("column", [cell(row, column.index)], _CONTRADICTED, *answers, raw=quoted(text), label=label)


def _question_frame(page: Page, columns: Sequence[Column]) -> None:
    """A column of areas beside masses that are meant to be of one square metre."""
    is_converted = any(column.kind is Kind.READING and column.unit.endswith("/m²") for column in columns)
    if is_converted or not _OF_ONE_SQUARE_METRE.search(page.sheet.instruction.en):
        return
    for column in columns:
        is_other = any(re.match(r"(?!1(?:[.,]0+)?(?![0-9.,]))[0-9]", text) for text in column.samples)
        if column.kind is Kind.ASIDE and column.unit == "m²" and is_other:
            answer = page.for_columns([column.index], IGNORE, Text("读数已是每平方米的", "The readings are of 1 m²"))
            page.doubt("column", [cell(max(column.headings), column.index)], _ANOTHER_FRAME, answer)
