"""What every benchmark returns, and how it takes a time."""

import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass

BASELINE = "B: a bare view that authenticates, validates and inserts 100 rows"


@dataclass(frozen=True)
class Figure:
    work: str
    value: float
    unit: str = "ms"
    # The most that it should be: in `unit`, or as a multiple of the baseline B.
    target: float | None = None
    target_b: float | None = None
    note: str = ""


def median_ms(work: Callable[[], object], repeats: int = 21) -> float:
    """After one run that warms the caches."""
    work()
    return statistics.median(elapsed_ms(work) for _ in range(repeats))


def elapsed_ms(work: Callable[[], object]) -> float:
    began = time.perf_counter()
    work()
    return 1000 * (time.perf_counter() - began)
