"""What the pages of instruments, manufacturers and the portal share: a list with its export, and a page of one form."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from django import forms
from django.http import HttpResponse
from django.shortcuts import render
from django_filters import FilterSet

from frontend import navigation
from frontend.access import UserRequest
from frontend.downloads import export_table
from frontend.views.common import page_of
from stations.access import STAFF, Role

MAKERS_AND_STAFF = (*STAFF, Role.MANUFACTURER)


def tabs(request: UserRequest) -> list[dict[str, Any]]:
    return navigation.links(request, navigation.CLIENT_TABS)


def list_page(
    request: UserRequest,
    template: str,
    title: str,
    found: FilterSet,
    columns: Mapping[str, Callable[[Any], Any]],
    prepare: Callable[[Iterable[Any]], list[Any]] = list,
) -> HttpResponse:
    """One page of what the filter finds; with `?format=`, all of it as a file with these columns."""
    if "format" in request.GET:
        cells = ([cell(row) for cell in columns.values()] for row in prepare(found.qs))
        return export_table(title, list(columns), cells, request.GET["format"])
    page = page_of(request, found.qs)
    context = {"title": title, "filters": found.form, "page": page, "rows": prepare(page), "tabs": tabs(request)}
    return render(request, template, context)


def form_page(request: UserRequest, form: forms.Form, title: str, back: str, **texts: Any) -> HttpResponse:
    """`texts` may hold a `subject`, a `note` and the words of the `button` and of the link to `leave`."""
    return render(request, "lists/form.html", {"form": form, "title": title, "back": back, **texts})
