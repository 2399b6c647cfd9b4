from tests.support.inspections import blank_record, draft
from tests.support.people import api, pages
from tests.support.refusals import problems
from trials.clients import portal
from trials.models import InspectionRequest

ASKED = {"standard": "spring-tooth-harrow", "kind": "type", "model": "1ZT-3", "message": "成品库现有 24 台"}


def act(user, request, step, **body):
    return api(user).post(f"/api/v1/requests/{request.pk}/{step}/", body)


def test_a_request_sent_twice_reaches_the_station_once(people):
    client = pages(people.manufacturer)
    for _twice in range(2):
        assert "Waiting for an answer" in client.post("/manufacturers/requests/new/", ASKED, follow=True).text
    assert (InspectionRequest.objects.count(), people.technician.unread_notices()) == (1, 1)
    assert people.outsider.unread_notices() == 0
    assert "1ZT-3" in pages(people.technician).get("/").text


def test_bad_input_is_refused_with_its_place(people):
    client = api(people.manufacturer)
    for place, value in {"standard": "plough", "model": "", "wanted_by": "2020-01-01", "message": "长" * 2001}.items():
        assert list(problems(client.post("/api/v1/requests/", ASKED | {place: value}))) == [place]


def test_only_so_many_may_wait(people):
    for number in range(portal.MAX_UNANSWERED):
        portal.ask(people.manufacturer, ASKED | {"model": f"M{number}"})
    assert api(people.manufacturer).post("/api/v1/requests/", ASKED).json()["code"] == "too_many"
    assert api(people.other_manufacturer).post("/api/v1/requests/", ASKED).status_code == 201


def test_declining_needs_an_answer_which_the_manufacturer_reads(people):
    request, client = portal.ask(people.manufacturer, ASKED), pages(people.admin)
    address = f"/manufacturers/requests/{request.pk}/"
    assert "answer" in client.post(address, {"step": "decline"}).context["answer"].errors
    client.post(address, {"step": "decline", "answer": "本季已排满"})
    assert "本季已排满" in pages(people.manufacturer).get(address).text
    assert people.manufacturer.unread_notices() == 1
    assert act(people.admin, request, "accept").status_code == 409


def test_a_manufacturer_may_withdraw_its_request_but_not_accept_it(people):
    request, client = portal.ask(people.manufacturer, ASKED), pages(people.manufacturer)
    address = f"/manufacturers/requests/{request.pk}/"
    assert client.post(address, {"step": "accept"}).status_code == 403
    assert act(people.other_manufacturer, request, "withdraw").status_code == 404
    assert "Withdrawn" in client.post(f"{address}withdraw/", follow=True).text


def test_an_inspection_begun_from_a_request_is_linked_to_it(people):
    request, client = portal.ask(people.manufacturer, ASKED), pages(people.technician)
    begin = client.get(f"/manufacturers/requests/{request.pk}/").context["begin"]
    offered = {field.name: field.value() for field in client.get(begin).context["form"] if field.value()}
    product = {f"product.{name}": value for name, value in blank_record(ASKED["standard"])["product"].items()}
    assert client.post(begin, product | offered).status_code == 302
    request.refresh_from_db()
    assert (request.state, request.inspection.model) == ("accepted", "1ZT-3")
    assert act(people.manufacturer, request, "withdraw").status_code == 409


def test_a_request_is_linked_only_to_an_inspection_of_its_company(people, blank):
    request = portal.ask(people.manufacturer, ASKED)
    foreign = draft(people, blank_record() | {"manufacturer": "别家"})
    assert "manufacturer" in problems(act(people.admin, request, "link", inspection=foreign.pk))
    linked = pages(people.admin).post(
        f"/manufacturers/requests/{request.pk}/", {"step": "link", "inspection": blank.pk}
    )
    assert blank.number in pages(people.manufacturer).get(linked.url).text
