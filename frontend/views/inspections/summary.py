"""An inspection's first page: where it stands, and the one thing to do next."""

from collections.abc import Iterator, Mapping
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from frontend import assignment
from frontend.access import UserRequest, allow
from frontend.forms.inspections.setup import initial_of
from frontend.views.common import visible_inspection
from frontend.views.inspections import place_links
from frontend.views.inspections.result_parts import failed_items, gaps, last_return
from standards.editions import current_editions
from standards.engine.judging import doubts
from stations.access import STAFF, Role
from trials.analysis import margins
from trials.authority import signers, testers
from trials.entry import inspections, places, setup
from trials.judging import particulars, past_failures, results
from trials.models import Inspection, State
from trials.samples import drawing, returns
from trials.signing import workflow


@allow(*STAFF)
def summary(request: UserRequest, pk: UUID) -> HttpResponse:
    inspection = visible_inspection(request, pk)
    result = results.fresh(inspection)
    is_draft = inspection.state == State.DRAFT
    current = current_editions(inspection.station_id).get(inspection.edition.key)
    outcomes = [outcome for item in result["items"].values() for outcome in item] if result else []
    edits, codes = request.user.is_technician, (*doubts.CODES, past_failures.CODE, testers.CODE, particulars.MISDATED)
    doubted = [one for one in result["deviations"] if one["code"] in codes] if result and is_draft else []
    is_undeclared = is_draft and bool(setup.undeclared(inspection.pack, inspection.setup["product"]))
    context = {
        "inspection": inspection,
        "result": result,
        "is_draft": is_draft,
        "is_undeclared": is_undeclared,
        "assignment": assignment.card(request.user, inspection),
        "requests": inspection.requests.order_by("pk"),
        "objections": inspection.objections.order_by("pk"),
        "is_ready": is_draft and result and not workflow.why_not_submit(result),
        "may_submit": is_draft and edits and not signers.of(inspection).refusal(request.user),
        # The first reading closes the way to a random draw, so the draw is offered before it.
        "awaits_draw": is_draft
        and inspection.kind_rules.drawn
        and not inspection.serials
        and not drawing.why_not_draw(inspection),
        "may_drop_amendment": request.user.is_supervisor and not workflow.why_not_drop_amendment(inspection),
        "may_void": not workflow.why_not_void(inspection),
        "total": len(outcomes),
        "done": len(outcomes) - outcomes.count("pending"),
        "failed_items": failed_items(inspection, result) if result else [],
        "gaps": gaps(inspection, result, edits) if result and is_draft and not is_undeclared else [],
        "doubts": place_links.linked(inspection, doubted, edits),
        "lacking": place_links.linked(inspection, _lacking(inspection, result), edits) if result else [],
        "assumed": _described(inspection, _assumed(result)),
        "sample_return": _described(inspection, returns.of(inspection)),
        "may_record_return": request.user.has_role(Role.TECHNICIAN, Role.SUPERVISOR) and not is_draft,
        "warnings": place_links.linked(inspection, result["warnings"] if result else [], edits),
        "outlook": margins.run_outlook(inspection) if is_draft else [],
        "returned": last_return(inspection),
        "facts": list(_facts(inspection, stated=False)),
        "stated": list(_facts(inspection, stated=True)),
        "samples": inspection.samples.all(),
        "newer_edition": current
        if is_draft and not inspection.amendment_reason and current != inspection.edition
        else None,
        "may_reinspect": request.user.is_technician and not inspections.why_not_reinspect(inspection),
    }
    return render(request, "inspections/summary.html", context)


@allow(Role.TECHNICIAN)
@require_POST
def adopt_edition(request: UserRequest, pk: UUID) -> HttpResponse:
    inspections.adopt_current_edition(request.user, pk)
    messages.success(request, _("This inspection is now judged by the new edition."))
    return redirect("inspection", pk)


@allow(Role.TECHNICIAN)
@require_POST
def reinspect(request: UserRequest, pk: UUID) -> HttpResponse:
    return redirect("inspection", inspections.reinspect(request.user, pk).pk)


def _lacking(inspection: Inspection, result: Mapping[str, Any]) -> list[dict[str, Any]]:
    found = result["deviations"] if inspection.state == State.DRAFT else []
    return [
        one for one in found if one["code"] == particulars.MISSING and one["subject"] != "product"
    ] + particulars.unasked(inspection, result)


def _assumed(result: Mapping[str, Any] | None) -> dict[str, str]:
    return {name: text for name, text in (result or {}).get("assumed", {}).items() if name not in returns.FACTS}


def _described(inspection: Inspection, details: Mapping[str, str]) -> list[tuple[str, str]]:
    return [(places.fact_label(inspection.pack, f"details.{name}"), text) for name, text in details.items()]


def _facts(inspection: Inspection, *, stated: bool) -> Iterator[tuple[str, Any]]:
    pack = inspection.pack
    of_station = {f"product.{name}" for name, field in pack.product.items() if field.stated}
    for name, text in initial_of(inspection.setup).items():
        # The return is shown with the machines.
        if name.removeprefix("details.") in returns.FACTS:
            continue
        if text and (name in of_station) == stated and (label := places.fact_label(pack, name)):
            yield label, places.fact_value(pack, name, text)
