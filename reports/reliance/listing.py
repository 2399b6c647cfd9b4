"""The issued reports that relied on an instrument, or on one of its certificates."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice

from django.db.models import QuerySet

from reports.models import Report
from reports.reliance import index
from reports.reliance.models import InstrumentUse
from reports.snapshots import Snapshot
from stations.models import Calibration, Instrument, User


@dataclass(frozen=True)
class Reliance:
    report: Report
    # None if no sheet that names the instrument has a date.
    first_day: dt.date | None
    last_day: dt.date | None
    # As the report says.
    calibrated: bool
    certificates: list[str]
    # Those of them that no longer count.
    cancelled: list[str]


def reports_on(
    user: User,
    instrument: Instrument,
    since: dt.date | None = None,
    until: dt.date | None = None,
    certificate: Calibration | None = None,
) -> QuerySet[Report]:
    """In force or not. A use with no date counts in every period in which it can have been."""
    uses = InstrumentUse.objects.visible_to(user).filter(code=instrument.code)
    uses = uses.filter(last_day__gte=since or dt.date.min, first_day__lte=until or dt.date.max)
    if certificate:
        dates = {"calibrated_on": certificate.calibrated_on, "valid_until": certificate.valid_until}
        uses = uses.filter(certificate=certificate.number, **dates)
    return Report.objects.visible_to(user).filter(pk__in=uses.values("report"))


def count_on(user: User, certificate: Calibration) -> int | None:
    """None while older reports are still being read."""
    if not index.is_complete(user.station_id):
        return None
    return reports_on(user, certificate.instrument, certificate=certificate).count()


def cancelled_since(user: User, snapshot: Snapshot) -> list[tuple[Instrument, str]]:
    """The numbers of the certificates that a report relied on and that no longer count, with their instruments."""
    cited = {one["code"]: one["certificates"] for one in snapshot.result.get("instruments", [])}
    found = []
    for instrument in Instrument.objects.visible_to(user).filter(code__in=cited).prefetch_related("calibrations"):
        standing = {(one.number, str(one.calibrated_on), str(one.valid_until)) for one in instrument.certificates}
        found += [
            (instrument, paper["number"])
            for paper in cited[instrument.code]
            if (paper["number"], paper["calibrated_on"], paper["valid_until"]) not in standing
        ]
    return found


def described(instrument: Instrument, reports: Iterable[Report]) -> list[Reliance]:
    standing = {(one.number, one.calibrated_on, one.valid_until) for one in instrument.certificates}
    found, remaining = [], iter(reports)
    while batch := list(islice(remaining, 500)):
        uses = defaultdict(list)
        for use in InstrumentUse.objects.filter(report__in=batch, code=instrument.code).order_by("position"):
            uses[use.report_id].append(use)
        for report in batch:
            own = uses[report.pk]
            papers = {(use.certificate, use.calibrated_on, use.valid_until): None for use in own if use.certificate}
            found.append(
                Reliance(
                    report,
                    first_day=min((use.first_day for use in own if use.is_dated), default=None),
                    last_day=max((use.last_day for use in own if use.is_dated), default=None),
                    calibrated=all(use.calibrated for use in own),
                    certificates=[paper[0] for paper in papers],
                    cancelled=[paper[0] for paper in papers if paper not in standing],
                )
            )
    return found
