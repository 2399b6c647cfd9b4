"""An impact run: approved chopper inspections, judged again by the 2009 limits."""

import copy
import uuid
from collections.abc import Iterator
from decimal import Decimal

from django.db import connection, models, transaction

from benchmarks.figures import Figure, elapsed_ms
from config.demo.comparison import COMPARISON, borderline_record
from standards import comparisons
from stations.models import Station, User
from trials.analysis import impact
from trials.entry import inspections
from trials.judging import results
from trials.models import Inspection, Reading, Result, SampleMachine
from trials.signing import workflow

INSPECTIONS = 1000
# These go through the real services. The rest are copies, which the run loads and judges just the same.
ORIGINALS = 25
TARGET_S = 30


def measure() -> Iterator[Figure]:
    station = Station.objects.create(name="Impact benchmark")
    technician = User.objects.create(station=station, username="technician", is_technician=True)
    supervisor = User.objects.create(station=station, username="supervisor", is_supervisor=True, is_admin=True)
    # From well inside the draft's limit to well outside that of 2009.
    originals = [_approved(technician, supervisor, Decimal(6 + number) / 20) for number in range(ORIGINALS)]
    with transaction.atomic():
        for number in range(ORIGINALS, INSPECTIONS):
            _copy(originals[number % ORIGINALS], sequence=number + 1)
    run = impact.start(supervisor, comparisons.add(supervisor, COMPARISON).pk)

    seconds = elapsed_ms(lambda: impact.judge_again(run.job_id)) / 1000

    counts = impact.counts(run)
    assert sum(counts.values()) == INSPECTIONS
    note = f"{Reading.objects.count() // INSPECTIONS} synthetic readings each; {counts['verdict']} verdicts change"
    yield Figure(f"Impact run over {INSPECTIONS:,} inspections", seconds, "s", target=TARGET_S, note=note)


def _approved(technician: User, supervisor: User, overlong_factor: Decimal) -> Inspection:
    record = borderline_record()
    for row in record["samples"][0]["sheets"]["chop"]:
        row["overlong_kg"] = round(row["overlong_kg"] * overlong_factor, 3)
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
