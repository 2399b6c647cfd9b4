"""Which pack an uploaded one was most likely made from."""

from collections.abc import Hashable, Sequence

from standards.engine.merging.spots import Spot
from standards.engine.text import Text

# The share of the smaller pack that must also stand in the other. Two of the built-in packs share at most 47 %.
LEAST_SHARED = 0.6


def nearest(ours: Spot, candidates: Sequence[Spot]) -> int | None:
    """The index of the candidate that differs least, the last of equals. None if it descends from none of them."""
    facts = _facts(ours)
    related = [
        (len(facts ^ theirs), -index)
        for index, theirs in enumerate(map(_facts, candidates))
        if len(facts & theirs) >= LEAST_SHARED * min(len(facts), len(theirs))
    ]
    return -min(related)[1] if related else None


def _facts(pack: Spot) -> set[Hashable]:
    """Without positions in lists, which one new entry shifts, and without the English, which a station may drop."""
    return {
        (
            tuple(step for step in leaf.path if isinstance(step, str)),
            leaf.model.zh if isinstance(leaf.model, Text) else leaf.meaning,
        )
        for leaf in pack.leaves()
    }
