"""The dossier's two pages for people: its index, and the audit trail. They load nothing and run nothing."""

import datetime as dt
import json
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo

from django.template import Context, Engine
from django.utils.translation import get_language

from reports import titles
from reports.dossier import layout, words
from reports.dossier.chain import Data, Filed, Issue
from reports.dossier.gathering import Gathered
from reports.dossier.manifest import FORMAT
from reports.dossier.words import both
from reports.models import CHINESE, DocumentKind, SigningKey
from standards.engine.explaining.table import VERDICTS
from standards.engine.text import Text
from trials.entry import attachments
from trials.models import Attachment, InspectionRequest, Objection, Paper

_PAGES = Engine(dirs=[str(Path(__file__).with_name("pages"))])

_FORMS = {
    layout.SAMPLING_FORM: Text("抽样单", "Sampling form"),
    layout.RAW_RECORDS: Text("原始记录", "Raw records"),
    layout.TRAIL: Text("审计记录：何人、何时、做了什么", "The audit trail: who did what, and when"),
}
_DATA = {
    layout.PACK: Text("所用的标准包：公式与限值", "The pack that was applied: formulas and limits"),
    layout.RECORD: Text("现有的检验记录：全部读数", "The record as it stands: every reading"),
    layout.RESULT: Text("现有的检验结果", "The result as it stands"),
    layout.CHAIN: Text("审计链：每次改动及其哈希值", "The audit chain: every change, with its hash"),
    layout.REQUESTS: Text("检验申请", "Requests"),
    layout.OBJECTIONS: Text("异议", "Objections"),
    layout.MANIFEST: Text("清单：每个文件的 SHA-256", "The manifest: the SHA-256 of each file"),
    layout.SIGNATURE: Text("检验机构对清单的签名", "The station's signature of the manifest"),
}
_SNAPSHOT = Text("快照：批准时冻结的记录与结果", "Snapshot: the record and result, frozen at approval")
_NO_PDF = Text(
    "报告 {number} 的 PDF 未能生成，本档案因此无法通过核验。管理员可在系统状态页重试，之后请重新下载档案。",
    "The PDF of report {number} could not be made, so this dossier will not verify. "
    "The admin can try again from the system status page; then download the dossier again.",
)
_REMOVED = Text("已移除；曾属于先前的报告", "Removed; it was part of an earlier report")
_FILED = Text("事后归档：{at}，{person}", "Filed later, at {at}, by {person}")
_STRUCK = Text("已剔除，未收入档案：{reason}", "Struck out, and left out of the dossier: {reason}")
_OF_OBJECTION = Text("{purpose}（{at} 的异议）", "{purpose} (the objection of {at})")
_NO_COPY = Text("台账中未保存证书的电子件", "The register has no copy of this certificate")
_CANCELLED = Text("此证书现已注销：{reason}", "This certificate has since been cancelled: {reason}")


class Row(NamedTuple):
    path: str
    # A Text is shown in both languages; a string is somebody's own words.
    about: Sequence[Text | str]


class Index:
    """It reads the database when it is made, and not afterwards."""

    def __init__(self, found: Gathered, key: SigningKey, actions: Mapping[str, Any]) -> None:
        self.found, self.actions, self.zone = found, actions, ZoneInfo(found.inspection.station.time_zone)
        self.made_at = found.made_at.astimezone(self.zone)
        inspection, replay = found.inspection, found.replay
        unprinted = [i for i in replay.issues.values() if (DocumentKind.REPORT, CHINESE) not in i.documents]
        self.context = {
            "format": FORMAT,
            "title": f"{inspection.number} {inspection.model}",
            "demo": inspection.station.is_demo,
            "zone": inspection.station.time_zone,
            "facts": list(self._facts()),
            "cautions": [*filter(None, [words.lacking(replay)]), *(_NO_PDF.format(number=i.number) for i in unprinted)],
            "reports": [self._report(pk, issue) for pk, issue in reversed(replay.issues.items())],
            "forms": [Row(path, [about]) for path, about in _FORMS.items()],
            "attachments": [self._attachment(*pair) for pair in layout.attachments(replay)],
            "left_out": len(replay.attachments) - len(list(layout.attachments(replay))),
            "imports": [Row(path, [name]) for path, _digest, name in layout.imports(replay)],
            "certificates": list(self._certificates()),
            "requests": [self._request(request) for request in found.requests],
            "objections": [self._letter(objection, [objection.text]) for objection in found.objections],
            "objection_files": [self._objection_file(*pair) for pair in found.objection_files.items()],
            "filed_later": [self._filed_later(*pair) for pair in layout.filed_later(replay)],
            "data": [Row(path, [about]) for path, about in _DATA.items()],
            "key": key,
            "head": found.chain.head,
            "cannot_prove": words.CANNOT_PROVE,
        }

    def page(self, lost: Sequence[str]) -> bytes:
        return _rendered("index.html", {**self.context, "lost": lost})

    def trail(self) -> bytes:
        labels = {action: both(label.__str__) for action, label in self.actions.items()}
        entries = [
            {
                "entry": entry,
                "at": self._time(entry.at),
                "action": [labels.get(entry.action, entry.action)],
                "subject": entry.data.get("subject") or entry.data.get("number") or "",
                "readings": len(entry.data.get("readings", ())),
            }
            for entry in self.found.entries
        ]
        return _rendered("audit.html", {**self.context, "entries": entries})

    def _facts(self) -> Iterator[tuple[Text, list[Text | str]]]:
        inspection = self.found.inspection
        yield Text("检验机构", "Station"), [inspection.station.name, inspection.station.name_en]
        yield Text("生产企业", "Manufacturer"), [inspection.manufacturer.name if inspection.manufacturer else "—"]
        yield Text("出厂编号", "Serial numbers"), [inspection.serials or "—"]
        yield Text("检验类别", "Kind"), [both(inspection.get_kind_display)]
        pack = inspection.pack
        basis = both(lambda: pack.citation(get_language()))
        yield Text("检验依据", "Basis"), [basis.zh if pack.title.en == pack.title.zh else basis]
        yield Text("状态", "State"), [both(inspection.get_state_display)]
        yield Text("现有结果", "Present result"), [VERDICTS[json.loads(self.found.result)["verdict"]]]
        yield Text("导出", "Made"), [f"{self._time(self.made_at)} · {self.found.made_by.name}"]

    def _report(self, pk: str, issue: Issue) -> Data:
        facts, entries = issue.entry.data, self.found.entries
        rows = [
            Row(layout.document(issue, kind, language), [self._title(kind, language)])
            for kind, language in sorted(issue.documents, reverse=True)
        ]
        return {
            "number": issue.number,
            "issued_on": facts["issued_on"],
            "verdict": VERDICTS[facts["verdict"]],
            "status": issue.status,
            "standing": both(lambda: issue.status.label),
            "reason": next((e.reason for e in entries if e.action == "withdrawn" and e.data["report"] == pk), ""),
            "rows": [*rows, Row(layout.snapshot(issue), [_SNAPSHOT])],
        }

    def _title(self, kind: str, language: str) -> Text:
        title = titles.of_documents(self.found.inspection.kind_rules)[kind]
        return title if language == CHINESE else Text("{it}（英文版）", "{it}, English copy").format(it=title)

    def _attachment(self, path: str, facts: Data) -> Row:
        subject = Attachment(**{name: facts[name] for name in ("sample", "sheet", "row", "column")})
        shows = both(lambda: attachments.subject_label(self.found.inspection.pack, subject))
        removed = _REMOVED if facts["upload_id"] in self.found.replay.removed else ""
        return Row(path, [facts["caption"], facts["name"], shows if shows.zh else "", removed])

    def _filed_later(self, path: str, paper: Filed) -> Row:
        filed = _FILED.format(at=self._time(paper.entry.at), person=paper.entry.actor_name)
        struck = _STRUCK.format(reason=paper.striking.reason) if paper.striking else ""
        return Row(path, [paper.facts["caption"], paper.facts["name"], filed, struck])

    def _objection_file(self, path: str, paper: Paper) -> Row:
        sent_at = next(one.sent_at for one in self.found.objections if one.pk == paper.objection_id)
        which = _OF_OBJECTION.format(purpose=both(paper.get_purpose_display), at=self._time(sent_at))
        return Row(path, [paper.name, which])

    def _certificates(self) -> Iterator[Row]:
        for paper in self.found.certificates:
            about: list[Text | str] = [
                "{code} {name}".format(**paper.instrument),
                "{number} · {issuer} · {calibrated_on} ~ {valid_until}".format(**paper.facts),
                "" if paper.path else _NO_COPY,
                paper.cancelled_reason and _CANCELLED.format(reason=paper.cancelled_reason),
            ]
            yield Row(paper.path, about)

    def _request(self, request: InspectionRequest) -> Data:
        wanted = request.wanted_by and Text("期望完成日期：{day}", "Wanted by {day}").format(day=request.wanted_by)
        return self._letter(request, [request.model, both(request.get_kind_display), wanted or "", request.message])

    def _letter(self, letter: InspectionRequest | Objection, said: Sequence[Text | str]) -> Data:
        answerer, answered_at = letter.answered_by, letter.answered_at
        return {
            "sent": [self._time(letter.sent_at), f"{letter.manufacturer.name} · {letter.sent_by.name}"],
            "said": said,
            "answer": [
                both(letter.get_state_display),
                letter.answer,
                f"{self._time(answered_at)} · {answerer.name}" if answerer and answered_at else "",
            ],
        }

    def _time(self, at: dt.datetime) -> str:
        return f"{at.astimezone(self.zone):%Y-%m-%d %H:%M}"


def _rendered(name: str, context: Data) -> bytes:
    return _PAGES.get_template(name).render(Context(context, use_l10n=False)).encode()
