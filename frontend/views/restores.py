"""What restores carried over and lost, the checklist after one, and the reports whose records are lost."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from frontend.access import UserRequest, allow
from frontend.forms.base import showing_refusals
from frontend.forms.reports import WithdrawalForm
from frontend.forms.restores import ENDED_REPORT, FORMS
from frontend.views.common import page_of, posted
from reports.restores import checklist, lost_reports
from reports.restores.models import LostReport, Restore, Step
from stations.access import STAFF, Role

RESTORES_A_PAGE = 10


@allow(Role.ADMIN)
def restores(request: UserRequest) -> HttpResponse:
    user, sent = request.user, request.POST.get("step")
    page = page_of(request, Restore.objects.visible_to(user).select_related("station"), RESTORES_A_PAGE)
    if (open_list := checklist.of(user)) is None:
        # Also after a second click on the last step.
        return redirect("restores") if sent else render(request, "restores/restores.html", {"page": page})
    if sent == "nothing":
        checklist.declare_nothing_since(user)
        return _onwards(request, "")
    forms = {name: form(name, user, open_list, request.POST if name == sent else None) for name, form in FORMS.items()}
    if sent in forms and forms[sent].is_valid():
        with showing_refusals(forms[sent]):
            forms[sent].save()
            if sent == ENDED_REPORT:
                messages.success(request, _("The report is out of force. Enter the next, or finish the step."))
                return redirect("restores")
            return _onwards(request, "#next")
    done = open_list.restore.done
    due = Step.REPORTS if sent == ENDED_REPORT else sent or next((step for step in Step if step not in done), None)
    steps = [
        {"name": step.value, "label": step.label, "form": forms[step], "by": done.get(step), "is_due": step == due}
        for step in Step
    ]
    context = {"page": page, "checklist": open_list, "steps": steps, "ended": forms[ENDED_REPORT]}
    return render(request, "restores/restores.html", context)


def _onwards(request: UserRequest, anchor: str) -> HttpResponse:
    if checklist.of(request.user):
        return redirect(reverse("restores") + anchor)
    messages.success(request, _("The restore has been checked. Approvals can go on."))
    return redirect("restores")


@allow(*STAFF)
@require_safe
def lost(request: UserRequest) -> HttpResponse:
    return render(
        request, "restores/lost.html", {"page": page_of(request, LostReport.objects.visible_to(request.user))}
    )


@allow(Role.SUPERVISOR)
def withdraw_lost(request: UserRequest, pk: UUID) -> HttpResponse:
    found = LostReport.objects.get_for(request.user, pk=pk)
    if not found.is_valid:
        messages.info(request, _("This report is no longer in force."))
        return redirect("lost-reports")
    form = WithdrawalForm(request.user, posted(request))
    if form.is_valid():
        with showing_refusals(form):
            lost_reports.withdraw(request.user, pk, form.cleaned_data["reason"])
            return redirect("lost-reports")
    return render(request, "restores/withdraw.html", {"report": found, "form": form})
