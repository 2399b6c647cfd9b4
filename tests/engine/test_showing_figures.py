from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from standards.engine.calculating.limits import Limit
from standards.engine.explaining.table import item_rows
from standards.engine.numbers import rounding
from standards.engine.pack.loading import builtin_pack
from tests.engine.records import change, entry, judge, record, rows


@pytest.mark.parametrize(
    ("number", "interval", "shown"),
    [
        ("2.675", "0.01", "2.68"),
        ("2.665", "0.01", "2.66"),
        ("0.35", "0.1", "0.4"),
        ("0.45", "0.1", "0.4"),
        ("2.5", "0.01", "2.50"),
        ("7.4546", "1", "7"),
        ("-0.04", "0.1", "0.0"),
        ("30.25", "0.5", "30.0"),
    ],
)
def test_rounding_is_half_to_even_in_one_step(number, interval, shown):
    assert rounding.display(Fraction(number), Decimal(interval)) == shown


@given(st.fractions(-1, 1), st.integers(0, 25), st.sampled_from(["min", "max", "below"]))
def test_a_shown_figure_never_contradicts_its_outcome(offset, places, end):
    number, limit = 8 + offset / 10**places, Limit(**{end: Fraction(8)})
    assert limit.admits(Fraction(rounding.display(number, Decimal("0.1"), limit.admits))) == limit.admits(number)


@pytest.mark.parametrize(("depth", "shown"), [("7.995", "7.995"), ("7.94", "7.9"), ("8.04", "8.0")])
def test_the_value_and_the_table_show_the_same_extra_digits(depth, shown):
    result = judge(change(record("rotary-tiller"), depth=rows("cm", depth)))
    [item] = [item for item in item_rows(builtin_pack("rotary-tiller"), result, "en") if item.key == "A3"]
    assert entry(result, "depth_mean_cm")["display"] == item.criteria[0].cells[0].text == shown


def test_the_table_marks_a_miss_in_a_condition_that_is_not_judged():
    result = judge(change(record("straw-chopper"), stubble=rows("condition mm", "2 70", "3 90")))
    [item] = [item for item in item_rows(builtin_pack("straw-chopper"), result, "zh") if item.key == "B2"]
    cell = item.criteria[0].cells[0]
    assert (cell.outcome, cell.text) == ("pass", "工况 1: —; 工况 2: 70.0; 工况 3: 90.0")
    assert [figure.note for figure in cell.figures] == ["不参与判定", "", "超出限值，不参与判定"]
