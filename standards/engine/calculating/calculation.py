"""Working out a pack's values for a record.

A frame is a place where formulas are evaluated: the product, one machine, one of its conditions, one pass, or
several machines together. Seen from a wider frame, the figures of the narrower ones are a series.
"""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import partial
from itertools import groupby, starmap
from typing import Any

from standards.engine.long_rows import LongRows, about
from standards.engine.numbers import exact, ranges, rounding
from standards.engine.numbers.bounds import Bound
from standards.engine.numbers.columns import Column, fraction, spelt_out
from standards.engine.numbers.ranges import UNDECIDED
from standards.engine.pack.demands import sources_of
from standards.engine.pack.fields import Field
from standards.engine.pack.formula import Node, parse
from standards.engine.pack.row_forms import ROW_FORMS, SKIPPED, key_column, sheet_of
from standards.engine.pack.schema import Pack
from standards.engine.pack.sheets import Table, Value
from standards.engine.pack.vocabulary import LEFT_OUT, call

Row = Mapping[str, Any]
_PLAIN = frozenset({Fraction, exact.Enclosure, bool, str, type(None)})


def positions_by(keys: Sequence[Any]) -> dict[Any, list[int]]:
    """Where each key stands, in the order first met."""
    found: dict[Any, list[int]] = {}
    for key, run in groupby(range(len(keys)), keys.__getitem__):
        found.setdefault(key, []).extend(run)
    return found


def _operand(field: Field, cell: Any) -> Any:
    cell = field.default if cell is None else cell
    if cell is None or not field.numeric:
        return cell
    if type(cell) is Bound:
        return ranges.of_bound(cell, signed=field.signed, positive=field.positive)
    return fraction(*cell.as_integer_ratio())


def _operands(field: Field, rows: Sequence[Row], column: str) -> list[Any] | Column:
    default = field.default
    cells = [default if (cell := row.get(column)) is None else cell for row in rows]
    if not field.numeric:
        return cells
    return Column.of(cells) or [None if cell is None else _operand(field, cell) for cell in cells]


def _within(field: Field, band: Sequence[Any], cell: Any) -> Any:
    """Whether a cell is within a band; UNDECIDED where a bound leaves that open."""
    low, high = band
    if type(cell) is not Bound and not field.band_formulas:
        return low <= cell <= high
    figure = _operand(field, cell)
    low, high = band if field.band_formulas else map(Fraction, band)
    return call("and", [call(">=", [figure, low]), call("<=", [figure, high])])


def _group_key(cell: Any) -> int | str:
    """As a result can hold it, and the same for 12 and 12.0."""
    return rounding.full(Fraction(cell), len(str(cell))) if isinstance(cell, Decimal) else cell


def _is_previous(node: Node) -> bool:
    return (node.form, node.text) == ("call", "previous")


def _look_up(table: Table, column: str, keys: list[Any]) -> list[Any]:
    position = list(table.columns).index(column)
    rows = table.rows_by_number if Fraction in map(type, keys) else table.rows
    cells = {key: Fraction(rows[key][position]) for key in set(keys) if key in rows and rows[key][position] != "-"}
    return [key if key is LEFT_OUT else UNDECIDED if ranges.is_open(key) else cells.get(key) for key in keys]


def _only_sheet(pack: Pack, name: str) -> str | None:
    """The one sheet that a value rests on, if it rests on no other."""
    sheets = {
        pack.values[source].sheet if source in pack.values else source.rpartition(".")[0]
        for source in pack.sources[name]
    } - {None, ""}
    return sheets.pop() if len(sheets) == 1 else None


def _is_plain(found: Any) -> bool:
    """Whether a copy would do as well. A range knows which other range it comes from, and a copy would not."""
    return _PLAIN.issuperset(map(type, found if isinstance(found, list) else [found]))


def _look_up_all(table: Table, column: str, keys: Column) -> Column | None:
    """None unless the table has a figure for every key."""
    position = list(table.columns).index(column)
    rows = {top: table.rows_by_number.get(fraction(top, keys.bottom)) for top in set(keys.tops)}
    return Column.of([row and row[position] for row in map(rows.get, keys.tops)])


class Frame:
    """The record as a whole: what is declared about the product and the site."""

    def __init__(self, pack: Pack, declared: Mapping[str, Any]) -> None:
        self.pack = pack
        self.declared = declared
        self._known: dict[str, Any] = {}

    def evaluate(self, formula: str) -> Any:
        return spelt_out(self.work_out(parse(formula)))

    def evaluate_node(self, node: Node) -> Any:
        return spelt_out(self.work_out(node))

    def holds(self, formula: str | None) -> bool:
        """Whether a `when` is true. Having none is true; one that cannot be worked out is not."""
        return formula is None or self.evaluate(formula) is True

    def may_hold(self, formula: str | None) -> bool:
        return formula is None or self.evaluate(formula) is not False

    def ends_of(self, formulas: tuple[str, str]) -> tuple[exact.Number, exact.Number] | None:
        """A range that depends on the product. None if it cannot be worked out, or comes out the wrong way round."""
        low, high = map(self.evaluate, formulas)
        return (low, high) if call("<=", [low, high]) is True else None

    def get(self, name: str) -> Any:
        """A figure or a column by name: a number, flag or text, a list of them, or None."""
        return spelt_out(self.operand(name))

    def operand(self, name: str) -> Any:
        """As `get`, but a series may be a Column."""
        if name not in self._known:
            self._known[name] = self._find(name)
        return self._known[name]

    def written(self, name: str) -> Any:
        """A single reading as it was written down."""
        cell = self.declared.get(name)
        return self.pack.declared[name].default if cell is None else cell

    def _find(self, name: str) -> Any:
        if name == "pi":
            return exact.PI
        if value := self.pack.values.get(name):
            return self._compute(value)
        return _operand(self.pack.declared[name], self.declared.get(name))

    def _compute(self, value: Value) -> Any:
        wanted = True if value.where is None else self.evaluate(value.where)
        return wanted if wanted is UNDECIDED else self.evaluate(value.formula) if wanted else None

    def work_out(self, node: Node) -> Any:
        """As `evaluate_node`, but a series may be a Column."""
        if node.form == "number":
            return node.number
        if node.form == "text":
            return node.text
        if node.form != "call" and node.form != "lookup":
            return self.operand(node.text)
        if node.text == "conforms":
            return self.get(f"{node.arguments[0].text}?")
        if node.text in ROW_FORMS:
            return self.across_rows(node)
        arguments = [self.work_out(argument) for argument in node.arguments]
        if node.text in ("otherwise", "given") and _is_previous(node.arguments[0]):
            arguments[0] = [None if figure is LEFT_OUT else figure for figure in arguments[0]]
        if node.form == "call":
            return call(node.text, arguments)
        table, column = node.text.split(".")
        if type(arguments[0]) is Column and (found := _look_up_all(self.pack.tables[table], column, arguments[0])):
            return found
        key = spelt_out(arguments[0])
        cells = _look_up(self.pack.tables[table], column, key if isinstance(key, list) else [key])
        return cells if isinstance(key, list) else cells[0]

    def across_rows(self, form: Node) -> list[Any]:
        """`previous` or `this_group`, for each row. A pack has them only where there are rows."""
        raise NotImplementedError


class MachineFrame(Frame):
    """One machine, or one of its conditions: then it holds only that condition's rows of the per-condition sheets."""

    def __init__(
        self,
        parent: Frame,
        number: int,
        sheets: Mapping[str, Sequence[Row]],
        sample: Mapping[str, Any],
        condition: int | None = None,
    ) -> None:
        super().__init__(parent.pack, parent.declared)
        self.parent = parent
        self.number = number
        self.sheets = sheets
        self.sample = sample
        self.measures: Mapping[str, Any] = sample.get("measures", {})
        self.checks: Mapping[str, bool] = sample.get("checks", {})
        self.condition = condition
        self._has_long_rows: bool = LongRows in map(type, (self.machine if condition else self).sheets.values())
        self.conditions: dict[int, MachineFrame] = {}
        self.judged: Sequence[int] = ()
        self._groups: dict[tuple[str, str | None], dict[Any, list[int]]] = {}
        self._across_rows: dict[Node, list[Any]] = {}
        self._holes: dict[tuple[str, str], list[int]] = {}

    @property
    def place(self) -> dict[str, int]:
        return {"sample": self.number} | ({} if self.condition is None else {"condition": self.condition})

    @property
    def machine(self) -> "MachineFrame":
        """The whole machine, also when this is one of its conditions."""
        return self.parent if isinstance(self.parent, MachineFrame) else self

    def rows(self, sheet: str) -> Sequence[Row]:
        return (self if self.pack.sheets[sheet].per_condition else self.machine).sheets.get(sheet, ())

    def groups(self, sheet: str, by: str | None = None) -> dict[Any, list[int]]:
        """The positions of each pass's or piece's rows in number order, or each layer's from the top down.

        With `by`, of the rows that have the same cell in that column.
        """
        if (sheet, by) not in self._groups:
            described = self.pack.sheets[sheet]
            field = described.columns[by] if by else None
            column, default = (by, field.default) if by and field else (described.group or "", 1)
            groups = positions_by([row.get(column, default) for row in self.rows(sheet)])
            order: Any = (lambda key: (len(key), key)) if str in map(type, groups) else None
            if field and field.choices and not field.numeric:
                order = list(field.choices).index
            self._groups[sheet, by] = {_group_key(key): groups[key] for key in sorted(groups, key=order)}
        return self._groups[sheet, by]

    def group_sizes(self, sheet: str, by: str | None = None) -> dict[Any, int]:
        groups = partial(self.groups, sheet, by)
        return about(self.rows(sheet), ("sizes", by), lambda: {key: len(own) for key, own in groups().items()})

    def across_rows(self, form: Node) -> list[Any]:
        if form not in self._across_rows:
            sheet = sheet_of(form, self.pack.values) or ""
            work = self._previous if _is_previous(form) else self._this_group
            self._across_rows[form] = work(sheet, form.arguments[0], key_column(form))
        return self._across_rows[form]

    def _previous(self, sheet: str, series: Node, by: str | None) -> list[Any]:
        """A first row has none, and is left out. After a skipped point it is absent: that may have been the one."""
        rows, figures = self.rows(sheet), self.get(series.text)
        keys = self.get(f"{sheet}.{by}") if by else [None] * len(rows)
        found: list[Any] = [None] * len(rows)
        for positions in self.groups(sheet).values():
            latest: dict[Any, Any] = {}
            at_first: Any = LEFT_OUT
            for at in positions:
                if SKIPPED in rows[at]:
                    latest, at_first = {}, None
                found[at] = latest.get(keys[at], at_first)
                latest[keys[at]] = figures[at]
        return found

    def _this_group(self, sheet: str, formula: Node, by: str | None) -> list[Any]:
        found: list[Any] = [None] * len(self.rows(sheet))
        for index, positions in enumerate(self.groups(sheet, by).values()):
            figure = _GroupFrame(self, index, positions).evaluate_node(formula)
            for at in positions:
                found[at] = figure
        return found

    def holes(self, sheet: str, series: str) -> list[int]:
        """In a series that is read in order: the rows that follow a skipped point, or have no figure as others do."""
        if (sheet, series) not in self._holes:
            figures = self.get(series)
            is_begun = any(figure is not None and figure is not LEFT_OUT for figure in figures)
            rows = enumerate(self.rows(sheet) if is_begun else ())
            self._holes[sheet, series] = [at for at, row in rows if SKIPPED in row or figures[at] is None]
        return self._holes[sheet, series]

    def point_numbers(self, sheet: str) -> dict[int, tuple[Any, int]]:
        """By position, each row's group and its number there, as the entry sheet has it."""
        rows, found = self.rows(sheet), {}
        may_skip = sheet in self.pack.sequences.on_sheet
        for group, positions in self.groups(sheet).items():
            number = 0
            for at in positions:
                number += 1 + (rows[at].get(SKIPPED, 0) if may_skip else 0)
                found[at] = group, number
        return found

    def written(self, name: str) -> Any:
        if name in self.pack.measures:
            return self.measures.get(name, self.pack.measures[name].default)
        return super().written(name)

    def owns(self, value: Value) -> bool:
        """Whether the value is worked out in this frame, and not in a wider or a narrower one."""
        if value.scope in ("product", "joint"):
            return False
        per_condition = self.pack.sheets[value.sheet].per_condition if value.sheet else value.scope == "condition"
        return per_condition == (self.condition is not None)

    def _find(self, name: str) -> Any:
        if "." in name:
            sheet, column = name.removesuffix("?").split(".")
            if name.endswith("?"):
                return self._conforming(sheet, column)
            return _operands(self.pack.sheets[sheet].columns[column], self.rows(sheet), column)
        if name in self.pack.measures:
            return _operand(self.pack.measures[name], self.measures.get(name))
        value = self.pack.values.get(name)
        if value is None or not self.owns(value):
            return self.parent.operand(name)
        if self._has_long_rows and value.scope != "point" and (sheet_name := _only_sheet(self.pack, name)):
            question = name, self.condition, self._single_readings(name)
            return about(self.rows(sheet_name), question, partial(self._own, name, value), _is_plain)
        return self._own(name, value)

    def _single_readings(self, name: str) -> str:
        """All that a value rests on but rows. A band's ends are not among a value's sources, so all of theirs count."""
        sources = sorted(self.pack.sources[name] | sources_of(self.pack, *self.pack.fitted_formulas))
        return repr([(self.measures.get(source), self.declared.get(source)) for source in sources])

    def _own(self, name: str, value: Value) -> Any:
        # A filter would pass over the rows beside a hole, and leave a figure that only looks whole.
        if value.scope != "point" and any(starmap(self.holes, self.pack.sequences.behind[name])):
            return [None] * len(self.groups(value.sheet, value.by)) if value.sheet else None
        if value.sheet is None:
            return self._compute(value)
        if not self.rows(value.sheet):
            return []
        kept = self.evaluate(value.where) if value.where else None
        if value.scope == "point":
            points = self.work_out(parse(value.formula))
            return points if kept is None else call("only", [points, kept])
        figures: list[Any] = []
        for index, positions in enumerate(self.groups(value.sheet, value.by).values()):
            rows = positions if kept is None else [position for position in positions if kept[position] is True]
            if kept is not None and any(kept[position] is UNDECIDED for position in positions):
                figures.append(UNDECIDED)
            else:
                figures.append(_GroupFrame(self, index, rows).evaluate(value.formula) if rows else LEFT_OUT)
        return figures

    def _conforming(self, name: str, column: str) -> list[Any]:
        """For each point, whether it is within its column's band, after any retests."""
        sheet, rows = self.pack.sheets[name], self.rows(name)
        field = sheet.columns[column]
        band = self.ends_of(field.band_formulas) if field.band_formulas else field.band
        if band is None:
            return [None] * len(rows)
        inside = [_within(field, band, row[column]) if column in row else None for row in rows]
        if (retest := sheet.retest) and retest.column == column:
            for positions in self.groups(name).values():
                outside = {at: inside[at] for at in positions if inside[at] is False or inside[at] is UNDECIDED}
                surely = list(outside.values()).count(False)
                for position, first in outside.items():
                    is_lone = len(outside) == 1 or (False if surely > (first is False) else UNDECIDED)
                    row = rows[position]
                    retests = [key in row and _within(field, band, row[key]) for key in retest.retests]
                    saved = call("and", [is_lone if retest.lone_point_only else True, *retests])
                    inside[position] = call("or", [first, saved])
        return inside


class _GroupFrame(Frame):
    """One pass, piece or layer."""

    def __init__(self, parent: MachineFrame, index: int, positions: list[int]) -> None:
        super().__init__(parent.pack, parent.declared)
        self.parent = parent
        self.index = index
        self.positions = positions

    def _find(self, name: str) -> Any:
        found = self.parent.operand(name)
        if type(found) is Column:
            return found.at(self.positions)
        if not isinstance(found, list):
            return found
        if name in self.pack.values and self.pack.values[name].scope == "group":
            return found[self.index]
        return [found[position] for position in self.positions]

    def across_rows(self, form: Node) -> list[Any]:
        found = self.parent.across_rows(form)
        return [found[position] for position in self.positions]


class JointFrame(Frame):
    """Several machines together."""

    def __init__(self, parent: Frame, machines: Sequence[MachineFrame]) -> None:
        super().__init__(parent.pack, parent.declared)
        self.parent = parent
        self.machines = machines

    def _find(self, name: str) -> Any:
        if name == "machines":
            return Fraction(len(self.machines))
        value = self.pack.values.get(name)
        if name in self.pack.measures or (value and value.scope == "sample"):
            return [machine.get(name) for machine in self.machines]
        return self._compute(value) if value and value.scope == "joint" else self.parent.get(name)
