"""Checked against published figures, closed forms, and mpmath, which shares no method with the engine."""

import csv
import decimal
from decimal import Decimal
from fractions import Fraction
from math import comb

import mpmath
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from standards.engine.numbers.statistics import MODELS, acceptance_chance, mtbf_lower_bound, quality_at, student_t
from standards.engine.problems import Invalid

mp = mpmath.MPContext()
mp.dps = 60
CONFIDENCES = [Fraction(text) for text in ("1e-12", "0.05", "0.5", "0.9", "0.95", "0.999999999999")]


def real(value):
    return mp.mpf(value.numerator) / value.denominator


def agree(found, expected):
    return abs(found - expected) <= abs(expected) / 10**20


def published(shared, name):
    with (shared / "published" / f"{name}.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert rows
    return rows


def matches_print(value, printed):
    """Within the last printed digit, or 13 digits where the source printed a binary float in full."""
    last_digit = Fraction(10) ** Decimal(printed).as_tuple().exponent
    return abs(value - Fraction(printed)) <= max(last_digit / 2, value / 10**13)


def test_mtbf_bounds_match_the_published_ones(shared):
    # Every row is time-truncated. A two-sided interval leaves half of its risk at each end, so the lower end of a
    # two-sided 80% interval is the one-sided 90% bound.
    for row in published(shared, "mtbf_bounds"):
        hours, failures = Decimal(row["total_time"]), int(row["failures"])
        risk = (1 - Fraction(row["confidence"])) / int(row["sides"])
        assert matches_print(mtbf_lower_bound(hours, failures, 1 - risk), row["published_lower"]), row
        if row["published_upper"]:
            # The upper end has 2r degrees of freedom, which is the lower bound's formula with one failure fewer.
            assert matches_print(mtbf_lower_bound(hours, failures - 1, risk), row["published_upper"]), row


def test_acceptance_chances_match_the_published_ones(shared):
    for row in published(shared, "operating_characteristic"):
        chance = acceptance_chance(row["model"], int(row["n"]), int(row["ac"]), Decimal(row["p"]))
        assert matches_print(chance, row["published_pa"]), row


def test_a_run_without_failures_proves_its_hours_over_ln_10():
    assert agree(real(mtbf_lower_bound(Decimal("240.5"), 0)), mp.mpf("240.5") / mp.ln(10))
    assert mtbf_lower_bound(0, 3) == 0


@pytest.mark.parametrize("failures", [0, 1, 2, 7, 100, 5000])
def test_the_mtbf_bound_is_a_chi_squared_quantile(failures):
    for confidence in CONFIDENCES:
        half_quantile = real(240 / mtbf_lower_bound(240, failures, confidence))
        above = mp.gammainc(failures + 1, half_quantile, regularized=True)
        assert agree(above, real(1 - confidence))
        assert agree(1 - above, real(confidence))


@pytest.mark.parametrize("degrees", [1, 2, 3, 10, 65, 1000])
def test_student_t_holds_its_confidence(degrees):
    for confidence in CONFIDENCES:
        t = real(student_t(confidence, degrees))
        outside = mp.betainc(mp.mpf(degrees) / 2, mp.mpf(1) / 2, 0, degrees / (degrees + t * t), regularized=True)
        assert agree(outside, real(1 - confidence))
        assert agree(1 - outside, real(confidence))


@pytest.mark.parametrize(("degrees", "printed"), [(1, "12.706"), (10, "2.228"), (30, "2.042"), (100_000, "1.960")])
def test_student_t_is_two_sided(degrees, printed):
    assert matches_print(student_t(Decimal("0.95"), degrees), printed)


@settings(derandomize=True, deadline=None)
@given(st.integers(1, 80), st.integers(0, 44), st.fractions(0, 1, max_denominator=1000))
def test_acceptance_chances_match_their_definitions(n, ac, share):
    exact = sum(comb(n, found) * share**found * (1 - share) ** (n - found) for found in range(min(ac, n) + 1))
    assert agree(acceptance_chance("binomial", n, ac, share), exact)
    poisson = mp.gammainc(ac + 1, real(n * share * 3), regularized=True)
    assert agree(real(acceptance_chance("poisson", n, ac, share * 3)), poisson)


def test_a_vanishing_chance_is_zero():
    assert acceptance_chance("poisson", 2000, 21, 10**6) == 0


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize(("n", "ac"), [(1, 0), (2, 0), (2, 1), (13, 12), (80, 5), (2000, 21), (3150, 1)])
def test_quality_at_inverts_the_acceptance_chance(model, n, ac):
    for chance in CONFIDENCES:
        assert abs(acceptance_chance(model, n, ac, quality_at(model, n, ac, chance)) - chance) < Fraction(1, 10**22)


def test_the_callers_decimal_context_has_no_effect():
    with decimal.localcontext(prec=3, traps=[decimal.Inexact]):
        assert acceptance_chance("binomial", 2, 0, Decimal("0.065")) == Fraction("0.874225")


@pytest.mark.parametrize(
    ("function", "arguments", "place"),
    [
        (mtbf_lower_bound, (-1, 0), "hours"),
        (mtbf_lower_bound, (Decimal("NaN"), 0), "hours"),
        (mtbf_lower_bound, (240, -1), "failures"),
        (mtbf_lower_bound, (240, 0, 90), "confidence"),
        (student_t, (1, 5), "confidence"),
        (student_t, (Fraction(19, 20), 0), "degrees"),
        (acceptance_chance, ("normal", 2, 0, 0), "model"),
        (acceptance_chance, ("poisson", 0, 0, 0), "n"),
        (acceptance_chance, ("poisson", 2, 0, Decimal("Infinity")), "quality"),
        (acceptance_chance, ("binomial", 2, 0, Decimal("6.5")), "quality"),
        (quality_at, ("binomial", 2, 2, Fraction(1, 10)), "ac"),
        (quality_at, ("poisson", 2, 0, 0), "chance"),
    ],
)
def test_an_impossible_argument_is_named(function, arguments, place):
    with pytest.raises(Invalid) as caught:
        function(*arguments)
    assert [problem.place for problem in caught.value.problems] == [place]
