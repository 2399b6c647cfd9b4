"""Faults in the kinds of inspection, and in which items belong to them."""

from collections.abc import Iterator

from standards.engine.pack.criteria import Item
from standards.engine.pack.fields import REQUIRED
from standards.engine.pack.kinds import FACTORY, TYPE, USUAL_LABELS, KindRules, StatedKind
from standards.engine.pack.plainyaml import Path
from standards.engine.pack.schema import Pack
from standards.engine.pack.validation.common import Faults, known_names
from standards.engine.text import Text

_KIND = Text("检验类别", "kind of inspection")
_NO_RULE = Text(
    "须写明判定规则：all（每个项目都须合格）或 classes（按不合格分类计数）。",
    "Give its rule: all, where every item must conform, or classes, where nonconformities are counted by class.",
)
_FIXED = Text(
    "“{key}”在所有标准中都是{label}，此项不能改。需要别的类别，请另起一个名称。",
    "“{key}” is the {label} in every standard, so this cannot change. Give another kind a name of its own.",
)
_SAME_LABEL = Text("另一检验类别已用此名称：{key}。", "Another kind of inspection has this label: {key}.")
_NO_CLASSES = Text(
    "“{label}”按不合格分类判定，须在 plan 中写明 clause、sample_size 和 classes。"
    "如果每个项目都须合格，请在 kinds 中写该类别，并设 rule: all。",
    "“{label}” is judged by class, so plan needs its clause, sample_size and classes. "
    "If every item must conform, name the kind under kinds, with rule: all.",
)
_IDLE_CLASSES = Text(
    "没有检验类别按这些分类判定，Ac 和 Re 不起作用。请删去，或给某个类别设 rule: classes。",
    "No kind of inspection is judged by these classes, so Ac and Re would do nothing. "
    "Remove them, or give a kind rule: classes.",
)
_SIZE_IN_PLAN = Text(
    "按分类判定时，样本量由 plan 规定。如与其他类别不同，请给此类别另写 plan。",
    "A kind that is judged by class takes its sample size from plan. If it differs, give the kind a plan of its own.",
)
_IDLE_PLAN = Text(
    "plan 只用于 rule: classes。样机台数请写 sample_size。",
    "A plan is for rule: classes. Give the number of machines as sample_size.",
)
_ONE_MACHINE = Text(
    "只对单台产品下结论的检验（covers: machine），样机为 1 台，且 rule 为 all。",
    "A kind whose verdict is of one machine (covers: machine) has one sample, and rule: all.",
)
_IDLE_TITLE = Text("此类别不发证书，无须写证书名称。", "This kind has no certificate to give a title to.")


def kind_faults(pack: Pack) -> Faults:
    kinds = pack.offered_kinds
    for key, stated in pack.kinds.items():
        for place, message in _stated_faults(pack, kinds[key], stated):
            yield ("kinds", key, *place), message
    plans: dict[Path, KindRules] = {}
    for key, kind in kinds.items():
        if kind.by_class:
            plans.setdefault(("plan",) if kind.plan is pack.plan else ("kinds", key, "plan"), kind)
    for path, kind in plans.items():
        if not kind.grades:
            yield path, _NO_CLASSES.format(label=kind.label)
        for grade, own in kind.plan.classes.items() if kind.plan else ():
            if own.re != own.ac + 1:
                yield (*path, "classes", grade), Text("Re 须等于 Ac + 1。", "Re must be Ac + 1.")
    if pack.plan.classes and ("plan",) not in plans and all(k.rule for n, k in pack.kinds.items() if kinds[n].is_named):
        yield ("plan", "classes"), _IDLE_CLASSES


def _stated_faults(pack: Pack, kind: KindRules, stated: StatedKind) -> Iterator[tuple[Path, Text]]:
    if kind.is_named:
        yield from _naming_faults(pack, kind, stated)
    else:
        fixed = _FIXED.format(key=kind.key, label=Text(kind.label.zh, kind.label.en.lower()))
        if stated.label and stated.label.zh != kind.label.zh:
            yield ("label",), fixed
        if kind.covers_model != (kind.key == TYPE):
            yield ("covers",), fixed
    if not kind.covers_model and (kind.by_class or kind.sample_size != 1):
        yield ("rule" if kind.by_class else "sample_size",), _ONE_MACHINE
    elif kind.by_class and stated.sample_size not in (None, kind.sample_size):
        yield ("sample_size",), _SIZE_IN_PLAN
    if stated.plan and not kind.by_class:
        yield ("plan",), _IDLE_PLAN
    if stated.certificate_title and not stated.certificate:
        yield ("certificate_title",), _IDLE_TITLE
    yield from known_names(("reasons",), Text("检验原因", "reason"), stated.reasons or (), pack.reasons)


def _naming_faults(pack: Pack, kind: KindRules, stated: StatedKind) -> Iterator[tuple[Path, Text]]:
    if not stated.label:
        yield ("label",), REQUIRED
    if not stated.rule:
        yield ("rule",), _NO_RULE
    labels = USUAL_LABELS | {key: other.label for key, other in pack.offered_kinds.items()}
    same = next(key for key, label in labels.items() if label.zh == kind.label.zh or label.en == kind.label.en)
    if same != kind.key:
        yield ("label",), _SAME_LABEL.format(key=same)


def membership_faults(pack: Pack) -> Faults:
    for key, item in pack.items.items():
        for place, message in _item_faults(pack, item):
            yield ("items", key, *place), message
    for key, kind in pack.offered_kinds.items():
        if any(item.criteria for item in pack.items.values() if item.belongs_to(key)):
            continue
        if pack.kinds:
            message = Text(
                "“{label}”没有可判定的项目。请在项目中写 kinds: [{key}]。",
                "“{label}” has no item to judge. Give its items kinds: [{key}].",
            )
            yield ("kinds", key), message.format(label=kind.label, key=key)
        else:
            message = Text(
                "型式检验和出厂检验都须有检验项目。如果标准没有这两类检验，请在 kinds 中写明它有哪些类别。",
                "Both kinds of inspection need an item to judge. If the standard has other kinds than type and "
                "factory, or only one, list them under kinds.",
            )
            yield ("items",), message


def _item_faults(pack: Pack, item: Item) -> Iterator[tuple[Path, Text]]:
    if item.factory and FACTORY not in pack.offered_kinds:
        yield ("factory",), Text("kinds 中没有 factory（出厂检验）。", "There is no factory inspection under kinds.")
        return
    yield from known_names(("kinds",), _KIND, item.kinds, pack.offered_kinds)
    own = [kind for key, kind in pack.offered_kinds.items() if item.belongs_to(key)]
    if not own and not item.kinds:
        if pack.kinds:
            message = Text(
                "须写明所属的检验类别，如 kinds: [{keys}]。", "Say which kinds it is of, as in kinds: [{keys}]."
            )
            yield (), message.format(keys=", ".join(pack.kinds))
        else:
            yield (), Text("须写 grade 或 factory: true。", "Give a grade, or factory: true.")
    for kind in own:
        if kind.by_class and not item.grade:
            message = Text("“{label}”按分类判定，须写 grade。", "“{label}” is judged by class, so give a grade.")
            yield (), message.format(label=kind.label)
        elif kind.by_class:
            yield from known_names(("grade",), Text("不合格分类", "class"), [item.grade], kind.grades)
        if item.joint and not kind.run:
            message = Text(
                "合并判定的项目须有 run，而“{label}”没有。", "A joint item needs a run, and “{label}” has none."
            )
            yield (), message.format(label=kind.label)
    if own and item.grade and not any(kind.by_class for kind in own):
        message = Text(
            "此项目所属的检验类别都要求每项合格，grade 不起作用。请删去，或在 kinds 中加上按分类判定的类别。",
            "Every kind that this item is of needs all items to conform, so a grade would do nothing. "
            "Remove it, or add to its kinds one that is judged by class.",
        )
        yield ("grade",), message
