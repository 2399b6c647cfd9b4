import uuid
from contextlib import suppress
from pathlib import Path

import pytest
from django.contrib.sessions.models import Session
from playwright.sync_api import Error, expect

from frontend.entry import assets
from tests.entry.driving import (
    READINGS,
    catch_up,
    cell,
    count_kept,
    depth,
    go,
    mark,
    open_entry,
    reload,
    stored,
    type_many,
    type_readings,
    wait_until_installed,
    wait_until_open,
    wait_until_sent,
)
from tests.entry.samples import photo
from tests.support import inspections
from tests.support.people import PASSWORD
from tests.support.services import wait_for
from trials.entry import attachments

pytestmark = pytest.mark.browser


def kill(page):
    with page.expect_event("crash"), suppress(Error):
        page.goto("chrome://kill")


def test_200_readings_typed_offline_reach_the_server_once_after_a_restart_and_dropped_replies(
    field, playwright, chromium, people, inspection, viewport, tmp_path
):
    def start(offline):
        options = {"viewport": viewport, "locale": "en-GB", "offline": offline, **chromium}
        return field.watch(playwright.chromium.launch_persistent_context(tmp_path / "profile", **options))

    phone = start(offline=False)
    field.sign_in(phone, people.technician)
    page = field.tab(phone, inspection)
    wait_until_installed(page)
    phone.set_offline(True)
    values = {}
    for sample, run in [(1, 1), (1, 2), (1, 3), (2, 1), (2, 2), (2, 3), (2, 4), (2, 5)]:
        typed = {depth(point, run, sample): str(8 + (point + run) % 9) for point in range(1, 26)}
        type_many(page, depth(1, run, sample), typed.values())
        values |= typed
    expect(mark(page, depth(25, 5, 2))).to_have_attribute("data-state", "device")
    assert count_kept(page, "outbox") == 200
    phone.close()
    assert stored(inspection) == {}

    phone = start(offline=True)
    page = field.tab(phone, inspection, "#sample=2&sheet=depth&row=1/5/25")
    expect(page.locator(".sync")).to_have_text("200 on device")
    expect(cell(page, depth(25, 5, 2))).to_have_value(values[depth(25, 5, 2)])
    answered = []

    def drop_every_other_reply(route):
        response = route.fetch()
        answered.append(response.status)
        route.abort() if len(answered) % 2 else route.fulfill(response=response)

    phone.route(READINGS, drop_every_other_reply)
    phone.set_offline(False)
    wait_until_sent(page)
    assert answered == [200] * 4
    assert stored(inspection) == values
    assert inspection.readings.count() == 200


def test_an_inspection_seen_once_opens_offline_with_its_checks_failures_and_photos(field, people, inspection):
    page = field.device(inspection, service_workers="allow")
    wait_until_installed(page)
    page.context.set_offline(True)
    page.goto(f"{field.address}/")
    page.get_by_role("link", name=inspection.model).click()
    page.get_by_role("link", name="Checks").click()
    cell(page, (1, "@checks", "", "6.2")).get_by_role("button", name="Does not conform").click()
    page.set_input_files(".evidence:visible [type=file]", {"name": "护罩.jpg", "mimeType": "", "buffer": photo()})
    page.get_by_role("button", name="Add a caption").click()
    expect(page.locator("dialog #answer")).to_be_focused()
    page.keyboard.type("bent guard\n")
    expect(page.get_by_alt_text("bent guard")).to_be_visible()
    expect(page.locator(".sync")).to_have_text("3 on device")
    go(page, "#sample=1&sheet=failures")
    page.click(".add-line")
    page.get_by_role("button", name="Minor").click()
    assert count_kept(page, "outbox") == 4
    reload(page)
    expect(page.locator(".line")).to_contain_text("Minor")

    page.context.set_offline(False)
    wait_until_sent(page)
    assert sorted(stored(inspection).values()) == ["4", "false"]
    [attached] = attachments.current(inspection)
    assert (attached.name, attached.caption, attached.column) == ("护罩.jpg", "bent guard", "6.2")


def test_looking_at_an_inspections_summary_is_enough_to_take_it_to_the_field(field, people, inspection):
    page = field.device(inspection, service_workers="allow")
    wait_until_installed(page)
    other = inspections.draft(people)
    page.goto(f"{field.address}/inspections/{other.pk}/")
    wait_for(lambda: count_kept(page, "held") == 2, "the copy")
    page.context.set_offline(True)
    open_entry(page, field.address, other.pk, "#sample=2&sheet=depth")
    expect(cell(page, depth(20, 3, 2))).to_have_value(stored(other)[depth(20, 3, 2)])


def test_a_colleagues_photo_is_seen_offline(field, people, inspection):
    upload_id = uuid.uuid4()
    attachments.add(people.colleague, inspection.pk, upload_id, photo(), name="plate.jpg")
    page = field.device(inspection, service_workers="allow")
    wait_until_installed(page)
    wait_for(lambda: count_kept(page, "previews", str(upload_id)), "the preview")
    page.context.set_offline(True)
    go(page, "#sheet=@files")
    reload(page)
    expect(page.get_by_alt_text("plate.jpg")).to_have_js_property("naturalWidth", 80)


def test_a_new_version_of_the_app_keeps_the_outbox(field, inspection, monkeypatch):
    page = field.device(inspection, service_workers="allow")
    wait_until_installed(page)
    page.context.route(READINGS, lambda route: route.abort())
    type_readings(page, depth(1), ["12.3"])
    old = page.evaluate("caches.keys()")

    monkeypatch.setattr(assets, "version", lambda: "next")
    reload(page)
    wait_for(lambda: old[0] not in page.evaluate("caches.keys()"), "the new version")
    page.context.set_offline(True)
    reload(page)
    expect(page.locator('script[src="/app/next/app.js"]')).to_have_count(1)
    expect(cell(page, depth(1))).to_have_value("12.3")
    page.context.unroute(READINGS)
    page.context.set_offline(False)
    wait_until_sent(page)
    assert stored(inspection) == {depth(1): "12.3"}


def test_on_plain_http_the_outbox_works_and_the_page_says_what_does_not(
    field, playwright, chromium, people, inspection
):
    # Browsers trust localhost as they do https, so the same loopback server is given a name of the station's network.
    flags = [*chromium["args"], "--no-proxy-server", "--host-resolver-rules=MAP station.lan 127.0.0.1"]
    address = field.address.replace("localhost", "station.lan")
    context = field.watch(playwright.chromium.launch_persistent_context("", **{**chromium, "args": flags}, locale="en"))
    field.sign_in(context, people.technician, address)
    page = context.new_page()
    open_entry(page, address, inspection.pk)
    assert page.evaluate("isSecureContext") is False
    expect(page.locator(".workspace")).to_contain_text("with no signal this page cannot be opened or reloaded")
    context.set_offline(True)
    type_readings(page, depth(1), ["12.3", "12.4"])
    page.close()

    context.set_offline(False)
    page = context.new_page()
    open_entry(page, address, inspection.pk)
    wait_until_sent(page)
    assert stored(inspection) == {depth(1): "12.3", depth(2): "12.4"}


def test_50_readings_outlast_an_expired_login_and_a_retry_after_the_new_one_stores_each_once(
    field, inspection, viewport
):
    page = field.device(inspection, viewport=viewport)

    def store_then_expire(route):
        route.fetch()
        Session.objects.all().delete()
        route.abort()

    page.route(READINGS, store_then_expire, times=1)
    values = {depth(point): str(10 + point % 5) for point in range(1, 51)}
    type_readings(page, depth(1), list(values.values())[:10])
    expect(page.locator(".workspace")).to_contain_text("Your login has expired.")
    assert 0 < len(stored(inspection)) <= 10
    type_many(page, depth(11), list(values.values())[10:])

    page.get_by_role("link", name="Sign in again").click()
    page.fill("[name=username]", "technician")
    page.fill("[name=password]", PASSWORD)
    page.press("[name=password]", "Enter")
    wait_until_open(page)
    wait_until_sent(page)
    assert stored(inspection) == values
    assert inspection.readings.count() == 50


def test_another_user_of_the_device_neither_sees_nor_sends_the_outbox(field, people, inspection):
    page = field.device(inspection)
    context = page.context
    context.set_offline(True)
    type_readings(page, depth(1), ["12.3"])
    field.sign_in(context, people.colleague)
    context.set_offline(False)
    expect(page.locator(".workspace")).to_contain_text("Someone else is signed in on this device.")

    colleagues = field.tab(context, inspection, "#sample=1&sheet=depth")
    wait_until_sent(colleagues)
    expect(cell(colleagues, depth(1))).to_have_value("")
    expect(cell(page, depth(1))).to_have_value("")
    assert stored(inspection) == {}

    field.sign_in(context, people.technician)
    wait_until_sent(field.tab(context, inspection))
    assert [(reading.value, reading.author) for reading in inspection.readings.all()] == [("12.3", people.technician)]


def test_a_reading_that_was_being_typed_when_the_page_died_is_kept_and_pointed_out(field, inspection):
    page = field.device(inspection)
    type_readings(page, depth(1), ["12.1"])
    page.keyboard.type("12.3")
    kill(page)
    # The installed app starts at Home, which sends the reading and has no place to point it out.
    page = page.context.new_page()
    with page.expect_response(READINGS):
        page.goto(field.address)
    open_entry(page, field.address, inspection.pk)
    expect(page.locator(".workspace")).to_contain_text("was kept as “12.3”")
    page.get_by_role("button", name="Check it").click()
    expect(cell(page, depth(2))).to_be_focused()
    reload(page)
    expect(page.locator(".workspace")).not_to_contain_text("was kept as")
    wait_until_sent(page)
    assert stored(inspection) == {depth(1): "12.1", depth(2): "12.3"}

    # So is a correction that a reload cuts short, and what it replaced can be put back.
    cell(page, depth(1)).click()
    page.keyboard.type("1")
    reload(page)
    expect(page.locator(".dock")).to_contain_text("was kept as “1”, in place of 12.1 cm.")
    page.get_by_role("button", name="Put back").click()
    # A person who comes back to the page has seen what they typed.
    cell(page, depth(3)).click()
    page.keyboard.type("12.5")
    page.evaluate("dispatchEvent(new Event('pagehide'))")
    page.keyboard.press("Enter")
    reload(page)
    wait_until_sent(page)
    expect(page.locator(".workspace")).not_to_contain_text("was kept as")
    assert stored(inspection) == {depth(1): "12.1", depth(2): "12.3", depth(3): "12.5"}


def test_a_device_that_cannot_store_says_so_and_still_exports_and_sends(field, inspection):
    page = field.device(inspection)
    page.evaluate("() => { Storage.prototype.setItem = IDBDatabase.prototype.transaction = () => { throw 'full' } }")
    page.context.set_offline(True)
    type_readings(page, (0, "@site", "", "soil_type"), ["=1+1"])
    expect(page.locator(".work > .notes")).to_contain_text("This device could not store it.")
    with page.expect_download() as download:
        page.get_by_role("button", name="Export unsent readings").click()
    assert '"Test site · Soil type","\'=1+1"' in Path(download.value.path()).read_text("utf-8-sig")
    page.context.set_offline(False)
    wait_until_sent(page)
    assert list(stored(inspection).values()) == ["=1+1"]


def test_the_pages_that_submit_warn_of_readings_that_are_still_on_the_device(field, inspection):
    page = field.device(inspection)
    page.context.route(READINGS, lambda route: route.abort())
    type_readings(page, depth(1), ["12.3", "12.4"])
    page.get_by_role("link", name="Result", exact=True).click()
    expect(page.locator(".unsent")).to_contain_text("on this device: 2.")
    page.context.unroute(READINGS)
    catch_up(page)
    expect(page.locator(".unsent")).to_contain_text("just been sent")
    assert len(stored(inspection)) == 2
