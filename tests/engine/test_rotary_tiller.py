"""Worked cases. Each expected figure comes from pencil arithmetic on the readings beside it."""

from decimal import Decimal

import pytest

from standards.engine.calculating.designation import explain
from standards.engine.pack.loading import builtin_pack
from tests.engine.records import (
    change,
    deviations,
    entry,
    failure,
    held_at_its_ends,
    judge,
    near,
    record,
    rows,
    run,
    value,
)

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


@pytest.mark.parametrize(("shaft", "outcome"), [(None, "fail"), (True, "fail"), (False, "pass")])
@pytest.mark.parametrize(
    "fault", [{"checks": {"6.1": False}}, {"checks": {"6.1-clutch": False}}, {"measures": {"guard_overlap_mm": 49}}]
)
def test_a_drive_shafts_guard_and_clutch_are_asked_only_of_a_tiller_with_one(fault, shaft, outcome):
    data = record(KEY, product={"drive_shaft": shaft, "rated_power_kw": 90})
    change(data, checks={"6.1-clutch": True})
    assert judge(change(data, **fault))["items"]["A1"][0] == outcome


@pytest.mark.parametrize(("model", "shaft"), [("1GNZ-125", False), ("1GN-125", True)])
def test_z_in_the_designation_means_no_drive_shaft(model, shaft):
    assert explain(builtin_pack(KEY), model).product["drive_shaft"] is shaft


@pytest.mark.parametrize(
    ("check", "item", "shaft", "outcome"),
    [("5.3.6", "F1", False, "fail"), ("5.3.9", "F2", True, "fail"), ("5.3.9", "F2", False, "n/a")],
)
def test_what_only_the_factory_counts_is_a_deviation_in_a_type_inspection(check, item, shaft, outcome):
    in_type, in_factory = (
        judge(change(record(KEY, kind, product={"drive_shaft": shaft}), checks={check: False}))
        for kind in ("type", "factory")
    )
    assert (in_factory["items"][item], deviations(in_factory)) == ([outcome], set())
    assert deviations(in_type) == ({("unclassified", check)} if outcome == "fail" else set())
    assert in_type["verdict"] == "pass"


@pytest.mark.parametrize(("passes", "points", "too_few"), [(3, 9, False), (3, 8, True), (2, 11, True)])
def test_the_profile_needs_three_passes_of_nine_points(passes, points, too_few):
    profile = rows("pass", *list(range(1, passes + 1)) * points, cm=20)
    assert deviations(judge(change(record(KEY), profile=profile))) == ({("too_few", "profile")} if too_few else set())


@pytest.mark.parametrize(("grade", "nm", "outcome"), [("6.8", 40, "fail"), ("8.8", 50, "pass"), (None, 50, "pass")])
@pytest.mark.parametrize("kind", ["type", "factory"])
def test_a_weak_bolt_on_the_torque_sheet_fails_the_grade_and_not_the_torque(kind, grade, nm, outcome):
    bolts = [*rows("diameter_mm nm", *["12 50"] * 9), {"diameter_mm": 12, "nm": nm, "grade": grade}]
    result = judge(change(record(KEY, kind), bolt_torque=bolts))
    assert (result["items"]["B7"][0], result["items"]["B8"][0]) == (outcome, "pass")
    assert value(result, "bolt_grade") == Decimal("8.8")


@pytest.mark.parametrize(("short", "deviates"), [("20 0.7 5", False), ("19.9 0.7 5", True), ("19.9 0.7 -", False)])
def test_slip_is_measured_over_20_m(short, deviates):
    travel = rows("distance_m wheel_radius_m wheel_turns", "21 0.7 5", short, seconds=25)
    assert deviations(judge(change(record(KEY), travel=travel))) == ({("method", "travel")} if deviates else set())


@pytest.mark.parametrize(
    ("data", "subject"),
    [
        (record(KEY, site={"soil_type": None}), "soil_type"),
        (record(KEY, sheets={"soil_firmness": None}), "soil_firmness"),
        (change(record(KEY), 2, travel=None), "travel"),
        (change(record(KEY), 2, travel=rows("distance_m seconds", "21 25")), "travel"),
    ],
)
def test_what_the_text_orders_is_missed_though_no_item_judges_it(data, subject):
    result = judge(data)
    assert (deviations(result), result["verdict"]) == ({("omitted", subject)}, "pass")


@pytest.mark.parametrize(("blades", "too_few"), [(None, False), (2, False), (3, True), (54, True)])
def test_the_radius_is_taken_at_every_blade(blades, too_few):
    data = change(record(KEY, product={"blade_count": blades}), radius=rows("mm", 244, 246))
    assert deviations(judge(data)) == ({("too_few", "radius")} if too_few else set())


@pytest.mark.parametrize(("minutes", "deviates"), [(30, False), ("29.9", True)])
def test_the_idle_run_takes_30_minutes(minutes, deviates):
    result = judge(change(record(KEY), oil_temperature=rows("before_c after_c idle_min", f"20 40 {minutes}")))
    assert deviations(result) == ({("method", "oil_temperature")} if deviates else set())


@pytest.mark.parametrize(
    ("check", "name", "low", "high"),
    [
        ("5.2.2", "thread_grade", None, 6),
        ("5.3.1.3", "pore_distance_mm", 10, None),
        ("5.3.2", "flange_radial_grade", None, 8),
        ("5.3.2", "flange_face_grade", None, 9),
        ("5.3.3", "side_plate_parallelism_mm", None, 2),
        ("5.3.3", "beam_parallelism_mm", None, 3),
        ("5.3.4.2", "gear_case_mm", 1, "1.4"),
        ("5.3.4.2", "gear_flank_hrc", 58, 64),
        ("5.3.4.2", "gear_core_hrc", 33, 48),
        ("5.3.4.2", "clutch_body_hrc", 23, 28),
        ("5.3.4.2", "clutch_teeth_hrc", 45, 50),
        ("5.3.4.3", "spur_gear_grade", None, 9),
        ("5.3.4.3", "bevel_gear_grade", None, 9),
        ("5.3.6", "holder_squareness_mm", None, 2),
        ("5.3.6", "shaft_straightness_mm", None, "2.5"),
        ("5.3.6", "spline_runout_grade", None, 7),
        ("5.3.6", "journal_cylindricity_grade", None, 8),
        ("5.3.8.2", "sprocket_hrc", 40, 45),
        ("5.3.8.4", "sprocket_radial_grade", None, 10),
        ("5.3.8.4", "sprocket_face_grade", None, 10),
        ("5.3.8.5", "sprocket_root_grade", None, 11),
        ("5.4.1.2", "sprocket_offset_mm", None, "0.5"),
        ("5.4.1.2", "chain_guide_force_n", 50, 100),
    ],
)
def test_a_figure_past_its_limit_makes_its_check_false(check, name, low, high):
    for on, past in held_at_its_ends(KEY, "type", name, low, high):
        assert (deviations(on), deviations(past), past["verdict"]) == (set(), {("unclassified", check)}, "pass")


def test_a_bent_rotor_shaft_fails_at_the_factory_though_it_was_ticked():
    [(on, past)] = held_at_its_ends(KEY, "factory", "shaft_straightness_mm", None, "2.5")
    assert (on["items"]["F1"], past["items"]["F1"], past["verdict"]) == (["pass"], ["fail"], "fail")
