"""A criterion's limits, resolved for one product, and figures shown so that they never seem to contradict them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from standards.engine import rounding
from standards.engine.calculation import Frame
from standards.engine.exact import Number, compare
from standards.engine.schema import Criterion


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
    """None where a limit rests on something that the record does not give."""
    ends = {end: product.evaluate(formula) for end, formula in criterion.ends.items()}
    return None if any(number is None for number in ends.values()) else Limit(**ends)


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
    if number is None:
        return {}
    if name not in frame.pack.values:
        written = f"{Decimal(frame.written(name)):f}"
        return {"value": written, "display": written}
    value = frame.pack.values[name]
    outcomes = (lambda figure: [limit.admits(figure) for limit in limits]) if limits else None
    shown = rounding.display(number, value.interval, outcomes)
    entry: dict[str, Any] = {"value": rounding.full(number, at_least=len(shown)), "display": shown}
    if value.lower_bound_when and frame.holds(value.lower_bound_when):
        entry |= {"display": f"> {shown}", "lower_bound": True}
    return entry
