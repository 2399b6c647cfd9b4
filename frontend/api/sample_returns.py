from typing import Any
from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.base import Endpoint
from stations.access import STAFF, Role, require
from trials.models import Inspection
from trials.samples import returns


class ReturnedSamplesSerializer(serializers.Serializer[Any]):
    returned_on = serializers.DateField(allow_null=True)
    returned_to = serializers.CharField(allow_null=True)


class SampleReturnSerializer(serializers.Serializer[Any]):
    returned_on = serializers.DateField()
    returned_to = serializers.CharField(help_text="Who took them back, or how they were disposed of.")
    reason = serializers.CharField(default="", allow_blank=True, help_text="Needed to correct what is on record.")


class SampleReturn(Endpoint):
    roles = STAFF

    @extend_schema(responses=ReturnedSamplesSerializer)
    def get(self, request: Request, pk: UUID) -> Response:
        """When and to whom the samples went back."""
        return Response(dict.fromkeys(returns.FACTS) | returns.of(Inspection.objects.get_for(self.user, pk=pk)))

    @extend_schema(request=SampleReturnSerializer, responses=ReturnedSamplesSerializer)
    def post(self, request: Request, pk: UUID) -> Response:
        """Record it after submission or approval. Nothing that was signed changes."""
        Inspection.objects.get_for(self.user, pk=pk)
        require(self.user, Role.TECHNICIAN, Role.SUPERVISOR)
        returns.record(self.user, pk, **self.validated(SampleReturnSerializer))
        return self.get(request, pk)
