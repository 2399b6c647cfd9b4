"""The points behind a figure that counts them: each with its reading and its own range, read off the formula."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any

from standards.engine.calculating.calculation import MachineFrame
from standards.engine.calculating.limits import Limit, limit_text, open_figure, reading_text
from standards.engine.judging.holes import point_text
from standards.engine.numbers import rounding
from standards.engine.numbers.exact import Number, compare, rational
from standards.engine.numbers.ranges import UNDECIDED, is_open
from standards.engine.pack.criteria import Criterion
from standards.engine.pack.fields import Field
from standards.engine.pack.formula import Node, parse
from standards.engine.pack.schema import Pack
from standards.engine.pack.sheets import Value
from standards.engine.pack.vocabulary import LEFT_OUT
from standards.engine.text import Text, joined

_DENIED = {"<": ">=", "<=": ">", ">": "<=", ">=": "<"}
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}
_ENDS = {">=": "min", ">": "above", "<=": "max", "<": "below"}
_LIMIT_INTERVAL = Decimal("0.1")
_MOST_BOUNDS = 4

# A column or a point value, one end of its range, and what gives that end.
_Bound = tuple[str, str, Node]


@dataclass(frozen=True)
class Counted:
    """A column or point value whose points a figure counts. `conforming` is true of those that are in range."""

    name: str
    sheet: str
    described: Field | Value
    conforming: Node
    ends: dict[str, Node]


@dataclass(frozen=True)
class Point:
    """`conforms` is after any retests, and None where a bound leaves it open. `kind` is what its range depends on."""

    place: Text
    kind: Text | None
    required: str
    number: Any
    text: str
    is_inside: bool
    conforms: bool | None
    aside: Text | None


def counted(pack: Pack, name: str) -> Counted | None:
    """None unless the figure is a count or a share of the points of one series that lie in, or outside, a range."""
    value = pack.values.get(name)
    if value is None or value.scope not in ("sample", "condition"):
        return None
    tests = [node.arguments[0] for node in parse(value.formula).walk() if _is_call(node, "count", "percent")]
    if len(tests) != 1:
        return None
    # A figure with a least counts the good points, and any other the bad ones.
    good = any(c.value == name and _has_a_least(c) for item in pack.items.values() for c in item.criteria)
    bounds = list(_bounds(pack, tests[0], holds=good))
    known = [bound for bound in bounds if bound]
    ends = {end: node for _series, end, node in known}
    if len(ends) != len(bounds) or len({series for series, *_rest in known}) != 1:
        return None
    series = known[0][0]
    sheet, _dot, column = series.partition(".")
    described = pack.sheets[sheet].columns[column] if column else pack.values[series]
    conforming = tests[0] if good else Node("call", "not", (tests[0],))
    return Counted(series, getattr(described, "sheet", None) or sheet, described, conforming, ends)


def _has_a_least(criterion: Criterion) -> bool:
    return bool(criterion.min or criterion.above or criterion.equals not in (None, "0"))


def points(frame: MachineFrame, of: Counted) -> list[Point]:
    """Those that were judged: a bolt whose size is not in the table has no range, and is left out."""
    rows = frame.rows(of.sheet)
    if not rows:
        return []
    numbers, outcomes = frame.get(of.name), frame.evaluate_node(of.conforming)
    ends = {end: frame.evaluate_node(node) for end, node in of.ends.items()}
    by_limit: dict[Limit, list[int]] = {}
    for at in range(len(rows)):
        own = {end: found[at] if isinstance(found, list) else found for end, found in ends.items()}
        if not any(part is None or part is LEFT_OUT for part in (numbers[at], outcomes[at], *own.values())):
            by_limit.setdefault(Limit() if any(map(is_open, own.values())) else Limit(**own), []).append(at)
    places, found = _places(frame, of.sheet), {}
    for limit, positions in by_limit.items():
        printed = _printed(limit, [numbers[at] for at in positions])
        for at in positions:
            found[at] = Point(
                place=places[at],
                kind=_kind(frame, of, at),
                required=_range_text(printed),
                number=numbers[at],
                text=_text(of, rows[at], numbers[at], [limit, printed]),
                is_inside=outcomes[at] is True and limit.decides(numbers[at]) is True,
                conforms=None if outcomes[at] is UNDECIDED else outcomes[at],
                aside=_aside(frame.pack, of, rows[at], limit),
            )
    return [found[at] for at in sorted(found)]


def fixed_range(of: Counted) -> str:
    """The range that can be told before any point is taken, if there is one."""
    ends: dict[str, Any] = {end: node.number for end, node in of.ends.items()}
    return "" if None in ends.values() else _range_text(Limit(**ends))


def measured_range(some: list[Point]) -> Text:
    """From the least to the greatest, and then any readings past an instrument's range, which have no place in it."""
    ordered = sorted((point for point in some if not is_open(point.number)), key=lambda point: rational(point.number))
    ends = list(dict.fromkeys(point.text for point in (*ordered[:1], *ordered[-1:])))
    is_signed = any(end.startswith("-") for end in ends)
    span = Text("～".join(ends), " to ".join(ends)) if is_signed else Text(" – ".join(ends), " – ".join(ends))
    # With no space, so that no line ends between a sign and its number.
    bounds = list(dict.fromkeys(point.text.replace(" ", "") for point in some if is_open(point.number)))[:_MOST_BOUNDS]
    return joined([*([span] if ends else []), *(Text(bound, bound) for bound in bounds)], "，")


def _is_call(node: Node, *names: str) -> bool:
    return node.form == "call" and node.text in names


def _is_series(pack: Pack, node: Node) -> bool:
    value = pack.values.get(node.text) if node.form == "name" else None
    return node.form == "column" or (value is not None and value.scope == "point")


def _figure(number: Fraction) -> Node:
    return Node("number", str(number), number=number)


def _bounds(pack: Pack, test: Node, *, holds: bool) -> Iterator[_Bound | None]:
    """What must all be so for a test to hold, or not to. None stands for a part that is no end of a range."""
    first = test.arguments[0] if test.arguments else test
    if _is_call(test, "not", "only"):
        yield from _bounds(pack, first, holds=holds != (test.text == "not"))
    elif _is_call(test, "and" if holds else "or"):
        for part in test.arguments:
            yield from _bounds(pack, part, holds=holds)
    elif test.form == "name" and _is_series(pack, test):
        yield from _bounds(pack, parse(pack.values[test.text].formula), holds=holds)
    elif _is_call(test, "conforms") and holds:
        sheet, column = first.text.split(".")
        field = pack.sheets[sheet].columns[column]
        band = [*map(parse, field.band_formulas or ())] or [_figure(Fraction(at)) for at in field.band or ()]
        for end, node in zip(("min", "max"), band, strict=False):
            yield first.text, end, node
    elif _is_call(test, *_DENIED):
        yield from _compared(pack, test.text if holds else _DENIED[test.text], *test.arguments)
    else:
        yield None


def _compared(pack: Pack, relation: str, left: Node, right: Node) -> Iterator[_Bound | None]:
    if left.form != "column" and (right.form == "column" or (_is_series(pack, right) and left.form == "number")):
        relation, left, right = _MIRRORED[relation], right, left
    if _is_call(left, "abs") and _is_series(pack, left.arguments[0]) and relation == "<=":
        least = Node("call", "negative", (right,)) if right.number is None else _figure(-right.number)
        yield left.arguments[0].text, "min", least
        yield left.arguments[0].text, "max", right
    else:
        yield (left.text, _ENDS[relation], right) if _is_series(pack, left) else None


def _printed(limit: Limit, numbers: list[Any]) -> Limit:
    """A worked-out end, such as 66.09375, is rounded as far as leaves every point on its own side of it."""
    sure = {number for number in numbers if not is_open(number)}

    def sides(end: Number) -> list[int]:
        return [compare(number, end) for number in sure]

    def rounded(end: Number) -> Number:
        is_short = len(rounding.full(end).replace(".", "").strip("-0")) <= 4
        return end if is_short else Fraction(rounding.display(end, _LIMIT_INTERVAL, sides))

    ends: dict[str, Any] = {name: rounded(end) for name, end in limit.numbers.items()}
    return Limit(**ends)


def _range_text(limit: Limit) -> str:
    ends = limit.ends
    return f"±{ends['max']}" if "max" in ends and ends.get("min") == f"-{ends['max']}" else limit_text(ends)


def _text(of: Counted, row: Any, number: Any, limits: list[Limit]) -> str:
    if isinstance(of.described, Field):
        return reading_text(row.get(of.name.partition(".")[2], of.described.default), limits)
    if is_open(number):
        return "?" if number is UNDECIDED else open_figure(number, of.described.interval, limits)["display"]
    shown = rounding.display(number, of.described.interval, lambda figure: [one.admits(figure) for one in limits])
    is_offset = limits[0].min is not None and compare(limits[0].min, Fraction(0)) < 0
    return f"+{shown}" if is_offset and Decimal(shown) > 0 else shown


def _places(frame: MachineFrame, name: str) -> dict[int, Text]:
    sheet = frame.pack.sheets[name]
    return {at: point_text(sheet, group, number) for at, (group, number) in frame.point_numbers(name).items()}


def _columns_behind(pack: Pack, sheet: str, *nodes: Node) -> dict[str, Field]:
    names = {part.text for node in nodes for part in node.walk() if _is_series(pack, part)}
    used = names.union(*(pack.sources.get(name, ()) for name in names))
    return {name: field for name, field in pack.sheets[sheet].columns.items() if f"{sheet}.{name}" in used}


def _cells(columns: dict[str, Field], row: Any) -> Text | None:
    told = []
    for name, field in columns.items():
        if (cell := row.get(name, field.default)) is not None:
            text = reading_text(cell) if field.numeric else str(cell)
            shown = field.choices.get(text) or f"{text} {field.unit}".strip()
            told.append(Text("{label} {shown}", "{label} {shown}").format(label=field.label, shown=shown))
    return joined(told, "，") if told else None


def _kind(frame: MachineFrame, of: Counted, at: int) -> Text | None:
    columns = _columns_behind(frame.pack, of.sheet, *of.ends.values())
    columns.pop(of.name.partition(".")[2], None)
    return _cells(columns, frame.rows(of.sheet)[at])


def _aside(pack: Pack, of: Counted, row: Any, limit: Limit) -> Text | None:
    """The readings that a worked-out point comes from, or a reading's retests."""
    if isinstance(of.described, Value):
        return _cells(_columns_behind(pack, of.sheet, Node("name", of.name)), row)
    retest = pack.sheets[of.sheet].retest
    names = retest.retests if retest and of.name == f"{of.sheet}.{retest.column}" else ()
    again = [reading_text(row[name], [limit]) for name in names if name in row]
    return Text("补测 " + "、".join(again), "retested " + ", ".join(again)) if again else None
