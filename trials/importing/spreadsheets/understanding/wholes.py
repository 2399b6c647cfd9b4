"""A column that is not read, but with the readings beside it makes up a whole: their total, or the rest of it."""

from standards.engine.problems import quoted
from standards.engine.text import Text
from trials.importing.spreadsheets.choices import READ
from trials.importing.spreadsheets.neighbours import Aside
from trials.importing.spreadsheets.understanding import derived
from trials.importing.spreadsheets.understanding.drafts import Body
from trials.importing.spreadsheets.understanding.headers import Kind
from trials.importing.spreadsheets.understanding.page import cell

_MOST_COMPARED = 200
_UNEQUAL = Text(
    "“{heading}”是“{raw}”，与本行的读数加不起来，而其他各行都相符。可能有一个数抄错了。",
    "“{heading}” is “{raw}”, which does not add up with this row's readings, as the other rows do. "
    "A figure may be mistyped.",
)


def check(body: Body) -> None:
    """What adds up in most rows should do so in all."""
    page, readings = body.columns.page, body.columns.readings
    are_parts = 1 < len(readings) == len(body.fields) and body.fields <= set(page.vocabulary.masses)
    if body.columns.fields_down or not are_parts:
        return
    for column in (c for c in body.columns.all if c.kind is Kind.COMPUTED or c.aside is Aside.QUANTITY):
        adds_up = {}
        for row in (draft.row for draft in body.drafts[:_MOST_COMPARED]):
            line = derived.line_of([page.grid.text(row, each.index) for each in (column, *readings)])
            if len(line) > len(readings):
                *parts, whole = sorted(line.values())
                slack = sum(figure.step for figure in line.values()) * 0.51
                adds_up[row] = abs(sum(part.value for part in parts) - whole.value) <= slack
        unequal = [row for row, is_equal in adds_up.items() if not is_equal]
        areas = [cell(row, column.index) for row in unequal if not page.is_settled(row, column.index)]
        if areas and len(adds_up) > 2 * len(unequal):
            page.doubt("summary", areas, _UNEQUAL, page.for_cells(areas, READ), heading=quoted(column.heading))
