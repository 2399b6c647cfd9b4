"""An admin makes one company of two."""

import datetime as dt
import io

import pytest
from django.core.management import CommandError, call_command
from django.db import IntegrityError, transaction

from reports import holding, issuing
from reports.merging import merges, preview
from reports.models import Document, Report, StoredSnapshot
from stations.errors import Conflict
from stations.models import AuditEntry, MachineModel, Manufacturer
from tests.restores.support import lost_in_a_restore, told
from tests.support import inspections as make
from tests.support.people import COMPANY, api, make_user, pages
from trials import trail
from trials.clients import portal
from trials.entry import inspections
from trials.judging import results
from trials.signing import workflow

RIVAL = "另一农机有限公司"


def record(name, **changes):
    return make.record_of(kind="factory", manufacturer=name, **changes)


def merge(people, source=None, target=None):
    ids = ((source or people.other_manufacturer.manufacturer).pk, (target or people.company).pk)
    return merges.merge(people.admin, *ids, preview.of(people.admin, *ids).fingerprint)


def listed(user, route):
    user.refresh_from_db()
    return {row["id"] for row in api(user).get(f"/api/v1/{route}/").json()["results"]}


def assert_sound(people, inspection, tmp_path):
    call_command("verify_audit", stdout=io.StringIO())
    answer = api(people.admin).get(f"/api/v1/inspections/{inspection.pk}/dossier.zip")
    (path := tmp_path / "dossier.zip").write_bytes(b"".join(answer.streaming_content))
    call_command("verify_dossier", str(path), stdout=io.StringIO())


@pytest.mark.parametrize(
    ("model", "handled"), [(Manufacturer, merges.COMPANY_LINKS), (MachineModel, merges.MODEL_LINKS)]
)
def test_every_reference_to_a_company_or_a_model_is_handled(model, handled):
    relations = [one for one in model._meta.get_fields(include_hidden=True) if one.auto_created and not one.concrete]
    assert {(one.related_model, one.field.name) for one in relations} == set(handled)


def test_everything_moves_as_previewed_and_nothing_issued_changes(people, tmp_path):
    source, stranger = people.other_manufacturer.manufacturer, people.other_manufacturer
    Manufacturer.objects.filter(pk=source.pk).update(address="河北", phone="1")
    Manufacturer.objects.filter(pk=people.company.pk).update(phone="2")
    ours, theirs, held = (make.approved(people, record(name)) for name in (COMPANY, RIVAL, RIVAL))
    holding.hold(people.supervisor, held.pk)
    waiting, draft, void = make.submitted(people, record(RIVAL)), *(make.draft(people, record(RIVAL)) for _ in "12")
    workflow.void(people.supervisor, void.pk, "作废")
    source.machine_models.update(designation=ours.model.lower(), earlier_pass_on=dt.date(2020, 1, 1))
    source.machine_models.create(standard="rotary-tiller", designation="OWN-1")
    asked = portal.ask(stranger, {"standard": "rotary-tiller", "model": "OWN-1"})
    objection = portal.raise_objection(stranger, theirs.pk, "有异议")

    def issued():
        kept = (Document.objects.values_list("pk", "digest"), StoredSnapshot.objects.values_list("pk", "payload"))
        return [set(rows) for rows in (*kept, Report.objects.values_list("pk", "maker", "status"))]

    before, seen = issued(), {user.pk: listed(user, "reports") for user in (stranger, people.manufacturer)}
    client, address = api(people.admin), f"/api/v1/manufacturers/{source.pk}/merge/"
    shown = client.get(address, {"into": people.company.pk}).json()
    assert [one["id"] for one in shown["held_reports"]] == [str(held.reports.get().pk)]
    assert (shown["requests"], shown["objections"], shown["details"]) == (
        [asked.pk],
        [objection.pk],
        {"address": "河北"},
    )
    for _click in range(2):
        answer = client.post(address, {"into": people.company.pk, "fingerprint": shown["fingerprint"]}, format="json")
        assert [answer.json()[key] for key in ("id", "address", "phone")] == [people.company.pk, "河北", "2"]
    assert AuditEntry.objects.filter(action=merges.MERGED, actor=people.admin).count() == 1

    for user, sight in zip((stranger, people.manufacturer), shown["sights"], strict=True):
        assert [one["id"] for one in sight["people"]] == [user.pk]
        assert listed(user, "reports") - seen[user.pk] == {one["id"] for one in sight["reports"]} != set()
        assert listed(user, "inspections") == {str(one.pk) for one in (ours, theirs, waiting, draft, void)}
        assert (listed(user, "requests"), listed(user, "objections")) == ({asked.pk}, {objection.pk})
        assert api(user).get(f"/api/v1/inspections/{held.pk}/report.pdf").status_code == 404
    assert issued() == before
    models = {one.designation: (one.inspections.count(), one.earlier_pass_on) for one in MachineModel.objects.all()}
    assert models == {ours.model: (6, dt.date(2020, 1, 1)), "OWN-1": (0, None)}
    assert results.fresh(make.settle(draft))["assumed"]["client"] == COMPANY
    assert people.admin.pk not in trail.contributors(waiting)
    warnings = client.get(f"/api/v1/inspections/{waiting.pk}/result/").json()["warnings"]
    assert "manufacturer_merged" in [one["code"] for one in warnings]
    make.settle(issuing.approve(people.supervisor, waiting.pk, waiting.revision, make.acceptances(waiting)))
    assert waiting.reports.get().maker == COMPANY
    assert_sound(people, theirs, tmp_path)
    assert f"{RIVAL} → {COMPANY}" in pages(people.admin).get(f"/inspections/{theirs.pk}/audit/").text

    Report.objects.filter(inspection=theirs).update(manufacturer=source)
    with pytest.raises(CommandError):
        call_command("verify_audit", stdout=io.StringIO())


def test_a_failure_under_the_other_name_now_counts(people):
    make.submitted(people, {**make.failing_record(kind="factory"), "manufacturer": RIVAL})
    again = make.draft(people, record(COMPANY))
    assert "failed_before" not in [one["code"] for one in results.fresh(again)["deviations"]]
    merge(people)
    assert "failed_before" in [one["code"] for one in results.fresh(make.settle(again))["deviations"]]


def test_the_old_name_and_id_lead_on_through_a_second_merge(people):
    first, client = people.other_manufacturer.manufacturer, api(people.admin)
    last = Manufacturer.objects.create(station=people.station, name="第三家")
    merge(people)
    merge(people, people.company, last)
    made = inspections.create(people.technician, make.blank_record() | {"manufacturer": "另一 农机有限公司"})
    assert made.manufacturer == last
    assert portal.ask(people.other_manufacturer, {"standard": "rotary-tiller", "model": "A"}).manufacturer == last
    assert client.get(f"/api/v1/manufacturers/{first.pk}/").json()["id"] == last.pk
    model = {"standard": "rotary-tiller", "designation": "B"}
    assert client.post(f"/api/v1/manufacturers/{first.pk}/models/", model).json()["manufacturer"] == last.pk
    invited = {"username": "later", "name": "后来者", "manufacturer": first.pk}
    assert client.post("/api/v1/people/", invited, format="json").status_code == 201
    assert last.people.filter(username="later").exists()
    assert client.get("/api/v1/inspections/", {"q": "另一"}).json()["count"] == 1
    assert listed(people.admin, "manufacturers") == {last.pk}
    assert client.post("/api/v1/manufacturers/", {"name": RIVAL}).status_code == 400
    pages(people.admin).post(f"/manufacturers/{first.pk}/edit/", {"name": RIVAL})
    assert Manufacturer.objects.get().name == "第三家"
    assert client.patch(f"/api/v1/manufacturers/{last.pk}/", {"name": RIVAL}, format="json").status_code == 200
    with pytest.raises(IntegrityError), transaction.atomic():
        Manufacturer.objects.create(station=people.station, name=RIVAL)


def test_only_what_was_previewed_is_merged(people):
    source, client = people.other_manufacturer.manufacturer, pages(people.admin)
    address = f"/manufacturers/{source.pk}/merge/?into={people.company.pk}"
    old = client.get(address).context["shown"].fingerprint
    make_user(people.station, "newcomer", manufacturer=source)
    with pytest.raises(Conflict):
        merges.merge(people.admin, people.company.pk, source.pk, old)
    again = client.post(address, {"fingerprint": old, "reason": "同一家企业"})
    assert all(text in again.text for text in ("Nothing was merged", "newcomer", "同一家企业"))
    for _click in range(2):
        done = client.post(address, {"fingerprint": again.context["shown"].fingerprint})
        assert done.url == f"/manufacturers/{people.company.pk}/"
    assert api(people.admin).get(f"/api/v1{address}").status_code == 400


def test_a_merge_leaks_nothing_across_stations(people):
    outsider, source = people.outsider, people.other_manufacturer.manufacturer
    abroad = inspections.create(outsider, make.blank_record() | {"manufacturer": RIVAL})
    account = make_user(outsider.station, "abroad", manufacturer=abroad.manufacturer)
    home = inspections.create(people.technician, make.blank_record() | {"manufacturer": RIVAL})
    for admin in (people.operator, outsider):
        for one, other in ((source.pk, abroad.manufacturer_id), (abroad.manufacturer_id, source.pk)):
            address, body = f"/manufacturers/{one}/merge/?into={other}", {"into": other, "fingerprint": "0"}
            assert api(admin).get(f"/api/v1{address}").status_code == 404
            assert api(admin).post(f"/api/v1{address}", body, format="json").status_code == 404
            assert "fingerprint" not in pages(admin).get(address).text
    entries = AuditEntry.objects.filter(chain__station=outsider.station)
    count = entries.count()
    merge(people)
    assert entries.count() == count
    assert listed(account, "inspections") == listed(outsider, "inspections") == {str(abroad.pk)}
    assert listed(people.manufacturer, "inspections") == {str(home.pk)}
    assert listed(outsider, "manufacturers") == {abroad.manufacturer_id}
    assert api(outsider).get(f"/api/v1/manufacturers/{source.pk}/").status_code == 404
    assert api(outsider).get("/api/v1/inspections/", {"q": COMPANY}).json()["count"] == 0
    later = inspections.create(outsider, make.blank_record() | {"manufacturer": RIVAL})
    assert later.manufacturer == abroad.manufacturer


def test_an_amendment_names_another_company_once_the_report_is_withdrawn(people, tmp_path):
    inspection, first, second = make.approved(people, record(COMPANY)), people.manufacturer, people.other_manufacturer
    old, objection = inspection.reports.get(), portal.raise_objection(first, inspection.pk, "这不是我们的产品")
    workflow.open_amendment(people.supervisor, inspection.pk, "生产企业有误")

    def name(company):
        body = {"changes": {"manufacturer": company}, "reason": "生产企业有误"}
        return api(people.technician).patch(f"/api/v1/inspections/{inspection.pk}/", body, format="json")

    assert "must withdraw" in name(RIVAL).text
    assert name("测试 农机有限公司").status_code == 200
    issuing.withdraw(people.supervisor, old.pk, "生产企业有误")
    assert name(RIVAL).status_code == 200
    portal.answer_objection(people.admin, objection.pk, True, "已更正")
    make.settle(inspection)
    workflow.submit(people.technician, inspection.pk, inspection.revision)
    make.settle(issuing.approve(people.supervisor, inspection.pk, inspection.revision, make.acceptances(inspection)))

    new = inspection.reports.first()
    assert [listed(first, route) for route in ("inspections", "reports", "objections", "models")] == [set()] * 4
    assert (listed(second, "reports"), listed(second, "objections")) == ({str(new.pk)}, set())
    closed = [f"/api/v1/inspections/{inspection.pk}/{part}" for part in ("", "report.pdf", "progress/", "result/")]
    closed += [f"/reports/{one.pk}/{part}" for one in (old, new) for part in ("", "report.pdf")]
    assert {pages(first).get(address).status_code for address in closed} == {404}
    assert pages(second).get(f"/reports/{new.pk}/report.pdf").status_code == 200
    assert [(one.path, "withdrawn" in one.text) for one in first.notices.all()] == [("/reports/", True)]
    assert api(second).get("/api/v1/inspections/", {"q": old.number}).json()["count"] == 0

    # If they prove to be one company after all, the withdrawn report is theirs again, and the preview says so.
    shown = preview.of(people.admin, people.company.pk, second.manufacturer_id)
    assert [set(sight.reports) for sight in shown.sights] == [{old, new}, {old}]
    merge(people, people.company, second.manufacturer)
    assert_sound(people, inspection, tmp_path)


def test_a_restore_undoes_a_merge_and_says_so(people):
    draft = make.draft(people, make.blank_record(kind="factory") | {"manufacturer": RIVAL})
    with lost_in_a_restore(people, times=1):
        merge(people)
    assert listed(people.other_manufacturer, "inspections") == {str(draft.pk)}
    assert listed(people.manufacturer, "inspections") == set()
    assert f"The merge of {RIVAL} into {COMPANY}." in told(people, "lost")


def test_a_restore_gives_the_wrong_company_no_way_back_in(people):
    inspection = make.approved(people, record(COMPANY))
    with lost_in_a_restore(people):
        issuing.withdraw(people.supervisor, inspection.reports.get().pk, "生产企业有误")
        workflow.open_amendment(people.supervisor, inspection.pk, "生产企业有误")
        inspections.change_setup(people.technician, inspection.pk, {"manufacturer": RIVAL}, reason="更正")
    assert listed(people.manufacturer, "inspections") == listed(people.manufacturer, "reports") == set()
    assert listed(people.other_manufacturer, "inspections") == {str(inspection.pk)}
