"""Issued reports, and an inspection's documents."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from django.views.decorators.http import require_safe

from frontend.access import UserRequest, allow
from frontend.downloads import export_table
from frontend.forms.base import showing_refusals
from frontend.forms.inspections.signing import ReasonForm
from frontend.forms.reports import ReportFilter, WithdrawalForm
from frontend.views import repeats
from frontend.views.common import page_of, posted, visible_inspection
from frontend.views.reports import report_files
from reports import documents, issuing, public
from reports.models import Report
from reports.reliance import listing
from reports.snapshots import Snapshot
from stations.access import STAFF, Role
from trials.signing import workflow

READERS = (*STAFF, Role.MANUFACTURER)


@allow(*READERS)
@require_safe
def reports(request: UserRequest) -> HttpResponse:
    found = ReportFilter(request.GET, request)
    if "format" not in request.GET:
        return render(request, "reports/list.html", {"form": found.form, "page": page_of(request, found.qs)})
    headings = [_("Report no."), _("Date of issue"), pgettext("report", "Model"), _("Manufacturer")]
    headings += [pgettext("report", "Serial numbers"), _("Kind"), _("Verdict"), _("State")]
    rows = (
        [
            *(report.number, report.issued_on, report.model, report.maker, report.serials),
            *(report.get_kind_display(), report.get_verdict_display(), report.get_status_display()),
        ]
        for report in found.qs.iterator()
    )
    return export_table(_("Reports"), headings, rows, request.GET["format"])


@allow(*READERS)
@require_safe
def report(request: UserRequest, pk: UUID) -> HttpResponse:
    found = Report.objects.get_for(request.user, pk=pk)
    versions = Report.objects.visible_to(request.user).filter(inspection=found.inspection_id).exclude(pk=pk)
    snapshot = Snapshot.of(found)
    context = {"report": found, "facts": public.facts(found), "snapshot": snapshot, "versions": versions}
    if found.is_valid and not request.user.is_manufacturer:
        context["cancelled"] = listing.cancelled_since(request.user, snapshot)
    return render(request, "reports/report.html", context)


@allow(*READERS)
@require_safe
def report_file(request: UserRequest, pk: UUID, kind: str) -> HttpResponse:
    found = Report.objects.get_for(request.user, pk=pk)
    document = documents.obtain(found, kind, report_files.wanted_language(request))
    if document.digest:
        return report_files.issued_response(document)
    return render(request, "reports/making.html", {"report": found}, status=202)


@allow(Role.SUPERVISOR)
@repeats.once(repeats.withdrawal, "report")
def withdraw(request: UserRequest, pk: UUID) -> HttpResponse:
    found = Report.objects.get_for(request.user, pk=pk)
    form = WithdrawalForm(request.user, posted(request))
    if form.is_valid():
        with showing_refusals(form):
            issuing.withdraw(request.user, pk, form.cleaned_data["reason"])
            return redirect("report", pk)
    return render(request, "reports/withdraw.html", {"report": found, "form": form})


@allow(*STAFF)
@require_safe
def inspection_documents(request: UserRequest, pk: UUID) -> HttpResponse:
    return render(request, "reports/documents.html", {"inspection": visible_inspection(request, pk)})


@allow(*STAFF)
@require_safe
def working_paper(request: UserRequest, pk: UUID, paper: str) -> HttpResponse:
    inspection = visible_inspection(request, pk)
    return report_files.working_paper(request.user, inspection, paper, report_files.wanted_language(request))


@allow(Role.SUPERVISOR)
@repeats.once(repeats.amendment, "inspection")
def amend(request: UserRequest, pk: UUID) -> HttpResponse:
    inspection = visible_inspection(request, pk)
    form, is_dropping = ReasonForm(posted(request)), "drop" in request.GET
    if form.is_valid():
        with showing_refusals(form):
            if is_dropping:
                workflow.drop_amendment(request.user, pk, form.cleaned_data["reason"])
                done = _("The amendment is dropped, and the signatures stand again.")
            else:
                workflow.open_amendment(request.user, pk, form.cleaned_data["reason"])
                done = _("The amendment is open. A technician corrects the data and submits it again.")
            messages.success(request, done)
            return redirect("inspection", pk)
    title = _("Drop the amendment") if is_dropping else _("Open an amendment")
    context = {"inspection": inspection, "form": form, "title": title, "is_dropping": is_dropping}
    return render(request, "reports/amend.html", context)
