from decimal import Decimal

import pytest
from playwright.sync_api import expect

from tests.entry.driving import cell, focus, go, hash_of, note, type_readings, wait_until_sent
from trials.entry import records
from trials.entry.cells import Cell

pytestmark = pytest.mark.browser


def tin(point, column):
    return Cell(0, "soil_moisture", f"1/0-5/{point}", column)


def test_a_tin_and_its_gross_weighings_are_typed_offline_and_the_record_is_net(field, blank):
    inspection = blank()
    page = field.device(inspection)
    page.context.set_offline(True)
    go(page, hash_of(tin(1, "wet_g")))
    expect(cell(page, tin(1, "tare_g"))).to_have_count(0)
    page.get_by_role("button", name="Tin and wet soil").click()
    expect(cell(page, tin(1, "wet_g"))).to_have_count(0)
    type_readings(page, tin(1, "tare_g"), ["18.50", "78.50", "68.50", "70", "78", "68"])
    focus(page, tin(3, "tare_g"))
    expect(page.locator("tbody td.figure").first).to_have_text("20.00")
    expect(note(page, tin(2, "dry_gross_g"))).to_contain_text("must exceed “Tin”")
    page.context.set_offline(False)
    wait_until_sent(page)
    inspection.refresh_from_db()
    assembled = records.assemble(inspection)
    (row,) = assembled.record["sheets"]["soil_moisture"]
    assert (row["wet_g"], row["dry_g"], row["tare_g"]) == (60, 50, Decimal("18.5"))
    assert [row["row"] for row in assembled.unfinished] == ["1/0-5/2"]
