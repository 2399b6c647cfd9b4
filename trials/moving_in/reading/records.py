"""The rows of a list's tables as records, with what every other cell was taken for."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from django.utils.translation import gettext as _

from standards.engine.problems import quoted
from trials.importing.spreadsheets import words
from trials.importing.spreadsheets.findings import Spot
from trials.importing.spreadsheets.grids import Area, Grid, letter
from trials.importing.spreadsheets.roles import Role, Roles
from trials.moving_in.reading.cells import Cell
from trials.moving_in.reading.headings import Vocabulary, occasion_in
from trials.moving_in.reading.plans import IGNORE, READ, Plan
from trials.moving_in.reading.tables import Page, Table, tables_on

# The field of every list whose words may say that a row is no longer current.
REMARKS = "remarks"

_FOOT = re.compile(
    r"(?i)(?:制表|填表|编制|填报|统计)(?:人员?|日期|时间|单位)?(?:\W|$)|(?:[合总小共]计|以下空白|total)(?:\W|\d|$)|共\d+|第\d+页"
    r"|(?:[备附]?注|说明|notes?)\d?(?:\W|$)|(?:审核|批准|校核|复核|负责|日期|单位|部门|(?:prepared|checked|approved)by|date)\w{0,2}[:：]"
)
# Alone in its row: 二、检测室, 退休人员：, or 值班电话：5550000.
_SECTION = re.compile(
    r"[（(]?[一二三四五六七八九十]+[、.．）)]|以下|下列|\w{0,6}(?:电话|传真|地址|邮编|时间|日期)[:：]|\w{2,8}[:：]$"
)
_LABEL = re.compile(r"\w{0,6}(?:名称|地址|单位|日期|编号)[:：]")


@dataclass
class Record:
    # The whole row.
    spot: Spot
    cells: Mapping[str, Sequence[Cell]]
    typed: Mapping[str, str]
    comments: Sequence[str]
    # The worksheet's name, and the line that heads the table or its part of it.
    titles: Sequence[str]
    # Of other columns that are headed like the key's, as 委托单位 is beside 生产单位.
    passed_over: Sequence[Cell] = ()

    def all(self, name: str) -> list[Cell]:
        cells = list(self.cells.get(name) or [Cell(name, self.spot)])
        return [cells[0]._replace(written=self.typed[cells[0].key])] if cells[0].key in self.typed else cells

    def __getitem__(self, name: str) -> Cell:
        cells = self.all(name)
        return next((cell for cell in cells if cell.text), cells[0])

    def with_cells(self, **cells: Sequence[Cell]) -> "Record":
        """A copy in which these stand, as they are, for what the row or a person said."""
        names = {*self.cells, *(key.rpartition(" ")[2] for key in self.typed if key.startswith(self._row_key))}
        return replace(self, cells={name: self.all(name) for name in names} | cells, typed={})

    @property
    def _row_key(self) -> str:
        return Cell("", self.spot).key

    def beside(self, name: str, *others: str) -> Cell:
        """With no column of its own, it stands in the first of the others that has one, not across the whole row."""
        cell, row = self[name], self.spot.area.top
        area = next((self[other].spot.area for other in others if self.cells.get(other)), None)
        if self.cells.get(name) or not area:
            return cell
        return cell._replace(spot=Spot(self.spot.worksheet, Area(row, area.left, row, area.left)))

    def remark(self, pattern: re.Pattern[str]) -> Cell | None:
        """A remark on this row that holds the pattern. A title speaks only for rows that have no status."""
        texts = [*self.comments, *(() if self["status"].text else self.titles)]
        remarks = [*self.all(REMARKS), *(Cell(REMARKS, self.spot, text) for text in texts)]
        return next((cell for cell in remarks if pattern.search(cell.text)), None)


class Use(NamedTuple):
    """How one column was taken. Its field is empty if it was not."""

    spot: Spot
    heading: str
    field: str


@dataclass
class Reading:
    records: list[Record] = field(default_factory=list)
    # By the name of each worksheet.
    roles: dict[str, Roles] = field(default_factory=dict)
    taken: list[str] = field(default_factory=list)
    uses: list[Use] = field(default_factory=list)


def read(grids: Sequence[Grid], plan: Plan, rivals: Sequence[Vocabulary]) -> Reading:
    """A worksheet that is more like a list of the `rivals` is left for another import."""
    reading = Reading()
    for grid in grids:
        page, choice = Page(grid), plan.choices.get(f"{grid.name}!")
        roles = reading.roles[grid.name] = Roles(grid)
        tables = tables_on(page, plan.vocabulary, plan.choices)
        is_pointed_at = any(key.startswith(f"{grid.name}!") for key in plan.choices)
        is_foreign = any(_known(tables_on(page, rival, {})) > _known(tables) for rival in rivals)
        is_taken = tables and choice != IGNORE and (is_pointed_at or not (grid.hidden or is_foreign))
        roles.claim(Role.NOTE if is_taken else Role.LEFT_OUT, Area(0, 0, page.height - 1, page.width - 1))
        if not is_taken:
            if len(grids) > 1:
                plan.note(Cell("", Spot(grid.name, Area(0, 0, 0, 0))), _("These worksheets are not read."))
            continue
        reading.taken.append(grid.name)
        for table, end in zip(tables, [*(table.top for table in tables[1:]), page.height], strict=True):
            reading.records += _TableReader(page, table, end, plan, reading).records()
    return reading


def _known(tables: Sequence[Table]) -> int:
    return max((len(table.fields) for table in tables), default=0)


class _TableReader:
    def __init__(self, page: Page, table: Table, end: int, plan: Plan, reading: Reading) -> None:
        self.page, self.grid, self.table, self.end, self.plan = page, page.grid, table, end, plan
        self.roles = reading.roles[self.grid.name]
        self.fields = self._fields()
        self.above: dict[int, str] = {}
        for column in range(page.width):
            use = Use(self._spot(table.top, column), self._heading(column), self.fields.get(column, ""))
            is_told = any((use.heading, use.field) == (other.heading, other.field) for other in reading.uses)
            if not is_told and (use.heading or self.grid.column(column, range(table.start, end))):
                reading.uses.append(use)
            role = Role.HEADING if use.field else Role.LEFT_OUT
            self.roles.claim(role, Area(table.top, column, table.start - 1, column))
            role = Role.NOTE if use.field == REMARKS else Role.READING if use.field else Role.LEFT_OUT
            self.roles.claim(role, Area(table.start, column, end - 1, column))

    def records(self) -> Iterator[Record]:
        above = self.grid.rows[max(self.table.top - 5, 0) : self.table.top]
        unlabelled = [cells for cells in above if not (cells and _LABEL.match(cells[0]))]
        section = next((cells[0] for cells in unlabelled[-2:] if len(cells) == 1), "")
        for row in filter(self.page.filled, range(self.table.start, self.end)):
            spot, choice = self._row(row), self._choice(row + 1)
            if choice == IGNORE:
                self.roles.claim(Role.LEFT_OUT, spot.area)
            elif choice != READ and self._is_prose(row):
                self.roles.claim(Role.NOTE, spot.area)
                section = self.grid.text(row, self.page.filled(row)[0])
                if not section.isdigit():
                    self.plan.note(Cell("", spot), _("These rows are taken for titles or notes, and are not read."))
            elif choice == READ or not self._is_withdrawn(row):
                cells = defaultdict(list)
                for column, name in self.fields.items():
                    cells[name].append(self._cell(row, column, as_it_stands=choice == READ))
                comments = (self.grid.comments.get((row, column), "") for column in range(self.page.width))
                said, titles = list(filter(None, comments)), [self.grid.name, section]
                yield Record(spot, cells, self.plan.choices, said, titles, list(self._passed_over(row)))

    def _passed_over(self, row: int) -> Iterator[Cell]:
        key = self.plan.vocabulary.key
        for column, heading in self.table.headings.items():
            if heading.meaning and heading.meaning.field == key and column not in self.fields:
                text = self.page.text(row, column)
                text = self.above[column] = self.above.get(column, "") if text in words.DITTO else text
                yield Cell(key, self._spot(row, column), text, heading.text)

    def _fields(self) -> dict[int, str]:
        """By column. A person's choice comes first, and then the heading that names a field best."""
        columns = self.plan.vocabulary.columns
        chosen = {column: self._choice(letter(column)) for column in range(self.page.width)}
        fields = {column: name for column, name in chosen.items() if name in columns}
        rivals = defaultdict(list)
        for column, heading in self.table.headings.items():
            if heading.meaning and chosen[column] in ("", READ):
                is_empty = not self.grid.column(column, range(self.table.start, self.end))
                rivals[heading.meaning.field, self._occasion(column, heading.meaning.field)].append(
                    (is_empty, heading.meaning.rank, column)
                )
        decided = {(name, self._occasion(column, name)) for column, name in fields.items()}
        for (name, occasion), ranked in rivals.items():
            best = [column for *rank, column in ranked if tuple(rank) == min(ranked)[:2]]
            if columns[name].is_repeatable:
                fields |= {column: name for *_rank, column in ranked}
            elif (name, occasion) not in decided:
                is_plain = min(ranked)[0] or self._say_the_same(best)
                fields[best[0] if is_plain else self._one_of(name, best)] = name
        for column, heading in self.table.headings.items():
            if not (heading.meaning or chosen[column]) and (name := self._held_in(column, fields.values())):
                fields[column] = name
                message = _("By what it holds, the column “%(heading)s” is read as: %(label)s.")
                told = {"heading": quoted(heading.text), "label": self.plan.label(name)}
                self.plan.assume(Cell("", self._spot(self.table.top, column)), message % told)
        for column in (self.grid.hidden_columns & fields.keys()) - {c for c, choice in chosen.items() if choice}:
            self.plan.assume(Cell("", self._spot(self.table.top, column)), _("These hidden columns are read."))
        return dict(sorted(fields.items()))

    def _held_in(self, column: int, taken: Collection[str]) -> str:
        """The field that a column's own texts show it to hold."""
        rows = range(self.table.start, self.end)
        cells = (Cell("", self._spot(row, column), self.grid.text(row, column)) for row in rows)
        texts = [cell.text for cell in cells if cell.text]
        for name, known in self.plan.vocabulary.columns.items():
            if known.holds and (known.is_repeatable or name not in taken) and known.holds(self._heading(column), texts):
                return name
        return ""

    def _occasion(self, column: int, name: str) -> str:
        return occasion_in(self._heading(column)) if name in self.plan.vocabulary.yearly else ""

    def _say_the_same(self, columns: Sequence[int]) -> bool:
        rows = range(self.table.start, self.end)
        return all(len({self.page.text(row, column) for column in columns}) == 1 for row in rows)

    def _one_of(self, name: str, columns: Sequence[int]) -> int:
        message = _("More than one column could hold %(label)s. Which is it? The others are not read.")
        answers = {letter(column): f"{letter(column)} {quoted(self._heading(column))}" for column in columns}
        cell = Cell(name, self._spot(self.table.top, columns[0]))
        said, subject = message % {"label": self.plan.label(name)}, f"{self.grid.name}!{name}"
        answer = self.plan.ask("column", cell, said, answers, subject=subject, about_rows=False)
        return next((column for column in columns if letter(column) == answer), columns[0])

    def _is_prose(self, row: int) -> bool:
        filled = self.page.filled(row)
        first = "".join(self.grid.text(row, filled[0]).split())
        taken = [column for column in filled if self.fields.get(column, REMARKS) != REMARKS]
        is_wide = self.grid.merged_end(row, filled[0])[1] >= filled[0] + 2
        is_blank = not any(sign.isalnum() for column in taken for sign in self.grid.text(row, column))
        return is_blank or bool(_FOOT.match(first) or (len(filled) == 1 and (is_wide or _SECTION.match(first))))

    def _is_withdrawn(self, row: int) -> bool:
        """Until a person says that a hidden or struck row counts."""
        own = [column for column in self.page.filled(row) if column in self.fields]
        naming = [column for column in own if self.fields[column] == self.plan.vocabulary.key] or own
        if row in self.grid.hidden_rows:
            kind, message = "hidden", _("This row is hidden or filtered out.")
        elif naming and all((row, column) in self.grid.struck for column in naming):
            kind, message = "struck", _("This row is struck through.")
        else:
            return False
        return not self.plan.ask(kind, Cell("", self._row(row)), message, {READ: _("Read as it stands")})

    def _cell(self, row: int, column: int, *, as_it_stands: bool) -> Cell:
        at = self.page.origin(row, column)
        # A cell that is merged sideways belongs to its first column.
        if at[1] != column or at[0] < self.table.start:
            return Cell(self.fields[column], self._spot(row, column), "", self._heading(column))
        text, choice = self.grid.text(*at), self._choice(f"{letter(column)}{at[0] + 1}")
        text = self.above[column] = self.above.get(column, "") if text in words.DITTO else text
        spot = Spot(self.grid.name, Area(*at, max(row, min(self.grid.merged_end(*at)[0], self.end - 1)), column))
        cell = Cell(self.fields[column], spot, text, self._heading(column) or letter(column))
        is_accepted = as_it_stands or self.plan.choices.get(f"struck:{self._row(at[0]).name} ") == READ
        is_doubtful = at in self.grid.struck or at in self.grid.masked
        if text and is_doubtful and not (choice or is_accepted or cell.key in self.plan.choices):
            message = _("“%(text)s” is struck through, or does not show in the file.") % {"text": quoted(text)}
            answers = {IGNORE: _("Leave out"), READ: _("Read as it stands")}
            choice = self.plan.ask("struck cell", cell, message, answers, retype=True) or READ
        if choice == IGNORE:
            self.roles.claim_cell(Role.LEFT_OUT, *at)
            return cell._replace(written="")
        return cell

    def _choice(self, place: object) -> str:
        return self.plan.choices.get(f"{self.grid.name}!{place}", "")

    def _heading(self, column: int) -> str:
        return self.table.headings[column].text if column in self.table.headings else ""

    def _spot(self, row: int, column: int) -> Spot:
        return Spot(self.grid.name, Area(row, column, row, column))

    def _row(self, row: int) -> Spot:
        return Spot(self.grid.name, Area(row, 0, row, self.page.width - 1))
