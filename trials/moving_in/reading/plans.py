"""What importing a list would do, with what has to be asked first and what was assumed."""

import copy
import hashlib
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from django.db.models import Model
from django.utils import translation
from django.utils.translation import gettext as _

from standards.engine.problems import quoted
from stations.editing import assign
from stations.errors import BadInput
from trials.importing.spreadsheets.findings import Spot
from trials.moving_in.reading.cells import Cell
from trials.moving_in.reading.headings import Vocabulary

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

IGNORE, READ, HEADINGS = "ignore", "read", "headings"
# The answer that every question about rows has.
LEAVE_OUT = "leave_out"
# The answer that does without a value that will not do.
EMPTY = "empty"
NEW, CHANGED, SAME = STATES = ("new", "changed", "same")


@dataclass
class Question:
    id: str
    # Questions of one kind can be answered together.
    kind: str
    message: str
    spots: list[Spot]
    # Labels by value, the likeliest first.
    answers: dict[str, str]
    # The cell that a person may type again instead.
    cell: Cell | None = None


class Change(NamedTuple):
    label: "StrOrPromise"
    old: Any
    new: Any


@dataclass
class Entry:
    """One instrument, manufacturer or person."""

    title: str
    spot: Spot
    is_new: bool
    changes: list[Change] = field(default_factory=list)
    # Makes the changes, through the services.
    apply: Callable[[], object] = lambda: None

    @property
    def state(self) -> str:
        return NEW if self.is_new else CHANGED if self.changes else SAME


@dataclass
class Plan:
    vocabulary: Vocabulary
    # What a person has decided: by a question's id, a cell's key, or a place such as "Sheet!C", "Sheet!7" or "Sheet!".
    choices: Mapping[str, str]
    entries: list[Entry] = field(default_factory=list)
    questions: dict[str, Question] = field(default_factory=dict)
    # The cells of each message. An assumption decides what is stored; a note only tells.
    assumptions: dict[str, list[Spot]] = field(default_factory=dict)
    notes: dict[str, list[Spot]] = field(default_factory=dict)
    # Why nothing can be imported, whatever is answered.
    obstacle: str = ""

    @property
    def is_ready(self) -> bool:
        return not self.obstacle and not self.questions

    def ask(
        self,
        kind: str,
        cell: Cell,
        message: str,
        answers: Mapping[str, str] | None = None,
        *,
        subject: str = "",
        retype: bool = False,
        about_rows: bool = True,
    ) -> str | None:
        """The answer, once there is one. Cells with the same `subject` share a question."""
        key, answers = f"{kind}:{subject or f'{cell.spot.name} {cell.field}{cell.occasion}'}", dict(answers or {})
        if (answer := self.choices.get(key)) in answers:
            return answer
        answers |= {LEAVE_OUT: _("Leave the row out")} if about_rows else {}
        if retype and not cell.heading and not cell.written:
            hint = _("No column was found for it. If the list has one, point at its letter and say so.")
            message = f"{message} {hint}"
        question = self.questions.setdefault(key, Question(key, kind, message, [], answers, cell if retype else None))
        if cell.spot not in question.spots:
            question.spots.append(cell.spot)
        if about_rows and len(question.spots) > 1:
            question.answers[LEAVE_OUT] = _("Leave these rows out")
        return None

    def refuse(self, cell: Cell, cause: str) -> None:
        label = self.label(cell.field)
        subject = f"{label} “{quoted(cell.text)}”" if cell.text else label
        answers = {EMPTY: _("Leave the cell out")} if cell.text and cell.field != self.vocabulary.key else {}
        self.ask("value", cell, _("%(cell)s: %(cause)s") % {"cell": subject, "cause": cause}, answers, retype=True)

    def assume(self, cell: Cell, message: str) -> None:
        _add(self.assumptions, message, cell.spot)

    def note(self, cell: Cell, message: str) -> None:
        _add(self.notes, message, cell.spot)

    def label(self, name: str) -> "StrOrPromise":
        return self.vocabulary.columns[name].label

    def text(self, cell: Cell, stored: str = "") -> str:
        """What a field is to hold. An empty cell erases nothing."""
        if stored and cell.says(stored):
            return stored
        if cell.is_spoilt:
            self.refuse(cell, _("The spreadsheet has lost this value. Type it here."))
            return stored
        if stored and not cell.text and cell.heading:
            self.note(cell, _("These cells are empty, and what Tilth has for them is kept."))
        return cell.text or stored

    def texts(self, row: Model, cells: Mapping[str, Cell]) -> dict[str, str]:
        """Those of a row's fields that are to change."""
        texts = {name: self.text(cell, getattr(row, name)) for name, cell in cells.items()}
        changed = {name: text for name, text in texts.items() if text != getattr(row, name)}
        self.check(row, changed, cells)
        return changed

    def check(self, row: Model, values: Mapping[str, Any], cells: Mapping[str, Cell]) -> None:
        """Ask now about what the service would refuse later."""
        try:
            assign(copy.copy(row), values, values)
        except BadInput as refusal:
            for name, cause in refusal.problems:
                self.refuse(cells[name], cause)

    def changes(self, row: Model, values: Mapping[str, Any], but: Iterable[str] = ()) -> list[Change]:
        return [Change(self.label(name), getattr(row, name), new) for name, new in values.items() if name not in but]

    def agreed(self, title: str, cells: Sequence[Cell]) -> Cell:
        """The cell that stands for one field of several rows about the same thing."""
        first, *others = [cell for cell in cells if cell.text] or cells
        for other in others:
            if other.text and not other.says(first.text):
                message = _("%(title)s is also at %(place)s, where %(label)s is “%(first)s”. Here it is “%(other)s”.")
                texts = {"first": quoted(first.text), "other": quoted(other.text)}
                said = message % {"title": title, "place": first.spot.name, "label": self.label(first.field), **texts}
                answers = {"first": _("Take the earlier one"), "this": _("Take this one")}
                if self.ask("twice", other, said, answers, retype=True) == "this":
                    first = other
        return first

    @property
    def counts(self) -> dict[str, int]:
        found = Counter(entry.state for entry in self.entries)
        return {state: found[state] for state in STATES}

    @property
    def fingerprint(self) -> str:
        """Of all that would be written, whatever the reader's language."""
        with translation.override("en"):
            told = [
                (entry.title, entry.is_new, [list(map(str, change)) for change in entry.changes])
                for entry in self.entries
            ]
        return hashlib.sha256(repr(told).encode()).hexdigest()


def _add(told: dict[str, list[Spot]], message: str, spot: Spot) -> None:
    spots = told.setdefault(message, [])
    if spot not in spots[-3:]:
        spots.append(spot)
