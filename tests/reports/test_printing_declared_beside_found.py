"""An invented standard that compares a synthetic machine with its declarations, on every page and in print."""

import pytest
from django.urls import reverse

from standards import publishing
from tests.engine.comparing_machines import record_of, source_with
from tests.reports.support import issued, sign_through, squeezed, text_of, words_outside_the_margins
from tests.standards.touring import tour, words_on
from tests.support.inspections import draft
from tests.support.people import COMPANY, pages

CRITERIA = """
    {value: width_cm, equals: working_width_cm, tolerance: 5%}, {value: weighed_kg, equals: mass_kg, tolerance: 20},
    {value: found_drive, equals: drive}, {value: folds, equals: folding}, {value: found_steel, equals: steel},
    {value: depth_cm, above: weighed_kg / 47}, {value: load, max: 3.2, when: weighed_kg > 600}"""
FIRST = {"width_cm": 205, "weighed_kg": 590, "found_drive": "gear", "folds": False, "found_steel": "65mn"}
SECOND = FIRST | {"width_cm": "210.01", "weighed_kg": 612, "found_drive": "chain", "found_steel": "65Mn"}


@pytest.fixture
def signed(people):
    publishing.publish(people.supervisor, publishing.upload(people.admin, source_with(CRITERIA)).pk, "虚构的示例")
    machines = [machine | {"depth": {1: [13, 14, "13.5"]}} for machine in (FIRST, SECOND)]
    return sign_through(
        people, draft(people, record_of(*machines, mass_kg=600, steel="65Mn") | {"manufacturer": COMPANY})
    )


def test_pages_and_the_report_give_declared_beside_found(people, signed):
    starts = reverse("inspection", args=[signed.pk]), reverse("standard", args=["invented"])
    seen = tour(pages(people.supervisor), *starts)
    assert {address: page.status_code for address, page in seen.items() if page.status_code != 200} == {}
    result = words_on(seen[reverse("inspection-result", args=[signed.pk])])
    assert "Declared: 200 (±5%) cm 205 Off by +2.5% 210.01 Off by +5.005%" in result
    assert "Declared: Gear Gear Chain" in result
    assert "see that they are" in result

    report = issued(signed)
    for line in ("实查传动 — 齿轮 一致 齿轮 链条 不合格", "5 项中 3 项符合", "13.5 要求 > 12.55 13.5 要求 > 13.02"):
        assert squeezed(line) in text_of(report)
    assert not words_outside_the_margins(report)
