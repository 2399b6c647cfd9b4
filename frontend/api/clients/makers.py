from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.inspections.shapes import InspectionSerializer
from frontend.api.lists import ListEndpoint
from frontend.filters.clients import ManufacturerFilter, ModelFilter
from frontend.filters.inspections import listed_inspections
from frontend.views.lists import MAKERS_AND_STAFF
from reports import type_inspections
from stations.access import STAFF
from stations.models import MachineModel, Manufacturer
from trials.clients import makers


class ManufacturerSerializer(serializers.ModelSerializer[Manufacturer]):
    class Meta:
        model = Manufacturer
        fields = ("id", *makers.MANUFACTURER_DETAILS)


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

    @extend_schema(responses={201: ManufacturerSerializer})
    def post(self, request: Request) -> Response:
        """Add a manufacturer."""
        return self.one(makers.add_manufacturer(self.user, self.validated(ManufacturerSerializer)).pk, 201)


class ManufacturerDetail(ManufacturerEndpoint):
    def get(self, request: Request, pk: int) -> Response:
        """One manufacturer."""
        return self.one(pk)

    def patch(self, request: Request, pk: int) -> Response:
        """Change a manufacturer. Issued reports keep the old name."""
        return self.one(makers.change_manufacturer(self.user, pk, self.changes(pk)).pk)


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
