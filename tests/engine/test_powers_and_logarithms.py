"""Held to Python's decimal, which shares no code with them."""

import random
from decimal import Context, Decimal
from fractions import Fraction

import pytest

from standards.engine.numbers import exact, ranges
from standards.engine.numbers.bounds import Bound
from standards.engine.numbers.powers import exp, ln, log10, power
from standards.engine.pack.vocabulary import call

WIDE = Context(prec=260)
ROOT_2 = exact.sqrt(Fraction(2))


def assert_encloses(found, true):
    bounds = exact.enclose(found)
    low, high, true = Fraction(bounds.low, 2**512), Fraction(bounds.high, 2**512), Fraction(true)
    assert low - Fraction(1, 10**180) <= true <= high + Fraction(1, 10**180)
    assert high - low <= max(abs(true), 1) / 10**150


def test_each_answer_lies_within_bounds_as_tight_as_a_roots():
    chance = random.Random(19)
    for _ in range(120):
        x = Decimal(chance.randint(1, 10 ** chance.randint(1, 9))).scaleb(-chance.randint(0, 9))
        y = Decimal(chance.randint(-8000, 8000)).scaleb(-3)
        assert_encloses(ln(Fraction(x)), WIDE.ln(x))
        assert_encloses(log10(Fraction(x)), WIDE.log10(x))
        assert_encloses(exp(Fraction(20 * y)), WIDE.exp(20 * y))
        assert_encloses(power(Fraction(x), Fraction(y)), WIDE.power(x, y))


def test_an_irrational_argument_is_enclosed_too():
    root = WIDE.sqrt(2)
    assert_encloses(ln(ROOT_2), WIDE.ln(root))
    assert_encloses(exp(-ROOT_2), WIDE.exp(root.copy_negate()))
    assert_encloses(power(ROOT_2, ROOT_2), WIDE.power(root, root))
    assert_encloses(power(-ROOT_2, Fraction(3)), WIDE.power(root.copy_negate(), 3))


@pytest.mark.parametrize(
    ("function", "arguments", "answer"),
    [
        (power, "1.5 2", "2.25"),
        (power, "-2 -3", "-1/8"),
        (power, "8/27 -2/3", "9/4"),
        (power, "1 1e70", "1"),
        (power, "0 0.5", "0"),
        (power, "7 0", "1"),
        (log10, "1000", "3"),
        (log10, "0.01", "-2"),
        (ln, "1", "0"),
        (exp, "0", "1"),
    ],
)
def test_a_rational_answer_is_exact(function, arguments, answer):
    assert function(*map(Fraction, arguments.split())) == Fraction(answer)


@pytest.mark.parametrize(
    ("function", "arguments"),
    [
        *((power, pair) for pair in ("0 0", "0 -1", "-8 1/3", "10 78", "9 1e70", "1.0000001 1e70")),
        *((logarithm, x) for logarithm in (ln, log10) for x in ("0", "-1")),
        (exp, "1e70"),
    ],
)
def test_what_has_no_answer_or_a_vast_one_is_absent(function, arguments):
    assert function(*map(Fraction, arguments.split())) is None


def test_a_vanishing_answer_is_as_good_as_zero_and_has_no_logarithm_that_could_sit_on_any_limit():
    assert exact.compare(exp(Fraction(-(10**70))), Fraction(0)) == 0
    assert ln(exp(Fraction(-353))) is None


def test_equal_levels_average_to_exactly_their_level():
    level = log10(exact.mean([power(Fraction(10), Fraction("8.55"))] * 3)) * Fraction(10)
    assert exact.rational(level) == Fraction("85.5")


def bound(text):
    return ranges.of_bound(Bound(text), signed=False, positive=True)


def test_a_bound_still_decides_what_it_can():
    assert call(">", [call("log10", [bound(">100")]), Fraction(2)]) is True
    assert call("<", [call("ln", [bound("<1")]), Fraction(0)]) is True
    assert call("<", [call("power", [bound(">2"), Fraction(-2)]), Fraction(1, 4)]) is True
    assert call(">", [call("power", [Fraction(10), bound(">3")]), Fraction(1000)]) is True
    assert call("median", [[Fraction(3), bound(">200"), Fraction(5)]]) == 5
    assert call(">", [call("median", [[Fraction(4), bound(">200")]]), Fraction(102)]) is True
