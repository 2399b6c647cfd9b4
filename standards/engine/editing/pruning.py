"""What only a dropped item or requirement needed goes with it, so that nobody is asked for it again."""

from collections.abc import Iterable, Iterator
from typing import Any

from standards.engine.editing.workpiece import find, mappings
from standards.engine.pack.criteria import Check, Criterion, Item, Rule
from standards.engine.pack.demands import sources_of
from standards.engine.pack.formula import parse, references
from standards.engine.pack.parts import Ordered
from standards.engine.pack.schema import Pack
from standards.engine.text import Text

# Pages, reports and designations know these by name.
_ALWAYS_DECLARED = {"model", "working_width_cm"}


def prune(data: dict[str, Any], before: Pack, after: Pack) -> list[Text]:
    """`after` is `data` as a model, which need not be sound yet. Returns the names of what is no longer asked for."""
    judged = {criterion.check for item in after.items.values() for criterion in item.criteria}
    ordered = {order.check for order in after.ordered}
    checks = {key for key, check in after.checks.items() if check.optional or key in judged | ordered}
    has_run = any(item.joint for item in after.items.values()) or not any(it.joint for it in before.items.values())
    kept = _needed(after, checks, has_run=has_run)
    freed = _needed(before, before.checks, has_run=True) - kept
    gone = freed & {*before.measures, *before.site}
    sheets = {name for name in before.sheets if _sheet_key(name) in freed}
    gone |= {f"{name}.{column}" for name in sheets for column in before.sheets[name].columns}
    for name, sheet in after.sheets.items():
        for column in sheet.columns if name not in sheets else ():
            if f"{name}.{column}" in freed:
                if _is_tied(after, name, column):
                    data["sheets"][name]["columns"][column]["required"] = "false"
                else:
                    gone.add(f"{name}.{column}")
    gone |= {name for name, it in after.values.items() if it.sheet in sheets}
    if not has_run:
        data.pop("run", None)
        gone |= {name for name, value in after.values.items() if value.scope == "joint"}
        gone |= freed & {*after.values, "run_h"} & set(after.sources[after.run.length] if after.run else ())
    gone |= {name for name in after.values if not gone.isdisjoint(after.sources[name])}
    _remove(data, after, gone, sheets, after.checks.keys() - checks)
    gone |= _remove_unnamed(data, before, freed)
    _remove_citations(data, before, after, gone | sheets)
    return list(_labels(data, before))


def _sheet_key(name: str) -> str:
    """A sheet and a figure may have the same name."""
    return f"{name}."


def _needed(pack: Pack, checks: Iterable[str], *, has_run: bool) -> set[str]:
    """The figures, columns and sheets that something is judged by, or that the text orders."""
    criteria: list[Criterion] = [*pack.site_rules, *pack.product_rules]
    criteria += [criterion for item in pack.items.values() for criterion in item.criteria]
    formulas = _whens(*pack.items.values(), *pack.stop_rules, *pack.ordered)
    for check in (pack.checks[key] for key in checks):
        criteria += check.figures
        formulas += _whens(check, check.refuted_by) if check.refuted_by else _whens(check)
    formulas += [it for criterion in criteria for it in (*pack.demand(criterion).formulas, criterion.value) if it]
    if has_run and (run := pack.run):
        formulas += [run.length, run.progress, run.failures, run.major_failure]
    found = {*sources_of(pack, *formulas), *(order.field for order in pack.ordered if order.field)}
    for order in pack.ordered:
        found.update(f"{order.sheet}.{column}" for column in (*order.columns, "") if order.sheet)
    found |= {_sheet_key(name.partition(".")[0]) for name in found if "." in name}
    for name, sheet in pack.sheets.items():
        if _sheet_key(name) in found and sheet.least:
            tests = [sheet.least.formula, sheet.least.groups_formula, sheet.least.where]
            found |= sources_of(pack, *filter(None, tests))
    return found


def _whens(*parts: Item | Check | Rule | Ordered) -> list[str]:
    return [part.when for part in parts if part.when]


def _is_tied(pack: Pack, name: str, column: str) -> bool:
    """Whether the sheet's own rules name the column. Those of a log are known by name to the checks of its rows."""
    sheet = pack.sheets[name]
    named = {*sum(sheet.alternatives, ()), *(it for part in sheet.parts for it in (part.part, part.whole))}
    named |= {
        *sheet.tare_columns,
        *(tare.net for tare in sheet.tares),
        *(it.by for it in pack.values.values() if it.by),
    }
    named |= {sheet.retest.column, *sheet.retest.retests} if sheet.retest else set()
    return sheet.log or column in named or any(f"{name}.{column}" in references(it) for it in pack.row_tests)


def _remove(data: dict[str, Any], pack: Pack, gone: set[str], sheets: set[str], checks: set[str]) -> None:
    for section, names in (
        ("measures", gone),
        ("site", gone),
        ("values", gone),
        ("sheets", sheets),
        ("checks", checks),
    ):
        _keep(data, section, {key: it for key, it in data.get(section, {}).items() if key not in names})
    if "run_h" in gone:
        del data["run_h"]
    for section in ("deviations", "notes"):
        rules = data.get(section, [])
        _keep(data, section, [rule for rule in rules if gone.isdisjoint(references(rule["when"]))])
    _keep(data, "notes", [note for note in data.get("notes", []) if note["item"] in pack.items])
    _keep(data, "ordered", [it for it in data.get("ordered", []) if it.get("check") in (None, *pack.checks)])
    for name, sheet in data.get("sheets", {}).items():
        own = gone | {column for column in sheet["columns"] if f"{name}.{column}" in gone}
        _keep(sheet, "columns", {key: it for key, it in sheet["columns"].items() if f"{name}.{key}" not in gone})
        _keep(sheet, "hints", [hint for hint in sheet.get("hints", []) if hint not in gone])
        _keep(sheet, "summary", [it for it in sheet.get("summary", []) if own.isdisjoint((it["of"], it["total"]))])
        for column in sheet["columns"].values():
            if "asked_when" in column and not gone.isdisjoint(references(column["asked_when"])):
                del column["asked_when"]
        if sheet.get("beside") in sheets:
            del sheet["beside"]
        if find(sheet, ("chart", "of")) in own:
            del sheet["chart"]
        elif find(sheet, ("chart", "limit_of")) in gone:
            del sheet["chart"]["limit_of"]


def _remove_unnamed(data: dict[str, Any], before: Pack, freed: set[str]) -> set[str]:
    """Product fields and tables that nothing names any more, and the product's values that only fed a dropped limit."""
    now = Pack.model_validate(data)
    hinted = {source for sheet in now.sheets.values() for hint in sheet.hints for source in now.sources[hint]}
    gone = {name for name, it in now.values.items() if it.scope == "product" and name in freed - hinted}
    # One that another value or a rule still names stays, with all that it rests on.
    others = [it for name, value in now.values.items() if name not in gone for it in value.formulas]
    others += [*now.row_tests, *now.fitted_formulas, *(rule.when for rule in (*now.deviations, *now.notes))]
    others += [sheet.least.formula for sheet in now.sheets.values() if sheet.least and sheet.least.formula]
    named = hinted | sources_of(now, *others) | _ALWAYS_DECLARED
    for _path, node in mappings(data.get("designation")):
        named |= {*node.get("sets", ()), node.get("number", "")}
    gone = (gone | (freed & now.product.keys())) - named
    for section in ("product", "values"):
        _keep(data, section, {key: it for key, it in data.get(section, {}).items() if key not in gone})
    idle = _tables_used(before) - _tables_used(Pack.model_validate(data))
    _keep(data, "tables", {key: it for key, it in data.get("tables", {}).items() if key not in idle})
    return gone


def _tables_used(pack: Pack) -> set[str]:
    formulas = [*pack.formulas_over_rows, *pack.fitted_formulas]
    formulas += [it for rule in pack.product_rules for it in pack.demand(rule).formulas]
    formulas += _whens(*pack.items.values(), *pack.checks.values(), *pack.notes, *pack.ordered)
    formulas += [sheet.least.formula for sheet in pack.sheets.values() if sheet.least and sheet.least.formula]
    return {node.text.partition(".")[0] for it in formulas for node in parse(it).walk() if node.form == "lookup"}


def _remove_citations(data: dict[str, Any], before: Pack, after: Pack, gone: set[str]) -> None:
    still = {name for section in ("product", "site", "measures", "values", "sheets") for name in data.get(section, ())}
    gone = (gone | before.items.keys()) - still - after.items.keys()
    for interpretation in data.get("interpretations", {}).values():
        interpretation["concerns"] = [name for name in interpretation["concerns"] if name not in gone]
    _keep(data, "interpretations", {key: it for key, it in data.get("interpretations", {}).items() if it["concerns"]})


def _labels(data: dict[str, Any], before: Pack) -> Iterator[Text]:
    for section in ("product", "site", "sheets", "measures", "checks"):
        yield from (it.label for name, it in getattr(before, section).items() if name not in data.get(section, ()))
    for name, sheet in data.get("sheets", {}).items():
        yield from (it.label for key, it in before.sheets[name].columns.items() if key not in sheet["columns"])


def _keep(holder: dict[str, Any], key: str, kept: dict[str, Any] | list[Any]) -> None:
    if len(kept) != len(holder.get(key, ())):
        holder[key] = kept
        if not kept:
            del holder[key]
