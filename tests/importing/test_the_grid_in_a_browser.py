import pytest
from django.urls import reverse
from playwright.sync_api import expect

from tests.entry.driving import PATIENCE_MS
from tests.importing.previews import FORM, inspection, previewed, struck, values
from tests.support.browser import DESK, PHONE, sign_in

__all__ = ["inspection"]

expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture
def opened(people, browser, live_server):
    contexts = []

    def open_at(address, **options):
        contexts.append(browser.new_context(locale="en", service_workers="block", **options))
        page = contexts[-1].new_page()
        sign_in(page, live_server.url, "technician")
        page.goto(live_server.url + address)
        return page

    yield open_at
    for context in contexts:
        context.close()


def cell(page, row, column):
    return page.locator(f"[data-at='{row} {column}']")


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def upload(page, content, sample, sheet=""):
    page.set_input_files(
        "[name=file]", {"name": "耙深.xlsx", "mimeType": "application/octet-stream", "buffer": content}
    )
    page.select_option("[name=sheet]", sheet)
    page.select_option("[name=sample]", sample)
    button(page, "Preview").click()


def test_a_form_is_answered_corrected_and_confirmed_and_the_next_takes_one_click(inspection, opened):
    text = "测点,行程1,行称2\n1,12,13\n2,11,14\n3,13,15"
    page = opened(reverse("inspection-imports", args=[inspection.pk]), viewport=DESK)
    upload(page, struck(text, "B3"), "1", "depth")
    page.locator("[data-range=B3]").click()
    expect(cell(page, 3, 2)).to_be_focused()
    page.keyboard.press("Delete")
    expect(page.get_by_text("B3: Left out")).to_be_visible()
    cell(page, 0, 3).click()
    page.get_by_label("What the column holds", exact=True).select_option(label="Readings of Pass 2")
    expect(page.get_by_role("heading", name="Rows read: 5")).to_be_visible()
    cell(page, 3, 3).drag_to(cell(page, 4, 3))
    expect(page.get_by_label("Cells, rows or columns")).to_have_value("C3:C4")
    button(page, "Leave out").click()
    expect(page.get_by_role("heading", name="Rows read: 3")).to_be_visible()
    page.keyboard.press("Control+z")
    expect(page.get_by_role("heading", name="Rows read: 5")).to_be_visible()
    assert not page.evaluate("document.getElementById('confirmation').checkValidity()")
    for tick in page.locator("[name=confirmed]").all():
        tick.check()
    button(page, "Import").click()
    page.get_by_role("link", name="Import another file").click()
    upload(page, struck(text), "2")
    expect(page.get_by_text("Read with the layout remembered")).to_be_visible()
    button(page, "Import").click()
    expect(page.get_by_text("Imported", exact=True)).to_be_visible()
    assert values(inspection) == {1: ["12", "13", "13", "14", "15"], 2: ["12", "11", "13", "13", "14", "15"]}


def test_on_a_phone_a_range_is_tapped_and_the_place_in_a_long_file_is_kept(people, inspection, opened):
    text = "\n".join([*FORM.split()[:3], *(f"{point},12,13" for point in range(1, 601))])
    pending = previewed(people.technician, inspection, text)
    address = reverse("inspection-import", args=[inspection.pk, pending.pk])
    page = opened(address, viewport=PHONE, has_touch=True, is_mobile=True)
    page.get_by_label("Cells, rows or columns").fill("300")
    button(page, "Go there").tap()
    expect(cell(page, 300, 0)).to_be_focused()
    button(page, "Extend to…").tap()
    cell(page, 302, 0).tap()
    before = cell(page, 302, 0).bounding_box()["y"]
    button(page, "Leave out").tap()
    expect(page.get_by_text("Row 300–302: Left out")).to_be_attached()
    assert cell(page, 302, 0).bounding_box()["y"] == pytest.approx(before, abs=2)
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
    page.keyboard.press("ArrowRight")
    page.keyboard.press("Shift+ArrowDown")
    expect(page.get_by_label("Cells, rows or columns")).to_have_value("A302:A303")
