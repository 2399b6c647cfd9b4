from typing import Any
from uuid import UUID

from django.http import HttpResponse
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.base import Endpoint
from frontend.api.inspection_shapes import WaitingSerializer
from frontend.views.report_files import issued_response, wanted_language
from reports import documents
from reports.models import CHINESE, ENGLISH, Report
from stations.access import STAFF, Role

READERS = (*STAFF, Role.MANUFACTURER)
LANGUAGE = OpenApiParameter("language", enum=[CHINESE, ENGLISH], default=CHINESE)
PDF: dict[Any, Any] = {(200, "application/pdf"): OpenApiTypes.BINARY}


class NewestFile(Endpoint):
    roles = READERS

    def report(self, pk: UUID) -> Report:
        return documents.newest_report(self.user, pk)

    @extend_schema(parameters=[LANGUAGE], responses={**PDF, 202: WaitingSerializer})
    def get(self, request: Request, pk: UUID, kind: str) -> HttpResponse:
        """The issued file; 202 while it is being made. The `Report-Status` header says whether it is in force."""
        document = documents.obtain(self.report(pk), kind, wanted_language(request))
        if not document.digest:
            return Response({"detail": _("The document is being made.")}, 202, headers={"Retry-After": "1"})
        return issued_response(document)
