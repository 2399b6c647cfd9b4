import pytest

from benchmarks import taps
from config.demo.equipment import add_instruments
from tests.support import inspections
from tests.support.browser import PHONE
from trials.entry import records

pytestmark = pytest.mark.browser


def test_a_short_inspection_is_entered_by_touch_alone_with_a_few_taps_for_each_sheet(field, people):
    add_instruments({"admin": people.admin})
    record = inspections.record_of()
    whole, record = record["samples"][0], taps.blank(record)
    sheets = {name: whole["sheets"][name] for name in ("oil_temperature", "adhesion")}
    record["samples"][0] |= {"sheets": sheets, "checks": whole["checks"]}
    inspection = inspections.draft(people, taps.blank(record))
    page = field.device(inspection, viewport=PHONE, has_touch=True)
    thumb, values = taps.enter(page, record, lambda: records.assemble(inspections.settle(inspection)).record)
    assert thumb.taps["confirming a head and going on"] == 3
    assert thumb.beyond(values) <= 16, thumb.tally()
