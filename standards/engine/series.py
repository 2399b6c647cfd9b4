"""The points behind a pack's charts, taken from the same calculation as the result."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from standards.engine import rounding
from standards.engine.inspection import Inspection
from standards.engine.judge import limits_by_figure
from standards.engine.record import Record
from standards.engine.schema import Field, Pack, Value
from standards.engine.text import Text
from standards.engine.vocabulary import LEFT_OUT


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


def chart_series(pack: Pack, record: Record) -> Iterator[Series]:
    inspection = Inspection(pack, record)
    limits = limits_by_figure(inspection)
    for name, sheet in pack.sheets.items():
        if not (chart := sheet.chart):
            continue
        is_column = chart.of in sheet.columns and sheet.columns[chart.of].numeric
        described: Field | Value = sheet.columns[chart.of] if is_column else pack.values[chart.of]
        limit = next((limit.as_dict() for limit in limits.get(chart.limit_of or "", ())), None)
        for frame in inspection.frames():
            if sheet.per_condition != (frame.condition is not None):
                continue
            points = frame.get(f"{name}.{chart.of}" if is_column else chart.of)
            lines = {}
            for key, positions in frame.groups(name).items():
                kept = (points[position] for position in positions)
                if line := [Decimal(rounding.full(p)) for p in kept if p is not None and p is not LEFT_OUT]:
                    lines[key if sheet.group else None] = line
            if lines:
                yield Series(
                    chart.type, name, described.label, described.unit, frame.number, frame.condition, lines, limit
                )
