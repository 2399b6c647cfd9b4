import io
import uuid

import pytest
from PIL import ExifTags, Image, ImageDraw
from playwright.sync_api import expect

from stations import files
from tests.entry.driving import (
    READINGS,
    catch_up,
    count_kept,
    depth,
    go,
    mark,
    reload,
    run_with,
    stored,
    type_many,
    type_readings,
    wait_until_sent,
)
from tests.entry.samples import PDF, photo
from tests.support import inspections
from tests.support.people import api
from tests.support.services import wait_for
from trials.entry import attachments
from trials.signing import workflow
from trials.signing.audit_replay import inspection_findings

UPLOADS = "**/attachments/"
TOO_LARGE = {"status": 413, "content_type": "text/html", "body": "<h1>413 Request Entity Too Large</h1>"}


def choose(page, contents):
    page.set_input_files("[type=file]", [{"name": n, "mimeType": "", "buffer": c} for n, c in contents.items()])


def pictures(inspection):
    return {one.name: files.path_of(one.digest).read_bytes() for one in attachments.current(inspection)}


def from_a_50_megapixel_camera():
    """Held upright, with stripes as fine as the strokes of a nameplate's letters along the sensor's top edge."""
    image, exif = Image.new("L", (8192, 6144), "white"), Image.Exif()
    for left in range(0, 8192, 32):
        ImageDraw.Draw(image).rectangle((left, 0, left + 15, 400), fill="black")
    exif[ExifTags.Base.Orientation] = 6
    image.save(content := io.BytesIO(), "JPEG", exif=exif)
    return content.getvalue()


def grainy():
    Image.effect_noise((800, 600), 60).save(content := io.BytesIO(), "JPEG", quality=90)
    return content.getvalue()


@pytest.mark.browser
def test_photos_are_shrunk_unless_asked_and_a_bad_file_is_refused_when_it_is_chosen(field, inspection):
    page = field.device(inspection, "#sheet=@files")
    large = from_a_50_megapixel_camera()
    page.context.set_offline(True)
    bad = {"cut.jpg": large[:9000], "cut.pdf": PDF[:9], "a.gif": photo("GIF")}
    choose(page, {"plate.jpg": large, "small.png": photo("PNG"), "plan.pdf": PDF, **bad})
    for cause in ("“cut.jpg” is damaged", "“cut.pdf” is damaged", "“a.gif” is not a JPEG"):
        expect(page.get_by_role("alert")).to_contain_text(cause)
    page.get_by_label("Keep full size").check()
    choose(page, {"whole.jpg": large})
    expect(page.locator(".sync")).to_have_text("4 on device")
    page.context.set_offline(False)
    wait_until_sent(page)

    kept = pictures(inspection)
    plate = Image.open(io.BytesIO(kept.pop("plate.jpg"))).convert("L")
    assert kept == {"small.png": photo("PNG"), "plan.pdf": PDF, "whole.jpg": large}
    assert plate.size == (1536, 2048)
    assert [plate.getpixel((1500, top)) > 128 for top in (2, 6, 10, 14)] == [False, True, False, True]


@pytest.mark.browser
def test_a_photo_outlasts_a_page_that_closes_while_shrinking_it_and_is_captioned_later(field, inspection):
    page = field.device(inspection, "#sheet=@files")
    page.evaluate("() => { HTMLCanvasElement.prototype.toBlob = () => {} }")
    choose(page, {"guard.png": photo("PNG", (2400, 1800))})
    wait_for(lambda: count_kept(page, "outbox"), "the photo")
    reload(page)
    wait_until_sent(page)
    for action, caption in [("Add a caption", "bent"), ("Change the caption", "bent guard")]:
        page.get_by_role("button", name=action).click()
        page.fill("#answer", caption)
        page.keyboard.press("Enter")
        expect(page.get_by_alt_text(caption, exact=True)).to_be_visible()
    wait_until_sent(page)
    assert [(one.name, one.caption) for one in attachments.current(inspection)] == [("guard.jpg", "bent guard")]


@pytest.mark.browser
def test_a_stuck_upload_holds_back_no_reading_and_if_it_was_removed_meanwhile_it_stays_so(field, inspection):
    page = field.device(inspection, "#sheet=@files")
    stuck = []
    page.route(UPLOADS, lambda route: stuck.append(route))
    with page.expect_request(UPLOADS):
        choose(page, {"a.jpg": photo()})
    type_readings(page, depth(1), ["12.3"])
    expect(mark(page, depth(1))).to_have_attribute("data-state", "server")
    expect(page.locator(".sync")).to_have_attribute("data-state", "sending")

    go(page, "#sheet=@files")
    page.once("dialog", lambda question: question.accept())
    page.get_by_role("button", name="Remove: a.jpg").click()
    with page.expect_response("**/remove/"):
        stuck[0].continue_()
    assert pictures(inspection) == {}


@pytest.mark.browser
@pytest.mark.parametrize("cause", ["refuses a request of this size", "The connection was cut each time"])
def test_what_a_proxy_finds_too_large_is_refused_with_the_cause_and_goes_in_smaller_pieces(field, inspection, cause):
    page = field.device(inspection, "#sheet=@files")
    is_shrunk = False

    def proxy(route):
        if is_shrunk if "attachments" in route.request.url else len(route.request.post_data or "") < 9000:
            route.continue_()
        else:
            route.abort("connectionreset") if "cut" in cause else route.fulfill(**TOO_LARGE)

    for address in (UPLOADS, READINGS):
        page.route(address, proxy)
    choose(page, {"soil.jpg": grainy()})
    catch_up(page)
    expect(page.locator(".files [data-state=problem]")).to_contain_text(cause)
    is_shrunk = True
    page.locator(".files").get_by_role("button", name="Shrink and send").click()
    type_many(page, depth(1), ["12"] * 60)
    wait_until_sent(page)
    assert len(stored(inspection)) == 60
    assert Image.open(io.BytesIO(pictures(inspection)["soil.jpg"])).size == (566, 424)


@pytest.mark.browser
def test_a_refused_photo_is_let_go_once_another_phone_has_delivered_it(field, people, inspection):
    page = field.device(inspection, "#sheet=@files")
    page.route(UPLOADS, lambda route: route.fulfill(**TOO_LARGE))
    choose(page, {"soil.jpg": photo()})
    expect(page.locator(".files [data-state=problem]")).to_be_visible()
    upload_id = run_with(page, ["outbox"], "async ({ opened }) => (await opened).items[0].id", None)
    attachments.add(people.technician, inspection.pk, uuid.UUID(upload_id), photo(), name="soil.jpg")
    wait_until_sent(page)
    expect(page.locator(".files [data-state=server]")).to_have_count(1)


def test_a_caption_changes_once_never_unseen_and_after_a_return_only_with_a_reason(people):
    inspection = inspections.draft(people)
    attached = attachments.add(people.technician, inspection.pk, uuid.uuid4(), photo(), name="a.jpg")
    address = f"/api/v1/inspections/{inspection.pk}/attachments/{attached.upload_id}/caption/"

    def change(caption, was, **more):
        body = {"id": uuid.uuid4(), "caption": caption, "was": was, **more}
        return api(people.colleague).post(address, body).json().get("code")

    first = uuid.uuid4()
    assert [change("one", "", id=first), change("two", "one"), change("one", "", id=first)] == [None] * 3
    assert change("three", "one") == "conflict"
    workflow.submit(people.technician, inspection.pk, inspections.settle(inspection).revision)
    assert change("three", "two") == "locked"
    workflow.send_back(people.supervisor, inspection.pk, "Which guard?")
    assert [change("three", "two"), change("three", "two", reason="Named it")] == ["needs_reason", None]
    assert attachments.current(inspection).get().caption == "three"
    assert inspection_findings(inspections.settle(inspection)) == []
