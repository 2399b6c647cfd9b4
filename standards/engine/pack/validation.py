"""What must hold between the parts of a pack. Each fault comes with the path of its key."""

from collections.abc import Callable, Collection, Iterator, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import chain
from keyword import iskeyword

from standards.engine.pack.fields import NUMBERING, parse_cell
from standards.engine.pack.formula import parse, references
from standards.engine.pack.parts import Check, Criterion, Item, Ordered, Rule, Sheet
from standards.engine.pack.plainyaml import Path
from standards.engine.pack.schema import Pack
from standards.engine.pack.shapes import Setting, Shapes
from standards.engine.problems import Invalid, unknown
from standards.engine.text import Text

MAX_CHAIN = 10
MAX_FORMULA_PARTS = 2000
MAX_CRITERIA = 400
# What an interpretation may concern, beside the names of figures, sheets and items.
GENERAL_CONCERNS = ("verdict", "classes", "conditions")

Faults = Iterator[tuple[Path, Text]]
_PRODUCT = Setting("product")
_COLUMN, _NAME = Text("列", "column"), Text("名称", "name")
_ONLY_OPTIONAL_COLUMNS = Text(
    "只用于既非必填、也无 default 的列。", "This is for a column that is not required and has no default."
)
_ONLY_OPTIONAL_PRODUCT_FIELDS = Text("只用于非必填的产品参数。", "This is for a product field that is not required.")


def faults(pack: Pack) -> Faults:
    """In stages, since each relies on the one before."""
    shapes = Shapes(pack)
    for stage in (
        chain(_size(pack), _names(pack), _sheets(pack), _value_order(pack)),
        _values(pack, shapes),
        chain(
            _items(pack, shapes),
            _checks(pack, shapes),
            _rules(pack, shapes),
            _sheet_formulas(pack, shapes),
            _ordered(pack, shapes),
            _charts_and_hints(pack, shapes),
            _printed_forms(pack, shapes),
            _designation(pack),
        ),
        _unused(pack),
    ):
        found = False
        for fault in stage:
            found = True
            yield fault
        if found:
            return


def _attempt(path: Path, action: Callable[..., object], *arguments: object) -> Faults:
    try:
        action(*arguments)
    except Invalid as error:
        yield path, error.problems[0].message


def _known(path: Path, what: Text, names: Sequence[str | None], known: Collection[str]) -> Faults:
    for name in names:
        if name is not None and name not in known:
            yield path, unknown(what, name, known)


def _all_criteria(pack: Pack) -> list[Criterion]:
    return [*pack.site_rules, *(criterion for item in pack.items.values() for criterion in item.criteria)]


def _size(pack: Pack) -> Faults:
    """With these bounds the work of judging is a fixed multiple of the record's size."""
    criteria = [
        *pack.product_rules,
        *_all_criteria(pack),
        *(c for check in pack.checks.values() for c in check.figures),
    ]
    if len(criteria) > MAX_CRITERIA:
        message = Text("判据合计不能超过 {most} 条。", "There may be at most {most} criteria in all.")
        yield ("items",), message.format(most=MAX_CRITERIA)
    conditional: list[Criterion | Check | Ordered | Rule] = [*criteria, *pack.checks.values(), *pack.ordered]
    conditional += [*pack.stop_rules, *pack.deviations, *pack.notes]
    formulas = [formula for value in pack.values.values() for formula in value.formulas]
    formulas += [formula for criterion in criteria for formula in criterion.ends.values()]
    formulas += [part.when for part in conditional if part.when]
    formulas += [*pack.row_tests, *(s.least.formula for s in pack.sheets.values() if s.least and s.least.formula)]
    if sum(1 for formula in formulas for _ in parse(formula).walk()) > MAX_FORMULA_PARTS:
        message = Text("全部公式合计不能超过 {most} 个运算项。", "All formulas together may have at most {most} parts.")
        yield ("values",), message.format(most=MAX_FORMULA_PARTS)


def _names(pack: Pack) -> Faults:
    taken = {"pi", "machines", "run_h"}
    for section in ("product", "site", "measures", "values"):
        for name in getattr(pack, section):
            if name in taken or iskeyword(name):
                yield (section, name), Text("此名称已被占用。", "This name is already taken.")
            taken.add(name)
    model = pack.product.get("model")
    if not model or (model.type, model.required) != ("text", True):
        message = Text("每个标准都须有此必填参数，类型为 text。", "Every standard has this required text field.")
        yield ("product", "model"), message
    for name, field in pack.product.items():
        if field.numeric and not field.positive:
            yield (
                ("product", name),
                Text("产品的数值参数须设 positive: true。", "A product's number needs positive: true."),
            )
    for section in ("product", "site", "measures"):
        for name, field in getattr(pack, section).items():
            if field.asked_when:
                yield (section, name, "asked_when"), _ONLY_OPTIONAL_COLUMNS
            if field.stated and (section != "product" or field.required):
                yield (section, name, "stated"), _ONLY_OPTIONAL_PRODUCT_FIELDS
    for name, table in pack.tables.items():
        for key, row in table.rows.items():
            if len(row) != len(table.columns):
                yield ("tables", name, "rows", key), Text("每列须有一个数。", "Give one figure for each column.")
    for grade, plan in pack.plan.classes.items():
        if plan.re != plan.ac + 1:
            yield ("plan", "classes", grade), Text("Re 须等于 Ac + 1。", "Re must be Ac + 1.")


def _sheets(pack: Pack) -> Faults:
    for name, sheet in pack.sheets.items():
        path = ("sheets", name)
        numeric = [column for column, field in sheet.columns.items() if field.numeric]
        for column in sheet.columns.keys() & {*NUMBERING, "layer"}:
            yield (*path, "columns", column), Text("此名称已被占用。", "This name is already taken.")
        yield from _known((*path, "alternatives"), _COLUMN, sum(sheet.alternatives, ()), sheet.columns)
        yield from _known((*path, "parts"), _COLUMN, [c for p in sheet.parts for c in (p.part, p.whole)], numeric)
        yield from _tares((*path, "tares"), sheet)
        if bool(sheet.group) != bool(sheet.group_label) or (sheet.least and sheet.least.groups and not sheet.group):
            yield (
                (*path, "group"),
                Text("分组须同时写 group 和 group_label。", "Groups need both group and group_label."),
            )
        if sheet.shared and sheet.per_condition:
            yield (*path, "shared"), Text("共用的记录表不能分工况。", "A shared sheet cannot be per condition.")
        if sheet.retest:
            banded = [column for column in numeric if sheet.columns[column].band]
            yield from _known(
                (*path, "retest"), Text("设有 band 的列", "column with a band"), [sheet.retest.column], banded
            )
            yield from _known((*path, "retest"), _COLUMN, sheet.retest.retests, numeric)
        for column, field in sheet.columns.items():
            if field.band and not field.numeric:
                yield (*path, "columns", column), Text("只有数值列可设 band。", "Only a number can have a band.")
            if field.asked_when and (field.required or field.default is not None):
                yield (*path, "columns", column, "asked_when"), _ONLY_OPTIONAL_COLUMNS
            if field.stated:
                yield (*path, "columns", column, "stated"), _ONLY_OPTIONAL_PRODUCT_FIELDS


def _tares(path: tuple[str, ...], sheet: Sheet) -> Faults:
    optional = {
        name: c for name, c in sheet.columns.items() if c.type == "number" and not c.required and c.default is None
    }
    nets = [tare.net for tare in sheet.tares]
    for index, tare in enumerate(sheet.tares):
        names = {tare.net, tare.gross, tare.container}
        is_distinct = len(names) == 3 and nets.count(tare.net) == 1 and tare.net not in sheet.tare_columns
        if not is_distinct or names - optional.keys() or len({optional[name].unit for name in names}) > 1:
            message = Text(
                "net、gross 和 container 须是三个不同的数值列，单位相同，均非必填且无默认值。",
                "net, gross and container must be three number columns in one unit, not required and with no default.",
            )
            yield (*path, index), message


def _sheet_formulas(pack: Pack, shapes: Shapes) -> Faults:
    for name, sheet in pack.sheets.items():
        path, least = ("sheets", name), sheet.least
        tests: dict[Path, str | None] = {(*path, "least", "where"): least.where if least else None}
        tests |= {(*path, "columns", column, "asked_when"): field.asked_when for column, field in sheet.columns.items()}
        for place, test in tests.items():
            if test:
                yield from _attempt(place, shapes.expect, test, Setting("point", name), "flag", f"{name} rows")
        if least and least.formula:
            yield from _attempt((*path, "least", "formula"), shapes.expect, least.formula, _PRODUCT, "number")
        elif least and "rows" not in least.model_fields_set:
            yield (*path, "least"), Text("须写 rows 或 formula。", "Give rows or a formula.")


def _checks(pack: Pack, shapes: Shapes) -> Faults:
    optional = [name for name, measure in pack.measures.items() if not measure.required and measure.default is None]
    for key, check in pack.checks.items():
        path = ("checks", key)
        if check.when:
            yield from _attempt((*path, "when"), shapes.expect, check.when, _PRODUCT, "flag")
        if rule := check.refuted_by:
            yield from _attempt((*path, "refuted_by", "when"), shapes.expect, rule.when, Setting("sample"), "flag")
        for index, criterion in enumerate(check.figures):
            if criterion.value in pack.measures.keys() - optional:
                message = Text(
                    "此单项测量须设 required: false，且无 default。",
                    "This measure needs required: false, and no default.",
                )
                yield (*path, "figures", index, "value"), message
        yield from _criteria(shapes, (*path, "figures"), check.figures, pack.measures)


def _ordered(pack: Pack, shapes: Shapes) -> Faults:
    for index, order in enumerate(pack.ordered):
        path = ("ordered", index)
        yield from _known((*path, "sheet"), Text("记录表", "sheet"), [order.sheet], pack.sheets)
        yield from _known((*path, "field"), _NAME, [order.field], [*pack.site, *pack.measures])
        yield from _known((*path, "check"), Text("检查项", "check"), [order.check], pack.checks)
        if order.sheet in pack.sheets:
            yield from _known((*path, "columns"), _COLUMN, order.columns, pack.sheets[order.name].columns)
        if order.when:
            yield from _attempt((*path, "when"), shapes.expect, order.when, _PRODUCT, "flag")


def _charts_and_hints(pack: Pack, shapes: Shapes) -> Faults:
    numbers = {name: value for name, value in pack.values.items() if shapes.kind_of(name) == "number"}
    for name, sheet in pack.sheets.items():
        hints = [key for key, value in numbers.items() if value.scope == "product"]
        yield from _known(("sheets", name, "hints"), _NAME, sheet.hints, hints)
        if sheet.chart:
            points = [key for key, value in numbers.items() if (value.scope, value.sheet) == ("point", name)]
            points += [column for column, field in sheet.columns.items() if field.numeric]
            yield from _known(("sheets", name, "chart"), _NAME, [sheet.chart.of], points)
            yield from _known(("sheets", name, "chart"), _NAME, [sheet.chart.limit_of], numbers)


def _printed_forms(pack: Pack, shapes: Shapes) -> Faults:
    numbers = {name: value for name, value in pack.values.items() if shapes.kind_of(name) == "number"}
    plain = [name for name, sheet in pack.sheets.items() if not sheet.log and not sheet.group]
    partners = [name for name in plain if not pack.sheets[name].per_condition and not pack.sheets[name].beside]
    totals = [name for name, value in numbers.items() if value.scope == "sample" and value.shown]
    for name, sheet in pack.sheets.items():
        path = ("sheets", name)
        if sheet.beside and (name not in plain or sheet.shared):
            message = Text(
                "只用于未设 log、group、shared 的记录表。", "This is for a sheet with no log, group or shared."
            )
            yield (*path, "beside"), message
        partner = Text("不分工况、不分组的测点记录表", "sheet of points with no conditions or groups")
        yield from _known((*path, "beside"), partner, [sheet.beside], partners)
        if sheet.summary and (not sheet.log or sheet.per_condition):
            yield (
                (*path, "summary"),
                Text("只用于不分工况的 log 记录表。", "This is for a log that is not per condition."),
            )
        points = [
            key for key, value in numbers.items() if (value.scope, value.sheet) == ("point", name) and value.shown
        ]
        points += [column for column, field in sheet.columns.items() if field.numeric]
        for index, line in enumerate(sheet.summary):
            yield from _known((*path, "summary", index, "of"), _NAME, [line.of], points)
            yield from _known((*path, "summary", index, "total"), _NAME, [line.total], totals)


def _of_scope(pack: Pack, *scopes: str) -> list[str]:
    return [name for name, value in pack.values.items() if value.scope in scopes]


def _value_order(pack: Pack) -> Faults:
    uses = {}
    for name, value in pack.values.items():
        uses[name] = [used for formula in value.formulas for used in references(formula) if used in pack.values]
        if bool(value.sheet) != (value.scope in ("point", "group")):
            message = Text(
                "范围为 point 或 group 时须写 sheet，其他范围不写。",
                "Only, and every, point or group value names a sheet.",
            )
            yield ("values", name, "sheet"), message
        elif value.sheet:
            sheets = [key for key, sheet in pack.sheets.items() if sheet.group or value.scope == "point"]
            yield from _known(("values", name, "sheet"), Text("记录表", "sheet"), [value.sheet], sheets)
    depth: dict[str, int] = {}
    try:
        for name in TopologicalSorter(uses).static_order():
            depth[name] = 1 + max((depth[used] for used in uses[name]), default=0)
            if depth[name] == MAX_CHAIN + 1:
                message = Text(
                    "公式逐层引用不能超过 {most} 层。", "Values may rest on one another at most {most} deep."
                )
                yield ("values", name, "formula"), message.format(most=MAX_CHAIN)
    except CycleError as error:
        cycle = error.args[1][::-1]
        message = Text("公式循环引用：{cycle}。", "The formulas form a cycle: {cycle}.")
        yield ("values", cycle[0], "formula"), message.format(cycle=" → ".join(cycle))


def _values(pack: Pack, shapes: Shapes) -> Faults:
    for name, value in pack.values.items():
        path, setting = ("values", name), Setting(value.scope, value.sheet)
        found = list(_attempt((*path, "formula"), shapes.check_value, value))
        if value.where:
            row_setting = Setting("point", value.sheet) if value.sheet else setting
            rows = f"{value.sheet} rows" if value.sheet else None
            found += _attempt((*path, "where"), shapes.expect, value.where, row_setting, "flag", rows)
        if value.lower_bound_when and value.scope != "joint":
            found.append(((*path, "lower_bound_when"), Text("只用于 joint 值。", "This is for joint values only.")))
        elif value.lower_bound_when:
            found += _attempt((*path, "lower_bound_when"), shapes.expect, value.lower_bound_when, setting, "flag")
        if not found and value.shown and shapes.kind_of(name) != "number":
            found.append((path, Text("非数值的值须设 shown: false。", "A value that is no number needs shown: false.")))
        yield from found


def _criteria(
    shapes: Shapes, path: Path, criteria: Sequence[Criterion], names: Collection[str], checks: Collection[str] = ()
) -> Faults:
    numbers = [name for name in names if shapes.kind_of(name) == "number"]
    for index, criterion in enumerate(criteria):
        yield from _known((*path, index, "check"), Text("检查项", "check"), [criterion.check], checks)
        yield from _known((*path, index, "value"), _NAME, [criterion.value], numbers)
        for key, kind in (("min", "number"), ("max", "number"), ("below", "number"), ("when", "flag")):
            if formula := getattr(criterion, key):
                yield from _attempt((*path, index, key), shapes.expect, formula, _PRODUCT, kind)


def _items(pack: Pack, shapes: Shapes) -> Faults:
    for key, item in pack.items.items():
        path = ("items", key)
        names = _of_scope(pack, "joint") if item.joint else [*pack.measures, *_of_scope(pack, "sample", "condition")]
        yield from _criteria(shapes, (*path, "criteria"), item.criteria, names, pack.checks)
        yield from _known((*path, "grade"), Text("不合格分类", "class"), [item.grade], pack.plan.classes)
        if fault := _item_fault(pack, item):
            yield path, fault
    for kind in ("type", "factory"):
        if not any(item.criteria for item in pack.items.values() if item.belongs_to(kind)):
            yield (
                ("items",),
                Text("型式检验和出厂检验都须有检验项目。", "Both kinds of inspection need an item to judge."),
            )


def _item_fault(pack: Pack, item: Item) -> Text | None:
    if not item.grade and not item.factory:
        return Text("须写 grade 或 factory: true。", "Give a grade, or factory: true.")
    if item.joint and (item.factory or not pack.run):
        return Text(
            "合并判定的项目须有 run，且不用于出厂检验。", "A joint item needs a run, and is never a factory item."
        )
    return None


def _rules(pack: Pack, shapes: Shapes) -> Faults:
    yield from _criteria(shapes, ("product_rules",), pack.product_rules, [*pack.product, *_of_scope(pack, "product")])
    yield from _criteria(shapes, ("site_rules",), pack.site_rules, [*pack.site, *_of_scope(pack, "sample")])
    rules: list[tuple[Path, Rule, str]] = [
        *((("stop_rules", index), rule, "sample") for index, rule in enumerate(pack.stop_rules)),
        *((("deviations", index), rule, rule.scope) for index, rule in enumerate(pack.deviations)),
        *((("notes", index), rule, "joint") for index, rule in enumerate(pack.notes)),
    ]
    for path, rule, scope in rules:
        yield from _attempt((*path, "when"), shapes.expect, rule.when, Setting(scope), "flag")
    joint_items = [key for key, item in pack.items.items() if item.joint]
    for index, note in enumerate(pack.notes):
        yield from _known(("notes", index, "item"), Text("合并判定的项目", "joint item"), [note.item], joint_items)
    if run := pack.run:
        for key in ("length", "progress", "failures", "major_failure"):
            scope, kind = "product" if key == "length" else "sample", "flag" if key == "major_failure" else "number"
            fitting = [name for name in _of_scope(pack, scope) if shapes.kind_of(name) == kind]
            yield from _known(("run", key), _NAME, [getattr(run, key)], fitting)
    concerns = [*GENERAL_CONCERNS, *pack.figures, *pack.sheets, *pack.items]
    for key, interpretation in pack.interpretations.items():
        yield from _known(("interpretations", key, "concerns"), _NAME, interpretation.concerns, concerns)


def _designation(pack: Pack) -> Faults:
    for index, part in enumerate(pack.designation.parts if pack.designation else ()):
        path = ("designation", "parts", index)
        if [bool(part.codes), bool(part.number), part.revision].count(True) != 1 or (index == 0 and not part.codes):
            message = Text(
                "须写 codes、number、revision 之一；第一部分须为 codes。",
                "Give one of codes, number and revision; the first part has codes.",
            )
            yield path, message
        yield from _known(path, _NAME, [part.number], [name for name, field in pack.product.items() if field.numeric])
        for meaning in filter(None, (*part.codes.values(), part.absent)):
            for name, raw in meaning.sets.items():
                yield from _known(path, _NAME, [name], pack.product)
                if name in pack.product:
                    yield from _attempt(path, parse_cell, pack.product[name], raw)


def _unused(pack: Pack) -> Faults:
    """A check or a sheet that drops out of every item by a slip of the pen must not go unnoticed."""
    criteria = _all_criteria(pack)
    mismatch = Text(
        "没有任何项目或试验地条件必需它时，且仅在此时，须设 optional: true。",
        "It needs optional: true exactly when no item or site rule requires it.",
    )
    covered = {criterion.check for criterion in criteria}
    for key, check in pack.checks.items():
        if check.optional == (key in covered):
            yield ("checks", key, "optional"), mismatch
    required = [criterion.value for criterion in criteria if criterion.value and not criterion.optional]
    required += [pack.run.progress] if pack.run else []
    needed = {sheet for name in required if name in pack.figures for sheet in pack.sheets_behind(name)}
    for name, sheet in pack.sheets.items():
        if sheet.optional == (name in needed):
            yield ("sheets", name, "optional"), mismatch
