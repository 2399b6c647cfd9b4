"""From an empty installation, by three synthetic lists, to an assigned inspection on a technician's phone."""

import datetime as dt

import pytest
from playwright.sync_api import expect

from stations.identity import first_start
from stations.models import Calibration, Instrument, MachineModel, Manufacturer, User
from tests.entry.driving import depth, go, open_entry, stored, type_readings, wait_until_installed, wait_until_sent
from tests.entry.test_starting_offline import take_stock
from tests.moving_in import lists
from tests.support.browser import DESK, PHONE
from tests.support.people import PASSWORD
from trials.models import Inspection

pytestmark = [pytest.mark.browser, pytest.mark.any_database]


def press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).click()


def choose_password(page, button):
    for name in ("new_password", "repeated"):
        page.fill(f"[name={name}]", PASSWORD)
    press(page, button)
    expect(page.locator("[name=repeated]")).to_have_count(0)


def import_list(page, menu, name, content, count):
    page.locator(".menu").get_by_role("link", name=menu).click()
    press(page, "Import from Excel", "link")
    page.set_input_files("[name=file]", {"name": name, "mimeType": "application/octet-stream", "buffer": content})
    press(page, "Preview")
    expect(page.locator("#new li")).to_have_count(count)
    expect(page.locator("body")).not_to_contain_text("Secret")
    for tick in page.get_by_label("I have checked these assumptions").all():
        tick.check()
    page.get_by_role("button", name="Import", exact=True).click(no_wait_after=True)
    expect(page.get_by_role("status")).to_contain_text(f"New: {count}. Changed: 0.")


def test_a_station_moves_in_and_its_first_job_reaches_a_phone(browser, live_server):
    with (
        browser.new_context(locale="en", viewport=DESK, service_workers="block") as office,
        browser.new_context(locale="en", viewport=PHONE) as field,
    ):
        desk, phone, today = office.new_page(), field.new_page(), dt.date.today() - dt.timedelta(days=1)
        desk.goto(live_server.url)
        typed = {"code": first_start.code(), "station.name": "合成检验站", "name": "站长", "username": "chief"}
        for name, text in typed.items():
            desk.fill(f"[name='{name}']", text)
        choose_password(desk, "Create the station")

        import_list(desk, "Instruments", "台账.xlsx", lists.many_instruments(120, today), 120)
        import_list(desk, "Manufacturers", "名录.xlsx", lists.many_manufacturers(80), 80)
        import_list(desk, "Administration", "人员.csv", lists.many_staff(15), 15)
        counts = [model.objects.count() for model in (Instrument, Calibration, Manufacturer, MachineModel, User)]
        assert counts == [120, 120, 80, 240, 16]
        expect(desk.locator(".slips .card")).to_have_count(15)

        phone.goto(desk.locator(".slips .card", has_text="孙伟").locator("code").inner_text())
        choose_password(phone, "Set the password")

        desk.goto(live_server.url)
        press(desk, "Take down a request", "link")
        desk.fill("[name=manufacturer]", lists.company_name(7))
        desk.select_option("[name=standard]", "rotary-tiller")
        desk.fill("[name=model]", "1GKN-230")
        press(desk, "Save")
        press(desk, "Open the inspection", "link")
        technician = User.objects.get(username="孙伟")
        desk.select_option("[name=lead]", str(technician.pk))
        desk.fill("[name=due_on]", str(today + dt.timedelta(days=30)))
        press(desk, "Open the inspection")
        expect(desk.locator("#assignment")).to_contain_text("孙伟")
        job = Inspection.objects.get()
        assert (Manufacturer.objects.count(), MachineModel.objects.count()) == (80, 240)

        take_stock(phone, live_server.url, technician)
        expect(phone.locator("section", has_text="Assigned to you")).to_contain_text("1GKN-230")
        wait_until_installed(phone)
        field.set_offline(True)
        open_entry(phone, live_server.url, job.pk)
        go(phone, "#sample=1&sheet=depth")
        type_readings(phone, depth(1), ["12.2"])
        field.set_offline(False)
        wait_until_sent(phone)
        assert stored(job)[depth(1)] == "12.2"
