"""Adding a worked example, reading one, and deciding on one that differs."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from frontend.access import UserRequest, allow
from frontend.downloads import download
from frontend.forms.base import showing_refusals
from frontend.forms.standards import TrialForm
from frontend.forms.verification.decisions import ExampleDecisionForm
from frontend.forms.verification.examples import MORE_ROWS, ExampleForm, TypedExampleForm, figures_on_offer
from frontend.views.common import posted, visible_inspection
from frontend.views.standards.catalogue import edition_page, visible_edition
from standards import json_input
from standards.engine.numbers import exactjson
from standards.models import Edition
from standards.verification import examples, own_examples, runs
from standards.verification.standing import Verification, worded_line
from stations.access import STAFF
from stations.errors import BadInput
from stations.models import User
from trials.analysis import worked_examples

# A record file is indented, and names its client.
MAX_FILE_BYTES = 10 * own_examples.MAX_EXAMPLE_BYTES


@allow(*STAFF)
def new(request: UserRequest, pk: int) -> HttpResponse:
    """The readings are chosen first. They then travel in the form that asks for the figures."""
    edition = visible_edition(request, pk)
    if "readings" in request.POST:
        readings = own_examples.readings_of(edition, json_input.parse_json(request.POST["readings"].encode()))
        return _with_readings(request, edition, readings, request.POST.get("taken_from", ""), request.POST)
    form = TrialForm(request.user, edition, posted(request), request.FILES or None)
    if form.is_valid():
        with showing_refusals(form):
            if file := form.cleaned_data["file"]:
                return _with_readings(request, edition, _readings_in(edition, file), file.name, None)
            inspection = visible_inspection(request, form.cleaned_data["inspection"])
            readings = worked_examples.readings_of(inspection, edition)
            return _with_readings(request, edition, readings, inspection.number, None)
    figures = figures_on_offer(edition.pack)
    return edition_page(request, "verification/new_example.html", edition, form=form, figures=figures)


@allow(*STAFF)
def typed(request: UserRequest, pk: int) -> HttpResponse:
    edition, figure = visible_edition(request, pk), request.GET.get("figure", "")
    offered = dict(figures_on_offer(edition.pack))
    figure = figure or next(iter(offered), "")
    if figure not in offered:
        raise Http404
    rows = request.POST.get("rows", "")
    row_count = int(rows) if rows.isascii() and rows.isdigit() and len(rows) < 4 else 0
    if "more" in request.POST:
        form = TypedExampleForm(edition.pack, figure, row_count + MORE_ROWS, None)
        form.initial = request.POST.dict()
    else:
        form = TypedExampleForm(edition.pack, figure, row_count, posted(request))
        form.initial = {"label": offered[figure]}
    return _adding(request, edition, form, form.record if form.is_valid() else None)


@allow(*STAFF)
def example(request: UserRequest, pk: int, key: str) -> HttpResponse:
    edition, form = visible_edition(request, pk), ExampleDecisionForm(posted(request))
    tried = own_examples.one_of(request.user.station_id, edition, key)
    if form.is_valid():
        with showing_refusals(form):
            decide = own_examples.withdraw if "withdraw" in request.POST else own_examples.accept
            decide(request.user, pk, key, form.cleaned_data["reason"])
            messages.success(request, _("Your decision has been recorded."))
            return redirect(runs.page_of(edition))
    worded = Verification(request.user.station, edition).example(tried)
    return edition_page(
        request,
        "verification/example.html",
        edition,
        form=form,
        example=worded,
        lines=sorted(worded["lines"], key=lambda line: ("differs", "set_aside", "agrees").index(line["finding"])),
        may_accept=tried.is_open and request.user.is_supervisor,
        may_withdraw=own_examples.may_withdraw(request.user, tried),
    )


@allow(*STAFF)
@require_safe
def readings(request: UserRequest, pk: int, key: str) -> HttpResponse:
    return readings_response(request.user, visible_edition(request, pk), key)


def readings_response(user: User, edition: Edition, key: str) -> HttpResponse:
    if (found := own_examples.one_of(user.station_id, edition, key).held.example) is None:
        raise Http404
    return download(f"{edition.key}-{key}.json", exactjson.dumps(found.record, indent=1).encode(), "application/json")


def _readings_in(edition: Edition, file: Any) -> dict[str, Any]:
    if file.size > MAX_FILE_BYTES:
        raise BadInput([("file", _("The file may be at most %(size)d kB.") % {"size": MAX_FILE_BYTES // 1000})])
    return own_examples.readings_of(edition, json_input.read_json(file))


def _with_readings(
    request: UserRequest, edition: Edition, readings: dict[str, Any], taken_from: str, data: Any
) -> HttpResponse:
    form = ExampleForm(edition.pack, own_examples.result_of(edition, readings), data)
    form.initial = {"label": taken_from}
    return _adding(request, edition, form, readings, readings=exactjson.dumps(readings), taken_from=taken_from)


def _adding(request: UserRequest, edition: Edition, form: ExampleForm, record: Any, **context: Any) -> HttpResponse:
    """One that differs is shown first, since it is most often a slip of the keyboard."""
    if form.is_valid():
        with showing_refusals(form):
            given = form.cleaned_data
            written = own_examples.written(
                edition, given["label"], given["source"], record, form.expected, given.get("verdict")
            )
            outcome = examples.outcome_of(examples.Held("", written, edition), edition)
            if not outcome.faults or "keep" in request.POST:
                added = own_examples.add(request.user, edition.pk, written, context.get("taken_from", ""))
                return redirect("edition-example", edition.pk, added.held.key)
            context["differing"] = [worded_line(line) for line in outcome.having("differs")]
    return edition_page(request, "verification/example_form.html", edition, form=form, **context)
