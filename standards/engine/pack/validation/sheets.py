"""Faults in sheets, and in the formulas of values."""

from graphlib import CycleError, TopologicalSorter

from standards.engine.pack.fields import NUMBERING, Field
from standards.engine.pack.formula import references
from standards.engine.pack.plainyaml import Path
from standards.engine.pack.row_forms import row_forms
from standards.engine.pack.schema import Pack
from standards.engine.pack.shapes import Setting, Shapes
from standards.engine.pack.sheets import Sheet
from standards.engine.pack.validation.common import (
    COLUMN,
    NAME,
    ONLY_OPTIONAL_COLUMNS,
    ONLY_OPTIONAL_PRODUCT_FIELDS,
    PRODUCT,
    Faults,
    attempt,
    known_names,
)
from standards.engine.text import Text

MAX_CHAIN = 10

_OWN_ROW_ONLY = Text(
    "此条件只能看本行，不能用到 previous 或 this_group。",
    "This test is of one row alone, so it cannot rest on previous or this_group.",
)
_FIGURES_ONLY = Text("此处的范围须写数值，不能写公式。", "A range here takes figures, not formulas.")
_PRODUCT_ONLY = Text(
    "此处只能用产品参数，“{name}”不是产品参数。", "Only the product's fields can be used here, and “{name}” is not one."
)


def sheet_faults(pack: Pack) -> Faults:
    for name, sheet in pack.sheets.items():
        path = ("sheets", name)
        numeric = [column for column, field in sheet.columns.items() if field.numeric]
        for column in sheet.columns.keys() & {*NUMBERING, "layer"}:
            yield (*path, "columns", column), Text("此名称已被占用。", "This name is already taken.")
        yield from known_names((*path, "alternatives"), COLUMN, sum(sheet.alternatives, ()), sheet.columns)
        yield from known_names((*path, "parts"), COLUMN, [c for p in sheet.parts for c in (p.part, p.whole)], numeric)
        yield from _tares((*path, "tares"), sheet)
        counts_groups = sheet.least and (sheet.least.groups or sheet.least.groups_formula)
        if bool(sheet.group) != bool(sheet.group_label) or (counts_groups and not sheet.group):
            yield (
                (*path, "group"),
                Text("分组须同时写 group 和 group_label。", "Groups need both group and group_label."),
            )
        if sheet.shared and sheet.per_condition:
            yield (*path, "shared"), Text("共用的记录表不能分工况。", "A shared sheet cannot be per condition.")
        if sheet.retest:
            banded = [column for column in numeric if sheet.columns[column].has_band]
            yield from known_names(
                (*path, "retest"), Text("设有 band 的列", "column with a band"), [sheet.retest.column], banded
            )
            yield from known_names((*path, "retest"), COLUMN, sheet.retest.retests, numeric)
        for column, field in sheet.columns.items():
            if field.has_band and not field.numeric:
                yield (*path, "columns", column), Text("只有数值列可设 band。", "Only a number can have a band.")
            if field.asked_when and (field.required or field.default is not None):
                yield (*path, "columns", column, "asked_when"), ONLY_OPTIONAL_COLUMNS
            if field.stated:
                yield (*path, "columns", column, "stated"), ONLY_OPTIONAL_PRODUCT_FIELDS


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


def row_test_faults(pack: Pack, shapes: Shapes) -> Faults:
    for name, sheet in pack.sheets.items():
        path, least = ("sheets", name), sheet.least
        tests: dict[Path, str | None] = {(*path, "least", "where"): least.where if least else None}
        tests |= {(*path, "columns", column, "asked_when"): field.asked_when for column, field in sheet.columns.items()}
        for place, test in tests.items():
            if test:
                yield from attempt(place, shapes.expect, test, Setting("point", name), "flag", f"{name} rows")
            if test and _looks_at_other_rows(pack, test):
                yield place, _OWN_ROW_ONLY
        if least and least.groups_formula:
            yield from _of_the_product((*path, "least", "groups"), shapes, least.groups_formula)
        for column, field in sheet.columns.items():
            yield from _ranges((*path, "columns", column), shapes, field)
        if least and least.formula:
            yield from attempt((*path, "least", "formula"), shapes.expect, least.formula, PRODUCT, "number")
        elif least and "rows" not in least.model_fields_set:
            yield (*path, "least"), Text("须写 rows 或 formula。", "Give rows or a formula.")
    for section in ("site", "measures"):
        for name, field in getattr(pack, section).items():
            yield from _ranges((section, name), shapes, field)
    for name, field in pack.declared.items():
        for key in field.range_formulas if name not in pack.site else ():
            yield ("product", name, key) if name in pack.product else (name, key), _FIGURES_ONLY


def _looks_at_other_rows(pack: Pack, formula: str) -> bool:
    values = {source for name in references(formula) for source in pack.sources.get(name, ())} & pack.values.keys()
    return any(row_forms([formula, *(own for name in values for own in pack.values[name].formulas)]))


def _ranges(path: Path, shapes: Shapes, field: Field) -> Faults:
    for key, formulas in field.range_formulas.items():
        for index, formula in enumerate(formulas):
            yield from _of_the_product((*path, key, index), shapes, formula)


def _of_the_product(path: Path, shapes: Shapes, formula: str) -> Faults:
    """A form is laid out before anything is measured, so the site's readings will not do."""
    pack = shapes.pack
    yield from attempt(path, shapes.expect, formula, PRODUCT, "number")
    used = {source for name in references(formula) for source in pack.sources.get(name, ())}
    if others := sorted(used & pack.declared.keys() - pack.product.keys()):
        yield path, _PRODUCT_ONLY.format(name=others[0])


def chart_faults(pack: Pack, shapes: Shapes) -> Faults:
    numbers = {name: value for name, value in pack.values.items() if shapes.kind_of(name) == "number"}
    for name, sheet in pack.sheets.items():
        hints = [key for key, value in numbers.items() if value.scope == "product"]
        yield from known_names(("sheets", name, "hints"), NAME, sheet.hints, hints)
        if sheet.chart:
            points = [key for key, value in numbers.items() if (value.scope, value.sheet) == ("point", name)]
            points += [column for column, field in sheet.columns.items() if field.numeric]
            yield from known_names(("sheets", name, "chart"), NAME, [sheet.chart.of], points)
            yield from known_names(("sheets", name, "chart"), NAME, [sheet.chart.limit_of], numbers)


def form_faults(pack: Pack, shapes: Shapes) -> Faults:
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
        yield from known_names((*path, "beside"), partner, [sheet.beside], partners)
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
            yield from known_names((*path, "summary", index, "of"), NAME, [line.of], points)
            yield from known_names((*path, "summary", index, "total"), NAME, [line.total], totals)


def order_faults(pack: Pack) -> Faults:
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
            sheets = [key for key, sheet in pack.sheets.items() if sheet.group or value.by or value.scope == "point"]
            yield from known_names(("values", name, "sheet"), Text("记录表", "sheet"), [value.sheet], sheets)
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


def value_faults(pack: Pack, shapes: Shapes) -> Faults:
    for name, value in pack.values.items():
        path, setting = ("values", name), Setting(value.scope, value.sheet)
        found = list(attempt((*path, "formula"), shapes.check_value, value))
        if value.by:
            found += attempt((*path, "by"), shapes.check_grouping, value.sheet, value.by)
        if value.where:
            row_setting = Setting("point", value.sheet) if value.sheet else setting
            rows = f"{value.sheet} rows" if value.sheet else None
            found += attempt((*path, "where"), shapes.expect, value.where, row_setting, "flag", rows)
        if value.lower_bound_when and value.scope != "joint":
            found.append(((*path, "lower_bound_when"), Text("只用于 joint 值。", "This is for joint values only.")))
        elif value.lower_bound_when:
            found += attempt((*path, "lower_bound_when"), shapes.expect, value.lower_bound_when, setting, "flag")
        if not found and value.shown and shapes.kind_of(name) != "number":
            found.append((path, Text("非数值的值须设 shown: false。", "A value that is no number needs shown: false.")))
        yield from found
