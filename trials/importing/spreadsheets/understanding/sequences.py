"""Where a formula looks at the previous row, an empty cell among the readings must stay a gap."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import Any

from standards.engine.text import Text
from trials.importing.spreadsheets.results import SheetRead
from trials.importing.spreadsheets.understanding.drafts import Draft
from trials.importing.spreadsheets.vocabulary import Vocabulary

_MOST_NOTES = 20
_GAP = Text(
    "此读数之前有测点没有读数。本表按前后两点计算，该点将留空，须在录入页补测或删除。",
    "A point before this one has no reading. This sheet compares each point with the one before, so that point is "
    "left empty: take it, or delete it, on the entry sheet.",
)


def keep_gaps(read: SheetRead, vocabulary: Vocabulary, drafts: Sequence[Draft]) -> None:
    """A file that numbers its points has its gaps already. In any other, the empty cells are counted."""
    sheet, keys = vocabulary.sheet, vocabulary.grouping
    series: dict[tuple[Any, ...], list[int]] = defaultdict(list)
    for place, (row, machine) in enumerate(zip(read.rows, read.row_machines, strict=True)):
        condition = row.get("condition", 1) if sheet.per_condition else None
        series[machine and machine.label, condition, row.get(sheet.group or "", 1)].append(place)
    for places in series.values():
        if any(drafts[place].point != read.points[place] for place in places):
            # An empty line between two seed rows only parts them.
            empty = [
                _empty_between(drafts[a], drafts[b])
                if all(read.rows[a].get(key) == read.rows[b].get(key) for key in keys)
                else None
                for a, b in pairwise(places)
            ]
            counts = [count for count in empty if count is not None]
            # So does one after every reading.
            stride = 1 + (min(counts) if len(counts) > 1 else 0)
            steps = (1 if count is None else -(-(count + 1) // stride) for count in empty)
            for place, point in zip(places, accumulate(steps, initial=1), strict=True):
                read.points[place] = point
        latest = 0
        for place in sorted(places, key=read.points.__getitem__):
            if skipped := read.points[place] - latest - 1:
                read.skipped_points[place] = skipped
            latest = read.points[place]
    for place in list(read.skipped_points)[:_MOST_NOTES]:
        page = drafts[place].source.page
        page.findings.note(page.place(drafts[place].cell()), _GAP)


def _empty_between(one: Draft, other: Draft) -> int | None:
    """By their own numbers; or else None, unless they stand in one line with nothing but blanks and dashes between."""
    if one.point is not None and other.point is not None and one.point < other.point:
        return other.point - one.point - 1
    (row, column), (last_row, last_column) = one.cell()[:2], other.cell()[:2]
    page = one.source.page
    if page is not other.source.page or (row, column) >= (last_row, last_column):
        return None
    if column == last_column:
        between = [page.grid.text(at, column) for at in range(row + 1, last_row)]
    elif row == last_row:
        between = [page.grid.text(row, at) for at in range(column + 1, last_column)]
    else:
        return None
    return None if any(sign.isalnum() for text in between for sign in text) else len(between)
