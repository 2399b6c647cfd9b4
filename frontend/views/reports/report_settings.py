"""The admin's page for the letterhead and the signing certificate."""

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from frontend.access import UserRequest, allow
from frontend.forms.base import showing_refusals
from frontend.forms.reports import KeyForm, LetterheadForm
from frontend.views.common import posted
from reports import keys, letterheads, numbering
from reports.models import Letterhead, SigningKey
from stations import files
from stations.access import Role


@allow(Role.ADMIN)
def settings(request: UserRequest) -> HttpResponse:
    form = LetterheadForm(Letterhead.of(request.user.station_id), posted(request), request.FILES or None)
    if form.is_valid():
        with showing_refusals(form):
            letterheads.change(request.user, form.cleaned_data, form.pictures())
            messages.success(request, _("Saved. Reports that have been issued do not change."))
            return redirect("report-settings")
    return _page(request, form, KeyForm())


@allow(Role.ADMIN)
@require_safe
def picture(request: UserRequest, name: str) -> HttpResponse:
    digest = getattr(Letterhead.of(request.user.station_id), name) if name in letterheads.PICTURES else ""
    if not digest or not files.is_intact(digest):
        raise Http404
    return HttpResponse(files.read(digest), "image/png")


@allow(Role.ADMIN)
def upload_key(request: UserRequest) -> HttpResponse:
    form = KeyForm(posted(request), request.FILES or None)
    if form.is_valid():
        with showing_refusals(form):
            keys.upload(request.user, form.cleaned_data["file"].read(), form.cleaned_data["file_password"])
            return _key_changed(request)
    return _page(request, LetterheadForm(Letterhead.of(request.user.station_id)), form)


@allow(Role.ADMIN)
@require_POST
def generate_key(request: UserRequest) -> HttpResponse:
    keys.generate(request.user)
    return _key_changed(request)


def _key_changed(request: UserRequest) -> HttpResponse:
    messages.success(request, _("New documents are signed with the new certificate. Old ones still verify."))
    return redirect("report-settings")


def _page(request: UserRequest, form: LetterheadForm, key_form: KeyForm) -> HttpResponse:
    station = request.user.station
    context = {
        "form": form,
        "key_form": key_form,
        "keys": SigningKey.objects.visible_to(request.user),
        "next_number": numbering.upcoming(station, form.letterhead.number_pattern),
    }
    return render(request, "reports/settings.html", context)
