"""A pack as the device's engine (static/entry/engine/) reads it: its formulas as trees, and few of its words.

The keys are the pack's own. What is empty or false is left out, and so are the words that a layout carries.
"""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any, get_args

from django.utils.translation import get_language
from pydantic import BaseModel

from frontend.entry import further_rules, gaps
from standards.engine.calculating.plans import class_plans
from standards.engine.explaining.report_words import ROMAN, numerals
from standards.engine.pack import criteria, parts, sheets
from standards.engine.pack.demands import Demand
from standards.engine.pack.fields import Field
from standards.engine.pack.formula import Node, parse
from standards.engine.pack.kinds import TYPE, KindRules, Procedure
from standards.engine.pack.schema import Pack
from standards.engine.text import Text
from standards.refusals import local
from trials.entry.cells import as_text

Json = dict[str, Any]

_SENT: dict[type[BaseModel], str] = {
    Pack: "key plan lot product product_rules site site_rules run_h conditions sheets measures checks tables values"
    " items run stop_rules deviations ordered",
    Field: "type unit default choices positive signed band takes_bounds asked_when stated"
    " band_formulas plausible_formulas",
    sheets.Sheet: "columns per_condition shared group log least optional may_be_empty alternatives parts tares retest"
    " hints",
    sheets.Tare: "net gross container",
    sheets.Least: "rows groups groups_formula formula where offered",
    sheets.PartOfWhole: "part whole",
    sheets.Retest: "column retests lone_point_only",
    sheets.Table: "",
    sheets.Value: "label scope formula unit interval sheet by where lower_bound_when shown",
    criteria.Criterion: "check value min max below when optional",
    criteria.Item: "label grade factory kinds joint survives_major_failure when criteria",
    criteria.Check: "optional when always_offered figures refuted_by",
    criteria.Rule: "when message clause",
    parts.DeviationRule: "when message code subject scope judged_only factory",
    parts.Ordered: "sheet columns field check label when",
    parts.Run: "length progress failures major_failure",
    parts.Conditions: "named judged all_required",
    parts.Plan: "sample_size classes",
    parts.ClassPlan: "ac re",
    parts.LotRule: "min max waived_at",
}
_FORMULAS = {"formula", "where", "when", "asked_when", "lower_bound_when", "min", "max", "below"}
_FORMULAS |= {"groups_formula", "band_formulas", "plausible_formulas"}
_MOST_KEPT = 64
# A pack cannot be hashed. Each is kept beside its rules, so that its id is not given to another.
_kept: dict[tuple[int, str], tuple[Pack, Json]] = {}


def of(pack: Pack) -> Json:
    """In the active language. Callers share the answer, and must not change it."""
    key = id(pack), get_language()
    if not (found := _kept.get(key)):
        if len(_kept) >= _MOST_KEPT:
            _kept.clear()
        found = _kept[key] = pack, _rules(pack)
    return found[1]


def plans(pack: Pack, agreed: Mapping[str, Any] | None, kind: str = TYPE) -> Json | None:
    """What an agreed plan comes to in each class. The sampling tables stay on the server."""
    if not agreed:
        return None
    in_force = class_plans(pack, agreed, kind)
    return {grade: {"sample_size": p.sample_size, "ac": p.ac, "re": p.re} for grade, p in in_force.items()}


def _rules(pack: Pack) -> Json:
    rules = _part(pack)
    if pack.kinds:
        rules["kinds"] = {key: _kind(kind) for key, kind in pack.offered_kinds.items()}
    for described in rules["product"]:
        described["label"] = local(pack.product[described["name"]].label)
    for item in rules["items"]:
        if found := gaps.of_item(pack, item["name"], _tree):
            item["gaps"] = found
    if pack.run_h:
        rules["run_h"]["label"] = local(pack.run_h.label)
    for own, sent in (
        (pack.site_rules, rules.get("site_rules")),
        (pack.product_rules, rules.get("product_rules")),
        *((pack.items[item["name"]].criteria, item.get("criteria")) for item in rules["items"]),
        *((pack.checks[check["name"]].figures, check.get("figures")) for check in rules.get("checks", ())),
    ):
        for criterion, described in zip(own, sent or (), strict=True):
            described |= _demand(pack.demand(criterion), own.index(criterion))
    # Each grade's numerals, where they are not its digits.
    roman = {number: local(numeral) for number, numeral in ROMAN.items()}
    kinds = {name: numerals(pack, name) for name in pack.figures}
    rules["graded"] = {name: roman if kind == "roman" else {} for name, kind in kinds.items() if kind}
    return further_rules.added(pack, rules)


def _demand(demand: Demand, index: int) -> Json:
    """What the server knows of a criterion from its formulas alone, which the device then need not work out."""
    criterion = demand.criterion
    if not demand.is_measured and not criterion.equals_or_above:
        return {}
    trees = {key: _tree(parse(formula)) for key, formula in demand.limit_formulas.items()}
    trees |= {end: _tree(node) for end, node in demand.ends.items()}
    facts = {
        "equals": demand.constant is not None and ["text", demand.constant],
        "percent": criterion.is_in_percent,
        "shortened": True,
        "measured": demand.limit_is_measured,
        "waits": demand.when_is_measured,
        "tests": demand.when_is_measured and [_tree(test) for test in demand.product_tests],
        "scope": demand.is_per_condition and "condition",
        "index": (demand.is_measured or bool(criterion.equals)) and index,
        "when_sheets": demand.sheets_asked_by_when or False,
        "limit_sheets": demand.sheets_asked_by_limit or False,
        "declared": demand.declared or False,
    }
    return {key: fact for key, fact in facts.items() if fact is not False} | trees


def _kind(kind: KindRules) -> Json:
    """A device takes `type` to have all of these and `factory` none, unless the pack names its kinds."""
    has = {"classes": kind.by_class, "drawn": kind.drawn, "received": kind.is_received}
    has |= {part: part not in kind.without for part in get_args(Procedure)}
    return {"has": [name for name, holds in has.items() if holds], "plan": kind.plan and _part(kind.plan)}


def _part(part: BaseModel) -> Json:
    sent = {key: _member(key, getattr(part, key)) for key in _SENT[type(part)].split()}
    match part:
        case Field():
            sent |= {"type": part.type != "number" and part.type, "optional": not part.required}
            sent["band"] = None if part.band_formulas else sent["band"]
            sent["default"] = None if part.default is None else as_text(part.default)
        case sheets.Least(groups_formula=str()):
            sent["groups"] = None
        case sheets.Table():
            sent = {"columns": [*part.columns], "rows": [[key, *map(as_text, row)] for key, row in part.rows.items()]}
        case sheets.Value(shown=False):
            sent["label"] = None
    return {key: member for key, member in sent.items() if member is not False and member not in (None, "", [])}


def _member(key: str, member: Any) -> Any:
    match member:
        case str() if key in _FORMULAS:
            return _tree(parse(member))
        case Text():
            return local(member)
        case BaseModel():
            return _part(member)
        case dict():
            # Lists, since a script would sort an object's numeric keys. Of choices and conditions, only the keys.
            return [name if isinstance(part, Text) else {"name": name, **_part(part)} for name, part in member.items()]
        case tuple():
            return [_member(key, element) for element in member]
        case Decimal():
            return as_text(member)
    return member


def _tree(node: Node) -> Any:
    """A number, name or column is its text; all else is a list that begins with what to do."""
    arguments = map(_tree, node.arguments)
    match node.form:
        case "call":
            return [node.text, *arguments]
        case "lookup":
            return ["lookup", *node.text.split("."), *arguments]
        case "text":
            return ["text", node.text]
        case "number":
            return as_text(Decimal(node.text))
    return node.text
