"""The register changes while an inspection waits for a signature."""

import datetime as dt
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection

from reports import issuing
from reports.models import ENGLISH, Report
from reports.snapshots import Snapshot
from standards.engine.text import Text
from stations.errors import Conflict, Refused
from tests.dossier.support import verified
from tests.equipment.support import WRENCH, add_wrench, torqued
from tests.reports.support import issued, squeezed, text_of
from tests.support.inspections import acceptances, settle, submitted
from tests.support.instruments import CERTIFICATE
from tests.support.people import PASSWORD, api, pages
from trials import dependents
from trials.equipment import instrument_fitness, waiting
from trials.equipment import instrument_register as register
from trials.judging import results
from trials.models import Result, State
from trials.signing import workflow
from trials.signing.audit_replay import inspection_findings


def cancel(people, wrench):
    return register.cancel_certificate(people.admin, wrench.calibrations.last().pk, "证书有误")


def of_the_wrench(inspection):
    return [one["code"] for one in results.fresh(settle(inspection))["deviations"] if one["subject"] == "NJ-01"]


def told(inspection):
    warnings = results.fresh(settle(inspection))["warnings"]
    return " ".join(one["message"]["en"] for one in warnings if one["code"] == waiting.WARNING)


def alarms(user):
    return user.notices.filter(texts__icontains="new deviation").count()


def approve(people, inspection):
    return issuing.approve(people.supervisor, inspection.pk, settle(inspection).revision, acceptances(inspection))


def reviewed(people):
    people.station.signatures = 3
    people.station.save()
    inspection = submitted(people, torqued())
    return workflow.review(people.second_supervisor, inspection.pk, inspection.revision, acceptances(inspection))


def test_a_cancelled_calibration_reaches_the_signer_the_report_and_the_dossier(people, tmp_path):
    wrench, inspection = add_wrench(people), submitted(people, torqued())
    seen, accepted = inspection.revision, acceptances(inspection)
    cancel(people, wrench)
    for revision, code in ((seen, "stale_revision"), (seen + 1, "deviations")):
        with pytest.raises(Refused) as refusal:
            issuing.approve(people.supervisor, inspection.pk, revision, accepted)
        assert refusal.value.code == code
    assert (alarms(people.supervisor), alarms(people.outsider), alarms(people.manufacturer)) == (1, 0, 0)
    page = pages(people.supervisor).get(f"/inspections/{inspection.pk}/result/").text
    assert "Certificate C-1 of NJ-01 深度尺 was cancelled." in page
    assert 'name="deviations.instrument_uncalibrated.NJ-01"' in page

    assert approve(people, inspection).submitted_by == people.technician
    [frozen] = Snapshot.of(inspection.reports.get()).result["instruments"]
    assert (frozen["calibrated"], frozen["certificates"]) == (False, [])
    text = text_of(issued(inspection, language=ENGLISH))
    assert squeezed("▲ Grave deviation NJ-01 深度尺 was out of calibration") in text
    assert squeezed("after submission, from a change in the register") in text
    assert inspection_findings(settle(inspection)) == []
    outcome = verified(
        api(people.supervisor).get(f"/api/v1/inspections/{inspection.pk}/dossier.zip").getvalue(), tmp_path
    )
    assert outcome.status == 0, outcome.said


def test_each_change_that_bears_on_it_is_told_and_no_other(people):
    wrench, other, inspection = add_wrench(people), add_wrench(people, "NJ-02"), submitted(people, torqued())
    seen, admin = inspection.revision, people.admin
    cancel(people, other)
    later = CERTIFICATE | {"number": "C-2", "calibrated_on": "2025-12-01", "valid_until": "2026-11-30"}
    register.cancel_certificate(admin, register.add_certificate(admin, wrench.pk, later).pk, "录错")
    register.retire(admin, wrench.pk, dt.date(2025, 5, 18), "此后损坏")
    register.change_instrument(admin, wrench.pk, {"name": "扭矩扳手"})
    assert (settle(inspection).revision, told(inspection)) == (seen, "")
    assert results.fresh(inspection)["instruments"][0]["name"] == "扭矩扳手"

    register.change_instrument(admin, wrench.pk, {"scales": [WRENCH | {"high": "900"}]})
    assert "were changed from" in told(inspection)
    assert (of_the_wrench(inspection), alarms(people.supervisor)) == ([], 0)
    register.change_instrument(admin, wrench.pk, {"scales": [WRENCH | {"high": "10"}]})
    assert of_the_wrench(inspection) == ["instrument_range"]
    register.change_instrument(admin, wrench.pk, {"scales": [WRENCH]})
    register.retire(admin, wrench.pk, dt.date(2025, 5, 17), "此前已损坏")
    assert of_the_wrench(inspection) == ["instrument_retired"]
    assert "with 2025-05-17 as its last day" in told(inspection)
    register.reinstate(admin, wrench.pk, "并未损坏")
    cancel(people, wrench)
    register.add_certificate(admin, wrench.pk, CERTIFICATE | {"valid_until": "2025-06-30"})
    assert of_the_wrench(inspection) == []
    assert "certificate C-1, 2025-01-01 to 2025-06-30" in told(inspection)
    assert inspection_findings(inspection) == []

    workflow.send_back(people.supervisor, inspection.pk, "请核对仪器设备")
    assert told(inspection) == ""


def test_a_review_lapses_with_a_deviation_that_the_reviewer_did_not_see(people):
    wrench, inspection = add_wrench(people), reviewed(people)
    signature = {"step": "approve", "revision": inspection.revision, "password": PASSWORD}
    cancel(people, wrench)
    assert (settle(inspection).state, inspection.reviewed_by) == (State.SUBMITTED, None)
    page = pages(people.supervisor).post(f"/inspections/{inspection.pk}/result/", signature, follow=True).text
    assert "an earlier review by second_supervisor lapsed" in page and "lacked at submission" in page
    register.add_certificate(people.admin, wrench.pk, CERTIFICATE)
    story = told(inspection)
    assert story.count("changed after submission") == 1 and "lacked at submission" not in story
    assert story.index("was cancelled") < story.index("lapsed") < story.index("now rests on")
    with pytest.raises(Conflict, match="must be reviewed"):
        approve(people, inspection)
    workflow.review(people.second_supervisor, inspection.pk, inspection.revision, acceptances(inspection))
    assert approve(people, inspection).state == State.APPROVED
    assert "changed after submission" not in pages(people.supervisor).get(f"/inspections/{inspection.pk}/").text


@pytest.mark.any_database
def test_an_issued_reports_page_tells_staff_of_a_certificate_cancelled_since(people):
    wrench = add_wrench(people)
    report = approve(people, submitted(people, torqued())).reports.get()

    def is_told(user):
        page = pages(user).get(f"/reports/{report.pk}/")
        assert page.status_code == 200
        return "have been cancelled" in page.text

    cancel(people, wrench)
    assert is_told(people.supervisor) and not is_told(people.manufacturer)
    register.add_certificate(people.admin, wrench.pk, CERTIFICATE)
    assert not is_told(people.supervisor)


def test_a_certificate_that_mends_a_deviation_raises_no_alarm_and_keeps_the_review(people):
    wrench, inspection = add_wrench(people, certificates=[]), reviewed(people)
    register.add_certificate(people.admin, wrench.pk, CERTIFICATE)
    assert (of_the_wrench(inspection), told(inspection), alarms(people.supervisor)) == ([], "", 0)
    assert (inspection.state, inspection.accepted_deviations) == (State.REVIEWED, acceptances(inspection))
    approve(people, inspection)
    assert Snapshot.of(inspection.reports.get()).result["instruments"][0]["calibrated"]


def test_what_release_1_cancelled_in_silence_is_caught_at_signing(people, monkeypatch):
    wrench, inspection = add_wrench(people), submitted(people, torqued())
    with monkeypatch.context() as release_1:
        release_1.setattr(waiting, "follow_register", lambda _inspection: None)
        cancel(people, wrench)
    with pytest.raises(Conflict, match="register of instruments has changed"):
        approve(people, inspection)
    found = api(people.supervisor).get(f"/api/v1/inspections/{inspection.pk}/result/").json()
    assert [one["code"] for one in found["deviations"] if one.get("grave")] == ["instrument_uncalibrated"]
    assert approve(people, inspection).state == State.APPROVED


def test_what_release_1_worded_otherwise_is_approved_with_the_deviations_that_it_had(people, monkeypatch):
    wrench = add_wrench(people, certificates=[])
    with monkeypatch.context() as release_1:
        wording = Text("{instrument} 未校准：{places}。", "{instrument} had no certificate: {places}.")
        release_1.setitem(instrument_fitness._OPENINGS, "instrument_uncalibrated", wording)
        inspection = submitted(people, torqued())
    had = results.fresh(inspection)
    register.retire(people.admin, wrench.pk, dt.date(2026, 1, 1), "此后损坏")
    assert results.fresh(approve(people, inspection)) == had


def test_a_result_that_was_tampered_with_gains_no_hash_of_its_own(people):
    wrench, inspection = add_wrench(people), submitted(people, torqued())
    stored = Result.objects.get(pk=inspection.pk)
    Result.objects.filter(pk=inspection.pk).update(payload=stored.payload.replace('"pass"', '"fail"', 1))
    cancel(people, wrench)
    with pytest.raises(Conflict, match="does not match its audit trail"):
        approve(people, inspection)


@pytest.mark.django_db(transaction=True)
def test_an_approval_just_behind_a_cancellation_is_refused(people, monkeypatch):
    wrench, inspection = add_wrench(people), submitted(people, torqued())
    signed = (inspection.pk, inspection.revision, acceptances(inspection))
    has_locked, overtaken, lock = threading.Event(), threading.Event(), dependents.lock_station

    def slow_lock(station_id):
        lock(station_id)
        has_locked.set()
        # Time for the approval to overtake, if it can.
        overtaken.wait(0.7)

    def attempt(work, *arguments):
        try:
            return work(*arguments)
        except Conflict as refusal:
            return refusal.code
        finally:
            overtaken.set()
            connection.close()

    monkeypatch.setattr(dependents, "lock_station", slow_lock)
    with ThreadPoolExecutor(2) as threads:
        cancelling = threads.submit(attempt, cancel, people, wrench)
        assert has_locked.wait(60)
        approving = threads.submit(attempt, issuing.approve, people.supervisor, *signed)
    assert cancelling.result().cancelled_reason
    assert (approving.result(), Report.objects.count()) == ("stale_revision", 0)
