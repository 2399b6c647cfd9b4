"""Manufacturers and their machine models."""

from collections.abc import Iterable
from functools import partial
from typing import Any, NamedTuple
from urllib.parse import urlencode

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from frontend import list_exports
from frontend.access import UserRequest, allow
from frontend.filters.clients import ManufacturerFilter, ModelFilter
from frontend.filters.inspections import listed_inspections, shown_verdict
from frontend.forms.base import showing_refusals
from frontend.forms.clients import MachineModelForm, ManufacturerForm
from frontend.views.common import page_of, posted
from frontend.views.lists import MAKERS_AND_STAFF, form_page, list_page
from reports import type_inspections
from reports.models import Report
from standards.refusals import local
from stations.access import STAFF
from stations.models import MachineModel, Manufacturer, User
from trials.clients import makers, progress
from trials.models import Inspection

HISTORY_PAGE_SIZE = 20


class Past(NamedTuple):
    """A row of an inspection's history, with only what this user may know of it."""

    inspection: Inspection
    stage: progress.Stage
    verdict: str | None
    report: Report | None


def history(user: User, listed: Iterable[Inspection]) -> list[Past]:
    listed = list(listed)
    reports = Report.objects.visible_to(user).filter(inspection__in=listed).order_by("issued_at", "serial")
    newest = {report.inspection_id: report for report in reports}
    return [Past(one, progress.stage(one), shown_verdict(user, one), newest.get(one.pk)) for one in listed]


def new_inspection_address(maker: Manufacturer, standard: str, model: str, kind: str, **more: Any) -> str:
    given = {"standard": standard, "kind": kind, "manufacturer": maker.name, "product.model": model, **more}
    return f"{reverse('inspection-new')}?{urlencode(given)}"


@allow(*STAFF)
def manufacturers(request: UserRequest) -> HttpResponse:
    columns = list_exports.manufacturer_columns(request.user)
    found = ManufacturerFilter(request.GET, request=request)
    return list_page(request, "clients/manufacturers.html", _("Manufacturers"), found, columns)


@allow(*STAFF)
def manufacturer(request: UserRequest, pk: int) -> HttpResponse:
    user = request.user
    maker = Manufacturer.objects.get_for(user, pk=pk)
    schedules = type_inspections.schedules(user, type_inspections.listed_models(user).filter(manufacturer=maker))
    context: dict[str, Any] = {"maker": maker, "schedules": schedules, "accounts": maker.people.filter(is_active=True)}
    context["former_names"] = Manufacturer.with_merged.filter(merged_into=maker).values_list("name", flat=True)
    inspections = listed_inspections(user).filter(manufacturer=maker)
    return render(request, "clients/manufacturer.html", context | _history_page(request, inspections))


@allow(*STAFF)
def add_manufacturer(request: UserRequest) -> HttpResponse:
    form = ManufacturerForm(posted(request), request.user)
    if form.is_valid():
        with showing_refusals(form):
            return _saved(request, "manufacturer", makers.add_manufacturer(request.user, form.cleaned_data).pk)
    return form_page(request, form, _("Add a manufacturer"), reverse("manufacturers"))


@allow(*STAFF)
def edit_manufacturer(request: UserRequest, pk: int) -> HttpResponse:
    maker = Manufacturer.objects.get_for(request.user, pk=pk)
    if maker.pk != pk:
        # What was typed for the company that is gone must not overwrite the one that remains.
        messages.warning(request, _("This company has been merged into %(company)s.") % {"company": maker})
        return redirect("manufacturer", maker.pk)
    form = ManufacturerForm(posted(request), request.user, maker)
    if form.is_valid():
        with showing_refusals(form):
            return _saved(request, "manufacturer", makers.change_manufacturer(request.user, pk, form.cleaned_data).pk)
    note = _("Reports that have been issued keep the name that they were issued under.")
    back = reverse("manufacturer", args=[pk])
    return form_page(request, form, _("Edit the manufacturer"), back, subject=maker, note=note)


@allow(*MAKERS_AND_STAFF)
def models(request: UserRequest) -> HttpResponse:
    columns: dict[str, Any] = {
        _("Model"): lambda row: row.model.designation,
        _("Kind of machine"): lambda row: local(row.pack.machine),
        _("Manufacturer"): lambda row: row.model.manufacturer.name,
        _("Last passed"): lambda row: row.passed_on,
        _("Next due"): lambda row: row.due_on,
        _("Type inspection"): lambda row: str(row.standing.label),
    }
    found = ModelFilter(request.GET, request=request)
    return list_page(
        request, "clients/models.html", _("Models"), found, columns, partial(type_inspections.schedules, request.user)
    )


@allow(*MAKERS_AND_STAFF)
def model(request: UserRequest, pk: int) -> HttpResponse:
    user = request.user
    shown = ModelFilter(request=request).qs.get_for(user, pk=pk)
    schedule = type_inspections.schedules(user, [shown])[0]
    address = partial(new_inspection_address, shown.manufacturer, shown.standard, shown.designation)
    context = {
        "model": shown,
        "schedule": schedule,
        "begin": [(kind, address(kind.key)) for kind in reversed(schedule.pack.kind_list)],
    }
    inspections = listed_inspections(user).filter(machine_model=shown)
    return render(request, "clients/model.html", context | _history_page(request, inspections))


@allow(*STAFF)
def add_model(request: UserRequest, pk: int) -> HttpResponse:
    maker = Manufacturer.objects.get_for(request.user, pk=pk)
    form = MachineModelForm(posted(request), request.user)
    if form.is_valid():
        with showing_refusals(form):
            return _saved(request, "machine-model", makers.add_model(request.user, pk, form.cleaned_data).pk)
    return form_page(request, form, _("Add a model"), reverse("manufacturer", args=[pk]), subject=maker)


@allow(*STAFF)
def edit_model(request: UserRequest, pk: int) -> HttpResponse:
    shown = MachineModel.objects.get_for(request.user, pk=pk)
    form = MachineModelForm(posted(request), request.user, shown)
    if form.is_valid():
        with showing_refusals(form):
            return _saved(request, "machine-model", makers.change_model(request.user, pk, form.cleaned_data).pk)
    back = reverse("machine-model", args=[pk])
    return form_page(request, form, _("Edit the model"), back, subject=f"{shown.manufacturer} · {shown}")


def _history_page(request: UserRequest, inspections: QuerySet[Inspection]) -> dict[str, Any]:
    page = page_of(request, inspections, HISTORY_PAGE_SIZE)
    return {"page": page, "history": history(request.user, page)}


def _saved(request: UserRequest, route: str, pk: int) -> HttpResponse:
    messages.success(request, _("Saved."))
    return redirect(route, pk)
