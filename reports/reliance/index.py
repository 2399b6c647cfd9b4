"""Reading the uses of instruments out of snapshots: at issue, and for the reports of release 1 when first asked."""

import datetime as dt
from collections.abc import Iterator
from typing import Any

from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet

from reports.models import Report
from reports.reliance.models import InstrumentUse
from reports.snapshots import Data, Snapshot
from stations.models import Job
from stations.operation import jobs
from trials.equipment.uses import uses

# A request reads so many snapshots itself, and leaves more to a worker.
MOST_AT_ONCE = 200
_LONGEST_CODE = 40


def note(report: Report, snapshot: Snapshot) -> None:
    _store(_rows(report, snapshot))


def is_complete(station_id: int) -> bool:
    """Makes it so if that is quick. Otherwise a worker is at it, and no list may be taken for the whole."""
    unread = list(_unread(station_id)[: MOST_AT_ONCE + 1])
    if len(unread) > MOST_AT_ONCE:
        with transaction.atomic():
            jobs.enqueue_unless_waiting(index_reports, station_id)
        return False
    _read(unread)
    return True


@jobs.named("index_instrument_uses")
def index_reports(job: Job) -> None:
    total, done = _unread(job.station_id).count(), 0
    while unread := list(_unread(job.station_id)[:MOST_AT_ONCE]):
        job.report_progress(done, total)
        _read(unread)
        done += len(unread)


def _unread(station_id: int | None) -> QuerySet[Report, Any]:
    is_read = Exists(InstrumentUse.objects.filter(report=OuterRef("pk")))
    return Report.objects.filter(~is_read, station=station_id).order_by().values_list("pk", flat=True)


def _read(report_ids: list[Any]) -> None:
    reports = Report.objects.filter(pk__in=report_ids).select_related("stored_snapshot").order_by("pk")
    _store([row for report in reports.iterator(20) for row in _rows(report, Snapshot.of(report))])


def _store(rows: list[InstrumentUse]) -> None:
    """Two readers of one snapshot make the same rows."""
    InstrumentUse.objects.bulk_create(rows, ignore_conflicts=True)


def _rows(report: Report, snapshot: Snapshot) -> list[InstrumentUse]:
    details = snapshot.details
    ends = details.get("started_on") or details.get("sampled_on") or dt.date.min, report.issued_on
    first_day, last_day = sorted(map(str, ends))
    undated = {"first_day": first_day, "last_day": last_day}
    found = {tuple(use.items()): use for use in (*_registered(snapshot), *_unregistered(snapshot))}
    return [
        InstrumentUse(station_id=report.station_id, report_id=report.pk, position=position, **(undated | use))
        for position, use in enumerate(list(found.values()) or [{}])
    ]


def _registered(snapshot: Snapshot) -> Iterator[Data]:
    for instrument in snapshot.result.get("instruments", ()):
        papers = {paper["number"]: paper for paper in instrument["certificates"]}
        for use in instrument["uses"]:
            row = {"code": instrument["code"], "calibrated": use["calibrated"]}
            row |= _days(use["first_day"], use["last_day"])
            for paper in (papers[number] for number in use["certificates"]):
                dates = {name: paper[name] for name in ("calibrated_on", "valid_until")}
                yield row | {"certificate": paper["number"], **dates}
            if not use["certificates"]:
                yield row


def _unregistered(snapshot: Snapshot) -> Iterator[Data]:
    """An instrument may have come into the register, or been given its right code, only after the report."""
    if not any(deviation["code"] == "instrument_unknown" for deviation in snapshot.result["deviations"]):
        return
    known = {instrument["code"] for instrument in snapshot.result["instruments"]}
    for use in uses(snapshot.pack, snapshot.record):
        days = _days(str(use.days[0][0]), str(use.days[-1][1])) if use.days else {}
        yield from ({"code": code, **days} for code in use.codes if code not in known and len(code) <= _LONGEST_CODE)


def _days(first: str | None, last: str | None) -> Data:
    """A test whose period was typed the wrong way round is still found."""
    return {"first_day": min(first, last), "last_day": max(first, last), "is_dated": True} if first and last else {}
