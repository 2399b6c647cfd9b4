"""What a formula can give, whatever is measured."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from standards.engine.pack.fields import Field
from standards.engine.pack.formula import Node, parse
from standards.engine.pack.row_forms import ROW_FORMS
from standards.engine.pack.schema import Pack
from standards.engine.pack.vocabulary import FUNCTIONS

_ZERO = Fraction(0)
# These give one of the figures that they are given.
_PICKING = ("min", "max", "only", *ROW_FORMS)
_NEVER_NEGATIVE = ("sd", "variance", "spread", "abs", "sqrt")


@dataclass(frozen=True)
class Domain:
    """`options` are all that it can be, where they can be listed. An end that is None is not known."""

    kind: str = "number"
    options: tuple[Any, ...] | None = None
    low: Fraction | None = None
    high: Fraction | None = None
    is_positive: bool = False
    is_whole: bool = False
    plausible: tuple[Fraction, Fraction] | None = None
    may_be_blank: bool = False

    def admits(self, number: Fraction) -> bool:
        return (
            (self.low is None or number >= self.low)
            and (self.high is None or number <= self.high)
            and (number > 0 or not self.is_positive)
            and (number.denominator == 1 or not self.is_whole)
        )

    @property
    def is_never_negative(self) -> bool:
        return self.low is not None and self.low >= 0


_FLAG = Domain("flag", (False, True))


class Domains:
    def __init__(self, pack: Pack) -> None:
        self.pack = pack
        self._of_values: dict[str, Domain] = {}

    def field_of(self, node: Node) -> Field | None:
        if node.form == "column":
            sheet, column = node.text.split(".")
            return self.pack.sheets[sheet].columns.get(column)
        figure = self.pack.figures.get(node.text) if node.form == "name" else None
        return figure if isinstance(figure, Field) else None

    def of(self, node: Node) -> Domain:
        if field := self.field_of(node):
            return _of_field(field)
        match node.form:
            case "number":
                assert node.number is not None
                return Domain("number", (node.number,), node.number, node.number, is_whole=node.number.denominator == 1)
            case "text":
                return Domain("text", (node.text,))
            case "call":
                return _of_call(node.text, [self.of(argument) for argument in node.arguments])
            case "name" if node.text in self.pack.values:
                if node.text not in self._of_values:
                    self._of_values[node.text] = self.of(parse(self.pack.values[node.text].formula))
                return self._of_values[node.text]
            case "name":
                return Domain(low=Fraction(1), is_whole=node.text == "machines")
        return Domain()


def _of_field(field: Field) -> Domain:
    may_be_blank = not field.required and field.default is None
    if field.type == "flag":
        return replace(_FLAG, may_be_blank=may_be_blank)
    if not field.numeric:
        return Domain("text", tuple(field.choices) or None, may_be_blank=may_be_blank)
    return Domain(
        options=tuple(sorted(map(Fraction, field.numbers_allowed))) or None,
        low=None if field.signed and not field.positive else _ZERO,
        is_positive=field.positive,
        is_whole=field.type == "whole",
        plausible=field.plausible and (Fraction(field.plausible[0]), Fraction(field.plausible[1])),
        may_be_blank=may_be_blank,
    )


def _of_call(name: str, given: list[Domain]) -> Domain:
    if name == "conforms" or (name in FUNCTIONS and FUNCTIONS[name].gives == "flag"):
        return _FLAG
    if name in _PICKING:
        return replace(given[0], may_be_blank=False)
    if name in ("mean", "median"):
        return replace(given[0], options=None, is_whole=False, may_be_blank=False)
    if name in ("if", "otherwise", "lesser"):
        return _either(*given[-2:])
    if name == "percent":
        return Domain(low=_ZERO, high=Fraction(100))
    keeps_sign = name in ("+", "*", "/", "sum", "floor") and all(each.is_never_negative for each in given)
    stays_whole = name in ("+", "-", "*", "sum", "abs", "negative") and all(each.is_whole for each in given)
    return Domain(
        low=_ZERO if keeps_sign or name in (*_NEVER_NEGATIVE, "count") else None,
        is_whole=stays_whole or name in ("count", "floor"),
    )


def _either(a: Domain, b: Domain) -> Domain:
    # Two ways to one quantity, such as a depth read or worked out, share what is plausible.
    ends = [end for each in (a, b) for end in each.plausible or each.options or ()]
    is_known = a.plausible or b.plausible
    return Domain(
        a.kind,
        tuple(dict.fromkeys(a.options + b.options)) if a.options and b.options else None,
        None if a.low is None or b.low is None else min(a.low, b.low),
        None if a.high is None or b.high is None else max(a.high, b.high),
        is_whole=a.is_whole and b.is_whole,
        plausible=(min(ends), max(ends)) if is_known else None,
    )
