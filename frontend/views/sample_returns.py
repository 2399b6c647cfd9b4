"""Recording the samples' return, once the inspection has been submitted."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from frontend.access import UserRequest, allow
from frontend.forms.base import showing_refusals
from frontend.forms.sample_returns import ReturnForm
from frontend.views.common import posted, visible_inspection
from stations.access import Role
from stations.errors import Conflict
from trials.samples import returns


@allow(Role.TECHNICIAN, Role.SUPERVISOR)
def page(request: UserRequest, pk: UUID) -> HttpResponse:
    inspection = visible_inspection(request, pk)
    if obstacle := returns.why_not_record(inspection):
        raise Conflict(obstacle, code="wrong_state")
    maker, recorded = inspection.manufacturer, returns.of(inspection)
    usual = {"returned_on": request.user.station.today(), "returned_to": maker.name if maker else ""}
    form = ReturnForm(posted(request), usual | recorded, corrects=bool(recorded))
    if form.is_valid():
        with showing_refusals(form):
            returns.record(request.user, pk, **form.cleaned_data)
            messages.success(request, _("Saved."))
            return redirect("inspection", pk)
    return render(request, "samples/return.html", {"inspection": inspection, "form": form})
