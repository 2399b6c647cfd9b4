import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from standards import publishing
from standards.editions import current_edition
from standards.engine.explaining.comparison import changes
from standards.engine.numbers import exactjson
from standards.engine.pack.loading import builtin_pack, builtin_sources, load_pack
from standards.models import Edition
from stations.errors import Conflict, Forbidden
from tests.standards.support import CHOPPER, borderline, edited, uploaded, with_chop_limit
from tests.support.inspections import draft
from tests.support.people import api, pages


def upload(people, content, **fields):
    file = SimpleUploadedFile("我的.yaml", content)
    return pages(people.admin).post(reverse("edition-upload"), {"file": file, **fields}, follow=True)


def test_an_upload_shows_what_it_changes_and_waits_for_a_supervisor(people):
    response = upload(people, with_chop_limit(85).encode(), note="正式文本")
    [change] = response.context["deciding"]
    assert (change.path, change.before.en[-6:], change.after.en[-6:]) == ("items.A2.criteria", "≥ 90 %", "≥ 85 %")
    assert response.context["wording"] == [] and "正式文本" in response.text
    assert not current_edition(people.station.pk, CHOPPER).is_own
    assert people.supervisor.notices.get().path == response.request["PATH_INFO"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "gb18030"])
def test_a_pack_is_the_same_edition_however_notepad_saved_it(people, encoding):
    first = uploaded(people)
    assert upload(people, with_chop_limit(85).replace("\n", "\r\n").encode(encoding)).context["edition"] == first


def test_an_error_gives_its_line_and_key_and_the_note_stays(people):
    text = edited(("{value: chop_pct, min: 90}", "{value: chop_pc, min: 90}"))
    line = text[: text.index("chop_pc,")].count("\n") + 1
    page = upload(people, text.encode(), note="我的说明").text
    assert (
        f"我的.yaml:{line}: items.A2.criteria[0]" in page and "Did you mean “chop_pct”?" in page and "我的说明" in page
    )
    response = api(people.admin).post("/api/v1/editions/", {"pack": text}, format="json")
    assert response.status_code == 400 and response.json()["problems"][0]["place"].startswith(f"pack.yaml:{line}: ")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"\x89PNG\xff\xff\xff", "UTF-8"),
        (b"- 1\n- 2\n", "must be a mapping"),
        (b"key: !!python/name:os.getcwd ''", "tags are not allowed"),
        (b"a: &a [x, x]\nb: [*a, *a]", "aliases and tags are not allowed"),
        (b"#" * 1_100_000, "at most 500 kB"),
        (with_chop_limit("\"open('x')\"").encode(), "items.A2.criteria[0].min"),
        (edited(("每个工况量 4 点。 |", "每个工况量 4 点☑ |")).encode(), "U+2611"),
        (builtin_sources()[CHOPPER].encode(), "unchanged"),
    ],
    ids=lambda given: given if isinstance(given, str) else "",
)
def test_a_file_that_is_no_usable_pack_is_refused_with_its_cause(people, content, cause):
    assert cause in upload(people, content).text
    assert not Edition.objects.exclude(station=None).exists()


@pytest.mark.parametrize("key", builtin_sources())
def test_every_builtin_pack_can_be_the_start_of_an_edition(people, key):
    edition = publishing.upload(people.admin, builtin_sources()[key] + "# ours\n")
    assert api(people.admin).get(f"/api/v1/editions/{edition.pk}/changes/").json()["changes"] == []


def test_any_two_packs_can_be_compared():
    packs = [builtin_pack(key) for key in builtin_sources()]
    for old, new in zip(packs, packs[1:] + packs[:1], strict=True):
        found = {change.path: change for change in changes(old, new)}
        assert all(found[f"items.{key}"].after is None for key in old.items.keys() - new.items.keys())
        assert all(found[f"sheets.{key}"].before is None for key in new.sheets.keys() - old.sheets.keys())


def test_an_interpretations_words_are_told_apart_from_a_formula():
    text = edited(("标准没有要求先修约再比较。", "本站的理由。"), ("formula: 150\n", "formula: 200\n"))
    found = changes(builtin_pack(CHOPPER), load_pack(text, "pack.yaml"))
    assert [(change.path, change.wording_only) for change in found] == [
        ("values.run_length_h.formula", False),
        ("interpretations.full_value.reason", True),
    ]
    assert found[1].after.en == "本站的理由。"


def test_only_an_admin_uploads_and_only_so_many_wait(people, monkeypatch):
    with pytest.raises(Forbidden):
        publishing.upload(people.supervisor, with_chop_limit(85))
    monkeypatch.setattr(publishing, "MAX_UNPUBLISHED", 1)
    first = uploaded(people, 85)
    with pytest.raises(Conflict, match="Discard some"):
        uploaded(people, 86)
    pages(people.admin).post(reverse("edition-discard", args=[first.pk]))
    assert Edition.objects.filter(station=people.station).get(pk=uploaded(people, 86).pk).published_at is None


def test_trying_an_edition_on_an_inspection_says_why_it_differs_and_changes_nothing(people):
    inspection, edition = draft(people, borderline()), uploaded(people)
    page = pages(people.admin).post(reverse("edition-trial", args=[edition.pk]), {"inspection": inspection.pk})
    tried = (
        api(people.admin)
        .post(f"/api/v1/editions/{edition.pk}/try/", {"inspection": inspection.pk}, format="json")
        .json()
    )
    assert (tried["official_verdict"], tried["result"]["verdict"]) == ("fail", "pass")
    assert "against ≥ 90" in tried["changes"][0] and tried["changes"][0] in page.text
    inspection.refresh_from_db()
    assert inspection.verdict == "fail" and not inspection.edition.is_own


def test_an_edition_is_tried_on_a_record_file_and_a_bad_one_is_located(people):
    client, address = pages(people.admin), reverse("edition-trial", args=[uploaded(people).pk])

    def trying(text):
        return client.post(address, {"file": SimpleUploadedFile("record.json", text.encode())})

    record = borderline()
    assert trying(exactjson.dumps(record)).context["result"]["verdict"] == "pass"
    record["samples"][0]["sheets"]["stubble"][1]["mm"] = "tall"
    assert "samples[0].sheets.stubble[1].mm" in trying(exactjson.dumps(record)).text
    assert "notice-error" in trying("{").text and "notice-error" in trying("[]").text
    assert "Choose an inspection or a file" in client.post(address).text


def test_another_stations_inspection_cannot_be_tried(people):
    inspection, builtin = draft(people, borderline()), current_edition(people.station.pk, CHOPPER)
    given = {"inspection": inspection.pk}
    assert api(people.outsider).post(f"/api/v1/editions/{builtin.pk}/try/", given, format="json").status_code == 404
    assert "trial" not in pages(people.outsider).post(reverse("edition-trial", args=[builtin.pk]), given).context
