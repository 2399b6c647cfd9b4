"""Making an inspection, and editing its setup."""

import secrets
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from frontend.access import UserRequest, allow
from frontend.forms.base import showing_refusals
from frontend.forms.inspections.setup import SetupForm, initial_of
from frontend.views.common import posted, visible_inspection
from reports import holding
from standards import kinds
from standards.editions import current_editions
from standards.engine.calculating.record import sample_count
from stations import companies
from stations.access import Role
from stations.models import Manufacturer, User
from trials import trail
from trials.clients import commissions
from trials.entry import inspections, setup
from trials.models import InspectionRequest, State


@allow(Role.TECHNICIAN)
def new(request: UserRequest) -> HttpResponse:
    editions = current_editions(request.user.station_id)
    edition = editions.get(request.GET.get("standard", ""))
    kind = request.GET.get("kind", kinds.usual(edition.pack)) if edition else ""
    if edition is None or kind not in edition.pack.offered_kinds:
        return render(request, "inspections/choose_standard.html", {"editions": editions.values()})
    pack = edition.pack
    # A request already says whose the inspection is.
    asked, samples = request.GET.get("request"), sample_count(pack, kind)
    form = SetupForm(posted(request), pack, kind, samples=samples, initial=_initial(request), offers_hold=not asked)
    if not form.is_bound:
        # A default is nobody's choice yet, so the designation may replace it.
        for name in form.fields.keys() - form.initial.keys():
            form.fields[name].widget.attrs["data-unchosen"] = name.startswith("product.")
    # Sending the form twice, as a slow connection invites, makes one inspection.
    request_key = request.POST.get("request_key") or secrets.token_hex(16)
    if form.is_valid():
        with showing_refusals(form):
            if asked:
                inspection = commissions.begin(request.user, asked, form.record(), request_key)
            else:
                create = holding.create_held if form.cleaned_data["hold"] else inspections.create
                inspection = create(request.user, form.record(), request_key=request_key)
            return redirect("inspection", inspection.pk)
        request_key = secrets.token_hex(16)
    context = {"pack": pack, "kind": pack.kind(kind), "request_key": request_key}
    return render(request, "inspections/new.html", context | _form_context(request, form))


@allow(Role.TECHNICIAN)
def edit(request: UserRequest, pk: UUID) -> HttpResponse:
    inspection = visible_inspection(request, pk)
    if request.method != "POST":
        trail.require_draft(inspection)
    outline = inspections.outline(inspection)
    offered = {}
    if request.method != "POST" and setup.undeclared(inspection.pack, outline["product"]):
        offered = _last_declared(request.user, inspection.edition.key, inspection.model, outline["manufacturer"] or "")
    form = SetupForm(
        posted(request),
        inspection.pack,
        inspection.kind,
        samples=len(outline["samples"]),
        initial=offered | initial_of(outline),
        needs_reason=inspection.state == State.DRAFT and inspection.submitted_revision > 0,
    )
    seen = request.POST.get("base", "")
    base = int(seen) if seen.isdecimal() and len(seen) < 10 else inspection.revision
    if form.is_valid():
        with showing_refusals(form):
            reason = form.cleaned_data.get("change_reason", "")
            inspections.change_setup(request.user, pk, form.changes(), base=base, reason=reason)
            messages.success(request, _("Saved."))
            return redirect("inspection", pk)
        if inspections.setup_revision(inspection) > base:
            base = inspection.revision
            _show_stored_values(form)
    return render(
        request,
        "inspections/edit.html",
        {"inspection": inspection, "base": base, "offered": offered} | _form_context(request, form),
    )


def _show_stored_values(form: SetupForm) -> None:
    """After somebody else's edit, show both values, so that saving again is a choice."""
    for name in form.changed_data:
        if name != "change_reason":
            form.add_error(name, _("Now stored: %(value)s") % {"value": form.initial.get(name) or "—"})


def _initial(request: UserRequest) -> dict[str, Any]:
    """What the link gives. For a model that the station has seen, also what was last declared of it."""
    given = request.GET.dict()
    if given.get("request"):
        asked = InspectionRequest.objects.get_for(request.user, pk=given["request"])
        given = initial_of({"details": commissions.details_for(asked)}) | given
    model, maker = given.get("product.model", ""), given.get("manufacturer", "")
    return _last_declared(request.user, given["standard"], model, maker) | given


def _last_declared(user: User, standard: str, model: str, maker: str) -> dict[str, str]:
    company = companies.find(user.station_id, maker)
    known = company and companies.find_model(company, standard, model)
    # One that was opened from a request may have nothing but its model yet.
    products = (one.setup["product"] for one in (known.inspections.all()[:10] if known else ()))
    return initial_of({"product": next((product for product in products if len(product) > 1), {})})


def _form_context(request: UserRequest, form: SetupForm) -> dict[str, Any]:
    return {"form": form, "manufacturers": Manufacturer.objects.visible_to(request.user).values_list("name", flat=True)}
