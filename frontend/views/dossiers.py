"""An inspection's dossier and its sampling form, for pages and the API alike."""

from uuid import UUID

from django.http import HttpResponse, HttpResponseBase, StreamingHttpResponse
from django.shortcuts import render
from django.utils.translation import override
from django.views.decorators.http import require_safe

from frontend import audit_labels
from frontend.access import UserRequest, allow
from frontend.downloads import disposition, download
from frontend.views.common import visible_inspection
from frontend.views.reports.report_files import wanted_language
from reports.dossier import gathering
from standards.engine.text import Text
from stations.access import STAFF
from stations.models import User
from trials.models import Inspection

DOSSIER = Text("{number}-检验档案.zip", "{number}-dossier.zip")
FORM = Text("{number}-抽样单.pdf", "{number}-sampling-form.pdf")


@allow(*STAFF)
@require_safe
def dossier(request: UserRequest, pk: UUID) -> HttpResponseBase:
    inspection, language = visible_inspection(request, pk), wanted_language(request)
    if report := gathering.awaited_report(inspection):
        return render(request, "reports/making_dossier.html", {"report": report}, status=202)
    return dossier_response(request.user, inspection, language)


@allow(*STAFF)
@require_safe
def sampling_form(request: UserRequest, pk: UUID) -> HttpResponse:
    return sampling_form_response(request.user, visible_inspection(request, pk), wanted_language(request))


def dossier_response(user: User, inspection: Inspection, language: str) -> StreamingHttpResponse:
    # Imported here, since ReportLab and pyHanko would slow the start of every web process.
    from reports.dossier import writing

    stream = writing.dossier(user, inspection.pk, language, audit_labels.ACTIONS)
    response = StreamingHttpResponse(stream, content_type="application/zip")
    with override(language):
        response["Content-Disposition"] = disposition(DOSSIER.format(number=inspection.number))
    # Keeps the middleware from compressing gigabytes of photos again.
    response["Content-Encoding"] = "identity"
    return response


def sampling_form_response(user: User, inspection: Inspection, language: str) -> HttpResponse:
    from reports.dossier.sampling_form import render

    with override(language):
        return download(FORM.format(number=inspection.number), render(user, inspection, language), "application/pdf")
