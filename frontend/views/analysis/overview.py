"""The station's statistics, or a manufacturer's own."""

from collections.abc import Iterable, Mapping
from operator import attrgetter
from typing import Any
from uuid import UUID

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _

from frontend import charts
from frontend.access import UserRequest, allow
from frontend.downloads import export_table
from frontend.forms.analysis import OverviewForm
from frontend.views.common import page_of, visible_inspection
from frontend.views.standards.catalogue import READERS
from standards.engine.text import Text
from standards.refusals import local
from trials.analysis import overview

MACHINES_A_PAGE = 10

# For each table that can be exported: the attribute and the heading of each column.
CHINESE_FILE_NAMES = {"pass-rates": "合格率", "failing-items": "不合格项目统计", "turnaround": "检验周期"}
TABLES: dict[str, dict[str, Any]] = {
    "pass-rates": {
        "machine": _("Standard"),
        "year": _("Year"),
        "inspections": _("Approved inspections"),
        "passed": _("Number passed"),
        "pass_pct": _("Pass rate (%)"),
    },
    "failing-items": {
        "machine": _("Standard"),
        "item": _("Item"),
        "label": _("Name of the item"),
        "inspections": _("Approved inspections"),
        "failed": _("Failed in"),
        "failed_pct": _("Share (%)"),
    },
    "turnaround": {
        "year": _("Year"),
        "inspections": _("Approved inspections"),
        "median_days": _("Median, start to approval"),
        "longest_days": _("Longest"),
        "median_days_to_sign": _("Median, submission to approval"),
    },
}
STANDING_COLUMNS = {
    "item": _("Item"),
    "label": _("Figure"),
    "unit": _("Unit"),
    "value": _("This one"),
    "others": _("Other inspections"),
    "ahead_of": _("Better than"),
    "lowest": _("Lowest"),
    "lower_quartile": _("Lower quartile"),
    "median": _("Median of the others"),
    "upper_quartile": _("Upper quartile"),
    "highest": _("Highest"),
}


@allow(*READERS)
def station(request: UserRequest) -> HttpResponse:
    form = OverviewForm(request.user, request.GET)
    if not form.is_valid():
        return render(request, "analysis/overview.html", {"form": form})
    rows = overview.approved(request.user, **form.cleaned_data)
    found = overview.summarise(request.user, rows)
    if "format" in request.GET:
        if (table := request.GET.get("table", "")) not in TABLES:
            raise Http404
        name = Text(CHINESE_FILE_NAMES[table], table)
        return _export(name, TABLES[table], getattr(found, table.replace("-", "_")), request.GET["format"])
    longest = max((year.longest_days for year in found.turnaround), default=0)
    machines = rows.select_related("inspection__manufacturer").defer("figures").order_by("-inspection__sequence")
    context = {
        "form": form,
        "overview": found,
        "pass_rates": [(rate, charts.bar(rate.pass_pct)) for rate in found.pass_rates],
        "failing_items": [(item, charts.bar(item.failed_pct)) for item in found.failing_items],
        "turnaround": [(year, charts.bar(year.median_days, longest)) for year in found.turnaround],
        "page": page_of(request, machines, MACHINES_A_PAGE),
    }
    return render(request, "analysis/overview.html", context)


@allow(*READERS)
def machine(request: UserRequest, pk: UUID) -> HttpResponse:
    inspection = visible_inspection(request, pk)
    standings = overview.standings(request.user, inspection)
    if "format" in request.GET:
        name = Text(f"同类比较-{inspection.number}", f"standing-{inspection.number}")
        return _export(name, STANDING_COLUMNS, standings, request.GET["format"])
    context = {"inspection": inspection, "standings": [(standing, _strip(standing)) for standing in standings]}
    return render(request, "analysis/machine.html", context)


def _strip(standing: overview.Standing) -> charts.Chart:
    return charts.strip(
        standing.value,
        standing.limit,
        band=(standing.lower_quartile, standing.upper_quartile),
        whiskers=(standing.lowest, standing.highest),
        middle=standing.median,
    )


def _export(name: Text, columns: Mapping[str, Any], entries: Iterable[Any], format: str) -> HttpResponse:
    rows = ([local(cell) if isinstance(cell, Text) else cell for cell in attrgetter(*columns)(e)] for e in entries)
    return export_table(name, list(columns.values()), rows, format)
