"""A formula as people type it: the signs that are taken as meant, and what to type in place of the others."""

import re

from standards.engine.problems import quoted
from standards.engine.text import Text

_TEXT = re.compile(r"""('(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|['"‘’“”＇＂「『][^'"‘’“”＇＂」』\\]*['"‘’“”＇＂」』])""")
_RAISED = re.compile("⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_MEANT = {"×✕∗·⋅": "*", "÷∕": "/", "−–": "-", "≤≦⩽": "<=", "≥≧⩾": ">=", "≠": "!=", "^＾": "**", "。": ".", "、": ","}
_MEANT |= {"【": "[", "】": "]", "\u3000\xa0": " ", "\u200b\ufeff": ""}
_HALF_WIDTH = str.maketrans(
    {chr(code): chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)}
    | {sign: meant for signs, meant in _MEANT.items() for sign in signs}
)
_NUMBER = r"(\d+(?:\.\d+)?)"
_UNIT = r"(?:[%‰℃°μ\u4e00-\u9fff]|[a-df-zA-DF-Z])[^\s<>=()+*,-]*"

# The first that matches speaks. Its groups fill {a} and {b}.
_ADVICE = [
    (re.compile(pattern), Text(zh, en))
    for pattern, zh, en in (
        (
            rf"^{_NUMBER} ?%? ?(?:~|〜|—+|至|到|to|\.\.) ?{_NUMBER}",
            "范围须分写上下限：作为限值，写 min: {a}, max: {b}；在公式中，写 {a} <= 名称 <= {b}。",
            "Give a range by its ends: min: {a}, max: {b} for a limit, or {a} <= name <= {b} in a formula.",
        ),
        (
            rf"^(.+?) ?± ?{_NUMBER} ?%",
            "不能写“±”。请把这一限值改为 equals: {a}, tolerance: {b}%。",
            "“±” is not read. In place of this limit write equals: {a}, tolerance: {b}%.",
        ),
        (
            rf"^([^<>=]+?) ?± ?{_NUMBER}",
            "不能写“±”。请把这一限值改为 min: {a} - {b}, max: {a} + {b}。",
            "“±” is not read. In place of this limit write min: {a} - {b}, max: {a} + {b}.",
        ),
        (
            r"±",
            "不能写“±”。限值请分写 min 和 max；公式中写 abs(实测值 - 标称值) <= 允差。",
            "“±” is not read. Give a limit as min and max; in a formula write abs(found - nominal) <= tolerance.",
        ),
        (
            rf"^(?:>=|不小于|不低于|不少于|至少) ?{_NUMBER}",
            "限值只写数字：min: {a}。",
            "A limit is the number alone: min: {a}.",
        ),
        (
            rf"^(?:<=|不大于|不高于|不超过|至多) ?{_NUMBER}",
            "限值只写数字：max: {a}。",
            "A limit is the number alone: max: {a}.",
        ),
        (rf"^(?:>|大于|高于) ?{_NUMBER}", "限值只写数字：above: {a}。", "A limit is the number alone: above: {a}."),
        (rf"^(?:<|小于|低于) ?{_NUMBER}", "限值只写数字：below: {a}。", "A limit is the number alone: below: {a}."),
        (r"^=", "公式不以“=”开头，请删去它。", "A formula does not begin with “=”: leave it out."),
        (
            r"\* ?100 ?%",
            "“× 100%”请写成 * 100，并把 % 写在 unit 中。",
            "Write “× 100%” as * 100, and put the % under unit.",
        ),
        (
            rf"{_NUMBER} ?%(?! ?[\w(])|{_NUMBER} ?% (?:and|or|if|else)\b",
            "数字后不写 %。单位为 % 的数值直接写 {a}；表示某个量的 {a}% 时，写“名称 * {a} / 100”。",
            "Leave out the %. For a figure whose unit is %, write {a}; for {a}% of something, write name * {a} / 100.",
        ),
        (
            r"(&&?|并且|而且|且|\bAND\b|\bAnd\b)",
            "请把“{a}”写成 and，两边留空格。",
            "Write “{a}” as and, between spaces.",
        ),
        (r"(\|\||或者|或|\bOR\b|\bOr\b)", "请把“{a}”写成 or，两边留空格。", "Write “{a}” as or, between spaces."),
        (r"(!(?!=)|\bNOT\b|(?<!\w)非)", "请把“{a}”写成 not，后面留空格。", "Write “{a}” as not, followed by a space."),
        (r"\|([^|]+)\|", "绝对值请写成 abs({a})。", "Write the size without sign as abs({a})."),
        (r"(<>|><|! =)", "请把“{a}”写成 !=。", "Write “{a}” as !=."),
        (r"(=<|< =)", "请把“{a}”写成 <=。", "Write “{a}” as <=."),
        (r"(=>|> =)", "请把“{a}”写成 >=。", "Write “{a}” as >=."),
        (
            r"(?<![<>=!])=(?!=)",
            "比较是否相等须写两个等号：==。若是“名称 = 算式”，只写等号右边的算式。",
            "To compare, write two equals signs: ==. Of “name = formula”, write only what stands on the right.",
        ),
        (
            r"\b[A-Z]\d+:[A-Z]\d+",
            "不能引用 Excel 的单元格。一列读数写成“记录表.列”，如 mean(depth.cm)。",
            "A formula has no spreadsheet cells. A column of readings is sheet.column, as in mean(depth.cm).",
        ),
        (r"√", "平方根请写成 sqrt(…)。", "Write a square root as sqrt(…)."),
        (r"[Σ∑]", "求和请写成 sum(记录表.列)。", "Write a total as sum(sheet.column)."),
        (
            r"(?i)\bif ?\(.*,|\?|\bthen\b|如果|^if\b|\bif\b(?!.*\belse\b)",
            "二者取一请写成“甲 if 条件 else 乙”，如 60 if rated_power_kw <= 18 else 80。",
            "Write a choice of two as “a if test else b”, such as 60 if rated_power_kw <= 18 else 80.",
        ),
        (
            r"([\w.]+) (?:not )?in\b",
            "不能用 in。请逐个比较：{a} == '甲' or {a} == '乙'。",
            "“in” is not read. Compare one by one: {a} == 'a' or {a} == 'b'.",
        ),
        (
            r"\b(?:and|or) ?[<>=!]",
            "and、or 的两边都须是完整的比较，如 x >= 15 and x <= 30，也可写成 15 <= x <= 30。",
            "Each side of and or or is a whole comparison: x >= 15 and x <= 30, or 15 <= x <= 30.",
        ),
        (
            r"^[^(]*?(?<![\w.])(\d+),(\d+)",
            "“{a},{b}”中的逗号含义不明：小数点请用“.”，不要用千位分隔符。",
            "The comma in “{a},{b}” is ambiguous: write a decimal point as “.”, and no thousands separator.",
        ),
        (
            r"[\w)] [xX] [\w(]|\d[xX]\d",
            "乘号请写成 * 或 ×，不要用字母 x。",
            "Write times as * or ×, not as the letter x.",
        ),
        (
            rf"(?<![\w.]){_NUMBER} ?(pi\b|π|\(|[a-z]+_\w+)",
            "乘号不能省略：在 {a} 和“{b}”之间加 *。",
            "Times cannot be left out: put * between {a} and “{b}”.",
        ),
        (r"\) ?\(", "乘号不能省略：在两个括号之间加 *。", "Times cannot be left out: put * between the brackets."),
        (
            rf"(?<![\w.]){_NUMBER} ?(?!(?:and|or|if|else)\b)({_UNIT})",
            "数字后不写单位：删去“{b}”，只写 {a}。数字须已换算成该量自身的单位。",
            "A number has no unit here: leave out “{b}” and write {a}, in the figure's own unit.",
        ),
        (r"(?<![\w.])0+(\d+)", "数字前不要加 0：写 {a}。", "Leave out the leading 0: write {a}."),
        (
            r"['\"‘’“”]",
            "引号不成对。选项须写在一对引号中，如 field == 'dry'。",
            "A quote is not closed. A choice stands between two, as in field == 'dry'.",
        ),
        (r"[{}]|(?<![\w])\[", "算式中的括号一律用圆括号 ( )。", "Use round brackets ( ) at every level of a formula."),
        (r"([^\w\s.,()\[\]<>=!+*/-])", "公式中不能写“{a}”。", "“{a}” is not allowed in a formula."),
    )
]
_UNCLOSED = Text(
    "括号不成对：有 {opened} 个“(”、{closed} 个“)”。在 {{ }} 中，含逗号的公式须整个加上双引号。",
    "The brackets do not pair: {opened} “(” and {closed} “)”. "
    "Inside {{ }}, put a formula with commas in double quotes.",
)
_UNREADABLE = Text(
    "无法读懂这个公式。请检查每两个名称或数字之间是否都有运算符，以及运算符两边是否都有内容。",
    "This formula cannot be read. Check that an operator stands between any two names or numbers, "
    "and that each has something on both sides.",
)


def normalised(formula: str) -> str:
    """With half-width signs and quotes. What stands in quotes is kept, and so is a formula that needs nothing."""
    if formula.isascii() and "^" not in formula:
        return formula
    parts = _TEXT.split(formula)
    parts[::2] = map(_half_width, parts[::2])
    parts[1::2] = [text if text[0] == text[-1] in "'\"" else f"'{text[1:-1]}'" for text in parts[1::2]]
    return " ".join("".join(parts).split())


def outside_quotes(formula: str) -> str:
    return _TEXT.sub("text", formula)


def advice(formula: str, otherwise: Text = _UNREADABLE) -> Text:
    """What to type in place of a normalised formula that cannot be read."""
    bare = outside_quotes(formula).replace("+/-", "±").replace("+-", "±")
    for pattern, message in _ADVICE:
        if found := pattern.search(bare):
            return message.format(**dict(zip("ab", map(quoted, filter(None, found.groups())), strict=False)))
    if bare.count("(") != bare.count(")"):
        return _UNCLOSED.format(opened=bare.count("("), closed=bare.count(")"))
    return otherwise


def _half_width(part: str) -> str:
    part = _RAISED.sub(lambda raised: f"**{raised[0].translate(_LOWERED)} ", part).translate(_HALF_WIDTH)
    return re.sub(r"(?<![A-Za-z_])π(?![A-Za-z_])", "pi", part).replace("√(", "sqrt(")
