import pytest

from reports import issuing
from tests.reports.support import sign_through, small_record
from tests.support import inspections as make
from tests.support.people import api, pages
from trials.analysis import impact
from trials.models import ImpactFinding
from trials.signing import workflow


@pytest.fixture
def withdrawn(people):
    inspection = make.approved(people, small_record(manufacturer=people.company.name))
    issuing.withdraw(people.supervisor, inspection.reports.get().pk, "误判")
    return inspection


def test_every_list_page_and_answer_that_gives_a_withdrawn_verdict_says_so(people, withdrawn):
    valid, draft = make.approved(people, small_record()), make.draft(people, small_record())
    client, address = api(people.supervisor), f"/api/v1/inspections/{withdrawn.pk}/"
    listed = {row["id"]: row["report_status"] for row in client.get("/api/v1/inspections/").json()["results"]}
    assert listed == {str(withdrawn.pk): "withdrawn", str(valid.pk): "valid", str(draft.pk): None}
    for reader in (client, api(people.manufacturer)):
        for path in (address, f"{address}result/"):
            answer = reader.get(path).json()
            assert (answer["verdict"], answer["report_status"]) == ("pass", "withdrawn")
    rows = client.get("/api/v1/inspections/export/?format=csv").content.decode().splitlines()
    assert [("Report withdrawn" in row, ",Pass," in row) for row in rows[2:]] == [(False, True), (True, False)]
    browser = pages(people.supervisor)
    for tab in ("", "result/"):
        assert "no longer in force" in browser.get(f"/inspections/{withdrawn.pk}/{tab}").text
        assert "no longer in force" not in browser.get(f"/inspections/{valid.pk}/{tab}").text


def test_a_new_report_puts_the_verdict_in_force_again(people, withdrawn):
    sign_through(people, workflow.open_amendment(people.supervisor, withdrawn.pk, "重新签发"))
    assert api(people.supervisor).get(f"/api/v1/inspections/{withdrawn.pk}/").json()["report_status"] == "valid"
    assert "Report withdrawn" not in pages(people.supervisor).get("/inspections/").text


def test_an_impact_run_marks_an_official_verdict_that_is_withdrawn(people, withdrawn):
    run = impact.start(people.admin, withdrawn.edition_id)
    make.settle(withdrawn)
    assert run.findings.update(effect=ImpactFinding.Effect.VERDICT, new_verdict="fail") == 1
    [finding] = api(people.admin).get(f"/api/v1/impact-runs/{run.pk}/findings/").json()["results"]
    assert finding["report_status"] == "withdrawn"
    for query in ("", "?format=csv"):
        shown = pages(people.admin).get(f"/standards/editions/{withdrawn.edition_id}/impact/{query}")
        assert "Report withdrawn" in shown.content.decode()


def test_so_does_a_trial_by_another_edition(people, withdrawn):
    client, address = api(people.admin), f"editions/{withdrawn.edition_id}/try/"
    for given, status in (({"inspection": withdrawn.pk}, "withdrawn"), ({"record": small_record()}, None)):
        assert client.post(f"/api/v1/{address}", given, format="json").json()["report_status"] == status
    assert "no longer in force" in pages(people.admin).post(f"/standards/{address}", {"inspection": withdrawn.pk}).text
