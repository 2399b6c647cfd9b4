"""The stored result: the engine's, with what only the station knows added to it."""

import json
from typing import Any
from uuid import UUID

from django.db import transaction

from standards.engine.judging.judge import evaluate
from stations import memory
from stations.models import Job
from stations.operation import jobs
from trials import trail
from trials.authority import testers
from trials.entry import long_logs, records
from trials.equipment import instrument_fitness
from trials.judging import corrections, findings, particulars, past_failures, scrutiny, turned_items
from trials.models import Inspection, Result
from trials.samples import draw_history


def compute(inspection: Inspection) -> dict[str, Any]:
    readings = long_logs.load(inspection)
    result = from_readings(readings)
    long_logs.keep_notes(readings)
    return result


def from_readings(readings: long_logs.Readings) -> dict[str, Any]:
    """`values` and the history lack the long logs, so whatever needs those must ask `readings.logs`."""
    inspection, pack, values = readings.inspection, readings.inspection.pack, records.newest(readings.history)
    assembled = records.assemble(inspection, values, {owned: log.finished for owned, log in readings.logs.items()})
    record = records.parsed(pack, assembled.record)
    result = evaluate(pack, record, today=inspection.station.today())
    for key in ("deviations", "missing"):
        result[key] = [records.placed(entry, assembled) for entry in result[key]]
    result["instruments"], of_instruments = instrument_fitness.assess(inspection, assembled.record)
    past = past_failures.of(inspection, [sample.get("serial", "") for sample in assembled.record["samples"]])
    result["deviations"] += [*past.deviations, *of_instruments, *scrutiny.late_changes(inspection)]
    result["deviations"] += findings.lacking(pack, record, result)
    result["deviations"] += testers.deviations(inspection, readings=readings)
    result["assumed"] = particulars.assumed(inspection, values)
    result["deviations"] += particulars.deviations(inspection, result["assumed"])
    result["warnings"] += [*past.warnings, *draw_history.warnings(inspection, assembled.record)]
    corrected = corrections.of_readings(readings)
    turned_items.mark(pack, record, result, readings, assembled, corrected)
    return result | {
        "revision": inspection.revision,
        "edition": inspection.edition.digest,
        "unfinished": assembled.unfinished,
        "scrutiny": scrutiny.listed(corrected) | scrutiny.listed_outliers(pack, readings),
    }


@jobs.named(trail.COMPUTE_RESULT, formerly="trials.results.compute_result")
def compute_result(job: Job) -> None:
    with memory.tidying_up():
        refresh(job.arguments["inspection"])


def refresh(inspection_id: UUID | str) -> None:
    """Bring the stored result up to date. Any change meanwhile has a job of its own, so this one may simply yield."""
    rows = Inspection.objects.select_related("edition", "manufacturer", "station").defer("edition__source")
    inspection = rows.get(pk=inspection_id)
    if inspection.has_fresh_result:
        return
    result, revision = compute(inspection), inspection.revision
    with transaction.atomic():
        unchanged = Inspection.objects.filter(pk=inspection.pk, revision=revision, result_revision__lt=revision)
        if unchanged.update(result_revision=revision, verdict=result["verdict"]):
            Result(inspection=inspection, revision=revision, payload=json.dumps(result, ensure_ascii=False)).save()


def fresh(inspection: Inspection) -> dict[str, Any] | None:
    """The result of the revision that `inspection` was loaded with, or None while a worker is computing it."""
    result = Result.objects.filter(pk=inspection.pk, revision=inspection.revision).first()
    return result.data if result else None
