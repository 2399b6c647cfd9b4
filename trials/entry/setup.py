"""An inspection's setup: the keys of its record that are not readings, and the details that Tilth adds to them."""

import re
import unicodedata
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from standards.engine.calculating.record import parse_record
from standards.engine.pack.fields import Field, parse_cell
from standards.engine.pack.schema import Pack
from standards.engine.problems import Invalid
from standards.engine.text import Text
from standards.refusals import local, refusing
from stations import printable, spelling
from stations.errors import BadInput
from trials.models import Inspection

KEYS = ("product", "lot", "judged_conditions", "run_h", "plan", "reason", "details")
MAX_NAME_LENGTH = 200


def _optional(zh: str, en: str, kind: Any = "text", **more: Any) -> Field:
    return Field(label=Text(zh, en), type=kind, required=False, **more)


CATEGORIES = {
    "commissioned": Text("委托检验", "Commissioned"),
    "supervision": Text("监督抽查", "Supervisory spot check"),
    "appraisal": Text("鉴定检验", "Appraisal"),
    "certification": Text("认证检验", "Certification"),
    "arbitration": Text("仲裁检验", "Arbitration"),
    "retest": Text("复检", "Retest"),
}
_FIRST_SHEET = Text("不填则取记录表中最早的日期。", "If left empty, the earliest date on the sheets.")
_LAST_SHEET = Text("不填则取记录表中最晚的日期。", "If left empty, the latest date on the sheets.")
_OWN_CLIENT = Text(
    "不填则为生产企业；监督抽查和仲裁检验须填写。",
    "If left empty, the manufacturer. A spot check or an arbitration must name its client.",
)
_OWN_ADDRESS = Text(
    "委托单位即生产企业时，不填则取其登记的地址。", "If left empty for the manufacturer, its registered address."
)
_CONDITION = Text("如：整机完好，封条完整。", "Such as: complete and undamaged, seals intact.")
_LATER = Text("也可在报告签发后补记。", "It can also be recorded after the report is issued.")
_ITEMS = Text("填检验项目的编号，如 A3、B2。", "The items' codes, such as A3, B2.")

DETAIL_FIELDS = {
    "product_name": _optional("产品名称", "Product name"),
    "trade_mark": _optional("商标", "Trade mark"),
    "category": _optional("检验性质", "Category", "choice", choices=CATEGORIES),
    "client": _optional("委托单位", "Client", help=_OWN_CLIENT),
    "client_address": _optional("委托单位地址", "Client's address", help=_OWN_ADDRESS),
    "location": _optional("试验地点", "Place of test"),
    "tractor": _optional("配套拖拉机", "Tractor used"),
    "started_on": _optional("试验开始日期", "Test began on", "date", help=_FIRST_SHEET),
    "ended_on": _optional("试验结束日期", "Test ended on", "date", help=_LAST_SHEET),
    "sampled_on": _optional("抽样日期", "Sampled on", "date"),
    "sampled_by": _optional("抽样人", "Sampled by"),
    "sampled_at": _optional("抽样地点", "Place of sampling"),
    "received_on": _optional("收样日期", "Received on", "date"),
    "received_by": _optional("收样人", "Received by"),
    "sample_condition": _optional("样品状态", "Condition on receipt", help=_CONDITION),
    "returned_on": _optional("退样日期", "Returned on", "date", help=_LATER),
    "returned_to": _optional("退样去向", "Returned to"),
    "subcontracted_items": _optional("分包项目", "Subcontracted items", help=_ITEMS),
    "subcontractor": _optional("分包机构", "Subcontracted to"),
    "consented_on": _optional("委托方同意分包日期", "Client's consent given on", "date"),
    "notes": _optional("备注", "Notes"),
    "product_name_en": _optional("产品名称（英文）", "Product name in English"),
    "trade_mark_en": _optional("商标（英文）", "Trade mark in English"),
    "client_en": _optional("委托单位（英文）", "Client in English"),
    "client_address_en": _optional("委托单位地址（英文）", "Client's address in English"),
    "location_en": _optional("试验地点（英文）", "Place of test in English"),
    "sampled_at_en": _optional("抽样地点（英文）", "Place of sampling in English"),
    "sampled_by_en": _optional("抽样人（英文）", "Sampler in English"),
    "received_by_en": _optional("收样人（英文）", "Receiver in English"),
    "sample_condition_en": _optional("样品状态（英文）", "Condition on receipt in English"),
    "subcontractor_en": _optional("分包机构（英文）", "Subcontractor in English"),
}
SAMPLE_DETAIL_FIELDS = {"made_on": _optional("生产日期", "Made on", "date")}

Problems = list[tuple[str, str]]


@dataclass(frozen=True)
class Checked:
    """A record that both the engine and the application accept."""

    data: dict[str, Any]
    setup: dict[str, Any]
    # Each has `serial` and `made_on`.
    samples: list[dict[str, Any]]


def check(pack: Pack, record: Any, undeclared: Collection[str] = ()) -> Checked:
    with refusing():
        data = parse_record(pack, record, undeclared).data
    problems: Problems = []
    setup = {key: data[key] for key in KEYS if key in data and key != "details"}
    if details := _details(data, DETAIL_FIELDS, "details", problems):
        setup["details"] = details
    if details.get("started_on", "") > details.get("ended_on", "9"):
        problems.append(("details.ended_on", _("The test cannot end before it began.")))
    items = [key for key, item in pack.items.items() if item.belongs_to(data["kind"])]
    if unknown := [code for code in subcontracted(details) if code not in map(str.upper, items)]:
        cause = _("This inspection has no item “%(code)s”. Its items are %(known)s.")
        problems.append(("details.subcontracted_items", cause % {"code": unknown[0][:40], "known": ", ".join(items)}))
    samples = [
        {
            "serial": sample.get("serial", ""),
            "made_on": _details(sample, SAMPLE_DETAIL_FIELDS, f"samples[{index}].details", problems).get("made_on"),
        }
        for index, sample in enumerate(data["samples"])
    ]
    names = {"product.model": setup["product"]["model"], "manufacturer": spelling.visible(data.get("manufacturer", ""))}
    names |= {f"samples[{index}].serial": sample["serial"] for index, sample in enumerate(samples)}
    too_long = _("At most %(count)d characters are allowed.") % {"count": MAX_NAME_LENGTH}
    problems += [(place, too_long) for place, name in names.items() if len(name) > MAX_NAME_LENGTH]
    texts = names | dict(_texts(setup, ""))
    problems += [(place, fault) for place, text in texts.items() if (fault := printable.fault(text))]
    if problems:
        raise BadInput(problems)
    return Checked(data, setup, samples)


def undeclared(pack: Pack, product: Mapping[str, Any]) -> list[str]:
    """The required parameters that a product lacks. Only a draft that was opened from a request can lack any."""
    return [name for name, field in pack.product.items() if field.required and name not in product]


def check_change(inspection: Inspection, record: Any, pack: Pack | None = None) -> Checked:
    """What is lacking may be stated a piece at a time, but what has been stated cannot be taken out again."""
    return check(pack or inspection.pack, record, undeclared(inspection.pack, inspection.setup["product"]))


def is_asked_elsewhere(pack: Pack, place: str) -> bool:
    """A standard that has the tractor on its site sheet asks for it there. A form shows it here only if it is held."""
    return place == "details.tractor" and "tractor" in pack.site


def subcontracted(details: Mapping[str, Any]) -> list[str]:
    """The codes of the items that another laboratory tested, in capitals."""
    return re.findall(r"[^\s,、;]+", unicodedata.normalize("NFKC", details.get("subcontracted_items", "")).upper())


def _details(owner: Mapping[str, Any], fields: Mapping[str, Field], place: str, problems: Problems) -> dict[str, Any]:
    found = {}
    for name, raw in owner.get("details", {}).items():
        if name in ("about", "remarks"):
            # These become cells, and are checked as such. Here only their shape matters.
            if not isinstance(raw, dict) or (name == "about" and not all(isinstance(r, dict) for r in raw.values())):
                problems.append((f"{place}.{name}", _("This must be a JSON object.")))
        elif name not in fields:
            problems.append(
                (f"{place}.{name[:40]}", _("Unknown key. Known: %(known)s.") % {"known": ", ".join(fields)})
            )
        elif raw not in (None, ""):
            try:
                found[name] = parse_cell(fields[name], raw)
            except Invalid as invalid:
                problems.append((f"{place}.{name}", local(invalid.problems[0].message)))
    return found


def _texts(tree: Mapping[str, Any], prefix: str) -> Iterator[tuple[str, str]]:
    for name, value in tree.items():
        if isinstance(value, dict):
            yield from _texts(value, f"{prefix}{name}.")
        elif isinstance(value, str):
            yield f"{prefix}{name}", value
