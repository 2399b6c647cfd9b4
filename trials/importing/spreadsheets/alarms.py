"""Free text that voids, corrects, re-measures or re-scales readings, as against what any form may say."""

import re
import unicodedata
from functools import lru_cache

_VOID = (
    r"作废|废弃|报废数据|^废$|无效|剔除|舍去|舍弃|弃用|删除|删去|划掉|划去|取消|不采用|不采纳|不予|不用$|勿用|不算|不要$|不参[与加]|不纳入|不作数|忽略"
    r"|(?:^|[,;，；点行次班值据])(?:不|未)计(?!量)|误[记填录读测写]|[记填录读测写抄量]错|[写记填]反|笔误|有误|重复(?:记录|录入|填写)|^(?:示例|样例|例|例如|范例)$|填写示例"
    r"|\b(?:void(?:ed)?|invalid|discard(?:ed)?|reject(?:ed)?|exclude[d]?|ignore[d]?|disregard(?:ed)?|cancell?ed|deleted?"
    r"|omit(?:ted)?|scrap(?:ped)?|typo|misread|duplicate|example|superseded|not (?:valid|used|counted|to be used)"
    r"|do(?: not|n't) (?:use|count))\b"
)
_CHANGE = (
    r"[应实]为|应是|实际[为是]|改[为成作]|更正|订正|修正|校正值|为准|重测|复测|补测|再测|初测|重做|重称|重新[测称量取做]|互换|对调|颠倒|不计入|错误"
    r"|乘以|除以|[应需须要][乘除加减扣]|[未待][扣减修校]|扣除|减去|加上|放大|缩小|倍率"
    r"|[0-9十百]倍|(?:换算|比例|标定|校准)系数"
    r"|(?<![0-9a-z) ]) ?[×*] ?[0-9]|^[×*x÷] ?[0-9]"
    r"|零[点位](?:偏|误|漂)|未[调归清]零|偏[大小高低深浅] ?[0-9]|[多少][读记算]|累计值|累计读数"
    r"|估[计读算]|目测|推算|试运[行转]|预试|试[耕耙]|调试|仅供参考"
    r"|换.{0,3}[挡档]|[改换]用|调整.{0,4}后|代表性差|[不无]具?代表性|对[照比]样?机"
    r"|(?<!不)(?:包括|含).{0,6}[0-9] ?(?:[cm]m|k?g)|(?<!不)含[浮垫]"
    r"|\b(?:not representative|should (?:be|read)|correct(?:ed|ion)|amended|instead"
    r"|re-?(?:measured?|test(?:ed)?|weigh(?:ed)?|do|done|run)"
    r"|repeated|replace[sd]|swapped|wrong|mistake|multipl(?:y|ied|ier)|divided?"
    r"|scal(?:e factor|ed by|ing)|subtract|deduct"
    r"|offset|zero error|too (?:high|low)|estimated?|guess(?:ed)?|trial run|warm-?up|practice|cumulative)\b"
)
# These matter beside a reading, but are everyday words in a form's head.
_MISGIVING = (
    r"异常|可疑|存疑|疑似|待[核查定]|不准|失准|失灵|超量程|过载|溢出|空载|空转|离群|仪器故障|传感器|[?？]|^[×✗✘x*※△]$"
    r"|\b(?:suspect|doubtful|outlier|abnormal|error|err|fault|bad|overload|overrange"
    r"|check|unsure|idle|no load|sensor)\b"
)
# What printed forms say of themselves, and what says that all is well.
_HARMLESS = re.compile(
    r"[^,;，；。]*(?:涂改|复印|复制|盖章|签字|签名|未经|划改|杠改|修约|四舍五入)[^,;，；。]*(?:[,，][^,;，；。]{0,6}无效)?"
    r"|(?:无|未见|未发现|没有|未|无需|不需要?)(?:明显)?(?:异常|作废|剔除|复测|补测|重测|修正|错误|过载)值?"
    r"|(?:已经?|均已)(?:扣除|减去|修正|校正|调零)"
    r"|(?:修正值|零点偏差|offset)[:= ]*(?:0(?:\.0+)?(?![.0-9])|无|/|none)"
    r"|(?:倍率|系数|scale factor|scaling|multiplier)[:= ]*1(?:\.0+)?(?![.0-9])"
    r"|(?:^|(?<=[:;。；.、]))[^:;。；]{0,3}(?:若|如果|如有|如遇|凡|当(?![天日班时]))[^;。；]*|[^:;。；]*时[,，]?(?:应|须|允许|可)[^;。；]*"
    r"|[\w()%]+ ?=[^;。；]*(?:/|×100|\* ?100)[^;。；]*"
    r"|\b(?:if|when|unless)\b[^.;]*|\bno (?:errors?|faults?|corrections?)\b"
    r"|\balready (?:subtracted|deducted|corrected)|\b(?:checked|check) by\b"
)
RETEST = re.compile(r"复测|补测|re-?test(?:ed)?")
_PATTERNS = {"void": re.compile(_VOID), "change": re.compile(_CHANGE), "misgiving": re.compile(_MISGIVING)}
_FACTOR = re.compile(r"因[子数]|\b(?:factor|gain|scale)\b")
_LONGEST = 2000


def voids(text: str) -> bool:
    return _finds(text, "void")


def in_note(text: str, *, has_retests: bool = False) -> bool:
    """Of a line above or below the readings."""
    text = RETEST.sub("", text.casefold()) if has_retests else text
    return voids(text) or _finds(text, "change")


def in_remark(text: str, *, has_retests: bool = False) -> bool:
    """Of what stands beside a reading."""
    return in_note(text, has_retests=has_retests) or _finds(text, "misgiving")


def in_heading(text: str) -> bool:
    return in_note(text) or bool(_FACTOR.search(text.casefold()))


@lru_cache(maxsize=2000)
def _finds(text: str, kind: str) -> bool:
    folded = " ".join(unicodedata.normalize("NFKC", text[:_LONGEST]).casefold().split())
    return bool(_PATTERNS[kind].search(_HARMLESS.sub(" ", folded).strip()))
