"""The units that one sheet's headings may have, and the columns that each would suit."""

import re

from standards.engine.pack.sheets import Sheet
from trials.importing.spreadsheets import units, values, words

_CLOCKS = {
    values.HOURS_MINUTES: re.compile(r"(?:hh?|小?时):(?:mm?|min|分钟?)(?::(?:ss?|秒))?"),
    values.MINUTES_SECONDS: re.compile(r"(?:mm?|min|分钟?):(?:ss?|秒)"),
}


class HeadingUnits:
    def __init__(self, sheet: Sheet, implied_field: str) -> None:
        self.sheet, self.implied_field = sheet, implied_field
        self.own = {field.unit for field in sheet.columns.values()}

    def named(self, text: str) -> str:
        own = [field.unit for field in self.sheet.columns.values() if field.unit and words.fold(field.unit) == text]
        is_counted = any(field.numeric and not field.unit for field in self.sheet.columns.values())
        # Beside other units, R is a radius.
        is_count = text in units.COUNTERS and is_counted and (text != "r" or self.own == {""})
        own += [text] if is_count or (units.multiplied(text)[0] != 1 and units.is_unit(text)) else []
        clocks = [name for name, pattern in _CLOCKS.items() if pattern.fullmatch(text)]
        unit = units.known(text) if text != "c" or "℃" in self.own else None
        return next(iter(own + clocks), unit.symbol if unit else "")

    def field_in(self, unit: str) -> str:
        """The field that a heading of nothing but a unit stands for."""
        fitting = self.fields_in(unit)
        if len(fitting) > 1:
            fitting = [key for key in fitting if self.sheet.columns[key].required or key == self.implied_field]
        return fitting[0] if len(fitting) == 1 else ""

    def fields_in(self, unit: str) -> list[str]:
        return [key for key, field in self.sheet.columns.items() if field.numeric and values.converts(unit, field)]
