"""The three routes for someone who has no token yet."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.base import Endpoint
from frontend.api.identity import shapes
from frontend.api.schema import ErrorSerializer
from stations.identity import first_start, passwords


class FirstStartSerializer(shapes.NewStationSerializer):
    code = serializers.CharField(max_length=40, help_text="Printed at the server's console.")
    new_password = shapes.password_field()


class ForgottenSerializer(serializers.Serializer[Any]):
    username_or_email = serializers.CharField(max_length=254)


class RedeemSerializer(serializers.Serializer[Any]):
    token = serializers.CharField(max_length=200, help_text="The `token` in the link's query.")
    new_password = shapes.password_field()


class PublicEndpoint(Endpoint):
    authentication_classes = ()
    permission_classes = ()


class FirstStart(PublicEndpoint):
    @extend_schema(request=FirstStartSerializer, responses={201: shapes.InviteeSerializer})
    def post(self, request: Request) -> Response:
        """Make the first station and its admin, in an empty installation."""
        admin = self.validated(FirstStartSerializer)
        code, station, password = admin.pop("code"), admin.pop("station"), admin.pop("new_password")
        user = first_start.complete(code, request.META.get("REMOTE_ADDR"), station, admin, password)
        return Response(shapes.InviteeSerializer(user).data, 201)


class Forgotten(PublicEndpoint):
    @extend_schema(request=ForgottenSerializer, responses={204: None})
    def post(self, request: Request) -> Response:
        """Ask for a reset link by mail. The answer is the same whether or not the account exists."""
        passwords.ask_for_reset(**self.validated(ForgottenSerializer))
        return Response(status=204)


class Redeem(PublicEndpoint):
    @extend_schema(request=RedeemSerializer, responses={200: shapes.InviteeSerializer, 410: ErrorSerializer})
    def post(self, request: Request) -> Response:
        """Choose a password, with an invitation or a reset link."""
        return Response(shapes.InviteeSerializer(passwords.redeem(**self.validated(RedeemSerializer))).data)
