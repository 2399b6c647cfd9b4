"""What an inspection of this kind and this product has to take. The entry pages are generated from it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from standards.engine.calculating.calculation import Frame
from standards.engine.calculating.designation import read_product
from standards.engine.calculating.limits import applying, figure, least_of, limit_of
from standards.engine.judging.checks import optional_checks
from standards.engine.judging.omissions import ordered_for
from standards.engine.numbers import rounding
from standards.engine.pack.criteria import Criterion
from standards.engine.pack.fields import parse_cell
from standards.engine.pack.formula import references
from standards.engine.pack.parts import Ordered
from standards.engine.pack.schema import Pack
from standards.engine.pack.sheets import Least, Value
from standards.engine.text import Text


@dataclass(frozen=True)
class Needs:
    """Each mapping holds the names that apply, in the pack's order: True if required, False if it may be left out."""

    sheets: dict[str, bool]
    measures: dict[str, bool]
    site: dict[str, bool]
    checks: dict[str, bool]
    limits: dict[str, dict[str, str]]  # By figure, in a result's form.
    hints: dict[str, list[Text]]  # By sheet.
    asks_run_h: bool
    run_length: Decimal | None
    run_unit: str
    figures: dict[str, list[str]] = field(default_factory=dict)  # By check: the measures offered beside it.
    least: dict[str, Least] = field(default_factory=dict)  # By sheet, worked out for this product.
    ordered_columns: dict[str, list[Ordered]] = field(default_factory=dict)  # By sheet.
    other_criteria: list[Criterion] = field(default_factory=list)  # On figures, with no entry in `limits`.


def needs(
    pack: Pack,
    kind: str,
    product: Mapping[str, Any],
    run_h: Decimal | None = None,
    site: Mapping[str, Any] | None = None,
) -> Needs:
    """The cells may be parsed or stored text. `site` matters where one site reading makes another needless."""
    read_site = {name: parse_cell(pack.site[name], raw) for name, raw in (site or {}).items()}
    frame = Frame(pack, {**read_product(pack, product), **read_site, "run_h": run_h})
    rules = pack.kind(kind)
    own = [criterion for item in pack.items.values() if item.belongs_to(kind) for criterion in item.criteria]
    criteria = applying([*own, *rules.site_rules], frame)
    run = rules.run
    wanted = _resting_on(pack, criteria) | _deciding(pack, criteria)
    required = _required(pack, [criterion for criterion in criteria if not criterion.optional])
    if run:
        required.update(pack.sheets_behind(run.progress))
    ordered = ordered_for(frame) if rules.ordered else []
    required.update(order.name for order in ordered if not order.check)
    # Another kind's item may be all that asks for them, and a rule with no readings could never fire.
    watching = [*rules.stop_rules, *(() if "deviations" in rules.without else rules.deviations)]
    watched = {name for rule in watching for name in references(rule.when)}
    wanted |= required | {source.partition(".")[0] for name in watched for source in pack.sources.get(name, [name])}
    judged = _resting_on(pack, [criterion for item in pack.items.values() for criterion in item.criteria])
    judged |= {criterion.name for check in pack.checks.values() for criterion in check.figures}
    if rules.offers_other_sheets:
        wanted |= (pack.sheets.keys() | pack.measures.keys() | pack.site.keys()) - judged
    else:
        used = {name for rule in rules.deviations for name in references(rule.when)}
        wanted |= pack.measures.keys() & {source for name in used for source in pack.sources.get(name, ())}
    checks = {c.check: not (c.optional or pack.demand(c).when_is_measured) for c in criteria if c.check}
    checks |= dict.fromkeys(optional_checks(pack, kind, frame), False)
    checks |= {order.check: True for order in ordered if order.check}
    beside = {key: found for key in checks if (found := applying(pack.checks[key].figures, frame))}
    criteria += [criterion for found in beside.values() for criterion in found]
    wanted |= _deciding(pack, criteria)
    figures = [criterion for criterion in criteria if criterion.value]
    limits = {c: limit_of(c, frame) for c in figures if not pack.demand(c).is_measured}
    ordered_columns: dict[str, list[Ordered]] = {}
    for order in ordered:
        if order.columns:
            ordered_columns.setdefault(order.name, []).append(order)
    length = frame.get(run.length) if run else None
    return Needs(
        sheets={name: name in required and not s.may_be_empty for name, s in pack.sheets.items() if name in wanted},
        measures={name: name in required for name in pack.measures if name in wanted},
        site={name: name in required for name in pack.site if name in wanted},
        checks={key: checks[key] for key in pack.checks if key in checks},
        limits={criterion.name: limit.as_dict() for criterion, limit in limits.items() if limit},
        hints={name: _hints(frame, sheet.hints) for name, sheet in pack.sheets.items() if sheet.hints},
        asks_run_h=rules.follows_run and pack.run_h is not None,
        run_length=None if length is None else Decimal(rounding.full(length)),
        run_unit=pack.values[run.length].unit if run else "",
        figures={key: list(dict.fromkeys(c.name for c in found)) for key, found in beside.items()},
        least={name: least for name, sheet in pack.sheets.items() if (least := least_of(sheet, frame))},
        ordered_columns=ordered_columns,
        other_criteria=[criterion for criterion in figures if not limits.get(criterion)],
    )


def _resting_on(pack: Pack, criteria: list[Criterion]) -> set[str]:
    """The figures and sheets behind the criteria."""
    return {source.partition(".")[0] for c in criteria if c.value for source in pack.sources[c.value]}


def _deciding(pack: Pack, criteria: list[Criterion]) -> set[str]:
    """The figures and sheets behind their limits and `when`s. A site rule asks for no reading that would excuse it."""
    own = [c for c in criteria if pack.demand(c).is_measured or c not in pack.site_rules]
    return {source.partition(".")[0] for criterion in own for source in pack.demand(criterion).sources}


def _required(pack: Pack, criteria: list[Criterion]) -> set[str]:
    """Of what only the measurements may call for, the pack says whether to ask for it from the start."""
    asked = {name for name, described in (pack.site | pack.measures).items() if described.required}
    asked |= {name for name, sheet in pack.sheets.items() if not sheet.optional}
    certain = _resting_on(pack, [criterion for criterion in criteria if not pack.demand(criterion).when_is_measured])
    return certain | (asked & (_resting_on(pack, criteria) | _deciding(pack, criteria)))


def _hints(product: Frame, names: tuple[str, ...]) -> list[Text]:
    return [
        hint_text(product.pack.values[name], found["display"]) for name in names if (found := figure(product, name))
    ]


def hint_text(value: Value, display: str) -> Text:
    hint = Text("{label}：{display} {unit}", "{label}: {display} {unit}")
    return hint.format(label=value.label, unit=value.unit, display=display)
