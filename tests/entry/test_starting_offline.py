"""Work that begins with no signal: inspections nobody opened, new ones, and edits of their facts."""

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from standards.editions import current_edition
from standards.models import Edition
from stations.models import AuditEntry, Manufacturer
from tests.entry.driving import (
    cell,
    count_kept,
    depth,
    focus,
    go,
    leaving,
    lose_signal,
    open_entry,
    reload,
    stored,
    type_readings,
    wait_until_open,
    wait_until_sent,
)
from tests.entry.samples import photo
from tests.support import inspections
from tests.support.browser import PHONE
from tests.support.people import COMPANY
from tests.support.services import wait_for
from trials.entry import attachments, device_setup, facts
from trials.entry import inspections as services
from trials.models import Inspection
from trials.samples import drawing
from trials.signing import workflow

pytestmark = pytest.mark.browser
SERIAL = "samples.1.serial"


def fact(page, name):
    return page.locator(f'[name="{name}"]')


def note(page, name):
    return page.locator(f'[id="fact-{name}-note"]')


def fill(page, values):
    for name, text in values.items():
        fact(page, name).fill(text)
        fact(page, name).blur()


def take_stock(page, address, user):
    """Visit the home page, and wait until the device has heard what has changed."""
    state = f"JSON.parse(localStorage.getItem('tilth.{user.key.hex}.stock'))?.at"
    before = page.evaluate(state)
    page.goto(address)
    wait_for(lambda: page.evaluate(state) not in (before, 0), "the stock")


@pytest.fixture
def phone(field, people, inspection):
    """It has seen one inspection and the home page."""
    page = field.device(inspection, service_workers="allow", viewport=PHONE)
    take_stock(page, field.address, people.technician)
    return page


def declare(page):
    fill(page, {"product.rated_power_kw": "51.5", "product.design_depth_cm": "14"})
    fact(page, "product.field").select_option("dry")
    fact(page, "product.drive").select_option("side")


def start_offline(page, address, values):
    page.context.set_offline(True)
    page.goto(f"{address}/inspections/new/?standard=rotary-tiller&kind=type")
    fill(page, {"manufacturer": COMPANY, "product.model": "1GKN-200", **values})
    declare(page)
    page.get_by_role("button", name="Start the inspection").click()
    wait_until_open(page)


def started(inspection):
    return Inspection.objects.exclude(pk=inspection.pk).get()


def test_open_inspections_come_unasked_stay_fresh_and_go_when_finished(field, people, inspection, phone):
    unopened, finished = inspections.draft(people), inspections.draft(people)
    take_stock(phone, field.address, people.technician)
    assert count_kept(phone, "held") == 3

    inspections.write(people.colleague, unopened, depth(1), "19.9")
    workflow.void(people.supervisor, finished.pk, "重复")
    asked = []
    phone.on("request", lambda request: request.resource_type == "fetch" and asked.append(request.url))
    phone.goto(f"{field.address}/instruments/", wait_until="networkidle")
    assert asked == []
    take_stock(phone, field.address, people.technician)
    assert [url.split("/")[-2] for url in asked] == ["stock", "readings"]
    assert count_kept(phone, "held") == 2

    phone.context.set_offline(True)
    open_entry(phone, field.address, unopened.pk, "#sample=1&sheet=depth")
    expect(cell(phone, depth(1))).to_have_value("19.9")

    type_readings(phone, depth(2), ["12.2"])
    workflow.void(people.supervisor, unopened.pk, "重复")
    phone.context.set_offline(False)
    take_stock(phone, field.address, people.technician)
    assert (count_kept(phone, "held"), count_kept(phone, "outbox")) == (2, 1)


def test_an_inspection_is_started_and_filled_offline_and_created_once(field, people, inspection, phone):
    phone.context.set_offline(True)
    phone.reload()
    phone.get_by_role("link", name="New inspection").click()
    phone.locator("section", has_text="Rotary tiller").first.get_by_role("link", name="Type inspection").click()
    phone.get_by_role("button", name="Start the inspection").click()
    expect(note(phone, "product.model")).to_have_text("This must be filled in.")
    fill(phone, {"manufacturer": "新农机厂", "product.model": "1GKN-230", SERIAL: "Ｓ😀", "lot.size": "2.5"})
    expect(note(phone, "manufacturer")).to_contain_text("one will be added")
    expect(fact(phone, "product.working_width_cm")).to_have_value("230")
    expect(note(phone, SERIAL)).to_contain_text("cannot be printed")
    expect(note(phone, "lot.size")).to_contain_text("whole")
    phone.reload()
    fill(phone, {SERIAL: "S-1", "lot.size": "２４"})
    declare(phone)
    phone.get_by_role("button", name="Start the inspection").click()
    wait_until_open(phone)

    type_readings(phone, depth(1), ["12.3", "12.4"])
    expect(phone.locator('[data-figure="depth_mean_cm"]')).to_contain_text("≥ 8")
    go(phone, "#sheet=@files")
    phone.locator("input[type=file]").first.set_input_files(
        {"name": "a.jpg", "mimeType": "image/jpeg", "buffer": photo()}
    )
    expect(phone.get_by_alt_text("a.jpg")).to_be_visible()
    go(phone, "#sheet=@setup")
    fill(phone, {"samples.2.serial": "S-2"})
    reload(phone)
    expect(phone.locator(".page-head")).to_contain_text("No number yet")
    other_tab = phone.context.new_page()
    other_tab.goto(phone.url)
    wait_until_open(other_tab)

    lost = []

    def lose_the_first_answer(route):
        answer = route.fetch()
        lost.append(answer.status)
        return route.abort() if len(lost) == 1 else route.fulfill(response=answer)

    phone.context.route("**/start/", lose_the_first_answer)
    field.sign_in(phone.context, people.technician)
    # The number arrives in the middle of a value.
    focus(phone, depth(3))
    phone.keyboard.type("1")
    phone.context.set_offline(False)
    expect(phone.locator(".page-head")).to_contain_text("JY-00002")
    phone.keyboard.type("2.5\n")
    wait_until_sent(phone)
    made = started(inspection)
    assert lost[:2] == [200, 200]
    assert f"/inspections/{made.pk}/entry/" in phone.url
    typed = {"product.working_width_cm": "230", SERIAL: "S-1", "samples.2.serial": "S-2", "lot.size": "24"}
    assert typed.items() <= facts.of(made).items()
    assert made.manufacturer == Manufacturer.objects.get(name="新农机厂")
    assert stored(made) == {depth(1): "12.3", depth(2): "12.4", depth(3): "12.5"}
    assert [file.name for file in attachments.current(made)] == ["a.jpg"]


def test_the_servers_form_goes_on_offline_and_a_mistaken_start_can_be_deleted(field, people, phone):
    phone.goto(f"{field.address}/inspections/new/?standard=rotary-tiller&kind=factory", wait_until="networkidle")
    fill(phone, {"manufacturer": COMPANY.replace("农机", " 农机"), "product.model": "X-9", "samples[0].serial": "F-1"})
    fill(phone, {"product.working_width_cm": "200"})
    declare(phone)
    phone.context.set_offline(True)
    phone.get_by_role("button", name="Create the inspection").click()
    expect(note(phone, "manufacturer")).to_contain_text(f"Taken as {COMPANY}")
    fill(phone, {"manufacturer": COMPANY.replace("有限", "有限责任")})
    phone.get_by_role("button", name=f"Use {COMPANY}").click()
    expect(note(phone, "product.model")).to_contain_text("does not follow the standard's scheme")
    phone.get_by_role("button", name="Start the inspection").click()
    phone.get_by_role("link", name="On this device", exact=True).click()
    line = phone.locator("li", has_text=f"No number yet · Factory inspection · {COMPANY} · F-1")
    phone.once("dialog", lambda dialog: dialog.accept())
    line.get_by_role("button", name="Remove from this device").click()
    expect(line).to_have_count(0)
    assert count_kept(phone, "outbox") == 0


def test_a_start_whose_edition_the_server_lacks_goes_on_under_the_current_one(field, people, inspection, phone):
    start_offline(phone, field.address, {})
    type_readings(phone, depth(1), ["12.3"])
    source = f"{inspection.edition.source}\n# The station's own"
    fields = {"key": "rotary-tiller", "source": source, "digest": Edition.digest_of(source)}
    own = Edition.objects.create(station=people.station, published_at=timezone.now(), **fields)
    Edition.objects.filter(pk=inspection.edition_id).update(published_at=None)
    phone.context.set_offline(False)
    phone.get_by_role("link", name="Check it").click()
    phone.get_by_role("button", name="Use that edition").click()
    wait_until_sent(phone)
    assert (started(inspection).edition, stored(started(inspection))) == (own, {depth(1): "12.3"})


def test_a_refused_start_keeps_its_readings_until_it_is_corrected(field, inspection, phone, monkeypatch):
    start_offline(phone, field.address, {SERIAL: "S-0001"})
    type_readings(phone, depth(1), ["12.3"])
    monkeypatch.setattr(device_setup.setup.printable, "fault", lambda text: "Not this one." * (text == "S-0001"))
    phone.context.set_offline(False)
    expect(phone.locator(".notes").first).to_contain_text("has not created this inspection: Not this one.")
    reload(phone)
    phone.get_by_role("link", name="Check it").click()
    expect(fact(phone, SERIAL)).to_be_focused()
    assert Inspection.objects.count() == 1
    fill(phone, {SERIAL: "S-2"})
    wait_until_sent(phone)
    made = started(inspection)
    assert (facts.of(made)[SERIAL], stored(made)) == ("S-2", {depth(1): "12.3"})
    assert made.edition == current_edition(made.station_id, "rotary-tiller")


def test_facts_are_edited_offline_and_a_colleagues_change_is_shown_beside_ones_own(field, people, inspection):
    drawing.record_lot(people.colleague, inspection.pk, "A1~A20")
    drawing.draw(people.colleague, inspection.pk)
    page = field.device(inspection, viewport=PHONE)
    lose_signal(page)
    page.get_by_role("link", name="Serial numbers and details").click()
    fact(page, SERIAL).fill("mine-1")
    page.keyboard.press("Tab")
    expect(fact(page, "samples.1.made_on")).to_be_focused()
    expect(note(page, SERIAL)).to_contain_text("The draw recorded A")
    expect(leaving(page)).to_contain_text("Machine 1 · Serial number: The draw recorded A")
    go(page, "#sheet=@setup&column=details.location")
    fill(page, {"samples.2.serial": "mine-2", "details.location": "东地", "details.started_on": "2026-06-02"})
    fill(page, {"details.ended_on": "2026-06-01"})
    expect(note(page, "details.ended_on")).to_have_text("The test cannot end before it began.")
    go(page, "#sample=1")
    expect(page.locator(".machines")).to_contain_text("mine-2")

    theirs = {"samples": [{"serial": "theirs-1"}, {"serial": "theirs-2"}], "details": {"client": "甲方"}}
    services.change_setup(people.colleague, inspection.pk, theirs)
    page.context.set_offline(False)
    page.get_by_role("link", name="Check it").click()
    expect(note(page, SERIAL)).to_contain_text("Yours is mine-1, and colleague entered theirs-1.")
    page.get_by_role("button", name="Keep mine-1").click()
    page.get_by_role("button", name="Keep theirs-2").click()
    wait_until_sent(page)
    expect(fact(page, "samples.2.serial")).to_have_value("theirs-2")
    inspection.refresh_from_db()
    assert inspection.serials == "mine-1 theirs-2"
    assert inspection.setup["details"] == {"client": "甲方", "location": "东地", "started_on": "2026-06-02"}
    assert AuditEntry.objects.filter(action="setup changed", actor=people.technician).count() == 2


def test_a_clash_of_facts_ends_when_the_server_comes_to_hold_that_value(field, people, inspection):
    page = field.device(inspection, "#sheet=@setup")
    lose_signal(page)
    fill(page, {SERIAL: "mine-1"})
    for serial, state in (("theirs-1", "attention"), ("mine-1", "saved")):
        services.change_setup(people.colleague, inspection.pk, {"samples": [{"serial": serial}, {"serial": "B"}]})
        page.context.set_offline(False)
        expect(page.locator(".sync")).to_have_attribute("data-state", state)
    expect(fact(page, SERIAL)).to_have_value("mine-1")


def test_a_fact_of_the_product_changes_the_sheets_at_once_and_needs_a_reason_after_a_return(field, people):
    inspection = inspections.submitted(people)
    page = field.device(inspection, "#sheet=@setup")
    expect(fact(page, SERIAL)).to_be_disabled()
    workflow.send_back(people.supervisor, inspection.pk, "型式有误")
    reload(page)
    lose_signal(page)
    fact(page, "product.working_width_cm").fill("310")
    page.keyboard.press("Enter")
    page.get_by_role("dialog").get_by_role("textbox").fill("铭牌为 310")
    page.keyboard.press("Enter")
    expect(note(page, "product.working_width_cm")).to_contain_text("The designation says")
    go(page, "#sample=1&sheet=@measures")
    expect(page.locator(".pane")).to_contain_text("≥ 50")
    go(page, "#sheet=@setup")
    fact(page, "product.drive_shaft").select_option("false")
    go(page, "#sample=1&sheet=@measures")
    expect(page.locator(".pane")).not_to_contain_text("≥ 50")
    page.context.set_offline(False)
    wait_until_sent(page)
    entry = AuditEntry.objects.get(action="setup changed")
    assert (entry.reason, entry.data["changes"]["product.working_width_cm"][1]) == ("铭牌为 310", "310")
