"""Checking one issued report: its PDFs' signatures, the audit head that they print, and the verdict under that head."""

import hashlib
import json
import re
from collections.abc import Iterator, Sequence
from itertools import takewhile

from reports.dossier import comparing, layout, signatures, words
from reports.dossier.chain import Data, Issue, Replay
from reports.dossier.opening import MAX_FILE_MB, Opened
from reports.dossier.outcome import Outcome
from reports.dossier.signatures import SignedPdf, Signer
from reports.models import CHINESE, DocumentKind
from standards.engine.explaining.table import VERDICTS
from standards.engine.judging.judge import evaluate
from standards.engine.pack.schema import Pack
from standards.engine.text import Text
from stations.models import AuditEntry
from trials.entry import records
from trials.models import State

# The head is sought among so many entries before the issue. It is the last, unless one was slipped in.
_NEAR = 10

_REPORT = Text(
    "报告 {number}，{day} 签发，结论：{verdict}；导出时的状态：{status}",
    "Report {number} of {day}. Verdict: {verdict}. When the dossier was made: {status}",
)
_HEAD = Text(
    "  报告上印出的审计链哈希值，即第 {position} 条：{head}",
    "  The audit head that it prints, which is entry {position}: {head}",
)
_ADDRESS = Text("  报告上印出的查询地址：{address}", "  The address that it prints for verifying: {address}")
_NO_PDF = Text(
    "审计链中没有这份报告的 PDF，因此没有任何签名为它担保。",
    "The audit chain has no PDF of this report, so no signature vouches for it.",
)
_UNSIGNED = Text("PDF 已损坏，或没有可核验的签名。", "The PDF is damaged, or has no signature that can be checked.")
_BROKEN = Text("PDF 的签名与其内容不符。", "The PDF's signature does not match its content.")
_APPENDED = Text(
    "PDF 在签名之后被追加了时间戳和验证数据以外的内容。",
    "Something other than time-stamps and validation data was added to the PDF after it was signed.",
)
_OTHER_HEAD = Text(
    "审计链不是这份报告批准时的那一条：批准及之前的记录被改写或删除过。报告上印出的哈希值：{printed}",
    "The audit chain is not the one on which this report was approved: entries up to the approval were rewritten or "
    "removed. The report prints: {printed}",
)
_OTHER_SIGNER = Text(
    "PDF 的签名证书（{fingerprint}）不是它自己印出的那一张。",
    "The PDF was signed with a certificate ({fingerprint}) other than the one that it prints.",
)
_NOT_PRINTED = Text("PDF 上没有印出 {text}。", "The PDF does not print {text}.")
_NOT_APPROVED = Text(
    "审计链中，报告上印出的哈希值处并不是这份报告的批准。",
    "At the head that the report prints, the audit chain does not have this report's approval.",
)
_OTHER_RESULT = Text("其中的结果不是提交签字的那一份。", "Its result is not the one that was put to the signers.")
_OTHER_PART = Text("其中的 {key} 与审计链不符。", "“{key}” in it does not agree with the audit chain.")
_OTHER_PACK = Text("这不是这份报告所依据的标准包。", "This is not the pack by which this report was judged.")
_OTHER_VERDICT = Text(
    "报告 {number} 登记的结论为“{stated}”，由读数重新判定为“{judged}”。",
    "Report {number} is on record as “{stated}”, but the readings give “{judged}”.",
)


def judged_again(pack: Pack, replay: Replay, path: str, record: Data, outcome: Outcome) -> Data:
    """The result of the chain's own readings, once `record` has been compared with them."""
    assembled = replay.assemble(pack)
    outcome.differs_in(path, comparing.records(pack, record, assembled))
    return evaluate(pack, records.parsed(pack, assembled.record))


def result_differences(pack: Pack, replay: Replay, stated: Data, judged: Data) -> Iterator[Text]:
    yield from comparing.results(pack, stated, judged)
    # As a worker stores it.
    digest = hashlib.sha256(json.dumps(stated, ensure_ascii=False).encode()).hexdigest()
    if replay.facts["state"] not in (State.DRAFT, State.VOID) and digest != replay.result_digest:
        yield _OTHER_RESULT


class ReportCheck:
    def __init__(self, files: Opened, entries: Sequence[AuditEntry], issue: Issue, outcome: Outcome) -> None:
        self.files, self.issue, self.outcome = files, issue, outcome
        self.before = list(takewhile(lambda entry: entry is not issue.entry, entries))
        self.replay = Replay(self.before)
        self.signers: dict[Signer, None] = {}
        # The entry whose hash the report prints, and what it prints up to there.
        self.head: AuditEntry | None = None
        self.printed = ""
        self.snapshot: Data = {}

    def run(self, pack: Pack | None) -> None:
        issue, outcome, facts = self.issue, self.outcome, self.issue.entry.data
        verdict, status = VERDICTS[facts["verdict"]], words.both(lambda: issue.status.label)
        outcome.facts.append(
            _REPORT.format(number=issue.number, day=facts["issued_on"], verdict=verdict, status=status)
        )
        if (DocumentKind.REPORT, CHINESE) not in issue.documents:
            outcome.differs(layout.document(issue, DocumentKind.REPORT), _NO_PDF)
        for kind, language in issue.documents:
            if (path := layout.document(issue, kind, language)) in self.files:
                with outcome.examining(path, _UNSIGNED):
                    self._pdf(path, kind)
        outcome.facts += [words.signed_by(Text("  PDF 的签名者", "  Signer of its PDFs"), one) for one in self.signers]
        if self.head:
            outcome.facts.append(_HEAD.format(position=self.head.position, head=self.head.digest))
        if (path := layout.snapshot(issue)) in self.files:
            with outcome.examining(path):
                self.snapshot = json.loads(self.files.read(path))
                outcome.differs_in(path, self._snapshot_differences())
                if pack:
                    self._judge(pack, path)

    def _pdf(self, path: str, kind: str) -> None:
        pdf = signatures.read_pdf(self.files.read(path, MAX_FILE_MB))
        self.signers[pdf.signer] = None
        if not pdf.is_intact:
            self.outcome.differs(path, _BROKEN)
        elif not pdf.is_covered:
            self.outcome.differs(path, _APPENDED)
        text = self._anchor(path, pdf) if kind == DocumentKind.REPORT else next(pdf.pages())
        if "".join(self.issue.number.split()) not in text:
            self.outcome.differs(path, _NOT_PRINTED.format(text=self.issue.number))

    def _anchor(self, path: str, pdf: SignedPdf) -> str:
        """The head is known by its digits and not by its label, so any layout and either language will do."""
        text, head = "", None
        for page in pdf.pages():
            text += page
            head = next((entry for entry in reversed(self.before[-_NEAR:]) if entry.digest in text), None)
            if head and pdf.signer.fingerprint in text:
                break
        if pdf.signer.fingerprint not in text:
            self.outcome.differs(path, _OTHER_SIGNER.format(fingerprint=pdf.signer.fingerprint))
        if head is None:
            printed = re.findall(r"[0-9a-f]{64}", text.replace(pdf.signer.fingerprint, " "))
            self.outcome.differs(path, _OTHER_HEAD.format(printed=", ".join(printed[:2]) or "—"))
            return text
        # Only what stands under the head is vouched for, so nothing that bears on the report may follow it.
        signed = Replay([entry for entry in self.before if entry.position <= head.position])
        if signed.facts.get("state") != State.APPROVED or signed.substance != self.replay.substance:
            self.outcome.differs(path, _NOT_APPROVED)
        self.head, self.printed = self.head or head, self.printed + text
        return text

    def _snapshot_differences(self) -> Iterator[Text]:
        snapshot, replay = self.snapshot, self.replay
        photos = [replay.attachments[upload] for upload in replay.attached]
        pairs = {
            "number": (snapshot["number"], self.issue.number),
            "edition": (snapshot["edition"]["digest"], replay.facts["edition"]),
            "accepted_deviations": (snapshot["accepted_deviations"], json.loads(replay.facts.get("accepted", "[]"))),
            "photos": (
                [(photo["digest"], photo["caption"]) for photo in snapshot["photos"]],
                [(photo["digest"], photo["caption"]) for photo in photos if photo["media_type"].startswith("image/")],
            ),
        }
        if self.head:
            pairs["audit_head"] = (snapshot["audit_head"], self.head.digest)
            if (address := snapshot["verify_url"]) in self.printed:
                self.outcome.facts.append(_ADDRESS.format(address=address))
            else:
                yield _NOT_PRINTED.format(text=address)
        yield from (_OTHER_PART.format(key=key) for key, (stated, logged) in pairs.items() if stated != logged)

    def _judge(self, pack: Pack, path: str) -> None:
        outcome, stated = self.outcome, self.issue.entry.data["verdict"]
        if self.files.digest(layout.PACK) != self.replay.facts["edition"]:
            outcome.differs(layout.PACK, _OTHER_PACK)
        judged = judged_again(pack, self.replay, path, self.snapshot["record"], outcome)
        outcome.differs_in(path, result_differences(pack, self.replay, self.snapshot["result"], judged))
        if judged["verdict"] != stated:
            verdicts = {"stated": VERDICTS[stated], "judged": VERDICTS[judged["verdict"]]}
            outcome.differs(layout.CHAIN, _OTHER_VERDICT.format(number=self.issue.number, **verdicts))
