"""The parts of a pack: sheets, values, checks, items, rules and plans. docs/authoring.md describes every key."""

from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Annotated, Any, Literal, Self

from pydantic import Field as Constraints
from pydantic import StringConstraints, model_validator

from standards.engine.numbers.parsing import parse_number
from standards.engine.pack.fields import Field, Numerals
from standards.engine.pack.primitives import (
    Clause,
    Columns,
    ConditionNumber,
    Count,
    Exact,
    Formula,
    Grade,
    Key,
    Label,
    Name,
    Part,
    Unit,
    Words,
    fault,
)
from standards.engine.text import Text

Scope = Literal["product", "point", "group", "condition", "sample", "joint"]


class Least(Part):
    """At least `rows` rows; with `groups`, at least that many groups, none of fewer rows."""

    rows: Count = 1
    groups: Count | None = None
    # Takes the place of `rows`, for a product for which it can be worked out.
    formula: Formula | None = None
    where: Formula | None = None
    offered: Annotated[int, Constraints(ge=1, le=500)] | None = None


class PartOfWhole(Part):
    part: Name
    whole: Name


class Tare(Part):
    """A mass that may be weighed in a container: `net` is then `gross` less `container`."""

    net: Name
    gross: Name
    container: Name


class Retest(Part):
    """A point outside its column's band conforms if all its retests are inside it."""

    column: Name
    retests: Columns
    lone_point_only: bool = False


class Chart(Part):
    """What to draw along a sheet's points: a column or a point value, and the value whose limit to mark."""

    type: Literal["depth", "profile"]
    of: Name
    limit_of: Name | None = None


class SummaryLine(Part):
    """A line of a log's printed form: a column or point value, and the machine's value that totals it."""

    of: Name
    total: Name
    under: Label | None = None


class Sheet(Part):
    label: Label
    instruction: Words
    clause: Clause
    section: Literal["site", "field", "bench", "reliability"]
    columns: Annotated[dict[Name, Field], Constraints(min_length=1, max_length=30)]
    per_condition: bool = False
    shared: bool = False
    group: Literal["pass", "piece", "layer"] | None = None
    group_label: Label | None = None
    group_names: tuple[str, ...] = ()
    # Where points are taken in pairs: the names of the odd and of the even ones.
    sides: tuple[Label, Label] | None = None
    log: bool = False
    least: Least | None = None
    optional: bool = False
    may_be_empty: bool = False
    alternatives: Annotated[tuple[Columns, ...], Constraints(max_length=5)] = ()
    parts: Annotated[tuple[PartOfWhole, ...], Constraints(max_length=10)] = ()
    tares: Annotated[tuple[Tare, ...], Constraints(max_length=10)] = ()
    retest: Retest | None = None
    form: Words | None = None
    # Another sheet, whose points the printed form has to the left of this one's.
    beside: Name | None = None
    summary: Annotated[tuple[SummaryLine, ...], Constraints(max_length=30)] = ()
    chart: Chart | None = None
    hints: tuple[Name, ...] = ()

    @cached_property
    def required_columns(self) -> tuple[str, ...]:
        layer = ("layer",) if self.group == "layer" else ()
        return (*layer, *(name for name, column in self.columns.items() if column.required))

    @cached_property
    def tare_columns(self) -> tuple[str, ...]:
        """Those that only someone who weighs in a container needs."""
        return tuple(dict.fromkeys(name for tare in self.tares for name in (tare.container, tare.gross)))

    @cached_property
    def without_tares(self) -> "Sheet":
        """As it is for someone who weighs net."""
        columns = {name: column for name, column in self.columns.items() if name not in self.tare_columns}
        given = {name: getattr(self, name) for name in Sheet.model_fields}
        return Sheet.model_construct(**given | {"columns": columns, "tares": ()})


class Table(Part):
    """A printed table that formulas look figures up in. `-` is an empty cell."""

    label: Label
    clause: Clause
    key: Words
    columns: dict[Name, Words]
    rows: dict[Key, tuple[Exact | Literal["-"], ...]]
    row_labels: dict[Key, Words] = {}

    @cached_property
    def rows_by_number(self) -> dict[Any, tuple[Decimal | Literal["-"], ...]]:
        return {Fraction(parse_number(key)): row for key, row in self.rows.items()}


class Value(Part):
    label: Label
    clause: Clause
    scope: Scope
    formula: Formula
    unit: Unit = ""
    interval: Annotated[Exact, Constraints(gt=0)] = Decimal("0.1")
    sheet: Name | None = None
    where: Formula | None = None
    lower_bound_when: Formula | None = None
    shown: bool = True
    graded: Numerals | None = None

    @property
    def formulas(self) -> list[str]:
        return [formula for formula in (self.formula, self.where, self.lower_bound_when) if formula]


class Criterion(Part):
    """A check that must be true, or a value, measure or field that must be within limits."""

    check: Key | None = None
    value: Name | None = None
    min: Formula | None = None
    max: Formula | None = None
    below: Formula | None = None
    when: Formula | None = None
    optional: bool = False

    @property
    def name(self) -> str:
        return self.check or self.value or ""

    @property
    def ends(self) -> dict[str, str]:
        return {end: formula for end in ("min", "max", "below") if (formula := getattr(self, end))}

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if bool(self.check) == bool(self.value) or bool(self.ends) != bool(self.value) or (self.max and self.below):
            raise fault(
                Text(
                    "须写 check，或写 value 及其限值（min，以及 max、below 之一）。",
                    "Give a check, or a value with its limits (min, and one of max and below).",
                )
            )
        return self


class Item(Part):
    label: Label
    clause: Clause
    instruction: Words
    grade: Grade | None = None
    factory: bool = False
    joint: bool = False
    survives_major_failure: bool = False
    criteria: Annotated[tuple[Criterion, ...], Constraints(max_length=50)]

    def belongs_to(self, kind: str) -> bool:
        return self.factory if kind == "factory" else self.grade is not None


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


class Ordered(Part):
    """A measurement that the text orders and no item judges."""

    sheet: Name | None = None
    columns: Annotated[tuple[Name, ...], Constraints(max_length=5)] = ()
    field: Name | None = None
    check: Key | None = None
    label: Label | None = None
    when: Formula | None = None

    @property
    def name(self) -> str:
        return self.sheet or self.field or self.check or ""

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if [self.sheet, self.field, self.check].count(None) != 2 or (self.columns and not (self.sheet and self.label)):
            raise fault(
                Text(
                    "须写 sheet、field、check 之一；写 columns 时还须写 sheet 和 label。",
                    "Give one of sheet, field and check. With columns, give a sheet and a label.",
                )
            )
        return self


class DeviationRule(Rule):
    code: Literal["method", "unclassified"]
    subject: Key
    scope: Literal["sample", "condition"] = "sample"
    judged_only: bool = False
    factory: bool = False


class Note(Rule):
    item: Key
    printed: bool = True


class Run(Part):
    """The reliability run, by the names of the values that describe it."""

    clause: Clause
    length: Name
    progress: Name
    failures: Name
    major_failure: Name


class Conditions(Part):
    named: dict[ConditionNumber, Words] = {}
    judged: tuple[ConditionNumber, ...] = ()
    all_required: bool = False


class ClassPlan(Part):
    aql: Key
    ac: Annotated[int, Constraints(ge=0, le=1000)]
    re: Count


class Plan(Part):
    clause: Clause
    sample_size: Annotated[int, Constraints(ge=1, le=50)]
    level: Key | None = None
    letter: Grade | None = None
    classes: Annotated[dict[Grade, ClassPlan], Constraints(min_length=1)]


class LotRule(Part):
    clause: Clause
    min: Count
    max: Count | None = None
    waived_at: tuple[Literal["factory", "dealer", "user"], ...] = ()


class Interpretation(Part):
    """A choice that the text leaves open."""

    clause: Clause
    choice: Words
    reason: Words
    concerns: Annotated[tuple[Key, ...], Constraints(min_length=1)]


class FailureExample(Part):
    part: Words
    mode: Words
    effect: Words | None = None
    severity: Annotated[int, Constraints(ge=1, le=4)]


class Accuracy(Part):
    """The largest error allowed of an instrument, as ± `tolerance` in `unit` (which may be %)."""

    tolerance: Exact
    unit: Unit
    clause: Clause
    of: Literal["reading", "range"] = "reading"


class Publication(Part):
    """The standard that a draft has since become."""

    number: Clause
    note: Words | None = None


class Meaning(Part):
    meaning: Words
    sets: dict[Name, str] = {}


class DesignationPart(Part):
    label: Label
    codes: dict[Annotated[str, StringConstraints(pattern=r"^[0-9A-Z]{1,8}$")], Meaning] = {}
    absent: Meaning | None = None
    number: Name | None = None
    revision: bool = False


class Designation(Part):
    clause: Clause
    example: Key
    parts: Annotated[tuple[DesignationPart, ...], Constraints(min_length=1, max_length=20)]
