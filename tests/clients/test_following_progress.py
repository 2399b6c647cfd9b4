import re

from reports import issuing
from tests.support.inspections import acceptances, approved, failing_record, record_of, settle, submitted
from tests.support.people import api, pages
from trials.clients import portal
from trials.entry import inspections
from trials.signing import workflow

LISTS = ["/portal/inspections/", "/manufacturers/models/", "/manufacturers/requests/", "/manufacturers/objections/"]
API_LISTS = ["/api/v1/models/", "/api/v1/requests/", "/api/v1/objections/"]


def everything_listed(user):
    client = pages(user)
    addresses = ["/", *LISTS, *(f"{address}?format=csv" for address in LISTS), *API_LISTS]
    responses = [client.get(address) for address in addresses]
    assert {response.status_code for response in responses} == {200}
    return " ".join(response.content.decode() for response in responses)


def test_a_pass_and_a_failure_look_alike_until_they_are_approved(people):
    client = pages(people.manufacturer)

    def seen(inspection):
        page = client.get(f"/portal/inspections/{inspection.pk}/").text.partition("<main")[2]
        progress = client.get(f"/api/v1/inspections/{inspection.pk}/progress/").json()
        return re.sub(f"{inspection.pk}|{inspection.number}", "", page), progress

    passing, failing = submitted(people), submitted(people, failing_record())
    assert seen(passing) == seen(failing)
    assert seen(failing)[1]["stage"] == "review"
    assert not re.search("outcome-|,Pass|,Fail", everything_listed(people.manufacturer))
    assert client.get("/portal/inspections/?verdict=fail").context["rows"] == []
    issuing.approve(people.supervisor, failing.pk, failing.revision, acceptances(failing))
    assert "outcome-fail" in seen(settle(failing))[0]


def test_the_verdict_of_an_amendment_is_hidden_too(people):
    inspection = approved(people)
    workflow.open_amendment(people.supervisor, inspection.pk, "内部原因")
    page = pages(people.manufacturer).get(f"/portal/inspections/{inspection.pk}/")
    assert (page.context["past"].verdict, page.context["progress"].stage) == (None, "amending")
    assert "内部原因" not in page.text


def test_the_page_of_an_approved_inspection_leads_to_its_documents(people):
    client = pages(people.manufacturer)
    page = client.get(f"/portal/inspections/{approved(people).pk}/").text
    documents = [client.get(address) for address in re.findall(r'href="([^"]*\.pdf[^"]*)"', page)]
    assert len([one for one in documents if one.getvalue().startswith(b"%PDF")]) >= 2


def test_nothing_of_another_company_is_listed_or_opened(people):
    inspection = approved(people)
    request = portal.ask(people.manufacturer, {"standard": "rotary-tiller", "model": "SECRET-1"})
    objection = portal.raise_objection(people.manufacturer, inspection.pk, "SECRET-2")
    secrets = [inspection.model, inspection.number, people.company.name, "SECRET"]
    own, rivals = everything_listed(people.manufacturer), everything_listed(people.other_manufacturer)
    assert [secret for secret in secrets if secret in own] == secrets
    assert [secret for secret in secrets if secret in rivals] == []
    rows = [f"models/{inspection.machine_model_id}/", f"requests/{request.pk}/", f"objections/{objection.pk}/"]
    addresses = [
        *(prefix + row for row in rows for prefix in ("/manufacturers/", "/api/v1/")),
        f"/api/v1/{rows[0]}inspections/",
        f"/api/v1/inspections/{inspection.pk}/progress/",
        f"/portal/inspections/{inspection.pk}/",
        f"/portal/inspections/{inspection.pk}/object/",
    ]
    for user, status in ((people.manufacturer, 200), (people.other_manufacturer, 404)):
        client = pages(user)
        assert [address for address in addresses if client.get(address).status_code != status] == []


def test_an_inspection_entered_under_the_wrong_company_leaves_no_trace_there(people):
    inspection = inspections.create(people.technician, record_of())
    request = portal.ask(people.manufacturer, {"standard": "rotary-tiller", "model": "OWN-1"})
    portal.link_request(people.technician, request.pk, inspection)
    inspections.change_setup(people.technician, inspection.pk, {"manufacturer": "另一农机有限公司"})
    listed = everything_listed(people.manufacturer)
    assert [trace for trace in (inspection.model, inspection.number, str(inspection.pk)) if trace in listed] == []
    assert api(people.manufacturer).get(f"/api/v1/requests/{request.pk}/").json()["inspection"] is None
