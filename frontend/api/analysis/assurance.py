"""Margins and statistics. They explain verdicts and never change one."""

from dataclasses import fields, is_dataclass
from typing import Any
from uuid import UUID

from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import exceptions, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.base import Endpoint
from frontend.api.inspections.shapes import WaitingSerializer
from frontend.api.kinds import KIND_PARAMETER
from frontend.forms.analysis import OverviewForm
from frontend.views.standards.catalogue import READERS
from standards.engine.text import Text
from standards.refusals import local
from stations.access import STAFF
from trials.analysis import margins, overview
from trials.models import Inspection


def _rows(help_text: str) -> serializers.ListField:
    return serializers.ListField(child=serializers.DictField(), help_text=help_text)


class MarginsSerializer(serializers.Serializer[Any]):
    revision = serializers.IntegerField()
    figures = _rows("Each judged figure with its `margin`, and for a mean its `interval` and `marginal`.")
    marginal = serializers.ListField(child=serializers.CharField(), help_text="The items with a marginal figure.")
    classes = _rows("`spare` is how many more nonconformities the class could take.")
    deciding = serializers.DictField(help_text="The `items` that decided a failure, and a `message`.")
    reliability = serializers.DictField(allow_null=True, help_text="The 90 % lower bound of MTBF.")
    outlook = _rows("How many more failures an unfinished run can take: `sure` on any machine, and `at_best`.")
    method = _rows("Paragraphs, each in `zh` and `en`.")


class OverviewSerializer(serializers.Serializer[Any]):
    inspections = serializers.IntegerField()
    passed = serializers.IntegerField()
    pass_pct = serializers.FloatField(allow_null=True)
    pass_rates = _rows("By standard and year.")
    failing_items = _rows("Those that failed in most inspections.")
    turnaround = _rows("Calendar days, by year.")


class StandingSerializer(serializers.Serializer[Any]):
    figures = _rows("Each figure's `value`, the quartiles of the `others`, and how many it is `ahead_of`.")


class Margins(Endpoint):
    roles = STAFF

    @extend_schema(responses={200: MarginsSerializer, 202: WaitingSerializer})
    def get(self, request: Request, pk: UUID) -> Response:
        """How close the inspection was; 202 while its result is being computed."""
        if found := margins.of(Inspection.objects.get_for(self.user, pk=pk)):
            return Response(found)
        return Response({"detail": _("The result is being computed.")}, 202, headers={"Retry-After": "1"})


class Overview(Endpoint):
    roles = READERS

    @extend_schema(
        parameters=[
            OpenApiParameter("standard"),
            KIND_PARAMETER,
            OpenApiParameter("year", int),
        ],
        responses=OverviewSerializer,
    )
    def get(self, request: Request) -> Response:
        """Statistics of the approved inspections that the user may see."""
        form = OverviewForm(self.user, request.query_params)
        if not form.is_valid():
            raise exceptions.ValidationError(
                {name: [str(error) for error in errors] for name, errors in form.errors.items()}
            )
        return Response(_plain(overview.summarise(self.user, overview.approved(self.user, **form.cleaned_data))))


class Standing(Endpoint):
    roles = READERS

    @extend_schema(responses=StandingSerializer)
    def get(self, request: Request, pk: UUID) -> Response:
        """Where the machine lies among the approved inspections of its kind that the user may see."""
        inspection = Inspection.objects.get_for(self.user, pk=pk)
        return Response({"figures": _plain(overview.standings(self.user, inspection))})


def _plain(found: Any) -> Any:
    if isinstance(found, Text):
        return local(found)
    if is_dataclass(found):
        return {field.name: _plain(getattr(found, field.name)) for field in fields(found)}
    return [_plain(entry) for entry in found] if isinstance(found, list) else found
