"""Files that are kept with an inspection but are no part of what is signed: papers filed later, and an objection's.

They are logged in the inspection's chain, and never raise its revision.
"""

import datetime as dt
import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.db.models import QuerySet, Sum
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from stations import audit, files, notices
from stations.access import STAFF, Role
from stations.errors import BadInput, Conflict, Forbidden, Refused, TooLarge
from stations.models import AuditEntry, User
from stations.printable import require_text
from trials import trail
from trials.entry import attachments
from trials.models import Inspection, Objection, Paper, State

ADDED, STRUCK = "paper added", "paper struck"
MAX_FILES_AT_ONCE, MAX_MB_AT_ONCE = 10, 40
# Struck ones count too, since they are kept.
MAX_COUNTS = {Paper.Purpose.FILED: 200, Paper.Purpose.OBJECTION: 20, Paper.Purpose.ANSWER: 20}
MAX_COMPANY_MB, COMPANY_PERIOD = 300, dt.timedelta(days=30)


@dataclass(frozen=True)
class Upload:
    name: str
    media_type: str
    content: bytes


def checked(sent: Sequence[UploadedFile]) -> list[Upload]:
    """Call it before the transaction, since drawing a photo may have to wait for its turn."""
    if len(sent) > MAX_FILES_AT_ONCE or sum(file.size or 0 for file in sent) > MAX_MB_AT_ONCE * 2**20:
        cause = _("Send at most %(count)d files and %(size)d MB at a time.")
        cause %= {"count": MAX_FILES_AT_ONCE, "size": MAX_MB_AT_ONCE}
        raise TooLarge(cause, problems=[("files", cause)])
    return [_checked(file) for file in sent]


def file_later(user: User, inspection_id: UUID | str, uploads: Sequence[Upload], caption: str = "") -> list[Paper]:
    with transaction.atomic():
        inspection = trail.lock(user, inspection_id, *STAFF)
        if not takes_papers(inspection):
            cause = _("Papers are filed once an inspection is approved. Until then, attach files with its readings.")
            raise Conflict(cause, code="wrong_state")
        caption = require_text("caption", caption, required=False, longest=attachments.MAX_NAME_LENGTH)
        return keep(user, inspection, uploads, Paper.Purpose.FILED, caption=caption)


def keep(
    user: User,
    inspection: Inspection,
    uploads: Sequence[Upload],
    purpose: Paper.Purpose,
    *,
    objection: Objection | None = None,
    caption: str = "",
) -> list[Paper]:
    """The caller holds the inspection's lock, and for a manufacturer the station's. A file sent again is kept once."""
    beside = inspection.papers.filter(purpose=purpose, objection=objection)
    sent = {hashlib.sha256(upload.content).hexdigest(): upload for upload in uploads}
    kept = {paper.digest: paper for paper in beside.filter(struck_at=None, digest__in=sent)}
    if new := {digest: upload for digest, upload in sent.items() if digest not in kept}:
        _require_room(user, beside.count() + len(new), purpose, sum(len(upload.content) for upload in new.values()))
    for digest, upload in new.items():
        kept[digest] = paper = inspection.papers.create(
            objection=objection,
            purpose=purpose,
            name=upload.name,
            caption=caption,
            media_type=upload.media_type,
            size_bytes=len(upload.content),
            digest=files.store(upload.content),
            added_by=user,
            added_at=timezone.now(),
        )
        trail.record(inspection, user, ADDED, {"paper": _logged(paper)}, at=paper.added_at)
    return [kept[digest] for digest in sent]


@transaction.atomic
def strike(user: User, paper_id: UUID | str, reason: str) -> Paper:
    """For one that was filed by mistake. Its row and its file stay, for the station's eyes only."""
    paper = Paper.objects.get_for(user, pk=paper_id)
    inspection = trail.lock(user, paper.inspection_id, *STAFF)
    paper.refresh_from_db()
    if not may_strike(user, paper):
        raise Forbidden(
            _(
                "Only whoever filed it, a supervisor or an admin can strike a paper. "
                "Nobody can strike a file that was sent against their own work."
            )
        )
    reason = require_text("reason", reason)
    if not paper.struck_at:
        mark_struck(inspection, paper, user, reason)
        _tell_sender(inspection, paper)
    return paper


def mark_struck(inspection: Inspection, paper: Paper, actor: User | None, reason: str) -> None:
    paper.struck_by, paper.struck_at, paper.struck_reason = actor, timezone.now(), reason
    paper.save(update_fields=["struck_by", "struck_at", "struck_reason"])
    trail.record(inspection, actor, STRUCK, {"paper": _logged(paper)}, reason=reason, at=paper.struck_at)


def takes_papers(inspection: Inspection) -> bool:
    return inspection.state in (State.APPROVED, State.VOID) or bool(inspection.amendment_reason)


def may_strike(user: User, paper: Paper) -> bool:
    if paper.purpose == Paper.Purpose.OBJECTION and _answers_for(user, paper.inspection):
        return False
    return user.has_role(Role.SUPERVISOR, Role.ADMIN) or (user.has_role(*STAFF) and user.pk == paper.added_by_id)


def listed(user: User) -> QuerySet[Paper]:
    return Paper.objects.visible_to(user).select_related("added_by", "struck_by")


def content(paper: Paper) -> bytes:
    if not files.is_intact(paper.digest):
        message = _("The stored file is missing or damaged. The operator must restore it from a backup.")
        raise Conflict(message, code="file_damaged")
    return files.read(paper.digest)


def findings(inspection: Inspection, entries: Sequence[AuditEntry]) -> Iterator[str]:
    """Where the stored papers differ from what the audit chain says was filed."""
    logged: dict[str, dict[str, Any]] = {}
    for entry in entries:
        if entry.action == ADDED:
            signed = {"added_by": entry.actor_id, "added_at": entry.at, "struck_reason": ""}
            logged[entry.data["paper"]["id"]] = entry.data["paper"] | signed
        elif entry.action == STRUCK:
            signed = {"struck_by": entry.actor_id, "struck_at": entry.at, "struck_reason": entry.reason}
            logged[entry.data["paper"]["id"]] |= signed
    for paper in inspection.papers.all():
        if (original := logged.pop(str(paper.pk), None)) is None:
            yield f"paper {paper.name!r} was added"
            continue
        names = ("added_by", "added_at", "struck_by", "struck_at", "struck_reason")
        stored = _logged(paper) | {name: paper.serializable_value(name) for name in names}
        for name, (old, new) in audit.differences(original, stored).items():
            yield f"paper {paper.name!r}: {name} was changed from {old!r} to {new!r}"
        if not files.is_intact(original["digest"]):
            yield f"paper {paper.name!r}: its file was changed or removed"
    yield from (f"paper {original.get('name', pk)!r} was removed" for pk, original in logged.items())


def _answers_for(user: User, inspection: Inspection) -> bool:
    approvals = AuditEntry.objects.filter(chain=inspection.chain_key, action="approved", actor=user)
    return approvals.exists() or user.pk in trail.contributors(inspection)


def _tell_sender(inspection: Inspection, paper: Paper) -> None:
    """A manufacturer's own file must not vanish unannounced."""
    objection = paper.objection
    if objection and objection.own_inspection and paper.purpose == Paper.Purpose.OBJECTION and not inspection.held_at:
        message = gettext_noop("The station has struck out the file %(name)s of your objection to %(inspection)s.")
        accounts, page = notices.accounts_of(objection.manufacturer_id), reverse("objection", args=[objection.pk])
        notices.notify(accounts, message, page, name=paper.name, inspection=objection.subject)


def _checked(file: UploadedFile) -> Upload:
    sent = file.read(attachments.MAX_SIZE_MB * 2**20 + 1)
    try:
        media_type = attachments.media_type_of(sent)
    except Refused as refusal:
        cause = f"{file.name}: {refusal.problems[0][1] if refusal.problems else refusal.message}"
        if isinstance(refusal, TooLarge):
            raise TooLarge(cause, problems=[("files", cause)]) from None
        raise (BadInput([("files", cause)]) if isinstance(refusal, BadInput) else refusal) from None
    return Upload(attachments.file_name(file.name or "", media_type), media_type, sent)


def _require_room(user: User, count: int, purpose: Paper.Purpose, size_bytes: int) -> None:
    if count > MAX_COUNTS[purpose]:
        cause = _("At most %(count)d files can be kept here.") % {"count": MAX_COUNTS[purpose]}
        raise Conflict(cause, code="too_many", problems=[("files", cause)])
    if user.is_manufacturer:
        lately = Paper.objects.filter(
            purpose=purpose, objection__manufacturer=user.manufacturer_id, added_at__gt=timezone.now() - COMPANY_PERIOD
        )
        if lately.aggregate(sent=Sum("size_bytes", default=0))["sent"] + size_bytes > MAX_COMPANY_MB * 2**20:
            cause = _("A company may send at most %(size)d MB of files in %(days)d days. Please contact the station.")
            cause %= {"size": MAX_COMPANY_MB, "days": COMPANY_PERIOD.days}
            raise Conflict(cause, code="too_many", problems=[("files", cause)])


def _logged(paper: Paper) -> dict[str, Any]:
    """An objection's files go unnamed: the chain stays with the inspection, even if that passes to another company."""
    own = ("objection",) if paper.objection_id else ("name", "caption")
    names = ("purpose", "digest", "media_type", "size_bytes", *own)
    return {"id": str(paper.pk), **{name: paper.serializable_value(name) for name in names}}
