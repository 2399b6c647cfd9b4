"""What each filled sheet of a record measured, on which days, and with which instruments."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from standards.engine.schema import Field, Pack
from standards.engine.text import Text
from stations.instruments import codes_in
from trials import cells

Span = tuple[dt.date, dt.date]

_SINGLES = {
    cells.SITE: Text("试验地", "Test site"),
    cells.MEASURES: Text("单项测量", "Single measurements"),
    cells.CHECKS: Text("检查项目", "Checks"),
}


@dataclass(frozen=True)
class Use:
    sample: int
    sheet: str
    condition: int | None
    label: Text
    # The fields that need an instrument, each with its readings.
    readings: list[tuple[Field, list[Decimal | int]]]
    codes: list[str]
    # Empty if nothing says when the sheet was filled.
    days: list[Span]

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
    for sample, owner in enumerate([record, *record["samples"]]):
        heads = owner.get("details", {}).get("about", {})
        for name, condition, fields, rows in _filled(pack, owner):
            head = heads.get(f"{name}/{condition}" if condition else name, {})
            dates = {head.get("date")}
            dates.update(row.get(column) for column, field in fields.items() if field.type == "date" for row in rows)
            yield Use(
                sample,
                name,
                condition,
                _SINGLES.get(name) or pack.sheets[name].label,
                [
                    (field, values)
                    for column, field in fields.items()
                    if field.quantity and (values := [row[column] for row in rows if column in row])
                ],
                codes_in(head.get("instruments", "")),
                [(day, day) for day in sorted(map(_day, filter(None, dates)))] or whole_test,
            )


def _filled(
    pack: Pack, owner: Mapping[str, Any]
) -> Iterator[tuple[str, int | None, Mapping[str, Field], Sequence[Mapping[str, Any]]]]:
    for name, rows in owner.get("sheets", {}).items():
        sheet = pack.sheets[name]
        by_condition = defaultdict(list)
        for row in rows:
            by_condition[row.get("condition", 1) if sheet.per_condition else None].append(row)
        for condition, own in by_condition.items():
            yield name, condition, sheet.columns, own
    for name, fields in ((cells.SITE, pack.site), (cells.MEASURES, pack.measures), (cells.CHECKS, {})):
        if values := owner.get(name[1:]):
            yield name, None, fields, [values]


def _day(text: str) -> dt.date:
    return dt.date.fromisoformat(text)
