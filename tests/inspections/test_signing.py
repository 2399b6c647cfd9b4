import pytest

from reports import issuing
from stations.errors import Refused
from tests.support import inspections as make
from trials.signing import workflow


def refusal(service, *arguments):
    with pytest.raises(Refused) as refused:
        service(*arguments)
    return refused.value.code


def approve(user, inspection):
    return issuing.approve(user, inspection.pk, inspection.revision, make.acceptances(inspection))


def test_an_inspection_without_readings_is_incomplete_and_cannot_be_signed(people):
    blank = make.draft(people, make.blank_record())
    assert blank.verdict == "incomplete"
    assert refusal(workflow.submit, people.technician, blank.pk, blank.revision) == "incomplete"
    assert refusal(approve, people.supervisor, blank) == "wrong_state"


def test_nobody_signs_an_old_revision_or_a_stale_result(people):
    inspection = make.draft(people)
    seen = inspection.revision
    make.write(people.colleague, inspection, (1, "depth", "1/1/1", "cm"), "12.345")
    assert refusal(workflow.submit, people.technician, inspection.pk, seen) == "stale_revision"
    assert refusal(workflow.submit, people.technician, inspection.pk, seen + 1) == "result_pending"
    workflow.submit(people.technician, make.settle(inspection).pk, seen + 1)
    assert refusal(issuing.approve, people.supervisor, inspection.pk, seen) == "stale_revision"


def test_a_half_typed_row_blocks_submission(people):
    inspection = make.draft(people)
    make.write(people.technician, inspection, (1, "failures", "f1", "severity"), "1")
    assert (
        refusal(workflow.submit, people.technician, inspection.pk, make.settle(inspection).revision)
        == "unfinished_rows"
    )


def test_whoever_entered_one_reading_cannot_approve(people):
    people.colleague.is_supervisor = True
    inspection = make.draft(people)
    make.write(people.colleague, inspection, (1, "depth", "1/1/1", "cm"), "12.345")
    inspection = workflow.submit(people.technician, inspection.pk, make.settle(inspection).revision)
    assert refusal(approve, people.colleague, inspection) == "own_work"


def test_each_deviation_needs_its_reason(people):
    inspection = make.submitted(people, make.record_of(lot={"size": 3}))
    accepted = make.acceptances(inspection)
    for offered in (
        [],
        [{**entry, "reason": " "} for entry in accepted],
        [*accepted, {"code": "x", "subject": "y", "reason": "z"}],
    ):
        assert refusal(issuing.approve, people.supervisor, inspection.pk, inspection.revision, offered) == "deviations"
    assert approve(people.supervisor, inspection).accepted_deviations == accepted


def test_a_failed_inspection_is_approved_as_failed_and_only_once(people):
    inspection = make.approved(people, make.failing_record())
    assert (inspection.state, inspection.verdict) == ("approved", "fail")
    assert refusal(approve, people.second_supervisor, inspection) == "wrong_state"


def test_three_signatures_come_from_three_people_in_order(people):
    people.station.signatures = 3
    inspection = make.submitted(people)
    assert refusal(approve, people.supervisor, inspection) == "wrong_state"
    workflow.review(people.supervisor, inspection.pk, inspection.revision, make.acceptances(inspection))
    assert refusal(approve, people.supervisor, inspection) == "own_work"
    assert approve(people.second_supervisor, inspection).reviewed_by == people.supervisor


def test_returning_takes_a_reason_and_ends_the_signatures(people):
    inspection = make.submitted(people)
    assert refusal(workflow.send_back, people.supervisor, inspection.pk, " ") == "invalid"
    returned = workflow.send_back(people.supervisor, inspection.pk, "again", {"B2": "too even"})
    assert (returned.state, returned.submitted_by) == ("draft", None)


def test_what_has_a_report_cannot_be_voided(people):
    inspection = make.approved(people)
    assert refusal(workflow.void, people.supervisor, inspection.pk, "no") == "wrong_state"
    workflow.open_amendment(people.supervisor, inspection.pk, "a slip")
    assert refusal(workflow.void, people.supervisor, inspection.pk, "no") == "wrong_state"
    assert workflow.void(people.supervisor, make.draft(people).pk, "flooded").state == "void"


def told(user):
    return [notice.texts["en"] for notice in user.notices.order_by("pk")]


def test_each_step_tells_those_who_act_next_and_never_the_verdict(people):
    people.station.signatures = 3
    inspection = make.submitted(people, make.failing_record())
    workflow.review(people.supervisor, inspection.pk, inspection.revision, make.acceptances(inspection))
    workflow.send_back(people.second_supervisor, inspection.pk, "again")
    assert told(people.supervisor) == [f"{inspection} waits for review."]
    assert told(people.second_supervisor) == [f"{inspection} waits for review.", f"{inspection} waits for approval."]
    assert told(people.technician) == [f"second_supervisor returned {inspection} for correction."]
    assert told(people.colleague) == told(people.manufacturer) == told(people.outsider) == []
    assert not people.supervisor.notices.filter(read_at=None).exists()
