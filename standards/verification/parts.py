"""The parts of an edition that are ticked one by one, each with what to look for in the paper copy."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext as _

from standards.description import Described, describe
from standards.engine.pack.schema import Pack
from standards.engine.verifying import grounds
from standards.refusals import local

_GENERAL = {
    "identity": {"number", "title", "draft"},
    "plan": {"plan", "kinds", "lot", "spares", "max_age_months", "type_interval_years"},
    "tests": {"site_rules", "conditions", "stop_rules", "accuracies"},
}


@dataclass(frozen=True)
class Requirement:
    label: str
    limit: str = ""
    note: str = ""


@dataclass(frozen=True)
class Part:
    key: str
    title: str
    clause: str = ""
    marks: list[str] = field(default_factory=list)
    requirements: list[Requirement] = field(default_factory=list)
    method: str = ""
    # The sheets, formulas and interpretations behind it.
    workings: list[Requirement] = field(default_factory=list)
    tables: list[Described] = field(default_factory=list)


def keys_of(pack: Pack) -> list[str]:
    has_tests = pack.site_rules or pack.conditions.named or pack.stop_rules or pack.accuracies
    return ["identity", "plan", *(["tests"] if has_tests else []), *(f"items.{key}" for key in pack.items)]


def grounds_of(pack: Pack, part: str) -> set[str]:
    """The paths of all that a tick vouches for."""
    if part in _GENERAL:
        return _GENERAL[part]
    key = part.removeprefix("items.")
    if key not in pack.items:
        return {part}
    behind = grounds.of_item(pack, key)
    sheets = (f"sheets.{name}" for name in behind.sheets)
    return {*behind.paths, *sheets, *(f"interpretations.{name}" for name in _interpretations(behind, key))}


def parts_of(pack: Pack) -> list[Part]:
    standard = describe(pack)
    found = [_identity(pack), _plan(pack), _tests(standard), *(_item(pack, standard, it) for it in standard["items"])]
    keys = keys_of(pack)
    return [part for part in found if part.key in keys]


def _identity(pack: Pack) -> Part:
    requirements = [
        Requirement(_("Number of the standard"), pack.number or "—"),
        Requirement(_("Title of the standard"), local(pack.title), _("A draft") if pack.draft else ""),
    ]
    return Part("identity", _("Number and title"), requirements=requirements)


def _plan(pack: Pack) -> Part:
    requirements = []
    for kind in pack.offered_kinds.values():
        rule = "" if kind.plan else _("Every item must conform")
        machines = _("Sample machines: %(count)d") % {"count": kind.sample_size}
        requirements.append(Requirement(local(kind.label), machines, rule))
        requirements += [
            Requirement(_("Class %(grade)s") % {"grade": grade}, f"Ac {own.ac} / Re {own.re}", f"AQL {own.aql}")
            for grade, own in (kind.plan.classes.items() if kind.plan else ())
        ]
    lot = pack.lot and (f"{pack.lot.min} – {pack.lot.max}" if pack.lot.max else f"≥ {pack.lot.min}")
    figures = {
        _("Inspection level"): pack.plan.level,
        _("Lot size"): lot,
        _("Spare machines"): pack.spares,
        _("Months since it was made"): pack.max_age_months and f"≤ {pack.max_age_months}",
        _("Years between type inspections"): pack.type_interval_years,
    }
    requirements += [Requirement(label, str(figure)) for label, figure in figures.items() if figure]
    clauses = (kind.clause for kind in pack.offered_kinds.values() if kind.clause)
    return Part("plan", _("Sampling plan"), ", ".join(dict.fromkeys(clauses)), requirements=requirements)


def _tests(standard: Described) -> Part:
    requirements = [found for criterion in standard["site_rules"] for found in _requirements(criterion)]
    requirements += [
        Requirement(_("Condition %(number)s") % one, one["label"], "" if one["judged"] else _("Reported, not judged"))
        for one in standard["conditions"]
    ]
    requirements += [Requirement(rule["message"], note=rule["clause"]) for rule in standard["stop_rules"]]
    requirements += [
        Requirement(one["label"], f"± {one['tolerance']} {one['unit']}", _("Accuracy required of instruments"))
        for one in standard["accuracies"]
    ]
    return Part("tests", _("Test conditions and instruments"), requirements=requirements)


def _item(pack: Pack, standard: Described, item: Described) -> Part:
    key = item["key"]
    behind = grounds.of_item(pack, key)
    sheets = [sheet for sheet in standard["sheets"] if sheet["name"] in behind.sheets]
    bands = [
        Requirement(column["label"], f"{column['band']} {column['unit']}".strip(), sheet["label"])
        for sheet in sheets
        for column in sheet["columns"]
        if f"sheets.{sheet['name']}.columns.{column['name']}.band" in behind.limits
    ]
    values, chosen = behind.named("values"), _interpretations(behind, key)
    workings = [
        *(_working(one, one["instruction"]) for one in item["criteria"] if one["instruction"]),
        *(_working(sheet, " ".join([sheet["instruction"], *_least(sheet)])) for sheet in sheets),
        *(_working(value, value["words"]) for value in standard["formulas"] if value["name"] in values),
        *(
            Requirement(_("Interpretation"), one["choice"], one["clause"])
            for one in standard["interpretations"]
            if one["key"] in chosen
        ),
    ]
    marks = [_("Class %(grade)s") % item] if item["grade"] else []
    marks += [local(kind.label) for name, kind in pack.offered_kinds.items() if pack.items[key].belongs_to(name)]
    marks += [_("All machines together")] if item["joint"] else []
    only = [Requirement(_("Only where %(when)s") % item)] if item.get("when") else []
    return Part(
        f"items.{key}",
        f"{key} {item['label']}",
        item["clause"],
        marks,
        [*only, *(found for criterion in item["criteria"] for found in _requirements(criterion)), *bands],
        item["instruction"],
        workings,
        [table for name, table in zip(pack.tables, standard["tables"], strict=True) if name in behind.named("tables")],
    )


def _requirements(criterion: dict[str, Any]) -> Iterator[Requirement]:
    clause = criterion["type"] == "check" and f"§ {criterion['clause']}"
    notes = (clause, criterion["when"] and _("Only where %(when)s") % criterion, criterion["note"])
    limit = _("Must conform") if criterion["type"] == "check" else f"{criterion['limit']} {criterion['unit']}".strip()
    yield Requirement(criterion["label"], limit, " · ".join(filter(None, notes)))
    for beside in criterion.get("figures", ()):
        yield from _requirements(beside)


def _working(described: Described, words: str) -> Requirement:
    return Requirement(described["label"], words, described["clause"] or "")


def _least(sheet: Described) -> list[str]:
    least = sheet["least"]
    if not least or least["formula"] or least.get("groups_formula"):
        return list(sheet["least_notes"])
    count = f"{least['groups']} × {least['rows']}" if least["groups"] else least["rows"]
    return [f"{_('Least points')} {count}", *sheet["least_notes"]]


def _interpretations(behind: grounds.Grounds, key: str) -> list[str]:
    used = {key, *behind.named("values"), *behind.sheets}
    return [name for name, choice in behind.pack.interpretations.items() if not used.isdisjoint(choice.concerns)]
