import math
from decimal import Decimal

import pytest
from django.urls import reverse

from standards.engine.acceptance import sampling
from standards.engine.acceptance.risks import curve, risks
from tests.support.people import api, pages


def look_up(people, **query):
    return api(people.manufacturer).get("/api/v1/sampling-plan/", {"lot": 500, "level": "II", "aql": "2.5", **query})


def page(people, **query):
    return pages(people.technician).get(reverse("sampling-plan"), query).text


def test_a_plan_comes_with_both_risks_in_words(people):
    plan = look_up(people).json()
    assert [plan[key] for key in ("letter", "sample_size", "ac", "re", "notes")] == ["H", 50, 3, 4, []]
    accepted = sum(math.exp(-1.25) * 1.25**count / math.factorial(count) for count in range(4))
    assert plan["risks"]["makers_risk_pct"] == round(100 - 100 * accepted, 1)
    # Half of 13.362, the printed 90 % point of χ² with 8 degrees of freedom, over 50 units.
    assert "as poor as 13.4 nonconformities per 100 units" in plan["risks"]["buyer"]
    shown = page(people, aql="2.5")
    assert plan["risks"]["maker"] in shown and plan["risks"]["buyer"] in shown and "<polyline" in shown


def test_nonconforming_units_follow_the_binomial_distribution(people):
    points = look_up(people, model="binomial").json()["curve"]
    for point in points:
        share = point["quality"] / 100
        accepted = sum(math.comb(50, count) * share**count * (1 - share) ** (50 - count) for count in range(4))
        assert point["accepted_pct"] == pytest.approx(100 * accepted, abs=0.0051)
    assert points[0]["accepted_pct"] == 100 and points[-1]["accepted_pct"] <= 2


@pytest.mark.parametrize("severity", sampling.SEVERITIES)
def test_every_plan_has_a_curve_that_reaches_both_of_its_risks(severity):
    cells = {(c.sample_size, c.ac, c.aql) for row in sampling.table(severity) for c in row.cells if c and not c.arrow}
    for size, ac, aql in cells:
        for model in ("poisson", "binomial")[: 1 + (aql <= 10)]:
            found = risks(model, size, ac, aql)
            assert found.makers_risk_pct > 0 and aql < found.limiting_quality <= curve(model, size, ac)[-1][0]


def test_inspecting_the_whole_lot_leaves_no_risk(people):
    plan = look_up(people, lot=4).json()
    assert (plan["inspect_all"], plan["risks"], plan["curve"]) == (True, None, [])
    shown = page(people, lot=4, aql="2.5")
    assert "inspect all 4 units" in shown and "<polyline" not in shown


def test_the_reduced_table_says_what_it_rests_on(people):
    [note] = look_up(people, severity="reduced").json()["notes"]
    assert "one transcription" in note and note in page(people, severity="reduced")


def test_an_aql_is_the_same_however_it_is_written(people):
    assert look_up(people, aql="1").json() == look_up(people, aql=Decimal("1.00")).json()


@pytest.mark.parametrize(
    ("query", "place"),
    [
        ({"lot": 1}, "lot"),
        ({"lot": "many"}, "lot"),
        ({"level": "IV"}, "level"),
        ({"aql": "7"}, "aql"),
        ({"aql": "sNaN"}, "aql"),
        ({"severity": "lax"}, "severity"),
        ({"aql": "40", "model": "binomial"}, "model"),
    ],
)
def test_what_the_tables_have_no_place_for_is_named(people, query, place):
    response = look_up(people, **query)
    assert (response.status_code, [problem["place"] for problem in response.json()["problems"]]) == (400, [place])
    assert f'id="id_{place}_error"' in page(people, **query)
