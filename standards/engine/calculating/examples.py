"""Synthetic records that pass with no deviation, for the demo, tests and benchmarks."""

from pathlib import Path
from typing import Any

from standards.engine.numbers import exactjson

_EXAMPLES = Path(__file__).parents[2] / "examples"


def example_record(key: str, kind: str = "type") -> dict[str, Any]:
    """A fresh copy, which the caller may change."""
    record: dict[str, Any] = exactjson.loads((_EXAMPLES / f"{key}.{kind}.json").read_bytes())
    return record
