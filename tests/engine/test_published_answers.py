"""Outside data with published answers, where it is beside the checkout."""

import csv
from decimal import Decimal

from standards.engine.numbers.rounding import round_to
from tests.engine.records import change, failure, judge, near, record, run, value


def published(shared, name):
    with (shared / "published" / f"{name}.csv").open(encoding="utf-8") as file:
        found = list(csv.DictReader(file))
    assert found
    return found


def as_one_pass(readings):
    result = judge(change(record("rotary-tiller"), depth=[{"cm": reading} for reading in readings]))
    return value(result, "depth_mean_cm"), value(result, "depth_sd_cm")


def test_rothamsted_straw(shared):
    plots = [row["straw_lb"] for row in published(shared, "rothamsted_1925_straw")]
    mean, sd = as_one_pass(plots)
    assert (round(mean, 2), round(sd / Decimal(len(plots)).sqrt(), 2)) == (Decimal("194.35"), Decimal("7.55"))


def test_nist_mavro(shared):
    mean, sd = as_one_pass(row["y"] for row in published(shared, "nist_Mavro"))
    assert (mean, round(sd, 18)) == (Decimal("2.001856"), Decimal("0.000429123454003053"))


def test_rounding_by_gb_t_8170(shared):
    for row in published(shared, "rounding"):
        assert f"{round_to(row['value'], row['interval']):f}" == row["expected"], row


def test_a_runs_confidence_bound(shared):
    # The lower end of a two-sided 80 % interval is the one-sided 90 % bound.
    [row] = [row for row in published(shared, "mtbf_bounds") if (row["confidence"], row["sides"]) == ("0.8", "2")]
    hours = Decimal(row["total_time"]) / 2
    result = judge(run(record("paddy-harrow"), (hours, hours), [failure()] * int(row["failures"]), []))
    assert value(result, "mtbf_lower90_h") == near(row["published_lower"])
