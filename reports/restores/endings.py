"""Taking a report out of force where a restore has lost the act that did it, or the report's own record."""

import datetime as dt
from typing import Any

from reports.models import SUPERSEDED, Report, ReportStatus
from reports.restores.models import LostReport
from stations import audit
from stations.models import User
from trials import dependents, trail
from trials.analysis import overview


def withdraw(actor: User | None, report: Report | LostReport, day: dt.date, reason: str, note: str = "") -> None:
    """The reason is the withdrawal's own, which the manufacturer reads. `note` says how it came to be entered."""
    report.status, report.ended_on, report.withdrawal_reason = ReportStatus.WITHDRAWN, day, reason
    _record(actor, report, "withdrawn", reason, {"restore_note": note} if note else {})


def supersede(actor: User | None, report: Report | LostReport, day: dt.date, successor: str, reason: str = "") -> None:
    report.status, report.ended_on = ReportStatus.SUPERSEDED, day
    if isinstance(report, LostReport):
        report.successor_number = successor
    _record(actor, report, SUPERSEDED, reason, {"successor": successor})


def _record(actor: User | None, report: Report | LostReport, action: str, reason: str, data: dict[str, Any]) -> None:
    report.save()
    data = {"report": report.pk, "number": report.number, "ended_on": report.ended_on, **data}
    if isinstance(report, LostReport):
        assert report.station_id
        audit.log(report.station_id, actor, action, report.number, reason=reason, **data)
        return
    trail.record(report.inspection, actor, action, data, reason=reason)
    overview.leave_out(report.inspection)
    dependents.announce_verdict(report.inspection)
