"""How close an inspection was."""

from collections.abc import Mapping
from typing import Any
from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from frontend import charts
from frontend.access import UserRequest, allow
from frontend.views.common import visible_inspection
from stations.access import STAFF
from trials import margins, places


@allow(*STAFF)
def inspection_margins(request: UserRequest, pk: UUID) -> HttpResponse:
    inspection = visible_inspection(request, pk)
    if (found := margins.of(inspection)) is None:
        return render(request, "inspections/computing.html", {"inspection": inspection})
    with_conditions = any(figure["condition"] not in (None, 1) for figure in found["figures"])
    in_order = sorted(found["figures"], key=lambda figure: (figure["outcome"] != "fail", not figure["marginal"]))
    figures = [{**figure, "place": _place(figure, with_conditions), "strip": _strip(figure)} for figure in in_order]
    return render(request, "standards/margins.html", {"inspection": inspection, "margins": found, "figures": figures})


def _place(figure: Mapping[str, Any], with_conditions: bool) -> str:
    machine = places.sample_label(figure["sample"]) if figure["sample"] else _("All machines together")
    if with_conditions and figure["condition"]:
        return f"{machine} · " + _("Condition %(number)d") % {"number": figure["condition"]}
    return machine


def _strip(figure: Mapping[str, Any]) -> charts.Chart:
    band = [figure["interval"][end] for end in ("low", "high")] if figure["interval"] else []
    return charts.strip(figure["display"], figure["ends"], band=band, in_doubt=figure["marginal"])
