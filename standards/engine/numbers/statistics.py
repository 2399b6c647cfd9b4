"""Confidence bounds and operating characteristics.

These values are irrational, so they are worked in 50-digit decimals and returned as fractions of 25 significant
digits. Each call has its own decimal context: threads share nothing, and the caller's context has no effect.
"""

from collections.abc import Callable
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, localcontext
from fractions import Fraction
from functools import lru_cache

from standards.engine.problems import Invalid, Problem
from standards.engine.text import Text

MODELS = ("binomial", "poisson")

_Exact = Fraction | Decimal | int
# A falling curve of probability: its height and its slope at a point.
_Curve = Callable[[Decimal], tuple[Decimal, Decimal]]

_WORKING = Context(prec=50, Emin=MIN_EMIN, Emax=MAX_EMAX)
_RESULT_DIGITS = 25
_CONVERGED = Decimal("1e-28")
_MOST_STEPS = 200
# Nearer to 0 or 1 than this, the working digits would no longer carry the result's.
_SMALLEST_CHANCE = Fraction(1, 10**12)


def mtbf_lower_bound(hours: _Exact, failures: int, confidence: _Exact = Fraction(9, 10)) -> Fraction:
    """The one-sided lower confidence bound of MTBF after a time-truncated test: 2T / χ²(confidence; 2r + 2)."""
    _require_at_least("hours", hours, 0)
    _require_at_least("failures", failures, 0)
    # Half of that quantile is the Poisson mean at which r or fewer failures have the chance 1 − confidence.
    return Fraction(hours) / _poisson_mean(failures, 1 - _chance("confidence", confidence))


@lru_cache(maxsize=1024)
def student_t(confidence: _Exact, degrees: int) -> Fraction:
    """The t for which ±t holds `confidence` of Student's distribution: 2.228… for 0.95 and 10 degrees of freedom."""
    _require_at_least("degrees", degrees, 1)
    outside = 1 - _chance("confidence", confidence)
    with localcontext(_WORKING):
        return _result(_solve(_student_tails(degrees), outside, steepest=Decimal(0)))


def acceptance_chance(model: str, n: int, ac: int, quality: _Exact) -> Fraction:
    """The chance that a sample of `n` shows at most `ac`.

    `quality` is per unit, not per cent: the share of nonconforming units for "binomial", and the mean number of
    nonconformities in a unit, which may pass 1, for "poisson".
    """
    _require_plan(model, n, ac)
    _require_at_least("quality", quality, 0)
    if model == "binomial" and quality > 1:
        raise _invalid("quality", zh="不合格品率不能大于 1。", en="A share of nonconforming units cannot be above 1.")
    if model == "binomial" and ac >= n:
        return Fraction(1)
    with localcontext(_WORKING):
        per_unit = _decimal(quality)
        chance, _ = _binomial(n, ac)(per_unit) if model == "binomial" else _poisson(ac)(n * per_unit)
        # A fraction would spell out every zero of a vanishing chance, and there can be millions.
        return _result(chance) if chance.adjusted() > -1000 else Fraction(0)


def quality_at(model: str, n: int, ac: int, chance: _Exact) -> Fraction:
    """The quality, per unit, that the plan accepts with the given chance: the inverse of `acceptance_chance`."""
    _require_plan(model, n, ac)
    target = _chance("chance", chance)
    if model == "poisson":
        return _poisson_mean(ac, target) / n
    if ac >= n:
        raise _invalid(
            "ac",
            zh="接收数不小于样本量时，任何批都会被接收。",
            en="A plan whose Ac is not below its sample size accepts every lot.",
        )
    with localcontext(_WORKING):
        return _result(_solve(_binomial(n, ac), target, steepest=Decimal(ac) / max(n - 1, 1)))


@lru_cache(maxsize=1024)
def _poisson_mean(count: int, chance: Fraction) -> Fraction:
    with localcontext(_WORKING):
        return _result(_solve(_poisson(count), chance, steepest=Decimal(count)))


def _solve(curve: _Curve, chance: Fraction, steepest: Decimal) -> Decimal:
    """Newton's method. Each curve only flattens away from its steepest point, so no step from there overshoots."""
    target, point = _decimal(chance), steepest
    for _ in range(_MOST_STEPS):
        height, slope = curve(point)
        step = (target - height) / slope
        point += step
        if abs(step) <= point * _CONVERGED:
            return point
    raise ArithmeticError(f"No quantile found for the chance {chance}.")


def _poisson(count: int) -> _Curve:
    """The chance of at most `count` events, against their mean."""

    def curve(mean: Decimal) -> tuple[Decimal, Decimal]:
        total = term = (-mean).exp()
        for events in range(1, count + 1):
            term = term * mean / events
            total += term
        return total, -term

    return curve


def _binomial(n: int, ac: int) -> _Curve:
    """The chance of at most `ac` nonconforming units in `n`, against their share of the lot. Needs ac < n."""

    def curve(share: Decimal) -> tuple[Decimal, Decimal]:
        rest = 1 - share
        total = term = Decimal(1)
        # Horner's form never divides by `rest`, which may be 0.
        for found in range(1, ac + 1):
            term = term * share * (n - found + 1) / found
            total = total * rest + term
        common = rest ** (n - ac - 1) if n - ac > 1 else 1  # Decimal refuses 0 ** 0.
        return total * rest * common, -(n - ac) * term * common

    return curve


def _student_tails(degrees: int) -> _Curve:
    """The chance of lying outside ±t, against t.

    With ν degrees of freedom that is 2·I(x; ν/2, ν/2) at x = (1 − t/√(ν + t²)) / 2. The incomplete beta function I is
    summed as a hypergeometric series (DLMF 8.17.8) and scaled by its value at t = 0, where the chance is 1.
    """

    def series(x: Decimal) -> Decimal:
        total, term, index = Decimal(0), Decimal(1), 0
        while total + term != total:
            total += term
            term = term * x * (2 * (degrees + index)) / (degrees + 2 * index + 2)
            index += 1
        return total

    root, whole = Decimal(degrees).sqrt(), series(Decimal("0.5"))

    def curve(t: Decimal) -> tuple[Decimal, Decimal]:
        radius = (degrees + t * t).sqrt()
        cosine = root / radius
        scale = cosine**degrees / whole
        return scale * series((1 - t / radius) / 2), -scale * cosine * root

    return curve


def _decimal(value: _Exact) -> Decimal:
    numerator, denominator = value.as_integer_ratio()
    return Decimal(numerator) / denominator


def _result(value: Decimal) -> Fraction:
    with localcontext(_WORKING, prec=_RESULT_DIGITS):
        return Fraction(+value)


def _chance(place: str, value: _Exact) -> Fraction:
    _require_at_least(place, value, 0)
    chance = Fraction(value)
    if min(chance, 1 - chance) < _SMALLEST_CHANCE:
        raise _invalid(
            place,
            zh="概率应在 0 与 1 之间，且与两端至少相差 1e-12。",
            en="A probability must lie between 0 and 1, at least 1e-12 from each.",
        )
    return chance


def _require_plan(model: str, n: int, ac: int) -> None:
    if model not in MODELS:
        raise _invalid("model", zh="分布应为 binomial 或 poisson。", en="The model must be binomial or poisson.")
    _require_at_least("n", n, 1)
    _require_at_least("ac", ac, 0)


def _require_at_least(place: str, value: _Exact, least: int) -> None:
    if (isinstance(value, Decimal) and not value.is_finite()) or value < least:
        raise _invalid(place, zh=f"应为不小于 {least} 的数。", en=f"Must be a number, {least} or more.")


def _invalid(place: str, *, zh: str, en: str) -> Invalid:
    return Invalid([Problem(place, Text(zh=zh, en=en))])
