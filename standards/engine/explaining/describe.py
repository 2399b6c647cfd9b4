"""Formulas and limits in words, so that a page can print a whole standard without a record."""

from dataclasses import dataclass

from standards.engine.calculating.limits import limit_text
from standards.engine.calculating.matching import word_label
from standards.engine.pack.criteria import Criterion
from standards.engine.pack.fields import Field
from standards.engine.pack.formula import Node, parse
from standards.engine.pack.row_forms import ROW_FORMS, key_column, sheet_of
from standards.engine.pack.schema import Pack
from standards.engine.pack.sheets import Sheet, Value
from standards.engine.text import Text, joined

SCOPES = {
    "product": Text("产品", "The product"),
    "point": Text("每个测点", "Each point"),
    "group": Text("每组测点", "Each group of points"),
    "condition": Text("每个工况", "Each condition"),
    "sample": Text("每台样机", "Each machine"),
    "joint": Text("全部样机", "All machines together"),
}
CONFORMS = Text("符合", "Conforms")

_CONSTANTS = {"pi": Text("π", "π"), "machines": Text("样机台数", "number of machines")}
# An operator's sign, and how tightly it binds.
_INFIX = {
    "or": (Text("或", "or"), 1),
    "and": (Text("且", "and"), 2),
    **{name: (Text(sign, sign), 4) for name, sign in zip(("<", "<=", ">", ">=", "==", "!="), "<≤>≥=≠", strict=True)},
    **{name: (Text(sign, sign), binding) for name, sign, binding in zip("+-*/", "+−×÷", (5, 5, 6, 6), strict=True)},
}
_TIGHTEST = 7
_CALLS = {
    "if": Text("若 {a}，取 {b}，否则取 {c}", "if {a} then {b}, else {c}"),
    "not": Text("非({a})", "not ({a})"),
    "negative": Text("−({a})", "−({a})"),
    "abs": Text("|{a}|", "|{a}|"),
    "sqrt": Text("√({a})", "√({a})"),
    "power": Text("{a}^{b}", "{a}^{b}"),
    "exp": Text("exp({a})", "exp({a})"),
    "ln": Text("ln({a})", "ln({a})"),
    "log10": Text("lg({a})", "log10({a})"),
    "floor": Text("整数部分({a})", "whole part of ({a})"),
    "lesser": Text("较小者({a}，{b})", "lesser of ({a}, {b})"),
    "given": Text("有值({a})", "given ({a})"),
    "otherwise": Text("{a}，无值时取 {b}", "{a}, or without it {b}"),
    "only": Text("{a}，仅取 {b} 的", "{a}, only where {b}"),
    "conforms": Text("合格({a})", "conforms ({a})"),
    "mtbf_bound": Text("2 × {a} ÷ χ²({c}；2 × {b} + 2)", "2 × {a} ÷ χ²({c}; 2 × {b} + 2)"),
    "sum": Text("总和({a})", "sum of ({a})"),
    "mean": Text("平均值({a})", "mean of ({a})"),
    "median": Text("中位数({a})", "median of ({a})"),
    "variance": Text("样本方差({a})", "sample variance of ({a})"),
    "sd": Text("样本标准差({a})", "sample SD of ({a})"),
    "min": Text("最小值({a})", "least of ({a})"),
    "max": Text("最大值({a})", "greatest of ({a})"),
    "spread": Text("极差({a})", "range of ({a})"),
    "count": Text("个数({a})", "count of ({a})"),
    "percent": Text("百分比({a})", "percentage of ({a})"),
    "any": Text("任一({a})", "any of ({a})"),
}
_UNBRACKETED = ("if", "otherwise", "only", "mtbf_bound")


@dataclass(frozen=True)
class CriterionText:
    """`when` says for which products it holds, and `note` that it may be left out."""

    label: Text
    limit: Text
    unit: str
    when: Text | None
    note: Text | None


def formula_text(pack: Pack, formula: str) -> Text:
    """A formula with labels in place of names: `100 × [SD of depth] ÷ [Mean depth]`."""
    return _words(pack, parse(formula))[0]


def node_text(pack: Pack, node: Node) -> Text:
    """A part of a formula, in the same words."""
    return _words(pack, node)[0]


def value_text(pack: Pack, value: Value) -> Text:
    """A value's formula, with what restricts it and what makes it a lower bound."""
    parts = [formula_text(pack, value.formula)]
    if value.where:
        parts.append(Text("仅当 {it}", "only where {it}").format(it=formula_text(pack, value.where)))
    if value.lower_bound_when:
        bound = Text("{it} 时为下限", "a lower bound if {it}")
        parts.append(bound.format(it=formula_text(pack, value.lower_bound_when)))
    return joined(parts, "；", "; ")


def scope_text(pack: Pack, value: Value) -> Text:
    """What a value is worked out for: `Each pass`, `Each machine`."""
    group = pack.sheets[value.sheet].label_of_groups(value.by) if value.sheet and value.scope == "group" else None
    return Text(f"每个{group.zh}", f"Each {group.en.lower()}") if group else SCOPES[value.scope]


def criterion_text(pack: Pack, criterion: Criterion) -> CriterionText:
    """For a criterion of an item, a site rule or a product rule."""
    whens = [criterion.when, pack.checks[criterion.check].when if criterion.check else None]
    when = (
        joined((formula_text(pack, formula) for formula in whens if formula), " 且 ", " and ") if any(whens) else None
    )
    note = Text("有实测值时判定", "Judged only if measured") if criterion.optional else None
    if criterion.check:
        return CriterionText(pack.checks[criterion.check].label, CONFORMS, "", when, note)
    figure = pack.figures[criterion.name]
    return CriterionText(figure.label, _limit_words(pack, criterion), figure.unit, when, note)


def _limit_words(pack: Pack, criterion: Criterion) -> Text:
    demand = pack.demand(criterion)
    if demand.constant is not None:
        return Text("为“{it}”", "is “{it}”").format(it=word_label(pack.figures[criterion.name], demand.constant))
    if not criterion.equals:
        ends = {end: formula_text(pack, formula) for end, formula in criterion.ends.items()}
        return Text(*(limit_text({end: text.pick(tongue) for end, text in ends.items()}) for tongue in ("zh", "en")))
    if not criterion.tolerance:
        wording = Text("同明示的 {it}", "as declared: {it}") if demand.declared else Text("= {it}", "= {it}")
        return wording.format(it=formula_text(pack, criterion.equals))
    parts = (_words(pack, parse(formula)) for formula in demand.limit_formulas.values())
    target, size = (_bracketed(words, binding < _TIGHTEST) for words, binding in parts)
    target = Text("明示的 {it}", "declared {it}").format(it=target) if demand.declared else target
    signs = "{target} (±{size}%)" if criterion.is_in_percent else "{target} ± {size}"
    return Text(signs, signs).format(target=target, size=size)


def least_notes(pack: Pack, sheet: Sheet) -> list[Text]:
    """What a sheet's least count says beyond a plain number of points."""
    least, notes = sheet.least, []
    if least is None:
        return []
    groups = formula_text(pack, least.groups_formula) if least.groups_formula else least.groups
    if least.formula or least.groups_formula:
        note = Text("最少测点：{rows}", "Least points: {rows}")
        if groups and sheet.group_label:
            note = Text(
                "最少 {groups} 个{group}，每个的测点数：{rows}",
                "At least {groups} × n points by {group}, where n = {rows}",
            )
        group = sheet.group_label and Text(sheet.group_label.zh, sheet.group_label.en.lower())
        rows = formula_text(pack, least.formula) if least.formula else least.rows
        notes.append(note.format(groups=groups, group=group, rows=rows))
        if least.formula and least.rows > 1:
            notes.append(Text("算不出时取 {rows} 点", "{rows} where that cannot be worked out").format(rows=least.rows))
    if least.where:
        note = Text("只计入 {it} 的测点", "Only points count where {it}")
        notes.append(note.format(it=formula_text(pack, least.where)))
    if least.offered:
        note = Text("记录表每组预留 {rows} 点", "The sheet offers {rows} points in each series")
        notes.append(note.format(rows=least.offered))
    return notes


def range_text(pack: Pack, formulas: tuple[str, str]) -> Text:
    """A band or a usual range that depends on the product."""
    ends = (_words(pack, parse(formula)) for formula in formulas)
    return joined((_bracketed(words, binding < _TIGHTEST) for words, binding in ends), "～", " to ")


def _words(pack: Pack, node: Node, beside: Field | None = None) -> tuple[Text, int]:
    """The words, and how tightly they hold together."""
    if node.form == "call":
        return _call_words(pack, node)
    if node.form in ("number", "text"):
        named = (beside.choices if beside else {}, *(table.row_labels for table in pack.tables.values()))
        label = next((labels[node.text] for labels in named if node.text in labels and node.form == "text"), None)
        return Text("“{it}”", "“{it}”").format(it=label) if label else Text(node.text, node.text), _TIGHTEST
    if node.form == "lookup":
        table, column = node.text.split(".")
        words = Text("[{table}·{column}]，按 {key} 查表", "[{table}: {column}] for {key}")
        parts = {"table": pack.tables[table].label, "column": pack.tables[table].columns[column]}
        return words.format(key=_words(pack, node.arguments[0])[0], **parts), 0
    return _CONSTANTS.get(node.text) or Text("[{it}]", "[{it}]").format(it=_label(pack, node)), _TIGHTEST


def _described(pack: Pack, node: Node) -> Field | Value | None:
    if node.form == "column":
        sheet, column = node.text.split(".")
        return pack.sheets[sheet].columns[column]
    return pack.figures.get(node.text) if node.form == "name" else None


def _label(pack: Pack, node: Node) -> Text:
    if node.form == "name":
        return pack.figures[node.text].label
    name, column = node.text.split(".")
    sheet, own = pack.sheets[name].label, pack.sheets[name].columns[column].label
    return Text(
        own.zh if sheet.zh in own.zh or own.zh in sheet.zh else f"{sheet.zh}·{own.zh}",
        own.en if sheet.en == own.en else f"{sheet.en}: {own.en}",
    )


def _call_words(pack: Pack, node: Node) -> tuple[Text, int]:
    fields = (_described(pack, part) for part in node.walk())
    beside = next((field for field in fields if isinstance(field, Field) and field.choices), None)
    arguments = [_words(pack, argument, beside) for argument in node.arguments]
    if node.text in ROW_FORMS:
        return _row_form_words(pack, node, arguments[0][0]), _TIGHTEST
    if node.text == "power":
        # A minus sign or another power would leave in doubt what is raised to what.
        base, exponent = (
            _bracketed(words, own < _TIGHTEST or part.text in ("negative", "power"))
            for part, (words, own) in zip(node.arguments, arguments, strict=True)
        )
        return _CALLS["power"].format(a=base, b=exponent), _TIGHTEST
    if _is_a_stretch(node):
        start, second = arguments[0][0], node.arguments[1]
        sign, binding = _INFIX[second.text]
        end, own = _words(pack, second.arguments[1], beside)
        return joined([start, _bracketed(end, own <= binding)], f" {sign.zh} ", f" {sign.en} "), binding
    if node.text in _INFIX:
        sign, binding = _INFIX[node.text]
        # On the right, an operator that binds just as tightly needs brackets too: a − (b − c).
        parts = [_bracketed(words, own < binding + bool(index)) for index, (words, own) in enumerate(arguments)]
        return joined(parts, f" {sign.zh} ", f" {sign.en} "), binding
    if node.text == "negative" and node.arguments[0].form == "number":
        return Text("−{a}", "−{a}").format(a=arguments[0][0]), _TIGHTEST
    loose = node.text in _UNBRACKETED
    parts = [_bracketed(words, own == 0 and len(arguments) > 1) for words, own in arguments]
    return _CALLS[node.text].format(**dict(zip("abc", parts, strict=False))), 0 if loose else _TIGHTEST


def _is_a_stretch(node: Node) -> bool:
    """`60 < x and x <= 80`, which reads better as `60 < x ≤ 80`."""
    if node.text != "and" or len(node.arguments) != 2 or any(part.form != "call" for part in node.arguments):
        return False
    first, second = node.arguments
    runs_one_way = any({first.text, second.text} <= signs for signs in ({"<", "<="}, {">", ">="}))
    return runs_one_way and first.arguments[1] == second.arguments[0]


def _row_form_words(pack: Pack, node: Node, inner: Text) -> Text:
    sheet, by = pack.sheets[sheet_of(node, pack.values) or ""], key_column(node)
    if node.text == "this_group":
        words, groups = Text("本{groups}的({inner})", "this {groups}'s ({inner})"), [sheet.label_of_groups(by)]
    else:
        groups = [sheet.group_label, sheet.columns[by].label if by else None]
        words = Text("同一{groups}的前一点({inner})", "previous in the same {groups} ({inner})")
    named = [Text(label.zh, label.en.lower()) for label in groups if label]
    words = words if named else Text("前一点({inner})", "previous ({inner})")
    return words.format(groups=joined(named, "、", " and "), inner=inner)


def _bracketed(words: Text, needed: bool) -> Text:
    return Text(f"({words.zh})", f"({words.en})") if needed else words
