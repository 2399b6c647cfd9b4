"""What the reports' fragments need, so that any page can include them with just an inspection."""

from typing import Any

from django import template
from django.core.cache import cache
from django.db.models import QuerySet
from django.urls import reverse
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import get_language

from frontend import report_standing
from reports import charts, keys, titles
from reports.models import ENGLISH, DocumentKind, Letterhead, Report, ReportStatus
from standards.refusals import local
from stations.models import User
from trials.entry import whole_record
from trials.judging import results
from trials.models import Inspection, State

register = template.Library()

BADGES = {ReportStatus.VALID: "success", ReportStatus.SUPERSEDED: "warning", ReportStatus.WITHDRAWN: "error"}


@register.simple_tag
def report_status(report: Report) -> SafeString:
    badge = BADGES[ReportStatus(report.status)]
    return format_html('<span class="badge badge-{}">{}</span>', badge, report.get_status_display())


@register.simple_tag
def reports_of(user: User, inspection: Inspection) -> QuerySet[Report]:
    return Report.objects.visible_to(user).filter(inspection=inspection)


@register.simple_tag
def report_ending(user: User, inspection: Inspection) -> str:
    wanted = [inspection.pk] if inspection.state == State.APPROVED else []
    return report_standing.endings(user, wanted).get(inspection.pk, "")


@register.simple_tag
def report_title(report: Report) -> str:
    return local(titles.of_issued(report)[DocumentKind.REPORT])


@register.simple_tag
def files_of(report: Report) -> list[dict[str, Any]]:
    """Of a report that is out of force, only the copies that were made while it held."""
    made = set() if report.is_valid else set(report.documents.values_list("kind", "language"))
    named = titles.of_issued(report)
    return [
        {
            "title": local(named[kind]),
            "url": reverse(f"issued-{kind}", args=[report.pk]),
            "in_english": report.is_valid or (kind, ENGLISH) in made,
        }
        for kind in report.document_kinds
    ]


@register.simple_tag
def report_warnings(user: User) -> dict[str, Any]:
    return {"letterhead": Letterhead.of(user.station_id), "expiring": keys.needs_renewal(user.station_id)}


@register.simple_tag
def charts_of(inspection: Inspection) -> list[dict[str, Any]]:
    """Kept by revision, since drawing them means reading the whole record."""
    key = f"charts:{inspection.pk}:{inspection.revision}:{get_language()}"
    if (drawn := cache.get(key)) is None:
        pack, result = inspection.pack, results.fresh(inspection)
        record = whole_record.of(inspection)
        timeline = charts.timeline(pack, record, result, charts.WIDTH) if result else None
        found = filter(None, [*charts.of_sheets(pack, record), timeline])
        drawn = [{"title": chart.title, "note": chart.note, "svg": _svg(chart)} for chart in found]
        cache.set(key, drawn, 3600 if result else 0)
    return drawn


def _svg(chart: charts.Chart) -> SafeString:
    strokes = format_html_join(
        "",
        '<polyline points="{}" stroke="{}" stroke-width="{}" stroke-dasharray="{}"/>',
        (
            (" ".join(f"{x},{y}" for x, y in points), colour, width, " ".join(map(str, dashes)) or "none")
            for points, colour, width, dashes in chart.strokes
        ),
    )
    labels = format_html_join("", '<text x="{0}" y="{1}" text-anchor="{3}" fill="{4}">{2}</text>', chart.labels)
    return format_html(
        '<svg viewBox="0 0 {} {}" role="img" aria-label="{}" width="500" font-size="{}">'
        '<g fill="none" stroke-linecap="round" stroke-linejoin="round">{}</g>{}</svg>',
        *(chart.width, chart.height, chart.title, charts.LABEL_SIZE, strokes, labels),
    )
