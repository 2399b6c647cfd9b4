"""A narrow list that is printed in parts side by side, to fill its page."""

from dataclasses import replace
from itertools import pairwise

from trials.importing.spreadsheets.grids import Grid, letter
from trials.moving_in.reading.headings import Vocabulary, bare
from trials.moving_in.reading.tables import Page, Table, tables_on

MOST_PARTS = 6


def parts_of(grid: Grid, vocabulary: Vocabulary) -> list[Grid]:
    """Each is a worksheet of its own, so that nothing said of a row reaches its neighbour. Cells keep their places."""
    page = Page(grid)
    tables = tables_on(page, vocabulary, {})
    cuts = {_cuts(table, vocabulary.key) for table in tables}
    if len(cuts) != 1 or not min(cuts):
        return [grid]
    return [_part(grid, range(*ends), tables[0].top) for ends in pairwise([0, *min(cuts), page.width])]


def _cuts(table: Table, key: str) -> tuple[int, ...]:
    """The columns in which the same headings begin again."""
    columns, headings = list(table.headings), list(table.headings.values())
    texts = [bare(heading.text) for heading in headings]
    keys = [index for index, heading in enumerate(headings) if heading.meaning and heading.meaning.field == key]
    if not 1 < len(keys) <= MOST_PARTS:
        return ()
    width = keys[1] - keys[0]
    for first in range(max(keys[0] - width + 1, 0), keys[0] + 1):
        end = first + width * len(keys)
        if texts[first:end] == texts[first : first + width] * len(keys):
            return tuple(columns[first + width : end : width])
    return ()


def _part(grid: Grid, columns: range, top: int) -> Grid:
    rows = []
    for row, cells in enumerate(grid.rows):
        # A title speaks for every part that it stands over.
        kept = {
            column: text
            for column, text in enumerate(cells)
            if text and (row < top or (column < columns.stop and grid.merged_end(row, column)[1] >= columns.start))
        }
        rows.append([kept.get(column, "") for column in range(max(kept, default=-1) + 1)])
    name = f"{grid.name} ({letter(columns[0])}:{letter(columns[-1])})".strip()
    comments = {at: text for at, text in grid.comments.items() if at[1] in columns}
    return replace(grid, name=name, rows=rows, comments=comments)
