"""How far an inspection has come, in terms that its manufacturer may see: nothing here hints at the verdict."""

import datetime as dt
from dataclasses import dataclass
from typing import Any

from django.db import models
from django.db.models import QuerySet
from django.utils.translation import pgettext_lazy

from trials.models import Inspection, MeasurementPoint, ReliabilityEvent, State


class Stage(models.TextChoices):
    TESTING = "testing", pgettext_lazy("stage", "Being tested")
    REVIEW = "review", pgettext_lazy("stage", "Under review")
    APPROVED = "approved", pgettext_lazy("stage", "Completed")
    AMENDING = "amending", pgettext_lazy("stage", "Being amended")
    ENDED = "ended", pgettext_lazy("stage", "Ended without a report")


@dataclass(frozen=True)
class Progress:
    stage: Stage
    opened_on: dt.date
    sampled_on: dt.date | None
    first_reading_on: dt.date | None
    latest_reading_on: dt.date | None
    submitted_on: dt.date | None
    approved_on: dt.date | None
    points: int
    shifts: int


def stage(inspection: Inspection) -> Stage:
    if inspection.state in (State.APPROVED, State.VOID):
        return Stage.APPROVED if inspection.state == State.APPROVED else Stage.ENDED
    if inspection.amendment_reason:
        return Stage.AMENDING
    return Stage.TESTING if inspection.state == State.DRAFT else Stage.REVIEW


def of(inspection: Inspection) -> Progress:
    def day(moment: dt.datetime | None) -> dt.date | None:
        return inspection.station.date_of(moment) if moment else None

    # Failures are left out of counts and dates alike.
    points = MeasurementPoint.objects.filter(inspection=inspection)
    shifts = ReliabilityEvent.objects.filter(inspection=inspection, sheet="shifts")
    times = inspection.readings.exclude(sheet="failures").aggregate(first=models.Min("at"), last=models.Max("at"))
    sampled_on = inspection.setup.get("details", {}).get("sampled_on")
    return Progress(
        stage=stage(inspection),
        opened_on=inspection.station.date_of(inspection.created_at),
        sampled_on=dt.date.fromisoformat(sampled_on) if sampled_on else None,
        first_reading_on=day(times["first"]),
        latest_reading_on=day(times["last"]),
        submitted_on=day(inspection.submitted_at),
        approved_on=day(inspection.approved_at),
        points=_filled_rows(points),
        shifts=_filled_rows(shifts),
    )


def _filled_rows(readings: QuerySet[Any]) -> int:
    written = readings.order_by("pk").values_list("sample", "sheet", "row", "column", "value")
    newest = {row[:4]: row[4] for row in written}
    return len({cell[:3] for cell, value in newest.items() if value})
