import csv
from collections import Counter
from urllib.parse import parse_qsl

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from frontend.views.inspections.result_parts import gaps
from standards.engine.pack.loading import builtin_sources
from tests.entry.driving import depth, enter_record, go, paste, stored, type_readings, wait_until_sent
from tests.support import inspections
from tests.support.browser import PHONE
from trials.judging import results

pytestmark = pytest.mark.browser
STANDARDS = list(builtin_sources())


def comparable(inspection):
    """A log's keys are the device's own, so its rows are compared without them."""
    logs = {name for name, sheet in inspection.pack.sheets.items() if sheet.log}
    return Counter((at._replace(row="") if at.sheet in logs else at, text) for at, text in stored(inspection).items())


def table_of(link):
    place = dict(parse_qsl(link.partition("#")[2]))
    return place.get("sample", "0"), place.get("sheet"), place.get("condition", "1")


@pytest.mark.parametrize("kind", ["type", "factory"])
@pytest.mark.parametrize("standard", STANDARDS)
def test_a_whole_inspection_is_entered_and_the_list_of_gaps_agrees_with_the_engine(field, people, standard, kind):
    record = inspections.record_of(standard, kind)
    inspection = inspections.draft(people, inspections.blank_record(standard, kind))
    page = field.device(inspection, "#sheet=@leave", viewport=PHONE)
    listed = set(map(table_of, page.locator("[data-gap]").evaluate_all("(all) => all.map((li) => li.dataset.gap)")))
    assert listed >= {table_of(gap["url"]) for gap in gaps(inspection, results.fresh(inspection)) if "#" in gap["url"]}

    page.context.set_offline(True)
    enter_record(page, record)
    go(page, "#sheet=@leave")
    # The example names no instruments, and gives few of a report's facts. It lacks nothing else.
    expect(page.locator(".leaving h3")).to_have_text(["The inspection's details", "Instruments"])
    page.context.set_offline(False)
    wait_until_sent(page)
    assert comparable(inspection) == comparable(inspections.draft(people, record))
    assert results.fresh(inspections.settle(inspection))["verdict"] == "pass"


def test_too_few_points_and_half_filled_rows_are_listed_offline_and_lead_to_their_cell(field, inspection):
    page = field.device(inspection, viewport=PHONE)
    page.context.set_offline(True)
    type_readings(page, depth(1), ["12", "13"])
    type_readings(page, (1, "clods", "1//1", "fine_kg"), ["4"])
    go(page, "#sheet=@leave")
    expect(page.locator(".leaving")).to_contain_text("Pass 1: 2. The standard asks for at least 3 × 20 points")
    expect(page.locator('[data-gap="#sample=1&sheet=clods&condition=1"]')).not_to_contain_text("No readings yet")
    page.get_by_role("link", name="is still missing").click()
    expect(page.locator('[data-cell="1|clods|1//1|medium_kg"]')).to_be_focused()

    type_readings(page, (0, "soil_moisture", "1/0-5/1", "wet_g"), ["60", "50", "50", "60"])
    expect(page.locator(".grid")).to_contain_text("“Dry mass” cannot be greater than “Wet mass”.")
    expect(page.locator(".dock")).to_contain_text("n 1 · Mean 20.00 %")


def test_no_digit_is_cut_off_in_a_crowded_sheet(field, people, viewport):
    page = field.device(inspections.draft(people), "#sheet=soil_moisture", viewport=viewport)
    spare = page.locator(".grid input").evaluate_all("(all) => all.map((one) => one.clientWidth - one.scrollWidth)")
    assert min(spare) == 0


def test_the_provisional_mean_and_sd_agree_with_nists_answer(shared, field, inspection):
    with (shared / "published" / "nist_Mavro.csv").open() as file:
        values = [row[-1] for row in csv.reader(file) if row and row[-1][:1].isdigit()]
    page = field.device(inspection)
    paste(page, depth(1), "\n".join(values))
    for name, text in {"count": "50", "mean": "2.001856", "sd": "0.000429"}.items():
        expect(page.locator(f"[data-statistic={name}] td").first).to_have_text(text)


def test_no_view_scrolls_sideways_or_has_a_serious_accessibility_finding(field, inspection, viewport):
    page = field.device(inspection, viewport=viewport, locale="zh-CN" if viewport == PHONE else "en-GB")
    type_readings(page, depth(1), ["12.3", "1,2", "123"])
    axe, options = Axe(), {"resultTypes": ["violations"]}
    page.evaluate(axe.axe_script)
    sheets = ["depth", "soil_moisture", "shifts", "failures", "@measures&column=@head", "@checks"]
    for sheet in [*sheets, "@leave", "@files", "@unsent", ""]:
        go(page, f"#sample={int(sheet != 'soil_moisture')}&sheet={sheet}")
        if sheet == "failures":
            page.click(".add-line")
        found = page.evaluate("async (options) => (await axe.run('#app', options)).violations", options)
        serious = [(one["id"], one["nodes"][0]["html"]) for one in found if one["impact"] in ("serious", "critical")]
        assert serious == [], sheet
        assert page.evaluate("document.documentElement.scrollWidth") <= viewport["width"], sheet
