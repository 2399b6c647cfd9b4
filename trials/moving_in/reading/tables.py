"""Finding the tables on a worksheet: their headings, and what each column holds."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import takewhile
from typing import NamedTuple

from trials.importing.spreadsheets.grids import Cell, Grid, letter
from trials.moving_in.reading.headings import Meaning, Vocabulary
from trials.moving_in.reading.plans import HEADINGS, IGNORE, READ

MOST_HEADING_ROWS = 3
# Merges that cover more than this are formatting, such as a whole column's.
_MOST_COVERED = 200_000
# A row with a telephone number holds no headings, though it may say 企业 and 经理.
_PHONE = re.compile(r"1\d{10}|0\d{2,3}-\d{7,8}")


class Page:
    """A worksheet in which a merged cell's text stands in all its cells."""

    def __init__(self, grid: Grid) -> None:
        self.grid, self.height, self.width = grid, len(grid.rows), max(map(len, grid.rows))
        self._origins: dict[Cell, Cell] = {}
        for (top, left), (bottom, right) in grid.merges.items():
            rows, columns = range(top, min(bottom + 1, self.height)), range(left, min(right + 1, self.width))
            if len(self._origins) + len(rows) * len(columns) <= _MOST_COVERED:
                self._origins |= {(row, column): (top, left) for row in rows for column in columns}

    def origin(self, row: int, column: int) -> Cell:
        return (row, column) if self.grid.text(row, column) else self._origins.get((row, column), (row, column))

    def text(self, row: int, column: int) -> str:
        return self.grid.text(*self.origin(row, column))

    def filled(self, row: int) -> list[int]:
        return [column for column, text in enumerate(self.grid.rows[row]) if text]


class Heading(NamedTuple):
    text: str
    meaning: Meaning | None


@dataclass
class Table:
    # The first row of its headings, and the first below them.
    top: int
    start: int
    headings: Mapping[int, Heading]

    @property
    def fields(self) -> set[str]:
        return {heading.meaning.field for heading in self.headings.values() if heading.meaning}


def tables_on(page: Page, vocabulary: Vocabulary, choices: Mapping[str, str]) -> list[Table]:
    """From top to bottom. Headings that are repeated for a new page begin a table too."""
    found = list(_tables(page, vocabulary, choices, least=2))
    # A list of names alone.
    found = found or list(_tables(page, vocabulary, choices, least=1))[:1]
    chosen = (choices.get(f"{page.grid.name}!{letter(column)}") for column in range(page.width))
    if not found and any(choice in vocabulary.columns for choice in chosen):
        return [Table(0, 0, {})]
    return found


def _tables(page: Page, vocabulary: Vocabulary, choices: Mapping[str, str], least: int) -> Iterator[Table]:
    row = 0
    while row < page.height:
        choice = choices.get(f"{page.grid.name}!{row + 1}")
        table = _best(page, vocabulary, row) if choice not in (IGNORE, READ) else None
        if choice == HEADINGS:
            table = table or Table(row, row + 1, _headings(page, vocabulary, row, row))
        if table and (choice == HEADINGS or (vocabulary.key in table.fields and len(table.fields) >= least)):
            yield table
            row = table.start
        else:
            row += 1


def _best(page: Page, vocabulary: Vocabulary, top: int) -> Table | None:
    """Headings that begin in this row, and take in as many rows as make more of them known."""
    if not any(vocabulary.meaning("", page.grid.text(top, column)) for column in page.filled(top)):
        return None
    if any(map(_PHONE.fullmatch, page.grid.rows[top])) or _is_title(page, vocabulary, top):
        return None
    lowest = max(page.grid.merged_end(top, column)[0] for column in page.filled(top))
    # A line alone below the headings, such as 一、授权签字人, heads a part of the list.
    bottoms = takewhile(
        lambda row: row <= lowest or len(page.filled(row)) != 1, range(top, min(top + MOST_HEADING_ROWS, page.height))
    )
    tables = [Table(top, bottom + 1, _headings(page, vocabulary, top, bottom)) for bottom in bottoms]
    return max(tables, key=lambda table: (len(table.fields), table.start == lowest + 1))


def _is_title(page: Page, vocabulary: Vocabulary, row: int) -> bool:
    """One cell across all the headings is their title, though it may read like one, as 生产厂家及机型 does."""
    below = page.filled(row + 1) if row + 1 < page.height else []
    if len(below) < 2 or page.origin(row, below[0]) != page.origin(row, below[-1]):
        return False
    meanings = (vocabulary.meaning("", page.grid.text(row + 1, column)) for column in below)
    return any(meaning and meaning.field == vocabulary.key for meaning in meanings)


def _headings(page: Page, vocabulary: Vocabulary, top: int, bottom: int) -> dict[int, Heading]:
    found, above = {}, ""
    for column in range(page.width):
        texts = list(dict.fromkeys(filter(None, (page.text(row, column) for row in range(top, bottom + 1)))))
        if page.text(top, column):
            above = texts[0] if len(texts) > 1 else ""
        elif texts and above and not page.grid.merges:
            # A text file has no merged cells: an upper heading stands over the first of its columns only.
            texts.insert(0, above)
        if texts and page.origin(bottom, column)[1] == column:
            found[column] = Heading(
                " ".join(" ".join(texts).split()), vocabulary.meaning("".join(texts[:-1]), texts[-1])
            )
    return found
