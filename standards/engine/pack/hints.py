"""What to write in place of a name, a function or a choice that a formula cannot use."""

from collections.abc import Collection, Iterator, Sequence

from standards.engine.pack import signs
from standards.engine.pack.fields import Field
from standards.engine.pack.formula import Node
from standards.engine.pack.row_forms import ROW_FORMS
from standards.engine.pack.schema import Pack
from standards.engine.pack.vocabulary import FUNCTIONS
from standards.engine.problems import nearest, quoted, unknown
from standards.engine.text import Text

# What spreadsheets, other languages and Chinese call each function.
_OTHER_NAMES = {
    "mean": "avg ave average aver 平均 平均值 平均数 均值 算术平均值",
    "sd": "std stdev stddev stdevs stdev_s std_dev s sigma σ 标准差 标准偏差 样本标准差",
    "variance": "var var_s 方差 样本方差",
    "median": "med 中位数 中值",
    "sum": "total σ 和 求和 总和 合计",
    "min": "minimum smallest 最小 最小值",
    "max": "maximum largest 最大 最大值",
    "spread": "range ptp 极差",
    "count": "countif countifs 计数 个数",
    "percent": "pct percentage 百分比 百分率 合格率",
    "abs": "fabs absolute 绝对值",
    "sqrt": "root 平方根 开方 根号",
    "floor": "int trunc rounddown 取整 向下取整",
    "power": "pow 乘方 幂",
    "log10": "lg 常用对数",
    "ln": "loge 自然对数",
    "previous": "prev lag last 上一行 前一行",
    "this_group": "this_pass in_pass per_pass 本行程",
    "given": "exists isnumber defined 有值",
    "otherwise": "ifnull coalesce iferror default",
}
_OTHER_WAYS = {
    "cv 变异系数": Text(
        "变异系数请写成 100 * sd(x) / mean(x)。", "Write a coefficient of variation as 100 * sd(x) / mean(x)."
    ),
    "round roundup 四舍五入 修约": Text(
        "公式中不修约：显示的位数由 interval 决定，如 interval: 0.01；判定始终用未修约的值。",
        "A formula does not round: interval sets the digits shown, as in interval: 0.01, and limits take the whole "
        "figure.",
    ),
    "log 对数": Text("常用对数写 log10(x)，自然对数写 ln(x)。", "Write log10(x) for base 10, or ln(x) for base e."),
    "len n counta 点数": Text("行数请写成 count(given(记录表.列))。", "Count rows with count(given(sheet.column))."),
    "ceil ceiling 向上取整": Text("向上取整请写成 -floor(-x)。", "Round up with -floor(-x)."),
    "square sqr 平方": Text("平方请写成 x^2。", "Write a square as x^2."),
    "all 全部": Text("“每一行都满足”请写成 not any(not 条件)。", "For “every row”, write not any(not test)."),
    "sumif averageif filter": Text(
        "只取部分行请写成 sum(only(x, 条件))。", "For some rows only, write sum(only(x, test))."
    ),
    "stdevp stdev_p pstdev varp 总体标准差": Text(
        "sd 和 variance 的分母是 n − 1。分母为 n 的标准差请写成 sqrt(mean((x - mean(x))^2))。",
        "sd and variance divide by n − 1. To divide by n, write sqrt(mean((x - mean(x))^2)).",
    ),
    "if iif 如果": Text("二者取一请写成“甲 if 条件 else 乙”。", "Write a choice of two as “a if test else b”."),
    "and or": Text("请写成“甲 and 乙”“甲 or 乙”。", "Write “a and b”, or “a or b”."),
    "vlookup lookup 查表": Text("查表请写成“表.列[键]”。", "Look a figure up with table.column[key]."),
}
_FUNCTION, _NAME, _CHOICE = Text("函数", "function"), Text("名称", "name"), Text("可选值", "choice")
_THEN = Text("{first}{second}", "{first} {second}")
_WRITE = Text("此处不能写“{name}”，请写 {meant}。", "In place of “{name}”, write {meant}.")
_A_FLAG = Text(
    "不要与“{name}”比较。是非型参数本身就是条件：“是”写 folding，“否”写 not folding（换成所用的名称）。",
    "Do not compare with “{name}”. A flag is a test by itself: write its name for yes, as in folding, "
    "and not folding for no.",
)
_A_SHEET = Text(
    "“{name}”是记录表，须指明哪一列，如 {name}.{column}。", "“{name}” is a sheet. Name a column, as in {name}.{column}."
)
_A_TABLE = Text("“{name}”是表，请写成 {name}.{column}[键]。", "“{name}” is a table. Write {name}.{column}[key].")
_BY_NAME = Text(
    "公式中须写英文名称（product、measures、values 下冒号前的那个词），不能写 label 中的文字。",
    "A formula uses the names that stand before the colons under product, measures and values, and not their labels.",
)
_WAYS_TO_REACH = {
    "joint": Text(
        "它针对全部样机，只能用于 scope: joint 的值。",
        "It is of all machines together: use it in a value of scope joint.",
    ),
    "table": Text(
        "查表的键须是数值或选项；group 值中不能查表，请先在 point 值或 product 值中查出。",
        "A table's key is a number or a choice. A group value looks nothing up: do that in a point or product value.",
    ),
    "in product": Text(
        "它来自实测，而此处只能用产品参数、试验地参数和 product 值。若这是一个值，请改为 scope: sample 或 condition。",
        "It is measured, and only product fields, site fields and product values can stand here. "
        "If this is a value, give it the scope sample or condition.",
    ),
    "in joint": Text(
        "请先用一个 scope: sample 的值算出每台样机的结果，再在此汇总。",
        "First work out each machine's figure in a value of scope sample, and sum that up here.",
    ),
    "other sheet": Text(
        "它是另一张记录表：请先在 scope 为 sample 或 condition 的值中汇总，再在此引用那个值。",
        "It is another sheet: sum it up in a value of scope sample or condition, and use that value here.",
    ),
    "sheet by condition": Text(
        "它分工况，而本记录表不分：请给本记录表加上 per_condition: true。",
        "It is per condition, and this sheet is not: give this sheet per_condition: true.",
    ),
    "by condition": Text(
        "它按工况分别取值：请改为 scope: condition。", "It differs by condition: write scope: condition."
    ),
}
_OF_SEVERAL = {
    "min": Text(
        "min 用于一组数。两数中的较小者请写 lesser(a, b)。",
        "min takes a series. For the smaller of two, write lesser(a, b).",
    ),
    "max": Text(
        "max 用于一组数。两数中的较大者请写 a if a > b else b。",
        "max takes a series. For the larger of two, write a if a > b else b.",
    ),
    "mean": Text(
        "mean 用于一组数。几个数的平均请写成 (a + b) / 2 的形式。",
        "mean takes a series. Average single figures as (a + b) / 2.",
    ),
    "sum": Text("sum 用于一组数。几个数相加请写 a + b。", "sum takes a series. Add single figures as a + b."),
}


def unknown_function(name: str) -> Text:
    word, known = (
        name.lower().replace(".", "_"),
        [each for each in (*FUNCTIONS, *ROW_FORMS, "conforms") if each.isidentifier()],
    )
    known = [each for each in known if each not in ("and", "or", "not", "if", "negative")]
    said = Text("未知的函数“{name}”。", "Unknown function “{name}”.").format(name=quoted(name))
    for words, way in _OTHER_WAYS.items():
        if word in words.split():
            return _THEN.format(first=said, second=way)
    synonyms = (each for each, words in _OTHER_NAMES.items() if each in known and word in words.split())
    # Short names lie too close together: sin is no slip for min, nor mode for mean.
    if meant := next(synonyms, None) or nearest(name, [each for each in known if len(each) > 3 or each == word]):
        return Text("未知的函数“{name}”，请写 {meant}。", "Unknown function “{name}”. Write {meant}.").format(
            name=quoted(name), meant=meant
        )
    return _THEN.format(
        first=said, second=Text("可用的有：{known}。", "There are: {known}.").format(known=", ".join(known))
    )


def unknown_name(pack: Pack, name: str) -> Text:
    shown = quoted(name)
    if name.lower() in ("true", "false", "yes", "no", "是", "否"):
        return _A_FLAG.format(name=name)
    if name.lower() in ("none", "null"):
        return Text("是否填写请用 given(名称) 判断。", "Test whether a figure is there with given(name).")
    if meant := list(dict.fromkeys(_called(pack, name)))[:3]:
        return _WRITE.format(name=shown, meant=Text(" 或 ".join(meant), " or ".join(meant)))
    if name in pack.sheets:
        return _A_SHEET.format(name=name, column=next(iter(pack.sheets[name].columns)))
    if name in pack.tables:
        return _A_TABLE.format(name=name, column=next(iter(pack.tables[name].columns), "x"))
    said = unknown(_NAME, name, [*pack.figures, "pi"])
    return said if name.isascii() else signs.advice(name, otherwise=_THEN.format(first=said, second=_BY_NAME))


def unknown_choice(pack: Pack, text: str, choices: Collection[str]) -> Text:
    for _, field in _fields(pack):
        for key, label in field.choices.items():
            if key in choices and text in (label.zh, label.en):
                return _WRITE.format(name=quoted(text), meant=f"'{key}'")
    return unknown_among(_CHOICE, text, choices)


def unknown_among(what: Text, name: str, known: Collection[str]) -> Text:
    """Where nothing is near and there are only a few, name them all."""
    said = unknown(what, name, known)
    if not 0 < len(known) <= 12 or nearest(name, known):
        return said
    listed = Text("此处可用：{known}。", "These can stand here: {known}.").format(known=", ".join(dict.fromkeys(known)))
    return _THEN.format(first=said, second=listed)


def out_of_reach(pack: Pack, name: str, scope: str, sheet: str | None) -> Text:
    """`name` is a figure, sheet, table or function that a formula of this scope, and this sheet, cannot use."""
    said = Text("范围为 {scope} 时不能使用“{name}”。", "“{name}” cannot be used in the scope {scope}.")
    value = pack.values.get(name)
    if name == "mtbf_bound" or (value and value.scope == "joint" and name not in pack.sheets):
        way = "joint"
    elif name in pack.tables and name not in pack.sheets and not value:
        way = "table"
    elif scope in ("product", "joint"):
        way = f"in {scope}"
    elif sheet and name in pack.sheets and name != sheet:
        way = "other sheet"
    else:
        way = "sheet by condition" if sheet else "by condition"
    return _THEN.format(first=said.format(name=name, scope=scope), second=_WAYS_TO_REACH[way])


def wrong_arguments(node: Node, kinds: Sequence[str]) -> Text | None:
    """For the slips in a call that are common enough to have a remedy of their own."""
    texts = [part.text for part in node.arguments if part.form == "text"]
    if node.text in ("and", "or") and texts:
        message = Text(
            "{name} 的两边都须是完整的比较，如 field == 'dry' {name} field == '{text}'。",
            "Each side of {name} is a whole comparison, as in field == 'dry' {name} field == '{text}'.",
        )
        return message.format(name=node.text, text=quoted(texts[0]))
    if node.text in ("==", "!=") and "flag" in kinds and len(set(kinds)) > 1:
        return _A_FLAG.format(name=quoted(node.arguments[kinds[0] == "flag"].text))
    if node.text in ("==", "!=") and set(kinds) == {"text", "number"}:
        return Text(
            "不能拿数值与文字比较。选项和文字须加引号，如 field == 'dry'；数值不加引号。",
            "A number cannot be compared with text. "
            "A choice or a text stands in quotes, as in field == 'dry', and a number does not.",
        )
    if node.text in ("count", "percent", "any") and list(kinds) == ["number"]:
        message = Text(
            "{name} 的括号中须是条件，如 {name}(depth.cm >= 8)。全部行数写 count(given(depth.cm))。",
            "{name} takes a test, as in {name}(depth.cm >= 8). For the number of rows, write count(given(depth.cm)).",
        )
        return message.format(name=node.text)
    if FUNCTIONS[node.text].summary and len(node.arguments) > 1:
        return _OF_SEVERAL.get(node.text)
    return None


def _fields(pack: Pack) -> Iterator[tuple[str, Field]]:
    yield from (pack.declared | pack.measures).items()
    for name, sheet in pack.sheets.items():
        yield from ((f"{name}.{key}", column) for key, column in sheet.columns.items())


def _called(pack: Pack, name: str) -> Iterator[str]:
    """What a formula would write for the things that have this label, this column's name or this choice."""
    yield from (key for key, value in pack.values.items() if name in (value.label.zh, value.label.en))
    for key, field in _fields(pack):
        if name in (field.label.zh, field.label.en, key.partition(".")[2]):
            yield key
        yield from (f"'{choice}'" for choice, label in field.choices.items() if name in (choice, label.zh))
