"""Units as people spell them, and exact conversion between those of one kind."""

import re
import unicodedata
from decimal import Context, Decimal, Inexact
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

# Some conversions have no last digit: 10 亩 is two thirds of a hectare.
ROUNDED_DIGITS = 20


class Unit(NamedTuple):
    symbol: str
    kind: str
    size: Fraction


# For each kind: the symbol, its size in the kind's first unit, and its other spellings.
_TABLE = {
    "length": """m 1 米 metre meter; cm 1/100 厘米 公分 centimetre centimeter; mm 1/1000 毫米 millimetre millimeter;
        μm 1/1000000 um 微米 micron; dm 1/10 分米; km 1000 千米 公里; in 254/10000 inch inches 英寸""",
    "mass": "kg 1 千克 公斤 kilogram; g 1/1000 克 gram; mg 1/1000000 毫克; t 1000 吨; 斤 1/2 市斤",
    "time": """s 1 秒 秒钟 sec second; min 60 分 分钟 mins minute; h 3600 小时 时 hr hour; ms 1/1000 毫秒;
        d 86400 天 day""",
    "area": "hm² 1 ha 公顷 hectare; 亩 1/15 mu 市亩; m² 1/10000 平方米",
    "force": "N 1 牛 牛顿 newton; kN 1000 千牛; daN 10; kgf 980665/100000 公斤力 千克力",
    "torque": "N·m 1 牛米 牛顿米 n-m; kN·m 1000 千牛米 kn-m; N·cm 1/100; daN·m 10; kgf·m 980665/100000 公斤力米",
    "pressure": "MPa 1 兆帕 n/mm2; kPa 1/1000 千帕; Pa 1/1000000 帕; N/cm² 1/100; kgf/cm² 980665/10000000 kg/cm2",
    "rotation": "r/min 1 rpm 转/分 转/分钟 转每分 1/min min-1 rev/min; r/s 60 rps 转/秒",
    "speed": "m/s 1 米/秒; km/h 5/18 千米/时 公里/小时",
    "power": "kW 1 千瓦; W 1/1000 瓦",
    "volume": "L 1 升 litre liter; mL 1/1000 毫升",
    "yield": "kg/hm² 1 kg/ha; kg/亩 15; kg/m² 10000; g/m² 10; t/hm² 1000 t/ha",
    "temperature": "℃ 1 c degc 摄氏度",
    "fahrenheit": "℉ 1 degf 华氏度",
    "share": "% 1 pct percent 百分比",
    "rockwell": "HRC 1",
    "brinell": "HB 1 hbw hbs",
    "vickers": "HV 1",
}
COUNTERS = frozenset((*"个次件片把圈转级类r", "次数", "周次", "cycles", "times", "grade", "class"))
_MULTIPLIERS = {
    "百万": 6,
    "十万": 5,
    "千万": 7,
    "百": 2,
    "千": 3,
    "万": 4,
    "萬": 4,
    "亿": 8,
    "thousand": 3,
    "million": 6,
}
# A heading that has been folded to one width has lost the height of its exponent: ×10⁴ is then ×104.
_MULTIPLIER = re.compile(
    rf"({'|'.join(_MULTIPLIERS)})|[×x*]?10\^(-?[0-9])|[×x*]10(-[1-9]|[2-9])(?![0-9])|[×x*]1(0{{1,6}})(?![0-9])"
)
_RAISED = re.compile("(?<=10)[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")


def _spelling(text: str) -> str:
    folded = unicodedata.normalize("NFKC", text).casefold().replace("−", "-").replace("º", "°")
    return re.sub(r"[\s·•∙⋅・.*×^]", "", folded)


def _units() -> dict[str, Unit]:
    found: dict[str, Unit] = {}
    for kind, listed in _TABLE.items():
        for symbol, size, *others in map(str.split, listed.split(";")):
            plurals = [f"{word}s" for word in others if word.isascii() and word.isalpha() and len(word) > 1]
            found |= dict.fromkeys(map(_spelling, (symbol, *others, *plurals)), Unit(symbol, kind, Fraction(size)))
    return found


_UNITS = _units()


@lru_cache(maxsize=2000)
def known(text: str) -> Unit | None:
    return _UNITS.get(_spelling(text))


def spellings() -> dict[Unit, list[str]]:
    """Every unit, with the ways to write it once case, spaces and dots are dropped."""
    found: dict[Unit, list[str]] = {}
    for spelling, unit in _UNITS.items():
        found.setdefault(unit, []).append(spelling)
    return found


def alike(own: str) -> list[str]:
    """The symbols of the units that convert to `own`."""
    unit = known(own)
    return list(dict.fromkeys(other.symbol for other in _UNITS.values() if unit and other.kind == unit.kind))


@lru_cache(maxsize=2000)
def multiplied(written: str) -> tuple[Fraction, str]:
    """The 10,000 and the 次 of 万次 or ×10⁴次. The 千 of 千克 is part of its name."""
    text = unicodedata.normalize("NFKC", _RAISED.sub(r"^\g<0>", written)).replace(" ", "").replace("−", "-").lower()
    if known(written) or not (match := _MULTIPLIER.match(text)):
        return Fraction(1), written
    word, exponent, folded, zeros = match.groups()
    power = _MULTIPLIERS[word] if word else len(zeros) if zeros else int(exponent or folded)
    return Fraction(10) ** power, text[match.end() :].lstrip("·")


def is_unit(written: str) -> bool:
    """Of any kind: mm, 次, 万次, ×10³ N, or a multiplier alone."""
    size, rest = multiplied(written)
    return bool(known(rest)) or rest in COUNTERS or (size != 1 and not rest)


@lru_cache(maxsize=2000)
def factor(written: str, own: str) -> Fraction | None:
    """What to multiply by, or None if `written` does not convert to `own`."""
    if _spelling(written) == _spelling(own):
        return Fraction(1)
    (size, written), (own_size, own) = multiplied(written), multiplied(own)
    if size != 1 or own_size != 1:
        rest = factor(written or own, own)
        return None if rest is None else size * rest / own_size
    if written in COUNTERS and (not own or own in COUNTERS):
        return Fraction(1)
    source, target = known(written), known(own)
    if source and target and (source.kind, target.kind) == ("yield", "mass") and source.symbol.endswith("/m²"):
        # What is weighed inside a frame of one square metre is headed either way.
        source = known(source.symbol.removesuffix("/m²"))
    return source.size / target.size if source and target and source.kind == target.kind else None


def as_decimal(number: Fraction) -> tuple[Decimal, bool]:
    """The number, and whether that is all of it."""
    context = Context(prec=ROUNDED_DIGITS)
    return context.divide(Decimal(number.numerator), Decimal(number.denominator)), not context.flags[Inexact]
