import datetime as dt
import re
from unittest import mock

import pytest

from reports import accreditation, documents, issuing, letterheads, reminders, verification
from reports.models import CHINESE, ENGLISH, Accreditation
from reports.snapshots import Snapshot
from standards import publishing
from standards.editions import current_edition
from standards.engine.pack.loading import builtin_sources
from stations.models import AuditEntry
from tests.authority.support import STANDARD, approve, day, notices_of, shown, unnumbered_record
from tests.reports.support import images_on, issued, picture, small_record, text_of
from tests.support.inspections import acceptances, approved, submitted
from tests.support.people import PASSWORD, api, pages
from tests.support.refusals import problems

pytestmark = pytest.mark.any_database

PAGE, API, NUMBER = "/admin/reports/accreditation/", "/api/v1/accreditation/", "CMA-0001"
BOTH_CERTIFICATES = {"type_certificates": "on", "factory_certificates": "on"}


@pytest.fixture
def marked(people):
    letterheads.change(people.admin, {"accreditation_number": NUMBER}, {"accreditation_mark": picture()})
    return people


def in_use(people, standard=STANDARD):
    return current_edition(people.station.pk, standard).pk


def told(people, inspection):
    return shown(pages(people.supervisor), f"/inspections/{inspection.pk}/result/")


def bears_mark(pdf):
    assert (NUMBER in text_of(pdf)) == bool(images_on(pdf, 1))
    return NUMBER in text_of(pdf)


def test_a_station_with_no_mark_hears_nothing_of_it(people):
    inspection = submitted(people, small_record())
    assert "accreditation mark" not in told(people, inspection) + shown(pages(people.admin), "/")
    assert list(reminders.of(people.station)) == []


def test_an_existing_mark_is_kept_but_not_in_silence_under_an_unnumbered_draft(marked):
    assert "has no scope yet" in shown(pages(marked.admin), "/")
    assert pages(marked.admin).post(PAGE, BOTH_CERTIFICATES | {"expires_on": day(marked, 900)}).status_code == 302
    inspection = submitted(marked, unnumbered_record())
    assert "although it rests on a draft" in told(marked, inspection)
    report = approve(marked.supervisor, inspection).reports.get()
    assert Snapshot.of(report).letterhead["accreditation_number"] == NUMBER
    assert f"Report {report.number} bears the accreditation mark" in notices_of(marked.admin)[0]


def test_the_mark_prints_only_in_scope_and_every_copy_keeps_the_decision(marked):
    accreditation.change(marked.admin, {"editions": [in_use(marked)], "expires_on": day(marked, 0)})
    inside, outside = submitted(marked, small_record()), submitted(marked, unnumbered_record())
    assert "within the scope" in told(marked, inside) and "outside the scope" in told(marked, outside)
    for inspection in (inside, outside):
        assert bears_mark(documents.preview(marked.supervisor, inspection, CHINESE)) == (inspection == inside)
        approve(marked.supervisor, inspection)

    accreditation.change(marked.admin, {"editions": [outside.edition_id]})
    for kind, language in (("report", ENGLISH), ("certificate", CHINESE), ("certificate", ENGLISH)):
        assert bears_mark(issued(inside, kind, language)) and not bears_mark(issued(outside, kind, language))
    assert "digging-tiller" in AuditEntry.objects.filter(action="accreditation changed").last().payload


@pytest.mark.parametrize("change", [{"editions": []}, {"type_certificates": False, "factory_certificates": False}])
def test_an_approval_is_not_taken_for_other_documents_than_the_page_promised(marked, change):
    inspection, browser = submitted(marked, small_record()), pages(marked.supervisor)
    address = f"/inspections/{inspection.pk}/result/"
    reasons = {f"deviations.{one['code']}.{one['subject']}": one["reason"] for one in acceptances(inspection)}

    def sign(page):
        hidden = dict(re.findall(r'type="hidden" name="(revision|step|promise)" value="(\w*)"', page.text))
        return browser.post(address, hidden | reasons | {"password": PASSWORD})

    opened = browser.get(address)
    accreditation.change(marked.admin, change)
    refused = sign(opened)
    assert "what will be issued has changed" in refused.text and not inspection.reports.exists()
    assert sign(refused).status_code == 302 and inspection.reports.exists()


def test_the_mark_ends_with_the_stations_last_day_and_the_admin_is_warned_ahead(marked):
    accreditation.change(marked.admin, {"editions": [in_use(marked)], "expires_on": day(marked, 200)})
    inspection, last_day = submitted(marked, small_record()), day(marked, 200)
    for offset, count in ((0, 0), (100, 1), (101, 1), (180, 2), (201, 3)):
        moment = dt.datetime.combine(day(marked, offset), dt.time(0, 30), marked.station.zone).astimezone(dt.UTC)
        with mock.patch("django.utils.timezone.now", return_value=moment):
            reminders.remind_admins()
        assert sum(str(last_day) in text for text in notices_of(marked.admin)) == count
    with mock.patch("django.utils.timezone.now", return_value=moment):
        foreseen = api(marked.supervisor).get(f"/api/v1/inspections/{inspection.pk}/issuance/").json()
        letterhead = Snapshot.of(approve(marked.supervisor, inspection).reports.get()).letterhead
    assert (foreseen["bears_mark"], foreseen["mark"]) == (False, "expired")
    assert letterhead["accreditation_mark"] == letterhead["accreditation_number"] == ""


def test_a_new_edition_joins_the_scope_by_one_click_or_is_left_out(marked):
    browser, client = pages(marked.admin), api(marked.admin)
    assert browser.post(PAGE, BOTH_CERTIFICATES | {"editions": [in_use(marked)]}).status_code == 302
    edition = publishing.upload(marked.admin, builtin_sources()[STANDARD] + "# ours\n")
    assert "editions" in problems(client.patch(API, {"editions": [edition.pk]}, format="json"))
    publishing.publish(marked.supervisor, edition.pk, "换版")
    inspection = submitted(marked, small_record())
    reminders.remind_admins()
    assert "has a new edition" in notices_of(marked.admin)[0] and "Add it to the scope" in shown(browser, "/")
    assert "but not this one" in told(marked, inspection)

    assert client.get(API).json()["new_editions"] == [edition.pk]
    assert client.delete(f"{API}editions/{edition.pk}/").status_code == 204
    assert "Add it to the scope" not in shown(browser, "/") and not accreditation.decide(inspection).prints
    assert browser.post(f"{PAGE}editions/{edition.pk}/").status_code == 302
    assert accreditation.decide(inspection).prints

    # With nothing ticked, a scope that has been set covers nothing.
    assert browser.post(PAGE, BOTH_CERTIFICATES).status_code == 302
    assert Accreditation.of(marked.station.pk).has_scope and not accreditation.decide(inspection).prints
    assert "expires_on" in problems(client.patch(API, {"expires_on": "2206-01-01"}, format="json"))


def test_certificates_are_turned_off_by_kind_and_issued_reports_keep_theirs(people):
    maker, client = api(people.manufacturer), api(people.admin)
    assert client.patch(API, {"type_certificates": False}, format="json").json()["factory_certificates"]
    earlier = approved(people, small_record())
    client.patch(API, {"factory_certificates": False}, format="json")
    later = submitted(people, small_record())
    assert "No certificate will be issued" in told(people, later)
    report = approve(people.supervisor, later).reports.get()
    assert issued(earlier, "certificate", ENGLISH)
    client.patch(API, {"factory_certificates": True}, format="json")

    assert maker.get(f"/api/v1/inspections/{later.pk}/certificate.pdf").status_code == 404
    assert maker.get(f"/api/v1/verify/{report.token}/").json()["has_certificate"] is False
    browser = pages(people.manufacturer)
    assert "certificate.pdf" not in shown(browser, f"/reports/{report.pk}/")
    assert "certificate.pdf" in shown(browser, f"/reports/{earlier.reports.get().pk}/")
    assert "No certificate was issued with it" in shown(browser, f"/verify/{report.token}/")
    issuing.withdraw(people.supervisor, report.pk, "有误")
    assert "This report is no longer valid" in shown(browser, f"/verify/{report.token}/")
    assert list(verification.findings()) == []
