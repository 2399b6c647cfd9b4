"""Facts that cannot be true are deviations that name their place, and sound records have none."""

import copy
import datetime as dt
import random
from decimal import Decimal

import pytest

from standards.engine.judging.doubts import CODES
from standards.engine.judging.judge import evaluate
from standards.engine.numbers import exactjson
from tests.engine.records import STANDARDS, change, failure, judge, parsed, record, rows

KEY = "rotary-tiller"
TODAY = dt.date(2026, 10, 20)
PERIOD = {"sampled_on": "2026-08-20", "started_on": "2026-09-01", "ended_on": "2026-09-30"}


def dated(made_on="2026-08-01", head="2026-09-10", shift="2026-09-15", **period):
    """Two machines with one dated head and one shift each. Only the first one's dates are changed."""
    samples = [
        {
            "serial": f"SYN-{number}",
            "details": {"made_on": made, "about": {"depth/1": {"date": day}}},
            "sheets": {"shifts": [{"date": worked, "work_min": 480, "area_hm2": 9}]},
        }
        for number, (made, day, worked) in enumerate([(made_on, head, shift), (None, None, PERIOD["ended_on"])], 1)
    ]
    return record(KEY, details=PERIOD | period, samples=samples) | {"sheets": {}}


def doubted(data, today=TODAY):
    found = evaluate(*parsed(data), today)["deviations"]
    return {(entry["code"], entry["subject"]): entry for entry in found if entry["code"] in CODES}


@pytest.mark.parametrize("kind", ["type", "factory"])
@pytest.mark.parametrize("standard", STANDARDS)
def test_the_examples_raise_none(standard, kind):
    assert doubted(record(standard, kind), dt.date.today()) == {}


def test_the_conformance_records_that_are_sound_raise_none(shared):
    cases = map(exactjson.loads, (shared / "conformance" / "cases.jsonl").read_bytes().splitlines())
    sound = [case for case in cases if case["name"].endswith("/clean")]
    assert [doubted(case["record"], dt.date(2027, 1, 1)) for case in sound] == [{}] * 5


@pytest.mark.parametrize(
    "changes",
    [
        {},
        dict.fromkeys(["made_on", "sampled_on", "head", "shift"], "2026-09-01"),
        {"ended_on": "2026-10-20", "head": "2026-10-20"},
        {"started_on": None, "ended_on": None, "sampled_on": None, "made_on": None},
        {"started_on": "last spring", "made_on": 7, "head": []},
    ],
)
def test_dates_in_order_raise_none(changes):
    assert doubted(dated(**changes)) == {}


def test_history_entered_years_later_raises_none():
    assert doubted(dated(), dt.date(2040, 1, 1)) == {}


@pytest.mark.parametrize(
    ("changes", "subject", "spot"),
    [
        ({"ended_on": "2026-10-21"}, "ended_on", {"fact": "details.ended_on"}),
        ({"started_on": "2062-09-01"}, "started_on", {"fact": "details.started_on"}),
        ({"sampled_on": "2062-08-20"}, "sampled_on", {"fact": "details.sampled_on"}),
        ({"made_on": "2062-08-01"}, "made_on", {"fact": "samples.1.made_on"}),
        ({"head": "2062-09-10"}, "sheets", {"sample": 1, "sheet": "@about", "row": "depth/1", "column": "date"}),
        ({"shift": "2062-09-15"}, "sheets", {"sample": 1, "sheet": "shifts", "index": 0, "column": "date"}),
    ],
)
def test_a_future_date_is_questioned_once_and_casts_no_doubt_on_the_others(changes, subject, spot):
    assert {key: entry["spots"] for key, entry in doubted(dated(**changes)).items()} == {
        ("future_date", subject): [spot]
    }


@pytest.mark.parametrize(
    ("changes", "subjects"),
    [
        ({"sampled_on": "2026-09-02"}, ["sampled_on"]),
        ({"started_on": None, "sampled_on": "2026-10-01"}, ["sampled_on"]),
        ({"started_on": None, "ended_on": None, "sampled_on": "2026-09-11"}, ["sampled_on"]),
        ({"made_on": "2026-08-21"}, ["made_on"]),
        ({"made_on": "2026-09-02", "sampled_on": None}, ["made_on"]),
        ({"made_on": "2026-09-16", "head": None, **dict.fromkeys(PERIOD)}, ["made_on"]),
        ({"head": "2026-08-31"}, ["sheets"]),
        ({"shift": "2026-10-01"}, ["sheets"]),
        ({"shift": "2026-10-01", "started_on": None}, ["sheets"]),
        ({"started_on": "2026-10-01"}, ["started_on"]),
    ],
)
def test_dates_out_of_order_are_questioned(changes, subjects):
    assert list(doubted(dated(**changes))) == [("date_order", subject) for subject in subjects]


@pytest.mark.parametrize(
    ("day", "code"),
    [
        ("1979-12-31", "ancient_date"),
        ("0026-08-01", "ancient_date"),
        ("1980-01-01", None),
        ("2062/9/1", "future_date"),
        ("2062年9月1日", "future_date"),
    ],
)
def test_a_slip_in_the_year(day, code):
    assert list(doubted(dated(made_on=day))) == ([(code, "made_on")] if code else [])


def test_a_doubt_tells_both_dates_and_points_at_both():
    [entry] = doubted(dated(shift="2026-10-01")).values()
    assert entry["message"] == {
        "zh": "1 号样机“可靠性考核班次”的日期（2026-10-01）晚于试验结束日期（2026-09-30）。",
        "en": "The date on “Shifts of the reliability run” of machine 1 (2026-10-01) "
        "is after the test's last day (2026-09-30).",
    }
    assert entry["spots"] == [
        {"sample": 1, "sheet": "shifts", "index": 0, "column": "date"},
        {"fact": "details.ended_on"},
    ]


def test_a_site_may_be_surveyed_before_the_machines_are_made_or_drawn():
    data = dated(started_on=None)
    data["details"]["about"] = {"soil_moisture": {"date": "2026-07-01"}}
    assert doubted(data) == {}


@pytest.mark.parametrize(
    ("serials", "same"),
    [
        *((["A-17", "A-17"], True), (["A-17", "ａ － １７"], True), (["A-17", "A—17"], True)),
        *((["A-17", "A-18"], False), (["1-11", "11-1"], False), ([None, None], False), (["/", "/"], False)),
        (["无", "无"], False),
    ],
)
def test_two_machines_with_one_serial(serials, same):
    found = doubted(record(KEY, samples=[{"serial": serial} for serial in serials]))
    spots = [{"fact": "samples.2.serial"}, {"fact": "samples.1.serial"}]
    assert [(key, entry["spots"]) for key, entry in found.items()] == [(("same_serial", "serial"), spots)] * same


@pytest.mark.parametrize(
    ("shifts", "indexes"),
    [
        (["01 1440"], []),
        (["01 720", "01 720", "02 720"], []),
        (["01 1441"], [0]),
        (["01 720", "02 480", "01 720.1"], [0, 2]),
    ],
)
def test_more_than_24_hours_in_a_day(shifts, indexes):
    lines = rows("date work_min", *(f"2026-09-{shift}" for shift in shifts), area_hm2=1)
    found = doubted(record(KEY, details={}, samples=[{"sheets": {"shifts": lines}}, {"sheets": {"shifts": lines[:0]}}]))
    assert [spot["index"] for entry in found.values() for spot in entry["spots"]] == indexes
    assert list(found) == [("long_day", "shifts")] * bool(indexes)
    assert "24.00 h" not in str(found)


@pytest.mark.parametrize(("standard", "column"), [(KEY, "work_s"), ("digging-tiller", "pure_s")])
@pytest.mark.parametrize(("seconds", "too_long"), [(86400, False), (86401, True), (">90000", True), ("<90000", False)])
def test_an_undated_timed_shift_is_a_day_of_its_own(standard, column, seconds, too_long):
    data = record(standard)
    for shift in data["samples"][0]["sheets"]["timed_shifts"]:
        shift |= {"date": None, column: seconds}
    assert list(doubted(data)) == [("long_day", "timed_shifts")] * too_long


@pytest.mark.parametrize(
    ("cells", "column"),
    [
        ({"at_min": 480, "at_hm2": 9}, None),
        ({"at_min": 481, "at_hm2": 9}, "at_min"),
        ({"at_min": 480, "at_hm2": "9.01"}, "at_hm2"),
        ({"at_hm2": 50, "phase": "performance"}, None),
    ],
)
def test_a_failure_later_than_its_machine_has_worked(cells, column):
    found = doubted(change(dated(), failures=[failure(at_hm2=None), failure(**cells)]))
    spots = [{"sample": 1, "sheet": "failures", "index": 1, "column": column}]
    assert (
        {key: entry["spots"] for key, entry in found.items()} == {("failure_past_run", "failures"): spots}
        if column
        else not found
    )


@pytest.mark.parametrize(
    ("at_min", "day", "late"), [(960, "01", False), (961, "01", True), (8000, "01", True), (8000, "17", False)]
)
def test_a_dated_failure_is_held_to_the_shifts_up_to_its_day(at_min, day, late):
    shifts = [{"date": f"2026-09-{n:02}", "work_min": 480, "area_hm2": 9} for n in range(1, 21)]
    found = doubted(change(dated(), shifts=shifts, failures=[failure(at_min=at_min, date=f"2026-09-{day}")]))
    assert list(found) == [("failure_past_run", "failures")] * late
    assert all("up to 2026-09-02 come to only 960 min" in entry["message"]["en"] for entry in found.values())


@pytest.mark.parametrize(("after", "cooled"), [(20, False), ("19.9", True), ("<20", True), ("<21", False)])
def test_oil_that_is_cooler_after_the_run(after, cooled):
    found = doubted(change(record(KEY), oil_temperature=[{"before_c": 20, "after_c": after}]))
    assert list(found) == [("cooled", "oil_temperature")] * cooled


def test_one_wrong_date_of_the_test_is_told_in_one_sentence():
    data = dated(ended_on="2026-09-20")
    data["samples"][0]["details"]["about"] = {key: {"date": "2026-09-25"} for key in ("radius", "adhesion", "@checks")}
    [entry] = doubted(data).values()
    assert entry["message"]["zh"] == "4 张记录表的日期（2026-09-25 等 4 处）晚于试验结束日期（2026-09-20）。"


@pytest.mark.parametrize("standard", STANDARDS)
@pytest.mark.parametrize(
    ("cells", "told"),
    [
        ({"phase": "performance", "major": True}, True),
        ({"phase": "performance", "major": False}, False),
        ({"phase": "performance", "major": True, "cause": "misuse"}, False),
        ({"major": True}, False),
    ],
)
def test_the_signer_is_told_of_a_major_failure_that_the_figures_leave_out(standard, cells, told):
    result = judge(change(record(standard), failures=[failure(2, **cells)]))
    assert any("major failure" in warning["message"]["en"] for warning in result["warnings"]) == told


def sheets_of(data, name):
    return [machine["sheets"][name] for machine in data["samples"]]


def test_a_copied_sheet_is_reported_once_and_changes_no_outcome():
    data = record(KEY)
    change(data, 2, depth=copy.deepcopy(sheets_of(data, "depth")[0]))
    [(key, entry)] = doubted(data).items()
    assert (key, judge(data)["verdict"]) == (("copied_series", "depth"), "pass")
    assert [(spot["sample"], spot["index"], spot["column"]) for spot in entry["spots"]] == [(2, 0, "cm"), (1, 0, "cm")]


@pytest.mark.parametrize("edit", [lambda rows: rows[:-1], lambda rows: [*rows, {"mm": 244}]])
def test_a_row_more_or_less_does_not_hide_a_copy(edit):
    data = record(KEY)
    assert list(doubted(change(data, 2, radius=edit(sheets_of(data, "radius")[0])))) == [("copied_series", "radius")]


def test_a_survey_before_work_does_not_hide_a_copy_of_the_one_after():
    data = record("spring-tooth-harrow")
    after = [row for row in sheets_of(data, "profile")[0] if row.get("stage", "after") == "after"]
    for number in (1, 2):
        change(data, number, profile=[{"pass": n, "stage": "before", "cm": 10 + number} for n in (1, 2)] + after)
    assert list(doubted(data)) == [("copied_series", "profile")]


def test_a_pass_copied_into_another_pass_is_found_whatever_its_trailing_zeros():
    data = record(KEY)
    first, second = sheets_of(data, "depth")
    copied = [{"pass": 3, "cm": f"{Decimal(row['cm']):.3f}"} for row in first if row["pass"] == 1]
    change(data, 2, depth=[row for row in second if row["pass"] != 3] + copied)
    message = doubted(data)["copied_series", "depth"]["message"]["en"]
    assert "of machine 2 (pass 3) are, one for one, those of machine 1 (pass 1)" in message
    copied[-1]["cm"] = "12.345"
    assert doubted(data) == {}


@pytest.mark.parametrize(
    ("name", "lines"),
    [
        ("depth", rows("cm", *[12] * 60)),
        ("radius", rows("mm", *[245] * 53, 246)),
        ("clods", rows("fine_kg medium_kg coarse_kg", "20 5 1", "21 4 2", "22 3 1")),
        ("fastener_grades", rows("bolt nut", *["8.8 8", "10.9 10", "12.9 12"] * 8)),
        ("bolt_torque", rows("diameter_mm nm", *["8 16", "10 32", "12 55", "14 90", "16 140", "18 190"] * 3)),
        ("vegetation_before", rows("g", *range(400, 420))),
        ("shifts", [{"date": f"2026-09-{day:02}", "work_min": 480, "area_hm2": 9} for day in range(1, 16)]),
    ],
)
def test_what_two_machines_can_honestly_share_is_no_copy(name, lines):
    assert doubted(record(KEY, details={}, samples=[{"sheets": {name: lines}}] * 2)) == {}


def test_independent_machines_are_never_taken_for_copies():
    chance = random.Random(27)
    for _ in range(100):
        depths = [[{"pass": n // 20 + 1, "cm": round(chance.gauss(12, 0.4))} for n in range(60)] for _ in range(2)]
        assert doubted(record(KEY, samples=[{"sheets": {"depth": depth}} for depth in depths])) == {}
