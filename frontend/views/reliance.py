"""The issued reports that relied on an instrument."""

from collections.abc import Callable, Iterable
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext, pgettext

from frontend.access import UserRequest, allow
from frontend.downloads import export_table
from frontend.filters.reliance import RelianceFilter
from frontend.views.common import page_of
from reports.models import Report
from reports.reliance import index, listing
from stations.access import STAFF
from stations.models import Calibration, Instrument


@allow(*STAFF)
def relying_reports(request: UserRequest, pk: int) -> HttpResponse:
    instrument = Instrument.objects.get_for(request.user, pk=pk)
    filters = RelianceFilter(request.GET, request.user, instrument)
    is_complete = index.is_complete(instrument.station_id)
    context: dict[str, Any] = {"instrument": instrument, "filters": filters, "is_complete": is_complete}
    if filters.is_valid() and is_complete:
        if "format" in request.GET:
            return export(instrument, filters.reports(), request.GET["format"])
        page = page_of(request, filters.reports())
        context |= {"page": page, "rows": listing.described(instrument, page)}
    return render(request, "equipment/reports.html", context)


def export(instrument: Instrument, reports: Iterable[Report], format: str) -> HttpResponse:
    columns: dict[str, Callable[[listing.Reliance], Any]] = {
        _("Report no."): lambda row: row.report.number,
        _("State"): lambda row: row.report.get_status_display(),
        _("Date of issue"): lambda row: row.report.issued_on,
        _("Out of force since"): lambda row: row.report.ended_on,
        pgettext("report", "Model"): lambda row: row.report.model,
        _("Manufacturer"): lambda row: row.report.maker,
        _("Verdict"): lambda row: row.report.get_verdict_display(),
        pgettext("report", "Instrument"): lambda _row: str(instrument),
        _("Used from"): lambda row: row.first_day,
        _("Used until"): lambda row: row.last_day,
        pgettext("report", "On the days of use"): lambda row: (
            _("In calibration") if row.calibrated else _("Not shown to be in calibration")
        ),
        _("Calibration certificate"): lambda row: ", ".join(row.certificates),
        _("Cancelled since"): lambda row: ", ".join(row.cancelled),
    }
    cells = ([cell(row) for cell in columns.values()] for row in listing.described(instrument, reports))
    return export_table(f"{instrument.code} {_('Reports that relied on it')}", list(columns), cells, format)


def after_cancelling(request: UserRequest, certificate: Calibration) -> HttpResponse:
    """Leads straight to the reports that need looking into, if there may be any."""
    count = listing.count_on(request.user, certificate)
    if count == 0:
        messages.success(request, _("The certificate has been cancelled. No issued report relied on it."))
        return redirect("instrument", certificate.instrument_id)
    if count is None:
        messages.warning(request, _("The certificate has been cancelled."))
    else:
        told = ngettext(
            "The certificate has been cancelled. %(count)d issued report relied on it, and has not been changed.",
            "The certificate has been cancelled. %(count)d issued reports relied on it, and have not been changed.",
            count,
        )
        messages.warning(request, told % {"count": count})
    return redirect(f"{reverse('instrument-reports', args=[certificate.instrument_id])}?certificate={certificate.pk}")
