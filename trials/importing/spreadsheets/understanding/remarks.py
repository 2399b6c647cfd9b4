"""Words that change what the readings mean: a remark beside one, a comment on one, a note on the form."""

import re
from collections.abc import Sequence
from fractions import Fraction

from standards.engine.text import Text
from trials.importing.spreadsheets import alarms, words
from trials.importing.spreadsheets.choices import IGNORE, READ
from trials.importing.spreadsheets.grids import Area
from trials.importing.spreadsheets.neighbours import Aside
from trials.importing.spreadsheets.understanding.drafts import Body, Draft, areas_of
from trials.importing.spreadsheets.understanding.explaining import position_label
from trials.importing.spreadsheets.understanding.headers import Column, Kind
from trials.importing.spreadsheets.understanding.page import Page, cell

_BESIDE = Text(
    "读数旁写着“{raw}”。它可能使读数作废，或改变其含义。",
    "“{raw}” is written beside a reading. It may void it, or change it.",
)
_NOTE = Text(
    "表中写着“{raw}”。它可能使某些读数作废，或改变其含义。",
    "The form says “{raw}”. This may void readings, or change them.",
)
_FRAME = Text(
    "表中写着“{raw}”，而本记录表的读数是 1 m² 内的。请先换算，或确认读数已是每平方米的。",
    "The form says “{raw}”, but this sheet's readings are of 1 m². Convert them first, or confirm that they are.",
)
_HARMLESS = Text("不影响读数", "It changes no reading")
_LEAVE_THOSE = Text("不导入它所指的读数", "Leave out the readings that it names")
_NOT_MEASURED = re.compile(r"未测|未做|缺测|漏测|not (?:measured|taken)|missing", re.IGNORECASE)
_OF_OTHER_ROWS = re.compile(
    r"以上|以下|上[一行述]|下[一行]|第.{1,3}[点行]|行程|全部|本[页表]|above|below|previous|\ball\b"
)
_AREA = re.compile(
    r"(?:样方|取样|植被框|样框|测点面积|quadrat|frame)\D{0,8}([0-9.]+) ?(c?m)?(?: ?[×x*] ?([0-9.]+) ?(c?m)|2| ?平方米)"
)


def check(page: Page, bodies: Sequence[Body]) -> None:
    drafts = [draft for body in bodies for draft in body.drafts]
    for body in bodies:
        _check_table(body)
    for row in page.captions:
        for index, text in enumerate(page.grid.rows[row]):
            if text and not page.is_settled(row, index):
                _check_note(page, cell(row, index), text, drafts)
    for (row, index), text in page.grid.comments.items():
        beside = [draft for draft in drafts if (row, index) in draft.cells()] if len(page.grid.comments) < 500 else []
        if page.is_settled(row, index) or page.is_left_out(row, index):
            continue
        if beside and _troubles(page, text, beside):
            _ask(page, cell(row, index), text, beside)
        elif not beside and alarms.in_note(text):
            _ask_of_note(page, cell(row, index), text, drafts)


def _check_table(body: Body) -> None:
    columns, page, table = body.columns, body.columns.page, body.columns.table
    for row in table.header:
        for index, text in enumerate(page.grid.rows[row]):
            is_over_readings = any(column.headings.get(row) == text for column in columns.readings if not column.chosen)
            is_word = is_over_readings and page.vocabulary.meaning(text).unknown
            if is_word and alarms.in_note(text) and not page.is_settled(row, index):
                under = [draft for draft in body.drafts if draft.columns[0].headings.get(row) == text]
                _ask(page, cell(row, index), text, under)
    worded = [column for column in columns.all if _may_remark(body, column)]
    if not worded:
        return
    by_row: dict[int, list[Draft]] = {}
    for draft in body.drafts:
        for row in (draft.rows or {"": draft.row}).values():
            by_row.setdefault(row, []).append(draft)
    summaries = {area.top for area in body.summaries}
    for column in worded:
        for row in table.body:
            if not (text := page.grid.text(row, column.index)) or text in words.NOTHING:
                continue
            beside = [d for d in by_row.get(row, ()) if column.kind is not Kind.READING or column in d.columns]
            if columns.fields_down and not beside and column.kind is Kind.READING:
                beside = [d for d in body.drafts if column in d.columns and not page.vocabulary.is_reading(text)]
            if beside:
                is_alarming = _troubles_in(body, column, text, beside)
            else:
                is_wide = row in summaries or _OF_OTHER_ROWS.search(text) or sum(map(bool, page.grid.rows[row])) == 1
                is_alarming = bool(is_wide) and alarms.in_note(text)
            if is_alarming and not page.is_settled(row, column.index):
                near = [draft for draft in beside if draft.columns[0].panel == column.panel] or beside
                if beside:
                    _ask(page, cell(row, column.index), text, _named_in(page, text, near) or near)
                else:
                    _ask_of_note(page, cell(row, column.index), text, body.drafts)


def _may_remark(body: Body, column: Column) -> bool:
    if column.kind is Kind.IGNORED or not (body.columns.table.worded or column.aside):
        return False
    if column.kind is Kind.READING and not body.columns.fields_down:
        return body.columns.fields[column.field].type == "text"
    return column.aside is not Aside.QUANTITY or not column.is_numeric


def _troubles_in(body: Body, column: Column, text: str, beside: Sequence[Draft]) -> bool:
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
    if column.kind is Kind.READING or page.sheet.log:
        is_own = any(each.rows and (each.row, column.index) in each.cells() for each in beside)
        return alarms.voids(text) if page.sheet.log or not is_own else False
    if column.kind in (Kind.KEY, Kind.LABEL, Kind.COMPUTED) or words.VERDICT.search(words.fold(column.heading)):
        meaning = page.vocabulary.meaning(text)
        return (
            meaning.unknown and not text.startswith("=") and alarms.in_note(text, has_retests=_retested(page, beside))
        )
    return _troubles(page, text, beside)


def _troubles(page: Page, text: str, beside: Sequence[Draft]) -> bool:
    if alarms.in_remark(text, has_retests=_retested(page, beside)) or _holds_a_reading(page, text, beside):
        return True
    if _NOT_MEASURED.search(text) and any(value == 0 for draft in beside for value in draft.values.values()):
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
    return bool(unit and len(folded) > 1) or is_elsewhere or is_tared or is_staged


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


def _check_note(page: Page, area: Area, text: str, drafts: Sequence[Draft]) -> None:
    folded, vocabulary = words.fold(text[:500]), page.vocabulary
    named = dict(vocabulary.positions(folded)[0])
    adds_a_point = "point" in named and re.search(r"[:为是= ] ?[0-9]+\.[0-9]+ ?(?![0-9m米])", folded)
    if alarms.in_note(text, has_retests=bool(page.sheet.retest)) or adds_a_point:
        _ask_of_note(page, area, text, drafts)
    elif not drafts:
        return
    elif (frame := _AREA.search(folded)) and "1 m²" in page.sheet.instruction.en and _square_metres(frame) != 1:
        page.doubt("remark", [area], _FRAME, page.for_cells([area], READ, _HARMLESS))
    elif words.NOTE.match(folded) or words.NOTE.match(words.fold(page.quote(page.line(area.top)))):
        # A note is not trusted to name the table's machine, since it may speak of the other one.
        for axis in ("machine", "serial_no", "condition"):
            is_new = axis in named and all(draft.at.get(axis, 1) != named[axis] for draft in drafts)
            if is_new and area.top not in page.rows and not _NOT_MEASURED.search(text):
                label = position_label(drafts[0].source, axis, named[axis])
                answer = page.for_rows([area.top], f"{axis.replace('serial_no', 'machine')}={named[axis]}", label)
                page.doubt("remark", [area], _NOTE, answer, page.for_cells([area], READ, _HARMLESS))
        if vocabulary.is_other_stage(folded) and re.search(
            "[为系是]耕[前后]|(?:taken|measured) (?:before|after)", folded
        ):
            page.doubt("remark", [area], _NOTE, page.for_cells([area], READ, _HARMLESS))


def _square_metres(frame: re.Match[str]) -> Fraction:
    try:
        size = Fraction(1, 100) if "cm" in (frame[2], frame[4]) else 1
        return Fraction(frame[1]) * Fraction(frame[3] or 1) * size**2
    except ValueError:
        return Fraction(1)


def _named_in(page: Page, text: str, drafts: Sequence[Draft]) -> list[Draft]:
    named = dict(page.vocabulary.positions(words.fold(text[:200]))[0])
    point = named.pop("point", None)
    found = [draft for draft in drafts if all(draft.at.get(axis) == value for axis, value in named.items())]
    found = [draft for draft in found if point is None or point == draft.point or str(point) == draft.stub.serial]
    return found if named or point else []


def _ask(page: Page, area: Area, text: str, drafts: Sequence[Draft]) -> None:
    answers = page.for_cells(areas_of(drafts), IGNORE), page.for_cells([area], READ)
    page.doubt("remark", [area], _BESIDE, *answers, raw=_short(text))


def _ask_of_note(page: Page, area: Area, text: str, drafts: Sequence[Draft]) -> None:
    answers = [page.for_cells([area], READ, _HARMLESS)]
    if named := _named_in(page, text, drafts):
        answers.insert(0, page.for_cells([area, *areas_of(named)], IGNORE, _LEAVE_THOSE))
    page.doubt("remark", [area], _NOTE, *answers, raw=_short(text))


def _short(text: str) -> str:
    """Longer than other quotations, since the words that matter may come last."""
    return "".join(char if char.isprintable() else " " for char in text[:120]) + "…" * (len(text) > 120)
