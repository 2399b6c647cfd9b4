from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.clients.portal import LETTER_FIELDS, AnswerSerializer, LetterSerializer
from frontend.api.lists import ListEndpoint
from frontend.filters.clients import RequestFilter
from frontend.views.lists import MAKERS_AND_STAFF
from stations.access import STAFF, Role
from trials.clients import portal
from trials.models import Inspection, InspectionRequest


class InspectionRequestSerializer(LetterSerializer):
    state = serializers.CharField(read_only=True, help_text=f"One of {', '.join(InspectionRequest.State.values)}.")

    class Meta:
        model = InspectionRequest
        read_only_fields = LETTER_FIELDS
        fields = (*LETTER_FIELDS, *portal.REQUEST_DETAILS)


class LinkedInspectionSerializer(serializers.Serializer[Any]):
    inspection = serializers.UUIDField()


class RequestEndpoint(ListEndpoint):
    roles: Any = {"GET": MAKERS_AND_STAFF, "POST": (Role.MANUFACTURER,)}
    queryset = InspectionRequest.objects.none()
    filterset_class = RequestFilter
    serializer_class = InspectionRequestSerializer


class Requests(RequestEndpoint):
    @extend_schema(responses=InspectionRequestSerializer(many=True))
    def get(self, request: Request) -> Response:
        """Requests for an inspection, newest first."""
        return self.listing()

    @extend_schema(responses={201: InspectionRequestSerializer})
    def post(self, request: Request) -> Response:
        """Ask for an inspection. A repeat of a request that still waits gives the same one."""
        return self.one(portal.ask(self.user, self.validated(InspectionRequestSerializer)).pk, 201)


class RequestDetail(RequestEndpoint):
    def get(self, request: Request, pk: int) -> Response:
        """One request."""
        return self.one(pk)


class Withdraw(RequestEndpoint):
    @extend_schema(request=None)
    def post(self, request: Request, pk: int) -> Response:
        """Withdraw a request that has no inspection yet."""
        return self.one(portal.withdraw(self.user, pk).pk)


class Accept(RequestEndpoint):
    roles = STAFF

    @extend_schema(request=AnswerSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Accept a request."""
        self.row(pk)
        return self.one(portal.accept(self.user, pk, **self.validated(AnswerSerializer)).pk)


class Decline(RequestEndpoint):
    roles = STAFF

    @extend_schema(request=AnswerSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Decline a request. The answer must say why."""
        self.row(pk)
        return self.one(portal.decline(self.user, pk, **self.validated(AnswerSerializer)).pk)


class Link(RequestEndpoint):
    roles = STAFF

    @extend_schema(request=LinkedInspectionSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Name the inspection that answers a request, which also accepts it."""
        self.row(pk)
        inspection = Inspection.objects.get_for(self.user, pk=self.validated(LinkedInspectionSerializer)["inspection"])
        return self.one(portal.link_request(self.user, pk, inspection).pk)
