"""Lines of figures that no heading explains, but their unit or their arithmetic does."""

import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import combinations, pairwise, permutations
from typing import NamedTuple

from standards.engine.pack.fields import Field
from trials.importing.spreadsheets import alarms, units, values, words

# Enough to tell, and no more, since every pair and triple is tried.
_MOST_FIGURES, _MOST_INPUTS = 12, 7
_NUMBER = re.compile(r"([-−+]?[0-9]{1,12})(?:[.,]([0-9]{1,17}))? ?[^0-9]{0,6}")
_UNIT = re.compile(r"(?:\(([^()]{1,12})\)|[,，] ?([^,()]{1,12}))$")
_UNIT_SHAPE = re.compile(r"[a-zμ°‰ω]{2,4}[23]?|[°‰va]|\w{1,4} ?/ ?\(?[\w·]{1,6}\)?")
# Between the usual units of a product or a quotient: per cent, kilo, km/h, 亩, minutes, hours, and a shaft's power.
_SCALES = (1, 10, 100, 1000, 10_000, 3.6, 15, 60, 3600, 9549.3)


class Figure(NamedTuple):
    """Binary, since it only tells what a column is. No reading passes through it."""

    value: float
    step: float


Line = Mapping[int, Figure]


def line_of(texts: Sequence[str]) -> Line:
    matches = {place: _NUMBER.fullmatch(text) for place, text in enumerate(texts[:_MOST_FIGURES])}
    return {
        place: Figure(float(f"{match[1].replace('−', '-')}.{match[2] or 0}"), 10.0 ** -len(match[2] or ""))
        for place, match in matches.items()
        if match
    }


def has_alien_unit(heading: str, fields: Mapping[str, Field], read: set[str]) -> bool:
    """Whether the heading's unit shows that it is none of the sheet's readings, as ° or mm/m does."""
    found = _UNIT.search(words.fold(heading))
    unit = (found[1] or found[2]).strip() if found else ""
    if not (units.known(unit) or _UNIT_SHAPE.fullmatch(unit)) or alarms.in_heading(heading):
        return False
    fitting = {name for name, field in fields.items() if field.numeric and values.converts(unit, field)}
    # A mass per square metre may be the sheet's mass, unless that stands beside it.
    return not fitting or ("/" in unit and fitting & read != set() and not any("/" in fields[n].unit for n in fitting))


def follows_from(line: Line, inputs: Sequence[Line]) -> bool:
    """Whether each figure is one sum, difference, product or share of the readings beside it."""
    digits = sum(math.log10(max(abs(figure.value) / figure.step, 1)) for figure in line.values())
    inputs = [each for each in inputs if line.keys() <= each.keys()][:_MOST_INPUTS]
    # Among so many formulas, a few digits would fit by chance.
    if not line or any(_fits(line, [each], lambda a: a, 1) for each in inputs):
        return False
    if len(line) > 2 and any(_is_deviation(line, each) or _fits(line, [each], lambda a: a * a, 1) for each in inputs):
        return True
    if digits < 1 or len(inputs) < 2:
        return False
    if any(_fits(line, taken, formula, 1) for taken, formula in _sums(inputs)):
        return True
    scales = [scale**power for scale in _SCALES for power in (1, -1)]
    return digits >= 4 and any(_fits(line, taken, f, scale) for taken, f in _ratios(inputs) for scale in scales)


def is_difference(line: Line, larger: Line, smaller: Line) -> bool:
    return line.keys() <= larger.keys() & smaller.keys() and _fits(line, [larger, smaller], lambda a, b: a - b, 1)


def is_running_total(numbers: Sequence[float]) -> bool:
    """Whether each is the one before it plus about as much again."""
    gains = [after - before for before, after in pairwise(numbers)]
    if len(gains) < 2 or min(gains) <= 0 or max(gains) > 3 * min(gains):
        return False
    return numbers[-1] >= 2.5 * numbers[0] if len(gains) < 6 else True


_Formulas = Iterator[tuple[Sequence[Line], Callable[..., float]]]


def _is_deviation(line: Line, readings: Line) -> bool:
    """Each is its reading less one and the same figure, which lies among the readings."""
    centres = [readings[place].value - figure.value for place, figure in line.items()]
    own = [readings[place].value for place in line]
    step = min(figure.step for figure in line.values())
    return max(centres) - min(centres) <= 1.01 * step < max(own) - min(own) and min(own) <= centres[0] <= max(own)


def _sums(inputs: Sequence[Line]) -> _Formulas:
    yield from ((pair, lambda a, b: a - b) for pair in permutations(inputs, 2))
    for count in range(2, min(len(inputs), 4) + 1):
        yield from ((some, lambda *each: sum(each)) for some in combinations(inputs, count))
    yield inputs, lambda *each: sum(each)
    yield inputs, lambda *each: sum(each) / len(each)
    yield inputs, lambda *each: max(each) - min(each)


def _ratios(inputs: Sequence[Line]) -> _Formulas:
    of_two = (
        lambda a, b: a * b,
        lambda a, b: a / b,
        lambda a, b: (a - b) / a,
        lambda a, b: (a - b) / b,
        lambda a, b: a / (a + b),
    )
    of_three = (
        lambda a, b, c: a * b / c,
        lambda a, b, c: a / b / c,
        lambda a, b, c: a / (a + b + c),
        lambda a, b, c: (a - b) / (b - c),
    )
    yield from ((pair, formula) for pair in permutations(inputs, 2) for formula in of_two)
    yield from ((triple, formula) for triple in permutations(inputs[:5], 3) for formula in of_three)


def _fits(line: Line, inputs: Sequence[Line], formula: Callable[..., float], scale: float) -> bool:
    try:
        return all(
            abs(formula(*(each[place].value for each in inputs)) * scale - figure.value)
            <= figure.step * 0.51 + abs(figure.value) / 10**4
            for place, figure in line.items()
        )
    except ZeroDivisionError:
        return False
