import sys
from decimal import Decimal

import pytest

from standards.engine.judging.judge import MAX_LISTED
from standards.engine.pack import workload
from standards.engine.pack.loading import builtin_pack
from standards.engine.problems import RecordError
from tests.engine.records import change, judge, problems, record, rows

KEY = "rotary-tiller"


def calls_to_judge(count):
    """Counting calls shows the growth of the work without timing it."""
    pto = [{"pass": 1 + n % 3, "torque_nm": Decimal(4000 + n % 997) / 10, "rpm": 530 + n % 19} for n in range(count)]
    data, events = change(record(KEY), pto=pto), []
    sys.setprofile(lambda *_: events.append(None))
    try:
        judge(data)
    finally:
        sys.setprofile(None)
    return len(events)


def test_each_further_torque_row_costs_the_same():
    _, small, medium, large = map(calls_to_judge, (3000, 1000, 2000, 3000))
    assert large - medium == pytest.approx(medium - small, rel=0.02)


def test_a_torque_row_takes_few_calls():
    _, small, large = map(calls_to_judge, (100, 1000, 2000))
    # A call and its return are two events. Fraction by fraction, a row would take 180.
    assert large - small < 45 * 1000


def test_a_loggers_series_may_fill_the_whole_record():
    builtin_pack(KEY).workload.check({"samples": [{"sheets": {"pto": [{}] * (workload.MAX_ROWS // 2)}}] * 2})


def test_a_shared_sheet_counts_for_each_machine():
    with pytest.raises(RecordError, match="500000 rows"):
        builtin_pack(KEY).workload.check({"sheets": {"vegetation_before": [{}] * 2501}, "samples": [{}] * 200})


def test_conditions_cannot_be_multiplied_by_machines():
    plan = {"lot": 100, "level": "II", "aql": dict.fromkeys("ABC", 10)}
    data = record(KEY, plan=plan, samples=[{}] * 20, judged_conditions=list(range(1, 52)))
    assert "1000 conditions" in problems(data)["samples"]


def test_a_long_sheet_does_not_swell_the_result():
    result = judge(change(record(KEY), clods=rows("fine_kg medium_kg coarse_kg", *["7 2 1"] * 1500)))
    assert sum((p["sheet"], p["sample"]) == ("clods", 1) for p in result["passes"]) == MAX_LISTED
