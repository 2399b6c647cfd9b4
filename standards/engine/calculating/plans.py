"""The sampling plan of a kind that is judged by class: the standard's own, or one agreed with a buyer."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from standards.engine.acceptance import sampling
from standards.engine.pack.kinds import TYPE
from standards.engine.pack.schema import Pack


@dataclass(frozen=True)
class ClassInForce:
    sample_size: int
    aql: str
    ac: int
    re: int
    letter: str | None
    inspect_all: bool = False


def class_plans(pack: Pack, agreed: Mapping[str, Any] | None, kind: str = TYPE) -> dict[str, ClassInForce]:
    """Each class's plan. `agreed` is a record's `plan`; Invalid is raised if the tables have no place for it."""
    if (own := pack.kind(kind).plan) is None:
        return {}
    if not agreed:
        return {grade: ClassInForce(own.sample_size, p.aql, p.ac, p.re, own.letter) for grade, p in own.classes.items()}
    plans = {}
    for grade in own.classes:
        aql = agreed["aql"][grade]
        plan = sampling.plan(agreed["lot"], agreed["level"], aql, agreed.get("severity") or "normal")
        size = min(plan.sample_size, agreed["lot"])
        plans[grade] = ClassInForce(size, str(aql), plan.ac, plan.re, plan.letter, plan.inspect_all)
    return plans
