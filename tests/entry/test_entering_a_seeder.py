"""The invented precision seeder, from the entry sheet to the raw records. Its readings are synthetic."""

import json

import pytest
from django.core.serializers.json import DjangoJSONEncoder
from django.urls import reverse
from django.utils import translation
from playwright.sync_api import expect

from frontend.entry import layout
from reports.raw_records import RawRecords
from standards import publishing
from tests.engine.seeder import SEEDER, seeder, seeder_record
from tests.entry.driving import leaving, note, paste, run_with, type_readings, wait_until_sent
from tests.entry.test_fitting_the_sheets import FIT, comparable, differences
from tests.reports.support import sign_through
from tests.standards.touring import tour, words_on
from tests.support import inspections
from tests.support.browser import PHONE
from tests.support.people import COMPANY, pages
from trials.entry import inspections as services
from trials.entry import records
from trials.entry.cells import Cell
from trials.judging import results, scrutiny


@pytest.fixture(autouse=True)
def _published(people):
    publishing.publish(people.supervisor, publishing.upload(people.admin, SEEDER).pk, "An invented example")


def draft(people, **changes):
    return inspections.draft(people, seeder_record() | {"manufacturer": COMPANY} | changes)


def result_of(inspection):
    inspection.refresh_from_db()
    return results.compute(inspection)


def seed(point, column="position_mm", run=1):
    return (1, "seeds", f"1/{run}/{point}", column)


def figure(page, name):
    return page.locator(f'.fed [data-figure="{name}"]')


def test_a_cleared_point_is_a_hole_that_survives_export_and_import(people):
    inspection = draft(people)
    for column in ("position_mm", "seed_row"):
        inspections.write(people.technician, inspection, seed(3, column), "")
    assert result_of(inspection)["items"]["A1"] == ["pending"]
    exported = records.assemble(inspection).record
    assert [row.get("points_skipped") for row in exported["samples"][0]["sheets"]["seeds"][1:4]] == [None, 1, None]
    again = inspections.draft(people, exported)
    assert records.current_cells(again) == records.current_cells(inspection)


def test_the_signer_is_told_of_a_depth_unusual_for_this_product(people):
    inspection = draft(people)
    inspections.write(people.technician, inspection, (1, "depth", "1/1/1", "mm"), "130")
    assert [found["value"] for found in result_of(inspection)["scrutiny"]["outliers"]] == ["130"]
    services.change_setup(
        people.technician, inspection.pk, {"product": seeder_record()["product"] | {"set_depth_mm": 50}}
    )
    assert result_of(inspection)["scrutiny"]["outliers"] == []


def test_the_signer_is_not_told_of_a_column_without_the_slip_warning():
    readings = {Cell(1, "noise", "1//1", "db"): "8"}
    assert [found["why"] for found in scrutiny.outliers(seeder(), readings)] == ["implausible"]
    assert list(scrutiny.outliers(seeder(("[50, 120]", "[50, 120], slip_warning: false")), readings)) == []


def test_the_raw_records_have_a_figure_for_each_seed_row(people):
    inspection = draft(people)
    for column, text in (("position_mm", "1000"), ("seed_row", "3")):
        inspections.write(people.technician, inspection, seed(11, column), text)
        inspections.write(people.technician, inspection, seed(12, column), text)
    inspection.refresh_from_db()
    raw = RawRecords(inspection, filled=True)
    assert raw.figures(raw.forms(1)[0], "group", "seed_row") == {
        "row_qualified_pct": {"1": "75.0", "2": "87.5", "3": "0.0"}
    }
    assert list(raw.figures(raw.forms(1)[0], "group")) == ["pass_qualified_pct"]


def test_every_page_opens_and_the_standards_page_words_the_formulas(people):
    signed, standard = sign_through(people, draft(people)), reverse("standard", args=["precision-seeder"])
    seen = tour(pages(people.supervisor), reverse("inspection", args=[signed.pk]), standard)
    assert {address: page.status_code for address, page in seen.items() if page.status_code != 200} == {}
    for words in ("([Set depth] − 10) to ([Set depth] + 10)", "At least [Number of rows] ×", "Each seed row"):
        assert words in words_on(seen[standard])


@pytest.mark.browser
def test_a_technician_with_no_signal_sees_the_figures_and_the_skipped_seed(field, people):
    inspection = draft(people, samples=[{"serial": "S-1"}])
    page = field.device(inspection, viewport=PHONE)
    page.context.set_offline(True)
    paste(page, seed(1, "seed_row"), "1\t11\n1\t211\n1\t215\n1\t411\n1\t621\n")
    expect(figure(page, "multiples_pct")).to_contain_text("25.0 %")
    expect(figure(page, "median_spacing_mm")).to_contain_text("198.0 mm")
    expect(page.get_by_role("button", name="Change to")).to_have_count(0)

    paste(page, seed(6, "seed_row"), "1\t\n1\t1020\n")
    expect(figure(page, "median_spacing_mm")).to_have_count(0)
    expect(page.locator(".fed .notice").last).to_contain_text("Point 6")
    expect(leaving(page)).to_contain_text("A reading is missing")
    type_readings(page, seed(6), ["820"])
    expect(figure(page, "median_spacing_mm")).to_contain_text("199.5 mm")

    first_depth = (1, "depth", "1/1/1", "mm")
    type_readings(page, first_depth, ["400"])
    expect(note(page, first_depth)).to_contain_text("10–120 mm")
    paste(page, (1, "noise", "1//1", "db"), "80\n85\n90\n")
    expect(figure(page, "noise_db")).to_contain_text("86.7")

    page.context.set_offline(False)
    wait_until_sent(page)
    found = {value["name"]: value["display"] for value in result_of(inspection)["values"]}
    assert (found["median_spacing_mm"], found["noise_db"]) == ("199.5", "86.7")

    with translation.override("en"):
        drawn = [layout.blank(inspection.edition, "type", people.technician), layout.of(inspection, people.technician)]
    blank, wanted = json.loads(json.dumps(drawn, cls=DjangoJSONEncoder))
    asked = json.dumps([[blank, wanted["facts"]]])
    [fitted] = json.loads(run_with(page, ["starting/fitting", "engine/further/install"], FIT, asked))
    assert list(differences(comparable(fitted), comparable(wanted))) == []
