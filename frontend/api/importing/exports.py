from uuid import UUID

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request

from frontend import exports
from frontend.api.base import Endpoint
from frontend.api.inspections.endpoints import FILTERS, READERS
from frontend.api.kinds import KIND_PARAMETER
from frontend.downloads import TABLE_FORMATS
from stations.access import STAFF
from trials.importing.spreadsheets.writing import XLSX_TYPE
from trials.models import Inspection

_WORKBOOK = {(200, XLSX_TYPE): OpenApiTypes.BINARY}


class InspectionList(Endpoint):
    roles = READERS

    @extend_schema(
        parameters=[*FILTERS, OpenApiParameter("format", enum=TABLE_FORMATS, default="xlsx")],
        responses={**_WORKBOOK, (200, "text/csv"): OpenApiTypes.BINARY},
    )
    def get(self, request: Request) -> HttpResponse:
        """The filtered list of inspections, all pages of it, as xlsx or CSV."""
        return exports.inspection_list(request, request.query_params)


class Workbook(Endpoint):
    roles = STAFF

    @extend_schema(parameters=[OpenApiParameter("blank", bool, description="Without readings.")], responses=_WORKBOOK)
    def get(self, request: Request, pk: UUID) -> HttpResponse:
        """The whole inspection as a workbook, which can be edited and imported."""
        inspection = Inspection.objects.get_for(self.user, pk=pk)
        return exports.workbook(inspection, blank=request.query_params.get("blank") == "true")


class Template(Endpoint):
    roles = STAFF

    @extend_schema(
        parameters=[OpenApiParameter("standard", required=True), KIND_PARAMETER],
        responses=_WORKBOOK,
    )
    def get(self, request: Request) -> HttpResponse:
        """A blank workbook of a standard. Filled in, it makes a new inspection."""
        return exports.template(self.user, request.query_params)


class Source(Endpoint):
    roles = STAFF

    @extend_schema(responses={(200, "application/octet-stream"): OpenApiTypes.BINARY})
    def get(self, request: Request, key: UUID) -> HttpResponse:
        """The file of an import, as it was uploaded."""
        return exports.source(self.user, key)
