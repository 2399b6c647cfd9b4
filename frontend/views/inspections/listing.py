"""The list of inspections."""

from collections.abc import Iterable
from functools import cache
from typing import Any
from urllib.parse import urlencode

from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from frontend import assignment, report_standing
from frontend.access import UserRequest, allow
from frontend.filters.inspections import LATE, ME, NOBODY, InspectionFilter, shown_verdict
from frontend.templatetags.tilth import outcome, state
from frontend.views.common import page_of
from standards.refusals import local
from stations.access import STAFF
from stations.models import User
from trials.assignment import standing
from trials.models import Inspection, Kind, State

# All that `table_rows` reads.
SHOWN_FIELDS = (
    *("sequence", "model", "kind", "kind_label", "state", "verdict", "revision", "result_revision", "changed_at"),
    *("due_on", "amendment_reason", "lead", "edition__digest", "manufacturer__name"),
)


@allow(*STAFF)
def inspections(request: UserRequest) -> HttpResponse:
    found = InspectionFilter(request.GET, request=request)
    is_assigning = bool(request.GET.get("assigned") or request.GET.get("due")) or standing.in_use(
        request.user.station_id
    )
    if not is_assigning:
        found.drop_assignment()
    page = page_of(request, found.qs.only(*SHOWN_FIELDS))
    filters = [
        {
            "name": field.name,
            "label": field.label,
            "value": str(field.value() or ""),
            "errors": field.errors,
            "choices": [
                one for one in getattr(field.field, "choices", ()) if one[0] != ME or request.user.is_technician
            ],
            "type": "search" if field.name == "q" else "date",
        }
        for field in found.form
    ]
    context = {"filters": filters, "page": page, "rows": table_rows(request.user, page)}
    return render(request, "inspections/list.html", context | {"views": _views(request) if is_assigning else []})


def _views(request: UserRequest) -> list[dict[str, Any]]:
    named = {
        "": _("All"),
        f"assigned={ME}": _("Mine"),
        f"due={LATE}": _("Late"),
        f"assigned={NOBODY}": _("Without a lead"),
    }
    if not request.user.is_technician:
        del named[f"assigned={ME}"]
    shown = urlencode({name: request.GET[name] for name in ("assigned", "due") if request.GET.get(name)})
    return [
        {"url": f"{request.path}?{query}", "label": label, "current": query == shown} for query, label in named.items()
    ]


def table_rows(user: User, listed: Iterable[Inspection], tab: str = "") -> list[dict[str, Any]]:
    """The cells of inspections/_table.html. What rows share is worked out once."""
    address, kinds, verdicts = reverse("inspections"), {kind.value: str(kind.label) for kind in Kind}, cache(outcome)
    states: dict[str, SafeString] = {}
    rows: list[dict[str, Any]] = []
    listed = list(listed)
    endings = report_standing.endings(user, [one.pk for one in listed if one.state == State.APPROVED])
    today, teams = user.station.today(), standing.teams_of(user, listed)
    # The columns are there only if some row has something for them.
    shown = {"has_leads": any(one.lead_id for one in listed), "has_due_dates": any(one.due_on for one in listed)}
    for inspection in listed:
        lead = inspection.lead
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
                "kind": kinds.get(inspection.kind) or inspection.get_kind_display(),
                "state": states[inspection.state],
                "verdict": ending or (verdicts(verdict) if verdict else ""),
                "changed_on": user.station.date_of(inspection.changed_at).isoformat(),
                "lead": lead.name if lead else "",
                "is_lead_gone": bool(lead and inspection.state == State.DRAFT and not standing.can_work(lead)),
                "team": assignment.names(teams[inspection.pk]) if lead else "",
                "due_on": str(inspection.due_on or ""),
                "late": assignment.lateness(inspection, today),
                **shown,
            }
        )
    return rows
