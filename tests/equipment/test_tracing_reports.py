"""From an instrument to the issued reports that relied on it."""

import csv
import io

from reports import issuing
from reports.reliance import index
from reports.reliance.models import InstrumentUse
from stations.operation import jobs
from tests.equipment.support import add_wrench, torqued
from tests.reports.support import sign_through
from tests.support.inspections import approved, settle, submitted, write
from tests.support.instruments import CERTIFICATE
from tests.support.people import api, pages
from trials.equipment import instrument_register as register
from trials.signing import workflow

RENEWAL = CERTIFICATE | {"number": "C-2", "calibrated_on": "2026-01-01", "valid_until": "2026-12-31"}


def listed(user, instrument, **query):
    rows = api(user).get(f"/api/v1/instruments/{instrument.pk}/reports/", query).json()["results"]
    return [(row["first_day"], row["status"]) for row in rows]


def test_reports_are_found_by_the_days_of_use_that_they_froze(people, monkeypatch):
    wrench, other = add_wrench(people, certificates=[CERTIFICATE, RENEWAL]), add_wrench(people, "NJ-02")
    amended, later = approved(people, torqued()), approved(people, torqued("2026-02-01", manufacturer="=1+1"))
    submitted(people, torqued())
    issuing.withdraw(people.supervisor, later.reports.get().pk, "有误")
    workflow.open_amendment(people.supervisor, amended.pk, "仪器编号有误")
    write(people.technician, settle(amended), (1, "@about", "bolt_torque", "instruments"), "NJ-02", reason="写错")
    sign_through(people, amended)
    both = [("2026-02-01", "withdrawn"), ("2025-05-18", "superseded")]
    user = people.technician
    assert listed(user, wrench) == listed(user, wrench, since="2025-05-18", until="2026-02-01") == both
    assert listed(user, wrench, since="2025-05-19") == listed(user, wrench, status="withdrawn") == both[:1]
    assert listed(user, wrench, until="2026-01-31") == both[1:]
    assert listed(user, other) == [("2025-05-18", "valid")]

    path = f"/instruments/{wrench.pk}/reports/"
    for exported in (pages(user).get(f"{path}?format=csv"), api(user).get(f"/api/v1{path}export/?format=csv")):
        rows = list(csv.DictReader(io.StringIO(exported.getvalue().decode("utf-8-sig"))))
        assert [(row["State"], row["Calibration certificate"]) for row in rows] == [
            ("Withdrawn", "C-2"),
            ("Superseded", "C-1"),
        ]
        assert rows[0]["Manufacturer"] == "'=1+1"

    # As after an upgrade from release 1, first with few reports and then with many.
    InstrumentUse.objects.all().delete()
    assert listed(user, wrench) == both
    InstrumentUse.objects.all().delete()
    monkeypatch.setattr(index, "MOST_AT_ONCE", 1)
    assert api(user).get(f"/api/v1{path}").status_code == 202
    assert "Older reports are being read" in pages(user).get(f"{path}?format=csv").text
    jobs.run_waiting()
    assert listed(user, wrench) == both

    first, renewal = wrench.calibrations.order_by("pk")
    page = (
        pages(people.admin).post(f"/instruments/calibrations/{first.pk}/cancel/", {"reason": "有误"}, follow=True).text
    )
    assert "1 issued report relied on it" in page
    assert "Cancelled since" in page
    assert amended.reports.last().number in page
    assert later.reports.get().number not in page
    answer = (
        api(people.admin).post(f"/api/v1/calibrations/{renewal.pk}/cancel/", {"reason": "有误"}, format="json").json()
    )
    assert answer["report_count"] == 1
    assert [row["cancelled"] for row in api(user).get(answer["reports"]).json()["results"]] == [["C-2"]]


def test_an_undated_use_and_a_code_that_was_corrected_afterwards_are_found(people):
    wrench = add_wrench(people, "NJ-1")
    approved(people, torqued())
    assert listed(people.admin, wrench) == []
    register.change_instrument(people.admin, wrench.pk, {"code": "NJ-01"})
    approved(people, torqued(None, details={}))
    assert listed(people.admin, wrench) == [(None, "valid"), ("2025-05-18", "valid")]
    assert listed(people.admin, wrench, since="2025-06-01") == [(None, "valid")]

    foreign = register.add_instrument(people.outsider, {"code": "NJ-01", "name": "扳手", "scales": wrench.ranges})
    assert listed(people.outsider, foreign) == []


def test_a_period_or_certificate_that_cannot_be_is_named_and_gives_no_list(people):
    wrench, other = add_wrench(people), add_wrench(people, "NJ-02")
    path = f"/instruments/{wrench.pk}/reports/"
    for query in ("until=soon", "since=2025-02-01&until=2025-01-01", f"certificate={other.calibrations.get().pk}"):
        assert api(people.admin).get(f"/api/v1{path}?{query}").status_code == 400
        page = pages(people.admin).get(f"{path}?{query}&format=csv").text
        assert 'aria-invalid="true"' in page
        assert "No report matches" not in page
