"""Papers filed with an inspection after approval, and the files of objections."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from frontend.access import UserRequest, allow
from frontend.downloads import download
from frontend.forms.base import showing_refusals
from frontend.forms.inspections.signing import ReasonForm
from frontend.forms.papers import FilesForm, FilingForm
from frontend.views.common import posted, visible_inspection
from frontend.views.lists import MAKERS_AND_STAFF, form_page
from stations.access import STAFF, Role
from stations.models import User
from trials.clients import portal
from trials.entry import papers
from trials.models import Objection, Paper


@allow(*STAFF)
def file_later(request: UserRequest, pk: UUID) -> HttpResponse:
    inspection, form = visible_inspection(request, pk), FilingForm(posted(request), request.FILES)
    back = reverse("inspection-documents", args=[pk])
    if form.is_valid():
        with showing_refusals(form):
            papers.file_later(request.user, pk, form.uploads(), form.cleaned_data["caption"])
            messages.success(request, _("Filed. The report and its signatures are unchanged."))
            return redirect(back)
    note = _("It goes into the dossier, marked as filed later. The manufacturer does not see it.")
    context = {"form": form, "title": _("File a paper"), "back": back, "subject": inspection, "note": note}
    return render(request, "papers/form.html", context)


@allow(Role.MANUFACTURER)
def add_to_objection(request: UserRequest, pk: int) -> HttpResponse:
    objection, form = Objection.objects.get_for(request.user, pk=pk), FilesForm(posted(request), request.FILES)
    back = reverse("objection", args=[pk])
    if form.is_valid():
        with showing_refusals(form):
            portal.add_to_objection(request.user, pk, form.uploads())
            return redirect(back)
    context = {"form": form, "title": _("Add files"), "back": back, "subject": objection, "button": _("Send")}
    return render(request, "papers/form.html", context)


@allow(*MAKERS_AND_STAFF)
@require_safe
def paper(request: UserRequest, pk: UUID) -> HttpResponse:
    return file_response(request.user, pk)


@allow(*STAFF)
def strike(request: UserRequest, pk: UUID) -> HttpResponse:
    found, form = Paper.objects.get_for(request.user, pk=pk), ReasonForm(posted(request))
    back = reverse("inspection-documents", args=[found.inspection_id])
    if found.objection_id:
        back = reverse("objection", args=[found.objection_id])
    if form.is_valid():
        with showing_refusals(form):
            papers.strike(request.user, pk, form.cleaned_data["reason"])
            return redirect(back)
    note = _("It leaves the dossier and the manufacturer's view for good. The station keeps the file and your reason.")
    title = _("Strike out the paper")
    return form_page(request, form, title, back, subject=found, note=note, button=title)


def file_response(user: User, pk: UUID) -> HttpResponse:
    found = Paper.objects.get_for(user, pk=pk)
    return download(found.name, papers.content(found), found.media_type)
