from typing import Any

from django.http import HttpResponse
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.base import Endpoint
from frontend.api.inspections.shapes import WaitingSerializer
from frontend.downloads import TABLE_FORMATS
from frontend.filters.reliance import RelianceFilter
from frontend.views.reliance import export
from reports.models import ReportStatus
from reports.reliance import index, listing
from stations.access import STAFF
from stations.errors import BadInput
from stations.models import Instrument
from trials.importing.spreadsheets.writing import XLSX_TYPE

FILTERS = [
    OpenApiParameter("since", OpenApiTypes.DATE, description="Used on or after this day."),
    OpenApiParameter("until", OpenApiTypes.DATE, description="Used on or before this day."),
    OpenApiParameter("certificate", int, description="The id of one of its calibration certificates."),
    OpenApiParameter("status", enum=ReportStatus.values),
]


class RelianceSerializer(serializers.Serializer[Any]):
    id = serializers.UUIDField(source="report.pk", help_text="The report's.")
    number = serializers.CharField(source="report.number")
    inspection = serializers.UUIDField(source="report.inspection_id")
    status = serializers.ChoiceField(ReportStatus.choices, source="report.status")
    issued_on = serializers.DateField(source="report.issued_on")
    ended_on = serializers.DateField(source="report.ended_on", allow_null=True)
    model = serializers.CharField(source="report.model")
    manufacturer = serializers.CharField(source="report.maker", allow_blank=True)
    verdict = serializers.CharField(source="report.verdict")
    first_day = serializers.DateField(allow_null=True, help_text="Of use; null if no sheet that names it is dated.")
    last_day = serializers.DateField(allow_null=True)
    calibrated = serializers.BooleanField(help_text="Whether the report says that it was in calibration.")
    certificates = serializers.ListField(child=serializers.CharField(), help_text="The numbers that the report prints.")
    cancelled = serializers.ListField(child=serializers.CharField(), help_text="Those of them cancelled since.")


class RelianceEndpoint(Endpoint):
    roles = STAFF
    serializer_class = RelianceSerializer

    def filters(self, pk: int) -> RelianceFilter:
        found = RelianceFilter(self.request.query_params, self.user, Instrument.objects.get_for(self.user, pk=pk))
        if not found.is_valid():
            raise BadInput([(name, str(cause)) for name, causes in found.errors.items() for cause in causes])
        return found

    def not_yet(self) -> Response:
        told = _("Older reports are being read for this list. That is done only once, and may take a minute.")
        return Response({"detail": told}, 202, headers={"Retry-After": "5"})


class RelyingReports(RelianceEndpoint):
    @extend_schema(parameters=FILTERS, responses={200: RelianceSerializer(many=True), 202: WaitingSerializer})
    def get(self, request: Request, pk: int) -> Response:
        """The issued reports that relied on an instrument, in force or not, newest first."""
        found = self.filters(pk)
        if not index.is_complete(self.user.station_id):
            return self.not_yet()
        rows = listing.described(found.instrument, self.paginate_queryset(found.reports()) or [])
        return self.get_paginated_response(RelianceSerializer(rows, many=True).data)


class Export(RelianceEndpoint):
    @extend_schema(
        parameters=[*FILTERS, OpenApiParameter("format", enum=TABLE_FORMATS, default="xlsx")],
        responses={
            (200, XLSX_TYPE): OpenApiTypes.BINARY,
            (200, "text/csv"): OpenApiTypes.BINARY,
            202: WaitingSerializer,
        },
    )
    def get(self, request: Request, pk: int) -> HttpResponse:
        """That list, all pages of it, as xlsx or CSV."""
        found = self.filters(pk)
        if not index.is_complete(self.user.station_id):
            return self.not_yet()
        return export(found.instrument, found.reports(), request.query_params.get("format", "xlsx"))
