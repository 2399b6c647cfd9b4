import copy
import random

import pytest

from standards.engine.calculating.record import sample_count
from standards.engine.pack.loading import builtin_pack
from tests.engine.records import change, deviations, failure, judge, problems, record, run, value

KEY = "rotary-tiller"
# Letter C. At AQL 2.5 it draws 5 with Ac 0; 6.5 points down to 8 with Ac 1; 40 draws 5 with Ac 5.
PLAN = {"lot": 24, "level": "II", "aql": {"A": "2.5", "B": "6.5", "C": 40}}


def agreed(machines=8, **plan):
    data = record(KEY, plan=PLAN | plan, lot={"size": (PLAN | plan)["lot"]})
    data["samples"] = [copy.deepcopy(data["samples"][0]) | {"serial": f"SYN-{n}"} for n in range(machines)]
    for number, machine in enumerate(data["samples"]):
        # Machines that read exactly alike would be questioned as copies.
        for sheet in machine["sheets"].values():
            random.Random(number).shuffle(sheet)
    return data


def test_the_largest_class_sets_the_number_of_machines():
    assert sample_count(builtin_pack(KEY), "type", PLAN) == 8
    assert problems(agreed(2)) == {"samples": "The number of samples must be 8, not 2."}


def test_each_class_is_judged_on_the_first_machines_that_it_draws():
    result = judge(change(agreed(), 6, checks={"6.2": False, "5.5.4": False}))
    assert result["items"]["A1"] == ["pass"] * 5 + ["n/a"] * 3
    assert result["classes"] == {
        "A": {"count": 0, "ac": 0, "re": 1},
        "B": {"count": 1, "ac": 1, "re": 2},
        "C": {"count": 0, "ac": 5, "re": 6},
    }
    assert (result["verdict"], result["plan"]["source"]) == ("pass", "agreed")
    assert ("check", "6.2") in [(warning["code"], warning["subject"]) for warning in result["warnings"]]


def test_a_joint_figure_is_that_of_its_own_class_of_machines():
    result = judge(run(agreed(), [120] * 8, *[[failure()]] * 5, *[[failure(repair_min=4800)]] * 3))
    assert (value(result, "mtbf_h"), value(result, "availability_pct")) == (120, 80)
    assert (result["items"]["B1"], result["verdict"]) == (["fail"], "pass")
    assert ("plan", "B1") in [(warning["code"], warning["subject"]) for warning in result["warnings"]]


def test_a_small_lot_is_inspected_whole_and_is_no_deviation():
    result = judge(agreed(3, lot=3))
    assert (result["plan"]["classes"]["A"]["inspect_all"], result["deviations"]) == (True, [])


def test_a_lot_other_than_the_agreed_one_is_a_deviation():
    assert deviations(judge(agreed() | {"lot": {"size": 90}})) == {("lot", "size")}


@pytest.mark.parametrize(
    ("plan", "place"),
    [
        ({"level": "IV"}, "plan.level"),
        ({"severity": "strict"}, "plan.severity"),
        ({"lot": 1}, "plan.lot"),
        ({"aql": {"A": 7, "B": 40, "C": 65}}, "plan.aql"),
        ({"aql": {"A": "6.5", "B": 40}}, "plan.aql.C"),
        ({"lot": 10**6}, "plan"),
    ],
)
def test_a_plan_outside_the_tables_is_refused(plan, place):
    assert list(problems(agreed(2, **plan))) == [place]


def test_a_factory_inspection_has_no_plan():
    assert list(problems(record(KEY, "factory", plan=PLAN))) == ["plan"]
