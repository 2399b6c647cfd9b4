from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api import bounds
from frontend.api.base import Endpoint
from frontend.api.clients.makers import ManufacturerSerializer, ModelEndpoint, ScheduledModelSerializer
from reports.merging import merges, preview
from stations import companies
from stations.access import Role
from stations.models import Manufacturer


class MergeTargetSerializer(serializers.Serializer[Any]):
    into = serializers.IntegerField(min_value=1, help_text="The id of the company that remains.")


class MergeSerializer(MergeTargetSerializer):
    fingerprint = serializers.CharField(max_length=64, help_text="The preview's.")
    reason = serializers.CharField(allow_blank=True, default="")


class MergedAccountSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    username = serializers.CharField()
    name = serializers.CharField()
    is_active = serializers.BooleanField()


class NumberedSerializer(serializers.Serializer[Any]):
    id = serializers.UUIDField()
    number = serializers.CharField()
    model = serializers.CharField()


class DesignatedSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    manufacturer = serializers.IntegerField(source="manufacturer_id")
    standard = serializers.CharField()
    designation = serializers.CharField()


class SightSerializer(serializers.Serializer[Any]):
    manufacturer = serializers.IntegerField(source="company.pk")
    people = MergedAccountSerializer(many=True)
    reports = NumberedSerializer(many=True, help_text="Those that these people would see, and do not see now.")
    inspection_count = serializers.IntegerField()


class ModelMoveSerializer(serializers.Serializer[Any]):
    model = DesignatedSerializer()
    joins = DesignatedSerializer(allow_null=True, help_text="The remaining company's model of that designation.")


class MergePreviewSerializer(serializers.Serializer[Any]):
    manufacturer = ManufacturerSerializer(source="source")
    into = ManufacturerSerializer(source="target")
    sights = SightSerializer(many=True, help_text="For the accounts of the company that goes, then of the other.")
    held_reports = NumberedSerializer(many=True, help_text="They stay held back.")
    inspections = NumberedSerializer(many=True)
    reports = NumberedSerializer(many=True)
    models = ModelMoveSerializer(many=True)
    requests: Any = serializers.PrimaryKeyRelatedField(many=True, read_only=True, pk_field=serializers.IntegerField())
    objections: Any = serializers.PrimaryKeyRelatedField(many=True, read_only=True, pk_field=serializers.IntegerField())
    details = serializers.DictField(child=serializers.CharField(), help_text="Those that the remaining one takes over.")
    fingerprint = serializers.CharField()


class TwinsSerializer(serializers.Serializer[Any]):
    manufacturers = serializers.ListField(child=ManufacturerSerializer(many=True))
    models = serializers.ListField(child=DesignatedSerializer(many=True))


class Merge(Endpoint):
    roles = (Role.ADMIN,)

    @extend_schema(parameters=[MergeTargetSerializer], responses=MergePreviewSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """What merging this company into another would move, and whose reports it would show to whom."""
        Manufacturer.objects.get_for(self.user, pk=pk)
        into = bounds.validated(MergeTargetSerializer(data=request.query_params.dict()))["into"]
        return Response(MergePreviewSerializer(preview.of(self.user, pk, into)).data)

    @extend_schema(request=MergeSerializer, responses=ManufacturerSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Merge as previewed, for good. 409 `stale_preview` if anything in the preview has changed."""
        Manufacturer.objects.get_for(self.user, pk=pk)
        given = self.validated(MergeSerializer)
        kept = merges.merge(self.user, pk, given["into"], given["fingerprint"], given["reason"])
        return Response(ManufacturerSerializer(kept).data)


class Twins(Endpoint):
    roles = (Role.ADMIN,)

    @extend_schema(responses=TwinsSerializer)
    def get(self, request: Request) -> Response:
        """Groups of companies, and of models, that an earlier release stored under several spellings of one name."""
        found = {"manufacturers": companies.twin_companies(self.user), "models": companies.twin_models(self.user)}
        return Response(TwinsSerializer(found).data)


class JoinSpellings(ModelEndpoint):
    roles = {"POST": (Role.ADMIN,)}

    @extend_schema(request=None, responses=ScheduledModelSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Merge the company's other spellings of this model into it."""
        return self.one(merges.join_spellings(self.user, pk).pk)
