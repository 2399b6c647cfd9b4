"""Whether two companies' names may be meant as one. Most of a name is shared by the whole trade, and tells nothing."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from stations import spelling

MOST_OFFERED = 3

_PROVINCE = re.compile(
    "(北京|天津|上海|重庆|河北|山西|辽宁|吉林|黑龙江|江苏|浙江|安徽|福建|江西|山东|河南|湖北|湖南|广东|海南|四川|贵州|云南"
    "|陕西|甘肃|青海|台湾|内蒙古|广西|西藏|宁夏|新疆|香港|澳门)(?:省|市|(?:壮族|回族|维吾尔)?自治区)?"
)
_TOWN = re.compile("(?<=..)[市县](?=..)")
# A name opens with its place, which is known by its rank or by the way that towns' names end.
_OPENING_TOWN = re.compile("^(?:.{1,3}?(?=[市县区旗])|.[州坊阳城山水江海安宁台])")
_LEGAL_FORM = re.compile("(?:集团|股份|有限|责任|公司|厂|company|limited|corporation|corp|co|ltd|llc|inc|gmbh)+$")
_TRADE = re.compile(
    "农业机械|农机具|农机|农业|农牧|机械|机具|机电|装备|设备|制造|科技|重工|工业|实业|agricultural|machinery"
)
# Brands are made of few characters, so two that differ in one of these are as a rule two brands.
_FAVOURITES = frozenset(
    "安邦宝北博昌长常诚成春达大德鼎东发方飞丰锋峰福富耕光广国海豪浩禾和合河亨恒弘宏洪鸿虎华辉汇惠吉佳嘉建江"
    "杰捷金锦晋京久巨骏凯康科坤蓝乐雷力立利联良林凌龙隆鲁绿马茂美民明南能宁牛农鹏平奇旗启强庆青秋全泉仁荣瑞"
    "锐润森山神升胜圣盛时世收曙双顺硕松穗泰腾天田通同拓万旺威伟沃西先祥翔向新欣鑫信星兴旭亚阳洋耀野业亿益银"
    "英鹰永勇友宇雨玉裕豫元源远粤跃悦云泽振正志智中众洲卓"
)
_NUMERALS = frozenset("0123456789〇零一二三四五六七八九十甲乙丙丁")
# GB 2312 lists the common characters by their pinyin, and few syllables have more of them than this.
_SYLLABLE_SPAN = 16
_UNLIKE, _OTHER_FORM, _SLIP, _SHORTENED, _OTHER_CHARACTER = range(5)


class _Name(NamedTuple):
    # Its letters and digits.
    whole: str
    province: str
    # Without the province and the legal form.
    body: str
    # Without the words of the trade either.
    brand: str
    # Empty unless a brand follows it.
    town: str


def near(name: str, others: Iterable[str]) -> list[str]:
    """Those of `others` that may be meant by `name`, the likeliest first. Its own spellings are not among them."""
    own, typed = spelling.key(name), _parts(name)
    ranked = [(_rank(typed, _parts(other)), other) for other in others if spelling.key(other) != own]
    found = sorted((rank, other) for rank, other in ranked if rank)
    # Where several brands are each one character away, such a difference is how companies are told apart here.
    if len({_parts(other).brand for rank, other in found if rank == _OTHER_CHARACTER}) > 1:
        found = [(rank, other) for rank, other in found if rank != _OTHER_CHARACTER]
    return [other for _rank, other in found[:MOST_OFFERED]]


def vocabulary() -> dict[str, object]:
    """For the device, which offers the same names."""
    patterns = {
        "province": _PROVINCE,
        "town": _TOWN,
        "openingTown": _OPENING_TOWN,
        "legalForm": _LEGAL_FORM,
        "trade": _TRADE,
    }
    return {
        **spelling.vocabulary(),
        **{name: pattern.pattern for name, pattern in patterns.items()},
        "favourites": "".join(sorted(_FAVOURITES)),
        "numerals": "".join(sorted(_NUMERALS)),
        "syllableSpan": _SYLLABLE_SPAN,
        "most": MOST_OFFERED,
    }


@lru_cache(maxsize=8192)
def _parts(name: str) -> _Name:
    whole = "".join(filter(str.isalnum, spelling.key(name)))
    province = _PROVINCE.search(whole)
    body = _TOWN.sub("", _LEGAL_FORM.sub("", _PROVINCE.sub("", whole, count=1)))
    brand, opening = _TRADE.sub("", body), _OPENING_TOWN.match(_PROVINCE.sub("", whole, count=1))
    town = opening[0] if opening and len(brand) > len(opening[0]) + 1 else ""
    return _Name(whole, province[1] if province else "", body.replace("农业机械", "农机"), brand, town)


def _rank(one: _Name, other: _Name) -> int:
    if one.province and other.province and one.province != other.province:
        return _UNLIKE
    if one.body == other.body:
        return _OTHER_FORM if one.body else _UNLIKE
    if len(one.brand) > 1 and one.brand == other.brand:
        return _SHORTENED
    slip = _slip(one.whole, other.whole) or _slip(one.body, other.body)
    if slip is None or min(len(one.body), len(other.body)) < 2 or _NUMERALS & set("".join(slip)):
        return _UNLIKE
    if len(slip[0]) != 1 or len(slip[1]) != 1 or _sound_alike(*slip):
        return _SLIP
    if one.town and other.town and one.town != other.town:
        return _UNLIKE
    if slip[0] not in one.brand or slip[1] not in other.brand:
        return _SLIP
    return _UNLIKE if _FAVOURITES.issuperset(slip) else _OTHER_CHARACTER


def _slip(one: str, other: str) -> tuple[str, str] | None:
    """What each has in place of the other's, if that is one character changed, added or lost, or two exchanged."""
    if abs(len(one) - len(other)) > 1:
        return None
    while one and other and one[0] == other[0]:
        one, other = one[1:], other[1:]
    while one and other and one[-1] == other[-1]:
        one, other = one[:-1], other[:-1]
    return (one, other) if max(len(one), len(other)) == 1 or (len(one) == 2 and one == other[::-1]) else None


def _sound_alike(one: str, other: str) -> bool:
    """The usual slip of typing Chinese is to pick another character of the same sound."""
    codes = [sign.encode("gb2312", "ignore") for sign in (one, other)]
    places = [code[0] * 94 + code[1] for code in codes if len(code) == 2 and 0xB0 <= code[0] <= 0xD7]
    return len(places) == 2 and abs(places[0] - places[1]) <= _SYLLABLE_SPAN
