"""A form's head that stands beside its table, in the same rows."""

from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from itertools import chain

from trials.importing.spreadsheets import words
from trials.importing.spreadsheets.free_text.judging import concerns_of
from trials.importing.spreadsheets.free_text.subject import Subject
from trials.importing.spreadsheets.roles import Role, runs
from trials.importing.spreadsheets.understanding import captions
from trials.importing.spreadsheets.understanding.captions import Context
from trials.importing.spreadsheets.understanding.lines import Lines, indent, names_particular
from trials.importing.spreadsheets.understanding.page import Page

_MOST_ROWS, _MOST_COLUMNS = 30, 4


def lift_head(page: Page, context: Context) -> Context:
    """Takes such a head out of the page's grid, and gives the context with what it says."""
    heads = chain((_left_of(page, gap) for gap in range(1, _MOST_COLUMNS)), [_right_of(page)])
    if not (head := next(filter(None, heads), None)):
        return context
    rows, alone = list(page.grid.rows), copy(page)
    alone.grid = replace(page.grid, rows=[head.get(row, []) for row in range(max(head) + 1)])
    for row, cells in head.items():
        rows[row] = ["" if index < len(cells) and cells[index] else text for index, text in enumerate(rows[row])]
        while rows[row] and not rows[row][-1]:
            rows[row].pop()
        page.roles.claim_rows(Role.NOTE, [row], indent(cells), len(cells) - 1)
    page.grid = replace(page.grid, rows=rows)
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


def _right_of(page: Page) -> dict[int, list[str]]:
    """The same of the last two columns, if each line there is a label and its value, after at most one title."""
    lines, top = Lines(page), page.grid.rows[:_MOST_ROWS]
    beside = [cells for cells in top if len(cells) > 4 and not cells[-3] and sum(map(lines.is_amount, cells[:-3])) > 1]
    if not beside:
        return {}
    left = len(beside[0]) - 2
    rows = [row for row, cells in enumerate(top) if len(cells) > left and not cells[left - 1]]
    first, last = next(run for run in runs(rows) if run[1] >= top.index(beside[0]))
    said = {row: top[row][left:] for row in range(first, last + 1)}
    pairs = list(said.values())[len(said[first]) == 1 :]
    labels = {pair[0] for pair in pairs if len(pair) == 2 and pair[0]}
    meanings = [page.label(cells[0]) for cells in said.values()]
    if len(labels) < max(len(pairs), 2) or any(m.field or m.computed or m.at or m.other_stage for m in meanings):
        return {}
    subject = Subject(page.sheet, page.sheet.columns)
    is_head = 2 * sum(names_particular(label) or bool(page.label(label).aside) for label in labels) > len(labels)
    is_harmless = not any(concerns_of("：".join(cells), subject) for cells in said.values())
    return {row: [""] * left + cells for row, cells in said.items()} if is_head and is_harmless else {}


def _label(page: Page, cells: Sequence[str]) -> str:
    """That of the one particular in the cells, unless its value may bear on the readings."""
    pairs = list(captions.pairs(cells))
    if len(pairs) != 1 or page.vocabulary.meaning(pairs[0].label).field:
        return ""
    label, value, _column = pairs[0]
    is_known = names_particular(label) or words.MACHINE_NUMBER.fullmatch(words.name(label))
    return label if is_known and not concerns_of(f"{label}：{value}", Subject(page.sheet, page.sheet.columns)) else ""
