"""What a pack judges by: criteria, items, checks and rules."""

import re
from typing import Annotated, Self
from unicodedata import normalize

from pydantic import BeforeValidator, PrivateAttr, StringConstraints, model_validator
from pydantic import Field as Constraints

from standards.engine.pack.formula import parse
from standards.engine.pack.primitives import (
    Clause,
    Formula,
    Grade,
    Key,
    Label,
    Name,
    Part,
    Words,
    fault,
)
from standards.engine.problems import Invalid
from standards.engine.text import Text

ENDS = ("min", "above", "max", "below")

_ONE_SUBJECT = Text("须写 check 或 value，二者只写其一。", "Give either a check or a value.")
_CHECK_HAS_NO_LIMIT = Text(
    "check 不带限值；要判定数值，请写 value。", "A check takes no limit. To judge a figure, give a value."
)
_NO_LIMIT = Text(
    "value 须带限值：min（≥）、above（>）、max（≤）、below（<）或 equals（等于）。",
    "Give the value with its limits: min (≥), above (>), max (≤), below (<) or equals.",
)
_ONE_END = Text("{one} 与 {other} 只能写其一。", "Give only one of {one} and {other}.")
_EQUALS_ALONE = Text(
    "写了 equals 就不再写 {end}。允许偏差请写 tolerance，如 tolerance: 5%。",
    "With equals, give no {end}. To allow a difference, give a tolerance, such as tolerance: 5%.",
)
_TOLERANCE_OF_WHAT = Text(
    "tolerance 须与 equals 同用，如 {value: width_mm, equals: declared_width_mm, tolerance: 5%}。",
    "A tolerance goes with equals, as in {value: width_mm, equals: declared_width_mm, tolerance: 5%}.",
)
_TOLERANCE_UNREAD = Text(
    "允许偏差应写成 5%（相对偏差）或 2（绝对偏差，不带单位）。上下偏差不同时，请改用 min 和 max。",
    "Write a tolerance as 5%, or as 2 in the figure's own unit. Where it differs above and below, use min and max.",
)
_PLUS_OR_MINUS = re.compile(r"^(±|\+/?-)")


def _tolerance(raw: object) -> object:
    """`± 5 ％` is kept as `5%`."""
    if not isinstance(raw, str):
        return raw
    written = _PLUS_OR_MINUS.sub("", normalize("NFKC", raw).strip())
    size = written.removesuffix("%").strip()
    try:
        is_negative = parse(size).text == "negative"
    except Invalid:
        raise fault(_TOLERANCE_UNREAD) from None
    if is_negative:
        raise fault(_TOLERANCE_UNREAD)
    return size + "%" * written.endswith("%")


class Criterion(Part):
    """A check that must be true, or a value, measure or field that must be within limits or equal something."""

    check: Key | None = None
    value: Name | None = None
    min: Formula | None = None
    above: Formula | None = None
    max: Formula | None = None
    below: Formula | None = None
    # A formula, or a word as it stands: the pack's `demand` tells which.
    equals: Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=400)] | None = None
    tolerance: Annotated[str, BeforeValidator(_tolerance)] | None = None
    when: Formula | None = None
    optional: bool = False
    _item_when: str | None = PrivateAttr(None)

    @property
    def item_when(self) -> str | None:
        """The `when` of the item that it belongs to."""
        return self._item_when

    @property
    def name(self) -> str:
        return self.check or self.value or ""

    @property
    def ends(self) -> dict[str, str]:
        return {end: formula for end in ENDS if (formula := getattr(self, end))}

    @property
    def equals_or_above(self) -> bool:
        """No edition of release 1 has either, so such a criterion need not be judged as that release did."""
        return bool(self.equals or self.above)

    @property
    def is_in_percent(self) -> bool:
        return (self.tolerance or "").endswith("%")

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if bool(self.check) == bool(self.value):
            raise fault(_ONE_SUBJECT)
        if self.tolerance and not self.equals:
            raise fault(_TOLERANCE_OF_WHAT)
        if bool(self.ends or self.equals) != bool(self.value):
            raise fault(_NO_LIMIT if self.value else _CHECK_HAS_NO_LIMIT)
        if self.equals and self.ends:
            raise fault(_EQUALS_ALONE.format(end=next(iter(self.ends))))
        for one, other in (("min", "above"), ("max", "below")):
            if {one, other} <= self.ends.keys():
                raise fault(_ONE_END.format(one=one, other=other))
        return self


class Item(Part):
    label: Label
    clause: Clause
    instruction: Words
    grade: Grade | None = None
    factory: bool = False
    # In a pack that names its kinds of inspection, filled in on loading where it is not given.
    kinds: Annotated[tuple[Name, ...], Constraints(max_length=10)] = ()
    joint: bool = False
    survives_major_failure: bool = False
    when: Formula | None = None
    gaps_intended: bool = False
    criteria: Annotated[tuple[Criterion, ...], Constraints(max_length=50)]

    @model_validator(mode="after")
    def _tell_the_criteria(self) -> Self:
        for criterion in self.criteria:
            criterion._item_when = self.when
        return self

    def belongs_to(self, kind: str) -> bool:
        if kind == "factory" and self.factory:
            return True
        return kind in self.kinds if self.kinds else kind == "type" and self.grade is not None


class Rule(Part):
    """Something to say when a formula is true."""

    when: Formula
    message: Words
    clause: Clause


class Check(Part):
    label: Label
    instruction: Words
    # What a report prints as required, where the instruction will not do for that.
    requirement: Words | None = None
    clause: Clause
    optional: bool = False
    when: Formula | None = None
    always_offered: bool = False
    figures: Annotated[tuple[Criterion, ...], Constraints(max_length=20)] = ()
    refuted_by: Rule | None = None
