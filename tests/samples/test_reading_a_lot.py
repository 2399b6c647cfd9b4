import datetime as dt
from collections import Counter
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from stations.errors import Refused
from trials.samples import lots

TODAY = dt.date(2026, 6, 1)


def test_lists_ranges_and_dates_are_read_as_people_write_them():
    lot = lots.parse("A098 ～ A100\t2026/3/1\n\nＢ7，B9、24-1K至24-2K 2026年4月2日\n0012", TODAY)
    assert lot == {
        **dict.fromkeys(["A098", "A099", "A100"], "2026-03-01"),
        **dict.fromkeys(["B7", "B9", "24-1K", "24-2K"], "2026-04-02"),
        "0012": None,
    }


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("A1", "listed twice"),
        ("B9~B1", "not a range"),
        ("B1~C9", "not a range"),
        ("B1~", "not a range"),
        ("B1~B99999999999", "at most 10000"),
        ("B1 2026-02-30", "not a date"),
        ("B1 2026-06-02", "future"),
        ("2026-01-01 B1", "comes last"),
        ("B" * 61, "60 characters"),
        ("𠮷", "cannot be printed"),
    ],
)
def test_a_bad_line_is_named_with_its_cause(line, cause):
    with pytest.raises(Refused, match=f"Line 2: .*{cause}"):
        lots.parse(f"A1\n{line}", TODAY)


@given(st.text("AB019-~., \n至／", max_size=14))
def test_any_text_is_refused_or_read_again_the_same(text):
    with suppress(Refused):
        lot = lots.parse(text, TODAY)
        assert lots.parse(lots.as_text(lot), TODAY) == lot


def test_every_machine_is_as_likely_to_be_drawn():
    serials = [f"A{number}" for number in range(10)]
    drawn = Counter(lots.in_drawing_order(str(seed), serials)[0] for seed in range(3000))
    chi_squared = sum((drawn[serial] - 300) ** 2 / 300 for serial in serials)
    # The 99th percentile for 9 degrees of freedom.
    assert chi_squared < 21.67
