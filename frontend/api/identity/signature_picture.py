"""The picture of the user's own signature."""

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.base import Endpoint
from frontend.api.identity.shapes import ConfirmingSerializer
from frontend.views.identity.signature_picture import own_picture
from reports import signature_pictures


class SignaturePictureSerializer(ConfirmingSerializer):
    file = serializers.FileField()


class SignaturePicture(Endpoint):
    roles = signature_pictures.SIGNERS
    parser_classes = [MultiPartParser]

    @extend_schema(responses={(200, "image/png"): OpenApiTypes.BINARY})
    def get(self, request: Request) -> HttpResponse:
        """One's own, as it is printed."""
        return own_picture(self.user)

    @extend_schema(request=SignaturePictureSerializer, responses={204: None})
    def put(self, request: Request) -> Response:
        """Set it, from a PNG or JPEG, for what the user signs from now on."""
        given = self.validated(SignaturePictureSerializer)
        signature_pictures.put(self.user, given["password"], given["file"].read())
        return Response(status=204)


class SignaturePictureRemoval(Endpoint):
    roles = signature_pictures.SIGNERS

    @extend_schema(request=ConfirmingSerializer, responses={204: None})
    def post(self, request: Request) -> Response:
        """Sign without a picture from now on."""
        signature_pictures.remove(self.user, **self.validated(ConfirmingSerializer))
        return Response(status=204)
