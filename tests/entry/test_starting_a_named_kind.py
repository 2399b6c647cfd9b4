"""With no signal, a technician starts an inspection of a kind that the station's pack names."""

import pytest
from playwright.sync_api import expect

from standards import publishing
from tests.entry.driving import wait_until_open, wait_until_sent
from tests.entry.test_starting_offline import fill, take_stock
from tests.support.browser import PHONE
from tests.support.kinds import SIEVE
from trials.models import Inspection

pytestmark = pytest.mark.browser


def test_it_is_offered_started_and_sent_as_that_kind(field, people, inspection):
    publishing.publish(people.supervisor, publishing.upload(people.admin, SIEVE).pk, "虚构的示例")
    page = field.device(inspection, service_workers="allow", viewport=PHONE)
    take_stock(page, field.address, people.technician)
    page.context.set_offline(True)
    page.goto(f"{field.address}/inspections/new/")
    page.get_by_role("link", name="专项鉴定").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("手摇筛 · 专项鉴定")
    expect(page.locator('[name="lot.size"]')).to_have_count(0)
    fill(page, {"product.model": "SYNTHETIC-1"})
    page.get_by_role("button", name="Start the inspection").click()
    wait_until_open(page)
    page.context.set_offline(False)
    wait_until_sent(page)
    assert Inspection.objects.get(model="SYNTHETIC-1").get_kind_display() == "专项鉴定"
