"""`when`s that leave a product out, that meet none, or that give one product two limits."""

from itertools import combinations

from standards.engine.checking.findings import Findings, example_text, searching, with_example
from standards.engine.checking.search import FALSE, NOT_FALSE, TRUE, Demand, Search
from standards.engine.judging.gaps import Gap, gaps_of, whens_of
from standards.engine.pack.criteria import Criterion, Item
from standards.engine.pack.formula import parse
from standards.engine.pack.plainyaml import Path
from standards.engine.text import Text

_LEFT_OUT = Text(
    "适用条件有遗漏。对于“{example}”的情形，{consequence}。请补上判据或修改 when；{remedy}",
    "The conditions leave a case out. With {example}, {consequence}. Add a criterion or mend a when. {remedy}",
)
_SAY_WHOM = Text(
    "若该项目本来只适用于部分产品，请给项目本身写上适用条件（when）。",
    "If the item is only for some products, give the item itself a when.",
)
_SAY_MEANT = Text(
    "若标准对这种情形确无要求，请给项目写上 gaps_intended: true。",
    "If the standard really asks nothing in this case, give the item gaps_intended: true.",
)
_NEVER = Text(
    "此适用条件（when）在任何情形下都不成立，因此 {key}“{label}”{what}永远不会被判定。",
    "This when is never true, so {what}{key} “{label}” is never judged.",
)
_OVERLAP = Text(
    "{key}“{label}”第 {one}、{other} 条判据的适用条件有重叠，重叠处须同时满足两个限值。请核对分界处的 < 与 <=。",
    "Criteria {one} and {other} of {key} “{label}” overlap, and there both limits must be met. "
    "Check < against <= at the boundary.",
)
_BLANK = Text(
    "“{field}”可以不填；不填时，{key}“{label}”第 {one}、{other} 条判据同时适用，样机须同时满足两个限值。"
    "请把它改为必填，或给它一个默认值（default）。",
    "“{field}” may be left blank. Then criteria {one} and {other} of {key} “{label}” both apply, and a machine must "
    "meet both limits. Make it required, or give it a default.",
)


def faults(search: Search) -> Findings:
    pack = search.pack
    for key, item in pack.items.items():
        path = ("items", key)
        if item.when and (never := list(searching(search, (*path, "when"), _never, key, [item.when]))):
            yield from never
            continue
        if gaps := gaps_of(pack, key):
            yield from searching(search, (*path, "criteria"), _left_out, item, gaps)
        for index, criterion in enumerate(item.criteria):
            if whens := whens_of(pack, criterion):
                yield from searching(search, (*path, "criteria", index), _never, key, [*whens, item.when])
        yield from searching(search, (*path, "criteria"), _twice, key)


def demands_of(*whens: str | None, giving: tuple[bool | None, ...] = TRUE) -> list[Demand]:
    return [(parse(when), giving) for when in whens if when]


def _left_out(search: Search, path: Path, item: Item, gaps: list[Gap]) -> Findings:
    for gap in gaps:
        demands = [*demands_of(item.when, giving=NOT_FALSE), *((test, FALSE) for test in gap.tests)]
        if (example := search.example(demands, blanks=True)) and example.assumed:
            can_say_whom = not gap.figure and not item.when and gap.scope(search.pack) == "product"
            parts = {"example": example_text(example), "consequence": gap.consequence(search.pack)}
            yield "gap", path, _LEFT_OUT.format(**parts, remedy=_SAY_WHOM if can_say_whom else _SAY_MEANT)
            if not gap.figure:
                return


def _never(search: Search, path: Path, key: str, whens: list[str | None]) -> Findings:
    if search.is_impossible(demands_of(*whens)):
        what = Text("的这条判据", "this criterion of ") if "criteria" in path[2:] else ""
        yield "never", path, _NEVER.format(key=key, label=search.pack.items[key].label, what=what)


def _twice(search: Search, path: Path, key: str) -> Findings:
    item = search.pack.items[key]
    for (first, one), (second, other) in combinations(enumerate(item.criteria), 2):
        if not _are_alternatives(search, one, other):
            continue
        parts = {"key": key, "label": item.label, "one": first + 1, "other": second + 1}
        for_item = demands_of(item.when)
        if example := search.example([*for_item, *demands_of(one.when, other.when)]):
            # One that lies within the other is a stricter limit for a special case.
            pairs = ((one, other), (other, one))
            alone = ([*for_item, *demands_of(a.when), *demands_of(b.when, giving=FALSE)] for a, b in pairs)
            if all(map(search.example, alone)):
                yield "overlap", (*path, second), with_example(_OVERLAP.format(**parts), example)
        elif example := search.example([*for_item, *demands_of(one.when, other.when, giving=NOT_FALSE)], blanks=True):
            blank = [node.text for node, assumed in example.assumed.items() if assumed is None]
            if field := next((search.pack.declared[name] for name in blank if name in search.pack.declared), None):
                yield "blank", (*path, second), _BLANK.format(**parts, field=field.label)
                return


def _are_alternatives(search: Search, one: Criterion, other: Criterion) -> bool:
    """Different limits of the same kind on one figure, chosen by the same fields."""
    if not (one.value and one.value == other.value and one.when and other.when):
        return False
    differs = any(one.ends[end] != other.ends[end] for end in one.ends.keys() & other.ends.keys())
    differs |= bool(one.equals and other.equals) and (one.equals, one.tolerance) != (other.equals, other.tolerance)
    return differs and set(search.free_in(parse(one.when))) == set(search.free_in(parse(other.when)))
