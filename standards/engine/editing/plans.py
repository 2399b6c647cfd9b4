"""The page of sampling, classes and kinds of inspection."""

from collections.abc import Iterator

from standards.engine.acceptance import sampling
from standards.engine.editing.blanks import Card, Line, Section, phrase, verbatim, within
from standards.engine.editing.builder import CLAUSE, MAX_CLAUSE_LENGTH, NAME, Builder, line
from standards.engine.editing.workpiece import Misfit, Workpiece
from standards.engine.pack.fields import REQUIRED
from standards.engine.pack.kinds import KindRules, StatedKind
from standards.engine.pack.parts import NO_PLAN, Plan
from standards.engine.pack.plainyaml import Path
from standards.engine.pack.schema import Pack
from standards.engine.text import Text

_SAMPLE_SIZE = Text("样机台数", "Machines in the sample")
_CLASS = Text("{grade} 类", "Class {grade}")
# Each with its least and greatest value.
_COUNTS = {
    "spares": (Text("备用样机台数", "Spare machines"), 0, 50),
    "max_age_months": (Text("样机须为近几个月内生产", "Made within so many months"), 1, 1200),
    "type_interval_years": (Text("型式检验周期（年）", "Years between type inspections"), 1, 100),
    "reinspection_limit": (Text("最多复检次数", "Re-inspections allowed"), 0, 100),
}


def class_choices(pack: Pack) -> dict[str, Text]:
    """The plans' classes, and the one that each has room for."""
    plans = [kind.plan for kind in pack.offered_kinds.values() if kind.plan]
    grades = {grade for plan in plans for grade in (*plan.classes, *_next_grade(plan))}
    return {grade: _CLASS.format(grade=grade) for grade in sorted(grades)}


def plan_section(builder: Builder) -> Section:
    pack, cards = builder.pack, list[Card]()
    if pack.plan is not NO_PLAN and "plan" in builder.data:
        cards += _plan_cards(builder, ("plan",), Text("抽样方案", "Sampling plan"), pack.plan)
    for key, stated in pack.kinds.items():
        kind = pack.kind(key)
        if lines := list(_kind_lines(builder, kind, stated)):
            cards.append(Card(("kinds", key), kind.label, lines))
        if stated.plan:
            cards += _plan_cards(
                builder, ("kinds", key, "plan"), within(kind.label, Text("抽样方案", "plan")), stated.plan
            )
    lines = []
    if pack.lot:
        lines.append(line(builder.count(("lot", "min"), Text("最小批量", "Least lot"), required=True)))
        lines += [line(builder.count(("lot", "max"), Text("最大批量", "Greatest lot"))), builder.clause(("lot",))]
    lines += [line(builder.count((key,), *details)) for key, details in _COUNTS.items()]
    cards.append(Card(("lot",), Text("批量与样机", "The lot and its machines"), lines))
    help = Text(
        "Ac 是接收数，Re 是拒收数，Re = Ac + 1。标准没有规定的，留空。",
        "Ac is the acceptance number and Re the rejection number, Ac + 1. Leave empty what is not stated.",
    )
    if not any(kind.by_class for kind in pack.offered_kinds.values()):
        help = Text("标准没有规定的，留空。", "Leave empty what is not stated.")
    return Section("plan", Text("抽样与判定", "Sampling"), help, cards)


def _next_grade(plan: Plan) -> list[str]:
    return [chr(ord(last) + 1) for last in sorted(plan.classes)[-1:] if last < "Z"]


def _plan_cards(builder: Builder, path: Path, title: Text, plan: Plan) -> Iterator[Card]:
    levels = {"": verbatim("—")} | {level: verbatim(level) for level in filter(None, (*sampling.LEVELS, plan.level))}
    lines = [
        line(builder.count((*path, "sample_size"), _SAMPLE_SIZE, most=50, required=True)),
        line(
            builder.entry(
                (*path, "level"), Text("检验水平", "Inspection level"), "choice", choices=levels, required=False
            )
        ),
        line(builder.entry((*path, "letter"), Text("样本量字码", "Code letter"), "line", most=1, required=False)),
        builder.clause(path),
    ]
    yield Card(path, title, lines, clause=plan.clause)
    if plan.classes:
        rows = [_class_line(builder, path, grade, plan) for grade in (*plan.classes, *_next_grade(plan))]
        headings = (Text("不合格分类", "Class"), verbatim("AQL"), verbatim("Ac"), verbatim("Re"), verbatim(""))
        yield Card((*path, "classes"), within(title, Text("Ac 和 Re", "Ac and Re")), rows, headings=headings)


def _class_line(builder: Builder, plan_path: Path, grade: str, plan: Plan) -> Line:
    path, label, own = (*plan_path, "classes", grade), _CLASS.format(grade=grade), plan.classes.get(grade)
    exists = own is not None
    aql = builder.blank((*path, "aql"), within(label, verbatim("AQL")), "number", own and own.aql, required=exists)
    ac, re = (
        builder.blank((*path, key), within(label, verbatim(key.title())), "count", figure, required=exists, most=1001)
        for key, figure in (("ac", own and own.ac), ("re", own and own.re))
    )

    def write(work: Workpiece) -> None:
        if empty := next((blank for blank in (aql, ac, re) if not work[blank]), None):
            raise Misfit(empty, REQUIRED)
        if work[aql].startswith("-"):
            raise Misfit(aql, Text("不能为负数。", "This cannot be negative."))
        if int(work[re]) != int(work[ac]) + 1:
            message = Text("Re 须等于 Ac + 1，即 {re}。", "Re must be Ac + 1, which is {re}.")
            raise Misfit(re, message.format(re=int(work[ac]) + 1))
        for blank in (aql, ac, re):
            work.put(blank.path, work[blank])

    builder.on([aql, ac, re], write)
    if not exists:
        return Line(Text("增加 {it}", "Add: {it}").format(it=label), phrase(aql, ac, re))
    return Line(label, phrase(aql, ac, re, builder.dropping(path, within(label, Text("删去", "Drop")))))


def _kind_lines(builder: Builder, kind: KindRules, stated: StatedKind) -> Iterator[Line]:
    path = ("kinds", kind.key)
    if kind.is_named:
        yield builder.words((*path, "label"), NAME, kind.label)
    if stated.certificate_title:
        yield builder.words(
            (*path, "certificate_title"), Text("证书名称", "Certificate's title"), stated.certificate_title
        )
    if kind.covers_model and not kind.by_class:
        usual = Text("不填时为 {count} 台。", "If empty, {count}.").format(count=builder.pack.plan.sample_size)
        yield line(builder.count((*path, "sample_size"), _SAMPLE_SIZE, most=50), usual)
    if stated.clause:
        yield line(builder.entry((*path, "clause"), CLAUSE, "line", most=MAX_CLAUSE_LENGTH))
