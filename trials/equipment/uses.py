"""What each filled sheet of a record measured, on which days, and with which instruments."""

import datetime as dt
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import partial
from typing import Any

from standards.engine.judging.doubts import SINGLE_SHEETS
from standards.engine.long_rows import about, by_condition, derived
from standards.engine.numbers.bounds import Bound, is_bound, number_of
from standards.engine.pack.fields import Field
from standards.engine.pack.schema import Pack
from standards.engine.pack.sheets import Sheet
from standards.engine.text import Text
from stations.instruments import codes_in
from trials.entry import cells

Span = tuple[dt.date, dt.date]


@dataclass(frozen=True)
class Use:
    sample: int
    sheet: str
    condition: int | None
    label: Text
    # The fields that need an instrument, each with its readings. A bound stands as its number.
    readings: list[tuple[Field, Sequence[Decimal | int]]]
    codes: list[str]
    # Empty if nothing says when the sheet was filled.
    days: list[Span]
    # Named in another head, whose own use answers for their calibration.
    codes_elsewhere: list[str] = field(default_factory=list)
    # Those of the readings that are only bounds.
    bounds: list[tuple[Field, Bound]] = field(default_factory=list)

    @property
    def head(self) -> str:
        """Its key among the form heads."""
        return f"{self.sheet}/{self.condition}" if self.condition else self.sheet

    @property
    def place(self) -> Text:
        within = [Text(f"{self.sample} 号样机", f"machine {self.sample}")] if self.sample else []
        if self.condition and self.condition > 1:
            within.append(Text(f"工况 {self.condition}", f"condition {self.condition}"))
        if not within:
            return self.label
        zh, en = "，".join(part.zh for part in within), ", ".join(part.en for part in within)
        return Text(f"{self.label.zh}（{zh}）", f"{self.label.en} ({en})")


def uses(pack: Pack, record: Mapping[str, Any]) -> Iterator[Use]:
    """A sheet's days are its own date and those of its rows; failing these, the whole period of the test."""
    details = record.get("details", {})
    period = [details.get("started_on"), details.get("ended_on")]
    whole_test = [(_day(period[0]), _day(period[1]))] if all(period) else []
    beside_checks = {figure.name for check in pack.checks.values() for figure in check.figures}
    for sample, owner in enumerate([record, *record["samples"]]):
        found = [_use(pack, sample, owner, *filled) for filled in _filled(pack, owner, beside_checks)]
        if not beside_checks.isdisjoint(owner.get("measures", {})):
            found = _sharing_heads(found)
        yield from (use if use.days else replace(use, days=whole_test) for use in found)


def _use(
    pack: Pack,
    sample: int,
    owner: Mapping[str, Any],
    name: str,
    condition: int | None,
    fields: Mapping[str, Field],
    rows: Sequence[Mapping[str, Any]],
) -> Use:
    head = owner.get("details", {}).get("about", {}).get(f"{name}/{condition}" if condition else name, {})
    dates = {head.get("date")}
    dated = [column for column, described in fields.items() if described.type == "date"]
    dated = list(pack.sheets[name].days_of_work) if name in pack.sheets else dated
    dates.update(row.get(column) for column in dated for row in rows)
    measured = {column: f for column, f in fields.items() if needs_instrument(pack.sheets.get(name), f)}
    readings = [
        (described, numbers)
        for column, described in measured.items()
        if (numbers := derived(rows, ("numbers", column), partial(_numbers, rows, column)))
    ]
    days = [(day, day) for day in sorted(map(_day, filter(None, dates)))]
    label = SINGLE_SHEETS.get(name) or pack.sheets[name].label
    bounds = [
        (described, Bound(cell))
        for column, described in measured.items()
        if described.takes_bounds
        for cell in about(rows, ("bounds", column), partial(_bounds, rows, column))
    ]
    return Use(sample, name, condition, label, readings, codes_in(head.get("instruments", "")), days, bounds=bounds)


def _numbers(rows: Sequence[Mapping[str, Any]], column: str) -> list[Decimal | int]:
    values = [row[column] for row in rows if column in row]
    return [number_of(value) if isinstance(value, str) else value for value in values]


def _bounds(rows: Sequence[Mapping[str, Any]], column: str) -> list[str]:
    texts = dict.fromkeys(row[column] for row in rows if isinstance(row.get(column), str))
    return [str(text) for text in texts if is_bound(text)]


def needs_instrument(sheet: Sheet | None, described: Field) -> bool:
    """The times in a log of incidents are noted, not measured. An edition may be too old to say so itself."""
    is_noted = sheet is not None and sheet.log and sheet.may_be_empty and described.quantity == "time"
    return described.needs_instrument and not is_noted


def _sharing_heads(found: Sequence[Use]) -> list[Use]:
    """A figure beside a check is stored as a measure, so either sheet's head may give its instrument and date."""
    *others, measures, checks = found
    if measures.readings:
        return [*others, measures, replace(checks, days=checks.days or measures.days, codes_elsewhere=measures.codes)]
    codes, days = dict.fromkeys(checks.codes + measures.codes), sorted({*checks.days, *measures.days})
    return [*others, replace(checks, codes=list(codes), days=days)]


def _filled(
    pack: Pack, owner: Mapping[str, Any], beside_checks: set[str]
) -> Iterator[tuple[str, int | None, Mapping[str, Field], Sequence[Mapping[str, Any]]]]:
    for name, rows in owner.get("sheets", {}).items():
        sheet = pack.sheets[name]
        if sheet.per_condition:
            yield from ((name, condition, sheet.columns, own) for condition, own in by_condition(rows).items())
        elif rows:
            yield name, None, sheet.columns, rows
    if site := owner.get("site"):
        yield cells.SITE, None, pack.site, [site]
    measured = owner.get("measures", {})
    if measured:
        yield cells.MEASURES, None, {n: f for n, f in pack.measures.items() if n not in beside_checks}, [measured]
    figures = {n: f for n, f in pack.measures.items() if n in beside_checks and n in measured}
    if figures or owner.get("checks"):
        yield cells.CHECKS, None, figures, [measured]


def _day(text: str) -> dt.date:
    return dt.date.fromisoformat(text)
