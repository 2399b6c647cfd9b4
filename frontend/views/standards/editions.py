"""A station's own editions: upload, compare, try, publish."""

from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from frontend.access import UserRequest, allow
from frontend.forms.base import showing_refusals
from frontend.forms.standards import DecisionForm, TrialForm, UploadForm
from frontend.views import repeats
from frontend.views.common import posted, visible_inspection
from frontend.views.standards.catalogue import edition_page, visible_edition
from standards import comparisons, edition_warnings, editions, json_input, publishing
from standards.engine.explaining import comparison
from standards.engine.explaining.table import item_rows
from standards.models import Edition
from stations.access import STAFF, Role
from stations.errors import BadInput
from stations.models import User
from trials.analysis import impact
from trials.analysis.dropped_kinds import dropped_kinds
from trials.entry import places


@allow(Role.ADMIN)
def upload(request: UserRequest) -> HttpResponse:
    form = UploadForm(posted(request), request.FILES or None)
    if form.is_valid():
        with showing_refusals(form):
            file = form.cleaned_data["file"]
            edition = publishing.upload_file(request.user, file, file.name, note=form.cleaned_data["note"])
            if edition.published_at is None and not edition_warnings.of(edition):
                messages.success(request, _("The pack has no errors. Try it, then ask a supervisor to publish it."))
            return redirect("edition-changes", edition.pk)
    current = editions.current_editions(request.user.station_id)
    context = {"form": form, "current": current.values(), "comparisons": comparisons.shipped().values()}
    return render(request, "standards/upload.html", context)


@allow(Role.ADMIN)
@require_POST
def add_comparison(request: UserRequest) -> HttpResponse:
    return redirect("edition-changes", comparisons.add(request.user, request.POST.get("comparison", "")).pk)


@allow(*STAFF)
def changes(request: UserRequest, pk: int) -> HttpResponse:
    edition = visible_edition(request, pk)
    baseline = editions.baseline(request.user, edition)
    found = comparison.changes(baseline.pack, edition.pack) if baseline else []
    return edition_page(
        request,
        "standards/changes.html",
        edition,
        baseline=baseline,
        warnings=edition_warnings.of(edition),
        deciding=[change for change in found if not change.wording_only],
        wording=[change for change in found if change.wording_only],
    )


@allow(*STAFF)
def trial(request: UserRequest, pk: int) -> HttpResponse:
    edition, shown = visible_edition(request, pk), {}
    form = TrialForm(request.user, edition, posted(request), request.FILES or None)
    if form.is_valid():
        with showing_refusals(form):
            if file := form.cleaned_data["file"]:
                tried = impact.try_record(request.user, edition, _record_in(file))
            else:
                inspection = visible_inspection(request, form.cleaned_data["inspection"])
                tried = impact.try_inspection(request.user, edition, inspection)
            shown = _shown(edition, tried)
    return edition_page(request, "standards/trial.html", edition, form=form, **shown)


@allow(Role.SUPERVISOR)
@repeats.once(repeats.decision("edition published"), "edition")
def publish(request: UserRequest, pk: int) -> HttpResponse:
    consequence = _(
        "This station's new inspections will be judged by this edition, and their reports will call it the station's "
        "own. Inspections already begun keep their edition."
    )
    return _decide(request, pk, publishing.publish, _("Sign and publish"), consequence)


@allow(Role.SUPERVISOR)
@repeats.once(repeats.decision("edition retired"), "edition")
def retire(request: UserRequest, pk: int) -> HttpResponse:
    consequence = _(
        "New inspections will use the built-in edition again. If there is none, the standard will no longer be "
        "offered. Inspections already begun keep their edition."
    )
    return _decide(request, pk, publishing.retire, _("Sign and stop using it"), consequence)


@allow(Role.ADMIN, Role.SUPERVISOR)
@require_POST
def discard(request: UserRequest, pk: int) -> HttpResponse:
    publishing.discard(request.user, pk)
    messages.success(request, _("The edition has been discarded."))
    return redirect("standards")


def _decide(
    request: UserRequest, pk: int, service: Callable[[User, int, str], Edition], button: str, consequence: str
) -> HttpResponse:
    edition, form = visible_edition(request, pk), DecisionForm(request.user, posted(request))
    if form.is_valid():
        with showing_refusals(form):
            service(request.user, pk, form.cleaned_data["reason"])
            messages.success(request, consequence)
            return redirect("edition", pk)
    doubts: dict[str, Any] = {}
    if service is publishing.publish:
        doubts = {"warnings": edition_warnings.of(edition), "dropped_kinds": list(dropped_kinds(request.user, edition))}
    return edition_page(
        request, "standards/decide.html", edition, form=form, button=button, consequence=consequence, **doubts
    )


def _record_in(file: Any) -> Any:
    if file.size > settings.JSON_MAX_BYTES:
        cause = _("The file may be at most %(size)d kB.") % {"size": settings.JSON_MAX_BYTES // 1000}
        raise BadInput([("file", cause)])
    return json_input.read_json(file)


def _shown(edition: Edition, tried: impact.Trial) -> dict[str, Any]:
    """What the result page's table of items needs, without its links: no inspection stands behind these figures."""
    result = tried.result
    items = [
        {
            "row": row,
            "criteria": [
                {"row": criterion, "cells": [[(figure, "") for figure in cell.figures] for cell in criterion.cells]}
                for criterion in row.criteria
            ],
        }
        for row in item_rows(edition.pack, result, get_language(), tried.record)
    ]
    return {
        "trial": tried,
        "result": result,
        "items": items,
        "classes": list(result["classes"].items()),
        "remarks": [*result["stops"], *result["deviations"], *result["warnings"]],
        "machines": [(places.sample_label(number + 1), "") for number in range(result["sample_count"])],
    }
