from typing import Any
from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.fields import empty
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.base import Endpoint
from frontend.api.lists import ListEndpoint
from frontend.api.papers import files_field
from frontend.filters.clients import ObjectionFilter
from frontend.views.lists import MAKERS_AND_STAFF
from stations.access import Role
from trials.clients import portal, progress
from trials.entry import papers
from trials.models import Inspection, Objection

LETTER_FIELDS = ("id", "manufacturer", "inspection", "state", "sent_at", "answer", "answered_at")


class LetterSerializer(serializers.ModelSerializer[Any]):
    inspection = serializers.UUIDField(source="own_inspection.pk", read_only=True, allow_null=True)


class ObjectionSerializer(LetterSerializer):
    state = serializers.CharField(read_only=True, help_text=f"One of {', '.join(Objection.State.values)}.")

    class Meta:
        model = Objection
        read_only_fields = (*LETTER_FIELDS, "subject")
        fields = (*read_only_fields, "text")


class AnswerSerializer(serializers.Serializer[Any]):
    answer = serializers.CharField(default="", allow_blank=True, help_text="The manufacturer will read it.")


class NewObjectionSerializer(serializers.Serializer[Any]):
    text = serializers.CharField()
    files = files_field(required=False)


class StatedBooleanField(serializers.BooleanField):
    """Left out of a multipart body, an ordinary one would be taken as false."""

    default_empty_html: Any = empty


class DecisionSerializer(AnswerSerializer):
    upheld = StatedBooleanField()
    files = files_field(required=False)


class ProgressSerializer(serializers.Serializer[Any]):
    stage = serializers.ChoiceField(progress.Stage.choices)
    opened_on = serializers.DateField()
    sampled_on = serializers.DateField(allow_null=True)
    first_reading_on = serializers.DateField(allow_null=True)
    latest_reading_on = serializers.DateField(allow_null=True)
    submitted_on = serializers.DateField(allow_null=True)
    approved_on = serializers.DateField(allow_null=True)
    points = serializers.IntegerField(help_text="Rows measured so far.")
    shifts = serializers.IntegerField(help_text="Shifts of the reliability run so far.")


class Progress(Endpoint):
    roles = MAKERS_AND_STAFF

    @extend_schema(responses=ProgressSerializer)
    def get(self, request: Request, pk: UUID) -> Response:
        """How far an inspection has come. It holds no verdict, reading or failure."""
        return Response(ProgressSerializer(progress.of(Inspection.objects.get_for(self.user, pk=pk))).data)


class ObjectionEndpoint(ListEndpoint):
    roles: Any = MAKERS_AND_STAFF
    queryset = Objection.objects.none()
    filterset_class = ObjectionFilter
    serializer_class = ObjectionSerializer


class Objections(ObjectionEndpoint):
    @extend_schema(responses=ObjectionSerializer(many=True))
    def get(self, request: Request) -> Response:
        """Objections, newest first."""
        return self.listing()


class ObjectionDetail(ObjectionEndpoint):
    def get(self, request: Request, pk: int) -> Response:
        """One objection."""
        return self.one(pk)


class SendingEndpoint(ObjectionEndpoint):
    """Takes JSON, or multipart if there are files."""

    parser_classes = [*Endpoint.parser_classes, MultiPartParser]

    def sent(self, shape: type[serializers.Serializer[Any]]) -> dict[str, Any]:
        given = dict(self.validated(shape))
        given["uploads"] = papers.checked(given.pop("files", []))
        return given


class RaiseObjection(SendingEndpoint):
    roles = (Role.MANUFACTURER,)

    @extend_schema(request=NewObjectionSerializer, responses={201: ObjectionSerializer})
    def post(self, request: Request, pk: UUID) -> Response:
        """Object to an inspection or to its report."""
        Inspection.objects.get_for(self.user, pk=pk)
        return self.one(portal.raise_objection(self.user, pk, **self.sent(NewObjectionSerializer)).pk, 201)


class AnswerObjection(SendingEndpoint):
    roles = portal.ANSWERERS

    @extend_schema(request=DecisionSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Answer an objection. Whoever had a hand in the inspection's data may not."""
        self.row(pk)
        return self.one(portal.answer_objection(self.user, pk, **self.sent(DecisionSerializer)).pk)
