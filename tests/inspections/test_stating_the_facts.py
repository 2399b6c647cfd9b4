"""The facts that a report must state: what is assumed, what is asked for, and the samples' return."""

import datetime as dt
import json

import pytest
from django.urls import reverse

from frontend.forms.inspections.setup import SetupForm
from reports import issuing
from standards.engine.pack.loading import builtin_pack
from stations.errors import BadInput
from tests.support import inspections as make
from tests.support.people import COMPANY, api, pages
from trials import trail
from trials.clients import makers
from trials.entry import inspections
from trials.judging import particulars, results
from trials.models import Result
from trials.samples import returns
from trials.signing import audit_replay, workflow

STATED = {"client_address": "测试市示例路 1 号", "sampled_on": "2026-04-28", "received_on": "2026-04-30"}
DATED = STATED | {"started_on": "2026-05-06", "ended_on": "2026-05-20"}


def asked(inspection, code=particulars.MISSING):
    return {one["subject"] for one in results.fresh(make.settle(inspection))["deviations"] if one["code"] == code}


def restate(people, inspection, details):
    return inspections.change_setup(people.technician, inspection.pk, {"details": details})


@pytest.mark.parametrize(("kind", "more"), [("type", {"sampled_on", "sampled_at", "received_on"}), ("factory", set())])
def test_the_summary_asks_from_the_first_day_for_what_applies(people, kind, more):
    record = make.blank_record("paddy-harrow", kind) | {"manufacturer": None, "lot": None}
    record["samples"][-1] = {}
    inspection = make.draft(people, record)
    assert asked(inspection) == {"manufacturer", "client", "client_address", "serial", "started_on", *more}
    summary = pages(people.technician).get(f"/inspections/{inspection.pk}/").text
    form = pages(people.technician).get(reverse("inspection-setup", args=[inspection.pk])).text
    assert "No manufacturer is named." in summary
    for field in ("manufacturer", "details.client_address", f"samples[{len(record['samples']) - 1}].serial"):
        assert f'#id_{field}"' in summary
        assert f'id="id_{field}"' in form


def test_the_manufacturer_is_its_own_client_and_the_sheets_date_the_test(people):
    inspection = make.draft(people, make.blank_record(kind="factory"))
    for sheet, day in (("bolt_torque", "2026-05-08"), ("@checks", "2026-05-06")):
        make.write(people.technician, inspection, (1, "@about", sheet, "date"), day)
    assert asked(inspection) == {"client_address"}
    makers.change_manufacturer(people.admin, people.company.pk, {"address": "工业园 2 号"})
    assert asked(inspection) == set()
    own = {"client": COMPANY, "client_address": "工业园 2 号"}
    assert results.fresh(inspection)["assumed"] == own | {"started_on": "2026-05-06", "ended_on": "2026-05-08"}
    assert "工业园 2 号" in pages(people.supervisor).get(f"/inspections/{inspection.pk}/").text
    assert "details" not in inspection.setup

    restate(people, inspection, {"started_on": "2026-05-09"})
    assert results.fresh(make.settle(inspection))["assumed"] == own
    assert asked(restate(people, inspection, {"client": "某经销商"})) == {"client_address"}
    assert asked(restate(people, inspection, {"category": "supervision"})) == {"client", "client_address"}


def test_subcontracting_needs_its_items_its_laboratory_and_consent(people):
    inspection = make.draft(people, make.blank_record() | {"details": DATED})
    assert asked(inspection) == set()
    assert asked(restate(people, inspection, DATED | {"subcontracted_items": "ａ1、b2"})) == {
        "subcontractor",
        "consented_on",
    }
    with pytest.raises(BadInput) as refused:
        restate(people, inspection, {"subcontracted_items": "A1, F2", "category": "委托"})
    problems = dict(refused.value.problems)
    assert problems.keys() == {"details.subcontracted_items", "details.category"}
    assert "“F2”" in problems["details.subcontracted_items"]


def test_a_receipt_consent_or_return_out_of_order_is_questioned(people):
    inspection = make.draft(people, make.blank_record() | {"details": DATED})
    wrong = {
        "received_on": ["2026-04-27", "2026-05-07", "2062-04-30"],
        "consented_on": ["2026-05-21", "1926-05-01"],
        "returned_on": ["2026-05-19", "2062-06-01"],
    }
    for name, days in wrong.items():
        for day in days:
            assert asked(restate(people, inspection, DATED | {name: day}), particulars.MISDATED) == {name}, day
    one_day = dict.fromkeys(["sampled_on", "started_on", "ended_on", *wrong], "2026-05-06")
    assert asked(restate(people, inspection, one_day), particulars.MISDATED) == set()


def test_a_result_from_before_the_facts_were_asked_keeps_its_deviations_and_warns(people, monkeypatch):
    compute = results.compute

    def as_before(inspection):
        result = compute(inspection)
        del result["assumed"]
        return result | {"deviations": [one for one in result["deviations"] if one["code"] != particulars.MISSING]}

    monkeypatch.setattr(results, "compute", as_before)
    inspection = make.submitted(people, make.record_of(kind="factory", manufacturer=None))
    for tab in ("", "result/"):
        assert "No manufacturer is named." in pages(people.supervisor).get(f"/inspections/{inspection.pk}/{tab}").text
    assert asked(inspection) == set()
    approved = issuing.approve(people.supervisor, inspection.pk, inspection.revision, make.acceptances(inspection))
    assert approved.state == "approved"


def test_the_tractor_is_asked_for_once_and_an_earlier_answer_is_kept():
    def asks(standard, **initial):
        return "details.tractor" in SetupForm(None, builtin_pack(standard), "type", samples=2, initial=initial).fields

    assert "tractor" in builtin_pack("rotary-tiller").site
    assert not asks("rotary-tiller")
    assert asks("rotary-tiller", **{"details.tractor": "东方红 LX804"})
    assert asks("digging-tiller")


def test_the_return_is_recorded_later_and_touches_nothing_that_was_signed(people):
    inspection = make.draft(people, make.record_of(kind="factory", details=DATED))
    address, client = f"/api/v1/inspections/{inspection.pk}/sample-return/", api(people.supervisor)
    given = {"returned_on": "2026-06-01", "returned_to": "企业领回"}
    assert client.post(address, given).status_code == 409
    workflow.submit(people.technician, inspection.pk, inspection.revision)
    signed = trail.facts(make.settle(inspection)), inspection.revision, Result.objects.get(pk=inspection.pk).payload

    for day in ("2026-05-19", str(people.station.today() + dt.timedelta(days=2))):
        assert "returned_on" in json.dumps(client.post(address, given | {"returned_on": day}).json())
    assert client.get(address).json() == dict.fromkeys(given)
    assert [client.post(address, given).json() for _twice in range(2)] == [given, given]
    assert workflow.why_not_sign(people.supervisor, inspection) is None

    browser, page = pages(people.technician), f"/inspections/{inspection.pk}/"
    corrected = given | {"returned_on": "2026-06-02"}
    assert "reason" in browser.post(f"{page}sample-return/", corrected).context["form"].errors
    assert "2026-06-02" in browser.post(f"{page}sample-return/", corrected | {"reason": "记错"}, follow=True).text
    assert browser.get(f"{page}audit/").text.count("Samples returned") == 2
    assert returns.of(inspection) == corrected
    make.settle(inspection)
    assert (trail.facts(inspection), inspection.revision, Result.objects.get(pk=inspection.pk).payload) == signed
    assert audit_replay.inspection_findings(inspection) == []
