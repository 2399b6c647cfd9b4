"""Inspections: those that were stopped or given to another company, and the work that is lost."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager

from django.utils import timezone
from django.utils.translation import gettext_noop

from reports.models import ReportStatus
from reports.restores.models import LostReport
from reports.restores.newer import Since
from stations import audit, companies
from stations.models import AuditEntry, Manufacturer
from trials import dependents, trail
from trials.entry import attachments
from trials.models import Inspection, State
from trials.samples import returns
from trials.signing import workflow

SIGNED = (State.SUBMITTED, State.REVIEWED)


def carry(since: Since) -> None:
    here = {str(pk) for pk in Inspection.objects.filter(station=since.station).values_list("pk", flat=True)}
    for newer in sorted(since.rows(Inspection), key=lambda one: one.sequence):
        actions = since.newer.counts.get(newer.chain_key, Counter())
        inspection = Inspection.objects.get(pk=newer.pk) if actions and str(newer.pk) in here else None
        if inspection:
            for part in (_return, _company, _voiding):
                part(since, inspection, newer)
            _tell_of_later_work(since, inspection, newer)
        elif str(newer.pk) not in here:
            message = gettext_noop("Inspection %(inspection)s, whole. Readings: %(count)d.")
            since.lost(message, inspection=newer, count=since.newer.readings[newer.chain_key])
        if count := actions[attachments.ADDED]:
            since.lost(gettext_noop("Photos and files of %(inspection)s: %(count)d."), inspection=newer, count=count)
        if inspection and actions[returns.RETURNED]:
            since.lost(gettext_noop("The note that the samples of %(inspection)s went back."), inspection=newer)


def _tell_of_later_work(since: Since, inspection: Inspection, newer: Inspection) -> None:
    if count := since.newer.readings[newer.chain_key]:
        since.lost(gettext_noop("Later work on %(inspection)s. Readings: %(count)d."), inspection=newer, count=count)
    elif (inspection.state, inspection.revision) != (newer.state, newer.revision):
        since.lost(gettext_noop("Later details or signatures of %(inspection)s."), inspection=newer)
    # A lost signature is simply asked for again. Lost data would be signed for unnoticed.
    if count or inspection.revision != newer.revision:
        since.restore.lost_work[str(inspection.pk)] = {
            "readings": count,
            "files": since.newer.counts[newer.chain_key][attachments.ADDED],
            "head": since.newer.head_of(newer.chain_key),
        }


@contextmanager
def _changing(
    since: Since, inspection: Inspection, action: str, cause: AuditEntry | None = None, *, revises: bool = False
) -> Iterator[None]:
    before, now = trail.facts(inspection), timezone.now()
    yield
    inspection.changed_at = now
    inspection.save()
    if revises:
        trail.revise(inspection, now)
    original = cause or since.last([action], chain=inspection.chain_key)
    data = {"changes": audit.differences(before, trail.facts(inspection))}
    if original and "comments" in original.data:
        data["comments"] = original.data["comments"]
    trail.record(inspection, None, action, data, reason=since.reason(original), at=now)


def _return(since: Since, inspection: Inspection, newer: Inspection) -> None:
    """The backup holds the very data that a supervisor has since returned, or whose report has gone out of force."""
    chain = inspection.chain_key
    if inspection.state not in SIGNED or since.newer.only_here(chain, ("submitted", "reviewed")):
        return
    has_ended = LostReport.objects.filter(inspection_id=inspection.pk).exclude(status=ReportStatus.VALID).exists()
    if cause := since.last(["returned", "withdrawn", "amendment opened"] if has_ended else ["returned"], chain=chain):
        with _changing(since, inspection, "returned", cause):
            workflow.reopen(inspection)
        workflow.recheck_reopened(inspection)
        since.carried(gettext_noop("%(inspection)s stays returned for correction."), inspection=inspection)


def _company(since: Since, inspection: Inspection, newer: Inspection) -> None:
    """The company that was named by mistake must not see it again."""
    theirs = {one.pk: one for one in since.rows(Manufacturer)}
    same = theirs.get(inspection.manufacturer_id or 0)
    if inspection.manufacturer_id in (None, newer.manufacturer_id):
        return
    if same and same.merged_into_id and same.merged_into_id == newer.manufacturer_id:
        return
    if not since.prevails(["setup changed"], lambda data: "manufacturer" in data["changes"], inspection.chain_key):
        return
    former = inspection.manufacturer
    named = theirs.get(newer.manufacturer_id or 0)
    company = companies.find(since.station.pk, named.name) if named else None
    if company == former:
        return
    if inspection.state == State.APPROVED and newer.amendment_reason and not _has_valid_report(inspection):
        with _changing(since, inspection, "amendment opened"):
            inspection.amendment_reason = newer.amendment_reason
            workflow.reopen(inspection)
        workflow.recheck_reopened(inspection)
    if inspection.state != State.DRAFT:
        return
    with _changing(since, inspection, "setup changed", revises=True):
        inspection.manufacturer, inspection.machine_model = company, None
        if company:
            inspection.machine_model = companies.ensure_model(company, inspection.edition.key, inspection.model)
    since.carried(gettext_noop("%(inspection)s stays closed to %(company)s."), inspection=inspection, company=former)


def _voiding(since: Since, inspection: Inspection, newer: Inspection) -> None:
    is_due = newer.state == State.VOID and inspection.state != State.VOID
    if is_due and not _has_valid_report(inspection):
        with _changing(since, inspection, "voided"):
            inspection.state = State.VOID
        dependents.announce_verdict(inspection)
        since.carried(gettext_noop("%(inspection)s stays void."), inspection=inspection)


def _has_valid_report(inspection: Inspection) -> bool:
    return inspection.reports.filter(status=ReportStatus.VALID).exists()
