"""Whatever the other stages have not claimed. It is a form's furniture if it is known to be, and otherwise a doubt."""

import re
from collections.abc import Iterable, Sequence
from itertools import groupby

from standards.engine.problems import quoted
from standards.engine.text import Text
from trials.importing.spreadsheets import signs, values, words
from trials.importing.spreadsheets.choices import IGNORE, READ, TARE
from trials.importing.spreadsheets.findings import MOST_LISTED, Answer
from trials.importing.spreadsheets.grids import letter
from trials.importing.spreadsheets.neighbours import Aside
from trials.importing.spreadsheets.roles import Role
from trials.importing.spreadsheets.understanding import captions
from trials.importing.spreadsheets.understanding.columns import Columns
from trials.importing.spreadsheets.understanding.drafts import Body
from trials.importing.spreadsheets.understanding.explaining import position_label
from trials.importing.spreadsheets.understanding.headers import Column, Kind
from trials.importing.spreadsheets.understanding.page import Page, cell, down
from trials.importing.spreadsheets.vocabulary import Vocabulary, axis_label

_UNKNOWN_HEADING = Text(
    "不认识表头“{raw}”，而该列有数字。请指定该列的含义，或忽略它。",
    "The heading “{raw}” is not known, yet figures stand under it. Say what the column holds, or ignore it.",
)
_NO_HEADING = Text(
    "“{raw}”所在的列没有表头。请指定该列的含义或忽略它；若是小数被逗号拆开，请改用小数点。",
    "“{raw}” stands in a column with no heading. Say what the column holds, or ignore it. "
    "If a decimal comma has split a number, write it with a point.",
)
_DIVIDES = Text(
    "“{raw}”一列把读数分成了几组：{names}。请指明它们是不同的行程、工况还是样机，或忽略该列。",
    "The column “{raw}” divides the readings into groups: {names}. "
    "Say whether these are passes, conditions or machines, or ignore the column.",
)
_UNKNOWN_OVER = Text(
    "不认识表头“{raw}”，而它把一些读数与另一些分开。",
    "The heading “{raw}” is not known, yet it sets some readings apart from others.",
)
_WHICH_WAY = Text(
    "分不清“{raw}”指的是下方各行还是右侧各列。请指定这一列的含义。",
    "It is not clear whether “{raw}” numbers the rows below it or the columns beside it. Say what this column holds.",
)
_SIGN_APART = Text(
    "“{raw}”单独占一格。请把它与数值写在同一格（如 >200），或忽略该列。",
    "“{raw}” stands in a cell of its own. Write it in one cell with its number, as in >200, or ignore the column.",
)
_TWICE = Text(
    "“{raw}”与 {other} 列是同一项读数。请忽略其中一列，或指明各自的含义。",
    "“{raw}” is the same reading as column {other}. Ignore one of them, or say what each holds.",
)
_UNCLAIMED = Text(
    "“{raw}”不在任何表格中，也看不出它是什么。若是读数，请把它写进表格，或指明表头所在行。",
    "“{raw}” is in no table, and nothing says what it is. If it is a reading, move it into the table, "
    "or say which row holds the headings.",
)
_NOT_READ = Text("“{raw}”一列不属于本记录表，没有读取。", "The column “{raw}” is not this sheet's, and was not read.")
_CAPTION = Text("标题、说明或签字", "A title, a note or signatures")
# Such as 2, 2#, T2, Ⅱ, 二 or B.
_NUMBERED = re.compile(r"\D{0,12}(?:\d{1,2}|[Ⅰ-Ⅻ])[#号]?|[一二三四五六A-F]")
# A figure that could be a reading, unlike a date or a form's number.
_QUANTITY = re.compile(r"[-+>＞<＜≥≤]? ?\d{1,7}(?:[.,]\d+)?(?:[eE][-+]?\d+)? ?[^\d\s年月日号#页]{0,5}")


def check_columns(body: Body) -> None:
    columns, page = body.columns, body.columns.page
    rows = sorted({row for draft in body.drafts for row in (draft.rows or {"": draft.row}).values()})
    for corner in columns.unclear_corners:
        axes = ["point", columns.sheet.group or "pass"]
        page.doubt(
            "column", [columns.head(corner)], _WHICH_WAY, *_as_axes(columns, corner, axes), raw=quoted(corner.heading)
        )
    hidden = {index for index in page.grid.hidden_columns if not page.is_settled(-1, index)}
    for column, twin in columns.twins.items():
        answers = [page.for_columns([each.index], IGNORE, _leave(each)) for each in (column, twin)]
        answers.append(page.for_columns([column.index], READ, Text("两列都是读数", "Both hold readings")))
        if column.samples and twin.samples and not {column.index, twin.index} & hidden:
            parts = {"raw": quoted(column.heading), "other": letter(twin.index)}
            page.doubt("column", [columns.head(column)], _TWICE, *answers, **parts)
    _question_upper_headings(columns)
    for column in columns.all:
        if column.kind is Kind.READING or column.chosen:
            continue
        texts = [page.grid.text(row, column.index) for row in rows] if _may_matter(column) else []
        if not page.is_settled(-1, column.index):
            _question_column(body, column, rows, texts)
        if column.kind is Kind.UNKNOWN and (column.headings or page.is_settled(-1, column.index)):
            page.roles.claim_rows(Role.NOTE, columns.table.body, column.index, column.index)
    loose = [column.index for column in columns.all if column.kind is Kind.UNKNOWN and not column.headings]
    for row in columns.table.body if loose else ():
        _claim_loose(page, row, loose, [])


def claim_captions(page: Page, bodies: Sequence[Body]) -> None:
    for row in page.captions:
        page.findings.skip(page.grid, row, _CAPTION)
        _claim_loose(page, row, range(len(page.grid.rows[row])), bodies)


def question_unclaimed(page: Page) -> None:
    by_column: dict[int, list[int]] = {}
    for row, index in page.roles.unclaimed():
        by_column.setdefault(index, []).append(row)
    for area in sorted(area for index, rows in by_column.items() for area in down(rows, index))[:MOST_LISTED]:
        page.doubt("unclaimed", [area], _UNCLAIMED, page.for_cells([area], IGNORE))


def _may_matter(column: Column) -> bool:
    is_speed = column.aside is Aside.QUANTITY and re.search("速|speed", column.heading, re.IGNORECASE)
    is_model = words.name(column.leaf) in ("型号", "样机型号", "model")
    return column.kind in (Kind.UNKNOWN, Kind.LABEL) or column.axis == "serial" or bool(is_speed) or is_model


def _question_column(body: Body, column: Column, rows: Sequence[int], texts: Sequence[str]) -> None:
    columns, page, vocabulary = body.columns, body.columns.page, body.columns.vocabulary
    ignore, heading = page.for_columns([column.index], IGNORE), quoted(column.heading)
    if any(each.index == column.index + 1 for each in columns.readings) and column.kind is not Kind.KEY:
        for each, text in zip(rows, texts, strict=False):
            if text and text[0] not in "0123456789" and (split := signs.split(text))[0] and not split[1]:
                page.doubt("column", [cell(each, column.index)], _SIGN_APART, ignore)
                return
    placed = {axis for each in columns.readings for axis in each.at}
    if column.kind is Kind.KEY and column.at.keys() & {"machine", "condition", "pass", "piece"} - placed:
        page.doubt("column", [columns.head(column)], _UNKNOWN_OVER, page.for_columns([column.index], READ))
    elif groups := _groups(body, column, rows, texts):
        axes = [columns.sheet.group or "", *["condition"] * columns.sheet.per_condition, "machine"]
        answers = *_as_axes(columns, column, filter(None, axes)), ignore
        page.doubt("column", [columns.head(column)], _DIVIDES, *answers, raw=heading, names=", ".join(groups))
    elif column.aside is Aside.QUANTITY and column.is_numeric and not _may_be_missing_field(body, column):
        page.findings.note(page.place(columns.head(column)), _NOT_READ.format(raw=heading))
    elif column.aside is Aside.QUANTITY and column.is_numeric:
        page.doubt("column", [columns.head(column)], _UNKNOWN_HEADING, ignore, *_as_fields(body, column), raw=heading)
    elif column.kind in (Kind.UNKNOWN, Kind.LABEL) and not _numbers_rows(columns, column):
        figures = (row for row, text in zip(rows, texts, strict=True) if _QUANTITY.fullmatch(text))
        row = next((r for r in figures if not _says_something(vocabulary, page.grid.text(r, column.index))), None)
        if row is not None and column.headings:
            areas = [columns.head(column), columns.cells(column)]
            page.doubt("column", areas, _UNKNOWN_HEADING, ignore, *_as_fields(body, column), raw=heading)
        elif row is not None and not _has_loose_label(columns, row, column):
            areas = [cell(row, column.index), columns.cells(column)]
            page.doubt("column", areas, _NO_HEADING, ignore, *_as_fields(body, column))


def _says_something(vocabulary: Vocabulary, text: str) -> bool:
    meaning = vocabulary.meaning(text)
    return bool(meaning.field or meaning.at)


def _has_loose_label(columns: Columns, row: int, column: Column) -> bool:
    before = next((each for each in columns.all if each.index == column.index - 1), None)
    text = columns.page.grid.text(row, column.index - 1) if before and not before.headings else ""
    return bool(text) and not words.is_figure(text) and before is not None and before.kind is Kind.UNKNOWN


def _numbers_rows(columns: Columns, column: Column) -> bool:
    if column.kind is not Kind.LABEL:
        return False
    if columns.vocabulary.meaning(column.leaf).axes:
        return not any(re.search(r"\d[.,]\d", text) for text in column.samples[:1])
    return column.counts and not re.search("[机台]|machine|unit", words.fold(column.heading))


def _groups(body: Body, column: Column, rows: Sequence[int], texts: Sequence[str]) -> list[str]:
    """The values of a column that divides the rows in a way that no known position does."""
    columns, sheet = body.columns, body.columns.sheet
    if (
        sheet.log
        or columns.fields_down
        or not texts
        or not texts[0]
        or ("place",) in [m.axes for m in columns.meanings(column)]
    ):
        return []
    last = ""
    filled = [last := text or last for text in texts] if column.kind is not Kind.UNKNOWN else list(texts)
    found = list(dict.fromkeys(filled))
    if not 1 < len(found) <= min(len(rows) / 2, 20) or "" in found:
        return []
    meanings = [columns.vocabulary.meaning(text) for text in found]
    if all(meaning.at or meaning.other_stage or meaning.field for meaning in meanings):
        return []
    positions = {draft.row: id(draft.at) for draft in body.drafts}
    if len(set(zip(map(positions.get, rows), filled, strict=True))) == len(set(positions.values())):
        is_speed = column.aside and sheet.per_condition and "condition" not in body.drafts[0].at
        if not is_speed or len(found) == len(set(positions.values())):
            return []
    is_in_blocks = len(list(groupby(filled))) == len(found) and min(map(filled.count, found)) > 1
    given = {*columns.page.choices.fixed, *body.drafts[0].at}
    may_be_group = sheet.group and sheet.group not in given and all(map(_NUMBERED.fullmatch, found))
    is_code = column.axis == "serial" and not column.is_numeric and len(found) > 4
    return list(map(quoted, found[:6])) if (is_in_blocks and not is_code) or (may_be_group and not column.aside) else []


def _may_be_missing_field(body: Body, column: Column) -> bool:
    """维护时间 on a log that has no 调整保养时间 may be that."""
    columns, folded = body.columns, words.fold(re.sub(r"[(（/].*", "", column.leaf))
    if words.OF_ANOTHER_THING.search(folded) or columns.vocabulary.neighbours.names_another(words.bare(folded)):
        return False
    spare = {name for way in columns.sheet.alternatives for name in way} | body.fields
    absent = [field for name, field in columns.sheet.columns.items() if name not in spare and field.numeric]
    return any(
        folded.endswith(f.label.zh[-2:]) and (not column.unit or values.converts(column.unit, f)) for f in absent
    )


def _question_upper_headings(columns: Columns) -> None:
    """初测 over some columns and 甲地 over others are not one series, unless each also has its own position."""
    page = columns.page
    for row in columns.table.header[:-1]:
        over = [(column, column.headings.get(row, "")) for column in columns.readings if not column.chosen]
        for column, text in over:
            meaning = columns.vocabulary.meaning(text)
            others = {each for other, each in over if other.field == column.field} - {text}
            if not meaning.unknown or meaning.at or not others or text == column.leaf or columns.fields_down:
                continue
            under = [each.index for each, heading in over if heading == text]
            if not page.is_settled(row, under[0]):
                answers = page.for_columns(under, IGNORE), page.for_columns(under, READ)
                page.doubt("column", [cell(row, under[0])], _UNKNOWN_OVER, *answers, raw=quoted(text))


def _as_axes(columns: Columns, column: Column, axes: Iterable[str]) -> list[Answer]:
    return [columns.page.for_columns([column.index], axis, axis_label(columns.sheet, axis)) for axis in axes]


def _as_fields(body: Body, column: Column) -> list[Answer]:
    columns, page = body.columns, body.columns.page
    missing = {name: f.label for name, f in columns.sheet.columns.items() if f.numeric and name not in body.fields}
    missing |= {TARE: columns.fields[TARE].label} if TARE in columns.fields and TARE not in body.fields else {}
    answers = [page.for_columns([column.index], name, label) for name, label in missing.items()]
    if columns.fields_down and not any(each.at for each in columns.readings):
        number = columns.all.index(column)
        return [page.for_columns([column.index], f"point={number}", position_label(columns, "point", number))]
    for axis in {
        axis for each in columns.readings for axis, value in each.at.items() if axis in ("pass", "point", "piece")
    }:
        used = {each.at.get(axis) for each in columns.readings}
        number = next(number for number in range(1, len(used) + 2) if number not in used)
        answers.insert(0, page.for_columns([column.index], f"{axis}={number}", position_label(columns, axis, number)))
    return answers


def _leave(column: Column) -> Text:
    return Text("不导入 {name} 列", "Leave out column {name}").format(name=letter(column.index))


def _claim_loose(page: Page, row: int, indexes: Iterable[int], bodies: Sequence[Body]) -> None:
    """Cells in no table. Words are notes. A figure is one only if a label says what it is."""
    cells = page.grid.rows[row]
    filled = [(index, cells[index]) for index in indexes if index < len(cells) and cells[index]]
    role, label, run = Role.NOTE, "", list[int]()
    is_head = bool(bodies) and row < bodies[0].columns.table.body[0]
    # A form that runs from right to left has its labels after their figures.
    for index, text in reversed(filled) if filled and any(b.columns.is_mirrored for b in bodies) else filled:
        if not _QUANTITY.fullmatch(text) or page.is_settled(row, index):
            if not words.is_figure(text):
                role = _role_of(
                    page, row, text, role if label.endswith((":", "：")) or role is Role.SIGNATURE else Role.NOTE
                )
                label, run = text, []
            page.roles.claim_cell(role, row, index)
            continue
        run.append(index)
        above = (
            page.grid.text(row - 1, index) if row and (row - 1) in page.captions[-200:] + page.captions[:200] else ""
        )
        name = label or ("" if words.is_figure(above) else above)
        is_chosen = is_head and bool(page.choices.header_row)
        if is_chosen or (name and _accounts_for(page, name, [cells[each] for each in run], is_head, bodies)):
            page.roles.claim_cell(role, row, index)


def _role_of(page: Page, row: int, text: str, otherwise: Role) -> Role:
    folded = words.fold(text[:200])
    if words.SIGNATURE.match(folded):
        return Role.SIGNATURE
    if words.NOTE.match(folded):
        return Role.NOTE
    meaning = page.vocabulary.meaning(text.rstrip(":："))
    if captions.is_title(captions.distinct(page.grid.rows[row])) and not (meaning.at or meaning.only_unit):
        return Role.HEADING if row in page.captions[:3] or page.vocabulary.sheet_titled(text) else Role.NOTE
    if meaning.only_unit or meaning.axes == ("unit",) or re.match(r"\(?(?:计量)?(?:单位|units?) ?:", folded):
        return Role.UNIT
    if meaning.axes or captions.positions_in(page.vocabulary, [text]):
        return Role.POSITION
    return Role.SUMMARY if meaning.computed else otherwise


def _accounts_for(page: Page, label: str, figures: Sequence[str], is_head: bool, bodies: Sequence[Body]) -> bool:
    meaning = page.vocabulary.meaning(label.rstrip(":："))
    if (
        meaning.aside
        or meaning.computed
        or meaning.axes
        or meaning.only_unit
        or words.SIGNATURE.match(words.fold(label))
    ):
        return True
    if len(figures) == 1:
        return not meaning.at and (is_head or label.endswith((":", "：")) or bool(meaning.field))
    # A logger's preamble has a figure for each channel, but these are not like its readings.
    fields = [page.vocabulary.fields[name] for body in bodies[:1] for name in body.fields]
    numbers = [float(found[0].replace(",", ".")) for text in figures if (found := re.search(r"\d+(?:[.,]\d+)?", text))]
    is_alike = any(
        f.plausible and all(f.plausible[0] <= number <= f.plausible[1] for number in numbers) for f in fields
    )
    return is_head and not (meaning.at or meaning.field) and (len(set(numbers)) == 1 or not is_alike)
