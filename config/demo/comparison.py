"""The demo's comparison: a chopper that fails the draft's limits and would have passed those of 2009."""

from decimal import Decimal
from typing import Any

from standards import comparisons
from standards.engine.calculating.examples import example_record
from stations.models import User
from trials.analysis import impact

COMPARISON = "straw-chopper-2009-limits"
# About 88.5 % chopped to length, scattered enough for the interval to reach the draft's 90 %.
OVERLONG_SHARES = ("0.09", "0.14", "0.11", "0.13", "0.10", "0.12")


def borderline_record() -> dict[str, Any]:
    """Synthetic. Approve it before calling `add_comparison`."""
    record = example_record(comparisons.shipped()[COMPARISON].standard)
    for number, row in enumerate(record["samples"][0]["sheets"]["chop"]):
        row["overlong_kg"] = round(row["total_kg"] * Decimal(OVERLONG_SHARES[number % len(OVERLONG_SHARES)]), 3)
    return record


def add_comparison(admin: User) -> None:
    """The impact run is a job, which the caller lets run."""
    impact.start(admin, comparisons.add(admin, COMPARISON).pk)
