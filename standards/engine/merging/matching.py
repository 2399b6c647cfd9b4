"""Which entries of three versions of a mapping or a list are one and the same thing."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from standards.engine.merging.spots import Spot, meaning_by_key
from standards.engine.pack.criteria import Check, Criterion, Item
from standards.engine.pack.fields import Field
from standards.engine.pack.kinds import StatedKind
from standards.engine.pack.parts import Accuracy, ClassPlan
from standards.engine.pack.sheets import Least, Table, Value

# An entry of a list is known by the first of these that it has: what it judges, or is about.
_NAMING = ("check", "value", "subject", "sheet", "field", "item", "net", "of", "part", "name", "label", "clause")
# Keys that make sense only together, so that the station's half and the upgrade's half must never be joined.
_ENTWINED: tuple[tuple[type, set[str]], ...] = (
    (ClassPlan, {"aql", "ac", "re"}),
    (StatedKind, {"rule", "plan", "sample_size"}),
    (Value, {"formula", "where", "unit", "scope", "sheet", "by"}),
    (Field, {"unit", "band", "default", "asked_when"}),
    (Least, {"rows", "formula", "where"}),
    (Accuracy, {"tolerance", "unit", "of"}),
)
_NOT_THE_LIMIT = {"check", "value", "when", "optional"}
_WORDS_OF_A_CHECK = {"instruction", "requirement"}


class Sides(NamedTuple):
    """One mapping or list in each of the three packs, where they have it."""

    base: Spot | None
    ours: Spot | None
    theirs: Spot | None


@dataclass(eq=False)
class Match:
    """What each pack has of one thing: as a rule one entry or none, but several where they cannot be taken apart."""

    name: str
    base: list[Spot]
    ours: list[Spot]
    theirs: list[Spot]
    # The key that it gets in the merged mapping, if that is not the key it has.
    key: str | None = None
    # Whether it may be merged part by part.
    divisible: bool = True

    def __iter__(self) -> Iterator[list[Spot]]:
        return iter((self.base, self.ours, self.theirs))

    def meaning(self, spots: Sequence[Spot]) -> Hashable:
        if spots and isinstance(spots[0].step, str) and self.key is None:
            return meaning_by_key(spots)
        return tuple(spot.meaning for spot in spots)


def by_key(sides: Sides) -> list[Match]:
    finals = _final_keys(sides) if sides.base and sides.base.path == ("items",) else ({}, {}, {})
    entwined = _entwined(sides)
    found: dict[str, Match] = {}
    for index, (side, final) in enumerate(zip(sides, finals, strict=True)):
        for child in _entries(side):
            key = final.get(child.step, child.step)
            name = "+".join(sorted(entwined)) if key in entwined else key
            match = found.setdefault(
                name, Match(name, [], [], [], None if key in entwined else key, key not in entwined)
            )
            list(match)[index].append(child)
    return list(found.values())


def by_position(sides: Sides) -> list[Match]:
    cells = zip(*map(_entries, sides), strict=True)
    return [Match(str(number), [a], [b], [c]) for number, (a, b, c) in enumerate(cells, 1)]


def by_subject(sides: Sides) -> list[Match]:
    groups: dict[str, Match] = {}
    for index, side in enumerate(sides):
        for entry in _entries(side):
            name = _subject(entry)
            list(groups.setdefault(name, Match(name, [], [], [])))[index].append(entry)
    gone = [group for group in groups.values() if not group.ours and not group.theirs]
    our_new = [group for group in groups.values() if not group.base and not group.theirs]
    their_new = [group for group in groups.values() if not group.base and not group.ours]
    if gone and our_new and their_new and gone[0].base[0].is_mapping:
        # Each put something else in the place of an entry. To keep both would judge the thing twice.
        rivals = [*gone, *our_new, *their_new]
        others = [match for group in groups.values() if group not in rivals for match in _apart(group)]
        base, ours, theirs = ([spot for spots in side for spot in spots] for side in zip(*rivals, strict=True))
        return [*others, Match(gone[0].name, base, ours, theirs, divisible=False)]
    return [match for group in groups.values() for match in _apart(group)]


def is_another_item(one: Spot, other: Spot) -> bool:
    """Two items under one key that have neither their name nor anything that they judge in common."""
    if not isinstance(one.model, Item) or not isinstance(other.model, Item):
        return False
    return one.model.label.zh != other.model.label.zh and not _judged(one) & _judged(other)


def _entries(side: Spot | None) -> list[Spot]:
    return side.children if side else []


def _subject(entry: Spot) -> str:
    named = next(filter(None, map(entry.get, _NAMING)), entry) if entry.is_mapping else entry
    return str(getattr(named.model, "zh", named.written))


def _apart(group: Match) -> list[Match]:
    """Entries about one subject, such as a limit for each kind of machine, told apart if that can be done safely."""
    if max(map(len, group)) == 1:
        return [group]
    ours, theirs = _paired(group.base, group.ours), _paired(group.base, group.theirs)
    our_new = [entry for entry in group.ours if entry not in ours.values()]
    their_new = [entry for entry in group.theirs if entry not in theirs.values()]
    rewritten = (our_new and len(ours) < len(group.base)) or (their_new and len(theirs) < len(group.base))
    if rewritten or (our_new and their_new):
        return [group]
    found = [
        ([entry], [ours[entry]] if entry in ours else [], [theirs[entry]] if entry in theirs else [])
        for entry in group.base
    ]
    found += [([], [entry], []) for entry in our_new] + [([], [], [entry]) for entry in their_new]
    return [Match(f"{group.name}.{number}", *sides) for number, sides in enumerate(found, 1)]


_LIKENESSES: tuple[Callable[[Spot], Hashable], ...] = (
    lambda entry: entry.meaning,
    lambda entry: (entry.said("when"), frozenset(child.step for child in entry.children)),
    lambda entry: entry.said("when"),
    lambda entry: meaning_by_key(child for child in entry.children if child.step != "when"),
    lambda _entry: None,
)


def _paired(
    old: Sequence[Spot], new: Sequence[Spot], likenesses: Sequence[Callable[[Spot], Hashable]] = _LIKENESSES
) -> dict[Spot, Spot]:
    """By the closest likeness first, and only where it leaves no doubt."""
    pairs: dict[Spot, Spot] = {}
    for likeness in likenesses:
        taken = set(pairs.values())
        alike: dict[Hashable, tuple[list[Spot], list[Spot]]] = defaultdict(lambda: ([], []))
        for entry in old:
            alike[likeness(entry)][0].extend([] if entry in pairs else [entry])
        for entry in new:
            alike[likeness(entry)][1].extend([] if entry in taken else [entry])
        pairs |= {olds[0]: news[0] for olds, news in alike.values() if len(olds) == len(news) == 1}
    return pairs


def _judged(item: Spot) -> frozenset[str]:
    return frozenset(criterion.name for criterion in item.model.criteria)


_ITEM_LIKENESSES: tuple[Callable[[Spot], Hashable], ...] = (
    lambda item: (item.step, _judged(item)),
    lambda item: (item.model.label.zh, _judged(item)),
    lambda item: _judged(item) or item,
    lambda item: item.model.label.zh,
    lambda item: item.step,
)


def _final_keys(sides: Sides) -> tuple[Mapping[str, str], ...]:
    """For each pack, the key that each of its items is to have, so that a renumbered item is still itself."""
    base, ours, theirs = map(_entries, sides)
    in_ours, in_theirs = _paired(base, ours, _ITEM_LIKENESSES), _paired(base, theirs, _ITEM_LIKENESSES)
    final: dict[Spot, str] = {}
    for item in base:
        versions = [found[item] for found in (in_ours, in_theirs) if item in found]
        moved = [version.step for version in versions if version.step != item.step]
        # The station's numbers are those of its paper copy, so they prevail.
        final |= dict.fromkeys([item, *versions], moved[0] if moved else item.step)
    # Renumbering may give an item the key of another, which then steps aside. The upgrade's and the station's new
    # items may share a key: that is for a person to settle.
    used = {item.step for item in (*base, *ours, *theirs)}
    holders = Counter(final[item] for item in base)
    holders.update({item.step for item in (*ours, *theirs) if item not in final})
    for item in sorted(base, key=lambda item: item in in_ours and item in in_theirs):
        if holders[final[item]] > 1:
            holders[final[item]] -= 1
            versions = [found[item] for found in (in_ours, in_theirs) if item in found]
            final |= dict.fromkeys([item, *versions], key := free_key(final[item], used))
            used.add(key)
    return tuple({item.step: final[item] for item in side if item in final} for side in (base, ours, theirs))


def free_key(key: str, used: set[str]) -> str:
    return next(free for number in range(2, len(used) + 3) if (free := f"{key[:35]}-{number}") not in used)


def _entwined(sides: Sides) -> set[str]:
    """The keys of this mapping that are to be chosen together, because both have changed some of them."""
    base, ours, theirs = sides
    if not (base and ours and theirs):
        return set()
    keys = {child.step for side in sides for child in _entries(side)}
    our_changes = {key for key in keys if ours.said(key) != base.said(key)}
    their_changes = {key for key in keys if theirs.said(key) != base.said(key)}
    together = next((group for kind, group in _ENTWINED if isinstance(base.model, kind)), set())
    if isinstance(base.model, Criterion):
        # One may move the lower end and the other the upper, so long as neither changes the kind of limit.
        limits = {frozenset({child.step for child in _entries(side)} - _NOT_THE_LIMIT) for side in sides}
        together = set() if limits == {frozenset({"min", "max"})} else keys - _NOT_THE_LIMIT
    elif isinstance(base.model, Table):
        if any(list(side.model.columns) != list(base.model.columns) for side in (ours, theirs)):
            return {"columns", "rows"}
    elif isinstance(base.model, Check) and our_changes & _WORDS_OF_A_CHECK:
        # A report would print the upgrade's requirement, or its figure would judge, in place of the station's words.
        together = {*_WORDS_OF_A_CHECK, "figures", "refuted_by"}
    changed = (our_changes | their_changes) & together
    return keys & together if our_changes & together and their_changes & together and len(changed) > 1 else set()
