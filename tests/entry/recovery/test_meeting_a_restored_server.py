"""Phones against a real server that is backed up, restored twice, and put back with no restore.

A restore takes seconds, so the stories share them. Each is a generator that names what it waits for.
"""

import re
import uuid

import pytest
from playwright.sync_api import expect

from tests.entry.driving import catch_up, cell, depth, go, note, wait_until_installed, wait_until_sent
from tests.entry.recovery.stage import Stage, expect_lost, press, put, send
from tests.entry.samples import photo
from tests.support.clients import succeeded
from tests.support.services import wait_for

pytestmark = [pytest.mark.system, pytest.mark.browser]
BACKUP, RESTORE, SECOND_RESTORE, GOING_BACK = range(4)


def own_readings_are_sent_again_and_replace_nothing_unseen(stage):
    page = stage.phone(pk := stage.draft())
    send(page, {1: "11", 2: "12"})
    yield BACKUP
    send(page, {1: "11.5", 2: "", 3: "13", 4: "14"})
    page.context.set_offline(True)
    put(page, {5: "15", 6: "16"})
    yield RESTORE
    # These take the revisions on which the phone's readings rest.
    stage.write("Colleague", pk, {4: "14.9"})
    stage.write("Colleague", pk, {5: "15.9"})
    stage.resume(page)
    expect_lost(page, 4)
    wait_for(lambda: 6 in stage.depths(pk), "the reading that was never sent")
    assert stage.depths(pk) == {1: "11", 2: "12", 4: "14.9", 5: "15.9", 6: "16"}
    page.reload()
    press(page, "Send my 4 again")
    expect(page.locator(".sync")).to_have_text("2 to settle")
    wait_for(lambda: 3 in stage.depths(pk), "the lost readings")
    assert stage.depths(pk) == {1: "11.5", 3: "13", 4: "14.9", 5: "15.9", 6: "16"}
    expect(note(page, depth(4))).to_contain_text("Colleague entered 14.9")
    for kept in ("Keep 14 cm", "Keep 15.9 cm"):
        press(page, kept)
    wait_until_sent(page)
    assert stage.depths(pk) == {1: "11.5", 3: "13", 4: "14", 5: "15.9", 6: "16"}
    yield SECOND_RESTORE
    stage.resume(page)
    press(page, r"Send my \d+ again")
    expect(page.locator(".sync")).to_have_text("1 to settle")
    wait_for(lambda: stage.depths(pk) == {1: "11.5", 3: "13", 4: "14", 6: "16"}, "the same readings once more")


def a_move_a_photo_and_a_fact_go_again_from_either_tab(stage):
    stage.write("Colleague", pk := stage.draft(), {1: "11", 2: "12"})
    yield BACKUP
    page = stage.phone(pk)
    cell(page, depth(2)).focus()
    press(page, "Insert, delete or move")
    press(page, "Insert a point before point 2")
    put(page, {2: "11.7"})
    go(page, "#sheet=@setup&column=details.location")
    page.locator('[name="details.location"]').fill("东地")
    page.locator('[name="details.location"]').blur()
    go(page, "#sheet=@files")
    page.set_input_files("[type=file]", [{"name": "plate.jpg", "mimeType": "", "buffer": photo()}])
    expect(page.locator(".files li")).to_have_attribute("data-state", "server")
    wait_until_sent(page)
    stage.open(other := page.context.new_page(), pk)
    yield RESTORE
    stage.resume(page)
    catch_up(other)
    for tab in (page, other):
        expect_lost(tab, 4)
    press(other, "Send my 4 again")
    wait_until_sent(other)
    wait_until_sent(page)
    assert stage.depths(pk) == {1: "11", 2: "11.7", 3: "12"}
    assert stage.depths(pk, "author") == {1: "Colleague", 2: stage.name, 3: "Colleague"}
    [file] = stage.snapshot(pk)["attachments"]
    assert stage.api.get(f"inspections/{pk}/attachments/{file['id']}/").content == photo()
    assert stage.api.get(f"inspections/{pk}/record/").json()["details"]["location"] == "东地"


def copies_of_a_colleagues_work_are_sent_only_knowingly(stage):
    stage.write("Colleague", pk := stage.draft(), {1: "11"})
    yield BACKUP
    stage.write("Colleague", pk, {1: "", 2: "12", 3: "13"})
    upload = {"data": {"id": str(uuid.uuid4())}, "files": {"file": ("theirs.jpg", photo())}}
    succeeded(stage.client("Colleague").post(f"inspections/{pk}/attachments/", **upload))
    page = stage.phone(pk)
    yield RESTORE
    stage.sign_in(page)
    # The page brings the restored cells, and the signal goes before the device can compare.
    page.route("**/history/", lambda route: route.abort())
    page.reload()
    expect(page.locator(".sync")).to_have_text("Not yet compared")
    page.unroute("**/history/")
    page.reload()
    expect_lost(page, 4)
    stage.write("Colleague", pk, {2: "12"})
    catch_up(page)
    expect_lost(page, 3)
    go(page, "#sheet=@unsent")
    expect(page.locator(".loss", has_text="cannot send these")).to_contain_text("theirs.jpg")
    expect(page.get_by_role("button", name="Send my")).to_have_count(0)
    assert stage.depths(pk) == {1: "11", 2: "12"}
    page.locator(".loss", has_text="by Colleague").get_by_role("button", name="under my name").click()
    wait_for(lambda: stage.depths(pk) == {1: "11", 2: "12", 3: "13"}, "one colleague's copies alone")
    expect_lost(page, 2)
    press(page, "Send these 1 under my name")
    wait_for(lambda: stage.depths(pk, "author") == {2: "Colleague", 3: stage.name}, "the copies")
    assert stage.copied_from(pk) == {"Colleague", "somebody"}


def an_inspection_that_is_gone_is_found_by_the_list_and_started_again(stage):
    kept = stage.draft()
    yield BACKUP
    page = stage.phone(seen := stage.draft(), service_workers="allow")
    stage.open(page, pk := stage.draft())
    send(page, {1: "11"})
    wait_until_installed(page)
    stage.open(page, kept)
    record = stage.api.get(f"inspections/{pk}/record/").json()
    yield RESTORE
    stage.sign_in(page)
    page.goto(stage.address)
    expect(page.get_by_text("The server has lost work that this device still has.")).to_be_visible()
    # The phone's stock has other inspections to compare too.
    wait_for(lambda: not page.evaluate("Object.keys(localStorage).some((key) => key.endsWith('.doubt'))"), "the rest")
    page.context.set_offline(True)
    page.goto(f"{stage.address}/app/")
    expect(page.get_by_text("The server no longer has this inspection.")).to_have_count(2)
    # What the phone had only looked at is not called its owner's work.
    expect(page.get_by_role("button", name="Start the inspection")).to_have_count(1)
    press(page, "Send my 2 again")
    page.context.set_offline(False)
    wait_for(lambda: stage.api.get(f"inspections/{pk}/record/").json() == record, "the whole inspection")
    assert stage.api.get(f"inspections/{seen}/").status_code == 404


def what_a_voided_inspection_cannot_take_is_kept_and_exported(stage):
    pk = stage.draft()
    yield BACKUP
    page = stage.phone(pk, service_workers="allow")
    send(page, {1: "11.25"})
    yield RESTORE
    succeeded(stage.installation.api("supervisor").post(f"inspections/{pk}/void/", json={"reason": "a test"}))
    stage.sign_in(page)
    page.goto(stage.address)
    page.get_by_role("link", name="Show them").click()
    loss = page.locator(".outbox .stack-tight", has_text="11.25").first
    loss.get_by_role("button", name="Do not send, but keep").click()
    expect(page.locator(".set-aside")).to_contain_text("11.25")
    # The home page lets the copies of finished inspections go.
    with page.expect_response("**/stock/?*"):
        page.goto(stage.address)
    page.goto(f"{stage.address}/app/")
    page.locator(".set-aside summary").click()
    with page.expect_download() as download:
        page.locator(".set-aside").get_by_role("button", name="Export").click()
    assert '"11.25"' in download.value.path().read_text(encoding="utf-8")
    assert stage.depths(pk) == {}


def a_new_person_with_a_lost_persons_id_gets_none_of_their_work_unasked(stage):
    pk = stage.draft()
    yield BACKUP
    stage.add_technician("Lost", pk=900)
    page = stage.phone(pk, "Lost")
    send(page, {1: "11"})
    page.context.set_offline(True)
    put(page, {2: "12"})
    yield RESTORE
    stage.add_technician("Newcomer", pk=900)
    stage.resume(page, "Newcomer")
    expect(page.get_by_text("Someone else is signed in")).to_be_visible()
    page.reload()
    wait_until_sent(page)
    assert stage.depths(pk) == {}
    page.goto(stage.address)
    page.get_by_role("link", name="Show them").click()
    expect(page.get_by_text("This device holds work of Lost")).to_be_visible()
    expect(page.get_by_text("Everything from this device")).to_have_count(0)
    press(page, "Take it over")
    press(page, "Send these 2 under my name")
    wait_for(lambda: stage.depths(pk) == {1: "11", 2: "12"}, "the lost person's readings")
    assert stage.copied_from(pk) == {"Lost"}


def a_phone_that_lost_nothing_is_asked_nothing(stage):
    page = stage.phone(pk := stage.draft())
    send(page, {1: "11"})
    yield BACKUP
    page.context.set_offline(True)
    put(page, {1: "11.5"})
    yield RESTORE
    stage.resume(page)
    wait_until_sent(page)
    assert stage.depths(pk) == {1: "11.5"}
    # Signed out, as is someone whose account a restore has lost, it cannot know what the server has.
    go(page, "#sheet=@unsent")
    expect(page.get_by_text("Everything from this device")).to_be_visible()
    page.context.clear_cookies()
    catch_up(page)
    expect(page.get_by_text("Your login has expired")).to_be_visible()
    expect(page.get_by_text("Everything from this device")).to_have_count(0)


def a_server_that_went_back_with_no_restore_is_noticed(stage):
    pk = stage.draft()
    yield SECOND_RESTORE
    page = stage.phone(pk)
    send(page, {1: "11"})
    yield GOING_BACK
    # The revision is again the one that the phone knows.
    stage.write("Colleague", pk, {1: "11.9"})
    stage.resume(page)
    expect_lost(page, 1)
    go(page, "#sheet=@unsent")
    expect(page.locator(".loss")).to_contain_text(re.compile("11 cm.*The server now has 11.9 cm"))


STORIES = [
    own_readings_are_sent_again_and_replace_nothing_unseen,
    a_move_a_photo_and_a_fact_go_again_from_either_tab,
    copies_of_a_colleagues_work_are_sent_only_knowingly,
    an_inspection_that_is_gone_is_found_by_the_list_and_started_again,
    what_a_voided_inspection_cannot_take_is_kept_and_exported,
    a_new_person_with_a_lost_persons_id_gets_none_of_their_work_unasked,
    a_phone_that_lost_nothing_is_asked_nothing,
    a_server_that_went_back_with_no_restore_is_noticed,
]


@pytest.fixture(scope="module")
def failures(request, module_installation, browser):
    """Tells the stories whose tests are selected. By story, what broke it."""
    stage, failed = Stage(module_installation, browser), {}
    selected = {test.name for test in request.session.items}
    stories = {story: story(stage) for story in STORIES if f"test_story[{story.__name__}]" in selected}
    awaited, phones = {}, {story: [] for story in STORIES}

    def go_on(story):
        before = len(stage.phones)
        try:
            awaited[story] = next(stories[story], None)
            assert stage.errors == []
        except Exception as error:
            failed[story], awaited[story] = error, None
            stage.errors.clear()
        phones[story] += stage.phones[before:]
        for context in phones[story] if awaited[story] is None else ():
            stage.phones.remove(context)
            context.close()

    def after(step):
        for story in [story for story in STORIES if awaited.get(story) == step]:
            go_on(story)

    for story in stories:
        go_on(story)
    stage.back_up()
    after(BACKUP)
    moves = {
        RESTORE: stage.restore,
        SECOND_RESTORE: lambda: stage.restore(and_copy=True),
        GOING_BACK: stage.go_back,
    }
    for step, move in moves.items():
        if set(awaited.values()) != {None}:
            move()
            after(step)
    assert set(awaited.values()) == {None}
    return failed


@pytest.mark.parametrize("story", STORIES, ids=lambda story: story.__name__)
def test_story(failures, story):
    if story in failures:
        raise failures[story]
