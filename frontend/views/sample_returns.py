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
from frontend.views.inspections.place_links import fact_link
from stations.access import Role
from trials.samples import returns


@allow(Role.TECHNICIAN, Role.SUPERVISOR)
def page(request: UserRequest, pk: UUID) -> HttpResponse:
    inspection = visible_inspection(request, pk)
    maker, recorded = inspection.manufacturer, returns.of(inspection)
    usual = {"returned_on": request.user.station.today(), "returned_to": maker.name if maker else ""}
    form = ReturnForm(posted(request), usual | recorded, corrects=bool(recorded))
    if form.is_valid():
        with showing_refusals(form):
            returns.record(request.user, pk, **form.cleaned_data)
            messages.success(request, _("Saved."))
            return redirect("inspection", pk)
    context = {"inspection": inspection, "form": form, "obstacle": returns.why_not_record(inspection)}
    link = fact_link(inspection, "details.returned_on", request.user.is_technician)
    return render(request, "samples/return.html", context | {"link": link})
