"""Worked cases. Each expected figure comes from pencil arithmetic on the readings beside it."""

from decimal import Decimal

import pytest

from standards.engine.judging.needs import needs
from standards.engine.pack.loading import builtin_pack
from tests.engine.records import change, deviations, failure, held_at_its_ends, judge, record, rows, run, value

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
        ({"straw_kg_hm2": 7501, "green_manure_kg_hm2": 22501}, ["straw_kg_hm2", "green_manure_kg_hm2"]),
        ({"water_cm": None, "mud_cm": "30.1"}, ["water_cm", "mud_cm"]),
    ],
)
def test_some_site_readings_are_held_only_when_given(site, deviating):
    assert deviations(judge(record(KEY, site=site))) == {("site", name) for name in deviating}


@pytest.mark.parametrize(
    ("stubble", "straw", "deviating"),
    [
        ("29.9", None, None),
        (30, None, "stubble_cm"),
        (30, 0, "stubble_cm"),
        (None, 0, "stubble_cm"),
        (None, None, "stubble_cm"),
        (None, 7500, None),
        (45, 1, None),
        (10, 7501, "straw_kg_hm2"),
    ],
)
def test_the_field_is_held_to_its_straw_if_that_was_returned_and_else_to_its_stubble(stubble, straw, deviating):
    result = judge(record(KEY, site={"stubble_cm": stubble, "straw_kg_hm2": straw}))
    assert deviations(result) == ({("site", deviating)} if deviating else set())
    assert bool(result["missing"]) == (stubble is None and not straw)


@pytest.mark.parametrize(("tines", "too_few"), [(None, False), (24, False), (25, True)])
@pytest.mark.parametrize("kind", ["type", "factory"])
def test_the_radius_is_taken_at_every_tine(kind, tines, too_few):
    result = judge(record(KEY, kind, product={"blade_count": tines}))
    assert deviations(result) == ({("too_few", "radius")} if too_few else set())


@pytest.mark.parametrize(
    ("kind", "name", "minutes"), [("type", "idle_min", 5), ("factory", "idle_min", 5), ("type", "running_in_min", 60)]
)
def test_the_idle_runs_take_their_time(kind, name, minutes):
    [(on, past)] = held_at_its_ends(KEY, kind, name, minutes, None)
    assert (deviations(on), deviations(past), past["verdict"]) == (set(), {("method", name)}, "pass")
    assert name in needs(builtin_pack(KEY), kind, record(KEY)["product"]).measures


@pytest.mark.parametrize("name", ["journal_coaxiality_grade", "journal_runout_grade"])
def test_journals_coarser_than_grade_7_count_once(name):
    [(on, past)] = held_at_its_ends(KEY, "type", name, None, 7)
    assert (on["items"]["C5"], past["items"]["C5"]) == (["pass", "pass"], ["fail", "pass"])
    assert past["classes"]["C"]["count"] == 1
