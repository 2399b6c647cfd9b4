"""What free text is held against: the sheet, the columns that were read, and the units that they were read in."""

import re
from collections.abc import Collection, Iterable
from functools import cached_property

from standards.engine.pack.sheets import Sheet
from trials.importing.spreadsheets.free_text.clauses import fold


class Subject:
    def __init__(self, sheet: Sheet, names: Collection[str], units: Iterable[str] = ()) -> None:
        self.sheet = sheet
        self.columns = {name: field for name, field in sheet.columns.items() if name in names and field.numeric}
        self.fields = list(self.columns.values())
        self.unread = [field for name, field in sheet.columns.items() if name not in names and field.numeric]
        self.units = set(filter(None, units)) or {field.unit for field in self.fields if field.unit}

    @cached_property
    def labels(self) -> str:
        return fold("\n".join(text for field in self.fields for text in (field.label.zh, field.label.en)))

    @cached_property
    def method(self) -> str:
        """All that the pack says of these readings."""
        own = self.sheet.label, self.sheet.instruction
        return fold("\n".join(text for each in own for text in (each.zh, each.en))) + "\n" + self.labels

    @cached_property
    def names(self) -> re.Pattern[str]:
        """The readings' names, and what these end in: 作业时间 and 时间."""
        said = {fold(text) for field in self.fields for text in (field.label.zh, field.label.en, *field.aliases)}
        said |= {name.split()[-1] if name.isascii() else name[-2:] for name in said}
        said |= {"质量", "重量", "weight"} if any(field.quantity == "mass" for field in self.fields) else set()
        listed = sorted((name for name in said if len(name) > 1 + name.isascii()), key=len, reverse=True)
        return re.compile("|".join(rf"\b{re.escape(n)}s?\b" if n.isascii() else re.escape(n) for n in listed) or "$^")

    def uses(self, word: str) -> bool:
        return word in self.method
