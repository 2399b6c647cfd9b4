"""A criterion's limits, resolved for one product, and figures shown so that they never seem to contradict them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from math import ceil, floor
from typing import Any

from standards.engine.calculating.calculation import Frame
from standards.engine.numbers import exact, rounding
from standards.engine.numbers.bounds import Bound
from standards.engine.numbers.exact import Number, compare
from standards.engine.numbers.ranges import UNDECIDED, End, Range, is_open
from standards.engine.pack.criteria import Criterion
from standards.engine.pack.sheets import Least, Sheet
from standards.engine.pack.vocabulary import call

_RELATIONS = {"min": ">=", "max": "<=", "below": "<"}
_MAX_EXTRA_DIGITS = 30
_PLACES_AS_WRITTEN, _DIGITS_KEPT = 3, 4
_MAX_LEAST_ROWS = 1_000_000


@dataclass(frozen=True)
class Limit:
    min: Number | None = None
    max: Number | None = None
    below: Number | None = None

    def admits(self, value: Number) -> bool:
        return (
            (self.min is None or compare(value, self.min) >= 0)
            and (self.max is None or compare(value, self.max) <= 0)
            and (self.below is None or compare(value, self.below) < 0)
        )

    def decides(self, figure: Any) -> bool | None:
        """As `admits`, for a figure that may rest on a bound: None where that leaves it open."""
        if not is_open(figure):
            return self.admits(figure)
        tests = [call(_RELATIONS[end], [figure, at]) for end, at in vars(self).items() if at is not None]
        return False if False in tests else None if UNDECIDED in tests else True

    @property
    def ends(self) -> dict[str, str]:
        return {end: rounding.full(number) for end, number in vars(self).items() if number is not None}

    @property
    def text(self) -> str:
        return limit_text(self.ends)

    def as_dict(self) -> dict[str, str]:
        return {**self.ends, "text": self.text}


def limit_text(ends: dict[str, str]) -> str:
    """`≥ 8`, `< 1.5`, `95 – 105` or `= 0`, the same in every language."""
    if ends == {"max": "0"}:
        return "= 0"
    if ends.keys() == {"min", "max"}:
        return f"{ends['min']} – {ends['max']}"
    signs = {"min": "≥", "max": "≤", "below": "<"}
    return ", ".join(f"{signs[end]} {number}" for end, number in ends.items())


def limit_of(criterion: Criterion, product: Frame) -> Limit | None:
    """None where a limit rests on something that the record does not give, or that it gives the wrong way round."""
    ends = {end: product.evaluate(formula) for end, formula in criterion.ends.items()}
    if any(number is None or is_open(number) for number in ends.values()):
        return None
    limit = Limit(**ends)
    return limit if limit.min is None or limit.admits(limit.min) else None


def least_of(sheet: Sheet, product: Frame) -> Least | None:
    """A sheet's least for this product; None if it asks nothing of it."""
    least = sheet.least
    if least is None or least.formula is None:
        return least
    rows = product.evaluate(least.formula)
    if rows is None or is_open(rows):
        return least if least.groups or least.rows > 1 else None
    return least.model_copy(update={"rows": min(max(ceil(exact.rational(rows)), 1), _MAX_LEAST_ROWS)})


def applying(criteria: Iterable[Criterion], product: Frame) -> list[Criterion]:
    """The criteria that hold for this product. One that cannot be ruled out holds: missing data excuses nothing."""
    checks = product.pack.checks
    return [
        criterion
        for criterion in criteria
        if product.may_hold(criterion.when) and (not criterion.check or product.may_hold(checks[criterion.check].when))
    ]


def figure(frame: Frame, name: str, limits: Sequence[Limit] = ()) -> dict[str, Any]:
    """A figure in a result's form: `value`, `display`, and `lower_bound` where it is one. Empty if it is absent."""
    number = frame.get(name)
    if number is None or number is UNDECIDED:
        return {}
    if isinstance(number, Range):
        if name in frame.pack.values:
            return open_figure(number, frame.pack.values[name].interval, limits)
        return open_figure(number, Decimal(1)) | {"display": reading_text(Bound(frame.written(name)))}
    if name not in frame.pack.values:
        written = Decimal(frame.written(name))
        return {"value": f"{written:f}", "display": reading_text(written, limits)}
    value = frame.pack.values[name]
    outcomes = (lambda figure: [limit.admits(figure) for limit in limits]) if limits else None
    shown = rounding.display(number, value.interval, outcomes)
    entry: dict[str, Any] = {"value": rounding.full(number, at_least=len(shown)), "display": shown}
    if value.lower_bound_when and frame.holds(value.lower_bound_when):
        entry |= {"display": f"> {shown}", "lower_bound": True}
    return entry


def reading_text(cell: Any, limits: Sequence[Limit] = ()) -> str:
    """As it was written, unless it has an instrument's long digits: 87.654321987 is 87.65."""
    if isinstance(cell, Bound):
        return f"{cell.sign} {cell.number:f}"
    written = Decimal(cell)
    places = max(1, _DIGITS_KEPT - 1 - written.adjusted())
    if not written or len(f"{written:f}".partition(".")[2]) <= max(places, _PLACES_AS_WRITTEN):
        return f"{written:f}"
    interval = Decimal(1).scaleb(-places)
    return rounding.display(Fraction(written), interval, lambda figure: [limit.admits(figure) for limit in limits])


def _range_text(figure: Range, interval: Decimal, limits: Sequence[Limit] = ()) -> str:
    """`> 30`, `< 0.5` or `12.1 – 12.2`: rounded outwards, with the digits that it takes to decide as the range does."""
    decisions = [limit.decides(figure) for limit in limits]
    for extra in range(_MAX_EXTRA_DIGITS):
        step = Decimal(1).scaleb(interval.adjusted() - extra) if extra else interval
        (low, low_text), (high, high_text) = _outwards(figure.low, step, floor), _outwards(figure.high, step, ceil)
        if [limit.decides(Range(low, high)) for limit in limits] == decisions:
            break
    if _is_upper_bound(figure):
        return f"{'<' if high.is_open else '≤'} {high_text}"
    return f"{low_text} – {high_text}" if high.is_finite else f"{'>' if low.is_open else '≥'} {low_text}"


def _outwards(end: End, step: Decimal, direction: Any) -> tuple[End, str]:
    if not end.is_finite:
        return end, ""
    at = direction(exact.rational(end.at) / Fraction(step)) * Fraction(step)
    return End(at, end.is_open), f"{rounding.round_to(at, step):f}"


def _is_upper_bound(figure: Range) -> bool:
    """Of a reading below an instrument's range it goes without saying that it is not negative."""
    return figure.high.is_finite and (not figure.low.is_finite or (figure.high.is_open and figure.low.at == 0))


def open_figure(figure: Range, interval: Decimal, limits: Sequence[Limit] = ()) -> dict[str, Any]:
    """A figure that rests on a bound, in a result's form. Its `value` is one end of its `range`."""
    display = _range_text(figure, interval, limits)
    side, end = ("upper_bound", figure.high) if _is_upper_bound(figure) else ("lower_bound", figure.low)
    named = {
        "above" if figure.low.is_open else "min": figure.low,
        "below" if figure.high.is_open else "max": figure.high,
    }
    ends = {name: rounding.full(end.at) for name, end in named.items() if end.is_finite}
    return {"value": rounding.full(end.at), "display": display, side: True, "range": ends}
