from tests.support import inspections as make
from trials.entry import inspections
from trials.judging import results

PLAN = {"lot": 12, "level": "S-1", "aql": {"A": "6.5", "B": "65", "C": "65"}}


def late_changes(people, record):
    inspection = inspections.change_setup(people.technician, make.draft(people, record).pk, {"plan": PLAN})
    return [found for found in results.fresh(make.settle(inspection))["deviations"] if found["code"] == "changed"]


def test_a_plan_agreed_after_the_readings_is_a_deviation(people):
    [deviation] = late_changes(people, make.record_of())
    assert deviation["subject"] == "plan"
    assert "AQL of class B from “as the standard says” to “65”" in deviation["message"]["en"]


def test_a_plan_agreed_beforehand_is_none(people):
    assert late_changes(people, make.blank_record()) == []
