"""A kind of inspection in words, for the standard's page and for the comparison of editions."""

from standards.engine.pack.kinds import KindRules
from standards.engine.pack.schema import Pack
from standards.engine.text import Text, joined

RULES = {
    "classes": Text("按不合格分类计数，达到拒收数即不合格", "By class: it fails when a class reaches its Re"),
    "all": Text("每个项目都须合格", "Every item must conform"),
}
COVERS = {"model": Text("该型号的产品", "the model"), "machine": Text("受检的这一台", "the one machine inspected")}
PROCEDURES = {
    "site_rules": Text("试验地条件", "the site's conditions"),
    "conditions": Text("全部工况均须试验", "running every condition"),
    "ordered": Text("应测但不判定的内容", "what is required though no item judges it"),
    "stop_rules": Text("终止规则", "the stop rules"),
    "deviations": Text("试验方法的偏离规则", "the rules on deviations of method"),
    "run": Text("可靠性考核", "the reliability run"),
    "other_sheets": Text("项目用不到的记录表", "sheets that no item asks for"),
}


def rule_text(kind: KindRules) -> Text:
    return RULES["classes" if kind.by_class else "all"]


def notes(pack: Pack, kind: KindRules) -> list[Text]:
    """What a reader would not take for granted."""
    has = {"conditions": pack.conditions.all_required, "other_sheets": any(s.optional for s in pack.sheets.values())}
    left_out = [PROCEDURES[part] for part in kind.without if (has[part] if part in has else getattr(pack, part))]
    said = {
        Text("结论只针对受检的这一台。", "The verdict is of the one machine inspected."): not kind.covers_model,
        Text("样机不从批中抽取。", "The machines are not drawn from a lot."): kind.covers_model and not kind.drawn,
        Text("不适用：{parts}。", "It does without {parts}.").format(parts=joined(left_out)): bool(left_out),
        Text("不发证书。", "No certificate is issued."): not kind.certificate,
        Text("视同型式检验。", "It counts as a type inspection."): kind.is_named and kind.counts_as_type,
    }
    return [text for text, holds in said.items() if holds]


def summary(pack: Pack, kind: KindRules) -> Text:
    head = Text("{rule}。样机 {size} 台。", "{rule}. Sample machines: {size}.")
    return joined([head.format(rule=rule_text(kind), size=kind.sample_size), *notes(pack, kind)], "", " ")
