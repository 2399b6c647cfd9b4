import pytest
from django.test import Client

from reports import issuing, verification
from stations.errors import Conflict, Forbidden
from tests.reports.support import issued, page_texts, sign_through, small_record, text_of, upload
from tests.support.inspections import approved, settle, write
from tests.support.people import PASSWORD, api, pages
from trials.entry import inspections
from trials.signing import workflow


@pytest.fixture
def inspection(people):
    return approved(people, small_record())


def test_an_amendment_issues_a_new_report_that_cites_the_old_and_lists_the_changes(people, inspection):
    old, old_pdf, client = inspection.reports.get(), issued(inspection), api(people.manufacturer)
    pages(people.supervisor).post(f"/inspections/{inspection.pk}/documents/amend/", {"reason": "抄录错误<b>&"})
    write(people.technician, settle(inspection), (1, "@measures", "", "guard_overlap_mm"), "49", reason="复核")
    assert client.get(f"/api/v1/inspections/{inspection.pk}/report.pdf").content == old_pdf
    with pytest.raises(Conflict):
        issuing.approve(people.supervisor, inspection.pk, settle(inspection).revision)

    new = sign_through(people, inspection).reports.first()
    old.refresh_from_db()
    assert (old.status, new.status, new.serial, new.verdict) == ("superseded", "valid", old.serial + 1, "fail")
    changes = page_texts(issued(inspection))[3]
    assert old.number in changes and "抄录错误<b>&" in changes and "检验结论合格不合格" in changes
    assert f"{small_record()['samples'][0]['measures']['guard_overlap_mm']}mm49mm" in changes

    kept = client.get(f"/api/v1/reports/{old.pk}/report.pdf")
    assert (kept.content, kept["Report-Status"]) == (old_pdf, "superseded")
    assert "superseded" in kept["Content-Disposition"]
    page = Client(headers={"Accept-Language": "en"}).post(f"/verify/{old.token}/", {"file": upload(old_pdf)}).text
    assert new.number in page and "but it is no longer valid" in page and new.token not in page
    for address in (
        "/reports/",
        f"/reports/{old.pk}/",
        f"/reports/{new.pk}/",
        f"/inspections/{inspection.pk}/documents/",
    ):
        assert "Superseded" in pages(people.supervisor).get(address).text
    assert not list(verification.findings())


def test_a_company_that_an_amendment_names_sees_no_report_until_the_new_one_is_approved(people):
    record, client = small_record(), api(people.manufacturer)
    changes = {"manufacturer": record.pop("manufacturer")}
    inspection = approved(people, record)
    workflow.open_amendment(people.supervisor, inspection.pk, "漏填企业")
    inspections.change_setup(people.technician, inspection.pk, changes=changes, reason="漏填企业")
    assert client.get(f"/api/v1/inspections/{inspection.pk}/report.pdf").status_code == 404
    new = sign_through(people, inspection).reports.first()
    assert [row["id"] for row in client.get("/api/v1/reports/").json()["results"]] == [str(new.pk)]


def test_withdrawal_takes_a_supervisor_a_reason_and_on_the_page_a_password(people, inspection):
    report = inspection.reports.get()
    with pytest.raises(Forbidden):
        issuing.withdraw(people.technician, report.pk, "有误")
    assert api(people.supervisor).post(f"/api/v1/reports/{report.pk}/withdraw/", {"reason": " "}).status_code == 400
    page = pages(people.supervisor).post(f"/reports/{report.pk}/withdraw/", {"reason": "样机被调换", "password": "no"})
    assert "The password is wrong" in page.text and "样机被调换" in page.text
    assert inspection.reports.get().is_valid


def test_a_withdrawn_report_keeps_its_file_and_shows_its_status_everywhere(people, inspection):
    report, pdf, client = inspection.reports.get(), issued(inspection), api(people.manufacturer)
    pages(people.supervisor).post(f"/reports/{report.pk}/withdraw/", {"reason": "样机被调换", "password": PASSWORD})

    assert client.get(f"/api/v1/reports/{report.pk}/").json()["status"] == "withdrawn"
    assert client.get(f"/api/v1/inspections/{inspection.pk}/report.pdf").content == pdf
    assert client.get(f"/api/v1/reports/{report.pk}/certificate.pdf?language=en").json()["code"] == "not_in_force"
    assert "样机被调换" in pages(people.manufacturer).get(f"/reports/{report.pk}/").text
    assert "withdrawn" in people.manufacturer.notices.latest("pk").texts["en"]
    for address in ("/reports/", f"/inspections/{inspection.pk}/documents/", f"/verify/{report.token}/"):
        assert "Withdrawn" in pages(people.technician).get(address).text
    assert "样机被调换" not in Client().get(f"/verify/{report.token}/").text
    assert api(people.supervisor).post(f"/api/v1/reports/{report.pk}/withdraw/", {"reason": "再次"}).status_code == 409
    assert not list(verification.findings())


def test_a_withdrawn_report_stays_withdrawn_when_an_amendment_follows(people, inspection):
    old = issuing.withdraw(people.supervisor, inspection.reports.get().pk, "待查")
    workflow.open_amendment(people.supervisor, inspection.pk, "查清后重新签发")
    assert old.number in text_of(issued(sign_through(people, inspection), "certificate"))
    assert list(inspection.reports.values_list("status", flat=True)) == ["valid", "withdrawn"]
    assert not list(verification.findings())
