"""Every function and operator that a formula may use.

None is a figure that is absent, and spoils whatever needs it. LEFT_OUT is a row, group or machine that a filter
has dropped: summaries pass over it. What rests on a bound such as >200 is handed to `ranges`.
"""

import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cmp_to_key
from itertools import repeat
from math import floor
from types import NoneType
from typing import Any, Final

from standards.engine.numbers import columns, exact, powers, ranges
from standards.engine.numbers.columns import Column, spelt_out
from standards.engine.numbers.exact import Number, compare
from standards.engine.numbers.ranges import OPEN_TYPES, UNDECIDED
from standards.engine.numbers.statistics import mtbf_lower_bound

LEFT_OUT: Final = object()
_COMPLETE = frozenset({Fraction, exact.Enclosure, bool, str})
_MAX_FAILURES_FOR_A_BOUND = 1000


@dataclass(frozen=True)
class Function:
    """Kinds are `number`, `flag` and `text`; `same` is any one of them, the same wherever it stands."""

    takes: tuple[str, ...]
    gives: str
    apply: Callable[..., Any]
    summary: bool = False
    takes_absent: bool = False
    repeats: bool = False
    # What it costs for each number, in the steps of `workload`.
    steps: int = 1


def _bounded(operation: Callable[..., Number | None]) -> Callable[..., Number | None]:
    """For whatever can grow a number: then no step costs more than a fixed time, whatever came before it."""
    return lambda *arguments: None if (result := operation(*arguments)) is None else exact.bounded(result)


def _divide(a: Number, b: Number) -> Number | None:
    try:
        return a / b
    except ZeroDivisionError:
        return None


def _equal(a: Any, b: Any) -> bool:
    return a == b if isinstance(a, str | bool) else compare(a, b) == 0


def _all(*flags: Any) -> Any:
    return False if False in flags else None if None in flags else UNDECIDED if UNDECIDED in flags else True


def _any(*flags: Any) -> Any:
    return True if True in flags else UNDECIDED if UNDECIDED in flags else None if None in flags else False


def _either(test: Any, a: Any, b: Any) -> Any:
    return test if test is None or test is UNDECIDED else a if test else b


def _only(element: Any, keep: Any) -> Any:
    return keep if keep is UNDECIDED else element if keep else LEFT_OUT


def _sd(numbers: Sequence[Number]) -> Number | None:
    variance = exact.variance(numbers)
    return None if variance is None else exact.sqrt(variance)


def _spread(numbers: Sequence[Number]) -> Number | None:
    return max(numbers, key=_BY_SIZE) - min(numbers, key=_BY_SIZE) if len(numbers) > 1 else None


def _mtbf_bound(*arguments: Number) -> Fraction | None:
    hours, failures, confidence = map(exact.rational, arguments)
    countable = failures.denominator == 1 and 0 <= failures <= _MAX_FAILURES_FOR_A_BOUND
    if hours <= 0 or not countable or not Fraction(1, 2) <= confidence <= Fraction(999, 1000):
        return None
    return mtbf_lower_bound(hours, int(failures), confidence)


_BY_SIZE = cmp_to_key(compare)
_ONE, _TWO = ("number",), ("number", "number")

FUNCTIONS: Final = {
    "+": Function(_TWO, "number", _bounded(operator.add)),
    "-": Function(_TWO, "number", _bounded(operator.sub)),
    "*": Function(_TWO, "number", _bounded(operator.mul)),
    "/": Function(_TWO, "number", _bounded(_divide)),
    "negative": Function(_ONE, "number", operator.neg),
    "<": Function(_TWO, "flag", lambda a, b: compare(a, b) < 0),
    "<=": Function(_TWO, "flag", lambda a, b: compare(a, b) <= 0),
    ">": Function(_TWO, "flag", lambda a, b: compare(a, b) > 0),
    ">=": Function(_TWO, "flag", lambda a, b: compare(a, b) >= 0),
    "==": Function(("same", "same"), "flag", _equal),
    "!=": Function(("same", "same"), "flag", lambda a, b: not _equal(a, b)),
    "and": Function(("flag",), "flag", _all, takes_absent=True, repeats=True),
    "or": Function(("flag",), "flag", _any, takes_absent=True, repeats=True),
    "not": Function(("flag",), "flag", operator.not_),
    "if": Function(("flag", "same", "same"), "same", _either, takes_absent=True),
    "abs": Function(_ONE, "number", abs),
    "sqrt": Function(_ONE, "number", exact.sqrt),
    "power": Function(_TWO, "number", powers.power, steps=300),
    "exp": Function(_ONE, "number", powers.exp, steps=150),
    "ln": Function(_ONE, "number", powers.ln, steps=150),
    "log10": Function(_ONE, "number", powers.log10, steps=150),
    "floor": Function(_ONE, "number", lambda a: Fraction(floor(exact.rational(a)))),
    "lesser": Function(_TWO, "number", lambda a, b: min(a, b, key=_BY_SIZE)),
    "given": Function(("same",), "flag", lambda a: a is not None, takes_absent=True),
    "otherwise": Function(("same", "same"), "same", lambda a, b: b if a is None else a, takes_absent=True),
    "only": Function(("same", "flag"), "same", _only, takes_absent=True),
    "mtbf_bound": Function(("number", "number", "number"), "number", _mtbf_bound),
    "sum": Function(_ONE, "number", _bounded(exact.total), summary=True),
    "mean": Function(_ONE, "number", _bounded(exact.mean), summary=True),
    "median": Function(_ONE, "number", _bounded(exact.median), summary=True, steps=5),
    "variance": Function(_ONE, "number", _bounded(exact.variance), summary=True),
    "sd": Function(_ONE, "number", _sd, summary=True),
    "min": Function(_ONE, "number", lambda numbers: min(numbers, key=_BY_SIZE), summary=True),
    "max": Function(_ONE, "number", lambda numbers: max(numbers, key=_BY_SIZE), summary=True),
    "spread": Function(_ONE, "number", _spread, summary=True),
    "count": Function(("flag",), "number", lambda flags: Fraction(sum(flags)), summary=True),
    "percent": Function(("flag",), "number", lambda flags: Fraction(100 * sum(flags), len(flags)), summary=True),
    "any": Function(("flag",), "flag", lambda flags: _any(*flags), summary=True, takes_absent=True),
}


def call(name: str, arguments: list[Any]) -> Any:
    """Apply a function. A list or a column is a series (rows, groups or machines), which goes element by element."""
    function, kinds = FUNCTIONS[name], set(map(type, arguments))
    if kinds <= _COMPLETE:
        return function.apply(*arguments)
    if Column in kinds:
        if name == "otherwise" and type(arguments[0]) is Column and type(LEFT_OUT) not in _kinds(arguments[1]):
            return arguments[0]
        found = columns.apply(name, arguments)
        return call(name, list(map(spelt_out, arguments))) if found is NotImplemented else found
    if function.summary:
        kept = [element for element in arguments[0] if element is not LEFT_OUT]
        if function.takes_absent or (kept and _complete(kept)):
            return function.apply(kept)
        return ranges.summarise(name, kept) if kept and not any(element is None for element in kept) else None
    if list not in kinds:
        return _apply(name, arguments)
    series = [argument if type(argument) is list else repeat(argument) for argument in arguments]
    within = list(map(_kinds, arguments))
    kinds = set().union(*within)
    if kinds <= _COMPLETE or (function.takes_absent and type(LEFT_OUT) not in kinds):
        return list(map(function.apply, *series))
    if {NoneType} in within and type(LEFT_OUT) not in kinds:
        return [None] * min(len(argument) for argument in arguments if type(argument) is list)
    return [_apply(name, elements) for elements in zip(*series, strict=False)]


def _kinds(argument: Any) -> set[type]:
    return set(map(type, argument)) if type(argument) is list else {type(argument)}


def _complete(elements: list[Any]) -> bool:
    return _COMPLETE.issuperset(map(type, elements))


def _apply(name: str, arguments: Sequence[Any]) -> Any:
    function, absent, is_open = FUNCTIONS[name], False, False
    for argument in arguments:
        if argument is LEFT_OUT:
            return LEFT_OUT
        absent = absent or argument is None
        is_open = is_open or type(argument) in OPEN_TYPES
    if function.takes_absent or not (absent or is_open):
        return function.apply(*arguments)
    if absent:
        return None
    return UNDECIDED if any(isinstance(a, str | bool) for a in arguments) else ranges.apply(name, arguments)
