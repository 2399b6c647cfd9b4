"""What an inspection's workbook holds. Its writer and its reader both follow this.

Above each worksheet's headings is a hidden row that names the worksheet and each column by key. So the workbook reads
the same in either language, and after columns have been moved or added.
"""

from collections.abc import Mapping
from typing import Any

from standards.engine.acceptance.sampling import SEVERITY_NAMES
from standards.engine.pack.fields import NUMBERING, Field
from standards.engine.pack.schema import Pack
from standards.engine.pack.sheets import Sheet
from standards.engine.text import Text, joined
from trials.entry import cells
from trials.entry.setup import DETAIL_FIELDS, SAMPLE_DETAIL_FIELDS
from trials.importing.spreadsheets.vocabulary import axis_label

MARK = "#tilth:"
SETUP = "@setup"
# The keys of columns that are not a pack's, which cannot begin so.
MACHINE, POINT, ITEM, VALUE, UNIT, REMARK, KEY = "@machine", "@point", "@item", "@value", "@unit", "@remark", "@key"
# Rows of the setup that say where a filled workbook came from.
SOURCE, REVISION = "source.inspection", "source.revision"

ALL_MACHINES = Text("共用", "All")
YES_NO = {True: Text("是", "Yes"), False: Text("否", "No")}
CONFORMS = {True: Text("符合", "Conforms"), False: Text("不符合", "Does not conform")}


def _field(label: Text, kind: Any = "text", **choices: Text) -> Field:
    return Field(label=label, type="choice" if choices else kind, choices=choices, required=False)


_DRAWN_AT = _field(
    Text("抽样场所", "Drawn at"),
    factory=Text("生产企业", "The factory"),
    dealer=Text("销售单位", "A dealer"),
    user=Text("用户", "A user"),
)
_SEVERITY = _field(Text("协商方案：检验严格度", "Agreed plan: severity"), "choice", **SEVERITY_NAMES)


def setup_fields(pack: Pack, samples: int) -> dict[str, Field]:
    """By their path in the record, with machines counted from 1."""
    aql = Text("协商方案：{grade} 类 AQL", "Agreed plan: AQL of class {grade}")
    kinds = {key: kind.label for key, kind in pack.offered_kinds.items()}
    grades = dict.fromkeys(grade for kind in pack.offered_kinds.values() for grade in kind.grades)
    plan = {
        "plan.lot": _field(Text("协商方案：批量", "Agreed plan: lot size"), "whole"),
        "plan.level": _field(Text("协商方案：检验水平", "Agreed plan: inspection level")),
        "plan.severity": _SEVERITY,
        **{f"plan.aql.{grade}": _field(aql.format(grade=grade), "number") for grade in grades},
    }
    found = {
        "kind": Field(label=Text("检验类别", "Kind"), type="choice", choices=kinds, required=False),
        "manufacturer": _field(Text("生产企业", "Manufacturer")),
        **{f"product.{name}": field for name, field in pack.product.items()},
    }
    for number in range(1, samples + 1):
        machine = Text("{number} 号样机", "Machine {number}").format(number=number)
        own = {"serial": _field(Text("出厂编号", "Serial number"))}
        for name, field in (own | {f"details.{name}": field for name, field in SAMPLE_DETAIL_FIELDS.items()}).items():
            found[f"samples.{number}.{name}"] = _field(joined((machine, field.label), "：", ": "), field.type)
    return found | {
        **({"run_h": pack.run_h} if pack.run_h else {}),
        **({"reason": _field(Text("检验原因", "Occasion"), "text", **pack.reasons)} if pack.reasons else {}),
        "lot.size": _field(Text("批量", "Lot size"), "whole"),
        "lot.drawn_at": _DRAWN_AT,
        "judged_conditions": _field(Text("判定工况（如 1、2）", "Judged conditions (such as 1, 2)")),
        **{f"details.{name}": field for name, field in DETAIL_FIELDS.items()},
        **(plan if grades else {}),
    }


def flat(outline: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    """A record without its readings, by the paths of `setup_fields`."""
    found: dict[str, Any] = {}
    for name, value in outline.items():
        if name == "samples":
            value = {str(number): sample for number, sample in enumerate(value, 1)}
        if isinstance(value, dict):
            found |= flat(value, f"{prefix}{name}.")
        elif value is not None and value != []:
            found[prefix + name] = ", ".join(map(str, value)) if isinstance(value, list) else value
    return found


def nested(values: Mapping[str, Any], samples: int) -> dict[str, Any]:
    outline: dict[str, Any] = {}
    for path, value in values.items():
        *parents, name = path.split(".")
        owner = outline
        for parent in parents:
            owner = owner.setdefault(parent, {})
        owner[name] = value.split(", ") if path == "judged_conditions" else value
    return outline | {"samples": [outline.get("samples", {}).get(str(number + 1), {}) for number in range(samples)]}


def key_fields(sheet: Sheet) -> dict[str, Field]:
    """Every column that can say where a row of this sheet stands."""
    found = {name: cells.NUMBERING_FIELDS[name] for name in NUMBERING}
    if sheet.group:
        label = axis_label(sheet, sheet.group)
        found[sheet.group] = (
            _field(label) if sheet.group == "layer" else found[sheet.group].model_copy(update={"label": label})
        )
    return found | {POINT: Field(label=axis_label(sheet, "point"), type="whole", positive=True)}
