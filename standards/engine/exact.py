"""Arithmetic with no binary floats.

A number is a Fraction for as long as it is rational, perfect square roots included. An irrational one is an
Enclosure: two bounds, about 1e-150 apart, that provably hold it.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import isqrt, lcm

_ONE = 1 << 512
# A sum of many unlike fractions grows without bound. Past this size it is enclosed, which keeps the cost linear.
_MAX_DENOMINATOR_BITS = 8192
_MAX_MAGNITUDE_BITS = 256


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
        return Enclosure(min(products) // _ONE, -(-max(products) // _ONE))

    def __truediv__(self, other: "Number") -> "Enclosure":
        other = enclose(other)
        if other.low <= 0 <= other.high:
            raise ZeroDivisionError
        return self * Enclosure(_ONE * _ONE // other.high, -(-_ONE * _ONE // other.low))

    def __rtruediv__(self, other: Fraction) -> "Enclosure":
        return enclose(other) / self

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
    difference = a.numerator * b.denominator - b.numerator * a.denominator
    return (difference > 0) - (difference < 0)


def rational(number: Number) -> Fraction:
    """The number itself, or for an enclosed one its first 100 decimal places."""
    if isinstance(number, Enclosure):
        return round(Fraction(number.low + number.high, 2 * _ONE), 100)
    return number


def bounded(number: Number) -> Number | None:
    """Keep a chain of formulas from growing its numbers for ever: None for a magnitude that nothing measured has."""
    if isinstance(number, Enclosure):
        return number if (abs(number).high // _ONE).bit_length() <= _MAX_MAGNITUDE_BITS else None
    size = number.denominator.bit_length()
    if number.numerator.bit_length() - size > _MAX_MAGNITUDE_BITS:
        return None
    return number if size <= _MAX_DENOMINATOR_BITS else enclose(number)


def sqrt(number: Number) -> Number | None:
    if compare(number, Fraction(0)) < 0:
        return None
    if isinstance(number, Fraction):
        root = Fraction(isqrt(number.numerator), isqrt(number.denominator))
        if root * root == number:
            return root
    bounds = enclose(number)
    return Enclosure(isqrt(max(bounds.low, 0) * _ONE), isqrt(bounds.high * _ONE) + 1)


def total(numbers: Sequence[Number], power: int = 1) -> Number:
    """The sum of the numbers, or of their squares. Like denominators are added as whole numbers, which is fast."""
    numerators: defaultdict[int, int] = defaultdict(int)
    result: Number = Fraction(0)
    for number in numbers:
        if isinstance(number, Enclosure):
            result += number if power == 1 else number * number
        else:
            numerator, denominator = number.as_integer_ratio()
            numerators[denominator**power] += numerator**power
    common = 1
    for denominator in numerators:
        common = lcm(common, denominator)
        if common.bit_length() > _MAX_DENOMINATOR_BITS:
            low = sum(top * _ONE // bottom for bottom, top in numerators.items())
            return result + Enclosure(low, low + len(numerators))
    return result + Fraction(sum(top * (common // bottom) for bottom, top in numerators.items()), common)


def mean(numbers: Sequence[Number]) -> Number:
    return total(numbers) / Fraction(len(numbers))


def variance(numbers: Sequence[Number]) -> Number | None:
    """The sample variance, which needs two points."""
    if len(numbers) < 2:
        return None
    count, whole = Fraction(len(numbers)), total(numbers)
    return (total(numbers, power=2) - whole * whole / count) / (count - 1)


def _arctangent_of_inverse(x: int) -> Enclosure:
    # 120 terms leave less than one unit of error for x ≥ 5, and each floor division adds at most one more.
    terms = 120
    middle = sum((-1) ** k * (_ONE // ((2 * k + 1) * x ** (2 * k + 1))) for k in range(terms))
    return Enclosure(middle - terms - 1, middle + terms + 1)


PI = _arctangent_of_inverse(5) * Fraction(16) - _arctangent_of_inverse(239) * Fraction(4)  # Machin's formula
