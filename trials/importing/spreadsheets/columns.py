"""What each column of a table holds, from the headings stacked above it."""

import dataclasses
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from itertools import takewhile

from standards.engine.problems import quoted
from standards.engine.text import Text
from trials.importing.spreadsheets import signs, values, words
from trials.importing.spreadsheets.findings import IGNORE, Choices, Findings
from trials.importing.spreadsheets.grids import letter
from trials.importing.spreadsheets.layout import Table, indent, is_figure, is_reading
from trials.importing.spreadsheets.vocabulary import NEUTRAL, Meaning, Vocabulary

# Rows that are looked at to tell what kind of cells a column has.
_SAMPLE_ROWS = 60
_REMARKS = re.compile(f"{words.NOTE.pattern}|{words.SIGNATURE.pattern}|comments?")
# Such as 2, 2#, T2, Ⅱ, 二 or B.
_NUMBERED = re.compile(r"\D{0,12}(?:\d{1,2}|[Ⅰ-Ⅻ])[#号]?|[一二三四五六A-F]")


class Role(Enum):
    READING = auto()
    # Numbers the rows: a pass, a point, a layer.
    KEY = auto()
    # Words beside the readings, which may name a field, a pass or a mean.
    LABEL = auto()
    # Free words, in which 最大 or Max does not make a row a summary.
    REMARKS = auto()
    COMPUTED = auto()
    FOREIGN = auto()
    IGNORED = auto()
    UNKNOWN = auto()


@dataclass(eq=False)
class Column:
    index: int
    # Top to bottom, by row.
    headings: dict[int, str]
    samples: list[str]
    role: Role = Role.UNKNOWN
    field: str = ""
    weak: bool = False
    axis: str = ""
    at: dict[str, int | str] = dataclasses.field(default_factory=dict)
    # Bare numbers in its headings, by row, until it is known what they count.
    ordinals: dict[int, int] = dataclasses.field(default_factory=dict)
    # Tells apart columns that repeat one reading without saying what differs.
    repeat: int = 0
    unit: str = ""
    # A long list is often folded into several runs side by side.
    panel: int = 0
    chosen: bool = False

    @property
    def heading(self) -> str:
        return " / ".join(dict.fromkeys(self.headings.values()))

    @property
    def is_numeric(self) -> bool:
        return bool(self.samples) and is_figure(self.samples[0])


class Columns:
    def __init__(self, table: Table, vocabulary: Vocabulary, choices: Choices, findings: Findings) -> None:
        self.table, self.vocabulary, self.findings = table, vocabulary, findings
        self.sheet, self.fixed = vocabulary.sheet, choices.fixed
        self.is_mirrored = _is_mirrored(table, vocabulary)
        # From the side where the rows' labels stand.
        self.all = list(_stacked(table, self.is_mirrored))[:: -1 if self.is_mirrored else 1]
        for column in self.all:
            self._classify(column)
            if role := choices.columns.get(letter(column.index)):
                self._choose(column, role)
        self.fields_down = self._fields_run_down() or any(role != IGNORE for role in choices.rows.values())
        self._assign_fields()
        self._find_labels()
        self._count_ordinals()
        self._split_panels()
        # Whether nothing but the title says what the readings are.
        self.is_implied = not self.fields_down and not any(self._names_field(column) for column in self.readings)

    @property
    def readings(self) -> list[Column]:
        return [column for column in self.all if column.role is Role.READING]

    @property
    def stubs(self) -> list[Column]:
        return [column for column in self.all if column.role in (Role.KEY, Role.LABEL)]

    def place(self, column: Column) -> Text:
        return self.table.grid.place(max(column.headings, default=self.table.body[0]), column.index)

    def check(self) -> None:
        """Refuse to pass over a column that may well hold readings or their passes."""
        readings = self.readings
        is_matrix = any(column.at or column.repeat for column in readings)
        spanning = {text for c in readings for text in c.headings.values() if self.vocabulary.meaning(text).axes}
        taken = {column.index for column in self.all if column.role not in (Role.UNKNOWN, Role.REMARKS)}
        for column in self.all:
            if column.role not in (Role.UNKNOWN, Role.LABEL) and column.axis != "serial":
                continue
            if self._may_be_group(column):
                doubtful = True
            elif column.role is Role.KEY or not self._has_readings(column):
                continue
            elif column.role is Role.LABEL:
                is_stray = any(map(str.isdigit, column.heading)) or (not column.headings and column is not self.all[0])
                doubtful = is_matrix and (is_stray or not spanning.isdisjoint(column.headings.values()))
            elif column.headings:
                doubtful = is_matrix or self._names_field(column)
            else:
                doubtful = column.index - 1 in taken and is_reading(column.samples[0], self.vocabulary)
            if doubtful and not column.chosen:
                self.findings.problem(self._place_of_doubt(column), _unknown_column(column))
        self._refuse_signs_apart()

    def _refuse_signs_apart(self) -> None:
        """Without the > in the cell before it, a bound would pass for a plain number."""
        grid, read = self.table.grid, {column.index for column in self.readings}
        for column in self.all:
            if column.index + 1 not in read or column.role in (Role.READING, Role.KEY) or column.chosen:
                continue
            for row in self.table.body:
                sign, rest = signs.split(grid.text(row, column.index))
                if sign and not rest:
                    self.findings.problem(grid.place(row, column.index), _SIGN_APART.format(sign=sign))
                    break

    def _has_readings(self, column: Column) -> bool:
        return any(is_reading(text, self.vocabulary) for text in column.samples)

    def _place_of_doubt(self, column: Column) -> Text:
        grid = self.table.grid
        rows = (row for row in self.table.body if grid.text(row, column.index))
        return self.place(column) if column.headings else grid.place(next(rows), column.index)

    def _meanings(self, column: Column) -> list[Meaning]:
        return [self.vocabulary.meaning(text) for text in column.headings.values()]

    def _names_field(self, column: Column) -> bool:
        return column.chosen or any(meaning.field and not meaning.only_unit for meaning in self._meanings(column))

    def _classify(self, column: Column) -> None:
        # The "单位" that begins a row of units is not a heading of its column.
        for row in list(column.headings)[1:]:
            if self.vocabulary.meaning(column.headings[row]).axes == ("unit",) != self._meanings(column)[0].axes:
                del column.headings[row]
        meanings = self._meanings(column)
        if not meanings:
            return
        for row, meaning in zip(column.headings, meanings, strict=True):
            column.at |= meaning.at
            # The cm of 土层（cm） is the layers', not the readings'.
            if "layer" not in (*meaning.axes, *dict(meaning.at)):
                column.unit = meaning.unit or column.unit
            if meaning.ordinal is not None:
                column.ordinals[row] = meaning.ordinal
        worded = [meaning for meaning in meanings if not meaning.only_unit and meaning != NEUTRAL]
        leaf = worded[-1] if worded else NEUTRAL
        named = sorted((meaning for meaning in meanings if meaning.field), key=lambda meaning: not meaning.weak)
        column.field, column.weak = (named[-1].field, named[-1].weak) if named else ("", False)
        if any(meaning.foreign and (not meaning.unknown or column.weak or not column.field) for meaning in worded):
            column.role = Role.FOREIGN
        elif leaf.axes:
            column.role, column.axis = (Role.LABEL, "") if leaf.axes == ("item",) else (Role.KEY, leaf.axes[0])
            column.field, column.ordinals = "", {}
        elif leaf.computed or (any(meaning.computed for meaning in worded) and (column.weak or not column.field)):
            column.role = Role.COMPUTED
            column.field = next(meaning.field for meaning in reversed(worded) if meaning.computed)
        elif not leaf.unknown:
            column.role = Role.READING
        elif _REMARKS.fullmatch(words.fold(column.heading)):
            column.role = Role.REMARKS

    def _choose(self, column: Column, role: str) -> None:
        axis, _equals, value = role.partition("=")
        column.chosen, column.weak = True, False
        if role == IGNORE:
            column.role = Role.IGNORED
        elif role in self.sheet.columns:
            column.role, column.field = Role.READING, role
        elif value:
            column.role, column.ordinals = Role.READING, {}
            column.at[axis] = value if axis == "layer" else int(value)
        else:
            column.role, column.axis, column.field, column.ordinals = Role.KEY, axis, "", {}

    def _leading(self) -> list[Column]:
        """The columns before the first one of readings."""
        return list(takewhile(lambda column: column.role is not Role.READING, self.all))

    def _fields_run_down(self) -> bool:
        named = {column.field for column in self.readings if column.field and not column.weak}
        if len([name for name in named if self.sheet.columns[name].type != "text"]) > 1:
            return False
        stubs = self._leading()[:4]
        meanings = (self.vocabulary.meaning(text) for column in stubs for text in column.samples if not is_figure(text))
        return any(meaning.field and not meaning.computed and not meaning.only_unit for meaning in meanings)

    def _assign_fields(self) -> None:
        if not self.table.header and (self.fields_down or self._axis_of_cells(self.all[0])):
            # The rows' own labels say enough.
            for column in self.all[1:]:
                if column.role is Role.UNKNOWN and self._has_readings(column):
                    column.role = Role.READING
        if self.fields_down:
            for column in self.readings:
                if column.field and not self.sheet.columns[column.field].numeric:
                    column.role = Role.IGNORED
                elif words.TOTAL.fullmatch(words.name(column.heading)) and not column.chosen:
                    column.role = Role.COMPUTED
            return
        # "Speed (km/h)" beside "Speed (rpm)" is another thing of the same name.
        misfits = [
            c for c in self.readings if c.field and c.unit and not values.converts(c.unit, self.sheet.columns[c.field])
        ]
        fitting = {column.field for column in self.readings if column.unit and column not in misfits}
        for column in misfits:
            if column.field in fitting and not (column.chosen or column.at or column.ordinals):
                column.role, column.field = Role.IGNORED, ""
        named = {column.field for column in self.readings if column.field and not column.weak}
        implied = self.vocabulary.implied_field(named)
        placed = [c for c in self.readings if (c.at or c.ordinals) and (c.weak or not c.field)]
        likely = [c for c in self.readings if c.weak and c.field and c not in placed]
        plain = [c for c in self.readings if not c.field and c not in placed]
        averaged = [c for c in self.all if c.role is Role.COMPUTED and c.field]
        # Each kind of column takes only the fields that no surer kind has.
        for kind in (placed, likely, plain, averaged):
            for column in kind:
                column.field = column.field or implied
                if column.field and column.field not in named:
                    column.role = Role.READING
                elif column.role is Role.READING:
                    column.role, column.field = Role.UNKNOWN, ""
            named |= {column.field for column in kind if column.role is Role.READING}

    def _find_labels(self) -> None:
        leading = self._leading() if self.readings else []
        for before, column in zip([None, *self.all], self.all, strict=False):
            merged = before is not None and before.axis and before.headings == column.headings
            if (column.role is Role.UNKNOWN and column in leading) or (column.role is Role.KEY and merged):
                column.role, column.axis = Role.LABEL, ""
            # A heading may stand at the side of its numbers, as 行程 does beside 1, 2, 3 going down.
            beside = self.vocabulary.meaning(before.samples[0]).axes if before and before.samples else ()
            if column.role is Role.LABEL and column.is_numeric and beside and beside[0] in words.AXES:
                column.role, column.axis = Role.KEY, beside[0]

    def _count_ordinals(self) -> None:
        """Settle whether the 1 2 3 across the top are passes, points or something else."""
        numbered = [column for column in self.readings if column.ordinals]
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
            c for c in self.all[: self.all.index(across[0])] if c.role is Role.KEY and c.headings and not c.chosen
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
            own = self._axis_of_cells(corner)
            if own is not None and own not in said:
                corner.role, corner.axis = Role.LABEL, ""
                return said[-1]
            if len(said) == 2:
                corner.axis = own or self._down_the_side(corner, said, len(across))
                return next(axis for axis in said if axis != corner.axis)
        given = {column.axis for column in self.stubs} | {self._axis_of_cells(column) for column in self.stubs}
        given |= {*across[0].at, *self.table.context.at}
        axis = next((axis for axis in ("point", self.sheet.group) if axis and axis not in given | {"layer"}), "")
        if corner and _is_bare(across[0].headings[row]) and self._looks_swapped(corner, axis, len(across)):
            self.findings.problem(self.place(corner), _WHICH_WAY.format(raw=quoted(corner.heading)))
        return axis

    def _axis_of_cells(self, column: Column) -> str | None:
        """What a stub's cells say that they number: nothing if they are bare numbers, "" if they name no axis."""
        meaning = self.vocabulary.meaning(column.samples[0]) if column.samples else NEUTRAL
        if meaning.at:
            return meaning.at[0][0]
        return "" if meaning.field or meaning.foreign or meaning.axes or not column.samples else None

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
            self.findings.problem(self.place(corner), _WHICH_WAY.format(raw=quoted(corner.heading)))
        return said[unlikely[0]]

    def _split_panels(self) -> None:
        panel, axes, seen = 0, set[str](), dict[object, Column]()
        for column in self.all:
            if column.role is Role.KEY and column.axis in axes and seen:
                panel, axes, seen = panel + 1, set(), {}
            column.panel = panel
            if column.role is Role.KEY:
                axes.add(column.axis)
            elif column.role is Role.READING:
                key = (column.field, column.repeat, *sorted(column.at.items(), key=str))
                if (twin := seen.setdefault(key, column)) is column:
                    continue
                # Cells under one merged heading, or under one pass's number, are readings side by side.
                if self.fields_down or column.chosen or column.at or twin.headings == column.headings:
                    column.repeat = -column.index
                else:
                    self.findings.problem(
                        self.place(column), _TWICE.format(raw=quoted(column.heading), other=letter(twin.index))
                    )

    def _may_be_group(self, column: Column) -> bool:
        group = self.sheet.group
        given = {*self.fixed, *self.table.context.at, *(axis for each in self.all for axis in (each.axis, *each.at))}
        given |= {self._axis_of_cells(stub) or "" for stub in self.stubs}
        labels = [text for text in column.samples if not self.vocabulary.meaning(text).computed]
        if not group or group in given or not all(_NUMBERED.fullmatch(text) for text in labels):
            return False
        texts = {self.table.grid.text(row, column.index) for row in self.table.body}
        count = len(texts - {""} - (set(column.samples) - set(labels)))
        return 1 < count <= min((len(self.table.body) - len(column.samples) + len(labels)) / 2, 20)


_WHICH_WAY = Text(
    "分不清“{raw}”指的是下方各行还是右侧各列。请指定这一列的含义。",
    "It is not clear whether “{raw}” numbers the rows below it or the columns beside it. Say what this column holds.",
)
_SIGN_APART = Text(
    "“{sign}”单独占一格。请把它与数值写在同一格（如 >200），或忽略该列。",
    "“{sign}” stands in a cell of its own. Write it in one cell with its number, as in >200, or ignore the column.",
)
_TWICE = Text(
    "“{raw}”与 {other} 列是同一项读数。请忽略其中一列，或指明各自的含义。",
    "“{raw}” is the same reading as column {other}. Ignore one of them, or say what each holds.",
)


def _unknown_column(column: Column) -> Text:
    if column.headings:
        message = Text(
            "不认识表头“{raw}”，而该列有数字。请指定该列的含义，或忽略它。",
            "The heading “{raw}” is not known, yet figures stand under it. Say what the column holds, or ignore it.",
        )
        return message.format(raw=quoted(column.heading))
    message = Text(
        "“{raw}”所在的列没有表头。请指定该列的含义或忽略它；若是小数被逗号拆开，请改用小数点。",
        "“{raw}” stands in a column with no heading. Say what the column holds, or ignore it. "
        "If a decimal comma has split a number, write it with a point.",
    )
    return message.format(raw=quoted(column.samples[0]))


def _is_bare(text: str) -> bool:
    return words.ordinal(words.fold(text[:20])) is not None


def _is_mirrored(table: Table, vocabulary: Vocabulary) -> bool:
    """Whether a form runs from right to left, with the heading of its points or items last."""
    rows = [table.grid.rows[row] for row in table.header]
    if not rows:
        return False
    width, left = max(map(len, rows)), min(indent(cells) for cells in rows)
    first = [vocabulary.meaning(cells[left]).axes for cells in rows if len(cells) > left]
    last = [vocabulary.meaning(cells[-1]).axes for cells in rows if len(cells) == width]
    is_list = len(rows) == 1 and rows[0].count(rows[0][-1]) == 1
    return not any(first) and (("item",) in last or (("point",) in last and not is_list))


def _stacked(table: Table, is_mirrored: bool) -> Iterator[Column]:
    """Each column that holds anything, with the headings that span it."""
    grid = table.grid
    width = max(len(grid.rows[row]) for row in (*table.header, *table.body))
    samples: list[list[str]] = [[] for _ in range(width)]
    for position, row in enumerate(table.body):
        for index, text in enumerate(grid.rows[row]):
            if text and (position < _SAMPLE_ROWS or not samples[index]):
                samples[index].append(text)
    lines = {row: [grid.text(row, index) for index in range(width)] for row in table.header}
    for row, line in lines.items():
        for left, text in enumerate(grid.rows[row]):
            for index in range(left + 1, min(grid.merged_end(row, left)[1] + 1, width)):
                line[index] = line[index] or text
    # Saved as CSV, a merged heading is its text and then blanks, over headings that do have text.
    for level, row in enumerate(table.header[:-1]):
        upper, lower = table.header[:level], table.header[level + 1 :]
        spanning = ""
        first = min(indent(grid.rows[below]) for below in lower)
        for index in reversed(range(width)) if is_mirrored and not lines[row][first] else range(width):
            has_lower = any(grid.text(below, index) for below in lower)
            if lines[row][index] or any(grid.text(above, index) for above in upper):
                spanning = lines[row][index] if has_lower else ""
            elif has_lower:
                lines[row][index] = spanning
    for index in range(width):
        headings = {row: line[index] for row, line in lines.items() if line[index]}
        if headings or samples[index]:
            yield Column(index, headings, samples[index])
