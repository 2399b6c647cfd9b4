"""A report that somebody else commissioned, kept from its manufacturer until the station releases it."""

import datetime as dt
import io
import re

import pytest
from django.core import mail
from django.core.management import CommandError, call_command
from django.test import Client
from django.urls import reverse

from frontend.forms.inspections.setup import initial_of
from reports import holding, issuing, reminders, type_inspections
from stations.errors import Conflict
from stations.models import AuditEntry, Notice
from stations.operation import jobs
from tests.access.table import TABLE
from tests.access.test_every_route import send
from tests.entry.samples import PDF
from tests.reports.support import sign_through, small_record
from tests.restores.support import assert_audit_is_clean, lost_in_a_restore, told
from tests.support import inspections as make
from tests.support.people import PASSWORD, api, pages
from trials import trail
from trials.clients import commissions, portal
from trials.entry import inspections, papers
from trials.models import Inspection
from trials.signing import workflow

REGULATOR = "某市市场监督管理局"
CELL = (1, "@measures", "", "debris_mg")
QUERIES = ("", "?format=csv", "?q=SECRET&verdict=fail")
# What differs between two looks at the same page.
FLEETING = re.compile(r'"[A-Za-z0-9]{64}"|\d{4}-\d\d-\d\d[T ]\d\d:\d\d[\d:.+Z]*')


def record(*, fails=False, kind="factory", model=None, **details):
    made = make.failing_record(kind=kind) if fails else make.record_of(kind=kind)
    made["details"] = made.get("details", {}) | details
    made["product"]["model"] = model or made["product"]["model"]
    return made


def approve(people, inspection, **options):
    acceptances = make.acceptances(inspection)
    return make.settle(issuing.approve(people.supervisor, inspection.pk, inspection.revision, acceptances, **options))


def visible(people):
    return set(Inspection.objects.visible_to(people.manufacturer))


def everything_seen(clients, arguments):
    seen = {}
    for row in TABLE:
        if "manufacturer" in row.methods.get("GET", ()) and row.subject in arguments:
            # These two are the same for everybody, and slow to make.
            for route in set(row.routes) - {"api:schema", "api-documentation"}:
                for query in QUERIES if row.subject is None and "account" not in route else [""]:
                    address = reverse(route, args=arguments[row.subject]) + query
                    response = send(clients[route.startswith("api:")], "GET", address)
                    is_text = "spreadsheet" not in response.get("Content-Type", "")
                    seen[address] = response.status_code, is_text and FLEETING.sub("", response.body)
    return seen


def test_by_no_route_does_the_manufacturer_learn_anything_until_the_release(people, settings):
    settings.MAIL_ENABLED, settings.PUBLIC_URL = True, "https://tilth.test"
    maker = people.manufacturer
    maker.email = "maker@example.org"
    maker.save()
    own = make.approved(people, record(kind="type"))
    unchanged = {
        None: [],
        "approved": [own.pk],
        "model": [own.machine_model_id],
        "public standard": ["rotary-tiller"],
        "public edition": [own.edition_id],
    }
    clients = pages(maker), api(maker)
    before, mailed = everything_seen(clients, unchanged), len(mail.outbox)
    assert mailed
    assert len(before) > 100

    # One of the model whose type inspection is up to date, and one of a model that the station did not know.
    same_model = record(fails=True, kind="type", client=REGULATOR)
    same_model["samples"][0]["serial"] = "SECRET-1"
    approve(people, make.submitted(people, same_model), hold=True)
    held = make.draft(people, record(fails=True, model="SECRET", client=REGULATOR))
    asked = portal.link_request(people.admin, portal.ask(maker, {"standard": "rotary-tiller", "model": "X"}).pk, held)
    objection = portal.raise_objection(maker, held.pk, "抽样有误", [papers.Upload("a.pdf", "application/pdf", PDF)])
    holding.hold(people.technician, held.pk, "监督抽查")
    sign_through(people, held)
    portal.answer_objection(people.second_supervisor, objection.pk, False, "结论为不合格")
    workflow.open_amendment(people.supervisor, held.pk, "抄错")
    make.write(people.technician, make.settle(held), CELL, "62.75", reason="抄错")
    report = sign_through(people, held).reports.first()
    issuing.withdraw(people.supervisor, report.pk, "样品有误")
    jobs.run_waiting()

    after = everything_seen(clients, unchanged)
    assert [address for address in before if after[address] != before[address]] == []
    assert not [one for one in mail.outbox[mailed:] if maker.email in one.to]
    closed = {
        "approved": [held.pk],
        "draft": [held.pk],
        "report": [report.pk],
        "model": [held.machine_model_id],
        "request": [asked.pk],
        "objection": [objection.pk],
        "objection's file": [objection.papers.get().pk],
    }
    for row in TABLE:
        methods = [method for method, who in row.methods.items() if "manufacturer" in who]
        if methods and row.subject and not row.subject.startswith("public"):
            for route in row.routes:
                address, client = reverse(route, args=closed[row.subject]), clients[route.startswith("api:")]
                assert {send(client, method, address).status_code for method in methods} == {404}, route

    for _click in range(2):
        assert api(people.admin).post(f"/api/v1/inspections/{held.pk}/release/", {}).json()["held_at"] is None
    assert [one.text for one in maker.notices.all() if "SECRET" in one.text] == [
        f"The station has released report {report.number} on SECRET to you."
    ]
    assert visible(people) == {own, held}
    assert clients[0].get(maker.notices.first().path).status_code == 200
    assert trail.last_entry(held, "released").actor == people.admin
    assert_audit_is_clean()


def test_no_mail_leaves_for_the_manufacturer_while_it_is_held_not_even_one_that_was_waiting(people, settings):
    settings.MAIL_ENABLED, settings.PUBLIC_URL = True, "https://tilth.test"
    maker = people.manufacturer
    maker.email = "maker@example.org"
    maker.save()

    def mailed():
        jobs.run_waiting()
        return [one for one in mail.outbox if maker.email in one.to]

    inspection = make.submitted(people, small_record())
    objection = portal.raise_objection(maker, inspection.pk, "有误", [papers.Upload("a.pdf", "application/pdf", PDF)])
    issuing.approve(people.supervisor, inspection.pk, inspection.revision, make.acceptances(inspection))
    assert maker.notices.get().mailed_at is None
    holding.hold(people.admin, inspection.pk)
    papers.strike(people.admin, objection.papers.get().pk, "无关")

    call = {"standard": "rotary-tiller", "model": "X"}
    asked = portal.ask(maker, call)
    opened = commissions.open_inspection(people.supervisor, asked.pk, people.technician.pk, hold=True)
    workflow.void(people.supervisor, opened.pk, "样品有误")
    portal.decline(people.supervisor, asked.pk, "不再检验")
    called = commissions.log(people.supervisor, call | {"manufacturer": people.company.name, "client": REGULATOR})
    commissions.open_inspection(people.supervisor, called.pk, people.technician.pk)

    # A held failure must not end the model's reminder either.
    failed = approve(people, make.submitted(people, record(fails=True, kind="type")), hold=True)
    failed.machine_model.earlier_pass_on = dt.date(2001, 1, 1)
    failed.machine_model.save()
    assert not type_inspections.falling_due(people.admin)
    assert [one.standing for one in type_inspections.falling_due(maker)] == ["overdue"]
    reminders.remind_admins()

    assert (mailed(), maker.notices.count()) == ([], 0)
    holding.release(people.admin, inspection.pk)
    [letter] = mailed()
    assert inspection.reports.get().number in letter.body


def test_the_approver_is_offered_the_hold_only_for_another_client_and_staff_see_what_is_held(people):
    supervisor, ordinary = pages(people.supervisor), make.submitted(people, record(client="测试农机 有限公司"))
    assert 'name="hold"' not in supervisor.get(f"/inspections/{ordinary.pk}/result/").text
    assert "Held back" not in supervisor.get("/").text + supervisor.get("/reports/").text
    inspection = make.submitted(people, record(client=REGULATOR))
    address = f"/inspections/{inspection.pk}/result/"
    assert 'name="hold"' in supervisor.get(address).text
    reasons = {f"deviations.{one['code']}.{one['subject']}": "无妨" for one in make.acceptances(inspection)}
    form = {"step": "approve", "revision": inspection.revision, "hold": "on", **reasons}
    supervisor.post(address, form | {"password": "wrong"})
    assert inspection in visible(people)
    supervisor.post(address, form | {"password": PASSWORD})
    report = make.settle(inspection).reports.get()
    assert visible(people) == {ordinary}
    assert not people.manufacturer.notices.exists()
    for page in ("/", "/reports/held/", "/reports/held/?format=csv"):
        assert REGULATOR in supervisor.get(page).text
    assert "Release to the manufacturer" in supervisor.get(f"/reports/{report.pk}/").text
    assert [row["report"] for row in api(people.technician).get("/api/v1/holds/").json()["results"]] == [report.number]

    # The paper's own code says what the paper says. Its number opens nothing.
    assert Client().get(f"/api/v1/verify/{report.token}/").json()["status"] == "valid"
    assert Client().get(f"/verify/{report.number}/").status_code == 404

    supervisor.post(f"/inspections/{inspection.pk}/documents/release/", {"reason": "已公布"})
    assert visible(people) == {ordinary, inspection}


def test_a_hold_bars_no_signer_falls_with_a_refused_approval_and_stops_waiting_notices(people):
    inspection = make.submitted(people, small_record())
    with pytest.raises(Conflict):
        issuing.approve(people.supervisor, inspection.pk, inspection.revision + 1, hold=True)
    assert visible(people) == {inspection}
    holding.hold(people.supervisor, inspection.pk)
    holding.release(people.supervisor, inspection.pk)
    approve(people, inspection)
    assert people.manufacturer.notices.count() == 2
    for _click in range(2):
        holding.hold(people.admin, inspection.pk)
    assert AuditEntry.objects.filter(action="held back").count() == 2
    assert not Notice.objects.filter(user=people.manufacturer).exists()
    Inspection.objects.update(held_at=None)
    with pytest.raises(CommandError):
        call_command("verify_audit", stdout=(said := io.StringIO()))
    assert "the hold on its report was changed" in said.getvalue()


def test_what_would_tell_of_a_held_failure_is_held_with_it(people):
    failed = approve(people, make.submitted(people, record(fails=True)), hold=True)
    assert inspections.reinspect(people.technician, failed.pk).held_at
    later = make.submitted(people, record())
    page = pages(people.supervisor).get(f"/inspections/{later.pk}/result/").text
    assert f"shows that {failed.number} failed" in page
    assert '<input type="hidden" name="hold" value="True"' in page
    approve(people, later)
    assert not visible(people)
    address, admin = f"/api/v1/inspections/{later.pk}/release/", api(people.admin)
    assert admin.post(address, {}).json()["code"] == "discloses_held"
    assert admin.post(address, {"disclose": True}).status_code == 400
    assert admin.post(address, {"disclose": True, "reason": "委托方同意"}).status_code == 200
    assert visible(people) == {later}
    holding.release(people.admin, failed.pk)
    holding.hold(people.admin, failed.pk)
    assert not visible(people)


def test_a_held_failure_of_the_same_machine_does_not_move_the_manufacturers_own_draft(people):
    held = holding.create_held(people.technician, record(fails=True))
    own, maker = make.draft(people, record()), api(people.manufacturer)
    before, revision = maker.get("/api/v1/inspections/").json(), own.revision
    workflow.submit(people.technician, held.pk, make.settle(held).revision)
    assert make.settle(own).revision > revision
    assert maker.get("/api/v1/inspections/").json() == before


def test_an_inspection_can_be_held_from_its_start_and_one_that_is_not_offers_it(people):
    program, technician = api(people.technician), pages(people.technician)
    sent = make.blank_record() | {"manufacturer": people.manufacturer.manufacturer.name}
    assert program.post("/api/v1/inspections/import/?hold=ture", sent).status_code == 400
    assert program.post("/api/v1/inspections/import/?hold=true", sent).json()["held_at"]
    address = f"{reverse('inspection-new')}?standard={sent['standard']}"
    assert 'name="hold"' in technician.get(address).text
    technician.post(address, initial_of(sent) | {"hold": "on"})
    assert holding.held(people.admin).count() == 2
    assert not visible(people)
    assert api(people.manufacturer).get("/api/v1/models/").json()["count"] == 0
    for details, is_offered in (({}, False), ({"client": REGULATOR}, True)):
        shown = inspections.create(people.technician, sent | {"details": details})
        summary = technician.get(f"/inspections/{shown.pk}/").text
        assert (reverse("inspection-hold", args=[shown.pk]) in summary) == is_offered


def test_a_release_names_what_was_held_with_it_and_still_is(people):
    failed = approve(people, make.submitted(people, record(fails=True)), hold=True)
    repeat = inspections.reinspect(people.technician, failed.pk)
    page = pages(people.admin).post(reverse("inspection-release", args=[failed.pk]), {"reason": ""}, follow=True)
    assert f"Still held back, because of this one: {repeat.number}." in page.text


def test_a_restore_keeps_a_later_hold_and_undoes_a_later_release(people):
    shown, held = make.draft(people, small_record()), make.draft(people, small_record())
    holding.hold(people.admin, held.pk)
    with lost_in_a_restore(people):
        holding.hold(people.admin, shown.pk, "监督抽查")
        holding.release(people.admin, held.pk)
    assert not visible(people)
    assert f"{shown} stays held back" in told(people, "carried")
    assert f"The release of {held}" in told(people, "lost")
