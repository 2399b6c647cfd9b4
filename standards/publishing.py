"""A station's own editions: one is made or uploaded, a supervisor publishes it, and earlier work keeps its own."""

from collections.abc import Iterator
from contextlib import AbstractContextManager
from typing import IO, Any

from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from standards import edition_warnings
from standards.editions import current_editions
from standards.engine.pack import plainyaml
from standards.engine.pack.loading import MAX_PACK_BYTES, builtin_sources, load_pack, pack_text
from standards.engine.problems import MAX_PROBLEMS, quoted
from standards.models import Edition, WorkingDraft
from standards.refusals import refusing
from standards.verification.editions import hand_on, on_publishing
from stations import audit, memory, notices, printable
from stations.access import Role, require
from stations.errors import BadInput, Conflict
from stations.models import User

# UTF-16 takes twice the room of the UTF-8 in which a pack is measured.
MAX_UPLOAD_BYTES = 2 * MAX_PACK_BYTES + 2
# The memory that a character of a faulty pack may come to take.
_GROWTH = 200
MAX_UNPUBLISHED = 30


def upload_file(user: User, file: IO[bytes], filename: str, *, note: str = "") -> Edition:
    content = file.read(MAX_UPLOAD_BYTES + 1)
    if len(content) > MAX_UPLOAD_BYTES:
        cause = _("The file may be at most %(size)d kB.") % {"size": MAX_PACK_BYTES // 1000}
        raise BadInput([("file", cause)])
    with refusing():
        text = pack_text(content, quoted(filename))
    return upload(user, text, filename, note=note)


def upload(
    user: User,
    text: str,
    filename: str = "pack.yaml",
    *,
    note: str = "",
    comparison: bool = False,
    based_on: Edition | None = None,
) -> Edition:
    require(user, Role.ADMIN)
    return keep(user, text, filename, note=note, comparison=comparison, based_on=based_on)


def keep(
    user: User,
    text: str,
    filename: str,
    *,
    note: str = "",
    comparison: bool = False,
    based_on: Edition | None = None,
    edits: dict[str, list[str]] | None = None,
) -> Edition:
    """Check a pack and keep it, unpublished. The same text again gives the same edition.

    The caller checks the role. `edits` are those made in the editor, each with its old and new value.
    """
    note = printable.require_text("note", note, required=False)
    source = text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    with room_for(source):
        key = _checked_key(source, quoted(filename))
    digest = Edition.digest_of(source)
    if source == builtin_sources().get(key):
        raise Conflict(_("This file is the built-in edition, unchanged."), code="unchanged")
    with transaction.atomic():
        _lock(user)
        own = Edition.objects.filter(station=user.station_id)
        if earlier := own.filter(digest=digest).first():
            return earlier
        if own.filter(published_at=None).count() >= MAX_UNPUBLISHED:
            message = _("The station has %(count)d unpublished editions. Discard some first.")
            raise Conflict(message % {"count": MAX_UNPUBLISHED}, code="too_many")
        edition = Edition.objects.create(
            station=user.station,
            key=key,
            digest=digest,
            source=source,
            based_on=based_on,
            note=note,
            is_comparison=comparison,
            created_by=user,
        )
        if edits:
            _log(user, "edition made", edition, note, based_on=based_on and based_on.digest, edits=edits)
            told = gettext_noop("%(name)s made an edition of a standard, which waits for a supervisor to publish it.")
        else:
            _log(user, "edition uploaded", edition, note)
            told = gettext_noop(
                "%(name)s uploaded an edition of a standard, which waits for a supervisor to publish it."
            )
        if not comparison:
            notices.notify(
                notices.staff(user.station_id, Role.SUPERVISOR).exclude(pk=user.pk),
                told,
                reverse("edition-changes", args=[edition.pk]),
                name=user.name,
            )
    return edition


def room_for(source: str) -> AbstractContextManager[None]:
    return memory.room_for(_GROWTH * len(source))


def publish(user: User, edition_id: int, reason: str) -> Edition:
    """From now on the station's new inspections of this standard use it. A retired edition may be published again."""
    with transaction.atomic():
        edition = _own(user, edition_id, Role.SUPERVISOR)
        reason = printable.require_text("reason", reason)
        if edition.is_comparison:
            raise Conflict(_("This is a comparison, not a standard, so it cannot be published."), code="comparison")
        before = current_editions(user.station_id).get(edition.key)
        if before == edition:
            raise Conflict(_("This edition is already in use."), code="wrong_state")
        now = timezone.now()
        if before and before.is_own:
            Edition.objects.filter(pk=before.pk).update(retired_at=now)
        if edition.published_at is None:
            edition.published_at, edition.published_by = now, user
        edition.retired_at = None
        edition.save(update_fields=["published_at", "published_by", "retired_at"])
        _log(
            user,
            "edition published",
            edition,
            reason,
            replaces=before and before.digest,
            **edition_warnings.for_audit(edition),
            verification=on_publishing(user, edition),
        )
    return edition


def retire(user: User, edition_id: int, reason: str) -> Edition:
    """Go back to the built-in edition. A standard that has none is no longer offered for new inspections."""
    with transaction.atomic():
        edition = _own(user, edition_id, Role.SUPERVISOR)
        reason = printable.require_text("reason", reason)
        if edition.published_at is None or edition.retired_at:
            raise Conflict(_("This edition is not in use."), code="wrong_state")
        edition.retired_at = timezone.now()
        edition.save(update_fields=["retired_at"])
        _log(user, "edition retired", edition, reason)
    return edition


def discard(user: User, edition_id: int) -> None:
    with transaction.atomic():
        edition = _own(user, edition_id, Role.ADMIN, Role.SUPERVISOR)
        if edition.published_at:
            raise Conflict(_("An edition that has been published is kept for good."), code="wrong_state")
        WorkingDraft.objects.filter(based_on=edition, typed={}).delete()
        if WorkingDraft.objects.filter(based_on=edition).exists():
            message = _("A working draft rests on this edition. Finish the draft or throw it away first.")
            raise Conflict(message, code="wrong_state")
        _log(user, "edition discarded", edition, "")
        hand_on(user.station_id, edition)
        Edition.objects.filter(based_on=edition).update(based_on=edition.based_on_id)
        edition.delete()


def _lock(user: User) -> None:
    """The station's chain also keeps two publications, or a publication and a discarding, from interleaving."""
    audit.lock(audit.station_key(user.station_id), user.station_id)


def _own(user: User, edition_id: int, *roles: Role) -> Edition:
    _lock(user)
    edition: Edition = Edition.objects.get_for(user, pk=edition_id)
    require(user, *roles)
    if not edition.is_own:
        raise Conflict(_("This edition comes with Tilth and is not the station's to change."), code="builtin")
    return edition


def _log(user: User, action: str, edition: Edition, reason: str, **data: Any) -> None:
    audit.log(user.station_id, user, action, str(edition), reason=reason, edition=edition.digest, **data)


def _checked_key(source: str, filename: str) -> str:
    with refusing():
        pack = load_pack(source, filename)
    data, lines = plainyaml.read(source)
    faults = ((path, printable.fault(text)) for path, text in _texts(data, ()))
    if problems := [(f"{filename}:{lines[path]}", fault) for path, fault in faults if fault]:
        raise BadInput(problems[:MAX_PROBLEMS])
    return pack.key


def _texts(node: Any, path: plainyaml.Path) -> Iterator[tuple[plainyaml.Path, str]]:
    """All that a report may print. Aliases only match a spreadsheet's headings."""
    if isinstance(node, str):
        yield path, node
    elif path[-1:] != ("aliases",) or isinstance(node, dict):
        for key, child in node.items() if isinstance(node, dict) else enumerate(node):
            yield from _texts(child, (*path, key))
