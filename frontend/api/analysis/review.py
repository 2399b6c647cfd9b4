"""The yearly review."""

from typing import Any

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.base import Endpoint
from frontend.downloads import TABLE_FORMATS
from frontend.forms.analysis import ReviewForm
from frontend.views.analysis.review import asked_cases, exported, with_inspections
from reports.review import cases, figures
from reports.review.definitions import DUTIES

YEAR = OpenApiParameter("year", int, description="In the station's time zone. The present one if left out.")


class NumberField(serializers.FloatField):
    """A count stays an integer."""

    def to_representation(self, value: Any) -> Any:
        return value if isinstance(value, int) else float(value)


class ReviewFigureSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    name = serializers.CharField(source="label")
    definition = serializers.CharField()
    value = NumberField(allow_null=True, help_text="Null for a rate with nothing to count.")
    year_before = NumberField(allow_null=True)


class ReviewSectionSerializer(serializers.Serializer[Any]):
    title = serializers.CharField()
    figures = ReviewFigureSerializer(many=True)


class WorkloadSerializer(serializers.Serializer[Any]):
    person = serializers.IntegerField()
    name = serializers.CharField()
    counts = serializers.DictField(child=serializers.IntegerField(), help_text=f"By duty: {', '.join(DUTIES)}.")


class ReviewSerializer(serializers.Serializer[Any]):
    year = serializers.IntegerField()
    until = serializers.DateField(help_text="Today, while the year runs.")
    sections = ReviewSectionSerializer(many=True)
    deviations = ReviewFigureSerializer(many=True)
    workload = WorkloadSerializer(many=True)
    duties = serializers.SerializerMethodField(help_text="The definition of each.")

    def get_duties(self, _review: figures.Review) -> dict[str, str]:
        return {duty: str(defined.definition) for duty, defined in DUTIES.items()}


class CaseSerializer(serializers.Serializer[Any]):
    figure = serializers.CharField()
    day = serializers.DateField()
    inspection = serializers.UUIDField(allow_null=True)
    number = serializers.CharField(allow_null=True)
    model = serializers.CharField(allow_null=True)
    manufacturer = serializers.CharField(allow_null=True)
    note = serializers.CharField(allow_blank=True)


class Review(Endpoint):
    roles = cases.READERS

    def found(self) -> figures.Review:
        return figures.of(self.user, ReviewForm(self.user, self.request.query_params).chosen_year())

    @extend_schema(parameters=[YEAR], responses=ReviewSerializer)
    def get(self, request: Request) -> HttpResponse:
        """A year's figures for the management review, each with its definition and that of the year before."""
        return Response(ReviewSerializer(self.found()).data)


class ReviewExport(Review):
    @extend_schema(
        parameters=[YEAR, OpenApiParameter("format", enum=TABLE_FORMATS)],
        responses={(200, "application/octet-stream"): OpenApiTypes.BINARY},
    )
    def get(self, request: Request) -> HttpResponse:
        """The review as a spreadsheet."""
        return exported(self.found(), request.query_params.get("format", "xlsx"))


class ReviewCases(Endpoint):
    roles = cases.READERS

    @extend_schema(
        parameters=[YEAR, OpenApiParameter("figure", description="A figure's `key`, or `DUTY.PERSON`. Else all.")],
        responses=CaseSerializer(many=True),
    )
    def get(self, request: Request) -> Response:
        """What a figure counts, one by one."""
        traced: Any = asked_cases(self.user, request.query_params)[2]
        rows = with_inspections(self.user, self.paginate_queryset(traced) or ())
        return self.get_paginated_response(CaseSerializer(rows, many=True).data)
