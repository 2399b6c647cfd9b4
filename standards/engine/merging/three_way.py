"""The merge of a station's pack (ours) and a corrected one (theirs), both made from one base."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from pydantic import BaseModel

from standards.engine.merging import matching
from standards.engine.merging.matching import Match, Sides
from standards.engine.merging.spots import Spot
from standards.engine.pack.examples import Example
from standards.engine.text import Text

Choice = Literal["ours", "theirs", "both"]
# Lists of plain texts in which order means nothing.
_SETS = {"aliases", "concerns", "hints", "waived_at"}


@dataclass(frozen=True)
class Difference:
    """One thing that ours and theirs have otherwise. `changed_by` is "both" where a person must choose."""

    id: str
    changed_by: Choice
    match: Match
    holders: Sides

    @property
    def options(self) -> tuple[Choice, ...]:
        """Two new items that happen to have one key can both be kept."""
        base, ours, theirs = self.match
        rivals = not base and ours and theirs and matching.is_another_item(ours[0], theirs[0])
        return ("ours", "theirs", "both") if rivals else ("ours", "theirs")


@dataclass
class Merged:
    """A place in the merged pack, and where it stood in the two that it came from."""

    key: str | None
    ours: Spot | None
    theirs: Spot | None
    # Taken whole, or else made of `parts`.
    whole: Any = None
    parts: list["Merged"] = field(default_factory=list)

    @property
    def written(self) -> Any:
        if self.whole is not None:
            return self.whole
        if any(side and side.is_list for side in (self.ours, self.theirs)):
            return [part.written for part in self.parts]
        return {part.key: part.written for part in self.parts}


class Merge:
    """`choices` settles differences by their ids. Until it is settled, a conflict stands as theirs."""

    def __init__(self, base: Spot, ours: Spot, theirs: Spot, choices: Mapping[str, str] | None = None) -> None:
        self.base, self.ours, self.theirs = base, ours, theirs
        self.choices = choices or {}
        self.differences: dict[str, Difference] = {}
        # Whether theirs has anything new that ours lacks.
        self.brings_news = False
        self.merged = Merged(None, ours, theirs, parts=self._parts("", Sides(base, ours, theirs)))

    @property
    def conflicts(self) -> list[Difference]:
        return [difference for difference in self.differences.values() if difference.changed_by == "both"]

    def _parts(self, name: str, sides: Sides, *, by_position: bool = False) -> list[Merged]:
        is_list = any(side and side.is_list for side in sides)
        matches = (matching.by_position if by_position else matching.by_subject if is_list else matching.by_key)(sides)
        parts = [part for match in matches for part in self._settled(f"{name}{match.name}", match, sides)]
        if theirs := sides.theirs:
            keys = {part.key for part in parts}
            spelt_out = (it for it in theirs.members if it not in theirs.children and it.step not in keys)
            parts += [Merged(it.step, None, it, it.written) for it in spelt_out]
        return _in_order(parts, matches, sides)

    def _settled(self, name: str, match: Match, holders: Sides) -> list[Merged]:
        base, ours, theirs = (spots[0] if len(spots) == 1 else None for spots in match)
        if match.key and ours and ours.step != match.key:
            self.brings_news = True
        is_single = match.divisible and max(map(len, match)) == 1
        if is_single and (way := _way_in(Sides(base, ours, theirs))):
            parts = self._parts(f"{name}.", Sides(base, ours, theirs), by_position=way == "cells")
            return [Merged(match.key, ours, theirs, parts=parts)] if parts or (ours and theirs) else []
        was, our_meaning, their_meaning = map(match.meaning, match)
        if our_meaning == their_meaning:
            return _taken(match, "theirs")
        self.brings_news |= their_meaning != was
        changed_by: Choice = "theirs" if our_meaning == was else "ours" if their_meaning == was else "both"
        if changed_by == "both" and is_single and (words := _a_language_each(base, ours, theirs)):
            return [Merged(match.key, ours, theirs, words)]
        while name in self.differences:
            name += "_"
        difference = self.differences[name] = Difference(name, changed_by, match, holders)
        choice = self.choices.get(name)
        if choice not in difference.options:
            choice = "ours" if changed_by == "ours" else "theirs"
        if choice == "both" and ours and theirs:
            used = {child.step for side in holders if side for child in side.children}
            key = matching.free_key(ours.step, used)
            return [Merged(match.key, None, theirs, theirs.written), Merged(key, ours, None, ours.written)]
        return _taken(match, choice)


def _way_in(sides: Sides) -> Literal["entries", "cells"] | None:
    """How a thing is merged part by part. None for what is taken whole."""
    base, ours, theirs = sides
    present = [side for side in sides if side]
    first = present[0]
    if isinstance(first.model, Example):
        # Its figures were worked out from its readings.
        return None
    if all(side.is_mapping for side in present):
        if base and ours and theirs:
            return None if any(matching.is_another_item(base, side) for side in (ours, theirs)) else "entries"
        # A collection that is left out is an empty one. An item or a sheet that is left out is gone.
        return "entries" if all(isinstance(side.model, dict) for side in present) else None
    if not all(side.is_list for side in present):
        return None
    if first.path[0] == "tables" and first.path[2:3] == ("rows",):
        return "cells" if len(present) == 3 and len({len(it.written) for it in present}) == 1 else None
    if first.path == ("designation", "parts"):
        # Their order is the order of the letters in a model's name.
        return "cells" if len({tuple(part.said("label") for part in side.children) for side in present}) == 1 else None
    entries = [entry for side in present for entry in side.children]
    return "entries" if first.step in _SETS or all(entry.is_mapping for entry in entries) else None


def _taken(match: Match, choice: str | None) -> list[Merged]:
    chosen, others = (match.ours, match.theirs) if choice == "ours" else (match.theirs, match.ours)
    found = []
    for index, spot in enumerate(chosen):
        key = match.key or (spot.step if isinstance(spot.step, str) else None)
        if key and not match.key:
            other = next((it for it in others if it.step == key), None)
        else:
            other = others[index] if index < len(others) else None
        ours, theirs = (spot, other) if choice == "ours" else (other, spot)
        found.append(Merged(key, ours, theirs, spot.written))
    return found


def _a_language_each(*sides: Spot | None) -> dict[str, str] | None:
    """Words of which one changed only the Chinese, and the other only the English."""
    texts = [side.model for side in sides if side and isinstance(side.model, Text) and side.model.zh != side.model.en]
    if len(texts) < len(sides):
        return None
    base, ours, theirs = texts
    if ours.en == base.en and theirs.zh == base.zh:
        return {"zh": ours.zh, "en": theirs.en}
    return {"zh": theirs.zh, "en": ours.en} if ours.zh == base.zh and theirs.en == base.en else None


def _in_order(parts: Sequence[Merged], matches: Sequence[Match], sides: Sides) -> list[Merged]:
    """In the order of theirs, unless the station has rearranged things. The rest follow what they followed."""
    places: dict[Spot | None, int] = {spot: index for side in sides if side for index, spot in enumerate(side.members)}
    kept = sorted((places[it.base[0]], places[it.ours[0]]) for it in matches if it.base and it.ours)
    rearranged = [now for _was, now in kept] != sorted(now for _was, now in kept)
    ours_leads = rearranged and sides.ours and not isinstance(sides.ours.model, BaseModel)
    ours = sorted((part for part in parts if part.ours), key=lambda part: places[part.ours])
    theirs = sorted((part for part in parts if part.theirs), key=lambda part: places[part.theirs])
    ordered, following = (ours, theirs) if ours_leads else (theirs, ours)
    position = 0
    for part in following:
        index = next((index for index, placed in enumerate(ordered) if placed is part), None)
        if index is None:
            ordered.insert(index := position, part)
        position = index + 1
    return ordered
