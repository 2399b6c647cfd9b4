import pytest

from standards.engine.explaining.comparison import changes
from standards.engine.pack.loading import builtin_pack, load_pack
from tests.standards.support import edited

ROTARY, SPRING = "rotary-tiller", "spring-tooth-harrow"


def rewritten(pack, path, **update):
    """The pack with keys of one of its parts changed."""

    def rewrite(node, steps):
        if not steps:
            return node.model_copy(update=update)
        if isinstance(node, dict):
            return node | {steps[0]: rewrite(node[steps[0]], steps[1:])}
        return node.model_copy(update={steps[0]: rewrite(getattr(node, steps[0]), steps[1:])})

    return rewrite(pack, path.split("/") if path else [])


@pytest.mark.parametrize(
    ("key", "path", "before", "aspect", "after", "wording_only"),
    [
        (ROTARY, "checks/5.3.8.2", {"figures": ()}, "Figures beside it", "40 – 45 HRC", False),
        (ROTARY, "checks/5.3.6", {"always_offered": False}, "Offered also where not judged", "yes", False),
        (ROTARY, "checks/5.3.9", {"when": None}, "Applies where", "[Has a drive shaft]", False),
        (SPRING, "checks/3.2.5.2", {"refuted_by": None}, "Fails whatever was ticked", "Working part", False),
        (SPRING, "sheets/profile", {"least": None}, "Least points", "2 × n points by pass, where n = whole", False),
        (SPRING, "sheets/profile/least", {"where": None}, "Least points › Counted where", "“After work”", False),
        (ROTARY, "sheets/radius/least", {"formula": None}, "Least points › Formula", "[Number of blades]", False),
        (ROTARY, "sheets/profile/least", {"offered": None}, "Least points › Rows offered", "11", True),
        (ROTARY, "sheets/failures/columns/major", {"asked_when": None}, "Must be filled in where", "= 2", False),
        (ROTARY, "sheets/failures/columns/at_min", {"instrument": True}, "Read from an instrument", "no", False),
        (ROTARY, "", {"ordered": ()}, "", "Soil firmness", False),
        (ROTARY, "", {"published_as": None}, "", "GB/T 5668-2017", True),
        ("paddy-harrow", "accuracies/length", {"of": "reading"}, "Of", "the instrument's range", False),
    ],
)
def test_a_change_of_each_key_is_told_in_words_both_ways(key, path, before, aspect, after, wording_only):
    new = builtin_pack(key)
    old = rewritten(new, path, **before)
    [change], [reverse] = changes(old, new), changes(new, old)
    assert change.aspect.en.endswith(aspect) and after in change.after.en and change.wording_only == wording_only
    assert (reverse.before, reverse.after, reverse.aspect) == (change.after, change.before, change.aspect)


def test_a_limit_that_the_station_states_is_told():
    new = builtin_pack("digging-tiller")
    name = next(name for name, field in new.product.items() if field.stated)
    [change] = changes(rewritten(new, f"product/{name}", stated=False), new)
    assert (change.aspect.en, change.after.en) == ("Stated by the station", "yes")


def test_of_many_requirements_only_those_that_differ_are_shown():
    text = edited(("{value: front_guard_reach_mm, min: 200}", "{value: front_guard_reach_mm, min: 250}"), key=ROTARY)
    [change] = changes(builtin_pack(ROTARY), load_pack(text, "pack.yaml"))
    assert change.before.en == "Reach of the front guard ≥ 200 mm (the rest is unchanged)"
    assert change.after.en == "Reach of the front guard ≥ 250 mm (the rest is unchanged)"


def test_requirements_in_another_order_are_shown_whole():
    old = builtin_pack(ROTARY)
    [change] = changes(old, rewritten(old, "items/B7", criteria=old.items["B7"].criteria[::-1]))
    assert change.before.en.split("; ") == change.after.en.split("; ")[::-1] != change.after.en.split("; ")
