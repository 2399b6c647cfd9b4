"""Every page says who may open it. The Gate middleware refuses a page that does not."""

from collections.abc import Callable
from typing import Any, TypeVar

from django.http import HttpRequest

from stations.access import Role
from stations.models import User

View = TypeVar("View", bound=Callable[..., Any])


class UserRequest(HttpRequest):
    """A request that has passed the gate."""

    user: User


def allow(*roles: Role) -> Callable[[View], View]:
    def mark(view: View) -> View:
        view.roles = roles  # type: ignore[attr-defined]
        return view

    return mark


def public(view: View) -> View:
    view.public = True  # type: ignore[attr-defined]
    return view
