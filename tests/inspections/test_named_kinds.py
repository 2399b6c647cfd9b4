"""A kind of inspection that a pack names, from a maker's request to the lists, the model's page and a later edition."""

from io import BytesIO

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from reports import type_inspections
from standards import publishing
from standards.engine.pack.loading import builtin_sources
from stations.errors import BadInput, Conflict
from stations.operation import jobs
from tests.standards.touring import tour, words_on
from tests.support.forms import fields_of
from tests.support.inspections import approved, draft
from tests.support.kinds import APPRAISAL, HARROW, SIEVE, harrow_record, harrow_source, sieve_record
from tests.support.people import COMPANY, api, pages
from trials.analysis import impact
from trials.clients import commissions, portal
from trials.entry import inspections
from trials.judging import results
from trials.models import Inspection
from trials.samples import drawing

LABEL = "专项鉴定"


def publish(people, source):
    return publishing.publish(people.supervisor, publishing.upload(people.admin, source).pk, "虚构的示例")


@pytest.fixture
def sieve(people):
    return publish(people, SIEVE)


@pytest.fixture
def harrow(people):
    return publish(people, harrow_source())


def of_company(record):
    return record | {"manufacturer": COMPANY}


def test_a_standard_with_only_its_own_kind_never_speaks_of_type_or_factory_inspections(people, sieve):
    signed = approved(people, of_company(sieve_record(guard=False)))
    starts = [reverse(name, args=[signed.pk]) for name in ("inspection", "inspection-result", "inspection-sampling")]
    starts += [reverse("standard", args=[sieve.key]), reverse("machine-model", args=[signed.machine_model_id])]
    starts += [reverse("report", args=[signed.reports.get().pk]), "/inspections/new/?standard=hand-sieve"]
    seen = tour(pages(people.technician, "zh-hans"), *starts) | tour(pages(people.manufacturer, "zh-hans"))
    assert {address: page.status_code for address, page in seen.items() if page.status_code != 200} == {}
    for address in starts:
        words = words_on(seen[address])
        assert (address, LABEL in words, "型式检验" in words, "出厂检验" in words) == (address, True, False, False)
    assert "这一类检验要求每个项目都合格" in words_on(seen[starts[1]])
    assert "AQL" not in words_on(seen[starts[3]])


@pytest.mark.any_database
def test_lists_name_it_and_are_narrowed_to_it_with_no_query_for_a_row(people, sieve):
    client, addresses = pages(people.supervisor), [reverse(n) for n in ("inspections", "reports", "overview")]
    assert LABEL not in client.get(addresses[0]).text
    assert api(people.supervisor).get("/api/v1/reports/?kind=appraisal").json()["results"] == []

    def queries():
        with CaptureQueriesContext(connection) as captured:
            assert all(LABEL in client.get(address, {"kind": "appraisal"}).text for address in addresses)
        return len(captured)

    approved(people, of_company(sieve_record(guard=False)))
    draft(people)
    with_one = min(queries(), queries())
    approved(people, of_company(sieve_record(guard=False)))
    assert queries() == with_one
    for route in ("inspections", "reports"):
        listed = api(people.supervisor).get(f"/api/v1/{route}/?kind=appraisal").json()["results"]
        assert [(row["kind"], row["kind_label"]) for row in listed] == [("appraisal", LABEL)] * 2
    assert api(people.supervisor).get("/api/v1/inspections/?kind=other").status_code == 400
    assert LABEL.encode() in client.get(reverse("inspections-export"), {"format": "csv"}).getvalue()
    assert LABEL not in pages(people.outsider).get(addresses[0]).text


def test_the_setup_asks_only_what_the_kind_has(people, harrow):
    def asked(kind):
        page = pages(people.technician).get(reverse("inspection-new"), {"standard": HARROW, "kind": kind})
        return [name in fields_of(page) for name in ("lot.size", "plan.lot", "reason", "samples[1].serial")]

    assert asked("type") == [True, True, True, True]
    assert asked(APPRAISAL) == [False, False, True, True]
    assert asked("spot_check") == [True, True, True, False]
    assert asked("repair") == [False, False, False, False]


def test_a_machine_that_is_sent_in_is_received_but_not_drawn(people, sieve):
    inspection = draft(people, of_company(sieve_record(guard=True)))
    lacking = {found["subject"] for found in results.fresh(inspection)["deviations"]}
    assert ("received_on" in lacking, "sampled_on" in lacking) == (True, False)
    with pytest.raises(Conflict, match="not drawn"):
        drawing.record_lot(people.technician, inspection.pk, "A1 A2 A3")


def test_a_request_is_for_a_kind_that_its_standard_has(people, sieve):
    wanted = {"standard": "hand-sieve", "model": "SYNTHETIC-1"}
    with pytest.raises(BadInput) as refused:
        portal.ask(people.manufacturer, wanted | {"kind": "type"})
    assert f"It has: {LABEL} (appraisal)." in refused.value.problems[0][1]
    sent = api(people.manufacturer).post("/api/v1/requests/", wanted, format="json").json()
    assert (sent["kind"], sent["kind_label"]) == ("appraisal", LABEL)
    form = pages(people.manufacturer).post(reverse("inspection-request-new"), wanted | {"kind": "appraisal"})
    assert form.url == reverse("inspection-request", args=[sent["id"]])
    assert commissions.open_inspection(people.supervisor, sent["id"]).get_kind_display() == LABEL


def test_an_edition_that_lacks_a_kind_takes_none_of_its_work(people, sieve):
    signed, open_draft = approved(people, sieve_record(guard=False)), draft(people, sieve_record())
    asked = portal.ask(people.manufacturer, {"standard": "hand-sieve", "model": "SYNTHETIC-1"})
    later = publish(people, SIEVE.replace(f"appraisal: {{label: {LABEL}", "trial: {label: 选型试验"))
    summary = words_on(pages(people.technician).get(reverse("inspection", args=[open_draft.pk])))
    assert ("stays with its own edition" in summary, "Move to the new edition" in summary) == (True, False)
    with pytest.raises(Conflict, match=LABEL):
        inspections.adopt_current_edition(people.technician, open_draft.pk)
    with pytest.raises(BadInput):
        commissions.open_inspection(people.supervisor, asked.pk)
    run = impact.start(people.supervisor, later.pk)
    jobs.run_waiting()
    assert [(found.inspection, found.effect) for found in impact.changed(run)] == [(signed, "unfit")]
    assert LABEL in pages(people.supervisor).get(reverse("inspections"), {"kind": "appraisal"}).text


def test_a_draft_takes_its_kinds_new_label_with_the_edition(people, sieve):
    inspection = draft(people, sieve_record())
    publish(people, SIEVE.replace(LABEL, "推广鉴定"))
    inspections.adopt_current_edition(people.technician, inspection.pk)
    assert Inspection.objects.get().get_kind_display() == "推广鉴定"


def test_a_kind_of_one_machine_is_repeated_after_a_repair_and_may_give_no_certificate(people):
    publish(people, SIEVE.replace("rule: all", "rule: all, covers: machine, certificate: false"))
    failed = approved(people, of_company(sieve_record(guard=False)))
    assert inspections.reinspect(people.technician, failed.pk).kind == "appraisal"
    assert not approved(people, sieve_record(guard=True)).reports.get().has_certificate


def test_only_a_kind_that_counts_as_one_puts_off_the_next_type_inspection(people):
    def standing(inspection):
        return type_inspections.schedules(people.supervisor, [inspection.machine_model])[0].standing

    publish(people, SIEVE)
    passed = approved(people, of_company(sieve_record(guard=True)))
    assert (passed.reports.get().has_certificate, standing(passed)) == (True, "not_asked")
    both = SIEVE.replace("kinds:\n", "kinds:\n  type: {rule: all}\n")
    publish(people, both.replace("安全要求,", "安全要求, kinds: [type, appraisal],"))
    assert standing(passed) == "untested"
    publish(people, SIEVE.replace("rule: all", "rule: all, counts_as_type: true"))
    assert standing(passed) == "valid"


def test_its_workbook_starts_an_inspection_of_that_kind(people, sieve):
    client = api(people.technician)
    assert client.get("/api/v1/workbook.xlsx?standard=hand-sieve&kind=type").status_code == 400
    assert client.get("/api/v1/workbook.xlsx?standard=hand-sieve").status_code == 200
    first = draft(people, sieve_record(guard=True))
    workbook = BytesIO(client.get(f"/api/v1/inspections/{first.pk}/workbook.xlsx").getvalue())
    workbook.name = "sieve.xlsx"
    client.post("/api/v1/inspections/from-file/", {"file": workbook}, format="multipart")
    jobs.run_waiting()
    assert [one.kind for one in Inspection.objects.all()] == ["appraisal"] * 2


def test_a_draft_of_a_built_in_standard_moves_to_an_edition_that_adds_kinds(people):
    inspection = draft(people, harrow_record("type"))
    assert inspection.edition.source == builtin_sources()[HARROW]
    edition = publish(people, harrow_source())
    assert inspections.adopt_current_edition(people.technician, inspection.pk).edition == edition
