"""How much work a record asks of a pack. Either may come from anybody, so their product is bounded before judging."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import Any, Protocol

from standards.engine.long_rows import about
from standards.engine.pack.criteria import Check, Criterion, Item, Rule
from standards.engine.pack.demands import Demand
from standards.engine.pack.fields import NUMBERING
from standards.engine.pack.formula import Node, parse, references
from standards.engine.pack.parts import Conditions, DeviationRule
from standards.engine.pack.row_forms import ROW_FORMS, row_forms
from standards.engine.pack.sheets import Sheet, Value
from standards.engine.pack.vocabulary import FUNCTIONS
from standards.engine.problems import Problem, RecordError
from standards.engine.text import Text

MAX_ROWS = 500_000
MAX_MACHINE_CONDITIONS = 1000
# A step is about one operation on one number. A logger's series of MAX_ROWS rows takes 5 million.
MAX_STEPS = 5_500_000
_STEPS_TO_KEEP = 2
_STEPS_TO_REPORT = 10
# A limit or a `when` that rests on measurements is worked out to judge, to round, and to say what is missing.
_TIMES_SETTLED = 8
_STEPS_TO_GROUP = 10

_TOO_LARGE = Text(
    "全部样机合计不能超过 {rows} 行读数、{conditions} 个工况（共用的记录表按每台各计一次）。",
    "All machines together may have {rows} rows and {conditions} conditions; a shared sheet counts for each.",
).format(rows=MAX_ROWS, conditions=MAX_MACHINE_CONDITIONS)
_TOO_COSTLY = Text(
    "按本标准的公式计算这些读数，运算量过大。请减少读数行数或工况数。",
    "This standard's formulas would take too long over so many readings. Use fewer rows or conditions.",
)


class Weighed(Protocol):
    """What is read here of a pack, which keeps its own workload and so cannot be imported."""

    @property
    def sheets(self) -> Mapping[str, Sheet]: ...
    @property
    def values(self) -> Mapping[str, Value]: ...
    @property
    def checks(self) -> Mapping[str, Check]: ...
    @property
    def items(self) -> Mapping[str, Item]: ...
    @property
    def stop_rules(self) -> Sequence[Rule]: ...
    @property
    def deviations(self) -> Sequence[DeviationRule]: ...
    @property
    def conditions(self) -> Conditions: ...
    @property
    def row_tests(self) -> Sequence[str]: ...
    @property
    def sources(self) -> Mapping[str, frozenset[str]]: ...
    @property
    def site_rules(self) -> Sequence[Criterion]: ...
    def demand(self, criterion: Criterion) -> Demand: ...


class Workload:
    """A pack's steps for each row and each group of a sheet, and for each machine or condition."""

    def __init__(self, pack: Weighed) -> None:
        self.pack = pack
        self.per_row: Counter[str] = Counter()
        self.per_group: Counter[str] = Counter()
        self.per_condition = 0
        for value in pack.values.values():
            for formula in value.formulas:
                self._weigh(formula, value)
            if value.sheet:
                (self.per_row if value.scope == "point" else self.per_group)[value.sheet] += _STEPS_TO_KEEP
            if value.by:
                self.per_row[value.sheet or ""] += _STEPS_TO_GROUP
        for rule in (*pack.stop_rules, *pack.deviations):
            self._weigh(rule.when, None)
        for formula in pack.row_tests:
            self._weigh(formula, None)
        judged = [criterion.value for item in pack.items.values() for criterion in item.criteria]
        judged += [criterion.value for check in pack.checks.values() for criterion in check.figures]
        behind = sum(len(pack.sources[name]) for name in judged if name)
        self.per_condition += _STEPS_TO_REPORT * (len(judged) + len(pack.values)) + behind
        criteria = [criterion for item in pack.items.values() for criterion in item.criteria]
        criteria += [*pack.site_rules, *(criterion for check in pack.checks.values() for criterion in check.figures)]
        for demand in map(pack.demand, criteria):
            for formula in demand.formulas * _TIMES_SETTLED if demand.is_measured else ():
                self._weigh(formula, None)
                self.per_condition += sum(1 for _ in parse(formula).walk())

    def check(self, record: Mapping[str, Any], most_steps: int = MAX_STEPS) -> None:
        """Raises RecordError for a record that is too large to judge."""
        if self._is_surely_small(record, most_steps):
            return
        rows = conditions = steps = 0
        for sample in record["samples"]:
            numbers = set(record.get("judged_conditions") or self.pack.conditions.judged)
            for name, sheet_rows in _sheets(record, sample):
                groups = about(sheet_rows, "groups", partial(_groups, sheet_rows, self.pack.sheets[name].group))
                numbers.update(condition for condition, _ in groups)
                rows += len(sheet_rows)
                steps += len(sheet_rows) * self.per_row[name] + len(groups) * self.per_group[name]
            conditions += len(numbers) or 1
            if rows > MAX_ROWS or conditions > MAX_MACHINE_CONDITIONS:
                raise RecordError([Problem("samples", _TOO_LARGE)])
        if steps + conditions * self.per_condition > most_steps:
            raise RecordError([Problem("samples", _TOO_COSTLY)])

    def _is_surely_small(self, record: Mapping[str, Any], most_steps: int) -> bool:
        """Even if every row were a group, and every machine had every condition. That takes no look at the rows."""
        sizes = [(name, len(rows)) for sample in record["samples"] for name, rows in _sheets(record, sample)]
        conditions = len(record["samples"]) * NUMBERING["condition"]
        steps = sum(size * (self.per_row[name] + self.per_group[name]) for name, size in sizes)
        return (
            sum(size for _name, size in sizes) <= MAX_ROWS
            and conditions <= MAX_MACHINE_CONDITIONS
            and steps + conditions * self.per_condition <= most_steps
        )

    def _weigh(self, formula: str, value: Value | None) -> None:
        costs = [_cost(node) for node in parse(formula).walk() if node.form in ("call", "lookup")]
        steps = sum(costs)
        self.per_condition += steps - len(costs)
        used = [self.pack.values[name] for name in references(formula) if name in self.pack.values]
        by_row = {name.partition(".")[0] for name in references(formula) if "." in name}
        by_row.update(other.sheet for other in used if other.sheet and other.scope == "point")
        by_group = {other.sheet for other in (*used, value) if other and other.sheet and other.scope == "group"}
        # A second grouping may have as many groups as rows, and `this_group` gives each row its group's figure.
        if any(other and other.by for other in (*used, value)) or any(row_forms([formula])):
            by_row |= by_group
        self.per_row.update(dict.fromkeys(by_row, steps))
        self.per_group.update(dict.fromkeys(by_group, steps))


def _cost(node: Node) -> int:
    if node.text in ROW_FORMS:
        return _STEPS_TO_GROUP
    return FUNCTIONS[node.text].steps if node.text in FUNCTIONS else 1


def _groups(rows: Sequence[Mapping[Any, Any]], group: str | None) -> set[tuple[int, Any]]:
    return {(row.get("condition", 1), row.get(group)) for row in rows}


def _sheets(record: Mapping[str, Any], sample: Mapping[str, Any]) -> Iterator[tuple[str, Sequence[Mapping[Any, Any]]]]:
    yield from record.get("sheets", {}).items()
    yield from sample.get("sheets", {}).items()
