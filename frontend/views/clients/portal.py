"""What a manufacturer sees of its inspections, and what waits on each home page."""

from functools import partial
from typing import Any
from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from frontend.access import UserRequest, allow
from frontend.filters.clients import ObjectionFilter, RequestFilter
from frontend.filters.inspections import InspectionFilter, listed_inspections
from frontend.views.clients.makers import Past, history
from frontend.views.common import visible_inspection
from frontend.views.equipment import rows_of
from frontend.views.lists import list_page, tabs
from reports import type_inspections
from standards.refusals import local
from stations import instruments
from stations.access import Role
from trials.authority.objections import why_not_answer
from trials.clients import progress
from trials.models import InspectionRequest, Objection, Verdict

SHOWN = 8


def waiting(request: UserRequest) -> dict[str, Any]:
    """The context of parts/waiting.html. A manufacturer has no instruments, and sees only its own of the rest."""
    user = request.user
    due = instruments.falling_due(instruments.listed(user), user.station.today())
    unsettled = RequestFilter(request=request).qs.filter(state__in=InspectionRequest.UNSETTLED, inspection=None)
    objections = ObjectionFilter(request=request).qs.filter(state=Objection.State.OPEN).order_by("pk")
    found = {
        "objections": [one for one in objections if user.is_manufacturer or not why_not_answer(user, one)],
        "requests": list(unsettled.order_by("pk")),
        "instruments": rows_of(user, due),
        "models": type_inspections.falling_due(user),
    }
    return {"waiting": {name: {"rows": rows[:SHOWN], "count": len(rows)} for name, rows in found.items()}}


def portal_home(request: UserRequest) -> HttpResponse:
    inspections = listed_inspections(request.user)
    context = {"history": history(request.user, inspections[:SHOWN]), "count": inspections.count()}
    return render(request, "clients/portal_home.html", context | waiting(request) | {"tabs": tabs(request)})


@allow(Role.MANUFACTURER)
def inspections(request: UserRequest) -> HttpResponse:
    columns: dict[str, Any] = {
        _("Inspection"): lambda row: row.inspection.number,
        _("Model"): lambda row: row.inspection.model,
        _("Kind of machine"): lambda row: local(row.inspection.pack.machine),
        _("Kind"): lambda row: row.inspection.get_kind_display(),
        _("Progress"): lambda row: str(row.stage.label),
        _("Verdict"): _verdict_text,
        _("Report"): lambda row: row.report and row.report.number,
    }
    found = InspectionFilter(request.GET, request=request)
    for name in ("state", "since", "until"):
        del found.filters[name]
    found.filters["q"].label = _("Number, model or serial number")
    return list_page(
        request, "clients/portal_inspections.html", _("Inspections"), found, columns, partial(history, request.user)
    )


@allow(Role.MANUFACTURER)
def inspection(request: UserRequest, pk: UUID) -> HttpResponse:
    shown = visible_inspection(request, pk)
    context = {
        "inspection": shown,
        "past": history(request.user, [shown])[0],
        "progress": progress.of(shown),
        "requests": InspectionRequest.objects.visible_to(request.user).filter(inspection=shown),
        "objections": ObjectionFilter(request=request).qs.filter(inspection=shown),
    }
    return render(request, "clients/portal_inspection.html", context)


def _verdict_text(row: Past) -> str:
    if row.report and not row.report.is_valid:
        return row.report.get_status_display()
    return str(Verdict(row.verdict).label) if row.verdict else ""
