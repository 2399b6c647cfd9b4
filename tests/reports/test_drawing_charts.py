import re
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reports import charts, documents, run
from standards.engine.calculating.examples import example_record
from standards.engine.calculating.record import parse_record
from standards.engine.pack.loading import builtin_pack
from tests.reports.support import squeezed, text_of
from tests.support.inspections import blank_record, draft
from tests.support.people import pages

PACK = builtin_pack("rotary-tiller")


def depth_chart(depths):
    record = blank_record()
    record["samples"][0]["sheets"] = {"depth": [{"cm": depth} for depth in depths]}
    return charts.of_sheets(PACK, parse_record(PACK, record))[0]


def test_the_result_page_and_the_report_show_the_same_charts(people):
    inspection = draft(people)
    page = pages(people.supervisor).get(f"/inspections/{inspection.pk}/result/").text
    titles = re.findall(r'<svg viewBox="[^"]*" role="img" aria-label="([^"]*)"', page)
    text = text_of(documents.preview(people.supervisor, inspection, "en"))
    assert len(titles) == 5 and all(squeezed(title) in text for title in titles)
    assert "Mean depth ≥ 8 cm" in page and "Meandepth≥8cm" in text


def test_a_point_on_the_limit_is_drawn_on_the_limits_line_and_deeper_is_lower():
    chart = depth_chart([8, 12])
    limit = next(stroke for stroke in chart.strokes if stroke.colour == charts.RED)
    on_limit, deeper = next(stroke for stroke in chart.strokes if stroke.colour == charts.PENS[0][0]).points
    assert on_limit[1] == limit.points[0][1] < deeper[1]


def test_the_axes_name_no_negative_depth_and_no_point_that_was_not_read():
    ticks = [int(label.text) for label in depth_chart([1, 30] * 30 + [12]).labels if label.text.lstrip("-").isdigit()]
    assert (min(ticks), max(ticks)) == (0, 60)


def test_a_long_series_is_thinned_and_keeps_its_peak():
    line = max(depth_chart([12] * 2500 + [30] + [12] * 2500).strokes, key=lambda stroke: len(stroke.points))
    assert len(line.points) <= charts.MOST_POINTS and len({y for _x, y in line.points}) == 2


@settings(max_examples=40)
@given(st.lists(st.decimals(0, 10**12, places=6), min_size=1, max_size=8))
def test_any_readings_stay_inside_the_chart(depths):
    chart = depth_chart(depths)
    assert all(0 <= x <= chart.width and 0 <= y <= chart.height for s in chart.strokes for x, y in s.points)


@pytest.mark.parametrize(
    ("noted", "hours"),
    [
        ({"at_min": 90}, Fraction(3, 2)),
        ({"date": "2026-09-08"}, 16),
        ({}, None),
        ({"at_min": 90, "phase": "performance"}, None),
    ],
)
def test_a_failure_is_placed_by_its_working_time_or_else_by_its_date(noted, hours):
    record = example_record("rotary-tiller")
    record["samples"][0]["sheets"]["shifts"] = [{"date": f"2026-09-0{day}", "work_min": 480} for day in (7, 8, 9)]
    assert run.position(PACK, record, run.Failure(1, 1, noted), Fraction(24)) == hours
