import datetime as dt

import pytest
from django.urls import reverse

from stations.models import Calibration, Instrument
from tests.analysis.test_margins import during_run
from tests.standards.support import CHOPPER, borderline
from tests.support.inspections import blank_record, draft, record_of, settle, write
from tests.support.people import api, pages
from trials.analysis import margins
from trials.judging import results


def margins_page(people, inspection):
    return pages(people.supervisor).get(reverse("inspection-margins", args=[inspection.pk]))


def test_the_page_and_the_api_mark_a_marginal_item_and_leave_the_verdict_alone(people):
    inspection = draft(people, borderline())
    before = results.fresh(inspection)
    found = api(people.supervisor).get(f"/api/v1/inspections/{inspection.pk}/margins/").json()
    assert found["marginal"] == found["deciding"]["items"] == ["A2"]
    page = margins_page(people, inspection)
    first = page.context["groups"][0][0]
    assert (first["item"], first["marginal"], first["outcome"]) == ("A2", True, "fail")
    assert f"{first['interval']['low']} – {first['interval']['high']}" in page.text and "1 too many" in page.text
    assert results.fresh(settle(inspection)) == before
    for user, status in ((people.manufacturer, 403), (people.outsider, 404)):
        assert api(user).get(f"/api/v1/inspections/{inspection.pk}/margins/").status_code == status


def test_margins_wait_for_the_result_and_follow_a_correction(people):
    inspection = draft(people, blank_record(CHOPPER))
    assert "Margins appear here" in margins_page(people, inspection).text
    write(people.technician, inspection, (1, "@measures", "", "guard_overlap_mm"), "53")
    assert api(people.supervisor).get(f"/api/v1/inspections/{inspection.pk}/margins/").status_code == 202
    assert [figure["margin"] for figure in margins.of(settle(inspection))["figures"]] == ["+3"]


@pytest.mark.parametrize(
    ("uncertainty", "unit", "k", "expected_mm"),
    [("0.3", "cm", "2", "3.0"), ("3", "mm", "3", "2.0"), ("10", "%", "", "6.0")],
)
def test_the_uncertainty_on_the_certificate_of_the_day_widens_the_interval(people, uncertainty, unit, k, expected_mm):
    scale = {"unit": "mm", "low": "0", "high": "500", "accuracy": "1", "accuracy_of": "unit"}
    rule = Instrument.objects.create(station=people.station, code="R1", name="钢直尺", ranges=[scale])
    for number, year, stated in (("old", 2026, uncertainty), ("new", 2027, "9")):
        Calibration.objects.create(
            instrument=rule,
            number=number,
            calibrated_on=dt.date(year, 1, 1),
            valid_until=dt.date(year, 12, 31),
            uncertainty=stated,
            uncertainty_unit=unit,
            coverage_factor=k,
        )
    record = record_of(CHOPPER)
    for row in record["samples"][0]["sheets"]["stubble"]:
        row["mm"] = 60
    record["samples"][0]["details"] = {"about": {"stubble/2": {"date": "2026-09-01", "instruments": "R1"}}}
    first, second = (f["interval"] for f in margins.of(draft(people, record))["figures"] if f["name"] == "stubble_mm")
    assert float(first["instrument"]) == float(first["half_width"]) == float(expected_mm)
    assert second["instrument"] is None


def test_only_a_run_that_is_going_on_has_an_outlook(people):
    running = draft(people, during_run(CHOPPER, (1, 0)))
    [entry] = margins.run_outlook(running)
    # 300 h ÷ 4 failures is still 65 h or more; ÷ 5 is not.
    assert entry["sure"] == 3 and entry["message"]["en"] in margins_page(people, running).text
    assert [margins.run_outlook(draft(people, record)) for record in (blank_record(CHOPPER), record_of(CHOPPER))] == [
        [],
        [],
    ]
