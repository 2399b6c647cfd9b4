"""What a restore leaves in doubt about one inspection or report, for those who would rely on it."""

from typing import Any

from reports.models import Report
from reports.restores import approvals
from reports.restores.models import LostReport, Restore, Step
from stations.models import AuditEntry
from trials.models import Inspection, State


def lost_work(inspection: Inspection) -> list[dict[str, Any]]:
    """What each restore took from it, until it has been approved anew or a further restore has brought that back."""
    if inspection.station.restored_at is None or inspection.state == State.VOID:
        return []
    key, logged = str(inspection.pk), AuditEntry.objects.filter(chain=inspection.chain_key)
    restores = Restore.objects.filter(station=inspection.station, lost_work__has_key=key).select_related("station")
    return [
        restore.lost_work[key] | restore.period
        for restore in restores
        if not logged.filter(action="approved", at__gt=restore.restored_at).exists()
        and not logged.filter(digest=restore.lost_work[key]["head"]).exists()
    ]


def unchecked_since(report: Report | LostReport) -> str | None:
    """The time of a restored backup, if nobody has yet said whether the report went out of force after it."""
    if not report.is_valid or report.station is None:
        return None
    for restore in reversed(approvals.unchecked(report.station)):
        is_older = isinstance(report, LostReport) or report.issued_at <= restore.restored_at
        if is_older and Step.REPORTS not in restore.done:
            return restore.period["taken"]
    return None
