import datetime as dt

import pytest

from reports import first_run, issuing, letterheads
from reports.models import Letterhead
from stations.models import AuditEntry, Calibration, Instrument, Manufacturer, Station
from tests.reports.support import small_record
from tests.support import inspections as make
from tests.support.people import api, make_user, pages
from trials.assignment import teams
from trials.clients import commissions, portal
from trials.signing import workflow

ADDRESS = "/api/v1/first-run/"
HEADING = "To your first report"


@pytest.fixture
def admin(db):
    return make_user(Station.objects.create(name="新检验站"), "director", is_admin=True)


def following(admin):
    admin.refresh_from_db()
    return first_run.checklist(admin).next_step.name


def step(admin, name):
    return next(one for one in api(admin).get(ADDRESS).json()["steps"] if one["name"] == name)


def test_each_step_follows_from_the_stations_own_data(people, admin):
    station, today = admin.station, admin.station.today()
    make.draft(people, small_record())
    assert not any(one.is_done for one in first_run.checklist(admin).steps) and following(admin) == "station"
    Station.objects.filter(pk=station.pk).update(address="示例路 1 号")
    both = make_user(station, "both", is_technician=True, is_supervisor=True)
    assert following(admin) == "staff"
    signer = make_user(station, "签字人", is_supervisor=True)
    signer.set_unusable_password()
    signer.save()
    rule = Instrument.objects.create(station=station, code="R1", name="钢直尺")
    days = {"calibrated_on": today - dt.timedelta(400), "valid_until": today - dt.timedelta(1)}
    lapsed = Calibration.objects.create(instrument=rule, number="1", **days)
    assert following(admin) == "instruments"
    Calibration.objects.filter(pk=lapsed.pk).update(valid_until=today)
    assert following(admin) == "manufacturers"
    Manufacturer.objects.create(station=station, name="示例农机")
    assert following(admin) == "seal"
    Letterhead.objects.create(station=station, seal="0" * 64)
    assert following(admin) == "public_address"
    letterheads.change(admin, {"public_url": "https://tilth.example.org"})
    assert following(admin) == "sign_in" and step(admin, "sign_in")["who"] == "Waiting for: 签字人"
    signer.set_password("a-test-password")
    signer.save()
    assert following(admin) == "inspection" and step(admin, "submission")["who"] == "A technician does this."
    people.technician = both
    inspection = make.draft(people, small_record())
    assert following(admin) == "submission" and step(admin, "submission")["who"] == "Waiting for: both"
    workflow.submit(both, inspection.pk, inspection.revision)
    assert following(admin) == "approval" and step(admin, "approval")["who"] == "Waiting for: 签字人"
    assert HEADING in pages(admin).get("/").text
    issuing.approve(signer, inspection.pk, inspection.revision, make.acceptances(inspection))
    assert api(admin).get(ADDRESS).json() == {"is_finished": True, "is_put_away": False, "next": None, "steps": []}
    assert "first-run" not in pages(admin).get("/").text
    assert HEADING in pages(people.admin).get("/").text


def test_what_a_report_can_do_without_does_not_hold_up_a_station_that_has_begun(people):
    draft = make.draft(people, small_record())
    steps = tuple(first_run.Step(name, False) for name in (first_run.Name.SEAL, first_run.Name.SUBMISSION))
    assert first_run.Checklist(steps).next_step.name == "seal"
    assert first_run.Checklist(steps, draft).next_step.name == "submission"
    workflow.void(people.supervisor, draft.pk, "试填")
    assert not step(people.admin, "inspection")["is_done"]


def test_the_first_inspections_link_follows_the_request_to_its_assignment(people):
    def link():
        return step(people.admin, "inspection")["links"][0]["path"]

    assert link().endswith("/requests/log/")
    asked = portal.ask(people.manufacturer, {"standard": "rotary-tiller", "model": "1GKN-200"})
    assert link().endswith(f"/requests/{asked.pk}/open/")
    inspection = commissions.open_inspection(people.admin, asked.pk)
    assert link() == f"/inspections/{inspection.pk}/assign/"
    teams.assign(people.admin, inspection.pk, people.colleague.pk)
    assert step(people.admin, "inspection")["is_done"]
    assert step(people.admin, "submission")["who"] == "Waiting for: colleague"


def test_the_home_page_has_one_next_step_and_every_link_opens_for_the_admin(admin):
    client = pages(admin)
    home = client.get("/").text
    assert home.count("primary") == home.count('aria-current="step"') == home.count("QR codes on reports lead") == 1
    paths = {link["path"] for one in api(admin).get(ADDRESS).json()["steps"] for link in one["links"]}
    assert {client.get(path).status_code for path in paths} == {200}


def test_it_is_put_away_once_for_the_station_and_can_come_back(people):
    client = pages(people.admin)
    assert HEADING not in pages(people.supervisor).get("/").text
    for _click in range(2):
        home = client.post("/first-run/", follow=True).text
    assert HEADING not in home and "QR codes on reports lead" in home
    assert AuditEntry.objects.filter(action=first_run.PUT_AWAY).count() == 1
    assert [api(one).get(ADDRESS).json()["is_put_away"] for one in (people.operator, people.outsider)] == [True, False]
    assert HEADING in client.post("/first-run/", {"bring_back": ""}, follow=True).text
    assert api(people.admin).put(ADDRESS, {"is_put_away": True}, format="json").json()["is_put_away"]
    assert api(people.admin).put(ADDRESS, {}, format="json").status_code == 400
