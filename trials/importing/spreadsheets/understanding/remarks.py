"""Words that change what the readings mean: a remark beside one, or a comment on one. `notes` has the rest."""

import re
from collections.abc import Mapping, Sequence

from standards.engine.text import Text
from trials.importing.spreadsheets import alarms, units, words
from trials.importing.spreadsheets.choices import IGNORE, READ
from trials.importing.spreadsheets.free_text.judging import Cause, concerns_of
from trials.importing.spreadsheets.free_text.notes import NOT_MEASURED, Notes, named_in, quotation
from trials.importing.spreadsheets.grids import Area
from trials.importing.spreadsheets.neighbours import Aside
from trials.importing.spreadsheets.understanding.drafts import Body, Draft, areas_of
from trials.importing.spreadsheets.understanding.headers import Column, Kind
from trials.importing.spreadsheets.understanding.page import Page, cell

_BESIDE = Text(
    "读数旁写着“{raw}”。它可能使读数作废，或改变其含义。",
    "“{raw}” is written beside a reading. It may void it, or change it.",
)
_COMMENTS = re.compile("说明|comment", re.IGNORECASE)
_MOMENT = re.compile(r"(?:[0-9/-]{8,10}[ T])?[0-9]{1,2}:[0-9:.]+Z?")
_OF_OTHER_ROWS = re.compile(
    r"以上|以下|上[一行述]|下[一行]|第.{1,3}[点行]|行程|全部|本[页表]|above|below|previous|\ball\b"
)


def check(page: Page, bodies: Sequence[Body]) -> None:
    notes = Notes(page, bodies)
    for body in bodies:
        _check_table(body, notes)
    notes.check_captions()
    for (row, index), text in page.grid.comments.items():
        if page.is_settled(row, index) or page.is_left_out(row, index):
            continue
        beside = [d for d in notes.drafts if (row, index) in d.cells()] if len(page.grid.comments) < 500 else []
        # A spreadsheet begins a comment with its author's name.
        said = re.sub(r"^[^\n:：]{1,30}[:：]\n", "", text)
        if not beside:
            notes.check(cell(row, index), said)
        elif _troubles(notes, said, beside):
            _ask(page, cell(row, index), text, beside)


def _check_table(body: Body, notes: Notes) -> None:
    columns, page, table = body.columns, body.columns.page, body.columns.table
    for row in table.header:
        for index, text in enumerate(page.grid.rows[row]):
            is_over_readings = any(column.headings.get(row) == text for column in columns.readings if not column.chosen)
            is_word = is_over_readings and page.vocabulary.meaning(text).unknown
            if is_word and alarms.in_note(text) and not page.is_settled(row, index):
                under = [draft for draft in body.drafts if draft.columns[0].headings.get(row) == text]
                _ask(page, cell(row, index), text, under)
    for row in table.header[:-1]:
        notes.check_upper_headings(row)
    for column in columns.all:
        if column.kind is Kind.ASIDE and column.samples and not page.is_settled(*columns.head(column)[:2]):
            notes.check_frames(columns.head(column), column.leaf, column.samples)
    worded = [column for column in columns.all if _may_remark(body, column)]
    if not worded and not table.worded:
        return
    by_row: dict[int, list[Draft]] = {}
    for draft in body.drafts:
        for row in (draft.rows or {"": draft.row}).values():
            by_row.setdefault(row, []).append(draft)
    summaries = {area.top for area in body.summaries}
    for row in table.body:
        if row in by_row:
            continue
        cells = page.grid.rows[row]
        # A log's day without work, or a point that was not measured, says why. That changes no other row.
        is_idle = words.is_figure(next(filter(None, cells), "")) and not _OF_OTHER_ROWS.search(" ".join(cells))
        if row in summaries or not is_idle:
            notes.check_line(row)
        if _interrupts(body, row, by_row):
            notes.ask_of_line(row)
    for column in worded:
        _check_column(body, notes, column, by_row)


def _interrupts(body: Body, row: int, by_row: Mapping[int, Sequence[Draft]]) -> bool:
    """Words on a line of their own, in the midst of numbered readings, say that something has changed."""
    page, cells = body.columns.page, body.columns.page.grid.rows[row]
    keys = [column.index for column in body.columns.all if column.kind is Kind.KEY and column.is_numeric]
    is_alone = len(cells) - 1 in keys and sum(map(bool, cells)) == 1
    is_amid = row - 1 in by_row and row + 1 in by_row
    return is_alone and is_amid and not words.is_figure(cells[-1]) and page.vocabulary.meaning(cells[-1]).unknown


def _check_column(body: Body, notes: Notes, column: Column, by_row: Mapping[int, list[Draft]]) -> None:
    page, passed = notes.page, set[tuple[str, int]]()
    for row, drafts in by_row.items():
        text = page.grid.text(row, column.index)
        if not text or text in words.NOTHING or (text, id(drafts[0].at)) in passed or _MOMENT.fullmatch(text):
            continue
        beside = [draft for draft in drafts if column.kind is not Kind.READING or column in draft.columns]
        if not beside or page.is_settled(row, column.index):
            continue
        if _troubles_in(body, notes, column, text, beside):
            near = [draft for draft in beside if draft.columns[0].panel == column.panel] or beside
            _ask(page, cell(row, column.index), text, named_in(page, text, near) or near)
        elif not NOT_MEASURED.search(text):
            passed.add((text, id(drafts[0].at)))


def _may_remark(body: Body, column: Column) -> bool:
    if column.kind is Kind.IGNORED or not (body.columns.table.worded or column.aside):
        return False
    if column.kind is Kind.READING and not body.columns.fields_down:
        return body.columns.fields[column.field].type == "text"
    return column.aside is not Aside.QUANTITY or not column.is_numeric


def _troubles_in(body: Body, notes: Notes, column: Column, text: str, beside: Sequence[Draft]) -> bool:
    page = body.columns.page
    if column.aside is Aside.VALIDITY:
        word = words.name(text)
        is_state = re.search("状态|status|flag|quality", words.fold(column.heading))
        is_fine = word in words.YES or words.UNTROUBLED.fullmatch(word) or word in ("ok", "pass")
        # A state is a code or a word of any kind, of which only a rare one stands out.
        is_usual = 2 * column.samples.count(text) > len(column.samples) or word in ("不合格", "fail")
        return not is_fine and (not is_state or not is_usual or alarms.in_remark(text))
    if words.is_figure(text) and not re.search(r"[^\W\d_eE]", text):
        is_remark = words.NOTE.match(words.fold(column.leaf)) and column.aside is Aside.NOTE
        return bool(is_remark) and _holds_a_reading(page, text, beside)
    if page.sheet.log:
        is_free = words.NOTE.match(words.fold(column.leaf)) or not column.headings
        return bool(concerns_of(text, notes.subject, is_beside=True)) if is_free else alarms.voids(text)
    if column.kind is Kind.READING:
        is_own = any(each.rows and (each.row, column.index) in each.cells() for each in beside)
        return not is_own and alarms.voids(text)
    if column.kind in (Kind.KEY, Kind.LABEL, Kind.COMPUTED) or words.VERDICT.search(words.fold(column.heading)):
        meaning = page.vocabulary.meaning(text)
        return (
            meaning.unknown and not text.startswith("=") and alarms.in_note(text, has_retests=_retested(page, beside))
        )
    if column.headings and not words.NOTE.match(words.fold(column.leaf)) and not _COMMENTS.search(column.leaf):
        # A column of names, states or limits is not one of remarks, though a remark may stray into it.
        return _troubles(notes, text, beside, is_remark=False)
    return _troubles(notes, text, beside)


def _troubles(notes: Notes, text: str, beside: Sequence[Draft], *, is_remark: bool = True) -> bool:
    page = notes.page
    concerns = concerns_of(text, notes.subject, is_beside=True)
    if any(is_remark or each.cause is not Cause.UNKNOWN for each in concerns) or _holds_a_reading(page, text, beside):
        return True
    # On a sheet that has retests, they may be spoken of, if their figures are there.
    if alarms.RETEST.search(text) and alarms.in_note(text) and not _retested(page, notes.drafts):
        return True
    if NOT_MEASURED.search(text) and any(value == 0 for draft in beside for value in draft.values.values()):
        return True
    folded, vocabulary = words.fold(text[:200]), page.vocabulary
    unit = vocabulary.unit(re.sub(r"^.*(?:单位[为是:]?|以|\bin )|计$|[()]", "", folded).strip())
    named = dict(vocabulary.positions(folded)[0])
    is_elsewhere = any(
        axis in ("machine", "serial_no", "condition") and all(d.at.get(axis, 1) != value for d in beside)
        for axis, value in named.items()
    )
    is_tared = bool(vocabulary.masses and words.GROSS.search(folded))
    is_staged = len(folded) < 8 and vocabulary.is_other_stage(folded)
    is_scaled = len(folded) > 1 and unit and any(units.factor(unit, f.unit) for f in notes.subject.fields)
    return bool(is_scaled) or is_elsewhere or is_tared or is_staged


def _retested(page: Page, drafts: Sequence[Draft]) -> bool:
    retest = page.sheet.retest
    return bool(retest) and any(name in d.values for d in drafts for name in (retest.retests if retest else ()))


def _holds_a_reading(page: Page, text: str, beside: Sequence[Draft]) -> bool:
    """A bare figure much like the reading beside it may be meant in its place."""
    found = re.fullmatch(r"[(（→]?\s*([0-9]{1,9}(?:\.[0-9]{1,9})?)\s*[)）]?", text)
    numbers = [
        value for draft in beside for name, value in draft.values.items() if page.vocabulary.fields[name].numeric
    ]
    return bool(found) and any(not isinstance(number, str) for number in numbers) and not page.sheet.log


def _ask(page: Page, area: Area, text: str, drafts: Sequence[Draft]) -> None:
    answers = page.for_cells(areas_of(drafts), IGNORE), page.for_cells([area], READ)
    page.doubt("remark", [area], _BESIDE, *answers, raw=quotation(text))
