"""Faults of the pack as a whole: its size, its names, and what it orders or leaves unused."""

from keyword import iskeyword

from standards.engine.pack.criteria import Check, Criterion, Rule
from standards.engine.pack.fields import parse_cell
from standards.engine.pack.formula import parse
from standards.engine.pack.parts import Ordered
from standards.engine.pack.schema import Pack
from standards.engine.pack.shapes import Shapes
from standards.engine.pack.validation.common import (
    COLUMN,
    NAME,
    ONLY_OPTIONAL_COLUMNS,
    ONLY_OPTIONAL_PRODUCT_FIELDS,
    PRODUCT,
    Faults,
    all_criteria,
    attempt,
    known_names,
)
from standards.engine.text import Text

MAX_FORMULA_PARTS = 2000
MAX_CRITERIA = 400


def size_faults(pack: Pack) -> Faults:
    """With these bounds the work of judging is a fixed multiple of the record's size."""
    criteria = [
        *pack.product_rules,
        *all_criteria(pack),
        *(c for check in pack.checks.values() for c in check.figures),
    ]
    if len(criteria) > MAX_CRITERIA:
        message = Text("判据合计不能超过 {most} 条。", "There may be at most {most} criteria in all.")
        yield ("items",), message.format(most=MAX_CRITERIA)
    conditional: list[Criterion | Check | Ordered | Rule] = [*criteria, *pack.checks.values(), *pack.ordered]
    conditional += [*pack.stop_rules, *pack.deviations, *pack.notes]
    formulas = [formula for value in pack.values.values() for formula in value.formulas]
    formulas += [formula for criterion in criteria for formula in pack.demand(criterion).limit_formulas.values()]
    formulas += [part.when for part in conditional if part.when]
    formulas += [item.when for item in pack.items.values() if item.when]
    formulas += [*pack.row_tests, *(s.least.formula for s in pack.sheets.values() if s.least and s.least.formula)]
    formulas += pack.fitted_formulas
    if sum(1 for formula in formulas for _ in parse(formula).walk()) > MAX_FORMULA_PARTS:
        message = Text("全部公式合计不能超过 {most} 个运算项。", "All formulas together may have at most {most} parts.")
        yield ("values",), message.format(most=MAX_FORMULA_PARTS)


def name_faults(pack: Pack) -> Faults:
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
                yield (section, name, "asked_when"), ONLY_OPTIONAL_COLUMNS
            if field.stated and (section != "product" or field.required):
                yield (section, name, "stated"), ONLY_OPTIONAL_PRODUCT_FIELDS
    for name, table in pack.tables.items():
        for key, row in table.rows.items():
            if len(row) != len(table.columns):
                yield ("tables", name, "rows", key), Text("每列须有一个数。", "Give one figure for each column.")


def ordered_faults(pack: Pack, shapes: Shapes) -> Faults:
    for index, order in enumerate(pack.ordered):
        path = ("ordered", index)
        yield from known_names((*path, "sheet"), Text("记录表", "sheet"), [order.sheet], pack.sheets)
        yield from known_names((*path, "field"), NAME, [order.field], [*pack.site, *pack.measures])
        yield from known_names((*path, "check"), Text("检查项", "check"), [order.check], pack.checks)
        if order.sheet in pack.sheets:
            yield from known_names((*path, "columns"), COLUMN, order.columns, pack.sheets[order.name].columns)
        if order.when:
            yield from attempt((*path, "when"), shapes.expect, order.when, PRODUCT, "flag")


def designation_faults(pack: Pack) -> Faults:
    for index, part in enumerate(pack.designation.parts if pack.designation else ()):
        path = ("designation", "parts", index)
        if [bool(part.codes), bool(part.number), part.revision].count(True) != 1 or (index == 0 and not part.codes):
            message = Text(
                "须写 codes、number、revision 之一；第一部分须为 codes。",
                "Give one of codes, number and revision; the first part has codes.",
            )
            yield path, message
        yield from known_names(
            path, NAME, [part.number], [name for name, field in pack.product.items() if field.numeric]
        )
        for meaning in filter(None, (*part.codes.values(), part.absent)):
            for name, raw in meaning.sets.items():
                yield from known_names(path, NAME, [name], pack.product)
                if name in pack.product:
                    yield from attempt(path, parse_cell, pack.product[name], raw)


def unused_faults(pack: Pack) -> Faults:
    """A check or a sheet that drops out of every item by a slip of the pen must not go unnoticed."""
    criteria = all_criteria(pack)
    mismatch = Text(
        "没有任何项目或试验地条件必需它时，且仅在此时，须设 optional: true。",
        "It needs optional: true exactly when no item or site rule requires it.",
    )
    covered = {criterion.check for criterion in criteria}
    for key, check in pack.checks.items():
        if check.optional == (key in covered):
            yield ("checks", key, "optional"), mismatch
    demands = [pack.demand(criterion) for criterion in criteria if not criterion.optional]
    needed = {sheet for demand in demands if not demand.when_is_measured for sheet in demand.sheets}
    needed.update(pack.sheets_behind(pack.run.progress) if pack.run else ())
    # Of a sheet that only some measurements call for, the author says whether to ask for it from the start.
    either = {sheet for demand in demands for sheet in demand.sheets} - needed
    for name, sheet in pack.sheets.items():
        if sheet.optional == (name in needed) and name not in either:
            yield ("sheets", name, "optional"), mismatch
