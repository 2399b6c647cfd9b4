"""The pages of a pack's items and checks."""

import re
from collections.abc import Iterator
from typing import Any

from standards.engine.editing.blanks import YES, Blank, Card, Line, Section, phrase, verbatim, within
from standards.engine.editing.builder import METHOD, NAME, PRODUCTS, Builder, line
from standards.engine.editing.limits import criteria_lines
from standards.engine.editing.plans import class_choices
from standards.engine.editing.workpiece import Misfit, Workpiece, find
from standards.engine.pack.criteria import Check, Item
from standards.engine.pack.fields import Field
from standards.engine.pack.formula import Node, parse
from standards.engine.pack.kinds import FACTORY
from standards.engine.pack.plainyaml import Path
from standards.engine.pack.schema import Pack
from standards.engine.pack.sheets import Value
from standards.engine.text import Text

CLASS, KINDS = Text("不合格分类", "Class"), Text("检验类别", "Kinds of inspection")
ITEM_NUMBER, REQUIREMENT = Text("项目编号", "Item number"), Text("技术要求", "Requirement")
BAND = Text("{it}的合格范围", "{it}, range required")

_ITEM_KEY = re.compile(r"[A-Za-z0-9][A-Za-z0-9._-]{0,39}")
_COMPARISONS = {"<", "<=", ">", ">="}


def items_section(builder: Builder) -> Section:
    shown: set[Blank] = set()
    cards = []
    for key, item in builder.pack.items.items():
        card = _item_card(builder, key, item)
        # What several items rest on stands under the first of them, since a page holds a blank only once.
        card.lines[:] = [it for it in card.lines if shown.isdisjoint(it.content.blanks)]
        shown.update(card.blanks)
        cards.append(card)
    help = Text(
        "对照纸质标准，只改不同之处。分类、适用范围、文字，以及删去项目，在各项目的“更多”中。",
        "Hold the printed standard beside it, and change only what differs. An item's class, scope and wording, "
        "and dropping it, are under its “More”.",
    )
    return Section("items", Text("项目与限值", "Items and limits"), help, cards)


def checks_section(builder: Builder) -> Section:
    cards = [_check_card(builder, key, check) for key, check in builder.pack.checks.items()]
    help = Text(
        "目测或核对后打勾的内容。报告上印“技术要求”；没有技术要求的，印检验方法。",
        "What is judged by eye and ticked. A report prints the requirement, or without one the method.",
    )
    return Section("checks", Text("检查项", "Checks"), help, cards)


class Membership:
    """An item's class, and the kinds of inspection that it is of."""

    def __init__(self, builder: Builder, path: Path, item: Item | None) -> None:
        self.pack = pack = builder.pack
        classes = {"": Text("不分类", "No class"), **class_choices(pack)}
        self.grade = builder.blank(
            (*path, "grade"), CLASS, "choice", item and item.grade, choices=classes, required=False
        )
        first = next(iter(pack.offered_kinds))
        self.kinds = {
            key: builder.flag((*path, "kinds", key), kind.label, item.belongs_to(key) if item else key == first)
            for key, kind in pack.offered_kinds.items()
        }
        self.blanks = [self.grade, *self.kinds.values()]
        self.lines = [line(self.grade)] if len(classes) > 1 else []
        self.lines += [Line(KINDS, phrase(*self.kinds.values()))] if len(self.kinds) > 1 else []

    def write(self, work: Workpiece, item: dict[str, Any]) -> None:
        kinds = [key for key, blank in self.kinds.items() if work[blank] == YES]
        if not kinds:
            message = Text("至少须选一种检验类别。", "Tick at least one kind of inspection.")
            raise Misfit(next(filter(work.changed, self.kinds.values())), message)
        by_class = [self.pack.kind(key).label for key in kinds if self.pack.kind(key).by_class]
        if by_class and not work[self.grade]:
            message = Text("{kind}按分类判定，须选不合格分类。", "{kind} is judged by class, so choose one.")
            raise Misfit(self.grade, message.format(kind=by_class[0]))
        if not by_class and work[self.grade] and work.changed(self.grade):
            message = Text(
                "所选检验类别不按分类判定。请选“不分类”，或勾选按分类判定的检验类别。",
                "None of the kinds ticked is judged by class. Choose “No class”, or tick a kind that is.",
            )
            raise Misfit(self.grade, message)
        written: dict[str, Any] = {"grade": by_class and work[self.grade]}
        if not self.pack.kinds or "factory" in item:
            written["factory"] = FACTORY in kinds and "true"
        if self.pack.kinds or "kinds" in item:
            written["kinds"] = kinds
        for key, value in written.items():
            item[key] = value
            if not value:
                del item[key]


def check_item_key(work: Workpiece, blank: Blank) -> None:
    if not _ITEM_KEY.fullmatch(work[blank]):
        message = Text("编号只能用半角字母、数字、“.”和“-”，如 B11。", "Use letters, digits, “.” and “-”, as in B11.")
        raise Misfit(blank, message)


def _item_card(builder: Builder, key: str, item: Item) -> Card:
    path = ("items", key)
    dropping = builder.dropping(path, Text("删去此项目", "Drop this item"))
    lines, rare = criteria_lines(builder, (*path, "criteria"), item.criteria, may_be_emptied=False)
    lines += _limits_behind(builder, item)
    if (when := builder.when(path, item.label)).pattern.zh:
        lines.append(Line(PRODUCTS, when))
    membership = Membership(builder, path, item)

    def write_membership(work: Workpiece) -> None:
        if path not in work.dropped:
            membership.write(work, find(work.data, path))

    builder.on(membership.blanks, write_membership)
    number = builder.blank((*path, "key"), ITEM_NUMBER, "line", key, most=40)

    def write_number(work: Workpiece) -> None:
        check_item_key(work, number)
        work.item_keys[key] = work[number]

    builder.on([number], write_number)
    only_its_own = Text(
        "只有此项目用到的记录表和测量值也不再填写。", "What only this item needs is no longer asked for."
    )
    more = [
        Line(Text("标准中已无此项", "No longer in the standard"), phrase(dropping), only_its_own),
        *membership.lines,
        Line(PRODUCTS, builder.products(path)),
        line(number),
        builder.clause(path),
        builder.words((*path, "label"), NAME, item.label),
        builder.words((*path, "instruction"), METHOD, item.instruction),
        *rare,
    ]
    title = Text(f"{key} {item.label.zh}", f"{key} {item.label.en}")
    return Card(path, title, lines, more, clause=item.clause)


def _limits_behind(builder: Builder, item: Item) -> Iterator[Line]:
    """Limits that stand in a band, a formula, a table or beside a check, where the item itself only counts misses."""
    pack = builder.pack
    limits = {name for criterion in item.criteria for name in pack.demand(criterion).sources}
    sources = limits.union(*(pack.sources[criterion.value] for criterion in item.criteria if criterion.value))
    for name, value in pack.values.items():
        if name in sources and (name in limits or _holds_a_limit(pack, value)):
            content = builder.formula(("values", name, "formula"), value.label, value.unit)
            if content.blanks:
                yield Line(value.label, phrase("=", content, content.blanks[0].unit))
    for name, sheet in pack.sheets.items():
        for key, column in sheet.columns.items():
            if column.has_band and f"{name}.{key}" in sources:
                yield builder.range(("sheets", name, "columns", key, "band"), BAND.format(it=column.label), column.unit)
    for key in dict.fromkeys(criterion.check for criterion in item.criteria if criterion.check):
        yield from criteria_lines(builder, ("checks", key, "figures"), pack.checks[key].figures)[0]
    formulas = [formula for criterion in item.criteria for formula in pack.demand(criterion).formulas]
    formulas += [pack.values[name].formula for name in sources & pack.values.keys()]
    used = {node.text.partition(".")[0] for it in formulas for node in parse(it).walk() if node.form == "lookup"}
    for name in sorted(used):
        yield Line(pack.tables[name].label, phrase(Text("数值在“表格”页修改。", "Its figures are under “Tables”.")))


def _holds_a_limit(pack: Pack, value: Value) -> bool:
    def is_a_choice(node: Node) -> bool:
        sheet, _dot, column = node.text.partition(".")
        field = pack.sheets[sheet].columns[column] if node.form == "column" else None
        return isinstance(field, Field) and bool(field.choices)

    whole = parse(value.formula)
    comparisons = (node.arguments for node in whole.walk() if node.form == "call" and node.text in _COMPARISONS)
    return whole.form == "number" or any(
        any(side.number for side in sides) and not any(map(is_a_choice, sides)) for sides in comparisons
    )


def _check_card(builder: Builder, key: str, check: Check) -> Card:
    path = ("checks", key)
    printed = "requirement" if check.requirement else "instruction"
    words = {
        "label": builder.words((*path, "label"), NAME, check.label),
        "instruction": builder.words((*path, "instruction"), METHOD, check.instruction),
        "requirement": builder.words((*path, "requirement"), REQUIREMENT, check.requirement, required=False),
    }
    figures, rare = criteria_lines(builder, (*path, "figures"), check.figures)
    lines = [words.pop(printed), *figures]
    if check.when:
        lines.append(Line(PRODUCTS, builder.when(path, check.label)))
    more = [*words.values(), builder.clause(path), Line(PRODUCTS, builder.products(path)), *rare]
    if rule := check.refuted_by:
        label = Text("判为不符合的情形", "It fails where")
        more.append(Line(label, builder.formula((*path, "refuted_by", "when"), label)))
        more.append(
            builder.words((*path, "refuted_by", "message"), within(label, Text("提示", "message")), rule.message)
        )
    if check.optional:
        dropping = builder.dropping(path, Text("删去此检查项", "Drop this check"))
        more.insert(0, Line(Text("标准中已无此项", "No longer in the standard"), phrase(dropping)))
    users = [name for name, item in builder.pack.items.items() if any(it.check == key for it in item.criteria)]
    title = within(check.label, verbatim(", ".join(users))) if users else check.label
    return Card(path, title, lines, more, clause=check.clause)
