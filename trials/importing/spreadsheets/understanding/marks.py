"""Signs on a cell that its text does not show: a line through it, a hidden row, a formula over blanks."""

from collections import defaultdict
from collections.abc import Sequence

from standards.engine.problems import quoted
from standards.engine.text import Text
from trials.importing.spreadsheets.choices import IGNORE, READ, name_of
from trials.importing.spreadsheets.grids import Area, Cell
from trials.importing.spreadsheets.roles import Role, runs
from trials.importing.spreadsheets.understanding.drafts import Body, Draft, areas_of
from trials.importing.spreadsheets.understanding.page import Page, down

_MESSAGES = {
    "struck": Text("“{raw}”带有删除线。", "“{raw}” is struck through."),
    "masked": Text("“{raw}”在表格中看不见（被格式或颜色隐藏）。", "“{raw}” is hidden by its format or its colour."),
    "blanks": Text(
        "“{raw}”是公式由空白单元格算出的，可能不是读数。",
        "“{raw}” comes from a formula over empty cells, so it may be no reading.",
    ),
    "uncalculated": Text(
        "公式“{raw}”没有保存计算结果。请用 Excel 或 WPS 打开后再保存，或不导入它。",
        "The formula “{raw}” was saved without its result. Open the file in Excel or WPS and save it again, "
        "or leave it out.",
    ),
}
_HIDDEN_ROWS = Text("此处有 {count} 个隐藏的行，内有读数：“{raw}”。", "{count} hidden row(s) hold readings: “{raw}”.")
_HIDDEN_COLUMN = Text("隐藏的列“{raw}”内有读数。", "The hidden column “{raw}” holds readings.")
_MOST_STYLES = 4
_VALUES = (Role.READING, Role.TARE)


def sign_on(page: Page, row: int, column: int) -> str:
    grid, formula = page.grid, page.grid.formulas.get((row, column))
    if formula and not formula.is_calculated and not formula.blanks:
        return "uncalculated"
    if page.is_settled(row, column):
        return ""
    if (row, column) in grid.struck:
        return "struck"
    return "masked" if (row, column) in grid.masked else "blanks" if formula and formula.blanks else ""


def check(page: Page, bodies: Sequence[Body]) -> None:
    """Only cells that were used matter: a hidden column of workings, or a mean that was never calculated, does not."""
    grid = page.grid
    formulas = [at for at, formula in grid.formulas.items() if formula.blanks or not formula.is_calculated]
    if not (formulas or grid.struck or grid.masked or grid.hidden_rows or grid.hidden_columns):
        return
    roles = page.roles.window(0, len(grid.rows))

    def role_of(row: int, column: int) -> Role | None:
        return roles[row][column] if row < len(roles) and column < len(roles[row]) else None

    drafts = [draft for body in bodies for draft in body.drafts]
    used = {row for draft in drafts for row, _column in draft.cells()}
    found: dict[tuple[str, int, bool], list[int]] = defaultdict(list)
    for row, column in sorted({*formulas, *grid.struck, *grid.masked}):
        role, sign = role_of(row, column), sign_on(page, row, column)
        says_where = sign == "struck" and role in (Role.HEADING, Role.UNIT, Role.POSITION)
        if sign and ((role in _VALUES and row in used) or (says_where and (row in used or not _in_body(row, bodies)))):
            found[sign, column, role in _VALUES].append(row)
    # A row that is struck through from end to end is one question.
    asked = {row for (_sign, _column, is_value), rows in found.items() if is_value for row in rows}
    for (sign, column, is_value), rows in found.items():
        rows = [row for row in rows if is_value or row not in asked]
        for area in down(rows, column):
            gone = _readings_at(area, drafts) if is_value else _readings_under(area, bodies)
            labels = [
                Area(row, index, row, index)
                for row in range(area.top, area.bottom + 1)
                for index, role in enumerate(roles[row])
                if role is Role.POSITION and (row, index) in grid.struck and index != column
            ]
            answers = [page.for_cells(gone, IGNORE)]
            answers += [] if sign == "uncalculated" else [page.for_cells([area, *labels], READ)]
            page.doubt(sign, [area], _MESSAGES[sign], *answers)
    hidden = [row for row in sorted(grid.hidden_rows & used) if not page.is_settled(row, -1)]
    hidden = [
        row for row in hidden if not all(page.is_settled(row, c) for c, r in enumerate(roles[row]) if r in _VALUES)
    ]
    for top, bottom in runs(hidden):
        area = Area(top, 0, bottom, max(len(grid.rows[row]) for row in range(top, bottom + 1)) - 1)
        away = page.for_rows(range(top, bottom + 1), IGNORE) if bottom - top < 50 else page.for_cells([area], IGNORE)
        page.doubt("hidden", [area], _HIDDEN_ROWS, away, page.for_cells([area], READ), count=bottom + 1 - top)
    _question_hidden_columns(page, bodies)


def singled_out(page: Page, drafts: Sequence[Draft]) -> list[list[Draft]]:
    """For each colour or typeface that only a few readings have, those readings."""
    styles, found = page.grid.styles, defaultdict(list)
    for draft in drafts if styles else ():
        for style in {styles[at] for at in draft.cells() if at in styles}:
            found[style].append(draft)
    return [marked for marked in found.values() if 2 * len(marked) <= len(drafts)][:_MOST_STYLES]


def listed(drafts: Sequence[Draft]) -> str:
    names = [name_of(area) for area in areas_of(drafts)]
    return ", ".join(names[:6]) + "…" * (len(names) > 6)


def _question_hidden_columns(page: Page, bodies: Sequence[Body]) -> None:
    for body in bodies:
        for column in body.columns.readings:
            is_hidden = column.index in page.grid.hidden_columns and column.samples
            if is_hidden and not page.is_settled(body.columns.table.body[0], column.index):
                answers = page.for_columns([column.index], IGNORE), page.for_columns([column.index], READ)
                page.doubt("hidden", [body.columns.cells(column)], _HIDDEN_COLUMN, *answers, raw=quoted(column.heading))


def _in_body(row: int, bodies: Sequence[Body]) -> bool:
    return any(body.columns.table.body[0] <= row <= body.columns.table.body[-1] for body in bodies)


def _touching(area: Area, cells: Sequence[Cell]) -> bool:
    return any(area.top <= row <= area.bottom and column == area.left for row, column in cells)


def _readings_at(area: Area, drafts: Sequence[Draft]) -> list[Area]:
    """The cells, and with a reading that a row cannot do without, the rest of that row."""
    touched = [draft for draft in drafts if abs(draft.row - area.top) < 40 + area.bottom - area.top]
    touched = [draft for draft in touched if _touching(area, draft.cells())]
    for draft in touched[:1]:
        sheet = draft.source.sheet
        names = [
            name for name in draft.source.fields if _touching(area, [draft.cell(name)[:2]]) and name in draft.values
        ]
        if (
            names
            and all(n in sheet.columns and not sheet.columns[n].required for n in names)
            and not sheet.alternatives
        ):
            return [area]
    return areas_of(touched) or [area]


def _readings_under(area: Area, bodies: Sequence[Body]) -> list[Area]:
    """The readings that a heading or a label speaks for. A caption is only itself."""
    drafts = [draft for body in bodies for draft in body.drafts if area.top <= draft.row <= area.bottom]
    for body in bodies:
        if area.top in body.columns.table.header:
            drafts += [draft for draft in body.drafts if any(c.index == area.left for c in draft.columns)]
    return areas_of(drafts) or [area]
