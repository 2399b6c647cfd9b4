"""The main menu and an inspection's tabs, each entry with the roles that see it."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from stations.access import EVERYONE, STAFF, Role


class Entry(NamedTuple):
    route: str
    label: Any
    roles: tuple[Role, ...]
    only_after_a_restore: bool = False


MENU = (
    Entry("home", _("Home"), EVERYONE),
    Entry("inspections", _("Inspections"), STAFF),
    Entry("reports", _("Reports"), (*STAFF, Role.MANUFACTURER)),
    Entry("manufacturers", _("Manufacturers"), STAFF),
    Entry("instruments", _("Instruments"), STAFF),
    Entry("standards", _("Standards"), (*STAFF, Role.MANUFACTURER)),
    Entry("overview", _("Statistics"), (*STAFF, Role.MANUFACTURER)),
    Entry("people", _("Administration"), (Role.ADMIN,)),
)
ADMIN_TABS = (
    Entry("people", _("People"), (Role.ADMIN,)),
    Entry("authorisations", _("Authorisations"), (Role.ADMIN,)),
    Entry("station-settings", _("Station"), (Role.ADMIN,)),
    Entry("report-settings", _("Reports and signing"), (Role.ADMIN,)),
    Entry("accreditation", _("Accreditation and certificates"), (Role.ADMIN,)),
    Entry("station-audit", _("Audit trail"), (Role.ADMIN,)),
    Entry("status", _("System status"), (Role.ADMIN, Role.OPERATOR)),
    Entry("restores", _("Restores"), (Role.ADMIN,), only_after_a_restore=True),
    Entry("stations", _("All stations"), (Role.OPERATOR,)),
)
CLIENT_TABS = (
    Entry("home", _("Overview"), (Role.MANUFACTURER,)),
    Entry("portal-inspections", _("Inspections"), (Role.MANUFACTURER,)),
    Entry("manufacturers", _("Manufacturers"), STAFF),
    Entry("machine-models", _("Models"), (*STAFF, Role.MANUFACTURER)),
    Entry("inspection-requests", _("Requests"), (*STAFF, Role.MANUFACTURER)),
    Entry("objections", _("Objections"), (*STAFF, Role.MANUFACTURER)),
)
INSPECTION_TABS = (
    Entry("inspection", _("Summary"), STAFF),
    Entry("inspection-sampling", _("Sampling"), STAFF),
    Entry("entry", _("Readings"), STAFF),
    Entry("inspection-imports", _("Import and export"), STAFF),
    Entry("inspection-result", _("Result"), STAFF),
    Entry("inspection-margins", _("Margins"), STAFF),
    Entry("inspection-documents", _("Documents"), STAFF),
    Entry("inspection-history", _("Audit trail"), STAFF),
)


def links(request: HttpRequest, entries: Iterable[Entry], *arguments: Any) -> list[dict[str, Any]]:
    """The entries that this user may open. The one with the longest address that the path begins with is current."""
    user = getattr(request, "user", None)
    if user is None or not user.is_authenticated:
        return []
    found: list[dict[str, Any]] = [
        {"url": reverse(entry.route, args=arguments), "label": entry.label}
        for entry in entries
        if user.has_role(*entry.roles) and (not entry.only_after_a_restore or user.station.restored_at)
    ]
    here = [
        link
        for link in found
        if request.path == link["url"] or (request.path.startswith(link["url"]) and link["url"] != "/")
    ]
    if here:
        max(here, key=lambda link: len(link["url"]))["current"] = True
    return found


def menu(request: HttpRequest) -> list[dict[str, Any]]:
    found = links(request, MENU)
    if any("current" in link for link in found):
        return found
    # An entry that leads to the first of a row of tabs stands for them all.
    for tabs in (links(request, ADMIN_TABS), links(request, CLIENT_TABS)):
        if any("current" in tab for tab in tabs):
            return [link | {"current": link["url"] == tabs[0]["url"]} for link in found]
    return found


def context(request: HttpRequest) -> dict[str, Any]:
    return {"menu": lambda: menu(request), "admin_tabs": lambda: links(request, ADMIN_TABS)}
