"""A criterion's limits, worked out, and figures shown so that they never seem to contradict them."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from math import ceil, floor
from typing import Any
from weakref import WeakKeyDictionary

from standards.engine.calculating.calculation import Frame, JointFrame, MachineFrame
from standards.engine.calculating.fitting import with_groups
from standards.engine.calculating.matching import Match, word_label, word_text
from standards.engine.numbers import exact, rounding
from standards.engine.numbers.bounds import Bound
from standards.engine.numbers.exact import Number, compare
from standards.engine.numbers.ranges import UNDECIDED, End, Range, is_open
from standards.engine.pack.criteria import ENDS, Criterion
from standards.engine.pack.demands import Demand
from standards.engine.pack.fields import Field
from standards.engine.pack.formula import references
from standards.engine.pack.sheets import Least, Sheet
from standards.engine.pack.vocabulary import call
from standards.engine.text import Text

LOWER_ENDS = ("min", "above")
_RELATIONS = {"min": ">=", "above": ">", "max": "<=", "below": "<"}
_SIGNS = {"min": "≥", "above": ">", "max": "≤", "below": "<"}
_NUMBER = re.compile(r"-?[0-9]+(?:\.[0-9]+)?")
_MAX_EXTRA_DIGITS = 30
_PLACES_AS_WRITTEN, _DIGITS_KEPT = 3, 4
_MOST_PLACES_OF_A_TARGET = 6
_MAX_LEAST_ROWS = 1_000_000


@dataclass(frozen=True)
class Limit:
    min: Number | None = None
    max: Number | None = None
    below: Number | None = None
    above: Number | None = None
    # Where `min` and `max` lie about a target: that, and its tolerance as it is printed.
    equals: Number | None = None
    tolerance: str | None = None
    # Whether its text leaves off the long digits of a number that was worked out.
    is_shortened: bool = False

    @classmethod
    def read(cls, described: Mapping[str, str]) -> "Limit":
        """The ends of one in a result's form."""
        numbers: dict[str, Any] = {end: Fraction(described[end]) for end in ENDS if end in described}
        return cls(**numbers)

    def admits(self, value: Number) -> bool:
        return (
            (self.min is None or compare(value, self.min) >= 0)
            and (self.above is None or compare(value, self.above) > 0)
            and (self.max is None or compare(value, self.max) <= 0)
            and (self.below is None or compare(value, self.below) < 0)
        )

    def decides(self, figure: Any) -> bool | None:
        """As `admits`, for a figure that may rest on a bound: None where that leaves it open."""
        if not is_open(figure):
            return self.admits(figure)
        tests = [call(_RELATIONS[end], [figure, at]) for end, at in self.numbers.items()]
        return False if False in tests else None if UNDECIDED in tests else True

    @property
    def numbers(self) -> dict[str, Number]:
        return {end: number for end in ENDS if (number := getattr(self, end)) is not None}

    @property
    def is_upside_down(self) -> bool:
        """Whether no figure could meet it."""
        lower, upper = self.min if self.above is None else self.above, self.max if self.below is None else self.below
        return lower is not None and upper is not None and not self.admits((lower + upper) / Fraction(2))

    @property
    def ends(self) -> dict[str, str]:
        return dict(self._ends)

    @cached_property
    def _ends(self) -> dict[str, str]:
        return {end: rounding.full(number) for end, number in self.numbers.items()}

    @property
    def text(self) -> str:
        return self.text_beside("")

    def text_beside(self, display: str) -> str:
        """With the digits that it takes for a figure so displayed to be seen on its own side."""
        if not self.is_shortened:
            return limit_text(self._ends)
        marks = [Fraction(at) for at in _NUMBER.findall(display)]
        sides = [side for at in marks for side in (Limit(min=at), Limit(max=at))]

        def short(number: Number) -> str:
            return reading_text(rounding.full(number), sides)

        if self.equals is not None and not self.tolerance:
            return f"= {short(self.equals)}"
        # About a rounded target, the tolerance would not give the true ends.
        if self.equals is not None and _is_short(target := rounding.full(self.equals)):
            # A unit may follow, and must not seem to be that of the %.
            return f"{target} (±{self.tolerance})" if "%" in (self.tolerance or "") else f"{target} ± {self.tolerance}"
        return limit_text({end: short(number) for end, number in self.numbers.items()})

    def as_dict(self, display: str = "") -> dict[str, str]:
        target = {} if self.equals is None else {"equals": rounding.full(self.equals)}
        tolerance = {"tolerance": self.tolerance} if self.tolerance else {}
        return {**self._ends, **target, **tolerance, "text": self.text_beside(display)}


# Limits whose formulas name nothing are the same for every record. They last as long as their pack.
_FIXED_LIMITS: WeakKeyDictionary[Demand, Limit] = WeakKeyDictionary()


def limit_text(ends: dict[str, str]) -> str:
    """`≥ 8`, `< 1.5`, `95 – 105` or `= 0`, the same in every language."""
    if ends == {"max": "0"}:
        return "= 0"
    if ends.keys() == {"min", "max"}:
        return f"{ends['min']} – {ends['max']}"
    return ", ".join(f"{_SIGNS[end]} {number}" for end, number in ends.items())


def _is_short(number: str) -> bool:
    return len(number.partition(".")[2]) <= _MOST_PLACES_OF_A_TARGET


def limit_of(criterion: Criterion, product: Frame) -> Limit | None:
    """A number's limit in this frame. None where it rests on something that is not known there, or is upside down."""
    demand = product.pack.demand(criterion)
    if demand not in _FIXED_LIMITS:
        limit = _limit(criterion, demand, product)
        if limit is None or any(map(references, demand.limit_formulas.values())):
            return limit
        _FIXED_LIMITS[demand] = limit
    return _FIXED_LIMITS[demand]


def _limit(criterion: Criterion, demand: Demand, frame: Frame) -> Limit | None:
    if demand.constant is not None or not _can_give(demand, frame):
        return None
    target, tolerance = (
        frame.evaluate(formula) if (formula := demand.limit_formulas.get(key)) else None
        for key in ("equals", "tolerance")
    )
    if isinstance(target, str | bool):
        return None
    ends = {end: frame.evaluate_node(node) for end, node in demand.ends.items()}
    if any(at is None or is_open(at) for at in ends.values()):
        return _deciding(ends, frame.get(criterion.name)) if demand.limit_is_measured else None
    limit = Limit(**ends, is_shortened=demand.is_measured or criterion.equals_or_above)
    if tolerance is None:
        limit = replace(limit, equals=target)
    elif not is_open(tolerance) and _is_short(size := rounding.full(tolerance)):
        limit = replace(limit, equals=target, tolerance=size + "%" * criterion.is_in_percent)
    return None if limit.is_upside_down else limit


def _can_give(demand: Demand, frame: Frame) -> bool:
    return not demand.limit_is_measured or (type(frame) is not Frame and _has_read(frame, demand.sheets_asked_by_limit))


def _has_read(frame: Frame, sheets: Sequence[str]) -> bool:
    frames = frame.machines if isinstance(frame, JointFrame) else [frame] if isinstance(frame, MachineFrame) else []
    return all(machine.rows(sheet) for machine in frames for sheet in sheets)


def _deciding(ends: Mapping[str, Any], figure: Any) -> Limit | None:
    """For ends that rest on a bound: their strictest if the figure meets that, their widest if it misses that."""
    if figure is None or any(at is None or at is UNDECIDED for at in ends.values()):
        return None
    for conforms in (True, False):
        extremes = {
            end: (at.high if (end in LOWER_ENDS) == conforms else at.low) if isinstance(at, Range) else End(at)
            for end, at in ends.items()
        }
        finite = {end: extreme.at for end, extreme in extremes.items() if extreme.is_finite}
        limit = Limit(**finite, is_shortened=True)
        if (len(finite) == len(ends) or not conforms) and limit.decides(figure) is conforms:
            return None if limit.is_upside_down else limit
    return None


def requirement_of(criterion: Criterion, frame: Frame) -> Limit | Match | None:
    """As `limit_of`, for a figure that may be a text, a choice or a flag."""
    if criterion.equals is None or not _can_give(demand := frame.pack.demand(criterion), frame):
        return limit_of(criterion, frame)
    wanted = frame.evaluate(criterion.equals) if demand.constant is None else demand.constant
    if not isinstance(wanted, str | bool):
        return limit_of(criterion, frame)
    field = frame.pack.figures[criterion.name]
    return Match(word_text(wanted), is_typed=isinstance(field, Field) and field.type == "text")


def holds_here(criterion: Criterion, frame: Frame) -> bool | None:
    """For a criterion that applies to the product. None while the measurements do not tell."""
    if criterion.when is None or not (demand := frame.pack.demand(criterion)).when_is_measured:
        return True
    test = frame.evaluate(criterion.when)
    return test if isinstance(test, bool) and _has_read(frame, demand.sheets_asked_by_when) else None


def least_of(sheet: Sheet, product: Frame) -> Least | None:
    """A sheet's least for this product; None if it asks nothing of it."""
    least = sheet.least and with_groups(sheet.least, product)
    if least is None or least.formula is None:
        return least
    rows = product.evaluate(least.formula)
    if rows is None or is_open(rows):
        return least if least.groups or least.rows > 1 else None
    return least.model_copy(update={"rows": min(max(ceil(exact.rational(rows)), 1), _MAX_LEAST_ROWS)})


def applying(criteria: Iterable[Criterion], product: Frame) -> list[Criterion]:
    """The criteria that hold for this product. One that cannot be ruled out holds: missing data excuses nothing."""
    pack, found = product.pack, []
    for criterion in criteria:
        tests = pack.demand(criterion).product_tests
        if tests and any(product.evaluate_node(test) is False for test in tests):
            continue
        if not criterion.check or product.may_hold(pack.checks[criterion.check].when):
            found.append(criterion)
    return found


def figure(frame: Frame, name: str, limits: Sequence[Limit] = ()) -> dict[str, Any]:
    """A figure in a result's form: `value`, `display`, and `lower_bound` where it is one. Empty if it is absent."""
    number = frame.get(name)
    if number is None or number is UNDECIDED:
        return {}
    if isinstance(number, str | bool):
        return {"display": word_text(number)}
    if isinstance(number, Range):
        if name in frame.pack.values:
            return open_figure(number, frame.pack.values[name].interval, limits)
        return open_figure(number, Decimal(1)) | {"display": reading_text(Bound(frame.written(name)))}
    if name not in frame.pack.values:
        written = Decimal(frame.written(name))
        return {"value": f"{written:f}", "display": reading_text(written, limits)}
    value = frame.pack.values[name]
    outcomes = (lambda figure: [limit.admits(figure) for limit in limits]) if limits else None
    shown = rounding.display(number, value.interval, outcomes)
    entry: dict[str, Any] = {"value": rounding.full(number, at_least=len(shown)), "display": shown}
    if value.lower_bound_when and frame.holds(value.lower_bound_when):
        entry |= {"display": f"> {shown}", "lower_bound": True}
    return entry


def against(frame: Frame, name: str, limit: Limit | Match | None) -> tuple[dict[str, Any], dict[str, str] | None]:
    """A figure and its limit in a result's form, each with the digits that the other calls for."""
    shown = figure(frame, name, [limit] if isinstance(limit, Limit) else [])
    if isinstance(limit, Limit):
        return shown, limit.as_dict(shown.get("display", ""))
    return shown, limit.as_dict() if limit else None


def in_words(frame: Frame, name: str, limit: Limit | Match) -> tuple[Text, Text]:
    """A figure and its limit for a sentence, with their unit."""
    described, found = frame.pack.figures[name], against(frame, name, limit)[0].get("display", "?")
    if isinstance(limit, Match):
        return word_label(described, found), word_label(described, limit.text)
    told, wanted = (f"{text} {described.unit}".strip() for text in (found, limit.text_beside(found)))
    return Text(told, told), Text(wanted, wanted)


def reading_text(cell: Any, limits: Sequence[Limit] = ()) -> str:
    """As it was written, unless it has an instrument's long digits: 87.654321987 is 87.65."""
    if isinstance(cell, Bound):
        return f"{cell.sign} {cell.number:f}"
    written = Decimal(cell)
    places = max(1, _DIGITS_KEPT - 1 - written.adjusted())
    if not written or len(f"{written:f}".partition(".")[2]) <= max(places, _PLACES_AS_WRITTEN):
        return f"{written:f}"
    interval = Decimal(1).scaleb(-places)
    return rounding.display(Fraction(written), interval, lambda figure: [limit.admits(figure) for limit in limits])


def _range_text(figure: Range, interval: Decimal, limits: Sequence[Limit] = ()) -> str:
    """`> 30`, `< 0.5` or `12.1 – 12.2`: rounded outwards, with the digits that it takes to decide as the range does."""
    decisions = [limit.decides(figure) for limit in limits]
    for extra in range(_MAX_EXTRA_DIGITS):
        step = Decimal(1).scaleb(interval.adjusted() - extra) if extra else interval
        (low, low_text), (high, high_text) = _outwards(figure.low, step, floor), _outwards(figure.high, step, ceil)
        if [limit.decides(Range(low, high)) for limit in limits] == decisions:
            break
    if _is_upper_bound(figure):
        return f"{'<' if high.is_open else '≤'} {high_text}"
    return f"{low_text} – {high_text}" if high.is_finite else f"{'>' if low.is_open else '≥'} {low_text}"


def _outwards(end: End, step: Decimal, direction: Any) -> tuple[End, str]:
    if not end.is_finite:
        return end, ""
    at = direction(exact.rational(end.at) / Fraction(step)) * Fraction(step)
    return End(at, end.is_open), f"{rounding.round_to(at, step):f}"


def _is_upper_bound(figure: Range) -> bool:
    """Of a reading below an instrument's range it goes without saying that it is not negative."""
    return figure.high.is_finite and (not figure.low.is_finite or (figure.high.is_open and figure.low.at == 0))


def open_figure(figure: Range, interval: Decimal, limits: Sequence[Limit] = ()) -> dict[str, Any]:
    """A figure that rests on a bound, in a result's form. Its `value` is one end of its `range`."""
    display = _range_text(figure, interval, limits)
    side, end = ("upper_bound", figure.high) if _is_upper_bound(figure) else ("lower_bound", figure.low)
    named = {
        "above" if figure.low.is_open else "min": figure.low,
        "below" if figure.high.is_open else "max": figure.high,
    }
    ends = {name: rounding.full(end.at) for name, end in named.items() if end.is_finite}
    return {"value": rounding.full(end.at), "display": display, side: True, "range": ends}
