"""The page on which a person looks at a file, corrects how it is read, and imports it."""

from typing import Any
from urllib.parse import urlencode
from uuid import UUID

from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from frontend.access import UserRequest, allow
from frontend.forms.base import showing_refusals
from frontend.forms.importing import AdjustmentForm, ConfirmForm, answer_in, meanings, number_in
from frontend.views.common import visible_inspection
from frontend.views.importing import file_grid, import_previews
from frontend.views.importing.imports import about, watching
from stations.access import STAFF, Role, require
from stations.errors import BadInput, Refused
from trials.importing import corrections, imports
from trials.importing.spreadsheets.choices import IGNORE, READ
from trials.models import Import


@allow(*STAFF)
def preview(request: UserRequest, pk: UUID, key: UUID) -> HttpResponse:
    inspection = visible_inspection(request, pk)
    pending = Import.objects.get_for(request.user, pk=key, inspection=inspection)
    asks_reason, sent = inspection.submitted_revision > 0, request.POST
    adjustment = AdjustmentForm(inspection, pending, sent if sent.get("do") == "adjust" else None)
    confirmation = ConfirmForm(pending, sent if "fingerprint" in sent else None, asks_reason=asks_reason)
    refusals: list[str] = []
    if request.method == "POST":
        require(request.user, Role.TECHNICIAN)
        try:
            if _is_done(request, pending, adjustment, confirmation):
                return redirect(_address(request))
        except Refused as refusal:
            causes = [cause for _place, cause in refusal.problems]
            refusals = causes if isinstance(refusal, BadInput) else [refusal.message, *causes[:10]]
        pending.refresh_from_db()
        confirmation = confirmation.renewed(pending)
        refusals += map(str, adjustment.non_field_errors())
    context: dict[str, Any] = about(request, inspection)
    may_change = context["may_import"] and pending.state != Import.State.DONE
    context |= {
        "pending": pending,
        "preview": import_previews.for_page(inspection.pack, pending),
        "target": import_previews.target_label(inspection.pack, pending, pending.preview),
        "steps": import_previews.steps(inspection.pack, pending),
        "grid": None if pending.is_busy else file_grid.laid_out(pending.picture, _place(request.GET)[0]),
        "meanings": may_change and meanings(inspection.pack.sheets.get(pending.sheet)),
        "may_change": may_change,
        "adjustment": adjustment,
        "confirmation": confirmation,
        "refusals": refusals,
    }
    return watching(pending, render(request, "importing/preview.html", context))


def _is_done(request: UserRequest, pending: Import, adjustment: AdjustmentForm, confirmation: ConfirmForm) -> bool:
    """Does what the form that was sent asks for. False if its own fields say why not."""
    user, key, sent = request.user, pending.pk, request.POST
    do, turn = sent.get("do", ""), number_in(sent.get("turn", ""))
    worksheet, cells = _place(sent)
    if confirmation.is_bound:
        if confirmation.is_valid():
            imports.confirm(user, key, **confirmation.confirmation())
        return confirmation.is_valid()
    if adjustment.is_bound:
        if adjustment.is_valid():
            with showing_refusals(adjustment):
                corrections.adjust(user, key, adjustment.target(), adjustment.change(), turn)
        return adjustment.is_valid()
    if "answer" in sent:
        corrections.answer(user, key, *answer_in(sent))
    elif "undo" in sent:
        corrections.undo(user, key, number_in(sent.get("undo", "")), turn)
    elif do == "show":
        corrections.look_at(user, key, worksheet, cells)
    elif do in (f"{IGNORE}-worksheet", f"{READ}-worksheet"):
        corrections.mark(user, key, worksheet, "", do.partition("-")[0], turn)
    elif do in (IGNORE, READ, "columns", "rows"):
        if not cells or not (meaning := do if do in (IGNORE, READ) else sent.get(do, "")):
            raise BadInput([("range", _("Point at cells, rows or columns, and say what they hold."))])
        corrections.mark(user, key, worksheet, cells, meaning, turn)
    else:
        imports.correct(user, key, **{"layout": False} if do == "without-layout" else {})
    return True


def _place(sent: QueryDict) -> tuple[str, str]:
    """A worksheet's name and a range of it."""
    if "place" in sent:
        worksheet, _mark, cells = str(sent["place"]).rpartition("!")
        return worksheet, cells
    return str(sent.get("worksheet", "")), str(sent.get("range", "")).strip()


def _address(request: UserRequest) -> str:
    """A correction made in a worksheet leads back to it. An answer leads on to that of the next question."""
    worksheet = _place(request.POST)[0]
    return f"{request.path}?{urlencode({'worksheet': worksheet})}" if worksheet else request.path
