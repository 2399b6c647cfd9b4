"""What a device asks to learn whether the server has lost anything that the device still has."""

from typing import Any
from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.entry import shapes
from frontend.api.entry.endpoints import OWNER, DeviceEndpoint, snapshot_of
from stations.access import STAFF
from stations.identity import stores
from trials.entry import history

MAX_ASKED = 200


class SeenSerializer(serializers.Serializer[Any]):
    id = serializers.UUIDField()
    marks = serializers.ListField(child=serializers.CharField(max_length=40), max_length=history.MAX_MARKS)


class StoreSerializer(serializers.Serializer[Any]):
    store = serializers.RegexField(r"\A([0-9a-f]{32}|[0-9]{1,9})\Z", help_text="A person's key, or their id.")
    names = serializers.ListField(child=serializers.CharField(max_length=80), max_length=20)


class HoldingsSerializer(serializers.Serializer[Any]):
    inspections = serializers.ListField(child=SeenSerializer(), max_length=MAX_ASKED, default=list)
    stores = serializers.ListField(child=StoreSerializer(), max_length=MAX_ASKED, default=list)


class LossesSerializer(serializers.Serializer[Any]):
    database = serializers.UUIDField(help_text="The database's identity, which each restore changes.")
    went_back = serializers.ListField(child=serializers.UUIDField(), help_text="The inspections to compare.")
    ownerless = serializers.ListField(child=serializers.CharField(), help_text="Stores whose account is gone.")


class HistorySerializer(serializers.Serializer[Any]):
    snapshot = shapes.SnapshotSerializer()
    moments = serializers.DictField(child=serializers.IntegerField(), help_text="By moment, the revision then.")
    ids = serializers.ListField(child=serializers.CharField(), help_text="Of files, captions, acts and edits.")
    changes = serializers.ListField(child=serializers.ListField(), help_text="Revision, fact and its old value.")
    readings = serializers.ListField(
        child=serializers.ListField(), help_text="Oldest first: the address's four parts, value, revision, id, moment."
    )


class Losses(DeviceEndpoint):
    roles = STAFF

    @extend_schema(parameters=[OWNER], request=HoldingsSerializer, responses=LossesSerializer)
    def post(self, request: Request) -> Response:
        """Which of a device's holdings the server may have lost. It changes nothing."""
        held = self.validated(HoldingsSerializer)
        return Response(
            {
                "database": self.user.station.database_id,
                "went_back": history.gone_back(self.user, {one["id"]: one["marks"] for one in held["inspections"]}),
                "ownerless": [one["store"] for one in held["stores"] if not stores.has_owner(**one)],
            }
        )


class History(DeviceEndpoint):
    roles = STAFF

    @extend_schema(parameters=[OWNER], responses=HistorySerializer)
    def get(self, request: Request, pk: UUID) -> Response:
        """Every value that the cells have had, for a device to compare with what it holds."""
        inspection = self.inspection(pk)
        snapshot = snapshot_of(inspection)
        return Response({"snapshot": snapshot, **history.account(inspection, snapshot["series"])})
