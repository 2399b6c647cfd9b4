"""Who has each job, what is late, and who is told."""

import datetime as dt
from unittest import mock

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from stations.errors import BadInput, Conflict, Forbidden
from stations.models import User
from tests.assignment.support import day, opened, told
from tests.support import inspections as make
from tests.support.people import api, pages
from trials.assignment import teams
from trials.entry import holdings, inspections
from trials.models import Authorisation, Inspection
from trials.signing import audit_replay, workflow


@pytest.fixture
def job(people):
    return make.draft(people, make.blank_record("paddy-harrow"))


def listed(user, query):
    return [row["number"] for row in api(user).get(f"/api/v1/inspections/?{query}").json()["results"]]


def queues(user):
    return {queue["title"]: queue["count"] for queue in pages(user).get("/").context["queues"] if queue["count"]}


def test_assigning_changes_nothing_that_a_result_or_a_phone_rests_on(people, job):
    teams.assign(people.supervisor, job.pk, people.colleague.pk, [people.technician.pk], day(people, 3))
    stored = Inspection.objects.get()
    assert (stored.revision, stored.changed_at, stored.has_fresh_result) == (job.revision, job.changed_at, True)
    assert make.write(people.technician, job, (0, "@site", "", "water_cm"), "5").status == "saved"
    assert workflow.why_not_sign(people.supervisor, stored) is None
    assert audit_replay.inspection_findings(Inspection.objects.get()) == []
    Inspection.objects.update(due_on=day(people, 30))
    assert "due_on was changed" in audit_replay.inspection_findings(Inspection.objects.get())[0]


def test_each_person_is_told_once_of_what_concerns_them(people, job):
    one, other, due = people.technician, people.colleague, day(people, 3)
    for _click in range(2):
        teams.assign(people.admin, job.pk, one.pk, [other.pk, one.pk])
    teams.assign(people.admin, job.pk, one.pk, [other.pk], due)
    teams.assign(people.admin, job.pk, other.pk, [], due)
    workflow.void(people.supervisor, job.pk, "Cancelled.")
    redated, voided = f"{job} is now due on {due}.", f"supervisor voided {job}."
    off = f"admin took you off {job}. What you have entered stays in it."
    leads = f"admin made you the lead of {job}"
    assert told(one) == [f"{leads}.", redated, off, voided]
    assert told(other) == [f"admin put you on the team of {job}.", redated, f"{leads}, which is due on {due}.", voided]


def test_only_a_director_assigns_and_only_the_stations_technicians(people, job):
    with pytest.raises(Forbidden):
        teams.assign(people.technician, job.pk, people.technician.pk)
    wrong = [{"lead": person.pk} for person in (people.outsider, people.supervisor, people.manufacturer)]
    wrong += [{"lead": people.technician.pk, "team": [people.outsider.pk]}, {"team": [people.colleague.pk]}]
    for plan in [*wrong, {"lead": 0}, {"due_on": dt.date(2062, 1, 1)}]:
        with pytest.raises(BadInput):
            teams.assign(people.admin, job.pk, **plan)


def test_the_second_of_two_directors_sees_the_firsts_choice_before_overruling_it(people, job):
    client, address = pages(people.admin), reverse("inspection-assign", args=[job.pk])
    teams.assign(people.supervisor, job.pk, people.colleague.pk)
    answer = client.post(address, {"lead": people.technician.pk, "base": 0})
    assert "Now stored: colleague" in answer.text
    client.post(address, {"lead": people.technician.pk, "base": answer.context["form"]["base"].value()})
    assert Inspection.objects.get().lead == people.technician


def test_an_issued_report_fixes_the_due_date_and_ends_lateness(people):
    inspection, due = make.submitted(people, make.record_of("paddy-harrow", "factory")), day(people, -2)
    teams.assign(people.supervisor, inspection.pk, people.technician.pk, [], due)
    assert listed(people.admin, "due=late") == [inspection.number]
    workflow.approve(people.supervisor, inspection.pk, inspection.revision, make.acceptances(inspection))
    with pytest.raises(Conflict):
        teams.assign(people.admin, inspection.pk, people.colleague.pk, [], due)
    workflow.open_amendment(people.supervisor, inspection.pk, "A slip.")
    assert teams.assign(people.admin, inspection.pk, people.colleague.pk, [], due).lead == people.colleague
    with pytest.raises(BadInput):
        teams.assign(people.admin, inspection.pk, people.colleague.pk, [], day(people, 5))
    assert listed(people.admin, "due=late") == []


def test_a_job_is_late_from_the_stations_midnight(people, job):
    due = day(people, 0)
    teams.assign(people.admin, job.pk, due_on=due)
    midnight = dt.datetime.combine(due + dt.timedelta(days=1), dt.time(), people.station.zone).astimezone(dt.UTC)
    for moment, late in ((midnight - dt.timedelta(minutes=1), []), (midnight, [job.number])):
        with mock.patch("django.utils.timezone.now", return_value=moment):
            assert listed(people.admin, "due=late") == late


def test_a_lead_who_is_unauthorised_or_gone_is_pointed_out(people, job):
    client, address = api(people.admin), f"/api/v1/inspections/{job.pk}/assignment/"
    plan = {"lead": people.technician.pk, "team": [people.colleague.pk]}
    assert client.put(address, plan, format="json").json()["warnings"] == []
    today = day(people, 0)
    Authorisation.objects.create(
        person=people.technician,
        standard="paddy-harrow",
        duty="test",
        first_day=today,
        granted_by=people.admin,
        granted_on=today,
    )
    assert [text.split()[0] for text in client.get(address).json()["warnings"]] == ["colleague"]
    assert "Without a lead" not in queues(people.admin)
    User.objects.filter(pk=people.technician.pk).update(is_technician=False, is_supervisor=True)
    assert "no longer a technician" in client.get(address).json()["warnings"][0]
    assert queues(people.admin)["Without a lead"] == 1
    assert listed(people.admin, f"assigned={people.technician.pk}") == [job.number]


def test_lists_say_who_has_what_and_the_maker_learns_none_of_it(people, job):
    unowned = opened(people)
    teams.assign(people.admin, job.pk, people.technician.pk, [people.colleague.pk], day(people, -2))
    assert listed(people.colleague, "assigned=me") == listed(people.admin, "due=soon") == [job.number]
    assert listed(people.admin, "assigned=nobody") == [unowned.number]
    assert queues(people.supervisor) == {"Late": 1, "Without a lead": 1}
    assert ["Mine" in pages(user).get("/inspections/").text for user in (people.admin, people.colleague)] == [
        False,
        True,
    ]
    assert queues(people.colleague) == {"Assigned to you": 1, "Others in progress": 1}
    assert "2 days late" in pages(people.admin).get("/inspections/").text
    export = reverse("api:inspections-export") + "?format=csv"
    assert f"technician,colleague,{day(people, -2)},2" in api(people.admin).get(export).text
    maker = api(people.manufacturer)
    assert [row["assignment"] for row in maker.get("/api/v1/inspections/?due=late").json()["results"]] == [None, None]
    for page in (maker.get(export), pages(people.manufacturer).get(reverse("portal-inspections"))):
        assert "colleague" not in page.text


def test_a_supervisors_home_lists_each_draft_once(people, job):
    Inspection.objects.update(due_on=day(people, -1))
    opened(people)
    opened(people, {"model": "X"}, lead=people.technician.pk)
    assert queues(people.supervisor) == {"Late": 1, "Without a lead": 1, "Others in progress": 1}


def test_the_export_says_by_how_many_days_a_report_was_late(people):
    make.approved(people, make.record_of(kind="factory"))
    for offset, days_late in ((-3, "3"), (0, "")):
        Inspection.objects.update(due_on=day(people, offset))
        export = api(people.admin).get(reverse("api:inspections-export") + "?format=csv").text
        assert export.splitlines()[1].endswith(f",{day(people, offset)},{days_late}")


def test_a_station_that_assigns_nothing_sees_none_of_it(people, job):
    for user in (people.supervisor, people.technician):
        for path in ("/", "/inspections/", reverse("inspections-export") + "?format=csv"):
            text = pages(user).get(path).text
            assert not [word for word in ("Lead", "lead", "Late", "Due", "Assigned") if word in text]


def test_more_assigned_rows_take_no_more_queries(people):
    people.admin.is_technician = True
    people.admin.save()
    client, record = pages(people.admin), make.blank_record("paddy-harrow", "factory")
    paths = ["/", "/inspections/?assigned=me", "/api/v1/inspections/", reverse("inspections-export") + "?format=csv"]

    def counts_after_adding(count):
        for _number in range(count):
            made = inspections.create(people.technician, record)
            teams.assign(people.admin, made.pk, people.technician.pk, [people.admin.pk], day(people, -1))
        found = []
        for path in paths:
            client.get(path)
            with CaptureQueriesContext(connection) as captured:
                assert client.get(path).status_code == 200
            found.append(len(captured))
        return found

    assert counts_after_adding(2) == counts_after_adding(10)


def test_a_phone_is_to_hold_what_its_owner_was_given_however_old(people, job):
    Inspection.objects.update(changed_at=timezone.now() - 2 * holdings.RECENT)
    teams.assign(people.admin, job.pk, people.technician.pk, [people.colleague.pk])
    assert holdings.open_for(people.colleague) == [job]
    teams.assign(people.admin, job.pk, people.technician.pk)
    assert holdings.open_for(people.colleague) == []
