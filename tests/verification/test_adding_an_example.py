import html
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from frontend.forms.verification.examples import TypedExampleForm, figures_on_offer
from standards import publishing
from standards.engine.numbers import exactjson
from standards.engine.pack.loading import builtin_pack, builtin_sources
from standards.engine.pack.rewriting import Insert, Set
from standards.engine.verifying import running
from standards.verification import own_examples
from standards.verification.models import StationExample
from tests.engine.records import DOCS
from tests.support.inspections import draft, record_of
from tests.support.people import COMPANY, api, pages
from tests.verification.support import DEEPER, DEPTHS, MEDIAN, add_depths, builtin, ours, publish, states, text_of

NAMED = {"label": "三点耕深", "source": "手算"}
TYPED = NAMED | {f"cell-0-depth-{row}-cm": depth for row, depth in enumerate(["12", "１３", "", "15"])}
MEAN = "expected-depth_mean_cm-1-1"


def typing(people):
    page = reverse("edition-example-typed", args=[builtin(people).pk]) + "?figure=depth_mean_cm"
    return lambda sent: pages(people.technician).post(page, sent, follow=True).text


def test_a_few_typed_readings_make_an_example(people):
    page = typing(people)(TYPED | {MEAN: "13.33"})
    assert "12, 13, 15" in page and "13.3333" in page
    assert states(people.station, builtin(people))["三点耕深"] == "agrees"
    assert "三点耕深" not in states(people.outsider.station, builtin(people))


def test_a_slip_is_shown_in_its_place_and_a_difference_before_it_is_kept(people):
    send = typing(people)
    assert "is ambiguous" in send(TYPED | {"cell-0-depth-0-cm": "1,2", MEAN: "13"})
    assert "Give at least one figure" in send(TYPED)
    longer = send(TYPED | {"more": "", "rows": "6"})
    assert 'name="cell-0-depth-15-cm"' in longer and 'value="１３"' in longer
    assert "Tilth computes something else" in send(TYPED | {MEAN: "13.4"})
    assert not StationExample.objects.exists()
    send(TYPED | {MEAN: "13.4", "keep": ""})
    assert states(people.station, builtin(people))["三点耕深"] == "differs"
    assert people.supervisor.notices.count() == 1


@pytest.mark.parametrize("key", builtin_sources())
def test_every_figure_can_be_typed_with_only_the_readings_behind_it(key):
    pack = builtin_pack(key)
    for name, _label in figures_on_offer(pack):
        form = TypedExampleForm(pack, name, 0, NAMED)
        assert form.is_valid() and name in {where["value"] for where, _place in form.asked.values()}
        assert form.singles or form.columns
        assert running.read(pack, form.record)


@pytest.mark.parametrize("origin", ["inspection", "file"])
def test_readings_come_from_an_inspection_or_a_file_without_the_client(people, origin):
    record, client = record_of(kind="factory"), pages(people.technician)
    page = reverse("edition-example-new", args=[builtin(people).pk])
    file = SimpleUploadedFile("出厂.json", exactjson.dumps(record).encode())
    asking = client.post(page, {"file": file} if origin == "file" else {"inspection": draft(people, record).pk}).text
    carried = {
        name: html.unescape(text) for name, text in re.findall(r'name="(readings|taken_from)" value="(.*?)"', asking)
    }
    figures = {"expected-adhesion_grade-1": "2", "verdict": "pass"}
    assert [client.post(page, carried | NAMED | figures).status_code for _twice in range(2)] == [302, 302]
    stored = StationExample.objects.get()
    assert COMPANY not in stored.text and "SYN-" not in stored.text and stored.taken_from
    assert states(people.station, builtin(people))["三点耕深"] == "agrees"


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"expected": [{"value": "depth_mean", "figure": 1}]}, "depth_mean_cm"),
        ({"expected": [{"value": "depth_mean_cm", "figure": "NaN"}]}, "expected[0].figure"),
        ({"expected": [{"item": "A3", "outcome": "good"}]}, "expected[0].outcome"),
        ({"record": {"samples": [{"sheets": {"dept": []}}]}}, "samples[0].sheets.dept"),
        ({"label": " "}, "label"),
    ],
)
def test_the_api_names_what_is_wrong(people, change, said):
    given = NAMED | {"record": DEPTHS, "verdict": "incomplete"} | change
    answer = api(people.technician).post(f"/api/v1/editions/{builtin(people).pk}/examples/", given, format="json")
    assert answer.status_code == 400 and said in answer.text


def test_examples_pass_on_and_only_a_changed_figure_differs(people):
    add_depths(people.technician, builtin(people))
    first = publish(people, ours(people, DEEPER))
    assert set(states(people.station, first).values()) == {"agrees"}
    assert states(people.station, ours(people, MEDIAN))["三点耕深"] == "differs"


def test_an_example_outlasts_the_discarded_edition_that_it_was_written_for(people):
    first = ours(people, DEEPER)
    expected = [{"value": "depth_mean_cm", "figure": "13.33"}, {"item": "A3", "outcome": "pass"}]
    own_examples.add(people.admin, first.pk, own_examples.written(first, "三点耕深", "手算", DEPTHS, expected))
    assert states(people.station, first)["三点耕深"] == "agrees"
    second = ours(people, Set(DEEPER.path, 99), based_on=first)
    publishing.discard(people.admin, first.pk)
    second.refresh_from_db()
    assert states(people.station, second)["三点耕深"] == "agrees"


def test_a_packs_own_example_speaks_of_the_limits_that_it_came_with(people):
    example = NAMED | {"record": DEPTHS, "expected": [{"item": "A3", "outcome": "pass"}]}
    first = ours(people, Insert(("examples",), {"depths": example}))
    assert states(people.station, first)["三点耕深"] == "agrees"
    assert "examples.depths" in pages(people.admin).get(reverse("edition-changes", args=[first.pk])).text
    assert states(people.station, ours(people, Set(DEEPER.path, 99), based_on=first))["三点耕深"] == "idle"


def test_an_example_is_withdrawn_by_its_author_or_a_keeper_with_a_reason(people):
    edition = builtin(people)
    key = add_depths(people.technician, edition, "14").held.key

    def withdraw(user, key=key):
        path = f"/api/v1/editions/{edition.pk}/examples/{key}/withdraw/"
        return api(user).post(path, {"reason": "算错了"}, format="json").status_code

    assert [withdraw(people.colleague), withdraw(people.outsider), withdraw(people.admin, "tilth-type")] == [
        403,
        404,
        409,
    ]
    assert [withdraw(people.technician), withdraw(people.technician)] == [200, 409]
    assert "do not come out as expected" not in pages(people.supervisor).get("/").text


@pytest.mark.parametrize("path", sorted((DOCS / "examples").glob("*.json")), ids=lambda path: path.stem)
def test_an_invented_standard_is_verified_like_any_other(people, path):
    edition, client = (
        publishing.upload(people.admin, path.with_suffix(".yaml").read_text("utf-8")),
        pages(people.technician),
    )
    assert "No worked example has been compared." in client.get(reverse("edition-verification", args=[edition.pk])).text
    record = exactjson.loads(path.read_bytes())
    first = own_examples.result_of(edition, record)["values"][0]
    expected = [{"value": first["name"], "figure": first["display"]}]
    own_examples.add(people.admin, edition.pk, own_examples.written(edition, "全机", "手算", record, expected))
    assert first["name"] in client.get(reverse("edition-example-typed", args=[edition.pk])).text
    assert "全机—一致" in text_of(client.get(reverse("edition-verification-preview", args=[edition.pk])))
