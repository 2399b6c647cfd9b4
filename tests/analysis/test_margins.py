import csv
import json
import math
import statistics
from decimal import Decimal

import pytest

from standards.engine.calculating.examples import example_record
from standards.engine.calculating.record import parse_record
from standards.engine.explaining.intervals import Uncertainty
from standards.engine.explaining.margins import margins
from standards.engine.judging.judge import evaluate
from standards.engine.pack.loading import builtin_pack, builtin_sources

# Printed two-sided 95 % points of Student's t, by degrees of freedom.
T = {1: 12.706, 2: 4.303, 3: 3.182, 4: 2.776, 9: 2.262, 45: 2.014}


def margins_of(record, uncertainties=()):
    pack = builtin_pack(record["standard"])
    parsed = parse_record(pack, record)
    return margins(pack, parsed, evaluate(pack, parsed), uncertainties)


def figure(record, name, uncertainties=()):
    return next(found for found in margins_of(record, uncertainties)["figures"] if found["name"] == name)


def with_depths(*passes):
    record = example_record("rotary-tiller")
    rows = [{"pass": number, "cm": str(cm)} for number, depths in enumerate(passes, 1) for cm in depths]
    record["samples"][0]["sheets"]["depth"] = rows
    return record


def half_width(found):
    return pytest.approx(float(found["interval"]["half_width"]), abs=0.051)


@pytest.mark.parametrize("kind", ["type", "factory"])
@pytest.mark.parametrize("key", builtin_sources())
def test_a_passed_inspection_has_no_negative_margin_and_is_plain_json(key, kind):
    found = margins_of(example_record(key, kind))
    assert json.loads(json.dumps(found)) == found
    assert found["figures"] and not any(f["margin"].startswith("-") for f in found["figures"])
    assert all(entry["spare"] == entry["ac"] for entry in found["classes"])
    assert found["outlook"] == []


@pytest.mark.parametrize(("cm", "margin"), [("8", "0.0"), ("8.004", "+0.004"), ("7.995", "-0.005"), ("10", "+2.0")])
def test_a_small_margin_never_reads_as_none(cm, margin):
    assert figure(with_depths([cm, cm]), "depth_mean_cm")["margin"] == margin


def test_a_margin_is_to_the_nearer_end_of_a_range():
    record = example_record("digging-tiller")
    record["product"]["rated_power_kw"] = 10
    record["samples"][0]["measures"]["engine_power_kw"] = "10.4"
    assert figure(record, "engine_power_pct")["margin"] == "+1.0"


def test_passes_that_differ_give_the_interval_however_many_points_they_have():
    found = figure(with_depths([9, 9.2] * 20, [10, 10.2] * 20, [11, 11.2] * 20), "depth_mean_cm")
    assert T[2] / math.sqrt(3) == half_width(found)
    assert found["marginal"] and found["outcome"] == "pass"


def test_passes_that_happen_to_agree_do_not_hide_the_scatter_within_them():
    points = [8, 12, 16, 12]
    found = figure(with_depths(points, points, points), "depth_mean_cm")
    assert T[9] * statistics.stdev(points) / math.sqrt(12) == half_width(found)
    assert not found["marginal"]


def test_one_pass_has_its_points_interval_and_one_point_has_none():
    assert T[4] * math.sqrt(2.5 / 5) == half_width(figure(with_depths([10, 11, 12, 13, 14]), "depth_mean_cm"))
    assert figure(with_depths([10]), "depth_mean_cm")["interval"] is None


def test_a_ratio_of_two_means_carries_the_scatter_of_both():
    record = example_record("rotary-tiller")
    before, after = [400, 500, 600, 500, 500], [100, 150, 200]
    record["sheets"]["vegetation_before"] = [{"g": g} for g in before]
    record["samples"][0]["sheets"]["vegetation_after"] = [{"g": g} for g in after]
    of_after = 100 / 500 * T[2] * statistics.stdev(after) / math.sqrt(3)
    of_before = 100 * 150 / 500**2 * T[4] * statistics.stdev(before) / math.sqrt(5)
    assert math.hypot(of_after, of_before) == half_width(figure(record, "cover_pct"))


def test_a_ratio_of_two_means_of_the_same_rows_counts_only_how_the_rows_disagree():
    def crushing(*pairs):
        record = example_record("paddy-harrow")
        record["samples"][0]["sheets"]["clods"] = [{"fine_kg": fine, "coarse_kg": coarse} for fine, coarse in pairs]
        return figure(record, "crushing_pct")

    assert half_width(crushing((8, 2), (16, 4), (4, 1))) == 0
    assert T[2] * 10 / math.sqrt(3) == half_width(crushing((7, 3), (8, 2), (9, 1)))


@pytest.mark.parametrize("name", ["depth_stability_pct", "oil_rise_c", "debris_mg", "productivity_hm2_h_m", "mtbf_h"])
def test_what_is_no_mean_has_no_interval(name):
    assert figure(example_record("rotary-tiller"), name)["interval"] is None


def test_an_instruments_uncertainty_is_not_averaged_away():
    record = with_depths(["8.3"] * 50, ["8.3"] * 50)
    assert not figure(record, "depth_mean_cm")["marginal"]
    found = figure(record, "depth_mean_cm", [Uncertainty(1, 1, "depth", "cm", Decimal("0.5"))])
    assert (found["interval"]["low"], found["interval"]["high"], found["marginal"]) == ("7.8", "8.8", True)
    elsewhere = [Uncertainty(2, 1, "depth", "cm", Decimal(1)), Uncertainty(1, 2, "depth", "cm", Decimal(1))]
    assert figure(record, "depth_mean_cm", elsewhere)["interval"]["instrument"] is None


def test_the_interval_of_weighed_straw_plots_follows_their_published_standard_error(shared):
    with (shared / "published" / "rothamsted_1925_straw.csv").open() as file:
        weights = [row["straw_lb"] for row in csv.DictReader(file)]
    found = figure(with_depths(weights), "depth_mean_cm")
    assert found["display"] == "194.3"
    assert T[45] * 7.55 == half_width(found)


def test_the_classes_tell_what_they_can_still_take_and_what_decided():
    record = example_record("rotary-tiller")
    record["samples"][0]["checks"]["5.5.3"] = False
    found = margins_of(record)
    assert [(c["grade"], c["spare"], c["items"]) for c in found["classes"]] == [
        ("A", 0, []),
        ("B", 2, []),
        ("C", 2, ["C6"]),
    ]
    assert found["deciding"]["items"] == []
    record["samples"][0]["checks"]["6.2"] = False
    assert margins_of(record)["deciding"]["items"] == ["A1"]


def during_run(key, failures, hours=(50, 50)):
    record = example_record(key)
    failure = {"phase": "reliability", "severity": 3, "cause": "machine", "repair_min": 1, "at_hm2": 1}
    for sample, count, worked in zip(record["samples"], failures, hours, strict=True):
        sample["sheets"]["shifts"] = [{"date": "2026-04-01", "work_min": 60 * worked, "area_hm2": 5}]
        sample["sheets"]["failures"] = [dict(failure) for _ in range(count)]
    return record


def spare_failures(record):
    return [(entry["sure"], entry["at_best"]) for entry in margins_of(record)["outlook"]]


@pytest.mark.parametrize(
    ("failures", "spare"), [((0, 0), (1, 2)), ((0, 1), (0, 1)), ((1, 1), (0, 0)), ((0, 2), (None, None))]
)
def test_the_rotary_tillers_one_machine_rule_shapes_what_a_run_can_take(failures, spare):
    assert spare_failures(during_run("rotary-tiller", failures)) == [spare]


def test_a_machine_that_has_finished_can_take_no_share_of_further_failures():
    assert spare_failures(during_run("rotary-tiller", (0, 0), hours=(120, 50))) == [(1, 1)]


def test_the_outlook_agrees_with_the_judge_at_the_end_of_the_run():
    [(sure, _)] = spare_failures(during_run("straw-chopper", (1, 0)))
    pack = builtin_pack("straw-chopper")
    for more, outcome in ((sure, "pass"), (sure + 1, "fail")):
        finished = during_run("straw-chopper", (1, more), hours=(150, 150))
        assert evaluate(pack, parse_record(pack, finished))["items"]["B4"] == [outcome]


def test_a_major_failure_leaves_nothing_to_spare():
    record = during_run("rotary-tiller", (1, 0))
    record["samples"][0]["sheets"]["failures"][0]["major"] = True
    assert spare_failures(record) == [(None, None)]


def test_a_run_that_is_not_judged_by_the_number_of_failures_has_no_outlook():
    assert spare_failures(during_run("spring-tooth-harrow", (1, 0))) == []


def test_the_mtbf_bound_uses_the_real_hours_and_failures():
    # 2 × 240 h ÷ 7.779, the printed 90 % point of χ² with 4 degrees of freedom.
    found = margins_of(during_run("rotary-tiller", (0, 1), hours=(120, 120)))["reliability"]
    assert (found["lower_bound_h"], found["failures"]) == ("61.7", 1)
