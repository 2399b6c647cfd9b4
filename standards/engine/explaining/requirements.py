"""What a criterion required, in words for a table: declared beside found, and a limit that measurements gave."""

import re
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

from standards.engine.calculating.calculation import Frame
from standards.engine.calculating.limits import Limit, requirement_of
from standards.engine.calculating.matching import word_label
from standards.engine.explaining.describe import criterion_text, formula_text
from standards.engine.explaining.report_words import graded, graded_limit, requirement
from standards.engine.judging.items import Entry, criteria_behind, limit_in
from standards.engine.numbers import rounding
from standards.engine.numbers.exact import compare
from standards.engine.pack.criteria import Criterion
from standards.engine.pack.schema import Pack
from standards.engine.text import Text, joined

NOTHING = Text("—", "—")
_DECLARED = Text("明示值：{it}", "Declared: {it}")
_WHEN = Text("当 {when} 时", "where {when}")
_OWN_LIMIT = Text("要求 {limit}", "Limit {limit}")
_OFF_BY = Text("偏差 {by}", "Off by {by}")
_PLUS_OR_MINUS = Text("±{size}", "±{size}")
_THE_SAME = Text("一致", "The same")


class Required(NamedTuple):
    """`basis` says how measurements gave the limit, or called for it."""

    limit: Text
    basis: Text | None = None
    # Where the figure must equal a declaration: that, and the difference allowed.
    declared: Text | None = None
    tolerance: Text | None = None


def required(pack: Pack, item: str, entry: Entry, product: Frame | None = None) -> Required:
    """With the `product`, a declared number keeps the zeros that it was written with."""
    name, limit = entry["name"], entry["limit"]
    if entry["type"] == "check":
        words = requirement(pack, name)
    else:
        words = graded_limit(pack, name, limit) if limit else NOTHING
    if "index" not in entry:
        return Required(words)
    [criterion] = criteria_behind(pack, item, entry)
    demand, basis = pack.demand(criterion), []
    if demand.limit_is_measured and limit:
        basis.append(criterion_text(pack, criterion).limit)
    elif demand.limit_is_measured:
        words = criterion_text(pack, criterion).limit
    if criterion.when and demand.when_is_measured:
        basis.append(_WHEN.format(when=formula_text(pack, criterion.when)))
    told = Required(words, joined(basis, "，") if basis else None)
    if "declared" not in entry or demand.limit_is_measured:
        return told
    if not limit:
        return told._replace(declared=NOTHING, tolerance=NOTHING)
    if "equals" not in limit and "matches" not in limit:
        return told
    target = (
        f"{Decimal(product.written(entry['declared'])):f}" if product and "equals" in limit else limit.get("equals")
    )
    declared = words if "matches" in limit else graded(pack, name, target)
    if "tolerance" not in limit:
        return told._replace(limit=_DECLARED.format(it=declared), declared=declared, tolerance=_THE_SAME)
    tolerance = _PLUS_OR_MINUS.format(size=limit["tolerance"])
    words = _DECLARED.format(it=re.sub(r"^\S+(?= \(?±)", target, limit["text"]))
    return told._replace(limit=words, declared=declared, tolerance=tolerance)


def found_text(pack: Pack, name: str, result: Mapping[str, Any]) -> Text:
    if "display" not in result:
        return NOTHING
    is_number = "value" in result
    return graded(pack, name, result["display"]) if is_number else word_label(pack.figures[name], result["display"])


def asides(pack: Pack, entry: Entry, result: Entry) -> list[Text]:
    """A result's own limit, where the machines' differ, and how far it lies from a target that has a tolerance."""
    limit, told = limit_in(entry, result) or {}, []
    if "limit" in result:
        told.append(_OWN_LIMIT.format(limit=graded_limit(pack, entry["name"], limit)))
    if "tolerance" in limit and "value" in result and "range" not in result and (by := _off_by(limit, result)):
        told.append(_OFF_BY.format(by=by))
    return told


def _off_by(limit: Mapping[str, str], result: Entry) -> str | None:
    """Never rounded to nothing, or to the other side of the tolerance."""
    target, size = Fraction(limit["equals"]), limit["tolerance"].removesuffix("%")
    off, sign = Fraction(result["value"]) - target, limit["tolerance"].removeprefix(size)
    if not off or (sign and not target):
        return None
    amount, allowed = abs(100 * off / target if sign else off), Limit(max=Fraction(size))
    # A result keeps 16 digits, which for a figure all but on its limit may be too few.
    if result["outcome"] == ("fail" if allowed.admits(amount) else "pass"):
        return None
    places = 1 if sign else max(len(text.partition(".")[2]) for text in (result["display"], limit["equals"]))
    shown = rounding.display(amount, Decimal(1).scaleb(-places), lambda at: (allowed.admits(at), compare(at, 0 * off)))
    return f"{'+' if off > 0 else '-'}{shown}{sign}"


def before_measuring(criterion: Criterion, product: Frame) -> Text | None:
    """For a blank form, where no one limit can be printed."""
    pack, demand = product.pack, product.pack.demand(criterion)
    limit, said = requirement_of(criterion, product), criterion_text(pack, criterion)
    if limit is None and not demand.limit_is_measured:
        return None
    words = graded_limit(pack, criterion.name, limit.as_dict()) if limit else said.limit
    return joined([words, _WHEN.format(when=said.when)], "，") if demand.when_is_measured else words
