"""A table's columns in a person's words, and the role that each gives its cells."""

from collections.abc import Iterator, Sequence

from standards.engine.problems import quoted
from standards.engine.text import Text, joined
from trials.importing.spreadsheets.choices import TARE
from trials.importing.spreadsheets.findings import SUMMARY, Understood
from trials.importing.spreadsheets.grids import MAX_COLUMNS, letter
from trials.importing.spreadsheets.neighbours import Aside
from trials.importing.spreadsheets.roles import Role
from trials.importing.spreadsheets.understanding.columns import Columns
from trials.importing.spreadsheets.understanding.drafts import Body
from trials.importing.spreadsheets.understanding.headers import Column, Kind
from trials.importing.spreadsheets.understanding.pairs import PART
from trials.importing.spreadsheets.understanding.tables import Table
from trials.importing.spreadsheets.vocabulary import GROSS, axis_label

NOT_KNOWN = Text("未识别", "Not recognised")
REASONS = {
    Aside.QUANTITY: Text("不属于本记录表", "Belongs to another sheet"),
    Aside.LIMIT: Text("要求值，不是读数", "A requirement, not readings"),
    **dict.fromkeys((Aside.NOTE, Aside.VALIDITY), Text("说明，不是读数", "Notes, not readings")),
}
ROLES = dict.fromkeys(Aside, Role.NOTE) | {Aside.QUANTITY: Role.OTHER}

_BY_KIND = {
    Kind.READING: Role.READING,
    Kind.KEY: Role.POSITION,
    Kind.LABEL: Role.POSITION,
    Kind.COMPUTED: Role.SUMMARY,
    Kind.IGNORED: Role.LEFT_OUT,
}
_MEANINGS = {
    Kind.COMPUTED: SUMMARY,
    Kind.IGNORED: Text("不读取", "Not read"),
    Kind.UNKNOWN: NOT_KNOWN,
    Kind.LABEL: Text("行标题，不作为读数", "Labels of rows, not readings"),
}


def claim_header(table: Table) -> None:
    page = table.page
    page.roles.claim_rows(Role.HEADING, table.header, 0, MAX_COLUMNS)
    for row in table.header:
        for index, text in enumerate(page.grid.rows[row]):
            if text and text not in page.sheet.columns and page.vocabulary.meaning(text).only_unit:
                page.roles.claim_cell(Role.UNIT, row, index)


def claim_columns(body: Body) -> None:
    """A column that is not known is left unclaimed. A row that holds no readings is claimed again as it is met."""
    columns, page = body.columns, body.columns.page
    for column in sorted(columns.all, key=lambda column: column.index):
        role = ROLES[column.aside] if column.kind is Kind.ASIDE and column.aside else _BY_KIND.get(column.kind)
        role = Role.TARE if role is Role.READING and column.field == TARE else role
        if role := Role.UNIT if role is Role.POSITION and column.axis == "unit" else role:
            page.roles.claim_rows(role, columns.table.body, column.index, column.index)
        converter = body.converters.get(column)
        field, unit = (column.field.removeprefix(GROSS), converter.unit) if converter else ("", "")
        example, meaning = quoted(next(iter(column.samples), "")), joined(_parts(columns, column), " · ", " · ")
        page.findings.understand(
            Understood(letter(column.index), quoted(column.heading), example, meaning, field, unit)
        )


def missing_columns(columns: Columns, names: Sequence[str]) -> Text:
    sheet = columns.sheet
    labels = [sheet.columns[name].label if name in sheet.columns else axis_label(sheet, name) for name in names]
    found = [Text(f"“{quoted(c.heading)}”", f"“{quoted(c.heading)}”") for c in columns.all[:12] if c.headings]
    message = Text(
        "找不到以下各列：{labels}（{names}）。现有表头：{found}。请指定各列的含义，或改正表头。",
        "No column was found for: {labels} ({names}). The headings are: {found}. "
        "Say what each column holds, or correct the headings.",
    )
    return message.format(labels=joined(labels), names=", ".join(names), found=joined(found or [Text("无", "none")]))


def position_label(columns: Columns, axis: str, value: int | str) -> Text:
    sheet = columns.sheet
    if axis in sheet.columns and str(value) in sheet.columns[axis].choices:
        return sheet.columns[axis].choices[str(value)]
    if axis in sheet.columns:
        return Text(str(value), str(value))
    return Text("{axis} {value}", "{axis} {value}").format(axis=axis_label(sheet, axis), value=value)


def _parts(columns: Columns, column: Column) -> Iterator[Text]:
    if column.axis == PART:
        yield Text("与相邻的列合起来读", "Read with the column beside it")
    elif column.kind is Kind.KEY:
        yield axis_label(columns.sheet, column.axis)
    elif column.kind is Kind.READING:
        yield Text("读数", "Readings") if columns.fields_down else columns.fields[column.field].label
        yield from (position_label(columns, axis, value) for axis, value in column.at.items())
    else:
        yield REASONS[column.aside] if column.kind is Kind.ASIDE and column.aside else _MEANINGS[column.kind]
