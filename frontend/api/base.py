from typing import Any

from rest_framework.generics import GenericAPIView
from rest_framework.request import Request
from rest_framework.serializers import BaseSerializer

from frontend.api import bounds
from stations.access import Role
from stations.models import User


class Endpoint(GenericAPIView[Any]):
    """The base of every API view. It checks the input's shape and leaves the rules to a service."""

    roles: tuple[Role, ...] | dict[str, tuple[Role, ...]] = ()

    @property
    def user(self) -> User:
        assert isinstance(self.request.user, User)
        return self.request.user

    def finalize_response(self, request: Request, response: Any, *args: Any, **kwargs: Any) -> Any:
        # The answer holds its request until it has been sent, and a large body must be gone before the next is read.
        request._data = request._full_data = {}  # type: ignore[attr-defined]
        return super().finalize_response(request, response, *args, **kwargs)

    def validated(self, shape: type[BaseSerializer[Any]]) -> Any:
        return bounds.validated(shape(data=self.request.data, context=self.get_serializer_context()))

    def paged(self, rows: Any, shape: type[BaseSerializer[Any]]) -> Any:
        page = shape(self.paginate_queryset(rows), many=True, context=self.get_serializer_context())
        return self.get_paginated_response(page.data)
