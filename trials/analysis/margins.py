"""How close an inspection was, worked out when somebody asks. Nothing here enters a verdict."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from itertools import product
from typing import Any

from django.core.cache import cache

from standards.engine.calculating import inspection as laid_out
from standards.engine.explaining.intervals import Uncertainty
from standards.engine.explaining.margins import margins
from standards.engine.explaining.outlook import outlook
from standards.engine.pack.schema import Pack
from stations import units
from trials.entry import whole_record
from trials.judging import results
from trials.models import Inspection

KEPT_S = 3600


def of(inspection: Inspection) -> dict[str, Any] | None:
    """None while the result is being computed."""
    key = f"margins:{inspection.pk}:{inspection.revision}"
    found: dict[str, Any] | None = cache.get(key)
    if found is None and (result := results.fresh(inspection)):
        stated = list(_uncertainties(inspection.pack, result))
        found = {
            "revision": inspection.revision,
            **margins(inspection.pack, whole_record.of(inspection), result, stated),
        }
        cache.set(key, found, KEPT_S)
    return found


def run_outlook(inspection: Inspection) -> list[dict[str, Any]]:
    """How many more failures the reliability run can take. Empty unless one has begun and is not finished."""
    run = (results.fresh(inspection) or {}).get("run")
    if not run or run["finished"] or not any(Decimal(machine["value"]) for machine in run["machines"]):
        return []
    return outlook(laid_out.Inspection(inspection.pack, whole_record.of(inspection)))


def _uncertainties(pack: Pack, result: Mapping[str, Any]) -> Iterator[Uncertainty]:
    """What the certificates in force on the days of use state, for each column that their instrument can measure."""
    for instrument in result.get("instruments", ()):
        stated = [certificate for certificate in instrument["certificates"] if certificate["uncertainty"]]
        for use, certificate in product(instrument["uses"], stated):
            if use["sheet"] not in pack.sheets or certificate["number"] not in use["certificates"]:
                continue
            samples = [use["sample"]] if use["sample"] else range(1, result["sample_count"] + 1)
            for column, field in pack.sheets[use["sheet"]].columns.items():
                measured = any(units.comparable(scale["unit"], field.unit) for scale in instrument["scales"])
                if field.numeric and measured and (amount := _expanded(certificate, field.unit)):
                    relative = certificate["uncertainty_unit"] == units.PERCENT != field.unit
                    for sample in samples:
                        yield Uncertainty(sample, use["condition"], use["sheet"], column, amount, relative)


def _expanded(certificate: Mapping[str, str], unit: str) -> Decimal | None:
    """At k = 2, and in `unit` unless it is a percentage."""
    amount = 2 * Decimal(certificate["uncertainty"]) / Decimal(certificate["coverage_factor"] or 2)
    stated_in = certificate["uncertainty_unit"]
    if stated_in == units.PERCENT:
        return amount
    return units.in_base(amount, stated_in) / units.in_base("1", unit) if units.comparable(stated_in, unit) else None
