"""A whole standard as plain data in the reader's language, for its page and for the API."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from django.utils.translation import get_language

from standards.editions import published_as
from standards.engine.acceptance import sampling
from standards.engine.acceptance.risks import risks
from standards.engine.explaining import kind_words
from standards.engine.explaining.describe import (
    criterion_text,
    formula_text,
    least_notes,
    range_text,
    scope_text,
    value_text,
)
from standards.engine.judging.omissions import ordered_label, ordered_subject
from standards.engine.pack.criteria import Check, Criterion, Item, Rule
from standards.engine.pack.fields import Field
from standards.engine.pack.formula import references
from standards.engine.pack.kinds import KindRules
from standards.engine.pack.parts import DesignationPart, Ordered, Plan
from standards.engine.pack.schema import Pack
from standards.engine.pack.sheets import Sheet, Table
from standards.engine.problems import Invalid
from standards.engine.text import Text
from standards.plans import in_words
from standards.refusals import local
from stations.units import Quantity

Described = dict[str, Any]


def describe(pack: Pack) -> Described:
    published = published_as(pack)
    return {
        "key": pack.key,
        "citation": pack.citation(get_language()),
        "machine": local(pack.machine),
        "draft": pack.draft,
        "status": _optional(pack.status),
        "published_as": published and {"number": published.number, "note": _optional(published.note)},
        "kinds": [_kind(pack, kind) for kind in pack.kind_list],
        "plan": _plan(pack, pack.plan) | _drawing(pack),
        "items": [_item(pack, key, item) for key, item in pack.items.items()],
        "sheets": [_sheet(pack, name, sheet) for name, sheet in pack.sheets.items()],
        "ordered": [_ordered(pack, order) for order in pack.ordered],
        "formulas": [
            {
                "name": name,
                "label": local(value.label),
                "unit": value.unit,
                "clause": value.clause,
                "scope": local(scope_text(pack, value)),
                "words": local(value_text(pack, value)),
                "formula": value.formula,
            }
            for name, value in pack.values.items()
        ],
        "interpretations": [
            {"key": key, "clause": entry.clause, "choice": local(entry.choice), "reason": local(entry.reason)}
            for key, entry in pack.interpretations.items()
        ],
        "conditions": [
            {"number": number, "label": local(label), "judged": number in (pack.conditions.judged or [number])}
            for number, label in pack.conditions.named.items()
        ],
        "site_rules": [_criterion(pack, criterion) for criterion in pack.site_rules],
        "product_rules": [_criterion(pack, criterion) for criterion in pack.product_rules],
        "stop_rules": [{"clause": rule.clause, "message": local(rule.message)} for rule in pack.stop_rules],
        "deviations": [{"code": rule.code, "subject": rule.subject, **_rule(pack, rule)} for rule in pack.deviations],
        "other_checks": list(_other_checks(pack)),
        "accuracies": [
            {"quantity": quantity, "label": str(Quantity(quantity).label), **accuracy.model_dump()}
            for quantity, accuracy in pack.accuracies.items()
        ],
        "tables": [_table(table) for table in pack.tables.values()],
        "designation": pack.designation
        and {
            "clause": pack.designation.clause,
            "example": pack.designation.example,
            "parts": [_designation_part(part) for part in pack.designation.parts],
        },
        "failure_examples": [
            {"part": local(e.part), "mode": local(e.mode), "effect": _optional(e.effect), "severity": e.severity}
            for e in pack.failure_examples
        ],
    }


def _optional(text: Text | None) -> str:
    return local(text) if text else ""


def _in_words(pack: Pack, formula: str | None) -> str:
    return local(formula_text(pack, formula)) if formula else ""


def _rule(pack: Pack, rule: Rule) -> Described:
    return {"clause": rule.clause, "message": local(rule.message), "when": _in_words(pack, rule.when)}


def _kind(pack: Pack, kind: KindRules) -> Described:
    return {
        "key": kind.key,
        "label": local(kind.label),
        "rule": "classes" if kind.by_class else "all",
        "rule_text": local(kind_words.rule_text(kind)),
        "clause": kind.clause,
        "sample_size": kind.sample_size,
        "item_count": kind.item_count,
        "notes": [local(note) for note in kind_words.notes(pack, kind)],
        "own_plan": _plan(pack, kind.plan) if kind.plan and kind.plan is not pack.plan else None,
    }


def _plan(pack: Pack, plan: Plan) -> Described:
    following = [kind.key for kind in pack.kind_list if kind.plan is plan]
    grades = [item.grade for item in pack.items.values() if any(map(item.belongs_to, following))]
    classes = []
    for grade, own in plan.classes.items():
        aql = next((aql for aql in sampling.AQLS if str(aql) == own.aql), None)
        proves = aql and in_words(risks("poisson", plan.sample_size, own.ac, aql))
        classes.append(
            {
                "grade": grade,
                **own.model_dump(),
                "items": grades.count(grade),
                "risks": proves,
                "lookup": _lookup(pack, plan, grade),
            }
        )
    return {**plan.model_dump(exclude={"classes"}), "classes": classes}


def _drawing(pack: Pack) -> Described:
    return {
        "lot": pack.lot and pack.lot.model_dump(),
        "spares": pack.spares,
        "max_age_months": pack.max_age_months,
        "type_interval_years": pack.type_interval_years,
        "reasons": [local(reason) for reason in pack.reasons.values()],
    }


def _lookup(pack: Pack, plan: Plan, grade: str) -> Described | None:
    """What to ask GB/T 2828.1 for this class's plan, if the tables give that very plan."""
    own, lot = plan.classes[grade], pack.lot.min if pack.lot else 0
    lot = max(lot, plan.sample_size + 1)
    with suppress(Invalid):
        found = sampling.plan(lot, plan.level or "", own.aql)
        if (found.sample_size, found.re) == (plan.sample_size, own.re):
            return {"lot": lot, "level": plan.level, "aql": own.aql}
    return None


def _item(pack: Pack, key: str, item: Item) -> Described:
    return {
        "key": key,
        "label": local(item.label),
        "instruction": local(item.instruction),
        "when": _in_words(pack, item.when),
        "kinds": [kind.key for kind in pack.kind_list if item.belongs_to(kind.key)],
        **item.model_dump(include={"grade", "clause", "factory", "joint"}),
        "criteria": [_criterion(pack, criterion) for criterion in item.criteria],
    }


def _criterion(pack: Pack, criterion: Criterion) -> Described:
    words = criterion_text(pack, criterion)
    subject = pack.checks[criterion.name] if criterion.check else pack.figures[criterion.name]
    how = pack.checks[criterion.name].instruction if criterion.check else getattr(subject, "help", None)
    named = {name for formula in pack.demand(criterion).limit_formulas.values() for name in references(formula)}
    return {
        "type": "check" if criterion.check else "value" if criterion.name in pack.values else "measure",
        "name": criterion.name,
        "label": local(words.label),
        "clause": subject.clause,
        "instruction": _optional(how),
        "limit": local(words.limit),
        "unit": words.unit,
        "when": _optional(words.when),
        "note": _optional(words.note),
        "stated": any(field.stated for name, field in pack.product.items() if name in named),
        **(_beside_the_tick(pack, pack.checks[criterion.name]) if criterion.check else {}),
    }


def _beside_the_tick(pack: Pack, check: Check) -> Described:
    return {
        "figures": [_criterion(pack, criterion) for criterion in check.figures],
        "refuted_by": check.refuted_by and _rule(pack, check.refuted_by),
        "always_offered": check.always_offered,
    }


def _other_checks(pack: Pack) -> Iterator[Described]:
    judged = {criterion.check for item in pack.items.values() for criterion in item.criteria}
    for key, check in pack.checks.items():
        if key not in judged:
            yield {
                "name": key,
                "label": local(check.label),
                "instruction": local(check.instruction),
                "clause": check.clause,
                "when": _in_words(pack, check.when),
                **_beside_the_tick(pack, check),
            }


def _ordered(pack: Pack, order: Ordered) -> Described:
    subject = ordered_subject(pack, order)
    own_when = subject.when if isinstance(subject, Check) else None
    return {
        "type": "sheet" if order.sheet else "check" if order.check else "field",
        "name": order.name,
        "label": local(ordered_label(pack, order)),
        "clause": subject.clause,
        "columns": [local(pack.sheets[order.name].columns[column].label) for column in order.columns],
        "when": _in_words(pack, " and ".join(f"({when})" for when in (order.when, own_when) if when)),
    }


def _sheet(pack: Pack, name: str, sheet: Sheet) -> Described:
    return {
        "name": name,
        "label": local(sheet.label),
        "instruction": local(sheet.instruction),
        **sheet.model_dump(include={"clause", "section", "optional", "per_condition", "shared"}),
        "least": sheet.least
        and sheet.least.model_dump(exclude=set() if sheet.least.groups_formula else {"groups_formula"}),
        "least_notes": [local(note) for note in least_notes(pack, sheet)],
        "ordered": any(order.sheet == name and not order.when for order in pack.ordered),
        "columns": [_column(pack, key, column) for key, column in sheet.columns.items()],
    }


def _column(pack: Pack, name: str, column: Field) -> Described:
    band = f"{column.band[0]:f} – {column.band[1]:f}" if column.band else ""
    if column.band_formulas:
        band = local(range_text(pack, column.band_formulas))
    return {
        "name": name,
        "label": local(column.label),
        "unit": column.unit,
        "band": band,
        "asked_when": _in_words(pack, column.asked_when),
        "needs_instrument": column.needs_instrument,
        "takes_bounds": column.takes_bounds,
    }


def _table(table: Table) -> Described:
    return {
        "label": local(table.label),
        "clause": table.clause,
        "headings": [local(heading) for heading in (table.key, *table.columns.values())],
        "rows": [
            [_optional(table.row_labels.get(key)) or key, *("—" if cell == "-" else f"{cell:f}" for cell in cells)]
            for key, cells in table.rows.items()
        ],
    }


def _designation_part(part: DesignationPart) -> Described:
    meanings = {**({"": part.absent} if part.absent else {}), **part.codes}
    return {
        "label": local(part.label),
        "codes": [{"code": code, "meaning": local(entry.meaning)} for code, entry in meanings.items()],
    }
