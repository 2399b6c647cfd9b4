"""Each way of taking trust or access away outlives a restore, and a second one."""

import datetime as dt
import json
import uuid

import pyotp
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.utils import timezone

from reports import accreditation, issuing, keys, letterheads, numbering
from reports.models import Accreditation, Letterhead
from reports.restores.models import LostReport
from standards import publishing
from standards.editions import current_edition
from standards.engine.pack.loading import builtin_sources
from stations.identity import accounts, installation, passwords, two_step
from stations.identity import people as staff
from stations.models import ApiToken, AuditEntry, User
from tests.authority.support import STANDARD, approve, grant
from tests.dossier.support import downloaded, verified
from tests.entry.samples import photo
from tests.identity.steps import NEW_PASSWORD, is_signed_in
from tests.releases import stored
from tests.reports.support import issued, sign_through, small_record, upload
from tests.restores.support import Noted, assert_audit_is_clean, lost_in_a_restore, settle, told, undone
from tests.support import inspections as make
from tests.support.instruments import add_instrument
from tests.support.people import PASSWORD, api, pages
from trials import trail
from trials.authority import register
from trials.authority.roster import Roster
from trials.clients import portal
from trials.entry import inspections
from trials.equipment import instrument_register
from trials.models import Duty
from trials.samples import returns
from trials.signing import workflow


def test_old_ways_of_signing_in_stay_shut(people):
    leaver, stayer, signed_out = api(people.colleague), pages(people.supervisor), pages(people.supervisor)
    link = staff.issue_link(people.admin, people.technician.pk)
    token, _secret = ApiToken.issue(people.supervisor, "old laptop")
    with lost_in_a_restore(people):
        staff.deactivate(people.admin, people.colleague.pk)
        passwords.redeem(passwords._signer().sign(link.pk.hex), NEW_PASSWORD)
        staff.change(people.admin, people.second_supervisor.pk, roles=["technician"])
        staff.change(people.admin, people.manufacturer.pk, name="renamed")
        accounts.revoke_token(people.admin, token.pk)
        two_step.confirm(people.manufacturer, two_step.begin(people.manufacturer, PASSWORD).now())
        Client(headers={"Cookie": f"sessionid={signed_out.session.session_key}"}).post("/logout/")
        newcomer = staff.invite(people.admin, roles=["technician"], username="newcomer", name="新人").user_id

    assert leaver.get("/api/v1/inspections/").status_code == 401
    assert not people.colleague.is_active
    assert people.technician.check_password(NEW_PASSWORD)
    assert not people.technician.password_links.exists()
    assert people.second_supervisor.roles == ["technician"]
    assert not accounts.live_tokens(people.supervisor).exists()
    assert (people.manufacturer.has_two_step, people.manufacturer.name) == (True, "manufacturer")
    assert (is_signed_in(stayer), is_signed_in(signed_out)) == (True, False)
    assert "新人 (newcomer)" in told(people, "lost")
    assert staff.invite(people.admin, roles=["technician"], username="next", name="next").user_id > newcomer
    entry = accounts.history(people.colleague).get(action="account deactivated")
    assert entry.actor is None
    assert "Carried over at a restore (admin 20" in entry.reason


def test_a_spent_recovery_code_and_a_lost_phone_stay_useless(people):
    owners = (people.technician, people.colleague)
    codes = [two_step.confirm(user, pyotp.TOTP(two_step.begin(user, PASSWORD).secret).now()) for user in owners]
    with lost_in_a_restore(people):
        two_step.verify(people.technician, codes[0][0])
        staff.remove_two_step(people.admin, people.colleague.pk)
    assert len(people.technician.authenticator.recovery_digests) == len(codes[0]) - 1
    assert not people.colleague.has_two_step


def test_the_successor_of_the_last_admin_comes_along(people):
    with lost_in_a_restore(people):
        link = staff.invite(people.operator, roles=["admin", "operator"], username="heir", name="heir")
        heir = passwords.redeem(passwords._signer().sign(link.pk.hex), NEW_PASSWORD)
        for leaver in (people.admin, people.operator):
            staff.deactivate(heir, leaver.pk)
    [admin] = User.objects.filter(station=people.station, is_admin=True, is_active=True)
    assert (admin.username, admin.is_operator, admin.check_password(NEW_PASSWORD)) == ("heir", True, True)


def test_a_newer_backup_takes_nothing_from_the_older_data_in_place(people):
    staff.deactivate(people.admin, people.colleague.pk)
    stale = Noted()
    staff.reactivate(people.admin, people.colleague.pk)
    passwords.change(people.technician, PASSWORD, NEW_PASSWORD)
    staff.change(people.admin, people.supervisor.pk, roles=["supervisor", "admin"])
    restore = settle(people, stale)
    assert (restore.carried, restore.lost, restore.is_open) == ([], [], True)
    assert people.colleague.is_active and people.supervisor.is_admin and people.technician.check_password(NEW_PASSWORD)


def test_what_verdicts_and_signatures_rest_on_stays_ended(people):
    held = grant(people, people.supervisor, Duty.APPROVE)
    instrument, source = add_instrument(people), builtin_sources()[STANDARD]
    first = publishing.upload(people.admin, source + "# first\n")
    publishing.publish(people.supervisor, first.pk, "ours")
    letterheads.change(people.admin, {"accreditation_number": "2026-1"})
    old_key, yesterday = keys.generate(people.admin), people.station.today() - dt.timedelta(days=1)
    with lost_in_a_restore(people):
        register.revoke(people.admin, [held.pk], "moved away")
        grant(people, people.technician, Duty.TEST)
        instrument_register.retire(people.admin, instrument.pk, yesterday, "bent")
        instrument_register.cancel_certificate(people.admin, instrument.calibrations.get().pk, "forged")
        second = publishing.upload(people.admin, source + "# second\n")
        publishing.publish(people.supervisor, second.pk, "stricter")
        letterheads.change(people.admin, {"accreditation_number": ""})
        accreditation.change(people.admin, {"expires_on": yesterday, "editions": [second.pk]})
        installation.change_settings(people.admin, signatures=3)
        new_key = keys.generate(people.admin)

    roster = Roster(people.station)
    assert not roster.authorises(people.supervisor, Duty.APPROVE, STANDARD)
    assert roster.holders(Duty.TEST, STANDARD) == [people.technician]
    instrument.refresh_from_db()
    assert (instrument.retired_on, instrument.calibrations.get().cancelled_reason) == (yesterday, "forged")
    in_use, scope = current_edition(people.station.pk, STANDARD), Accreditation.of(people.station.pk)
    assert (in_use.digest, scope.editions, scope.expires_on) == (second.digest, [in_use.pk], yesterday)
    assert (Letterhead.of(people.station.pk).accreditation_number, people.station.signatures) == ("", 3)
    assert keys.current(people.station.pk).fingerprint == new_key.fingerprint != old_key.fingerprint


def test_stopped_work_stays_stopped_and_a_wrong_company_stays_out(people):
    returned = make.submitted(people, small_record())
    voided, misnamed = (make.draft(people, make.blank_record(kind="factory")) for _ in range(2))
    with lost_in_a_restore(people):
        workflow.send_back(people.supervisor, returned.pk, "看错了表")
        workflow.void(people.supervisor, voided.pk, "样机损坏")
        inspections.change_setup(people.technician, misnamed.pk, {"manufacturer": "另一农机有限公司"})
        asked = portal.ask(people.manufacturer, {"standard": STANDARD, "model": "1GKN-200"})
        gone = make.draft(people, small_record())
        readings = gone.readings.count()

    assert [make.settle(one).state for one in (returned, voided)] == ["draft", "void"]
    assert "看错了表" in pages(people.technician).get(f"/inspections/{returned.pk}/result/").text
    path = f"/api/v1/inspections/{misnamed.pk}/"
    assert [api(who).get(path).status_code for who in (people.manufacturer, people.other_manufacturer)] == [404, 200]
    assert f"Inspection {gone}, whole. Readings: {readings}." in told(people, "lost")
    assert make.draft(people, make.blank_record(kind="factory")).sequence == gone.sequence + 1
    following = portal.ask(people.manufacturer, {"standard": STANDARD, "model": "another"})
    assert following.pk > asked.pk
    assert following.sequence == asked.sequence + 1
    assert "Inspection requested × 1" in pages(people.admin).get("/admin/restores/").text


def test_those_who_sign_are_told_what_an_inspection_lost_while_it_matters(people):
    inspection, untouched = (make.draft(people, small_record()) for _ in range(2))
    finished, states = make.approved(people, small_record()), []
    with undone(states):
        make.write(people.technician, inspection, (1, "depth", "1/1/1", "cm"), "12.34")
        body = {"id": uuid.uuid4(), "file": SimpleUploadedFile("plate.jpg", photo())}
        assert pages(people.technician).post(f"/api/v1/inspections/{inspection.pk}/attachments/", body).json()
        returns.record(people.technician, finished.pk, people.station.today(), "厂方")
    settle(people, states[0])
    assert f"Photos and files of {inspection}: 1." in told(people, "lost")
    assert f"samples of {finished} went back" in told(people, "lost")

    def is_told(one, tab=""):
        text = pages(people.supervisor).get(f"/inspections/{one.pk}/{tab}").text
        return "lost the changes" in text and "Readings: 1. Photos and files: 1." in text

    assert is_told(inspection) and is_told(inspection, "result/")
    assert not is_told(untouched) and not is_told(finished)
    assert not is_told(sign_through(people, make.settle(inspection)))


def test_a_lost_report_answers_truly_until_it_is_superseded_or_withdrawn(people, client, tmp_path):
    amended, waiting = make.approved(people, small_record()), make.submitted(people, small_record())
    first = amended.reports.get()
    with lost_in_a_restore(people):
        english = issued(amended, language="en")
        workflow.open_amendment(people.supervisor, amended.pk, "更正")
        second = sign_through(people, amended).reports.first()
        third, pdf = approve(people.supervisor, waiting).reports.get(), issued(waiting)
        facts = client.get(f"/api/v1/verify/{third.token}/").json()
        numbering.pass_over(people.station.pk, people.admin, first.year + 1, 8, "next year's")

    def standing(report):
        found = client.get(f"/api/v1/verify/{report.token}/").json()
        return found["status"], found["replaced_by"]

    assert standing(first) == ("superseded", second.number)
    assert client.get(f"/api/v1/verify/{third.token}/").json() == facts | {"records_lost": True}
    for report, content, is_same in ((third, pdf, True), (first, english, True), (third, english, False)):
        assert client.post(f"/api/v1/verify/{report.token}/", {"file": upload(content)}).json()["identical"] == is_same
    assert "lost the records" in client.get(f"/verify/{third.token}/", headers={"Accept-Language": "en"}).text
    assert numbering.next_serial(people.station.pk, first.year + 1) == 8
    outcome = verified(downloaded(people.supervisor, amended), tmp_path)
    assert (outcome.status, "Superseded" in outcome.said) == (0, True), outcome.said

    supervisor = pages(people.supervisor)
    assert "Report superseded" in supervisor.get("/inspections/").text
    assert f"Report {third.number} (Pass) was issued" in supervisor.get(f"/inspections/{waiting.pk}/result/").text
    again = approve(people.supervisor, make.settle(waiting)).reports.get()
    assert (again.serial, standing(third)) == (4, ("superseded", again.number))
    supervisor.post(f"/reports/lost/{second.pk}/withdraw/", {"reason": "记录已丢失", "password": PASSWORD})
    assert standing(second) == ("withdrawn", None)
    assert_audit_is_clean()


def test_data_of_release_1_in_place_is_read_and_a_withdrawn_verdict_is_not_offered_for_approval_again(people):
    waiting, states = make.submitted(people, small_record()), []
    with undone(states):
        report = issuing.approve(
            people.supervisor, waiting.pk, waiting.revision, make.acceptances(waiting)
        ).reports.get()
        issuing.withdraw(people.supervisor, report.pk, "样机有误")
        staff.deactivate(people.admin, people.colleague.pk)
    with stored.opened_backup(stored.RELEASE_1) as backup:
        columns = json.loads(backup.read("manifest.json"))["columns"]
    states[0].tables = {
        model: [{name: row[name] for name in columns[model._meta.db_table]} for row in rows]
        for model, rows in states[0].tables.items()
        if model._meta.db_table in columns
    }
    assert not settle(people, states[0]).is_open
    assert (LostReport.objects.get().status, people.colleague.is_active) == ("withdrawn", False)
    assert make.settle(waiting).state == "draft"
    assert "样机有误" in trail.last_entry(waiting, "returned").reason


def test_going_back_to_the_work_that_a_restore_set_aside_keeps_what_happened_meanwhile(people):
    taken_at, states = timezone.now(), []
    report = make.approved(people, small_record()).reports.get()
    older = make.submitted(people, small_record())
    with undone(states):
        numbering.move_up(people.admin, 5)
    with undone(states):
        settle(people, states[0], taken_at)
        issuing.withdraw(people.supervisor, report.pk, "有误")
        meanwhile = approve(people.supervisor, older).reports.get()
    passwords.change(people.technician, PASSWORD, NEW_PASSWORD)

    assert not settle(people, states[1], taken_at).is_open
    report.refresh_from_db()
    assert (report.status, report.withdrawal_reason) == ("withdrawn", "有误")
    assert (LostReport.objects.get().number, numbering.next_of(people.station).serial) == (meanwhile.number, 6)
    assert people.technician.check_password(NEW_PASSWORD)
    assert_audit_is_clean()


@pytest.mark.parametrize("fault", ["another installation", "nonsense"])
def test_data_that_cannot_be_trusted_leads_to_the_checklist(people, fault):
    states = []
    with undone(states):
        numbering.move_up(people.admin, 500)
        User.objects.filter(pk=people.colleague.pk).update(is_active=False)
        if fault == "nonsense":
            AuditEntry.objects.filter(action=numbering.MOVED).update(payload="{}")
        else:
            User.objects.update(password="another")
    restore = settle(people, states[0])
    assert (restore.is_open, numbering.next_of(people.station).serial) == (True, 1)
    assert people.colleague.is_active == (fault == "another installation")
