"""What an edition would change in past inspections."""

from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.base import Endpoint
from frontend.api.standards import shapes
from stations.access import STAFF, Role
from stations.operation import jobs
from trials.analysis import impact
from trials.models import ImpactRun


class StartImpactRun(Endpoint):
    roles = (Role.SUPERVISOR, Role.ADMIN)

    @extend_schema(request=None, responses={202: shapes.ImpactRunSerializer})
    def post(self, request: Request, pk: int) -> Response:
        """Judge the station's approved inspections again by this edition. No official verdict changes."""
        return Response(shapes.ImpactRunSerializer(impact.start(self.user, pk)).data, 202)


class ImpactRunDetail(Endpoint):
    roles = STAFF

    @extend_schema(responses={200: shapes.ImpactRunSerializer, 202: shapes.ImpactRunSerializer})
    def get(self, request: Request, pk: int) -> Response:
        """A run's progress and counts; 202 while it is going on."""
        run = ImpactRun.objects.get_for(self.user, pk=pk)
        return Response(shapes.ImpactRunSerializer(run).data, 202 if run.state in jobs.OPEN else 200)


class ImpactFindings(Endpoint):
    roles = STAFF

    @extend_schema(responses=shapes.ImpactFindingSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        """The inspections that would come out otherwise, and why. Changed verdicts come first."""
        return self.paged(impact.changed(ImpactRun.objects.get_for(self.user, pk=pk)), shapes.ImpactFindingSerializer)
