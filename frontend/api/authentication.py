from typing import Any

from django.utils.translation import gettext as _
from rest_framework import authentication, exceptions, permissions
from rest_framework.request import Request

from stations.models import ApiToken, User


class TokenAuthentication(authentication.TokenAuthentication):
    def authenticate_credentials(self, key: str) -> tuple[User, ApiToken]:
        tokens = ApiToken.objects.select_related("user__station").filter(revoked_at=None, user__is_active=True)
        token = tokens.filter(digest=ApiToken.digest_of(key)).first()
        if token is None:
            raise exceptions.AuthenticationFailed(_("The token is unknown or has been revoked."))
        return token.user, token


class HasRole(permissions.BasePermission):
    """Denies by default: a view names its `roles`, as a tuple or as a dict by method."""

    def has_permission(self, request: Request, view: Any) -> bool:
        roles = getattr(view, "roles", ())
        if isinstance(roles, dict):
            # A method that the view lacks goes on to its 405.
            roles = roles.get(request.method, [role for allowed in roles.values() for role in allowed])
        return isinstance(request.user, User) and request.user.has_role(*roles)
