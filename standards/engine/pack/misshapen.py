"""What pydantic finds wrong with a pack's shape, in an author's words."""

from collections.abc import Container, Iterator, Sequence
from types import UnionType
from typing import Annotated, Any, Union, get_args, get_origin

from pydantic import BaseModel
from pydantic_core import ErrorDetails

from standards.engine.pack.fields import REQUIRED
from standards.engine.pack.plainyaml import Path
from standards.engine.pack.schema import Pack
from standards.engine.problems import MAX_PROBLEMS, nearest, quoted
from standards.engine.text import Text

_A_MAPPING = Text(
    "此处应为“键: 值”的形式：在下一行缩进后逐行写，或写成 {{键: 值, 键: 值}}。",
    "This must be a mapping of keys to values: indented on the lines below, or as {{key: value, key: value}}.",
)
_A_FLAG = Text("必须是 true（是）或 false（否）。", "This must be true or false.")
_WHOLE = Text("必须是整数，不带单位。", "This must be a whole number, with no unit.")
_MESSAGES = {
    "missing": REQUIRED,
    "string_too_short": REQUIRED,
    "string_type": Text(
        "此处只能写一项文字或一个公式，不能写列表或“键: 值”。以括号开头的文字须加双引号。",
        "This must be text: one entry, and no list or mapping. Put text that begins with a bracket in double quotes.",
    ),
    "model_type": _A_MAPPING,
    "dict_type": _A_MAPPING,
    "tuple_type": Text(
        "必须是列表：写成 [甲, 乙]，或每项占一行、以“- ”开头。只有一项时也是如此。",
        "This must be a list, even of one entry: [a, b], or a line for each that begins with “- ”.",
    ),
    "bool_parsing": _A_FLAG,
    "bool_type": _A_FLAG,
    "int_parsing": _WHOLE,
    "int_parsing_size": _WHOLE,
    "int_type": _WHOLE,
    "too_long": Text("最多 {max_length} 项。", "This may hold at most {max_length} entries."),
    "too_short": Text("至少须有 {min_length} 项。", "This needs at least {min_length} entry."),
    "string_too_long": Text("不能超过 {max_length} 个字符。", "This may have at most {max_length} characters."),
    "greater_than": Text("必须大于 {gt}。", "This must be greater than {gt}."),
    "greater_than_equal": Text("不能小于 {ge}。", "This must be at least {ge}."),
    "less_than_equal": Text("不能大于 {le}。", "This may be at most {le}."),
}
_OTHER = Text("此处不能写“{raw}”。", "“{raw}” cannot stand here.")
_A_PAIR = Text(
    "须在方括号中写两项，用半角逗号隔开，如 [5, 80]。", "Give two entries in square brackets, as in [5, 80]."
)
_A_COLUMN = Text(
    "判据不能直接写“{raw}”。请先在 values 中定义一个值（如 formula: mean(记录表.列)），再在此写它的名称。",
    "A criterion cannot take “{raw}”. Define a value, with a formula such as mean(sheet.column), and name that here.",
)
_A_LABEL = Text(
    "此处不能写“{raw}”：须写 values 或 measures 下冒号前的英文名称，而不是 label 中的文字。",
    "“{raw}” cannot stand here. "
    "Write the name that stands before the colon under values or measures, and not its label.",
)
_A_KIND = Text(
    "此处不能写“{raw}”：须写 kinds 下冒号前的英文名称，如 appraisal，而不是 label 中的文字。",
    "“{raw}” cannot stand here. Write the name that stands before the colon under kinds, and not its label.",
)
_COLUMN_ALONE = Text("此处只写列名，不带记录表的名称：{column}。", "Give the column without its sheet: {column}.")
_ROWS = Text(
    "rows 必须是整数，不带单位。点数随产品而定时，请改用 formula，如 {formula: row_count}。",
    "rows must be a whole number, with no unit. For a count from the product, write {formula: row_count} instead.",
)
SPELLINGS = {
    r"^[a-z][a-z0-9_]{0,39}$": Text(
        "“{raw}”不能作名称。名称以小写英文字母开头，只含小写字母、数字和下划线，至多 40 个字符，如 depth_cm；"
        "可用拼音，中文写在 label 中。",
        "“{raw}” cannot be a name. A name begins with a small letter, and has up to 40 small letters, digits and _, "
        "as in depth_cm. Chinese goes in its label.",
    ),
    r"^[A-Za-z0-9][A-Za-z0-9._-]{0,39}$": Text(
        "此处不能写“{raw}”。只能用半角的字母、数字及“.”“-”“_”，以字母或数字开头，不含空格，至多 40 个字符，"
        "如 A1、6.5 或 dry。",
        "“{raw}” cannot stand here. Use up to 40 half-width letters, digits, “.”, “-” and “_”, with no space and a "
        "letter or digit first, as in A1, 6.5 or dry.",
    ),
    r"^[a-z][a-z0-9-]{0,39}$": Text(
        "“{raw}”不能作标准的 key。它以小写英文字母开头，只含小写字母、数字和“-”，至多 40 个字符，如 field-roller；"
        "标准编号写在 number 中。",
        "“{raw}” cannot be a standard's key. That begins with a small letter, and has up to 40 small letters, digits "
        "and “-”, as in field-roller. The standard's number goes under number.",
    ),
    r"^[A-Z]$": Text(
        "此处只写一个半角大写字母，如 A，而不是“{raw}”。", "This is one half-width capital, such as A, and not “{raw}”."
    ),
    r"^[0-9A-Z]{1,8}$": Text(
        "型号中的代号为 1～8 个半角大写字母或数字，不能写“{raw}”。",
        "A designation's code is 1 to 8 half-width capitals or digits, and not “{raw}”.",
    ),
}
# What people write for a key, by the key. Each is offered only where that key can stand.
_OTHER_WORDS = {
    "min": "minimum lower low least at_least from ge gte 下限 最小 最小值 不小于",
    "max": "maximum upper high most at_most to le lte 上限 最大 最大值 不大于",
    "above": "gt over greater greater_than more_than 大于",
    "below": "lt under less less_than 小于",
    "equals": "eq equal is 等于",
    "tolerance": "tol 允差 公差 偏差",
    "when": "if condition where applies 条件 适用条件 当",
    "where": "when if filter 条件",
    "label": "name title 名称 标签",
    "title": "name 名称 标题",
    "unit": "单位",
    "clause": "section 条款 条款号 条文",
    "formula": "expression expr equation 公式",
    "grade": "class category level 类别 分类 不合格分类",
    "criteria": "criterion limits limit 判据 指标",
    "instruction": "method description 方法 说明 检验方法",
    "choices": "options values 选项 可选值",
    "plausible": "range 范围 合理范围",
    "interval": "decimals precision digits round 修约间隔",
    "value": "name measure field 值 数值",
    "type": "类型",
    "scope": "范围",
    "required": "必填",
    "default": "默认 默认值",
    "sample_size": "n samples 样本量 样本数",
}
_MEANT = Text("未知的键，是否应为“{key}”？", "Unknown key. Did you mean “{key}”?")
_OUTER = Text(
    "未知的键。“{key}”属于上一层：请减少此行的缩进，或把它移到括号外。",
    "Unknown key. “{key}” belongs one level up: indent it less, or move it out of the brackets.",
)
_INNER = Text(
    "未知的键。“{key}”应写在 {parent} 之下：请检查此行的缩进和位置。",
    "Unknown key. “{key}” belongs under {parent}: check this line's indent and place.",
)
_SPLIT = Text(
    "“{key}”被当成了一个键。在 {{ }} 中逗号用来分隔各项：含逗号的文字或公式须加双引号，小数点须写“.”。",
    "“{key}” was taken for a key. Inside {{ }} a comma parts the entries: put text or a formula that holds one in "
    "double quotes, and write a decimal point as “.”.",
)
_NOT_AMONG = Text("未知的键。此处可用：{keys}。", "Unknown key. These can stand here: {keys}.")


def faults(errors: Sequence[ErrorDetails], data: object) -> Iterator[tuple[Path, Text]]:
    """One for each place, and none that only follows from another."""
    placed = [(_path(error, data), error) for error in errors]
    spoiled = {path[:length] for path, _ in placed for length in range(len(path))}
    told: set[Path] = {
        (*path[:-1], meant)
        for path, error in placed[:MAX_PROBLEMS]
        if error["type"] == "extra_forbidden" and (meant := _meant(path))
    }
    for path, error in placed:
        if not (path in spoiled and error["type"] == "too_short") and not (
            path in told and error["type"] != "extra_forbidden"
        ):
            told.add(path)
            yield path, _message(path, error)


def _path(error: ErrorDetails, data: Any) -> Path:
    """Without the names that pydantic gives to the members of a union."""
    path: list[str | int] = []
    for part in error["loc"]:
        keys: Container[object] = data if isinstance(data, dict) else range(len(data) if isinstance(data, list) else 0)
        if part in keys:
            data = data[part]
        elif error["type"] != "missing":
            break
        path.append(part)
    return tuple(path)


def _message(path: Path, error: ErrorDetails) -> Text:
    context, raw = error.get("ctx", {}), quoted(error["input"])
    match error["type"]:
        case "pack" if path[:1] == ("tables",) and isinstance(path[-1], int):
            return Text('{said}表中的空格写 "-"。', '{said} An empty cell is "-".').format(said=Text(**context))
        case "pack":
            return Text(**context)
        case "extra_forbidden":
            return _unknown_key(path, is_bare=error["input"] == "")
        case "missing" if path and isinstance(path[-1], int):
            return _A_PAIR
        case "tuple_type" if path[-1] in ("plausible", "band"):
            return _A_PAIR
        case "string_type" if path[-1] in ("min", "max"):
            return Text(
                "min 和 max 各写一个数，如 min: 15, max: 30。",
                "min and max take one figure each, as in min: 15, max: 30.",
            )
        case "string_pattern_mismatch" if path[-1] == "value" and raw:
            return (_A_COLUMN if "." in raw or "(" in raw else _A_LABEL).format(raw=raw)
        case "string_pattern_mismatch" if path[0] == "items" and path[2:3] == ("kinds",) and raw:
            return _A_KIND.format(raw=raw)
        case "string_pattern_mismatch" if path[-1] in ("by", "column", "part", "whole") and "." in raw:
            return _COLUMN_ALONE.format(column=raw.rpartition(".")[2])
        case "int_parsing" if path[-2:] == ("least", "rows"):
            return _ROWS
        case "literal_error":
            choices = context["expected"].replace("'", "").replace(" or ", ", ")
            return Text("应为：{choices}。", "This must be one of: {choices}.").format(choices=choices)
        case "string_pattern_mismatch":
            return SPELLINGS.get(context["pattern"], _OTHER).format(raw=raw) if raw else REQUIRED
    return _MESSAGES.get(error["type"], _OTHER).format(**context, raw=raw)


def _unknown_key(path: Path, *, is_bare: bool) -> Text:
    key, own = str(path[-1]), _keys_at(path[:-1])
    if meant := _meant(path):
        return _MEANT.format(key=meant)
    for parent, annotation in own.items():
        if key in _keys_of(_element(annotation)) and parent in ("criteria", "columns", "least", "classes", "items"):
            return _INNER.format(key=key, parent=parent)
    if any(key in _keys_at(path[:length]) for length in range(len(path) - 1)):
        return _OUTER.format(key=key)
    if is_bare and not (key.isascii() and key.isidentifier()):
        return _SPLIT.format(key=quoted(key))
    return _NOT_AMONG.format(keys=", ".join(own))


def _meant(path: Path) -> str | None:
    key, own = str(path[-1]), _keys_at(path[:-1])
    synonyms = (name for name, words in _OTHER_WORDS.items() if name in own and key.lower() in words.split())
    return next(synonyms, None) or nearest(key, own)


def _keys_at(path: Path) -> dict[str, Any]:
    annotation: Any = Pack
    for part in path:
        keys = _keys_of(annotation)
        annotation = _plain(keys.get(str(part))) if keys else _element(annotation)
    return _keys_of(annotation)


def _keys_of(annotation: Any) -> dict[str, Any]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return {
            str(field.validation_alias or name): field.annotation for name, field in annotation.model_fields.items()
        }
    return {}


def _plain(annotation: Any) -> Any:
    """Without its constraints, and without “or None”."""
    while get_origin(annotation) in (Annotated, Union, UnionType):
        annotation = get_args(annotation)[0]
    return annotation


def _element(annotation: Any) -> Any:
    """What a list or a mapping holds; anything else is its own element."""
    annotation = _plain(annotation)
    position = {dict: 1, tuple: 0}.get(get_origin(annotation))
    return annotation if position is None else _plain(get_args(annotation)[position])
