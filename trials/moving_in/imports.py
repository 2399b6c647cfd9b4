"""Importing a list: upload, correct, confirm. It is all or nothing, and goes through the services of its subject."""

import datetime as dt
import hashlib
import json
from collections.abc import Callable
from typing import IO, Any
from uuid import UUID

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from stations import audit
from stations.access import require
from stations.errors import BadInput, Conflict, Refused
from stations.models import User
from trials import dependents
from trials.importing.imports import stale
from trials.models import ListImport
from trials.moving_in.previews import SUBJECTS, Preview, preview_of
from trials.moving_in.reading import worksheets
from trials.moving_in.reading.plans import SAME

KEPT_FOR = dt.timedelta(days=7)
MOST_KEPT, MOST_STEPS = 10, 2000

Step = dict[str, Any]


def upload(user: User, kind: str, name: str, file: IO[bytes]) -> ListImport:
    """Nothing reaches the station's own lists yet."""
    require(user, *SUBJECTS[kind].roles)
    opened = worksheets.opened(file.read(worksheets.MAX_FILE_MB * 2**20 + 1))
    name = "".join(filter(str.isprintable, name))[-200:] or "file"
    digest = hashlib.sha256(json.dumps(opened).encode()).hexdigest()
    pending = ListImport(station=user.station, uploader=user, kind=kind, name=name, worksheets=opened, digest=digest)
    _answer_as_before(user, pending)
    with transaction.atomic():
        ListImport.objects.filter(created_at__lt=timezone.now() - KEPT_FOR).delete()
        older = ListImport.objects.filter(uploader=user).order_by("-created_at").values_list("pk", flat=True)
        ListImport.objects.filter(pk__in=list(older[MOST_KEPT - 1 :])).delete()
        pending.save(force_insert=True)
    return pending


def _answer_as_before(user: User, pending: ListImport) -> None:
    """The answers with which this list was imported stand, unless they would now change something."""
    same = ListImport.objects.filter(uploader=user, kind=pending.kind, digest=pending.digest).exclude(counts={})
    earlier = same.filter(created_at__gte=timezone.now() - KEPT_FOR).order_by("-created_at").first()
    if earlier and earlier.steps:
        pending.steps = earlier.steps
        if any(entry.state != SAME for entry in preview_of(user, pending).plan.entries):
            pending.steps = []


def find(user: User, key: UUID | str, *, lock: bool = False) -> ListImport:
    rows = ListImport.objects.filter(uploader=user, created_at__gte=timezone.now() - KEPT_FOR)
    pending = (rows.select_for_update() if lock else rows).get_for(user, pk=key)
    require(user, *SUBJECTS[pending.kind].roles)
    return pending


@transaction.atomic
def correct(
    user: User, key: UUID | str, steps_for: Callable[[Preview], list[Step]], turn: int | None = None
) -> ListImport:
    """Add steps of trials.moving_in.corrections. With `turn`, only if that is still the preview's."""
    pending = _unfinished(user, key, turn)
    pending.steps += steps_for(preview_of(user, pending))
    if len(pending.steps) > MOST_STEPS:
        raise BadInput([("steps", _("At most %(count)d corrections can be made.") % {"count": MOST_STEPS})])
    pending.save(update_fields=["steps", "turn"])
    return pending


@transaction.atomic
def undo(user: User, key: UUID | str, index: int, turn: int | None = None) -> ListImport:
    pending = _unfinished(user, key, turn)
    if not 0 <= index < len(pending.steps):
        raise stale()
    del pending.steps[index]
    pending.save(update_fields=["steps", "turn"])
    return pending


@transaction.atomic
def discard(user: User, key: UUID | str) -> None:
    find(user, key, lock=True).delete()


@transaction.atomic
def confirm(user: User, key: UUID | str, fingerprint: str) -> ListImport:
    """Only what the preview with this fingerprint showed. A second confirmation does nothing."""
    pending = find(user, key, lock=True)
    if pending.is_done:
        return pending
    dependents.lock_station(user.station_id)
    # Read again under the lock: the role may just have been taken away.
    user = User.objects.select_related("station").get(pk=user.pk)
    require(user, *SUBJECTS[pending.kind].roles)
    plan = preview_of(user, pending).plan
    if not plan.is_ready:
        problems = [(question.spots[0].name, question.message) for question in plan.questions.values()]
        raise Conflict(plan.obstacle or _("Answer the questions first."), code="unanswered", problems=problems)
    if fingerprint != plan.fingerprint:
        raise stale()
    for entry in (entry for entry in plan.entries if entry.state != SAME):
        try:
            entry.apply()
        except Refused as refusal:
            causes = [cause for _place, cause in refusal.problems] or [refusal.message]
            problems = [(entry.spot.name, f"{entry.title}: {cause}") for cause in causes]
            raise Conflict(_("Nothing was imported."), code="refused_row", problems=problems) from None
    pending.counts, pending.worksheets = plan.counts, []
    pending.save(update_fields=["counts", "worksheets"])
    if plan.counts[SAME] < len(plan.entries):
        audit.log(user.station_id, user, "list imported", pending.name, kind=pending.kind, counts=plan.counts)
    return pending


def _unfinished(user: User, key: UUID | str, turn: int | None) -> ListImport:
    pending = find(user, key, lock=True)
    if pending.is_done:
        raise Conflict(_("This list has already been imported."), code="wrong_state")
    if turn not in (None, pending.turn):
        raise stale()
    pending.turn += 1
    return pending
