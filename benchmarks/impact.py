"""Impact runs: rotary tillers judged again by an invented stricter limit, and choppers by the limits of 2009."""

import copy
import uuid
from collections.abc import Iterator
from decimal import Decimal
from functools import partial
from typing import Any

from django.db import connection, models, transaction

from benchmarks.figures import Figure, elapsed_ms
from config.demo.comparison import COMPARISON, borderline_record
from standards import comparisons, publishing
from standards.engine.calculating.examples import example_record
from standards.engine.pack.loading import builtin_sources
from standards.models import Edition
from stations.models import Station, User
from trials.analysis import impact
from trials.entry import inspections
from trials.judging import results
from trials.models import Inspection, Reading, Result, SampleMachine
from trials.signing import workflow

INSPECTIONS = 1000
# These go through the real services. The rest are copies, which the run loads and judges just the same.
ORIGINALS = 25
TARGET_B, TARGET_S = 800, 30


def measure() -> Iterator[Figure]:
    station = Station.objects.create(name="Impact benchmark")
    technician = User.objects.create(station=station, username="technician", is_technician=True)
    supervisor = User.objects.create(station=station, username="supervisor", is_supervisor=True, is_admin=True)
    for machine, record_of, edition, target_ms, target_b in (
        ("rotary tiller", _tiller, _stricter_tiller(supervisor), None, TARGET_B),
        ("chopper", _chopper, comparisons.add(supervisor, COMPARISON), 1000 * TARGET_S, None),
    ):
        originals = [_approved(technician, supervisor, record_of(number)) for number in range(ORIGINALS)]
        with transaction.atomic():
            for number in range(INSPECTIONS - ORIGINALS):
                _copy(originals[number % ORIGINALS], sequence=originals[-1].sequence * INSPECTIONS + number)
        run = impact.start(supervisor, edition.pk)

        took_ms = elapsed_ms(partial(impact.judge_again, run.job_id))

        counts = impact.counts(run)
        assert sum(counts.values()) == INSPECTIONS and 0 < counts["verdict"] < INSPECTIONS
        note = f"{originals[0].readings.count()} synthetic readings each; {counts['verdict']} verdicts change"
        yield Figure(f"Impact run over {INSPECTIONS:,} {machine} inspections", took_ms, "ms", target_ms, target_b, note)


def _tiller(number: int) -> dict[str, Any]:
    """From a front guard that only just meets the built-in limit to one well past the stricter one."""
    record = example_record("rotary-tiller", "type")
    record["samples"][0]["measures"]["front_guard_reach_mm"] = 200 + number
    return record | {"manufacturer": "样例农机有限公司"}


def _stricter_tiller(admin: User) -> Edition:
    limit = "{value: front_guard_reach_mm, min: %d}"
    return publishing.upload(admin, builtin_sources()["rotary-tiller"].replace(limit % 200, limit % 210))


def _chopper(number: int) -> dict[str, Any]:
    """From well inside the draft's limit to well outside that of 2009."""
    record = borderline_record()
    for row in record["samples"][0]["sheets"]["chop"]:
        row["overlong_kg"] = round(row["overlong_kg"] * Decimal(6 + number) / 20, 3)
    return record


def _approved(technician: User, supervisor: User, record: dict[str, Any]) -> Inspection:
    inspection = inspections.create(technician, record)
    results.refresh(inspection.pk)
    workflow.submit(technician, inspection.pk, inspection.revision)
    accepted = [{**deviation, "reason": "Synthetic"} for deviation in results.compute(inspection)["deviations"]]
    return workflow.approve(supervisor, inspection.pk, inspection.revision, accepted)


def _copy(original: Inspection, sequence: int) -> None:
    twin = copy.copy(original)
    twin.pk, twin.sequence = uuid.uuid4(), sequence
    twin.save(force_insert=True)
    for model in (SampleMachine, Reading, Result):
        _copy_rows(model, original.pk, twin.pk)


def _copy_rows(model: type[models.Model], source: uuid.UUID, target: uuid.UUID) -> None:
    """In SQL, since half a million readings would take longer to insert through models than to judge."""
    quoted, table = connection.ops.quote_name, model._meta.db_table
    columns = ", ".join(quoted(f.attname) for f in model._meta.fields if f.name not in ("id", "inspection"))
    with connection.cursor() as cursor:
        cursor.execute(
            f"INSERT INTO {table} (inspection_id, {columns}) "
            f"SELECT %s, {columns} FROM {table} WHERE inspection_id = %s ORDER BY {model._meta.pk.attname}",
            [target.hex, source.hex],
        )
