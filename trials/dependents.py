"""Drafts whose results rest on something that the station keeps: an instrument, a name, an earlier failure."""

from collections.abc import Iterable
from uuid import UUID

from django.db import transaction
from django.utils import timezone

from stations import audit, jobs
from stations.models import Job
from trials import past_failures, results, trail
from trials.models import Inspection, Result, State, Verdict

OPEN = (State.DRAFT, State.SUBMITTED, State.REVIEWED)


def lock_station(station_id: int) -> None:
    """Hold every open inspection, then the station's chain, which is the order that all writers keep.

    All of them, since any could come to depend on the thing between our look and our commit.
    """
    open_ones = Inspection.objects.filter(station=station_id, state__in=OPEN)
    list(open_ones.select_for_update().order_by("pk").values_list("pk"))
    audit.lock(audit.station_key(station_id), station_id)


def revise_drafts(inspection_ids: Iterable[UUID], action: str, subject: str) -> None:
    """The entry has no actor: looking after the register is no hand in an inspection's data."""
    now = timezone.now()
    for draft in Inspection.objects.select_for_update().filter(pk__in=inspection_ids, state=State.DRAFT):
        trail.revise(draft, now)
        trail.record(draft, None, action, {"subject": subject}, at=now)


def announce_verdict(inspection: Inspection) -> None:
    """Call it when a failure may have come to stand or ceased to. The caller holds this inspection's lock.

    The drafts are left to a job, since taking their locks as well would break the order that all writers keep.
    """
    if inspection.manufacturer_id and (inspection.verdict == Verdict.FAIL or inspection.amendment_reason):
        jobs.enqueue_unless_waiting(revise_successors, inspection.station_id, inspection=str(inspection.pk))


@jobs.task
def revise_successors(job: Job) -> None:
    """Judge again the drafts of the same machines, and those that named the inspection before its own changed."""
    inspection = Inspection.objects.get(pk=job.arguments["inspection"])
    drafts = Inspection.objects.filter(manufacturer=inspection.manufacturer_id, state=State.DRAFT)
    drafts = drafts.exclude(pk=inspection.pk)
    naming = Result.objects.filter(inspection__in=drafts, payload__contains=str(inspection.pk))
    for pk in {*past_failures.of_the_same_machines(inspection, drafts), *naming.values_list("pk", flat=True)}:
        with transaction.atomic():
            if draft := drafts.select_for_update().filter(pk=pk).first():
                recheck_history(draft)


def recheck_history(draft: Inspection) -> None:
    """The caller holds its lock. A result that is being computed may have read the history before it changed."""
    result, now = results.fresh(draft), past_failures.of(draft)
    if result is None or now != past_failures.stored_in(result):
        named = [one["number"] for entry in now.deviations + now.warnings for one in entry["inspections"]]
        revise_drafts([draft.pk], "history changed", ", ".join(named))
        draft.refresh_from_db(fields=["revision", "changed_at"])
