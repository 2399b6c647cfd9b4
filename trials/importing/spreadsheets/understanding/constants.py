"""Values that stand once for a whole table, above it or in a person's choices, and the columns still missing."""

from collections import Counter

from standards.engine.problems import Invalid, quoted
from standards.engine.text import Text
from trials.importing.spreadsheets.choices import IGNORE
from trials.importing.spreadsheets.understanding.converters import Converters
from trials.importing.spreadsheets.understanding.drafts import Body
from trials.importing.spreadsheets.understanding.explaining import missing_columns
from trials.importing.spreadsheets.vocabulary import GROSS

_FROM_ABOVE = Text("空白的{label}取其上方的值。", "Where {label} is blank, the value above it is taken.")
_WHICH_DATES = Text("“{raw}”一列是日期。它是{label}吗？", "The column “{raw}” holds dates. Is it {label}?")
_FOR_EVERY_ROW = Text("各行的{label}均取“{raw}”。", "“{raw}” is taken as {label} for every row.")


def fill(body: Body, converters: Converters) -> None:
    if not body.drafts:
        return
    table, page, sheet = body.columns.table, body.columns.page, body.columns.sheet
    _fill_down(body)
    stated, fixed = table.context.constants, page.choices.fixed
    given = {name.removeprefix(GROSS) for name in body.fields} | body.drafts[0].at.keys()
    for name, field in sheet.columns.items():
        text = fixed.get(name) or (stated[name].text if name in stated and field.required else "")
        if name in given or not text:
            continue
        given.add(name)
        line = page.line(table.body[0] if name in fixed else stated[name].row)
        place = field.label if name in fixed else page.place(line)
        try:
            value = converters.get(name, "", table, line)(text)
        except Invalid as invalid:
            page.findings.problem(place, invalid.problems[0].message)
            value = None
        page.findings.note(place, _FOR_EVERY_ROW.format(label=field.label, raw=quoted(text)))
        for draft in body.drafts:
            draft.faulty |= value is None
            draft.values[name] = value
    _question_dates(body, given)
    _require(body, given | set(fixed))
    converters.require_used(table, body.fields)


def _question_dates(body: Body, given: set[str]) -> None:
    """A date that the sheet can do without must not be dropped in silence for its heading."""
    columns, page = body.columns, body.columns.page
    for name, field in columns.sheet.columns.items():
        for column in columns.unread_dates() if field.type == "date" and name not in given else ():
            if not page.is_settled(-1, column.index):
                answers = page.for_columns([column.index], name, field.label), page.for_columns([column.index], IGNORE)
                page.doubt("column", [columns.head(column)], _WHICH_DATES, *answers, label=field.label)


def _fill_down(body: Body) -> None:
    """A length or a size that is written once, for the whole list or for each block of it, holds for the rows below."""
    columns, drafts, page = body.columns, body.drafts, body.columns.page
    if columns.fields_down or columns.sheet.log or len(columns.readings) > len(body.fields) or len(drafts) < 3:
        return
    labels = [stub.index for stub in columns.stubs if stub.axis not in ("point", "serial")]
    for column in columns.readings[:-1]:
        field, name = columns.fields[column.field], column.field
        # Of what is measured anew each time, a blank is an omission.
        if not field.required or field.quantity != "length" or name not in drafts[0].values or name in drafts[1].values:
            continue
        written = [bool(page.roles.grid.text(draft.row, column.index)) for draft in drafts]
        blocks = [[bool(page.grid.text(draft.row, index)) for draft in drafts] for index in labels]
        if sum(written) == 1 or written in blocks:
            for before, draft, is_written in zip(drafts, drafts[1:], written[1:], strict=False):
                if not is_written and name in before.values:
                    draft.values[name] = before.values[name]
            page.findings.note(page.place(columns.head(column)), _FROM_ABOVE.format(label=field.label))


def _require(body: Body, given: set[str]) -> None:
    """One message for a column that is missing, instead of one for each of its cells."""
    columns, sheet, drafts = body.columns, body.columns.sheet, body.drafts
    lacking = [name for name in sheet.required_columns if name not in given]
    if sheet.alternatives and not any(given.issuperset(way) for way in sheet.alternatives):
        begun = max(sheet.alternatives, key=lambda way: len(given.intersection(way)))
        lacking += [name for name in begun if name not in given]
    has_points_across = "point" in drafts[0].columns[0].at and not columns.fields_down
    if sheet.group and sheet.group not in (*given, *lacking) and has_points_across and "side" not in given:
        points = Counter((id(draft.at), draft.point) for draft in drafts)
        lacking += [sheet.group] if max(points.values()) > 1 and len({d.row for d in drafts}) > 1 else []
    if lacking:
        table = columns.table
        columns.page.problem(columns.page.line((table.header or table.body[:1])[-1]), missing_columns(columns, lacking))
        for draft in drafts:
            draft.faulty = True
