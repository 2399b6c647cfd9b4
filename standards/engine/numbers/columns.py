"""A series of rational numbers kept as whole numbers over one denominator, which is many times quicker than fractions.

It is only a shorter way to the same figures. Whatever cannot be done so is declined with NotImplemented, and is then
done element by element.
"""

import operator
from collections.abc import Callable, Iterable, Sequence
from decimal import MAX_PREC, Context, Decimal
from fractions import Fraction
from functools import lru_cache, reduce
from itertools import repeat
from math import lcm
from typing import Any

from standards.engine.numbers import exact

_EXACT = Context(prec=MAX_PREC)
_WRITTEN = frozenset({Decimal, int})
_SUMS = {"+": operator.add, "-": operator.sub}
_COMPARISONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "==": operator.eq}
# Readings repeat a great deal, and making a Fraction is slow.
fraction = lru_cache(maxsize=8192)(Fraction)


class Column:
    """Never empty, and no number of it is absent or so long that `exact.bounded` would change it."""

    __slots__ = ("_fractions", "bottom", "tops")

    def __init__(self, tops: list[int], bottom: int) -> None:
        self.tops = tops
        self.bottom = bottom
        self._fractions: list[Fraction] | None = None

    @classmethod
    def of(cls, cells: list[Any]) -> "Column | None":
        """None unless there are cells, and each is a number."""
        kinds = set(map(type, cells))
        if not kinds or not kinds <= _WRITTEN:
            return None
        if Decimal not in kinds:
            return cls(cells, 1)
        # An exact sum has as many decimal places as the longest of its terms.
        bottom = 10 ** -int(reduce(_EXACT.add, cells, Decimal(0)).as_tuple().exponent)
        return cls(list(map(int, map(_EXACT.multiply, cells, repeat(Decimal(bottom))))), bottom)

    def at(self, positions: Iterable[int]) -> "Column":
        return Column(list(map(self.tops.__getitem__, positions)), self.bottom)

    def fractions(self) -> list[Fraction]:
        if self._fractions is None:
            self._fractions = list(map(fraction, self.tops, repeat(self.bottom)))
        return self._fractions


def spelt_out(figure: Any) -> Any:
    """A column as a list of fractions; anything else as it is."""
    return figure.fractions() if type(figure) is Column else figure


def apply(name: str, arguments: Sequence[Any]) -> Any:
    """One of the vocabulary's functions, where an argument is a column."""
    if name in _SUMMARIES:
        figure = _SUMMARIES[name](arguments[0].tops, arguments[0].bottom)
        return None if figure is None else exact.bounded(figure) if name in _MAY_GROW else figure
    if name == "floor":
        return Column([top // arguments[0].bottom for top in arguments[0].tops], 1)
    if len(arguments) != 2 or not {Column, Fraction}.issuperset(map(type, arguments)):
        return NotImplemented
    (a, a_bottom), (b, b_bottom) = map(_parts, arguments)
    if name in _SUMS or name in _COMPARISONS:
        bottom = lcm(a_bottom, b_bottom)
        a, b = _times(a, bottom // a_bottom), _times(b, bottom // b_bottom)
        return _column(map(_SUMS[name], a, b), bottom) if name in _SUMS else list(map(_COMPARISONS[name], a, b))
    if name == "*":
        return _column(map(operator.mul, a, b), a_bottom * b_bottom)
    if name != "/":
        return NotImplemented
    if type(divisor := arguments[1]) is Fraction and divisor > 0:
        return _column(_times(a, b_bottom), a_bottom * divisor.numerator)
    pairs = zip(a, b, strict=False)
    return [exact.bounded(Fraction(top * b_bottom, by * a_bottom)) if by else None for top, by in pairs]


def _parts(figure: Column | Fraction) -> tuple[Iterable[int], int]:
    if isinstance(figure, Column):
        return figure.tops, figure.bottom
    return repeat(figure.numerator), figure.denominator


def _times(tops: Iterable[int], factor: int) -> Iterable[int]:
    return tops if factor == 1 else map(operator.mul, tops, repeat(factor))


def _column(tops: Iterable[int], bottom: int) -> Any:
    column = Column(list(tops), bottom)
    return column if exact.is_small(max(map(abs, column.tops)), bottom) else NotImplemented


def _sd(tops: list[int], bottom: int) -> exact.Number | None:
    variance = exact.variance_over(tops, bottom)
    return None if variance is None else exact.sqrt(variance)


_MAY_GROW = ("sum", "mean", "variance")
_SUMMARIES: dict[str, Callable[[list[int], int], exact.Number | None]] = {
    "sum": lambda tops, bottom: Fraction(sum(tops), bottom),
    "mean": lambda tops, bottom: Fraction(sum(tops), bottom * len(tops)),
    "variance": exact.variance_over,
    "sd": _sd,
    "min": lambda tops, bottom: Fraction(min(tops), bottom),
    "max": lambda tops, bottom: Fraction(max(tops), bottom),
    "spread": lambda tops, bottom: Fraction(max(tops) - min(tops), bottom) if len(tops) > 1 else None,
}
