import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from reports import issuing
from tests.support import inspections as make
from tests.support.people import COMPANY, api, pages
from trials import trail
from trials.entry import inspections, readings, records
from trials.judging import past_failures, results
from trials.signing import audit_replay, workflow

MODEL, SERIAL = "1JSL-35A", "AB-17"


def machine(*, fails=False, serial=SERIAL, model=MODEL, standard="digging-tiller", **changes):
    record = (make.failing_record if fails else make.record_of)(standard, "factory") | changes
    record["samples"][0]["serial"], record["product"]["model"] = serial, model
    return record


def told(inspection, among="deviations"):
    return [one for one in results.fresh(make.settle(inspection))[among] if one["code"] == "failed_before"]


def named(inspection):
    return [other["number"] for one in told(inspection) for other in one["inspections"]]


def failed_again(people, failed):
    again, record = inspections.reinspect(people.technician, failed.pk), machine(fails=True, standard=failed.pack.key)
    locked = trail.lock(people.technician, again.pk, "technician")
    readings.set_all(people.technician, locked, records.cells_of_record(failed.pack, record), action="readings")
    workflow.submit(people.technician, again.pk, make.settle(again).revision)
    return make.settle(issuing.approve(people.supervisor, again.pk, again.revision, make.acceptances(again)))


def test_the_signer_is_told_of_the_earlier_inspection_and_led_to_it(people):
    failed = make.approved(people, machine(fails=True))
    later = make.submitted(people, machine(serial=" ａｂ－ 17", model="１jsl-35a"))
    [deviation] = told(later)
    assert failed.number in deviation["message"]["zh"]
    assert "used up" not in deviation["message"]["en"]
    page = pages(people.supervisor).get(f"/inspections/{later.pk}/result/").text
    assert page.count(f'<a href="/inspections/{failed.pk}/">{failed.number}</a>') == 2
    assert told(failed) == []
    issuing.withdraw(people.supervisor, failed.reports.get().pk, "样品有误")
    assert told(later) == [deviation]
    page = pages(people.supervisor).get(f"/inspections/{later.pk}/result/").text
    assert page.count(f">{failed.number} · Report withdrawn</a>") == 2


@pytest.mark.parametrize(
    "other", [{"serial": "AB-18"}, {"model": "1JSL-35B"}, {"manufacturer": "另一农机有限公司"}, {"manufacturer": None}]
)
def test_another_machine_is_not_questioned(people, other):
    make.submitted(people, machine(fails=True))
    assert told(make.draft(people, machine(**other))) == []


@pytest.mark.parametrize("alike", [{"serial": None}, {"serial": "无"}, {"manufacturer": None}])
def test_machines_that_cannot_be_identified_are_not_taken_for_one(people, alike):
    make.submitted(people, machine(fails=True, **alike))
    assert told(make.draft(people, machine(**alike))) == []


def test_a_pass_a_draft_and_another_stations_failure_count_for_nothing(people):
    make.submitted(people, machine())
    make.draft(people, machine(fails=True))
    elsewhere = make.settle(inspections.create(people.outsider, machine(fails=True)))
    workflow.submit(people.outsider, elsewhere.pk, elsewhere.revision)
    assert told(make.draft(people, machine())) == []


def test_the_day_of_the_test_orders_them_and_not_the_day_of_entry(people):
    later = make.draft(people, machine(details={"started_on": "2025-06-02"}))
    failed = make.submitted(people, machine(fails=True, details={"started_on": "2025-06-01"}))
    assert named(later) == [failed.number]
    assert named(make.draft(people, machine(details={"started_on": "2025-05-31"}))) == []
    on_paper = machine()
    on_paper["samples"][0]["details"] = {"about": {"@checks": {"date": "2025-05-31"}}}
    assert named(make.draft(people, on_paper)) == []


def test_a_slip_in_the_failures_date_does_not_hide_it(people):
    failed = make.submitted(people, machine(fails=True, details={"started_on": "2962-06-01"}))
    assert named(make.draft(people, machine())) == [failed.number]


def test_a_linked_reinspection_is_only_a_warning_and_one_past_the_limit_says_so(people):
    first = make.approved(people, machine(fails=True))
    second = failed_again(people, first)
    assert told(second) == []
    assert first.number in told(second, "warnings")[0]["message"]["en"]
    third = make.draft(people, machine())
    assert named(third) == [first.number, second.number]
    assert "may not be inspected again" in told(third)[0]["message"]["en"]


def test_without_a_limit_every_linked_reinspection_is_sound(people):
    first = make.approved(people, machine(fails=True, standard="rotary-tiller"))
    third = inspections.reinspect(people.technician, failed_again(people, first).pk)
    assert (told(third), len(told(third, "warnings")[0]["inspections"])) == ([], 2)


def test_a_draft_follows_the_other_inspection(people):
    failed, later, other = (make.draft(people, r) for r in (machine(fails=True), machine(), machine(serial="X")))
    untouched = other.revision
    workflow.submit(people.technician, failed.pk, failed.revision)
    assert named(later) == [failed.number]
    workflow.send_back(people.supervisor, failed.pk, "核对")
    assert named(later) == []
    workflow.submit(people.technician, failed.pk, failed.revision)
    assert named(later) == [failed.number]
    workflow.void(people.supervisor, failed.pk, "样机错误")
    assert named(later) == []
    assert (make.settle(other).revision, audit_replay.inspection_findings(later)) == (untouched, [])


def test_a_failure_stands_through_an_amendment_until_that_names_another_machine(people):
    failed, later = make.approved(people, machine(fails=True)), make.draft(people, machine())
    revision = later.revision
    workflow.open_amendment(people.supervisor, failed.pk, "编号有误")
    assert (named(later), later.revision) == ([failed.number], revision)
    inspections.change_setup(people.technician, failed.pk, {"samples": [{"serial": "AB-71"}]}, reason="编号有误")
    assert named(later) == []


def test_a_submitted_result_stays_frozen_and_its_signer_is_told(people):
    failed, later = make.draft(people, machine(fails=True)), make.submitted(people, machine())

    def live():
        page = pages(people.supervisor).get(f"/inspections/{later.pk}/result/").text
        answer = api(people.supervisor).get(f"/api/v1/inspections/{later.pk}/result/").json()
        return page.count("out of date"), [one["code"] for one in answer["warnings"]].count("history_changed")

    assert live() == (0, 0)
    workflow.submit(people.technician, failed.pk, failed.revision)
    assert (told(later), live()) == ([], (2, 1))
    workflow.send_back(people.supervisor, later.pk, "此前不合格")
    assert (named(later), live()) == ([failed.number], (0, 0))


def test_a_machine_with_no_past_takes_one_query(people):
    inspection = make.draft(people, machine())
    assert (inspection.manufacturer.name, inspection.pack.key) == (COMPANY, "digging-tiller")
    with CaptureQueriesContext(connection) as captured:
        assert past_failures.of(inspection, [SERIAL]) == past_failures.Findings()
    assert len(captured) == 1


def test_a_failure_that_is_both_withdrawn_and_reopened_no_longer_stands(people):
    failed, later = make.approved(people, machine(fails=True)), make.draft(people, machine())
    workflow.open_amendment(people.supervisor, failed.pk, "记录有误")
    assert named(later) == [failed.number]
    issuing.withdraw(people.supervisor, failed.reports.get().pk, "记录有误")
    assert named(later) == []
