from decimal import Decimal
from typing import Any

from django.http import HttpResponse
from django.urls import reverse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.base import Endpoint
from frontend.api.codecs import ExactJSONParser
from frontend.api.inspections.shapes import ReasonSerializer
from frontend.api.lists import ListEndpoint
from frontend.filters.equipment import InstrumentFilter
from frontend.views.equipment import content_of, scan_of
from reports.reliance import listing
from stations import instruments, units
from stations.access import STAFF
from stations.models import Calibration, Instrument
from trials.equipment import instrument_register
from trials.equipment.instrument_register import KEEPERS


class ExactNumber(serializers.CharField):
    """Takes a JSON number or text, and gives text."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**{"required": False, "allow_blank": True, **options})

    def to_internal_value(self, data: Any) -> str:
        return super().to_internal_value(str(data) if isinstance(data, Decimal) else data)


class ScaleSerializer(serializers.Serializer[Any]):
    unit = serializers.CharField(help_text=f"One of {', '.join(units.UNITS)}.")
    low = ExactNumber()
    high = ExactNumber()
    accuracy = ExactNumber(required=True, allow_blank=False, help_text="The largest error, as ±.")
    accuracy_of = serializers.ChoiceField(units.AccuracyOf.choices, default=units.AccuracyOf.UNIT)


class CalibrationSerializer(serializers.ModelSerializer[Calibration]):
    uncertainty = ExactNumber()
    coverage_factor = ExactNumber(help_text="2 if it is left out.")
    file = serializers.FileField(write_only=True, required=False, help_text="A PDF, JPEG or PNG; send as multipart.")

    class Meta:
        model = Calibration
        read_only_fields = ("id", "instrument", "file_digest", "cancelled_reason")
        fields = (
            *read_only_fields,
            *instrument_register.CERTIFICATE_DETAILS,
            "uncertainty",
            "uncertainty_unit",
            "coverage_factor",
            "file",
        )


class CancelledSerializer(CalibrationSerializer):
    report_count = serializers.SerializerMethodField(
        help_text="How many issued reports relied on it; null while older reports are still being read."
    )
    reports = serializers.SerializerMethodField(help_text="The path that lists them.")

    class Meta(CalibrationSerializer.Meta):
        fields = (*CalibrationSerializer.Meta.fields, "report_count", "reports")  # type: ignore[assignment]

    def get_report_count(self, certificate: Calibration) -> int | None:
        return listing.count_on(self.context["request"].user, certificate)

    def get_reports(self, certificate: Calibration) -> str:
        return f"{reverse('api:instrument-reports', args=[certificate.instrument_id])}?certificate={certificate.pk}"


class InstrumentSerializer(serializers.ModelSerializer[Instrument]):
    scales = ScaleSerializer(many=True)
    valid_until = serializers.DateField(read_only=True, allow_null=True)
    standing = serializers.SerializerMethodField(help_text=f"One of {', '.join(instruments.Standing.values)}.")
    calibrations = CalibrationSerializer(many=True, read_only=True)
    reason = serializers.CharField(write_only=True, required=False, help_text="Why it is changed.")

    class Meta:
        model = Instrument
        read_only_fields = ("id", "retired_on")
        fields = (
            *read_only_fields,
            *instrument_register.DETAILS,
            "scales",
            "valid_until",
            "standing",
            "calibrations",
            "reason",
        )

    def get_standing(self, instrument: Instrument) -> str:
        return instruments.standing(instrument, self.context["request"].user.station.today())


class RetirementSerializer(ReasonSerializer):
    last_day = serializers.DateField(help_text="Sheets dated up to this day may still name it.")


class InstrumentEndpoint(ListEndpoint):
    roles = {"GET": STAFF, "POST": KEEPERS, "PATCH": KEEPERS}
    queryset = Instrument.objects.none()
    filterset_class = InstrumentFilter
    serializer_class = InstrumentSerializer


class Instruments(InstrumentEndpoint):
    @extend_schema(responses=InstrumentSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The station's instruments. `standing=falling_due` gives the due list, the most urgent first."""
        return self.listing()

    @extend_schema(responses={201: InstrumentSerializer})
    def post(self, request: Request) -> Response:
        """Add an instrument."""
        return self.one(instrument_register.add_instrument(self.user, self.validated(InstrumentSerializer)).pk, 201)


class Detail(InstrumentEndpoint):
    def get(self, request: Request, pk: int) -> Response:
        """One instrument, with its certificates."""
        return self.one(pk)

    def patch(self, request: Request, pk: int) -> Response:
        """Change an instrument; `scales` is replaced whole. Open inspections that name it are judged again."""
        changes = self.changes(pk)
        return self.one(instrument_register.change_instrument(self.user, pk, changes, changes.get("reason", "")).pk)


class Retire(InstrumentEndpoint):
    @extend_schema(request=RetirementSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Take an instrument out of use."""
        self.row(pk)
        return self.one(instrument_register.retire(self.user, pk, **self.validated(RetirementSerializer)).pk)


class Reinstate(InstrumentEndpoint):
    @extend_schema(request=ReasonSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Put a retired instrument back into use."""
        self.row(pk)
        return self.one(instrument_register.reinstate(self.user, pk, **self.validated(ReasonSerializer)).pk)


class AddCertificate(InstrumentEndpoint):
    parser_classes = [ExactJSONParser, MultiPartParser]

    @extend_schema(request=CalibrationSerializer, responses={201: CalibrationSerializer})
    def post(self, request: Request, pk: int) -> Response:
        """Add a calibration certificate."""
        self.row(pk)
        given = self.validated(CalibrationSerializer)
        added = instrument_register.add_certificate(self.user, pk, given, content_of(given.get("file")))
        return Response(CalibrationSerializer(added).data, 201)


class CancelCertificate(Endpoint):
    roles = KEEPERS

    @extend_schema(request=ReasonSerializer, responses=CancelledSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Cancel a certificate. Open inspections that relied on it are judged again; issued reports are counted."""
        Calibration.objects.get_for(self.user, pk=pk)
        cancelled = instrument_register.cancel_certificate(self.user, pk, **self.validated(ReasonSerializer))
        return Response(CancelledSerializer(cancelled, context={"request": request}).data)


class CertificateFile(Endpoint):
    roles = STAFF

    @extend_schema(responses={(200, "application/octet-stream"): OpenApiTypes.BINARY})
    def get(self, request: Request, pk: int) -> HttpResponse:
        """The scan of a certificate."""
        return scan_of(Calibration.objects.get_for(self.user, pk=pk))
