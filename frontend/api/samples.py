from collections.abc import Callable
from typing import Any
from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.base import Endpoint
from stations.access import STAFF, Role
from stations.models import User
from trials.entry import inspections, places
from trials.models import Inspection
from trials.samples import draw_history, drawing


class SamplingSerializer(serializers.Serializer[Any]):
    revision = serializers.IntegerField()
    lot = serializers.DictField(help_text="Each serial number, with the day it was made or null.")
    machines = serializers.ListField(child=serializers.CharField(allow_null=True), help_text="Those under test.")
    record = serializers.DictField(
        allow_null=True, help_text="The seed, spares, seals and swaps, as reports print them."
    )
    warnings = serializers.ListField(child=serializers.DictField())


class StepSerializer(serializers.Serializer[Any]):
    reason = serializers.CharField(default="", allow_blank=True, help_text="Needed to repeat or to change a step.")


class LotSerializer(StepSerializer):
    serials = serializers.CharField(
        help_text="Lines of serial numbers or ranges (A01~A24), each with an optional date."
    )
    drawn_at = serializers.ChoiceField(list(places.drawing_places()), default="factory")
    place = serializers.CharField(default="", allow_blank=True)


class DrawSerializer(StepSerializer):
    spares = serializers.IntegerField(required=False, help_text="As many as the standard asks for, if left out.")


class SealsSerializer(StepSerializer):
    seals = serializers.DictField(child=serializers.CharField(), help_text="The seal's number by serial number.")
    sealed_on = serializers.DateField()
    sealed_by = serializers.CharField()


class SwapSerializer(serializers.Serializer[Any]):
    replaced = serializers.CharField(help_text="The serial number of the machine that the next spare replaces.")
    reason = serializers.CharField()


class Sampling(Endpoint):
    roles = STAFF

    @extend_schema(responses=SamplingSerializer)
    def get(self, request: Request, pk: UUID) -> Response:
        """How the inspection's machines were chosen."""
        return _answer(self.user, pk)


def _answer(user: User, pk: UUID) -> Response:
    inspection = Inspection.objects.get_for(user, pk=pk)
    outline = inspections.outline(inspection)
    return Response(
        {
            "revision": inspection.revision,
            "lot": draw_history.lot(inspection),
            "machines": [sample["serial"] for sample in outline["samples"]],
            "record": draw_history.facts(inspection),
            "warnings": draw_history.warnings(inspection, outline),
        }
    )


def _step(service: Callable[..., None], shape: Any, summary: str) -> Any:
    class Step(Endpoint):
        roles = (Role.TECHNICIAN,)

        @extend_schema(request=shape, responses=SamplingSerializer, description=summary)
        def post(self, request: Request, pk: UUID) -> Response:
            Inspection.objects.get_for(self.user, pk=pk)
            service(self.user, pk, **self.validated(shape))
            return _answer(self.user, pk)

    return Step.as_view()


record_lot = _step(drawing.record_lot, LotSerializer, "Record the lot. Other serial numbers after a draw draw again.")
draw = _step(drawing.draw, DrawSerializer, "Draw the machines and spares at random, with a seed that the server makes.")
seal = _step(drawing.seal, SealsSerializer, "Record seals.")
swap = _step(
    drawing.swap, SwapSerializer, "Put the next spare in a machine's place, and clear that machine's readings."
)
