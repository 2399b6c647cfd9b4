"""Giving an inspection's data back."""

from standards.engine.calculating.record import sample_count
from standards.engine.pack.schema import Pack
from trials.entry import inspections, records
from trials.importing.spreadsheets.workbook_layout import REVISION, SOURCE
from trials.importing.spreadsheets.workbook_writer import write_workbook
from trials.models import Inspection


def workbook(inspection: Inspection, *, blank: bool) -> bytes:
    """A blank one has the inspection's particulars, and no readings."""
    values = {} if blank else records.current_cells(inspection)
    source = {} if blank else {SOURCE: inspection.pk, REVISION: inspection.revision}
    return write_workbook(inspection.pack, inspections.outline(inspection), values, source)


def template(pack: Pack, kind: str) -> bytes:
    """The workbook of an inspection that does not exist yet."""
    return write_workbook(pack, {"kind": kind, "samples": [{}] * sample_count(pack, kind)}, {}, {})
