from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.base import Endpoint
from frontend.api.inspections.designations import DraftSerializer, pack_and_draft
from standards.engine.calculating.record import MAX_SAMPLES
from standards.refusals import local
from stations.access import Role
from trials.judging import setup_doubts


def _text() -> serializers.CharField:
    return serializers.CharField(allow_blank=True, max_length=200, default="")


def _day() -> serializers.DateField:
    return serializers.DateField(allow_null=True, default=None)


class TypedMachineSerializer(serializers.Serializer[Any]):
    serial = _text()
    made_on = _day()


class TypedSetupSerializer(DraftSerializer):
    manufacturer = _text()
    model = _text()
    sampled_on = _day()
    started_on = _day()
    ended_on = _day()
    samples: Any = serializers.ListField(child=TypedMachineSerializer(), max_length=MAX_SAMPLES, default=list)


class EarlierInspectionSerializer(serializers.Serializer[Any]):
    id = serializers.UUIDField()
    number = serializers.CharField()


class DoubtSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    message = serializers.CharField()
    facts = serializers.ListField(child=serializers.CharField(), help_text="Such as `samples.2.serial`, from 1.")
    inspections = EarlierInspectionSerializer(many=True, help_text="Those in which the machine failed.")
    offers = serializers.ListField(child=serializers.CharField(), help_text="Companies' names that may be meant.")


class DoubtsSerializer(serializers.Serializer[Any]):
    doubts = DoubtSerializer(many=True)


class Doubts(Endpoint):
    roles = (Role.TECHNICIAN,)

    @extend_schema(request=TypedSetupSerializer, responses=DoubtsSerializer)
    def post(self, request: Request) -> Response:
        """Say what a result would question in these dates and serial numbers, and of a new company. Stores nothing."""
        given = self.validated(TypedSetupSerializer)
        pack, inspection = pack_and_draft(self.user, given)
        days = {name: given[name].isoformat() for name in ("sampled_on", "started_on", "ended_on") if given[name]}
        found = [
            {**one._asdict(), "message": local(one.message), "inspections": one.earlier}
            for one in setup_doubts.about_setup(self.user, pack, {**given, "details": days}, inspection)
        ]
        return Response(DoubtsSerializer({"doubts": found}).data)
