"""A form's head that stands at the left of its table, in the same rows."""

from collections.abc import Sequence
from copy import copy
from dataclasses import replace

from trials.importing.spreadsheets import words
from trials.importing.spreadsheets.free_text.judging import concerns_of
from trials.importing.spreadsheets.free_text.subject import Subject
from trials.importing.spreadsheets.roles import Role
from trials.importing.spreadsheets.understanding import captions
from trials.importing.spreadsheets.understanding.captions import Context
from trials.importing.spreadsheets.understanding.lines import Lines, names_particular
from trials.importing.spreadsheets.understanding.page import Page

_MOST_ROWS, _MOST_COLUMNS = 30, 4


def lift_head(page: Page, context: Context) -> Context:
    """Takes such a head out of the page's grid, and gives the context with what it says."""
    for gap in range(1, _MOST_COLUMNS):
        if head := _left_of(page, gap):
            break
    else:
        return context
    rows, alone = page.grid.rows, copy(page)
    alone.grid = replace(page.grid, rows=[head.get(row, []) for row in range(max(head) + 1)])
    page.grid = replace(page.grid, rows=[[""] * gap + c[gap:] if row in head else c for row, c in enumerate(rows)])
    page.roles.claim_rows(Role.NOTE, list(head), 0, gap - 1)
    return captions.read(context, alone, list(head))


def _left_of(page: Page, gap: int) -> dict[int, list[str]]:
    """By row, what stands left of an empty column, if all of it is particulars and the first table is beside it."""
    lines, top = Lines(page), page.grid.rows[:_MOST_ROWS]
    shared = {row: cells for row, cells in enumerate(top) if any(cells[:gap]) and any(cells[gap:]) and not cells[gap]}
    beside = [row for row, cells in shared.items() if sum(map(lines.is_amount, cells[gap:])) > 1]
    if not beside:
        return {}
    first = beside[0]
    while first - 1 in shared:
        first -= 1
    head = {row: cells[:gap] for row, cells in shared.items() if row >= first}
    labels = [_label(page, cells) for cells in head.values()]
    is_first_table = not any(sum(map(lines.is_amount, cells)) > 1 for cells in top[:first])
    is_head = len(head) > 1 and all(labels) and len(set(labels)) == len(labels)
    return head if is_head and is_first_table else {}


def _label(page: Page, cells: Sequence[str]) -> str:
    """That of the one particular in the cells, unless its value may bear on the readings."""
    pairs = list(captions.pairs(cells))
    if len(pairs) != 1 or page.vocabulary.meaning(pairs[0].label).field:
        return ""
    label, value, _column = pairs[0]
    is_known = names_particular(label) or words.MACHINE_NUMBER.fullmatch(words.name(label))
    return label if is_known and not concerns_of(f"{label}：{value}", Subject(page.sheet, page.sheet.columns)) else ""
