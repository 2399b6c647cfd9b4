import datetime as dt
from unittest import mock

import pytest

from reports import reminders
from stations.errors import Conflict, Forbidden
from stations.identity import people as staff
from stations.models import AuditEntry
from tests.authority.support import STANDARD, approve, day, grant, headed, notices_of, shown
from tests.reports.support import small_record
from tests.support.inspections import acceptances, approved, draft, settle, submitted, write
from tests.support.people import api, make_user, pages
from tests.support.refusals import problems
from trials.authority import register, signers, testers
from trials.clients import portal
from trials.judging import results
from trials.models import Authorisation, State
from trials.signing import audit_replay, workflow

PAGE, API = "/admin/authorisations/", "/api/v1/authorisations/"


def waits_for(person, inspection):
    return f"/inspections/{inspection.pk}/result/" in shown(pages(person), "/")


def test_only_a_signatory_in_force_for_the_standard_approves_and_is_called(people):
    other, signatory = people.supervisor, people.second_supervisor
    grant(people, signatory, "approve", last=0)
    grant(people, other, "approve", standard="paddy-harrow")
    grant(people, other, "approve", first=-9, last=-1)
    grant(people, other, "approve", first=1)
    grant(people, other, "review")
    inspection = submitted(people, small_record())
    address = f"/api/v1/inspections/{inspection.pk}/"

    refused = api(other).post(f"{address}approve/", {"revision": inspection.revision}, format="json")
    assert (refused.status_code, refused.json()["code"]) == (403, "not_authorised")
    assert "It can be approved by second_supervisor." in shown(pages(other), f"/inspections/{inspection.pk}/result/")
    assert api(other).get(f"{address}issuance/").json()["signers"] == ["second_supervisor"]
    assert waits_for(signatory, inspection) and not waits_for(other, inspection)
    assert "waits for approval" in notices_of(signatory)[0] and "waits" not in str(notices_of(other))

    # Half past midnight at the station is still the day before in UTC.
    tomorrow = dt.datetime.combine(day(people, 1), dt.time(0, 30), people.station.zone).astimezone(dt.UTC)
    with mock.patch("django.utils.timezone.now", return_value=tomorrow):
        with pytest.raises(Forbidden, match="approved by supervisor"):
            approve(signatory, inspection)
        assert approve(other, inspection).state == State.APPROVED


def test_each_duty_is_enforced_by_itself_and_the_only_signatory_is_warned_off_reviewing(people):
    people.station.signatures = 3
    people.station.save()
    grant(people, people.supervisor, "approve")
    inspection = submitted(people, small_record())
    result = f"/inspections/{inspection.pk}/result/"
    assert "could give the next" in shown(pages(people.supervisor), result)
    assert "could give the next" not in shown(pages(people.second_supervisor), result)

    grant(people, people.second_supervisor, "review")
    with pytest.raises(Forbidden, match="reviewed by second_supervisor"):
        workflow.review(people.supervisor, inspection.pk, inspection.revision, acceptances(inspection))
    workflow.review(people.second_supervisor, inspection.pk, inspection.revision, acceptances(inspection))
    assert approve(people.supervisor, inspection).state == State.APPROVED


def test_the_end_of_the_last_authorisation_is_announced_and_opens_nothing(people):
    held = grant(people, people.supervisor, "approve", last=10)
    for _again in range(2):
        reminders.remind_admins()
    assert notices_of(people.admin) == [
        f"After {day(people, 10)} nobody will be authorised to approve for: Rotary tiller."
    ]

    register.revoke(people.admin, [held.pk], "调离")
    inspection = submitted(people, small_record())
    with pytest.raises(Forbidden, match="Nobody at the station"):
        approve(people.supervisor, inspection)
    assert "Nobody can sign" in notices_of(people.admin)[0]
    assert "Nobody is authorised to approve for" in shown(pages(people.admin), "/")

    register.revoke(people.admin, [held.pk], "误录", is_mistake=True)
    assert list(reminders.of(people.station)) == []
    assert approve(people.second_supervisor, inspection).state == State.APPROVED


def test_an_unauthorised_testers_readings_are_kept_but_the_signer_is_told(people):
    def flagged():
        return [one["subject"] for one in testers.stored_in(results.fresh(settle(inspection)))]

    inspection = draft(people, headed(measured_by="admin", date=str(day(people, -30))))
    grant(people, people.colleague, "test")
    # What the admin measured is older than any authorisation.
    assert flagged() == [f"person-{people.technician.pk}"]
    assert write(people.technician, inspection, (1, "@about", "@checks", "remark"), "复测").status == "saved"
    with pytest.raises(Forbidden, match="submitted by colleague"):
        workflow.submit(people.technician, inspection.pk, settle(inspection).revision)
    assert "without an authorisation to test" in shown(pages(people.technician), f"/inspections/{inspection.pk}/")
    assert "Check and submit" not in shown(pages(people.technician), f"/inspections/{inspection.pk}/")
    assert "Check and submit" in shown(pages(people.colleague), f"/inspections/{inspection.pk}/")

    held = grant(people, people.technician, "test", first=-60)
    assert flagged() == [f"person-{people.admin.pk}"]
    grant(people, people.admin, "test", first=-30, last=-30)
    assert flagged() == []
    revision = inspection.revision
    register.revoke(people.admin, [held.pk], "调离")
    assert flagged() == [] and inspection.revision == revision

    workflow.submit(people.colleague, inspection.pk, revision)
    register.revoke(people.admin, [held.pk], "误录", is_mistake=True)
    assert "Found since it was submitted" in shown(pages(people.supervisor), f"/inspections/{inspection.pk}/result/")
    with pytest.raises(Conflict, match="Return it"):
        approve(people.supervisor, inspection)
    workflow.send_back(people.supervisor, inspection.pk, "授权有误")
    assert flagged() == [f"person-{people.technician.pk}"]
    workflow.submit(people.colleague, inspection.pk, inspection.revision)
    assert approve(people.supervisor, inspection).state == State.APPROVED
    assert audit_replay.inspection_findings(settle(inspection)) == []


def test_whoever_a_sheet_names_by_a_present_or_an_earlier_name_cannot_sign(people):
    for person, name in ((people.supervisor, "李四"), (people.supervisor, "李思"), (people.second_supervisor, "张三")):
        staff.change(people.admin, person.pk, name=name)
    inspection = submitted(people, headed(measured_by="张三丰", recorded_by="王五、李　四"))

    with pytest.raises(Forbidden, match=r"A sheet names you .*Written down by.*approved by 张三"):
        approve(people.supervisor, inspection)
    assert not waits_for(people.supervisor, inspection) and "waits" not in str(notices_of(people.supervisor))
    assert approve(people.second_supervisor, inspection).state == State.APPROVED


def test_a_submission_older_than_the_rule_on_names_stays_approvable(people):
    record = headed(measured_by="supervisor", recorded_by="second_supervisor")
    with mock.patch.object(signers, "admit_submission", return_value={}):
        older = submitted(people, record)
    newer = submitted(people, record)
    with pytest.raises(Forbidden, match=r"A sheet names you .*Nobody at the station"):
        approve(people.supervisor, newer)
    assert f"Nobody can sign {newer}" in shown(pages(people.admin), "/")

    third = make_user(people.station, "third", is_supervisor=True)
    assert signers.of(older).able == [third]
    staff.deactivate(people.admin, third.pk)
    assert "You may sign only because" in shown(pages(people.supervisor), f"/inspections/{older.pk}/result/")
    assert approve(people.supervisor, older).state == State.APPROVED


def test_a_reports_approver_does_not_answer_an_objection_to_it(people):
    inspection = approved(people, small_record())
    objection = portal.raise_objection(people.manufacturer, inspection.pk, "不同意")
    workflow.open_amendment(people.second_supervisor, inspection.pk, "复核")
    with pytest.raises(Forbidden, match="You approved the report"):
        portal.answer_objection(people.supervisor, objection.pk, False, "维持")
    assert "objection" not in str(notices_of(people.supervisor))
    assert "Objections to be answered" not in shown(pages(people.supervisor), "/")
    assert portal.answer_objection(people.second_supervisor, objection.pk, False, "维持").state == "rejected"

    staff.change(people.admin, people.supervisor.pk, roles=["supervisor", "admin"])
    people.station.people.filter(username__in=("second_supervisor", "admin", "operator")).update(is_active=False)
    portal.raise_objection(people.manufacturer, inspection.pk, "仍不同意")
    assert "Nobody can answer" in notices_of(people.supervisor)[0]
    assert "Nobody can answer" in shown(pages(people.supervisor), "/")


def test_one_form_authorises_many_and_the_file_keeps_their_history(people):
    browser, client = pages(people.admin), api(people.admin)
    assert "No authorised signatories are set" in shown(browser, PAGE)
    ticked = [f"{people.technician.pk}:test", f"{people.supervisor.pk}:test", f"{people.supervisor.pk}:approve"]
    form = {"people": ticked, "standards": [STANDARD, "paddy-harrow"], "first_day": day(people, 0), "grounds": "3号文"}
    for _double_click in range(2):
        assert browser.post(PAGE, form).status_code == 302
    assert Authorisation.objects.count() == 6 and AuditEntry.objects.filter(action="authorisation granted").count() == 3
    assert "In force" in shown(pages(people.technician), "/account/")

    file, own = f"{PAGE}people/{people.technician.pk}/", people.technician.authorisations.first()
    assert browser.post(file, {"authorisations": [own.pk], "reason": "调离"}).status_code == 302
    assert all(words in shown(browser, file) for words in ("Revoked by admin", "调离", "3号文"))
    history = shown(browser, f"/people/{people.technician.pk}/")
    assert "Authorisation revoked" in history and "Rotary tiller" in history
    listed = client.get(API, {"person": people.technician.pk}).json()["results"]
    assert [one["standing"] for one in listed] == ["revoked", "valid"]

    sound = {"people": [people.second_supervisor.pk], "duties": ["approve"], "standards": [STANDARD]}
    for place, wrong in [
        *(("people", [person.pk]) for person in (people.technician, people.outsider, people.manufacturer)),
        ("standards", ["plough"]),
        ("last_day", str(day(people, -1))),
        ("first_day", "0026-01-01"),
    ]:
        assert list(problems(client.post(API, sound | {place: wrong}, format="json"))) == [place]
    made = client.post(API, sound, format="json").json()["authorisations"]
    revocation = {"authorisations": [one["id"] for one in made], "reason": "调离"}
    assert "authorisations" in problems(api(people.outsider).post(f"{API}revoke/", revocation, format="json"))
    assert api(people.outsider).get(API).json()["results"] == []
    assert client.post(f"{API}revoke/", revocation, format="json").json()["authorisations"][0]["standing"] == "revoked"
