import csv
import datetime as dt
import io

import pytest
from django.urls import reverse
from django.utils import timezone

from reports import issuing
from reports.models import Report
from tests.standards.support import CHOPPER, borderline
from tests.support.inspections import acceptances, draft, record_of, submitted
from tests.support.people import api, pages
from trials.models import Inspection
from trials.signing import workflow

RIVAL = "另一农机有限公司"


def approved(people, record, days_ago=0):
    """Without waiting for the report to be drawn."""
    inspection = submitted(people, record)
    Inspection.objects.filter(pk=inspection.pk).update(created_at=timezone.now() - dt.timedelta(days=days_ago))
    return workflow.approve(people.supervisor, inspection.pk, inspection.revision, acceptances(inspection))


def with_stubble(mm, **changes):
    record = record_of(CHOPPER, **changes)
    for sample in record["samples"]:
        for row in sample["sheets"]["stubble"]:
            row["mm"] = mm
    return record


def overview(user, **query):
    return api(user).get("/api/v1/overview/", query).json()


def stubble_of(user, inspection):
    figures = api(user).get(f"/api/v1/inspections/{inspection.pk}/standing/").json()["figures"]
    return next(figure for figure in figures if figure["name"] == "stubble_mm")


def test_the_overview_counts_approved_inspections_and_a_manufacturer_sees_only_its_own(people):
    approved(people, record_of(CHOPPER), days_ago=10)
    approved(people, record_of(CHOPPER, "factory"), days_ago=1)
    rivals = approved(people, {**borderline(), "manufacturer": RIVAL}, days_ago=40)
    draft(people, borderline())

    found = overview(people.technician)
    assert [(r["standard"], r["inspections"], r["passed"], r["pass_pct"]) for r in found["pass_rates"]] == [
        (CHOPPER, 3, 2, 66.7)
    ]
    # A factory inspection has no A2, so it is not among those that could have failed it.
    assert [(i["item"], i["failed"], i["inspections"]) for i in found["failing_items"]] == [("A2", 1, 2)]
    assert [(t["median_days"], t["longest_days"]) for t in found["turnaround"]] == [(10, 40)]
    assert overview(people.technician, kind="type")["pass_pct"] == 50
    assert overview(people.technician, year=2001)["inspections"] == overview(people.outsider)["inspections"] == 0

    own = overview(people.manufacturer)
    assert (own["inspections"], own["failing_items"], own["turnaround"][0]["longest_days"]) == (2, [], 10)
    for user, sees_rival in ((people.supervisor, True), (people.manufacturer, False)):
        page = pages(user).get(reverse("overview")).text
        assert [words in page for words in (RIVAL, rivals.number, "A2 ")] == [sees_rival] * 3
        exported = pages(user).get(reverse("overview"), {"table": "pass-rates", "format": "csv"})
        [_headings, row] = csv.reader(io.StringIO(exported.content.decode("utf-8-sig")))
        assert row[2:] == (["3", "2", "66.7"] if sees_rival else ["2", "2", "100.0"])
    for table in ("failing-items", "turnaround"):
        assert pages(people.admin).get(reverse("overview"), {"table": table, "format": "xlsx"}).content[:2] == b"PK"


def test_a_machine_is_placed_among_others_and_a_manufacturers_only_among_its_own(people):
    own, _own_too = (approved(people, with_stubble(mm)) for mm in (60, 70))
    rivals = [approved(people, with_stubble(mm, manufacturer=RIVAL)) for mm in (50, 78)]
    keys = ("value", "others", "ahead_of", "lowest", "median", "highest")
    assert [stubble_of(people.supervisor, own)[key] for key in keys] == [60, 3, 2, 50, 70, 78]
    assert [stubble_of(people.manufacturer, own)[key] for key in keys] == [60, 1, 1, 70, 70, 70]

    def status(inspection):
        return pages(people.manufacturer).get(reverse("overview-machine", args=[inspection.pk])).status_code

    assert [status(inspection) for inspection in (own, rivals[0], draft(people, with_stubble(60)))] == [200, 404, 403]
    assert (
        "mm,60.0,3,2,50.0,60.0,70.0,74.0,78.0"
        in pages(people.admin).get(reverse("overview-machine", args=[own.pk]), {"format": "csv"}).text
    )


def test_an_inspection_leaves_the_statistics_while_it_is_amended_and_when_its_report_is_withdrawn(people):
    inspection = submitted(people, record_of(CHOPPER, "factory"))
    counts = []
    for step in (
        lambda: issuing.approve(people.supervisor, inspection.pk, inspection.revision, acceptances(inspection)),
        lambda: issuing.withdraw(people.supervisor, Report.objects.get().pk, "理由"),
    ):
        step()
        counts.append(overview(people.admin)["inspections"])
    amended = approved(people, record_of(CHOPPER, "factory"))
    workflow.open_amendment(people.supervisor, amended.pk, "理由")
    assert [*counts, overview(people.admin)["inspections"]] == [1, 0, 0]


@pytest.mark.parametrize("query", [{"year": "soon"}, {"year": "9" * 30}, {"standard": "plough"}, {"kind": "other"}])
def test_a_filter_that_makes_no_sense_is_named(people, query):
    [place] = query
    assert [problem["place"] for problem in overview(people.admin, **query)["problems"]] == [place]
    assert f'id="id_{place}_error"' in pages(people.admin).get(reverse("overview"), query).text
