"""Readings whose shape in the grid shows that they were not measured one by one."""

from standards.engine.text import Text
from trials.importing.spreadsheets.choices import IGNORE, READ
from trials.importing.spreadsheets.understanding.derived import is_running_total
from trials.importing.spreadsheets.understanding.drafts import Body, Draft, areas_of

_SPANS = Text(
    "“{raw}”是跨几个测点的合并单元格，可能是合在一起测的。",
    "“{raw}” is merged over several points, which may have been measured together.",
)
_FROM_OTHERS = Text(
    "“{raw}”是用公式由别的读数算出的，不是实测值。",
    "“{raw}” is worked out from other readings by a formula, not measured.",
)
_RUNNING = Text(
    "{label}从“{raw}”起逐行递增，像是累计数，而不是每一行各自的数。",
    "From “{raw}” on, {label} grows row by row, like a running total and not each row's own figure.",
)


def check(body: Body) -> None:
    grid = body.columns.page.grid
    if grid.merges or grid.formulas:
        owners = {at: draft for draft in body.drafts[:5000] for at in draft.cells()}
        _question_merged(body, owners)
        _question_formulas(body, owners)
    _question_running_totals(body)


def _ask(kind: str, message: Text, drafts: list[Draft], name: str, **parts: object) -> None:
    page, areas = drafts[0].source.page, [draft.cell(name) for draft in drafts]
    if not page.is_settled(*areas[0][:2]):
        page.doubt(kind, areas, message, page.for_cells(areas_of(drafts), IGNORE), page.for_cells(areas, READ), **parts)


def _question_merged(body: Body, owners: dict[tuple[int, int], Draft]) -> None:
    """With other fields beside it, a merged value holds for each of its rows. Alone, it is one reading for several."""
    columns, grid = body.columns, body.columns.page.grid
    for (top, left), (bottom, right) in grid.merges.items() if len(body.fields) == 1 else ():
        if (draft := owners.get((top, left))) is None:
            continue
        covers_points = any(
            grid.text(row, c.index) for row in range(top + 1, min(bottom + 1, len(grid.rows))) for c in columns.stubs
        )
        covers_series = any(left < c.index <= right and c.at != draft.columns[0].at for c in columns.readings)
        if covers_points or covers_series:
            _ask("merged", _SPANS, [draft], next(iter(body.fields)))


def _question_formulas(body: Body, owners: dict[tuple[int, int], Draft]) -> None:
    for at, formula in body.columns.page.grid.formulas.items():
        if (draft := owners.get(at)) is None:
            continue
        name = next((name for name in draft.values if draft.cell(name)[:2] == at), "")
        corners = (corner for area in formula.areas for corner in (area[:2], area[2:]))
        sources = (corner for corner in corners if (other := owners.get(corner)) and other.cell(name)[:2] == corner)
        others = {corner for corner in sources if owners[corner] is not draft}
        # From one other cell it may be an offset that was measured. From two it fills a gap.
        if name and body.columns.fields[name].numeric and len(others) > 1:
            _ask("derived", _FROM_OTHERS, [draft], name)


def _question_running_totals(body: Body) -> None:
    is_daily = body.columns.sheet.log and any("date" in draft.values for draft in body.drafts[:1])
    for name, field in body.columns.sheet.columns.items():
        # A counter or a stopwatch that was not reset.
        if not (is_daily or (field.type == "duration" and not body.columns.sheet.log)):
            continue
        numbers = [draft.values.get(name) for draft in body.drafts]
        # Some fields, such as the hours run until a failure, are meant to grow.
        is_meant = any("累计" in text for text in (field.label.zh, *field.aliases))
        if (
            field.numeric
            and field.required
            and not field.choices
            and not is_meant
            and not body.columns.sheet.may_be_empty
        ):
            figures = [float(number) for number in numbers if number is not None and not isinstance(number, str)]
            if len(figures) == len(numbers) and is_running_total(figures):
                _ask("running", _RUNNING, body.drafts, name, label=field.label)
