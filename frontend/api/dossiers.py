from uuid import UUID

from django.http import HttpResponse, HttpResponseBase
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.base import Endpoint
from frontend.api.inspections.shapes import WaitingSerializer
from frontend.api.reports.endpoints import LANGUAGE, PDF
from frontend.api.schema import ErrorSerializer
from frontend.views.dossiers import dossier_response, sampling_form_response
from frontend.views.reports.report_files import wanted_language
from reports.dossier import gathering
from stations.access import STAFF
from trials.models import Inspection

ZIP = {(200, "application/zip"): OpenApiTypes.BINARY, 202: WaitingSerializer, 409: ErrorSerializer}


class Dossier(Endpoint):
    roles = STAFF

    @extend_schema(parameters=[LANGUAGE], responses=ZIP)
    def get(self, request: Request, pk: UUID) -> HttpResponseBase:
        """All that is on record of the inspection, as a `tilth-dossier/1` zip; 202 while its report is being made."""
        inspection, language = Inspection.objects.get_for(self.user, pk=pk), wanted_language(request)
        if gathering.awaited_report(inspection):
            return Response({"detail": _("The document is being made.")}, 202, headers={"Retry-After": "1"})
        return dossier_response(self.user, inspection, language)


class SamplingForm(Endpoint):
    roles = STAFF

    @extend_schema(parameters=[LANGUAGE], responses=PDF)
    def get(self, request: Request, pk: UUID) -> HttpResponse:
        """The sampling form as it stands now, to be signed on paper."""
        return sampling_form_response(self.user, Inspection.objects.get_for(self.user, pk=pk), wanted_language(request))
