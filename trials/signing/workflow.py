"""From draft to approval. Approving also issues the report, so pages and API approve through `reports`."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from typing import Any
from uuid import UUID

from django.db import transaction
from django.utils.translation import gettext as _

from standards.refusals import local
from stations.access import Role
from stations.errors import BadInput, Conflict, Refused
from stations.models import User
from stations.printable import require_text
from trials import dependents, trail
from trials.analysis import overview
from trials.authority import signers, testers
from trials.entry import setup
from trials.equipment import waiting
from trials.judging import particulars
from trials.judging.rechecks import recheck, recheck_history
from trials.models import Duty, Inspection, Result, State, Verdict
from trials.signing import announcements, audit_replay, signatures

Acceptances = Sequence[Mapping[str, str]]


def submit(user: User, inspection_id: UUID | str, revision: int) -> Inspection:
    """The tester signs for exactly the result that they saw."""
    with trail.changing(user, inspection_id, "submitted", Role.TECHNICIAN, revises=False) as change:
        inspection = change.inspection
        trail.require_draft(inspection)
        if setup.undeclared(inspection.pack, inspection.setup["product"]):
            raise Conflict(local(particulars.UNDECLARED), code="incomplete")
        named = signers.admit_submission(user, inspection)
        result = _result_to_sign(inspection, revision)
        inspection.state = State.SUBMITTED
        inspection.submitted_by, inspection.submitted_at = user, change.at
        inspection.submitted_revision = revision
        inspection.signatures_needed = user.station.signatures
        change.data = {"verdict": inspection.verdict, "result": hashlib.sha256(result.payload.encode()).hexdigest()}
        change.data |= named
        change.data |= signatures.of_signer(user)
        dependents.announce_verdict(inspection)
        announcements.call_signers(user, inspection)
    return inspection


def review(user: User, inspection_id: UUID | str, revision: int, deviations: Acceptances = ()) -> Inspection:
    """The second of three signatures."""
    with trail.changing(user, inspection_id, "reviewed", Role.SUPERVISOR, revises=False) as change:
        inspection = change.inspection
        if not inspection.awaits_review:
            raise Conflict(_("This inspection is not waiting for review."), code="wrong_state")
        _sign_off(user, inspection, revision, deviations)
        inspection.state = State.REVIEWED
        inspection.reviewed_by, inspection.reviewed_at = user, change.at
        change.data |= signatures.of_signer(user)
        announcements.call_signers(user, inspection)
    return inspection


def approve(user: User, inspection_id: UUID | str, revision: int, deviations: Acceptances = ()) -> Inspection:
    """The last signature. It confirms the verdict, pass or fail, and cannot change it."""
    with trail.changing(user, inspection_id, "approved", Role.SUPERVISOR, revises=False) as change:
        inspection = change.inspection
        if inspection.awaits_review:
            raise Conflict(_("This inspection must be reviewed before it is approved."), code="wrong_state")
        if not inspection.awaits_approval:
            raise Conflict(_("This inspection is not waiting for approval."), code="wrong_state")
        _sign_off(user, inspection, revision, deviations)
        inspection.state = State.APPROVED
        inspection.approved_by, inspection.approved_at = user, change.at
        change.data |= signatures.of_signer(user)
        overview.note_approval(inspection)
        dependents.announce_verdict(inspection)
        announcements.tell_testers(user, inspection, announcements.APPROVED)
    return inspection


@transaction.atomic
def send_back(
    user: User, inspection_id: UUID | str, reason: str, comments: Mapping[str, str] | None = None
) -> Inspection:
    """Return the work to the technicians, with comments by item. The signatures so far lapse."""
    with trail.changing(user, inspection_id, "returned", Role.SUPERVISOR, revises=False) as change:
        inspection = change.inspection
        if inspection.state not in (State.SUBMITTED, State.REVIEWED):
            raise Conflict(_("Only a submitted inspection can be returned."), code="wrong_state")
        change.reason = require_text("reason", reason)
        change.data = {"comments": _item_comments(inspection, comments or {})}
        reopen(inspection)
        announcements.tell_testers(user, inspection, announcements.RETURNED)
    recheck_reopened(inspection)
    return inspection


def void(user: User, inspection_id: UUID | str, reason: str) -> Inspection:
    """End a test that cannot be relied on. Its data stays; it gets no report."""
    with trail.changing(user, inspection_id, "voided", Role.SUPERVISOR, revises=False) as change:
        inspection = change.inspection
        if obstacle := why_not_void(inspection):
            raise Conflict(obstacle, code="wrong_state")
        change.reason = require_text("reason", reason)
        inspection.state = State.VOID
        dependents.announce_verdict(inspection)
        announcements.tell_testers(user, inspection, announcements.VOIDED)
    return inspection


@transaction.atomic
def open_amendment(user: User, inspection_id: UUID | str, reason: str) -> Inspection:
    """Allow corrections after approval. The issued report stands until the amendment is approved in its turn."""
    with trail.changing(user, inspection_id, "amendment opened", Role.SUPERVISOR, revises=False) as change:
        inspection = change.inspection
        if inspection.state != State.APPROVED:
            raise Conflict(_("Only an approved inspection can be amended."), code="wrong_state")
        inspection.amendment_reason = change.reason = require_text("reason", reason)
        reopen(inspection)
        announcements.tell_testers(user, inspection, announcements.AMENDING)
    recheck_reopened(inspection)
    return inspection


def drop_amendment(user: User, inspection_id: UUID | str, reason: str) -> Inspection:
    """Nothing needed correcting after all: the signatures stand again, and no new report is issued."""
    with trail.changing(user, inspection_id, "amendment dropped", Role.SUPERVISOR, revises=False) as change:
        inspection = change.inspection
        if obstacle := why_not_drop_amendment(inspection):
            raise Conflict(obstacle, code="wrong_state")
        change.reason = require_text("reason", reason)
        opening = trail.last_entry(inspection, "amendment opened")
        assert opening
        before = {name: old for name, (old, _new) in opening.data["changes"].items()}
        inspection.accepted_deviations = json.loads(before.pop("accepted", "[]"))
        inspection.amendment_reason = before.pop("amendment_reason", inspection.amendment_reason) or ""
        for field in Inspection._meta.concrete_fields:
            if field.name in before:
                setattr(inspection, field.attname, field.to_python(before[field.name]))
        dependents.announce_verdict(inspection)
        announcements.tell_testers(user, inspection, announcements.AMENDMENT_DROPPED)
    return inspection


def why_not_void(inspection: Inspection) -> str | None:
    if inspection.state == State.VOID:
        return trail.locked_message(inspection)
    if inspection.state == State.APPROVED or (inspection.amendment_reason and not trail.is_withdrawn(inspection)):
        return _("A report has been issued. Withdraw the report instead.")
    return None


def why_not_drop_amendment(inspection: Inspection) -> str | None:
    if inspection.state != State.DRAFT or not inspection.amendment_reason:
        return _("No amendment of this inspection is open.")
    last = trail.last_entry(inspection, "amendment opened", "submitted")
    if last is None or (last.action, last.data["revision"]) != ("amendment opened", inspection.revision):
        return _("The inspection has changed since the amendment was opened, so it must go through review again.")
    return None


def why_not_sign(user: User, inspection: Inspection) -> str | None:
    """Every signature must come from a different person, who is authorised and had no hand in the data."""
    refusal = signers.of(inspection).for_duty(Duty.REVIEW if inspection.awaits_review else Duty.APPROVE).refusal(user)
    return refusal.message if refusal else None


def why_not_submit(result: Mapping[str, Any]) -> Conflict | None:
    if unfinished := result["unfinished"]:
        return Conflict(
            _("Some rows are half filled or contradict themselves. Complete or clear them first."),
            code="unfinished_rows",
            problems=[(row["place"], _("This row is left out of the result.")) for row in unfinished[:100]],
        )
    if result["verdict"] == Verdict.INCOMPLETE:
        return Conflict(_("The inspection is incomplete: some items still lack their data."), code="incomplete")
    return None


def _result_to_sign(inspection: Inspection, revision: int) -> Result:
    if revision != inspection.revision:
        raise Conflict(
            _("The data has changed since revision %(seen)d; it is now at %(now)d. Look at the result again.")
            % {"seen": revision, "now": inspection.revision},
            code="stale_revision",
        )
    if not inspection.has_fresh_result:
        raise Conflict(_("The result is still being computed. Try again in a moment."), code="result_pending")
    result = Result.objects.get(pk=inspection.pk)
    if refusal := why_not_submit(result.data):
        raise refusal
    return result


def _sign_off(user: User, inspection: Inspection, revision: int, deviations: Acceptances) -> None:
    if refusal := signers.of(inspection).refusal(user):
        raise refusal
    result = _result_to_sign(inspection, revision)
    if findings := audit_replay.inspection_findings(inspection):
        raise Conflict(
            _("The stored data does not match its audit trail, so it cannot be signed. Tell the operator."),
            code="audit_mismatch",
            problems=[("audit", finding) for finding in findings[:20]],
        )
    waiting.require_current(inspection, result.data)
    if cause := testers.why_return(inspection):
        raise Conflict(cause, code=testers.CODE)
    inspection.accepted_deviations = _accepted(result.data["deviations"], deviations)


def _accepted(found: Sequence[Mapping[str, Any]], offered: Acceptances) -> list[dict[str, str]]:
    reasons = {(entry["code"], entry["subject"]): entry["reason"].strip() for entry in offered}
    wanted = dict.fromkeys((deviation["code"], deviation["subject"]) for deviation in found)
    problems = [(key, _("Give a reason for accepting this deviation.")) for key in wanted if not reasons.get(key)]
    problems += [(key, _("The result has no such deviation.")) for key in reasons if key not in wanted]
    if problems:
        raise Refused(
            _("Accept each deviation with a reason, or else return or void the inspection."),
            code="deviations",
            problems=[(f"deviations.{code}.{subject}", cause) for (code, subject), cause in problems],
        )
    return [
        {
            "code": code,
            "subject": subject,
            "reason": require_text(f"deviations.{code}.{subject}", reasons[code, subject]),
        }
        for code, subject in wanted
    ]


def _item_comments(inspection: Inspection, comments: Mapping[str, str]) -> dict[str, str]:
    if unknown := [item for item in comments if item not in inspection.pack.items]:
        problems = [(f"comments.{item}", _("The standard has no such item.")) for item in unknown]
        raise BadInput(problems)
    return {item: require_text(f"comments.{item}", text) for item, text in comments.items() if text.strip()}


def recheck_reopened(draft: Inspection) -> None:
    """It has just become a draft again: what it rests on may have changed meanwhile, and others may rest on it."""
    recheck_history(draft)
    recheck(draft)
    testers.recheck(draft)
    dependents.announce_verdict(draft)


def reopen(inspection: Inspection) -> None:
    inspection.state = State.DRAFT
    inspection.submitted_by = inspection.reviewed_by = inspection.approved_by = None
    inspection.submitted_at = inspection.reviewed_at = inspection.approved_at = None
    inspection.accepted_deviations = []
