"""Words for the keys that are seldom changed, or that mean something else in each part of a pack."""

from typing import Any

from pydantic import BaseModel

from standards.engine.explaining import kind_words
from standards.engine.pack.parts import DesignationPart, Run
from standards.engine.pack.schema import Pack
from standards.engine.pack.sheets import Chart, PartOfWhole, Retest, Sheet, SummaryLine, Table, Tare, Value
from standards.engine.text import Text

# By the name of the part's class and the key.
IN_A_PART = {
    ("Pack", "format"): Text("文件格式", "Format"),
    ("Pack", "key"): Text("标准代号", "Key"),
    ("Pack", "machine"): Text("机具名称", "Machine"),
    ("Pack", "spares"): Text("备用样机台数", "Spare machines"),
    ("Pack", "max_age_months"): Text("样机生产时间不超过（月）", "Most months since manufacture"),
    ("Pack", "type_interval_years"): Text("型式检验周期（年）", "Years between type inspections"),
    ("Pack", "reinspection_limit"): Text("允许复检次数", "Re-inspections allowed"),
    ("Plan", "sample_size"): Text("样本量", "Sample size"),
    ("Plan", "level"): Text("检验水平", "Inspection level"),
    ("Plan", "letter"): Text("样本量字码", "Code letter"),
    ("LotRule", "min"): Text("最小批量", "Smallest lot"),
    ("LotRule", "max"): Text("最大批量", "Largest lot"),
    ("LotRule", "waived_at"): Text("不限批量的抽样地点", "Waived at"),
    ("StatedKind", "rule"): Text("判定规则", "Rule"),
    ("StatedKind", "covers"): Text("结论针对", "The verdict is of"),
    ("StatedKind", "sample_size"): Text("样机台数", "Machines"),
    ("StatedKind", "plan"): Text("抽样方案", "Sampling plan"),
    ("StatedKind", "drawn"): Text("从批中抽样", "Drawn from a lot"),
    ("StatedKind", "without"): Text("不适用的内容", "Without"),
    ("StatedKind", "reasons"): Text("检验原因", "Reasons"),
    ("StatedKind", "certificate"): Text("出具证书", "Gives a certificate"),
    ("StatedKind", "certificate_title"): Text("证书名称", "Title of the certificate"),
    ("StatedKind", "counts_as_type"): Text("视同型式检验", "Counts as a type inspection"),
    ("Item", "kinds"): Text("适用的检验类别", "Kinds of inspection"),
    ("Item", "joint"): Text("各台样机合并判定", "All machines together"),
    ("Item", "survives_major_failure"): Text("发生重大故障时仍照常判定", "Still judged after a major failure"),
    ("Example", "source"): Text("预期值来源", "Source of the expected figures"),
    ("Example", "record"): Text("读数", "Readings"),
    ("Example", "expected"): Text("预期值", "Expected"),
    ("Example", "verdict"): Text("预期的检验结论", "Expected verdict"),
    ("Expected", "value"): Text("计算值", "Value"),
    ("Expected", "figure"): Text("数值", "Figure"),
    ("Expected", "item"): Text("检验项目", "Item"),
    ("Expected", "outcome"): Text("判定", "Outcome"),
    ("Expected", "sample"): Text("样机", "Machine"),
    ("Expected", "condition"): Text("工况", "Condition"),
    ("Field", "quantity"): Text("被测量", "Quantity"),
    ("Sheet", "section"): Text("所属部分", "Section"),
    ("Sheet", "per_condition"): Text("每个工况分别测", "Filled in for each condition"),
    ("Sheet", "shared"): Text("各台样机共用", "Shared by all machines"),
    ("Sheet", "group"): Text("分组方式", "Grouped by"),
    ("Sheet", "group_label"): Text("组的名称", "Name of a group"),
    ("Sheet", "group_names"): Text("常用的分组", "Usual groups"),
    ("Sheet", "sides"): Text("成对测点的名称", "Names of paired points"),
    ("Sheet", "log"): Text("按事件逐条记录", "A log of events"),
    ("Sheet", "may_be_empty"): Text("可以没有记录", "May be empty"),
    ("Sheet", "alternatives"): Text("任填一组的列", "Alternative columns"),
    ("Sheet", "parts"): Text("部分不得大于总量", "Parts of a whole"),
    ("Sheet", "retest"): Text("补测", "Retest"),
    ("Sheet", "form"): Text("打印表格的标题", "Title of the printed form"),
    ("Sheet", "beside"): Text("同表打印的记录表", "Printed beside"),
    ("Sheet", "summary"): Text("汇总表", "Summary"),
    ("Sheet", "chart"): Text("曲线图", "Chart"),
    ("Sheet", "hints"): Text("录入时显示的参考值", "Figures shown on the sheet"),
    ("PartOfWhole", "part"): Text("部分", "Part"),
    ("PartOfWhole", "whole"): Text("总量", "Whole"),
    ("Tare", "net"): Text("净质量", "Net"),
    ("Tare", "gross"): Text("连容器质量", "Gross"),
    ("Tare", "container"): Text("容器质量", "Container"),
    ("Retest", "column"): Text("初测的列", "Column"),
    ("Retest", "retests"): Text("补测的列", "Retests"),
    ("Retest", "lone_point_only"): Text("仅一点超差时才可补测", "Only for a lone point"),
    ("Chart", "of"): Text("所画的量", "Of"),
    ("Chart", "limit_of"): Text("标出其限值的量", "Limit of"),
    ("SummaryLine", "of"): Text("所汇总的量", "Of"),
    ("SummaryLine", "total"): Text("合计", "Total"),
    ("SummaryLine", "under"): Text("所属栏目", "Under"),
    ("Table", "key"): Text("查表依据", "Looked up by"),
    ("Table", "rows"): Text("行", "Row"),
    ("Table", "row_labels"): Text("行的名称", "Names of rows"),
    ("Value", "scope"): Text("计算范围", "One figure for each"),
    ("Value", "interval"): Text("修约间隔", "Rounding interval"),
    ("Value", "sheet"): Text("所属记录表", "Sheet"),
    ("Value", "lower_bound_when"): Text("以“>”表示的情形", "Printed as a lower bound where"),
    ("Value", "shown"): Text("在结果中显示", "Shown in the result"),
    ("DeviationRule", "code"): Text("类别", "Kind"),
    ("DeviationRule", "subject"): Text("涉及", "Subject"),
    ("DeviationRule", "scope"): Text("检查范围", "Looked for in each"),
    ("DeviationRule", "judged_only"): Text("仅限参与判定的工况", "Only in judged conditions"),
    ("DeviationRule", "factory"): Text("出厂检验也适用", "Also in a factory inspection"),
    ("Note", "item"): Text("检验项目", "Item"),
    ("Ordered", "sheet"): Text("记录表", "Sheet"),
    ("Ordered", "field"): Text("参数", "Field"),
    ("Ordered", "check"): Text("检查项", "Check"),
    ("Run", "length"): Text("规定的考核量", "Length"),
    ("Run", "progress"): Text("已完成的考核量", "Progress"),
    ("Run", "failures"): Text("计入的故障数", "Failures"),
    ("Run", "major_failure"): Text("重大故障", "Major failure"),
    ("Conditions", "named"): Text("工况名称", "Names"),
    ("Conditions", "judged"): Text("参与判定的工况", "Judged"),
    ("Conditions", "all_required"): Text("每个工况都须试验", "All must be run"),
    ("FailureExample", "part"): Text("零部件", "Part"),
    ("FailureExample", "mode"): Text("故障模式", "Mode"),
    ("FailureExample", "effect"): Text("后果", "Effect"),
    ("FailureExample", "severity"): Text("故障类别", "Severity"),
    ("Designation", "example"): Text("型号示例", "Example"),
    ("DesignationPart", "number"): Text("所表示的参数", "Stands for"),
    ("DesignationPart", "revision"): Text("改进代号", "Revision mark"),
    ("Meaning", "meaning"): Text("含义", "Meaning"),
}
_SCOPES = {
    "product": Text("产品", "product"),
    "point": Text("测点", "point"),
    "group": Text("组", "group"),
    "condition": Text("工况", "condition"),
    "sample": Text("样机", "machine"),
    "joint": Text("各台样机合并", "inspection, from all machines"),
}
# What a key's fixed values are called.
VALUES = {
    "scope": _SCOPES,
    "rule": kind_words.RULES,
    "covers": kind_words.COVERS,
    "without": kind_words.PROCEDURES,
    "code": {"method": Text("试验方法偏离", "method"), "unclassified": Text("未分类的不符合", "unclassified")},
    "group": {"pass": Text("行程", "pass"), "piece": Text("件", "piece"), "layer": Text("土层", "layer")},
    "section": {
        "site": Text("试验地", "site"),
        "field": Text("田间试验", "field"),
        "bench": Text("台架检测", "bench"),
        "reliability": Text("可靠性", "reliability"),
        "survey": Text("用户调查", "user survey"),
    },
    "waived_at": {
        "factory": Text("生产厂", "factory"),
        "dealer": Text("经销商", "dealer"),
        "user": Text("用户", "user"),
    },
}


# The keys that hold the name of a column, a figure or a sheet.
_NAMING: dict[type, set[str]] = {
    Sheet: {"beside", "hints"},
    Value: {"sheet"},
    Tare: {"net", "gross", "container"},
    PartOfWhole: {"part", "whole"},
    Retest: {"column", "retests"},
    Chart: {"of", "limit_of"},
    SummaryLine: {"of", "total"},
    Run: {"length", "progress", "failures", "major_failure"},
    DesignationPart: {"number"},
}


def labels_named(pack: Pack, part: BaseModel, key: str) -> list[Text]:
    """The labels of what a key names. Empty for a key that names nothing."""
    if key not in _NAMING.get(type(part), ()):
        return []
    known: dict[str, Any] = dict(pack.sheets if key in ("beside", "sheet") else pack.figures)
    for sheet in pack.sheets.values():
        if any(part is inner for inner in (*sheet.tares, *sheet.parts, *sheet.summary, sheet.retest, sheet.chart)):
            known |= sheet.columns
    names = getattr(part, key)
    return [known[name].label for name in (names if isinstance(names, tuple) else [names]) if name in known]


def row_text(table: Table, row: tuple[object, ...], other: object) -> list[Text]:
    """Each cell under its column's name; against another edition's row, only those that differ."""
    others = other if isinstance(other, tuple) and len(other) == len(row) else [None] * len(row)
    cells = zip(table.columns.values(), row, others, strict=True)
    return [
        Text("{name} {cell}", "{name} {cell}").format(name=name, cell=cell) for name, cell, was in cells if cell != was
    ]
