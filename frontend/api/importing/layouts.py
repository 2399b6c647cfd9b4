from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.base import Endpoint
from stations.access import STAFF
from trials.importing import layouts
from trials.models import ImportLayout


class ImportLayoutSerializer(serializers.Serializer[ImportLayout]):
    id = serializers.UUIDField()
    standard = serializers.CharField()
    sheet = serializers.CharField()
    name = serializers.CharField(help_text="Of the file that it was learnt from.")
    headings = serializers.ListField(child=serializers.CharField())
    mapping = serializers.DictField(help_text="The corrections that it applies.")
    remembered_by = serializers.CharField(source="user.name")
    remembered_at = serializers.DateTimeField()
    used_at = serializers.DateTimeField()


class Layouts(Endpoint):
    roles = STAFF
    serializer_class = ImportLayoutSerializer

    @extend_schema(responses=ImportLayoutSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The station's remembered layouts, the last used first."""
        return self.paged(ImportLayout.objects.visible_to(self.user).select_related("user"), ImportLayoutSerializer)


class Layout(Endpoint):
    roles = STAFF
    serializer_class = ImportLayoutSerializer

    @extend_schema(responses={204: None})
    def delete(self, request: Request, key: UUID) -> Response:
        """Forget a layout. What has been imported with it stays."""
        layouts.forget(self.user, key)
        return Response(status=204)
