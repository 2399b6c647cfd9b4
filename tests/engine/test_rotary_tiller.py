"""Worked cases. Each expected figure comes from pencil arithmetic on the readings beside it."""

from decimal import Decimal

import pytest

from tests.engine.records import change, deviations, entry, failure, judge, near, record, rows, run, value

KEY = "rotary-tiller"


def test_depth_weighs_each_pass_alike_and_pools_their_variances():
    # Means 11 and 14, variances 2 and 16: the mean is 12.5, not the 12.8 of all five points, and S is √9.
    result = judge(change(record(KEY), depth=rows("pass cm", "1 10", "1 12", "2 10", "2 14", "2 18")))
    names = ("depth_mean_cm", "depth_sd_cm", "depth_cv_pct", "depth_stability_pct")
    assert [value(result, name) for name in names] == [Decimal("12.5"), 3, 24, 76]
    assert result["items"]["B2"] == ["fail", "pass"]
    second = {
        p["name"]: p["display"] for p in result["passes"] if (p["sheet"], p["sample"], p["key"]) == ("depth", 1, 2)
    }
    assert list(second.values()) == ["14.0", "4.00", "28.6", "71.4"]


def test_a_pass_of_one_point_has_a_mean_but_no_stability():
    result = judge(change(record(KEY), depth=rows("pass cm", "1 10", "1 12", "2 13")))
    assert (value(result, "depth_mean_cm"), value(result, "depth_sd_cm")) == (12, None)
    assert (result["items"]["A3"][0], result["items"]["B2"][0], result["verdict"]) == ("pass", "pending", "incomplete")


def test_flatness_is_the_plain_mean_of_the_passes_deviations():
    # SDs of 1 and 9. Their root mean square, 6.4, would fail.
    result = judge(change(record(KEY), profile=rows("pass cm", "1 4", "1 5", "1 6", "2 1", "2 10", "2 19")))
    assert (value(result, "flatness_cm"), result["items"]["B3"][0]) == (5, "pass")


def test_crushing_is_the_mean_of_the_points_shares():
    result = judge(change(record(KEY), clods=rows("fine_kg medium_kg coarse_kg", "9 1 0", "30 30 40")))
    assert (value(result, "crushing_pct"), result["items"]["B4"][0]) == (60, "pass")


def test_a_point_with_no_soil_leaves_crushing_pending():
    result = judge(change(record(KEY), clods=rows("fine_kg medium_kg coarse_kg", "9 1 0", "0 0 0")))
    assert (value(result, "crushing_pct"), result["items"]["B4"][0]) == (None, "pending")


def test_cover_can_be_negative_and_a_machines_own_survey_replaces_the_sites():
    data = record(KEY, sheets={"vegetation_before": rows("g", 100, 300)})
    change(data, 1, vegetation_after=rows("g", 250))
    change(data, 2, vegetation_after=rows("g", 250), vegetation_before=rows("g", 1000))
    assert [value(judge(data), "cover_pct", sample) for sample in (1, 2)] == [-25, 75]


def test_power_is_averaged_by_row_and_then_by_pass():
    pto = rows("pass torque_nm rpm", "1 955 300", "1 477.5 1000", "2 955 450")  # 30 and 50 kW; 45 kW
    result = judge(change(record(KEY, product={"rated_power_kw": 50}), pto=pto))
    assert [value(result, name) for name in ("power_kw", "power_pct", "power_sd_kw")] == [Decimal("42.5"), 85, None]
    assert result["items"]["B10"][0] == "pass"


def test_torque_and_power_have_their_scatter():
    result = judge(change(record(KEY), pto=rows("torque_nm", 400, 500, 600, rpm=955)))
    assert (value(result, "torque_sd_nm"), value(result, "power_sd_kw")) == (100, 10)


def test_slip_uses_only_rows_with_both_wheel_readings():
    travel = rows("distance_m seconds wheel_radius_m wheel_turns", "30 20 0.5 10", "20 40 0.5 -")
    result = judge(change(record(KEY), travel=travel))
    assert (value(result, "speed_m_s"), value(result, "slip_pct")) == (1, near("4.507034144862799"))  # 100 − 300/π


@pytest.mark.parametrize(("power", "outcome"), [("17.9", "pass"), (18, "fail")])
def test_the_productivity_limit_rises_at_18_kw(power, outcome):
    data = record(KEY, product={"rated_power_kw": power, "working_width_cm": 200})
    result = judge(change(data, timed_shifts=rows("area_hm2 pure_s", "1 18000", "2 18000", "1.5 18000", work_s=21600)))
    assert (value(result, "productivity_hm2_h_m"), result["items"]["B6"][0]) == (Decimal("0.15"), outcome)
    assert not deviations(result)


def test_a_timed_shift_under_six_hours_is_a_deviation():
    data = change(record(KEY), timed_shifts=rows("work_s", 21600, 21600, 21599, area_hm2=3, pure_s=18000))
    assert deviations(judge(data)) == {("method", "timed_shifts")}


@pytest.mark.parametrize(
    ("bolt", "outside"),
    [
        ("12 47 -", 0),
        ("12.0 66 8.8", 0),
        ("12 66.01 -", 1),
        ("12 66 10.9", 1),
        ("12 66.09375 10.9", 0),  # 47 × 900 / 640
        ("12 111.375 12.9", 0),  # 66 × 1080 / 640
        ("12 111.376 12.9", 1),
        ("12 33.1 4.8", 1),
    ],
)
def test_torque_limits_scale_with_the_bolts_yield_strength(bolt, outside):
    assert value(judge(change(record(KEY), bolt_torque=rows("diameter_mm nm grade", bolt))), "bolts_outside") == outside


def test_bolts_that_the_table_lacks_are_never_judged():
    result = judge(change(record(KEY, "factory"), bolt_torque=rows("diameter_mm nm", *["27 1"] * 10)))
    assert (result["items"]["B8"], deviations(result)) == (["pending"], {("method", "bolt_torque")})


@pytest.mark.parametrize(
    ("first", "second", "display", "outcome"),
    [
        (0, 0, "> 120.0", "pass"),
        (0, 1, "> 120.0", "pass"),
        (2, 0, "> 80.0", "fail"),
        (1, 1, "120.0", "pass"),
        (1, 2, "80.0", "fail"),
    ],
)
def test_a_machine_without_failures_makes_mtbf_a_bound(first, second, display, outcome):
    result = judge(run(record(KEY), (120, 120), [failure()] * first, [failure()] * second))
    assert (entry(result, "mtbf_h")["display"], result["items"]["A2"]) == (display, [outcome])
    assert any(warning["code"] == "note" for warning in result["warnings"]) == (bool(first) != bool(second))


def test_the_run_is_cut_off_at_120_hours():
    late, on_time = failure(1, at_min=7201, repair_min=900), failure(at_min=7200, repair_min=600)
    result = judge(run(record(KEY), (200, 120), [late, on_time], [failure()]))
    assert [value(result, name) for name in ("total_work_h", "mtbf_h", "availability_pct")] == [240, 120, 96]
    assert (result["verdict"], deviations(result)) == ("pass", {("unclassified", "fatal_failure")})


def test_the_confidence_bound_uses_the_real_hours_and_failures():
    result = judge(run(record(KEY), (120, 120), [failure(), failure()], []))
    assert round(value(result, "mtbf_lower90_h"), 2) == Decimal("45.09")  # 480 / χ²(0.9; 6), which is 10.645


@pytest.mark.parametrize(
    ("product", "checks", "measures", "outcome"),
    [
        ({"rated_power_kw": "88.3"}, {"6.1-clutch": False}, {}, "pass"),
        ({"rated_power_kw": "88.4"}, {"6.1-clutch": None}, {}, "pending"),
        ({"folding": None}, {"6.3": False}, {}, "pass"),
        ({"folding": True}, {"6.3": False}, {}, "fail"),
        ({"design_depth_cm": 12}, {}, {"front_guard_height_mm": 520}, "pass"),
        ({"design_depth_cm": 12}, {}, {"front_guard_height_mm": "520.1"}, "fail"),
        ({}, {}, {"side_guard_reach_mm": None}, "pass"),
        ({}, {}, {"side_guard_reach_mm": 0}, "fail"),
        ({}, {"6.2": None}, {"guard_overlap_mm": 49}, "fail"),
    ],
)
def test_safety_follows_the_product(product, checks, measures, outcome):
    data = change(record(KEY, "factory", product=product), checks=checks, measures=measures)
    assert judge(data)["items"]["A1"] == [outcome]


@pytest.mark.parametrize(("field", "outcome", "expected"), [("dry", "pass", True), ("paddy", "fail", False)])
def test_a_paddy_field_needs_more_depth_and_no_moisture_survey(field, outcome, expected):
    data = record(KEY, product={"field": field}, sheets={"soil_moisture": []})
    result = judge(change(data, depth=rows("cm", 9, 9)))
    assert (result["items"]["A3"][0], ("site", "soil_moisture_pct") in deviations(result)) == (outcome, expected)


def test_soil_moisture_is_the_mean_of_the_layer_means():
    soil = rows("layer pct wet_g dry_g", "0-5 10 - -", "0-5 - 60 50", "5-10 35 - -")
    assert value(judge(record(KEY, sheets={"soil_moisture": soil})), "soil_moisture_pct", 2) == 25


def test_wear_and_shift_productivity_are_reported():
    shifts = rows("work_min pure_min shift_min", "360 300 480", "360 - -", area_hm2=6, date="2026-05-01")
    result = judge(change(record(KEY), shifts=shifts, wear=rows("part before_g after_g", "blade 520 498.5")))
    rates = [value(result, f"run_{time}_hm2_h") for time in ("work", "pure", "shift")]
    assert rates == [1, Decimal("1.2"), Decimal("0.75")]
    assert [p["value"] for p in result["passes"] if (p["sheet"], p["sample"]) == ("wear", 1)] == ["21.5"]
