"""A row of the record while it is being put together, and what was read out of one table."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from trials.importing.spreadsheets import values
from trials.importing.spreadsheets.grids import Area
from trials.importing.spreadsheets.understanding.columns import Columns
from trials.importing.spreadsheets.understanding.headers import Column
from trials.importing.spreadsheets.understanding.page import cell, down
from trials.importing.spreadsheets.understanding.stubs import Stub


@dataclass(slots=True, eq=False)
class Draft:
    source: Columns
    row: int
    # The columns that its readings come from.
    columns: Sequence[Column]
    stub: Stub
    # Its machine, condition, pass and so on. The drafts of one table that agree in these share the dictionary.
    at: dict[str, Any]
    point: int | None
    values: dict[str, Any]
    # One of its cells has been refused already.
    faulty: bool = False
    # Where the fields run down: the row of each.
    rows: dict[str, int] | None = None

    def cell(self, name: str = "") -> Area:
        column = next((column for column in self.columns if column.field == name), self.columns[0])
        return cell((self.rows or {}).get(name, self.row), column.index)

    def cells(self) -> list[tuple[int, int]]:
        return [(row, column.index) for row in (self.rows or {"": self.row}).values() for column in self.columns]


@dataclass(eq=False)
class Body:
    columns: Columns
    drafts: list[Draft] = field(default_factory=list)
    fields: set[str] = field(default_factory=set)
    # By column, or by field where the fields run down.
    converters: dict[Column | str, values.Converter] = field(default_factory=dict)
    # The parts of rows that hold means and the like.
    summaries: list[Area] = field(default_factory=list)
    # Where the fields run down: whether a row of other figures stands among them.
    has_other_rows: bool = False


def areas_of(drafts: Iterable[Draft]) -> list[Area]:
    rows: dict[int, set[int]] = {}
    for draft in drafts:
        for row, column in draft.cells():
            rows.setdefault(column, set()).add(row)
    return [area for column, own in rows.items() for area in down(sorted(own), column)]
