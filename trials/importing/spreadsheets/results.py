"""All that comes of reading one sheet out of a file."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple

from trials.importing.spreadsheets.choices import Choices
from trials.importing.spreadsheets.findings import Findings, Spot
from trials.importing.spreadsheets.grids import Grid
from trials.importing.spreadsheets.roles import Roles


class Machine(NamedTuple):
    """A machine as the file names it: by its number in the test, by its serial, or by both."""

    # What `Choices.machine` takes.
    label: str
    number: int | None
    serial: str
    spots: Sequence[Spot] = ()


class Series(NamedTuple):
    """The readings of one field in one pass, piece or layer."""

    # A machine's label, or empty.
    machine: str
    condition: int | None
    group: int | str | None
    field: str
    count: int  # type: ignore[assignment]
    # In the field's own unit. None if a reading is a bound.
    mean: Fraction | None


@dataclass(frozen=True)
class Layout:
    """What a file has in common with every other that is filled in on the same form."""

    # Of the headings and units, by position. Neither readings nor choices change it. Empty if there are no headings.
    signature: str = ""
    # The keys of `Choices.columns` and `Choices.rows` whose choice is about the form, and not about what was written.
    columns: frozenset[str] = frozenset()
    rows: frozenset[str] = frozenset()

    def lasting(self, choices: Choices) -> Choices:
        """The part that may be remembered. The rest, such as what was done about a void reading, is one file's."""
        return Choices(
            encoding=choices.encoding,
            decimal=choices.decimal,
            dates=choices.dates,
            header_row=choices.header_row,
            units=choices.units,
            columns={key: role for key, role in choices.columns.items() if key in self.columns},
            rows={key: role for key, role in choices.rows.items() if key in self.rows},
        )


@dataclass
class SheetRead:
    findings: Findings = field(default_factory=Findings)
    # In record form. They are to be used only if there is no problem.
    rows: list[dict[str, Any]] = field(default_factory=list)
    # Each row's number within its pass: the file's own where it has them, so that a gap stays a gap.
    points: list[int] = field(default_factory=list)
    # By a row's place, how many points before it have no reading. Only where a formula looks at the previous row.
    skipped_points: dict[int, int] = field(default_factory=dict)
    # Each row's machine, where the file names one.
    row_machines: list[Machine | None] = field(default_factory=list)
    series: list[Series] = field(default_factory=list)
    # The label of every machine in the file, to choose from.
    machines: list[str] = field(default_factory=list)
    # Every worksheet, also of a file that is refused, unless it could not be opened.
    grids: list[Grid] = field(default_factory=list)
    # By worksheet.
    roles: dict[str, Roles] = field(default_factory=dict)
    # The names of those that were read.
    taken: list[str] = field(default_factory=list)
    layout: Layout = Layout()

    @property
    def worksheets(self) -> list[str]:
        return [grid.name for grid in self.grids if grid.name]
