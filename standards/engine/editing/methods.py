"""The pages of how a test is made and worked out: conditions, sheets, tables and formulas."""

from collections.abc import Iterator, Mapping
from decimal import Decimal

from standards.engine.editing.blanks import Blank, Card, Line, Section, phrase, verbatim, within
from standards.engine.editing.builder import METHOD, NAME, PLAIN_NUMBER, Builder, line
from standards.engine.editing.items import BAND
from standards.engine.editing.limits import criteria_lines
from standards.engine.editing.workpiece import Misfit, Workpiece, find
from standards.engine.pack.fields import REQUIRED, Field
from standards.engine.pack.plainyaml import Path
from standards.engine.pack.sheets import Sheet, Table
from standards.engine.text import Text

SPARE_ROWS = 20
_EMPTY_CELL = "-"
_MESSAGE = Text("提示语", "Message")
_RULES = {
    "stop_rules": Text("中止检验的情形", "What stops the inspection"),
    "deviations": Text("记为偏离的情形", "What counts as a deviation"),
    "notes": Text("附注", "Note"),
}
_QUANTITIES = {
    "length": Text("长度", "Length"),
    "mass": Text("质量", "Mass"),
    "time": Text("时间", "Time"),
    "temperature": Text("温度", "Temperature"),
    "speed": Text("转速", "Speed"),
    "torque": Text("扭矩", "Torque"),
    "force": Text("力", "Force"),
    "hardness": Text("硬度", "Hardness"),
    "pressure": Text("压力", "Pressure"),
    "noise": Text("噪声", "Noise"),
    "other": Text("其他", "Other"),
}


def conditions_section(builder: Builder) -> Section:
    pack, cards = builder.pack, []
    for key, title, criteria in (
        ("site_rules", Text("试验地条件", "The test site"), pack.site_rules),
        (
            "product_rules",
            Text("基本参数的范围（超出只作提示）", "Declared parameters (a miss is a warning)"),
            pack.product_rules,
        ),
    ):
        if criteria:
            cards.append(Card((key,), title, *criteria_lines(builder, (key,), criteria)))
    if pack.accuracies:
        lines = []
        for name, accuracy in pack.accuracies.items():
            blank = builder.entry(("accuracies", name, "tolerance"), _QUANTITIES[name], "number", unit=accuracy.unit)
            lines.append(Line(blank.label, phrase("±", blank, blank.unit)))
        cards.append(Card(("accuracies",), Text("仪器准确度", "Accuracy of instruments"), lines))
    for key, title in _RULES.items():
        for index, rule in enumerate(getattr(pack, key)):
            path, label = (key, index), Text("条件", "Where")
            test = builder.formula((*path, "when"), label)
            lines = [builder.words((*path, "message"), _MESSAGE, rule.message), Line(label, test)]
            more = [
                builder.clause(path),
                Line(verbatim(""), phrase(builder.dropping(path, Text("删去此条", "Drop this rule")))),
            ]
            cards.append(Card(path, within(title, verbatim(str(index + 1))), lines, more, clause=rule.clause))
    help = Text(
        "对试验地、产品参数和仪器的要求。", "What is asked of the site, of the declared parameters and of instruments."
    )
    return Section("conditions", Text("试验条件", "Conditions"), help, cards)


def sheets_section(builder: Builder) -> Section:
    pack = builder.pack
    cards = [_sheet_card(builder, name, sheet) for name, sheet in pack.sheets.items()]
    for key, title in (
        ("measures", Text("单项测量", "Single measurements")),
        ("site", Text("试验地记录", "Readings of the site")),
        ("product", Text("产品参数", "Declared parameters")),
    ):
        if lines := list(_field_lines(builder, (key,), getattr(pack, key))):
            cards.append(Card((key,), title, [], lines, Text("名称和说明", "Names and help")))
    help = Text(
        "每张记录表至少要测多少点。少于此数仍可判定，但记为偏离。",
        "How many points each sheet needs. With fewer, an inspection is still judged, but has a deviation.",
    )
    return Section("sheets", Text("测点数", "Sheets"), help, cards)


def tables_section(builder: Builder) -> Section:
    cards = [_table_card(builder, name, table) for name, table in builder.pack.tables.items()]
    help = Text(
        "判定时要查的表。表中没有数值的格留空。",
        "The tables that limits are looked up in. Leave empty a cell with no figure.",
    )
    return Section("tables", Text("表格", "Tables"), help, cards)


def formulas_section(builder: Builder) -> Section:
    cards = []
    for name, value in builder.pack.values.items():
        path, label = ("values", name), Text("公式", "Formula")
        lines = [Line(label, builder.formula((*path, "formula"), value.label, value.unit))]
        for key, title in (
            ("where", Text("仅当", "Only where")),
            ("lower_bound_when", Text("为下限的情形", "A lower bound if")),
        ):
            if getattr(value, key):
                lines.append(Line(title, builder.formula((*path, key), title)))
        more = [builder.words((*path, "label"), NAME, value.label), builder.clause(path)]
        if value.shown:
            interval = builder.entry((*path, "interval"), Text("修约间隔", "Rounded to"), "number", required=False)
            more.append(line(interval, Text("只用于显示。不填时为 0.1。", "For display only. If empty, 0.1.")))
        cards.append(Card(path, value.label, lines, more, clause=value.clause))
    help = Text(
        "公式中的数值可以改。要改公式的形式，须下载标准包修改。",
        "The figures in a formula can be changed here. To change its form, download the pack and edit that.",
    )
    return Section("formulas", Text("公式", "Formulas"), help, cards)


def _sheet_card(builder: Builder, name: str, sheet: Sheet) -> Card:
    path, least, lines = ("sheets", name), sheet.least, []
    more = [builder.words((*path, "label"), NAME, sheet.label), builder.clause(path)]
    rows = (
        Text("每个{it}最少测点数", "Least points in each {it}")
        if sheet.group_label
        else Text("最少测点数", "Least points")
    )
    rows = Text("最少记录条数", "Least rows") if sheet.log else rows.format(it=sheet.group_label)
    if sheet.group_label:
        label = Text("最少{it}数", "Least number of each: {it}").format(it=sheet.group_label)
        if least and least.groups_formula:
            lines.append(Line(label, builder.formula((*path, "least", "groups"), label)))
        else:
            lines.append(line(builder.count((*path, "least", "groups"), label)))
    if least and least.formula:
        lines.append(Line(rows, builder.formula((*path, "least", "formula"), rows)))
        rows = Text("算不出时的点数", "Points where that cannot be worked out")
    lines.append(line(builder.count((*path, "least", "rows"), rows)))
    if least and least.where:
        label = Text("只计入", "Only those count where")
        lines.append(Line(label, builder.formula((*path, "least", "where"), label)))
    if least and least.offered:
        lines.append(
            line(builder.count((*path, "least", "offered"), Text("记录表预留点数", "Points offered"), most=500))
        )
    for key, column in sheet.columns.items():
        if column.has_band:
            lines.append(builder.range((*path, "columns", key, "band"), BAND.format(it=column.label), column.unit))
    more.insert(0, builder.words((*path, "instruction"), METHOD, sheet.instruction))
    if sheet.form:
        more.append(builder.words((*path, "form"), Text("记录表的标题", "Title of its form"), sheet.form))
    more += _field_lines(builder, (*path, "columns"), sheet.columns)
    return Card(path, sheet.label, lines, more, clause=sheet.clause)


def _field_lines(builder: Builder, path: Path, fields: Mapping[str, Field]) -> Iterator[Line]:
    for name, field in fields.items():
        yield builder.words((*path, name, "label"), field.label, field.label)
        if field.help:
            yield builder.words(
                (*path, name, "help"), within(field.label, Text("说明", "help")), field.help, required=False
            )
        if field.plausible or field.plausible_formulas:
            label = within(field.label, Text("常见范围", "usual range"))
            yield builder.range((*path, name, "plausible"), label, field.unit)


def _table_card(builder: Builder, name: str, table: Table) -> Card:
    path, lines = ("tables", name), []
    for key in table.rows:
        label = table.row_labels.get(key) or verbatim(key)
        cells = [
            _cell(builder, (*path, "rows", key, index), label, heading)
            for index, heading in enumerate(table.columns.values())
        ]
        drop = within(label, Text("删去", "Drop"))
        dropping = builder.dropping((*path, "rows", key), drop, (*path, "row_labels", key))
        lines.append(Line(label, phrase(*cells, dropping)))
    if all(map(PLAIN_NUMBER.fullmatch, table.rows)):
        lines += [_spare_row(builder, path, table, number) for number in range(1, SPARE_ROWS + 1)]
    more = [builder.words((*path, "label"), NAME, table.label), builder.clause(path)]
    headings = (table.key, *table.columns.values(), verbatim(""))
    return Card(path, table.label, lines, more, clause=table.clause, headings=headings)


def _cell(builder: Builder, path: Path, row: Text, column: Text) -> Blank:
    written = find(builder.data, path)
    blank = builder.blank(
        path, within(row, column), "number", "" if written == _EMPTY_CELL else written, required=False
    )
    builder.on([blank], lambda work: work.put(path, work[blank] or _EMPTY_CELL))
    return blank


def _spare_row(builder: Builder, path: Path, table: Table, number: int) -> Line:
    place, label = (*path, "new", number), Text("增加的第 {n} 行", "Added row {n}").format(n=number)
    key, *cells = (
        builder.blank((*place, index), within(label, heading), "number", required=False)
        for index, heading in enumerate((table.key, *table.columns.values()))
    )

    def write(work: Workpiece) -> None:
        rows = find(work.data, (*path, "rows"))
        if empty := key if not work[key] else None if any(work[cell] for cell in cells) else cells[0]:
            raise Misfit(empty, REQUIRED)
        if any(Decimal(other) == Decimal(work[key]) for other in rows):
            raise Misfit(key, Text("表中已有这一行。", "The table already has this row."))
        rows[work[key]] = [work[cell] or _EMPTY_CELL for cell in cells]
        # It goes ahead of the first greater row, and the others keep their order.
        for other in [other for other in rows if Decimal(other) > Decimal(work[key])] if _ascends(table) else ():
            rows[other] = rows.pop(other)

    builder.on([key, *cells], write)
    return Line(verbatim(""), phrase(key, *cells), is_spare=True)


def _ascends(table: Table) -> bool:
    return list(table.rows) == sorted(table.rows, key=Decimal)
