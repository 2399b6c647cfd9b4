"""Requests for an inspection, from both sides."""

from collections.abc import Callable
from functools import partial
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.utils.translation import override
from django.views.decorators.http import require_POST, require_safe

from frontend.access import UserRequest, allow
from frontend.downloads import download
from frontend.filters.base import standard_choices
from frontend.filters.clients import RequestFilter
from frontend.forms import clients as forms
from frontend.forms.assignment import LoggedRequestForm
from frontend.forms.base import showing_refusals
from frontend.views.clients.letters import letter_columns
from frontend.views.clients.makers import new_inspection_address
from frontend.views.common import posted
from frontend.views.lists import MAKERS_AND_STAFF, form_page, list_page
from frontend.views.reports.report_files import wanted_language
from standards.engine.text import Text
from standards.refusals import local
from stations import companies
from stations.access import STAFF, Role, require
from stations.errors import Conflict
from stations.models import Manufacturer, User
from trials.assignment.teams import ASSIGNERS
from trials.clients import commissions, portal
from trials.entry.setup import CATEGORIES
from trials.models import Inspection, InspectionRequest

FORM = Text("{number}-委托单.pdf", "{number}-commission-form.pdf")


@allow(*MAKERS_AND_STAFF)
def requests(request: UserRequest) -> HttpResponse:
    columns: dict[str, Any] = {
        _("Model"): lambda asked: asked.model,
        _("Kind"): lambda asked: asked.get_kind_display(),
        capfirst(_("report wanted by")): lambda asked: asked.wanted_by,
        capfirst(_("message to the station")): lambda asked: asked.message,
        _("Commission no."): lambda asked: asked.number,
        _("Client"): lambda asked: asked.client or asked.manufacturer.name,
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
    if asked.client:
        answer.fields["answer"].label = _("Answer to the client")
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
        "category": local(CATEGORIES[asked.category]),
        "may_open": user.has_role(*ASSIGNERS),
        "may_correct": user.has_role(*ASSIGNERS) and not commissions.why_not_correct(asked),
    }
    return render(request, "clients/request.html", context)


@allow(Role.MANUFACTURER)
@require_POST
def withdraw(request: UserRequest, pk: int) -> HttpResponse:
    portal.withdraw(request.user, pk)
    return redirect("inspection-request", pk)


@allow(*ASSIGNERS)
def log(request: UserRequest) -> HttpResponse:
    form = LoggedRequestForm(posted(request), request.user)
    save = partial(commissions.log, request.user)
    return _taking_down(request, form, save, _("Take down a request"), reverse("inspection-requests"))


@allow(*ASSIGNERS)
def correct(request: UserRequest, pk: int) -> HttpResponse:
    asked = InspectionRequest.objects.get_for(request.user, pk=pk)
    if request.method != "POST" and (obstacle := commissions.why_not_correct(asked)):
        raise Conflict(obstacle, code="wrong_state")
    form, save = LoggedRequestForm(posted(request), request.user, asked), partial(commissions.correct, request.user, pk)
    return _taking_down(request, form, save, _("Correct the request"), reverse("inspection-request", args=[pk]))


@allow(*MAKERS_AND_STAFF)
@require_safe
def commission_form(request: UserRequest, pk: int) -> HttpResponse:
    return commission_form_response(request.user, pk, wanted_language(request))


def commission_form_response(user: User, pk: int, language: str) -> HttpResponse:
    # Imported here, since ReportLab would slow the start of every web process.
    from reports import commission_form as printing

    asked = InspectionRequest.objects.get_for(user, pk=pk)
    with override(language):
        return download(FORM.format(number=asked.number), printing.render(user, pk, language), "application/pdf")


def _taking_down(
    request: UserRequest, form: LoggedRequestForm, save: Callable[[Any], InspectionRequest], title: str, back: str
) -> HttpResponse:
    if form.is_valid():
        with showing_refusals(form):
            is_known = companies.find(request.user.station_id, form.cleaned_data["manufacturer"])
            asked = save(form.cleaned_data)
            if not is_known:
                messages.info(request, _("%(company)s is new, and has been added.") % {"company": asked.manufacturer})
            return redirect("inspection-request", asked.pk)
    form.ask_if_new(is_in_doubt=form.has_error("manufacturer") and bool(form["manufacturer"].value()))
    known = Manufacturer.objects.visible_to(request.user).values_list("name", flat=True)
    return render(
        request, "clients/log_request.html", {"form": form, "title": title, "back": back, "manufacturers": known}
    )
