"""Worked cases. Each expected figure comes from pencil arithmetic on the readings beside it."""

from decimal import Decimal

import pytest

from standards.engine.loading import builtin_pack
from standards.engine.needs import needs
from tests.engine.records import change, deviations, entry, failure, judge, near, record, rows, run, value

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
