"""“Before you leave” against the result that the server stores."""

import random

import pytest
from playwright.sync_api import expect

from frontend.api.entry.endpoints import snapshot_of
from frontend.entry import layout
from standards.engine.pack.loading import builtin_sources
from tests.entry.driving import catch_up, cell, depth, leaving, reload, run_with, stored, type_readings, wait_until_sent
from tests.entry.mistakes import careful_record, mistaken_record, stock_register
from tests.support import inspections
from tests.support.browser import PHONE
from tests.support.instruments import add_instrument
from trials.equipment import instrument_fitness
from trials.judging import results

pytestmark = pytest.mark.browser
SEEDS = {"type": 2, "factory": 2}
# Neither can be mended in the field.
LEFT_TO_THE_SERVER = {"note", "plan"}
IS_NO_GAP = ("fail ", "stop", "product ", "sampling ", "check ")

_LISTED = """async ({ Book, Leaving, copyOf, opened }, { layout, snapshot }) => {
  const page = new Leaving(new Book(copyOf(layout, snapshot), await opened));
  page.refresh();
  const lines = [...page.element.querySelectorAll("[data-finding]")];
  return {
    text: page.element.textContent,
    keys: lines.flatMap(({ dataset }) => dataset.finding.split(",").filter(Boolean)),
    lines: lines.map((line) => line.parentNode.closest("li").firstChild.textContent + line.textContent),
    sheets: lines.map((line) => new URLSearchParams(line.firstChild.hash.slice(1)).get("sheet")),
  };
}"""


def held_against(result):
    told = [*result["deviations"], *(one for one in result["warnings"] if one["code"] not in LEFT_TO_THE_SERVER)]
    return {
        *(f"{one['code']} {one['subject']}" for one in told),
        # Every other gap is a deviation too.
        *(f"missing {gap['name']}" for gap in result["missing"] if gap["items"] or gap["type"] == "cell"),
        *(f"unfinished {row['sheet']}" for row in result["unfinished"]),
        *(f"fail {item}" for item, outcomes in result["items"].items() if "fail" in outcomes),
        *("stop" for _stop in result["stops"]),
    }


def test_the_page_lists_what_the_result_holds_against_the_work_and_nothing_else(field, people, inspection):
    page, codes = field.device(inspection), set()
    stock_register(people)

    def compare(made, case):
        described = layout.of(made, people.technician) | {"id": ""}
        held = {"layout": described, "snapshot": snapshot_of(made)}
        listed = run_with(page, ["book", "copies", "leaving", "outbox"], _LISTED, held)
        expected = held_against(results.fresh(made))
        assert set(listed["keys"]) == expected, case
        assert len(set(listed["lines"])) == len(listed["lines"]), case
        assert set(listed["sheets"]) <= {"@setup", *(sheet["name"] for sheet in described["sheets"])}, case
        assert not any(slip in listed["text"] for slip in ("undefined", "null", "NaN", "{")), (case, listed["text"])
        assert ("Nothing is missing." in listed["text"]) == all(key.startswith(IS_NO_GAP) for key in expected), case
        codes.update(key.split()[0] for key in expected)
        return expected

    for standard in builtin_sources():
        for kind, seeds in SEEDS.items():
            assert compare(inspections.draft(people, careful_record(standard, kind)), (standard, kind)) == set()
            compare(inspections.draft(people, inspections.blank_record(standard, kind)), (standard, kind, "blank"))
            for seed in range(seeds):
                chance = random.Random(f"{standard} {kind} {seed}")
                made = inspections.draft(people, mistaken_record(standard, kind, chance))
                if of_pairs := [at for at in stored(made) if at.column in ("total_kg", "rpm", "nut", "seconds")]:
                    inspections.write(people.technician, made, chance.choice(of_pairs), "")
                compare(inspections.settle(made), (standard, kind, seed))
    agreed = {"lot": 24, "level": "S-2", "aql": {"A": "6.5", "B": "25", "C": "4.0"}}
    record = careful_record("paddy-harrow", "type") | {"plan": agreed}
    record["samples"].append({"serial": "SYN-3"})
    assert "lot size" in compare(inspections.draft(people, record), "an agreed plan")
    assert codes >= {*instrument_fitness.CODES, "too_few", "site", "method", "omitted", "no_finding", "unfinished"}


def test_a_finding_leads_to_where_it_is_mended_and_the_register_is_kept_fresh(field, people):
    inspections.submitted(people, inspections.failing_record(kind="factory"))
    later = inspections.draft(people, inspections.blank_record(kind="factory"))
    page = field.device(later, viewport=PHONE)
    expect(leaving(page).locator("[data-section=departures]")).to_contain_text("was tested here before")

    head = (1, "@about", "bolt_torque", "instruments")
    page = field.device(inspections.draft(people), viewport=PHONE)
    unnamed = leaving(page).locator("[data-section=instruments]")
    expect(unnamed.locator("strong")).to_have_text("No instrument is named.")
    unnamed.locator("summary").click()
    unnamed.get_by_role("link", name="Machine 1 · Tightening torque").click()
    expect(cell(page, head)).to_be_visible()
    type_readings(page, head, ["cd-01"])
    wait_until_sent(page)
    expect(leaving(page)).to_contain_text("CD-01 is not in the station's register")
    add_instrument(people)
    catch_up(page)
    expect(page.locator(".leaving")).to_contain_text("None of the named instruments measures")
    expect(page.locator(".leaving")).not_to_contain_text("not in the station's register")


def test_a_conflict_and_a_value_with_no_cell_are_listed_until_they_are_settled(field, people, inspection):
    page = field.device(inspection)
    page.context.set_offline(True)
    type_readings(page, depth(1), ["12"])
    inspections.write(people.technician, inspection, depth(1), "13")
    page.context.set_offline(False)
    catch_up(page)
    leaving(page).get_by_role("link", name="Two values were entered").click()
    expect(cell(page, depth(1))).to_be_focused()
    page.get_by_role("button", name="Keep 13").click()
    held = leaving(page).locator("[data-section=held]")
    expect(held).to_have_count(0)

    page.keyboard.type("12.7\n")
    held.get_by_role("link", name="12.7").click()
    page.get_by_role("button", name="Put here").click()
    expect(cell(page, depth(2))).to_have_value("12.7")
    expect(leaving(page).locator("[data-section=held]")).to_have_count(0)


def test_with_a_loggers_series_the_page_does_not_claim_that_nothing_is_missing(field, people):
    stock_register(people)
    record = careful_record("rotary-tiller", "type")
    record["samples"][0]["sheets"]["pto"] = [{"pass": 1, "torque_nm": 300, "rpm": 540}] * 501
    page = field.device(inspections.draft(people, record), "#sample=1&sheet=pto")
    expect(page.locator(".fed")).to_contain_text("Left to the server")
    expect(leaving(page)).to_contain_text("Not everything can be checked on this device")
    expect(page.locator(".leaving")).to_contain_text("Pass 1: 501. The standard asks for at least 3 × 1 points")
    expect(page.locator(".leaving")).not_to_contain_text("Nothing is missing")


def test_a_grave_deviation_is_marked_and_a_value_with_no_cell_is_counted(field, inspection):
    page = field.device(inspection)
    type_readings(page, (0, "@site", "", "length_m"), ["19"])
    grave = leaving(page).locator("[data-section=departures] li", has=page.locator(".outcome-grave"))
    expect(grave).to_contain_text(["Grave deviation A key test condition"])
    expect(grave).to_contain_text("Test site")
    wait_until_sent(page)
    reload(page)
    count = page.locator(".contents a", has_text="Before you leave").locator("small")
    before = int(count.text_content())
    page.keyboard.type("12.7\n")
    expect(count).to_have_text(str(before + 1))
