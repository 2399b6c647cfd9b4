"""What a person tells the reader, and what the reader tells them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from standards.engine.problems import Invalid, quoted
from standards.engine.text import Text
from trials.importing.spreadsheets.grids import Grid

MOST_LISTED = 1000
IGNORE = "ignore"
NOWHERE = Text("", "")


@dataclass(frozen=True)
class Choices:
    """Corrections to how a file is understood. Whatever is left empty is worked out from the file."""

    worksheet: str = ""
    encoding: str = ""
    decimal: str = ""
    dates: str = ""
    # From 1.
    header_row: int | None = None
    # By letter: a field, an axis such as "pass", a position such as "pass=2", or "ignore".
    columns: Mapping[str, str] = field(default_factory=dict)
    # By number: the field of a row where the fields run down the side, or "ignore".
    rows: Mapping[str, str] = field(default_factory=dict)
    # By field.
    units: Mapping[str, str] = field(default_factory=dict)
    # By field or axis: the value for rows that give none, such as the pass of a logger's whole file.
    fixed: Mapping[str, str] = field(default_factory=dict)
    # Which machine's readings to take from a file that holds several.
    machine: str = ""


class Remark(NamedTuple):
    place: Text
    message: Text

    def describe(self, language: str | None) -> str:
        return ": ".join(filter(None, (self.place.pick(language), self.message.pick(language))))

    def as_dict(self) -> dict[str, dict[str, str]]:
        return {"place": self.place.as_dict(), "message": self.message.as_dict()}


@dataclass
class Skipped:
    worksheet: str
    # From 1, both included.
    first: int
    last: int
    reason: Text
    text: str


class Understood(NamedTuple):
    """How one column was taken, or one row where the fields run down the side."""

    # The column's letter or the row's number.
    line: str
    heading: str
    example: str
    meaning: Text
    # Empty unless it holds readings.
    field: str = ""
    # Empty if the file names none, and the field's own is taken.
    unit: str = ""


@dataclass
class Findings:
    problems: list[Remark] = field(default_factory=list)
    problem_count: int = 0
    notes: list[Remark] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)
    understood: list[Understood] = field(default_factory=list)

    def problem(self, place: Text, message: Text) -> None:
        is_full = len(self.problems) >= MOST_LISTED
        if is_full or Remark(place, message) not in self.problems:
            self.problem_count += 1
            self.problems += [] if is_full else [Remark(place, message)]

    def refuse(self, invalid: Invalid) -> None:
        for problem in invalid.problems:
            self.problem(Text(problem.place, problem.place), problem.message)

    def note(self, place: Text, message: Text) -> None:
        _add(self.notes, Remark(place, message))

    def understand(self, line: Understood) -> None:
        _add(self.understood, line)

    def skip(self, grid: Grid, row: int, reason: Text) -> None:
        last = self.skipped[-1] if self.skipped else None
        if last and (last.worksheet, last.reason) == (grid.name, reason) and row in (last.last - 1, last.last):
            last.last = row + 1
        elif len(self.skipped) < MOST_LISTED:
            self.skipped.append(
                Skipped(grid.name, row + 1, row + 1, reason, quoted(" ".join(filter(None, grid.rows[row]))))
            )


def _add(listed: list, entry: object) -> None:
    if len(listed) < MOST_LISTED // 5 and entry not in listed:
        listed.append(entry)
