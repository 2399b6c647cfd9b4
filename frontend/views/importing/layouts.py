"""The layouts that a station has had remembered."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from frontend.access import UserRequest, allow
from frontend.views.common import page_of
from frontend.views.importing.import_previews import localized
from standards.editions import known_editions
from standards.refusals import local
from stations.access import STAFF
from trials.importing import decisions, layouts
from trials.models import ImportLayout


@allow(*STAFF)
def listing(request: UserRequest) -> HttpResponse:
    page = page_of(request, ImportLayout.objects.visible_to(request.user).select_related("user"), 30)
    editions, listed = known_editions(request.user.station_id), []
    for layout in page:
        pack = editions[layout.standard].pack if layout.standard in editions else None
        sheet = pack.sheets.get(layout.sheet) if pack else None
        names = (local(pack.machine) if pack else layout.standard, local(sheet.label) if sheet else layout.sheet)
        steps = [localized(step["said"]) for step in decisions.spelt_out(sheet, layout.mapping)]
        listed.append({"layout": layout, "target": " · ".join(names), "steps": steps})
    return render(request, "importing/layouts.html", {"page": page, "layouts": listed})


@allow(*STAFF)
@require_POST
def forget(request: UserRequest, key: UUID) -> HttpResponse:
    layout = layouts.forget(request.user, key)
    messages.success(request, _("The layout of “%(name)s” is forgotten.") % {"name": layout.name})
    return redirect("import-layouts")
