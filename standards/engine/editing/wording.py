"""The pages of a standard's name and scope, its interpretations and its clause numbers."""

import re
from collections.abc import Iterator
from functools import partial

from standards.engine.editing.blanks import NO, YES, Blank, Card, Line, Section, phrase, verbatim, within
from standards.engine.editing.builder import CLAUSE, MAX_CLAUSE_LENGTH, Builder, line
from standards.engine.editing.workpiece import Misfit, Workpiece, find, mappings
from standards.engine.pack.formula import parse
from standards.engine.pack.plainyaml import Path
from standards.engine.text import Text, joined

_USERS_NAMED = 4
_BECAME = Text("此草案已发布为 {it}。", "This draft was published as {it}.")
_PARTS = {
    "plan": Text("抽样方案", "Sampling plan"),
    "lot": Text("批量", "Lot"),
    "designation": Text("型号编制", "Designation"),
    "run": Text("可靠性考核", "Reliability run"),
    "interpretations": Text("条文解释", "Interpretation"),
    "accuracies": Text("仪器准确度", "Accuracy of instruments"),
}


def standard_section(builder: Builder) -> Section:
    pack = builder.pack
    number = builder.entry(("number",), Text("标准编号", "Number"), "line", most=MAX_CLAUSE_LENGTH, required=False)
    became = _BECAME.format(it=pack.published_as.number) if pack.published_as else None
    states = {NO: Text("正式标准", "A published standard"), YES: Text("草案", "A draft")}
    draft = builder.blank(
        ("draft",), Text("文本状态", "The text is"), "choice", YES if pack.draft else NO, choices=states
    )
    builder.on([draft], lambda work: mark_as_draft(work, work[draft] == YES))
    where = Text("显示在标准页面上，可不填。", "Shown on the standard's page. It may be left empty.")
    lines = [
        line(number, became),
        line(draft, Text("按草案检验的，报告上会注明。", "A report says so if its standard is a draft.")),
        builder.words(("title",), Text("标准名称", "Title"), pack.title),
        builder.words(("status",), Text("状态说明", "Status"), pack.status, required=False, help=where),
    ]
    more = [builder.words(("machine",), Text("机具名称", "The machine"), pack.machine), *_scope_lines(builder)]
    help = Text(
        "先填手中这份标准的编号。改动随时保存，经审批人发布后才生效。",
        "Begin with the number of the text in your hand. Changes are saved as you go, and nothing takes effect until "
        "a supervisor publishes the edition.",
    )
    title = Text("编号与名称", "Number and title")
    return Section("standard", title, help, [Card(("standard",), title, lines, more, Text("适用范围", "Scope"))])


def mark_as_draft(work: Workpiece, is_draft: bool) -> None:
    work.put(("draft",), "true" if is_draft else None)
    if not is_draft:
        work.put(("published_as",), None)


def interpretations_section(builder: Builder) -> Section:
    cards = []
    for key, it in builder.pack.interpretations.items():
        path = ("interpretations", key)
        named = {**builder.pack.figures, **builder.pack.sheets, **builder.pack.items}
        labels = [named[name].label for name in it.concerns if name in named]
        more = [
            builder.words((*path, "reason"), Text("理由", "Reason"), it.reason),
            builder.clause(path),
            Line(
                Text("标准已有明文", "The text now settles it"),
                phrase(builder.dropping(path, Text("删去此条解释", "Drop this interpretation"))),
            ),
        ]
        lines = [builder.words((*path, "choice"), Text("采用的做法", "What is done"), it.choice)]
        title = joined(labels[:_USERS_NAMED]) if labels else Text("判定规则", "The verdict")
        cards.append(Card(path, title, lines, more, clause=it.clause))
    help = Text(
        "标准没有讲清之处采用的做法，会印在报告上。只改这里的文字，不会改变计算和判定。",
        "What is done where the text leaves a choice, as reports print it. These words alone change no verdict.",
    )
    return Section("interpretations", Text("条文解释", "Interpretations"), help, cards)


def clauses_section(builder: Builder) -> Section:
    """Build it first, so that a clause typed for one item overrules the one typed here for all."""
    places: dict[str, list[Path]] = {}
    for path, node in mappings(builder.data):
        is_part = path[:1] != ("examples",) and path[-1:] not in (("choices",), ("columns",), ("reasons",))
        if is_part and isinstance(clause := node.get("clause"), str):
            places.setdefault(clause, []).append(path)
    lines = []
    for clause in sorted(places, key=_in_reading_order):
        path = ("clauses", clause.replace("/", "∕"))
        blank = builder.blank(path, within(CLAUSE, verbatim(clause)), "line", clause, most=MAX_CLAUSE_LENGTH)
        builder.on([blank], partial(_renumber, blank, places[clause]))
        ordered = sorted(places[clause], key=lambda place: place[0] != "items")
        users = list(dict.fromkeys(filter(None, (_name_of(builder, place) for place in ordered))))
        more = [verbatim("…")] if len(users) > _USERS_NAMED else []
        lines.append(Line(verbatim(clause), phrase(blank, joined([*users[:_USERS_NAMED], *more]))))
    help = Text(
        "在这里改一个条款号，引用它的各处一并改过。只改某一项的，请到该项的“更多”中改。",
        "A clause changed here is changed wherever it is cited. For one item alone, use that item's “More”.",
    )
    title = Text("条款号", "Clauses")
    return Section("clauses", title, help, [Card(("clauses",), title, lines)])


def _renumber(blank: Blank, places: list[Path], work: Workpiece) -> None:
    for path in places:
        work.put((*path, "clause"), work[blank])


def _in_reading_order(clause: str) -> list[str]:
    return [part.zfill(4) if part.isdigit() else part for part in clause.replace(" ", ".").replace(",", ".").split(".")]


def _name_of(builder: Builder, path: Path) -> Text | None:
    part = getattr(builder.pack, str(path[0]))
    named = part.get(path[1]) if isinstance(part, dict) and len(path) > 1 else None
    return getattr(named, "label", None) or _PARTS.get(str(path[0]))


def _scope_lines(builder: Builder) -> Iterator[Line]:
    help = Text(
        "标准不再适用的，去掉勾选；专为它规定的限值一并删去。",
        "Untick what the standard no longer covers. Its own limits go with it.",
    )
    for name, field in builder.pack.product.items():
        if field.type == "choice":
            path = ("product", name, "choices")
            blanks = {
                key: builder.flag((*path, key), within(field.label, it), True) for key, it in field.choices.items()
            }
            builder.on(blanks.values(), partial(_narrow, name, blanks))
            yield Line(field.label, phrase(*blanks.values()), help)


def _narrow(name: str, blanks: dict[str, Blank], work: Workpiece) -> None:
    gone = [key for key, blank in blanks.items() if work[blank] == NO]
    if len(gone) == len(blanks):
        raise Misfit(blanks[gone[0]], Text("至少须保留一种。", "Keep at least one."))
    work.dropped.update(("product", name, "choices", key) for key in gone)
    if find(work.data, ("product", name, "default")) in gone:
        work.put(("product", name, "default"), None)
    tests = {parse(f"{name} == '{key}'") for key in gone}
    for path, node in mappings(work.data):
        if (
            path[:1] != ("examples",)
            and isinstance(node.get("when"), str)
            and (len(path) == 2 or isinstance(path[-1], int))
        ):
            for key in gone:
                either = re.escape(f"{name} == '{key}'")
                node["when"] = re.sub(rf"(?:^|(?<=\()|(?<=\bor )){either} or | or {either}(?=$|\))", "", node["when"])
            whole = parse(node["when"])
            if not tests.isdisjoint(whole.arguments if whole.text == "and" else [whole]):
                work.dropped.add(path)
        elif path[:1] == ("designation",) and find(node, ("sets", name)) in gone:
            work.dropped.add((*path, "sets", name))
