"""The one judge: a pure function from a pack and a record to a result. docs/record.md describes the result."""

import datetime as dt
from collections.abc import Iterator, Mapping
from dataclasses import asdict
from itertools import islice
from typing import Any

from standards.engine.calculating.calculation import Frame
from standards.engine.calculating.inspection import Inspection
from standards.engine.calculating.limits import Limit, figure, open_figure
from standards.engine.calculating.record import Record
from standards.engine.calculating.resolving import FigureLimits
from standards.engine.judging.checks import optional_checks
from standards.engine.judging.deviations import deviations, where
from standards.engine.judging.items import Entry, deciding_measures, has_finished, judge_item, run_progress
from standards.engine.judging.missing import missing
from standards.engine.judging.remarks import warnings
from standards.engine.numbers import rounding
from standards.engine.numbers.ranges import UNDECIDED, Range
from standards.engine.pack.schema import Pack
from standards.engine.pack.vocabulary import LEFT_OUT
from standards.engine.text import Text

# Of one value's passes or points on one sheet, so that a logger's series cannot swell the result.
MAX_LISTED = 1000
MAX_LISTED_IN_ALL = 50_000


def evaluate(pack: Pack, record: Record, today: dt.date | None = None) -> dict[str, Any]:
    """The result as plain JSON, with every measured number as a string. A date after `today` is questioned."""
    inspection = Inspection(pack, record)
    decided = decide(inspection)
    criteria, limits = decided["criteria"], FigureLimits(inspection)
    values = list(_values(inspection, limits))
    return decided | {
        "values": values,
        "figures": [*_figures_beside_optional_checks(inspection, limits), *deciding_measures(inspection, criteria)],
        "passes": list(islice(_passes(inspection), MAX_LISTED_IN_ALL)),
        "run": _run(inspection),
        "deviations": deviations(inspection, today),
        "warnings": list(warnings(inspection, decided["items"], criteria)),
        "missing": missing(inspection, criteria),
        "interpretations": _relied_on(inspection, values),
    }


def decide(inspection: Inspection) -> dict[str, Any]:
    """The first part of a result: the verdict, and all that it rests on."""
    judged = {key: judge_item(inspection, item) for key, item in inspection.items.items()}
    items = {key: outcomes for key, (outcomes, _) in judged.items()}
    criteria = {key: entries for key, (_, entries) in judged.items()}
    classes = {
        grade: {
            "count": sum(items[key].count("fail") for key, item in inspection.items.items() if item.grade == grade),
            "ac": plan.ac,
            "re": plan.re,
        }
        for grade, plan in inspection.plans.items()
    }
    stops = list(_stops(inspection))
    return {
        "standard": inspection.pack.key,
        "kind": inspection.kind,
        "sample_count": len(inspection.machines),
        "verdict": _verdict(items, classes, stopped=bool(stops)),
        "stopped": bool(stops),
        "stops": stops,
        "classes": classes,
        "plan": _plan(inspection),
        "items": items,
        "criteria": criteria,
    }


def limits_by_figure(inspection: Inspection) -> dict[str, list[Limit]]:
    """The limits that each figure is held to on every machine alike."""
    return FigureLimits(inspection).for_product


def _verdict(items: Mapping[str, list[str]], classes: Mapping[str, Entry], *, stopped: bool) -> str:
    outcomes = {outcome for outcomes in items.values() for outcome in outcomes}
    rejected = any(c["count"] >= c["re"] for c in classes.values()) if classes else "fail" in outcomes
    if rejected or stopped:
        return "fail"
    # With nothing judged at all there is nothing to certify.
    return "incomplete" if "pending" in outcomes or outcomes <= {"n/a"} else "pass"


def _stops(inspection: Inspection) -> Iterator[Entry]:
    for rule in inspection.kind_rules.stop_rules:
        for machine in inspection.machines:
            if machine.holds(rule.when):
                message = Text("{where}：{message}", "{where}: {message}").format(
                    where=where(machine), message=rule.message
                )
                yield {**machine.place, "clause": rule.clause, "message": message.as_dict()}


def _plan(inspection: Inspection) -> Entry | None:
    if (own := inspection.kind_rules.plan) is None:
        return None
    agreed = inspection.data.get("plan", {})
    return {
        "source": "agreed" if agreed else "standard",
        "lot": agreed.get("lot", inspection.data.get("lot", {}).get("size")),
        "level": agreed.get("level", own.level),
        "severity": agreed.get("severity", "normal"),
        "classes": {grade: asdict(plan) for grade, plan in inspection.plans.items()},
    }


def _values(inspection: Inspection, limits: FigureLimits) -> Iterator[Entry]:
    for name, value in inspection.pack.values.items():
        frames: list[tuple[Frame, Mapping[str, int]]] = []
        if value.shown and value.scope in ("sample", "condition"):
            frames = [(frame, frame.place) for frame in inspection.frames() if frame.owns(value)]
        elif value.shown and value.scope == "joint" and inspection.kind_rules.follows_run:
            frames = [(inspection.joint_for(name), {})]
        for frame, place in frames:
            if entry := figure(frame, name, limits.at(frame, name)):
                yield {"name": name, **place, **entry, "unit": value.unit}


def _figures_beside_optional_checks(inspection: Inspection, limits: FigureLimits) -> Iterator[Entry]:
    pack = inspection.pack
    for key in optional_checks(pack, inspection.kind, inspection.product):
        for name in dict.fromkeys(criterion.name for criterion in pack.checks[key].figures):
            for machine in inspection.machines:
                if name in machine.measures:
                    yield {
                        "name": name,
                        "check": key,
                        **machine.place,
                        **figure(machine, name, limits.at(machine, name)),
                        "unit": pack.measures[name].unit,
                    }


def _passes(inspection: Inspection) -> Iterator[Entry]:
    pack = inspection.pack
    shown_values = [(name, value) for name, value in pack.values.items() if value.shown and value.sheet]
    for frame in inspection.frames():
        for name, value in shown_values:
            if not (value.sheet and frame.owns(value)):
                continue
            numbers = frame.get(name)
            by = "point" if value.scope == "point" else pack.sheets[value.sheet].group
            keys = range(1, len(numbers) + 1) if by == "point" else frame.group_sizes(value.sheet, value.by)
            common = {"name": name, "sheet": value.sheet, **frame.place, "by": by, "unit": value.unit}
            if value.by:
                common |= {"by": "column", "column": value.by}
            for key, number in islice(zip(keys, numbers, strict=True), MAX_LISTED):
                if isinstance(number, Range):
                    yield {**common, "key": key, **open_figure(number, value.interval)}
                elif number is not None and number is not LEFT_OUT and number is not UNDECIDED:
                    shown = rounding.display(number, value.interval)
                    yield {**common, "key": key, "value": rounding.full(number), "display": shown}


def _run(inspection: Inspection) -> Entry | None:
    pack, run = inspection.pack, inspection.kind_rules.run
    if not run:
        return None
    length = inspection.product.get(run.length)
    drawn = max((len(inspection.drawn_for(item)) for item in inspection.items.values() if item.joint), default=0)
    machines = [
        {
            **machine.place,
            **run_progress(machine),
            "finished": has_finished(machine),
            "counted_failures": int(rounding.round_to(machine.get(run.failures) or 0, 1)),
            "major_failure": bool(machine.get(run.major_failure)),
        }
        for machine in inspection.machines[:drawn]
    ]
    return {
        "length": None if length is None else rounding.full(length),
        "unit": pack.values[run.length].unit,
        "finished": all(machine["finished"] for machine in machines),
        "machines": machines,
    }


def _relied_on(inspection: Inspection, values: list[Entry]) -> list[str]:
    pack = inspection.pack
    used = {"verdict", *inspection.items}.union(*(pack.sources[name] for name in {value["name"] for value in values}))
    used |= {name for machine in inspection.machines for name, rows in machine.sheets.items() if rows}
    if inspection.kind_rules.by_class:
        used.add("classes")
    if any(len(machine.conditions) > 1 for machine in inspection.machines):
        used.add("conditions")
    return [key for key, choice in pack.interpretations.items() if not used.isdisjoint(choice.concerns)]
