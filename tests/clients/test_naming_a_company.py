"""One name is one company, at every door."""

import uuid
from itertools import islice, product

import pytest

from stations import companies, likeness, spelling
from stations.models import MachineModel, Manufacturer
from tests.support.inspections import blank_record, draft
from tests.support.people import api, pages
from tests.support.refusals import problems
from trials.clients import makers
from trials.entry import device_setup, facts, inspections
from trials.importing import import_plans
from trials.importing.spreadsheets import workbook_layout

NAME = "样例（河北）农机"
SPELLINGS = [
    *("样例(河北)农机", "样例（河北） 农机", "样例【河北】农机", "\ufeff样例\u200b（河北）\u3000农\u00ad机\ufe0f"),
]
REGISTERED = [NAME, "河北华丰农业机械有限公司", "山东金牛农机装备股份有限公司", "Acme Tillage Co., Ltd."]
NEAR = {
    "样列（河北）农机": NAME,
    "样例河北农机有限公司": NAME,
    "河北华峰农业机械有限公司": REGISTERED[1],
    "河北丰华农业机械有限公司": REGISTERED[1],
    "河北华丰农业机诫有限公司": REGISTERED[1],
    "河北华丰农业机械有线公司": REGISTERED[1],
    "河北省华丰农机有限责任公司": REGISTERED[1],
    "华丰农业机械有限公司": REGISTERED[1],
    "金牛农机": REGISTERED[2],
    "ACME Tilage Limited": REGISTERED[3],
}
UNLIKE = [
    "河南华丰农业机械有限公司",
    "河北华盛农业机械有限公司",
    "农业机械有限公司",
    "有限公司",
    "Apex Tillage Co., Ltd.",
]


@pytest.fixture
def company(people):
    return Manufacturer.objects.create(station=people.station, name=NAME)


def named(name, **more):
    return {**blank_record(), "manufacturer": name, **more}


def test_names_that_may_be_meant_are_offered_and_no_others():
    assert {typed: likeness.near(typed, REGISTERED) for typed in NEAR} == {a: [b] for a, b in NEAR.items()}
    assert [typed for typed in UNLIKE if likeness.near(typed, REGISTERED)] == []


def test_eighty_companies_of_one_trade_are_not_taken_for_each_other():
    brands = ["".join(pair) for pair in islice(product("华金东天宏永瑞双中鑫", "丰牛力达盛田泰龙"), 80)]
    for names in ([f"河北{brand}农业机械有限公司" for brand in brands], [f"第{n}农业机械有限公司" for n in range(80)]):
        assert [name for name in names if likeness.near(name, names)] == []


def test_a_record_finds_its_company_and_model_by_any_spelling(people, company):
    client = api(people.technician)
    for name, model in zip(SPELLINGS, ["1GKN-200", "１ＧＫＮ－２００", "1gkn—200", "1GKN - 200"], strict=True):
        record = named(name)
        record["product"] = {**record["product"], "model": model}
        made = inspections.create(people.technician, record)
        assert (made.manufacturer, made.model) == (company, model)
    assert [one.designation for one in MachineModel.objects.all()] == ["1GKN-200"]
    answer = client.patch(f"/api/v1/inspections/{made.pk}/", {"changes": {"manufacturer": SPELLINGS[0]}}, format="json")
    assert (answer.json()["manufacturer"], answer.json()["new_manufacturer"]) == (NAME, None)
    elsewhere = inspections.create(people.outsider, named(SPELLINGS[0])).manufacturer
    assert (elsewhere.station, elsewhere.name) == (people.outsider.station, SPELLINGS[0])


def test_a_new_company_is_announced_with_near_matches_until_it_is_corrected(people, company):
    made, client = draft(people, named("样列（河北）农机")), api(people.technician)
    answer = client.patch(f"/api/v1/inspections/{made.pk}/", {"changes": {}}, format="json").json()
    assert answer["new_manufacturer"] == {"near": [NAME]}
    for tab in ("", "result/"):
        assert f"Did you mean “{NAME}”?" in pages(people.supervisor).get(f"/inspections/{made.pk}/{tab}").text
    inspections.change_setup(people.technician, made.pk, {"manufacturer": NAME})
    assert "new manufacturer" not in pages(people.supervisor).get(f"/inspections/{made.pk}/").text


def test_the_form_is_told_while_the_name_is_typed(people, company):
    def told(name):
        typed = {"standard": "rotary-tiller", "manufacturer": name}
        found = api(people.technician).post("/api/v1/doubts/", typed, format="json").json()["doubts"]
        return [(one["code"], one["offers"]) for one in found]

    assert told(NAME) == told("") == []
    assert told(SPELLINGS[0]) == [("known_manufacturer", [])]
    assert told("样例农机") == [("new_manufacturer", [NAME])]
    match = api(people.admin).get("/api/v1/manufacturers/match/", {"name": SPELLINGS[1]}).json()
    assert (match["manufacturer"]["id"], match["near"]) == (company.pk, [])
    foreign = api(people.outsider).get("/api/v1/manufacturers/match/", {"name": "样例农机"}).json()
    assert foreign == {"manufacturer": None, "near": []}


def test_no_second_spelling_can_be_added_or_renamed_to(people, company):
    client, other = api(people.admin), f"/api/v1/manufacturers/{people.company.pk}/"
    for name in SPELLINGS[:3]:
        assert NAME in problems(client.post("/api/v1/manufacturers/", {"name": name}, format="json"))["name"]
        assert NAME in problems(client.patch(other, {"name": name}, format="json"))["name"]
    assert "already registered" in pages(people.admin).post("/manufacturers/new/", {"name": SPELLINGS[3]}).text
    assert makers.change_manufacturer(people.admin, company.pk, {"name": SPELLINGS[0]}).name == SPELLINGS[0]
    added = client.post("/api/v1/manufacturers/", {"name": "样例\u200b农机"}, format="json").json()
    assert (added["name"], added["near"]) == ("样例农机", [SPELLINGS[0]])
    models = f"/api/v1/manufacturers/{company.pk}/models/"
    assert client.post(models, {"standard": "rotary-tiller", "designation": "1GKN-200"}).status_code == 201
    assert "designation" in problems(client.post(models, {"standard": "rotary-tiller", "designation": "1gkn－200"}))


def test_the_page_asks_before_it_adds_a_near_match(people, company):
    client, typed = pages(people.admin), {"name": "样例农机有限公司", "phone": "0311-1"}
    asked = client.post("/manufacturers/new/", typed)
    assert f"already registered: {NAME}" in asked.text
    assert "0311-1" in asked.text
    assert client.post("/manufacturers/new/", typed | {"is_another": "on"}).status_code == 302


def test_a_workbook_that_only_respells_the_company_changes_nothing(people, company):
    inspection = inspections.create(people.technician, named(NAME))

    def previewed(name):
        plan = import_plans.Plan()
        plan.contents.setup = workbook_layout.flat(inspections.outline(inspection)) | {"manufacturer": name}
        plan.compare(inspection, keep=False)
        return plan.setup_changes, " ".join(note.message.en for note in plan.findings.notes)

    assert previewed(SPELLINGS[0])[0] == {}
    assert f"Did you mean “{NAME}”?" in previewed("样例农机")[1]


def test_a_phone_that_spelled_it_otherwise_has_no_conflict(people, company):
    model = inspections.create(people.technician, named(NAME))
    begun = device_setup.Start(
        uuid.uuid4(), model.edition.digest, "type", facts.of(model) | {"manufacturer": SPELLINGS[0]}
    )
    made = device_setup.start(people.technician, begun, {})
    assert made.manufacturer == company
    edit = device_setup.Edit(uuid.uuid4(), "manufacturer", people.company.name, SPELLINGS[0], made.revision)
    [outcome] = device_setup.edit(people.technician, made.pk, [edit])[1]
    assert (outcome.status, outcome.value) == ("saved", people.company.name)


def test_spellings_from_an_earlier_release_stay_apart_until_the_admin_merges_them(people, company):
    twin = Manufacturer.objects.create(station=people.station, name=SPELLINGS[0])
    first, second = (company.machine_models.create(standard="rotary-tiller", designation=d) for d in ("A-1", "a－1"))
    assert [companies.find(people.station.pk, name) for name in (NAME, *SPELLINGS[:2])] == [company, twin, company]
    made = inspections.create(people.technician, named(twin.name))
    assert inspections.change_setup(people.technician, made.pk, {}).manufacturer == twin
    assert makers.change_manufacturer(people.admin, twin.pk, {"name": twin.name, "phone": "1"}).phone == "1"
    link = f"/manufacturers/{twin.pk}/merge/?into={company.pk}"
    assert all(link in pages(people.admin).get(path).text for path in ("/", "/manufacturers/"))
    assert all(link not in pages(user).get("/").text for user in (people.technician, people.outsider))
    client = api(people.admin)
    twins = client.get("/api/v1/manufacturers/twins/").json()
    assert [[one["id"] for one in twins[kind][0]] for kind in twins] == [[company.pk, twin.pk], [first.pk, second.pk]]
    assert client.post(f"/api/v1/models/{second.pk}/merge/").status_code == 200
    assert client.get(f"/api/v1/models/{first.pk}/").json()["designation"] == "a－1"
    assert companies.twin_models(people.admin) == []


def test_a_dash_is_part_of_a_name_though_a_search_passes_over_it():
    assert spelling.key("1LF-3-35") != spelling.key("1LF-335")
    assert spelling.searchable("1LF-3-35") == spelling.searchable("1lf 335")
