"""Worked cases. Each expected figure comes from pencil arithmetic on the readings beside it."""

from decimal import Decimal

import pytest

from tests.engine.records import change, deviations, failure, judge, record, rows, run, value

KEY = "paddy-harrow"


def test_crushing_averages_the_masses_first():
    # The mean of the two shares, 50 and 77.8, would fail.
    result = judge(change(record(KEY), clods=rows("fine_kg coarse_kg", "5 5", "70 20")))
    assert (value(result, "crushing_pct"), result["items"]["B3"][0]) == (75, "pass")


def test_levelness_includes_points_exactly_two_and_a_half_from_the_mean():
    result = judge(change(record(KEY), water_depth=rows("cm", "2.5", "7.5", 5, "2.4", "7.6")))
    assert value(result, "levelness_pct") == 60


def test_form_a5_totals_the_shifts():
    shifts = rows("area_hm2 work_s fuel_kg shift_s lubricant_kg", "0.5 21600 9 28800 0.2", "0.34 14400 7.128 21600 -")
    result = judge(change(record(KEY, product={"working_width_cm": 70}), timed_shifts=shifts))
    names = ("productivity_hm2_h_m", "fuel_kg_hm2", "shift_hm2_h", "timed_lubricant_kg")
    assert [value(result, name) for name in names] == [Decimal(n) for n in ("0.12", "19.2", "0.06", "0.2")]
    assert result["verdict"] == "pass"


def test_hours_past_the_run_count():
    result = judge(run(record(KEY), (320, 250), [failure(at_min=18000)] * 6, []))
    assert (value(result, "mtbf_h"), result["items"]["A3"]) == (95, ["pass"])


@pytest.mark.parametrize(("drive", "outcome"), [("chain", "fail"), ("gear", "pass")])
def test_the_chain_check_is_for_a_chain_drive(drive, outcome):
    assert judge(change(record(KEY, product={"drive": drive}), checks={"4.3.4": False}))["items"]["C2"][0] == outcome


@pytest.mark.parametrize(
    ("site", "deviating"),
    [
        ({"stubble_cm": None, "straw_kg_hm2": 7500, "green_manure_kg_hm2": 22500, "water_cm": 3, "mud_cm": 30}, []),
        (
            {"stubble_cm": 30, "straw_kg_hm2": 7501, "green_manure_kg_hm2": 22501},
            ["stubble_cm", "straw_kg_hm2", "green_manure_kg_hm2"],
        ),
        ({"water_cm": None, "mud_cm": "30.1"}, ["water_cm", "mud_cm"]),
    ],
)
def test_some_site_readings_are_held_only_when_given(site, deviating):
    assert deviations(judge(record(KEY, site=site))) == {("site", name) for name in deviating}
