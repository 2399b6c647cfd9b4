"""What a device needs in order to tell which facts of the report are lacking."""

from typing import Any

from standards.engine.judging.doubts import EARLIEST_DAY
from standards.refusals import local
from trials.entry import setup
from trials.judging import particulars
from trials.models import Inspection


def asked() -> dict[str, Any]:
    return {
        "lacking": {subject: local(text) for subject, text in particulars.LACKING.items()},
        "order": {
            name: {"after": after, "before": before, "text": local(particulars.OUT_OF_ORDER[name])}
            for name, (after, before) in particulars.ORDER.items()
        },
        "earliestDay": EARLIEST_DAY,
        "orderedByOthers": particulars.ORDERED_BY_OTHERS,
        "subcontracting": particulars.SUBCONTRACTING,
    }


def undeclared(inspection: Inspection) -> dict[str, Any]:
    """Nothing for a blank layout, since a device starts no inspection without them."""
    lacking = [f"product.{name}" for name in setup.undeclared(inspection.pack, inspection.setup["product"])]
    if not (lacking and inspection.sequence):
        return {}
    return {"undeclared": {"facts": lacking, "text": local(particulars.UNDECLARED)}}


def maker_without_address(inspection: Inspection) -> str | None:
    maker = inspection.manufacturer
    return maker.name if maker and not maker.address else None
