"""What a device does to an inspection's setup with no signal, and sends later."""

from typing import Any
from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.entry.endpoints import OWNER, DeviceEndpoint
from frontend.api.entry.shapes import WriteOutcomeSerializer
from frontend.api.kinds import KIND_HELP
from stations.access import Role
from trials.entry import device_setup
from trials.models import Inspection
from trials.models.kinds import MAX_KIND_LENGTH

MAX_EDITS = 1000
_FACT_NAMES = "Such as manufacturer, product.model, samples.1.serial, samples.1.made_on, lot.size or details.location."


def _text(**options: Any) -> serializers.CharField:
    """Longer than any fact may be, so that a text which is too long is refused as that fact's fault."""
    return serializers.CharField(max_length=20_000, allow_blank=True, **options)


class StartSerializer(serializers.Serializer[Any]):
    edition = serializers.CharField(max_length=64, help_text="The digest of an edition that is or was in use.")
    kind = serializers.CharField(max_length=MAX_KIND_LENGTH, help_text=KIND_HELP)
    facts = serializers.DictField(child=_text(), help_text=f"Text by name. {_FACT_NAMES}")
    corrections = serializers.DictField(
        child=_text(), default=dict, help_text="Laid over `facts`, which must be the same each time that it is sent."
    )


class StartedSerializer(serializers.Serializer[Any]):
    number = serializers.CharField()
    revision = serializers.IntegerField()


class FactEditSerializer(serializers.Serializer[Any]):
    id = serializers.UUIDField(help_text="Made by the client. An edit that is sent again is stored once.")
    fact = serializers.CharField(max_length=100, help_text=_FACT_NAMES)
    value = _text(help_text="Empty clears the fact.")
    was = _text(help_text="The value that the writer saw. If another is stored, the outcome is a conflict.")
    base = serializers.IntegerField(min_value=0, help_text="The revision at which the writer saw it.")
    reason = _text(default="", help_text="Needed once the inspection has been submitted.")


class FactEditsSerializer(serializers.Serializer[Any]):
    edits = serializers.ListField(child=FactEditSerializer(), max_length=MAX_EDITS)


class EditedSerializer(serializers.Serializer[Any]):
    revision = serializers.IntegerField()
    outcomes = WriteOutcomeSerializer(many=True)


class Start(DeviceEndpoint):
    roles = (Role.TECHNICIAN,)

    @extend_schema(parameters=[OWNER], request=StartSerializer, responses=StartedSerializer)
    def post(self, request: Request, pk: UUID) -> Response:
        """Make a draft under an id that the client made. However often it is sent, there is one."""
        if Inspection.objects.filter(pk=pk).exists():
            # Another station's is not found, here as everywhere.
            self.inspection(pk)
        given = dict(self.validated(StartSerializer))
        corrections = given.pop("corrections")
        inspection = device_setup.start(self.user, device_setup.Start(pk, **given), corrections)
        return Response(StartedSerializer(inspection).data)


class Facts(DeviceEndpoint):
    roles = (Role.TECHNICIAN,)

    @extend_schema(parameters=[OWNER], request=FactEditsSerializer, responses=EditedSerializer)
    def post(self, request: Request, pk: UUID) -> Response:
        """Edit a draft's setup fact by fact. Each edit has an outcome of its own, and is safe to send again."""
        self.inspection(pk)
        edits = [device_setup.Edit(**edit) for edit in self.validated(FactEditsSerializer)["edits"]]
        revision, decided = device_setup.edit(self.user, pk, edits)
        outcomes = [
            {
                "id": one.edit.id,
                "outcome": one.status,
                "message": one.message,
                "stored": {"value": one.value, "revision": revision, "author": one.author},
            }
            for one in decided
        ]
        return Response({"revision": revision, "outcomes": outcomes})
