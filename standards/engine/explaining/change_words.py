"""The place of a change between two editions, and what stood there, in words."""

from collections.abc import Iterator, Sequence
from typing import Any

from pydantic import BaseModel

from standards.engine.explaining import key_words, kind_words
from standards.engine.explaining.describe import criterion_text, formula_text, least_notes, range_text
from standards.engine.judging.deviations import least_text
from standards.engine.judging.omissions import ordered_label
from standards.engine.pack.criteria import Criterion, Rule
from standards.engine.pack.fields import Field
from standards.engine.pack.kinds import StatedKind
from standards.engine.pack.parts import Ordered
from standards.engine.pack.schema import Pack
from standards.engine.pack.sheets import Least, Sheet
from standards.engine.text import Text, joined

Path = tuple[str, ...]

_GENERAL = Text("基本信息", "General")
_SECTIONS = {
    "items": Text("检验项目", "Item"),
    "plan": Text("抽样方案", "Sampling plan"),
    "kinds": Text("检验类别", "Kind of inspection"),
    "values": Text("计算值", "Value"),
    "checks": Text("检查项", "Check"),
    "measures": Text("单项测量", "Measure"),
    "sheets": Text("记录表", "Sheet"),
    "tables": Text("数据表", "Table"),
    "product": Text("产品参数", "Product field"),
    "product_rules": Text("产品参数范围", "Ranges of product fields"),
    "site": Text("试验地参数", "Site field"),
    "site_rules": Text("试验地条件", "Site conditions"),
    "lot": Text("批量", "Lot"),
    "conditions": Text("工况", "Conditions"),
    "run": Text("可靠性考核", "Reliability run"),
    "stop_rules": Text("终止规则", "Stop rules"),
    "deviations": Text("偏离", "Deviations"),
    "ordered": Text("应测但不判定的内容", "Required, though no item judges it"),
    "published_as": Text("已正式发布为", "Since published as"),
    "notes": Text("提示", "Notes"),
    "interpretations": Text("条文解释", "Interpretation"),
    "examples": Text("算例", "Worked example"),
    "failure_examples": Text("故障示例", "Failure examples"),
    "accuracies": Text("仪器准确度", "Instrument accuracy"),
    "designation": Text("型号表示方法", "Model designation"),
    "reasons": Text("检验原因", "Reason for inspection"),
}
_ASPECTS = {
    "criteria": Text("判定要求", "Requirements"),
    "formula": Text("公式", "Formula"),
    "label": Text("名称", "Name"),
    "title": Text("标准名称", "Title"),
    "number": Text("标准编号", "Number"),
    "draft": Text("草案", "Draft"),
    "status": Text("文本状态", "Status"),
    "instruction": Text("说明", "Instruction"),
    "requirement": Text("报告中的技术要求", "Requirement in a report"),
    "graded": Text("等级的写法", "Numerals of the grade"),
    "printed": Text("写入报告", "Printed in the report"),
    "clause": Text("条款", "Clause"),
    "grade": Text("不合格分类", "Class"),
    "unit": Text("单位", "Unit"),
    "optional": Text("可不填", "Optional"),
    "required": Text("必填", "Required"),
    "factory": Text("出厂检验项目", "Factory item"),
    "least": Text("最少测点", "Least points"),
    "columns": Text("列", "Columns"),
    "choice": Text("解释", "Choice"),
    "reason": Text("理由", "Reason"),
    "classes": Text("不合格分类", "Class"),
    "ac": Text("Ac", "Ac"),
    "re": Text("Re", "Re"),
    "aql": Text("AQL", "AQL"),
    "when": Text("适用条件", "Applies where"),
    "gaps_intended": Text("适用条件之外不作要求", "Asks nothing outside its conditions"),
    "where": Text("计入条件", "Counted where"),
    "figures": Text("随附的实测值", "Figures beside it"),
    "tares": Text("连容器称量", "Weighed in a container"),
    "refuted_by": Text("直接判为不符合的情形", "Fails whatever was ticked"),
    "always_offered": Text("不判定时仍可填写", "Offered also where not judged"),
    "rows": Text("行数", "Rows"),
    "groups": Text("组数", "Groups"),
    "offered": Text("预留行数", "Rows offered"),
    "asked_when": Text("须填写的情形", "Must be filled in where"),
    "stated": Text("由检验站给定", "Stated by the station"),
    "instrument": Text("用仪器测得", "Read from an instrument"),
    "takes_bounds": Text("可填超量程读数", "Takes bounds such as >200"),
    "tolerance": Text("允许误差", "Tolerance"),
    "of": Text("相对于", "Of"),
    "default": Text("默认值", "Default"),
    "type": Text("类型", "Type"),
    "choices": Text("可选值", "Choices"),
    "plausible": Text("常见范围", "Usual range"),
    "band": Text("合格范围", "Conforming range"),
    "plausible_formulas": Text("常见范围（按产品计算）", "Usual range, from the product"),
    "band_formulas": Text("合格范围（按产品计算）", "Conforming range, from the product"),
    "groups_formula": Text("组数（按产品计算）", "Groups, from the product"),
    "slip_warning": Text("疑似笔误提示", "Warning of a likely slip"),
    "by": Text("分组的列", "Grouped by the column"),
    "positive": Text("须大于 0", "Must be above 0"),
    "signed": Text("可为负数", "May be negative"),
    "help": Text("说明", "Help"),
    "note": Text("备注", "Note"),
    "message": Text("提示语", "Message"),
    "aliases": Text("其他表头写法", "Other headings"),
    "concerns": Text("涉及", "Concerns"),
    "parts": Text("组成部分", "Parts"),
    "codes": Text("代号", "Codes"),
    "absent": Text("无代号时", "With no code"),
    "run_h": Text("考核时间", "Length of the run"),
    "sets": Text("自动填入", "Suggests"),
}
_QUANTITIES = {
    "length": Text("长度", "Length"),
    "mass": Text("质量", "Mass"),
    "time": Text("时间", "Time"),
    "temperature": Text("温度", "Temperature"),
    "speed": Text("转速", "Rotational speed"),
    "torque": Text("扭矩", "Torque"),
    "force": Text("力", "Force"),
    "hardness": Text("硬度", "Hardness"),
    "pressure": Text("压力", "Pressure"),
    "noise": Text("噪声", "Noise"),
    "other": Text("其他", "Other"),
}
_FORMULAS = {"formula", "when", "where", "asked_when", "lower_bound_when"}
_KEYWORDS = {
    "rule": kind_words.RULES,
    "covers": kind_words.COVERS,
    "graded": {"roman": Text("罗马数字", "Roman"), "arabic": Text("阿拉伯数字", "Arabic")},
    "of": {"reading": Text("读数", "the reading"), "range": Text("仪器量程", "the instrument's range")},
    "type": {
        "number": Text("数值", "number"),
        "whole": Text("整数", "whole number"),
        "text": Text("文字", "text"),
        "choice": Text("选项", "choice"),
        "flag": Text("是或否", "yes or no"),
        "date": Text("日期", "date"),
        "duration": Text("时长", "duration"),
    },
}
# Of a whole new entry, what it asks matters most.
_TELLING = ("criteria", "formula", "columns", "choice", "instruction", "source")
_WITH_THE_TELLING = ("grade", "factory", "kinds", "when", "figures", "refuted_by", "always_offered", "least")
_OF_A_FIELD = (
    "unit",
    "type",
    "choices",
    "required",
    "default",
    "band",
    "band_formulas",
    "asked_when",
    "stated",
    "clause",
)
_PAIR = Text("{key}：{member}", "{key}: {member}")


def subject(path: Path, old: Pack, new: Pack) -> Text:
    section = _SECTIONS.get(path[0], _GENERAL)
    if _subject_length(path, new) < 2:
        return section
    entry = getattr(new, path[0]).get(path[1]) or getattr(old, path[0])[path[1]]
    label = _QUANTITIES[path[1]] if path[0] == "accuracies" else getattr(entry, "label", None)
    if path[0] == "kinds":
        label = (new if path[1] in new.kinds else old).kind(path[1]).label
    key = [same(path[1])] if label is None or path[0] == "items" else []
    if path[0] in ("checks", "interpretations"):
        # A reader knows these by their clause. Their keys are the pack's own.
        key = [same(entry.clause)]
    return joined([section, joined([*key, *([label] if label else [])], " ", " ")], "：", ": ")


def aspect(path: Path, pack: Pack) -> Text:
    """The rest of the path, in a pack that has it."""
    steps = [
        key_text(type(parent), key) if isinstance(parent, BaseModel) else getattr(node, "label", None) or same(key)
        for parent, key, node in _walk(path, pack)
    ]
    if _is_table_row(path):
        steps[-1] = pack.tables[path[1]].row_labels.get(path[3], steps[-1])
    return joined(steps[_subject_length(path, pack) :], " › ", " › ")


def key_text(part: type[BaseModel], key: str) -> Text:
    return key_words.IN_A_PART.get((part.__name__, key)) or _ASPECTS.get(key, same(key))


def standing_at(path: Path, node: Any, other: Any, pack: Pack) -> Text:
    """`node` is what the pack has at the path, and `other` what the other edition has."""
    *_way, (parent, key, _node) = _walk(path, pack)
    if _is_table_row(path):
        return joined(key_words.row_text(pack.tables[path[1]], node, other), "；", "; ")
    if isinstance(node, StatedKind):
        return kind_words.summary(pack, pack.kind(key))
    if isinstance(node, Least):
        return _least(parent, pack)
    if isinstance(node, tuple) and isinstance(next(iter(node), None), BaseModel) and other:
        ours, theirs = as_written(node), as_written(other)
        differing = tuple(entry for entry, written in zip(node, ours, strict=True) if written not in theirs)
        if len(differing) < len(node) and (differing or any(written not in ours for written in theirs)):
            rest = Text("{it}（其余不变）", "{it} (the rest is unchanged)")
            return rest.format(it=_shown(differing, pack)) if differing else same("—")
    return _member_of(parent, key, pack) if isinstance(parent, BaseModel) else _shown(node, pack)


def as_written(node: Any) -> Any:
    """For comparing. A criterion also remembers its item's `when`, whose change is no change of the criterion."""
    if isinstance(node, tuple):
        return tuple(map(as_written, node))
    return dict(node) if isinstance(node, Criterion) else node


def same(words: object) -> Text:
    return Text(str(words), str(words))


def _is_table_row(path: Path) -> bool:
    return len(path) == 4 and (path[0], path[2]) == ("tables", "rows")


def _subject_length(path: Path, pack: Pack) -> int:
    return 0 if path[0] not in _SECTIONS else 2 if isinstance(getattr(pack, path[0]), dict) else 1


def _walk(path: Path, pack: Pack) -> Iterator[tuple[Any, str, Any]]:
    node: Any = pack
    for key in path:
        parent = node
        if isinstance(parent, dict):
            node = next(member for name, member in parent.items() if str(name) == key)
        else:
            node = parent[int(key) - 1] if isinstance(parent, tuple) else getattr(parent, key)
        yield parent, key, node


def _member_of(part: BaseModel, name: str, pack: Pack) -> Text:
    labels = key_words.labels_named(pack, part, name)
    return joined(labels) if labels else _member(name, getattr(part, name), pack)


def _member(name: str, node: Any, pack: Pack) -> Text:
    if name in _FORMULAS:
        return formula_text(pack, node)
    if name == "groups_formula":
        return formula_text(pack, node)
    if name in ("plausible_formulas", "band_formulas"):
        return range_text(pack, node)
    if name in ("plausible", "band"):
        return same(f"{node[0]:f} – {node[1]:f}")
    kinds = {key: kind.label for key, kind in pack.offered_kinds.items()}
    named = {"quantity": _QUANTITIES, "kinds": kinds, "reasons": pack.reasons}
    if (words := (key_words.VALUES | named).get(name)) and not isinstance(node, dict):
        return joined(words.get(it, same(it)) for it in (node if isinstance(node, tuple) else [node]) or ["—"])
    return _KEYWORDS[name].get(node, same(node)) if name in _KEYWORDS else _shown(node, pack)


def _shown(node: Any, pack: Pack) -> Text:
    if isinstance(node, Text):
        return node
    if isinstance(node, bool):
        return Text("是", "yes") if node else Text("否", "no")
    if isinstance(node, tuple):
        return joined((_shown(entry, pack) for entry in node), "；", "; ") if node else same("—")
    if isinstance(node, BaseModel):
        return _entry(node, pack)
    if isinstance(node, dict):
        members = (
            getattr(member, "label", None) or _PAIR.format(key=key, member=_shown(member, pack))
            for key, member in node.items()
        )
        return joined(members, "，")
    return same(node)


def _entry(node: BaseModel, pack: Pack) -> Text:
    if isinstance(node, Criterion):
        return _criterion(node, pack)
    if isinstance(node, Ordered):
        columns = [pack.sheets[node.name].columns[name].label for name in node.columns]
        named = [Text("（{it}）", "({it})").format(it=joined(columns))] if columns else []
        return joined([ordered_label(pack, node), *named, *_when(node.when, pack)], "", " ")
    if isinstance(node, Rule):
        return joined([node.message, *_when(node.when, pack)], "", " ")
    given = [
        name for name in type(node).model_fields if name in node.model_fields_set and getattr(node, name) is not None
    ]
    if isinstance(node, Field):
        return _pairs(node, [name for name in _OF_A_FIELD if name in given] or ["type"], pack)
    if telling := [name for name in _TELLING if name in given]:
        further = [name for name in _WITH_THE_TELLING if name in given]
        first = _member(telling[0], getattr(node, telling[0]), pack)
        return joined([first, *([_pairs(node, further, pack)] if further else [])], " · ", " · ")
    return _pairs(node, given, pack)


def _pairs(node: BaseModel, names: Sequence[str], pack: Pack) -> Text:
    pairs = (
        _PAIR.format(
            key=key_text(type(node), name),
            member=_least(node, pack) if isinstance(node, Sheet) and name == "least" else _member_of(node, name, pack),
        )
        for name in names
    )
    return joined(pairs, "，")


def _least(sheet: Sheet, pack: Pack) -> Text:
    plain = [least_text(sheet, sheet.least)] if sheet.least and sheet.least.is_fixed else []
    return joined([*plain, *least_notes(pack, sheet)], "；", "; ")


def _when(formula: str | None, pack: Pack) -> list[Text]:
    return [Text("（当 {when}）", "(when {when})").format(when=formula_text(pack, formula))] if formula else []


def _criterion(criterion: Criterion, pack: Pack) -> Text:
    said = criterion_text(pack, criterion)
    words = [said.label] if criterion.check else [said.label, said.limit, *([same(said.unit)] if said.unit else [])]
    words += _when(criterion.when, pack)
    if criterion.optional:
        words.append(Text("（有读数时判定）", "(if measured)"))
    return joined(words, " ", " ")
