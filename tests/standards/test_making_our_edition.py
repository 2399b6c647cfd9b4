"""“Make our edition”, on the invented field roller."""

from pathlib import Path
from zipfile import ZipFile

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from standards import comparisons, editions, publishing, working_drafts
from standards.models import Edition, WorkingDraft
from stations.errors import Conflict
from stations.models import AuditEntry, Notice
from stations.operation.backups import taking
from tests.support.browser import sign_in
from tests.support.forms import fields_of
from tests.support.people import api, pages

ROLLER = (Path(__file__).parents[2] / "docs/examples/field-roller.yaml").read_text(encoding="utf-8")
SPREAD, LOAD = "items/B1/criteria/0/max", "items/B2/criteria/0/min"


@pytest.fixture
def roller(people):
    return publishing.upload(people.admin, ROLLER)


class Tab:
    """One page of the editor, as it was when it was opened."""

    def __init__(self, user, edition, part="items"):
        self.client = pages(user, "zh-hans")
        self.address = reverse("edition-editor-review" if part == "review" else "edition-editor", args=[edition.pk])
        self.address += f"?part={part}"
        self.page = self.client.get(self.address)

    def send(self, typed, **buttons):
        self.page = self.client.post(self.address, fields_of(self.page) | typed | buttons, follow=True)
        return self.page


def held(edition):
    return WorkingDraft.objects.get(based_on=edition).typed


def test_a_technician_makes_an_edition_that_a_supervisor_publishes(people, roller):
    Tab(people.technician, roller, "standard").send({"number": "T/XX 1-2030"})
    Tab(people.colleague, roller).send({SPREAD: "１２", LOAD: "260 kg/m"})
    review = Tab(people.technician, roller, "review")
    assert all(words in review.page.text for words in ("<del>15 %</del>", "12 %", "T/XX 1-2030"))
    form = fields_of(review.page) | {"finish": "", "note": "按正式文本"}
    form |= {key: "mend" for key in form if key.startswith("answers/")}
    first, second = (review.client.post(review.address, form)["Location"] for _click in range(2))
    made = Edition.objects.get(based_on=roller)
    assert first == second == reverse("edition-changes", args=[made.pk])
    assert (made.pack.number, made.pack.items["B1"].criteria[0].max, made.note) == ("T/XX 1-2030", "12", "按正式文本")
    assert all(line in made.source for line in ROLLER.splitlines() if line.lstrip().startswith("#"))
    assert not WorkingDraft.objects.exists()
    entries = AuditEntry.objects.filter(action__startswith="edition ").order_by("position")[1:]
    assert [(it.action, it.actor) for it in entries] == [
        ("edition draft begun", people.technician),
        ("edition draft continued", people.colleague),
        ("edition draft continued", people.technician),
        ("edition made", people.technician),
    ]
    assert list(entries)[-1].data["edits"][LOAD] == ["250", "260"]
    assert Notice.objects.filter(user=people.supervisor, path=first).exists()
    assert "field-roller" not in editions.current_editions(people.station.pk)
    publishing.publish(people.supervisor, made.pk, "已核对")
    assert editions.current_edition(people.station.pk, "field-roller") == made


def test_every_page_sent_back_untouched_changes_nothing(people, roller):
    for part in working_drafts.outline(roller).sections:
        assert Tab(people.technician, roller, part).send({}).status_code == 200
    assert not WorkingDraft.objects.exists()


def test_a_mistake_is_kept_told_in_chinese_and_stops_the_finish(people, roller):
    tab = Tab(people.technician, roller)
    page = tab.send({SPREAD: "1,15", "items/B1/label/zh": "均匀\0度", "items/B2/label/zh": "质量😀"}, go="review")
    assert fields_of(page)[SPREAD] == "1,15"
    assert all(cause in page.text for cause in ("逗号含义不明", "无法识别的字符", "U+1F600"))
    assert "请先改正" in tab.send({}, go="review").text
    Tab(people.technician, roller, "review").send({}, finish="")
    assert not Edition.objects.filter(based_on=roller).exists()


def test_two_tabs_keep_each_others_changes_and_are_told_of_a_clash(people, roller):
    mine, theirs = Tab(people.technician, roller), Tab(people.colleague, roller)
    theirs.send({SPREAD: "12", "items/B1/clause": "3.9"})
    page = mine.send({SPREAD: "13", LOAD: "260"})
    assert held(roller) == {SPREAD: "12", "items/B1/clause": "3.9", LOAD: "260"}
    assert "已被改为“12 %”" in page.text
    mine.send({})
    assert held(roller)[SPREAD] == "13"


def test_nobody_finishes_changes_that_they_have_not_seen(people, roller):
    Tab(people.technician, roller).send({SPREAD: "12"})
    review = Tab(people.technician, roller, "review")
    Tab(people.colleague, roller).send({LOAD: "260"})
    page = review.send({"note": "我的说明"}, finish="")
    assert ("请重新核对" in page.text, fields_of(page)["note"]) == (True, "我的说明")
    assert not Edition.objects.filter(based_on=roller).exists()


def test_a_page_whose_draft_was_thrown_away_keeps_what_is_on_it(people, roller):
    tab = Tab(people.technician, roller)
    tab.send({SPREAD: "12"})
    Tab(people.colleague, roller, "review").send({}, throw_away="")
    assert "新的修改稿" in tab.send({LOAD: "260"}).text
    assert held(roller) == {SPREAD: "12", LOAD: "260"}


def test_each_change_has_its_undo(people, roller):
    Tab(people.technician, roller).send({SPREAD: "12"})
    Tab(people.technician, roller, "additions").send({"new/1/label/zh": "噪声", "new/1/max": "90"})
    review = Tab(people.technician, roller, "review")
    review.send({"note": "说明"}, undo="new/1/label/zh")
    assert held(roller) == {SPREAD: "12", "note": "说明"}
    assert "尚未完成" in review.client.get(reverse("standards")).text
    with pytest.raises(Conflict):
        publishing.discard(people.admin, roller.pk)
    review.send({}, undo=SPREAD)
    assert "尚未完成" not in review.client.get(reverse("standards")).text
    publishing.discard(people.admin, roller.pk)


def test_the_api_asks_its_questions_before_it_finishes(people, roller):
    client, address = api(people.technician), reverse("api:edition-draft", args=[roller.pk])

    def change(revision, changes):
        return client.patch(address, {"revision": revision, "changes": changes}, format="json")

    def finish(draft):
        return client.post(f"{address}finish/", {"revision": draft["revision"]}, format="json")

    assert client.get(reverse("api:edition-blanks", args=[roller.pk])).json()["results"][0]["key"] == "number"
    assert change(0, {"items/B9/grade": "A"}).status_code == 400
    draft = change(0, {"sheets/sinkage/least/rows": 8}).json()
    assert change(0, {LOAD: "260"}).status_code == 409
    assert finish(draft).status_code == 400
    draft = change(draft["revision"], {it["key"]: "mend" for it in draft["questions"]}).json()
    sheet = Edition.objects.get(pk=finish(draft).json()["id"]).pack.sheets["sinkage"]
    assert (sheet.least.rows, "8 点" in sheet.instruction.zh) == (8, True)
    assert client.get(reverse("api:working-drafts")).json()["results"] == []


def test_what_is_made_from_a_comparison_cannot_be_published_either(people):
    comparison = comparisons.add(people.admin, "straw-chopper-2009-limits")
    draft = working_drafts.save_at(people.technician, comparison, {"lot/min": "17"}, 0)
    assert working_drafts.finish(people.technician, comparison, draft.revision).is_comparison


@pytest.mark.django_db(transaction=True)
def test_a_backup_holds_the_draft(people, roller, settings, tmp_path):
    settings.DATA_DIR, settings.BACKUP_DIR = tmp_path, tmp_path / "backups"
    settings.MEDIA_ROOT, settings.KEYS_DIR = tmp_path / "files", tmp_path / "keys"
    working_drafts.save_at(people.technician, roller, {LOAD: "2,6"}, 0)
    with ZipFile(taking.back_up(tmp_path / "backup.zip").path) as zipped:
        assert LOAD in zipped.read("tables/standards_workingdraft.jsonl").decode()


def test_typing_is_saved_as_it_goes_and_outlasts_a_clash_and_a_lost_sign_in(people, roller, browser, live_server):
    with browser.new_context(locale="en") as context:
        page = context.new_page()
        sign_in(page, live_server.url, "technician")
        page.goto(f"{live_server.url}{reverse('edition-editor', args=[roller.pk])}?part=items")
        page.fill(f"[name='{SPREAD}']", "12")
        page.keyboard.press("Tab")
        expect(page.locator(".bar [role=status]")).to_have_text("Saved.", timeout=60_000)
        expect(page.locator(f"[data-was='{SPREAD}']")).to_be_visible()
        assert held(roller) == {SPREAD: "12"}
        working_drafts.save(people.colleague, roller, {SPREAD: "14"}, held(roller))
        with page.expect_navigation():
            page.fill(f"[name='{SPREAD}']", "13")
        expect(page.locator(f"[data-error='{SPREAD}']")).to_contain_text("14 %")
        with page.expect_navigation():
            page.press(f"[name='{SPREAD}']", "Enter")
        page.wait_for_load_state()
        assert held(roller) == {SPREAD: "13"}
        context.clear_cookies()
        page.fill(f"[name='{LOAD}']", "260")
        page.click(".bar button.primary")
        expect(page.locator(".bar [role=status]")).to_contain_text("Not saved yet", timeout=60_000)
        sign_in(context.new_page(), live_server.url, "technician")
        with page.expect_navigation():
            page.click(".bar button.primary")
        assert held(roller) == {SPREAD: "13", LOAD: "260"}
