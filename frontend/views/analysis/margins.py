"""How close an inspection was."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any
from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from frontend import charts
from frontend.access import UserRequest, allow
from frontend.views.common import visible_inspection
from standards.engine.explaining.report_words import graded, graded_limit, numerals
from standards.engine.pack.schema import Pack
from standards.refusals import local
from stations.access import STAFF
from trials.analysis import margins
from trials.entry import places

Figure = Mapping[str, Any]


@allow(*STAFF)
def inspection_margins(request: UserRequest, pk: UUID) -> HttpResponse:
    inspection = visible_inspection(request, pk)
    if (found := margins.of(inspection)) is None:
        return render(request, "inspections/computing.html", {"inspection": inspection})
    by_name: dict[tuple[str, str], list[Figure]] = defaultdict(list)
    for figure in found["figures"]:
        by_name[figure["item"], figure["name"]].append(figure)
    groups = sorted(by_name.values(), key=lambda group: min(map(_urgency, group)))
    context = {
        "inspection": inspection,
        "margins": found,
        "groups": [_rows(inspection.pack, group) for group in groups if not _is_a_met_zero(group)],
        "zeros": [group[0] for group in groups if _is_a_met_zero(group)],
    }
    return render(request, "analysis/margins.html", context)


def _urgency(figure: Figure) -> tuple[bool, bool]:
    return figure["outcome"] != "fail", not figure["marginal"]


def _is_a_met_zero(group: list[Figure]) -> bool:
    """A count that must be nil has no margin to draw."""
    return all(figure["ends"] == {"max": "0"} and figure["outcome"] == "pass" for figure in group)


def _rows(pack: Pack, group: list[Figure]) -> list[Figure]:
    """The machines' figures share one scale."""
    in_view = [number for figure in group for number in (figure["display"], *_band(figure))]
    with_conditions = any(figure["condition"] not in (None, 1) for figure in group)
    return [{**figure, "place": _place(figure, with_conditions), **_shown(pack, figure, in_view)} for figure in group]


def _shown(pack: Pack, figure: Figure, in_view: list[str]) -> Figure:
    """Neither a grade nor a count that must be nil has a margin, so they are put in words and not drawn."""
    name, display, ends = figure["name"], figure["display"], figure["ends"]
    if numerals(pack, name):
        limit = graded_limit(pack, name, {**ends, "text": figure["limit"]})
        return {"display": local(graded(pack, name, display)), "limit": local(limit)}
    if ends == {"max": "0"}:
        return {"limit": _("must be 0")}
    return {"strip": charts.strip(display, ends, band=_band(figure), in_view=in_view, in_doubt=figure["marginal"])}


def _band(figure: Figure) -> list[str]:
    return [figure["interval"][end] for end in ("low", "high")] if figure["interval"] else []


def _place(figure: Figure, with_conditions: bool) -> str:
    machine = places.sample_label(figure["sample"]) if figure["sample"] else _("All machines together")
    if with_conditions:
        return f"{machine} · " + _("Condition %(number)d") % {"number": figure["condition"]}
    return machine
