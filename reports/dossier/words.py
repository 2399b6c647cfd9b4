"""What the index and the checker both say. An outsider reads them, so each comes in both languages."""

from collections.abc import Callable

from django.utils import translation

from reports.dossier.chain import Replay
from reports.dossier.signatures import Signer
from reports.models import CHINESE, ENGLISH
from standards.engine.text import Text
from trials.models import State

CANNOT_PROVE = Text(
    "核验不能证明读数确实经过测量，也不能证明签名证书属于谁。若有人连报告 PDF 也重新制作并签名，"
    "只能通过与检验机构核对证书指纹，或扫描报告上的二维码并上传 PDF 来发现。报告现在是否有效，也以二维码查询为准。",
    "The check cannot prove that a reading was measured, or whose a certificate is. A forger who also makes and signs "
    "the report's PDF anew is caught only by comparing the fingerprint with the station's, or by uploading the PDF at "
    "the address in its QR code. Only that address says whether a report is still in force.",
)
_UNAPPROVED = Text(
    "本检验尚未批准：没有报告、证书和批准人签名，数据仍可能变动。没有已签名的报告可供核对审计链，"
    "本档案仅由清单的签名担保。",
    "This inspection has not been approved: it has no report, no certificate and no approver's signature, and its data "
    "may still change. With no signed report to hold the audit chain to, only the manifest's signature vouches for it.",
)
_VOID = Text(
    "本检验已作废，没有有效的报告。其现有数据仅由清单的签名担保。",
    "This inspection was voided and has no report in force. Only the manifest's signature vouches for its last data.",
)
_AMENDING = Text(
    "本检验正在更正，尚未批准。现有的记录和结果不是已签发的那一份，仅由清单的签名担保；已签发的见各报告的快照。",
    "An amendment is open and has not been approved. The present record and result are not those issued, which are in "
    "each report's snapshot, and only the manifest's signature vouches for them.",
)
_SIGNED = Text(
    "{role}：证书指纹 {fingerprint}；{subject}；颁发者（未核实）：{issuer}",
    "{role}: fingerprint {fingerprint}; {subject}; issuer, not checked: {issuer}",
)


def both(say: Callable[[], object]) -> Text:
    """What the application says in the active language, in each."""
    with translation.override(CHINESE):
        chinese = str(say())
    with translation.override(ENGLISH):
        return Text(chinese, str(say()))


def lacking(replay: Replay) -> Text | None:
    """What the inspection lacks, unless it stands approved."""
    state = replay.facts.get("state")
    if state == State.APPROVED:
        return None
    return _VOID if state == State.VOID else _AMENDING if replay.issues else _UNAPPROVED


def signed_by(role: Text, signer: Signer) -> Text:
    issuer = Text("自签发", "self-issued") if signer.issuer == signer.subject else signer.issuer
    return _SIGNED.format(role=role, subject=signer.subject, issuer=issuer, fingerprint=signer.fingerprint)
