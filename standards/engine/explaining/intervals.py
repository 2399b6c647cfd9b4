"""A 95 % interval for a figure that is a mean, or plain arithmetic on means. docs/assurance.md gives the method."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any

from standards.engine.calculating.calculation import MachineFrame
from standards.engine.numbers import exact
from standards.engine.numbers.bounds import is_bound
from standards.engine.numbers.statistics import student_t
from standards.engine.pack.formula import Node, parse
from standards.engine.pack.schema import Pack
from standards.engine.pack.vocabulary import LEFT_OUT

CONFIDENCE = Fraction(95, 100)
# Past this, Student's t falls by less than 1 %, and each new quantile costs more.
_MOST_DEGREES = 200

# How much a figure moves with each of the means in it.
_Slopes = dict[Node, Fraction]


@dataclass(frozen=True)
class Uncertainty:
    """An instrument's expanded uncertainty (k = 2) on one column: in the column's unit, or in % of the reading."""

    sample: int
    condition: int | None
    sheet: str
    column: str
    amount: Decimal
    relative: bool = False

    def concerns(self, frame: MachineFrame, source: str) -> bool:
        here = self.sample == frame.number and self.condition in (None, frame.condition)
        return here and source == f"{self.sheet}.{self.column}"

    def at(self, reading: Decimal | int) -> Decimal:
        return abs(Decimal(reading)) * self.amount / 100 if self.relative else self.amount


@dataclass(frozen=True)
class Spread:
    """The two parts of an interval's half width, each squared."""

    scatter: Fraction
    instrument: Fraction

    @property
    def half_width(self) -> Fraction:
        return root(self.scatter + self.instrument)


class _NotOfMeans(Exception):
    pass


def root(square: Fraction) -> Fraction:
    return exact.rational(exact.sqrt(square) or Fraction(0))


def spread(frame: MachineFrame, name: str, uncertainties: Sequence[Uncertainty] = ()) -> Spread | None:
    """None for a figure that is no mean, or that has too few points to show a scatter."""
    try:
        slopes = _Differentiator(frame).of(Node("name", name))
        if not slopes:
            return None
        scatter = sum(_squared_half_width(frame, together) for together in _by_sheet(frame.pack, slopes))
    except _NotOfMeans:
        return None
    return Spread(Fraction(scatter), Fraction(sum(e * e for e in _instrument_effects(frame, name, uncertainties))))


class _Differentiator:
    def __init__(self, frame: MachineFrame) -> None:
        self.frame = frame
        self.known: dict[str, _Slopes] = {}

    def of(self, node: Node) -> _Slopes:
        pack = self.frame.pack
        if not _sheets_behind(pack, node):
            return {}
        if node.form == "name":
            if node.text not in self.known:
                self.known[node.text] = self.of(parse(pack.values[node.text].formula))
            return self.known[node.text]
        if node.form != "call" or node.text not in ("mean", "+", "-", "*", "/"):
            raise _NotOfMeans
        if node.text == "mean":
            return {node: Fraction(1)}
        inner = [self.of(argument) for argument in node.arguments]
        slopes: _Slopes = {}
        for factor, of_argument in zip(self.partials(node), inner, strict=True):
            for mean, slope in of_argument.items():
                slopes[mean] = slopes.get(mean, Fraction(0)) + factor * slope
        # Rounded, so that a long chain of products cannot grow its fractions without end.
        return {mean: round(slope, 40) for mean, slope in slopes.items()}

    def partials(self, node: Node) -> tuple[Fraction, Fraction]:
        a, b = (_number(self.frame.evaluate_node(argument)) for argument in node.arguments)
        if node.text == "/":
            return 1 / b, -a / (b * b)
        return (b, a) if node.text == "*" else (Fraction(1), Fraction(1 if node.text == "+" else -1))


def _number(found: Any) -> Fraction:
    if not isinstance(found, Fraction | exact.Enclosure):
        raise _NotOfMeans
    return exact.rational(found)


def _sheets_behind(pack: Pack, node: Node) -> set[str]:
    columns = {part.text.partition(".")[0] for part in node.walk() if part.form == "column"}
    names = {part.text for part in node.walk() if part.form == "name" and part.text in pack.values}
    return columns.union(*map(pack.sheets_behind, names))


def _present(series: Sequence[Any]) -> list[exact.Number]:
    return [element for element in series if element is not LEFT_OUT and element is not None]


def _by_sheet(pack: Pack, slopes: _Slopes) -> list[_Slopes]:
    """Means of different sheets are independent. Those of the same sheets move together."""
    groups: dict[frozenset[str], _Slopes] = {}
    for mean, slope in slopes.items():
        groups.setdefault(frozenset(_sheets_behind(pack, mean)), {})[mean] = slope
    if sum(map(len, groups)) != len(frozenset().union(*groups)):
        raise _NotOfMeans
    return list(groups.values())


def _squared_half_width(frame: MachineFrame, slopes: _Slopes) -> Fraction:
    """Several means of the same rows are taken row by row, so that what they have in common counts once."""
    if len(slopes) == 1:
        [(mean, slope)] = slopes.items()
        return slope * slope * _of_one_mean(frame, mean.arguments[0])
    columns = [frame.evaluate_node(mean.arguments[0]) for mean in slopes]
    count = len(columns[0])
    if count < 2 or any(len(_present(column)) != count or len(column) != count for column in columns):
        raise _NotOfMeans
    rows = zip(*columns, strict=True)
    return _of_terms([exact.total([s * _number(x) for s, x in zip(slopes.values(), row, strict=True)]) for row in rows])


def _of_terms(terms: list[exact.Number]) -> Fraction:
    return _t(len(terms) - 1) ** 2 * _number(exact.variance(terms)) / len(terms)


def _of_one_mean(frame: MachineFrame, series: Node) -> Fraction:
    """Passes differ from one another, so their points are not pooled: the wider of two intervals is taken."""
    terms = _present(frame.evaluate_node(series))
    candidates = [_of_terms(terms)] if len(terms) > 1 else []
    groups = _groups_averaged(frame, series)
    if groups and all(len(points) > 1 for points in groups):
        shares = [(_number(exact.variance(points)) / len(points), len(points) - 1) for points in groups]
        if whole := _number(exact.total([share for share, _ in shares])):
            # Welch and Satterthwaite's degrees of freedom.
            degrees = 1 / _number(exact.total([(share / whole) ** 2 / own for share, own in shares]))
            candidates.append(_t(max(int(degrees), 1)) ** 2 * whole / len(groups) ** 2)
        else:
            candidates.append(whole)
    if not candidates:
        raise _NotOfMeans
    return max(candidates)


def _t(degrees: int) -> Fraction:
    return student_t(CONFIDENCE, min(degrees, _MOST_DEGREES))


def _groups_averaged(frame: MachineFrame, series: Node) -> list[list[exact.Number]]:
    """The points of each pass, if the series is one of pass means."""
    value = frame.pack.values.get(series.text) if series.form == "name" else None
    if not value or value.scope != "group" or not value.sheet:
        return []
    formula = parse(value.formula)
    if (formula.form, formula.text) != ("call", "mean") or formula.arguments[0].form not in ("name", "column"):
        return []
    points = frame.evaluate_node(formula.arguments[0])
    kept = frame.evaluate(value.where) if value.where else [True] * len(points)
    positions = frame.groups(value.sheet, value.by).values()
    groups = (_present([points[at] for at in rows if kept[at] is True]) for rows in positions)
    return [group for group in groups if group]


def _instrument_effects(frame: MachineFrame, name: str, uncertainties: Sequence[Uncertainty]) -> Iterator[Fraction]:
    """An instrument errs the same way at every point, so a whole column is shifted and the figure worked again."""
    for source in sorted(frame.pack.sources[name] - frame.pack.grouping_columns):
        if not (stated := [uncertainty for uncertainty in uncertainties if uncertainty.concerns(frame, source)]):
            continue
        sheet, column = source.split(".")
        rows = [
            {**row, column: row[column] + max(u.at(row[column]) for u in stated)}
            if column in row and not is_bound(row[column])
            else row
            for row in frame.rows(sheet)
        ]
        shifted = _with_rows(frame, sheet, rows).get(name)
        if isinstance(shifted, Fraction | exact.Enclosure):
            yield exact.rational(shifted) - exact.rational(frame.get(name))


def _with_rows(frame: MachineFrame, sheet: str, rows: Sequence[Any]) -> MachineFrame:
    parent = frame.parent
    if isinstance(parent, MachineFrame) and not frame.pack.sheets[sheet].per_condition:
        parent = _with_rows(parent, sheet, rows)
    return MachineFrame(parent, frame.number, {**frame.sheets, sheet: rows}, frame.sample, frame.condition)
