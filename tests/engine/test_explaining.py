"""Formulas in words, a figure's trace, the charts' points, and what an inspection has to take."""

from decimal import Decimal

import pytest

from standards.engine.explaining import describe, trace
from standards.engine.explaining.series import chart_series
from standards.engine.judging.needs import needs
from standards.engine.pack.loading import builtin_pack
from standards.engine.problems import Invalid
from tests.engine.records import STANDARDS, change, judge, parsed, record, rows

KEY = "rotary-tiller"


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ("100 * depth_sd_cm / depth_mean_cm", "100 × [SD of depth] ÷ [Mean depth]"),
        ("1 - (2 - 3) - 4 / (5 * 6)", "1 − (2 − 3) − 4 ÷ (5 × 6)"),
        ("field == 'dry' and (folding or pi > 3)", "[Field] = “Dry field” and ([Folding] or π > 3)"),
    ],
)
def test_a_formula_reads_in_labels(formula, words):
    assert describe.formula_text(builtin_pack(KEY), formula).en == words


@pytest.mark.parametrize("standard", STANDARDS)
def test_every_formula_and_limit_has_words_with_no_raw_name_left(standard):
    pack = builtin_pack(standard)
    criteria = [*pack.site_rules, *pack.product_rules, *(c for item in pack.items.values() for c in item.criteria)]
    texts = [describe.value_text(pack, value) for value in pack.values.values()]
    texts += [describe.criterion_text(pack, criterion).limit for criterion in criteria]
    assert not [text for text in texts if "_" in text.zh + text.en]


def test_a_trace_goes_from_the_figure_down_to_the_readings():
    data = change(record(KEY), depth=rows("pass bottom_cm", "1 30", "1 32", "2 34", surface_cm=20))
    found = trace.explain(*parsed(data), "depth_mean_cm", 1, 1)
    steps = [[figure.text.en for figure in step.figures] for step in found.steps]
    assert steps == [["12.5"], ["11.0", "14.0"], ["10.0", "12.0", "14.0"]]
    assert (found.limits, found.interpretations) == (["≥ 8"], ["rebuilt_formulas"])
    assert [(readings.sheet, list(readings.columns), readings.total) for readings in found.readings] == [
        ("depth", ["bottom_cm", "surface_cm"], 3)
    ]


def test_a_step_that_only_repeats_a_column_is_left_out():
    found = trace.explain(*parsed(record(KEY)), "depth_mean_cm", 1, 1)
    assert [step.name for step in found.steps] == ["depth_mean_cm", "pass_depth_mean_cm"]


@pytest.mark.parametrize("standard", STANDARDS)
def test_every_figure_of_a_result_opens_to_the_same_figure(standard):
    data = record(standard)
    pack, read = parsed(data)
    for value in judge(data)["values"]:
        found = trace.explain(pack, read, value["name"], value.get("sample"), value.get("condition"))
        assert [figure.text.en for figure in found.figure.figures] == [value["display"]]


@pytest.mark.parametrize("place", [("nothing", 1, 1), ("depth_mean_cm", 3, 1), ("depth_mean_cm", 1, 9)])
def test_a_figure_that_the_inspection_lacks_cannot_be_opened(place):
    with pytest.raises(Invalid):
        trace.explain(*parsed(record(KEY)), *place)


def test_a_chart_has_a_line_for_each_pass_and_the_limit():
    depth = rows("pass cm bottom_cm surface_cm", "2 9 - -", "1 - 30 19.5", "1 11 - -")
    series = next(chart_series(*parsed(change(record(KEY), depth=depth))))
    assert (series.lines, series.limit["min"]) == ({1: [Decimal("10.5"), 11], 2: [9]}, "8")


def test_what_is_asked_for_follows_the_kind_and_the_product():
    pack, product = builtin_pack(KEY), record(KEY)["product"]
    whole, bench = needs(pack, "type", product), needs(pack, "factory", product | {"folding": "true"})
    assert [whole.sheets[name] for name in ("depth", "shifts", "failures", "wear")] == [True, True, False, False]
    assert list(bench.sheets) == ["fastener_grades", "bolt_torque", "adhesion", "blade_hardness"]
    assert ("6.3" in whole.checks, bench.checks["6.3"], bench.checks["5.3.4.2"]) == (False, True, False)
    assert (whole.run_length, bench.run_length) == (120, None)
