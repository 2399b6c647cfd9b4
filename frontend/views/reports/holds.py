"""Holding an inspection and its reports back from the manufacturer, and releasing them."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from frontend.access import UserRequest, allow
from frontend.filters.holds import HeldFilter, described
from frontend.forms.base import showing_refusals
from frontend.forms.holds import HoldForm, ReleaseForm
from frontend.views.common import posted, visible_inspection
from frontend.views.lists import form_page, list_page
from reports import holding
from stations.access import STAFF


@allow(*STAFF)
def held(request: UserRequest) -> HttpResponse:
    columns: dict[str, Any] = {
        _("Inspection"): lambda row: row.inspection.number,
        _("Model"): lambda row: row.inspection.model,
        _("Manufacturer"): lambda row: row.inspection.manufacturer and row.inspection.manufacturer.name,
        _("Commissioned by"): lambda row: row.client,
        _("State"): lambda row: row.inspection.get_state_display(),
        _("Report"): lambda row: row.report and row.report.number,
        _("Held since"): lambda row: row.inspection.held_at,
        _("Held by"): lambda row: row.held_by,
        _("Reason"): lambda row: row.reason,
    }
    found = HeldFilter(request.GET, request=request)
    return list_page(request, "holds/list.html", _("Held back from manufacturers"), found, columns, described)


@allow(*STAFF)
def hold(request: UserRequest, pk: UUID) -> HttpResponse:
    inspection, form = visible_inspection(request, pk), HoldForm(posted(request))
    back = reverse("inspection-documents", args=[pk])
    if form.is_valid():
        with showing_refusals(form):
            holding.hold(request.user, pk, **form.cleaned_data)
            return redirect(back)
    note = _("The manufacturer will see nothing of this inspection or its reports until the station releases it.")
    if inspection.reports.exists():
        note += " " + _("A report has already been issued. What the manufacturer has seen cannot be taken back.")
    title = _("Hold back from the manufacturer")
    return form_page(request, form, title, back, subject=inspection, note=note, button=title)


@allow(*holding.RELEASERS)
def release(request: UserRequest, pk: UUID) -> HttpResponse:
    inspection = visible_inspection(request, pk)
    form, back = ReleaseForm(posted(request), inspection), reverse("inspection-documents", args=[pk])
    if form.is_valid():
        with showing_refusals(form):
            holding.release(request.user, pk, **form.cleaned_data)
            messages.success(request, _("Released. The manufacturer can now see it."))
            if others := holding.held_because_of(inspection):
                told = _("Still held back, because of this one: %(numbers)s. Release each on its own Documents tab.")
                messages.warning(request, told % {"numbers": ", ".join(other.number for other in others)})
            return redirect(back)
    note = _("The manufacturer is told at once, and sees this inspection and all its reports, with their verdicts.")
    title, subject = _("Release to the manufacturer"), f"{inspection} · {inspection.manufacturer or '—'}"
    return form_page(request, form, title, back, subject=subject, note=note, button=title)
