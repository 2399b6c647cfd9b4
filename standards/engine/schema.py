"""The shape of a pack: one standard as data. docs/authoring.md describes every key."""

from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, StringConstraints, model_validator
from pydantic import Field as Constraints
from pydantic_core import PydanticCustomError

from standards.engine.fields import Cell, parse_cell, parse_number
from standards.engine.formula import parse, references
from standards.engine.problems import Invalid
from standards.engine.text import Text
from standards.engine.workload import Workload

MAX_LABEL_LENGTH = 200

Kind = Literal["type", "factory"]
Scope = Literal["product", "point", "group", "condition", "sample", "joint"]
Quantity = Literal[
    "length", "mass", "time", "temperature", "speed", "torque", "force", "hardness", "pressure", "noise", "other"
]

_QUANTITY_UNITS: dict[Quantity, str] = {
    "length": "μm mm cm m",
    "mass": "mg g kg",
    "time": "s min h",
    "temperature": "℃",
    "speed": "r/min",
    "torque": "N·m",
    "force": "N kN",
    "hardness": "HRC HB",
    "pressure": "kPa MPa",
    "noise": "dB(A)",
}


def _fault(message: Text) -> PydanticCustomError:
    return PydanticCustomError("pack", "{en}", message.as_dict())


def _checked(parser: Callable[..., Any], *arguments: object) -> Any:
    try:
        return parser(*arguments)
    except Invalid as error:
        raise _fault(error.problems[0].message) from None


def _both_languages(raw: object) -> object:
    halves: list[object] = []
    if isinstance(raw, Text):
        return raw
    if isinstance(raw, str):
        halves = list(raw.replace("｜", "|").split("|"))
    elif isinstance(raw, dict) and raw.keys() == {"zh", "en"}:
        halves = [raw["zh"], raw["en"]]
    words = [half.strip() for half in halves if isinstance(half, str)]
    if len(words) != 2 or not all(words):
        raise _fault(Text("须写成“中文 | English”。", "Give both languages, as “中文 | English”."))
    return Text(*words)


def _short(label: Text) -> Text:
    if max(len(label.zh), len(label.en)) > MAX_LABEL_LENGTH:
        message = Text("名称不能超过 {most} 个字符。", "A label may have at most {most} characters.")
        raise _fault(message.format(most=MAX_LABEL_LENGTH))
    return label


def _formula(raw: object) -> object:
    if isinstance(raw, str):
        _checked(parse, raw)
    return raw


Words = Annotated[Text, BeforeValidator(_both_languages)]
Label = Annotated[Words, AfterValidator(_short)]
Exact = Annotated[Decimal, BeforeValidator(lambda raw: _checked(parse_number, raw))]
Formula = Annotated[str, BeforeValidator(_formula)]
Count = Annotated[int, Constraints(ge=1, le=1_000_000)]
ConditionNumber = Annotated[int, Constraints(ge=1, le=99)]
Name = Annotated[str, StringConstraints(pattern=r"^[a-z][a-z0-9_]{0,39}$")]
Key = Annotated[str, StringConstraints(pattern=r"^[A-Za-z0-9][A-Za-z0-9._-]{0,39}$")]
Clause = Annotated[str, StringConstraints(min_length=1, max_length=60)]
Unit = Annotated[str, StringConstraints(max_length=20)]
Columns = Annotated[tuple[Name, ...], Constraints(min_length=1, max_length=5)]
Grade = Annotated[str, StringConstraints(pattern=r"^[A-Z]$")]


class Part(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class Field(Part):
    """A product field, a site reading, a measure or a sheet's column."""

    label: Label
    unit: Unit = ""
    type: Literal["number", "whole", "text", "choice", "flag", "date", "duration"] = "number"
    required: bool = True
    default: Cell | None = None
    choices: Annotated[dict[Key, Label], Constraints(max_length=50)] = {}
    positive: bool = False
    signed: bool = False
    plausible: tuple[Exact, Exact] | None = None
    band: tuple[Exact, Exact] | None = None
    help: Words | None = None
    clause: Clause | None = None
    aliases: tuple[str, ...] = ()
    quantity: Quantity | None = None
    instrument: bool = True
    # The pack turns it on wherever a bound can be judged, unless the author has said false.
    takes_bounds: bool = False
    asked_when: Formula | None = None
    stated: bool = False

    @property
    def needs_instrument(self) -> bool:
        return self.instrument and self.quantity is not None

    @property
    def numeric(self) -> bool:
        return self.type in ("number", "whole", "duration")

    @cached_property
    def numbers_allowed(self) -> frozenset[Decimal]:
        return frozenset(map(parse_number, self.choices))

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.type == "choice" and not self.choices:
            raise _fault(Text("选择型字段须列出 choices。", "A choice needs its choices."))
        if self.type == "duration" and self.unit not in ("s", "min", "h"):
            raise _fault(Text("时长的单位须为 s、min 或 h。", "A duration's unit is s, min or h."))
        if any(ends and ends[0] > ends[1] for ends in (self.plausible, self.band)):
            raise _fault(Text("范围须先写下限。", "A range gives its lower end first."))
        if self.numeric:
            for choice in self.choices:
                _checked(parse_number, choice)
            by_unit = (quantity for quantity, units in _QUANTITY_UNITS.items() if self.unit in units.split())
            object.__setattr__(self, "quantity", self.quantity or next(by_unit, None))
        if self.default is not None:
            object.__setattr__(self, "default", _checked(parse_cell, self, self.default))
            object.__setattr__(self, "required", False)
        return self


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
    log: bool = False
    least: Least | None = None
    optional: bool = False
    may_be_empty: bool = False
    alternatives: Annotated[tuple[Columns, ...], Constraints(max_length=5)] = ()
    parts: Annotated[tuple[PartOfWhole, ...], Constraints(max_length=10)] = ()
    retest: Retest | None = None
    form: Words | None = None
    chart: Chart | None = None
    hints: tuple[Name, ...] = ()

    @cached_property
    def required_columns(self) -> tuple[str, ...]:
        layer = ("layer",) if self.group == "layer" else ()
        return (*layer, *(name for name, column in self.columns.items() if column.required))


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
            raise _fault(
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
            raise _fault(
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


class Pack(Part):
    format: Literal["tilth-pack/1"]
    key: Annotated[str, StringConstraints(pattern=r"^[a-z][a-z0-9-]{0,39}$")]
    title: Words
    machine: Words
    number: Clause | None = None
    draft: bool = False
    status: Words | None = None
    published_as: Publication | None = None
    plan: Plan
    lot: LotRule | None = None
    spares: Annotated[int, Constraints(ge=0, le=50)] = 0
    max_age_months: Count | None = None
    type_interval_years: Count | None = None
    reinspection_limit: Annotated[int, Constraints(ge=0, le=100)] | None = None
    reasons: dict[Name, Words] = {}
    designation: Designation | None = None
    product: Annotated[dict[Name, Field], Constraints(max_length=50)]
    product_rules: tuple[Criterion, ...] = ()
    site: Annotated[dict[Name, Field], Constraints(max_length=50)] = {}
    site_rules: tuple[Criterion, ...] = ()
    run_h: Field | None = None
    conditions: Conditions = Conditions()
    sheets: Annotated[dict[Name, Sheet], Constraints(max_length=60)] = {}
    measures: Annotated[dict[Name, Field], Constraints(max_length=100)] = {}
    checks: Annotated[dict[Key, Check], Constraints(max_length=300)] = {}
    tables: dict[Name, Table] = {}
    values: Annotated[dict[Name, Value], Constraints(max_length=200)] = {}
    items: Annotated[dict[Key, Item], Constraints(min_length=1, max_length=200)]
    run: Run | None = None
    stop_rules: Annotated[tuple[Rule, ...], Constraints(max_length=20)] = ()
    deviations: Annotated[tuple[DeviationRule, ...], Constraints(max_length=50)] = ()
    ordered: Annotated[tuple[Ordered, ...], Constraints(max_length=50)] = ()
    notes: Annotated[tuple[Note, ...], Constraints(max_length=50)] = ()
    interpretations: dict[Name, Interpretation] = {}
    failure_examples: tuple[FailureExample, ...] = ()
    accuracies: dict[Quantity, Accuracy] = {}

    @model_validator(mode="after")
    def _allow_bounds(self) -> Self:
        """Not in what a run or a stop rule rests on, since neither has a way to stay undecided."""
        waiting = [name for rule in self.stop_rules for name in references(rule.when)]
        waiting += [self.run.length, self.run.progress, self.run.failures, self.run.major_failure] if self.run else []
        waiting += [n for check in self.checks.values() if check.refuted_by for n in references(check.refuted_by.when)]
        figures, sheets = set(), set()
        while waiting:
            if "." in (name := waiting.pop()):
                sheets.add(name.partition(".")[0])
            elif name not in figures:
                figures.add(name)
                formulas = self.values[name].formulas if name in self.values else []
                waiting += [used for formula in formulas for used in references(formula)]
        places = [(field, name not in figures) for name, field in (self.site | self.measures).items()]
        places += [(c, name not in sheets) for name, sheet in self.sheets.items() for c in sheet.columns.values()]
        places += [(field, False) for field in (*self.product.values(), self.run_h) if field]
        for field, possible in places:
            wanted = field.takes_bounds or "takes_bounds" not in field.model_fields_set
            object.__setattr__(field, "takes_bounds", wanted and possible and field.numeric and not field.choices)
        return self

    def citation(self, language: str | None) -> str:
        """How a document names the standard. A draft is always named as one."""
        name = Text("{number}《{title}》", "{number} {title}").format(number=self.number or "", title=self.title)
        return name.pick(language).strip() + (Text("（草案）", " (draft)").pick(language) if self.draft else "")

    @cached_property
    def declared(self) -> dict[str, Field]:
        """The fields that stand once on a record."""
        return {**self.product, **self.site, **({"run_h": self.run_h} if self.run_h else {})}

    @cached_property
    def figures(self) -> dict[str, Field | Value]:
        """Everything that a formula or a criterion can name."""
        return {**self.declared, **self.measures, **self.values}

    @cached_property
    def sources(self) -> dict[str, frozenset[str]]:
        """For each figure, all that it rests on, itself included: figures, and columns as `sheet.column`."""
        found: dict[str, frozenset[str]] = {}

        def collect(name: str) -> frozenset[str]:
            if name not in found:
                formulas = self.values[name].formulas if name in self.values else []
                found[name] = frozenset({name}).union(*(collect(n) for f in formulas for n in references(f)))
            return found[name]

        return {name: collect(name) for name in self.figures}

    @cached_property
    def row_tests(self) -> list[str]:
        """The formulas of sheets and checks that run over rows."""
        tests = [column.asked_when for sheet in self.sheets.values() for column in sheet.columns.values()]
        tests += [sheet.least.where for sheet in self.sheets.values() if sheet.least]
        tests += [check.refuted_by.when for check in self.checks.values() if check.refuted_by]
        return list(filter(None, tests))

    @cached_property
    def workload(self) -> Workload:
        return Workload(self)

    def sheets_behind(self, name: str) -> list[str]:
        """The sheets whose readings enter a figure."""
        used = {source.partition(".")[0] for source in self.sources[name] if "." in source}
        return [sheet for sheet in self.sheets if sheet in used]
