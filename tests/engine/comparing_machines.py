"""An invented standard with one item, whose criteria each test writes for itself."""

from standards.engine.calculating.record import parse_record
from standards.engine.judging.judge import evaluate
from standards.engine.pack.loading import load_pack

_PACK = """
format: tilth-pack/1
key: invented
title: 虚构的标准 | An invented standard
machine: 虚构的机具 | Invented machine
plan: {clause: "6", sample_size: 2, classes: {A: {aql: 6.5, ac: 0, re: 1}}}
product:
  model: {label: "产品型号 | Model", type: text}
  working_width_cm: {label: "工作幅宽 | Working width", unit: cm, positive: true}
  mass_kg: {label: "质量 | Mass", unit: kg, positive: true, required: false}
  steel: {label: "钢号 | Steel", type: text, required: false}
  drive: {label: "传动 | Drive", type: choice, default: gear, choices: {gear: "齿轮 | Gear", chain: "链条 | Chain"}}
  folding: {label: "折叠式 | Folding", type: flag, default: false}
site:
  air_c: {label: "气温 | Air", unit: ℃, signed: true, required: false}
measures:
  width_cm: {label: "实测幅宽 | Width found", unit: cm}
  weighed_kg: {label: "实测质量 | Mass found", unit: kg}
  offset_c: {label: "温差 | Offset", unit: ℃, signed: true, required: false}
  found_steel: {label: "实查钢号 | Steel found", type: text}
  found_drive:
    label: 实查传动 | Drive found
    type: choice
    choices: {gear: "齿轮 | Gear", chain: "链条 | Chain", other: "其他 | Other"}
  folds: {label: "可折叠 | Folds", type: flag}
  hours_h: {label: "作业时间 | Hours", unit: h, required: false}
checks:
  signs: {label: "标志 | Signs", instruction: "齐全 | All there", clause: "4"}
  lock: {label: "锁定 | Lock", instruction: "牢靠 | Firm", clause: "4", optional: LOCK, figures: [FIGURES]}
sheets:
  depth:
    label: 耕深 | Depth
    instruction: 量取 | Measure
    clause: "5"
    section: field
    per_condition: true
    optional: DEPTH
    group: pass
    group_label: 行程 | Pass
    columns: {cm: {label: "耕深 | Depth", unit: cm}}
    chart: {type: depth, of: cm, limit_of: depth_cm}
values:
  pass_cm: {label: "行程耕深 | Pass depth", clause: "5", scope: group, sheet: depth, formula: mean(depth.cm)}
  depth_cm: {label: "平均耕深 | Mean depth", unit: cm, clause: "5", scope: condition, formula: mean(depth.cm)}
  load: {label: "单位质量 | Load", unit: kg/cm, clause: "5", scope: sample, formula: weighed_kg / width_cm}
  length_h: {label: "考核时长 | Run", unit: h, clause: "5", scope: product, formula: "10"}
  worked_h: {label: "已作业 | Worked", unit: h, clause: "5", scope: sample, formula: "otherwise(hours_h, 0)"}
  broke: {label: "重大故障 | Broke", clause: "5", scope: sample, formula: worked_h == 13, shown: false}
  mean_load: {label: "平均单位质量 | Mean load", clause: "5", scope: joint, formula: mean(load)}
items:
  A1: {label: "核对 | Conformity", clause: "3", instruction: "核对 | Compare", grade: A, criteria: [CRITERIA]}
  A2: {label: "标志 | Signs", clause: "4", instruction: "看 | See", grade: A, factory: true, criteria: [{check: signs}]}
"""
_JOINT = """\
  A3: {label: "合并 | Joint", clause: "5", instruction: "算 | Work out", grade: A, joint: true, criteria: [CRITERIA]}
run: {clause: "5", length: length_h, progress: worked_h, failures: worked_h, major_failure: broke}
"""


def joint_item(criteria):
    """To give as `more`."""
    return _JOINT.replace("CRITERIA", criteria)


def source_with(criteria, more="", figures=""):
    filled = {
        "LOCK": str("check: lock" not in criteria).lower(),
        "DEPTH": str("depth" not in criteria).lower(),
        "FIGURES": figures,
        "CRITERIA": criteria,
    }
    text = _PACK
    for mark, part in filled.items():
        text = text.replace(mark, part)
    return text + more


def pack_with(criteria, more="", figures=""):
    return load_pack(source_with(criteria, more, figures), "invented.yaml")


def record_of(first, second=None, site=None, **declared):
    """Each machine is given as its measures, with its `depth` by condition and its `lock`."""

    def sample(given):
        measures = {name: cell for name, cell in given.items() if name not in ("depth", "lock")}
        depth = [{"condition": n, "pass": 1, "cm": cm} for n, row in given.get("depth", {}).items() for cm in row]
        checks = {"signs": True} | ({"lock": given["lock"]} if "lock" in given else {})
        return {"measures": measures, "checks": checks, "sheets": {"depth": depth}}

    return {
        "format": "tilth-record/1",
        "standard": "invented",
        "kind": "type",
        "product": {"model": "X-1", "working_width_cm": "200", **declared},
        "site": site or {},
        "samples": [sample(first), sample(first if second is None else second)],
    }


def judged(pack, *machines, **declared):
    return evaluate(pack, parse_record(pack, record_of(*machines, **declared)))
