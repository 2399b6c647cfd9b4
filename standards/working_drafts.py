"""“Make our edition”: changes typed over an edition wait in the station's working draft, and become another edition."""

import secrets
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from standards import publishing
from standards.engine.editing.blanks import UNREADABLE
from standards.engine.editing.outcome import Outcome, outcome_of
from standards.engine.editing.outline import Outline, outline_of
from standards.engine.editing.questions import KEEP, MEND
from standards.engine.numbers.exactjson import UNSTORABLE
from standards.engine.problems import MAX_PROBLEMS, quoted
from standards.engine.text import Text
from standards.models import ByDigest, Edition, WorkingDraft
from standards.refusals import local, refusing
from stations import audit, printable
from stations.access import STAFF, require
from stations.errors import BadInput, Conflict, TooLarge
from stations.models import User

MAX_DRAFTS = 30
# Twice what a blank accepts, so that words which are too long are kept to be shortened.
MAX_TYPED_LENGTH = 4000
MAX_DRAFT_LENGTH = 300_000
# The key under which a draft keeps the note for its edition.
NOTE = "note"
_OUTLINES_KEPT = 4


@dataclass
class Saving:
    draft: WorkingDraft | None
    # By key, what somebody else put there meanwhile, and what has therefore been left as it is.
    clashes: dict[str, str] = field(default_factory=dict)


def outline(edition: Edition) -> Outline:
    """Callers share the answer, and must not change it."""
    return _outline(ByDigest(edition.digest, edition))


def of(user: User, edition: Edition) -> WorkingDraft | None:
    return WorkingDraft.objects.visible_to(user).filter(based_on=edition).select_related("saved_by").first()


def unfinished(user: User) -> QuerySet[WorkingDraft]:
    """One whose changes have all been undone is kept only for the pages that are still open on it."""
    return WorkingDraft.objects.visible_to(user).exclude(typed={})


def outcome(edition: Edition, draft: WorkingDraft | None) -> Outcome:
    typed = draft.typed if draft else {}
    found = outcome_of(outline(edition), typed)
    for key in typed.keys() & found.outline.blanks.keys() - found.errors.keys():
        if fault := printable.fault(" ".join(typed[key].split())):
            found.errors[key] = Text(fault, fault)
    return found


def save(user: User, edition: Edition, typed: Mapping[str, str | None], seen: Mapping[str, str]) -> Saving:
    """Keep what this person has changed since the draft held `seen`, mistakes included. None undoes a change."""
    require(user, *STAFF)
    wanted = {key: value for key, value in _changes(edition, typed).items() if value != seen.get(key)}
    with transaction.atomic():
        draft = _locked(user, edition)
        held, blanks = draft.typed if draft else {}, outline(edition).blanks
        clashing = [key for key in wanted if held.get(key) not in (seen.get(key), wanted[key])]
        clashes = {key: held.get(key, blanks[key].original if key in blanks else "") for key in clashing}
        return Saving(_store(user, edition, draft, {k: v for k, v in wanted.items() if k not in clashes}), clashes)


def save_at(user: User, edition: Edition, typed: Mapping[str, str | None], revision: int) -> WorkingDraft | None:
    """All of it is refused if the draft has moved on from this revision."""
    require(user, *STAFF)
    wanted = _changes(edition, typed)
    with transaction.atomic():
        draft = _locked(user, edition)
        _require_revision(draft, revision)
        return _store(user, edition, draft, wanted)


def finish(user: User, edition: Edition, revision: int, note: str = "") -> Edition:
    """The draft becomes an unpublished edition. The revision shows that this person has seen all its changes."""
    require(user, *STAFF)
    draft = of(user, edition)
    _require_revision(draft, revision)
    found = outcome(edition, draft)
    problems = [(key, local(message)) for key, message in found.errors.items()]
    if problems := problems or [(it.key, local(it.message)) for it in found.questions if not it.answer]:
        raise BadInput(problems[:MAX_PROBLEMS])
    with refusing():
        source = found.source()
    if draft is None or source == edition.source:
        raise Conflict(_("Nothing has been changed yet."), code="unchanged")
    blanks, note = found.outline.blanks, note or draft.typed.get(NOTE, "")
    changes = {key: [blanks[key].original, value] for key, value in found.work.values.items()}
    with publishing.room_for(source), transaction.atomic():
        _require_revision(_locked(user, edition), revision)
        made = publishing.keep(
            user, source, edition.filename, note=note, comparison=edition.is_comparison, based_on=edition, edits=changes
        )
        draft.delete()
    return made


def throw_away(user: User, edition: Edition, revision: int | None = None) -> None:
    require(user, *STAFF)
    with transaction.atomic():
        if (draft := _locked(user, edition)) is None:
            return
        if revision is not None:
            _require_revision(draft, revision)
        _log(user, "edition draft thrown away", edition, typed=draft.typed)
        draft.delete()


@lru_cache(maxsize=_OUTLINES_KEPT)
def _outline(wanted: ByDigest) -> Outline:
    return outline_of(wanted.edition.source, wanted.edition.pack)


def _changes(edition: Edition, typed: Mapping[str, str | None]) -> dict[str, str | None]:
    form, changes, problems = outline(edition), dict[str, str | None](), []
    for key, text in typed.items():
        if key.startswith("answers/") and key.isascii() and key.isprintable() and text in (MEND, KEEP, None):
            changes[key] = text
        elif key == NOTE:
            changes[key] = UNSTORABLE.sub(UNREADABLE, text or "")[:MAX_TYPED_LENGTH].strip() or None
        elif key not in form.blanks:
            problems.append((quoted(key), _("This edition has no such blank.")))
        elif text is not None and len(text) > MAX_TYPED_LENGTH:
            problems.append((key, _("At most %(count)d characters are allowed.") % {"count": form.blanks[key].most}))
        else:
            changes[key] = None if text is None else form.change(key, UNSTORABLE.sub(UNREADABLE, text))
    if problems:
        raise BadInput(problems[:MAX_PROBLEMS])
    return changes


def _locked(user: User, edition: Edition) -> WorkingDraft | None:
    """The station's chain also keeps the edition from being discarded meanwhile."""
    audit.lock(audit.station_key(user.station_id), user.station_id)
    return of(user, Edition.objects.get_for(user, pk=edition.pk))


def _require_revision(draft: WorkingDraft | None, revision: int) -> None:
    if revision != (draft.revision if draft else 0):
        raise Conflict(_("The working draft has been changed meanwhile. Look through it again."), code="stale")


def _store(
    user: User, edition: Edition, draft: WorkingDraft | None, changes: Mapping[str, str | None]
) -> WorkingDraft | None:
    held = draft.typed if draft else {}
    typed = {key: value for key, value in {**held, **changes}.items() if value is not None}
    if typed.keys().isdisjoint(outline(edition).blanks):
        typed = {}
    if typed == held:
        return draft
    if sum(len(key) + len(value) for key, value in typed.items()) > MAX_DRAFT_LENGTH:
        raise TooLarge(_("A working draft may hold at most %(count)d characters.") % {"count": MAX_DRAFT_LENGTH})
    if draft is None:
        if unfinished(user).count() >= MAX_DRAFTS:
            message = _("The station has %(count)d working drafts. Finish some, or throw them away.")
            raise Conflict(message % {"count": MAX_DRAFTS}, code="too_many")
        _log(user, "edition draft begun", edition)
        # Each draft counts from a number of its own, so that a revision of one that has ended does not fit the next.
        draft = WorkingDraft(station=user.station, based_on=edition, revision=secrets.randbelow(10**9))
    elif (draft.saved_by, timezone.localdate(draft.saved_at)) != (user, timezone.localdate()):
        # One entry for each sitting: the changes themselves are logged with the edition that they make.
        _log(user, "edition draft continued", edition)
    draft.typed, draft.saved_by = typed, user
    draft.revision += 1
    draft.save()
    return draft


def _log(user: User, action: str, edition: Edition, **data: Any) -> None:
    audit.log(user.station_id, user, action, str(edition), edition=edition.digest, **data)
