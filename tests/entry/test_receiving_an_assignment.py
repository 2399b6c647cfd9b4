"""A job that a director opened is on the phone unasked, and is set up and worked on with no signal."""

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from tests.assignment.support import day, opened
from tests.entry.driving import depth, go, open_entry, stored, type_readings, wait_until_sent
from tests.entry.test_starting_offline import declare, fill, take_stock
from tests.support import inspections
from tests.support.browser import PHONE
from trials.assignment import teams
from trials.entry import holdings, setup
from trials.models import Inspection

pytestmark = pytest.mark.browser


def test_an_incomplete_job_comes_unasked_and_its_work_outlasts_a_reassignment(field, people, inspection):
    job = opened(people, lead=people.technician.pk, due_on=day(people, 3))
    Inspection.objects.filter(pk=job.pk).update(changed_at=timezone.now() - 2 * holdings.RECENT)
    phone = field.device(inspection, service_workers="allow", viewport=PHONE)
    take_stock(phone, field.address, people.technician)

    phone.context.set_offline(True)
    phone.goto(field.address + "/app/")
    expect(phone.locator("a.choice").first).to_contain_text(f"Assigned to you, due on {job.due_on}")
    expect(phone.get_by_text("Assigned to you")).to_have_count(1)
    open_entry(phone, field.address, job.pk)
    note = phone.get_by_text("Nothing is judged until they are.")
    expect(note).to_be_visible()
    go(phone, "#sample=1&sheet=depth")
    type_readings(phone, depth(1), ["12.2", "12.4"])
    go(phone, "#sheet=@setup")
    fill(phone, {"product.working_width_cm": "200"})
    declare(phone)
    go(phone, "#")
    expect(note).to_have_count(0)

    teams.assign(people.supervisor, job.pk, people.colleague.pk)
    phone.context.set_offline(False)
    wait_until_sent(phone)
    job = inspections.settle(job)
    assert setup.undeclared(job.pack, job.setup["product"]) == []
    assert [stored(job)[depth(point)] for point in (1, 2)] == ["12.2", "12.4"]
