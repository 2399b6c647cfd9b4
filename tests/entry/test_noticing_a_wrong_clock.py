import datetime as dt

import pytest
from playwright.sync_api import expect

from tests.entry.driving import catch_up, cell, go, lose_signal, note, reload, type_readings, wait_until_sent

pytestmark = pytest.mark.browser
DATE = (1, "@about", "depth/1", "date")
UNSURE = "may have been changed"


def set_clock(page, days):
    page.clock.set_system_time(dt.datetime.now(dt.UTC) + dt.timedelta(days=days))


def offered_day(page, sheet):
    go(page, f"#sample=1&sheet={sheet}")
    page.get_by_role("button", name="Today, by me").click()
    return cell(page, (1, "@about", f"{sheet}/1", "date"))


@pytest.mark.parametrize(("days", "told"), [(-200, "200 days behind"), (200, "200 days ahead")])
def test_a_wrong_clock_is_told_and_today_is_the_servers_also_offline(field, people, inspection, days, told):
    page, today = field.device(inspection), str(people.station.today())
    set_clock(page, days)
    catch_up(page)
    expect(page.locator(".work > .notes")).to_contain_text(told)
    page.route("**/api/**", lambda route: route.abort())
    reload(page)
    expect(page.locator(".work > .notes")).to_contain_text(told)
    expect(offered_day(page, "depth")).to_have_value(today)
    page.get_by_role("button", name="Understood").click()
    expect(page.locator(".work > .notes")).not_to_contain_text(told)


def test_a_week_offline_is_no_alarm_but_a_clock_that_jumps_gives_no_date(field, people, inspection):
    page, today = field.device(inspection), people.station.today()
    notes = page.locator(".work > .notes")
    wait_until_sent(page)
    lose_signal(page)
    set_clock(page, 7)
    expect(offered_day(page, "profile")).to_have_value(str(today + dt.timedelta(days=7)))
    expect(notes).not_to_contain_text("clock")

    set_clock(page, -200)
    type_readings(page, DATE, ["9.7"])
    expect(notes).to_contain_text(UNSURE)
    expect(notes.get_by_role("button", name="Today is indeed")).to_have_count(0)
    expect(note(page, DATE)).to_contain_text("Type the year too")
    expect(page.get_by_role("button", name="Today")).to_have_count(0)
    type_readings(page, DATE, [""])
    set_clock(page, 8)
    go(page, "#sample=1&sheet=clods")
    page.get_by_role("button", name="Confirm", exact=True).click()
    expect(cell(page, (1, "@about", "clods/1", "date"))).to_be_focused()
    expect(cell(page, (1, "@about", "clods/1", "date"))).to_have_value("")
    notes.get_by_role("button", name="Today is indeed").click()
    expect(notes).not_to_contain_text(UNSURE)

    set_clock(page, 200)
    go(page, "#sample=1&sheet=shifts")
    expect(notes).to_contain_text(UNSURE)
    page.context.set_offline(False)
    catch_up(page)
    expect(notes).to_contain_text("200 days ahead")
