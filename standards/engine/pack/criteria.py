"""What a pack judges by: criteria, items, checks and rules."""

from typing import Annotated, Self

from pydantic import Field as Constraints
from pydantic import model_validator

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
from standards.engine.text import Text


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
