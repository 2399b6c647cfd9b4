"""The yearly review: what each figure counts, and in which of the station's years."""

import csv
import datetime as dt
from unittest.mock import patch

from reports import issuing
from reports.review import definitions, figures
from standards.engine.judging import doubts
from tests.operation.test_counting_queries import queries
from tests.reports.support import sign_through, small_record
from tests.support import inspections as make
from tests.support.people import api, pages
from trials.assignment import teams
from trials.clients import portal
from trials.equipment import instrument_fitness
from trials.signing import workflow

LAST_EVENING, NEW_YEAR = "2025-12-31T23:30+08:00", "2026-01-01T00:30+08:00"


def at(moment):
    return patch("django.utils.timezone.now", return_value=dt.datetime.fromisoformat(moment).astimezone(dt.UTC))


def values(review):
    listed = [*(one for section in review["sections"] for one in section["figures"]), *review["deviations"]]
    return {one["key"]: (one["value"], one["year_before"]) for one in listed}


def test_each_figure_falls_in_the_stations_year_and_leads_to_its_inspections(people):
    supervisor, second = people.supervisor, people.second_supervisor
    people.technician.name = "=张三"
    people.technician.save()
    with at(LAST_EVENING):
        punctual, late, stuck, void = (make.draft(people, small_record()) for _one in range(4))
        for one in (punctual, late, stuck, void):
            team = [people.colleague.pk] if one == late else []
            teams.assign(supervisor, one.pk, people.technician.pk, team, dt.date(2025, 12, 31))
        sign_through(people, punctual)
        workflow.void(supervisor, void.pk, "样机损坏")
        people.station.signatures = 3
        people.station.save()
        for step in ("returned", "reviewed"):
            workflow.submit(people.technician, late.pk, make.settle(late).revision)
            workflow.review(second, late.pk, late.revision, accepted := make.acceptances(late))
            if step == "returned":
                workflow.send_back(supervisor, late.pk, "复核")
    with at(NEW_YEAR):
        issuing.approve(supervisor, late.pk, late.revision, accepted)
        workflow.open_amendment(supervisor, late.pk, "抄错")
        # The first report stays to the credit of those who made it.
        teams.assign(supervisor, late.pk, people.colleague.pk, [], dt.date(2025, 12, 31))
        objection = portal.raise_objection(people.manufacturer, punctual.pk, "<i>有误")
        portal.answer_objection(people.admin, objection.pk, True, "将予更正")
        people.station.signatures = 2
        people.station.save()
        workflow.open_amendment(supervisor, punctual.pk, "异议成立")
        issuing.withdraw(supervisor, sign_through(people, punctual).reports.first().pk, "样品有误")

    client = api(people.admin)
    review = client.get("/api/v1/review/?year=2026").json()
    assert accepted
    assert values(review) == {
        "opened": (0, 4),
        "reports": (2, 1),
        "amendments": (1, 0),
        "withdrawals": (1, 0),
        "returns": (0, 1),
        "voided": (0, 1),
        "objections": (1, 0),
        "objections_upheld": (1, 0),
        "objections_rejected": (0, 0),
        "objections_open": (0, 0),
        "on_time_pct": (0, 100),
        "on_time": (0, 1),
        "late": (1, 0),
        "undated": (0, 0),
        "overdue": (1, 2),
        **{f"deviation.{one['code']}": (2, 1) for one in accepted},
    }
    assert {one["name"]: {duty: n for duty, n in one["counts"].items() if n} for one in review["workload"]} == {
        "=张三": {"led": 1, "submitted": 1},
        "colleague": {"joined": 1},
        "supervisor": {"approved": 2},
        "admin": {"answered": 1},
    }
    for key, inspection in {"late": late, "overdue": stuck, f"joined.{people.colleague.pk}": late}.items():
        traced = client.get("/api/v1/review/cases/", {"year": 2026, "figure": key}).json()["results"]
        assert [one["number"] for one in traced] == [inspection.number]
    director = pages(supervisor)
    assert "&lt;i&gt;有误" in director.get("/statistics/review/cases/?year=2026&figure=objections").text
    assert "NJ2025-0001 → NJ2026-0002" in director.get("/statistics/review/cases/?year=2026&format=csv").text
    lines = list(csv.reader(client.get("/api/v1/review/export/?year=2025&format=csv").text.splitlines()))
    assert ["Timeliness", "", "On-time rate (%)", "100.0", ""] in [line[:5] for line in lines]
    assert ["Workload by person", "'=张三", "Entered", "4"] in [line[:4] for line in lines]
    assert not any(value for value, _before in values(api(people.outsider).get("/api/v1/review/").json()).values())
    full, empty = (queries(director.get, f"/statistics/review/?year={year}") for year in (2026, 2020))
    assert full <= empty + 2


def test_an_empty_year_has_no_rate_and_nonsense_is_refused(people):
    director = pages(people.admin)
    assert "%" not in director.get("/statistics/review/").text.partition("<main")[2]
    assert figures.of(people.admin, 2026).sections[2].figures[0].value is None
    assert director.get("/statistics/review/?format=xlsx").content.startswith(b"PK")
    for query in ("year=0", "year=99999", "year=x", "figure=x", "figure=led"):
        assert api(people.admin).get(f"/api/v1/review/cases/?{query}").status_code == 400
    assert director.get("/statistics/review/cases/?figure=led.x").status_code == 200


def test_the_kinds_of_deviation_have_names():
    assert {*doubts.CODES, *instrument_fitness.CODES} <= definitions.DEVIATION_KINDS.keys()
