"""Working out a pack's values for a record.

A frame is a place where formulas are evaluated: the product, one machine, one of its conditions, one pass, or
several machines together. Seen from a wider frame, the figures of the narrower ones are a series.
"""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any

from standards.engine.numbers import exact, ranges
from standards.engine.numbers.bounds import Bound
from standards.engine.numbers.ranges import UNDECIDED
from standards.engine.pack.fields import Field
from standards.engine.pack.formula import Node, parse
from standards.engine.pack.schema import Pack
from standards.engine.pack.sheets import Table, Value
from standards.engine.pack.vocabulary import LEFT_OUT, call

Row = Mapping[str, Any]
# Readings repeat a great deal, and making a Fraction is slow.
_fraction = lru_cache(maxsize=8192)(Fraction)


def _operands(field: Field, cells: Iterable[Any]) -> list[Any]:
    if field.default is not None:
        cells = [field.default if cell is None else cell for cell in cells]
    if not field.numeric:
        return list(cells)
    return [
        None
        if cell is None
        else ranges.of_bound(cell, signed=field.signed, positive=field.positive)
        if type(cell) is Bound
        else _fraction(*cell.as_integer_ratio())
        for cell in cells
    ]


def _within(field: Field, cell: Any) -> Any:
    """Whether a cell is within its field's band; UNDECIDED where a bound leaves that open."""
    low, high = field.band or (0, 0)
    if type(cell) is not Bound:
        return low <= cell <= high
    [figure] = _operands(field, [cell])
    return call("and", [call(">=", [figure, Fraction(low)]), call("<=", [figure, Fraction(high)])])


def _look_up(table: Table, column: str, keys: list[Any]) -> list[Any]:
    position = list(table.columns).index(column)
    rows = table.rows_by_number if Fraction in map(type, keys) else table.rows
    cells = {key: Fraction(rows[key][position]) for key in set(keys) if key in rows and rows[key][position] != "-"}
    return [key if key is LEFT_OUT else UNDECIDED if ranges.is_open(key) else cells.get(key) for key in keys]


class Frame:
    """The record as a whole: what is declared about the product and the site."""

    def __init__(self, pack: Pack, declared: Mapping[str, Any]) -> None:
        self.pack = pack
        self.declared = declared
        self._known: dict[str, Any] = {}

    def evaluate(self, formula: str) -> Any:
        return self.evaluate_node(parse(formula))

    def holds(self, formula: str | None) -> bool:
        """Whether a `when` is true. Having none is true; one that cannot be worked out is not."""
        return formula is None or self.evaluate(formula) is True

    def may_hold(self, formula: str | None) -> bool:
        return formula is None or self.evaluate(formula) is not False

    def get(self, name: str) -> Any:
        """A figure or a column by name: a number, flag or text, a list of them, or None."""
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
        return _operands(self.pack.declared[name], [self.declared.get(name)])[0]

    def _compute(self, value: Value) -> Any:
        wanted = True if value.where is None else self.evaluate(value.where)
        return wanted if wanted is UNDECIDED else self.evaluate(value.formula) if wanted else None

    def evaluate_node(self, node: Node) -> Any:
        if node.form == "number":
            return node.number
        if node.form == "text":
            return node.text
        if node.form != "call" and node.form != "lookup":
            return self.get(node.text)
        if node.text == "conforms":
            return self.get(f"{node.arguments[0].text}?")
        arguments = [self.evaluate_node(argument) for argument in node.arguments]
        if node.form == "call":
            return call(node.text, arguments)
        table, column = node.text.split(".")
        [key] = arguments
        cells = _look_up(self.pack.tables[table], column, key if isinstance(key, list) else [key])
        return cells if isinstance(key, list) else cells[0]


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
        self.conditions: dict[int, MachineFrame] = {}
        self.judged: Sequence[int] = ()
        self._groups: dict[str, dict[Any, list[int]]] = {}

    @property
    def place(self) -> dict[str, int]:
        return {"sample": self.number} | ({} if self.condition is None else {"condition": self.condition})

    @property
    def machine(self) -> "MachineFrame":
        """The whole machine, also when this is one of its conditions."""
        return self.parent if isinstance(self.parent, MachineFrame) else self

    def rows(self, sheet: str) -> Sequence[Row]:
        return (self if self.pack.sheets[sheet].per_condition else self.machine).sheets.get(sheet, ())

    def groups(self, sheet: str) -> dict[Any, list[int]]:
        """The positions of each pass's or piece's rows in number order, or each layer's from the top down."""
        if sheet not in self._groups:
            column = self.pack.sheets[sheet].group or ""
            groups: dict[Any, list[int]] = {}
            for position, row in enumerate(self.rows(sheet)):
                groups.setdefault(row.get(column, 1), []).append(position)
            order = (lambda layer: (len(layer), layer)) if column == "layer" else None
            self._groups[sheet] = {key: groups[key] for key in sorted(groups, key=order)}
        return self._groups[sheet]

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
            field = self.pack.sheets[sheet].columns[column]
            return _operands(field, [row.get(column) for row in self.rows(sheet)])
        if name in self.pack.measures:
            return _operands(self.pack.measures[name], [self.measures.get(name)])[0]
        value = self.pack.values.get(name)
        if value is None or not self.owns(value):
            return self.parent.get(name)
        if value.sheet is None:
            return self._compute(value)
        if not self.rows(value.sheet):
            return []
        kept = self.evaluate(value.where) if value.where else None
        if value.scope == "point":
            points = self.evaluate(value.formula)
            return points if kept is None else call("only", [points, kept])
        figures: list[Any] = []
        for index, positions in enumerate(self.groups(value.sheet).values()):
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
        inside = [_within(field, row[column]) if column in row else None for row in rows]
        if (retest := sheet.retest) and retest.column == column:
            for positions in self.groups(name).values():
                outside = {at: inside[at] for at in positions if inside[at] is False or inside[at] is UNDECIDED}
                surely = list(outside.values()).count(False)
                for position, first in outside.items():
                    is_lone = len(outside) == 1 or (False if surely > (first is False) else UNDECIDED)
                    retests = [key in rows[position] and _within(field, rows[position][key]) for key in retest.retests]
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
        found = self.parent.get(name)
        if not isinstance(found, list):
            return found
        if name in self.pack.values and self.pack.values[name].scope == "group":
            return found[self.index]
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
