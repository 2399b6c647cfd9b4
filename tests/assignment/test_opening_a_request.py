"""From a phone call to an inspection, which its opener may still sign."""

from io import StringIO

import pytest
from django.core.management import call_command
from django.urls import reverse

from reports import issuing
from standards.engine.calculating.examples import example_record
from standards.engine.pack.loading import builtin_sources
from stations.errors import BadInput, Conflict
from stations.models import Manufacturer
from tests.access.table import TABLE
from tests.assignment.support import CALL, day, opened
from tests.support import inspections as make
from tests.support.people import COMPANY, api, pages
from trials import trail
from trials.clients import commissions, portal
from trials.entry import inspections, readings, records
from trials.judging import results
from trials.models import Inspection, InspectionRequest
from trials.signing import audit_replay, workflow

CLIENT = {"client": "某省市场监督管理局", "category": "supervision"}


def enter(people, inspection, record):
    cells = records.cells_of_record(inspection.pack, record)
    readings.set_all(people.technician, inspection, cells, action="readings")
    return make.settle(inspection)


def declare(people, inspection, record):
    stated = {key: record[key] for key in ("product", "lot", "run_h") if key in record}
    return make.settle(inspections.change_setup(people.technician, inspection.pk, stated))


def test_a_director_takes_a_call_from_a_new_company_and_opens_it_on_the_pages(people):
    client, call = (
        pages(people.admin),
        CALL | {"manufacturer": "新来机械厂", "category": "commissioned", "phone": "123"},
    )
    answers = [client.post(reverse("inspection-request-log"), call) for _click in range(2)]
    asked = InspectionRequest.objects.get()
    assert {answer.url for answer in answers} == {reverse("inspection-request", args=[asked.pk])}
    assert (asked.manufacturer.name, asked.manufacturer.phone, asked.state) == ("新来机械厂", "123", "accepted")
    plan = {"lead": people.technician.pk, "team": [people.colleague.pk], "due_on": day(people, 9)}
    answers = [client.post(reverse("inspection-request-open", args=[asked.pk]), plan) for _click in range(2)]
    inspection = make.settle(Inspection.objects.get())
    assert {answer.url for answer in answers} == {reverse("inspection", args=[inspection.pk])}
    assert (inspection.lead, inspection.due_on) == (people.technician, day(people, 9))
    assert f'href="{reverse("inspection-request", args=[asked.pk])}"' in client.get(answers[0].url).text
    late = api(people.supervisor).post(f"/api/v1/requests/{asked.pk}/open/", {}, format="json")
    assert (late.status_code, Inspection.objects.count()) == (409, 1)


def test_a_similar_name_is_questioned_and_another_spelling_is_the_same_company(people):
    client, address = api(people.supervisor), "/api/v1/requests/log/"
    assert (
        client.post(address, CALL | {"manufacturer": "测试 农机有限公司"}).json()["manufacturer"] == people.company.pk
    )
    slip = CALL | {"manufacturer": "测试农机公司"}
    refusal = client.post(address, slip)
    assert (refusal.status_code, refusal.json()["code"]) == (409, "near_match")
    assert (
        'name="is_new"'
        in pages(people.admin).post(reverse("inspection-request-log"), slip | {"category": "retest"}).text
    )
    asked = client.post(address, slip | {"is_new": True}).json()
    assert Manufacturer.objects.get(pk=asked["manufacturer"]).name == "测试农机公司"
    mended = client.patch(f"/api/v1/requests/{asked['id']}/", {"manufacturer": COMPANY, "phone": "5"}).json()
    assert (mended["manufacturer"], mended["phone"], mended["model"]) == (people.company.pk, "5", CALL["model"])


@pytest.mark.parametrize(
    ("wrong", "place"),
    [({"category": "x"}, "category"), ({"category": "arbitration"}, "client"), ({"model": " "}, "model")],
)
def test_a_refused_call_adds_no_company(people, wrong, place):
    with pytest.raises(BadInput) as refusal:
        commissions.log(people.admin, CALL | {"manufacturer": "新来机械厂"} | wrong)
    assert [at for at, _cause in refusal.value.problems] == [place]
    assert not Manufacturer.objects.filter(name="新来机械厂").exists()


def test_a_makers_own_request_cannot_be_reworded(people):
    asked = portal.ask(people.manufacturer, CALL)
    with pytest.raises(Conflict):
        commissions.correct(people.admin, asked.pk, {"model": "other"})


def test_another_clients_request_is_kept_from_the_maker_whoever_opens_it(people):
    declined, begun = (commissions.log(people.admin, CALL | CLIENT | {"model": model}) for model in "AB")
    portal.decline(people.admin, declined.pk, "No.")
    commissions.begin(people.technician, begun.pk, make.blank_record())
    held = opened(people, CLIENT)
    assert (held.setup["details"], trail.contributors(held)) == (CLIENT, set())
    maker = api(people.manufacturer)
    assert [maker.get(f"/api/v1/{rows}/").json()["results"] for rows in ("requests", "inspections")] == [[], []]
    assert maker.get(f"/api/v1/requests/{declined.pk}/form.pdf").status_code == 404
    assert not people.manufacturer.notices.exists()
    shown = opened(people, CLIENT | {"model": "C"}, hold=False)
    assert CLIENT["client"] not in pages(people.manufacturer).get(reverse("portal-inspection", args=[shown.pk])).text
    assert maker.get("/api/v1/requests/").json()["results"] == []


def test_the_opener_gives_no_figure_and_still_signs(people):
    record, inspection = example_record("rotary-tiller", "type"), opened(people, lead=people.technician.pk)
    assert inspection.setup["product"] == {"model": CALL["model"]}
    changes = {"changes": {"product": record["product"]}}
    assert (
        api(people.supervisor).patch(f"/api/v1/inspections/{inspection.pk}/", changes, format="json").status_code == 403
    )
    enter(people, inspection, record)
    with pytest.raises(Conflict, match="parameters"):
        workflow.submit(people.technician, inspection.pk, inspection.revision)
    inspection = declare(people, inspection, record)
    workflow.submit(people.technician, inspection.pk, inspection.revision)
    assert trail.contributors(inspection) == {people.technician.pk}
    issuing.approve(people.supervisor, inspection.pk, inspection.revision, make.acceptances(inspection))
    assert audit_replay.inspection_findings(make.settle(inspection)) == []
    assert inspection.verdict == "pass"


def test_an_opener_who_also_states_a_parameter_may_not_sign(people):
    people.supervisor.is_technician = True
    people.supervisor.save()
    inspection = opened(people)
    assert workflow.why_not_sign(people.supervisor, inspection) is None
    inspections.change_setup(people.supervisor, inspection.pk, {"product": {"model": "X", "working_width_cm": 200}})
    assert "You entered" in workflow.why_not_sign(people.supervisor, inspection)
    with pytest.raises(BadInput, match="working_width_cm"):
        inspections.change_setup(people.technician, inspection.pk, {"product": {"model": "X"}})


@pytest.mark.parametrize(
    ("standard", "kind"), [("rotary-tiller", "type"), *((key, "factory") for key in builtin_sources())]
)
def test_nothing_is_judged_until_the_product_is_stated(people, standard, kind):
    record = make.failing_record(standard, kind)
    inspection = enter(people, opened(people, {"standard": standard, "kind": kind}), record)
    result = results.fresh(inspection)
    assert result["verdict"] == "incomplete"
    assert {outcome for outcomes in result["items"].values() for outcome in outcomes} <= {"pending", "n/a"}
    assert (
        results.fresh(declare(people, inspection, record))["items"]
        == results.fresh(make.draft(people, record))["items"]
    )


def test_every_page_and_file_of_an_inspection_stands_without_the_parameters(people, tmp_path):
    small = {"standard": "paddy-harrow", "kind": "factory"}
    inspection = enter(people, opened(people, small, lead=people.technician.pk), make.record_of(**small))
    routes = {
        route
        for row in TABLE
        if row.subject in ("draft", "approved") and "technician" in row.methods.get("GET", ())
        for route in row.routes
    }
    routes -= {f"api:{route}" for route in routes}
    client = pages(people.technician)
    answers = {route: client.get(reverse(route, args=[inspection.pk])) for route in routes}
    assert {route for route, answer in answers.items() if answer.status_code == 200} >= {
        *("inspection", "inspection-result", "inspection-setup", "inspection-history", "entry", "api:result")
    }
    assert "product’s parameters" in answers["inspection"].text
    (tmp_path / "dossier.zip").write_bytes(
        next(answer for route, answer in answers.items() if "dossier" in route).getvalue()
    )
    call_command("verify_dossier", tmp_path / "dossier.zip", stdout=StringIO())


def test_what_was_last_stated_of_the_model_is_offered_to_the_technician(people):
    earlier = make.draft(people, make.blank_record())
    inspection = opened(people, {"model": earlier.model})
    form = pages(people.technician).get(reverse("inspection-setup", args=[inspection.pk])).context["form"]
    assert form["product.rated_power_kw"].value() == str(earlier.setup["product"]["rated_power_kw"])


def test_an_inspection_and_its_objections_link_to_each_other(people):
    inspection = opened(people)
    raised = portal.raise_objection(people.manufacturer, inspection.pk, "Too slow.")
    here, there = reverse("inspection", args=[inspection.pk]), reverse("objection", args=[raised.pk])
    client = pages(people.admin)
    assert f'href="{there}"' in client.get(here).text
    assert f'href="{here}"' in client.get(there).text
    commissions.log(people.admin, CALL)
    for rows in ("requests", "objections"):
        assert len(api(people.admin).get(f"/api/v1/{rows}/?inspection={inspection.pk}").json()["results"]) == 1
