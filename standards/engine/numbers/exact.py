"""Arithmetic with no binary floats.

A number is a Fraction for as long as it is rational, perfect square roots included. An irrational one is an
Enclosure: two bounds, about 1e-150 apart, that provably hold it.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import isqrt, lcm
from operator import mul
from typing import TypeVar

BITS = 512
_ONE = 1 << BITS
_ZERO = Fraction(0)
_PLACES = 10**100
# A sum of many unlike fractions grows without bound. Past this size it is enclosed, which keeps the cost linear.
_MAX_DENOMINATOR_BITS = BITS
_MAX_MAGNITUDE_BITS = 256
_Element = TypeVar("_Element")


@dataclass(frozen=True, slots=True)
class Enclosure:
    """A real number between low / 2**512 and high / 2**512."""

    low: int
    high: int

    def __neg__(self) -> "Enclosure":
        return Enclosure(-self.high, -self.low)

    def __abs__(self) -> "Enclosure":
        return Enclosure(max(self.low, -self.high, 0), max(self.high, -self.low))

    def __add__(self, other: "Number") -> "Enclosure":
        other = enclose(other)
        return Enclosure(self.low + other.low, self.high + other.high)

    def __sub__(self, other: "Number") -> "Enclosure":
        return self + -other

    def __rsub__(self, other: Fraction) -> "Enclosure":
        return -self + other

    def __mul__(self, other: "Number") -> "Enclosure":
        other = enclose(other)
        products = [a * b for a in (self.low, self.high) for b in (other.low, other.high)]
        return Enclosure(min(products) >> BITS, -(-max(products) >> BITS))

    def __truediv__(self, other: "Number") -> "Enclosure":
        other = enclose(other)
        if other.low <= 0 <= other.high:
            raise ZeroDivisionError
        return self * Enclosure(_ONE * _ONE // other.high, -(-_ONE * _ONE // other.low))

    def __rtruediv__(self, other: Fraction) -> "Enclosure":
        return enclose(other) / self

    def as_integer_ratio(self) -> tuple[int, int]:
        """The first 100 decimal places. Rounding there makes √2 × √2 come out as 2."""
        return ((self.low + self.high) * _PLACES + _ONE) >> (BITS + 1), _PLACES

    __radd__ = __add__
    __rmul__ = __mul__


Number = Fraction | Enclosure


def enclose(number: Number) -> Enclosure:
    if isinstance(number, Enclosure):
        return number
    low, remainder = divmod(number.numerator * _ONE, number.denominator)
    return Enclosure(low, low + bool(remainder))


def compare(a: Number, b: Number) -> int:
    """-1, 0 or 1. Bounds that overlap are taken as equal, so that √2 × √2 is on a limit of 2."""
    if isinstance(a, Enclosure) or isinstance(b, Enclosure):
        a, b = enclose(a), enclose(b)
        return (a.low > b.high) - (a.high < b.low)
    (a_top, a_bottom), (b_top, b_bottom) = a.as_integer_ratio(), b.as_integer_ratio()
    difference = a_top * b_bottom - b_top * a_bottom
    return (difference > 0) - (difference < 0)


def rational(number: Number) -> Fraction:
    """The number itself, or for an enclosed one its first 100 decimal places."""
    return Fraction(*number.as_integer_ratio())


def bounded(number: Number) -> Number | None:
    """Keep a chain of formulas from growing its numbers for ever: None for a magnitude that nothing measured has."""
    if isinstance(number, Enclosure):
        return number if (abs(number).high // _ONE).bit_length() <= _MAX_MAGNITUDE_BITS else None
    top, bottom = number.as_integer_ratio()
    size = bottom.bit_length()
    if top.bit_length() - size > _MAX_MAGNITUDE_BITS:
        return None
    return number if size <= _MAX_DENOMINATOR_BITS else enclose(number)


def is_small(top: int, bottom: int) -> bool:
    """Whether `bounded` surely leaves this ratio as it is, and any smaller one with the same denominator."""
    size = bottom.bit_length()
    return size <= _MAX_DENOMINATOR_BITS and top.bit_length() - size < _MAX_MAGNITUDE_BITS


def sqrt(number: Number) -> Number | None:
    if compare(number, _ZERO) < 0:
        return None
    if isinstance(number, Fraction):
        top, bottom = isqrt(number.numerator), isqrt(number.denominator)
        if (top * top, bottom * bottom) == number.as_integer_ratio():
            return Fraction(top, bottom)
    bounds = enclose(number)
    return Enclosure(isqrt(max(bounds.low, 0) * _ONE), isqrt(bounds.high * _ONE) + 1)


def total(numbers: Sequence[Number]) -> Number:
    return _sum_over(numbers, 1)


def mean(numbers: Sequence[Number]) -> Number:
    return _sum_over(numbers, len(numbers))


def median(numbers: Sequence[Number]) -> Number:
    return mean(middle(sorted(numbers, key=lambda number: enclose(number).low)))


def middle(ordered: Sequence[_Element]) -> Sequence[_Element]:
    """The middle one, or the middle two."""
    return ordered[(len(ordered) - 1) // 2 : len(ordered) // 2 + 1]


def variance(numbers: Sequence[Number]) -> Number | None:
    """The sample variance, which needs two points."""
    count = len(numbers)
    if count < 2:
        return None
    if scaled := _on_one_denominator(numbers):
        return variance_over(*scaled)
    centre = enclose(mean(numbers))
    offsets = [centre - number for number in numbers]
    return _sum_over([offset * offset for offset in offsets], count - 1)


def variance_over(tops: Sequence[int], bottom: int) -> Fraction | None:
    """The same, of whole numbers over one denominator."""
    if (count := len(tops)) < 2:
        return None
    return Fraction(count * sum(map(mul, tops, tops)) - sum(tops) ** 2, count * (count - 1) * bottom * bottom)


def _sum_over(numbers: Sequence[Number], divisor: int) -> Number:
    if scaled := _on_one_denominator(numbers):
        return Fraction(sum(scaled[0]), scaled[1] * divisor)
    bounds = [enclose(number) for number in numbers]
    return Enclosure(sum(each.low for each in bounds) // divisor, -(-sum(each.high for each in bounds) // divisor))


def _on_one_denominator(numbers: Sequence[Number]) -> tuple[list[int], int] | None:
    """Whole numbers add far faster than fractions. None if a number is irrational, or they are too many and unlike."""
    if Enclosure in map(type, numbers):
        return None
    ratios = [number.as_integer_ratio() for number in numbers]
    common = 1
    for bottom in {bottom for _, bottom in ratios}:
        common = lcm(common, bottom)
        if common.bit_length() > _MAX_DENOMINATOR_BITS:
            return None
    return [top * (common // bottom) for top, bottom in ratios], common


def _arctangent_of_inverse(x: int) -> Enclosure:
    # 120 terms leave less than one unit of error for x ≥ 5, and each floor division adds at most one more.
    terms = 120
    series = sum((-1) ** k * (_ONE // ((2 * k + 1) * x ** (2 * k + 1))) for k in range(terms))
    return Enclosure(series - terms - 1, series + terms + 1)


PI = _arctangent_of_inverse(5) * Fraction(16) - _arctangent_of_inverse(239) * Fraction(4)  # Machin's formula
