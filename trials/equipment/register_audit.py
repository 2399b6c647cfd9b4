"""Compares instruments and their certificates with what the station's audit chain last said of them."""

import json
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from typing import Any

from django.db import transaction

from stations import audit, files
from stations.models import AuditChain, AuditEntry, Calibration, Instrument, Station

Row = Instrument | Calibration


def logged(row: Row) -> dict[str, Any]:
    """What an audit entry must hold of a row that it changed."""
    return {"row": row.pk, "facts": _facts(row)}


def findings() -> Iterator[str]:
    """Each that was changed, added or removed behind the application's back."""
    for station_id in Station.objects.values_list("pk", flat=True):
        with transaction.atomic():
            # Held so that a row and its entry are seen together or not at all.
            list(AuditChain.objects.select_for_update().filter(key=audit.station_key(station_id)))
            entries = AuditEntry.objects.filter(chain=audit.station_key(station_id)).order_by("position")
            instruments = Instrument.objects.filter(station=station_id).in_bulk()
            certificates = Calibration.objects.filter(instrument__station=station_id).in_bulk()
            found = [
                *_faults("instrument", instruments, entries.filter(action__startswith="instrument ")),
                *_faults("calibration certificate", certificates, entries.filter(action__startswith="calibration ")),
            ]
        yield from found
        for certificate in certificates.values():
            if certificate.file_digest and not files.is_intact(certificate.file_digest):
                yield f"calibration certificate {certificate}: its file was changed or removed"


def _facts(row: Row) -> dict[str, str]:
    facts = {field.name: field.value_to_string(row) for field in row._meta.concrete_fields}
    # PostgreSQL keeps a JSON object's keys in an order of its own.
    return facts | ({"ranges": json.dumps(row.ranges, sort_keys=True)} if isinstance(row, Instrument) else {})


def _faults(what: str, stored: Mapping[int, Row], entries: Iterable[AuditEntry]) -> Iterator[str]:
    last: dict[int, dict[str, str]] = {}
    for entry in entries:
        # An entry that cannot be read has broken its chain, and is reported for that.
        with suppress(LookupError, TypeError, ValueError):
            last[int(entry.data["row"])] = dict(entry.data["facts"])
    for pk, facts in last.items():
        if pk not in stored:
            yield f"{what} {facts.get('number') or facts.get('code')}: it was removed"
    for pk, row in stored.items():
        if pk not in last:
            yield f"{what} {row}: it was added"
            continue
        for name, (old, new) in audit.differences(last[pk], _facts(row)).items():
            yield f"{what} {row}: {name} was changed from {old!r} to {new!r}"
