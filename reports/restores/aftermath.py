"""The last step of every restore, inside it: no server can start on the restored data without it."""

import logging
from collections import Counter
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.sessions.models import Session
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext_noop

from reports import numbering
from reports.restores import approvals
from reports.restores.carrying import accounts, issued, merges, numbers, registers, signing, withheld, work
from reports.restores.models import Restore
from reports.restores.newer import CARRIED_OVER, Newer, Since, tell
from stations import audit, notices
from stations.access import Role
from stations.models import AuditEntry, Station
from stations.operation import database_identity
from stations.operation.backups.traces import Scene
from trials.clients import commission_numbers
from trials.entry import sequence

logger = logging.getLogger(__name__)

Part = Callable[[Since], None]

RESTORED = "backup restored"
# In this order: a scope names editions, and an inspection is void only once its report is withdrawn.
PARTS: tuple[Part, ...] = (
    numbers.carry,
    accounts.carry,
    issued.carry,
    work.carry,
    withheld.held_inspections,
    withheld.struck_papers,
    merges.tell,
    registers.authorisations,
    registers.instruments,
    registers.editions,
    signing.signing_keys,
    signing.stamp_authority,
    signing.letterhead,
    signing.accreditation,
    signing.signatures,
)
# The actions of a station's chain whose loss has a sentence of its own, or is none.
TOLD = {
    *(RESTORED, numbering.MOVED, sequence.MOVED, commission_numbers.MOVED, *accounts.PASSWORDS, *accounts.TWO_STEP),
    *("inspection created", "account created", "account deactivated", "token revoked", "links ended"),
    *("withdrawn", "superseded", "authorisation revoked", "authorisation struck out", "instrument retired"),
    *("calibration cancelled", "edition published", "edition retired", "signing key changed"),
    *("time-stamp authority changed", "station added", "backup ordered", "jobs retried", "account unlocked"),
    *("restore checked", "issued before the check", "numbers given twice", merges.MERGED),
}


def settle(scene: Scene) -> None:
    now = timezone.now()
    restores = {
        station.pk: Restore(station=station, taken_at=scene.taken_at, restored_at=now, is_open=True)
        for station in Station.objects.order_by("pk")
    }
    last_ids: dict[str, int] = {}
    for earlier in Restore.objects.all():
        _raise_to(last_ids, earlier.last_ids)
    numbers.skip_ids(last_ids)
    replaced = Newer(scene.replaced) if scene.replaced else None
    _read_replaced(replaced, restores, last_ids)
    gone = {pk: restore for pk, restore in restores.items() if restore.is_open}
    _read_later_backups(scene, gone, last_ids)
    if gone and not (replaced and not replaced.trace.is_partial):
        _read_stray_files(scene, gone)
    for restore in restores.values():
        restore.last_ids = last_ids
        _record(restore, scene)
    signing.forget_retired_keys()
    sessions = replaced.rows(Session) if replaced and replaced.station_ids else []
    database_identity.renew(open_sessions=[session.pk for session in sessions])


def _raise_to(last_ids: dict[str, int], others: dict[str, int]) -> None:
    last_ids |= {table: last for table, last in others.items() if last > last_ids.get(table, 0)}


def _read_replaced(newer: Newer | None, restores: dict[int, Restore], last_ids: dict[str, int]) -> None:
    failed = _carry(newer, restores, last_ids) if newer else set()
    for pk, restore in restores.items():
        if newer is None:
            found = gettext_noop("There was no database here, so what happened after the backup is not known.")
        elif newer.trace.is_partial:
            restore.shows_loss = True
            found = gettext_noop("The database here was damaged, and nothing of this station could be read in it.")
            if pk in newer.station_ids:
                found = gettext_noop("The database here was damaged. What could still be read in it was used.")
        elif pk not in newer.station_ids:
            found = gettext_noop("The database here did not hold this station, so nothing was taken from it.")
        elif pk in failed:
            restore.shows_loss = True
            found = gettext_noop("Part of the database here made no sense. The rest was used.")
        elif newer.lacks_entries(pk) and not _was_restored_since(newer, restore):
            found = gettext_noop("The database here lacked work that the backup holds, so it was not the newest.")
        else:
            restore.is_open = False
            found = gettext_noop("The database here was compared with the backup.")
        tell(restore.found, found)


def _was_restored_since(newer: Newer, restore: Restore) -> bool:
    """Then what it lacks is what that restore set aside, and it has known all that came after."""
    entries = newer.news.get(audit.station_key(restore.station_id), ())
    return any(entry.action == RESTORED and entry.at >= restore.taken_at for entry in entries)


def _read_later_backups(scene: Scene, gone: dict[int, Restore], last_ids: dict[str, int]) -> None:
    """For each station, the newest that holds it."""
    wanted = dict(gone)
    for trace in scene.later_backups() if wanted else ():
        newer = Newer(trace)
        found = {pk: wanted.pop(pk) for pk in newer.station_ids & wanted.keys()}
        found = {pk: restore for pk, restore in found.items() if newer.has_news(pk)}
        _carry(newer, found, last_ids)
        for restore in found.values():
            # Beside the backup it may come from a trial of the restore. Here it shows that the station worked on.
            restore.shows_loss |= trace.path.parent == Path(settings.BACKUP_DIR)
            tell(restore.found, gettext_noop("A later backup was found, and used: %(name)s."), name=trace.path.name)
        if not wanted:
            return


def _read_stray_files(scene: Scene, gone: dict[int, Restore]) -> None:
    printed = numbers.printed_in(scene.stray_files) if scene.stray_files else []
    for restore in gone.values():
        told = len(restore.lost)
        numbers.skip_printed(restore, printed)
        restore.shows_loss |= len(restore.lost) > told


def _carry(newer: Newer, restores: dict[int, Restore], last_ids: dict[str, int]) -> set[int]:
    """Returns the stations for which some part failed."""
    known = [Since(newer, restore) for pk, restore in restores.items() if pk in newer.station_ids]
    if not known:
        return set()
    of_each = [(since, part) for since in known for part in (*PARTS, _earlier_restores, _other_losses)]
    # These two are of the whole installation, and are told to its first station.
    steps: list[tuple[Since, Part]]
    steps = [(known[0], partial(_skip_ids, last_ids=last_ids)), *of_each, (known[0], _of_no_station)]
    return {since.station.pk for since, part in steps if not _succeeds(part, since)}


def _succeeds(part: Part, since: Since) -> bool:
    """The data may be replaced just because it makes no sense, and that must not stop the restore."""
    told = len(since.restore.carried)
    try:
        with transaction.atomic():
            part(since)
    except Exception:
        logger.exception("Not all of %s could be carried over", since.newer.trace.path)
        del since.restore.carried[told:]
        return False
    return True


def _skip_ids(since: Since, last_ids: dict[str, int]) -> None:
    for earlier in since.newer.rows(Restore):
        _raise_to(last_ids, earlier.last_ids)
    numbers.skip_ids(last_ids, since.newer)


def _other_losses(since: Since) -> None:
    actions = Counter(entry.action for entry in since.newer.news.get(since.chain_key, ()) if _is_untold(entry))
    since.restore.lost_actions = dict(Counter(since.restore.lost_actions) | actions)


def _is_untold(entry: AuditEntry) -> bool:
    return entry.action not in TOLD and not entry.reason.startswith(CARRIED_OVER)


def _earlier_restores(since: Since) -> None:
    """Their accounts stay readable, and a checklist stays as open or as done as it was."""
    for theirs in sorted(since.rows(Restore), key=lambda one: one.pk):
        ours = Restore.objects.filter(station=since.station, restored_at=theirs.restored_at).first()
        if ours is None or (ours.is_open and (not theirs.is_open or len(theirs.done) > len(ours.done))):
            theirs.pk = ours.pk if ours else None
            theirs.save()


def _of_no_station(since: Since) -> None:
    newer, here = since.newer, set(Station.objects.values_list("pk", flat=True))
    issued.remember_documents(newer)
    issued.remember_lost(newer, None, None)
    for station in newer.rows(Station):
        if station.pk not in here:
            lost = ", ".join(report.number for report in issued.remember_lost(newer, station.pk, None))
            message = gettext_noop("The whole station %(station)s, added after the backup. Its reports: %(numbers)s.")
            since.lost(message, station=station.name, numbers=lost or "0")


def _record(restore: Restore, scene: Scene) -> None:
    station = restore.station
    if scene.nothing_since and restore.is_open and (restore.carried or restore.lost):
        tell(
            restore.found, gettext_noop("The operator said that nothing happened after the backup, but work was found.")
        )
    elif scene.nothing_since:
        tell(restore.found, gettext_noop("The operator said that nothing happened after the backup."))
        restore.is_open = restore.shows_loss = False
        unchecked = Restore.objects.filter(station=station, taken_at=scene.taken_at, shows_loss=False)
        unchecked.filter(is_open=True).update(is_open=False, may_lack_reports=False)
    restore.may_lack_reports = restore.is_open
    restore.save()
    facts: dict[str, Any] = {"carried": len(restore.carried), "lost": len(restore.lost), "checklist": restore.is_open}
    audit.log(station.pk, None, RESTORED, restore.period["taken"], nothing_since=scene.nothing_since, **facts)
    if restore.is_open:
        message = gettext_noop(
            "The backup of %(taken)s was restored. Go through the checklist before the next approval."
        )
    elif restore.carried or restore.lost or restore.lost_actions:
        message = gettext_noop("The backup of %(taken)s was restored. See what was carried over and what is lost.")
    else:
        return
    notices.notify(notices.staff(station.pk, Role.ADMIN), message, approvals.PAGE, **restore.period)
