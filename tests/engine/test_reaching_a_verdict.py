"""The rules that all standards share."""

import json

import pytest

from standards.engine.pack.loading import builtin_pack
from tests.engine.records import STANDARDS, change, deviations, entry, failure, judge, record, rows, run, value

KEY = "rotary-tiller"


@pytest.mark.parametrize("kind", ["type", "factory"])
@pytest.mark.parametrize("standard", STANDARDS)
def test_each_example_passes_with_nothing_to_remark(standard, kind):
    result = judge(record(standard, kind))
    assert (result["verdict"], result["deviations"], result["missing"], result["stopped"]) == ("pass", [], [], False)
    assert bool(result["classes"]) == (kind == "type")
    places = [(value["name"], value.get("sample"), value.get("condition")) for value in result["values"]]
    assert len(set(places)) == len(places)
    assert json.loads(json.dumps(result), parse_float=pytest.fail) == result


@pytest.mark.parametrize("kind", ["type", "factory"])
@pytest.mark.parametrize("standard", STANDARDS)
def test_an_inspection_with_no_readings_is_incomplete_and_says_what_each_item_lacks(standard, kind):
    data = record(standard, kind)
    result = judge(data | {"sheets": {}, "samples": [{} for _ in data["samples"]]})
    assert (result["verdict"], result["values"]) == ("incomplete", [])
    waiting = {key for key, outcomes in result["items"].items() if set(outcomes) != {"n/a"}}
    assert {outcome for key in waiting for outcome in result["items"][key]} == {"pending"}
    assert {key for gap in result["missing"] for key in gap["items"]} == waiting


def test_zero_is_counted_judged_and_printed():
    result = judge(change(record(KEY), measures={"debris_mg": 0}, vegetation_after=rows("g", 0, 0, 0)))
    assert result["criteria"]["C1"][0]["results"][0] == {
        "sample": 1,
        "judged": True,
        "value": "0",
        "display": "0",
        "outcome": "pass",
    }
    assert (entry(result, "vegetation_after_g")["display"], value(result, "cover_pct")) == ("0.0", 100)
    assert (result["verdict"], result["deviations"]) == ("pass", [])


@pytest.mark.parametrize(("machines", "count", "verdict"), [([1], 2, "pass"), ([1, 2], 4, "fail")])
def test_each_failed_item_counts_on_each_machine(machines, count, verdict):
    data = record(KEY)
    for sample in machines:
        change(data, sample, checks={"5.5.4": False}, fastener_grades=rows("bolt nut", "4.8 4"))
    result = judge(data)
    assert (result["classes"]["B"], result["verdict"]) == ({"count": count, "ac": 2, "re": 3}, verdict)


def test_a_class_at_its_rejection_number_fails_whatever_is_pending():
    result = judge(change(record(KEY), checks={"6.2": False, "5.5.4": None}))
    assert (result["items"]["B9"], result["verdict"]) == (["pending", "pass"], "fail")


def test_any_failed_item_fails_a_factory_inspection():
    result = judge(change(record(KEY, "factory"), checks={"5.5.3": False}))
    assert (list(result["items"]), result["verdict"]) == (
        ["A1", "B7", "B8", "B9", "C5", "C6", "C8", "F1", "F2"],
        "fail",
    )


def test_a_factory_inspection_has_no_joint_values_and_no_deviations_of_the_run():
    result = judge(run(record(KEY, "factory"), (120,), [failure(1)]))
    assert (value(result, "mtbf_h"), result["run"], result["deviations"]) == (None, None, [])


def test_a_finding_that_this_inspection_does_not_judge_is_only_a_warning():
    result = judge(change(record(KEY, "factory"), checks={"5.5.1d": False}))
    assert (result["verdict"], result["deviations"]) == ("pass", [])
    assert [(warning["code"], warning["subject"]) for warning in result["warnings"]] == [("check", "5.5.1d")]


@pytest.mark.parametrize("kind", ["type", "factory"])
@pytest.mark.parametrize(
    ("standard", "clause"),
    [(KEY, "5.3.4.2"), (KEY, "5.5.1a"), ("straw-chopper", "5.3.2d"), ("spring-tooth-harrow", "3.2.3.6")],
)
def test_a_requirement_that_no_item_covers_is_a_deviation(standard, clause, kind):
    result = judge(change(record(standard, kind), checks={clause: False}))
    assert (result["verdict"], deviations(result)) == ("pass", {("unclassified", clause)})


@pytest.mark.parametrize(("judged", "depth", "others"), [(None, "fail", "pending"), ([1], "pass", "pass")])
def test_a_figure_must_conform_in_every_judged_condition(judged, depth, others):
    data = record(KEY, judged_conditions=judged)
    data["samples"][0]["sheets"]["depth"] += rows("cm", 5, 6, condition=7)
    result = judge(data)
    assert (result["items"]["A3"], result["items"]["B4"]) == ([depth, "pass"], [others, "pass"])
    assert value(result, "depth_mean_cm", condition=7) * 2 == 11
    assert deviations(result) == {("too_few", "depth")} | (set() if judged else {("omitted", "travel")})


@pytest.mark.parametrize(
    ("sizes", "short"), [((20, 20, 20), False), ((30, 30), True), ((20, 20, 20, 19), True), ((), False)]
)
def test_a_sheet_is_short_of_passes_or_of_points_in_any_pass(sizes, short):
    depth = rows("pass", *(number for number, size in enumerate(sizes, 1) for _ in range(size)), cm=12)
    assert bool(deviations(judge(change(record(KEY), depth=depth)))) == short


@pytest.mark.parametrize(
    ("standard", "lot", "deviates"),
    [
        (KEY, {"size": 20}, False),
        (KEY, {"size": 19, "drawn_at": "dealer"}, True),
        (KEY, None, True),
        ("spring-tooth-harrow", {"size": 15}, False),
        ("spring-tooth-harrow", {"size": 16}, True),
        ("spring-tooth-harrow", {"size": 8}, True),
        ("straw-chopper", {"drawn_at": "user"}, False),
        ("straw-chopper", {"size": 9, "drawn_at": "factory"}, True),
        ("paddy-harrow", {"size": 15, "drawn_at": "user"}, True),
        ("digging-tiller", {"size": 2, "drawn_at": "dealer"}, False),
        ("digging-tiller", {"size": 15}, True),
    ],
)
def test_the_lot_is_held_to_its_standards_size(standard, lot, deviates):
    assert deviations(judge(record(standard, lot=lot))) == ({("lot", "size")} if deviates else set())


def test_only_the_machines_own_failures_in_the_run_enter_and_minor_ones_cost_time_only():
    ignored = [
        failure(cause="tractor", repair_min=999),
        failure(cause="misuse", major=True),
        failure(phase="performance"),
    ]
    result = judge(run(record(KEY), (120, 120), [*ignored, failure(4, repair_min=600)], []))
    assert [value(result, name) for name in ("total_failures", "availability_pct")] == [0, 96]
    assert result["verdict"] == "pass"


def test_joint_items_wait_for_each_machine_even_when_the_figure_is_bad():
    result = judge(run(record(KEY), (500, "119.99"), [failure()] * 9, [failure()]))
    assert (result["items"]["A2"], result["verdict"]) == (["pending"], "incomplete")
    assert [(machine["display"], machine["finished"]) for machine in result["run"]["machines"]][1] == ("119.99", False)


@pytest.mark.parametrize("event", [failure(1), failure(2, major=True), failure(4, major=True)])
def test_a_fatal_or_major_failure_fails_the_joint_items_at_once(event):
    result = judge(run(record(KEY), (0, 0), [], [event]))
    assert (result["items"]["A2"], result["items"]["B1"], value(result, "mtbf_h")) == (["fail"], ["fail"], None)
    assert (result["classes"]["B"]["count"], result["verdict"]) == (1, "fail")


def test_a_result_lists_the_interpretations_that_it_relied_on():
    everything, bench = (set(judge(record(KEY, kind))["interpretations"]) for kind in ("type", "factory"))
    assert {"flatness_mean", "bound_is_judged", "count_by_machine"} <= everything - bench
    assert {"full_value", "every_bolt"} <= bench <= builtin_pack(KEY).interpretations.keys()
