"""Criteria that compare a figure with something other than their author meant."""

from itertools import zip_longest
from unicodedata import normalize

from standards.engine.checking.findings import Findings, digits
from standards.engine.checking.formulas import all_criteria
from standards.engine.pack.criteria import Criterion
from standards.engine.pack.fields import Field
from standards.engine.pack.formula import parse
from standards.engine.pack.plainyaml import Path
from standards.engine.pack.schema import Pack
from standards.engine.problems import nearest
from standards.engine.text import Text

# A tolerance this many times smaller than the least usual reading is finer than a machine is measured.
_TOO_FINE = 5000
_FAMILIES = ("mm cm m km", "mg g kg t", "s min h", "ml l m3", "cm2 m2 hm2 亩", "w kw", "n kn", "pa kpa mpa")

_A_NAME = Text(
    "“{written}”被当成了一段固定的文字。若指产品参数“{label}”，请写 equals: {name}。",
    "“{written}” is taken as a text, just as it stands. For the product's “{label}”, write equals: {name}.",
)
_A_SHARE = Text(
    "“{label}”的允许偏差是 ±{size}，而不是百分数。若指 {percent} %，请写 tolerance: {percent}%。",
    "The tolerance of “{label}” is ±{size}, and no percentage. For {percent} %, write tolerance: {percent}%.",
)
_UNITS = Text(
    "“{label}”的单位是 {unit}，用作限值的“{other}”的单位却是 {other_unit}。"
    "单位不会自动换算，请改用同一单位，或写出换算。",
    "“{label}” is in {unit}, but its limit “{other}” is in {other_unit}. "
    "Units are never converted: use one unit, or write the conversion.",
)


def faults(pack: Pack) -> Findings:
    for path, criterion in all_criteria(pack):
        if criterion.value:
            yield from _name_as_text(pack, path, criterion)
            yield from _share_as_tolerance(pack, path, criterion)
            yield from _other_units(pack, path, criterion)


def _name_as_text(pack: Pack, path: Path, criterion: Criterion) -> Findings:
    figure, written = pack.figures[criterion.name], pack.demand(criterion).constant
    if isinstance(figure, Field) and figure.type == "text" and written and written == criterion.equals:
        texts = {name: field.label for name, field in pack.product.items() if field.type == "text"}
        if name := next((name for name in texts if texts[name].zh == written), None) or nearest(written, texts):
            yield "target", (*path, "equals"), _A_NAME.format(written=written, label=texts[name], name=name)


def _share_as_tolerance(pack: Pack, path: Path, criterion: Criterion) -> Findings:
    size = parse(criterion.tolerance).number if criterion.tolerance and not criterion.is_in_percent else None
    figure = pack.figures[criterion.name]
    if size is None or not 0 < size < 1 or not isinstance(figure, Field):
        return
    if figure.type == "whole" or (figure.plausible and size * _TOO_FINE < figure.plausible[0]):
        parts = {"size": f"{digits(size)} {figure.unit}".strip(), "percent": digits(100 * size)}
        yield "target", (*path, "tolerance"), _A_SHARE.format(label=figure.label, **parts)


def _other_units(pack: Pack, path: Path, criterion: Criterion) -> Findings:
    """With `equals`, such a pack does not load."""
    own = pack.figures[criterion.name]
    for end, formula in criterion.ends.items():
        other = pack.figures.get(formula)
        if other and _need_converting(own.unit, other.unit):
            parts = {"unit": own.unit, "other": other.label, "other_unit": other.unit}
            yield "target", (*path, end), _UNITS.format(label=own.label, **parts)


def _need_converting(one: str, other: str) -> bool:
    """Units of different quantities are left alone: a standard may ask for 1 kg for each kW."""
    pairs = zip_longest(*(normalize("NFKC", unit).casefold().split("/") for unit in (one, other)))
    unlike = [set(pair) for pair in pairs if pair[0] != pair[1]]
    return bool(unlike) and all(any(pair <= set(family.split()) for family in _FAMILIES) for pair in unlike)
