"""The standards, to read."""

from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _

from frontend import navigation
from frontend.access import UserRequest, allow
from frontend.downloads import download
from frontend.navigation import Entry
from frontend.views.common import page_of
from standards.description import describe
from standards.editions import current_editions, state_of
from standards.engine.text import Text
from standards.models import Edition
from standards.upgrades.finding import lagging
from stations.access import STAFF, Role

READERS = (*STAFF, Role.MANUFACTURER)
EDITION_TABS = (
    Entry("edition", _("The standard"), READERS),
    Entry("edition-changes", _("Changes"), STAFF),
    Entry("edition-trial", _("Try it on a record"), STAFF),
    Entry("edition-impact", _("Impact"), STAFF),
    Entry("edition-verification", _("Method verification"), STAFF),
)
OTHER_EDITIONS_A_PAGE = 20


def visible_edition(request: UserRequest, pk: int) -> Edition:
    edition: Edition = Edition.objects.get_for(request.user, pk=pk)
    return edition


def edition_page(request: UserRequest, template: str, edition: Edition, **context: Any) -> HttpResponse:
    """A page under an edition's heading and tabs."""
    current = current_editions(request.user.station_id)
    links = navigation.links(request, EDITION_TABS, edition.pk)
    if "standard" in context:
        links[0]["current"] = True
    if "lagging" not in context and edition.is_own and not edition.retired_at and request.user.has_role(*STAFF):
        context["lagging"] = lagging(edition)
    context |= {
        "edition": edition,
        "state": state_of(edition, current),
        "in_use": current.get(edition.key),
        "is_staff": request.user.has_role(*STAFF),
        "links": links,
    }
    return render(request, template, context)


@allow(*READERS)
def standards(request: UserRequest) -> HttpResponse:
    current = current_editions(request.user.station_id)
    others = Edition.objects.visible_to(request.user).exclude(pk__in=[edition.pk for edition in current.values()])
    page = page_of(request, others.order_by("-pk"), OTHER_EDITIONS_A_PAGE)
    context = {
        "current": current.values(),
        "page": page,
        "others": [(edition, state_of(edition, current)) for edition in page],
        "is_staff": request.user.has_role(*STAFF),
    }
    return render(request, "standards/list.html", context)


@allow(*READERS)
def standard(request: UserRequest, key: str) -> HttpResponse:
    if (found := current_editions(request.user.station_id).get(key)) is None:
        raise Http404
    return edition_page(request, "standards/edition.html", found, standard=describe(found.pack))


@allow(*READERS)
def edition(request: UserRequest, pk: int) -> HttpResponse:
    found = visible_edition(request, pk)
    return edition_page(request, "standards/edition.html", found, standard=describe(found.pack))


@allow(*STAFF)
def pack(request: UserRequest, pk: int) -> HttpResponse:
    return pack_file(visible_edition(request, pk))


def pack_file(edition: Edition) -> HttpResponse:
    name = Text(f"{edition.pack.machine.zh} 标准包-{edition.short_digest}.yaml", edition.filename)
    return download(name, edition.source.encode(), "application/yaml; charset=utf-8")
