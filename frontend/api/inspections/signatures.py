"""Who has signed an inspection."""

from typing import Any
from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.base import Endpoint
from stations.access import STAFF
from trials.models import Inspection
from trials.signing import signatures


class SignatureSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    name_en = serializers.CharField()
    at = serializers.DateTimeField()


class SignaturesSerializer(serializers.Serializer[Any]):
    tested = SignatureSerializer(allow_null=True)
    reviewed = SignatureSerializer(allow_null=True)
    approved = SignatureSerializer(allow_null=True)


class Signatures(Endpoint):
    roles = STAFF

    @extend_schema(responses=SignaturesSerializer)
    def get(self, request: Request, pk: UUID) -> Response:
        """The signatures that stand, with the names as they were at signing."""
        return Response(SignaturesSerializer(signatures.standing(Inspection.objects.get_for(self.user, pk=pk))).data)
