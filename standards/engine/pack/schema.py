"""The shape of a pack: one standard as data. docs/authoring.md describes every key."""

from functools import cached_property
from typing import Annotated, Literal, Self

from pydantic import Field as Constraints
from pydantic import StringConstraints, model_validator

from standards.engine.pack.criteria import Check, Criterion, Item, Rule
from standards.engine.pack.demands import Demand, demand_of
from standards.engine.pack.examples import Example
from standards.engine.pack.fields import Field, Quantity
from standards.engine.pack.formula import references
from standards.engine.pack.kinds import MAX_KINDS, USUAL_LABELS, KindRules, StatedKind, kinds_of, rules_of
from standards.engine.pack.parts import (
    NO_PLAN,
    Accuracy,
    Conditions,
    Designation,
    DeviationRule,
    FailureExample,
    Interpretation,
    LotRule,
    Note,
    Ordered,
    Plan,
    Publication,
    Run,
)
from standards.engine.pack.primitives import Clause, Count, Key, Name, Part, Words
from standards.engine.pack.row_forms import Sequences, grouping_columns
from standards.engine.pack.sheets import Sheet, Table, Value
from standards.engine.pack.workload import Workload
from standards.engine.text import Text

Kind = Literal["type", "factory"]


class Pack(Part):
    format: Literal["tilth-pack/1"]
    key: Annotated[str, StringConstraints(pattern=r"^[a-z][a-z0-9-]{0,39}$")]
    title: Words
    machine: Words
    number: Clause | None = None
    draft: bool = False
    status: Words | None = None
    published_as: Publication | None = None
    kinds: Annotated[dict[Name, StatedKind], Constraints(max_length=MAX_KINDS)] = {}
    plan: Plan = NO_PLAN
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
    examples: Annotated[dict[Name, Example], Constraints(max_length=10)] = {}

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
        for name, sheet in self.sheets.items():
            exact = {*sheet.tare_columns, *(key for key in sheet.columns if f"{name}.{key}" in self.grouping_columns)}
            places += [(c, name not in sheets and key not in exact) for key, c in sheet.columns.items()]
        places += [(field, False) for field in (*self.product.values(), self.run_h) if field]
        for field, possible in places:
            wanted = field.takes_bounds or "takes_bounds" not in field.model_fields_set
            object.__setattr__(field, "takes_bounds", wanted and possible and field.numeric and not field.choices)
        return self

    @model_validator(mode="after")
    def _place_items(self) -> Self:
        for item in self.items.values() if self.kinds else ():
            object.__setattr__(item, "kinds", kinds_of(item, self.kinds))
        return self

    @cached_property
    def offered_kinds(self) -> dict[str, KindRules]:
        """Those that it names, or else type and factory."""
        stated = self.kinds or dict.fromkeys(USUAL_LABELS, StatedKind())
        return {key: rules_of(self, key, kind) for key, kind in stated.items()}

    @property
    def kind_list(self) -> list[KindRules]:
        """For templates, where a kind named `values` would hide the mapping's."""
        return list(self.offered_kinds.values())

    def kind(self, key: str) -> KindRules:
        return self.offered_kinds[key]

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
    def formulas_over_rows(self) -> list[str]:
        """Every formula that may name a sheet's columns."""
        criteria = [criterion for item in self.items.values() for criterion in item.criteria]
        found = [formula for value in self.values.values() for formula in value.formulas]
        criteria += [*self.site_rules, *(criterion for check in self.checks.values() for criterion in check.figures)]
        found += [formula for criterion in criteria for formula in self.demand(criterion).formulas]
        return [*found, *self.row_tests, *(rule.when for rule in (*self.stop_rules, *self.deviations))]

    @cached_property
    def grouping_columns(self) -> set[str]:
        return grouping_columns(self.values, self.formulas_over_rows)

    @cached_property
    def sequences(self) -> Sequences:
        return Sequences(self.values, self.sources, self.formulas_over_rows)

    @cached_property
    def fitted_formulas(self) -> list[str]:
        """Those that give a number of groups, a band or a usual range for a product."""
        columns = [column for sheet in self.sheets.values() for column in sheet.columns.values()]
        fields = [*self.declared.values(), *self.measures.values(), *columns]
        ranges = [end for field in fields for ends in field.range_formulas.values() for end in ends]
        return [*ranges, *(s.least.groups_formula for s in self.sheets.values() if s.least and s.least.groups_formula)]

    @cached_property
    def item_counts(self) -> dict[str, int]:
        """By kind of inspection. Some items belong to only one, so the number of all says little."""
        return {key: kind.item_count for key, kind in self.offered_kinds.items()}

    @cached_property
    def workload(self) -> Workload:
        return Workload(self)

    @cached_property
    def _demands(self) -> dict[Criterion, Demand]:
        return {}

    def demand(self, criterion: Criterion) -> Demand:
        if (demand := self._demands.get(criterion)) is None:
            demand = self._demands[criterion] = demand_of(self, criterion)
        return demand

    def sheets_behind(self, name: str) -> list[str]:
        """The sheets whose readings enter a figure."""
        used = {source.partition(".")[0] for source in self.sources[name] if "." in source}
        return [sheet for sheet in self.sheets if sheet in used]
