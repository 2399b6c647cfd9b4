import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from reports import issuing
from tests.support import inspections as make
from tests.support.people import pages


def listed(client, **query):
    return [row["number"] for row in client.get("/inspections/", query).context["rows"]]


def test_search_and_filters_narrow_the_list(people):
    failed = make.submitted(people, make.failing_record(kind="factory"))
    blank = make.draft(people, make.blank_record("paddy-harrow"))
    client = pages(people.admin)
    assert listed(client) == listed(client, q="测试农机", since="2020-01-01") == [blank.number, failed.number]
    for query in ({"q": failed.number}, {"q": failed.serials}, {"verdict": "fail"}, {"kind": "factory"}):
        assert listed(client, **query) == [failed.number]
    for query in ({"q": blank.model.lower()}, {"state": "draft"}, {"standard": "paddy-harrow"}):
        assert listed(client, **query) == [blank.number]
    assert listed(client, q="%") == listed(client, until="2020-01-01") == listed(pages(people.outsider)) == []


@pytest.mark.parametrize("query", [{"since": "soon"}, {"state": "x"}, {"page": "-1"}, {"until": "9999-12-31"}])
def test_a_bad_filter_breaks_nothing(people, query):
    assert pages(people.admin).get("/inspections/", query).status_code == 200


def test_more_rows_cost_no_more_queries(people):
    client, counts = pages(people.technician), []
    for _ in range(2):
        for standard in ("rotary-tiller", "paddy-harrow"):
            make.draft(people, make.blank_record(standard))
        with CaptureQueriesContext(connection) as queries:
            client.get("/inspections/")
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_a_supervisor_is_shown_what_waits_for_a_signature(people):
    waiting = make.submitted(people, make.record_of(kind="factory"))
    assert f"/inspections/{waiting.pk}/result/" in pages(people.supervisor).get("/").text
    assert waiting.number not in pages(people.outsider).get("/").text


def test_the_filters_keep_their_standards_once_the_api_schema_has_been_made(people):
    client = pages(people.technician)
    assert client.get("/api/v1/schema/").status_code == 200
    for address in ("/inspections/", "/manufacturers/", "/manufacturers/models/", "/manufacturers/requests/"):
        assert 'value="paddy-harrow"' in client.get(address).text, address


def test_a_withdrawn_pass_is_not_listed_as_a_pass(people):
    issuing.withdraw(people.supervisor, make.approved(people, make.record_of(kind="factory")).reports.get().pk, "误判")
    [row] = pages(people.admin).get("/inspections/").context["rows"]
    assert row["verdict"] == "Report withdrawn"
