"""Issuing and withdrawing reports."""

import hashlib
from uuid import UUID

from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from reports import accreditation, amendments, documents, holding, numbering, snapshots
from reports.models import CHINESE, Letterhead, Report, ReportStatus, StoredSnapshot
from reports.reliance import index
from reports.restores import approvals, lost_reports
from stations import notices, spelling
from stations.access import Role
from stations.errors import Conflict
from stations.models import User
from stations.printable import require_text
from trials import dependents, trail
from trials.analysis import overview
from trials.judging import results
from trials.models import Inspection
from trials.signing import workflow

# What the audit trail keeps of a report's row.
LOGGED = ("number", "year", "serial", "issued_on", "kind", "verdict", "model", "maker", "serials")
LOGGED_LINKS = ("station", "manufacturer", "replaces")


def approve(
    user: User, inspection_id: UUID | str, revision: int, deviations: workflow.Acceptances = (), hold: bool = False
) -> Inspection:
    """The last signature, the number and the snapshot stand or fall together. The PDFs follow from a worker."""
    with transaction.atomic():
        lock = holding.lock_with_company if hold else trail.lock
        holding.hold_before_approval(user, lock(user, inspection_id, Role.SUPERVISOR), hold)
        inspection = workflow.approve(user, inspection_id, revision, deviations)
        approvals.admit(inspection.station)
        report = _issue(user, inspection)
        lost_reports.supersede(user, report)
        approvals.note(user, report)
    return inspection


def withdraw(user: User, report_id: UUID | str, reason: str) -> Report:
    """Take a report and its certificate out of force, for good. Their files stay as they are."""
    with transaction.atomic():
        report = Report.objects.get_for(user, pk=report_id)
        inspection = trail.lock(user, report.inspection_id, Role.SUPERVISOR)
        # An amendment may have been approved while we waited for the lock.
        report.refresh_from_db()
        if not report.is_valid:
            raise Conflict(_("This report is no longer in force."), code="wrong_state")
        report.withdrawal_reason = require_text("reason", reason)
        report.status, report.ended_on = ReportStatus.WITHDRAWN, inspection.station.today()
        report.save(update_fields=["withdrawal_reason", "status", "ended_on"])
        data = {"report": report.pk, "number": report.number, "ended_on": report.ended_on}
        trail.record(inspection, user, "withdrawn", data, reason=report.withdrawal_reason)
        overview.leave_out(inspection)
        dependents.announce_verdict(inspection)
        _tell_manufacturer(report, gettext_noop("Report %(number)s on %(model)s has been withdrawn."))
    return report


def logged_facts(report: Report, payload: str) -> dict[str, str]:
    """The token goes in as a hash, since those who read the trail need not learn it there."""
    facts = {name: str(report.serializable_value(name) or "") for name in (*LOGGED, *LOGGED_LINKS)}
    hashed = {"snapshot": payload, "token": report.token}
    return facts | {name: hashlib.sha256(text.encode()).hexdigest() for name, text in hashed.items()}


def _issue(user: User, inspection: Inspection) -> Report:
    result = results.fresh(inspection)
    assert result and inspection.approved_at
    snapshot = snapshots.freeze(inspection, result)
    issued_on = inspection.station.date_of(inspection.approved_at)
    if earlier := inspection.reports.first():
        snapshot.amends = amendments.describe(earlier, snapshot, inspection.amendment_reason)
        inspection.reports.filter(status=ReportStatus.VALID).update(status=ReportStatus.SUPERSEDED, ended_on=issued_on)
    letterhead = Letterhead.of(inspection.station_id)
    serial, number = numbering.take(inspection.station_id, issued_on.year, letterhead.number_pattern)
    report = Report.objects.create(
        station_id=inspection.station_id,
        inspection=inspection,
        manufacturer=inspection.manufacturer,
        replaces=earlier,
        year=issued_on.year,
        serial=serial,
        number=number,
        issued_at=inspection.approved_at,
        issued_on=issued_on,
        kind=inspection.kind,
        kind_label=inspection.kind_label,
        verdict=result["verdict"],
        model=snapshot.model,
        maker=snapshot.manufacturer.get("name", ""),
        serials=", ".join(filter(None, snapshot.serials)),
        search_number=spelling.searchable(number),
        search_text=spelling.searchable(snapshot.model, snapshot.manufacturer.get("name", ""), *snapshot.serials),
    )
    snapshot.number, snapshot.issued_on = number, issued_on.isoformat()
    snapshot.verify_url = f"{letterhead.address}/verify/{report.token}/"
    stored = StoredSnapshot.objects.create(report=report, payload=snapshot.as_json())
    index.note(report, snapshot)
    trail.record(inspection, user, "report issued", {"report": report.pk, **logged_facts(report, stored.payload)})
    for kind in accreditation.documents_due(report):
        documents.order(report, kind, CHINESE)
    accreditation.report_doubtful_mark(report)
    _tell_manufacturer(report, gettext_noop("Report %(number)s on %(model)s has been issued."))
    return report


def _tell_manufacturer(report: Report, message: str) -> None:
    if report.manufacturer_id and Inspection.objects.filter(pk=report.inspection_id, held_at=None).exists():
        accounts = notices.accounts_of(report.manufacturer_id)
        notices.notify(accounts, message, f"/reports/{report.pk}/", number=report.number, model=report.model)
