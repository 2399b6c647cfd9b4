from __future__ import annotations

from typing import Any
from uuid import UUID

from django.core.paginator import Page, Paginator
from django.http import HttpRequest, QueryDict

from frontend.access import UserRequest
from trials.models import Inspection

PAGE_SIZE = 50


def visible_inspection(request: UserRequest, pk: UUID) -> Inspection:
    rows = Inspection.objects.select_related("edition", "manufacturer").defer("edition__source")
    inspection = rows.get_for(request.user, pk=pk)
    # Nobody sees another station's, and the user's has been loaded.
    inspection.station = request.user.station
    return inspection


def page_of(request: HttpRequest, rows: Any, size: int = PAGE_SIZE) -> Page[Any]:
    return Paginator(rows, size).get_page(request.GET.get("page"))


def posted(request: HttpRequest) -> QueryDict | None:
    """A form's data. An empty POST is still a POST."""
    return request.POST if request.method == "POST" else None
