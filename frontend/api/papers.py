"""Papers filed with an inspection after approval, and the files of objections."""

from typing import Any
from uuid import UUID

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.base import Endpoint
from frontend.api.inspections.shapes import ReasonSerializer
from frontend.views.lists import MAKERS_AND_STAFF
from frontend.views.papers import file_response
from stations.access import STAFF, Role
from trials.clients import portal
from trials.entry import attachments, papers
from trials.models import Inspection, Objection, Paper


class PaperSerializer(serializers.ModelSerializer[Paper]):
    sha256 = serializers.CharField(source="digest")
    added_by = serializers.CharField(source="added_by.name")

    class Meta:
        model = Paper
        fields = (
            *("id", "purpose", "objection", "name", "caption", "media_type", "size_bytes", "sha256"),
            *("added_by", "added_at", "struck_at", "struck_reason"),
        )


def files_field(*, required: bool) -> serializers.ListField:
    help_text = "PDF, JPEG or PNG. Repeat the part for each file."
    return serializers.ListField(
        child=serializers.FileField(), required=required, allow_empty=not required, help_text=help_text
    )


class FilesSerializer(serializers.Serializer[Any]):
    files = files_field(required=True)


class FilingSerializer(FilesSerializer):
    caption = serializers.CharField(default="", allow_blank=True)


class FiledSerializer(serializers.Serializer[Any]):
    papers = PaperSerializer(many=True)


class Papers(Endpoint):
    roles = STAFF
    parser_classes = [MultiPartParser]

    @extend_schema(responses=PaperSerializer(many=True))
    def get(self, request: Request, pk: UUID) -> Response:
        """The inspection's papers and its objections' files, struck ones too, oldest first."""
        inspection = Inspection.objects.get_for(self.user, pk=pk)
        return self.paged(papers.listed(self.user).filter(inspection=inspection), PaperSerializer)

    @extend_schema(request=FilingSerializer, responses={201: FiledSerializer})
    def post(self, request: Request, pk: UUID) -> Response:
        """File papers after approval. Nothing that was signed changes, and a file sent twice is filed once."""
        Inspection.objects.get_for(self.user, pk=pk)
        sent = self.validated(FilingSerializer)
        filed = papers.file_later(self.user, pk, papers.checked(sent["files"]), sent["caption"])
        return Response(FiledSerializer({"papers": filed}).data, 201)


class ObjectionFiles(Endpoint):
    roles = {"GET": MAKERS_AND_STAFF, "POST": (Role.MANUFACTURER,)}
    parser_classes = [MultiPartParser]

    @extend_schema(responses=PaperSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        """The files of an objection and of its answer."""
        objection = Objection.objects.get_for(self.user, pk=pk)
        return self.paged(papers.listed(self.user).filter(objection=objection), PaperSerializer)

    @extend_schema(request=FilesSerializer, responses={201: FiledSerializer})
    def post(self, request: Request, pk: int) -> Response:
        """Add files to an objection that has not been answered."""
        Objection.objects.get_for(self.user, pk=pk)
        added = portal.add_to_objection(self.user, pk, papers.checked(self.validated(FilesSerializer)["files"]))
        return Response(FiledSerializer({"papers": added}).data, 201)


class PaperFile(Endpoint):
    roles = MAKERS_AND_STAFF

    @extend_schema(responses={(200, media_type): OpenApiTypes.BINARY for media_type in attachments.EXTENSIONS})
    def get(self, request: Request, pk: UUID) -> HttpResponse:
        """The file as it was sent. A manufacturer gets only those of its own objections that are not struck."""
        return file_response(self.user, pk)


class Strike(Endpoint):
    roles = STAFF

    @extend_schema(request=ReasonSerializer, responses=PaperSerializer)
    def post(self, request: Request, pk: UUID) -> Response:
        """Strike out a paper that was filed by mistake. Nothing is deleted."""
        Paper.objects.get_for(self.user, pk=pk)
        return Response(PaperSerializer(papers.strike(self.user, pk, **self.validated(ReasonSerializer))).data)
