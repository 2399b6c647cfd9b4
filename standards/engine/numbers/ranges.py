"""Arithmetic on figures that rest on a bound such as >200, and so are known only to lie in a range.

A range always holds the true figure, though it may be wider than it need be. So what it decides is certain, and the
worst that can happen is that an item stays pending.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from enum import Enum
from fractions import Fraction
from functools import cmp_to_key
from math import floor, inf
from typing import Any, Final, NamedTuple, NoReturn

from standards.engine.numbers import exact, powers
from standards.engine.numbers.bounds import Bound
from standards.engine.numbers.exact import Number


class Undecided(Enum):
    """A test that a bound leaves open, or a figure of which it leaves nothing known. Unlike None, it is not absent."""

    UNDECIDED = "undecided"

    def __bool__(self) -> NoReturn:
        raise TypeError("An undecided test is neither true nor false.")


UNDECIDED: Final = Undecided.UNDECIDED
_ZERO, _ONE = Fraction(0), Fraction(1)


class End(NamedTuple):
    # A Number, or ±inf, which only ever stands for having no end.
    at: Any
    is_open: bool = False

    @property
    def is_finite(self) -> bool:
        return not isinstance(self.at, float)


@dataclass(frozen=True, eq=False)
class Range:
    low: End
    high: End
    # (x, a, b) where this is a × x + b. A share such as x / (x + 5) would otherwise forget that both are the same x.
    line: "tuple[Range, Number, Number] | None" = field(default=None, repr=False)


OPEN_TYPES: Final = frozenset({Range, Undecided})
_NO_FLOOR, _NO_CEILING = End(-inf, True), End(inf, True)
_ANY = Range(_NO_FLOOR, _NO_CEILING)


def of_bound(bound: Bound, *, signed: bool, positive: bool) -> Range:
    end = End(Fraction(bound.number), bound.is_strict)
    if bound.is_lower:
        return Range(end, _NO_CEILING)
    return Range(_NO_FLOOR if signed and not positive else End(_ZERO, positive), end)


def is_open(figure: object) -> bool:
    return type(figure) in OPEN_TYPES


def apply(name: str, arguments: Sequence[Any]) -> Any:
    """A function of the vocabulary on numbers of which some are open, and none absent."""
    function = _FUNCTIONS.get(name)
    return _settled(function(*map(_range, arguments))) if function else UNDECIDED


def summarise(name: str, elements: Sequence[Any]) -> Any:
    """A summary of a series of which some elements are open, and none absent."""
    if name in ("count", "percent"):
        step = _ONE if name == "count" else Fraction(100, len(elements))
        sure = sum(element is True for element in elements)
        return Range(End(sure * step), End((sure + elements.count(UNDECIDED)) * step))
    if name in ("variance", "sd", "spread") and len(elements) < 2:
        return None
    if name == "median":
        return _settled(_median([_range(element) for element in elements]))
    ranges = [_range(element) for element in elements if is_open(element)]
    numbers = [element for element in elements if not is_open(element)]
    if name in ("variance", "sd"):
        variance = _variance(ranges, numbers)
        return _settled(_sqrt(variance) if name == "sd" else variance)
    # A logger's series may hold one bound among many plain numbers, which are far quicker to sum up by themselves.
    if name in ("sum", "mean"):
        total = _sum([*ranges, _range(exact.total(numbers))])
        return _settled(_multiply(total, _range(Fraction(1, len(elements)))) if name == "mean" else total)
    extremes = [_range(pick(numbers, key=_BY_SIZE)) for pick in (min, max) if numbers]
    return _settled({"min": _min, "max": _max, "spread": _spread}[name]([*ranges, *extremes]))


def _range(figure: Any) -> Range:
    if isinstance(figure, Range):
        return figure
    # Each undecided figure is a range of its own, or one less another would be taken for x − x.
    return Range(_NO_FLOOR, _NO_CEILING) if figure is UNDECIDED else Range(End(figure), End(figure))


def _settled(found: Any) -> Any:
    """A plain number where the range has closed to one."""
    if not isinstance(found, Range):
        return found
    ends = [End(exact.bounded(end.at), end.is_open) if end.is_finite else end for end in (found.low, found.high)]
    if any(end.at is None for end in ends) or not any(end.is_finite for end in ends):
        return UNDECIDED
    return ends[0].at if _is_one_number(found) else Range(ends[0], ends[1], found.line)


def _order(a: Any, b: Any) -> int:
    if isinstance(a, float) or isinstance(b, float):
        a, b = (at if isinstance(at, float) else 0 for at in (a, b))
        return int(a > b) - int(a < b)
    return exact.compare(a, b)


_BY_SIZE = cmp_to_key(_order)


def _is_one_number(a: Range) -> bool:
    return not _order(a.low.at, a.high.at)


def _lowest(ends: Iterable[End], *, open_wins: bool = False) -> End:
    return min(ends, key=lambda end: (_BY_SIZE(end.at), end.is_open != open_wins))


def _highest(ends: Iterable[End], *, open_wins: bool = False) -> End:
    return max(ends, key=lambda end: (_BY_SIZE(end.at), end.is_open == open_wins))


def _total(ends: Sequence[End]) -> End:
    endless = next((end for end in ends if not end.is_finite), None)
    return endless or End(exact.total([end.at for end in ends]), any(end.is_open for end in ends))


def _product(a: End, b: End) -> End:
    if zeros := [end for end in (a, b) if not _order(end.at, _ZERO)]:
        return End(_ZERO, all(end.is_open for end in zeros))
    if a.is_finite and b.is_finite:
        return End(a.at * b.at, a.is_open or b.is_open)
    return _NO_CEILING if _order(a.at, _ZERO) == _order(b.at, _ZERO) else _NO_FLOOR


def _line(a: Range) -> tuple[Range, Number, Number]:
    return a.line or (a, _ONE, _ZERO)


def _along(x: Range, slope: Any, offset: Any) -> Range:
    slope, offset = exact.bounded(slope), exact.bounded(offset)
    if slope is None or offset is None:
        return _ANY
    ends = [_total([_product(end, End(slope)), End(offset)]) for end in (x.low, x.high)]
    return Range(_lowest(ends), _highest(ends), (x, slope, offset))


def _add(a: Range, b: Range) -> Range:
    if _is_one_number(a):
        a, b = b, a
    (x, slope, offset), (y, other_slope, other_offset) = _line(a), _line(b)
    if _is_one_number(b):
        return _along(x, slope, offset + b.low.at)
    if x is y:
        return _along(x, slope + other_slope, offset + other_offset)
    return Range(_total([a.low, b.low]), _total([a.high, b.high]))


def _multiply(a: Range, b: Range) -> Range:
    if _is_one_number(a):
        a, b = b, a
    if _is_one_number(b):
        x, slope, offset = _line(a)
        return _along(x, slope * b.low.at, offset * b.low.at)
    products = [_product(one, other) for one in (a.low, a.high) for other in (b.low, b.high)]
    return Range(_lowest(products), _highest(products))


def _negative(a: Range) -> Range:
    return _multiply(a, _range(-_ONE))


def _divide(a: Range, b: Range) -> Range | None:
    zero = _range(_ZERO)
    if _less(b, zero) is True:
        return _divide(_negative(a), _negative(b))
    if _less(zero, b) is not True:
        return None if _is_one_number(b) else _ANY
    inverse = Range(
        End(_ONE / b.high.at, b.high.is_open) if b.high.is_finite else End(_ZERO, True),
        End(_ONE / b.low.at, b.low.is_open) if _order(b.low.at, _ZERO) else _NO_CEILING,
    )
    (x, slope, offset), (y, other_slope, other_offset) = _line(a), _line(b)
    if x is y and not _is_one_number(b):
        ratio = slope / other_slope
        return _along(inverse, offset - ratio * other_offset, ratio)
    return _multiply(a, inverse)


def _less(a: Range, b: Range) -> bool | Undecided:
    gap = _order(a.high.at, b.low.at)
    if gap < 0 or (not gap and (a.high.is_open or b.low.is_open)):
        return True
    return False if _order(a.low.at, b.high.at) >= 0 else UNDECIDED


def _not(test: bool | Undecided) -> bool | Undecided:
    return test if test is UNDECIDED else not test


def _differs(a: Range, b: Range) -> bool | Undecided:
    return True if _less(a, b) is True or _less(b, a) is True else UNDECIDED


def _abs(a: Range) -> Range:
    opposite = _negative(a)
    return Range(_highest([a.low, opposite.low, End(_ZERO)], open_wins=True), _highest([a.high, opposite.high]))


def _sqrt(a: Range) -> Range:
    if _order(a.low.at, _ZERO) < 0:
        return _ANY
    low, high = (End(exact.sqrt(end.at), end.is_open) if end.is_finite else end for end in (a.low, a.high))
    return Range(low, high)


def _rising(a: Range, function: Callable[[Number], Number | None], floor: End = _NO_FLOOR) -> Range:
    """A function that grows with its argument. `floor` is what it tends to where the range has no lower end."""
    low, high = (End(function(end.at), end.is_open) if end.is_finite else end for end in (a.low, a.high))
    if low.at is None or high.at is None:
        return _ANY
    return Range(low if low.is_finite else floor, high)


def _logarithm(a: Range, function: Callable[[Number], Number | None] = powers.ln) -> Range:
    if _less(_range(_ZERO), a) is not True:
        return _ANY
    return _rising(a if _order(a.low.at, _ZERO) else Range(_NO_FLOOR, a.high), function)


def _exp(a: Range) -> Range:
    return _rising(a, powers.exp, End(_ZERO, True))


def _power(a: Range, b: Range) -> Range | None:
    exponent = b.low.at
    if not _is_one_number(b) or not _order(exponent, _ZERO):
        return _exp(_multiply(b, _logarithm(a))) if _less(_range(_ZERO), a) is True else _ANY
    if _order(exponent, _ZERO) < 0:
        inverse = _power(a, _range(-exponent))
        return inverse and _divide(_range(_ONE), inverse)
    is_whole = isinstance(exponent, Fraction) and exponent.denominator == 1
    if not is_whole and _order(a.low.at, _ZERO) < 0:
        return _ANY
    return _rising(_abs(a) if is_whole and not exponent % 2 else a, lambda at: powers.power(at, exponent))


def _floor(a: Range) -> Range:
    low, high = (End(Fraction(floor(exact.rational(end.at)))) if end.is_finite else end for end in (a.low, a.high))
    return Range(low, high)


def _min(series: Sequence[Range]) -> Range:
    return Range(_lowest(a.low for a in series), _lowest((a.high for a in series), open_wins=True))


def _max(series: Sequence[Range]) -> Range:
    return Range(_highest((a.low for a in series), open_wins=True), _highest(a.high for a in series))


def _sum(series: Sequence[Range]) -> Range:
    return Range(_total([a.low for a in series]), _total([a.high for a in series]))


def _median(series: Sequence[Range]) -> Range:
    """It is least with every point at its least, and greatest with every point at its greatest."""

    def middle(ends: Iterable[End], inwards: int) -> End:
        def size(end: End) -> tuple[Any, int]:
            return exact.enclose(end.at).low if end.is_finite else end.at, inwards * end.is_open

        found = exact.middle(sorted(ends, key=size))
        return _product(_total(found), End(Fraction(1, len(found))))

    return Range(middle((a.low for a in series), 1), middle((a.high for a in series), -1))


def _spread(series: Sequence[Range]) -> Range:
    difference = _add(_max(series), _negative(_min(series)))
    return Range(_highest([difference.low, End(_ZERO)], open_wins=True), difference.high)


def _variance(ranges: Sequence[Range], numbers: Sequence[Number]) -> Range:
    """At least what it is with each point as near the others as it may be; at most, with each as far as it may be."""
    weight, mean = Fraction(len(numbers)), exact.mean(numbers) if numbers else _ZERO
    centre = _tightest_centre(ranges, mean, weight)
    settled = (exact.variance(numbers) or _ZERO) * (weight - 1) + (mean - centre) * (mean - centre) * weight
    offsets = [_abs(_add(a, _range(-centre))) for a in ranges]

    def variance(ends: Iterable[End]) -> End:
        total = _total([End(settled), *(_product(end, end) for end in ends)])
        return End(total.at / (weight + len(ranges) - 1)) if total.is_finite else total

    return Range(variance(offset.low for offset in offsets), variance(offset.high for offset in offsets))


def _tightest_centre(ranges: Sequence[Range], mean: Number, weight: Fraction) -> Any:
    """Where the squared distances to the ranges, and to `weight` points at `mean`, add up to the least."""
    lows = [a.low.at for a in ranges if a.low.is_finite]
    highs = [a.high.at for a in ranges if a.high.is_finite]
    marks = sorted([*lows, *highs, mean], key=_BY_SIZE)

    def pulled_to(at: Any, *, from_just_below: bool = False) -> Any:
        """The mean of the points, and of the near ends of the ranges that `at` is outside."""
        ends = [low for low in lows if _order(low, at) > 0 or (from_just_below and not _order(low, at))]
        ends += [high for high in highs if _order(high, at) < 0]
        return exact.total([mean * weight, *ends]) / (weight + len(ends)) if weight or ends else at

    # The centre is at the first mark that is not pulled upwards, or between it and the mark before.
    first = bisect_left(marks, True, key=lambda mark: _order(pulled_to(mark), mark) <= 0)
    return pulled_to(marks[first], from_just_below=first > 0)


_FUNCTIONS: Final[dict[str, Callable[..., Any]]] = {
    "+": _add,
    "-": lambda a, b: _add(a, _negative(b)),
    "*": _multiply,
    "/": _divide,
    "negative": _negative,
    "<": _less,
    ">": lambda a, b: _less(b, a),
    "<=": lambda a, b: _not(_less(b, a)),
    ">=": lambda a, b: _not(_less(a, b)),
    "!=": _differs,
    "==": lambda a, b: _not(_differs(a, b)),
    "abs": _abs,
    "sqrt": _sqrt,
    "power": _power,
    "exp": _exp,
    "ln": _logarithm,
    "log10": lambda a: _logarithm(a, powers.log10),
    "floor": _floor,
    "lesser": lambda a, b: _min([a, b]),
}
