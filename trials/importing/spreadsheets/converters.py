"""Which unit each reading is in: the user's choice, else its heading's, else the unit line's, else the field's own."""

from collections.abc import Iterable

from standards.engine.pack.parts import Sheet
from standards.engine.text import Text
from trials.importing.spreadsheets import units, values
from trials.importing.spreadsheets.findings import Choices, Findings
from trials.importing.spreadsheets.layout import Table

_SEVERAL_UNITS = Text(
    "单位行中的 {listed} 都可用于{label}。请指定单位。",
    "The unit line names {listed}, and each would fit {label}. Choose the unit.",
)
_IMPLAUSIBLE = Text(
    "{label}未写单位。按 {own} 计，{value} 不合常理；是否为 {likely}？请在表头写明单位，或指定单位。",
    "{label} has no unit. In {own}, {value} is implausible; is it {likely}? Put the unit in the heading, or choose it.",
)
_ROUNDED = Text(
    "{label}换算为 {own} 后除不尽，保留 {digits} 位有效数字。",
    "In {own}, {label} has no last digit; {digits} significant digits are kept.",
)


class Converters:
    def __init__(self, sheet: Sheet, choices: Choices, habits: values.Habits, findings: Findings) -> None:
        self.sheet, self.chosen, self.habits, self.findings = sheet, choices.units, habits, findings
        self.made: dict[tuple[str, str], tuple[values.Converter, Text]] = {}

    def get(self, name: str, unit: str, table: Table, place: Text) -> values.Converter:
        field = self.sheet.columns[name]
        unit = (self.chosen.get(name) or unit or self._from_unit_line(name, table)) if field.numeric else ""
        if unit and not values.converts(unit, field):
            self.findings.problem(place, values.wrong_unit(field, unit))
            unit = field.unit
        if (name, unit) not in self.made:
            self.made[name, unit] = values.Converter(field, unit, self.habits, in_log=self.sheet.log), place
        return self.made[name, unit][0]

    def require_used(self, table: Table, names: Iterable[str]) -> None:
        """A unit line that fits none of the readings shows that they are not what they were taken for."""
        fields = {name: self.sheet.columns[name] for name in names if self.sheet.columns[name].unit}
        binding = [stated for stated in table.context.units if stated.binding]
        unitless = [field for name, field in fields.items() if (name, "") in self.made]
        if binding and unitless and not any(values.converts(s.text, f) for s in binding for f in fields.values()):
            self.findings.problem(table.grid.place(binding[0].row), values.wrong_unit(unitless[0], binding[0].text))

    def finish(self) -> None:
        for converter, place in self.made.values():
            field = converter.field
            if likely := converter.likelier_units():
                parts = {"value": converter.without_unit[0], "likely": " / ".join(likely)}
                self.findings.problem(place, _IMPLAUSIBLE.format(label=field.label, own=field.unit, **parts))
            if converter.rounded:
                self.findings.note(
                    place, _ROUNDED.format(label=field.label, own=field.unit, digits=units.ROUNDED_DIGITS)
                )

    def _from_unit_line(self, name: str, table: Table) -> str:
        field = self.sheet.columns[name]
        fitting = [stated for stated in table.context.units if values.converts(stated.text, field)]
        fitting = [stated for stated in fitting if stated.binding] or fitting
        if len(listed := dict.fromkeys(stated.text for stated in fitting)) > 1:
            message = _SEVERAL_UNITS.format(listed=", ".join(listed), label=field.label)
            self.findings.problem(table.grid.place(fitting[0].row), message)
        return fitting[0].text if fitting else ""
