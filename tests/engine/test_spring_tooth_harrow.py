"""Worked cases. Each expected figure comes from pencil arithmetic on the readings beside it."""

from decimal import Decimal

import pytest

from tests.engine.records import change, deviations, entry, failure, held_at_its_ends, judge, record, rows, run, value

KEY = "spring-tooth-harrow"


def harrow(**product):
    return record(KEY, product={"working_width_cm": 200, "tractor_power_kw": 18} | product)


def test_draft_gives_power_and_specific_draft():
    draft = rows("force_n distance_m seconds", "9000 50 25", "11000 50 20")
    result = judge(change(harrow(design_power_kw=25), draft=draft, width=rows("cm", 200), depth=rows("cm", 10)))
    names = ("draft_n", "speed_m_s", "power_kw", "power_pct", "specific_draft_mpa")
    assert [value(result, name) for name in names] == [Decimal(n) for n in ("10000", "2.25", "22.5", "90", "0.05")]
    assert result["items"]["B7"][0] == "fail"


@pytest.mark.parametrize(("seconds", "deviates"), [(30, False), ("30.1", True), (18, False), ("17.9", True)])
def test_speed_is_held_to_6_to_10_km_h(seconds, deviates):
    data = change(record(KEY), draft=rows("seconds", seconds, seconds, force_n=9000, distance_m=50))
    assert (("method", "speed_m_s") in deviations(judge(data))) == deviates


@pytest.mark.parametrize(("bottom", "deviates"), [("31.5", False), ("31.6", True), ("28.5", False), ("28.4", True)])
def test_depth_on_ridged_land_is_compared_with_the_design_but_never_counted(bottom, deviates):
    data = record(KEY, product={"design_depth_cm": 10})
    for sample in (1, 2):
        change(data, sample, depth=rows("pass", *[1, 2] * 4, bottom_cm=bottom, surface_cm=20))
    result = judge(data)
    assert deviations(result) == ({("unclassified", "depth_mean_cm")} if deviates else set())
    assert result["verdict"] == "pass"


def test_flatness_pools_the_variances_after_work_only():
    profile = rows("pass cm stage", "1 4 -", "1 5 after", "1 6 -", "2 1 -", "2 8 -", "2 15 -", "3 40 before")
    assert value(judge(change(record(KEY), profile=profile)), "flatness_cm") == 5  # √((1 + 49) / 2)


@pytest.mark.parametrize(("width", "outcome"), [("191.9", "fail"), (192, "pass"), (208, "pass"), ("208.1", "fail")])
def test_width_is_within_8_cm_of_the_design(width, outcome):
    assert judge(change(harrow(), width=rows("cm", width)))["items"]["B2"][0] == outcome


@pytest.mark.parametrize(("longest", "outcome"), [(0, "pass"), ("1.499", "pass"), ("1.5", "fail")])
def test_a_blockage_of_one_and_a_half_metres_fails(longest, outcome):
    assert judge(change(record(KEY), blockage=rows("m", 0, longest)))["items"]["A3"][0] == outcome


@pytest.mark.parametrize(
    ("points", "share"),
    [
        (["48 - -", "56 - -", "50 - -", "47 48 56"], 100),
        (["48 - -", "56 - -", "50 - -", "47 48 -"], 75),
        (["48 - -", "56 - -", "50 - -", "47 48 57"], 75),
        (["48 - -", "56 - -", "57 50 50", "47 50 50"], 50),
        (["48 20 20", "56 - -", "50 - -", "50 - -"], 100),
    ],
)
def test_only_a_lone_point_may_be_retested(points, share):
    data = change(record(KEY), tine_hardness=rows("hrc retest1_hrc retest2_hrc", *points))
    assert value(judge(data), "tine_hardness_pct") == share


def test_each_piece_has_its_own_retest():
    points = rows("piece hrc", "1 47", "1 50", "2 57", "2 50", retest1_hrc=50, retest2_hrc=50)
    assert value(judge(change(record(KEY), shovel_hardness=points)), "shovel_hardness_pct") == 100


def test_frame_flatness_is_the_worst_gap_per_metre():
    result = judge(change(record(KEY), frame_flatness=rows("length_mm gap_mm", "3000 12", "600 3")))
    assert (value(result, "frame_flatness_mm_m"), result["items"]["C2"][0]) == (5, "pass")


@pytest.mark.parametrize(
    ("first", "second", "display"),
    [
        ([], [failure(4)], "> 60.0"),  # (120 + 120) / 2 m / 2
        ([failure(at_hm2=90), failure(at_hm2=20), failure(4, at_hm2=1)], [], "70.0"),  # (20 + 120) / 2 m / 1
        ([failure(at_hm2=20)], [failure(at_hm2=99)], "29.8"),
    ],
)
def test_area_before_the_first_failure(first, second, display):
    result = judge(run(harrow(), (100, 100), first, second, area=120))
    assert entry(result, "first_failure_hm2_m")["display"] == display
    assert result["items"]["B8"] == ["fail" if display == "29.8" else "pass"]
    assert value(result, "mtbf_h") is None


@pytest.mark.parametrize(
    ("power", "area", "outcome"), [(18, 120, "pass"), ("18.1", 159, "pending"), ("18.1", 160, "pass")]
)
def test_the_run_is_an_area_that_depends_on_the_tractor(power, area, outcome):
    assert judge(run(harrow(tractor_power_kw=power), (100, 100), area=area))["items"]["B8"] == [outcome]


@pytest.mark.parametrize(("found", "hours", "outcome"), [(False, 0, "fail"), (None, 100, "pending")])
def test_the_parts_must_be_sound_on_both_machines(found, hours, outcome):
    data = change(run(harrow(), (hours, hours), area=120), 2, checks={"3.2.5.2": found})
    assert judge(data)["items"]["B8"] == [outcome]


@pytest.mark.parametrize(
    ("event", "stops"),
    [
        (failure(2, phase="performance"), True),
        (failure(4, phase="performance", working_part=True), True),
        (failure(3, phase="performance"), False),
        (failure(1, phase="performance", cause="tractor"), False),
        (failure(4, working_part=True), False),
    ],
)
def test_a_breakage_in_the_performance_test_stops_the_inspection(event, stops):
    result = judge(change(record(KEY), failures=[event]))
    assert (result["stopped"], result["verdict"]) == (stops, "fail" if stops else "pass")
    assert judge(change(record(KEY, "factory"), failures=[event]))["verdict"] == "pass"


def test_the_site_is_held_to_its_ranges():
    data = record(
        KEY, site={"stubble_cm": 30, "length_m": None, "width_m": 1}, sheets={"residue": rows("kg", *["1.3"] * 5)}
    )
    assert deviations(judge(data)) == {("site", "length_m"), ("site", "width_m"), ("site", "residue_kg_m2")}


@pytest.mark.parametrize(("s_tines", "outcome"), [(None, "fail"), (True, "fail"), (False, "pass")])
def test_the_size_of_s_tines_is_asked_only_of_a_harrow_with_them(s_tines, outcome):
    data = change(record(KEY, product={"s_tines": s_tines}), checks={"3.2.3.2": False})
    assert judge(data)["items"]["B5"][0] == outcome


@pytest.mark.parametrize(
    ("event", "fails"),
    [
        (failure(4, working_part=True), True),
        (failure(4, working_part=False), False),
        (failure(4, working_part=True, cause="misuse"), False),
    ],
)
@pytest.mark.parametrize(("area", "otherwise"), [(120, "pass"), (10, "pending")])
def test_a_tine_broken_in_the_run_fails_reliability_at_once_whatever_was_ticked(event, fails, area, otherwise):
    result = judge(run(harrow(), (100, 100), [], [event], area=area))
    assert (result["items"]["B8"], result["stopped"]) == (["fail" if fails else otherwise], False)


@pytest.mark.parametrize(
    ("after", "before", "too_few"),
    [
        ((40, 40), (), False),
        ((40, 40), (1, 0, 1), False),
        ((40, 39), (5, 5), True),
        ((80,), (40, 40), True),
        ((), (40, 40), True),
    ],
)
def test_the_profile_needs_a_point_every_5_cm_after_work(after, before, too_few):
    profile = [
        {"pass": number, "stage": stage, "cm": 20}
        for stage, sizes in (("after", after), ("before", before))
        for number, size in enumerate(sizes, 1)
        for _ in range(size)
    ]
    result = judge(change(harrow(working_width_cm=204), profile=profile))
    assert (("too_few", "profile") in deviations(result)) == too_few


@pytest.mark.parametrize(("strip", "deviates"), [(50, False), ("49.9", True)])
def test_draft_is_measured_over_50_m(strip, deviates):
    data = change(record(KEY), draft=rows("distance_m", 60, strip, force_n=9000, seconds=25))
    assert deviations(judge(data)) == ({("method", "draft")} if deviates else set())


@pytest.mark.parametrize(
    ("data", "subject"),
    [(record(KEY, sheets={"soil_firmness": None}), "soil_firmness"), (change(record(KEY), 2, wear=None), "wear")],
)
def test_what_the_text_orders_is_missed_though_no_item_judges_it(data, subject):
    result = judge(data)
    assert (deviations(result), result["verdict"]) == ({("omitted", subject)}, "pass")


def test_the_hardened_edge_is_20_to_30_mm_wide():
    for on, past in held_at_its_ends(KEY, "factory", "hardened_edge_mm", 20, 30):
        assert (on["items"]["B5"], past["items"]["B5"], past["items"]["C4"]) == (["pass"], ["fail"], ["pass"])


def test_the_crumblers_hardness_is_held_to_its_range_but_never_counted():
    for on, past in held_at_its_ends(KEY, "factory", "crumbler_hrc", 45, 48):
        assert (deviations(on), deviations(past), past["verdict"]) == (set(), {("unclassified", "3.2.3.6")}, "pass")
