"""What a person can say about a list, each as one step that can be undone."""

import re
import unicodedata

from django.utils.translation import gettext as _

from standards.engine.problems import quoted
from stations.errors import BadInput
from stations.printable import require_text
from trials.importing.imports import stale
from trials.importing.spreadsheets.grids import Grid, column_of, letter
from trials.moving_in.imports import Step
from trials.moving_in.previews import Preview
from trials.moving_in.reading.plans import EMPTY, HEADINGS, IGNORE, LEAVE_OUT, READ, Plan, Question

LONGEST_TYPED, MOST_MARKED = 400, 5000
# One laboratory has calibrated many instruments; a code or a date is each row's own.
TYPED_FOR_ALL = ("no issuer",)
_RANGE = re.compile(r"([A-Z]{0,3})([1-9]\d{0,5})?(?:[:-]([A-Z]{0,3})([1-9]\d{0,5})?)?")


def _alike(plan: Plan, question: Question) -> list[Question]:
    return [other for other in plan.questions.values() if other.kind == question.kind]


def answered(preview: Preview, question_id: str, answer: str, *, for_all: bool = False) -> Step:
    """With `for_all`, every open question of its kind that has this answer gets it."""
    question = _question(preview, question_id)
    if answer not in question.answers:
        raise BadInput([("answer", _("Choose one of: %(choices)s.") % {"choices": ", ".join(question.answers)})])
    asked = [one for one in (_alike(preview.plan, question) if for_all else [question]) if answer in one.answers]
    if answer == LEAVE_OUT:
        spots = [spot for one in asked for spot in one.spots]
        choices = {f"{name}!{row + 1}": IGNORE for name, area in spots for row in range(area.top, area.bottom + 1)}
    elif answer == EMPTY:
        choices = {one.cell.key: "" for one in asked if one.cell}
    else:
        choices = {one.id: answer for one in asked}
    return _step(asked, question.answers[answer], choices)


def retyped(preview: Preview, question_id: str, text: str, *, for_all: bool = False) -> Step:
    question = _question(preview, question_id)
    if not question.cell:
        raise BadInput([("text", _("Choose one of: %(choices)s.") % {"choices": ", ".join(question.answers)})])
    text = require_text("text", text, required=False, longest=LONGEST_TYPED)
    asked = _alike(preview.plan, question) if for_all and question.kind in TYPED_FOR_ALL else [question]
    return _step(asked, f"“{quoted(text)}”", {one.cell.key: text for one in asked if one.cell})


def marked(preview: Preview, worksheet: str, cells: str, meaning: str) -> Step:
    """`cells` is C, 7, C7, a range of one of these, or empty for the whole worksheet."""
    grid = next((grid for grid in preview.grids if grid.name == worksheet), None)
    if grid is None:
        raise BadInput([("worksheet", _("The file has no such worksheet."))])
    cells = "".join(unicodedata.normalize("NFKC", cells).upper().split())
    places = _places(grid, cells) if cells else [""]
    labels = {IGNORE: _("Leave out"), READ: _("Read as it stands")}
    if places and places[0].isalpha():
        labels |= {name: str(column.label) for name, column in preview.plan.vocabulary.columns.items()}
    elif places and places[0].isdigit():
        labels[HEADINGS] = _("The headings")
    if not 0 < len(places) <= MOST_MARKED or meaning not in labels:
        raise BadInput([("range", _("Point at cells, rows or columns, and say what they hold."))])
    choices = {f"{worksheet}!{place}": meaning for place in places}
    column = preview.plan.vocabulary.columns.get(meaning)
    if column and not column.is_repeatable:
        earlier = (key for key, value in preview.plan.choices.items() if value == meaning)
        choices = {key: IGNORE for key in earlier if re.fullmatch(f"{re.escape(worksheet)}![A-Z]+", key)} | choices
    return {"place": f"{worksheet} {cells}".strip(), "question": "", "said": labels[meaning], "choices": choices}


def _places(grid: Grid, cells: str) -> list[str]:
    if not (match := _RANGE.fullmatch(cells)):
        return []
    left, top, right, bottom = match[1], match[2], match[3] or match[1], match[4] or match[2]
    if not (left or top) or (bool(left), bool(top)) != (bool(right), bool(bottom)):
        return []
    width = max(map(len, grid.rows))
    columns = _between(column_of(left), column_of(right), width) if left else None
    rows = _between(int(top) - 1, int(bottom) - 1, len(grid.rows)) if top else None
    # The preview names a row as A4:O4.
    if rows is not None and columns == range(width):
        columns = None
    if rows is None or columns is None:
        return [*map(letter, columns or ()), *(str(row + 1) for row in rows or ())]
    return [f"{letter(column)}{row + 1}" for row in rows for column in columns if grid.text(row, column)]


def _between(one: int, other: int, count: int) -> range:
    return range(min(one, other), min(max(one, other) + 1, count))


def _question(preview: Preview, question_id: str) -> Question:
    if question_id not in preview.plan.questions:
        raise stale()
    return preview.plan.questions[question_id]


def _step(asked: list[Question], said: str, choices: dict[str, str]) -> Step:
    spots = [spot for question in asked for spot in question.spots]
    place = spots[0].name + (f" … ({len(spots)})" if len(spots) > 1 else "")
    return {"place": place, "question": asked[0].message, "said": said, "choices": choices}
