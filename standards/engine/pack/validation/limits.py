"""Faults in one criterion: what it judges, its limit and its `when`."""

from collections.abc import Collection
from unicodedata import normalize

from standards.engine.pack.criteria import Criterion
from standards.engine.pack.fields import Field, parse_cell
from standards.engine.pack.formula import parse
from standards.engine.pack.plainyaml import Path
from standards.engine.pack.schema import Pack
from standards.engine.pack.shapes import Setting, Shapes
from standards.engine.pack.validation.common import NAME, Faults, attempt, known_names
from standards.engine.problems import unknown
from standards.engine.text import Text

_OF_A_SERIES = Text(
    "“{name}”对{each}各有一个数，不能直接判定。请另写一个范围为 {scope} 的值，如 mean({name})、min({name}) 或 "
    "max({name})，再判定那个值。",
    "“{name}” has a figure for each {each}, so it cannot be judged as it is. Add a value of scope {scope}, such as "
    "mean({name}), min({name}) or max({name}), and judge that.",
)
_EACH = {"point": Text("每个测点", "point"), "group": Text("每组测点", "pass, piece or layer")}
_DECLARED = Text(
    "“{name}”来自产品参数，不是实测值。要核对明示值，请写 {{value: 实测值的名称, equals: {name}}}；"
    "只限制明示值本身，请写在 product_rules 中。",
    "“{name}” is of the product, and is not measured. To compare it with what is found, write "
    "{{value: THE_MEASURE, equals: {name}}}. A limit on the declaration itself goes under product_rules.",
)
_OF_THE_SITE = Text(
    "“{name}”是试验地条件，对它的要求请写在 site_rules 中。",
    "“{name}” is a reading of the site. A limit on it goes under site_rules.",
)
_JOINT = Text(
    "“{name}”是全部样机合并计算的值，只能用于 joint: true 的项目。",
    "“{name}” is of all machines together, so only an item with joint: true can judge it.",
)
_NOT_JOINT = Text(
    "“{name}”每台样机各有一个数，而 joint: true 的项目只判定范围为 joint 的值。",
    "“{name}” has a figure for each machine, but an item with joint: true judges only values of scope joint.",
)
_NOT_HERE = Text("此处不能判定“{name}”，只能判定{those}。", "“{name}” cannot be judged here, but only {those}.")
_THOSE = {
    "product_rules": Text("产品参数和范围为 product 的值", "the product's fields and values of scope product"),
    "site_rules": Text("试验地条件和范围为 sample 的值", "the site's fields and values of scope sample"),
    "checks": Text("measures 中的数值", "measures that are numbers"),
}
_NO_NUMBER = Text(
    "“{name}”不是数值，只能用 equals 判定，且不带 tolerance。",
    "“{name}” is no number, so it takes only equals, with no tolerance.",
)
_ITSELF = Text("“{name}”不能用作它自己的限值。", "“{name}” cannot be used as its own limit.")
_UNQUOTED = Text(
    "{message}若指这段文字本身，请写 equals: \"'{word}'\"。",
    "{message} If this very text is meant, write equals: \"'{word}'\".",
)
_BY_ITS_LABEL = Text(
    "此处不能写“{written}”，请写 equals: {key}。", "“{written}” cannot stand here. Write equals: {key}."
)
_FLAG_WORDS = {"是": "true", "有": "true", "yes": "true", "否": "false", "无": "false", "no": "false"}
_UNITS = Text(
    "“{name}”的单位是 {unit}，而“{other}”的单位是 {other_unit}。请改用同一单位，或写出换算，如 equals: {other} * 10。",
    "“{name}” is in {unit}, but “{other}” is in {other_unit}. Use one unit, or convert, as in equals: {other} * 10.",
)
_TYPES = Text(
    "“{name}”的类型是 {type}，而“{other}”的类型是 {other_type}，二者须相同。",
    "“{name}” is of type {type}, but “{other}” is of type {other_type}. They must be of one type.",
)
_CHOICE_LACKING = Text(
    "“{other}”可以是 {key}，而“{name}”没有这个可选值，这样的产品永远不能合格。请给“{name}”补上，键须相同。",
    "“{other}” may be {key}, which is no choice of “{name}”, so such a product could never conform. "
    "Add it, under the same key.",
)
_CHOICES_CROSSED = Text(
    "“{label}”在“{other}”中的键是 {key}，在“{name}”中却是 {own}。比较的是键，同一可选值的键须相同。",
    "“{label}” has the key {key} in “{other}”, but {own} in “{name}”. Keys are compared, so they must agree.",
)


def criterion_faults(shapes: Shapes, path: Path, criterion: Criterion, names: Collection[str], scope: str) -> Faults:
    """`names` may be judged here, and `scope` is the narrowest that the formulas may draw on."""
    setting = Setting(scope)
    if criterion.when:
        yield from attempt((*path, "when"), shapes.expect, criterion.when, setting, "flag")
    if not (name := criterion.value):
        return
    if name not in shapes.pack.figures:
        yield from known_names((*path, "value"), NAME, [name], names)
    elif name not in names or (path[0] == "checks" and shapes.kind_of(name) != "number"):
        yield (*path, "value"), _out_of_place(shapes.pack, name, str(path[0]), scope)
    elif shapes.kind_of(name) != "number" and (criterion.ends or criterion.tolerance):
        yield (*path, "value"), _NO_NUMBER.format(name=name)
        return
    elif criterion.equals:
        yield from _equals_faults(shapes, (*path, "equals"), criterion, setting)
    for key, formula in shapes.pack.demand(criterion).limit_formulas.items():
        if key != "equals" and formula == name and shapes.pack.demand(criterion).limit_is_measured:
            yield (*path, key), _ITSELF.format(name=name)
        elif key != "equals":
            yield from attempt((*path, key), shapes.expect, formula, setting, "number")


def _out_of_place(pack: Pack, name: str, section: str, scope: str) -> Text:
    value = pack.values.get(name)
    if section != "items":
        return _NOT_HERE.format(name=name, those=_THOSE[section])
    if value and value.sheet:
        wider = "condition" if pack.sheets[value.sheet].per_condition else "sample"
        return _OF_A_SERIES.format(name=name, each=_EACH[value.scope], scope=wider)
    if name in pack.site:
        return _OF_THE_SITE.format(name=name)
    if name in pack.declared or (value and value.scope == "product"):
        return _DECLARED.format(name=name)
    return (_NOT_JOINT if scope == "joint" else _JOINT).format(name=name)


def _equals_faults(shapes: Shapes, path: Path, criterion: Criterion, setting: Setting) -> Faults:
    pack, name, written = shapes.pack, criterion.name, criterion.equals or ""
    own, other, kind = pack.figures[name], pack.figures.get(written), shapes.kind_of(name)
    constant = pack.demand(criterion).constant
    if constant is not None and kind != "number":
        field = own if isinstance(own, Field) else Field.model_validate({"label": own.label, "type": kind})
        yield from attempt(path, parse_cell, field, constant)
    elif written == name:
        yield path, _ITSELF.format(name=name)
    elif other is None and (key := _named_by(pack, own, written)):
        yield path, _BY_ITS_LABEL.format(written=written, key=key)
    elif other is None and isinstance(own, Field) and own.type == "choice" and "'" not in written:
        yield path, unknown(Text("可选值或名称", "choice or name"), written, [*own.choices, *pack.product])
    elif unread := list(attempt(path, parse, written)) or list(attempt(path, shapes.expect, written, setting, kind)):
        is_a_word = kind == "text" and other is None and written.isidentifier()
        yield path, _UNQUOTED.format(message=unread[0][1], word=written) if is_a_word else unread[0][1]
    elif other and kind == "number" and own.unit and other.unit and _plain(own.unit) != _plain(other.unit):
        yield path, _UNITS.format(name=name, unit=own.unit, other=written, other_unit=other.unit)
    elif kind == "text" and (fault := _word_fault(own, other, name=name, other=written)):
        yield path, fault


def _named_by(pack: Pack, own: object, written: str) -> str | None:
    """What to write for the words that a page shows: those of a choice, a flag or a declaration."""
    if isinstance(own, Field) and own.type == "flag" and written in _FLAG_WORDS:
        return _FLAG_WORDS[written]
    labels = {name: field.label for name, field in pack.product.items()}
    choices = own.choices if isinstance(own, Field) and own.type == "choice" else {}
    return next((key for key, label in (*choices.items(), *labels.items()) if written in (label.zh, label.en)), None)


def _plain(unit: str) -> str:
    return "".join(normalize("NFKC", unit).split())


def _word_fault(found: object, wanted: object, **names: str) -> Text | None:
    """What is found may have choices of its own, such as “other”."""
    if not isinstance(found, Field) or not isinstance(wanted, Field):
        return None
    if found.type != wanted.type:
        return _TYPES.format(type=found.type, other_type=wanted.type, **names)
    keys = {label.zh: key for key, label in found.choices.items()}
    for key, label in wanted.choices.items():
        if found.choices.get(key) != label and keys.get(label.zh, key) != key:
            return _CHOICES_CROSSED.format(label=label, key=key, own=keys[label.zh], **names)
        if found.choices and key not in found.choices:
            return _CHOICE_LACKING.format(key=key, **names)
    return None
