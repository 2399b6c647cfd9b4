"""Each page offers a person what that person can do next, in their own words."""

from io import BytesIO

from django.test import Client

from reports import issuing, letterheads
from stations.identity import installation
from tests.support import inspections as make
from tests.support.people import pages
from trials.clients import portal
from trials.signing import workflow

DEPTH = (1, "depth", "1/1/1", "cm")


def summary(user, inspection):
    return pages(user).get(f"/inspections/{inspection.pk}/").text


def test_the_draw_is_offered_until_the_first_reading(people):
    inspection = make.draft(people, make.blank_record() | {"samples": [{}, {}]})
    assert "Draw the machines" in summary(people.technician, inspection)
    make.write(people.technician, inspection, DEPTH, "12")
    assert "Draw the machines" not in summary(people.technician, inspection)


def test_an_amendment_can_be_dropped_or_after_a_withdrawal_voided(people):
    inspection, client = make.approved(people, make.record_of(kind="factory")), pages(people.supervisor)
    amend = f"/inspections/{inspection.pk}/documents/amend/"
    client.post(amend, {"reason": "an objection"})
    offered = summary(people.supervisor, inspection)
    assert f"{amend}?drop" in offered and "Void this inspection" not in offered
    client.post(f"{amend}?drop", {"reason": "all was right"})
    assert make.settle(inspection).state == "approved"
    assert "Amendment dropped" in client.get(f"/inspections/{inspection.pk}/audit/").text
    workflow.open_amendment(people.supervisor, inspection.pk, "the wrong machine")
    issuing.withdraw(people.supervisor, inspection.reports.get().pk, "the wrong machine")
    assert "Void this inspection" in summary(people.supervisor, inspection)


def test_the_approver_is_warned_while_the_public_address_is_local(people, settings):
    settings.PUBLIC_URL = "http://127.0.0.1:8000"
    inspection = make.submitted(people, make.record_of(kind="factory"))
    address, client = f"/inspections/{inspection.pk}/result/", pages(people.supervisor)
    assert "set the public address" in client.get(address).text
    letterheads.change(people.admin, {"public_url": "https://tilth.example.org"}, {})
    assert "set the public address" not in client.get(address).text


def test_a_file_that_was_not_issued_is_not_headed_valid(people):
    report = make.approved(people, make.record_of(kind="factory")).reports.get()
    page = Client().post(f"/verify/{report.token}/", {"file": BytesIO(b"%PDF-forged")}, HTTP_ACCEPT_LANGUAGE="en").text
    assert "Not the issued file" in page and ">Valid<" not in page


def test_an_objection_waits_only_on_the_home_page_of_those_who_answer_it(people):
    portal.raise_objection(people.manufacturer, make.draft(people, make.blank_record()).pk, "wrong field")
    assert "wrong field" in pages(people.supervisor).get("/").text
    assert "wrong field" not in pages(people.technician).get("/").text


def test_the_menu_marks_the_entry_whose_tabs_are_shown(people):
    for user, address, entry in (
        (people.manufacturer, "/manufacturers/models/", "Home"),
        (people.technician, "/manufacturers/models/", "Manufacturers"),
        (people.admin, "/admin/status/", "Administration"),
    ):
        menu = pages(user).get(address).context["menu"]()
        assert [link["label"] for link in menu if link.get("current")] == [entry]


def test_the_station_is_named_in_the_language_of_the_page(people):
    installation.change_settings(people.admin, name_en="River Station")
    assert "River Station" in pages(people.technician).get("/").text
    assert "River Station" not in pages(people.technician, "zh-hans").get("/").text


def test_the_station_trail_names_standards_and_kinds_in_words(people):
    portal.ask(people.manufacturer, {"standard": "paddy-harrow", "kind": "factory", "model": "1BSQ-70"})
    trail = pages(people.admin, "zh-hans").get("/admin/audit/").text
    assert "水田驱动耙" in trail and "出厂检验" in trail and "paddy-harrow" not in trail
