from dataclasses import replace

import pytest
from django.urls import reverse

from config.demo.comparison import COMPARISON, add_comparison
from standards import comparisons, publishing
from standards.editions import current_edition
from standards.engine.explaining.comparison import changes
from standards.engine.pack.loading import builtin_pack
from stations.errors import Conflict
from stations.models import AuditEntry, Job
from stations.operation import jobs
from tests.standards.support import CHOPPER, borderline, edited, uploaded
from tests.support.inspections import approved, draft, record_of
from tests.support.people import api, pages
from trials.analysis import impact
from trials.judging import results
from trials.models import ImpactRun


def test_the_2009_comparison_changes_the_bracketed_limits_and_drops_missed_straw(people):
    found = changes(builtin_pack(CHOPPER), comparisons.add(people.admin, COMPARISON).pack)
    limits = {c.path: c.after and c.after.en.split()[-3:] for c in found if c.path.startswith("items.")}
    assert limits == {
        "items.A2.criteria": ["≥", "85", "%"],
        "items.A3.criteria": ["≤", "30", "%"],
        "items.B1": None,
        "items.B3.criteria": ["≥", "100", "h"],
        "items.B4.criteria": ["≥", "60", "h"],
    }


def test_a_run_lists_the_verdicts_that_would_change_and_changes_none(people):
    missing_straw = record_of(CHOPPER)
    for row in missing_straw["samples"][0]["sheets"]["missed"]:
        row["g"] *= 10
    failed, flawed, _sound = (approved(people, record) for record in (borderline(), missing_straw, record_of(CHOPPER)))
    draft(people, borderline())
    add_comparison(people.admin)
    before, run = (results.fresh(failed), AuditEntry.objects.count()), ImpactRun.objects.get()
    client, page = api(people.technician), reverse("edition-impact", args=[run.edition_id])
    assert client.get(f"/api/v1/impact-runs/{run.pk}/").status_code == 202
    assert "Refresh" in pages(people.technician).get(page)

    jobs.run_waiting()

    assert client.get(f"/api/v1/impact-runs/{run.pk}/").json()["counts"] == {
        "verdict": 1,
        "unfit": 0,
        "items": 1,
        "none": 1,
    }
    first, second = client.get(f"/api/v1/impact-runs/{run.pk}/findings/").json()["results"]
    assert (first["number"], first["verdict"], first["new_verdict"]) == (failed.number, "fail", "pass")
    assert "against ≥ 90) → Pass" in first["reasons"][0] and "Class A nonconformities: 1" in first["reasons"][1]
    assert second["number"] == flawed.number and second["reasons"][0].endswith("no such item")
    for query in ({}, {"format": "csv"}):
        assert first["reasons"][0] in pages(people.technician).get(page, query).text
    failed.refresh_from_db()
    assert (failed.verdict, (results.fresh(failed), AuditEntry.objects.count())) == ("fail", before)
    assert api(people.outsider).get(f"/api/v1/impact-runs/{run.pk}/findings/").status_code == 404


def test_a_record_that_lacks_what_the_edition_asks_never_passes(people):
    approved(people, record_of(CHOPPER))
    new_field = edited(("\nproduct:\n", '\nproduct:\n  colour: {label: "颜色 | Colour", type: text}\n'))
    new_check = edited(
        ("\nchecks:\n", '\nchecks:\n  horn: {label: "喇叭 | Horn", instruction: "试 | Try it", clause: "9"}\n'),
        ('      - {check: "6.8"}\n', '      - {check: "6.8"}\n      - {check: horn}\n'),
    )
    runs = [impact.start(people.admin, publishing.upload(people.admin, text).pk) for text in (new_field, new_check)]
    jobs.run_waiting()
    unfit, incomplete = (run.findings.get() for run in runs)
    assert (unfit.effect, unfit.new_verdict) == ("unfit", "") and "product.colour" in unfit.reasons[0]["en"]
    assert (incomplete.effect, incomplete.new_verdict) == ("verdict", "incomplete")
    assert "not checked" in incomplete.reasons[0]["en"].lower()


def test_readings_that_the_edition_no_longer_asks_for_are_left_out(people):
    record = record_of(CHOPPER)
    record["samples"][0]["checks"]["6.8"] = False
    record["samples"][0]["details"] = {"remarks": {"6.8": "缺少标志"}}
    approved(people, record)
    without_signs = replace(comparisons.shipped()[COMPARISON], settings={}, removals=["checks/6.8"]).source()
    text = without_signs.replace('      - {check: "6.8"}\n', "")
    run = impact.start(people.admin, publishing.upload(people.admin, text).pk)
    jobs.run_waiting()
    finding = run.findings.get()
    assert (finding.verdict, finding.new_verdict) == ("fail", "pass") and finding.reasons[0]["en"].startswith("A1 ")


def test_a_run_that_was_cut_off_carries_on_and_another_station_judges_only_its_own(people):
    for _ in range(2):
        approved(people, record_of(CHOPPER, "factory"))
    builtin = current_edition(people.station.pk, CHOPPER)
    run, elsewhere = impact.start(people.supervisor, builtin.pk), impact.start(people.outsider, builtin.pk)
    jobs.run_waiting()
    kept, lost = run.findings.all()
    lost.delete()
    ImpactRun.objects.filter(pk=run.pk).update(finished_at=None)
    Job.objects.filter(pk=run.job_id).update(state=Job.State.QUEUED)
    jobs.run_waiting()
    assert kept in run.findings.all() and (run.findings.count(), elsewhere.findings.count()) == (2, 0)


def test_asking_twice_starts_one_run_and_only_so_many_go_on_at_once(people):
    first, second, third = (uploaded(people, least) for least in (81, 82, 83))
    assert pages(people.technician).post(reverse("edition-impact", args=[first.pk])).status_code == 403
    pages(people.supervisor).post(reverse("edition-impact", args=[first.pk]))
    assert api(people.admin).post(f"/api/v1/editions/{first.pk}/impact/").json()["id"] == ImpactRun.objects.get().pk
    impact.start(people.admin, second.pk)
    with pytest.raises(Conflict, match="going on"):
        impact.start(people.admin, third.pk)


def test_discarding_an_edition_ends_its_run_quietly(people):
    run = impact.start(people.admin, uploaded(people).pk)
    publishing.discard(people.admin, run.edition_id)
    jobs.run_waiting()
    assert Job.objects.get(pk=run.job_id).state == Job.State.DONE and not ImpactRun.objects.exists()
