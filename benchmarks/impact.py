"""An impact run: approved chopper inspections, judged again by the 2009 limits."""

import random
from collections.abc import Iterator
from decimal import Decimal

from benchmarks.figures import Figure, elapsed_ms
from config.demo_standards import COMPARISON, borderline_record
from standards import comparisons
from stations.models import Station, User
from trials import impact, inspections, results, workflow
from trials.models import Reading

INSPECTIONS = 1000
TARGET_S = 30


def figures() -> Iterator[Figure]:
    station = Station.objects.create(name="Impact benchmark")
    technician = User.objects.create(station=station, username="impact-technician", is_technician=True)
    supervisor = User.objects.create(station=station, username="impact-supervisor", is_supervisor=True, is_admin=True)
    chance = random.Random(2009)
    for _ in range(INSPECTIONS):
        _approve_one(technician, supervisor, chance)
    run = impact.start(supervisor, comparisons.add(supervisor, COMPARISON).pk)

    seconds = elapsed_ms(lambda: impact.judge_again(run.job_id)) / 1000

    counts = impact.counts(run)
    assert sum(counts.values()) == INSPECTIONS
    readings = Reading.objects.filter(inspection__station=station).count() // INSPECTIONS
    note = f"{readings} synthetic readings each; {counts['verdict']} verdicts would change"
    yield Figure(f"Impact run over {INSPECTIONS:,} inspections", seconds, "s", target=TARGET_S, note=note)


def _approve_one(technician: User, supervisor: User, chance: random.Random) -> None:
    """No two are alike, and they fall on both sides of both limits."""
    record, factor = borderline_record(), Decimal(chance.randint(300, 1500)) / 1000
    for row in record["samples"][0]["sheets"]["chop"]:
        row["overlong_kg"] = round(row["overlong_kg"] * factor, 3)
    inspection = inspections.create(technician, record)
    results.refresh(inspection.pk)
    workflow.submit(technician, inspection.pk, inspection.revision)
    deviations = (results.fresh(inspection) or {})["deviations"]
    workflow.approve(supervisor, inspection.pk, inspection.revision, [{**d, "reason": "Synthetic"} for d in deviations])
