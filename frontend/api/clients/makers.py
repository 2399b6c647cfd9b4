from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api import bounds
from frontend.api.base import Endpoint
from frontend.api.inspections.shapes import InspectionSerializer
from frontend.api.lists import ListEndpoint
from frontend.filters.clients import ManufacturerFilter, ModelFilter
from frontend.filters.inspections import listed_inspections
from frontend.views.lists import MAKERS_AND_STAFF
from reports import type_inspections
from stations import companies
from stations.access import STAFF
from stations.models import MachineModel, Manufacturer
from trials.clients import makers


class ManufacturerSerializer(serializers.ModelSerializer[Manufacturer]):
    class Meta:
        model = Manufacturer
        fields: tuple[str, ...] = ("id", *makers.MANUFACTURER_DETAILS)
        # The service checks the name, once it has taken out what cannot be seen.
        extra_kwargs: dict[str, Any] = {"name": {"validators": []}}


class SavedManufacturerSerializer(ManufacturerSerializer):
    near = serializers.SerializerMethodField(help_text="Other companies' names that are much like this one.")

    class Meta:
        model = Manufacturer
        fields = (*ManufacturerSerializer.Meta.fields, "near")

    def get_near(self, maker: Manufacturer) -> list[str]:
        return [one.name for one in companies.Directory(maker.station_id).near(maker.name)]


class SoughtNameSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(max_length=200)


class MatchSerializer(serializers.Serializer[Any]):
    manufacturer = ManufacturerSerializer(allow_null=True, help_text="Null if the name would add a company.")
    near = ManufacturerSerializer(many=True, help_text="Others that may be meant, the likeliest first.")


class MachineModelSerializer(serializers.ModelSerializer[MachineModel]):
    class Meta:
        model = MachineModel
        fields = makers.MODEL_DETAILS


class ScheduledModelSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(source="model.pk")
    manufacturer = serializers.IntegerField(source="model.manufacturer_id")
    standard = serializers.CharField(source="model.standard")
    designation = serializers.CharField(source="model.designation")
    earlier_pass_on = serializers.DateField(source="model.earlier_pass_on", allow_null=True)
    discontinued = serializers.BooleanField(source="model.discontinued")
    interval_years = serializers.IntegerField(source="years", help_text="The standard's, or else the station's.")
    passed_on = serializers.DateField(allow_null=True)
    due_on = serializers.DateField(allow_null=True, help_text="Of the next type inspection.")
    standing = serializers.CharField(help_text=f"One of {', '.join(type_inspections.Standing.values)}.")


class ManufacturerEndpoint(ListEndpoint):
    roles = STAFF
    queryset = Manufacturer.objects.none()
    filterset_class = ManufacturerFilter
    serializer_class = ManufacturerSerializer


class Manufacturers(ManufacturerEndpoint):
    @extend_schema(responses=ManufacturerSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The station's manufacturers."""
        return self.listing()

    @extend_schema(responses={201: SavedManufacturerSerializer})
    def post(self, request: Request) -> Response:
        """Add a manufacturer."""
        added = makers.add_manufacturer(self.user, self.validated(ManufacturerSerializer))
        return Response(SavedManufacturerSerializer(added).data, 201)


class Match(Endpoint):
    roles = STAFF

    @extend_schema(parameters=[SoughtNameSerializer], responses=MatchSerializer)
    def get(self, request: Request) -> Response:
        """The company that a name stands for, in any spelling or from before a merge, and those that are near it."""
        name = bounds.validated(SoughtNameSerializer(data=request.query_params.dict()))["name"]
        directory = companies.Directory(self.user.station_id)
        return Response(MatchSerializer({"manufacturer": directory.find(name), "near": directory.near(name)}).data)


class ManufacturerDetail(ManufacturerEndpoint):
    def get(self, request: Request, pk: int) -> Response:
        """One manufacturer."""
        return self.one(pk)

    @extend_schema(responses=SavedManufacturerSerializer)
    def patch(self, request: Request, pk: int) -> Response:
        """Change a manufacturer. Issued reports keep the old name."""
        return Response(SavedManufacturerSerializer(makers.change_manufacturer(self.user, pk, self.changes(pk))).data)


class ModelEndpoint(ListEndpoint):
    roles = {"GET": MAKERS_AND_STAFF, "POST": STAFF, "PATCH": STAFF}
    queryset = MachineModel.objects.none()
    filterset_class = ModelFilter
    serializer_class = MachineModelSerializer

    def shown(self, rows: Any) -> Any:
        return ScheduledModelSerializer(type_inspections.schedules(self.user, rows), many=True).data


class Models(ModelEndpoint):
    @extend_schema(responses=ScheduledModelSerializer(many=True))
    def get(self, request: Request) -> Response:
        """Machine models, each with when its next type inspection is due."""
        return self.listing()


class AddModel(ModelEndpoint):
    @extend_schema(responses={201: ScheduledModelSerializer})
    def post(self, request: Request, pk: int) -> Response:
        """Add a model to a manufacturer. An inspection of a new model adds it too."""
        Manufacturer.objects.get_for(self.user, pk=pk)
        return self.one(makers.add_model(self.user, pk, self.validated(MachineModelSerializer)).pk, 201)


class ModelDetail(ModelEndpoint):
    @extend_schema(responses=ScheduledModelSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """One model."""
        return self.one(pk)

    @extend_schema(responses=ScheduledModelSerializer)
    def patch(self, request: Request, pk: int) -> Response:
        """Change a model. Its standard and designation are fixed once it has an inspection."""
        return self.one(makers.change_model(self.user, pk, self.changes(pk)).pk)


class ModelHistory(ModelEndpoint):
    @extend_schema(responses=InspectionSerializer(many=True), filters=False)
    def get(self, request: Request, pk: int) -> Response:
        """The model's inspections, newest first."""
        return self.paged(listed_inspections(self.user).filter(machine_model=self.row(pk)), InspectionSerializer)
