"""A report's PDFs: asked for, rendered once by a worker, and then only ever read."""

import datetime as dt
from importlib import import_module
from uuid import UUID

from django.db import transaction
from django.http import Http404
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from reports import amendments, keys, snapshots
from reports.models import CHINESE, Document, DocumentKind, KeyFault, Report, SigningKey
from reports.raw_records import RawRecords
from reports.snapshots import Snapshot
from reports.stamps import authority
from reports.stamps.models import StampAuthority
from stations import files, memory
from stations.access import STAFF, require
from stations.errors import Conflict
from stations.models import Job, User
from stations.operation import jobs
from trials import trail
from trials.judging import results
from trials.models import Inspection, State

# How long a document waits for a time-stamp authority that fails.
STAMP_WAIT = dt.timedelta(minutes=1)
# Ends the wait also where jobs are run at once, whatever their dates.
MOST_PAUSES = 3
STAMP = ("stamped_at", "stamp_fault", "lacks_validation_data")


def order(report: Report, kind: str, language: str) -> Document:
    with transaction.atomic():
        document, is_new = Document.objects.get_or_create(report=report, kind=kind, language=language)
        if is_new:
            document.job = jobs.enqueue(render_document, report.station_id, document=document.pk)
            document.save(update_fields=["job"])
    return document


def newest_report(user: User, inspection_id: UUID) -> Report:
    """During an amendment this is still the report that is being corrected."""
    report = Report.objects.visible_to(user).filter(inspection=inspection_id).first()
    if report is None:
        raise Http404
    return report


def obtain(report: Report, kind: str, language: str = CHINESE) -> Document:
    """The document, which may still be in the making. The first request for a translation orders it."""
    if kind not in report.document_kinds:
        raise Http404
    document = report.documents.filter(kind=kind, language=language).first()
    if document is None and not report.is_valid:
        raise Conflict(_("No new copy is signed of a report that is no longer in force."), code="not_in_force")
    # Finding that the key was at fault sends the job again.
    if document and document.has_failed and keys.given_up(report.station):
        document.refresh_from_db()
    if document and document.has_failed:
        message = _("The document could not be made. The station's admin can try again from the system status page.")
        raise Conflict(message, code="render_failed")
    return document or order(report, kind, language)


def content(document: Document) -> bytes:
    if not files.is_intact(document.digest):
        message = _("The stored file is missing or damaged. The operator must restore it from a backup.")
        raise Conflict(message, code="file_damaged")
    return files.read(document.digest)


def file_stem(document: Document) -> str:
    """The file cannot say that it is out of force, so its name does."""
    report = document.report
    parts = [report.number, document.kind]
    parts += [] if document.language == CHINESE else [document.language]
    parts += [] if report.is_valid else [report.status]
    return "-".join(parts)


def preview(user: User, inspection: Inspection, language: str) -> bytes:
    """The report as it would be issued now: watermarked, with no number, seal or signature. It is not kept."""
    from reports.pdf import report

    require(user, *STAFF)
    if inspection.state in (State.APPROVED, State.VOID):
        raise Conflict(_("Only an inspection that is still open has a preview."), code="wrong_state")
    snapshot = snapshots.freeze(inspection, results.fresh(inspection) or results.compute(inspection))
    if earlier := inspection.reports.first():
        snapshot.amends = amendments.describe(earlier, snapshot, inspection.amendment_reason)
    with translation.override(language):
        return report.render(snapshot, None)


def raw_records(user: User, inspection: Inspection, language: str, *, filled: bool) -> bytes:
    """Made when asked for: the readings and their history never change, so there is nothing to keep."""
    from reports.pdf import forms

    require(user, *STAFF)
    with translation.override(language):
        return forms.render(RawRecords(inspection, filled=filled))


def signed_pdf(document: Document, key: SigningKey) -> bytes:
    """Without a time-stamp."""
    from reports import signing

    return signing.sign(_rendered(document, key), keys.private_pem(key))


@jobs.named("render_document", formerly="reports.documents.render_document")
def render_document(job: Job) -> None:
    document = Document.objects.select_related("report__station").get(pk=job.arguments["document"])
    if document.digest:
        return
    # First, since reading the fonts leaves gaps in memory that the signing code then fills.
    import_module("reports.pdf.fonts")
    document.key = keys.in_use(document.report.station)
    stamper = authority.current()
    pdf = _stamped_pdf(document, stamper) if stamper else None
    if stamper and pdf is None and _put_off(document, job):
        return
    document.digest = files.store(pdf or signed_pdf(document, document.key))
    memory.tidy()
    _keep(document)


def stamp_facts(document: Document) -> dict[str, str | bool]:
    """For the audit trail. Empty if there was no authority."""
    at = document.stamped_at
    facts: dict[str, str | bool] = {
        "stamped_at": at.astimezone(dt.UTC).isoformat() if at else "",
        "stamp_fault": str(document.stamp_fault),
        "lacks_validation_data": document.lacks_validation_data,
    }
    return {name: value for name, value in facts.items() if value}


def _rendered(document: Document, key: SigningKey) -> bytes:
    # Imported here, since ReportLab and pyHanko would slow the start of every command and web process.
    from reports.pdf import certificate, report

    render = report.render if document.kind == DocumentKind.REPORT else certificate.render
    with translation.override(document.language):
        return render(Snapshot.of(document.report), key)


def _stamped_pdf(document: Document, stamper: StampAuthority) -> bytes | None:
    """Notes on the document how it went."""
    from reports.stamps import calls, stamping

    if authority.is_resting(stamper):
        document.stamp_fault = stamper.fault
        return None
    key, client = document.key, authority.client_of(stamper)
    assert key
    try:
        made = stamping.sign(_rendered(document, key), keys.private_pem(key), client, locally=stamper.fetches_locally)
    except stamping.Revoked:
        keys.give_up(key, KeyFault.REVOKED)
        document.key = keys.in_use(document.report.station)
        return _stamped_pdf(document, stamper)
    except calls.Failed as failure:
        authority.note(stamper, client, failure.fault)
        document.stamp_fault = failure.fault
        return None
    authority.note(stamper, client)
    document.stamped_at, document.lacks_validation_data = made.at, not made.has_validation_data
    return made.pdf


@transaction.atomic
def _put_off(document: Document, job: Job) -> bool:
    """Leave it to a later job, which the sweep sends, so that no worker waits. False once it has waited enough."""
    now, pauses = timezone.now(), job.arguments.get("pauses", 0)
    until = dt.datetime.fromisoformat(job.arguments.get("until") or (job.created_at + STAMP_WAIT).isoformat())
    if now >= until or pauses >= MOST_PAUSES:
        return False
    later = Job.objects.create(
        station_id=job.station_id,
        task=job.task,
        arguments={"document": document.pk, "pauses": pauses + 1, "until": until.isoformat()},
        request_id=job.request_id,
        due_at=min(now + authority.REST, until),
    )
    Document.objects.filter(pk=document.pk).update(job=later)
    return True


def _keep(document: Document) -> None:
    report = document.report
    with transaction.atomic():
        inspection = Inspection.objects.select_for_update().get(pk=report.inspection_id)
        # Of two workers that rendered it, the first wins: somebody may already hold its file.
        made = {name: getattr(document, name) for name in ("digest", "key", *STAMP)}
        if Document.objects.filter(pk=document.pk, digest="").update(**made):
            what = {"kind": document.kind, "language": document.language, "file": document.digest}
            data = {"report": report.pk, "number": report.number, **what, **stamp_facts(document)}
            trail.record(inspection, None, "document stored", data)
