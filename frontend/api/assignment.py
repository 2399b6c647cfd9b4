from typing import Any
from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.base import Endpoint
from frontend.api.inspections.shapes import AssignedSerializer, AssigneeSerializer, InspectionSerializer
from stations.access import STAFF
from trials.assignment import standing, teams
from trials.clients import commissions
from trials.models import Inspection, InspectionRequest


class _PlanSerializer(serializers.Serializer[Any]):
    lead = serializers.IntegerField(default=None, allow_null=True, help_text="The id of a technician.")
    team = serializers.ListField(child=serializers.IntegerField(), default=list, max_length=teams.MAX_TEAM + 1)
    due_on = serializers.DateField(default=None, allow_null=True, help_text="The station's day.")


class AssignSerializer(_PlanSerializer):
    base = serializers.IntegerField(required=False, help_text="Refuse if the assignment is no longer of this version.")


class OpenSerializer(_PlanSerializer):
    hold = serializers.BooleanField(
        default=None, allow_null=True, help_text="Keep it from the manufacturer. By default, if another is the client."
    )


class AssignmentSerializer(AssignedSerializer):
    version = serializers.IntegerField()
    warnings = serializers.ListField(child=serializers.CharField(), help_text="Who has left, or is not authorised.")


class Assignment(Endpoint):
    roles = {"GET": STAFF, "PUT": teams.ASSIGNERS}

    @extend_schema(responses=AssignmentSerializer)
    def get(self, request: Request, pk: UUID) -> Response:
        """Who has the inspection, and when it is due."""
        return self.answer(Inspection.objects.get_for(self.user, pk=pk))

    @extend_schema(request=AssignSerializer, responses=AssignmentSerializer)
    def put(self, request: Request, pk: UUID) -> Response:
        """Replace the lead, the team and the due date. What is left out is cleared. The revision stays."""
        Inspection.objects.get_for(self.user, pk=pk)
        return self.answer(teams.assign(self.user, pk, **self.validated(AssignSerializer)))

    def answer(self, inspection: Inspection) -> Response:
        team = teams.members(inspection)
        found = {
            "lead": inspection.lead,
            "team": team,
            "due_on": inspection.due_on,
            "days_late": standing.days_late(inspection, self.user.station.today()),
            "version": teams.version(inspection),
            "warnings": teams.warnings(inspection, team),
        }
        return Response(AssignmentSerializer(found).data)


class Technicians(Endpoint):
    roles = STAFF

    @extend_schema(responses=AssigneeSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The people who can be given an inspection."""
        return self.paged(teams.candidates(self.user), AssigneeSerializer)


class OpenInspection(Endpoint):
    roles = teams.ASSIGNERS

    @extend_schema(request=OpenSerializer, responses={201: InspectionSerializer})
    def post(self, request: Request, pk: int) -> Response:
        """Open a request's inspection and assign it. A technician then states the product's parameters."""
        InspectionRequest.objects.get_for(self.user, pk=pk)
        opened = commissions.open_inspection(self.user, pk, **self.validated(OpenSerializer))
        return Response(InspectionSerializer(opened, context=self.get_serializer_context()).data, 201)
