"""Enter follows the person's direction and never lands on a reading; what is replaced is shown."""

import pytest
from playwright.sync_api import expect

from tests.entry.driving import (
    catch_up,
    cell,
    depth,
    focus,
    go,
    mark,
    note,
    paste,
    press_enter,
    reload,
    stored,
    type_many,
    wait_until_sent,
)
from tests.support.browser import PHONE

pytestmark = pytest.mark.browser


def mass(layer, point, which):
    return (0, "soil_moisture", f"1/{layer}/{point}", f"{which}_g")


def test_enter_follows_the_direction_of_the_work(field, inspection):
    page = field.device(inspection)
    wanted = {}

    def lands(values):
        first = next(iter(values))
        if cell(page, first).count():
            cell(page, first).click()
        else:
            focus(page, first)
        type_many(page, None, values.values())
        wanted.update(values)

    # Down the wet masses from an empty sheet, and after a bare Enter down the dry ones.
    lands({mass("0-5", 1, "wet"): "61"})
    lands({mass("0-5", 2, "wet"): "62", mass("0-5", 3, "wet"): "63"})
    expect(page.locator(".grid .notice")).to_have_count(0)
    press_enter(page)
    expect(cell(page, mass("0-5", 1, "dry"))).to_be_focused()
    lands({mass("5-10", point, "wet"): f"7{point}" for point in (1, 2)})
    # The dry masses run on into the next layer that waits for them, and then whole rows go along.
    dry = {mass("0-5", point, "dry"): f"5{point}" for point in (1, 2, 3)}
    dry |= {mass("5-10", 1, "dry"): "54", mass("5-10", 2, "dry"): "55"}
    lands(dry | {mass("5-10", 3, "wet"): "73", mass("5-10", 3, "dry"): "56", mass("5-10", 4, "wet"): "74"})

    # Gaps in a pass.
    lands({depth(1): "11"})
    lands({depth(3): "13", depth(4): "14"})
    lands({depth(6): "16"})
    lands({depth(2): "12", depth(5): "15", depth(7): "17"})
    # All the left points, and then the right ones.
    for point in (1, 3):
        lands({depth(point, 3): "21"})
    lands({depth(5, 3): "22", depth(7, 3): "23"})
    press_enter(page)
    expect(page.locator(".dock")).to_contain_text("Pass 3 · Point 2 · R")
    lands({depth(2, 3): "24", depth(4, 3): "25"})
    # Across the passes, as a paper form may be read out.
    lands({depth(1, 1, 2): "11"})
    lands({depth(1, 2, 2): "12", depth(1, 3, 2): "13", depth(2, 1, 2): "14", depth(2, 2, 2): "15"})

    # The first row stops at optional columns, and later rows at those that the row before has.
    travel = [(1, "travel", "1//1", name) for name in ("distance_m", "seconds", "wheel_radius_m", "wheel_turns")]
    lands(dict(zip(travel[:3], ["50", "60", "0.7"], strict=True)))
    expect(cell(page, travel[3])).to_be_focused()
    second = {(1, "travel", "1//2", at[3]): wanted[at] for at in travel[:3]}
    lands(second | {(1, "travel", "1//3", "distance_m"): "50"})
    wait_until_sent(page)
    assert stored(inspection) == wanted

    # A sheet opens at its first gap; a bare Tab, and Enter among single readings, pass over filled cells.
    go(page, "#sample=0&sheet=soil_moisture")
    expect(cell(page, mass("0-5", 4, "wet"))).to_be_focused()
    focus(page, depth(1, 1, 2))
    page.keyboard.press("Tab")
    expect(cell(page, depth(2, 3, 2))).to_be_focused()
    go(page, "#sample=1&sheet=@measures")
    singles = page.locator('input[data-cell^="1|@measures|"]')
    singles.nth(1).fill("5")
    singles.nth(0).fill("4")
    page.keyboard.press("Enter")
    expect(singles.nth(2)).to_be_focused()


def test_a_reading_is_replaced_only_where_the_person_went_to_it_and_can_be_put_back(field, people, inspection):
    page = field.device(inspection)
    dock = page.locator(".dock")
    type_many(page, depth(1), ["11", "12", "13"])
    cell(page, depth(2)).click()
    page.keyboard.type("21\n14\n")
    expect(mark(page, depth(2))).to_have_attribute("data-was", "12")
    expect(dock).to_contain_text("12 cm was replaced with 21 cm.")
    dock.get_by_role("button", name="Put back").click()
    expect(cell(page, depth(2))).to_have_value("12")

    paste(page, depth(1), "31\n\n33\n")
    expect(dock).to_contain_text("2 readings were replaced: 11 cm, 13 cm")
    # Undo and a reload leave the cursor on a reading, which a stray value does not replace.
    page.keyboard.press("Control+z")
    page.keyboard.type("9\n")
    expect(note(page, depth(1))).to_contain_text("This cell already holds 11 cm. Replace it with 9 cm?")
    note(page, depth(1)).get_by_role("button", name="Keep 11 cm").click()
    wait_until_sent(page)
    reload(page)
    page.keyboard.type("15\n")
    note(page, depth(1)).get_by_role("button", name="Put 15 in the next empty cell").click()
    expect(cell(page, depth(6))).to_be_focused()

    # A colleague fills the cell in hand, and the next.
    colleague = field.device(inspection, user=people.colleague)
    type_many(colleague, depth(6), ["16", "17"])
    wait_until_sent(colleague)
    catch_up(page)
    expect(cell(page, depth(6))).to_have_value("16")
    page.keyboard.type("19\n18\n")
    expect(mark(page, depth(8))).to_have_attribute("data-state", "server")
    assert stored(inspection) == {depth(point): f"1{point}" for point in range(1, 9)}
    note(page, depth(6)).get_by_role("button", name="Replace").click()
    wait_until_sent(page)
    assert stored(inspection)[depth(6)] == "19"

    seconds = (1, "travel", "1//1", "seconds")
    type_many(page, seconds, ["60"])
    cell(page, seconds).click()
    page.click(".stopwatch")
    page.click(".stopwatch")
    expect(note(page, seconds)).to_contain_text("This cell already holds 60 s.")


def test_a_phones_grid_keeps_its_headings_and_warnings_in_view(field, inspection):
    page = field.device(inspection, viewport=PHONE, has_touch=True, is_mobile=True)
    type_many(page, depth(1), ["12"] * 19 + ["120"])
    expect(page.locator(".grid thead th").last).to_be_in_viewport()
    expect(cell(page, depth(1))).not_to_be_in_viewport()
    page.tap('[data-key="next"]')
    expect(page.locator('.passes [data-group="1"]')).to_have_attribute("data-warns", "")
    page.get_by_role("button", name="Pass 1 · Point 20").tap()
    expect(note(page, depth(20))).to_contain_text("This is usually 2–35 cm.")

    type_many(page, mass("0-5", 1, "wet"), ["60", "50"])
    expect(page.locator("th.figure")).to_contain_text("oisture")
    type_many(page, (1, "bolt_torque", "1//1", "diameter_mm"), ["12", "90", "12", "100"])
    expect(page.locator("[data-statistic=mean] td")).to_have_text(["", "95.0", ""])

    # In a line of a log, Next passes over what it has.
    go(page, "#sample=1&sheet=timed_shifts")
    page.tap(".add-line")
    boxes = page.locator(".line input.digits")
    boxes.nth(2).fill("1800")
    boxes.nth(1).fill("0.5")
    page.tap('[data-key="next"]')
    expect(boxes.nth(3)).to_be_focused()

    # Once the head is filled in, one key ends a sheet and opens the next.
    go(page, "#sample=1&sheet=vegetation_after")
    page.get_by_role("button", name="Today, by me").tap()
    type_many(page, (1, "vegetation_after", "1//1", "g"), ["30", "31", "32"])
    page.tap('[data-key="next"]')
    expect(cell(page, (1, "pto", "1/1/1", "torque_nm"))).to_be_focused()
