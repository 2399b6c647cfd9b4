"""The admin's page for the next report number, and the operator's for the time-stamp authority."""

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from frontend.access import UserRequest, allow
from frontend.forms.base import showing_refusals
from frontend.forms.numbers_and_stamps import AuthorityForm, NextNumberForm
from frontend.views.common import posted
from reports import numbering
from reports.stamps import authority
from stations.access import Role


@allow(Role.ADMIN)
def next_number(request: UserRequest) -> HttpResponse:
    form = NextNumberForm(posted(request))
    if form.is_valid():
        with showing_refusals(form):
            moved = numbering.move_up(request.user, **form.cleaned_data)
            messages.success(request, _("The next report will be %(next_number)s.") % {"next_number": moved.number})
            return redirect("report-settings")
    return render(request, "reports/next_number.html", {"form": form, "next": numbering.next_of(request.user.station)})


@allow(Role.OPERATOR)
def stamp_authority(request: UserRequest) -> HttpResponse:
    found = authority.current()
    form = AuthorityForm(posted(request), initial=forms.model_to_dict(found) if found else None)
    if form.is_valid():
        with showing_refusals(form):
            authority.save(request.user, **form.cleaned_data)
            messages.success(request, _("The authority gave a valid stamp. New documents will be stamped."))
            return redirect("report-settings")
    return render(request, "reports/stamp_authority.html", {"form": form, "is_set": found is not None})


@allow(Role.OPERATOR)
@require_POST
def remove_stamp_authority(request: UserRequest) -> HttpResponse:
    authority.remove(request.user)
    messages.success(request, _("New documents will not be stamped. Those already stamped stay as they are."))
    return redirect("report-settings")
