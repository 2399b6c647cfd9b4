"""An inspection's setup: the keys of its record that are not readings, and the details that Tilth adds to them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from standards.engine.calculating.record import parse_record
from standards.engine.pack.fields import Field, parse_cell
from standards.engine.pack.schema import Pack
from standards.engine.problems import Invalid
from standards.engine.text import Text
from standards.refusals import local, refusing
from stations import printable
from stations.errors import BadInput

KEYS = ("product", "lot", "judged_conditions", "run_h", "plan", "reason", "details")
MAX_NAME_LENGTH = 200


def _optional(zh: str, en: str, kind: Any = "text") -> Field:
    return Field(label=Text(zh, en), type=kind, required=False)


DETAIL_FIELDS = {
    "product_name": _optional("产品名称", "Product name"),
    "client": _optional("委托单位", "Client"),
    "location": _optional("试验地点", "Place of test"),
    "tractor": _optional("配套拖拉机", "Tractor used"),
    "started_on": _optional("试验开始日期", "Test began on", "date"),
    "ended_on": _optional("试验结束日期", "Test ended on", "date"),
    "sampled_on": _optional("抽样日期", "Sampled on", "date"),
    "sampled_by": _optional("抽样人", "Sampled by"),
    "sampled_at": _optional("抽样地点", "Place of sampling"),
    "notes": _optional("备注", "Notes"),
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


def check(pack: Pack, record: Any) -> Checked:
    with refusing():
        data = parse_record(pack, record).data
    problems: Problems = []
    setup = {key: data[key] for key in KEYS if key in data and key != "details"}
    if details := _details(data, DETAIL_FIELDS, "details", problems):
        setup["details"] = details
    if details.get("started_on", "") > details.get("ended_on", "9"):
        problems.append(("details.ended_on", _("The test cannot end before it began.")))
    samples = [
        {
            "serial": sample.get("serial", ""),
            "made_on": _details(sample, SAMPLE_DETAIL_FIELDS, f"samples[{index}].details", problems).get("made_on"),
        }
        for index, sample in enumerate(data["samples"])
    ]
    names = {"product.model": setup["product"]["model"], "manufacturer": data.get("manufacturer", "")}
    names |= {f"samples[{index}].serial": sample["serial"] for index, sample in enumerate(samples)}
    too_long = _("At most %(count)d characters are allowed.") % {"count": MAX_NAME_LENGTH}
    problems += [(place, too_long) for place, name in names.items() if len(name) > MAX_NAME_LENGTH]
    texts = names | dict(_texts(setup, ""))
    problems += [(place, fault) for place, text in texts.items() if (fault := printable.fault(text))]
    if problems:
        raise BadInput(problems)
    return Checked(data, setup, samples)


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
