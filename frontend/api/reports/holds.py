from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.inspections.endpoints import step
from frontend.api.lists import ListEndpoint
from frontend.filters.holds import HeldFilter, described
from reports import holding
from stations.access import STAFF
from trials.models import Inspection


class HoldSerializer(serializers.Serializer[Any]):
    reason = serializers.CharField(default="", allow_blank=True, help_text="Only the station's staff see it.")


class ReleaseSerializer(HoldSerializer):
    disclose = serializers.BooleanField(
        default=False, help_text="Release it even if it tells of the failure of one that stays held. Needs a reason."
    )


class HeldSerializer(serializers.Serializer[Any]):
    inspection = serializers.UUIDField(source="inspection.pk")
    number = serializers.CharField(source="inspection.number")
    model = serializers.CharField(source="inspection.model")
    manufacturer = serializers.CharField(source="inspection.manufacturer.name", allow_null=True)
    client = serializers.CharField(allow_blank=True)
    report = serializers.CharField(source="report.number", allow_null=True, help_text="The newest one's number.")
    held_at = serializers.DateTimeField(source="inspection.held_at")
    held_by = serializers.CharField(allow_blank=True)
    reason = serializers.CharField(allow_blank=True)


class Holds(ListEndpoint):
    roles = STAFF
    queryset = Inspection.objects.none()
    filterset_class = HeldFilter
    serializer_class = HeldSerializer

    @extend_schema(responses=HeldSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The inspections that are held back from their manufacturers, the longest held first."""
        return self.listing()

    def shown(self, rows: Any) -> Any:
        return super().shown(described(rows))


hold = step(STAFF, holding.hold, HoldSerializer, "Hold it and its reports back from the manufacturer.")
release = step(holding.RELEASERS, holding.release, ReleaseSerializer, "End the hold, and tell the manufacturer.")
