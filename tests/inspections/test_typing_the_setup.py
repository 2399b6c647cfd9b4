import pytest
from playwright.sync_api import expect

from tests.entry.driving import PATIENCE_MS
from tests.support import inspections as make
from tests.support.browser import sign_in
from tests.support.people import COMPANY
from trials.models import Inspection

pytestmark = pytest.mark.browser
expect.set_options(timeout=PATIENCE_MS)
NEW = "/inspections/new/?standard=rotary-tiller&kind=type"


@pytest.fixture
def page(browser, live_server, people):
    context, errors = browser.new_context(locale="en-GB", base_url=live_server.url, service_workers="block"), []
    context.on("weberror", lambda error: errors.append(error.error.stack))
    page = context.new_page()
    sign_in(page, live_server.url, "technician")
    yield page
    context.close()
    assert errors == []


def field(page, name):
    return page.locator(f'[name="{name}"]')


def beside(page, name):
    return expect(page.locator(f'.field:has([name="{name}"]) [role=status]'))


def test_what_cannot_be_true_is_told_beside_the_field_and_does_not_stop_the_form(page, people):
    failed = make.submitted(people, make.failing_record(kind="factory"))
    page.goto(NEW)
    field(page, "manufacturer").fill(COMPANY)
    for name in ("model", "working_width_cm", "rated_power_kw", "design_depth_cm"):
        field(page, f"product.{name}").fill(str(failed.setup["product"][name]))
    field(page, "product.field").select_option("dry")
    field(page, "samples[0].serial").fill(failed.serials)
    beside(page, "samples[0].serial").to_contain_text(failed.number)
    expect(page.get_by_role("link", name=failed.number)).to_have_attribute("href", f"/inspections/{failed.pk}/")
    field(page, "samples[1].serial").fill("<b>1")
    field(page, "samples[0].serial").fill("<B>1")
    beside(page, "samples[0].serial").to_contain_text("same serial number (<b>1)")
    page.get_by_text("Details for the report").click()
    field(page, "details.started_on").fill("2962-05-18")
    beside(page, "details.started_on").to_contain_text("after today's date")
    field(page, "details.sampled_on").fill("2025-05-19")
    field(page, "details.started_on").fill("2025-05-18")
    beside(page, "details.started_on").to_contain_text("The date of sampling (2025-05-19) is after")
    field(page, "details.sampled_on").fill("2025-05-18")
    beside(page, "details.started_on").to_be_empty()
    page.get_by_role("button", name="Create the inspection").click()
    page.wait_for_url(lambda url: "/new/" not in url)
    assert make.settle(Inspection.objects.first()).serials == "<B>1 <b>1"
    # The summary reloads itself once the result is there.
    page.locator("#doubts").get_by_role("link", name="Machine 2 · Serial number").click()
    expect(field(page, "samples[1].serial")).to_be_focused()
    beside(page, "samples[1].serial").to_contain_text("same serial number")


def test_a_directly_coupled_designation_suggests_no_drive_shaft_until_a_person_chooses(page):
    page.goto(f"{NEW}&product.model=1GKNZ-200")
    shaft = field(page, "product.drive_shaft")
    expect(shaft).to_have_value("false")
    field(page, "product.model").fill("1GKN-200")
    expect(shaft).to_have_value("true")
    shaft.select_option("true")
    field(page, "product.model").fill("1GKNZ-200")
    expect(page.locator("#designation")).to_contain_text("Has a drive shaft: the designation says “no”")
    expect(shaft).to_have_value("true")
