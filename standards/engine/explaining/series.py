"""The points behind a pack's charts, taken from the same calculation as the result."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from standards.engine.calculating.inspection import Inspection
from standards.engine.calculating.limits import open_figure
from standards.engine.calculating.record import Record
from standards.engine.calculating.resolving import FigureLimits
from standards.engine.numbers import rounding
from standards.engine.numbers.ranges import UNDECIDED, Range, is_open
from standards.engine.pack.fields import Field
from standards.engine.pack.schema import Pack
from standards.engine.pack.sheets import Value
from standards.engine.pack.vocabulary import LEFT_OUT
from standards.engine.text import Text


@dataclass(frozen=True)
class Series:
    """One sheet of one machine and condition. `lines` are by pass; a sheet with no groups has one, under None."""

    type: str
    sheet: str
    label: Text
    unit: str
    sample: int
    condition: int | None
    lines: dict[int | str | None, list[Decimal]]
    limit: dict[str, str] | None
    # Whether some point is a bound, which stands in `lines` as its number.
    has_bounds: bool = False


def chart_series(pack: Pack, record: Record) -> Iterator[Series]:
    inspection = Inspection(pack, record)
    limits = FigureLimits(inspection)
    for name, sheet in pack.sheets.items():
        if not (chart := sheet.chart):
            continue
        is_column = chart.of in sheet.columns and sheet.columns[chart.of].numeric
        described: Field | Value = sheet.columns[chart.of] if is_column else pack.values[chart.of]
        for frame in inspection.frames():
            if sheet.per_condition != (frame.condition is not None):
                continue
            points = frame.get(f"{name}.{chart.of}" if is_column else chart.of)
            lines = {}
            for key, positions in frame.groups(name).items():
                kept = (points[position] for position in positions)
                if line := [_height(p) for p in kept if p is not None and p is not LEFT_OUT and p is not UNDECIDED]:
                    lines[key if sheet.group else None] = line
            if lines:
                limit = next((limit.as_dict() for limit in limits.at(frame, chart.limit_of or "")), None)
                whose, has_bounds = (frame.number, frame.condition), any(map(is_open, points))
                yield Series(chart.type, name, described.label, described.unit, *whose, lines, limit, has_bounds)


def _height(point: Any) -> Decimal:
    return Decimal(open_figure(point, Decimal(1))["value"] if isinstance(point, Range) else rounding.full(point))
