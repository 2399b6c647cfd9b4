"""The engine's side: what agrees, what differs, and what an edition changed on purpose."""

import random
from decimal import ROUND_HALF_EVEN, Decimal

import pytest

from standards.engine.pack.examples import Example
from standards.engine.pack.loading import builtin_pack, builtin_sources, load_pack
from standards.engine.pack.rewriting import Insert, Set, rewrite
from standards.engine.problems import PackError
from standards.engine.verifying.builtin import builtin_examples
from standards.engine.verifying.grounds import Differences
from standards.engine.verifying.running import MAX_STEPS, run
from tests.releases import stored
from tests.verification.support import DEPTHS, MEDIAN, TILLER

PACK = builtin_pack(TILLER)
SAME = Differences(PACK, PACK)


def changed(*edits):
    return Differences(PACK, load_pack(rewrite(builtin_sources()[TILLER], edits), "pack.yaml"))


def findings(differences, finding):
    outcomes = [run(example, differences) for example in builtin_examples(TILLER).values()]
    assert [outcome.cause for outcome in outcomes] == [None] * 3
    return {line.key.partition("/")[0] for outcome in outcomes for line in outcome.having(finding)}


def line(figure, record=DEPTHS, name="depth_mean_cm"):
    example = Example(label="例", source="手算", record=record, expected=[{"value": name, "figure": figure}])
    return run(example, SAME).lines[0]


@pytest.mark.parametrize("key", builtin_sources())
def test_each_builtin_pack_gives_its_frozen_figures(key):
    same = Differences(builtin_pack(key), builtin_pack(key))
    outcomes = [run(example, same) for example in builtin_examples(key).values()]
    assert {line.finding for outcome in outcomes for line in outcome.lines} == {"agrees"}
    assert {"Pass", "Fail"} <= {line.computed.en for outcome in outcomes for line in outcome.lines}


@pytest.mark.parametrize(
    ("figure", "finding"),
    [("13", "agrees"), ("１３。３３", "agrees"), ("13.30", "differs"), ("13.34", "differs"), (">13", "differs")],
)
def test_a_figure_is_compared_at_the_digits_given(figure, finding):
    assert line(figure).finding == finding


def test_a_mean_agrees_with_its_own_rounding_and_with_neither_neighbour():
    chance = random.Random(19)
    for _ in range(25):
        depths = [Decimal(chance.randrange(80, 200)) / 10 for _ in range(chance.choice((2, 3, 4, 8)))]
        record = {"samples": [{"sheets": {"depth": [{"cm": depth} for depth in depths]}}]}
        step = Decimal(1).scaleb(-chance.randrange(4))
        mean = (sum(depths) / len(depths)).quantize(step, ROUND_HALF_EVEN)
        found = [line(str(mean + off), record).finding for off in (-step, 0, step)]
        assert found == ["differs", "agrees", "differs"], depths


def test_a_reading_past_a_range_gives_a_bound_that_agrees_only_as_one():
    record = {"samples": [{"sheets": {"depth": [{"cm": 12}, {"cm": ">15"}]}}]}
    assert [line(figure, record).finding for figure in (">13.5", "13.5", "<13.5")] == ["agrees", "differs", "differs"]


def test_a_figure_that_is_not_computed_differs():
    assert [line("1", name=name).finding for name in ("oil_rise_c", "misspelt")] == ["differs", "differs"]


@pytest.mark.parametrize(
    ("edits", "set_aside"),
    [
        ([Insert(("items", "A1", "criteria", 0), {"value": "debris_mg", "max": 1})], {"A1", "verdict"}),
        ([Set(("sheets", "blade_hardness", "columns", "body_hrc", "band"), [60, 61])], {"body_points_outside"}),
        ([Set(("tables", "torque", "rows", "12", 0), 58)], {"bolts_outside"}),
        ([Set(("values", "bolts_outside", "formula"), "count(bolt_torque.nm < bolt_min_nm + 9)")], {"bolts_outside"}),
        ([Set(("plan", "sample_size"), 3)], {"verdict"}),
        ([Set(("plan", "sample_size"), 1)], {"depth_mean_cm"}),
        ([Set(("product", "blades"), {"label": "刀数", "type": "whole", "positive": True})], set()),
        ([Set(("values", "depth_mean_cm", "interval"), 1)], set()),
    ],
)
def test_a_limit_or_plan_changed_on_purpose_raises_no_alarm(edits, set_aside):
    differences = changed(*edits)
    assert findings(differences, "differs") == set()
    assert findings(differences, "set_aside") >= set_aside


def test_a_changed_formula_differs_even_beside_a_changed_limit():
    differing = findings(changed(MEDIAN, Set(("items", "A3", "criteria", 0, "min"), 99)), "differs")
    assert "depth_mean_cm" in differing and "oil_rise_c" not in differing


def test_readings_that_an_edition_refuses_are_told_with_their_place():
    differences = changed(Set(("sheets", "depth", "columns", "side"), {"label": "侧", "type": "text"}))
    outcome = run(builtin_examples(TILLER)["type"], differences)
    assert outcome.faults == ["unreadable"]
    assert "samples[0].sheets.depth[0].side" in outcome.cause.en


@pytest.mark.parametrize("record", [{"samples": 1}, {"kind": []}, {"samples": [[]]}, {"plan": 1}, {"product": "x"}])
def test_a_record_of_any_shape_is_only_unreadable(record):
    assert run(Example(label="例", source="手算", record=record, verdict="pass"), SAME).faults == ["unreadable"]


def test_an_example_may_cost_only_a_small_part_of_an_inspection():
    record = {"samples": [{"sheets": {"depth": [{"cm": 12}] * (MAX_STEPS // PACK.workload.per_row["depth"] + 1)}}]}
    assert run(Example(label="例", source="手算", record=record, verdict="pass"), SAME).is_unreadable


def test_a_pack_says_where_its_example_is_misshapen():
    example = {"label": "例", "source": "手算", "record": {}, "expected": [{"value": "depth_mean_cm"}]}
    with pytest.raises(PackError, match=r"examples\.one\.expected.*a value with its figure"):
        changed(Set(("examples", "one"), example))


def test_the_packs_of_release_1_raise_no_alarm_after_the_upgrade():
    for row in stored.rows(stored.RELEASE_1, "standards_edition"):
        if row["station_id"] is None:
            differences = Differences(builtin_pack(row["key"]), load_pack(row["source"], "pack.yaml"))
            assert [run(example, differences).faults for example in builtin_examples(row["key"]).values()] == [[]] * 3
