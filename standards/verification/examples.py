"""The worked examples that an edition has at a station, and how they come out now."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import StrEnum

from django.utils.translation import pgettext_lazy
from pydantic import ValidationError

from standards.engine.numbers import exactjson
from standards.engine.pack.examples import Example
from standards.engine.problems import Invalid
from standards.engine.text import Text
from standards.engine.verifying import running
from standards.engine.verifying.builtin import builtin_examples
from standards.engine.verifying.running import Outcome
from standards.models import Edition
from standards.verification.lineage import differences, lineage
from standards.verification.models import ExampleDecision, StationExample
from stations import watchdog

_DAMAGED = Text("保存的算例已无法读取。", "The stored example can no longer be read.")


class State(StrEnum):
    AGREES = "agrees"
    DIFFERS = "differs"
    UNREADABLE = "unreadable"
    ACCEPTED = "accepted"
    IDLE = "idle"
    WITHDRAWN = "withdrawn"


STATE_LABELS = {
    State.AGREES: pgettext_lazy("example", "Agrees"),
    State.DIFFERS: pgettext_lazy("example", "Differs"),
    State.UNREADABLE: pgettext_lazy("example", "Cannot be read"),
    State.ACCEPTED: pgettext_lazy("example", "Difference accepted"),
    State.IDLE: pgettext_lazy("example", "Not compared"),
    State.WITHDRAWN: pgettext_lazy("example", "Withdrawn"),
}


@dataclass(frozen=True)
class Held:
    """`written_for` is None for one that comes with Tilth; `example` is None for one that cannot be read."""

    key: str
    example: Example | None
    written_for: Edition | None
    own: StationExample | None = None

    @property
    def label(self) -> Text:
        return self.example.label if self.example else Text(self.key, self.key)


@dataclass(frozen=True)
class Tried:
    held: Held
    outcome: Outcome
    decision: ExampleDecision | None = None

    @property
    def state(self) -> State:
        if self.decision:
            return State.WITHDRAWN if self.decision.withdraws else State.ACCEPTED
        if self.outcome.faults:
            return State.UNREADABLE if self.outcome.is_unreadable else State.DIFFERS
        return State.AGREES if self.outcome.having("agrees") else State.IDLE

    @property
    def differing(self) -> list[running.Line]:
        return self.outcome.having("differs")

    @property
    def is_open(self) -> bool:
        return self.state in (State.DIFFERS, State.UNREADABLE)


def try_all(station_id: int, edition: Edition) -> list[Tried]:
    editions = lineage(station_id, edition)
    decisions = list(ExampleDecision.objects.filter(station=station_id, edition__in=list(editions)).order_by("-pk"))
    found = []
    for held in _held(station_id, edition, editions):
        watchdog.note_progress()
        about_it = [decision for decision in decisions if decision.example == held.key]
        if withdrawal := next((decision for decision in about_it if decision.withdraws), None):
            found.append(Tried(held, Outcome(), withdrawal))
            continue
        outcome = outcome_of(held, edition)
        covering = (one for one in about_it if outcome.faults and set(outcome.faults) <= set(one.faults))
        found.append(Tried(held, outcome, next(covering, None)))
    return found


def outcome_of(held: Held, edition: Edition) -> Outcome:
    if held.example is None:
        return Outcome(cause=_DAMAGED, is_unreadable=True)
    return running.run(held.example, differences(held.written_for, edition))


def _held(station_id: int, edition: Edition, editions: Mapping[int, Edition]) -> Iterator[Held]:
    rows = StationExample.objects.filter(station=station_id, edition__in=list(editions)).order_by("at", "pk")
    for row in {row.key: row for row in rows}.values():
        yield Held(row.key, _stored(row), editions[row.edition_id], row)
    for name, example in edition.pack.examples.items():
        # It came along in the pack's text, and speaks of the limits of the first edition that had it.
        first = min((one for one in editions.values() if one.pack.examples.get(name) == example), key=lambda e: e.pk)
        yield Held(f"pack-{name}", example, first)
    for name, example in builtin_examples(edition.key).items():
        yield Held(f"tilth-{name}", example, None)


def _stored(row: StationExample) -> Example | None:
    try:
        return Example.model_validate(exactjson.loads(row.text))
    except (Invalid, ValidationError):
        return None


def as_text(example: Example) -> str:
    words = {"label": example.label.as_dict(), "source": example.source.as_dict()}
    expected = [one.model_dump(exclude_none=True) for one in example.expected]
    return exactjson.dumps({**words, "record": example.record, "expected": expected, "verdict": example.verdict})
