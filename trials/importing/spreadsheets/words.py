"""The words that record forms have in common, whatever their standard."""

import re
import unicodedata
from decimal import Decimal

# Applied to a pack's names and to a file's headings alike. The longer of two that overlap comes first.
_SAME = {
    "不小于": "≥",
    "大于等于": "≥",
    ">=": "≥",
    "不大于": "≤",
    "小于等于": "≤",
    "<=": "≤",
    "小于": "<",
    "大于": ">",
    "less than": "<",
    "greater than": ">",
    "more than": ">",
    "重量": "质量",
    "weight": "mass",
    "转矩": "扭矩",
    "含水量": "含水率",
    "耙": "耕",
    "挡": "档",
    "作业前": "耕前",
    "作业后": "耕后",
    "拖拉机": "配套动力",
    "机器": "样机",
    "机具": "样机",
    "轻微": "轻度",
    "操作不当": "使用不当",
    "误操作": "使用不当",
}
_SAME_PATTERN = re.compile("|".join(map(re.escape, _SAME)))
_DIGITS = "一二三四五六七八九"
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")

NUMERAL = rf"[0-9]{{1,7}}|[{_DIGITS}]?十[{_DIGITS}]?|[{_DIGITS}]|(?<![a-z])(?:{'|'.join(reversed(_ROMAN))})(?![a-z])"
_ORDINAL = re.compile(rf"(?:第|#|no\.?|p(?=[0-9]))? ?({NUMERAL})(?:\.0+)? ?(?:#|号|次|组|级|类|\.|、|st|nd|rd|th)?")
LAYER = re.compile(r"([0-9]+(?:\.[0-9]+)?) ?(?:cm|厘米)? ?(?:-+|至|到|to) ?([0-9]+(?:\.[0-9]+)?) ?\(?(?:cm|厘米)?\)?")

# What tells the rows of a sheet apart. A heading is one of these alone, or with a number.
AXES = {
    "condition": "工况|condition",
    "pass": "行程|趟次|趟|pass(?:es)?|run|trip",
    "piece": "试件|试样|件号|piece|specimen",
    "layer": "土层|层次|土壤层|layers?",
    "point": "测点|测定点|测量点|取样点|样点|点号|点位|点次|点|points?|pt",
    "machine": "样机|machine",
}
# What also names a layer or a piece, but only on a sheet that has them.
DEPTH, PIECES = "深度|depth(?: ?range)?", r"样品|sample|[\u4e00-\u9fff]{0,2}刀|knife"
BESIDE_AN_AXIS = "测定|测量|试验|作业|取样|序号|编号|次数|深度|号|数|序|measuring|test|soil|number|no|id|#"
SERIAL = re.compile(
    r".{0,6}(?:序号|编号)|序|次数|次序|班次|行号|no|nr|sn|#|id|index|number|sample(?:no)?|row|trial|shift|location"
)
DATE = re.compile(r"(?:作业|工作|试验|测定|检测|查定|考核|记录|test|work|shift)?(?:日期|date|day)")
ITEM = re.compile(r"(?:测定|测量|检测|检验|试验)?(?:项目|参数|指标|内容)(?:名称)?|items?|parameter|quantity")
UNIT = re.compile(r"(?:计量)?单位|units?")
SIDE = re.compile(r"([左中右])[侧边间部]?|\b(left|right|middle|centre|center)\b")
# A heading that only says "the readings stand here".
VALUE = re.compile(
    r"(?:测定|测量|实测|检测|试验)?(?:值|数值|数据|结果|读数)|本班|(?:measured)?(?:values?|readings?)|result"
)
# Words that add nothing to the name of a column.
FILLER = (
    "测定|测量|实测|检测|试验|实际|数值|读数|数据|质量|土块|土壤|本班|最长边|是否|值|的"
    "|measured|actual|test|value|reading|mass|soil|number|of|harrowing|harrow|tillage|tilling|ploughing|plowing"
)
TOTAL = re.compile(r"合计|总计|小计|累计|总和|共计|平均值?|均值|(?:sub)?totals?|sum|mean|average|avg")
COMPUTED = re.compile(
    r"平均|均值|合计|总计|小计|总和|共计|标准差|偏差|方差|极差|系数|最大|最小|峰值|行程值|工况值|平整度|温升|率$|判定|结论|要求|标准值"
    r"|^累计|\b(?:mean|average|avg|(?:sub)?totals?|sum|sd|std|stdev|cv|max|maximum|min|minimum|peak|range|count"
    r"|median|deviation|variation|variance|stability|cumulative|rise)\b"
)
# Too short or too common to mean a summary anywhere but among the numbers of rows.
STATISTIC = re.compile(r"[xasvunσμ]|∑|(?:测?点|样本|个)数|总体|总|stdevp?|overall|all")
MEAN = re.compile("平均值?|均值|mean|average|avg")
NOTE = re.compile(r"[备附]?注(?:\W|\d|$)|说明|(?:notes?|remarks?)\b")
SIGNATURE = re.compile(
    r"(?:测定|测量|记录|检验|试验|检测|校核|审核|复核|批准|制表|填表|主检|操作|负责)(?:人员?|员|者)|(?:校核|审核|批准|主检|签字|签名)(?:\W|$)"
    r"|(?:operator|tester|signature|signed|(?:measured|recorded|checked|tested|approved) by)\b"
)
# How a line of a form's head or foot, or a logger's comment, begins.
PROSE = re.compile(
    rf"#(?![a-z/0]+[!?]|n/a|#|$| ?\d)|//|sep=|※|以下空白|end\b|[^:()\d]{{1,30}}:|{NOTE.pattern}|{SIGNATURE.pattern}"
)
MONTHS = "january february march april may june july august september october november december".split()  # noqa: SIM905
MONTH = "|".join(f"{month[:3]}(?:{month[3:]})?" for month in MONTHS)
WEEKDAY = "(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}[., ]+"
BEFORE, AFTER = re.compile(r"耕前|\bbefore\b"), re.compile(r"耕后|\bafter\b")
NOTHING = frozenset(("-", "--", "---", "—", "——", "–", "－", "/", "／", "\\", "N/A", "n/a", "NA", "未测"))
DITTO = frozenset(("〃", "同上", '"', "″", "ditto"))
YES = frozenset(("true", "yes", "y", "1", "是", "有", "√", "✓", "✔", "符合", "合格", "conforms"))
NO = frozenset(("false", "no", "n", "0", "否", "无", "×", "✗", "✘", "不符合", "不合格", "doesnotconform"))


def fold(text: str) -> str:
    """One case, one width, one kind of bracket and dash, and no spaces in Chinese, which forms use to fill a cell."""
    text = unicodedata.normalize("NFKC", text).casefold()
    text = text.translate(str.maketrans("[{【〔]}】〕~〜–—−", "(((())))-----"))
    text = re.sub(r"(?<=[\u4e00-\u9fff]) (?=[\u4e00-\u9fff])", "", " ".join(text.split()))
    return _SAME_PATTERN.sub(lambda match: _SAME[match[0]], text)


def bare(folded: str) -> str:
    """Without spaces and punctuation: the form in which names are compared."""
    return re.sub(r"(?<![0-9])[-.]|[-.](?![0-9])|[^\w<>≤≥#.√✓✔×✗✘-]|_", "", folded)


def name(text: str) -> str:
    return bare(fold(text))


def ordinal(folded: str) -> int | None:
    """The 2 of "2", "02", "2#", "第二次" and "Ⅱ"."""
    # Some loggers write every column with an exponent.
    if re.fullmatch(r"[0-9](?:\.[0-9]{1,9})?e\+?0{0,2}[0-6]", folded) and Decimal(folded) % 1 == 0:
        return int(Decimal(folded))
    match = _ORDINAL.fullmatch(folded)
    return numeral(match[1]) if match else None


def numeral(text: str) -> int:
    if text.isascii():
        return int(text) if text.isdigit() else _ROMAN.index(text) + 1
    tens, ten, ones = text.rpartition("十")
    return (10 * (_DIGITS.index(tens) + 1) if ten else 0) + (_DIGITS.index(ones) + 1 if ones else 0)


def layer(folded: str) -> str | None:
    """The "0-10" of "0～10 cm"."""
    match = LAYER.fullmatch(folded)
    return f"{match[1]}-{match[2]}" if match and float(match[1]) < float(match[2]) else None


def stages(folded: str) -> set[str]:
    return {stage for stage, word in (("before", BEFORE), ("after", AFTER)) if word.search(folded)}


def abbreviated(text: str, names: dict[str, list[str]]) -> str | None:
    """The key of the one entry that `text` names, in full or shortened, as 一般 does 一般故障."""
    if exact := [key for key, known in names.items() if text in known]:
        return exact[0] if len(exact) == 1 else None
    if len(text) < (4 if text.isascii() else 2) or len(text) > 40:
        return None
    # Chinese shortens a name to its words' first characters: 高速 may stand for 高于设计速度, but 高度 does not.
    shortened = "" if text.isascii() else f"|{'.*?'.join(map(re.escape, text))}(?:.|(?<={re.escape(text[-2:])}))"
    inside = re.compile(re.escape(text) + shortened)
    found = [key for key, known in names.items() if any(_affirms(inside, each) for each in known)]
    return found[0] if len(found) == 1 else None


def _affirms(part: re.Pattern[str], whole: str) -> bool:
    match = part.search(whole[:30])
    return match is not None and not whole[: match.start()].endswith(
        ("不", "非", "未", "无", "un", "not", "non", "mis")
    )
