from drf_spectacular.utils import extend_schema
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.base import Endpoint
from frontend.api.reports import shapes
from reports import keys, letterheads
from reports.models import Letterhead, SigningKey
from stations.access import Role


class Settings(Endpoint):
    roles = (Role.ADMIN,)
    serializer_class = shapes.LetterheadSerializer

    def get(self, request: Request) -> Response:
        """What the station puts on its documents."""
        return Response(self.get_serializer(Letterhead.of(self.user.station_id)).data)

    def patch(self, request: Request) -> Response:
        """Change it. Reports that have been issued stay as they are."""
        return Response(self.get_serializer(letterheads.change(self.user, self.validated(self.serializer_class))).data)


class Picture(Endpoint):
    roles = (Role.ADMIN,)
    parser_classes = [MultiPartParser]
    serializer_class = shapes.LetterheadSerializer

    @extend_schema(request=shapes.OneFileSerializer)
    def put(self, request: Request, name: str) -> Response:
        """Set this picture, from a PNG or JPEG."""
        content = self.validated(shapes.OneFileSerializer)["file"].read()
        return Response(self.get_serializer(letterheads.change(self.user, {}, {name: content})).data)

    def delete(self, request: Request, name: str) -> Response:
        """Print this picture no more."""
        letterheads.change(self.user, {}, {name: None})
        return Response(status=204)


class Keys(Endpoint):
    roles = (Role.ADMIN,)
    parser_classes = [MultiPartParser]

    @extend_schema(responses=shapes.SigningKeySerializer(many=True))
    def get(self, request: Request) -> Response:
        """The certificates that the station signs or has signed with, newest first."""
        return self.paged(SigningKey.objects.visible_to(self.user), shapes.SigningKeySerializer)

    @extend_schema(request=shapes.Pkcs12Serializer, responses={201: shapes.SigningKeySerializer})
    def post(self, request: Request) -> Response:
        """Sign with the certificate in this PKCS#12 file from now on."""
        given = self.validated(shapes.Pkcs12Serializer)
        key = keys.upload(self.user, given["file"].read(), given["password"])
        return Response(shapes.SigningKeySerializer(key).data, 201)


class SelfIssuedKey(Endpoint):
    roles = (Role.ADMIN,)

    @extend_schema(request=None, responses={201: shapes.SigningKeySerializer})
    def post(self, request: Request) -> Response:
        """Give up the key in use for a new self-issued one."""
        return Response(shapes.SigningKeySerializer(keys.generate(self.user)).data, 201)
