"""Headings that say too little to be sure of, and those above or beside a column that say something else of it."""

import re
from collections.abc import Sequence

from standards.engine.pack.fields import Field
from standards.engine.problems import Invalid, quoted
from standards.engine.text import Text
from trials.importing.spreadsheets import alarms, values, words
from trials.importing.spreadsheets.choices import IGNORE, READ
from trials.importing.spreadsheets.findings import Assumption
from trials.importing.spreadsheets.neighbours import Aside
from trials.importing.spreadsheets.understanding.headers import Column, Kind
from trials.importing.spreadsheets.understanding.page import Page, cell
from trials.importing.spreadsheets.vocabulary import GROSS, Vocabulary

_ASSUMED = Text(
    "表头“{raw}”没有写明是什么。表中只缺“{label}”，且单位相符，按它读取。",
    "The heading “{raw}” does not say what it is. It is taken for {label}, which is missing and has such a unit.",
)
_BY_CELLS = Text(
    "不认识表头“{raw}”。表中缺“{label}”，而这一列每格都是它的值，按它读取。",
    "The heading “{raw}” is not known. It is taken for {label}, which is missing and which every cell under it fits.",
)
_CONTRADICTED = Text(
    "上方写着“{raw}”，这一列可能不是“{label}”。", "Under “{raw}”, this column may be something other than {label}."
)
_ANOTHER_FRAME = Text(
    "“{raw}”不是 1 m²，而本记录表的读数是 1 m² 内的。请先换算，或确认读数已是每平方米的。",
    "“{raw}” is not 1 m², but this sheet's readings are of 1 m². Convert them first, or confirm that they are.",
)
_NUMBER = re.compile(r"[-+]?\d+(?:[.,]\d+)?")
_OF_ONE_SQUARE_METRE = re.compile(r"(?<![0-9.])1 m(?:²| × 1 m)")


def make(vocabulary: Vocabulary, columns: Sequence[Column]) -> None:
    """Takes a column for a missing field, if it could be no other and no other column could be that."""
    found = {column.field.removeprefix(GROSS) for column in columns if column.kind is Kind.READING}
    if vocabulary.sheet.log:
        _know_by_cells(vocabulary, columns, found)
    if any(found.intersection(way) for way in vocabulary.sheet.alternatives):
        return
    unread = [c for c in columns if c.kind in (Kind.UNKNOWN, Kind.ASIDE) and c.is_numeric and not c.chosen]
    open_to = {c: set(vocabulary.meaning(c.leaf).guesses) - found for c in unread if _stands_alone(vocabulary, c)}
    for column, fields in open_to.items():
        if len(fields) == 1 and not any(fields & others for each, others in open_to.items() if each is not column):
            column.kind, column.aside, column.field, column.is_guess = Kind.READING, None, min(fields), True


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
            column.kind, column.aside, column.field, column.is_guess = Kind.READING, None, name, True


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


def check(page: Page, columns: Sequence[Column]) -> None:
    _question_frame(page, columns)
    for column in columns:
        if column.kind is not Kind.READING or column.chosen or column.field not in page.sheet.columns:
            continue
        label, ignore = page.sheet.columns[column.field].label, page.for_columns([column.index], IGNORE)
        if column.is_guess:
            reason = _ASSUMED if page.sheet.columns[column.field].unit else _BY_CELLS
            head, message = (
                cell(max(column.headings), column.index),
                reason.format(raw=quoted(column.leaf), label=label),
            )
            answers = page.for_columns([column.index], column.field, label), ignore
            page.findings.assume(
                Assumption("column", column.field, column.leaf, page.place(head), message, page.spots([head]), answers)
            )
        for row, text in list(column.headings.items())[:-1]:
            if page.vocabulary.contradicts(text, column.field) and not page.is_settled(row, column.index):
                answers = ignore, page.for_columns([column.index], READ)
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


def _stands_alone(vocabulary: Vocabulary, column: Column) -> bool:
    above = map(vocabulary.meaning, list(column.headings.values())[:-1])
    return not any(meaning.unknown or meaning.computed or meaning.other_stage for meaning in above)
