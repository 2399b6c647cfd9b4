import datetime as dt

import pytest

from reports import issuing, type_inspections
from reports.models import Report
from stations.dates import add_months
from tests.support.inspections import acceptances, approved, failing_record, record_of, settle, submitted
from tests.support.people import api, pages
from trials.clients import makers
from trials.signing import workflow


def add_model(people, standard, passed_on):
    values = {"standard": standard, "designation": f"M-{passed_on}", "earlier_pass_on": passed_on}
    return makers.add_model(people.admin, people.company.pk, values)


def schedule(people, model_id):
    return api(people.manufacturer).get(f"/api/v1/models/{model_id}/").json()


@pytest.mark.parametrize(
    ("standard", "due_on"),
    [
        ("spring-tooth-harrow", "2027-02-28"),
        ("straw-chopper", "2027-02-28"),
        ("digging-tiller", "2026-02-28"),
        ("rotary-tiller", "2028-02-29"),
        ("paddy-harrow", "2028-02-29"),
    ],
)
def test_the_interval_is_the_standards_or_else_the_stations(people, standard, due_on):
    people.station.type_interval_years = 4
    people.station.save()
    assert schedule(people, add_model(people, standard, "2024-02-29").pk)["due_on"] == due_on


def test_the_due_list_has_what_is_overdue_or_due_within_three_months(people):
    for days in (100, 80, -5):
        add_model(people, "digging-tiller", add_months(people.station.today(), -24) + dt.timedelta(days=days))
    assert [one.standing for one in type_inspections.falling_due(people.admin)] == ["overdue", "due"]
    client = pages(people.admin)
    assert len(client.get("/manufacturers/models/?standing=falling_due").context["rows"]) == 2
    assert client.get("/manufacturers/models/?standing=overdue&format=csv").content.decode().count("Overdue") == 1
    assert "Type inspections falling due" in client.get("/").text


def test_only_a_type_report_in_force_counts(people):
    model = submitted(people).machine_model_id
    approved(people, record_of(kind="factory"))
    assert schedule(people, model)["standing"] == "untested"
    passed = approved(people)
    assert schedule(people, model)["due_on"] == str(add_months(people.station.today(), 36))
    failed = approved(people, failing_record())
    assert schedule(people, model)["standing"] == "failed"
    issuing.withdraw(people.supervisor, failed.reports.get().pk, "样机有误")
    assert schedule(people, model)["standing"] == "valid"
    issuing.withdraw(people.supervisor, passed.reports.get().pk, "样机有误")
    assert schedule(people, model)["standing"] == "untested"
    assert "Pass" not in pages(people.manufacturer).get("/portal/inspections/?kind=type&format=csv").content.decode()


def test_an_amendment_does_not_start_the_interval_again(people):
    inspection = approved(people)
    Report.objects.update(issued_at=dt.datetime(2024, 12, 31, 16, 30, tzinfo=dt.UTC))
    workflow.open_amendment(people.supervisor, inspection.pk, "更正")
    assert schedule(people, inspection.machine_model_id)["passed_on"] == "2025-01-01"
    workflow.submit(people.technician, inspection.pk, settle(inspection).revision)
    issuing.approve(people.supervisor, inspection.pk, inspection.revision, acceptances(inspection))
    assert schedule(people, inspection.machine_model_id)["passed_on"] == "2025-01-01"
