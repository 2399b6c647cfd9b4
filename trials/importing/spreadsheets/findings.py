"""What the reader tells a person: problems, doubts, assumptions and proofs, each with its cells."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from standards.engine.problems import Invalid, quoted
from standards.engine.text import Text
from trials.importing.spreadsheets.choices import Change, name_of
from trials.importing.spreadsheets.grids import Area, Grid

MOST_LISTED = 1000
NOWHERE = Text("", "")
SUMMARY = Text("汇总或计算值，由系统重新计算", "A summary; Tilth works it out again")


class Spot(NamedTuple):
    """Cells of one worksheet, whose name is empty for a text file."""

    worksheet: str
    area: Area

    @property
    def name(self) -> str:
        """As `Choices.cells` takes it."""
        return f"{self.worksheet}!{name_of(self.area)}".removeprefix("!")


class Answer(NamedTuple):
    label: Text
    change: Change


class Doubt(NamedTuple):
    """A question that stops the import until one of its answers, or some other choice, settles it."""

    # Such as "struck", "hidden", "remark", "column" or "summary".
    kind: str
    place: Text
    message: Text
    spots: Sequence[Spot]
    # The likeliest first.
    answers: Sequence[Answer]

    @property
    def id(self) -> str:
        return f"{self.kind}:{self.spots[0].name}" if self.spots else self.kind


class Assumption(NamedTuple):
    """What was taken from a title or a default. A page has it confirmed; the command and the API go on, and say so."""

    # "unit", "machine", "condition", "pass", "piece", "column", or a column with choices, such as "stage".
    kind: str
    # The field whose unit it is, or else the kind again.
    subject: str
    value: str
    place: Text
    message: Text
    # Empty for a default.
    spots: Sequence[Spot] = ()
    # The first confirms it, and the others are its alternatives.
    answers: Sequence[Answer] = ()

    @property
    def id(self) -> str:
        return f"{self.kind}:{self.subject}:{self.value}"


@dataclass(frozen=True)
class Proof:
    """One of the file's own figures, with which the readings agree."""

    # "mean", "sum", "count", "max", "min", "range" or "sd".
    statistic: str
    written: str
    count: int
    place: Text
    message: Text
    spots: Sequence[Spot]


class Remark(NamedTuple):
    place: Text
    message: Text
    spots: Sequence[Spot] = ()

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
    # All that stops the import, with a line for each doubt.
    problems: list[Remark] = field(default_factory=list)
    problem_count: int = 0
    notes: list[Remark] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)
    understood: list[Understood] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    assumptions: list[Assumption] = field(default_factory=list)
    proofs: list[Proof] = field(default_factory=list)

    def problem(self, place: Text, message: Text, spots: Sequence[Spot] = ()) -> None:
        is_full = len(self.problems) >= MOST_LISTED
        if is_full or Remark(place, message, spots) not in self.problems:
            self.problem_count += 1
            self.problems += [] if is_full else [Remark(place, message, spots)]

    def doubt(self, doubt: Doubt) -> None:
        is_full = len(self.doubts) >= MOST_LISTED
        if is_full or all(doubt.id != earlier.id for earlier in self.doubts):
            self.doubts += [] if is_full else [doubt]
            self.problem(doubt.place, doubt.message, doubt.spots)

    def assume(self, assumption: Assumption) -> None:
        if all(assumption.id != earlier.id for earlier in self.assumptions):
            _add(self.assumptions, assumption)

    def prove(self, proof: Proof) -> None:
        _add(self.proofs, proof)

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
