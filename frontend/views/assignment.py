"""Giving an inspection to people, also while opening it from a request."""

from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from frontend.access import UserRequest, allow
from frontend.forms.assignment import AssignmentForm
from frontend.forms.base import showing_refusals
from frontend.views.common import posted, visible_inspection
from frontend.views.lists import form_page
from stations.errors import Conflict
from trials.assignment import teams
from trials.clients import commissions
from trials.models import Inspection, InspectionRequest


@allow(*teams.ASSIGNERS)
def assign(request: UserRequest, pk: UUID) -> HttpResponse:
    inspection = visible_inspection(request, pk)
    if request.method != "POST" and (obstacle := teams.why_not_assign(inspection)):
        raise Conflict(obstacle, code="wrong_state")
    team, version = teams.members(inspection), teams.version(inspection)
    initial = {"lead": inspection.lead_id, "team": [one.pk for one in team], "due_on": inspection.due_on}
    form = AssignmentForm(posted(request), request.user, inspection.edition.key, initial | {"base": version})
    form.fields["base"] = forms.IntegerField(widget=forms.HiddenInput, required=False)
    form.fields["due_on"].disabled = bool(inspection.amendment_reason)
    if form.is_valid():
        with showing_refusals(form):
            return _done(request, teams.assign(request.user, pk, **form.cleaned_data), _("Saved."))
        if form.cleaned_data.get("base") not in (None, version):
            # Both are now in sight, so saving again is a choice.
            stored = (inspection.lead and inspection.lead.name, *(one.name for one in team), inspection.due_on)
            form.add_error(
                None, _("Now stored: %(value)s") % {"value": " · ".join(map(str, filter(None, stored))) or "—"}
            )
            form.data = request.POST.copy()
            form.data["base"] = str(version)
    note = _("They are told, and their phones fetch it when they next have a signal.")
    return form_page(request, form, _("Assign"), reverse("inspection", args=[pk]), subject=inspection, note=note)


@allow(*teams.ASSIGNERS)
def open_inspection(request: UserRequest, pk: int) -> HttpResponse:
    asked = InspectionRequest.objects.get_for(request.user, pk=pk)
    if request.method != "POST" and not asked.awaits_station:
        return redirect("inspection-request", pk)
    form = AssignmentForm(posted(request), request.user, asked.standard, {"due_on": asked.wanted_by, "hold": True})
    if asked.calls_for_hold:
        until = _("It sees neither the inspection nor the report until the station releases them.")
        form.fields["hold"] = forms.BooleanField(
            label=_("Keep it from the manufacturer"), help_text=until, required=False
        )
    if form.is_valid():
        with showing_refusals(form):
            opened = commissions.open_inspection(request.user, pk, **form.cleaned_data)
            return _done(request, opened, _("The inspection is open."))
    return form_page(
        request,
        form,
        _("Open the inspection"),
        reverse("inspection-request", args=[pk]),
        subject=asked,
        note=_(
            "A technician states the product's parameters and enters the readings. Opening it is no bar to signing."
        ),
        button=_("Open the inspection"),
    )


def _done(request: UserRequest, inspection: Inspection, message: str) -> HttpResponse:
    messages.success(request, message)
    return redirect("inspection", inspection.pk)
