"""Values that stand once for a whole table, above it or in a person's choices, and the columns still missing."""

from collections import Counter

from standards.engine.problems import Invalid, quoted
from standards.engine.text import Text
from trials.importing.spreadsheets.understanding.converters import Converters
from trials.importing.spreadsheets.understanding.drafts import Body
from trials.importing.spreadsheets.understanding.explaining import missing_columns
from trials.importing.spreadsheets.vocabulary import GROSS

_FOR_EVERY_ROW = Text("各行的{label}均取“{raw}”。", "“{raw}” is taken as {label} for every row.")


def fill(body: Body, converters: Converters) -> None:
    if not body.drafts:
        return
    table, page, sheet = body.columns.table, body.columns.page, body.columns.sheet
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
    _require(body, given | set(fixed))
    converters.require_used(table, body.fields)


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
