"""Objections, from both sides, and what their list shares with that of requests."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from frontend.access import UserRequest, allow
from frontend.filters.clients import ObjectionFilter
from frontend.forms import clients as forms
from frontend.forms.base import showing_refusals
from frontend.views.common import posted, visible_inspection
from frontend.views.lists import MAKERS_AND_STAFF, list_page
from stations.access import Role, require
from trials.authority.objections import ANSWERERS, why_not_answer
from trials.clients import portal
from trials.models import Objection


@allow(*MAKERS_AND_STAFF)
def objections(request: UserRequest) -> HttpResponse:
    columns: dict[str, Any] = {_("Inspection"): lambda one: one.subject, _("Objection"): lambda one: one.text}
    found = ObjectionFilter(request.GET, request=request)
    return list_page(request, "clients/objections.html", _("Objections"), found, letter_columns(columns))


@allow(Role.MANUFACTURER)
def raise_objection(request: UserRequest, pk: UUID) -> HttpResponse:
    inspection, form = visible_inspection(request, pk), forms.ObjectionForm(posted(request), request.FILES)
    if form.is_valid():
        with showing_refusals(form):
            raised = portal.raise_objection(request.user, pk, form.cleaned_data["text"], form.uploads())
            messages.success(request, _("Sent. You will get a notice when the station answers."))
            return redirect("objection", raised.pk)
    back = reverse("portal-inspection", args=[pk])
    context = {"form": form, "title": _("Raise an objection"), "back": back, "subject": inspection, "button": _("Send")}
    return render(request, "papers/form.html", context)


@allow(*MAKERS_AND_STAFF)
def objection(request: UserRequest, pk: int) -> HttpResponse:
    user = request.user
    raised, form = Objection.objects.get_for(user, pk=pk), forms.ObjectionAnswerForm(posted(request), request.FILES)
    if request.method == "POST":
        require(user, *ANSWERERS)
    if form.is_valid():
        with showing_refusals(form):
            upheld = form.cleaned_data["state"] == Objection.State.UPHELD
            portal.answer_objection(user, pk, upheld, form.cleaned_data["answer"], form.uploads())
            return redirect("objection", pk)
    context = {"letter": raised, "form": form, "obstacle": why_not_answer(user, raised)}
    return render(request, "clients/objection.html", context)


def letter_columns(own: dict[str, Any]) -> dict[str, Any]:
    return {
        _("Sent on"): lambda letter: letter.sent_at,
        _("Manufacturer"): lambda letter: letter.manufacturer.name,
        **own,
        _("State"): lambda letter: letter.get_state_display(),
        _("The station's answer"): lambda letter: letter.answer,
    }
