"""What an upgrade changed in a built-in pack, and carrying the station's own changes over."""

from collections.abc import Sequence
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from frontend.access import UserRequest, allow
from frontend.downloads import download
from frontend.forms.base import showing_refusals
from frontend.forms.upgrades import CarryForm, KeepForm
from frontend.views.standards.catalogue import edition_page, visible_edition
from standards.engine.explaining.comparison import Change
from standards.engine.text import Text
from standards.models import Edition
from standards.upgrades import deciding
from standards.upgrades.finding import Upgrade, record_of, upgrade_of
from stations.access import STAFF, Role


@allow(*STAFF)
def upgrade(request: UserRequest, pk: int) -> HttpResponse:
    edition = visible_edition(request, pk)
    return _page(request, edition, upgrade_of(edition))


@allow(*STAFF)
@require_POST
def carry_over(request: UserRequest, pk: int) -> HttpResponse:
    edition = visible_edition(request, pk)
    if (found := upgrade_of(edition)) is None:
        return redirect("edition-upgrade", pk)
    answered = CarryForm.answered(request.POST)
    form, refusal = CarryForm(found.questions(answered), request.POST), None
    if form.is_valid():
        builtin, note = form.cleaned_data["builtin"], form.cleaned_data["note"]
        with showing_refusals(form):
            if "download" in request.POST:
                return merged_file(edition, deciding.merged_source(request.user, pk, form.choices, builtin=builtin))
            try:
                made = deciding.carry_over(request.user, pk, form.choices, builtin=builtin, note=note)
            except deciding.DoesNotLoad as error:
                form, refusal = CarryForm(found.questions((*answered, *error.suspects)), request.POST), error
            else:
                messages.success(
                    request, _("The changes are carried over. Try it, then ask a supervisor to publish it.")
                )
                return redirect("edition-changes", made.pk)
    return _page(request, edition, found, carry_form=form, refusal=refusal)


@allow(Role.SUPERVISOR)
@require_POST
def keep(request: UserRequest, pk: int) -> HttpResponse:
    edition, form = visible_edition(request, pk), KeepForm(request.POST)
    if form.is_valid():
        with showing_refusals(form):
            deciding.keep(request.user, pk, form.cleaned_data["reason"], builtin=form.cleaned_data["builtin"])
            messages.success(request, _("The station keeps its edition as it is."))
            return redirect("edition", pk)
    return _page(request, edition, upgrade_of(edition), keep_form=form)


def merged_file(edition: Edition, source: str) -> HttpResponse:
    name = deciding.merged_filename(edition)
    return download(Text(name, name), source.encode(), "application/yaml; charset=utf-8")


def _page(request: UserRequest, edition: Edition, found: Upgrade | None, **forms: Any) -> HttpResponse:
    context: dict[str, Any] = {"upgrade": found, "lagging": None}
    if found:
        context |= {
            "record": record_of(request.user.station_id, found),
            "corrections": _parted(found.corrections),
            "own_changes": _parted(found.own_changes),
            "carry_form": forms.pop("carry_form", None) or CarryForm(found.questions()),
            "keep_form": KeepForm(),
        }
    return edition_page(request, "standards/upgrade.html", edition, **context | forms)


def _parted(changes: Sequence[Change]) -> dict[str, list[Change]]:
    return {
        "deciding": [change for change in changes if not change.wording_only],
        "wording": [change for change in changes if change.wording_only],
    }
