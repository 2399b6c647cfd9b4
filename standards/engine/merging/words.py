"""A difference between a station's pack and a corrected one, in words that a person can choose by."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from standards.engine.explaining.change_words import aspect, same, standing_at, subject
from standards.engine.explaining.comparison import Change
from standards.engine.merging.spots import Spot
from standards.engine.merging.three_way import Choice, Difference, Merge
from standards.engine.pack import plainyaml, writing
from standards.engine.pack.criteria import Criterion
from standards.engine.pack.sheets import Least
from standards.engine.problems import Problem
from standards.engine.text import Text, joined

_PAIR = Text("{key}：{member}", "{key}: {member}")


@dataclass(frozen=True)
class Question:
    """A version is None where that pack has no such thing. `details` are the changes to what the other removed."""

    id: str
    changed_by: Choice
    options: tuple[Choice, ...]
    subject: Text
    aspect: Text
    base: Text | None
    ours: Text | None
    theirs: Text | None
    details: list[Change]


def question(difference: Difference, changes: Sequence[Change] = ()) -> Question:
    """`changes` are those of both packs against the base."""
    versions, holders = list(difference.match), difference.holders
    holder = next(filter(None, reversed(holders)))
    if isinstance(holder.model, Criterion | Least):
        versions = [[side] if side else [] for side in holders]
    first = next(spots[0] for spots in reversed(versions) if spots)
    several = len({spot.step for spots in versions for spot in spots}) > 1 and not difference.match.key
    labelled = several and isinstance(first.step, str)
    path = _model_path(first)
    if labelled or (isinstance(first.step, int) and first.is_mapping):
        path = path[:-1]
    base, ours, theirs = (_version(spots, labelled=labelled) for spots in versions)
    if ours == theirs or (difference.changed_by == "both" and base in (ours, theirs) and ours and theirs):
        # The words hide the difference.
        base, ours, theirs = (_as_written(spots) for spots in versions)
    inside = f"{'.'.join(_model_path(versions[0][0]))}." if versions[0] and not all(versions) else None
    details = [change for change in changes if inside and difference.match.key and change.path.startswith(inside)]
    return Question(
        difference.id,
        difference.changed_by,
        difference.options,
        subject(path, first.pack, first.pack),
        aspect(path, first.pack),
        base,
        ours,
        theirs,
        details,
    )


def suspects(merge: Merge, problems: Sequence[Problem]) -> list[Difference]:
    """What only one side changed, at a place where the merged pack is refused or under a name that it misses."""
    places = [problem.place.partition(": ")[2] for problem in problems]
    messages = [problem.message.zh for problem in problems]

    def is_involved(difference: Difference) -> bool:
        base, ours, theirs = difference.match
        for spot in (*base, *ours, *theirs):
            # The station's changes are few, so all in the same item or sheet are worth a look.
            key = plainyaml.key_of(spot.path[:2] if difference.changed_by == "ours" else spot.path)
            if any(_holds(key, place) or (difference.changed_by == "ours" and _holds(place, key)) for place in places):
                return True
            named = re.compile(f"[“.]{re.escape(spot.step)}”") if isinstance(spot.step, str) else None
            if named and not (ours and theirs) and any(map(named.search, messages)):
                return True
        return False

    return [it for it in merge.differences.values() if it.changed_by != "both" and is_involved(it)]


def _holds(outer: str, inner: str) -> bool:
    return inner == outer or inner.startswith((f"{outer}.", f"{outer}["))


def _model_path(spot: Spot) -> tuple[str, ...]:
    return tuple(str(step + 1) if isinstance(step, int) else step for step in spot.path)


def _version(spots: Sequence[Spot], *, labelled: bool) -> Text | None:
    def shown(spot: Spot) -> Text:
        if spot.model is None:
            return same(writing.inline(spot.written))
        path = _model_path(spot)
        if path[0] == "tables" and path[2:] == ("rows",):
            return same("；".join(f"{key}: {', '.join(row)}" for key, row in spot.written.items()))
        words = standing_at(path, spot.model, None, spot.pack)
        label = getattr(spot.model, "label", None)
        return _PAIR.format(key=label, member=words) if label and len(path) == 2 else words

    def named(spot: Spot) -> Text:
        whole = aspect(_model_path(spot), spot.pack)
        key = Text(whole.zh.rpartition(" › ")[2], whole.en.rpartition(" › ")[2])
        return _PAIR.format(key=key, member=shown(spot))

    return joined(map(named if labelled else shown, spots), "\n", "\n") if spots else None


def _as_written(spots: Sequence[Spot]) -> Text | None:
    return same("\n".join(writing.inline(spot.written) for spot in spots)) if spots else None
