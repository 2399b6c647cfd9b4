from typing import Any

from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api import bounds
from frontend.api.base import Endpoint
from frontend.api.clients.portal import LETTER_FIELDS, AnswerSerializer, LetterSerializer
from frontend.api.kinds import KIND_HELP
from frontend.api.lists import ListEndpoint
from frontend.api.reports.endpoints import LANGUAGE, PDF
from frontend.filters.clients import RequestFilter
from frontend.views.clients.requests import commission_form_response
from frontend.views.lists import MAKERS_AND_STAFF
from frontend.views.reports.report_files import wanted_language
from stations.access import STAFF, Role
from trials.assignment.teams import ASSIGNERS
from trials.clients import commissions, portal
from trials.entry.setup import CATEGORIES
from trials.models import Inspection, InspectionRequest


class InspectionRequestSerializer(LetterSerializer):
    number = serializers.CharField(read_only=True)
    state = serializers.CharField(read_only=True, help_text=f"One of {', '.join(InspectionRequest.State.values)}.")
    kind_label = serializers.CharField(source="get_kind_display", read_only=True)

    class Meta:
        model = InspectionRequest
        read_only_fields = (*LETTER_FIELDS, "is_logged", *commissions.CLIENT_DETAILS)
        fields = (*read_only_fields, "number", "kind_label", *portal.REQUEST_DETAILS)
        extra_kwargs = {"kind": {"help_text": KIND_HELP}}


class LoggedRequestSerializer(serializers.ModelSerializer[InspectionRequest]):
    manufacturer = serializers.CharField(help_text="The company's name, in any spelling. A new one is added.")
    is_new = serializers.BooleanField(required=False, help_text="Add the company although a known one is similar.")
    category = serializers.CharField(required=False, help_text=f"One of {', '.join(CATEGORIES)}.")

    class Meta:
        model = InspectionRequest
        fields = ("manufacturer", "is_new", *commissions.DETAILS)
        extra_kwargs = {"kind": {"help_text": KIND_HELP}}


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


class Log(RequestEndpoint):
    roles = ASSIGNERS

    @extend_schema(request=LoggedRequestSerializer, responses={201: InspectionRequestSerializer})
    def post(self, request: Request) -> Response:
        """Take down a request that came by phone or on paper. A repeat of one that still waits gives the same one."""
        return self.one(commissions.log(self.user, self.validated(LoggedRequestSerializer)).pk, 201)


class CommissionForm(Endpoint):
    roles = MAKERS_AND_STAFF

    @extend_schema(parameters=[LANGUAGE], responses=PDF)
    def get(self, request: Request, pk: int) -> HttpResponse:
        """The request as a commission form, to be signed on paper."""
        return commission_form_response(self.user, pk, wanted_language(request))


class RequestDetail(RequestEndpoint):
    roles = {"GET": MAKERS_AND_STAFF, "PATCH": ASSIGNERS}

    @extend_schema(request=LoggedRequestSerializer)
    def patch(self, request: Request, pk: int) -> Response:
        """Correct a request that the station took down, until it has an inspection."""
        self.row(pk)
        values = bounds.validated(LoggedRequestSerializer(data=request.data, partial=True))
        return self.one(commissions.correct(self.user, pk, values).pk)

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
