"""A dossier as a stream of zip bytes. Only one stored file is in memory at a time, and nothing is written to disk."""

import hashlib
import io
import json
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any
from uuid import UUID
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from django.core.serializers.json import DjangoJSONEncoder
from django.utils.translation import gettext as _

from reports import documents, keys
from reports.dossier import chain, layout, sampling_form, signatures
from reports.dossier.gathering import Gathered, gather
from reports.dossier.index import Index
from reports.dossier.manifest import FORMAT, Listed, Lost, Manifest
from reports.models import CHINESE
from stations import files
from stations.errors import Conflict
from stations.models import User
from trials.clients.portal import REQUEST_DETAILS
from trials.models import InspectionRequest, Objection


def dossier(
    user: User, inspection_id: UUID | str, language: str = CHINESE, actions: Mapping[str, Any] | None = None
) -> Iterator[bytes]:
    """Whatever can be refused is refused here, before the first byte, and the stream needs no database.

    `language` is that of the two forms that are printed for it. `actions` are the labels of the audit trail.
    """
    found = gather(user, inspection_id)
    inspection = found.inspection
    try:
        key = keys.in_use(inspection.station)
        private_pem = keys.private_pem(key)
    except OSError:
        cause = _("The station's signing key cannot be read. The operator must restore it from a backup.")
        raise Conflict(cause, code="file_damaged") from None
    try:
        index, attested = Index(found, key, actions or {}), layout.attested(found.replay)
    except (LookupError, TypeError, ValueError):
        cause = _("The audit trail or a snapshot is damaged. The operator must run verify_audit, and restore a backup.")
        raise Conflict(cause, code="audit_mismatch") from None
    made = {
        layout.TRAIL: index.trail(),
        layout.CHAIN: chain.as_lines(found.entries),
        layout.PACK: inspection.edition.source.encode(),
        layout.RECORD: found.record.encode(),
        layout.RESULT: found.result.encode(),
        layout.REQUESTS: _letters(found.requests, REQUEST_DETAILS),
        layout.OBJECTIONS: _letters(found.objections, ("subject", "text")),
        layout.SAMPLING_FORM: sampling_form.render(user, inspection, language),
        layout.RAW_RECORDS: documents.raw_records(user, inspection, language, filled=True),
    }
    issues = found.replay.issues
    made |= {layout.snapshot(issues[pk]): text.encode() for pk, text in found.snapshots.items() if pk in issues}
    attested |= {paper.path: paper.facts["file_digest"] for paper in found.certificates if paper.path}
    attested |= {path: paper.digest for path, paper in found.objection_files.items()}
    return _stream(_manifest(found, index), made, attested, index, private_pem)


def _stream(
    manifest: Manifest, made: Mapping[str, bytes], attested: Mapping[str, str], index: Index, private_pem: bytes
) -> Iterator[bytes]:
    spout = _Spout()
    with ZipFile(spout, "w") as archive:

        def put(path: str, content: bytes) -> str:
            entry = ZipInfo(path, index.made_at.timetuple()[:6])
            entry.external_attr = 0o100644 << 16
            # Deflated even where that gains nothing, since some readers take a streamed entry in no other form.
            archive.writestr(entry, content, ZIP_DEFLATED, 0 if path.endswith((".jpg", ".png")) else 6)
            return hashlib.sha256(content).hexdigest()

        def add(path: str, content: bytes) -> None:
            manifest.files.append(Listed(path=path, sha256=put(path, content), size_bytes=len(content)))

        for path in {**made, **attested}:
            content = made[path] if path in made else _stored(attested[path])
            if content is None or (path in attested and hashlib.sha256(content).hexdigest() != attested[path]):
                manifest.lost.append(Lost(path=path, sha256=attested[path]))
            else:
                add(path, content)
                yield from spout.drain()
        add(layout.INDEX, index.page([lost.path for lost in manifest.lost]))
        listing = manifest.model_dump_json(indent=1).encode()
        put(layout.MANIFEST, listing)
        put(layout.SIGNATURE, signatures.sign_detached(listing, private_pem))
    yield from spout.drain()


class _Spout(io.RawIOBase):
    """Holds what the zip writer has written until it is sent."""

    def __init__(self) -> None:
        self.waiting: list[bytes] = []

    def write(self, content: Any) -> int:
        self.waiting.append(bytes(content))
        return len(content)

    def drain(self) -> list[bytes]:
        chunks, self.waiting = self.waiting, []
        return list(filter(None, chunks))


def _stored(digest: str) -> bytes | None:
    with suppress(OSError):
        return files.read(digest)
    return None


def _manifest(found: Gathered, index: Index) -> Manifest:
    return Manifest(
        format=FORMAT,
        station=found.inspection.station.name,
        inspection=found.inspection.number,
        made_at=index.made_at.isoformat(timespec="seconds"),
        made_by=found.made_by.name,
        chain=found.chain.key,
        chain_length=found.chain.length,
        chain_head=found.chain.head,
        files=[],
        lost=[],
    )


def _letters(letters: Sequence[InspectionRequest | Objection], details: Sequence[str]) -> bytes:
    rows = [
        {name: getattr(letter, name) for name in (*details, "state", "sent_at", "answer", "answered_at")}
        | {
            "manufacturer": letter.manufacturer.name,
            "sent_by": letter.sent_by.name,
            "answered_by": letter.answered_by and letter.answered_by.name,
        }
        for letter in letters
    ]
    return json.dumps(rows, cls=DjangoJSONEncoder, ensure_ascii=False, indent=1).encode()
