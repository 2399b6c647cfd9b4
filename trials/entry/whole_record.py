"""The engine's record of an inspection, for the several parts of a page that need it."""

from standards.engine.calculating.record import Record
from trials.entry import records
from trials.models import Inspection


def of(inspection: Inspection) -> Record:
    """Kept on this very object, and so for one request. Whatever changes the record raises the revision."""
    revision, record = vars(inspection).get("_whole_record", (None, None))
    if record is None or revision != inspection.revision:
        record = records.parsed(inspection.pack, records.assemble(inspection).record)
        vars(inspection)["_whole_record"] = inspection.revision, record
    return record
