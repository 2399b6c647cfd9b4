"""The blanks of a criterion, wherever it stands: in an item, beside a check, or among the rules."""

from collections.abc import Iterable, Sequence
from decimal import Decimal

from standards.engine.editing.blanks import Blank, Line, Phrase, phrase, verbatim, within
from standards.engine.editing.builder import PLAIN_NUMBER, PRODUCTS, Builder
from standards.engine.editing.workpiece import Misfit, Workpiece, find, rename
from standards.engine.explaining.describe import CONFORMS, criterion_text
from standards.engine.pack.criteria import Criterion
from standards.engine.pack.fields import Field
from standards.engine.pack.plainyaml import Path
from standards.engine.text import Text

LOWER = {"min": verbatim("≥"), "above": verbatim(">")}
UPPER = {"max": verbatim("≤"), "below": verbatim("<")}
SIDES = (("lower", Text("下限", "Lower limit"), LOWER), ("upper", Text("上限", "Upper limit"), UPPER))
TOLERANCE = Text("允许偏差", "Tolerance")
IN_PERCENT, IN_UNITS = "percent", "units"

_RELATION = Text("比较方式", "relation")
_NO_LIMIT = Text(
    "须填写限值。如不再有此要求，请勾选“删去此要求”。",
    "Give a limit. If there is no longer such a requirement, tick “Drop this requirement”.",
)
_UPSIDE_DOWN = Text("下限 {low} 须小于上限 {high}。", "The lower limit, {low}, must be less than the upper, {high}.")


def criteria_lines(
    builder: Builder, path: Path, criteria: Sequence[Criterion], *, may_be_emptied: bool = True
) -> tuple[list[Line], list[Line]]:
    """The limits as they stand, and what is more rarely done to them."""
    lines, more = [], []
    for index, criterion in enumerate(criteria):
        place, text = (*path, index), criterion_text(builder.pack, criterion)
        # Two limits of one figure are told apart by whom they are for.
        is_twin = sum(other.name == criterion.name for other in criteria) > 1
        label = (
            Text("{a}（{b}）", "{a} ({b})").format(a=text.label, b=text.when or text.limit) if is_twin else text.label
        )
        if criterion.check:
            limit, rare = phrase(CONFORMS, builder.when(("checks", criterion.check), label)), list[Phrase]()
        else:
            limit, rare = (_equality if criterion.equals else _ends)(builder, place, criterion, label)
        lines.append(Line(text.label, phrase(limit, builder.when(place, label)), text.note))
        rare.append(builder.products(place, within(label, PRODUCTS)))
        if may_be_emptied or len(criteria) > 1:
            rare.append(phrase(builder.dropping(place, within(label, Text("删去此要求", "Drop this requirement")))))
        more.append(Line(label, phrase(*rare)))
    return lines, more


def check_order(low: str | None, high: str | None, blank: Blank, *, may_meet: bool) -> None:
    if not (low and high and PLAIN_NUMBER.fullmatch(low) and PLAIN_NUMBER.fullmatch(high)):
        return
    if Decimal(low) > Decimal(high) or (Decimal(low) == Decimal(high) and not may_meet):
        raise Misfit(blank, _UPSIDE_DOWN.format(low=low, high=high))


def tolerance_blanks(builder: Builder, path: Path, label: Text, unit: str, written: str = "%") -> tuple[Blank, Blank]:
    units = {IN_PERCENT: Text("%（相对偏差）", "% of it"), IN_UNITS: Text(f"{unit}（绝对偏差）", f"{unit} (absolute)")}
    chosen = IN_PERCENT if written.endswith("%") else IN_UNITS
    return (
        builder.blank((*path, "tolerance"), label, "number", written.removesuffix("%"), required=False),
        builder.blank((*path, "tolerance_in"), within(label, Text("单位", "unit")), "choice", chosen, choices=units),
    )


def tolerance_of(work: Workpiece, size: Blank, unit: Blank) -> str:
    if work[size].startswith("-"):
        raise Misfit(size, Text("不能为负数。", "This cannot be negative."))
    return work[size] and work[size] + "%" * (work[unit] == IN_PERCENT)


def _ends(builder: Builder, path: Path, criterion: Criterion, label: Text) -> tuple[Phrase, list[Phrase]]:
    unit = builder.pack.figures[criterion.name].unit
    shown, rare, sides = list[Phrase](), list[Phrase](), []
    for side, name, relations in SIDES:
        end = next((end for end in relations if end in criterion.ends), next(iter(relations)))
        named = within(label, name)
        relation = builder.blank((*path, side), within(named, _RELATION), "choice", end, choices=relations)
        figures = builder.figures((*path, end), named, criterion.ends.get(end, ""), unit, required=False)
        fixed = None
        if end not in criterion.ends:
            rare.append(phrase(Text("增加{it}", "Add: {it}").format(it=name), relation, figures.content, unit))
        else:
            shown.append(phrase(relation, figures.content, unit))
        if not figures.is_plain:
            instead = Text("{it}改为固定值", "{it}, as a fixed figure").format(it=name)
            fixed = builder.blank((*path, f"{end}_fixed"), within(label, instead), "number", unit=unit, required=False)
            rare.append(phrase(instead, fixed, unit))
        sides.append((end, relation, figures, fixed))
    blanks = [
        blank
        for _end, relation, figures, fixed in sides
        for blank in (*figures.content.blanks, fixed, relation)
        if blank
    ]

    def write(work: Workpiece) -> None:
        held = find(work.data, path)
        for end, relation, figures, fixed in sides:
            if _any_changed(work, [*figures.content.blanks, fixed]):
                work.put((*path, end), (fixed and work[fixed]) or figures.written(work))
            rename(held, end, work[relation])
        culprit = next(filter(work.changed, blanks))
        low, high = (held.get(work[relation]) for _end, relation, _figures, _fixed in sides)
        if not low and not high and work.dropped.isdisjoint(path[:length] for length in range(len(path) + 1)):
            raise Misfit(culprit, _NO_LIMIT)
        check_order(low, high, culprit, may_meet={"min", "max"} <= held.keys())

    builder.on(blanks, write)
    return phrase(*shown), rare


def _equality(builder: Builder, path: Path, criterion: Criterion, label: Text) -> tuple[Phrase, list[Phrase]]:
    figure, demand = builder.pack.figures[criterion.name], builder.pack.demand(criterion)
    if demand.constant is not None and isinstance(figure, Field):
        return phrase("=", _constant(builder, (*path, "equals"), label, figure, demand.constant)), []
    target = phrase(
        Text("同明示的", "as declared:") if demand.declared else "=",
        builder.formula((*path, "equals"), label, figure.unit),
    )
    if isinstance(figure, Field) and not figure.numeric:
        return target, []
    named, written = within(label, TOLERANCE), criterion.tolerance or "%"
    if (formula := written.removesuffix("%")) and not PLAIN_NUMBER.fullmatch(formula):
        figures, sign = builder.figures((*path, "tolerance"), named, formula), "%" * criterion.is_in_percent
        builder.on(figures.content.blanks, lambda work: work.put((*path, "tolerance"), figures.written(work) + sign))
        return phrase(target, "± (", figures.content, ")", sign or figure.unit), []
    size, unit = tolerance_blanks(builder, path, named, figure.unit, written)
    builder.on([size, unit], lambda work: work.put((*path, "tolerance"), tolerance_of(work, size, unit)))
    return phrase(target, "±", size, unit), []


def _constant(builder: Builder, path: Path, label: Text, figure: Field, word: str) -> Blank:
    choices = {"true": Text("是", "Yes"), "false": Text("否", "No")} if figure.type == "flag" else figure.choices
    blank = builder.blank(path, label, "choice" if choices else "line", word, choices=choices, most=200)

    def write(work: Workpiece) -> None:
        quote = "" if figure.type == "flag" else '"' if "'" in work[blank] else "'"
        work.put(path, quote + work[blank] + quote)

    builder.on([blank], write)
    return blank


def _any_changed(work: Workpiece, blanks: Iterable[Blank | None]) -> bool:
    return any(blank and work.changed(blank) for blank in blanks)
