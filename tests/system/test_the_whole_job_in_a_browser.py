"""From signing in to the manufacturer's PDF, in Chromium, against a real server."""

from contextlib import contextmanager
from pathlib import Path

import pytest
from playwright.sync_api import expect

from frontend.forms.inspections.setup import initial_of
from standards.engine.calculating.record import parse_record
from standards.engine.judging.judge import evaluate
from standards.engine.pack.loading import builtin_pack, builtin_sources
from tests.entry.driving import depth, enter_record, type_readings, wait_until_open, wait_until_sent
from tests.reports.support import squeezed, text_of
from tests.support.browser import DESK, PHONE, sign_in
from tests.support.inspections import record_of

pytestmark = [pytest.mark.system, pytest.mark.browser]

FIRST, *OTHERS = builtin_sources()


@contextmanager
def signed_in(browser, server, role, viewport, service_workers="block"):
    """The service worker answers for an entry page that is slow to come, so it is let in only where none is opened."""
    with browser.new_context(viewport=viewport, locale="zh-CN", service_workers=service_workers) as context:
        faults, page = [], context.new_page()
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.on("request", lambda sent: sent.url.startswith((server.address, "blob:")) or faults.append(sent.url))
        sign_in(page, server.address, role, server.accounts[role]["password"])
        yield page
        assert faults == []


def create(page, record):
    page.get_by_role("link", name="新建检验").first.click()
    page.click(f"a[href='?standard={record['standard']}&kind=type']")
    submit = page.get_by_role("button", name="新建检验")
    # It comes last, so the whole form is there to be counted.
    submit.wait_for()
    for summary in page.locator("form details:not([open]) > summary").element_handles():
        summary.click()
    for name, text in initial_of(record).items():
        if (field := page.locator(f"main [name='{name}']")).count():
            field.select_option(text) if field.evaluate("field => field.matches('select')") else field.fill(text)
    submit.click()
    # Until its result has been computed the summary reloads itself, which could swallow a click.
    page.locator("[data-inspection]:not([data-wait-for])").get_by_role("link", name="录入读数").click()
    wait_until_open(page)
    return page.url.removesuffix("entry/")


def sign(page, password, button):
    submit = page.get_by_role("button", name=button)
    submit.wait_for()
    page.locator("[name=password]").fill(password)
    for reason in page.locator("#sign textarea").all():
        reason.fill("不影响检验结果")
    submit.click()


def download_report(page):
    link = page.get_by_role("link", name="下载 PDF").first
    expect(link).to_be_visible()
    with page.expect_download() as download:
        link.click()
    return Path(download.value.path()).read_bytes()


@pytest.mark.parametrize("standard", [FIRST, *(pytest.param(key, marks=pytest.mark.any_database) for key in OTHERS)])
def test_typed_readings_reach_the_manufacturers_report(browser, demo_server, standard):
    accounts, pack = demo_server.accounts, builtin_pack(standard)
    record = record_of(standard, manufacturer=accounts["manufacturer"]["company"])
    record["samples"][0]["serial"] = serial = f"WEB-{standard}"

    with signed_in(browser, demo_server, "technician", PHONE) as page:
        address = create(page, record)
        enter_record(page, record)
        if standard == "rotary-tiller":
            rows = record["samples"][0]["sheets"]["depth"]
            further = [row | {"pass": 4, "cm": row["cm"] + 1} for row in rows if row["pass"] == 1]
            type_readings(page, depth(1, 4), [row["cm"] for row in further])
            rows += further
        wait_until_sent(page)
        page.goto(f"{address}result/")
        sign(page, accounts["technician"]["password"], "签字并提交")
        expect(page.locator(".badge-submitted")).to_be_visible()

    with signed_in(browser, demo_server, "supervisor", DESK) as page:
        page.click(f"main a[href='{address.removeprefix(demo_server.address)}result/']")
        expect(page.locator("h2.verdict")).to_have_text("合格")
        sign(page, accounts["supervisor"]["password"], "签字批准")
        expect(page.locator(".page-head .badge-approved")).to_be_visible()

    with signed_in(browser, demo_server, "manufacturer", DESK, service_workers="allow") as page:
        page.goto(address.replace("/inspections/", "/portal/inspections/"))
        printed = text_of(download_report(page))

    result = evaluate(pack, parse_record(pack, record))
    judged = {criterion["name"] for criteria in result["criteria"].values() for criterion in criteria}
    figures = [value["display"] for value in result["values"] if value["name"] in judged]
    assert len(figures) > 10
    wanted = [serial, record["product"]["model"], record["manufacturer"], "演示审批人", "不影响检验结果", *figures]
    assert [text for text in wanted if squeezed(text) not in printed] == []
