"""The verdict and why, on one page, where it is also signed."""

from collections.abc import Callable
from typing import Any, NamedTuple
from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from frontend.access import UserRequest, allow
from frontend.forms.base import showing_refusals
from frontend.forms.inspections.signing import ReasonForm, ReturnForm, SignResultForm
from frontend.views import repeats
from frontend.views.common import posted, visible_inspection
from frontend.views.inspections import place_links
from frontend.views.inspections import result_parts as parts
from reports import accreditation, issuing
from reports.models import Letterhead
from reports.restores import approvals
from reports.wording import unjudged_names
from stations.access import STAFF, Role
from stations.errors import Conflict
from stations.models import User
from trials.analysis import margins
from trials.authority import signers, testers
from trials.entry import places
from trials.entry.acts import log
from trials.equipment import waiting
from trials.judging import company_notes, gravity, particulars, past_failures, results
from trials.models import Inspection, State
from trials.signing import workflow


class Step(NamedTuple):
    name: str
    button: Any
    done: Any
    sign: Callable[..., Inspection]


SUBMIT = Step(
    "submit",
    gettext_lazy("Sign and submit"),
    gettext_lazy("Submitted. A supervisor will look at it next."),
    lambda user, pk, revision, _deviations: workflow.submit(user, pk, revision),
)
REVIEW = Step(
    "review", gettext_lazy("Sign as reviewer"), gettext_lazy("Reviewed. It now waits for approval."), workflow.review
)
APPROVE = Step(
    "approve", gettext_lazy("Sign and approve"), gettext_lazy("Approved. The report is being issued."), issuing.approve
)


@allow(*STAFF)
@repeats.once(repeats.signature, "inspection")
def result(request: UserRequest, pk: UUID) -> HttpResponse:
    inspection, user = visible_inspection(request, pk), request.user
    waiting.catch_up(inspection)
    found = results.fresh(inspection)
    if found is None:
        if request.method == "POST":
            messages.error(request, _("The data changed before you signed. Look at the result again."))
        return render(request, "inspections/computing.html", {"inspection": inspection})
    step = _next_step(user, inspection)
    # A signature is for the step that the page offered, which somebody else may have taken meanwhile.
    if request.method == "POST" and (step is None or request.POST.get("step") != step.name):
        if request.POST.get("revision") != str(inspection.revision) and waiting.has_followed(found):
            messages.error(request, _("The data changed before you signed. Look at the result again."))
            return redirect("inspection-result", pk)
        raise Conflict(_("This inspection no longer waits for this signature."), code="wrong_state")
    deviations = place_links.linked(inspection, gravity.grave_first(found["deviations"]), user.is_technician)
    form = SignResultForm(user, posted(request), inspection, deviations if step in (REVIEW, APPROVE) else [])
    if step is APPROVE:
        form.offer_hold(inspection)
    promise = accreditation.promise(inspection, found["verdict"]) if step is APPROVE else ""
    if request.POST.get("promise", promise) != promise:
        form.add_error(None, _("Since you opened this page, what will be issued has changed. Read this, then sign."))
    if step and form.is_valid():
        with showing_refusals(form):
            if step is APPROVE:
                approvals.require_checked(user.station)
            options = {"hold": True} if form.cleaned_data.get("hold") else {}
            step.sign(user, pk, form.cleaned_data["revision"], form.acceptances(), **options)
            messages.success(request, step.done)
            return redirect("inspection", pk)
    context = {
        "form": form,
        "step": step,
        "promise": promise,
        "obstacle": step and _obstacle(user, inspection, found),
        "letterhead": Letterhead.of(user.station_id) if step is APPROVE and not user.station.is_demo else None,
    }
    return render(request, "inspections/result.html", context | _shown(user, inspection, found, deviations))


@allow(Role.SUPERVISOR)
@repeats.once(repeats.act("returned"), "inspection")
def send_back(request: UserRequest, pk: UUID) -> HttpResponse:
    inspection = visible_inspection(request, pk)
    form = ReturnForm(posted(request), inspection)
    if form.is_valid():
        with showing_refusals(form):
            workflow.send_back(request.user, pk, form.cleaned_data["reason"], form.comments())
            messages.success(request, _("Returned to the technicians."))
            return redirect("inspection", pk)
    return render(request, "inspections/return.html", {"inspection": inspection, "form": form})


@allow(Role.SUPERVISOR)
@repeats.once(repeats.act("voided"), "inspection")
def void(request: UserRequest, pk: UUID) -> HttpResponse:
    inspection = visible_inspection(request, pk)
    form = ReasonForm(posted(request))
    if form.is_valid():
        with showing_refusals(form):
            workflow.void(request.user, pk, form.cleaned_data["reason"])
            return redirect("inspection", pk)
    return render(request, "inspections/void.html", {"inspection": inspection, "form": form})


def _next_step(user: User, inspection: Inspection) -> Step | None:
    if inspection.state == State.DRAFT and user.is_technician:
        return SUBMIT
    if user.is_supervisor:
        return REVIEW if inspection.awaits_review else APPROVE if inspection.awaits_approval else None
    return None


def _obstacle(user: User, inspection: Inspection, found: parts.Result) -> str | None:
    if inspection.state != State.DRAFT:
        unchecked = approvals.obstacle(user.station) if inspection.awaits_approval else None
        return workflow.why_not_sign(user, inspection) or testers.why_return(inspection) or unchecked
    refusal = signers.of(inspection).refusal(user) or workflow.why_not_submit(found)
    return refusal.message if refusal else None


def _shown(user: User, inspection: Inspection, found: parts.Result, deviations: list[dict[str, Any]]) -> dict[str, Any]:
    pack, edits = inspection.pack, user.is_technician
    corrections = parts.corrections(inspection, found, edits)
    reasons = {(entry["code"], entry["subject"]): entry["reason"] for entry in inspection.accepted_deviations}
    outdated = [*past_failures.since(inspection, found), *company_notes.since(inspection, found)]
    return {
        "inspection": inspection,
        "result": found,
        "machines": [(places.sample_label(sample.position), sample.serial) for sample in inspection.samples.all()],
        "classes": parts.classes(inspection, found),
        "items": list(parts.items(inspection, found)),
        "unjudged_items": unjudged_names(inspection.pack, found),
        "failed_items": parts.failed_items(inspection, found),
        "other_figures": parts.other_figures(inspection, found),
        "deviations": [{**d, "reason": reasons.get((d["code"], d["subject"]))} for d in deviations],
        "warnings": place_links.linked(inspection, found["warnings"] + particulars.unasked(inspection, found), edits),
        "outdated": place_links.linked(inspection, outdated, edits),
        "gaps": parts.gaps(inspection, found, edits) if inspection.state == State.DRAFT else [],
        "turning": [one for one in corrections if one["turned"]],
        "turned_items": list(dict.fromkeys(key for one in corrections for key, _item in one["turned"])),
        "corrections": corrections,
        "others_listed": sum(not one["turned"] for one in corrections),
        "other_count": found["scrutiny"]["correction_count"] - found["scrutiny"].get("turned_count", 0),
        "acts": [(act.sentence(pack), act.entry) for act in reversed(log.standing(log.of(inspection)))],
        "outliers": parts.outliers(inspection, found),
        "interpretations": [pack.interpretations[key] for key in found["interpretations"]],
        "margins": margins.of(inspection),
        "may_void": not workflow.why_not_void(inspection),
        "returned": parts.last_return(inspection),
    }
