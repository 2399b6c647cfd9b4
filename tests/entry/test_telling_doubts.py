import copy
import datetime as dt
import random
from collections import Counter

import pytest
from playwright.sync_api import expect

from frontend.api.entry.endpoints import snapshot_of
from frontend.entry import layout
from standards.engine.calculating.record import parse_record
from standards.engine.judging import doubts
from standards.engine.pack.loading import builtin_pack, builtin_sources
from tests.entry.driving import (
    catch_up,
    cell,
    depth,
    go,
    leaving,
    note,
    paste,
    run_with,
    stored,
    type_readings,
    wait_until_sent,
)
from tests.support import inspections
from tests.support.browser import PHONE
from trials.entry import records

pytestmark = pytest.mark.browser
PERIOD = {"sampled_on": "2026-09-01", "started_on": "2026-09-05", "ended_on": "2026-10-31"}
HEAD_DATE = (1, "@about", "depth/1", "date")
SEEDS_FOR_EACH_STANDARD = 6

_DEVICES_DOUBTS = """async ({ Book, allDoubts, copyOf, opened }, { layout, snapshot }) =>
  allDoubts(new Book(copyOf(layout, snapshot), await opened))
    .flatMap(({ doubts }) => doubts)
    .map(({ code, address: { sample, sheet, row, column } }) => [code, sample, sheet, row, column])"""


def listed(page):
    return leaving(page).locator("[data-section=doubts]")


@pytest.mark.parametrize(
    ("day", "told", "sound"),
    [
        ("2062-09-07", "is in the future", "2026-09-07"),
        ("2026-09-04", "is before the test began (2026-09-05)", "2026-09-05"),
        ("2026-11-01", "is after the test ended (2026-10-31)", "2026-10-31"),
    ],
)
def test_a_doubtful_date_is_told_on_a_closed_head_and_is_stored_all_the_same(field, blank, day, told, sound):
    inspection = blank(details=PERIOD)
    page = field.device(inspection, viewport=PHONE)
    page.context.set_offline(True)
    type_readings(page, HEAD_DATE, [day])
    expect(note(page, HEAD_DATE)).to_contain_text(told)
    page.click(".form-head summary")
    expect(page.locator(".form-head > .note").get_by_text(told)).to_be_visible()
    listed(page).get_by_role("link", name=told).click()
    expect(cell(page, HEAD_DATE)).to_be_visible()
    page.context.set_offline(False)
    wait_until_sent(page)
    assert stored(inspection) == {HEAD_DATE: day}

    type_readings(page, HEAD_DATE, [sound])
    expect(note(page, HEAD_DATE)).to_be_empty()
    expect(listed(page)).to_have_count(0)


def test_a_phone_whose_clock_is_behind_does_not_take_today_for_the_future(field, people, blank):
    page = field.device(blank())
    today = people.station.today()
    page.clock.set_fixed_time(f"{today - dt.timedelta(days=200)}T08:00:00Z")
    type_readings(page, HEAD_DATE, [today.isoformat()])
    expect(listed(page)).to_have_count(0)


def test_an_open_page_learns_when_its_machine_was_made(field, blank):
    inspection = blank()
    page = field.device(inspection)
    type_readings(page, HEAD_DATE, ["2026-09-07"])
    wait_until_sent(page)
    expect(note(page, HEAD_DATE)).to_be_empty()
    inspection.samples.filter(position=1).update(made_on="2026-09-08")
    catch_up(page)
    expect(page.locator(".form-head")).to_contain_text("is before this machine was made (2026-09-08)")


def test_a_day_of_over_24_hours_and_a_failure_past_the_logged_hours_are_told(field, blank):
    page = field.device(blank(), "#sample=1&sheet=shifts")
    page.context.set_offline(True)
    page.get_by_label("Line 1 · Date").focus()
    page.keyboard.type("2026.9.7\n720\n3\n2026.9.7\n721\n3\n")
    expect(page.locator(".grid .notice")).to_contain_text(["24.0167 h of work in one day"] * 2)
    page.get_by_label("Line 2 · Working time").fill("720")
    page.keyboard.press("Enter")
    expect(page.locator(".grid .notice")).to_have_count(0)

    go(page, "#sample=1&sheet=failures")
    page.click(".add-line")
    page.get_by_role("textbox", name="Working time until then").fill("1441")
    page.get_by_role("button", name="Done").click()
    told = "The failure is at 1441 min, but this machine's shifts come to 1440 min."
    expect(page.locator(".line > .note").get_by_text(told)).to_be_visible()
    listed(page).get_by_role("link", name=told).click()
    expect(page.get_by_role("textbox", name="Working time until then")).to_be_focused()
    page.keyboard.type("1440\n")
    expect(listed(page)).to_have_count(0)


def test_a_pass_pasted_under_the_other_machine_is_told_until_it_differs(field, inspection):
    page = field.device(inspection)
    block = "\n".join(f"1{point % 4}.{point % 7}" for point in range(20))
    paste(page, depth(1), block)
    paste(page, depth(1, 2, sample=2), block)
    expect(note(page, depth(20, 2, sample=2))).to_contain_text("These 20 readings are, one for one, those of Machine 1")
    type_readings(page, depth(20, 2, sample=2), ["12"])
    expect(listed(page)).to_have_count(0)


def seeded_record(standard, chance):
    """A synthetic record with some of each kind of fault, and with near misses."""
    record = copy.deepcopy(inspections.record_of(standard))
    pack, (first, second) = builtin_pack(standard), record["samples"]

    def day():
        return chance.choice(
            ["2062-01-01", "1926-09-01", *(f"2026-{month:02}-{n:02}" for month in (8, 9, 10) for n in (1, 7, 12))]
        )

    started, ended = sorted([day(), day()])
    period = {"sampled_on": day(), "started_on": started, "ended_on": ended}
    record["details"] = {name: date for name, date in period.items() if chance.random() < 0.5}
    record["details"]["about"] = {"@site": {"date": day()}}
    for name, rows in first["sheets"].items():
        if not pack.sheets[name].log and chance.random() < 0.4:
            kept = rows if chance.random() < 0.5 else [row for row in rows if row.get("pass") == 2]
            others = (
                rows[-1:] * chance.randrange(2)
                if kept is rows
                else [row for row in second["sheets"][name] if row.get("pass") != 2]
            )
            second["sheets"][name] = sorted(kept + others, key=lambda r: (r.get("condition", 1), r.get("pass", 1)))
    for sample in record["samples"]:
        heads = {row: {"date": day()} for row in ("@checks", "shifts", "adhesion") if row in (*pack.sheets, "@checks")}
        sample["details"] = {"about": heads} | ({"made_on": day()} if chance.random() < 0.5 else {})
        for row in sample["sheets"].get("oil_temperature", []):
            row["after_c"] = chance.choice([row["before_c"], 5, "<5", ">5"])
        shifts = sample["sheets"]["shifts"]
        for shift in chance.sample(shifts, 3):
            shift |= {"date": day(), "work_min": chance.choice([480, 960, 1440, 1441])}
        for shift in sample["sheets"].get("timed_shifts", [])[:1]:
            shift.pop("shift_s", None)
            shift["work_s" if "work_s" in shift else "pure_s"] = chance.choice([86400, 86401, ">86400", "<90000"])
        logged = {column: sum(shift[name] for shift in shifts) for column, name in doubts.LOGGED_BY.items()}
        sample["sheets"]["failures"] = [
            {"phase": phase, "severity": 3, "cause": "machine", "repair_min": 5}
            | ({"date": day()} if chance.random() < 0.5 else {})
            | {column: total + chance.choice([0, 1]) for column, total in logged.items()}
            for phase in ("reliability", "performance")
        ]
    return record


def engines_doubts(pack, record, today):
    data = parse_record(pack, record).data
    found = set()
    for doubt in doubts.doubts(pack, data, today):
        for spot in (spot for spot in doubt.spots if "fact" not in spot):
            sample, sheet, row = spot["sample"], spot["sheet"], spot.get("row")
            if "index" in spot:
                rows = [data, *data["samples"]][sample]["sheets"][sheet]
                keys = dict.fromkeys(at.row for at in records.cells_of_rows(pack.sheets[sheet], sample, sheet, rows))
                row = list(keys)[spot["index"]]
            found.add((doubt.code, sample, sheet, row, spot["column"]))
    return found


def test_the_device_doubts_the_same_cells_as_the_engine_and_none_of_a_sound_record(field, people, inspection):
    page = field.device(inspection)

    def devices_doubts(record):
        made = inspections.draft(people, record)
        held = {"layout": layout.of(made, people.technician) | {"id": ""}, "snapshot": snapshot_of(made)}
        return set(map(tuple, run_with(page, ["book", "copies", "doubts", "outbox"], _DEVICES_DOUBTS, held)))

    codes = Counter()
    for standard in builtin_sources():
        assert devices_doubts(inspections.record_of(standard)) == set()
        for seed in range(SEEDS_FOR_EACH_STANDARD):
            record = seeded_record(standard, random.Random(f"{standard} {seed}"))
            expected = engines_doubts(builtin_pack(standard), record, people.station.today())
            assert devices_doubts(record) == expected, (standard, seed)
            codes.update(code for code, *_address in expected)
    assert codes.keys() == set(doubts.CODES) - {"same_serial"}
