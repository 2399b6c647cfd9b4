"""The list of inspections that are held back from their manufacturers."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import django_filters
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from frontend.filters.base import Searchable, choice_filter
from reports import holding
from reports.models import Report
from stations.models import AuditEntry
from trials import holds
from trials.models import Inspection, State


class Held(NamedTuple):
    inspection: Inspection
    client: str
    held_by: str
    reason: str
    report: Report | None


class HeldFilter(Searchable):
    searched = ("model", "serials", "manufacturer__name")

    q = django_filters.CharFilter(method="search", label=_("Model or manufacturer"))
    state = choice_filter(_("State"), State.choices)

    def rows(self) -> QuerySet[Any]:
        return holding.held(self.user).select_related("manufacturer")


def described(inspections: Iterable[Inspection]) -> list[Held]:
    by_chain = {inspection.chain_key: inspection for inspection in inspections}
    entries = AuditEntry.objects.filter(chain__in=by_chain, action=holds.HELD).order_by("position")
    newest = {entry.chain_id: entry for entry in entries}
    issued = Report.objects.filter(inspection__in=by_chain.values()).order_by("issued_at", "serial")
    reports = {report.inspection_id: report for report in issued}
    found = []
    for key, inspection in by_chain.items():
        entry = newest.get(key) or AuditEntry(payload="{}")
        client = inspection.setup.get("details", {}).get("client", "")
        found.append(Held(inspection, client, entry.actor_name, _reason(entry), reports.get(inspection.pk)))
    return found


def _reason(entry: AuditEntry) -> str:
    if number := entry.data.get("follows"):
        return _("It would show that %(number)s failed.") % {"number": number}
    return entry.reason
