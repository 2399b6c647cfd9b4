"""One box finds an inspection, and every list forgives width, case, spaces and dashes."""

from importlib import import_module

from django.apps import apps

from reports import holding, issuing
from reports.models import Report
from stations.models import Instrument
from tests.assignment.support import CALL
from tests.support.inspections import acceptances, approved, blank_record, record_of, settle
from tests.support.people import api, pages
from trials.clients import commissions, makers, portal
from trials.entry import inspections
from trials.models import Inspection
from trials.signing import workflow


def found(user, text, route="inspections"):
    return [row["id"] for row in api(user).get(f"/api/v1/{route}/", {"q": text}).json()["results"]]


def wide(text):
    return "".join(chr(ord(sign) + 0xFEE0) if "!" <= sign <= "~" else sign for sign in text)


def test_an_inspection_is_found_by_its_number_model_serial_or_company(people):
    record = blank_record() | {
        "manufacturer": "样例（河北）农机",
        "samples": [{"serial": "SN 77-81"}, {"serial": "9055"}],
    }
    wanted = inspections.create(people.technician, record | {"product": record["product"] | {"model": "1GKN－230"}})
    inspections.create(people.technician, blank_record("spring-tooth-harrow") | {"samples": [{}, {}]})
    finding = ["1GKN-230", "１ＧＫＮ", "1gkn—230", "1GKN - 230", "1gkn230", "sn7781", "样例(河北)", "样例河北 9055"]
    finding += [wanted.number, wide(wanted.number), "jy 1", "JY–00001", "\u200b9055"]
    assert [text for text in finding if found(people.supervisor, text) != [str(wanted.pk)]] == []
    assert [text for text in ("8190", "%", "_", "\\", "1GKN 测试", "9" * 30) if found(people.supervisor, text)] == []
    assert found(people.outsider, "1GKN") == found(people.manufacturer, "样例") == []


def test_every_report_of_an_inspection_leads_to_it_but_not_for_a_maker_who_may_not_see_it(people):
    inspection = approved(people, record_of(kind="factory"))
    settle(workflow.open_amendment(people.supervisor, inspection.pk, "更正"))
    inspection.refresh_from_db()
    workflow.submit(people.technician, inspection.pk, inspection.revision)
    issuing.approve(people.supervisor, inspection.pk, inspection.revision, acceptances(inspection))
    newer, older = inspection.reports.all()
    issuing.withdraw(people.supervisor, newer.pk, "有误")
    for user in (people.technician, people.manufacturer):
        for report in (older, newer):
            assert found(user, wide(report.number)) == [str(inspection.pk)]
            assert found(user, report.number.replace("-", "—"), "reports") == [str(report.pk)]
        assert set(found(user, "jy 1", "reports")) == {str(older.pk), str(newer.pk)}
    # Rows of an earlier release get their text from the migrations.
    stored = [list(model.objects.values()) for model in (Inspection, Report)]
    Inspection.objects.update(search_text="")
    Report.objects.update(search_number="", search_text="")
    for name in ("trials.migrations.0006_search_text", "reports.migrations.0005_search_text"):
        import_module(name).fill(apps, None)
    assert [list(model.objects.values()) for model in (Inspection, Report)] == stored
    assert len(found(people.admin, wide(inspection.model.lower()), "reports")) == 2
    assert found(people.other_manufacturer, older.number) == found(people.outsider, older.number) == []
    holding.hold(people.supervisor, inspection.pk)
    assert found(people.manufacturer, older.number) == found(people.manufacturer, older.number, "reports") == []


def test_staff_find_a_request_and_its_inspection_by_the_client_and_the_maker_does_not(people):
    asked = commissions.log(people.supervisor, CALL | {"client": "某市（东区）农机局"})
    wanted = commissions.open_inspection(people.supervisor, asked.pk, hold=False)
    assert found(people.admin, "市(东区)", "requests") == [asked.pk]
    assert found(people.admin, "市(东区) 1gkn") == found(people.manufacturer, "1gkn") == [str(wanted.pk)]
    assert found(people.manufacturer, "东区") == found(people.outsider, "东区") == []
    Inspection.objects.update(search_client="")
    import_module("trials.migrations.0010_search_client").fill(apps, None)
    assert found(people.technician, "东区") == [str(wanted.pk)]
    inspections.change_setup(people.technician, wanted.pk, {"details": None})
    assert found(people.technician, "东区") == []


def test_the_other_lists_are_as_forgiving(people):
    makers.change_manufacturer(people.admin, people.company.pk, {"name": "1GKN-200 农机"})
    inspection = inspections.create(people.technician, blank_record() | {"manufacturer": "1GKN-200 农机"})
    people.manufacturer.refresh_from_db()
    portal.ask(people.manufacturer, {"standard": "rotary-tiller", "model": "X"})
    portal.raise_objection(people.manufacturer, inspection.pk, "有异议")
    Instrument.objects.create(station=people.station, code="1GKN-200", name="尺")
    for text, count in (("1GKN－200", 1), ("１ｇｋｎ", 1), ("1GKN-201", 0)):
        for route in ("manufacturers", "models", "requests", "objections", "instruments", "people"):
            assert len(found(people.admin, text, route)) == count, (route, text)
        assert bool(pages(people.admin).get("/admin/audit/", {"q": text}).context["entries"]) == bool(count)
