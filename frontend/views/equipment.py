"""The register of instruments and their calibration certificates."""

import mimetypes
from collections.abc import Iterable
from typing import NamedTuple

from django.contrib import messages
from django.core.files.uploadedfile import UploadedFile
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from frontend import list_exports
from frontend.access import UserRequest, allow
from frontend.downloads import download
from frontend.filters.equipment import InstrumentFilter
from frontend.filters.inspections import listed_inspections
from frontend.forms.base import showing_refusals
from frontend.forms.equipment import CertificateForm, InstrumentForm, RetirementForm
from frontend.forms.fields import ReasonForm
from frontend.views.common import page_of, posted
from frontend.views.inspections.listing import table_rows
from frontend.views.lists import form_page, list_page
from frontend.views.reliance import after_cancelling
from standards.engine.text import Text
from stations import files, instruments
from stations.access import STAFF
from stations.models import Calibration, Instrument, User
from trials.equipment import instrument_register
from trials.equipment.instrument_register import KEEPERS
from trials.models import Inspection


class Row(NamedTuple):
    instrument: Instrument
    standing: instruments.Standing


def rows_of(user: User, listed: Iterable[Instrument]) -> list[Row]:
    today = user.station.today()
    return [Row(one, instruments.standing(one, today)) for one in listed]


@allow(*STAFF)
def register(request: UserRequest) -> HttpResponse:
    found = InstrumentFilter(request.GET, request=request)
    return list_page(
        request,
        "equipment/instruments.html",
        _("Instruments"),
        found,
        list_exports.instrument_columns(),
        lambda rows: rows_of(request.user, rows),
    )


@allow(*STAFF)
def instrument(request: UserRequest, pk: int) -> HttpResponse:
    user = request.user
    shown = Instrument.objects.prefetch_related("calibrations").get_for(user, pk=pk)
    users = instrument_register.named_by(shown.code, Inspection.objects.visible_to(user))
    page = page_of(request, listed_inspections(user).filter(pk__in=users), 20)
    context = {
        "instrument": shown,
        "standing": instruments.standing(shown, user.station.today()),
        "keeps": user.has_role(*KEEPERS),
        "page": page,
        "rows": table_rows(user, page),
    }
    return render(request, "equipment/instrument.html", context)


@allow(*KEEPERS)
def add(request: UserRequest) -> HttpResponse:
    form = InstrumentForm(posted(request))
    if form.is_valid():
        with showing_refusals(form):
            added = instrument_register.add_instrument(request.user, form.values())
            messages.success(request, _("The instrument has been added. Now enter its calibration certificate."))
            return redirect("calibration-new", added.pk)
    context = {"form": form, "title": _("Add an instrument"), "back": reverse("instruments")}
    return render(request, "equipment/instrument_form.html", context)


@allow(*KEEPERS)
def edit(request: UserRequest, pk: int) -> HttpResponse:
    shown = Instrument.objects.get_for(request.user, pk=pk)
    form = InstrumentForm(posted(request), shown)
    if form.is_valid():
        with showing_refusals(form):
            instrument_register.change_instrument(request.user, pk, form.values(), form.cleaned_data["reason"])
            return _saved(request, pk)
    context = {"form": form, "title": _("Edit the instrument"), "subject": shown, "back": _page(pk)}
    return render(request, "equipment/instrument_form.html", context)


@allow(*KEEPERS)
def retire(request: UserRequest, pk: int) -> HttpResponse:
    shown = Instrument.objects.get_for(request.user, pk=pk)
    form = RetirementForm(posted(request), initial={"last_day": request.user.station.today()})
    if form.is_valid():
        with showing_refusals(form):
            instrument_register.retire(request.user, pk, **form.cleaned_data)
            return _saved(request, pk)
    note = _("Sheets no longer offer it. Naming it on a sheet of a later day is a deviation.")
    return form_page(request, form, _("Retire the instrument"), _page(pk), subject=shown, note=note)


@allow(*KEEPERS)
def reinstate(request: UserRequest, pk: int) -> HttpResponse:
    shown, form = Instrument.objects.get_for(request.user, pk=pk), ReasonForm(posted(request))
    if form.is_valid():
        with showing_refusals(form):
            instrument_register.reinstate(request.user, pk, **form.cleaned_data)
            return _saved(request, pk)
    return form_page(request, form, _("Put it back into use"), _page(pk), subject=shown)


@allow(*KEEPERS)
def add_certificate(request: UserRequest, pk: int) -> HttpResponse:
    shown = Instrument.objects.get_for(request.user, pk=pk)
    form = CertificateForm(posted(request), request.FILES, shown)
    if form.is_valid():
        with showing_refusals(form):
            instrument_register.add_certificate(
                request.user, pk, form.cleaned_data, content_of(form.cleaned_data["file"])
            )
            return _saved(request, pk)
    if "file" in request.FILES and "file" not in form.errors:
        form.add_error("file", _("Choose the file again: a browser does not keep it."))
    return form_page(request, form, _("Add a calibration certificate"), _page(pk), subject=shown)


@allow(*KEEPERS)
def cancel_certificate(request: UserRequest, pk: int) -> HttpResponse:
    certificate, form = Calibration.objects.get_for(request.user, pk=pk), ReasonForm(posted(request))
    if form.is_valid():
        with showing_refusals(form):
            instrument_register.cancel_certificate(request.user, pk, **form.cleaned_data)
            return after_cancelling(request, certificate)
    return form_page(
        request,
        form,
        _("Cancel the certificate"),
        _page(certificate.instrument_id),
        subject=f"{certificate.instrument} · {certificate}",
        note=_("For one that was entered by mistake. It stays on record but no longer counts. Reports do not change."),
        button=_("Cancel the certificate"),
        leave=_("Go back, change nothing"),
    )


@allow(*STAFF)
def certificate_file(request: UserRequest, pk: int) -> HttpResponse:
    return scan_of(Calibration.objects.get_for(request.user, pk=pk))


def scan_of(certificate: Calibration) -> HttpResponse:
    if not certificate.file_digest or not files.is_intact(certificate.file_digest):
        raise Http404
    code, ending = (
        certificate.instrument.code,
        f"{certificate.number}{mimetypes.guess_extension(certificate.file_type)}",
    )
    name = Text(f"{code} 校准证书 {ending}", f"{code} {ending}")
    return download(name, files.read(certificate.file_digest), certificate.file_type)


def content_of(upload: UploadedFile | None) -> bytes | None:
    """One byte over the limit is enough for the service to refuse it."""
    return upload.read(instrument_register.MAX_FILE_MB * 2**20 + 1) if upload else None


def _page(pk: int) -> str:
    return reverse("instrument", args=[pk])


def _saved(request: UserRequest, pk: int) -> HttpResponse:
    messages.success(request, _("Saved."))
    return redirect(_page(pk))
