"""The reliability run of a record: its failures in one numbering, and where in the run each fell."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from standards.engine.pack.schema import Pack
from stations import units

Row = Mapping[str, Any]


@dataclass(frozen=True)
class Failure:
    number: int
    sample: int
    row: Row


def failure_sheet(pack: Pack) -> str | None:
    behind = pack.sheets_behind(pack.run.failures) if pack.run else []
    return next((name for name in behind if pack.sheets[name].may_be_empty), None)


def failures(pack: Pack, record: Row) -> list[Failure]:
    found = [
        (sample, row)
        for sample, machine in enumerate(record["samples"], 1)
        for row in machine.get("sheets", {}).get(failure_sheet(pack), ())
    ]
    return [Failure(number, *failure) for number, failure in enumerate(found, 1)]


def shifts(pack: Pack, record: Row, sample: int) -> Sequence[Row]:
    return record["samples"][sample - 1].get("sheets", {}).get(_progress_column(pack)[0], ())


def position(pack: Pack, record: Row, failure: Failure, worked: Fraction) -> Fraction | None:
    """In the run's unit: as noted with the failure, or else at the end of that day's shifts."""
    assert pack.run is not None
    row, unit = failure.row, pack.values[pack.run.length].unit
    if row.get("phase", "reliability") != "reliability":
        return None
    for name, field in pack.sheets[failure_sheet(pack) or ""].columns.items():
        if name.startswith("at_") and field.numeric and name in row:
            if field.unit == unit:
                return Fraction(row[name])
            if units.comparable(field.unit, unit):
                return Fraction(units.in_base(row[name], field.unit)) / Fraction(units.in_base("1", unit))
    column = _progress_column(pack)[1]
    amounts = [(str(shift.get("date", "")), shift.get(column)) for shift in shifts(pack, record, failure.sample)]
    if "date" not in row or not all(day and amount and not isinstance(amount, str) for day, amount in amounts):
        return None
    until = sum(Fraction(amount) for day, amount in amounts if amount and day <= str(row["date"]))
    return worked * until / sum(Fraction(amount) for _day, amount in amounts if amount) if until else None


def _progress_column(pack: Pack) -> tuple[str, str]:
    sources = sorted(source for source in pack.sources[pack.run.progress] if "." in source) if pack.run else []
    sheet, _dot, column = next(iter(sources), "").partition(".")
    return sheet, column
