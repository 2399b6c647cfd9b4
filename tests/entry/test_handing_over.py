"""Two phones with no signal, and a file between them."""

import csv
import io
from pathlib import Path
from types import SimpleNamespace

import pytest
from playwright.sync_api import expect

from stations import files
from stations.models import User
from tests.entry.driving import (
    catch_up,
    cell,
    count_kept,
    depth,
    focus,
    go,
    leaving,
    lose_signal,
    note,
    stored,
    type_many,
    type_readings,
    wait_until_sent,
)
from tests.entry.samples import photo
from tests.entry.test_starting_offline import fill, start_offline, started, take_stock
from tests.support import inspections
from tests.support.services import wait_for
from trials import trail
from trials.entry import attachments
from trials.signing.audit_replay import inspection_findings

pytestmark = pytest.mark.browser
SOIL = (0, "@site", "", "soil_type")


@pytest.fixture
def phone(field, inspection):
    def in_the_field(user, held=inspection):
        page = field.device(held, user=user)
        lose_signal(page)
        return page

    return in_the_field


def export(page):
    go(page, "#sheet=@unsent")
    with page.expect_download() as download:
        page.locator(".outbox").get_by_role("button", name="Export unsent readings").click()
    return Path(download.value.path()).read_bytes()


def take_in(page, content, name="tilth-unsent.csv"):
    go(page, "#sheet=@files")
    go(page, "#sheet=@unsent")
    page.get_by_label("Take in an export").set_input_files({"name": name, "mimeType": "", "buffer": content})
    report = page.locator(".taking-in [role=status]")
    expect(report.locator(".notice").filter(has_not_text="Reading the file").first).to_be_visible()
    return report.inner_text()


def send(page):
    page.context.set_offline(False)
    wait_until_sent(page)


def history(inspection):
    return [(reading.value, reading.author.name) for reading in inspection.readings.order_by("pk")]


def test_a_dead_phones_work_shows_on_a_colleagues_and_reaches_the_server_through_a_third(phone, people, inspection):
    User.objects.filter(pk=people.supervisor.pk).update(is_technician=True)
    first, second = phone(people.technician), phone(people.colleague)
    third = phone(people.supervisor, inspections.draft(people, inspections.blank_record()))
    type_many(first, depth(1), ["12.30", "12.4"])
    type_readings(first, SOIL, ["=1+1"])
    go(first, "#sheet=@files")
    noisy = photo() + bytes(range(256)) * 200
    first.set_input_files("[type=file]", {"name": "护罩.jpg", "mimeType": "", "buffer": noisy})
    first.get_by_role("button", name="Add a caption").click()
    first.keyboard.type("bent\n")
    expect(first.get_by_alt_text("bent")).to_be_visible()
    exported = export(first)
    first.context.close()
    rows = list(csv.reader(io.StringIO(exported.decode("utf-8-sig"))))
    assert [(row[2], row[6]) for row in rows[1:4]] == [(text, "technician") for text in ("12.30", "12.4", "'=1+1")]

    missing = leaving(second).inner_text()
    assert "Taken in from technician: 5." in take_in(second, exported)
    assert "has had them already: 5." in take_in(second, exported)
    expect(leaving(second)).not_to_have_text(missing, use_inner_text=True)
    focus(second, depth(1))
    expect(cell(second, depth(1))).to_have_value("12.30")
    type_readings(second, depth(3), ["12.5"])
    assert "are not on this device" in take_in(third, export(second))
    expect(third.locator(".outbox")).to_contain_text("Unsent in other inspections on this device: 6.")
    with third.expect_response(lambda answer: "handover" in answer.url and answer.status == 201):
        third.context.set_offline(False)
    send(second)

    typed = [("12.30", "technician"), ("12.4", "technician"), ("=1+1", "technician"), ("12.5", "colleague")]
    assert history(inspection) == typed
    [attached] = attachments.current(inspection)
    assert (attached.name, attached.caption, attached.added_by) == ("护罩.jpg", "bent", people.technician)
    assert files.path_of(attached.digest).read_bytes() == noisy
    assert people.supervisor.pk in trail.contributors(inspection)
    assert inspection_findings(inspections.settle(inspection)) == []


@pytest.mark.parametrize("author_is_first", [True, False])
def test_files_go_both_ways_and_a_later_correction_stands_whoever_sends_first(
    phone, people, inspection, author_is_first
):
    author, colleague = phone(people.technician), phone(people.colleague)
    type_readings(author, depth(1), ["12.1"])
    early = export(author)
    take_in(colleague, early)
    type_readings(colleague, depth(2), ["12.2"])
    assert "Taken in from colleague: 1." in take_in(author, export(colleague))
    focus(author, depth(1))
    cell(author, depth(1)).fill("13.1")
    author.keyboard.press("Enter")
    for page in (author, colleague) if author_is_first else (colleague, author):
        send(page)
    assert history(inspection) == [("12.1", "technician"), ("12.2", "colleague"), ("13.1", "technician")]

    # What was sent stays in the outbox until the server's copy shows it.
    wait_for(lambda: not count_kept(colleague, "outbox"), "an empty outbox")
    assert "has had them already: 1." in take_in(colleague, early)
    with colleague.expect_response("**/handover/*"):
        colleague.get_by_role("button", name="Take them in all the same").click()
    wait_until_sent(colleague)
    assert inspection.readings.count() == 3


def test_a_cell_that_both_typed_in_is_a_conflict_at_once_and_stays_one_until_it_is_settled(phone, people, inspection):
    author, colleague = phone(people.technician), phone(people.colleague)
    type_many(author, depth(1), ["11", "12", "13", "14"])
    type_many(colleague, depth(1), ["15", "16", "17", "14"])
    assert "In conflict with a value on this device: 3." in take_in(colleague, export(author))
    for point, kept in [(1, "11"), (2, "16")]:
        focus(colleague, depth(point))
        both = f"technician typed {10 + point} cm, and colleague entered {14 + point} cm"
        expect(note(colleague, depth(point))).to_contain_text(both)
        note(colleague, depth(point)).get_by_role("button", name=f"Keep {kept}").click()
    with colleague.expect_response("**/readings/?since=*"):
        colleague.context.set_offline(False)
    expect(colleague.locator(".sync")).to_have_text("1 to settle")
    focus(colleague, depth(3))
    expect(note(colleague, depth(3))).to_contain_text("technician typed 13 cm, and colleague entered 17")
    assert stored(inspection) == {depth(1): "11", depth(2): "16", depth(3): "17", depth(4): "14"}


def test_both_series_are_kept_with_no_signal_and_that_act_goes_back_to_the_first_phone(phone, people, inspection):
    author, colleague = phone(people.technician), phone(people.colleague)
    type_many(author, depth(1), ["11", "12"])
    type_many(colleague, depth(1), ["15", "16"])
    take_in(colleague, export(author))
    focus(colleague, depth(1))
    colleague.get_by_role("button", name="Keep both").first.click()
    assert take_in(author, export(colleague)) == "Taken in from colleague: 3."
    for page in (author, colleague):
        send(page)
    assert history(inspection) == [("15", "colleague"), ("16", "colleague"), ("11", "technician"), ("12", "technician")]
    assert stored(inspection) == {depth(1): "15", depth(2): "16", depth(3): "11", depth(4): "12"}


def test_both_phones_keep_both_series_and_no_point_is_doubled(phone, people, inspection):
    author, colleague = phone(people.technician), phone(people.colleague)
    type_many(author, depth(1), ["11", "12", "13"])
    type_many(colleague, depth(1), ["15", "12"])
    for page, serial in ((author, "A-1"), (colleague, "B-1")):
        go(page, "#sheet=@setup")
        fill(page, {"samples.1.serial": serial})
    for page, exported in ((author, export(colleague)), (colleague, export(author))):
        take_in(page, exported)
        page.get_by_role("button", name="Keep both").click()
    for page, typist in ((author, "colleague typed B-1"), (colleague, "technician typed A-1")):
        go(page, "#sheet=@setup")
        expect(page.get_by_text(typist)).to_be_visible()
        page.get_by_role("button", name="Keep A-1").click()
    send(colleague)
    author.context.set_offline(False)
    expect(author.get_by_role("button", name="Take it back")).to_be_visible()
    expect(author.locator(".work > .notes .notice-error button")).to_have_count(1)
    author.get_by_role("button", name="Take it back").click()
    wait_until_sent(author)
    assert stored(inspection) == {depth(n): text for n, text in enumerate(["15", "12", "11", "12", "13"], 1)}


def test_a_series_that_its_carrier_has_kept_is_not_kept_again_by_its_author(phone, people, inspection):
    author, colleague = phone(people.technician), phone(people.colleague)
    type_many(author, depth(1), ["11", "12"])
    type_many(colleague, depth(1), ["15", "16"])
    send(colleague)
    author.context.set_offline(False)
    expect(author.locator(".sync")).to_have_text("2 to settle")
    lose_signal(colleague)
    exported = export(author)
    assert "In conflict" in take_in(colleague, exported)
    colleague.once("dialog", lambda question: question.accept())
    colleague.get_by_role("button", name="Discard").click()
    expect(colleague.locator(".taking-in")).not_to_contain_text("In conflict")
    take_in(colleague, exported)
    colleague.get_by_role("button", name="Take them in all the same").click()
    colleague.get_by_role("button", name="Keep both").click()
    send(colleague)
    catch_up(author)
    author.get_by_role("button", name="Keep both").click()
    expect(author.locator(".work > .notes")).to_contain_text("already been kept, from another phone")
    author.get_by_role("button", name="Take it back").click()
    wait_until_sent(author)
    assert stored(inspection) == {depth(1): "15", depth(2): "16", depth(3): "11", depth(4): "12"}


def test_an_inspection_begun_offline_opens_on_a_colleagues_phone_and_is_made_once(field, people, inspection):
    author, colleague = (
        field.device(inspection, user=user, service_workers="allow") for user in (people.technician, people.colleague)
    )
    take_stock(author, field.address, people.technician)
    take_stock(colleague, field.address, people.colleague)
    start_offline(author, field.address, {})
    type_readings(author, depth(1), ["12.3"])
    go(author, "#sheet=@setup")
    fill(author, {"samples.1.serial": "A-17"})
    colleague.context.set_offline(True)
    colleague.goto(f"{field.address}/app/")
    assert take_in(colleague, export(author)) == "Taken in from technician: 3."
    colleague.get_by_role("link", name="Depth").click()
    expect(cell(colleague, depth(1))).to_have_value("12.3")
    for page in (colleague, author):
        send(page)
    begun = started(inspection)
    assert (history(begun), begun.samples.first().serial) == ([("12.3", "technician")], "A-17")
    created = trail.last_entry(begun, "created")
    assert (created.actor, created.data[trail.CARRIED_BY]["name"]) == (people.technician, "colleague")


def as_excel_saves(content, encoding, separator):
    heading, *rows = csv.reader(io.StringIO(content.decode("utf-8-sig")))
    for row in rows:
        row[2] = row[2].rstrip("0").replace(".", "," if separator == ";" else ".")
    csv.writer(saved := io.StringIO(), delimiter=separator).writerows([heading, *reversed(rows)])
    return saved.getvalue().encode(encoding, "replace")


def test_a_wrong_file_is_named_and_a_resaved_one_still_gives_what_was_typed(phone, people, inspection, tmp_path):
    author, own_other = phone(people.technician), phone(people.technician)
    type_many(author, depth(1), ["12.30", "12.40", "12.50"])
    author.evaluate("() => { navigator.canShare = () => true; navigator.share = async (d) => (self.shared = d) }")
    exported = export(author)
    author.get_by_role("button", name="Share with a colleague").click()
    assert wait_for(lambda: author.evaluate("self.shared?.files[0].size"), "the share sheet") == len(exported)

    with (film := tmp_path / "film.mp4").open("wb") as sparse:
        sparse.truncate(101 * 2**20)
    go(own_other, "#sheet=@unsent")
    own_other.get_by_label("Take in an export").set_input_files(film)
    expect(own_other.locator(".taking-in")).to_contain_text("“film.mp4” is larger than 100 MB.")
    of_release_1 = b"\r\n".join(line.rsplit(b",", 2)[0] for line in exported.splitlines())
    for content, name, said in [
        (photo(), "a.jpg", "“a.jpg” is not a file made by"),
        (b"", "a.csv", "“a.csv” is not a file made by"),
        (b"PK\x03\x04", "a.xlsx", "is a workbook"),
        (of_release_1, "a.csv", "has no proof of who typed its readings"),
        (exported.replace(b":0:ey", b":0:eY"), "a.csv", "not taken in: 3."),
        (exported[:-900], "a.csv", "not taken in: "),
        (exported.replace(b'"12.40"', b'"99"'), "a.csv", "edited by hand, first at line 3."),
    ]:
        assert said in take_in(own_other, content, name)
    for form in [("gbk", ","), ("utf-16", "\t"), ("cp1252", ";")]:
        assert take_in(own_other, as_excel_saves(exported, *form)).endswith("has had them already: 3.")
    send(own_other)
    assert history(inspection) == [(value, "technician") for value in ("12.30", "12.40", "12.50")]
    assert trail.CARRIED_BY not in trail.last_entry(inspection, "readings").data


def test_work_of_another_station_is_refused_and_that_of_a_former_colleague_needs_a_decision(phone, people, inspection):
    author, colleague = phone(people.technician), phone(people.colleague)
    type_readings(author, depth(1), ["12.3"])
    exported = export(author)
    theirs = inspections.draft(SimpleNamespace(technician=people.outsider), inspections.blank_record())
    assert "another station" in take_in(phone(people.outsider, theirs), exported)

    take_in(colleague, exported)
    User.objects.filter(pk=people.technician.pk).update(is_active=False)
    colleague.context.set_offline(False)
    expect(colleague.locator(".work > .notes")).to_contain_text("technician is no longer an active technician")
    assert stored(inspection) == {}
    colleague.once("dialog", lambda question: question.accept())
    colleague.get_by_role("button", name="Send under my name").click()
    wait_until_sent(colleague)
    assert history(inspection) == [("12.3", "colleague")]
    assert trail.last_entry(inspection, "readings").data[trail.COPIED_FROM]["name"] == "technician"
