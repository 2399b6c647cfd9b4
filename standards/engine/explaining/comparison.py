"""What differs between two editions of a standard, and between their results for one record."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from pydantic import BaseModel

from standards.engine.explaining.change_words import Path, as_written, aspect, same, standing_at, subject
from standards.engine.explaining.kind_words import rule_text
from standards.engine.explaining.report_words import graded, graded_limit
from standards.engine.explaining.table import OUTCOMES
from standards.engine.judging.items import limit_in
from standards.engine.pack.criteria import Criterion
from standards.engine.pack.kinds import USUAL_LABELS, StatedKind
from standards.engine.pack.parts import Ordered
from standards.engine.pack.schema import Pack
from standards.engine.pack.sheets import Table
from standards.engine.text import Text, joined

# Changing these changes what is printed or suggested, and never an outcome or a deviation.
_WORDING = {
    "clause",
    "number",
    "draft",
    "aliases",
    "group_names",
    "sides",
    "concerns",
    "plausible",
    "plausible_formulas",
    "slip_warning",
    "interval",
    "offered",
    "stated",
    "graded",
}
_PRINTING_A_SHEET = {"summary", "beside", "chart", "hints"}
_WORDING_SECTIONS = {
    "interpretations",
    "failure_examples",
    "examples",
    "reasons",
    "notes",
    "designation",
    "product_rules",
    "published_as",
}
_FIRST = {"kinds": 0, "items": 1}


@dataclass(frozen=True)
class Change:
    """`before` is None for what was added, `after` for what was removed. `path` is the key in the pack."""

    path: str
    subject: Text
    aspect: Text
    before: Text | None
    after: Text | None
    wording_only: bool


def changes(old: Pack, new: Pack) -> list[Change]:
    """Changes that can alter a result come first, and kinds of inspection and items first of all."""
    if old.kinds or new.kinds:
        order = [*{**old.offered_kinds, **new.offered_kinds}]
        old, new = _with_kinds_named(old, order), _with_kinds_named(new, order)
    found = [_change(path, before, after, old, new) for path, before, after in _differences((), old, new)]
    return sorted(found, key=lambda change: (change.wording_only, _FIRST.get(change.path.partition(".")[0], 2)))


def _with_kinds_named(pack: Pack, order: Sequence[str]) -> Pack:
    """So that naming type and factory, which changes nothing, does not show as a change of every item."""
    items = {
        key: item.model_copy(update={"kinds": tuple(filter(item.belongs_to, order))})
        for key, item in pack.items.items()
    }
    return pack.model_copy(update={"kinds": pack.kinds or dict.fromkeys(USUAL_LABELS, StatedKind()), "items": items})


def _change(path: Path, before: Any, after: Any, old: Pack, new: Pack) -> Change:
    was = None if before is None else standing_at(path, before, after, old)
    now = None if after is None else standing_at(path, after, before, new)
    if was == now and isinstance(before, str):
        # Two formulas whose names have the same labels.
        was, now = same(before), same(after)
    elif was and now and (was.zh == now.zh or was.en == now.en):
        # Only one language changed, so every reader is shown that one.
        was, now = (same(was.en), same(now.en)) if was.zh == now.zh else (same(was.zh), same(now.zh))
    where = aspect(path, old if after is None else new)
    return Change(".".join(path), subject(path, old, new), where, was, now, _is_wording(path, before, after))


def _is_wording(path: Path, before: Any, after: Any) -> bool:
    if path[0] in _WORDING_SECTIONS or (path[0] == "sheets" and _PRINTING_A_SHEET.intersection(path[2:3])):
        return True
    if isinstance(before or after, Text):
        # A choice or a condition is nothing but its words, yet adding or removing one matters.
        return bool(before and after) or path[-2:-1] not in (("choices",), ("named",))
    return path[-1] in _WORDING and not isinstance(before or after, BaseModel)


def _members(node: Any) -> dict[str, Any] | None:
    if isinstance(node, BaseModel) and not isinstance(node, Criterion | Ordered):
        return {name: getattr(node, name) for name in type(node).model_fields}
    return {str(key): member for key, member in node.items()} if isinstance(node, dict) else None


def _differences(path: Path, before: Any, after: Any) -> Iterator[tuple[Path, Any, Any]]:
    old, new = _members(before), _members(after)
    if isinstance(before, tuple) and isinstance(after, tuple) and _members(next(iter(before + after), None)):
        old, new = _numbered(before, after), _numbered(after, before)
    if isinstance(before, Table) and isinstance(after, Table):
        kept = [name for name in before.columns if name in after.columns]
        if kept != [name for name in after.columns if name in before.columns]:
            # Their order says which cell is whose.
            yield (*path, "columns"), before.columns, after.columns
    if old is not None and new is not None:
        for key in {**old, **new}:
            yield from _differences((*path, key), old.get(key), new.get(key))
    elif as_written(before) != as_written(after):
        yield path, before, after


def _numbered(entries: Sequence[Any], others: Sequence[Any]) -> dict[str, Any]:
    """Those that the other list lacks, so that one new entry does not make all after it look changed."""
    known = set(map(repr, others))
    return {str(number): entry for number, entry in enumerate(entries, 1) if repr(entry) not in known}


def carried_over(old: Pack, record: Mapping[str, Any], new: Pack) -> dict[str, Any]:
    """A record of the old edition, less what the new one no longer asks for."""

    def rows_of(name: str, rows: Sequence[Mapping[str, Any]]) -> list[dict[str, Any]]:
        dropped = old.sheets[name].columns.keys() - new.sheets[name].columns.keys()
        if not dropped:
            return list(map(dict, rows))
        return [{column: cell for column, cell in row.items() if column not in dropped} for row in rows]

    def kept(owner: Mapping[str, Any]) -> dict[str, Any]:
        found = dict(owner)
        for part in owner.keys() & {"product", "site", "measures", "checks", "sheets"}:
            found[part] = {name: given for name, given in owner[part].items() if name in getattr(new, part)}
        found["sheets"] = {name: rows_of(name, rows) for name, rows in found.get("sheets", {}).items()}
        # Form heads and remarks name sheets and checks, and judge nothing.
        found["details"] = {k: v for k, v in owner.get("details", {}).items() if k not in ("about", "remarks")}
        return found

    carried = kept(record) | {"samples": [kept(sample) for sample in record["samples"]]}
    if carried.get("reason") not in (new.offered_kinds.get(record["kind"]) or new).reasons:
        carried.pop("reason", None)
    if not new.run_h:
        carried.pop("run_h", None)
    return carried


def result_changes(old: Pack, before: Mapping[str, Any], new: Pack, after: Mapping[str, Any]) -> list[Text]:
    """Why two results of one record differ: the items, the classes, and a stop rule. Empty if they agree."""
    reasons = []
    for key in {**old.items, **new.items}:
        was, now = before["items"].get(key), after["items"].get(key)
        # An item that comes or goes matters only if it was, or would be, held against the machine.
        if was != now and {"fail", "pending"}.intersection([*(was or ()), *(now or ())]):
            reason = Text("{key} {label}：{was} → {now}", "{key} {label}: {was} → {now}").format(
                key=key,
                label=(new.items.get(key) or old.items[key]).label,
                was=_standing(old, before, after, key),
                now=_standing(new, after, before, key),
            )
            reasons.append(reason)
    if before["verdict"] != after["verdict"] and bool(before["classes"]) != bool(after["classes"]):
        rules = {"was": rule_text(old.kind(before["kind"])), "now": rule_text(new.kind(after["kind"]))}
        reasons.append(Text("判定规则：{was} → {now}", "Rule: {was} → {now}").format(**rules))
    for grade in sorted({*before["classes"], *after["classes"]}):
        was, now = before["classes"].get(grade), after["classes"].get(grade)
        if _rejects(was) != _rejects(now):
            reason = Text("{grade} 类不合格项次：{was} → {now}", "Class {grade} nonconformities: {was} → {now}")
            reasons.append(reason.format(grade=grade, was=_count(was), now=_count(now)))
    if before["stopped"] != after["stopped"]:
        fires = Text("触发终止规则。", "A stop rule would end the test.")
        reasons.append(fires if after["stopped"] else Text("不再触发终止规则。", "No stop rule would end the test."))
    return reasons


def _rejects(counted: Mapping[str, int] | None) -> bool:
    return counted is not None and counted["count"] >= counted["re"]


def _count(counted: Mapping[str, int] | None) -> Text:
    return Text("{count}（Ac {ac}）", "{count} (Ac {ac})").format(**counted) if counted else same("—")


def _standing(pack: Pack, result: Mapping[str, Any], other: Mapping[str, Any], key: str) -> Text:
    """An item's outcomes, with the figures or causes of the criteria that differ in the other result."""
    if key not in result["items"]:
        return Text("无此项目", "no such item")
    theirs = {criterion["name"]: _outcomes(criterion) for criterion in other["criteria"].get(key, ())}
    figures = []
    for criterion in result["criteria"][key]:
        if theirs.get(criterion["name"]) == _outcomes(criterion):
            continue
        judged = [found for found in criterion["results"] if found["judged"]]
        if why := next((found["why"] for found in judged if "why" in found), None):
            figures.append(Text(why["zh"].rstrip("。"), why["en"].rstrip(".")))
            continue
        by_limit: dict[Text, list[Text]] = {}
        for found in judged:
            if "display" in found and (limit := limit_in(criterion, found)):
                words = graded_limit(pack, criterion["name"], limit)
                by_limit.setdefault(words, []).append(graded(pack, criterion["name"], found["display"]))
        figures += [
            Text("{shown}{unit}，限值 {limit}", "{shown}{unit} against {limit}").format(
                shown=joined(shown, " / ", " / "), unit=f" {criterion['unit']}".rstrip(), limit=text
            )
            for text, shown in by_limit.items()
        ]
    outcomes = joined((OUTCOMES[outcome] for outcome in result["items"][key]), " / ", " / ")
    if not figures:
        return outcomes
    return Text("{outcomes}（{figures}）", "{outcomes} ({figures})").format(
        outcomes=outcomes, figures=joined(dict.fromkeys(figures), "；", "; ")
    )


def _outcomes(criterion: Mapping[str, Any]) -> list[str]:
    return [found["outcome"] for found in criterion["results"] if found["judged"]]
