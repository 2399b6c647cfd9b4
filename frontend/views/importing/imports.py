"""An inspection's "Import and export" tab, an import's preview, and a new inspection from a file."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from frontend.access import UserRequest, allow
from frontend.forms.base import showing_refusals
from frontend.forms.importing import MAX_FILE_MB, FromFileForm, UploadForm, answer_in
from frontend.views.common import page_of, posted, visible_inspection
from frontend.views.importing import import_previews
from standards.editions import current_editions
from stations.access import STAFF, Role, require
from stations.errors import Refused
from trials import trail
from trials.importing import corrections, imports
from trials.importing.spreadsheets.grids import MAX_ROWS
from trials.models import Import, ImportLayout, Inspection, State

REFRESH_S = 2
LIMITS = {"megabytes": MAX_FILE_MB, "most_rows": f"{MAX_ROWS:,}"}


@allow(*STAFF)
def tab(request: UserRequest, pk: UUID) -> HttpResponse:
    inspection = visible_inspection(request, pk)
    form = UploadForm(inspection, posted(request), request.FILES or None, initial=request.GET.dict())
    if has_layouts := ImportLayout.objects.visible_to(request.user).exists():
        form.offer_recognition()
    if form.is_bound:
        require(request.user, Role.TECHNICIAN)
        trail.require_draft(inspection)
    if form.is_valid():
        with showing_refusals(form):
            file = form.cleaned_data["file"]
            pending = imports.upload(request.user, pk, file.name, file, asks=True, **form.target())
            return redirect("inspection-import", pk, pending.pk)
    page = page_of(
        request, inspection.imports.select_related("user", "job").defer("preview", "picture", "decisions"), 20
    )
    listed = [(each, import_previews.target_label(inspection.pack, each)) for each in page]
    context = {"form": form, "page": page, "imports": listed, "has_layouts": has_layouts, **LIMITS}
    return render(request, "importing/tab.html", context | about(request, inspection))


@allow(Role.TECHNICIAN)
def from_file(request: UserRequest) -> HttpResponse:
    form = FromFileForm(posted(request), request.FILES or None)
    if form.is_valid():
        with showing_refusals(form):
            file = form.cleaned_data["file"]
            return redirect("inspection-from-file-outcome", imports.start_inspection(request.user, file.name, file).pk)
    return _from_file_page(request, form)


@allow(Role.TECHNICIAN)
def from_file_outcome(request: UserRequest, key: UUID) -> HttpResponse:
    pending = Import.objects.get_for(request.user, pk=key)
    if request.method == "POST":
        try:
            corrections.answer(request.user, key, *answer_in(request.POST))
        except Refused as refusal:
            messages.error(request, refusal.message)
        return redirect(request.path)
    shown = import_previews.localized(pending.preview)
    if pending.inspection_id is None:
        return watching(pending, _from_file_page(request, FromFileForm(), pending=pending, preview=shown))
    if pending.state != Import.State.DONE:
        return redirect("inspection-import", pending.inspection_id, key)
    messages.success(request, _("This inspection holds the contents of “%(name)s”.") % {"name": pending.name})
    for note in shown.get("notes", ())[:5]:
        messages.warning(request, ": ".join(filter(None, (note["place"], note["message"]))))
    return redirect("inspection", pending.inspection_id)


def _from_file_page(request: UserRequest, form: FromFileForm, **more: Any) -> HttpResponse:
    editions = current_editions(request.user.station_id).values()
    return render(request, "importing/from_file.html", {"form": form, "editions": editions, **LIMITS, **more})


def about(request: UserRequest, inspection: Inspection) -> dict[str, Any]:
    is_draft = inspection.state == State.DRAFT
    return {
        "inspection": inspection,
        "may_import": is_draft and request.user.has_role(Role.TECHNICIAN),
        "locked": "" if is_draft else trail.locked_message(inspection),
    }


def watching(pending: Import, response: HttpResponse) -> HttpResponse:
    if pending.is_busy:
        response["Refresh"] = str(REFRESH_S)
    return response
