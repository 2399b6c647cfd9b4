"""What a formula gives, worked out when a pack is loaded, so that evaluating it can never fail."""

from dataclasses import dataclass

from standards.engine.numbers.parsing import parse_number
from standards.engine.pack import hints
from standards.engine.pack.fields import Field
from standards.engine.pack.formula import Node, parse
from standards.engine.pack.row_forms import ROW_FORMS, SKIPPED, key_column, row_forms_in, sheet_of
from standards.engine.pack.schema import Pack
from standards.engine.pack.sheets import Value
from standards.engine.pack.vocabulary import FUNCTIONS
from standards.engine.problems import Invalid, refusal
from standards.engine.text import Text

_KINDS = {
    "number": Text("数值", "a number"),
    "flag": Text("是非条件", "a condition (true or false)"),
    "text": Text("文字", "text"),
}
_USAGE = {
    "previous": Text(
        "previous 须写成 previous(表.列) 或 previous(测点值的名称)；"
        "其后可再写同一张表的一列，只在该列相同的行中取前一点。",
        "Write previous(sheet.column), or previous(name) for a point value. A column of the same sheet may follow, "
        "to look only at the rows that agree in it.",
    ),
    "this_group": Text(
        "this_group 内须是一组的一个数，如 this_group(mean(表.列))；其后可再写同一张表的一列，改按该列分组。",
        "this_group takes one figure of a group, as in this_group(mean(sheet.column)). A column of the same sheet may "
        "follow, to group by that.",
    ),
}
_NO_ORDER = Text(
    "log 记录表的各行没有固定顺序，不能用 previous。请为起、止读数各设一列。",
    "A log's lines have no fixed order, so previous cannot be used. Give the start and the end a column each.",
)
_NO_GROUPS = Text(
    "记录表“{sheet}”未设 group。请为它设 group，或写明分组的列：this_group(…, {sheet}.列)。",
    "The sheet “{sheet}” has no group. Give it one, or name a column to group by: this_group(…, {sheet}.column).",
)
_NO_KEY = Text(
    "不能按“{name}”分组：分组的列须为必填或设有 default，且不是 flag 或 duration。",
    "Rows cannot be grouped by “{name}”: the column must be required or have a default, and be no flag or duration.",
)
_FIRST_ROW = Text(
    "第一点没有前一点，不参加计算，{name} 在此对它不起作用。要给第一点一个起始值，请写 otherwise(previous(…), 0)。",
    "A first row has no previous one and is left out, so {name} would do nothing for it here. "
    "To give it a figure to start from, write otherwise(previous(…), 0).",
)


@dataclass(frozen=True)
class Shape:
    """`series` is None for a single figure; else what it runs over: `machines`, `SHEET rows` or `SHEET groups`.

    The groups of a second grouping are `SHEET groups by COLUMN`.
    """

    kind: str
    series: str | None = None
    choices: tuple[str, ...] = ()


@dataclass(frozen=True)
class Setting:
    """Where a formula stands: a scope, and for a point or a group its sheet and any column that it is grouped by."""

    scope: str
    sheet: str | None = None
    by: str | None = None


def _groups(by: str | None) -> str:
    return f"groups by {by}" if by else "groups"


def _this_group(name: str, value: Value) -> str:
    return f"this_group({name}, {value.sheet}.{value.by})" if value.by else f"this_group({name})"


def _refuse(zh: str, en: str, **parts: object) -> Invalid:
    return refusal(Text(zh, en).format(**parts))


def _check_first_row(node: Node) -> None:
    first = node.arguments[0]
    if first.text not in ROW_FORMS and any(form.text == "previous" for form in row_forms_in(first)):
        raise refusal(_FIRST_ROW.format(name=node.text))


def _of_field(field: Field, series: str | None = None) -> Shape:
    kind = "number" if field.numeric else "flag" if field.type == "flag" else "text"
    return Shape(kind, series, tuple(field.choices) if kind == "text" else ())


class Shapes:
    """Needs a pack whose values have no cycle and name real sheets. Its methods raise Invalid."""

    def __init__(self, pack: Pack) -> None:
        self.pack = pack
        self._kinds: dict[str, str] = {}

    def expect(self, formula: str, setting: Setting, kind: str | None, series: str | None = None) -> str:
        shape = self._of(parse(formula), setting)
        if kind and shape.kind != kind:
            raise _refuse("结果应为{kind}。", "This must give {kind}.", kind=_KINDS[kind])
        if shape.series != series:
            if series:
                raise _refuse("应对此表的每一行给出一个结果。", "This must give one figure for each row of its sheet.")
            raise _refuse(
                "结果是一组数，须用 mean、max 等汇总。", "This gives a series: sum it up with mean, max or the like."
            )
        return shape.kind

    def kind_of(self, name: str) -> str:
        figure = self.pack.figures[name]
        if isinstance(figure, Field):
            return _of_field(figure).kind
        if name not in self._kinds:
            try:
                self._kinds[name] = self.check_value(figure)
            except Invalid:
                # A faulty value is reported where it stands, and not again by all that use it.
                self._kinds[name] = "number" if figure.shown else "flag"
        return self._kinds[name]

    def check_value(self, value: Value) -> str:
        rows = f"{value.sheet} rows" if value.scope == "point" else None
        return self.expect(value.formula, Setting(value.scope, value.sheet, value.by), None, rows)

    def _of(self, node: Node, setting: Setting) -> Shape:
        match node.form:
            case "number" | "text":
                return Shape(node.form)
            case "name":
                return self._of_name(node.text, setting)
            case "column":
                return _of_field(self._column(node.text), self._series(node.text.split(".")[0], "rows", setting))
            case "lookup":
                return self._of_lookup(node, setting)
        return self._of_call(node, setting)

    def _column(self, name: str) -> Field:
        sheet, column = name.split(".")
        if sheet not in self.pack.sheets:
            raise refusal(hints.unknown_among(Text("记录表", "sheet"), sheet, self.pack.sheets))
        if column not in self.pack.sheets[sheet].columns:
            raise refusal(hints.unknown_among(Text("列", "column"), column, self.pack.sheets[sheet].columns))
        return self.pack.sheets[sheet].columns[column]

    def _in_a_condition(self, setting: Setting) -> bool:
        return self.pack.sheets[setting.sheet].per_condition if setting.sheet else setting.scope == "condition"

    def _series(self, sheet: str, unit: str, setting: Setting) -> str | None:
        elsewhere = setting.scope in ("product", "joint") or setting.sheet not in (None, sheet)
        if elsewhere or (self.pack.sheets[sheet].per_condition and not self._in_a_condition(setting)):
            raise self._out_of_reach(sheet, setting)
        return None if (setting.scope, unit) == ("group", _groups(setting.by)) else f"{sheet} {unit}"

    def _out_of_reach(self, name: str, setting: Setting) -> Invalid:
        return refusal(hints.out_of_reach(self.pack, name, setting.scope, setting.sheet))

    def _of_name(self, name: str, setting: Setting) -> Shape:
        pack = self.pack
        if name == "pi" or (name == "machines" and setting.scope == "joint"):
            return Shape("number")
        if name not in pack.figures:
            raise refusal(hints.unknown_name(pack, name))
        figure = pack.figures[name]
        if isinstance(figure, Value) and figure.sheet:
            if figure.scope == setting.scope == "group" and figure.sheet == setting.sheet and figure.by != setting.by:
                raise _refuse(
                    "“{name}”是按另一种分组计算的。要取各行所在组的值，请写 {form}。",
                    "“{name}” is worked out for another grouping. For each row's own, write {form}.",
                    name=name,
                    form=_this_group(name, figure),
                )
            series = self._series(figure.sheet, "rows" if figure.scope == "point" else _groups(figure.by), setting)
            return Shape(self.kind_of(name), series)
        scope = figure.scope if isinstance(figure, Value) else "sample" if name in pack.measures else "product"
        reachable = {
            "product": True,
            "sample": setting.scope != "product",
            "condition": self._in_a_condition(setting),
            "joint": setting.scope == "joint",
        }
        if not reachable[scope]:
            raise self._out_of_reach(name, setting)
        series = "machines" if (scope, setting.scope) == ("sample", "joint") else None
        return _of_field(figure, series) if isinstance(figure, Field) else Shape(self.kind_of(name), series)

    def _of_lookup(self, node: Node, setting: Setting) -> Shape:
        name, column = node.text.split(".")
        if name not in self.pack.tables:
            raise refusal(hints.unknown_among(Text("表", "table"), name, self.pack.tables))
        table, key = self.pack.tables[name], self._of(node.arguments[0], setting)
        if column not in table.columns:
            raise refusal(hints.unknown_among(Text("列", "column"), column, table.columns))
        if setting.scope == "group" or key.kind == "flag":
            raise self._out_of_reach(name, setting)
        for row in table.rows:
            if key.kind == "number":
                parse_number(row)
            elif key.choices and row not in key.choices:
                raise refusal(hints.unknown_among(Text("可选值", "choice"), row, key.choices))
        return Shape("number", key.series)

    def _of_call(self, node: Node, setting: Setting) -> Shape:
        name = node.text
        if name in ROW_FORMS:
            return self._of_row_form(node, setting)
        shapes = [self._of(argument, setting) for argument in node.arguments]
        if name == "conforms":
            if [part.form for part in node.arguments] != ["column"] or not self._column(
                node.arguments[0].text
            ).has_band:
                raise _refuse("conforms 须用于设有 band 的列。", "conforms takes one column that has a band.")
            return Shape("flag", shapes[0].series)
        if name not in FUNCTIONS:
            raise refusal(hints.unknown_function(name))
        if name == "mtbf_bound" and (setting.scope != "joint" or any(shape.series for shape in shapes)):
            raise self._out_of_reach(name, setting)
        kind = self._check_arguments(node, shapes)
        series = {shape.series for shape in shapes} - {None}
        if name in ("otherwise", "given") and shapes[0].series:
            _check_first_row(node)
        if len(series) > 1:
            self._check_groups_beside_rows(node, series)
            raise _refuse(
                "“{name}”两边不是同一组行。", "“{name}” mixes series that run over different things.", name=name
            )
        if (FUNCTIONS[name].summary or name == "only") and not series:
            raise _refuse("“{name}”须用于一组数。", "“{name}” needs a series, not a single figure.", name=name)
        return Shape(kind, None if FUNCTIONS[name].summary else next(iter(series), None))

    def _check_groups_beside_rows(self, node: Node, series: set[str | None]) -> None:
        for part in node.arguments:
            value = self.pack.values.get(part.text) if part.form == "name" else None
            if value and value.scope == "group" and f"{value.sheet} rows" in series:
                raise _refuse(
                    "“{name}”两边不是同一组行。要取各行所在组的值，请写 {form}。",
                    "“{name}” mixes series that run over different things. For each row's own group, write {form}.",
                    name=node.text,
                    form=_this_group(part.text, value),
                )

    def _of_row_form(self, node: Node, setting: Setting) -> Shape:
        usage = refusal(_USAGE[node.text])
        if not node.arguments or [part.form for part in node.arguments[1:]] not in ([], ["column"]):
            raise usage
        first, by = node.arguments[0], key_column(node)
        if not (name := sheet_of(first, self.pack.values)):
            # A misspelt name is the likelier fault.
            self._of(first, setting)
            raise usage
        if name not in self.pack.sheets:
            raise refusal(hints.unknown_among(Text("记录表", "sheet"), name, self.pack.sheets))
        sheet, rows = self.pack.sheets[name], self._series(name, "rows", setting)
        if by:
            if self._of(node.arguments[1], setting).series != rows:
                raise usage
            self.check_grouping(name, by)
        if node.text == "previous":
            shape = self._of(first, setting)
            if first.form not in ("name", "column") or shape.series != rows:
                raise usage
            if sheet.log:
                raise refusal(_NO_ORDER)
            if SKIPPED in sheet.columns:
                raise _refuse(
                    "请为“{name}”列改名：previous 要用此名称。",
                    "Rename the column “{name}”: previous needs that name.",
                    name=SKIPPED,
                )
            return shape
        if not (by or sheet.group):
            raise refusal(_NO_GROUPS.format(sheet=name))
        shape = self._of(first, Setting("group", name, by))
        if shape.series:
            raise usage
        return Shape(shape.kind, rows)

    def check_grouping(self, sheet: str, by: str) -> None:
        field = self._column(f"{sheet}.{by}")
        if field.type in ("flag", "duration") or not (field.required or field.default is not None):
            raise refusal(_NO_KEY.format(name=by))

    def _check_arguments(self, node: Node, shapes: list[Shape]) -> str:
        if remedy := hints.wrong_arguments(node, [shape.kind for shape in shapes]):
            raise refusal(remedy)
        function = FUNCTIONS[node.text]
        takes = function.takes * len(shapes) if function.repeats else function.takes
        if len(takes) != len(shapes):
            raise _refuse(
                "“{name}”须有 {count} 个参数。", "“{name}” takes {count} argument(s).", name=node.text, count=len(takes)
            )
        same = next((shape.kind for wanted, shape in zip(takes, shapes, strict=True) if wanted == "same"), "")
        for wanted, shape in zip(takes, shapes, strict=True):
            if shape.kind != (kind := same if wanted == "same" else wanted):
                raise _refuse(
                    "“{name}”在此需要{kind}。", "“{name}” needs {kind} here.", name=node.text, kind=_KINDS[kind]
                )
        choices = [choice for shape in shapes for choice in shape.choices]
        for argument in node.arguments:
            if choices and node.text != "if" and argument.form == "text" and argument.text not in choices:
                raise refusal(hints.unknown_choice(self.pack, argument.text, choices))
        return same if function.gives == "same" else function.gives
