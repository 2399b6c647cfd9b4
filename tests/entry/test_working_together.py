from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.entry.driving import (
    READINGS,
    catch_up,
    cell,
    count_kept,
    depth,
    focus,
    lose_signal,
    mark,
    note,
    reload,
    stored,
    type_readings,
    wait_until_sent,
)
from tests.support import inspections
from trials.samples import drawing
from trials.signing import workflow

pytestmark = pytest.mark.browser


def test_different_cells_merge_and_on_the_same_cell_a_person_chooses(field, people, inspection, viewport):
    page = field.device(inspection, viewport=viewport)
    lose_signal(page)
    for point, value in {1: "11.1", 2: "11.2", 4: "11.4"}.items():
        inspections.write(people.colleague, inspection, depth(point), value)
    type_readings(page, depth(1), ["12.1", "12.2", "12.3"])
    page.context.set_offline(False)
    expect(note(page, depth(1))).to_contain_text("yours is 12.1 cm, and colleague entered 11.1 cm")
    expect(cell(page, depth(4))).to_have_value("11.4")
    assert stored(inspection) == {depth(1): "11.1", depth(2): "11.2", depth(3): "12.3", depth(4): "11.4"}

    reload(page)
    page.get_by_role("button", name="Keep 12.1 cm").click()
    page.get_by_role("button", name="Keep 11.2 cm").click()
    wait_until_sent(page)
    expect(cell(page, depth(2))).to_have_value("11.2")
    assert stored(inspection) == {depth(1): "12.1", depth(2): "11.2", depth(3): "12.3", depth(4): "11.4"}


def test_a_reading_taken_before_a_spare_came_in_waits_for_a_persons_word(field, people, inspection):
    drawing.record_lot(people.colleague, inspection.pk, "A1~A20")
    drawing.draw(people.colleague, inspection.pk, spares=1)
    page = field.device(inspection)
    lose_signal(page)
    type_readings(page, depth(1), ["12.1"])
    drawing.swap(people.colleague, inspection.pk, inspection.samples.first().serial, "损坏")
    page.context.set_offline(False)
    expect(note(page, depth(1))).to_contain_text("A spare has taken this machine's place")
    assert stored(inspection) == {}


def test_a_value_that_arrives_during_typing_is_not_overwritten(field, people, inspection):
    page = field.device(inspection)
    focus(page, depth(1))
    page.keyboard.type("12")
    for point in (1, 2):
        inspections.write(people.colleague, inspection, depth(point), "9")
    catch_up(page)
    expect(cell(page, depth(2))).to_have_value("9")
    page.keyboard.type(".5\n")
    expect(note(page, depth(1))).to_contain_text("yours is 12.5 cm, and colleague entered 9 cm")
    assert stored(inspection)[depth(1)] == "9"


def test_one_draft_in_two_tabs_loses_no_edit(field, inspection, viewport):
    first = field.device(inspection, viewport=viewport)
    second = field.tab(first.context, inspection)
    first.context.set_offline(True)
    focus(second, depth(1))
    second.keyboard.type("13")
    type_readings(first, depth(1), ["11", "12"])
    expect(cell(second, depth(2))).to_have_value("12")
    second.keyboard.press("Enter")
    first.context.set_offline(False)
    for page in (first, second):
        expect(note(page, depth(1))).to_contain_text("Two values for this cell")
        expect(note(page, depth(1)).get_by_role("button", name="Keep 11 cm")).to_be_visible()
    second.get_by_role("button", name="Keep 13 cm").click()
    expect(mark(first, depth(1))).to_have_attribute("data-state", "server")
    assert stored(inspection) == {depth(1): "13", depth(2): "12"}


def test_a_late_answer_in_one_tab_does_not_bring_back_what_another_has_settled(field, people, inspection):
    slow = field.device(inspection)
    quick = field.tab(slow.context, inspection, "#sample=1&sheet=depth")
    lose_signal(slow)
    inspections.write(people.colleague, inspection, depth(1), "11")
    type_readings(slow, depth(1), ["12"])
    expect(cell(quick, depth(1))).to_have_value("12")
    # A tab in the background hears of the others late.
    quick.evaluate("() => { BroadcastChannel.prototype.postMessage = () => {} }")
    delayed = []
    slow.route(READINGS, lambda route: delayed.append(route))
    with slow.expect_request(READINGS):
        slow.context.set_offline(False)
    quick.get_by_role("button", name="Keep 11 cm").click()
    assert count_kept(quick, "outbox") == 0
    delayed[0].continue_()
    wait_until_sent(slow)
    assert (count_kept(slow, "outbox"), stored(inspection)) == (0, {depth(1): "11"})


def test_a_reading_goes_again_after_a_submission_and_a_return_that_the_page_did_not_see(field, people):
    inspection = inspections.draft(people)
    page = field.device(inspection)
    lose_signal(page)
    type_readings(page, depth(1, 4), ["19.9"])
    workflow.submit(people.colleague, inspection.pk, inspection.revision)
    page.route("**/readings/?since=*", lambda route: route.abort())
    page.context.set_offline(False)
    expect(page.locator(".sync")).to_have_text("1 to settle")
    workflow.send_back(people.supervisor, inspection.pk, "One more pass")
    page.unroute("**/readings/?since=*")
    wait_until_sent(page)
    assert stored(inspection)[depth(1, 4)] == "19.9"


def test_a_submission_meanwhile_keeps_the_outbox_until_it_is_returned_and_a_reason_is_given(field, people):
    inspection = inspections.draft(people)
    before = stored(inspection)
    page = field.device(inspection)
    lose_signal(page)
    type_readings(page, depth(1), ["19.9"])
    workflow.submit(people.colleague, inspection.pk, inspection.revision)
    page.context.set_offline(False)
    expect(page.locator(".work > .notes")).to_contain_text("ask a supervisor to return it")
    expect(cell(page, depth(2))).not_to_be_editable()
    with page.expect_download() as download:
        page.get_by_role("button", name="Export unsent readings").click()
    assert 'Pass 1 · Point 1 · Depth","19.9","cm"' in Path(download.value.path()).read_text("utf-8-sig")
    assert stored(inspection) == before

    workflow.send_back(people.supervisor, inspection.pk, "Check the first depth")
    catch_up(page)
    page.get_by_role("dialog").get_by_role("textbox").fill("Misheard")
    page.keyboard.press("Enter")
    wait_until_sent(page)
    type_readings(page, depth(2), ["18.8"])
    wait_until_sent(page)
    corrections = inspection.readings.exclude(reason="").order_by("pk")
    assert list(corrections.values_list("value", "reason")) == [("19.9", "Misheard"), ("18.8", "Misheard")]


def test_a_supervisor_reads_the_sheets_and_cannot_type(field, people):
    inspection = inspections.draft(people)
    page = field.device(inspection, "#sample=2&sheet=depth&row=1/2/17&column=cm", user=people.supervisor)
    expect(cell(page, depth(17, 2, 2))).to_be_focused()
    page.keyboard.type("9\n")
    expect(cell(page, depth(17, 2, 2))).to_have_value(stored(inspection)[depth(17, 2, 2)])
    expect(page.locator(".workspace")).to_contain_text("Only technicians can fill them in.")
