"""Whether the 1 2 3 across the top of a table are passes, points or something else."""

from collections.abc import Sequence

from trials.importing.spreadsheets import words
from trials.importing.spreadsheets.neighbours import Aside
from trials.importing.spreadsheets.understanding.headers import Column, Kind
from trials.importing.spreadsheets.understanding.tables import Table
from trials.importing.spreadsheets.vocabulary import NEUTRAL, Vocabulary


def count_ordinals(table: Table, columns: Sequence[Column]) -> list[Column]:
    """Gives each numbered column its position. Returns the corners that could be read either way."""
    counter = _Counter(table, columns)
    counter.count()
    return counter.unclear


def axis_of_cells(vocabulary: Vocabulary, column: Column) -> str | None:
    """What a stub's cells say that they number: nothing if they are bare numbers, "" if they name no axis."""
    # A row of requirements may come first.
    meaning = next((each for each in map(vocabulary.meaning, column.samples) if each.aside is not Aside.LIMIT), NEUTRAL)
    if meaning.at:
        return "pass" if meaning.at[0][0] == "way" else meaning.at[0][0]
    return "" if meaning.field or meaning.other_stage or meaning.aside or meaning.axes or not column.samples else None


class _Counter:
    def __init__(self, table: Table, columns: Sequence[Column]) -> None:
        self.table, self.all, self.vocabulary, self.sheet = table, columns, table.page.vocabulary, table.page.sheet
        self.unclear: list[Column] = []

    def count(self) -> None:
        numbered = [column for column in self.all if column.kind is Kind.READING and column.ordinals]
        for row in sorted({row for column in numbered for row in column.ordinals}):
            across = [column for column in numbered if row in column.ordinals]
            spanning = {column: self._axis_above(column, row) for column in across}
            by_corner = "" if all(spanning.values()) else self._axis_by_corner(row, across)
            for column in across:
                if axis := spanning[column] or by_corner:
                    column.at[axis] = str(column.ordinals[row]) if axis == "layer" else column.ordinals[row]
                else:
                    column.repeat = column.ordinals[row]

    def _axis_above(self, column: Column, row: int) -> str:
        above = [self.vocabulary.meaning(text).axes for at, text in column.headings.items() if at < row]
        axis = next((axes[-1] for axes in reversed(above) if axes), "")
        return axis if axis in words.AXES and axis not in column.at else ""

    def _axis_by_corner(self, row: int, across: Sequence[Column]) -> str:
        corners = [
            c for c in self.all[: self.all.index(across[0])] if c.kind is Kind.KEY and c.headings and not c.chosen
        ]
        corner = corners[-1] if corners else None
        said = (
            self.vocabulary.meaning(corner.headings.get(row, corner.headings[max(corner.headings)])).axes
            if corner
            else ()
        )
        if corner and said and corner.axis not in said:
            return said[-1]
        if corner and said and said[0] in words.AXES:
            own = axis_of_cells(self.vocabulary, corner)
            if own is not None and own not in said:
                corner.kind, corner.axis = Kind.LABEL, ""
                return said[-1]
            if len(said) == 2:
                corner.axis = own or self._down_the_side(corner, said, len(across))
                return next(axis for axis in said if axis != corner.axis)
        stubs = [column for column in self.all if column.kind in (Kind.KEY, Kind.LABEL)]
        given = {column.axis for column in stubs} | {axis_of_cells(self.vocabulary, column) for column in stubs}
        given |= {*across[0].at, *self.table.context.at}
        axis = next((axis for axis in ("point", self.sheet.group) if axis and axis not in given | {"layer"}), "")
        if corner and _is_bare(across[0].headings[row]) and self._looks_swapped(corner, axis, len(across)):
            self.unclear.append(corner)
        return axis

    def _looks_swapped(self, corner: Column, across: str, width: int) -> bool:
        """Ten passes of three points, where three of ten are asked for, is likelier a corner that names the top."""
        least, group = self.sheet.least, self.sheet.group
        if not least or not least.groups or {corner.axis, across} != {"point", group}:
            return False
        height = len({text for text in corner.samples if _is_bare(text)})
        groups, points = (height, width) if corner.axis == group else (width, height)
        return groups > max(points, 2 * least.groups) and points < least.rows

    def _down_the_side(self, corner: Column, said: tuple[str, ...], width: int) -> str:
        """Which half of a split corner, such as 测点\\行程, names the rows. People write it either way round."""
        unlikely = []
        for corner.axis, across in (said, said[::-1]):
            unlikely.append(self._looks_swapped(corner, across, width))
        if not any(unlikely) and "\\" not in words.fold(corner.heading):
            self.unclear.append(corner)
        return said[unlikely[0]]


def _is_bare(text: str) -> bool:
    return words.ordinal(words.fold(text[:20])) is not None
