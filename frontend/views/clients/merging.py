"""Merging two companies: choosing the other, the preview, and the merge."""

from collections import Counter

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from frontend.access import UserRequest, allow
from frontend.audit_labels import KEYS
from frontend.forms.base import showing_refusals
from frontend.forms.merging import MergeForm, MergeTargetForm
from frontend.views.common import posted
from reports.merging import merges, preview
from stations.access import Role
from stations.models import Manufacturer
from trials.models import State


@allow(Role.ADMIN)
def merge(request: UserRequest, pk: int) -> HttpResponse:
    admin = request.user
    source = Manufacturer.objects.get_for(admin, pk=pk)
    if source.pk != pk:
        # As after a second click.
        return _merged(request, Manufacturer.with_merged.get(pk=pk), source)
    choice = MergeTargetForm(request.GET or None, admin, source)
    if not choice.is_valid():
        return render(request, "clients/merge.html", {"source": source, "choice": choice})
    into, form = choice.cleaned_data["into"], MergeForm(posted(request))
    if form.is_valid():
        with showing_refusals(form):
            kept = merges.merge(admin, pk, into, request.POST.get("fingerprint", ""), form.cleaned_data["reason"])
            return _merged(request, source, kept)
    shown = preview.of(admin, pk, into)
    states = Counter(one.state for one in shown.inspections)
    context = {
        "source": source,
        "shown": shown,
        "form": form,
        "states": [(state.label, states[state]) for state in State if states[state]],
        "details": [(KEYS[name], value) for name, value in shown.details.items()],
    }
    return render(request, "clients/merge.html", context)


@allow(Role.ADMIN)
@require_POST
def join_spellings(request: UserRequest, pk: int) -> HttpResponse:
    kept = merges.join_spellings(request.user, pk)
    messages.success(request, _("Saved."))
    return redirect("machine-model", kept.pk)


def _merged(request: UserRequest, former: Manufacturer, kept: Manufacturer) -> HttpResponse:
    messages.success(request, _("%(former)s has been merged into %(company)s.") % {"former": former, "company": kept})
    return redirect("manufacturer", kept.pk)
