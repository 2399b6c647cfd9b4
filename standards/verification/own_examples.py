"""A station adds worked examples of its own, and deals with those that do not come out."""

import hashlib
from collections.abc import Mapping, Sequence
from typing import Any

from django.db import transaction
from django.http import Http404
from django.utils.translation import gettext as _
from pydantic import ValidationError

from standards.engine.judging.judge import evaluate
from standards.engine.numbers import exactjson
from standards.engine.pack.examples import MAX_EXPECTED, Example, Expected
from standards.engine.pack.primitives import MAX_LABEL_LENGTH
from standards.engine.pack.sheets import Value
from standards.engine.problems import unknown
from standards.engine.text import Text
from standards.engine.verifying import running
from standards.models import Edition
from standards.refusals import local, refusing
from standards.verification import examples, runs
from standards.verification.examples import Held, State, Tried
from standards.verification.lineage import locked
from standards.verification.models import ExampleDecision, StationExample
from stations import audit, printable
from stations.access import STAFF, Role, require
from stations.errors import BadInput, Conflict
from stations.models import User

MAX_EXAMPLES = 20
MAX_EXAMPLE_BYTES = 200_000
LONGEST_SOURCE = 500
_OF_THE_CLIENT = ("manufacturer", "details", "serial")


def readings_of(edition: Edition, record: Any) -> dict[str, Any]:
    """A record that this edition can read, less all that says whose machines they were."""
    if not isinstance(record, dict):
        raise BadInput([("record", _("A record must be a JSON object."))])
    with refusing():
        data = running.read(edition.pack, record).data

    def bare(owner: Mapping[str, Any]) -> dict[str, Any]:
        return {key: part for key, part in owner.items() if key not in _OF_THE_CLIENT}

    readings = bare(data) | {"samples": [bare(sample) for sample in data["samples"]]}
    if len(exactjson.dumps(readings).encode()) > MAX_EXAMPLE_BYTES:
        cause = _("An example's readings may be at most %(size)d kB.") % {"size": MAX_EXAMPLE_BYTES // 1000}
        raise BadInput([("record", cause)])
    return readings


def result_of(edition: Edition, readings: Mapping[str, Any]) -> dict[str, Any]:
    with refusing():
        return evaluate(edition.pack, running.read(edition.pack, readings))


def written(
    edition: Edition, label: str, source: str, record: Any, expected: Sequence[Any], verdict: str | None = None
) -> Example:
    """An example from what a person gave, or a refusal that names the place."""
    label = printable.require_text("label", label, longest=MAX_LABEL_LENGTH)
    source = printable.require_text("source", source, longest=LONGEST_SOURCE)
    if not expected and not verdict:
        raise BadInput([("expected", _("Give at least one figure that you worked out yourself."))])
    if len(expected) > MAX_EXPECTED:
        raise BadInput([("expected", _("An example may expect at most %(count)d figures.") % {"count": MAX_EXPECTED})])
    return Example.model_validate(
        {
            "label": Text(label, label),
            "source": Text(source, source),
            "record": readings_of(edition, record),
            "expected": [_expected(edition, f"expected[{index}]", one) for index, one in enumerate(expected)],
            "verdict": verdict or None,
        }
    )


def _expected(edition: Edition, place: str, given: Any) -> Expected:
    try:
        found = Expected.model_validate(given)
    except ValidationError as invalid:
        error = invalid.errors()[0]
        cause = local(Text(**error["ctx"])) if error["type"] == "pack" else _("This value cannot be used.")
        raise BadInput([(".".join([place, *map(str, error["loc"])]), cause)]) from None
    pack = edition.pack
    figures = [name for name, value in pack.values.items() if is_in_results(value)]
    if found.value and found.value not in figures:
        raise BadInput([(f"{place}.value", local(unknown(Text("计算值", "value"), found.value, figures)))])
    if found.item and found.item not in pack.items:
        raise BadInput([(f"{place}.item", local(unknown(Text("检验项目", "item"), found.item, pack.items)))])
    return found


def is_in_results(value: Value) -> bool:
    return value.shown and value.scope in ("sample", "condition", "joint")


def add(user: User, edition_id: int, example: Example, taken_from: str = "") -> Tried:
    """It is kept even if it differs, and then warns. The same example again is the one that is there."""
    text = examples.as_text(example)
    with transaction.atomic():
        edition = locked(user, edition_id, *STAFF)
        own = [one for one in examples.try_all(user.station_id, edition) if one.held.own]
        standing = [one for one in own if one.state != State.WITHDRAWN]
        if same := next((one for one in standing if one.held.own and one.held.own.text == text), None):
            return same
        if len(standing) >= MAX_EXAMPLES:
            message = _("This edition has %(count)d examples of the station's own. Withdraw one first.")
            raise Conflict(message % {"count": MAX_EXAMPLES}, code="too_many")
        digest = hashlib.sha256(text.encode()).hexdigest()
        data = {"edition": edition.digest, "example": digest}
        entry = audit.log(user.station_id, user, "edition example added", str(edition), reason=example.label.zh, **data)
        row = StationExample.objects.create(
            **StationExample.now_by(user),
            edition=edition,
            key=f"own-{entry.position}",
            text=text,
            taken_from="".join(letter for letter in taken_from[:120] if not printable.fault(letter)),
        )
        runs.after_a_change(user, edition)
    held = Held(row.key, example, edition, row)
    return Tried(held, examples.outcome_of(held, edition))


def one_of(station_id: int, edition: Edition, key: str) -> Tried:
    found = next((one for one in examples.try_all(station_id, edition) if one.held.key == key), None)
    if found is None:
        raise Http404
    return found


def accept(user: User, edition_id: int, key: str, reason: str) -> Tried:
    """A supervisor says why an example comes out as it does. It warns again if it ever comes out otherwise."""
    with transaction.atomic():
        edition = locked(user, edition_id, Role.SUPERVISOR)
        tried = one_of(user.station_id, edition, key)
        if not tried.is_open:
            raise Conflict(_("This example has no difference that waits for a decision."), code="wrong_state")
        return _decide(user, edition, tried, "edition example accepted", reason, faults=tried.outcome.faults)


def may_withdraw(user: User, tried: Tried) -> bool:
    own = tried.held.own
    return bool(own and tried.state != State.WITHDRAWN and (own.by_id == user.pk or user.has_role(*runs.KEEPERS)))


def withdraw(user: User, edition_id: int, key: str, reason: str) -> Tried:
    """One of the station's own is no longer run, here or under the editions that come from this one."""
    with transaction.atomic():
        edition = locked(user, edition_id, *STAFF)
        tried = one_of(user.station_id, edition, key)
        if not tried.held.own or tried.state == State.WITHDRAWN:
            raise Conflict(_("Only an example of the station's own can be withdrawn, and once."), code="wrong_state")
        if not may_withdraw(user, tried):
            require(user, *runs.KEEPERS)
        return _decide(user, edition, tried, "edition example withdrawn", reason, withdraws=True)


def _decide(user: User, edition: Edition, tried: Tried, action: str, reason: str, **what: Any) -> Tried:
    reason, key = printable.require_text("reason", reason, longest=LONGEST_SOURCE), tried.held.key
    decision = ExampleDecision.objects.create(
        **ExampleDecision.now_by(user), edition=edition, example=key, remark=reason, **what
    )
    data = {"edition": edition.digest, "example": key, "label": tried.held.label.zh, "faults": tried.outcome.faults}
    audit.log(user.station_id, user, action, str(edition), reason=reason, **data)
    runs.after_a_change(user, edition)
    return Tried(tried.held, tried.outcome, decision)
