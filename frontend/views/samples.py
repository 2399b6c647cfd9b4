"""An inspection's sampling: its lot, the draw, the seals and the spares, on one page."""

from collections.abc import Callable, Iterator
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from frontend.access import UserRequest, allow
from frontend.downloads import export_table
from frontend.forms.base import showing_refusals
from frontend.forms.samples import DrawForm, LotForm, SealForm, Step, SwapForm
from frontend.views.common import visible_inspection
from stations.access import STAFF, Role, require
from trials import trail
from trials.entry import inspections, places
from trials.models import Inspection, State
from trials.samples import draw_history, drawing, lots

SERVICES: dict[str, Callable[..., None]] = {
    "lot": drawing.record_lot,
    "draw": drawing.draw,
    "seal": drawing.seal,
    "reseal": drawing.seal,
    "swap": drawing.swap,
}


@allow(*STAFF)
def page(request: UserRequest, pk: UUID) -> HttpResponse:
    user, inspection = request.user, visible_inspection(request, pk)
    lot, past = draw_history.lot(inspection), draw_history.history(inspection)
    if "format" in request.GET:
        return _export(inspection, lot, past, request.GET["format"])
    if request.method == "POST":
        require(user, Role.TECHNICIAN)
        trail.require_draft(inspection)
    may_change = user.is_technician and inspection.state == State.DRAFT and inspection.kind_rules.drawn
    steps = dict(_steps(request, inspection, lot, past)) if may_change else {}
    name = request.POST.get("step", "")
    if name in steps and steps[name].is_valid():
        with showing_refusals(steps[name]):
            SERVICES[name](user, pk, **steps[name].arguments())
            messages.success(request, _("Saved."))
            return redirect("inspection-sampling", pk)
    elif name and name not in steps:
        messages.error(request, _("That step is no longer possible. This page shows how the sampling stands now."))
    outline = inspections.outline(inspection)
    oldest = draw_history.oldest_allowed(inspection, user.station.today()) or ""
    context = {
        "inspection": inspection,
        "none_is_drawn": drawing.why_none_is_drawn(inspection),
        "steps": steps,
        "lot": lot,
        "past": past,
        "outline": outline,
        "drawn_at": places.drawing_places().get(outline.get("lot", {}).get("drawn_at")),
        "machines": list(_machines(outline, lot, past)),
        "warnings": draw_history.warnings(inspection, outline),
        "too_old": sum(made_on < oldest for made_on in lot.values() if made_on),
        "obstacle": may_change and drawing.why_not_draw(inspection),
    }
    return render(request, "samples/sampling.html", context)


def _steps(
    request: UserRequest, inspection: Inspection, lot: lots.Lot, past: draw_history.History
) -> Iterator[tuple[str, Step]]:
    """The steps that can be taken now, each with its form."""

    def data(name: str) -> Any:
        return request.POST if request.POST.get("step") == name else None

    setup, was_submitted = inspection.setup, inspection.submitted_revision > 0
    again = was_submitted or bool(past.draws)
    recorded = {
        "serials": lots.as_text(lot),
        "drawn_at": setup.get("lot", {}).get("drawn_at"),
        "place": setup.get("details", {}).get("sampled_at"),
    }
    yield "lot", LotForm(data("lot"), recorded, needs_reason=again)
    if lot and not drawing.why_not_draw(inspection):
        spares = max(0, min(inspection.pack.spares, len(lot) - inspection.samples.count()))
        yield "draw", DrawForm(data("draw"), {"spares": spares, "draws_seen": len(past.draws)}, needs_reason=again)
    sealing = {"sealed_on": request.user.station.today(), "sealed_by": request.user.name}
    sealable = drawing.sealable_serials(inspection, past)
    if unsealed := [serial for serial in sealable if serial not in past.seals]:
        yield "seal", SealForm(data("seal"), sealing, unsealed, needs_reason=was_submitted)
    if sealed := [serial for serial in sealable if serial in past.seals]:
        yield "reseal", SealForm(data("reseal"), sealing, sealed, needs_reason=True)
    if past.spares:
        yield "swap", SwapForm(data("swap"), past.machines)


def _machines(outline: dict[str, Any], lot: lots.Lot, past: draw_history.History) -> Iterator[dict[str, Any]]:
    for position, sample in enumerate(outline["samples"], 1):
        serial, made_on = sample["serial"], sample["details"]["made_on"]
        yield {
            "role": places.sample_label(position),
            "serial": serial,
            "made_on": made_on,
            **past.seals.get(serial, {}),
        }
    for serial in past.spares:
        yield {"role": _("Spare"), "serial": serial, "made_on": lot.get(serial), **past.seals.get(serial, {})}


def _export(inspection: Inspection, lot: lots.Lot, past: draw_history.History, format: str) -> HttpResponse:
    """The lot in the order of the draw, with all that is needed to repeat it."""
    seed = past.draw.get("seed")
    serials = lots.in_drawing_order(seed, lot) if seed else list(lot)
    rows = ([n, serial, lot[serial], seed, seed and lots.ticket(seed, serial)] for n, serial in enumerate(serials, 1))
    headings = ["#", _("Serial number"), _("Made on"), _("Seed"), "SHA-256"]
    return export_table(f"{inspection.number} {_('Lot')}", headings, rows, format)
