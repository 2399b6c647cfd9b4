"""Running a worked example under an edition, which may not be the one that it was written for."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal

from standards.engine.calculating.record import FORMAT, Record, parse_record, sample_count
from standards.engine.explaining.comparison import carried_over
from standards.engine.explaining.table import OUTCOMES, VERDICTS
from standards.engine.judging.judge import evaluate
from standards.engine.numbers import rounding
from standards.engine.numbers.bounds import Bound
from standards.engine.pack.examples import Example, Expected
from standards.engine.pack.schema import Pack
from standards.engine.problems import Invalid
from standards.engine.text import Text, joined
from standards.engine.verifying import grounds
from standards.engine.verifying.grounds import Differences

# A page runs all of an edition's examples, so each gets a small part of what one inspection may cost.
MAX_STEPS = 100_000
_FURTHER_PLACES = 2
_NOTHING = Text("—", "—")
_VERDICT = Text("检验结论", "Verdict")
_LIMIT_CHANGED = Text("所依据的限值或要求已修改", "A limit or requirement behind it was changed")
_PLAN_CHANGED = Text("样机台数已修改", "The number of machines was changed")
_DROPPED = Text("本版本不再有此项", "This edition no longer has it")
_KIND_DROPPED = Text("本版本不再有这种检验类别。", "This edition no longer has this kind of inspection.")
_OF_THE_VERDICT = ("plan", "kinds", "items", "stop_rules", "run")

Finding = Literal["agrees", "differs", "set_aside"]


@dataclass(frozen=True)
class Line:
    """One expectation beside what was computed. It is set aside where the edition meant it to come out otherwise."""

    key: str
    label: Text
    place: Text
    unit: str
    expected: Text
    computed: Text
    finding: Finding
    why: Text | None = None


@dataclass(frozen=True)
class Outcome:
    lines: tuple[Line, ...] = ()
    # Why it was not run.
    cause: Text | None = None
    is_unreadable: bool = False

    def having(self, finding: Finding) -> list[Line]:
        return [line for line in self.lines if line.finding == finding]

    @property
    def faults(self) -> list[str]:
        """What is wrong, in a form that stays the same for as long as that does."""
        differing = [f"{line.key} = {line.computed.en}" for line in self.having("differs")]
        return ["unreadable"] if self.is_unreadable else differing


def read(pack: Pack, given: Mapping[str, Any]) -> Record:
    """An example's record, with blanks for whatever it leaves out. Raises RecordError."""
    record = {"format": FORMAT, "standard": pack.key, "kind": next(iter(pack.offered_kinds)), "product": {}, **given}
    samples = record.setdefault("samples", [])
    if isinstance(samples, list) and "plan" not in record:
        record["samples"] = [*samples, *[{}] * (sample_count(pack, record["kind"]) - len(samples))]
    parsed = parse_record(pack, record, undeclared=pack.product)
    pack.workload.check(parsed.data, MAX_STEPS)
    return parsed


def run(example: Example, differences: Differences) -> Outcome:
    """`differences` lead from the edition that the example was written for to the one that is to run it."""
    old, new = differences.old, differences.new
    try:
        record = read(old, example.record)
        machines = len(record.data["samples"])
        if old is not new:
            if record.data["kind"] not in new.offered_kinds:
                return Outcome(cause=_KIND_DROPPED)
            record = read(new, fitted(old, record.data, new))
        result = evaluate(new, record)
    except Invalid as error:
        causes = (Text(problem.describe("zh"), problem.describe("en")) for problem in error.problems[:3])
        return Outcome(cause=joined(causes, " ", " "), is_unreadable=True)
    comparing = _Comparing(differences, result, machines)
    lines = [comparing.figure(one) if one.value else comparing.item(one) for one in example.expected]
    return Outcome((*lines, *([comparing.verdict(example.verdict)] if example.verdict else [])))


def fitted(old: Pack, data: Mapping[str, Any], new: Pack) -> dict[str, Any]:
    record = carried_over(old, data, new)
    if not new.kind(record["kind"]).by_class:
        record.pop("plan", None)
    return record if "plan" in record else record | {"samples": record["samples"][: sample_count(new, record["kind"])]}


def place_of(entry: Mapping[str, Any], result: Mapping[str, Any]) -> Text:
    """The machine and the condition, where there is more than one to tell apart."""
    parts = []
    if entry.get("sample") and result["sample_count"] > 1:
        parts.append(Text("{n} 号样机", "Machine {n}").format(n=entry["sample"]))
    if entry.get("condition") and any(one.get("condition", 1) > 1 for one in (entry, *result["values"])):
        parts.append(Text("工况 {n}", "Condition {n}").format(n=entry["condition"]))
    return joined(parts, " · ", " · ")


class _Comparing:
    def __init__(self, differences: Differences, result: Mapping[str, Any], machines: int) -> None:
        self.differences, self.old, self.new, self.result = differences, differences.old, differences.new, result
        self.has_other_machines = machines != result["sample_count"]
        self.values = {(one["name"], one.get("sample"), one.get("condition")): one for one in result["values"]}

    def figure(self, expected: Expected) -> Line:
        name, figure = expected.value or "", expected.figure or ""
        value = self.new.values.get(name) or self.old.values.get(name)
        scope = value.scope if value else "sample"
        sample = None if scope == "joint" else expected.sample
        condition = expected.condition if scope == "condition" else None
        entry = self.values.get((name, sample, condition))
        agrees = entry is not None and _agrees(figure, entry)
        why = None if agrees else self._excuse_of_figure(name, sample)
        wanted = f"{figure[0]} {figure[1:]}" if _is_signed(figure) else figure
        return Line(
            f"{name}/{sample or ''}/{condition or ''}",
            value.label if value else Text(name, name),
            place_of({"sample": sample, "condition": condition}, self.result),
            value.unit if value else "",
            Text(wanted, wanted),
            _computed(figure, entry),
            _finding(agrees, why),
            why,
        )

    def item(self, expected: Expected) -> Line:
        key = expected.item or ""
        item = self.new.items.get(key) or self.old.items.get(key)
        sample = None if item and item.joint else expected.sample
        found = dict(enumerate(self.result["items"].get(key, ()), 1)).get(sample or 1)
        why = None if found == expected.outcome else self._excuse_of_item(key, sample)
        return Line(
            f"{key}/{sample or ''}",
            Text("{key} {label}", "{key} {label}").format(key=key, label=item.label if item else ""),
            place_of({"sample": sample}, self.result),
            "",
            OUTCOMES[expected.outcome or ""],
            OUTCOMES[found] if found else _NOTHING,
            _finding(found == expected.outcome, why),
            why,
        )

    def verdict(self, expected: str) -> Line:
        found, why = self.result["verdict"], None
        if found != expected:
            rules = grounds.Grounds(self.new, limits=set(_OF_THE_VERDICT))
            rules.add_limits(*(rule.when for rule in self.new.stop_rules))
            limits = rules.limits.union(*(grounds.of_item(self.new, key).limits for key in self.new.items))
            why = _LIMIT_CHANGED if self.differences.decide(limits) else None
        finding = _finding(found == expected, why)
        return Line("verdict", _VERDICT, Text("", ""), "", VERDICTS[expected], VERDICTS[found], finding, why)

    def _excuse_of_figure(self, name: str, sample: int | None) -> Text | None:
        if name not in self.old.values:
            return None
        if name not in self.new.values or self.old.values[name].shown > self.new.values[name].shown:
            return _DROPPED
        if self._lacks_machines(sample):
            return _PLAN_CHANGED
        was, now = grounds.of_figure(self.old, name), grounds.of_figure(self.new, name)
        if self.differences.decide(was.arithmetic | now.arithmetic):
            return None
        by_condition = {"conditions"} if self.new.values[name].scope == "condition" else set()
        return _LIMIT_CHANGED if self.differences.decide(was.limits | now.limits | by_condition) else None

    def _excuse_of_item(self, key: str, sample: int | None) -> Text | None:
        if key not in self.old.items:
            return None
        if key not in self.new.items:
            return _DROPPED
        if self._lacks_machines(sample):
            return _PLAN_CHANGED
        limits = grounds.of_item(self.old, key).limits | grounds.of_item(self.new, key).limits
        return _LIMIT_CHANGED if self.differences.decide({*limits, "kinds"}) else None

    def _lacks_machines(self, sample: int | None) -> bool:
        return self.has_other_machines and (sample is None or sample > self.result["sample_count"])


def _finding(agrees: bool, excuse: Text | None) -> Finding:
    return "agrees" if agrees else "set_aside" if excuse else "differs"


def _is_signed(figure: str) -> bool:
    return figure[0] in "<>≤≥"


def _step(number: Decimal, further: int = 0) -> Decimal:
    return Decimal(1).scaleb(-len(f"{number:f}".partition(".")[2]) - further)


def _agrees(figure: str, entry: Mapping[str, Any]) -> bool:
    """At the digits given, rounded by GB/T 8170. A bound agrees only with a bound on the same side."""
    if "value" not in entry:
        return False
    number = Decimal(figure.lstrip("<>≤≥"))
    if _is_signed(figure):
        ends = [entry["value"]] if entry.get("lower_bound" if Bound(figure).is_lower else "upper_bound") else []
    elif entry.get("lower_bound") or entry.get("upper_bound"):
        ends = list(entry["range"].values()) if len(entry.get("range", ())) == 2 else []
    else:
        ends = [entry["value"]]
    return bool(ends) and all(rounding.round_to(end, _step(number)) == number for end in ends)


def _computed(figure: str, entry: Mapping[str, Any] | None) -> Text:
    """With two more places than were expected, if it has them, so that the rounding can be seen."""
    if entry is None:
        return _NOTHING
    shown = entry["display"]
    if "value" in entry and "range" not in entry:
        value, number = Decimal(entry["value"]), Decimal(figure.lstrip("<>≤≥"))
        step = min(_step(number), max(_step(number, _FURTHER_PLACES), _step(value)))
        shown = f"{'> ' if entry.get('lower_bound') else ''}{rounding.round_to(value, step):f}"
    return Text(shown, shown)
