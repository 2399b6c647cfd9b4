"""The newer data is gone."""

import pytest

from reports import keys, numbering
from reports.restores import doubts
from reports.restores.models import Restore
from stations import files
from stations.identity import people as staff
from stations.models import ApiToken, AuditEntry
from tests.authority.support import approve, notices_of
from tests.reports.support import small_record
from tests.restores.support import Noted, assert_audit_is_clean, settle, told, undone
from tests.support import inspections as make
from tests.support.people import PASSWORD, api, pages
from tests.support.refusals import problems

PAGE, CHECKLIST = "/admin/restores/", "/api/v1/restores/checklist/"


def approve_by_api(people, inspection):
    body = {"revision": inspection.revision, "deviations": make.acceptances(inspection)}
    return api(people.supervisor).post(f"/api/v1/inspections/{inspection.pk}/approve/", body)


def test_the_approver_is_told_who_must_act_and_the_admin_does_each_step_in_place(people, client):
    report, waiting = make.approved(people, small_record()).reports.get(), make.submitted(people, small_record())
    token, key = ApiToken.issue(people.technician, "old laptop")[0], keys.current(people.station.pk)
    staff.issue_link(people.admin, people.technician.pk)
    assert "Restores" not in pages(people.admin).get("/admin/status/").text
    settle(people)

    admin, supervisor, path = pages(people.admin), pages(people.supervisor), f"/inspections/{waiting.pk}/result/"
    assert "An admin (admin, operator) must first" in supervisor.get(path).text
    signature = {"step": "approve", "revision": waiting.revision, "password": PASSWORD}
    reasons = dict.fromkeys(supervisor.get(path).context["form"].fields, "接受")
    refused = supervisor.post(path, reasons | signature)
    assert "must first" in str(refused.context["form"].errors)
    assert make.settle(waiting).state == "submitted"
    assert "Open the checklist" in admin.get("/").text
    assert "cannot confirm reports" in client.get("/verify/unknown/", headers={"Accept-Language": "en"}).text

    assert "Ask the station before" in client.get(f"/verify/{report.token}/", headers={"Accept-Language": "en"}).text
    assert client.get(f"/api/v1/verify/{report.token}/").json()["unchecked_since"]

    assert "known to have been given" in admin.post(PAGE, {"step": "numbers", f"reports.{report.year}": "0"}).text
    assert "No report of this number" in admin.post(PAGE, {"step": "ended-report", "number": "X", "reason": "r"}).text
    for answer in (
        {"step": "numbers", f"reports.{report.year}": "０１３７", "inspection": "40"},
        {"step": "ended-report", "number": report.number, "successor": "NJ-later", "reason": "更正"},
        {"step": "reports"},
        {"step": "people", "people": [people.colleague.pk], "end_links": "on"},
        {"step": "tokens", "tokens": [token.pk]},
        {"step": "keys", "replace": "on"},
        {"step": "registers"},
        {"step": "phones"},
    ):
        assert Restore.objects.get(station=people.station).is_open
        assert admin.post(PAGE, answer).status_code == 302

    assert supervisor.post(path, reasons | signature).status_code == 302
    assert waiting.reports.get().serial == 138
    assert doubts.unchecked_since(waiting.reports.get()) is None
    assert make.draft(people, make.blank_record(kind="factory")).number == "JY-00041"
    assert client.get(f"/api/v1/verify/{report.token}/").json()["replaced_by"] == "NJ-later"
    for changed in (people.colleague, token):
        changed.refresh_from_db()
    assert token.revoked_at and not people.colleague.is_active and not people.technician.password_links.exists()
    assert keys.current(people.station.pk) != key
    assert AuditEntry.objects.filter(action="restore checked", actor=people.admin).count() == 7
    assert "Phones to bring online" in admin.get("/admin/audit/").text
    assert "stays deactivated" in admin.get(PAGE).text
    assert Restore.objects.get(station=people.outsider.station).is_open
    assert_audit_is_clean()


def test_a_program_goes_on_approving_but_no_number_is_given_twice_in_silence(people):
    settle(people)
    waiting, admin = make.submitted(people, small_record()), api(people.admin)
    result = api(people.supervisor).get(f"/api/v1/inspections/{waiting.pk}/result/").json()
    assert result["warnings"][-1]["code"] == "restore_unchecked"
    assert approve_by_api(people, waiting).json()["warnings"] == result["warnings"][-1:]
    report = waiting.reports.get()
    assert doubts.unchecked_since(report) is None
    assert any("given twice" in warning for warning in admin.get("/api/v1/status/").json()["warnings"])
    assert any(report.number in text for text in notices_of(people.admin))
    assert admin.get(CHECKLIST).json()["reports"] == [{"year": report.year, "serial": 0}]

    admin.post(CHECKLIST, {"step": "numbers", "reports": [{"year": report.year, "serial": 3}]})
    assert f"given again after the restore: {report.number}." in notices_of(people.supervisor)[0]
    assert numbering.next_of(people.station).serial == 4
    ended = admin.post(f"{CHECKLIST}ended-reports/", {"number": report.number, "reason": "编号重复"})
    assert "numbers" not in ended.json()["steps_left"]
    assert waiting.reports.get().status == "withdrawn"
    assert_audit_is_clean()


def test_a_pdf_that_outlived_the_database_gives_its_number_and_bars_programs_too(people):
    waiting = make.submitted(people, small_record())
    with undone([]):
        report = approve(people.supervisor, make.submitted(people, small_record())).reports.get()
        strays = [files.path_of(document.digest) for document in report.documents.all()]
    settle(people, stray_files=[*strays, files.path_of(files.store(b"%PDF-1.7 cut short"))])
    assert f"Report {report.number}. A PDF of it survives" in told(people, "lost")
    assert numbering.next_of(people.station).serial == 2
    assert approve_by_api(people, waiting).json()["code"] == "restore_unchecked"


@pytest.mark.parametrize(
    ("body", "place"),
    [
        ({"step": "numbers", "reports": [{"year": 1999, "serial": 1}]}, "reports.1999"),
        ({"step": "numbers", "inspection": 10**30}, "inspection"),
        ({"step": "people", "people": [10**30]}, "people"),
        ({"step": "phones", "tokens": [1]}, "tokens"),
    ],
)
def test_a_bad_answer_names_its_place_and_ticks_nothing(people, body, place):
    settle(people)
    assert list(problems(api(people.admin).post(CHECKLIST, body))) == [place]
    assert len(api(people.admin).get(CHECKLIST).json()["steps_left"]) == 7


def test_the_checklist_outlives_another_restore_and_ends_with_a_word_that_nothing_happened(people, client):
    settle(people)
    newer = Noted()
    Restore.objects.all().delete()
    assert not settle(people, newer).is_open
    admin = api(people.admin)
    assert admin.get(CHECKLIST).json()["is_open"]
    assert not admin.post(CHECKLIST, {"step": "nothing"}).json()["is_open"]
    assert admin.post(CHECKLIST, {"step": "nothing"}).status_code == 409
    pages(people.outsider).post(PAGE, {"step": "nothing"})
    assert "No such report" in client.get("/verify/unknown/", headers={"Accept-Language": "en"}).text
