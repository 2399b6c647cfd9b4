"""Requests for an inspection, from both sides."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from frontend.access import UserRequest, allow
from frontend.filters.base import standard_choices
from frontend.filters.clients import RequestFilter
from frontend.forms import clients as forms
from frontend.forms.base import showing_refusals
from frontend.views.clients.letters import letter_columns
from frontend.views.clients.makers import new_inspection_address
from frontend.views.common import posted
from frontend.views.lists import MAKERS_AND_STAFF, form_page, list_page
from stations.access import STAFF, Role, require
from trials.clients import portal
from trials.models import Inspection, InspectionRequest


@allow(*MAKERS_AND_STAFF)
def requests(request: UserRequest) -> HttpResponse:
    columns: dict[str, Any] = {
        _("Model"): lambda asked: asked.model,
        _("Kind"): lambda asked: asked.get_kind_display(),
        capfirst(_("report wanted by")): lambda asked: asked.wanted_by,
        capfirst(_("message to the station")): lambda asked: asked.message,
        _("Inspection"): lambda asked: asked.own_inspection and asked.own_inspection.number,
    }
    found = RequestFilter(request.GET, request=request)
    return list_page(request, "clients/requests.html", _("Requests"), found, letter_columns(columns))


@allow(Role.MANUFACTURER)
def ask(request: UserRequest) -> HttpResponse:
    form = forms.RequestForm(posted(request), request.user, request.GET.dict())
    if form.is_valid():
        with showing_refusals(form):
            asked = portal.ask(request.user, form.cleaned_data)
            messages.success(request, _("Sent. You will get a notice when the station answers."))
            return redirect("inspection-request", asked.pk)
    title, station = _("Ask for an inspection"), request.user.station
    return form_page(request, form, title, reverse("home"), subject=station, button=_("Send"))


@allow(*MAKERS_AND_STAFF)
def one_request(request: UserRequest, pk: int) -> HttpResponse:
    user, step = request.user, request.POST.get("step")
    asked = InspectionRequest.objects.get_for(user, pk=pk)
    if request.method == "POST":
        require(user, *STAFF)
    answer = forms.RequestAnswerForm(request.POST if step in ("accept", "decline") else None)
    link = forms.LinkForm(request.POST if step == "link" else None, user, asked)
    if answer.is_valid():
        with showing_refusals(answer):
            (portal.accept if step == "accept" else portal.decline)(user, pk, answer.cleaned_data["answer"])
            return redirect("inspection-request", pk)
    if link.is_valid():
        with showing_refusals(link):
            portal.link_request(user, pk, Inspection.objects.get_for(user, pk=link.cleaned_data["inspection"]))
            return redirect("inspection-request", pk)
    context = {
        "letter": asked,
        "machine": dict(standard_choices(user)).get(asked.standard),
        "answer": answer,
        "link": link,
        "begin": new_inspection_address(asked.manufacturer, asked.standard, asked.model, asked.kind, request=pk),
    }
    return render(request, "clients/request.html", context)


@allow(Role.MANUFACTURER)
@require_POST
def withdraw(request: UserRequest, pk: int) -> HttpResponse:
    portal.withdraw(request.user, pk)
    return redirect("inspection-request", pk)
