from typing import Any
from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.entry import shapes
from frontend.api.entry.endpoints import OWNER, DeviceEndpoint
from stations.access import Role
from trials.entry import attachments, readings


class CaptionSerializer(serializers.Serializer[Any]):
    id = serializers.UUIDField(help_text="Made by the client. A change that is sent again is made once.")
    caption = serializers.CharField(max_length=attachments.MAX_NAME_LENGTH, allow_blank=True)
    was = serializers.CharField(allow_blank=True, default="", help_text="The caption that the writer saw.")
    reason = serializers.CharField(
        max_length=readings.MAX_REASON_LENGTH,
        allow_blank=True,
        default="",
        help_text="Needed if the file was once submitted.",
    )


class AttachmentCaption(DeviceEndpoint):
    roles = (Role.TECHNICIAN,)

    @extend_schema(parameters=[OWNER], request=CaptionSerializer, responses=shapes.RemovedSerializer)
    def post(self, request: Request, pk: UUID, upload_id: UUID) -> Response:
        """Give a draft's file another caption. The answer is 409 if it has one that the writer has not seen."""
        self.attachment(pk, upload_id)
        change = self.validated(CaptionSerializer)
        inspection = attachments.recaption(self.user, pk, upload_id, change.pop("id"), **change)
        return Response({"revision": inspection.revision})
