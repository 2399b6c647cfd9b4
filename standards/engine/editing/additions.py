"""The page on which an item, or a further requirement of an item, is added."""

from collections.abc import Collection
from itertools import count
from typing import Any

from standards.engine.editing.blanks import Blank, Card, Line, Section, phrase, within
from standards.engine.editing.builder import (
    CLAUSE,
    MAX_CLAUSE_LENGTH,
    METHOD,
    NAME,
    PRODUCTS,
    Builder,
    line,
    product_test,
)
from standards.engine.editing.items import ITEM_NUMBER, REQUIREMENT, Membership, check_item_key
from standards.engine.editing.limits import SIDES, TOLERANCE, check_order, tolerance_blanks, tolerance_of
from standards.engine.editing.workpiece import Misfit, Workpiece
from standards.engine.pack.fields import REQUIRED
from standards.engine.pack.schema import Pack
from standards.engine.text import Text

MAX_ADDITIONS = 30
_NEW_ITEM, _MEASURE, _CHECK, _LIMITS, _DECLARED = "(item)", "(measure)", "(check)", "(limits)", "(declared)"


def additions_section(builder: Builder) -> Section:
    choices = _choices(builder.pack)
    cards = [_Addition(builder, number, *choices).card for number in range(1, MAX_ADDITIONS + 1)]
    help = Text(
        "标准中多出的项目：每台样机测一个数值，或目测后打勾。保存后可再加一项。",
        "An item that the standard has gained: one figure measured on each machine, or a check to tick. "
        "Save it to add another.",
    )
    return Section("additions", Text("增加项目", "Add an item"), help, cards)


def _choices(pack: Pack) -> tuple[dict[str, Text], dict[str, Text], dict[str, Text]]:
    """What it may belong to, what it may judge, and what that may be held against."""
    further = Text("{key} {label}的一条要求", "A further requirement of {key} {label}")
    owners = {_NEW_ITEM: Text("一个新项目", "A new item")}
    owners |= {key: further.format(key=key, label=item.label) for key, item in pack.items.items() if not item.joint}
    figures = {name: it.label for name, it in pack.values.items() if it.shown and it.scope in ("sample", "condition")}
    figures |= {name: it.label for name, it in pack.measures.items() if it.numeric and it.required}
    subjects = {
        _MEASURE: Text("测量一个数值", "A figure to measure"),
        _CHECK: Text("目测或核对后打勾", "A check to tick"),
    }
    subjects |= {name: Text("已有的：{it}", "Already there: {it}").format(it=label) for name, label in figures.items()}
    targets = {_LIMITS: Text("上限、下限", "Limits"), _DECLARED: Text("企业明示值（新增）", "A new declared figure")}
    declared = Text("企业明示的{it}", "The declared {it}")
    targets |= {name: declared.format(it=it.label) for name, it in pack.product.items() if it.numeric and it.required}
    return owners, subjects, targets


class _Addition:
    def __init__(
        self,
        builder: Builder,
        number: int,
        owners: dict[str, Text],
        subjects: dict[str, Text],
        targets: dict[str, Text],
    ) -> None:
        self.pack, self.path = builder.pack, ("new", number)
        path = self.path

        def text(key: str, label: Text, most: int) -> Blank:
            return builder.blank((*path, key), label, "line", required=False, most=most)

        def choice(key: str, label: Text, choices: dict[str, Text]) -> Blank:
            return builder.blank((*path, key), label, "choice", next(iter(choices)), choices=choices)

        self.owner = choice("owner", Text("增加的是", "It is"), owners)
        self.label = builder.halves((*path, "label"), NAME, None, required=False)
        self.clause = text("clause", CLAUSE, MAX_CLAUSE_LENGTH)
        self.key = text("key", ITEM_NUMBER, 40)
        self.membership = Membership(builder, path, None)
        self.subject = choice("subject", Text("检验内容", "What is judged"), subjects)
        self.unit = text("unit", Text("单位", "Unit"), 20)
        self.target = choice("target", Text("比较对象", "It is held against"), targets)
        self.ends = [
            (
                choice(side, within(name, Text("比较方式", "relation")), relations),
                builder.blank((*path, next(iter(relations))), name, "number", required=False),
            )
            for side, name, relations in SIDES
        ]
        self.tolerance = tolerance_blanks(builder, path, TOLERANCE, "")
        self.requirement = builder.halves((*path, "requirement"), REQUIREMENT, None, required=False)
        self.method = builder.halves((*path, "instruction"), METHOD, None, required=False)
        self.products = builder.product_blanks(path, PRODUCTS, None)
        is_new, is_check, has_limits = (self.owner, (_NEW_ITEM,)), (self.subject, (_CHECK,)), (self.target, (_LIMITS,))
        lines = [
            line(self.owner),
            Line(NAME, phrase(*self.label)),
            line(self.clause),
            *(Line(it.label, it.content, only_if=is_new) for it in self.membership.lines),
            line(self.subject),
            Line(REQUIREMENT, phrase(*self.requirement), only_if=is_check),
            Line(self.unit.label, phrase(self.unit), only_if=(self.subject, (_MEASURE,))),
            Line(self.target.label, phrase(self.target), unless=is_check),
            *(
                Line(figure.label, phrase(sign, figure), only_if=has_limits, unless=is_check)
                for sign, figure in self.ends
            ),
            Line(TOLERANCE, phrase("±", *self.tolerance), only_if=(self.target, tuple(targets)[1:]), unless=is_check),
        ]
        more = [
            Line(METHOD, phrase(*self.method)),
            Line(PRODUCTS, phrase(*self.products)),
            Line(
                ITEM_NUMBER, phrase(self.key), Text("不填时自动编号。", "If empty, it gets the next."), only_if=is_new
            ),
        ]
        self.card = Card(path, Text("增加的第 {n} 项", "Addition {n}").format(n=number), lines, more, is_spare=True)
        builder.on(self.card.blanks, self.write)

    def write(self, work: Workpiece) -> None:
        is_new, subject = work[self.owner] == _NEW_ITEM, work[self.subject]
        wanted = [self.label[0], self.clause] if is_new or subject in (_MEASURE, _CHECK) else []
        wanted += [self.requirement[0]] if subject == _CHECK else []
        if empty := next((blank for blank in wanted if not work[blank]), None):
            raise Misfit(empty, REQUIRED)
        when = product_test(work, *self.products)
        item = work.made_by(self.path, {"label": self._words(work, self.label), "clause": work[self.clause]})
        if is_new:
            self.membership.write(work, item)
            key = self._item_key(work, item.get("grade", ""))
        elif ("items", work[self.owner]) in work.dropped:
            raise Misfit(self.owner, Text("该项目已删去。", "That item has been dropped."))
        criterion = work.made_by(self.path, self._check(work) if subject == _CHECK else self._limit(work))
        (item if is_new else criterion).update({"when": when} if when else {})
        if not is_new:
            work.data["items"][work[self.owner]]["criteria"].append(criterion)
            return
        by_clause = Text("按 {clause} 检验。", "Test as {clause} says.").format(clause=work[self.clause])
        item |= {"instruction": self._words(work, self.method) or by_clause.as_dict(), "criteria": [criterion]}
        # It follows the last item of its class, as in the standard's own table.
        items = work.data["items"]
        keys, grade = list(items), item.get("grade")
        last = max((n for n, it in enumerate(keys) if items[it].get("grade") == grade), default=len(keys))
        items[key] = item
        for later in keys[last + 1 :]:
            items[later] = items.pop(later)

    def _item_key(self, work: Workpiece, grade: str) -> str:
        taken = {*work.data["items"], *work.item_keys.values()}
        if not work[self.key]:
            return _unused(grade or ("" if all(map(str.isdigit, self.pack.items)) else "N"), taken)
        check_item_key(work, self.key)
        # The number may be that of an item that is dropped or renumbered, which is only settled later.
        provisional = _unused("added.", taken)
        work.item_keys[provisional] = work[self.key]
        return provisional

    def _check(self, work: Workpiece) -> dict[str, Any]:
        key, requirement = _unused("added-", work.data.get("checks", {})), self._words(work, self.requirement)
        check = {"label": self._words(work, self.label), "clause": work[self.clause], "instruction": requirement}
        if method := self._words(work, self.method):
            check |= {"instruction": method, "requirement": requirement}
        work.put(("checks", key), work.made_by(self.path, check))
        return {"check": key}

    def _limit(self, work: Workpiece) -> dict[str, Any]:
        name, target = work[self.subject], work[self.target]
        figure = self.pack.figures.get(name)
        unit = figure.unit if figure else work[self.unit]
        label = figure.label.as_dict() if figure else self._words(work, self.label)
        field = {"label": label} | {key: it for key, it in (("unit", unit), ("clause", work[self.clause])) if it}
        if target == _LIMITS:
            limit = {work[relation]: work[end] for relation, end in self.ends if work[end]}
            if not limit:
                raise Misfit(
                    self.ends[0][1], Text("下限和上限至少填一个。", "Give a lower limit, an upper one, or both.")
                )
            low, high = (end for _relation, end in self.ends)
            check_order(work[low], work[high], low, may_meet=limit.keys() == {"min", "max"})
        else:
            if target != _DECLARED and (declared := self.pack.product[target].unit) != unit:
                message = Text("单位须与明示值相同：{unit}。", "The unit must be that of the declared figure: {unit}.")
                raise Misfit(self.target, message.format(unit=declared or "—"))
            tolerance = tolerance_of(work, *self.tolerance)
            if target == _DECLARED:
                target = self._field(work, "product", "declared_", field | {"positive": "true"})
            limit = {"equals": target} | ({"tolerance": tolerance} if tolerance else {})
        if not figure:
            below_zero = unit == "℃" or any(it.startswith("-") for it in limit.values())
            field |= {"signed": "true"} if below_zero else {}
            field |= {"help": method} if (method := self._words(work, self.method)) else {}
            name = self._field(work, "measures", "added_", field)
        return {"value": name, **limit}

    def _field(self, work: Workpiece, section: str, stem: str, field: dict[str, Any]) -> str:
        name = _unused(stem, {*self.pack.figures, *work.data.get(section, ())})
        work.put((section, name), work.made_by(self.path, field))
        return name

    @staticmethod
    def _words(work: Workpiece, halves: tuple[Blank, Blank]) -> dict[str, str]:
        zh, en = (work[half] for half in halves)
        return {"zh": zh, "en": en} if zh and en else {"zh": zh} if zh else {}


def _unused(stem: str, taken: Collection[str]) -> str:
    return next(name for number in count(1) if (name := f"{stem}{number}") not in taken)
