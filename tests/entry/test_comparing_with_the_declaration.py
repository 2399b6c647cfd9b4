"""A technician with no signal is told of a difference from what was declared, and of what a limit still needs."""

import pytest
from playwright.sync_api import expect

from standards import publishing
from tests.engine.comparing_machines import record_of, source_with
from tests.entry.driving import cell, leaving, note
from tests.entry.test_showing_outcomes import retype
from tests.support import inspections
from tests.support.people import COMPANY

pytestmark = pytest.mark.browser

CRITERIA = """{value: width_cm, equals: working_width_cm, tolerance: 5%}, {value: found_drive, equals: drive},
    {value: found_steel, equals: steel}, {value: weighed_kg, above: air_c * 30, when: air_c > 5}"""


def test_a_difference_is_told_beside_its_field(field, people):
    publishing.publish(people.supervisor, publishing.upload(people.admin, source_with(CRITERIA)).pk, "虚构的示例")
    page = field.device(
        inspections.draft(people, record_of({"weighed_kg": 1}, steel="65Mn") | {"manufacturer": COMPANY})
    )
    page.context.set_offline(True)
    width, steel, drive = ((1, "@measures", "", name) for name in ("width_cm", "found_steel", "found_drive"))
    retype(page, width, "210.1")
    expect(note(page, width)).to_contain_text("declared 200 (±5%) cm")
    retype(page, steel, "65 mn")
    expect(note(page, steel)).to_contain_text("Taken as the same")
    cell(page, drive).get_by_text("Chain").click()
    expect(note(page, drive)).to_contain_text("declared Gear")
    lists = leaving(page)
    expect(lists.locator("[data-section=failing]")).to_contain_text("Drive found Chain (declared Gear)")
    expect(lists.locator("[data-section=site]")).to_contain_text("Air")
