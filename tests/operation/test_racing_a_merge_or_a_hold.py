"""A merge or a hold, and somebody else at the same moment. SQLite has one writer at a time, so it has no such race."""

import threading
import uuid
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection

from reports import holding, issuing
from reports.merging import merges, preview
from reports.models import Report
from stations.errors import Conflict
from stations.models import User
from tests.assignment.support import CALL
from tests.support import inspections as make
from trials.clients import commissions, portal
from trials.entry import inspections
from trials.models import Inspection
from trials.signing.audit_replay import inspection_findings

pytestmark = [pytest.mark.django_db(transaction=True), pytest.mark.postgres]


def race(first, second, after):
    """The first pauses after its first statement that holds `after`, until the second has ended or waits for it."""
    paused, resumed = threading.Event(), threading.Event()

    def pause(execute, sql, *arguments):
        outcome = execute(sql, *arguments)
        if after in sql:
            paused.set()
            assert resumed.wait(60)
        return outcome

    def attempt(work, *wrappers):
        connection.execute_wrappers.extend(wrappers)
        try:
            return work()
        except Conflict as refusal:
            return refusal.code
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as threads, connection.cursor() as cursor:
        ahead = threads.submit(attempt, first, pause)
        assert paused.wait(60), ahead.result()
        behind = threads.submit(attempt, second)
        waiting = "SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'"
        while not behind.done() and not cursor.execute(waiting).rowcount:
            resumed.wait(0.01)
        resumed.set()
    return ahead.result(), behind.result()


def merging(people):
    ids = people.company.pk, people.other_manufacturer.manufacturer_id
    fingerprint = preview.of(people.admin, *ids).fingerprint
    return lambda: merges.merge(people.admin, *ids, fingerprint)


def approving(signer, inspection, **options):
    signed = inspection.pk, inspection.revision, make.acceptances(inspection)
    return lambda: issuing.approve(signer, *signed, **options)


def failing():
    return make.failing_record("digging-tiller", "factory")


WRITERS = {
    "inspection": lambda people, _waiting: inspections.create(people.technician, failing()),
    "request": lambda people, _waiting: portal.ask(people.manufacturer, {"standard": "rotary-tiller", "model": "X"}),
    "call": lambda people, _waiting: commissions.log(people.supervisor, CALL),
    "objection": lambda people, waiting: portal.raise_objection(people.manufacturer, waiting.pk, "有异议"),
    "approval": lambda people, waiting: approving(people.supervisor, waiting)(),
    "hold": lambda people, waiting: holding.hold(people.supervisor, waiting.pk),
}


@pytest.mark.parametrize("write", WRITERS.values(), ids=WRITERS)
def test_a_writer_that_waited_for_a_merge_follows_it(people, write):
    source, waiting = people.company, make.submitted(people, failing())
    target, written = race(merging(people), lambda: write(people, waiting), after='"stations_auditchain"')
    assert written.manufacturer_id == target.pk != source.pk
    for table, field in merges.COMPANY_LINKS:
        assert not table._base_manager.filter(**{field: source}).exists(), table
    assert inspection_findings(make.settle(waiting)) == []


def test_a_merge_that_waited_for_a_new_inspection_asks_for_another_look(people):
    stored = 'INSERT INTO "trials_inspection"'
    created, refused = race(lambda: inspections.create(people.technician, failing()), merging(people), after=stored)
    assert (created.manufacturer, refused) == (people.company, "stale_preview")


def test_a_hold_that_reaches_a_reinspection_does_not_deadlock_with_a_merge(people, monkeypatch):
    failed = make.approved(people, failing())
    with monkeypatch.context() as patch:
        # The merge locks by id, and so comes to the re-inspection first.
        patch.setitem(vars(Inspection._meta.pk), "_get_default", lambda: uuid.UUID(int=1))
        repeat = inspections.reinspect(people.technician, failed.pk)
    assert repeat.pk < failed.pk
    _, merged = race(lambda: holding.hold(people.supervisor, failed.pk), merging(people), after="FOR UPDATE")
    assert merged == "stale_preview"
    assert not Inspection.objects.filter(held_at=None).exists()


@pytest.mark.parametrize("way", ["hold", "approval with a hold", "own hold"])
def test_a_report_that_is_approved_during_a_hold_does_not_give_the_failure_away(people, way):
    failed, later = (make.submitted(people, failing()) for _ in "12")
    holds = {
        "hold": lambda: holding.hold(people.admin, failed.pk),
        "approval with a hold": approving(people.second_supervisor, failed, hold=True),
        "own hold": lambda: holding.hold(people.admin, later.pk),
    }
    race(approving(people.supervisor, later), holds[way], after='INSERT INTO "reports_report"')
    assert later.reports.exists()
    assert not Report.objects.visible_to(User.objects.get(pk=people.manufacturer.pk)).exists()
    assert not people.manufacturer.notices.exists()
