"""What a formula gives, worked out when a pack is loaded, so that evaluating it can never fail."""

from dataclasses import dataclass

from standards.engine.numbers.parsing import parse_number
from standards.engine.pack import hints
from standards.engine.pack.fields import Field
from standards.engine.pack.formula import Node, parse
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


@dataclass(frozen=True)
class Shape:
    """`series` is None for a single figure; else what it runs over: `machines`, `SHEET rows` or `SHEET groups`."""

    kind: str
    series: str | None = None
    choices: tuple[str, ...] = ()


@dataclass(frozen=True)
class Setting:
    """Where a formula stands: a scope, and for a point or a group its sheet."""

    scope: str
    sheet: str | None = None


def _refuse(zh: str, en: str, **parts: object) -> Invalid:
    return refusal(Text(zh, en).format(**parts))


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
        return self.expect(value.formula, Setting(value.scope, value.sheet), None, rows)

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
        return None if (setting.scope, unit) == ("group", "groups") else f"{sheet} {unit}"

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
            series = self._series(figure.sheet, "rows" if figure.scope == "point" else "groups", setting)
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
        shapes = [self._of(argument, setting) for argument in node.arguments]
        if name == "conforms":
            if [part.form for part in node.arguments] != ["column"] or not self._column(node.arguments[0].text).band:
                raise _refuse("conforms 须用于设有 band 的列。", "conforms takes one column that has a band.")
            return Shape("flag", shapes[0].series)
        if name not in FUNCTIONS:
            raise refusal(hints.unknown_function(name))
        if name == "mtbf_bound" and (setting.scope != "joint" or any(shape.series for shape in shapes)):
            raise self._out_of_reach(name, setting)
        kind = self._check_arguments(node, shapes)
        series = {shape.series for shape in shapes} - {None}
        if len(series) > 1:
            raise _refuse(
                "“{name}”两边不是同一组行。", "“{name}” mixes series that run over different things.", name=name
            )
        if (FUNCTIONS[name].summary or name == "only") and not series:
            raise _refuse("“{name}”须用于一组数。", "“{name}” needs a series, not a single figure.", name=name)
        return Shape(kind, None if FUNCTIONS[name].summary else next(iter(series), None))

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
