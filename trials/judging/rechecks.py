"""Judging a draft again when something outside it has changed: the register, or a machine's history."""

from django.db import transaction

from stations import watchdog
from stations.models import Job
from stations.operation import jobs
from trials import trail
from trials.dependents import REVISE_SUCCESSORS, revise_drafts
from trials.equipment import waiting
from trials.judging import past_failures, results
from trials.models import Inspection, Result, State


@jobs.named(REVISE_SUCCESSORS)
def revise_successors(job: Job) -> None:
    """Judge again the drafts of the same machines, and those that named the inspection before its own changed."""
    inspection = Inspection.objects.get(pk=job.arguments["inspection"])
    drafts = Inspection.objects.filter(manufacturer=inspection.manufacturer_id, state=State.DRAFT)
    drafts = drafts.exclude(pk=inspection.pk)
    naming = Result.objects.filter(inspection__in=drafts, payload__contains=str(inspection.pk))
    for pk in {*past_failures.of_the_same_machines(inspection, drafts), *naming.values_list("pk", flat=True)}:
        watchdog.note_progress()
        with transaction.atomic():
            if draft := drafts.select_for_update().filter(pk=pk).first():
                recheck_history(draft)


def recheck_history(draft: Inspection) -> None:
    """The caller holds its lock. A result that is being computed may have read the history before it changed."""
    result, now = results.fresh(draft), past_failures.of(draft)
    if result is None or now != past_failures.stored_in(result):
        named = [one["number"] for entry in now.deviations + now.warnings for one in entry["inspections"]]
        revise_drafts([draft.pk], past_failures.HISTORY_CHANGED, ", ".join(named))
        draft.refresh_from_db(fields=["revision", "changed_at"])


def recheck(inspection: Inspection) -> None:
    """For an inspection that has just become a draft again: the register may have changed while it was approved."""
    if (result := results.fresh(inspection)) is None:
        return
    # Its notes for the signers are out of date once it is returned. An amendment keeps them, so that it can be dropped.
    last = trail.last_entry(inspection, "returned", "amendment opened")
    if (last and last.action == "returned" and waiting.has_followed(result)) or waiting.is_behind(inspection, result):
        codes = ", ".join(one["code"] for one in result.get("instruments", []))
        revise_drafts([inspection.pk], "instrument changed", codes)
        inspection.refresh_from_db(fields=["revision", "changed_at"])
