"""Checking a dossier, with no database.

Trust runs from the signed report: it prints the audit chain's head, the chain holds the readings and the files' hashes,
and the readings give the verdict. The manifest only adds what no report covers, since anybody can sign another.
"""

import json
from collections.abc import Iterator
from io import BytesIO
from pathlib import Path

from reports.dossier import chain, issued, layout, signatures, words
from reports.dossier.chain import Data, Replay
from reports.dossier.manifest import FORMAT, Manifest
from reports.dossier.opening import MAX_FILE_MB, Opened, Unreadable, opened
from reports.dossier.outcome import Outcome
from reports.dossier.signatures import Signer
from standards.engine.explaining.table import VERDICTS
from standards.engine.numbers import exactjson
from standards.engine.pack.loading import load_pack
from standards.engine.pack.schema import Pack
from standards.engine.problems import quoted
from standards.engine.text import Text
from stations.models import AuditEntry
from trials.entry.attachments import EXTENSIONS
from trials.models import State

MAX_REPORTS = 100

_OTHER_FORMAT = Text(
    f"其格式为“{{found}}”，本版本只能核验 {FORMAT}。", f"Its format is “{{found}}”; this version checks only {FORMAT}."
)
_NO_LISTING = Text("manifest.json 不是检验档案的清单。", "manifest.json is not the manifest of a dossier.")
_TOO_MANY = Text(f"其中的报告超过 {MAX_REPORTS} 份。", f"It has more than {MAX_REPORTS} reports.")
_DOSSIER = Text(
    "检验 {inspection} 的档案，{station}，由 {made_by} 于 {made_at} 导出",
    "Dossier of inspection {inspection}, {station}, made by {made_by} at {made_at}",
)
_COUNTS = Text(
    "文件 {files} 个，审计记录 {entries} 条，现有读数 {cells} 个",
    "Files: {files}. Audit entries: {entries}. Readings as it stands: {cells}",
)
_PRESENT = Text("现有读数重新判定的结论：{verdict}", "The present readings, judged again: {verdict}")
_FILED_LATER = Text(
    "事后归档的材料 {count} 份（filed-later/），不属于任何已签发的报告",
    "Papers filed later, in filed-later/, which are part of no report: {count}",
)
_NO_SIGNATURE = Text("这不是可核验的 CMS 签名。", "This is no CMS signature that can be checked.")
_NOT_SIGNED = Text("清单在签名之后被改动过。", "The manifest was changed after it was signed.")
_NOT_EXPECTED = Text(
    "清单的签名证书为 {fingerprint}，不是您给出的那一张。",
    "The manifest was signed with the certificate {fingerprint}, which is not one that you gave.",
)
_REPORT_NOT_EXPECTED = Text(
    "PDF 的签名证书为 {fingerprint}，不是您给出的那一张。",
    "A PDF was signed with the certificate {fingerprint}, which is not one that you gave.",
)
_SEVERAL_KEYS = Text(
    "清单和各 PDF 的签名证书不全相同。检验机构更换过证书时会如此，他人重新签名时也会如此。请向检验机构核对每个指纹。"
    "批准之后的记录（如撤销、更正）、目录、抽样单、原始记录的打印件、申请和异议，仅由清单的签名担保。",
    "The manifest and the PDFs were signed with different certificates. That is so if the station has replaced its "
    "key, and also if somebody else has signed anew. Ask the station about each fingerprint. Only the manifest's "
    "signer vouches for what followed the approval, such as a withdrawal or an amendment, and for the index, the "
    "sampling form, the printed raw records, the requests and the objections.",
)
_PASSED_OVER = Text(
    "已忽略 Windows 或 macOS 自行添加的 {count} 个文件（如 .DS_Store、Thumbs.db）。",
    "Files that Windows or macOS added, such as .DS_Store or Thumbs.db, were passed over: {count}.",
)
_MISSING = Text("文件缺失。", "The file is missing.")
_LOST = Text(
    "导出档案时，此文件在检验机构的存储中已缺失或损坏。",
    "This file was missing or damaged in the station's store when the dossier was made.",
)
_ADDED = Text("清单中没有此文件，它是后来加入的。", "The manifest does not list this file: it was added.")
_CHANGED = Text("文件被改动过，与清单中的哈希值不符。", "The file was changed: its hash is not the manifest's.")
_NOT_AS_LOGGED = Text(
    "这不是当时登记的文件：其 SHA-256 应为 {digest}。",
    "This is not the file that was put on record, whose SHA-256 is {digest}.",
)
_UNACCOUNTED = Text(
    "审计链中没有此文件：它是后来加入的，或审计链被截短过。",
    "The audit chain does not account for this file: it was added, or the chain was cut short.",
)
_BAD_LINE = Text("第 {line} 行不是审计记录。", "Line {line} is not an audit entry.")
_GAP = Text("第 {expected} 条的位置上是第 {found} 条。", "Entry {found} stands where entry {expected} should.")
_BAD_LINK = Text(
    "第 {position} 条（{action}）与其哈希值不符，被改动过。",
    "Entry {position} ({action}) does not match its hash: it was changed.",
)
_OTHER_END = Text(
    "审计链止于第 {length} 条（{head}），清单所记为第 {listed} 条（{listed_head}）。",
    "The chain ends at entry {length} ({head}), but the manifest has entry {listed} ({listed_head}).",
)
_NOT_AS_ISSUED = Text(
    "检验标为已批准，但没有一份报告为它现在的数据担保。",
    "The inspection stands as approved, but no report vouches for its present data.",
)


def check(path: Path, fingerprints: frozenset[str] = frozenset()) -> Outcome:
    """With `fingerprints`, any other signer is a difference. Raises Unreadable or OSError if it is no dossier."""
    with opened(path) as files:
        return _Check(files, fingerprints).run()


class _Check:
    def __init__(self, files: Opened, fingerprints: frozenset[str]) -> None:
        self.files, self.fingerprints, self.outcome = files, fingerprints, Outcome()
        self.listing = files.read(layout.MANIFEST)
        self.manifest = _manifest(self.listing)
        self.listed = {file.path: file.sha256 for file in self.manifest.files}
        self.lost = {file.path for file in self.manifest.lost}
        self.digests: dict[str, str] = {}
        self.signer: Signer | None = None
        self.pack: Pack | None = None
        self.results: list[Data] = []

    def run(self) -> Outcome:
        outcome, files = self.outcome, self.files
        outcome.facts.append(_DOSSIER.format(**dict(self.manifest)))
        self._signature()
        self._files()
        if layout.PACK in files:
            with outcome.examining(layout.PACK):
                self.pack = load_pack(files.read(layout.PACK).decode(), layout.PACK)
        if layout.CHAIN in files:
            with outcome.examining(layout.CHAIN):
                self._history(list(self._entries()))
        if files.passed_over:
            outcome.cautions.append(_PASSED_OVER.format(count=files.passed_over))
        return outcome

    def _signature(self) -> None:
        if layout.SIGNATURE not in self.files:
            self.outcome.differs(layout.SIGNATURE, _MISSING)
            return
        with self.outcome.examining(layout.SIGNATURE, _NO_SIGNATURE):
            self.signer = signatures.detached_signer(self.listing, self.files.read(layout.SIGNATURE))
            if self.signer is None:
                self.outcome.differs(layout.MANIFEST, _NOT_SIGNED)
                return
            self.outcome.facts.append(words.signed_by(Text("清单的签名者", "Signer of the manifest"), self.signer))
            self._expect(self.signer, layout.SIGNATURE, _NOT_EXPECTED)

    def _expect(self, signer: Signer, path: str, otherwise: Text) -> None:
        if self.fingerprints and signer.fingerprint not in self.fingerprints:
            self.outcome.differs(path, otherwise.format(fingerprint=signer.fingerprint))

    def _files(self) -> None:
        paths = {*self.listed, *self.lost, *layout.ALWAYS, *self.files.members} - {layout.MANIFEST, layout.SIGNATURE}
        for path in sorted(paths):
            if path not in self.files:
                self.outcome.differs(path, _LOST if path in self.lost else _MISSING)
            elif path not in self.listed:
                self.outcome.differs(path, _ADDED)
            else:
                with self.outcome.examining(path):
                    self.digests[path] = self.files.digest(path)
                    if self.digests[path] != self.listed[path]:
                        self.outcome.differs(path, _CHANGED)

    def _entries(self) -> Iterator[AuditEntry]:
        for number, line in enumerate(BytesIO(self.files.read(layout.CHAIN, MAX_FILE_MB)), 1):
            try:
                yield chain.entry_of(self.manifest.chain, line)
            except ValueError:
                raise Unreadable(_BAD_LINE.format(line=number)) from None

    def _links(self, entries: list[AuditEntry]) -> Iterator[Text]:
        head, position = "", 0
        for entry in entries:
            if entry.position != position + 1:
                yield _GAP.format(expected=position + 1, found=entry.position)
            elif entry.digest != entry.digest_after(head):
                yield _BAD_LINK.format(position=entry.position, action=entry.action)
            head, position = entry.digest, entry.position
        listed, listed_head = self.manifest.chain_length, self.manifest.chain_head
        if (position, head) != (listed, listed_head):
            yield _OTHER_END.format(length=position, head=head[:12], listed=listed, listed_head=listed_head[:12])

    def _history(self, entries: list[AuditEntry]) -> None:
        outcome = self.outcome
        outcome.differs_in(layout.CHAIN, self._links(entries))
        replay = Replay(entries)
        if len(replay.issues) > MAX_REPORTS:
            raise Unreadable(_TOO_MANY)
        cells = sum(map(bool, replay.cells.values()))
        outcome.facts.append(_COUNTS.format(files=len(self.digests), entries=len(entries), cells=cells))
        reports = [issued.ReportCheck(self.files, entries, issue, outcome) for issue in replay.issues.values()]
        for report in reports:
            report.run(self.pack)
            self.results += [report.snapshot["result"]] if "result" in report.snapshot else []
            for signer in report.signers:
                self._expect(signer, layout.snapshot(report.issue).rpartition("/")[0], _REPORT_NOT_EXPECTED)
        signers = {self.signer, *(signer for report in reports for signer in report.signers)} - {None}
        if len(signers) > 1 and not self.fingerprints:
            outcome.has_several_signers = True
            outcome.cautions.append(_SEVERAL_KEYS)
        if later := sum(bool(path) for path, _paper in layout.filed_later(replay)):
            outcome.facts.append(_FILED_LATER.format(count=later))
        self._present(replay)
        self._standing(replay, reports[-1] if reports else None)
        self._accounts(replay)

    def _present(self, replay: Replay) -> None:
        judged, outcome = None, self.outcome
        if self.pack and layout.RECORD in self.files:
            with outcome.examining(layout.RECORD):
                record = dict(exactjson.loads(self.files.read(layout.RECORD)))
                judged = issued.judged_again(self.pack, replay, layout.RECORD, record, outcome)
                outcome.facts.append(_PRESENT.format(verdict=VERDICTS[judged["verdict"]]))
        if layout.RESULT in self.files:
            with outcome.examining(layout.RESULT):
                self.results.append(stated := json.loads(self.files.read(layout.RESULT)))
                if self.pack and judged:
                    outcome.differs_in(layout.RESULT, issued.result_differences(self.pack, replay, stated, judged))

    def _standing(self, replay: Replay, newest: issued.ReportCheck | None) -> None:
        """Entries after the last approval are under no printed head, so they must not alter an approved inspection."""
        outcome = self.outcome
        outcome.cautions += filter(None, [words.lacking(replay)])
        if replay.facts["state"] == State.APPROVED:
            outcome.is_approved = True
            if newest is None or replay.substance != newest.replay.substance:
                outcome.differs(layout.CHAIN, _NOT_AS_ISSUED)

    def _accounts(self, replay: Replay) -> None:
        """Every file is the one that the chain names, and the chain names every file."""
        attested = layout.attested(replay)
        for stem, _instrument, paper in layout.certificates(self.results):
            if paper["file_digest"]:
                paths = [f"{stem}.{extension}" for extension in EXTENSIONS.values()]
                path = next((path for path in paths if path in self.listed or path in self.lost), stem)
                attested[path] = paper["file_digest"]
        attested |= {path: facts["digest"] for path, facts in layout.of_objections(replay) if path in self.listed}
        for path, digest in attested.items():
            if path in self.digests and self.digests[path] != digest:
                self.outcome.differs(path, _NOT_AS_LOGGED.format(digest=digest))
            elif not (path in self.files or path in self.listed or path in self.lost):
                self.outcome.differs(path, _MISSING)
        for path in sorted(self.listed.keys() - {*attested, *layout.ALWAYS}):
            self.outcome.differs(path, _UNACCOUNTED)


def _manifest(listing: bytes) -> Manifest:
    try:
        if (found := json.loads(listing)["format"]) != FORMAT:
            raise Unreadable(_OTHER_FORMAT.format(found=quoted(found)))
        return Manifest.model_validate_json(listing.decode(json.detect_encoding(listing)))
    except (ValueError, TypeError, LookupError, RecursionError):
        raise Unreadable(_NO_LISTING) from None
