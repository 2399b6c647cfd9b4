"""In Chinese and in the browser alone: from the built-in rotary tiller to a report under the station's own edition."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connections
from playwright.sync_api import expect

from standards.editions import current_edition
from standards.engine.numbers import exactjson
from stations.operation import jobs
from tests.reports.support import squeezed, text_of
from tests.support.browser import DESK, sign_in
from tests.support.inspections import record_of
from tests.support.people import PASSWORD
from tests.verification.support import TILLER

pytestmark = pytest.mark.browser

# The number and the limits are invented.
NUMBER = "T/DEMO 5668-2030"
LIMITS = {"A3": "9.5", "B2": "86.5", "B4": "62.5"}


def press(page, name):
    with page.expect_navigation():
        page.get_by_role("button", name=name).or_(page.get_by_role("link", name=name, exact=True)).last.click()


def sign(page, button):
    page.fill("[name=password]", PASSWORD)
    press(page, button)


def run_jobs():
    """Signing a PDF starts an event loop, and Playwright's already runs on this thread."""
    with ThreadPoolExecutor(1) as elsewhere:
        done = elsewhere.submit(jobs.run_waiting)
        elsewhere.submit(connections.close_all)
    done.result()


def downloaded(page, link):
    with page.expect_download() as download:
        link.click()
    return text_of(download.value.path().read_bytes())


def make_our_edition(page):
    page.goto(f"/standards/{TILLER}/")
    press(page, "制作本站版本")
    page.fill("[name=number]", NUMBER)
    with page.expect_navigation():
        page.click("button[name=next]")
    for item, limit in LIMITS.items():
        page.fill(f'[name="items/{item}/criteria/0/min"]', limit)
    with page.expect_navigation():
        page.click("button.primary[value=review]")
    for question in page.locator("#questions fieldset").all():
        question.get_by_role("radio").first.check()
    with page.expect_navigation():
        page.click("button[name=finish]")


def verify(page):
    press(page, "方法验证")
    for item, limit in LIMITS.items():
        expect(page.locator(f'[id="part-items.{item}"]')).to_contain_text(f"≥ {limit}")
    for matches in page.get_by_role("radio", name="一致", exact=True).all():
        matches.check()
    press(page, "保存核对结果")
    press(page, "添加算例")
    page.select_option("[name=figure]", "depth_mean_cm")
    press(page, "输入读数")
    page.fill("[name=source]", "用计算器手算")
    for row, depth in enumerate(("12", "13", "15")):
        page.fill(f"[name=cell-0-depth-{row}-cm]", depth)
    page.fill("[name=expected-depth_mean_cm-1-1]", "13.33")
    press(page, "比对并添加")
    press(page, "返回方法验证")
    expect(page.locator(".figures")).to_contain_text("4 / 4算例结果一致")


def confirm_and_publish(page):
    press(page, "确认方法验证")
    sign(page, "签字并确认")
    record = downloaded(page, page.locator("table").get_by_role("link", name="中文"))
    press(page, "发布")
    expect(page.locator(".figures")).to_contain_text("已由 supervisor 确认")
    page.fill("[name=reason]", "按正式文本（虚构）")
    sign(page, "签字并发布")
    return record


def inspect_and_submit(page):
    page.goto("/inspections/from-file/")
    content = exactjson.dumps(record_of(TILLER)).encode()
    page.set_input_files("[type=file]", {"name": "记录.json", "mimeType": "application/json", "buffer": content})
    with page.expect_navigation():
        page.click("form[enctype] button.primary")
    page.wait_for_url(lambda url: "/from-file/" not in url)
    address = page.url
    # The summary would reload itself once the result is there.
    page.goto("/")
    run_jobs()
    page.goto(f"{address}result/")
    sign(page, "签字并提交")
    return address


def test_an_engineer_changes_three_limits_verifies_publishes_and_issues_a_report(people, browser, live_server):
    options = {"viewport": DESK, "locale": "zh-CN", "base_url": live_server.url, "service_workers": "block"}
    with browser.new_context(**options) as one_desk, browser.new_context(**options) as another:
        engineer, supervisor = one_desk.new_page(), another.new_page()
        sign_in(engineer, live_server.url, people.technician.username)
        sign_in(supervisor, live_server.url, people.supervisor.username)
        make_our_edition(engineer)
        verify(engineer)
        supervisor.goto(engineer.url)
        record = confirm_and_publish(supervisor)

        address = inspect_and_submit(engineer)
        supervisor.goto(f"{address}result/")
        for reason in supervisor.locator(".acceptance textarea").all():
            reason.fill("不影响检验结果")
        sign(supervisor, "签字批准")
        supervisor.goto("/")
        run_jobs()
        supervisor.goto(f"{address}documents/")
        report = downloaded(supervisor, supervisor.locator('a[href*="/report.pdf"]').first)

    edition = current_edition(people.station.pk, TILLER)
    ours = [NUMBER, *(f"≥ {limit}" for limit in LIMITS.values())]
    in_the_record = [*ours, edition.digest, "各项均与纸质文本一致", "13.33", "确认人 supervisor"]
    assert [words for words in in_the_record if squeezed(words) not in record] == []
    assert [words for words in (*ours, f"本站自定版本 {edition.short_digest}") if squeezed(words) not in report] == []
    assert "草案）" not in report
