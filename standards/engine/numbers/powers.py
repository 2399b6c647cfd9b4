"""Powers and logarithms: exact where the answer is rational, and otherwise enclosed, as a root is.

The series are summed in whole numbers, with 128 more bits than an enclosure keeps. None is an answer that does not
exist, or that is too large to be anything measured.
"""

from fractions import Fraction
from functools import lru_cache
from itertools import count

from standards.engine.numbers.exact import BITS, Enclosure, Number, bounded, compare

_GUARD_BITS = 128
_FINE = BITS + _GUARD_BITS
_UNIT = 1 << _FINE
# Each term of a series is off by a few units, and a multiple of ln 2 by that much more: under 2**22 in all.
_SLACK = 1 << 32
# Bounds that overlap a limit count as on it, so wider ones than this must not be given out.
_WIDEST = 1 << (BITS - 128)
_MOST_EXACT_BITS = 4 * BITS
# Of e: above the one a number is past what `bounded` allows, and below the other it is within a unit of 0.
_HIGHEST_EXPONENT, _LOWEST_EXPONENT = 180 * _UNIT, -400 * _UNIT
_ZERO, _ONE, _TEN = Fraction(0), Fraction(1), Fraction(10)

# Two bounds, in units of 2**-_FINE.
_Span = tuple[int, int]


def ln(x: Number) -> Number | None:
    if compare(x, _ZERO) <= 0:
        return None
    return _ZERO if x == _ONE else _enclosure(*_ln_span(x))


def log10(x: Number) -> Number | None:
    if compare(x, _ZERO) <= 0:
        return None
    if isinstance(x, Fraction):
        exponent = len(str(x.numerator)) - len(str(x.denominator))
        if x == _TEN**exponent:
            return Fraction(exponent)
    quotients = [(top << _FINE) // bottom for top in _ln_span(x) for bottom in _ln_span(_TEN)]
    return _enclosure(min(quotients), max(quotients) + 1)


def exp(x: Number) -> Number | None:
    return _ONE if x == _ZERO else _exp_of_product(x, (_UNIT, _UNIT))


def power(base: Number, exponent: Number) -> Number | None:
    """A negative base needs a whole exponent, and 0 a positive one."""
    sign = compare(base, _ZERO)
    if not sign:
        return _ZERO if compare(exponent, _ZERO) > 0 else None
    if sign < 0:
        if not isinstance(exponent, Fraction) or exponent.denominator > 1:
            return None
        size = power(-base, exponent)
        return -size if size is not None and exponent.numerator % 2 else size
    if base == _ONE or exponent == _ZERO:
        return _ONE
    if isinstance(base, Fraction) and isinstance(exponent, Fraction):
        top, bottom = (_whole_root(part, exponent.denominator) for part in base.as_integer_ratio())
        if top and bottom and abs(exponent.numerator) * max(top, bottom).bit_length() <= _MOST_EXACT_BITS:
            return bounded(Fraction(top, bottom) ** exponent.numerator)
    return _exp_of_product(exponent, _ln_span(base))


def _whole_root(number: int, degree: int) -> int | None:
    """None unless it is exact."""
    if number == 1 or degree == 1:
        return number
    if degree >= number.bit_length():
        return None
    root = 1 << -(-number.bit_length() // degree)
    while (nearer := ((degree - 1) * root + number // root ** (degree - 1)) // degree) < root:
        root = nearer
    return root if root**degree == number else None


def _ends(x: Number) -> list[tuple[int, int]]:
    return [x.as_integer_ratio()] if isinstance(x, Fraction) else [(x.low, 1 << BITS), (x.high, 1 << BITS)]


def _enclosure(low: int, high: int) -> Number | None:
    found = Enclosure(low >> _GUARD_BITS, -(-high >> _GUARD_BITS))
    return bounded(found) if found.high - found.low < _WIDEST else None


def _ln_of_ratio_near_one(top: int, bottom: int) -> int:
    """2 artanh((x − 1) / (x + 1)), for x from 1/2 to 2."""
    term = (abs(top - bottom) << _FINE) // (top + bottom)
    square, total = term * term >> _FINE, 0
    for odd in count(1, 2):
        if not term:
            break
        total += term // odd
        term = term * square >> _FINE
    return 2 * total if top > bottom else -2 * total


_LN_2 = _ln_of_ratio_near_one(2, 1)


# Readings repeat a great deal, and a base is mostly the same for every row.
@lru_cache(maxsize=4096)
def _ln_span(x: Number) -> _Span:
    found = []
    for top, bottom in _ends(x):
        doublings = top.bit_length() - bottom.bit_length()
        near_one = top << max(-doublings, 0), bottom << max(doublings, 0)
        found.append(_ln_of_ratio_near_one(*near_one) + doublings * _LN_2)
    return found[0] - _SLACK, found[-1] + _SLACK


@lru_cache(maxsize=4096)
def _exp_of_product(x: Number, factor: _Span) -> Number | None:
    products = [top * end // bottom for top, bottom in _ends(x) for end in factor]
    low, high = min(products), max(products) + 1
    if high > _HIGHEST_EXPONENT:
        return None
    return _enclosure(_exp_bound(low, -_SLACK), _exp_bound(high, _SLACK) + 1)


def _exp_bound(x: int, slack: int) -> int:
    if x < _LOWEST_EXPONENT:
        return 0
    doublings, rest = divmod(x, _LN_2)
    term, total = _UNIT, slack
    for index in count(1):
        if not term:
            break
        total += term
        term = (term * rest >> _FINE) // index
    return total << doublings if doublings > 0 else total >> -doublings
