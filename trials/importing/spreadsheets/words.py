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
    "最终": "终止",
    "终了": "终止",
    "耗油": "油耗",
}
_SAME_PATTERN = re.compile("|".join(map(re.escape, _SAME)))
# Words that are cut short: 湿重, 初始油温, 2号机.
_IN_FULL = {"重": "质量", "温": "温度", "机": "样机"}
_SHORT = re.compile(r"(?<![严轻比])重(?![\u4e00-\u9fff])|(?<=油)温(?![度升])|(?<=[号#])机(?![组具器罩架])")
_DIGITS = "一二三四五六七八九"
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")

NUMERAL = rf"[0-9]{{1,7}}|[{_DIGITS}]?十[{_DIGITS}]?|[{_DIGITS}]|(?<![a-z])(?:{'|'.join(reversed(_ROMAN))})(?![a-z])"
_ORDINAL = re.compile(
    rf"(?:第|#|no\.?|p(?=[0-9]))? ?({NUMERAL})(?:\.0+)? ?(?:#|号|次|组|级|类|\.|、|st|nd|rd|th)?"
    rf"|第 ?({NUMERAL}) ?[只颗枚个条]"
)
LAYER = re.compile(r"([0-9]+(?:\.[0-9]+)?) ?(?:cm|厘米)? ?(?:-+|至|到|to) ?([0-9]+(?:\.[0-9]+)?) ?\(?(?:cm|厘米)?\)?")

# What tells the rows of a sheet apart. A heading is one of these alone, or with a number.
AXES = {
    "condition": "工况|condition",
    "pass": "行程|趟次|趟|遍次|pass(?:es)?|run|trip|traverse",
    "piece": "试件|试样|件号|piece|specimen",
    "layer": "土层|层次|土壤层|layers?",
    "point": "测点|测定点|测量点|测试点|检测点|观测点|等分点|压痕"
    "|replicate|indent|取样点|样点|布点|测位|点号|点位|点次|点|points?|pt|spot",
    "machine": "样机|机组|machine",
}
# What also names a layer or a piece, but only on a sheet that has them.
DEPTH, PIECES = (
    "深度|depth(?: ?range)?",
    r"样品|样件|工件|(?:[被受抽][测检])件|锤爪|锤片|sample|[\u4e00-\u9fff]{0,2}刀片?|[齿铲](?=[号序编])|(?<=第.)件|knife|hammer|flail",
)
# What also tells rows apart, though a record has no column for it.
GEAR = re.compile(r"(?:作业|工作|试验|前进|配套动力)?(?:档[次位]?|速度档位?)|gears?(?:no)?")
GEAR_NAME = re.compile(
    rf"(?:[低中高慢快]速?|第)?(?:{NUMERAL})?档|[低中高慢快]速|gear ?(?:[lmh]?[0-9]|[iv]{{1,3}})|(?:low|high) gear"
)
PLACE = re.compile(
    r"(?:测定|测量|检查|检测|检验|试验|取样|测点|被测|所在|查看|安装|紧固|连接|测温)?(?:部位|位置|零件|部件|零部件|方向|方位)(?:名称)?"
    r"|(?:取[土样]|采样|测[定量])处|取土(?:位置|部位)|part(?:name)?|component|position|place|direction"
)
PLACE_NAME = re.compile(
    r"[东西南北上下内外前后][侧边端部段面]?|[东西][南北]角?|[东西南北][向至到]?[东西南北]|地[头中尾]|中[心央]|对角线.?|[a-h][点处]|front|rear|top"
)
SIDE = re.compile(r"([左中右])[侧边间部]?|\b(left|right|middle|centre|center)\b")
PART_NAME = re.compile(
    rf"{SIDE.pattern}|(?:[箱轴承罩架板壳座刀齿端处部点盖手轮梁臂杆辊柱盘]|法兰|悬挂)$"
    r"|bearing|box|shaft|cover|frame|beam|flange|hitch|guard|plate|housing"
)
# A run there and the run back.
WAYS = (re.compile(r"[去往]程?|前进行程|out(?:ward|bound)|forward"), re.compile(r"[回返]程?|返回(?:行程)?|return|back"))
MACHINE_NUMBER = re.compile(
    r"(?:被检|受检|试验)?(?:(?:样机|机组|整机|产品)(?:出厂)?|出厂)(?:编号|序号|序列号|编码|号)|机号|台号|机台号?"
    r"|(?:machine|unit|implement)(?:serial)?(?:no|number|id)|machineserial"
)
BESIDE_AN_AXIS = (
    "测试|检测|第几|次序|代号|测定|测量|试验|作业|取样|采样|取土|序号|编号|次数|深度|号|数|序|次|别"
    "|measuring|sampling|test|soil|number|no|id|#|index"
)
SERIAL = re.compile(
    r"(?:试[件样]|样品)(?:标[记识]|代号|编码)|(?:specimen|sample|tin|can|bag|tag|rig)(?:no|id|code|mark)|"
    r".{0,6}(?:序号|编号)|.{0,3}[^型符代信]号|[st](?:erial|in)(?:no|number)|重复|测次|序次?|次数|(?:测[量定试])?次序|班次?|行号|no|nr|sn|#|idx?|index|number|sample(?:no)?|row|trial|shift|location"
    r"|(?:reading|measurement|observation)(?:no|number|#)|obs"
)
DATE = re.compile(r"(?:作业|工作|试验|测定|检测|查定|考核|记录|test|work|shift)?(?:日期|年月日|date|day)")
ITEM = re.compile(
    r"(?:测定|测量|检测|检验|试验)?(?:项目|参数|指标|内容)(?:名称)?|分析项|检测项|characteristic|items?|parameter|quantity"
)
UNIT = re.compile(r"(?:计量)?单位|units?")
# A heading that only says "the readings stand here".
VALUE = re.compile(
    r"(?:测定|测量|实测|检测|检验|检查|观测|测试|试验|原始|报出)?(?:值|数值|数据|结果|读数|示值)|实测|测得值|本班|本次|当班"
    r"|(?:measured|actual|test)?(?:values?|readings?|results?)|measured|measurements?"
)
TOTAL = re.compile(r"合计|总计|小计|累计|总和|共计|平均值?|均值|(?:sub)?totals?|sum|mean|average|avg")
COMPUTED = re.compile(
    r"平均|均值|合计|总计|小计|总和|共计|标准差|偏差|方差|极差|系数|最大|最小|峰值|行程值|工况值|平整度|温升|率$"
    r"|点数$|总质量|^失?水分?质量|变动量|变化量|磨损量|变形量|差值?$|之差|均匀|稳定性|打滑|滑转"
    r"|^累计|\b(?:mean|average|avg|(?:sub)?totals?|sum|s\.?d|std|stdev|cv|max|maximum|min|minimum|peak|range|count"
    r"|median|spread|difference|slip|deviation|variation|variance|stability|cumulative|rise)\b"
)
# Too short or too common to mean a summary anywhere but among the numbers of rows.
STATISTIC = re.compile(r"[xasvunσμ均]|∑|(?:测?点|样本|个)数|总体|总|stdevp?|overall|all")
# What a form asks for, as against what was measured.
LIMIT = re.compile(
    r"(?:设计|规定|额定|标准|理论|名义|目标|设定|调定|允许|计划|明示|标称|公称|预设|铭牌|预置|图[纸样])(?![差偏件])|要求|[上下]限|限值|允差|公差|合格范围|技术指标"
    r"|(?:[应须]不?|不[得应]?)(?:[低高少多]于|超过|[<>≥≤]|达到?)$|[合及]格[值线]|许用|推荐值"
    r"|^应达|(?:参考|指标|规范|工艺|手册|说明书|[企国行]标)(?:值|[力扭]矩)|技术条件"
    r"|\b(?:acceptance|allowable|permissible|recommended|threshold|criteri(?:on|a))\b"
    r"|\b(?:design(?:ed)?|nominal|rated|target|set(?: ?point)?|planned|drawing"
    r"|required|requirement|spec(?:ified|ification)?|limits?|tol(?:erance)?|[lu]sl)\b"
)
VERDICT = re.compile(r"判定|结论|评定|评价|是否合格|合格与否|^合格否$|\b(?:verdict|conclusion|judge?ment|pass/fail)\b")
VERDICTS = re.compile(r"不?(?:合格|符合|通过)(?:要求)?|pass(?:ed)?|fail(?:ed)?|ok|ng|[√✓✔]")
# A column that says whether its row counts.
VALIDITY = re.compile(
    r"(?:数据|是否|通道)?(?:有效性?|采用|计入|取舍|状态)|(?:is)?valid(?:ity)?|used?|included?|status|flag|quality"
)
UNTROUBLED = re.compile(r"正常|有效|采用|良好|完好|稳定|作业|工作|运行|取|normal|valid|good|run(?:ning)?|")
# The fields of a form's head, which say who, where, when and with what.
HEAD_FIELD = re.compile(
    r".{0,6}(?:日期|地点|天气|天候|型号|型式|名称|仪器|设备|量具|依据|人员?|员|者|机手|厂家|企业|厂|单位|地块|土质|类型|作物|前茬|风向)"
    r"|配套动力|(?:表格?|记录|报告|任务|文件|仪器|设备|量具)编?号|页码|审核|校核|记录|签字|签名"
    r"|(?:test)?(?:date|site|weather|model|instrument|operator|tester|driver|maker|manufacturer|tractor|crop|soiltype)"
)
# What is measured beside a sheet's readings, in no standard's record.
OTHER_QUANTITY = re.compile(
    r"时间|时刻|温度?|湿度|风速|气压|速度|车速|功率|宽|幅|距|行距|面积|经度|纬度|高程|海拔|电[压流池量]|压力|频率|角度"
    r"|直径|周长|容重|密度|次数|人数|株数|水分|[长高深厚]度?$"
    r"|^(?:t|x_value)$|\b(?:time|timestamp|elapsed|temp(?:erature)?|humidity|wind|speed|velocity|power|width|distance"
    r"|area|lat(?:itude)?|lon(?:gitude)?|altitude|volt(?:age|s)?|current|battery|samples|pressure|frequency|angle|density)\b"
)
# With one of these, a sheet's own word is said of something else: 发动机转速, 开始时间.
OF_ANOTHER_THING = re.compile(
    r"发动机|刀[轴辊]转速|环境|室温|气温|开始|结束|起止|[上下]午|开机|停机"
    r"|收工|出车|故障|转移|休息|停歇|采[集样]时|记录时|前进速|作业速"
    r"|\b(?:engine|rotor speed|ambient|air|room|ground speed|start|end|finish|stop|break)\b"
)
_VESSEL = (
    r"(?:空|铝|称量|土样|取样|塑料|包装)*(?:盒皮|盒子?|袋子?|容器|器皿|瓶|盆|盘|桶|筐|皮)"
    r"|\b(?:empty )?(?:tin|can|container|bag|tray|dish|cup|bucket|tare)\b"
)
TARE = re.compile(rf"(?:烘?干)?(?:{_VESSEL}) ?(?:[的自净]?质量|mass)?(?: ?[mw][0-9]?)?|mass of (?:the )?(?:{_VESSEL})")
# What is left of a heading without these names the field.
GROSS = re.compile(
    rf"(?:{_VESSEL})(?:质量)? ?(?:\+|、|加|与|和|及|and|plus|with)"
    rf"|(?:\+|加|与|和|及|含|带|连|and|plus|with|incl\.?) ?(?:{_VESSEL})(?:总?质量)?"
    r"|铝?盒(?=[湿干]?土)|毛(?=质量)|\bgross\b"
)
NET = re.compile(rf"(?:不含|去|扣除?|除)(?:{_VESSEL})(?:质量|后)?|净|\bnett?\b")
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
_FIGURE = re.compile(rf"[-+－'.]?\d|(?:{WEEKDAY})?(?:\d+ )?(?:{MONTH})\.? \d", re.IGNORECASE)
BEFORE, AFTER = re.compile(r"耕前|原茬|\bbefore\b"), re.compile(r"耕后|\bafter\b")
NOTHING = frozenset(("-", "--", "---", "—", "——", "–", "－", "/", "／", "\\", "N/A", "n/a", "NA", "未测", "以下空白"))
DITTO = frozenset(("〃", "同上", '"', "″", "ditto"))
YES = frozenset(("true", "yes", "y", "1", "是", "有", "√", "✓", "✔", "符合", "合格", "conforms"))
NO = frozenset(("false", "no", "n", "0", "否", "无", "×", "✗", "✘", "不符合", "不合格", "doesnotconform"))


def fold(text: str) -> str:
    """One case, one width, one kind of bracket and dash, and no spaces in Chinese, which forms use to fill a cell."""
    text = unicodedata.normalize("NFKC", text).casefold()
    text = text.translate(str.maketrans("[{【〔]}】〕~〜–—−", "(((())))-----"))
    text = re.sub(r"(?<=[\u4e00-\u9fff]) (?=[\u4e00-\u9fff])", "", " ".join(text.split()))
    text = _SAME_PATTERN.sub(lambda match: _SAME[match[0]], text)
    return _SHORT.sub(lambda match: _IN_FULL[match[0]], text)


def is_figure(text: str) -> bool:
    """Whether a cell begins like a number, a date or a time."""
    return bool(_FIGURE.match(text))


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
    return numeral(match[1] or match[2]) if match else None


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


def mentions(part: str, whole: str) -> bool:
    """Whether `whole` holds `part`, and not its opposite, as 不合格 holds 合格."""
    return _affirms(re.compile(re.escape(part)), whole)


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
