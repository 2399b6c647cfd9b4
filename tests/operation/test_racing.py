"""Two people at the same moment, each on a connection of their own."""

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection

from reports import issuing
from reports.models import Report
from stations.errors import Conflict
from tests.assignment.support import CALL
from tests.support import inspections as make
from trials import trail
from trials.clients import commissions
from trials.entry import records
from trials.entry.cells import Cell
from trials.entry.readings import Status
from trials.judging import results
from trials.models import State
from trials.signing import workflow
from trials.signing.audit_replay import inspection_findings

pytestmark = pytest.mark.django_db(transaction=True)

CELL = Cell(1, "depth", "1/1/1", "cm")


@pytest.fixture
def race(monkeypatch):
    """The second starts when the first has read the inspection, and is given time to overtake it if it can."""

    def run(first, second):
        has_read, overtaken, lock = threading.Event(), threading.Event(), trail.lock

        def slow_lock(*arguments):
            inspection = lock(*arguments)
            if not has_read.is_set():
                has_read.set()
                overtaken.wait(0.7)
            return inspection

        def attempt(work):
            try:
                return work()
            except Conflict as refusal:
                return refusal.code
            finally:
                overtaken.set()
                connection.close()

        monkeypatch.setattr(trail, "lock", slow_lock)
        with ThreadPoolExecutor(2) as people:
            ahead = people.submit(attempt, first)
            assert has_read.wait(60)
            behind = people.submit(attempt, second)
        return ahead.result(), behind.result()

    return run


def test_two_simultaneous_approvals_give_one(people, race):
    inspection = make.submitted(people)
    signed = (inspection.pk, inspection.revision, make.acceptances(inspection))
    approved, refused = race(
        lambda: issuing.approve(people.supervisor, *signed), lambda: issuing.approve(people.second_supervisor, *signed)
    )
    assert (approved.approved_by, refused) == (people.supervisor, "wrong_state")
    assert Report.objects.count() == 1
    assert inspection_findings(make.settle(inspection)) == []


def test_an_edit_just_behind_a_submission_is_refused(people, race):
    inspection = make.draft(people)
    before = records.current_cells(inspection)
    _submitted, edit = race(
        lambda: workflow.submit(people.technician, inspection.pk, inspection.revision),
        lambda: make.write(people.colleague, inspection, CELL, "19.9"),
    )
    assert (edit.status, make.settle(inspection).state) == (Status.LOCKED, State.SUBMITTED)
    assert records.current_cells(inspection) == before


def test_an_edit_just_ahead_of_a_submission_is_in_the_result_that_must_be_signed(people, race):
    inspection = make.draft(people)
    edit, refused = race(
        lambda: make.write(people.colleague, inspection, CELL, "19.9"),
        lambda: workflow.submit(people.technician, inspection.pk, inspection.revision),
    )
    assert (edit.status, refused, make.settle(inspection).state) == (Status.SAVED, "stale_revision", State.DRAFT)
    assert results.fresh(inspection)["revision"] == edit.stored.revision


def test_of_two_directors_who_open_one_request_the_second_is_refused(people, race):
    asked = commissions.log(people.admin, CALL)
    first, second = race(
        lambda: commissions.open_inspection(people.admin, asked.pk, people.technician.pk),
        lambda: commissions.open_inspection(people.supervisor, asked.pk, people.colleague.pk),
    )
    assert (list(people.station.inspections.all()), second) == ([first], "wrong_state")
