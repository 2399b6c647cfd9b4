import re
import uuid
from html import unescape

import pytest

from standards.engine.pack.loading import builtin_sources
from tests.support import inspections as make
from tests.support.forms import fields_of
from tests.support.people import PASSWORD, pages
from trials.entry import readings
from trials.entry.cells import Cell


def address(inspection, tab="result/"):
    return f"/inspections/{inspection.pk}/{tab}"


def signature(client, inspection):
    fields = fields_of(client.get(address(inspection)))
    return fields | {name: "可以接受" for name in fields if name.startswith("deviations.")} | {"password": PASSWORD}


@pytest.mark.parametrize("standard", builtin_sources())
def test_every_figure_opens_to_its_formula(people, standard):
    client = pages(people.supervisor, "zh-hans")
    inspection = make.draft(people, make.record_of(standard))
    links = re.findall(rf'href="({address(inspection)}(\w+)/[^"]*)"', client.get(address(inspection)).text)
    assert len(links) > 10
    for link in {name: link for link, name in links}.values():
        assert "计算过程" in client.get(unescape(link)).text


@pytest.mark.parametrize("query", ["nothing/", "depth_cm/?sample=99", "depth_cm/?sample=x", "depth_cm/?sample=-1"])
def test_a_figure_that_does_not_exist_is_not_found(people, query):
    assert pages(people.supervisor).get(address(make.draft(people)) + query).status_code == 404


def test_corrections_and_outliers_are_put_before_the_supervisor(people):
    inspection = make.draft(people)
    make.write(people.colleague, inspection, (1, "depth", "1/2/3", "cm"), "123")
    page = pages(people.supervisor).get(address(make.settle(inspection)))
    (correction,), (outlier,) = page.context["corrections"], page.context["outliers"]
    assert (correction["new"], correction["reading"].author) == ("123 cm", people.colleague)
    assert outlier["label"] in page.text and "Point 3" in outlier["label"]


def test_signing_asks_for_the_password_and_keeps_the_reasons(people):
    inspection, client = make.submitted(people, make.record_of(lot={"size": 3})), pages(people.supervisor)
    values = signature(client, inspection)
    refused = client.post(address(inspection), values | {"password": "wrong"})
    assert "The password is wrong." in refused.text and "可以接受" in refused.text
    assert make.settle(inspection).state == "submitted"
    client.post(address(inspection), values)
    assert make.settle(inspection).state == "approved"
    assert {entry["reason"] for entry in inspection.accepted_deviations} == {"可以接受"}


def test_the_password_cannot_be_guessed_at_an_open_browser(people):
    inspection, client = make.submitted(people), pages(people.supervisor)
    values = signature(client, inspection)
    for _ in range(5):
        client.post(address(inspection), values | {"password": "wrong"})
    assert "Too many wrong attempts" in client.post(address(inspection), values).text
    assert make.settle(inspection).state == "submitted"


def test_a_page_that_has_gone_stale_signs_nothing(people):
    inspection, client = make.draft(people), pages(people.technician)
    values = signature(client, inspection)
    make.write(people.colleague, inspection, (1, "depth", "1/1/1", "cm"), "12.345")
    assert "changed before you signed" in client.post(address(inspection), values).text
    make.settle(inspection)
    assert "has changed since revision" in client.post(address(inspection), values).text
    assert make.settle(inspection).state == "draft"


def test_a_page_that_offered_review_never_approves(people):
    people.station.signatures = 3
    inspection, first, second = make.submitted(people), pages(people.supervisor), pages(people.second_supervisor)
    late = signature(second, inspection)
    first.post(address(inspection), signature(first, inspection))
    assert second.post(address(inspection), late).status_code == 409
    assert make.settle(inspection).state == "reviewed"


def test_an_empty_inspection_says_what_is_missing_and_offers_no_signature(people):
    page = pages(people.technician).get(address(make.draft(people, make.blank_record())))
    assert "Incomplete" in page.text and len(page.context["gaps"]) > 20
    assert "password" not in fields_of(page)


def test_returned_work_shows_the_comments_and_waits_on_the_home_page(people):
    inspection = make.submitted(people)
    pages(people.supervisor).post(address(inspection, "return/"), {"reason": "<b>&", "comments.B2": "too even"})
    client = pages(people.technician)
    summary = client.get(address(inspection, "")).text
    assert "&lt;b&gt;&amp;" in summary and "too even" in summary
    assert inspection.number in client.get("/").text.partition("To correct")[2].partition("In progress</h2>")[0]


def test_voiding_takes_a_reason(people):
    inspection, client = make.submitted(people), pages(people.supervisor)
    assert client.post(address(inspection, "void/"), {"reason": ""}).status_code == 200
    assert "flooded" in client.post(address(inspection, "void/"), {"reason": "flooded"}, follow=True).text
    assert make.settle(inspection).state == "void"


def test_the_trail_shows_who_changed_what_from_what(people):
    inspection = make.draft(people)
    old = make.record_of()["samples"][0]["sheets"]["depth"][0]["cm"]
    make.write(people.colleague, inspection, (1, "depth", "1/1/1", "cm"), "12.345", reason="misheard")
    client = pages(people.supervisor)
    newest = client.get(address(inspection, "audit/")).text.partition('class="trail"')[2].partition("</li>")[0]
    assert all(part in newest for part in ("colleague", f"<del>{old} cm</del>", "12.345 cm", "misheard"))
    assert client.get(address(inspection, "audit/2/")).context["page"].paginator.count > 200


def test_a_value_is_listed_before_its_correction_in_the_same_request(people):
    inspection = make.draft(people, make.blank_record())
    first, second = (Cell(1, "depth", f"1/1/{point}", "cm") for point in (1, 2))
    typed = [
        readings.Write(uuid.uuid4(), cell, value, inspection.revision)
        for cell, value in {first: "11", second: "99"}.items()
    ]
    mended = typed[1]._replace(id=uuid.uuid4(), value="12", after=typed[1].id)
    readings.save(people.technician, inspection.pk, [*typed, mended])
    newest = pages(people.supervisor).get(address(inspection, "audit/")).text.partition('class="trail"')[2]
    assert re.findall(r"\b(\d\d) cm", newest.partition("</li>")[0]) == ["99", "99", "12", "11"]
