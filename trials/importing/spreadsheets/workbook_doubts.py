"""What must be put to a person before an inspection's own workbook is read, and what their answers leave out."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import groupby

from standards.engine.problems import quoted
from standards.engine.text import Text
from trials.importing.spreadsheets.choices import IGNORE, READ, Choices, area_named, on_worksheet
from trials.importing.spreadsheets.findings import Answer, Doubt, Findings, Spot
from trials.importing.spreadsheets.grids import Area, Cell, Grid, letter

_ANSWERS = {IGNORE: Text("不导入", "Leave it out"), READ: Text("照原样读取", "Read it as it stands")}
_MESSAGES = {
    "struck": Text("“{raw}”带有删除线。", "“{raw}” is struck through."),
    "masked": Text("“{raw}”被单元格格式隐藏。", "“{raw}” is hidden by its cell's format."),
    "uncalculated": Text(
        "公式“{raw}”没有保存计算结果。请用 Excel 或 WPS 打开后再保存。",
        "The formula “{raw}” was saved without its result. Open the file in Excel or WPS and save it again.",
    ),
    "blanks": Text("“{raw}”是公式由空单元格算出的。", "“{raw}” is a formula's result over empty cells."),
    "summary": Text("“{raw}”是由本列其他读数算出的。", "“{raw}” is worked out from other readings in its column."),
    "comment": Text("此单元格有批注“{raw}”。", "This cell has the comment “{raw}”."),
}
_HIDDEN = Text("此处有内容，但已被隐藏或筛选掉。", "This is filled in, but hidden or filtered out.")
_ADDED_COLUMN = Text(
    "此列是后加的，其中的“{raw}”等内容无法导入。",
    "This column was added, and what it holds, such as “{raw}”, cannot be imported.",
)
_ADDED_WORKSHEET = Text(
    "此工作表是后加的，或表头上方的隐藏行已被改动，其内容无法导入。",
    "This worksheet was added, or the hidden row above its headings was changed. What it holds cannot be imported.",
)


class Screen:
    """Of one worksheet. Its doubts are settled by the same choices as those of any other file."""

    def __init__(self, grid: Grid, choices: Choices, findings: Findings) -> None:
        self.grid, self.findings = grid, findings
        self.whole = choices.worksheets.get(grid.name)
        self.rows, self.columns = on_worksheet(choices.rows, grid.name), on_worksheet(choices.columns, grid.name)
        named = on_worksheet(choices.cells, grid.name).items()
        self.areas = [(area, choice) for name, choice in named if (area := area_named(name))]

    def added_worksheet(self) -> None:
        if self.whole != IGNORE:
            self._about_worksheet("worksheet", _ADDED_WORKSHEET, (IGNORE,))

    def is_read(self) -> bool:
        return self.whole != IGNORE

    def left_out(self, rows: Iterable[int]) -> set[Cell]:
        if IGNORE not in (*self.rows.values(), *self.columns.values(), *(choice for _area, choice in self.areas)):
            return set()
        filled = ((row, column) for row in rows for column in range(len(self.grid.rows[row])))
        return {cell for cell in filled if self._choice(cell) == IGNORE}

    def added_columns(self, rows: Iterable[int], known: Collection[int]) -> None:
        first: dict[int, Cell] = {}
        for row in rows:
            for column, text in enumerate(self.grid.rows[row]):
                if text and column not in known and column not in first and self._choice((row, column)) != IGNORE:
                    first[column] = row, column
        for column, cell in first.items():
            message = _ADDED_COLUMN.format(raw=quoted(self.grid.text(*cell)))
            self._about_column("column", column, cell[0], message, (IGNORE,))

    def marks(self, rows: Sequence[int], columns: Collection[int]) -> None:
        """`rows` hold values, and `columns` are those that are read."""
        grid = self.grid
        if rows and grid.hidden and not self.whole:
            self._about_worksheet("hidden", _HIDDEN, (READ, IGNORE))
        for column in sorted(grid.hidden_columns.intersection(columns)):
            if (row := next((row for row in rows if self._is_open((row, column))), None)) is not None:
                self._about_column("hidden", column, row, _HIDDEN, (READ, IGNORE))
        hidden = (row for row in rows if row in grid.hidden_rows and any(self._is_open((row, c)) for c in columns))
        if areas := [Area(top, min(columns), bottom, max(columns)) for top, bottom in _runs(hidden)]:
            self._about_cells("hidden", grid.place(areas[0].top), _HIDDEN, areas, (READ, IGNORE))
        wanted = set(rows)
        for cell in sorted({*grid.struck, *grid.masked, *grid.formulas, *grid.comments}):
            if cell[0] in wanted and (cell[1] in columns or cell in grid.comments) and (kind := self._mark(cell)):
                self._about_mark(kind, cell, max(columns))

    def _mark(self, cell: Cell) -> str:
        grid, choice, formula = self.grid, self._choice(cell), self.grid.formulas.get(cell)
        if formula and not formula.is_calculated and choice != IGNORE:
            return "uncalculated"
        signs = {
            "struck": cell in grid.struck,
            "masked": cell in grid.masked,
            "blanks": formula and formula.blanks,
            "summary": formula and formula.aggregate and all(a.left == a.right == cell[1] for a in formula.areas),
            "comment": cell in grid.comments,
        }
        return "" if choice else next((kind for kind, is_there in signs.items() if is_there), "")

    def _about_mark(self, kind: str, cell: Cell, last_column: int) -> None:
        grid, (row, column) = self.grid, cell
        message = _MESSAGES[kind].format(raw=quoted(grid.comments[cell] if kind == "comment" else grid.text(*cell)))
        order = {"uncalculated": (IGNORE,), "comment": (READ, IGNORE)}.get(kind, (IGNORE, READ))
        # A row that is struck out from end to end is one question.
        is_whole = kind == "struck" and (row, 0) in grid.struck
        area = Area(row, 0, row, last_column) if is_whole else Area(*cell, *cell)
        self._about_cells(kind, grid.place(row, None if is_whole else column), message, [area], order)

    def _is_open(self, cell: Cell) -> bool:
        return bool(self.grid.text(*cell)) and not self._choice(cell)

    def _choice(self, cell: Cell) -> str:
        row, column = cell
        given = [choice for a, choice in self.areas if a.top <= row <= a.bottom and a.left <= column <= a.right]
        given += [self.rows.get(str(row + 1), ""), self.columns.get(letter(column), "")]
        return next((choice for choice in (IGNORE, READ) if choice in given), "")

    def _about_cells(self, kind: str, place: Text, message: Text, areas: list[Area], order: Sequence[str]) -> None:
        spots = [Spot(self.grid.name, area) for area in areas]
        self._ask(kind, place, message, spots, "cells", [spot.name for spot in spots], order)

    def _about_column(self, kind: str, column: int, row: int, message: Text, order: Sequence[str]) -> None:
        spot = Spot(self.grid.name, Area(row, column, len(self.grid.rows) - 1, column))
        key = f"{self.grid.name}!{letter(column)}"
        self._ask(kind, self.grid.place(None, column), message, [spot], "columns", [key], order)

    def _about_worksheet(self, kind: str, message: Text, order: Sequence[str]) -> None:
        spot = Spot(self.grid.name, Area(0, 0, len(self.grid.rows) - 1, max(map(len, self.grid.rows)) - 1))
        self._ask(kind, self.grid.place(), message, [spot], "worksheets", [self.grid.name], order)

    def _ask(
        self,
        kind: str,
        place: Text,
        message: Text,
        spots: list[Spot],
        option: str,
        keys: list[str],
        order: Sequence[str],
    ) -> None:
        answers = [Answer(_ANSWERS[choice], {option: dict.fromkeys(keys, choice)}) for choice in order]
        self.findings.doubt(Doubt(kind, place, message, spots, answers))


def _runs(rows: Iterable[int]) -> Iterator[tuple[int, int]]:
    for _offset, run in groupby(enumerate(rows), lambda pair: pair[1] - pair[0]):
        numbers = [row for _index, row in run]
        yield numbers[0], numbers[-1]
