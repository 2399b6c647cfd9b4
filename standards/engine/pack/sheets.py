"""What a pack records in rows, and what it works out: sheets, printed tables and values."""

from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Annotated, Any, Literal, Self

from pydantic import Field as Constraints
from pydantic import model_validator

from standards.engine.numbers.parsing import parse_number
from standards.engine.pack.fields import AS_FIGURES, AS_FORMULAS, NUMBERING, Field, Numerals
from standards.engine.pack.formula import parse
from standards.engine.pack.primitives import (
    Clause,
    Columns,
    Count,
    Exact,
    Formula,
    Key,
    Label,
    Name,
    Part,
    Unit,
    Words,
    checked,
    fault,
)
from standards.engine.text import Text

Scope = Literal["product", "point", "group", "condition", "sample", "joint"]


class Least(Part):
    """At least `rows` rows; with `groups`, at least that many groups, none of fewer rows."""

    rows: Count = 1
    groups: Annotated[Count | None, AS_FIGURES] = None
    # The same key, where it is a formula of the product.
    groups_formula: Annotated[Formula | None, AS_FORMULAS, Constraints(validation_alias="groups")] = None
    # Takes the place of `rows`, for a product for which it can be worked out.
    formula: Formula | None = None
    where: Formula | None = None
    offered: Annotated[int, Constraints(ge=1, le=500)] | None = None

    @property
    def is_fixed(self) -> bool:
        """Whether it is the same for every product."""
        return not (self.formula or self.groups_formula)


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
    section: Literal["site", "field", "bench", "reliability", "survey"]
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

    def label_of_groups(self, by: str | None) -> Text | None:
        return self.columns[by].label if by else self.group_label

    def name_of_group(self, by: str | None, key: int | str) -> Text:
        """A choice's words; otherwise the key, with its unit if it has one."""
        column = self.columns[by] if by else None
        plain = f"{key} {column.unit if column else ''}".strip()
        return (column and column.choices.get(str(key))) or Text(plain, plain)

    @cached_property
    def required_columns(self) -> tuple[str, ...]:
        layer = ("layer",) if self.group == "layer" else ()
        return (*layer, *(name for name, column in self.columns.items() if column.required))

    @cached_property
    def days_of_work(self) -> tuple[str, ...]:
        """The columns that date its rows. A survey's other dates are answers, such as the day of purchase."""
        dated = (name for name, column in self.columns.items() if column.type == "date")
        return tuple(name for name in dated if self.section != "survey" or name == "date")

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
    # A column whose cells sort a group value's rows, in place of the sheet's own group.
    by: Name | None = None
    where: Formula | None = None
    lower_bound_when: Formula | None = None
    shown: bool = True
    graded: Numerals | None = None

    @model_validator(mode="after")
    def _can_be_grouped(self) -> Self:
        if self.by and (self.scope != "group" or not self.sheet):
            raise fault(
                Text("by 只用于范围为 group 且写有 sheet 的值。", "by is for a value with the scope group and a sheet.")
            )
        if self.by in (*NUMBERING, "layer"):
            raise fault(
                Text(
                    "请删去 by: {by}。行程、件和土层由记录表的 group 划分，工况总是分开计算；"
                    "by 只用于按某一列另行分组。",
                    "Leave out by: {by}. The sheet's group parts passes, pieces and layers, and conditions are always "
                    "kept apart. by is for a second grouping, by a column.",
                ).format(by=self.by)
            )
        if self.by:
            checked(parse, self.formulas[-1])
        return self

    @property
    def formulas(self) -> list[str]:
        """All that it rests on. The column that it is grouped by is a formula too."""
        by = self.by and self.sheet and f"{self.sheet}.{self.by}"
        return [formula for formula in (self.formula, self.where, self.lower_bound_when, by) if formula]
