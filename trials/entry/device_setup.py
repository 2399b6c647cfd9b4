"""Starting an inspection and editing its facts from a device's outbox, which may send anything twice, and late."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from uuid import UUID

from django.db import IntegrityError, transaction
from django.db.models import F
from django.utils.translation import gettext as _

from standards import kinds
from standards.engine.calculating.record import FORMAT
from standards.models import Edition
from stations import companies
from stations.access import Role, require
from stations.errors import BadInput, Conflict
from stations.models import AuditEntry, User
from trials import trail
from trials.entry import facts, inspections, setup
from trials.entry.readings import Status
from trials.models import Inspection, State


@dataclass(frozen=True)
class Start:
    """What a device began with. It never changes, so a repeat can be told from another use of the id."""

    id: UUID
    edition: str
    kind: str
    facts: Mapping[str, str]


@dataclass(frozen=True)
class Edit:
    id: UUID
    fact: str
    value: str
    # The value that the writer saw, and the revision at which.
    was: str
    base: int
    reason: str = ""


@dataclass(frozen=True)
class Outcome:
    edit: Edit
    status: Status
    message: str
    # What the fact now holds, and who last changed it.
    value: str
    author: str


def start(user: User, begun: Start, corrections: Mapping[str, str]) -> Inspection:
    """Make the draft once, under the device's id and with the edition that the device's sheets were made from."""
    require(user, Role.TECHNICIAN)
    published = Edition.objects.visible_to(user).filter(digest=begun.edition).exclude(published_at=None)
    edition = published.order_by(F("station").desc(nulls_last=True)).first()
    if edition is None:
        raise BadInput([("edition", _("The station has not published this edition of the standard."))])
    request = inspections.request_fields(f"device:{begun.id}", vars(begun) | {"id": str(begun.id)})
    if earlier := inspections.made_before(user, request):
        return earlier
    keys = facts.record_keys(
        edition.pack, kinds.chosen(edition.pack, begun.kind).sample_size, {**begun.facts, **corrections}
    )
    record = {"format": FORMAT, "standard": edition.key, "kind": begun.kind, **keys}
    try:
        return inspections.make(user, edition, setup.check(edition.pack, record), request, id=begun.id)
    except BadInput as error:
        raise BadInput(facts.named(error.problems)) from None
    except IntegrityError:
        if not Inspection.objects.filter(pk=begun.id).exists():
            raise
        raise Conflict(_("This id cannot be used for a new inspection."), code="id_taken") from None


def edit(user: User, inspection_id: UUID | str, edits: Sequence[Edit]) -> tuple[int, list[Outcome]]:
    """The revision, and each edit's outcome. Of several edits of one fact the last stands, and they share its fate."""
    with transaction.atomic():
        inspection = trail.lock(user, inspection_id, Role.TECHNICIAN)
        log = AuditEntry.objects.filter(
            chain=inspection.chain_key, action__in=("created", trail.OPENED, "setup changed")
        )
        entries = list(log.order_by("position"))
        done = {edit_id for entry in entries for edit_id in entry.data.get("edits", ())}
        fresh = [_as_registered(user, one) for one in edits if str(one.id) not in done]
        before = facts.of(inspection)
        changing = {fact for fact, one in {one.fact: one for one in fresh}.items() if one.value != before.get(fact, "")}
        refusals = _store(user, inspection, before, [one for one in fresh if one.fact in changing])
        inspection.refresh_from_db()
        stored = facts.of(inspection)
    authors = {fact: entry.actor_name for entry in entries for fact in entry.data["changes"]}
    authors |= dict.fromkeys(changing - refusals.keys(), user.name)
    outcomes = []
    for one in edits:
        status, message = (str(one.id) not in done and refusals.get(one.fact)) or (Status.SAVED, "")
        outcomes.append(Outcome(one, status, message, stored.get(one.fact, ""), authors.get(one.fact, "")))
    return inspection.revision, outcomes


def _as_registered(user: User, edit: Edit) -> Edit:
    """The device may know a company by another spelling, or by its name before a merge. That is no conflict."""
    if edit.fact != "manufacturer":
        return edit
    value, was = (companies.registered_name(user.station_id, name) for name in (edit.value, edit.was))
    return replace(edit, value=value, was=was)


def _store(
    user: User, inspection: Inspection, stored: Mapping[str, str], edits: Sequence[Edit]
) -> dict[str, tuple[Status, str]]:
    """Store what can be stored, as one change of the setup. Returns why not, for each of the other facts."""
    swapped = dict(inspection.samples.values_list("position", "swapped_revision"))
    refusals = {}
    for fact in {one.fact for one in edits}:
        if refusal := _obstacle(inspection, stored.get(fact, ""), swapped, [one for one in edits if one.fact == fact]):
            refusals[fact] = refusal
    while wanted := [one for one in edits if one.fact not in refusals]:
        values = {one.fact: one.value for one in wanted}
        reason = "; ".join(dict.fromkeys(filter(None, (one.reason.strip() for one in wanted))))
        try:
            changes = facts.record_keys(inspection.pack, len(swapped), {**stored, **values})
            inspections.change_setup(user, inspection.pk, changes, reason=reason, edits=[one.id for one in wanted])
            break
        except BadInput as error:
            refusals |= {fact: (Status.INVALID, cause) for fact, cause in _causes(error, values.keys()).items()}
    return refusals


def _causes(error: BadInput, edited: Collection[str]) -> dict[str, str]:
    """By edited fact, and never none. A test that now begins after its end is reported at the end, edited or not."""
    problems = dict(facts.named(error.problems))
    if "details.ended_on" in problems and "details.ended_on" not in edited:
        problems["details.started_on"] = problems["details.ended_on"]
    placed = {fact: cause for fact, cause in problems.items() if fact in edited}
    return placed or dict.fromkeys(edited, error.problems[0][1])


def _obstacle(
    inspection: Inspection, stored: str, swapped: Mapping[int, int], edits: Sequence[Edit]
) -> tuple[Status, str] | None:
    last = edits[-1]
    if inspection.state != State.DRAFT:
        return Status.LOCKED, trail.locked_message(inspection)
    is_replaced = any(last.fact.startswith(f"samples.{n}.") and at > edits[0].base for n, at in swapped.items())
    if is_replaced or all(one.was != stored for one in edits):
        return Status.CONFLICT, _("Somebody changed these details while you were editing.")
    if inspection.submitted_revision and not any(one.reason.strip() for one in edits):
        return Status.NEEDS_REASON, _("A correction of what was once submitted needs a reason.")
    return None
