"""The audit trail, for people to read."""

from typing import Any
from uuid import UUID

from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from frontend.access import UserRequest, allow
from frontend.audit_labels import ACTIONS, described, headed
from frontend.views.common import page_of, visible_inspection
from standards.editions import known_editions
from standards.engine.pack.schema import Pack
from standards.refusals import local
from stations import audit, searching, spelling
from stations.access import STAFF, Role
from stations.models import AuditChain, AuditEntry, Manufacturer
from trials.entry import places
from trials.entry.acts import log
from trials.entry.cells import Cell
from trials.models import Inspection

LINES_IN_LIST = 5
LINES_IN_ENTRY = 200


@allow(*STAFF)
def inspection_trail(request: UserRequest, pk: UUID) -> HttpResponse:
    inspection = visible_inspection(request, pk)
    chain = AuditChain.objects.get_for(request.user, key=inspection.chain_key)
    entries = chain.entries.order_by("-position")
    if steps_only := "steps" in request.GET:
        entries = entries.exclude(action="readings")
    page = page_of(request, entries, 30)
    listed = []
    for entry in page:
        changes = _changes(inspection.pack, entry)
        # An act's sentence says what moved.
        unmoved = [change for change in changes if entry.action != log.ACTION or not change[3]][:LINES_IN_LIST]
        listed.append(
            {
                **_headed(inspection.pack, entry),
                "lines": _lines(inspection, unmoved),
                "more": len(changes) > len(unmoved) and len(changes),
            }
        )
    context = {"inspection": inspection, "chain": chain, "page": page, "entries": listed, "steps_only": steps_only}
    return render(request, "audit/inspection.html", context)


@allow(*STAFF)
def inspection_entry(request: UserRequest, pk: UUID, position: int) -> HttpResponse:
    inspection = visible_inspection(request, pk)
    entry = AuditEntry.objects.get_for(request.user, chain=inspection.chain_key, position=position)
    page = page_of(request, _changes(inspection.pack, entry), LINES_IN_ENTRY)
    shown = {**_headed(inspection.pack, entry), "lines": _lines(inspection, page)}
    return render(
        request, "audit/entry.html", {"inspection": inspection, "page": page, "entries": [shown], "entry": entry}
    )


@allow(Role.ADMIN)
def station_trail(request: UserRequest) -> HttpResponse:
    entries = AuditEntry.objects.visible_to(request.user).filter(chain=audit.station_key(request.user.station_id))
    if words := request.GET.get("q", "").strip():
        phrase = spelling.searchable(words)
        actions = [action for action, label in ACTIONS.items() if phrase in spelling.searchable(str(label))]
        found = searching.matching_ids(entries.order_by("-position"), ("payload", "actor_name"), words)
        entries = entries.filter(Q(pk__in=found) | Q(action__in=actions))
    page = page_of(request, entries.order_by("-position"))
    machines = {key: local(edition.pack.machine) for key, edition in known_editions(request.user.station_id).items()}
    listed = [described(entry, machines) for entry in page]
    return render(request, "audit/station.html", {"page": page, "entries": listed, "words": words})


def _headed(pack: Pack, entry: AuditEntry) -> dict[str, Any]:
    return headed(entry) | ({"subject": log.Logged(entry).sentence(pack)} if entry.action == log.ACTION else {})


def _changes_by(pack: Pack, act: log.Logged) -> list[tuple[Cell | str, str, str, str]]:
    """What it deleted or brought, and then each value that it moved, with where from."""
    return [
        *((cell, old, new, "") for cell, old, new in act.unmoved()),
        *(
            (cell, "", act.changes[cell][1], _("from %(place)s") % {"place": places.cell_label(pack, origin)})
            for cell, origin in act.origins.items()
        ),
    ]


def _changes(pack: Pack, entry: AuditEntry) -> list[tuple[Cell | str, str, str, str]]:
    """Each is a cell or the name of a fact, its old and new value, and a reason. Corrected cells come first."""
    if entry.action == log.ACTION:
        return _changes_by(pack, log.Logged(entry))
    facts = [
        (name, old or "", new or "", "")
        for name, (old, new) in entry.data.get("changes", {}).items()
        if places.fact_label(pack, name)
    ]
    readings = [(Cell(*row[1:5]), *row[5:]) for row in entry.data.get("readings", ())]
    corrected = {cell for cell, old, *_rest in readings if old}
    return [*facts, *sorted(readings, key=lambda change: change[0] not in corrected)]


def _lines(inspection: Inspection, changes: Any) -> list[dict[str, str]]:
    pack, lines = inspection.pack, []
    for at, old, new, reason in changes:
        if isinstance(at, Cell):
            label, shown = places.cell_label(pack, at), [places.cell_value_label(pack, at, text) for text in (old, new)]
        elif at == "manufacturer":
            makers = Manufacturer.with_merged.filter(station=inspection.station_id)
            label, shown = places.fact_label(pack, at), [pk and str(makers.filter(pk=pk).first()) for pk in (old, new)]
        else:
            label, shown = places.fact_label(pack, at), [places.fact_value(pack, at, text) for text in (old, new)]
        lines.append({"label": label, "old": shown[0], "new": shown[1], "reason": reason})
    return lines
