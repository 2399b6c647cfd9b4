"""Rounding for display by GB/T 8170: to an interval, half to even, in one step."""

from collections.abc import Callable
from decimal import Context, Decimal
from fractions import Fraction

from standards.engine.numbers.exact import Number

_WIDE = Context(prec=400)
_SIGNIFICANT = Context(prec=16)
_MAX_EXTRA_DIGITS = 90


def round_to(value: Number | Decimal | int | str, interval: Decimal | int | str) -> Decimal:
    """The nearest multiple of the interval, with the interval's decimal places: 2.5 to 0.01 is 2.50."""
    step = Decimal(interval)
    numerator, denominator = (Decimal(value) if isinstance(value, str) else value).as_integer_ratio()
    step_numerator, step_denominator = step.as_integer_ratio()
    divisor = denominator * step_numerator
    steps, remainder = divmod(numerator * step_denominator, divisor)
    if 2 * remainder > divisor or (2 * remainder == divisor and steps % 2):
        steps += 1
    return _WIDE.multiply(steps, step)


def display(value: Number, interval: Decimal, conforms: Callable[[Number], object] | None = None) -> str:
    """The rounded figure, with more digits where it would fall on the other side of a limit than the value does."""
    rounded = round_to(value, interval)
    if conforms:
        outcome = conforms(value)
        for extra in range(1, _MAX_EXTRA_DIGITS):
            if conforms(Fraction(*rounded.as_integer_ratio())) == outcome:
                break
            rounded = round_to(value, Decimal(1).scaleb(interval.adjusted() - extra))
    return f"{rounded:f}"


def full(value: Number, at_least: int = 0) -> str:
    """The value to 16 significant digits, or more if asked, with no exponent and no trailing zeros."""
    context = _SIGNIFICANT if at_least <= _SIGNIFICANT.prec else Context(prec=at_least)
    return f"{context.divide(*value.as_integer_ratio()).normalize(context):f}"
