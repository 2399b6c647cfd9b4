"""The user's own account and notices."""

from typing import Any

from django.contrib.auth import update_session_auth_hash
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.base import Endpoint
from frontend.api.identity import shapes
from stations import notices
from stations.access import EVERYONE
from stations.identity import accounts, passwords, two_step


class AccountEndpoint(Endpoint):
    roles = EVERYONE
    serializer_class: Any = shapes.PersonSerializer

    def keep_this_session(self) -> None:
        if self.request.auth is None:
            update_session_auth_hash(self.request, self.user)


class Account(AccountEndpoint):
    def get(self, request: Request) -> Response:
        """Whose token this is."""
        return Response(self.get_serializer(self.user).data)


class History(AccountEndpoint):
    @extend_schema(responses=shapes.AccountEventSerializer(many=True))
    def get(self, request: Request) -> Response:
        """What was done to the user's account, newest first."""
        return self.paged(accounts.history(self.user), shapes.AccountEventSerializer)


class Mail(AccountEndpoint):
    @extend_schema(request=shapes.MailChangeSerializer)
    def post(self, request: Request) -> Response:
        """Change the email address, or whether notices are mailed to it."""
        changed = accounts.change_mail(self.user, **self.validated(shapes.MailChangeSerializer))
        return Response(self.get_serializer(changed).data)


class Password(AccountEndpoint):
    @extend_schema(request=shapes.PasswordChangeSerializer, responses={204: None})
    def post(self, request: Request) -> Response:
        """Change the password. Other browsers are signed out; tokens go on working."""
        passwords.change(self.user, **self.validated(shapes.PasswordChangeSerializer))
        self.keep_this_session()
        return Response(status=204)


class Tokens(AccountEndpoint):
    @extend_schema(responses=shapes.TokenSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The user's tokens that have not been revoked."""
        return self.paged(accounts.live_tokens(self.user), shapes.TokenSerializer)

    @extend_schema(request=shapes.NewTokenSerializer, responses={201: shapes.IssuedTokenSerializer})
    def post(self, request: Request) -> Response:
        """Make a token, with the user's own rights."""
        token, secret = accounts.issue_token(self.user, **self.validated(shapes.NewTokenSerializer))
        return Response({"id": token.pk, "name": token.name, "token": secret}, 201)


class Token(AccountEndpoint):
    @extend_schema(responses={204: None})
    def delete(self, request: Request, pk: int) -> Response:
        """Revoke one's own token or, as an admin, that of anyone at the station."""
        accounts.revoke_token(self.user, pk)
        return Response(status=204)


class TwoStepBegin(AccountEndpoint):
    @extend_schema(request=shapes.ConfirmingSerializer, responses=shapes.AuthenticatorKeySerializer)
    def post(self, request: Request) -> Response:
        """Make a key for an authenticator app."""
        totp = two_step.begin(self.user, **self.validated(shapes.ConfirmingSerializer))
        return Response({"key": totp.secret, "uri": totp.provisioning_uri()})


class TwoStepConfirm(AccountEndpoint):
    @extend_schema(request=shapes.AuthenticatorCodeSerializer, responses=shapes.RecoveryCodesSerializer)
    def post(self, request: Request) -> Response:
        """Turn two-step sign-in on, with a code from the app."""
        codes = two_step.confirm(self.user, **self.validated(shapes.AuthenticatorCodeSerializer))
        self.keep_this_session()
        return Response({"recovery_codes": codes})


class TwoStepOff(AccountEndpoint):
    @extend_schema(request=shapes.ConfirmingSerializer, responses={204: None})
    def post(self, request: Request) -> Response:
        """Turn two-step sign-in off."""
        two_step.turn_off(self.user, **self.validated(shapes.ConfirmingSerializer))
        return Response(status=204)


class Notices(AccountEndpoint):
    @extend_schema(parameters=[shapes.NoticeFilterSerializer], responses=shapes.NoticeSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The user's notices, newest first."""
        wanted = shapes.NoticeFilterSerializer(data=request.query_params)
        wanted.is_valid(raise_exception=True)
        found = self.user.notices.filter(read_at=None) if wanted.validated_data["unread"] else self.user.notices.all()
        return self.paged(found, shapes.NoticeSerializer)


class NoticesRead(AccountEndpoint):
    @extend_schema(request=shapes.NoticesReadSerializer, responses={204: None})
    def post(self, request: Request) -> Response:
        """Mark notices as read."""
        ids = self.validated(shapes.NoticesReadSerializer).get("ids")
        notices.mark_read(self.user, **({} if ids is None else {"pk__in": ids}))
        return Response(status=204)
