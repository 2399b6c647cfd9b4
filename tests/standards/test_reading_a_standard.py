import pytest
from django.urls import reverse
from django.utils.html import escape

from standards import publishing
from standards.editions import current_edition
from standards.engine.pack.loading import builtin_pack, builtin_sources
from standards.models import Edition
from tests.standards.support import CHOPPER, edited, published, uploaded
from tests.support.people import api, pages


@pytest.mark.parametrize("language", ["en", "zh-hans"])
def test_a_standards_page_holds_every_item_sheet_formula_and_interpretation(people, language):
    client = pages(people.manufacturer, language)
    listing = client.get(reverse("standards")).text
    for key in builtin_sources():
        pack, address = builtin_pack(key), reverse("standard", args=[key])
        page = client.get(address).text
        texts = [
            text for part in (*pack.items.values(), *pack.sheets.values()) for text in (part.label, part.instruction)
        ]
        texts += [check.instruction for check in pack.checks.values()]
        texts += [value.label for value in pack.values.values()]
        texts += [text for entry in pack.interpretations.values() for text in (entry.choice, entry.reason)]
        assert [text for text in texts if escape(text.pick(language)) not in page] == []
        assert ("is a draft" in page or "文本是草案" in page) == pack.draft
        assert address in listing


def test_the_api_gives_limits_and_what_each_class_of_the_plan_proves(people):
    found = api(people.technician).get(f"/api/v1/standards/{CHOPPER}/").json()
    [chop] = next(item for item in found["items"] if item["key"] == "A2")["criteria"]
    assert (chop["name"], chop["limit"], chop["unit"]) == ("chop_pct", "≥ 90", "%")
    first = found["plan"]["classes"][0]
    # With n = 2 and Ac = 0: 1 − exp(−0.13), and 100 ln(10) / 2.
    assert (first["risks"]["makers_risk_pct"], first["risks"]["limiting_quality"]) == (12.2, 115)
    same_plan = api(people.technician).get("/api/v1/sampling-plan/", first["lookup"]).json()
    assert same_plan["risks"] == first["risks"]


def test_an_unknown_standard_is_not_found(people):
    assert pages(people.technician).get(reverse("standard", args=["plough"])).status_code == 404
    assert api(people.technician).get("/api/v1/standards/plough/").status_code == 404


def test_a_downloaded_pack_has_the_editions_digest(people):
    edition = current_edition(people.station.pk, CHOPPER)
    for response in (
        pages(people.admin).get(reverse("edition-pack", args=[edition.pk])),
        api(people.admin).get(reverse("api:edition-pack", args=[edition.pk])),
    ):
        assert Edition.digest_of(response.content.decode()) == edition.digest


def test_an_edition_is_hidden_from_other_stations_and_until_published_from_manufacturers(people):
    waiting, in_use = uploaded(people, 80), published(people)
    for user, seen in ((people.technician, [waiting, in_use]), (people.manufacturer, [in_use]), (people.outsider, [])):
        listed = [edition["id"] for edition in api(user).get("/api/v1/editions/").json()["results"]]
        for edition in (waiting, in_use):
            status = pages(user).get(reverse("edition", args=[edition.pk])).status_code
            assert (edition.pk in listed, status) == ((True, 200) if edition in seen else (False, 404))


def test_a_packs_words_stay_text_and_an_aql_outside_the_tables_has_no_risks(people):
    text = edited(
        ("label: 留茬高度 | Stubble height\n    grade", "label: 留茬 | <script>{0}</script>\n    grade"),
        ("aql: 6.5", "aql: none"),
    )
    edition = publishing.upload(people.admin, text)
    for route in ("edition", "edition-changes"):
        page = pages(people.admin).get(reverse(route, args=[edition.pk])).text
        assert "&lt;script&gt;{0}" in page and "<script>" not in page
    assert api(people.admin).get(f"/api/v1/editions/{edition.pk}/").json()["plan"]["classes"][0]["risks"] is None


@pytest.mark.parametrize(
    ("key", "words"),
    [
        ("rotary-tiller", "<strong>58 – 64</strong> HRC"),
        ("rotary-tiller", "it is still offered"),
        ("rotary-tiller", "The sheet offers 11 points"),
        ("spring-tooth-harrow", "Whatever was ticked, it does not conform where"),
        ("spring-tooth-harrow", "where n = whole part of ([Design width] ÷ 5)"),
        ("spring-tooth-harrow", "Only points count where [Surface profile: Stage] = “After work”"),
        ("digging-tiller", "the station states this limit"),
        ("paddy-harrow", "% of the instrument"),
    ],
)
def test_a_rule_is_shown_for_the_standard_that_has_it_and_not_for_another(people, key, words):
    client = pages(people.technician)
    assert words in client.get(reverse("standard", args=[key])).text
    assert words not in client.get(reverse("standard", args=[CHOPPER])).text


@pytest.mark.parametrize("key", builtin_sources())
def test_the_api_gives_every_figure_ordered_measurement_and_demanded_cell(people, key):
    pack, found = builtin_pack(key), api(people.technician).get(f"/api/v1/standards/{key}/").json()
    criteria = [criterion for item in found["items"] for criterion in item["criteria"]] + found["other_checks"]
    assert {it["name"]: [figure["name"] for figure in it["figures"]] for it in criteria if "figures" in it} == {
        name: [figure.name for figure in check.figures] for name, check in pack.checks.items()
    }
    assert [order["name"] for order in found["ordered"]] == [order.name for order in pack.ordered]
    columns = [column for sheet in found["sheets"] for column in sheet["columns"]]
    assert [column["name"] for column in columns if column["asked_when"]] == ["major"]
