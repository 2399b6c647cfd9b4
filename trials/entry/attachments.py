"""Photos and files on an inspection, a check or a line of a log."""

import hashlib
import io
import re
from collections.abc import Iterator, Sequence
from typing import Any
from uuid import UUID

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from standards.engine.pack.schema import Pack
from stations import audit, files, memory, printable
from stations.access import Role
from stations.errors import BadInput, Conflict, TooLarge
from stations.models import AuditEntry, User
from stations.pictures import faults, reading
from trials import trail
from trials.entry import cells, places
from trials.entry.cells import BadCell, Cell
from trials.models import Attachment, Inspection

MAX_SIZE_MB = 20
# A “50 MP” camera gives 50.3, and a “64 MP” one 64.2.
MAX_MEGAPIXELS = 65
MAX_COUNT = 300
MAX_NAME_LENGTH = 200
EXTENSIONS = {"image/jpeg": "jpg", "image/png": "png", "application/pdf": "pdf"}
WHOLE_INSPECTION = Cell(0, "", "", "")

ADDED, CAPTIONED, REMOVED = "attachment added", "attachment captioned", "attachment removed"
_TRIED_SIDE_PX = 256
_LOGGED = ("name", "caption", "digest", *Cell._fields, "media_type", "size_bytes")


def current(inspection: Inspection) -> QuerySet[Attachment]:
    return inspection.attachments.filter(removed_at=None)


def add(
    user: User,
    inspection_id: UUID | str,
    upload_id: UUID,
    content: bytes,
    *,
    name: str,
    caption: str = "",
    subject: Cell = WHOLE_INSPECTION,
) -> Attachment:
    """Sending the same upload again gives the first one back, even after the inspection was submitted."""
    media_type = media_type_of(content)
    caption = printable.require_text("caption", caption, required=False, longest=MAX_NAME_LENGTH)
    with transaction.atomic():
        inspection = trail.lock(user, inspection_id, Role.TECHNICIAN)
        if earlier := inspection.attachments.filter(upload_id=upload_id).first():
            if (earlier.digest, _subject(earlier)) != (hashlib.sha256(content).hexdigest(), subject):
                cause = _("This upload was already stored with another content.")
                raise Conflict(cause, problems=[("id", cause)])
            return earlier
        trail.require_draft(inspection)
        _require_subject(inspection, subject)
        if current(inspection).count() >= MAX_COUNT:
            raise Conflict(_("An inspection may have at most %(count)d photos and files.") % {"count": MAX_COUNT})
        at = timezone.now()
        trail.revise(inspection, at)
        attachment = inspection.attachments.create(
            upload_id=upload_id,
            name=file_name(name, media_type),
            caption=caption,
            media_type=media_type,
            size_bytes=len(content),
            digest=files.store(content),
            revision=inspection.revision,
            added_by=user,
            added_at=at,
            **subject._asdict(),
        )
        trail.record(inspection, user, ADDED, {"attachment": _logged(attachment)}, at=at)
    return attachment


def remove(user: User, inspection_id: UUID | str, upload_id: UUID, reason: str = "") -> Inspection:
    """Take it out of the inspection and its report. The row and the file stay."""
    with transaction.atomic():
        inspection = trail.lock(user, inspection_id, Role.TECHNICIAN)
        attachment = Attachment.objects.get_for(user, inspection=inspection, upload_id=upload_id)
        if attachment.removed_at:
            return inspection
        trail.require_draft(inspection)
        reason = printable.require_text("reason", reason, required=False)
        if not reason and attachment.revision <= inspection.submitted_revision:
            raise Conflict(
                _("This file has been submitted before, so its removal needs a reason."), code="needs_reason"
            )
        attachment.removed_by, attachment.removed_at = user, timezone.now()
        attachment.save(update_fields=["removed_by", "removed_at"])
        trail.revise(inspection, attachment.removed_at)
        data = {"attachment": _logged(attachment)}
        trail.record(inspection, user, REMOVED, data, reason=reason, at=attachment.removed_at)
    return inspection


def recaption(
    user: User, inspection_id: UUID | str, upload_id: UUID, change_id: UUID, caption: str, was: str, reason: str = ""
) -> Inspection:
    """Like a reading, a caption is changed once however often it is sent, and never over one that was not seen."""
    caption = printable.require_text("caption", caption, required=False, longest=MAX_NAME_LENGTH)
    with transaction.atomic():
        inspection = trail.lock(user, inspection_id, Role.TECHNICIAN)
        attachment = Attachment.objects.get_for(user, inspection=inspection, upload_id=upload_id)
        earlier = trail.contributions(inspection).filter(action=CAPTIONED, payload__contains=str(change_id))
        if attachment.caption == caption or attachment.removed_at or earlier.exists():
            return inspection
        trail.require_draft(inspection)
        if attachment.caption not in ("", was):
            raise Conflict(_("The caption has meanwhile been changed to “%(text)s”.") % {"text": attachment.caption})
        reason = printable.require_text("reason", reason, required=False)
        if not reason and attachment.revision <= inspection.submitted_revision:
            raise Conflict(
                _("This file has been submitted before, so a new caption needs a reason."), code="needs_reason"
            )
        data = {"id": str(change_id), "caption": [attachment.caption, caption]}
        attachment.caption, at = caption, timezone.now()
        attachment.save(update_fields=["caption"])
        trail.revise(inspection, at)
        trail.record(inspection, user, CAPTIONED, {**data, "attachment": _logged(attachment)}, reason=reason, at=at)
    return inspection


def subject_label(pack: Pack, attachment: Attachment) -> str:
    if attachment.column:
        return places.cell_label(pack, _subject(attachment))
    if attachment.sheet:
        return places.row_label(pack, attachment.sample, attachment.sheet, "")
    return places.sample_label(attachment.sample) if attachment.sample else ""


def preview(attachment: Attachment, side_px: int) -> bytes:
    """A photo as an upright JPEG that fits a square of this side, without the camera's metadata."""
    path = files.path_of(attachment.digest)
    with memory.room_for(3 * path.stat().st_size):
        upright = reading.fitted_at_any_cost(path.read_bytes(), side_px, MAX_MEGAPIXELS * 10**6)
    small = io.BytesIO()
    reading.on_white(upright).convert("RGB").save(small, "JPEG")
    return small.getvalue()


def findings(inspection: Inspection, entries: Sequence[AuditEntry]) -> Iterator[str]:
    """Where the stored attachments differ from what the audit chain says was attached."""
    logged: dict[str, dict[str, Any]] = {}
    for entry in entries:
        for upload_id, place in entry.data.get("moved_attachments", {}).items():
            logged[upload_id] |= place
        if entry.action in (ADDED, CAPTIONED, REMOVED):
            facts = logged.setdefault(entry.data["attachment"]["upload_id"], dict(entry.data["attachment"]))
            if entry.action == ADDED:
                facts |= {"added_by": entry.actor_id, "added_at": entry.at, "revision": entry.data["revision"]}
            elif entry.action == CAPTIONED:
                facts["caption"] = entry.data["attachment"]["caption"]
            else:
                facts |= {"removed_by": entry.actor_id, "removed_at": entry.at}
    for attachment in inspection.attachments.all():
        original = logged.pop(str(attachment.upload_id), None)
        if original is None:
            yield f"attachment {attachment.name!r} was added"
            continue
        signed = ("added_by", "added_at", "revision", "removed_by", "removed_at")
        stored = _logged(attachment) | {name: attachment.serializable_value(name) for name in signed}
        for name, (old, new) in audit.differences(original, stored).items():
            yield f"attachment {original['name']!r}: {name} was changed from {old!r} to {new!r}"
        if not files.is_intact(original["digest"]):
            yield f"attachment {original['name']!r}: its file was changed or removed"
    for original in logged.values():
        yield f"attachment {original['name']!r} was removed"


def _subject(attachment: Attachment) -> Cell:
    return Cell(attachment.sample, attachment.sheet, attachment.row, attachment.column)


def _logged(attachment: Attachment) -> dict[str, Any]:
    return {"upload_id": str(attachment.upload_id), **{name: getattr(attachment, name) for name in _LOGGED}}


def _require_subject(inspection: Inspection, subject: Cell) -> None:
    pack, samples = inspection.pack, inspection.samples.count()
    if not any(subject[1:]) and 0 <= subject.sample <= samples:
        return
    log = pack.sheets.get(subject.sheet)
    try:
        if subject.sheet == cells.CHECKS:
            cells.stored_text(pack, samples, subject, None)
        elif log and log.log and not subject.column:
            cells.stored_text(pack, samples, subject._replace(column=next(iter(log.columns))), None)
        else:
            raise BadCell(_("A file belongs to the inspection, a machine, a check or a line of a log."))
    except BadCell as fault:
        raise BadInput([("sheet", str(fault))]) from None


def media_type_of(content: bytes) -> str:
    """By the content alone. A photo is drawn once, since one that the report cannot draw must not get in."""
    if len(content) > MAX_SIZE_MB * 2**20:
        raise TooLarge(_("A file may be at most %(size)d MB.") % {"size": MAX_SIZE_MB})
    if content.startswith(b"%PDF-") and b"%%EOF" in content[-2048:]:
        return "application/pdf"
    try:
        reading.fitted(content, _TRIED_SIDE_PX, MAX_MEGAPIXELS * 10**6)
    except faults.TooManyPixels:
        cause = _("A photo may have at most %(count)d megapixels.") % {"count": MAX_MEGAPIXELS}
    except faults.TooCostly:
        cause = _("This photo is stored in a rare form that is too large to open. Save it as an ordinary JPEG.")
    except faults.Unreadable:
        cause = _("Only JPEG and PNG photos and PDF files can be attached. This file is none of them, or is damaged.")
    else:
        return reading.media_type(content)
    raise BadInput([("file", cause)])


def file_name(name: str, media_type: str) -> str:
    """Cameras choose names, so an odd one is tidied and not refused. The extension always tells the true type."""
    stem = re.sub(r"\.\w{1,5}$", "", re.split(r"[/\\]", name)[-1].strip())
    tidy = "".join(c if c.isprintable() and not printable.fault(c) else "_" for c in stem)
    return f"{tidy[: MAX_NAME_LENGTH - 4] or 'file'}.{EXTENSIONS[media_type]}"
