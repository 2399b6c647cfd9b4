"""Where an item's `when`s must leave no product out, since one that they leave out would pass unjudged."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any

from standards.engine.calculating.calculation import Frame
from standards.engine.calculating.inspection import Inspection
from standards.engine.calculating.limits import figure
from standards.engine.pack.criteria import Criterion, Item
from standards.engine.pack.fields import Field
from standards.engine.pack.formula import Node, parse, references
from standards.engine.pack.schema import Pack
from standards.engine.pack.sheets import Value
from standards.engine.text import Text, joined

# Release 1 could not say that an item is only for some products. These criteria of its packs are, and its stored
# editions and the copies that stations made of them cannot be rewritten to say so.
_MEANT_IN_RELEASE_1 = {("surface_points_outside", "blade_steel == '40MnB'")}
_MOST_FACTS = 6
_WHOLE = Text(
    "{key}“{label}”没有任何一条判据适用，因此未经判定，也不计入不合格数",
    "no criterion of {key} “{label}” applies, so it is not judged and cannot count against the machine",
)
_PART = Text(
    "{key}“{label}”中“{figure}”的各条判据都不适用，因此这一指标未经判定",
    "none of the criteria for “{figure}” in {key} “{label}” applies, so that figure is not judged",
)
_BLANK, _YES, _NO = Text("未填写", "not given"), Text("是", "yes"), Text("否", "no")


@dataclass(frozen=True)
class Gap:
    """A product falls through where each of `tests` is false. `figure` is None if the whole item is at stake."""

    key: str
    figure: str | None
    criteria: tuple[Criterion, ...]
    tests: tuple[Node, ...]

    def consequence(self, pack: Pack) -> Text:
        parts = {"key": self.key, "label": pack.items[self.key].label}
        return _PART.format(**parts, figure=pack.figures[self.figure].label) if self.figure else _WHOLE.format(**parts)

    def scope(self, pack: Pack) -> str:
        """For what it is settled: the `product`, each `sample` or `condition`, or all machines `joint`ly."""
        if not any(pack.demand(criterion).when_is_measured for criterion in self.criteria):
            return "product"
        is_per_condition = any(pack.demand(criterion).is_per_condition for criterion in self.criteria)
        return "joint" if pack.items[self.key].joint else "condition" if is_per_condition else "sample"


def gaps_of(pack: Pack, key: str) -> list[Gap]:
    """The whole item's comes first. A figure has one where several `when`s share out its limits."""
    item = pack.items[key]
    if item.gaps_intended or not any(whens_of(pack, criterion) for criterion in item.criteria):
        return []
    sets: dict[str | None, list[Criterion]] = {}
    judging = [criterion for criterion in item.criteria if not criterion.optional] or list(item.criteria)
    if all(whens_of(pack, criterion) for criterion in judging) and not _says_whom_it_is_for(pack, item, judging):
        sets[None] = judging
    for name in dict.fromkeys(criterion.name for criterion in item.criteria if criterion.value):
        own = [criterion for criterion in item.criteria if criterion.value == name]
        cases = [criterion for criterion in own if criterion.when]
        general = {side for criterion in own if not criterion.when for side in _sides(criterion)}
        is_shared_out = len({parse(c.when) for c in cases if c.when and not _only_asks_if_given(c.when)}) > 1
        if is_shared_out and cases != sets.get(None) and not all(_sides(case) & general for case in cases):
            sets[name] = cases
    return [
        Gap(key, name, tuple(criteria), tuple(dict.fromkeys(all_of(whens_of(pack, c)) for c in criteria)))
        for name, criteria in sets.items()
    ]


def whens_of(pack: Pack, criterion: Criterion) -> list[str]:
    """Its own, and its check's."""
    return list(filter(None, (criterion.when, criterion.check and pack.checks[criterion.check].when)))


def all_of(formulas: Sequence[str]) -> Node:
    return parse(formulas[0]) if len(formulas) == 1 else Node("call", "and", tuple(map(parse, formulas)))


def fallen_through(inspection: Inspection) -> Iterator[tuple[Gap, Frame]]:
    """Each gap that this inspection fell through, with the product, machine or condition that did."""
    for key, item in inspection.items.items():
        wholly: list[Frame] = []
        for gap in gaps_of(inspection.pack, key) if inspection.product.may_hold(item.when) else ():
            for frame in _frames(inspection, item, gap.scope(inspection.pack)):
                if frame not in wholly and all(frame.evaluate_node(test) is False for test in gap.tests):
                    wholly += [] if gap.figure else [frame]
                    yield gap, frame


def facts(gap: Gap, frame: Frame) -> Text:
    """The figures by which the `when`s went, as this inspection has them."""
    pack = frame.pack
    named = dict.fromkeys(n for c in gap.criteria for when in whens_of(pack, c) for n in references(when))
    found = []
    for name in (name for name in named if name in pack.figures and not isinstance(frame.get(name), list)):
        shown = frame.get(name)
        if shown is not None and not isinstance(shown, bool | str):
            shown = figure(frame, name).get("display")
        found.append(fact(pack.figures[name].label, pack.figures[name], shown))
    return joined(found[:_MOST_FACTS], "，", ", ")


def fact(label: Text, described: Field | Value | None, shown: Any) -> Text:
    """`Roller surface: Ringed`. A number comes as its digits."""
    if shown is None or isinstance(shown, bool):
        shown = _BLANK if shown is None else _YES if shown else _NO
    elif isinstance(described, Field) and described.type == "choice":
        shown = described.choices.get(shown, shown)
    elif described and described.unit:
        shown = f"{shown} {described.unit}"
    return Text("{label}：{shown}", "{label}: {shown}").format(label=label, shown=shown)


def _frames(inspection: Inspection, item: Item, scope: str) -> Sequence[Frame]:
    if scope in ("product", "joint"):
        return [inspection.product if scope == "product" else inspection.joint(item)]
    machines = inspection.drawn_for(item)
    return machines if scope == "sample" else [m.conditions[number] for m in machines for number in m.judged]


def _says_whom_it_is_for(pack: Pack, item: Item, judging: Sequence[Criterion]) -> bool:
    """A check's `when` says so by itself, unless several checks share out the values of one field."""
    of_checks = {when for c in item.criteria if c.check and (when := pack.checks[c.check].when)}
    for one, other in combinations(of_checks, 2):
        shared = {name for name in references(one) if name in references(other) and name in pack.figures}
        if parse(one) != parse(other) and any(getattr(pack.figures[name], "type", "") != "flag" for name in shared):
            return False
    stated = {parse(when) for when in (*of_checks, item.when) if when}
    return all(
        not c.when or parse(c.when) in stated or _only_asks_if_given(c.when) or (c.name, c.when) in _MEANT_IN_RELEASE_1
        for c in judging
    )


def _only_asks_if_given(when: str) -> bool:
    """`when: given(declared)` is how a criterion says that a declaration is optional."""
    return (parse(when).form, parse(when).text) == ("call", "given")


def _sides(criterion: Criterion) -> set[str]:
    sides = {"lower" if end in ("min", "above") else "upper" for end in criterion.ends}
    return sides or {"lower", "upper"}
