"""Whether the server still has what a device saw of an inspection, and what the device needs to find the difference.

A database that goes back uses its revisions again, so they prove nothing. A *mark* does: it is the database's identity
and the microsecond of the inspection's last change, at which the audit chain has an entry. The second part also
shows a database that went back with its identity, as a copied folder or a virtual machine's snapshot does.
"""

import datetime as dt
import re
from collections.abc import Collection, Mapping
from typing import Any
from uuid import UUID

from django.db.models import QuerySet

from stations.models import AuditEntry, Station, User
from trials.entry.cells import Cell
from trials.models import Inspection

# What a device says in place of a mark: it saw nothing; its data is older than marks; the inspection was lost.
NEW, UNMARKED, GONE = "new", "unmarked", "gone"
MAX_MARKS = 200

_MARK = re.compile(r"[0-9a-f]{8}\.(\d{1,17})", re.ASCII)
_EPOCH, _MICROSECOND = dt.datetime(1970, 1, 1, tzinfo=dt.UTC), dt.timedelta(microseconds=1)


def mark(station: Station, changed_at: dt.datetime) -> str:
    return f"{_identity(station)}.{_moment(changed_at)}"


def restored_moment(station: Station) -> int:
    return _moment(station.restored_at) if station.restored_at else 0


def present_mark(user: User, inspection_id: UUID) -> str:
    return mark(user.station, _changes(user, [inspection_id])[inspection_id])


def gone_back(user: User, seen: Mapping[UUID, Collection[str]]) -> list[UUID]:
    """Of the inspections that a device saw at these marks, those that it must compare before it sends or fetches."""
    station, changes = user.station, _changes(user, seen)

    def stands(pk: UUID, marks: set[str]) -> bool:
        if pk not in changes:
            return marks <= {GONE}
        marks -= {mark(station, changes[pk]), *(() if station.restored_at else (UNMARKED,))}
        return all(one.startswith(_identity(station)) for one in marks) and len(_passed(pk, marks)) == len(marks)

    return [pk for pk, marks in seen.items() if not stands(pk, set(marks) - {NEW})]


def doubt_bases(user: User, inspection_id: UUID, items: list[dict[str, Any]]) -> None:
    """For sealed items, which no device can correct: one whose base the server has lost has seen nothing."""
    sound = {NEW, *_passed(inspection_id, {str(item.get("mark")) for item in items})}
    for item in items:
        if str(item.get("mark")) not in sound and ("mark" in item or user.station.restored_at):
            item["base"] = 0


def restored_revision(station: Station, inspection_id: UUID) -> int:
    """The last that came from the backup."""
    entry = _entries(inspection_id).filter(at__lte=station.restored_at).order_by("position").last()
    return entry.data["revision"] if entry else 0


def account(inspection: Inspection, series: list[dict[str, Any]]) -> dict[str, Any]:
    """All that has happened to the inspection, apart from the readings of `series`, which no device holds."""
    moments, changes = {}, []
    ids = [str(one) for one in inspection.attachments.values_list("upload_id", flat=True)]
    for entry in _entries(inspection.pk).order_by("position").iterator(50):
        data = entry.data
        if data["revision"] > inspection.revision:
            break
        moments[_moment(entry.at)] = data["revision"]
        ids += filter(None, (*data.get("edits", ()), data.get("id"), data.get("act", {}).get("id")))
        changes += [[data["revision"], name, old or ""] for name, (old, _new) in data.get("changes", {}).items()]
    readings = inspection.readings.filter(revision__lte=inspection.revision).order_by("pk")
    for sample, sheet, condition in {(part["sample"], part["sheet"], part["condition"]) for part in series}:
        rows = "" if inspection.pack.sheets[sheet].log else f"{condition}/"
        readings = readings.exclude(sample=sample, sheet=sheet, row__startswith=rows)
    columns = (*Cell._fields, "value", "revision", "write_id", "at")
    return {
        "moments": moments,
        "ids": ids,
        "changes": changes,
        "readings": [[*row[:-1], _moment(row[-1])] for row in readings.values_list(*columns)],
    }


def _identity(station: Station) -> str:
    return station.database_id.hex[:8]


def _moment(at: dt.datetime) -> int:
    return (at - _EPOCH) // _MICROSECOND


def _changes(user: User, inspection_ids: Collection[UUID]) -> dict[UUID, dt.datetime]:
    return dict(Inspection.objects.visible_to(user).filter(pk__in=list(inspection_ids)).values_list("pk", "changed_at"))


def _entries(inspection_id: UUID) -> QuerySet[AuditEntry]:
    return AuditEntry.objects.filter(chain=Inspection(pk=inspection_id).chain_key)


def _passed(inspection_id: UUID, marks: Collection[str]) -> set[str]:
    """Those whose moment is in the inspection's history."""
    times = {one: _EPOCH + int(found[1]) * _MICROSECOND for one in marks if (found := _MARK.fullmatch(one))}
    logged = set(_entries(inspection_id).filter(at__in=times.values()).values_list("at", flat=True))
    return {one for one, at in times.items() if at in logged}
