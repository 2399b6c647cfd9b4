"""The list of inspections."""

from collections.abc import Iterable
from functools import cache
from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.safestring import SafeString

from frontend import report_standing
from frontend.access import UserRequest, allow
from frontend.filters.inspections import InspectionFilter, shown_verdict
from frontend.templatetags.tilth import outcome, state
from frontend.views.common import page_of
from standards.refusals import local
from stations.access import STAFF
from stations.models import User
from trials.models import Inspection, Kind, State


@allow(*STAFF)
def inspections(request: UserRequest) -> HttpResponse:
    found = InspectionFilter(request.GET, request=request)
    page = page_of(request, found.qs)
    filters = [
        {
            "name": field.name,
            "label": field.label,
            "value": field.value() or "",
            "errors": field.errors,
            "choices": list(getattr(field.field, "choices", ())),
            "type": "search" if field.name == "q" else "date",
        }
        for field in found.form
    ]
    return render(
        request, "inspections/list.html", {"filters": filters, "page": page, "rows": table_rows(request.user, page)}
    )


def table_rows(user: User, listed: Iterable[Inspection], tab: str = "") -> list[dict[str, str]]:
    """The cells of inspections/_table.html. What rows share is worked out once."""
    address, kinds, verdicts = reverse("inspections"), {kind.value: str(kind.label) for kind in Kind}, cache(outcome)
    states: dict[str, SafeString] = {}
    rows: list[dict[str, Any]] = []
    listed = list(listed)
    endings = report_standing.endings(user, [one.pk for one in listed if one.state == State.APPROVED])
    for inspection in listed:
        verdict = shown_verdict(user, inspection)
        ending = endings.get(inspection.pk)
        if inspection.state not in states:
            states[inspection.state] = state(inspection)
        rows.append(
            {
                "url": f"{address}{inspection.pk}/{tab}",
                "model": inspection.model,
                "number": inspection.number,
                "machine": local(inspection.pack.machine),
                "manufacturer": inspection.manufacturer.name if inspection.manufacturer else "",
                "kind": kinds[inspection.kind],
                "state": states[inspection.state],
                "verdict": ending or (verdicts(verdict) if verdict else ""),
                "changed_on": user.station.date_of(inspection.changed_at).isoformat(),
            }
        )
    return rows
