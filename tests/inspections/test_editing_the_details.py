from stations.models import AuditEntry
from tests.support import inspections as make
from tests.support.forms import fields_of
from tests.support.people import api, pages
from trials.entry import inspections
from trials.judging import results
from trials.signing import workflow


def opened(user, inspection):
    client, address = pages(user), f"/inspections/{inspection.pk}/details/"
    values = fields_of(client.get(address))
    return lambda **changes: client.post(address, values | {name.replace("__", "."): v for name, v in changes.items()})


def test_a_change_is_audited_and_makes_the_result_stale(people):
    inspection = make.draft(people)
    size = str(inspection.setup["lot"]["size"])
    opened(people.technician, inspection)(lot__size="77")
    inspection.refresh_from_db()
    assert not inspection.has_fresh_result
    assert AuditEntry.objects.get(action="setup changed").data["changes"]["lot.size"] == [size, "77"]


def test_saving_twice_without_a_change_records_nothing_more(people):
    inspection = make.draft(people)
    opened(people.technician, inspection)()
    revision = make.settle(inspection).revision
    assert opened(people.technician, inspection)().status_code == 302
    assert make.settle(inspection).revision == revision


def test_an_idle_tab_is_shown_both_values_and_then_chooses(people):
    inspection = make.draft(people)
    idle = opened(people.technician, inspection)
    opened(people.colleague, inspection)(lot__size="77")
    answer = idle(lot__size="88")
    assert "Now stored: 77" in answer.text
    assert make.settle(inspection).setup["lot"]["size"] == 77
    answer.client.post(answer.request["PATH_INFO"], fields_of(answer))
    assert make.settle(inspection).setup["lot"]["size"] == 88


def test_signed_work_is_refused_by_form_and_api_alike(people):
    inspection = make.draft(people)
    late = opened(people.technician, inspection)
    workflow.submit(people.technician, inspection.pk, inspection.revision)
    assert "has been submitted" in late(lot__size="77").text
    patched = api(people.technician).patch(f"/api/v1/inspections/{inspection.pk}/", {"changes": {"lot": {"size": 77}}})
    assert (patched.status_code, patched.json()["code"]) == (409, "locked")
    assert make.settle(inspection).setup["lot"]["size"] != 77


def test_after_a_return_a_change_needs_its_reason(people):
    inspection = workflow.send_back(people.supervisor, make.submitted(people).pk, "count again")
    send = opened(people.technician, inspection)
    assert "change_reason" in send(lot__size="77").context["form"].errors
    assert send(lot__size="77", change_reason="recounted").status_code == 302


def test_choosing_the_judged_conditions_after_the_readings_is_a_deviation(people):
    inspection = make.draft(people)
    inspections.change_setup(people.technician, inspection.pk, {"judged_conditions": [1]})
    found = [(d["code"], d["subject"]) for d in results.fresh(make.settle(inspection))["deviations"]]
    assert ("changed", "judged_conditions") in found
