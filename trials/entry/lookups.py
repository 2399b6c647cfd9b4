"""What every save reads, in SQL. Having Django compose these two queries would be a sixth of its time."""

import math
from collections.abc import Collection
from typing import Any
from uuid import UUID

from django.db import connection

from trials.entry.acts import log
from trials.entry.cells import Cell
from trials.models import Inspection

_MACHINES = """
    SELECT position, swapped_revision, EXISTS (SELECT 1 FROM stations_auditentry WHERE chain_id = %s AND action = %s)
    FROM trials_samplemachine WHERE inspection_id = %s
"""
_READINGS = 'SELECT write_id, value, revision, author_id, sample, sheet, "row", "column", id FROM trials_reading WHERE '
# The database looks up every combination of a sheet, a machine and a row. Past this many, whole sheets are quicker.
_MOST_PLACES = 20_000


def machines(inspection: Inspection) -> list[tuple[Any, ...]]:
    """Each one's position, when a spare took it, and whether the inspection has any act."""
    return _rows(_MACHINES, [inspection.chain_key, log.ACTION, inspection.pk.hex])


def readings(inspection: Inspection, cells: Collection[Cell], write_ids: Collection[UUID]) -> list[tuple[Any, ...]]:
    """Those of these cells, with some beside them, and those of these writes. Oldest first."""
    values: list[Any] = []

    def among(**columns: Collection[Any]) -> str:
        terms = ["inspection_id = %s"]
        values.append(inspection.pk.hex)
        for column, wanted in columns.items():
            # Its driver would take a millisecond to read hundreds of placeholders.
            if connection.vendor == "postgresql":
                terms.append(f'"{column}" = ANY(%s)')
                values.append(list(wanted))
            else:
                terms.append(f'"{column}" IN ({", ".join(["%s"] * len(wanted))})')
                values.extend(wanted)
        return " AND ".join(terms)

    places = {name: {getattr(cell, name) for cell in cells} for name in ("sheet", "sample", "row")}
    placed = among(**places) if math.prod(map(len, places.values())) <= _MOST_PLACES else among(sheet=places["sheet"])
    written = among(write_id=[one.hex for one in write_ids])
    # Each half has an index of its own, so a long log beside the cells costs nothing.
    found = _rows(f"{_READINGS}{placed} UNION {_READINGS}{written} ORDER BY id", values)
    if connection.features.has_native_uuid_field:
        return [row[:-1] for row in found]
    return [(UUID(row[0]), *row[1:-1]) for row in found]


def _rows(query: str, values: list[Any]) -> list[tuple[Any, ...]]:
    with connection.cursor() as cursor:
        cursor.execute(query, values)
        return list(cursor.fetchall())
