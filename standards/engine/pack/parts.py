"""The smaller parts of a pack: its plan, run, notes, interpretations and designation."""

from typing import Annotated, Literal, Self

from pydantic import Field as Constraints
from pydantic import StringConstraints, model_validator

from standards.engine.pack.criteria import Rule
from standards.engine.pack.primitives import (
    Clause,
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

SampleSize = Annotated[int, Constraints(ge=1, le=50)]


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
    sample_size: SampleSize
    level: Key | None = None
    letter: Grade | None = None
    classes: dict[Grade, ClassPlan] = {}


# Of a pack that gives none, since every kind of its inspections needs every item to conform.
NO_PLAN = Plan.model_construct(clause="", sample_size=1)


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
