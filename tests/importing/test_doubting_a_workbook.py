import io

import pytest
from openpyxl import load_workbook
from openpyxl.comments import Comment
from openpyxl.styles import Font

from tests.importing.files import saved
from tests.importing.test_workbook import opened, under
from tests.support.inspections import draft, record_of
from trials.importing.spreadsheets.choices import Choices
from trials.importing.spreadsheets.findings import Findings
from trials.importing.spreadsheets.opening import open_file
from trials.importing.spreadsheets.workbook_reader import Workbook

pytestmark = pytest.mark.any_database

# The kind of doubt, how it is made at a reading, and whether leaving it out costs readings.
MARKS = [
    ("struck", lambda cell: setattr(cell, "font", Font(strike=True)), True),
    ("masked", lambda cell: setattr(cell, "number_format", ";;;"), True),
    ("comment", lambda cell: setattr(cell, "comment", Comment("作废", "王")), True),
    ("uncalculated", lambda cell: setattr(cell, "value", "=1+1"), True),
    ("hidden", lambda cell: setattr(cell.parent.row_dimensions[cell.row], "hidden", True), True),
    ("hidden", lambda cell: setattr(cell.parent.column_dimensions[cell.column_letter], "hidden", True), True),
    ("hidden", lambda cell: setattr(cell.parent, "sheet_state", "hidden"), True),
    ("column", lambda cell: cell.parent.cell(cell.row, 9, 12.5), False),
    ("worksheet", lambda cell: cell.parent.parent.create_sheet("More").append([12.5]), False),
]


def test_each_mark_stops_the_import_until_it_is_answered(people):
    inspection = draft(people, record_of("paddy-harrow"))

    def read(grids, change):
        findings = Findings()
        contents = Workbook(grids).read(inspection.pack, Choices().changed(change), findings)
        return findings, len(contents.sheets.get((1, "depth"), ()))

    book = opened(inspection)
    for name in set(book.sheetnames) - {"Inspection", "Working depth"}:
        del book[name]
    content = saved(book)
    findings, every_row = read(open_file(content), {})
    assert findings.problems == []
    for kind, mark, costs_readings in MARKS:
        book = load_workbook(io.BytesIO(content))
        mark(under(book["Working depth"], "Depth (cm)", 2))
        grids = open_file(saved(book))
        findings, _rows = read(grids, {})
        assert ([doubt.kind for doubt in findings.doubts], findings.problem_count) == ([kind], 1)
        for label, change in findings.doubts[0].answers:
            settled, rows = read(grids, change)
            assert (settled.problems, rows < every_row) == ([], costs_readings and label.en == "Leave it out"), kind
