"""Inserting, deleting and moving readings on the page, and settling two people's series of one pass."""

import uuid

import pytest
from playwright.sync_api import expect

from tests.entry.driving import (
    READINGS,
    catch_up,
    cell,
    count_kept,
    depth,
    focus,
    go,
    lose_signal,
    note,
    reload,
    stored,
    type_many,
    wait_until_sent,
)
from tests.entry.samples import photo
from tests.entry.test_storing_acts import PASS, act_of, corrections, do, enter, point
from tests.support import inspections
from trials.entry import attachments
from trials.entry.acts import log
from trials.entry.acts.scope import Kind
from trials.entry.cells import Cell
from trials.signing import audit_replay, workflow

pytestmark = pytest.mark.browser


def press(page, *names):
    for name in names:
        page.get_by_role("button", name=name, exact=True).first.click()


def from_menu(page, *names):
    press(page, "Insert, delete or move", *names)


def move(page, what, way, **to):
    from_menu(page, what)
    for part, option in to.items():
        page.get_by_role("dialog").locator(f"[name={part}]").select_option(label=option)
    press(page, way)


def put(page, values):
    for address, text in values.items():
        type_many(page, address, [text])


def series(values, **where):
    return {depth(number, **where): text for number, text in enumerate(values.split(), 1)}


def regain_signal(page):
    page.context.set_offline(False)
    catch_up(page)


def test_a_point_is_inserted_and_deleted_offline_and_undone_after_it_was_sent(field, people, inspection, viewport):
    enter(people.colleague, inspection, series("11 13 99"))
    page = field.device(inspection, viewport=viewport)
    page.route(READINGS, lambda route: route.abort())
    put(page, {depth(4): "14"})
    focus(page, depth(2))
    from_menu(page, "Insert a point before point 2")
    expect(cell(page, depth(2))).to_be_focused()
    page.keyboard.type("12\n")
    focus(page, depth(4))
    from_menu(page, "Delete point 4 and close the gap")
    reload(page)
    expect(cell(page, depth(4))).to_have_value("14")
    # The point that was vacated is the next, although the server has not heard of it.
    focus(page, depth(4))
    page.keyboard.press("Enter")
    expect(cell(page, depth(5))).to_be_focused()
    page.unroute(READINGS)
    wait_until_sent(page)
    assert stored(inspection) == series("11 12 13 14")
    assert corrections(inspection) == [(depth(4), "99", "", True)]

    from_menu(page, "Undo: Deleted Machine 1 · Working depth · Condition 1 · Pass 1 · Point 4 and closed the gap")
    wait_until_sent(page)
    assert (stored(inspection), corrections(inspection)) == (series("11 12 13 99 14"), [])
    page.keyboard.press("Control+z")
    wait_until_sent(page)
    assert stored(inspection) == series("11 12 13 14")
    assert audit_replay.inspection_findings(inspection) == []


def test_passes_and_sheets_move_with_their_heads_and_photos_and_overwrite_nothing(field, people, inspection):
    head, other_head = ((sample, "@about", "depth/1", "measured_by") for sample in (1, 2))
    line, check = (1, "failures", "1", "part"), next(iter(inspection.pack.checks))
    taken = {(2, *line[1:]): "轴承", other_head: "李四"} | series("21", sample=2)
    checked = {(1, "@checks", "", check): "false", (1, "@remarks", "", check): "松动"}
    enter(people.colleague, inspection, series("11 12") | {head: "张三", line: "刀轴"} | checked | taken)
    subject = Cell(*line)._replace(column="")
    attached = attachments.add(people.colleague, inspection.pk, uuid.uuid4(), photo(), name="a.jpg", subject=subject)
    before = stored(inspection)
    page = field.device(inspection)
    lose_signal(page)
    focus(page, depth(1))
    move(page, "Move Pass 1…", "Put these after them", sample="Machine 2")
    expect(cell(page, depth(3, sample=2))).to_have_value("12")
    page.locator(".notice-success").get_by_role("button", name="Undo").click()
    expect(cell(page, depth(2))).to_have_value("12")
    regain_signal(page)
    wait_until_sent(page)
    assert stored(inspection) == before

    lose_signal(page)
    move(page, "Move the whole sheet…", "Swap the two", sample="Machine 2")
    move(page, "Move the whole sheet…", "Move", sample="Machine 2", condition="Condition 2")
    go(page, "#sample=1&sheet=failures")
    move(page, "Move the whole sheet…", "Put these after them")
    expect(page.locator(".gist")).to_have_count(2)
    go(page, "#sample=1&sheet=@checks")
    move(page, "Move the whole sheet…", "Move")
    regain_signal(page)
    wait_until_sent(page)
    assert stored(inspection) == {
        **series("21"),
        head: "李四",
        (2, "depth", "2/1/1", "cm"): "11",
        (2, "depth", "2/1/2", "cm"): "12",
        (2, "@about", "depth/2", "measured_by"): "张三",
        (2, "failures", "1", "part"): "轴承",
        (2, "failures", "2", "part"): "刀轴",
        **{(2, *address[1:]): text for address, text in checked.items()},
    }
    attached.refresh_from_db()
    assert (attached.sample, attached.row, corrections(inspection)) == (2, "2", [])
    assert audit_replay.inspection_findings(inspection) == []


def test_a_mistaken_condition_is_removed_from_returned_work_for_one_reason(field, people):
    inspection = inspections.draft(people)
    workflow.submit(people.technician, inspection.pk, inspection.revision)
    workflow.send_back(people.supervisor, inspection.pk, "Check the depth")
    before = stored(inspection)
    mistaken = [(1, "depth", "7/1/1", "cm"), (2, "clods", "7//1", "fine_kg"), (1, "settings", "x", "condition")]
    enter(people.technician, inspection, dict.fromkeys(mistaken, "7") | {(1, "@about", "clods/7", "gear"): "低二"})
    page = field.device(inspection, "#sample=1&sheet=depth&condition=7")
    from_menu(page, "Remove condition 7", "Remove from all machines (readings: 3)")
    expect(page.get_by_role("link", name="Condition 7")).to_have_count(0)
    wait_until_sent(page)
    assert stored(inspection) == before

    focus(page, depth(1))
    from_menu(page, "Delete point 1 and close the gap")
    page.get_by_role("dialog").get_by_role("textbox").fill("In the headland")
    page.keyboard.press("Enter")
    wait_until_sent(page)
    assert (stored(inspection)[depth(1)], log.of(inspection)[-1].entry.reason) == (before[depth(2)], "In the headland")


def test_a_refused_act_is_one_choice_and_what_was_typed_on_it_follows_its_point(field, people, inspection):
    enter(people.colleague, inspection, series("11 13 14") | series("21 22", run=2))
    page = field.device(inspection)
    focus(page, depth(2))
    lose_signal(page)
    from_menu(page, "Insert a point before point 2")
    put(page, {depth(2): "12", depth(4): "14.5"})
    focus(page, depth(1, run=2))
    from_menu(page, "Delete point 1 and close the gap")
    cell(page, depth(1, run=2)).click()
    page.keyboard.press("Control+a")
    page.keyboard.type("22.5\n")
    enter(people.colleague, inspection, {depth(4): "15", depth(1, run=2): "21.5"})
    regain_signal(page)
    notes = page.locator(".work > .notes")
    expect(notes).to_contain_text("Point 4 · Depth: 15 cm")
    expect(page.locator(".sync")).to_have_text("2 to settle")
    reload(page)
    press(page, "Do it with these changes")
    # The point that was to be deleted now holds a colleague's new reading.
    expect(notes).to_contain_text("Point 1 · Depth: 21.5 cm")
    expect(notes.get_by_role("button")).to_have_text(["Take it back"])
    press(page, "Take it back")
    wait_until_sent(page)
    assert stored(inspection) == series("11 12 13 14.5 15") | series("21.5 22.5", run=2)


def test_an_act_waits_for_an_unreadable_cell_and_new_points_follow_a_colleagues_move(field, people, inspection):
    enter(people.colleague, inspection, series("11"))
    page = field.device(inspection)
    lose_signal(page)
    put(page, {depth(2): "1,2"})
    from_menu(page, "Move the whole sheet…", "Move")
    expect(page.get_by_role("dialog")).to_contain_text("Point 2 · Depth holds a value that is unreadable")
    page.keyboard.press("Escape")
    put(page, {depth(2): "12", depth(3): "13"})
    moved = act_of(inspection, Kind.MOVE, [PASS, PASS._replace(sample=2)], {point(1): point(1, sample=2)})
    do(people.colleague, inspection, moved)
    regain_signal(page)
    expect(cell(page, depth(1))).to_have_value("")
    press(page, "Move mine there too")
    wait_until_sent(page)
    assert stored(inspection) == series("11 12 13", sample=2)


def test_a_correction_follows_the_point_that_a_colleague_has_moved(field, people, inspection):
    enter(people.colleague, inspection, series("11 12") | series("21", sample=2))
    page = field.device(inspection)
    lose_signal(page)
    put(page, {depth(1): "11.5", depth(3): "13"})
    moves = {point(1): point(2, sample=2), point(2): point(3, sample=2)}
    do(people.colleague, inspection, act_of(inspection, Kind.APPEND, [PASS, PASS._replace(sample=2)], moves))
    regain_signal(page)
    expect(page.locator(".work > .notes")).to_contain_text("corrected in those points: 1.")
    press(page, "Move mine there too")
    expect(page.locator(".work > .notes")).not_to_contain_text("corrected")
    press(page, "Move mine there too")
    wait_until_sent(page)
    assert stored(inspection) == series("21 11.5 12 13", sample=2)


def test_two_series_from_point_1_are_both_kept_whole_or_either_alone(field, people, inspection):
    def soil(rows, layer="0-5", first=1):
        named = ((n, zip(("wet_g", "dry_g"), row.split(), strict=False)) for n, row in enumerate(rows, first))
        return {(0, "soil_moisture", f"1/{layer}/{n}", column): text for n, row in named for column, text in row}

    page = field.device(inspection)
    lose_signal(page)
    # A point that differs, one that is equal, one that is half accepted, and one beyond the colleague's last.
    theirs, mine = ["91 71", "92 72", "93"], ["81 61", "92 72", "83 63", "84 64"]
    enter(people.colleague, inspection, soil(theirs) | series("11 12"))
    put(page, soil(mine) | series("21 12 23"))
    regain_signal(page)
    notes = page.locator(".work > .notes .notice-error")
    expect(notes.first).to_contain_text("Your points: 4. Points by colleague: 3.")
    reload(page)
    press(page, "Mine as Pass 2")
    depths = series("11 12") | series("21 12 23", run=2)
    for choice, kept in (("Keep only mine", mine), ("Keep only theirs", theirs), ("Keep both", theirs + mine)):
        press(page, choice)
        wait_until_sent(page)
        assert stored(inspection) == soil(kept) | depths
        page.keyboard.press("Control+z")
        expect(notes).to_contain_text("Your points: 4. Points by colleague: 3.")
    page.keyboard.press("Control+y")
    wait_until_sent(page)
    assert stored(inspection) == soil(theirs + mine) | depths
    assert audit_replay.inspection_findings(inspection) == []


# Presses Ctrl+Z between the outbox's letting go of a stored reading and the disk's answer.
UNDO_AS_IT_IS_LET_GO = """() => {
  const put = IDBObjectStore.prototype.put;
  IDBObjectStore.prototype.put = function (kept, ...rest) {
    if (this.name === "previews" && kept.item?.kind === "reading") {
      IDBObjectStore.prototype.put = put;
      const keys = { key: "z", code: "KeyZ", ctrlKey: true, bubbles: true };
      queueMicrotask(() => {
        document.querySelector(".work").dispatchEvent(new KeyboardEvent("keydown", keys));
        window.isUndone = true;
      });
    }
    return put.call(this, kept, ...rest);
  };
}"""


def test_an_undo_just_as_a_dispute_is_let_go_still_knows_whose_points_are_whose(field, people, inspection):
    page = field.device(inspection)
    lose_signal(page)
    enter(people.colleague, inspection, series("11 12"))
    put(page, series("21 22 23"))
    regain_signal(page)
    notes = page.locator(".work > .notes .notice-error")
    expect(notes).to_contain_text("Your points: 3. Points by colleague: 2.")
    page.evaluate(UNDO_AS_IT_IS_LET_GO)
    press(page, "Keep only mine")
    catch_up(page)
    page.wait_for_function("() => window.isUndone")
    count_kept(page, "outbox")
    reload(page)
    expect(notes).to_contain_text("Your points: 3. Points by colleague: 2.")


def test_taking_back_a_move_keeps_every_series_that_was_typed_around_it(field, people, inspection):
    page = field.device(inspection)
    lose_signal(page)
    put(page, series("21 22"))
    move(page, "Move the whole sheet…", "Move")
    put(page, {depth(2, sample=2): "22.5", depth(3, sample=2): "23"} | series("31"))
    enter(people.colleague, inspection, series("11"))
    regain_signal(page)
    press(page, "Take it back", "Keep both")
    wait_until_sent(page)
    assert stored(inspection) == series("11 21 22.5 31") | {depth(3, sample=2): "23"}


def test_a_point_that_two_phones_insert_is_inserted_once(field, people, inspection):
    enter(people.colleague, inspection, series("11 13 14") | series("21 23", run=2))
    pages = [field.device(inspection, user=user) for user in (people.colleague, people.technician)]
    typed = [{depth(2): "12", depth(5): "15"}, {depth(2): "12", depth(4): "14.5", depth(5): "16"}]
    for page in pages:
        lose_signal(page)
    for page, values, other in zip(pages, typed, ["22", "22.5"], strict=True):
        for run, readings in ((1, values), (2, {depth(2, run=2): other})):
            focus(page, depth(2, run=run))
            from_menu(page, "Insert a point before point 2")
            put(page, readings)
    regain_signal(pages[0])
    wait_until_sent(pages[0])
    regain_signal(page)
    notes = page.locator(".work > .notes")
    for shown in ("12 cm", "22 cm"):
        expect(notes).to_contain_text(f"Point 2 · Depth: {shown}")
        expect(notes.locator(".notice").first).to_contain_text("colleague has already inserted a point there.")
        expect(notes.locator(".notice").first.get_by_role("button")).to_have_text(
            ["Take it back", "Insert a second point"]
        )
        press(page, "Take it back")
    # Only the last points of the first pass are two series. The inserted points that differ are one cell's conflict.
    press(page, "Keep both")
    note(page, depth(2, run=2)).get_by_role("button", name="22.5").click()
    wait_until_sent(page)
    assert stored(inspection) == series("11 12 13 14.5 15 16") | series("21 22.5 23", run=2)
