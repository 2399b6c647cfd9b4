"""Worked cases. Each expected figure comes from pencil arithmetic on the readings beside it."""

import pytest

from tests.engine.records import change, deviations, failure, held_at_its_ends, judge, record, rows, run, value

KEY = "digging-tiller"


def test_depth_is_one_series_whatever_the_pass():
    result = judge(change(record(KEY), depth=rows("pass cm", "1 8.6", "2 10", "2 11.4")))
    assert [value(result, name) for name in ("depth_mean_cm", "depth_stability_pct")] == [10, 86]
    assert result["items"]["B5"][0] == "pass"


def test_low_productivity_counts_once():
    data = record(KEY, product={"claimed_mu_h": "1.01"})
    change(data, 1, timed_shifts=rows("area_mu pure_s fuel_kg", "2 3600 3", "1 7200 3"))
    result = judge(change(data, 2, timed_shifts=rows("area_mu pure_s fuel_kg", "1.01 3600 1")))
    assert (value(result, "productivity_mu_h"), value(result, "fuel_kg_mu")) == (1, 2)
    assert (result["items"]["B3"], result["items"]["B9"]) == (["fail", "pass"], ["n/a", "n/a"])
    assert (result["classes"]["B"]["count"], result["verdict"]) == (1, "pass")


@pytest.mark.parametrize(
    ("measured", "outcome"), [("5.69", "fail"), ("5.7", "pass"), ("6.3", "pass"), ("6.31", "fail")]
)
def test_engine_power_is_within_5_per_cent(measured, outcome):
    data = change(record(KEY, "factory", product={"rated_power_kw": 6}), measures={"engine_power_kw": measured})
    assert judge(data)["items"]["B12"] == [outcome]


def test_tine_error_is_the_largest_distance_either_way():
    result = judge(change(record(KEY, product={"tine_length_mm": 200}), tine_length=rows("mm", 207, 192)))
    assert (value(result, "tine_error_mm"), result["items"]["C3"][0]) == (8, "fail")


@pytest.mark.parametrize(("run_h", "outcome"), [(None, "pending"), (95, "pass"), ("95.01", "pending")])
def test_the_station_states_the_length_of_the_run(run_h, outcome):
    result = judge(run(record(KEY, run_h=run_h), (95, 95), [failure(repair_min=600)], []))
    assert (value(result, "mtbf_h"), value(result, "availability_pct")) == (190, 95)
    assert result["items"]["B1"] == result["items"]["B2"] == [outcome]


@pytest.mark.parametrize(("field", "moisture", "deviates"), [(None, 35, False), (None, 36, True), ("paddy", 60, False)])
def test_a_field_is_dry_unless_declared(field, moisture, deviates):
    data = record(KEY, product={"field": field}, sheets={"soil_moisture": rows("pct", moisture, layer="0-10")})
    assert bool(deviations(judge(data))) == deviates


@pytest.mark.parametrize(
    ("item", "name", "low", "high", "stated"),
    [
        ("A1", "safety_distance_mm", 120, None, {"least_safety_distance_mm": 120}),
        ("A1", "co_g_kwh", None, "5.5", {"most_co_g_kwh": "5.5"}),
        ("A1", "hc_nox_g_kwh", None, "7.5", {"most_hc_nox_g_kwh": "7.5"}),
        ("A1", "pm_g_kwh", None, "0.6", {"most_pm_g_kwh": "0.6"}),
        ("B10", "joint_torque_nm", 70, 90, {"least_torque_nm": 70, "most_torque_nm": 90}),
        ("C6", "control_force_n", None, 200, {"most_control_force_n": 200}),
        ("C14", "coating_um", 40, None, {"least_coating_um": 40}),
    ],
)
def test_a_figure_is_held_to_the_limit_that_the_station_states_and_waits_for_one(item, name, low, high, stated):
    for on, past in held_at_its_ends(KEY, "factory", name, low, high, stated):
        assert (on["items"][item], past["items"][item]) == (["pass"], ["fail"])
    assert judge(change(record(KEY, "factory"), measures={name: low or high}))["items"][item] == ["pending"]


@pytest.mark.parametrize(("air", "deviates"), [("-5.1", True), (-5, False), (35, False), ("35.1", True)])
@pytest.mark.parametrize("kind", ["type", "factory"])
def test_starts_are_timed_in_air_of_minus_5_to_35_degrees(kind, air, deviates):
    result = judge(change(record(KEY, kind), starts=rows("seconds air_c", "12 -", f"14 {air}")))
    assert (deviations(result), result["verdict"]) == ({("method", "starts")} if deviates else set(), "pass")


@pytest.mark.parametrize(("minutes", "deviates"), [(30, False), ("29.9", True)])
@pytest.mark.parametrize("kind", ["type", "factory"])
def test_the_idle_run_takes_30_minutes(kind, minutes, deviates):
    data = change(record(KEY, kind), bearing_temperature=rows("before_c after_c idle_min", f"20 40 {minutes}"))
    assert deviations(judge(data)) == ({("method", "bearing_temperature")} if deviates else set())
