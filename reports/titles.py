"""What a report and a certificate are called, which follows the kind of inspection."""

from reports.models import DocumentKind, Report
from reports.snapshots import Snapshot
from standards.engine.pack.kinds import FACTORY, TYPE, KindRules
from standards.engine.text import Text
from standards.refusals import local

_REPORT = Text("检验报告", "Inspection report")
USUAL_CERTIFICATES = {
    TYPE: Text("型式检验证书", "Type inspection certificate"),
    FACTORY: Text("产品合格证", "Certificate of conformity"),
}


def of_report(kind: KindRules) -> Text:
    if not kind.is_named:
        return _REPORT
    return Text(f"{kind.label.zh}报告", f"{kind.label.en} report" if _has_english(kind.label) else _REPORT.en)


def of_certificate(kind: KindRules) -> Text:
    """A title with no English gets a plain one, since it also stands under the Chinese as its translation."""
    if own := kind.certificate_title:
        return own if _has_english(own) else Text(own.zh, "Certificate")
    if not kind.is_named:
        return USUAL_CERTIFICATES[kind.key]
    return Text(f"{kind.label.zh}证书", f"{kind.label.en} certificate" if _has_english(kind.label) else "Certificate")


def of_documents(kind: KindRules) -> dict[str, Text]:
    return {DocumentKind.REPORT: of_report(kind), DocumentKind.CERTIFICATE: of_certificate(kind)}


def of_issued(report: Report) -> dict[str, Text]:
    """By the edition that it was issued under: an amendment may since have moved the inspection to another."""
    return of_documents(Snapshot.of(report).kind)


def in_a_sentence(kind: KindRules) -> str:
    """English drops its opening capital, unless that begins an abbreviation."""
    label = local(kind.label)
    return label[0].lower() + label[1:] if label[1:2].islower() else label


def _has_english(words: Text) -> bool:
    return words.en != words.zh
