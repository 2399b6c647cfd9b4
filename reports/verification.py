"""Compares reports, snapshots and stored files with what the audit trail says was issued."""

from collections.abc import Iterator, Sequence

from django.db import transaction
from django.db.models import Count, Max

from reports import documents, numbering
from reports.issuing import logged_facts
from reports.models import SUPERSEDED, Report, ReportStatus, StoredSnapshot
from stations import audit, files
from stations.models import AuditEntry
from trials import trail
from trials.models import Inspection

ACTIONS = ("report issued", "document stored", "withdrawn", SUPERSEDED, trail.MERGED)


def findings() -> Iterator[str]:
    """Each thing that was changed, added or removed behind the application's back."""
    logged = AuditEntry.objects.filter(action="report issued").values_list("chain", flat=True)
    ids = {key.removeprefix("inspection:") for key in logged}
    ids |= {str(pk) for pk in Report.objects.values_list("inspection", flat=True)}
    for pk in sorted(ids):
        # Locked one at a time, so that the check can run while people work.
        with transaction.atomic():
            inspection = Inspection.objects.select_for_update().filter(pk=pk).first()
            try:
                found = list(_of_inspection(inspection)) if inspection else []
            except (LookupError, TypeError, ValueError) as error:
                found = [f"inspection:{pk}: the record of its reports is unreadable: {error!r}"]
        yield from found
    years = Report.objects.order_by().values("station", "year").annotate(count=Count("pk"), last=Max("serial"))
    for year in years:
        moves = numbering.passed_over(year["station"], year["year"])
        if year["count"] + sum(len(serials) for serials in moves if serials.stop <= year["last"]) != year["last"]:
            yield "station:{station}: the report numbers of {year} have a gap: {count} up to {last}".format(**year)


def _of_inspection(inspection: Inspection) -> Iterator[str]:
    entries = list(AuditEntry.objects.filter(chain=inspection.chain_key, action__in=ACTIONS).order_by("position"))
    issued = {entry.data["report"]: entry.data for entry in entries if entry.action == "report issued"}
    stored = {str(report.pk): report for report in inspection.reports.all()}
    yield from (f"report {data['number']} was removed" for pk, data in issued.items() if pk not in stored)
    for pk, report in stored.items():
        if pk not in issued:
            yield f"report {report} was added"
            continue
        own = [entry for entry in entries if entry.action == trail.MERGED or entry.data["report"] == pk]
        successor = next((data for data in issued.values() if data["replaces"] == pk), None)
        for finding in (*_row(report, own, successor), *_files(report, own)):
            yield f"report {issued[pk]['number']}: {finding}"


def _row(report: Report, entries: Sequence[AuditEntry], successor: dict[str, str] | None) -> Iterator[str]:
    snapshot = StoredSnapshot.objects.filter(pk=report.pk).first()
    stored = logged_facts(report, snapshot.payload if snapshot else "")
    issue = next(entry for entry in entries if entry.action == "report issued")
    logged = {name: issue.data[name] for name in stored}
    for entry in entries:
        logged["manufacturer"] = trail.company_after(entry, logged["manufacturer"])
    if withdrawal := next((entry for entry in entries if entry.action == "withdrawn"), None):
        standing = (ReportStatus.WITHDRAWN.value, withdrawal.data["ended_on"], withdrawal.reason)
    elif supersession := next((entry for entry in entries if entry.action == SUPERSEDED), None):
        standing = (ReportStatus.SUPERSEDED.value, supersession.data["ended_on"], "")
    elif successor:
        standing = (ReportStatus.SUPERSEDED.value, successor["issued_on"], "")
    else:
        standing = (ReportStatus.VALID.value, "", "")
    for name, value in zip(("status", "ended_on", "withdrawal_reason"), standing, strict=True):
        logged[name], stored[name] = value, str(getattr(report, name) or "")
    for name, (old, new) in audit.differences(logged, stored).items():
        yield f"its {name} was changed from {old!r} to {new!r}"


def _files(report: Report, entries: Sequence[AuditEntry]) -> Iterator[str]:
    kept = [entry.data for entry in entries if entry.action == "document stored"]
    logged = {f"{data['kind']} ({data['language']})": data["file"] for data in kept}
    stored = {f"{row.kind} ({row.language})": row.digest for row in report.documents.exclude(digest="")}
    for name, (old, new) in audit.differences(logged, stored).items():
        yield f"the PDF of its {name} was changed from {old} to {new}"
    for row in report.documents.exclude(digest=""):
        entry = next((data for data in kept if data["file"] == row.digest), None)
        if entry and documents.stamp_facts(row) != {name: entry[name] for name in documents.STAMP if name in entry}:
            yield f"the record of the time-stamp of its {row.kind} ({row.language}) was changed"
    for name, digest in logged.items():
        if not files.is_intact(digest):
            yield f"the file of its {name} is missing or was changed: {digest}"
