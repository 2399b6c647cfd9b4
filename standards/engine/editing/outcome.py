"""What comes of the changes typed over a pack: another pack, or what stands in its way."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from pydantic import ValidationError

from standards.engine.checking.warnings import PackWarning, pack_warnings
from standards.engine.editing import questions
from standards.engine.editing.outline import Outline
from standards.engine.editing.pruning import prune
from standards.engine.editing.questions import Question
from standards.engine.editing.workpiece import Misfit, Workpiece, find, mappings
from standards.engine.pack import misshapen
from standards.engine.pack.plainyaml import Path
from standards.engine.pack.rewriting import Set, rewrite
from standards.engine.pack.schema import Pack
from standards.engine.pack.validation.stages import faults
from standards.engine.problems import Invalid
from standards.engine.text import Text

# The key of an error that is no one blank's.
WHOLE = ""

_NO_ITEM = Text("“{kind}”至少须有一个项目。", "“{kind}” needs at least one item.")
_STILL_NAMED = Text(
    "有公式或条件还用到它，不能在此删去。请保留，或先删去用到它的要求。",
    "A formula or a condition still names it. Keep it, or first drop the requirement that does.",
)
_NO_CLASS = Text(
    "项目 {key} 属于 {grade} 类，但抽样方案中没有这一类。请改选分类，或在“抽样与判定”页填写该类的 Ac 和 Re。",
    "Item {key} is of class {grade}, which the plan lacks. Choose another, or give its Ac and Re under “Sampling”.",
)


@dataclass
class Outcome:
    outline: Outline
    work: Workpiece
    # By the key of a blank.
    errors: dict[str, Text]
    questions: list[Question] = field(default_factory=list)
    no_longer_asked: list[Text] = field(default_factory=list)
    pack: Pack | None = None

    @property
    def data(self) -> dict[str, Any]:
        return self.work.data

    def source(self) -> str:
        """The new pack's text, with the original's comments. Raises PackError."""
        return rewrite(self.outline.source, [Set((), self.data)])

    def warnings(self) -> list[tuple[str | None, PackWarning]]:
        """The checker's, each with the key of the nearest blank."""
        found = pack_warnings(self.pack) if self.pack else []
        blanks = [*self.work.values, *self.outline.homes]
        return [(self.outline.nearest(self.work.origin(it.path), blanks), it) for it in found]


def outcome_of(outline: Outline, typed: Mapping[str, str]) -> Outcome:
    """`typed` holds what `Outline.change` keeps, and the answers to questions."""
    values, errors = {}, {}
    for key in (key for key in outline.blanks if key in typed):
        try:
            values[key] = outline.blanks[key].read(typed[key])
        except Invalid as invalid:
            errors[key] = invalid.problems[0].message
    work = Workpiece(outline.data, values)
    for blanks, write in outline.writers.items():
        if any(map(work.changed, blanks)) and not any(blank.key in errors for blank in blanks):
            try:
                write(work)
            except Misfit as misfit:
                errors.setdefault(misfit.blank.key, misfit.message)
    outcome = Outcome(outline, work, errors)
    if not errors:
        asked = questions.ask(outline, work, typed)
        for path, message in _complete(outcome):
            errors.setdefault(outline.nearest(work.origin(path), list(values)) or WHOLE, message)
        # Words that went with a dropped item are printed nowhere.
        outcome.questions = [it for it in asked if work.still_has(it.path[:-1])]
    return outcome


def _complete(outcome: Outcome) -> Iterator[tuple[Path, Text]]:
    work, before = outcome.work, outcome.outline.pack
    work.settle()
    items = work.data["items"]
    for item in items.values():
        item["criteria"] = [it for it in item["criteria"] if it.get("check") in (None, *work.data.get("checks", ()))]
    for key in [key for key, it in before.items.items() if it.criteria and find(items, (key, "criteria")) == []]:
        del items[key]
    numbers = Counter(work.item_keys.get(key, key) for key in items)
    for key in (key for key, number in work.item_keys.items() if key in items and numbers[number] > 1):
        yield ("items", key, "key"), Text("另一项目已用此编号。", "Another item has this number.")
        return
    if not items:
        yield ("items",), Text("至少须保留一个项目。", "Keep at least one item.")
        return
    try:
        outcome.no_longer_asked = prune(work.data, before, Pack.model_validate(work.data))
        work.renumber_items()
        pack = _with_what_is_optional(work.data)
    except ValidationError as error:
        yield from misshapen.faults(error.errors(), work.data)
        return
    found = list(_in_the_engineers_terms(work, before, pack)) or list(faults(pack))
    outcome.pack = None if found else pack
    yield from found


def _with_what_is_optional(data: dict[str, Any]) -> Pack:
    """A sheet or a check is optional exactly when nothing requires it, which the engineer need not know."""
    pack = Pack.model_validate(data)
    wrong = [path for path, _message in faults(pack) if path[0] in ("sheets", "checks") and path[2:] == ("optional",)]
    for section, name, _key in wrong:
        part = data[str(section)][name]
        if getattr(pack, str(section))[name].optional:
            del part["optional"]
        else:
            part["optional"] = "true"
    return Pack.model_validate(data) if wrong else pack


def _in_the_engineers_terms(work: Workpiece, before: Pack, pack: Pack) -> Iterator[tuple[Path, Text]]:
    """The faults that are easily made here, and that loading would explain by a pack's keys."""
    for name, kind in pack.offered_kinds.items():
        own = {key: item for key, item in pack.items.items() if item.belongs_to(name)}
        if not any(item.criteria for item in own.values()):
            yield ("items",), _NO_ITEM.format(kind=kind.label)
        for key, item in own.items():
            if kind.by_class and item.grade not in kind.grades:
                was_there = item.grade in before.kind(name).grades
                plan = ("plan",) if kind.plan is pack.plan else ("kinds", name, "plan")
                place = (*plan, "classes", str(item.grade)) if was_there else ("items", key, "grade")
                yield place, _NO_CLASS.format(key=key, grade=item.grade)
    tests = [it for _path, node in mappings(work.data) for it in node.values() if isinstance(it, str) and "'" in it]
    for path in work.dropped:
        if path[::2] == ("product", "choices") and any(str(path[1]) in it and f"'{path[3]}'" in it for it in tests):
            yield path, _STILL_NAMED
    if pack.lot and pack.lot.max is not None and pack.lot.max < pack.lot.min:
        yield ("lot",), Text("最大批量不能小于最小批量。", "The greatest lot cannot be less than the least.")
    for name, sheet in pack.sheets.items():
        if sheet.least and not sheet.least.formula and find(work.data, ("sheets", name, "least", "rows")) is None:
            yield (
                ("sheets", name, "least", "rows"),
                Text("还须填写最少测点数。", "Give the least number of points too."),
            )
