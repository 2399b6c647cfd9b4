"""What the routes of instruments, manufacturers, models, requests and objections share."""

from typing import Any

from django_filters.rest_framework import DjangoFilterBackend
from rest_framework.response import Response

from frontend.api import bounds
from frontend.api.base import Endpoint
from frontend.filters.base import Searchable


class ListEndpoint(Endpoint):
    """Its filter finds the rows that the user may see. `queryset` only tells the schema their model."""

    filter_backends = [DjangoFilterBackend]
    filterset_class: type[Searchable]

    def listing(self) -> Response:
        return self.get_paginated_response(
            self.shown(self.paginate_queryset(self.filter_queryset(self.get_queryset())))
        )

    def one(self, pk: int, status: int = 200) -> Response:
        return Response(self.shown([self.row(pk)])[0], status)

    def row(self, pk: int) -> Any:
        """Call it before reading the body: an outsider gets 404, whatever they sent."""
        return self.filterset_class(request=self.request).qs.get_for(self.user, pk=pk)

    def changes(self, pk: int) -> Any:
        self.row(pk)
        return bounds.validated(self.get_serializer(data=self.request.data, partial=True))

    def shown(self, rows: Any) -> Any:
        return self.get_serializer(rows, many=True).data
