"""Reading back an inspection's workbook, after people and their programs have had it."""

import re
from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field, replace
from typing import Any

from standards.engine.calculating.record import MAX_SAMPLES
from standards.engine.pack.fields import MAX_LAYER_LENGTH, NUMBERING, Field, parse_count, parse_text
from standards.engine.pack.schema import Pack
from standards.engine.pack.sheets import Sheet
from standards.engine.problems import Invalid, quoted, unknown
from standards.engine.text import Text
from trials.entry import cells
from trials.entry.cells import Cell
from trials.importing.spreadsheets import room, units, values, words
from trials.importing.spreadsheets.choices import Choices
from trials.importing.spreadsheets.findings import NOWHERE, SUMMARY, Findings
from trials.importing.spreadsheets.grids import Grid
from trials.importing.spreadsheets.workbook_doubts import Screen
from trials.importing.spreadsheets.workbook_layout import (
    ALL_MACHINES,
    ITEM,
    KEY,
    MACHINE,
    MARK,
    POINT,
    REMARK,
    SETUP,
    UNIT,
    VALUE,
    key_fields,
    setup_fields,
)

_MARK_WITHIN_ROWS = 20

# Rows in record form, each with its number within its pass.
Numbered = list[tuple[dict[str, Any], int]]


@dataclass
class Contents:
    """What a file would put into an inspection."""

    # By machine (0 for all) and sheet.
    sheets: dict[tuple[int, str], Numbered] = field(default_factory=dict)
    singles: dict[Cell, Any] = field(default_factory=dict)
    # By the paths of `setup_fields`.
    setup: dict[str, Any] = field(default_factory=dict)
    # The worksheets that the workbook still has, by the name of their sheet.
    pages: set[str] = field(default_factory=set)
    samples: int = 0


@dataclass(frozen=True)
class Page:
    grid: Grid
    name: str
    columns: dict[str, int]
    # The row under the hidden one.
    heading_row: int
    left_out: Set[tuple[int, int]] = frozenset()

    def text(self, row: int, key: str) -> str:
        if key not in self.columns or row >= len(self.grid.rows) or (row, self.columns[key]) in self.left_out:
            return ""
        return self.grid.text(row, self.columns[key])

    def is_summary(self, row: int) -> bool:
        return any(words.TOTAL.fullmatch(words.name(text)) for text in _words(self, row, (MACHINE, POINT)))

    def place(self, row: int, key: str) -> Text:
        return self.grid.place(row, self.columns.get(key))

    def room_bytes(self) -> int:
        typed = [column for key, column in self.columns.items() if key != POINT]
        return self.grid.held_bytes + room.to_read(len(self.grid.rows), map(self.grid.column, typed))

    def rows(self) -> Iterator[int]:
        has_headings = not any(words.is_figure(self.text(self.heading_row, key)) for key in (MACHINE, POINT))
        first = self.heading_row + (has_headings and not self.text(self.heading_row, KEY))
        return (row for row in range(first, len(self.grid.rows)) if self.grid.rows[row])


class Workbook:
    def __init__(self, grids: Sequence[Grid]) -> None:
        self.pages = [page for grid in grids if (page := _page(grid))]
        self.strangers = [grid for grid in grids if not any(grid is page.grid for page in self.pages)]
        setup = [page for page in self.pages if page.name == SETUP]
        # The first worksheet as it is written. It says which pack the rest follows.
        self.stated = {page.text(row, KEY): page.text(row, VALUE) for page in setup for row in page.rows()}
        numbers = [int(found[1]) for path in self.stated if (found := re.match(r"samples\.([0-9]{1,3})\.", path))]
        self.samples = min(max(numbers, default=0), MAX_SAMPLES)

    def read(self, pack: Pack, choices: Choices, findings: Findings) -> Contents:
        if not room.is_enough([*(grid.held_bytes for grid in self.strangers), *map(Page.room_bytes, self.pages)]):
            findings.problem(NOWHERE, room.TOO_MUCH)
            return Contents(samples=self.samples)
        reader = _Reader(pack, self.samples, values.Habits(choices.decimal, choices.dates), findings)
        for page in self.pages:
            if (screen := Screen(page.grid, choices, findings)).is_read():
                reader.read(_screened(page, pack, screen))
        for grid in self.strangers:
            Screen(grid, choices, findings).added_worksheet()
        return reader.contents


class _Reader:
    def __init__(self, pack: Pack, samples: int, habits: values.Habits, findings: Findings) -> None:
        self.pack, self.samples, self.habits, self.findings = pack, samples, habits, findings
        self.contents = Contents(samples=samples)
        self.seen: dict[object, tuple[Grid, int]] = {}

    def read(self, page: Page) -> None:
        pack, name = self.pack, page.name
        self.contents.pages.add(name)
        if name in pack.sheets:
            self.sheet(page, pack.sheets[name])
        elif name == SETUP:
            self.setup(page)
        elif name in (cells.SITE, cells.MEASURES, cells.CHECKS, cells.ABOUT):
            self.singles(page)
        else:
            self.findings.problem(page.grid.place(), unknown(Text("记录表", "sheet"), name, pack.sheets))

    def setup(self, page: Page) -> None:
        fields = setup_fields(self.pack, self.samples)
        for row in page.rows():
            path = page.text(row, KEY)
            if _is_the_workbooks_own(path):
                continue
            value = self.single(page, row, VALUE, fields.get(path))
            if value is not None and self.is_first(path, page, row):
                is_list = path == "judged_conditions"
                self.contents.setup[path] = (
                    ", ".join(filter(None, re.split("[ ,，、;；]", value))) if is_list else value
                )

    def singles(self, page: Page) -> None:
        name = page.name
        for row in page.rows():
            key = page.text(row, KEY)
            places = {VALUE: (name, "", key), REMARK: (cells.REMARKS, "", key)}
            places = {column: (name, key, column) for column in cells.ABOUT_FIELDS} if name == cells.ABOUT else places
            for column, place in places.items():
                value = self.single(page, row, column, cells.field_at(self.pack, Cell(0, *place)) if key else None)
                machine = 0 if value is None or name == cells.SITE else self.machine(page, row, name == cells.ABOUT)
                if value is not None and machine is not None and self.is_first((machine, *place), page, row):
                    self.contents.singles[Cell(machine, *place)] = value

    def single(self, page: Page, row: int, column: str, field: Field | None) -> Any:
        if not (text := page.text(row, column)):
            return None
        if field is None:
            message = Text(
                "“{raw}”所在的行不是本标准的项目。", "“{raw}” stands in a row that is not an item of this standard."
            )
            self.findings.problem(page.place(row, column), message.format(raw=quoted(text)))
            return None
        return self.value(page, row, column, self.converter(field, page.text(row, UNIT), page.place(row, UNIT)))

    def sheet(self, page: Page, sheet: Sheet) -> None:
        fields, converters = key_fields(sheet) | sheet.columns, {}
        for key in sorted(page.columns.keys() - {MACHINE}, key=page.columns.__getitem__):
            place = page.place(page.heading_row, key)
            if key in fields:
                unit = _unit_of(page.text(page.heading_row, key), fields[key])
                converters[key] = self.converter(fields[key], unit, place, sheet.log)
            elif any(page.text(row, key) for row in page.rows()):
                self.findings.problem(place, unknown(Text("列", "column"), key, fields))
        converters = {key: converters[key] for key in fields if key in converters}
        address = cells.address_columns(sheet)
        readings = [key for key in converters if key not in (*address, POINT)]
        for row in page.rows():
            if not any(page.text(row, key) for key in readings):
                continue
            if page.is_summary(row):
                self.findings.skip(page.grid, row, SUMMARY)
                continue
            problems = self.findings.problem_count
            read = {key: value for key, c in converters.items() if (value := self.value(page, row, key, c)) is not None}
            machine = self.machine(page, row, sheet.shared)
            self.check_place(page, row, read, () if sheet.log else (*address, POINT))
            point = read.pop(POINT, 0)
            where = (page.name, machine, point, *(read.get(key) for key in address))
            if (
                machine is not None
                and problems == self.findings.problem_count
                and (sheet.log or self.is_first(where, page, row))
            ):
                self.contents.sheets.setdefault((machine, page.name), []).append((read, point))

    def check_place(self, page: Page, row: int, read: Mapping[str, Any], needed: Sequence[str]) -> None:
        for key in needed:
            if key not in read and page.text(row, key) in ("", *words.NOTHING):
                message = Text("有读数的行须填写此格。", "A row with readings needs this cell filled in.")
                self.findings.problem(page.place(row, key), message)
        for key, most in {**NUMBERING, POINT: cells.MAX_POINT, "layer": MAX_LAYER_LENGTH}.items():
            try:
                if key == "layer" and key in read:
                    parse_text(read[key], most)
                elif key in read:
                    parse_count(read[key], 1, most)
            except Invalid as invalid:
                self.findings.problem(page.place(row, key), values.about(str(read[key]), invalid.problems[0].message))

    def machine(self, page: Page, row: int, may_share: bool) -> int | None:
        text = page.text(row, MACHINE)
        if may_share and text.casefold() in (ALL_MACHINES.zh, ALL_MACHINES.en.casefold()):
            return 0
        number = int(text) if text.isdecimal() and len(text) < 4 else words.ordinal(words.fold(text[:20]))
        if number and number <= self.samples:
            return number
        message = Text("“{raw}”不是样机的序号（1～{most}）。", "“{raw}” is not the number of a machine (1 to {most}).")
        self.findings.problem(page.place(row, MACHINE), message.format(raw=quoted(text), most=self.samples))
        return None

    def converter(self, field: Field, unit: str, place: Text, in_log: bool = False) -> values.Converter:
        if unit and not values.converts(unit, field):
            self.findings.problem(place, values.wrong_unit(field, unit))
            unit = ""
        return values.Converter(field, unit if field.numeric else "", self.habits, in_log=in_log)

    def value(self, page: Page, row: int, key: str, converter: values.Converter) -> Any:
        try:
            return converter(page.text(row, key))
        except Invalid as invalid:
            self.findings.problem(page.place(row, key), invalid.problems[0].message)
            return None

    def is_first(self, key: object, page: Page, row: int) -> bool:
        if key in self.seen:
            grid, earlier = self.seen[key]
            message = Text("本行与{place}重复。", "This row repeats {place}.")
            self.findings.problem(page.grid.place(row), message.format(place=grid.place(earlier)))
            return False
        self.seen[key] = page.grid, row
        return True


def _page(grid: Grid) -> Page | None:
    for row, texts in enumerate(grid.rows[:_MARK_WITHIN_ROWS]):
        marks = [
            (index, *text[len(MARK) :].partition(":")) for index, text in enumerate(texts) if text.startswith(MARK)
        ]
        if marks:
            # A copied column brings its mark along. The first is the one that is read.
            return Page(grid, marks[0][1], {key: index for index, _name, _colon, key in reversed(marks)}, row + 1)
    return None


def _screened(page: Page, pack: Pack, screen: Screen) -> Page:
    """With its doubts raised, and without the cells that a person has left out."""
    rows = list(page.rows())
    page = replace(page, left_out=screen.left_out(rows))
    address = cells.address_columns(pack.sheets[page.name]) if page.name in pack.sheets else ()
    typed = page.columns.keys() - {MACHINE, POINT, ITEM, UNIT, KEY, *address}
    filled = [
        row
        for row in rows
        if any(page.text(row, key) for key in typed)
        and not (_is_the_workbooks_own(page.text(row, KEY)) or page.is_summary(row))
    ]
    screen.added_columns(rows, set(page.columns.values()))
    screen.marks(filled, {column for key, column in page.columns.items() if key != KEY})
    # A formula with no result has been asked about, and is no value of any kind.
    uncalculated = {cell for cell, formula in page.grid.formulas.items() if not formula.is_calculated}
    return replace(page, left_out=page.left_out | uncalculated)


def _is_the_workbooks_own(path: str) -> bool:
    return path == "standard" or path.startswith("source.")


def _words(page: Page, row: int, keys: Sequence[str]) -> Iterator[str]:
    return (text for key in keys if (text := page.text(row, key)) and not words.is_figure(text))


def _unit_of(heading: str, field: Field) -> str:
    """The unit in a heading, which people may change to suit their instrument."""
    if not field.unit or heading.endswith(f"({field.unit})"):
        return field.unit
    if bracket := re.search(r"[(（\[【]([^()（）\[【]+)[)）\]】]$", heading):
        return bracket[1].strip()
    # The label may itself end like a unit, as "Under 4 cm" does.
    rest = heading.removeprefix(field.label.zh).removeprefix(field.label.en).strip(" \n,，/_")
    parts = [*re.findall(r"[(（](.+?)[)）]", rest), re.split(r"[\s,，/_:：]", rest)[-1]]
    return rest if units.known(rest) else next((part for part in parts if units.factor(part, field.unit)), field.unit)
