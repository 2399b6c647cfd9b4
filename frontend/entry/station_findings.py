"""What the station adds to the engine's result, sent ahead so that a device can tell it with no signal."""

import hashlib
from typing import Any

from django.db.models import Max

from standards.engine.calculating.designation import product_warnings
from standards.engine.pack.schema import Pack
from standards.engine.text import Text
from standards.refusals import local
from stations import units
from stations.models import AuditEntry, Instrument
from trials.entry import records
from trials.equipment.instrument_fitness import asked_accuracy
from trials.judging import past_failures, scrutiny
from trials.models import Inspection
from trials.samples import draw_history

Json = dict[str, Any]


def stamp(inspection: Inspection) -> str:
    """Changes when `register` or `known` would, other than with the inspection's own setup."""
    listed = Instrument.objects.filter(station=inspection.station_id).order_by("code", "calibrations")
    instruments = listed.values_list("code", "name", "ranges", "retired_on", "calibrations__cancelled_reason")
    actions = (past_failures.HISTORY_CHANGED, draw_history.DRAWN, draw_history.SWAPPED)
    events = AuditEntry.objects.filter(chain=inspection.chain_key, action__in=actions).count()
    return hashlib.sha256(repr((list(instruments), events)).encode()).hexdigest()


def register(pack: Pack, station_id: int) -> Json:
    """All that trials.equipment.instrument_fitness looks up. A retired instrument may still be named."""
    instruments = Instrument.objects.filter(station=station_id).prefetch_related("calibrations")
    return {
        "units": {name: [unit.base, str(unit.factor)] for name, unit in units.UNITS.items()},
        "accuracies": {
            quantity: {
                "tolerance": f"{accuracy.tolerance:f}",
                "unit": accuracy.unit,
                "of": accuracy.of,
                "text": local(asked_accuracy(accuracy)),
            }
            for quantity, accuracy in pack.accuracies.items()
        },
        "instruments": [
            {
                "code": instrument.code,
                "retiredOn": instrument.retired_on and instrument.retired_on.isoformat(),
                "certificates": [[str(c.calibrated_on), str(c.valid_until)] for c in instrument.certificates],
                "scales": [_scale(scale) for scale in instrument.scales],
            }
            for instrument in instruments
        ],
    }


def known(inspection: Inspection) -> Json:
    """The deviations and warnings that no reading can change, and the day of the newest reading."""
    record = records.assemble(inspection, {}).record
    past = past_failures.of(inspection, [sample.get("serial", "") for sample in record["samples"]])
    of_product = [
        {"code": "product", "subject": problem.place, "message": problem.message.as_dict()}
        for problem in product_warnings(inspection.pack, record["product"])
    ]
    # Asked for the last by id, PostgreSQL walks back through every inspection's readings.
    written_at = inspection.readings.aggregate(newest=Max("at"))["newest"]
    return {
        "deviations": _told([*past.deviations, *scrutiny.late_changes(inspection)]),
        "warnings": _told([*of_product, *past.warnings, *draw_history.warnings(inspection, record)]),
        "revision": inspection.revision,
        "writtenOn": written_at and inspection.station.date_of(written_at).isoformat(),
    }


def _scale(scale: units.Scale) -> Json:
    return {
        **{name: getattr(scale, name) for name in ("unit", "low", "high", "accuracy", "quantity")},
        "of": scale.accuracy_of,
        "rangeText": scale.range_text,
        "accuracyText": scale.accuracy_text,
    }


def _told(entries: list[Json]) -> list[Json]:
    return [{"code": one["code"], "subject": one["subject"], "text": local(Text(**one["message"]))} for one in entries]
