"""People and stations, for admins and operators."""

from collections.abc import Callable
from typing import Any

from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.base import Endpoint
from frontend.api.identity import shapes
from frontend.links import handed_over
from stations.access import STAFF, Role
from stations.identity import accounts, installation, people
from stations.models import PasswordLink, User


class AdminEndpoint(Endpoint):
    roles: Any = (Role.ADMIN,)
    serializer_class: Any = shapes.PersonSerializer

    def person(self, pk: int) -> User:
        return User.objects.get_for(self.user, pk=pk)

    def hand_over(self, link: PasswordLink) -> Response:
        return Response(shapes.PasswordLinkSerializer(handed_over(self.request, link)).data, 201)


class People(AdminEndpoint):
    @extend_schema(
        parameters=[OpenApiParameter("q", description="Words in the name, user name, email or manufacturer.")],
        responses=shapes.PersonSerializer(many=True),
    )
    def get(self, request: Request) -> Response:
        """The station's staff and its manufacturers' accounts."""
        return self.paged(people.listed(self.user, request.query_params.get("q", "")), shapes.PersonSerializer)

    @extend_schema(request=shapes.InvitationSerializer, responses={201: shapes.PasswordLinkSerializer})
    def post(self, request: Request) -> Response:
        """Invite someone. They choose their password at the link."""
        return self.hand_over(people.invite(self.user, **self.validated(shapes.InvitationSerializer)))


class Person(AdminEndpoint):
    def get(self, request: Request, pk: int) -> Response:
        """One account."""
        return Response(self.get_serializer(self.person(pk)).data)

    @extend_schema(request=shapes.PersonChangeSerializer)
    def patch(self, request: Request, pk: int) -> Response:
        """Change a name, an email address or the roles."""
        self.person(pk)
        changed = people.change(self.user, pk, **self.validated(shapes.PersonChangeSerializer))
        return Response(self.get_serializer(changed).data)


class Link(AdminEndpoint):
    @extend_schema(request=None, responses={201: shapes.PasswordLinkSerializer})
    def post(self, request: Request, pk: int) -> Response:
        """A new invitation or password reset link. Earlier ones stop working."""
        return self.hand_over(people.issue_link(self.user, pk))


class PersonTokens(AdminEndpoint):
    @extend_schema(responses=shapes.TokenSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        """A person's tokens that have not been revoked."""
        return self.paged(accounts.live_tokens(self.person(pk)), shapes.TokenSerializer)


def action(service: Callable[[User, int], User], summary: str) -> Any:
    class Action(AdminEndpoint):
        @extend_schema(request=None, description=summary)
        def post(self, request: Request, pk: int) -> Response:
            return Response(self.get_serializer(service(self.user, pk)).data)

    return Action.as_view()


deactivate = action(people.deactivate, "Deactivate an account. Its sessions, tokens and links end for good.")
reactivate = action(people.reactivate, "Let a deactivated account sign in again.")
unlock = action(people.unlock, "Forget an account's wrong passwords and codes.")
remove_two_step = action(people.remove_two_step, "Turn off two-step sign-in for someone who has lost the phone.")


class OwnStation(AdminEndpoint):
    roles = {"GET": STAFF, "PATCH": (Role.ADMIN,)}
    serializer_class = shapes.StationSerializer

    def get(self, request: Request) -> Response:
        """The settings of the user's station."""
        return Response(self.get_serializer(self.user.station).data)

    @extend_schema(request=shapes.StationChangeSerializer)
    def patch(self, request: Request) -> Response:
        """Change them."""
        station = installation.change_settings(self.user, **self.validated(shapes.StationChangeSerializer))
        return Response(self.get_serializer(station).data)


class Stations(AdminEndpoint):
    roles = (Role.OPERATOR,)

    @extend_schema(responses=shapes.ListedStationSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The installation's stations."""
        return self.paged(installation.stations(self.user), shapes.ListedStationSerializer)

    @extend_schema(request=shapes.NewStationSerializer, responses={201: shapes.PasswordLinkSerializer})
    def post(self, request: Request) -> Response:
        """Add a station, and invite its first admin."""
        admin = self.validated(shapes.NewStationSerializer)
        return self.hand_over(installation.add_station(self.user, admin.pop("station"), admin))


class StationInvitation(AdminEndpoint):
    roles = (Role.OPERATOR,)

    @extend_schema(request=None, responses={201: shapes.PasswordLinkSerializer})
    def post(self, request: Request, pk: int) -> Response:
        """A new link for a station's first admin, until one has been used."""
        return self.hand_over(installation.invite_again(self.user, pk))
