from tests.support.inspections import draft, settle, submitted
from tests.support.people import COMPANY, api, pages
from tests.support.refusals import problems
from trials.entry import records
from trials.signing import audit_replay


def test_a_manufacturer_is_added_once_and_found_again(people):
    client = pages(people.technician)
    shown = client.post("/manufacturers/new/", {"name": " <b>新厂</b> ", "contact": "=联系人"}, follow=True)
    assert "<h1>&lt;b&gt;新厂&lt;/b&gt;</h1>" in shown.text
    assert "name" in problems(api(people.admin).post("/api/v1/manufacturers/", {"name": "<b>新厂</b>"}))
    assert [maker.name for maker in client.get("/manufacturers/?q=联系").context["rows"]] == ["<b>新厂</b>"]
    assert ",=联系人" not in client.get("/manufacturers/?format=csv").content.decode()
    assert api(people.outsider).get("/api/v1/manufacturers/").json()["results"] == []


def test_a_new_name_reaches_the_drafts(people, blank):
    before = blank.revision
    assert api(people.admin).patch(f"/api/v1/manufacturers/{people.company.pk}/", {"name": "新名"}).status_code == 200
    assert records.assemble(settle(blank)).record["manufacturer"] == "新名"
    assert (blank.revision, audit_replay.inspection_findings(blank)) == (before + 1, [])


def test_the_name_cannot_change_under_a_signature(people):
    number, client = submitted(people).number, pages(people.admin)
    address = f"/manufacturers/{people.company.pk}/edit/"
    assert number in client.post(address, {"name": "新名"}).context["form"].errors["name"][0]
    assert client.post(address, {"name": COMPANY, "phone": "123"}).status_code == 302


def test_a_model_is_added_once_under_a_known_standard(people):
    address, client = f"/api/v1/manufacturers/{people.company.pk}/models/", api(people.technician)
    model = {"standard": "rotary-tiller", "designation": "1GQ-200"}
    assert client.post(address, model).json()["standing"] == "untested"
    assert "designation" in problems(client.post(address, model))
    assert "standard" in problems(client.post(address, model | {"standard": "plough"}))
    assert "earlier_pass_on" in problems(
        client.post(address, model | {"designation": "B", "earlier_pass_on": "9999-01-01"})
    )
    makers = pages(people.admin).get("/manufacturers/?standard=rotary-tiller").context["rows"]
    assert [maker.name for maker in makers] == [COMPANY]


def test_a_model_has_its_history_and_then_keeps_its_name(people):
    first, second = draft(people), draft(people)
    address, client = f"/models/{first.machine_model_id}/", api(people.technician)
    history = client.get(f"/api/v1{address}inspections/").json()["results"]
    assert [one["number"] for one in history] == [second.number, first.number]
    assert "designation" in problems(client.patch(f"/api/v1{address}", {"designation": "X"}))
    shown = pages(people.technician).post(f"/manufacturers{address}edit/", {"discontinued": "on"}, follow=True)
    assert "No longer made" in shown.text
    assert first.number in shown.text
