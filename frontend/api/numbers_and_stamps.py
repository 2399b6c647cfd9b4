"""The next report number, and the time-stamp authority."""

from typing import Any

from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.base import Endpoint
from reports import numbering
from reports.stamps import authority
from reports.stamps.models import StampAuthority
from stations.access import Role


class NextNumberSerializer(serializers.Serializer[Any]):
    year = serializers.IntegerField(read_only=True)
    serial = serializers.IntegerField(help_text=f"No lower than it is, and at most {numbering.LAST_SERIAL}.")
    number = serializers.CharField(read_only=True)
    reason = serializers.CharField(write_only=True, default="", allow_blank=True, max_length=2000)


class StampAuthoritySerializer(serializers.Serializer[Any]):
    address = serializers.CharField(allow_blank=True, help_text="Empty in an answer while there is none.")
    username = serializers.CharField(default="", allow_blank=True)
    password = serializers.CharField(
        write_only=True,
        default="",
        allow_blank=True,
        trim_whitespace=False,
        help_text="If empty, the one stored for the same address and user name stays.",
    )
    fetches_locally = serializers.BooleanField(
        default=False, help_text="Whether addresses named in certificates are called even if they are not public."
    )


class NextNumber(Endpoint):
    roles = (Role.ADMIN,)
    serializer_class = NextNumberSerializer

    def get(self, request: Request) -> Response:
        """The number that the station's next report will have."""
        return Response(self.get_serializer(numbering.next_of(self.user.station)).data)

    def put(self, request: Request) -> Response:
        """Move it up, for this year. It can never be moved down."""
        return Response(self.get_serializer(numbering.move_up(self.user, **self.validated(self.serializer_class))).data)


class Authority(Endpoint):
    roles = (Role.OPERATOR,)
    serializer_class = StampAuthoritySerializer

    def get(self, request: Request) -> Response:
        """The installation's time-stamp authority."""
        return Response(self.get_serializer(authority.current() or StampAuthority()).data)

    def put(self, request: Request) -> Response:
        """Ask this authority for a trial stamp and, if that is valid, stamp new documents with it."""
        return Response(self.get_serializer(authority.save(self.user, **self.validated(self.serializer_class))).data)

    def delete(self, request: Request) -> Response:
        """Stamp no more documents."""
        authority.remove(self.user)
        return Response(status=204)
