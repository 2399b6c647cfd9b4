"""Limits that no machine could meet, or that none could miss."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations
from typing import Any

from standards.engine.checking.coverage import demands_of
from standards.engine.checking.domains import Domain
from standards.engine.checking.findings import Findings, digits, searching, with_example
from standards.engine.checking.formulas import all_criteria
from standards.engine.checking.search import Demand, Example, Search
from standards.engine.numbers import exact
from standards.engine.pack.criteria import Criterion
from standards.engine.pack.fields import Field
from standards.engine.pack.formula import Node, parse
from standards.engine.pack.plainyaml import Path
from standards.engine.pack.schema import Pack
from standards.engine.pack.vocabulary import call
from standards.engine.text import Text, joined

# A relation to a number, such as (">=", 8).
End = tuple[str, Fraction]
_RELATIONS = {"min": ">=", "above": ">", "max": "<=", "below": "<"}
_SIGNS = {">=": "≥", ">": ">", "<=": "≤", "<": "<"}
# How many times beyond the plausible range a limit must lie to be taken for a slipped decimal point.
_FAR = 3

_REVERSED = Text(
    "“{label}”的限值上下颠倒：没有任何数值能同时满足 {ends}。",
    "The limit of “{label}” is the wrong way round: no figure is {ends}.",
)
_CONFLICT = Text(
    "“{label}”的这条判据与 {other}矛盾：没有任何数值能同时满足 {ends}。",
    "This criterion for “{label}” contradicts {other}: no figure is {ends}.",
)
_OTHER = Text("{key} 的第 {number} 条判据", "criterion {number} of {key}")
_UNREACHABLE = Text(
    "“{label}”不可能 {ends}，任何样机都不会合格。", "“{label}” can never be {ends}, so no machine could conform."
)
_UNMISSABLE = Text(
    "“{label}”总是 {ends}，这一限值不起作用。", "“{label}” is always {ends}, so this limit judges nothing."
)
_OVER_ALL = Text(
    "“{label}”的限值 {ends} 超过了 100 %，请核对小数点。",
    "The limit {ends} of “{label}” is over 100 %. Check its decimal point.",
)
_A_FRACTION = Text(
    "“{label}”以 % 计，限值 {ends} 几乎不起作用。若指 {percent} %，请写 {percent}。",
    "“{label}” is in %, so the limit {ends} judges next to nothing. For {percent} %, write {percent}.",
)
_IMPLAUSIBLE = Text(
    "“{label}”的限值 {ends} 远离其常见范围 {low}～{high}。请核对小数点和单位；"
    "若限值无误，请修改常见范围（plausible）。",
    "The limit {ends} of “{label}” lies well outside its usual range, {low} to {high}. Check its decimal point and "
    "unit, or if it is right, mend plausible.",
)
_RANGE_REVERSED = Text(
    "“{label}”的范围上下颠倒：下限 {low} 大于上限 {high}。",
    "The range of “{label}” is the wrong way round: from {low} to {high}.",
)
_BAND = Text(
    "“{label}”的合格范围（band）{band} 完全落在常见范围（plausible）{plausible} 之外。",
    "The band of “{label}”, {band}, lies wholly outside its plausible range, {plausible}.",
)

_A_RANGE = Text(
    "{low}-{high} 会按减法算成 {difference}。若指范围，请写 min: {low}, max: {high}。",
    "{low}-{high} is a subtraction, and gives {difference}. For a range, write min: {low}, max: {high}.",
)
_PLUS_MINUS = Text(
    "“+-”不表示正负，只会减去后面的数。请分写 min 和 max。",
    "“+-” does not mean plus or minus: it only subtracts. Give min and max.",
)


def faults(search: Search) -> Findings:
    pack = search.pack
    sound: dict[str, list[tuple[Path, Criterion]]] = {}
    for path, criterion in all_criteria(pack):
        found = []
        if criterion.value and _is_number(search, criterion.value):
            limits = pack.demand(criterion).limit_formulas.items()
            found = [one for key, formula in limits for one in _range_as_one_limit((*path, key), formula)]
            found = found or list(searching(search, path, _unmeetable, [(path, criterion)]))
            yield from found or searching(search, path, _odd, criterion)
        if criterion.value and not found and path[0] == "items":
            sound.setdefault(criterion.value, []).append((path, criterion))
    for name, placed in sound.items():
        check = _unmeetable if _is_number(search, name) else _two_words
        for pair in (pair for pair in combinations(placed, 2) if _may_conflict(pack, *pair)):
            if found := list(searching(search, pair[1][0], check, pair)):
                yield from found
                break
    yield from _ranges(search)


def _may_conflict(pack: Pack, *placed: tuple[Path, Criterion]) -> bool:
    """Not if they all face one way, nor if no kind of inspection has both."""
    ends = {end for _, criterion in placed for end in pack.demand(criterion).ends}
    if all(criterion.ends for _, criterion in placed) and (ends <= {"min", "above"} or ends <= {"max", "below"}):
        return False
    return any(all(pack.items[str(path[1])].belongs_to(kind) for path, _ in placed) for kind in pack.offered_kinds)


def _is_number(search: Search, name: str) -> bool:
    return search.domains.of(parse(name)).kind == "number"


def _range_as_one_limit(path: Path, formula: str) -> Findings:
    tree = parse(formula)
    if "+-" in formula:
        yield "not_a_range", path, _PLUS_MINUS
    elif (tree.form, tree.text) == ("call", "-"):
        low, high = (side.number for side in tree.arguments)
        if low is not None and high is not None and low < high:
            yield (
                "not_a_range",
                path,
                _A_RANGE.format(low=digits(low), high=digits(high), difference=digits(low - high)),
            )


def _reversed_range(search: Search, path: Path, formulas: tuple[str, str], label: Text) -> Findings:
    ends = list(map(parse, formulas))
    for _, examples in _alike(search, [], ends):
        found = [[example.evaluate_node(end) for end in ends] for example in examples]
        if all(call(">", pair) is True for pair in found):
            low, high = map(digits, found[0])
            yield "reversed", path, with_example(_RANGE_REVERSED.format(label=label, low=low, high=high), examples[0])
            return


def _ranges(search: Search) -> Findings:
    """A range of plain figures that is the wrong way round does not load."""
    pack = search.pack
    fields: dict[Path, Field] = {
        (part, key): f for part in ("site", "measures") for key, f in getattr(pack, part).items()
    }
    for name, sheet in pack.sheets.items():
        fields |= {("sheets", name, "columns", key): column for key, column in sheet.columns.items()}
    for path, field in fields.items():
        for key, formulas in field.range_formulas.items():
            yield from searching(search, (*path, key), _reversed_range, formulas, field.label)
        band, usual = field.band, field.plausible
        if band and usual and (band[0] > usual[1] or band[1] < usual[0]):
            message = _BAND.format(
                label=field.label, band=f"{band[0]} – {band[1]}", plausible=f"{usual[0]} – {usual[1]}"
            )
            yield "implausible", (*path, "band"), message


def _applying(placed: Sequence[tuple[Path, Criterion]]) -> list[Demand]:
    return demands_of(*(when for _, criterion in placed for when in (criterion.item_when, criterion.when)))


def _naming(path: Path) -> Text:
    return _OTHER.format(key=path[1], number=int(path[-1]) + 1)


def _two_words(search: Search, path: Path, placed: Sequence[tuple[Path, Criterion]]) -> Findings:
    words = [search.pack.demand(criterion).constant for _, criterion in placed]
    if None not in words and words[0] != words[1] and (example := search.example(_applying(placed))):
        ends = Text("= {one} 和 = {other}", "both {one} and {other}").format(one=words[0], other=words[1])
        label = search.pack.figures[placed[0][1].name].label
        yield (
            "conflict",
            path,
            with_example(_CONFLICT.format(label=label, other=_naming(placed[0][0]), ends=ends), example),
        )


def _cases(search: Search, placed: Sequence[tuple[Path, Criterion]]) -> Iterator[tuple[list[Node], list[Example]]]:
    """The products to which all these criteria apply."""
    limits = [end for _, criterion in placed for end in search.pack.demand(criterion).ends.values()]
    return _alike(search, _applying(placed), limits)


def _alike(search: Search, demands: list[Demand], limits: list[Node]) -> Iterator[tuple[list[Node], list[Example]]]:
    """Examples in sets that differ only in numbers that the limits rest on, each with the figures that it shares."""
    choosing = search.free_in(*(test for test, _ in demands))
    choosing += [node for node in search.free_in(*limits) if node not in choosing and not search.is_continuous(node)]
    cases: dict[tuple[Any, ...], list[Example]] = {}
    for example in search.examples(demands, limits):
        cases.setdefault(tuple(example.assumed[node] for node in choosing), []).append(example)
    return ((choosing, examples) for examples in cases.values())


def _ends(criterion: Criterion, example: Example) -> list[End]:
    """Those that can be worked out."""
    numbers = {end: example.evaluate_node(node) for end, node in example.pack.demand(criterion).ends.items()}
    return [(_RELATIONS[end], exact.rational(number)) for end, number in numbers.items() if number is not None]


def _clash(ends: Sequence[End]) -> tuple[End, End] | None:
    for lower in (end for end in ends if end[0].startswith(">")):
        for upper in (end for end in ends if end[0].startswith("<")):
            if not (call(lower[0], [upper[1], lower[1]]) and call(upper[0], [lower[1], upper[1]])):
                return lower, upper
    return None


def _written(pack: Pack, criterion: Criterion, *ends: End) -> dict[str, Text]:
    figure = pack.figures[criterion.name]
    texts = (f"{_SIGNS[relation]} {digits(number)} {figure.unit}".strip() for relation, number in ends)
    return {"label": figure.label, "ends": joined((Text(text, text) for text in texts), " 和 ", " and ")}


def _unmeetable(search: Search, path: Path, placed: Sequence[tuple[Path, Criterion]]) -> Findings:
    """Limits that only some declared numbers turn round are left alone: those numbers may never come together."""
    for _, examples in _cases(search, placed):
        clashes = [_clash([end for _, criterion in placed for end in _ends(criterion, each)]) for each in examples]
        if all(clashes) and clashes[0]:
            (first, criterion), *others = placed
            parts = _written(search.pack, criterion, *clashes[0])
            other = _naming(first) if others else None
            message = _CONFLICT.format(**parts, other=other) if other else _REVERSED.format(**parts)
            yield "conflict" if other else "reversed", path, with_example(message, examples[0])
            return


def _odd(search: Search, path: Path, criterion: Criterion) -> Findings:
    """Of limits that rest on no declared number. Rules on the site and the product judge no machine."""
    domain = search.domains.of(parse(criterion.name))
    for choosing, examples in _cases(search, [(path, criterion)]) if path[0] != "product_rules" else ():
        ends = _ends(criterion, examples[0])
        if len(choosing) == len(examples[0].assumed) and (found := _oddity(search.pack, criterion, domain, ends)):
            code, message = found
            yield code, path, with_example(message, examples[0])
            return


def _oddity(pack: Pack, criterion: Criterion, domain: Domain, ends: list[End]) -> tuple[str, Text] | None:
    possible = _between(domain.low, domain.high)
    is_percent, has_both = pack.figures[criterion.name].unit == "%", len(ends) > 1
    for end in ends:
        (relation, number), parts = end, _written(pack, criterion, end)
        is_lower = relation.startswith(">")
        if _clash([end, *possible]):
            return "unreachable", _UNREACHABLE.format(**parts)
        # To write out a natural end beside a real one, as in 0 to 15 %, is harmless.
        natural = domain.low if is_lower else domain.high
        if (
            natural is not None
            and call(relation, [natural, number])
            and not (has_both and (natural == number or criterion.equals))
        ):
            return "unmissable", _UNMISSABLE.format(**parts)
        if is_percent and number > 100 and not _may_pass_100(pack, criterion.name, domain, ends):
            return "implausible", _OVER_ALL.format(**parts)
        if is_percent and is_lower and not has_both and 0 < number < 1 and not domain.plausible:
            return "implausible", _A_FRACTION.format(**parts, percent=digits(100 * number))
        if domain.plausible and _is_implausible(end, *domain.plausible):
            low, high = map(digits, domain.plausible)
            return "implausible", _IMPLAUSIBLE.format(**parts, low=low, high=high)
    return None


def _between(low: Fraction | None, high: Fraction | None) -> list[End]:
    return [(relation, number) for relation, number in ((">=", low), ("<=", high)) if number is not None]


def _is_implausible(end: End, low: Fraction, high: Fraction) -> bool:
    relation, number = end
    is_far = 0 < number * _FAR < low if relation.startswith(">") else number > high * _FAR > 0
    return is_far or _clash([end, *_between(low, high)]) is not None


def _may_pass_100(pack: Pack, name: str, domain: Domain, ends: list[End]) -> bool:
    """A share of what was declared, such as of the rated power, may. So may a range that lies around 100."""
    if domain.plausible:
        return domain.plausible[1] > 100
    is_around = len(ends) > 1 and all(50 <= number <= 150 for _, number in ends)
    value = pack.values.get(name)
    divisors = (
        node.arguments[1]
        for node in (parse(value.formula).walk() if value else ())
        if node.text == "/" and node.arguments
    )
    return is_around or any(
        not pack.sources.get(part.text, frozenset()).isdisjoint(pack.product)
        for divisor in divisors
        for part in divisor.walk()
    )
