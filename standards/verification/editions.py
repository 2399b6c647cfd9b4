"""What publishing and discarding an edition do to its verification. The caller holds the station's lock."""

from typing import Any

from standards.engine.verifying import running
from standards.models import Edition
from standards.verification import examples, runs, ticks
from standards.verification.examples import Held, State
from standards.verification.models import ExampleDecision, StationExample, Tick
from standards.verification.release import release
from standards.verification.standing import Verification
from stations.models import User


def on_publishing(user: User, edition: Edition) -> dict[str, Any]:
    """Run its examples, and give what the audit entry is to say."""
    verification = Verification(user.station, edition)
    runs.keep(user.station_id, edition, runs.Occasion.PUBLISHING, verification.tried, user)
    return {"release": release(), **verification.counts}


def hand_on(station_id: int, discarded: Edition) -> None:
    """The editions that were made from it keep what they had from it."""
    for heir in Edition.objects.filter(based_on=discarded):
        for standing in ticks.standings(station_id, heir).values():
            if (tick := standing.tick) and tick.edition_id == discarded.pk:
                _copy(tick, edition=heir, made_on=standing.made_on)
        for tried in examples.try_all(station_id, heir):
            if (own := tried.held.own) and own.edition_id == discarded.pk and tried.state != State.WITHDRAWN:
                _copy(own, edition=heir, text=_rewritten(tried.held, tried.outcome, discarded, heir) or own.text)
        for decision in ExampleDecision.objects.filter(edition=discarded):
            _copy(decision, edition=heir)


def _copy(row: Tick | StationExample | ExampleDecision, **changed: Any) -> None:
    kept = {field.attname: getattr(row, field.attname) for field in row._meta.concrete_fields if not field.primary_key}
    del kept["edition_id"]
    type(row).objects.create(**kept | changed)


def _rewritten(held: Held, outcome: running.Outcome, old: Edition, new: Edition) -> str | None:
    """As if it had been written for the new edition: without what that has set aside."""
    if held.example is None or not outcome.lines:
        return None
    example, is_kept = held.example, [line.finding != "set_aside" for line in outcome.lines]
    if not any(is_kept):
        return None
    changed = {
        "record": running.fitted(old.pack, example.record, new.pack),
        "expected": tuple(one for one, kept in zip(example.expected, is_kept, strict=False) if kept),
        "verdict": example.verdict if is_kept[-1] else None,
    }
    return examples.as_text(example.model_copy(update=changed))
