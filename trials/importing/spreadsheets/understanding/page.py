"""One worksheet while it is read: its cells, what a person chose for them, and the account of their roles."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from standards.engine.problems import quoted
from standards.engine.text import Text
from trials.importing.spreadsheets import words
from trials.importing.spreadsheets.choices import (
    IGNORE,
    READ,
    Choices,
    area_named,
    column_index,
    name_of,
    on_worksheet,
    position,
)
from trials.importing.spreadsheets.findings import Answer, Doubt, Findings, Spot
from trials.importing.spreadsheets.grids import MAX_COLUMNS, Area, Grid, letter
from trials.importing.spreadsheets.roles import Role, Roles, runs
from trials.importing.spreadsheets.vocabulary import Meaning, Vocabulary

LEAVE_OUT = Text("不导入", "Leave it out")
AS_IT_STANDS = Text("照原样读取", "Read it as it stands")


class Page:
    def __init__(
        self, grid: Grid, vocabulary: Vocabulary, choices: Choices, findings: Findings, *, is_alone: bool = True
    ) -> None:
        self.vocabulary, self.sheet, self.choices, self.findings = vocabulary, vocabulary.sheet, choices, findings
        self.name, self.roles, self.is_alone = grid.name, Roles(grid), is_alone
        self._prefix = "" if is_alone else f"{grid.name}!"
        self.columns = {column_index(key): role for key, role in on_worksheet(choices.columns, grid.name).items()}
        self.rows = {int(key) - 1: role for key, role in on_worksheet(choices.rows, grid.name).items()}
        self.chosen_at = position(choices.worksheets.get(grid.name, ""))
        cells = [(area_named(key), role) for key, role in on_worksheet(choices.cells, grid.name).items()]
        self._accepted = [area for area, role in cells if area and role == READ]
        self._left_out = [area for area, role in cells if area and role == IGNORE]
        self.leaves_out = bool(self._left_out) or IGNORE in (*self.rows.values(), *self.columns.values())
        self.grid = _without(grid, self._left_out)
        # The rows that are in no table: titles, the fields of a head, notes, signatures.
        self.captions: list[int] = []
        self._doubted: list[Area] = []

    def is_settled(self, row: int, column: int) -> bool:
        """Whether a person has said that the cell is to be taken as it stands."""
        return READ in (self.rows.get(row), self.columns.get(column)) or _covers(self._accepted, row, column)

    def is_left_out(self, row: int, column: int) -> bool:
        return IGNORE in (self.rows.get(row), self.columns.get(column)) or _covers(self._left_out, row, column)

    def label(self, text: str) -> Meaning:
        """What a row's label means. There the sheet's own name, such as 漆膜附着力, stands for its one field."""
        meaning = self.vocabulary.meaning(text.rstrip(":：") or text)
        is_sheet = (
            not (meaning.field or meaning.unknown) and words.name(re.sub(r"[(（].*", "", text)) in self.vocabulary.label
        )
        return replace(meaning, field=self.vocabulary.implied_field()) if is_sheet else meaning

    def line(self, row: int) -> Area:
        return Area(row, 0, row, max(len(self.roles.grid.rows[row]) - 1, 0))

    def whole(self) -> Area:
        return Area(0, 0, len(self.grid.rows) - 1, MAX_COLUMNS)

    def spots(self, areas: Iterable[Area]) -> tuple[Spot, ...]:
        return tuple(Spot(self.name, area) for area in areas)

    def place(self, area: Area) -> Text:
        return self.grid.place(area.top, area.left if area.left == area.right else None)

    def quote(self, area: Area) -> str:
        cells = self.grid.rows[area.top] if area.top < len(self.grid.rows) else []
        return quoted(" ".join(filter(None, cells[area.left : area.right + 1])))

    def problem(self, area: Area, message: Text) -> None:
        self._doubted.append(area)
        self.findings.problem(self.place(area), message, self.spots([area]))

    def doubt(self, kind: str, areas: Sequence[Area], message: Text, *answers: Answer, **parts: object) -> None:
        """`{raw}` in the message is the text of the first area, unless it is given."""
        self._doubted += areas
        message = message.format(**{"raw": self.quote(areas[0])} | parts)
        self.findings.doubt(Doubt(kind, self.place(areas[0]), message, self.spots(areas), answers))

    def for_cells(self, areas: Iterable[Area], role: str, label: Text | None = None) -> Answer:
        return self._answer("cells", map(name_of, areas), role, label)

    def for_rows(self, rows: Iterable[int], role: str, label: Text | None = None) -> Answer:
        return self._answer("rows", (str(row + 1) for row in rows), role, label)

    def for_columns(self, columns: Iterable[int], role: str, label: Text | None = None) -> Answer:
        return self._answer("columns", map(letter, columns), role, label)

    def claim_choices(self) -> None:
        for area in self._left_out:
            self.roles.claim(Role.LEFT_OUT, area)
        left_out = sorted(row for row, role in self.rows.items() if role == IGNORE)
        self.roles.claim_rows(Role.LEFT_OUT, left_out, 0, MAX_COLUMNS)
        for row in left_out:
            if row < len(self.grid.rows):
                self.findings.skip(self.grid, row, Text("已指定跳过", "Skipped by choice"))

    def claim_doubts(self) -> None:
        for area in self._doubted:
            self.roles.claim(Role.DOUBTFUL, area)

    def _answer(self, option: str, keys: Iterable[str], role: str, label: Text | None) -> Answer:
        label = label or (LEAVE_OUT if role == IGNORE else AS_IT_STANDS)
        return Answer(label, {option: {self._prefix + key: role for key in keys}})


def cell(row: int, column: int) -> Area:
    return Area(row, column, row, column)


def down(rows: Iterable[int], column: int) -> list[Area]:
    return [Area(top, column, bottom, column) for top, bottom in runs(rows)]


def _covers(areas: Iterable[Area], row: int, column: int) -> bool:
    return any(area.top <= row <= area.bottom and area.left <= column <= area.right for area in areas)


def _without(grid: Grid, areas: Sequence[Area]) -> Grid:
    """A figure that is left out becomes a dash, so that its table keeps its shape."""
    rows = list(grid.rows) if areas else grid.rows
    for area in areas:
        for row in range(area.top, min(area.bottom + 1, len(rows))):
            cells = rows[row] = list(rows[row])
            for column in range(area.left, min(area.right + 1, len(cells))):
                cells[column] = "—" if words.is_figure(cells[column]) else ""
            while cells and not cells[-1]:
                cells.pop()
    return replace(grid, rows=rows)
