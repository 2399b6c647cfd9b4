"""Kinds of inspection: what a pack says of each, and all that follows from it once the defaults are filled in."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Literal, get_args

from pydantic import Field as Constraints

from standards.engine.pack.criteria import Criterion, Item, Rule
from standards.engine.pack.parts import DeviationRule, Ordered, Plan, Run, SampleSize
from standards.engine.pack.primitives import Clause, Label, Name, Part
from standards.engine.text import Text

if TYPE_CHECKING:
    from standards.engine.pack.schema import Pack

MAX_KINDS = 10
TYPE, FACTORY = "type", "factory"
# The kinds of a pack that names none. Their keys mean the same in every pack.
USUAL_LABELS = {TYPE: Text("型式检验", "Type inspection"), FACTORY: Text("出厂检验", "Factory inspection")}

Procedure = Literal["site_rules", "conditions", "ordered", "stop_rules", "deviations", "run", "other_sheets"]


class StatedKind(Part):
    """An entry of a pack's `kinds`. What is None takes its default in `rules_of`."""

    label: Label | None = None
    rule: Literal["classes", "all"] | None = None
    clause: Clause | None = None
    covers: Literal["model", "machine"] | None = None
    sample_size: SampleSize | None = None
    plan: Plan | None = None
    drawn: bool | None = None
    without: Annotated[tuple[Procedure, ...], Constraints(max_length=20)] | None = None
    reasons: Annotated[tuple[Name, ...], Constraints(max_length=50)] | None = None
    certificate: bool = True
    certificate_title: Label | None = None
    counts_as_type: bool | None = None

    def is_by_class(self, key: str) -> bool:
        return self.rule == "classes" if self.rule else key == TYPE


@dataclass(frozen=True)
class KindRules:
    """A kind of inspection under one pack. Code asks these properties, and never compares keys."""

    key: str
    label: Text
    clause: str  # Of its rule. Empty where the pack names none.
    plan: Plan | None  # None where every item must conform.
    sample_size: int
    item_count: int
    covers_model: bool  # Else the verdict is of the one machine, which may be repaired and inspected again.
    drawn: bool  # From a lot, with spares.
    reasons: dict[str, Text]
    certificate: bool
    certificate_title: Text | None
    counts_as_type: bool  # A pass puts off the model's next type inspection.
    without: tuple[Procedure, ...]
    site_rules: tuple[Criterion, ...]
    ordered: tuple[Ordered, ...]
    stop_rules: tuple[Rule, ...]
    deviations: tuple[DeviationRule, ...]
    run: Run | None

    @property
    def by_class(self) -> bool:
        return self.plan is not None

    @property
    def grades(self) -> list[str]:
        return list(self.plan.classes) if self.plan else []

    @property
    def is_named(self) -> bool:
        return self.key not in USUAL_LABELS

    @property
    def is_received(self) -> bool:
        """The machines come to the station, drawn or sent in."""
        return self.drawn or self.covers_model

    @property
    def follows_conditions(self) -> bool:
        return "conditions" not in self.without

    @property
    def follows_run(self) -> bool:
        """Joint values and a run's stated length go with it, also in a pack that has no `run`."""
        return "run" not in self.without

    @property
    def offers_other_sheets(self) -> bool:
        """The survey of the site, and all else that no item asks for."""
        return "other_sheets" not in self.without


def rules_of(pack: "Pack", key: str, stated: StatedKind) -> KindRules:
    covers_model = stated.covers == "model" if stated.covers else key != FACTORY
    plan = (stated.plan or pack.plan) if stated.is_by_class(key) else None
    without = stated.without if stated.without is not None else () if covers_model else get_args(Procedure)
    return KindRules(
        key=key,
        label=USUAL_LABELS.get(key) or stated.label or Text(key, key),
        clause=stated.clause or (plan.clause if plan else ""),
        plan=plan,
        sample_size=plan.sample_size if plan else stated.sample_size or (pack.plan.sample_size if covers_model else 1),
        item_count=sum(item.belongs_to(key) for item in pack.items.values()),
        covers_model=covers_model,
        drawn=covers_model if stated.drawn is None else stated.drawn,
        reasons={name: text for name, text in pack.reasons.items() if stated.reasons is None or name in stated.reasons},
        certificate=stated.certificate,
        certificate_title=stated.certificate_title,
        counts_as_type=key == TYPE if stated.counts_as_type is None else stated.counts_as_type,
        without=without,
        site_rules=() if "site_rules" in without else pack.site_rules,
        ordered=() if "ordered" in without else pack.ordered,
        stop_rules=() if "stop_rules" in without else pack.stop_rules,
        deviations=tuple(rule for rule in pack.deviations if rule.factory or "deviations" not in without),
        run=None if "run" in without else pack.run,
    )


def kinds_of(item: Item, kinds: dict[str, StatedKind]) -> tuple[str, ...]:
    """Those that an item lists; else the pack's only kind; else, by its grade, each that is judged by class."""
    listed = item.kinds or [
        key for key, kind in kinds.items() if len(kinds) == 1 or (item.grade and kind.is_by_class(key))
    ]
    return tuple(dict.fromkeys([*listed, *([FACTORY] if item.factory else [])]))
