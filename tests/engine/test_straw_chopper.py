"""Worked cases. Each expected figure comes from pencil arithmetic on the readings beside it."""

from decimal import Decimal

import pytest

from standards.engine.judging.needs import needs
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

KEY = "straw-chopper"


def test_field_figures():
    data = change(
        record(KEY, sheets={"straw_yield": rows("kg wet_g dry_g", "1 60 50", "1.5 65 50", "2 - -")}),
        chop=rows("total_kg overlong_kg", "0.75 0.15", "1 0.1", "1.25 0", condition=2),
        missed=rows("g width_m length_m", "400 2 10", "400 1 10", condition=2),
        travel=rows("distance_m seconds", "50 50", "50 60", condition=2),
    )
    result = judge(data)
    names = ("chop_pct", "unevenness_pct", "missed_pct", "productivity_hm2_h_m")
    assert [value(result, name, condition=2) for name in names] == [90, 25, 2, Decimal("0.33")]
    assert result["verdict"] == "pass"
    straw = [value(result, f"straw_{name}") for name in ("wet_kg_hm2", "moisture_pct", "dry_kg_hm2")]
    assert straw == [15000, 25, 12000]


@pytest.mark.parametrize(("judged", "outcome"), [(None, "pass"), ([2, 3], "fail"), ([2, 4], "pending")])
def test_only_the_design_speed_is_judged_unless_the_record_says_otherwise(judged, outcome):
    stubble = rows("condition mm", *["1 60", "2 80", "3 81"] * 4)
    result = judge(change(record(KEY, judged_conditions=judged), stubble=stubble))
    assert (result["items"]["B2"][0], deviations(result)) == (outcome, set())
    assert result["criteria"]["B2"][0]["results"][2]["outcome"] == "fail"


@pytest.mark.parametrize(("conditions", "outcome"), [([1, 2], "pass"), ([1, 3], "pending"), ([], "pending")])
def test_every_sheet_needs_all_three_speeds(conditions, outcome):
    result = judge(change(record(KEY), 2, stubble=rows("condition", *conditions * 4, mm=50)))
    assert (result["items"]["B2"][1], deviations(result)) == (outcome, {("method", "conditions")})


@pytest.mark.parametrize(
    ("first", "second", "display", "outcome"),
    [
        (["10 150 false"], ["30 110 false"], "> 120.0", "pass"),
        (["10 100 true"], ["2 75 false"], "115.0", "fail"),
        (["10 150 false"], [], None, "pending"),
    ],
)
def test_blade_life_needs_both_machines(first, second, display, outcome):
    data = change(record(KEY), 1, blade_life=rows("blades hours failed", *first))
    result = judge(change(data, 2, blade_life=rows("blades hours failed", *second)))
    assert ((entry(result, "blade_life_h") or {}).get("display"), result["items"]["B3"]) == (display, [outcome])


def test_a_fatal_failure_fails_mtbf_but_not_blade_life():
    result = judge(run(record(KEY), (150, 150), [failure(1)], []))
    assert (result["items"]["B4"], result["items"]["B3"]) == (["fail"], ["pass"])
    assert (result["verdict"], deviations(result)) == ("pass", {("unclassified", "fatal_failure")})


def test_the_run_is_cut_off_at_150_hours_and_has_no_rule_for_a_faultless_machine():
    result = judge(run(record(KEY), (400, 150), [failure(), failure(), failure(at_min=9001)], []))
    assert entry(result, "mtbf_h")["display"] == "150.0"


@pytest.mark.parametrize(
    ("steel", "surface", "core", "outcome"),
    [
        ("40MnB", ["47 48 56", "57 50 50"], [], "pass"),
        ("40MnB", ["47 48 -", "50 - -"], [], "fail"),
        ("40MnB", ["50 - -"], [41], "fail"),
        ("40MnB", [], [35], "pending"),
        ("65Mn-WC", ["20 - -"], [41], "n/a"),
    ],
)
def test_blade_hardness(steel, surface, core, outcome):
    sheets = {"blade_hardness": rows("hrc retest1_hrc retest2_hrc", *surface), "core_hardness": rows("hrc", *core)}
    assert judge(change(record(KEY, product={"blade_steel": steel}), **sheets))["items"]["B6"][0] == outcome


def test_balance_quality():
    result = judge(change(record(KEY), measures={"unbalance_gmm": 3000, "rotor_rpm": 2000, "rotor_kg": 100}))
    assert (value(result, "balance_mm_s"), result["items"]["B11"][0]) == (near("6.283185307179586"), "pass")  # 2π


def test_its_torque_table_has_no_m22_and_ignores_the_grade():
    result = judge(change(record(KEY), bolt_torque=rows("diameter_mm nm grade", "12 76 -", "12 54 10.9", "22 1 -")))
    assert (value(result, "bolts_outside"), deviations(result)) == (0, {("method", "bolt_torque")})


@pytest.mark.parametrize(("crop", "length"), [("maize", 100), ("rice", 150), ("cotton", 200)])
def test_the_sheet_shows_the_crops_conforming_length(crop, length):
    [hint] = needs(builtin_pack(KEY), "type", {"crop": crop}).hints["chop"]
    assert hint.en == f"Longest conforming piece: {length} mm"


@pytest.mark.parametrize(("belt", "outcome"), [(None, "fail"), (True, "fail"), (False, "pass")])
@pytest.mark.parametrize("fault", [{"checks": {"6.4": False}}, {"measures": {"guard_mesh_mm": "4.1"}}])
def test_the_belt_guard_is_asked_only_of_a_chopper_with_a_side_belt(fault, belt, outcome):
    assert judge(change(record(KEY, product={"side_belt": belt}), **fault))["items"]["A1"][0] == outcome


@pytest.mark.parametrize(("bolt", "outcome"), [("12 60 8.8", "pass"), ("12 60 6.8", "fail"), ("22 400 4.8", "fail")])
def test_a_weak_bolt_on_the_torque_sheet_fails_the_fasteners(bolt, outcome):
    result = judge(change(record(KEY, "factory"), bolt_torque=rows("diameter_mm nm grade", "12 60 -", bolt)))
    assert (result["items"]["C4"], value(result, "bolt_grade")) == ([outcome], Decimal("8.8"))


@pytest.mark.parametrize(("length", "deviates"), [(10, False), ("9.9", True)])
def test_missed_straw_is_gathered_over_10_m_at_every_speed(length, deviates):
    missed = rows("condition length_m", "1 10", "2 10", f"3 {length}", g=100, width_m=2)
    assert deviations(judge(change(record(KEY), missed=missed))) == ({("method", "missed")} if deviates else set())


@pytest.mark.parametrize(
    ("points", "outcome", "deviates"),
    [((35, 35), "pass", False), (("34.9", "35.1"), "pass", True), (("34.8", "35.1"), "fail", False)],
)
@pytest.mark.parametrize("kind", ["type", "factory"])
def test_a_thin_point_in_a_coating_that_conforms_is_a_deviation(kind, points, outcome, deviates):
    result = judge(change(record(KEY, kind), coating=rows("um", *points)))
    assert result["items"]["C7"][0] == outcome
    assert deviations(result) == ({("unclassified", "coating_um")} if deviates else set())


@pytest.mark.parametrize(
    ("data", "subject"),
    [
        (record(KEY, sheets={"soil_firmness": None}), "soil_firmness"),
        (record(KEY, sheets={"straw_yield": rows("kg", *["1.5"] * 5)}), "straw_yield"),
        *((change(record(KEY), 2, checks={check: None}), check) for check in ("5.3.2", "5.3.2a", "5.3.2d")),
    ],
)
def test_what_the_text_orders_is_missed_though_no_item_judges_it(data, subject):
    result = judge(data)
    assert (deviations(result), result["verdict"]) == ({("omitted", subject)}, "pass")


@pytest.mark.parametrize(("minutes", "deviates"), [(30, False), ("29.9", True)])
@pytest.mark.parametrize("sheet", ["oil_temperature", "bearing_temperature"])
def test_the_idle_run_takes_30_minutes(sheet, minutes, deviates):
    result = judge(change(record(KEY), **{sheet: rows("before_c after_c idle_min", f"20 40 {minutes}")}))
    assert deviations(result) == ({("method", sheet)} if deviates else set())


@pytest.mark.parametrize(("folding", "times", "deviates"), [(True, 10, False), (True, 9, True), (False, 9, False)])
def test_a_folding_frame_is_folded_ten_times(folding, times, deviates):
    result = judge(change(record(KEY, product={"folding": folding}), measures={"fold_count": times}))
    assert deviations(result) == ({("method", "fold_count")} if deviates else set())


@pytest.mark.parametrize(("folding", "outcome"), [(True, "fail"), (False, "pass")])
def test_a_hydraulic_lock_bears_four_times_the_rated_pressure(folding, outcome):
    [(on, past)] = held_at_its_ends(KEY, "factory", "lock_pressure_ratio", 4, None, {"folding": folding})
    assert (on["items"]["A1"], past["items"]["A1"]) == (["pass"], [outcome])
