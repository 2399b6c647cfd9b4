"""Sizes, units and scales in free text, against those of the pack."""

import re
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from trials.importing.spreadsheets import units
from trials.importing.spreadsheets.free_text.subject import Subject

_NUMBER = r"(?<![0-9a-z.])[0-9]{1,9}(?:\.[0-9]{1,9})?"
_SPELLED = sorted({name for names in units.spellings().values() for name in names} - {"in", "c"}, key=len, reverse=True)
_UNIT = rf"(?:(?:k|da)?n[·. ]c?m|kgf[·. ]m|{'|'.join(map(re.escape, _SPELLED))})(?![a-z/])"
_SIZE = re.compile(rf"({_NUMBER}|半|[一两](?=[厘毫公米斤克小]))(?:/([1-9]))? ?({_UNIT})")
_IN_WORDS = {"半": "0.5", "一": "1", "两": "2"}
_SIDE = r"([0-9]{1,4}(?:\.[0-9]{1,4})?) ?(mm|cm|m|厘米|米)?"
RECTANGLE = re.compile(rf"(?<![0-9a-z.]){_SIDE} ?(?:[×x*乘]|by) ?{_SIDE}(?: ?[×x*] ?{_SIDE})?")
_SQUARE = re.compile(rf"(?:边长为?{_SIDE}|{_SIDE} ?(?:见方|square\b))")
_FRAME = re.compile(r"框|样方|样圈|取样面|\b(?:quadrat|frame|hoop)")
_ROUND = re.compile(r"直径|半径|圆|φ|\b(?:diameter|radius|hoop)")
_SORTING = re.compile(r"筛|分[级界档]|[长短]边|粒径|土块|为界|[碎细]土|\b(?:sieved?|screen|mesh|clods?|graded?)\b")
_GRADE = re.compile(r"(?<![0-9.])([0-9]{1,2}\.[0-9]) ?级|(?:grade|class|等级)[:为 ]*([0-9]{1,2}\.[0-9])")
_NAMED_UNIT = re.compile(rf"(?:单位[均为是:]*|[以按用为是成]|\bin |\bunits?[: ])({_UNIT})(?=$|[计记为表填读 ,、])")
_OF_A_SCALE = re.compile(r"(公斤力|千克力|市斤)[表秤]")
# Square metres. Anything larger is a plot.
_LARGEST_FRAME = 25
# For each kind of reading, the ways to name something that passes for it and is not.
_HARDNESS = {
    "rockwell": r"洛氏|rockwell|\bhrc\b",
    "brinell": r"布氏|brinell|\bhb[ws]?(?![a-z])",
    "vickers": r"维氏|vickers|\bhv(?![a-z])",
    "": (
        r"[里肖邵]氏|leeb|shore|\bh(?:r[abfn]|r[134][05][nt]|ld?)(?![a-z-])|标尺[:为 ]*[abf]\b|(?<![a-z])[abf] ?标尺"
        r"|scale[: ]*[abf]\b|\b[abf][ -]scale"
    ),
}
_STRANGERS = {
    "length": r"英[寸尺]|市[尺寸]|密耳|(?<![a-z])(?:inch(?:es)?|feet|ft|mils?|thou)(?![a-z])|[以按为是]丝",
    "mass": r"(?<![司过])磅(?!秤)|盎司|[以按为是]升|升数|\b(?:lbs?|pounds?|oz|ounces?|in lit(?:re|er)s|gallons?)\b",
    "torque": r"磅|\blbf?|ft.?lb|电压值|\bm?v\b",
    "force": r"磅|\blbf?\b|电压值",
    "pressure": r"\b(?:psi|bar)\b",
    "area": r"英亩|大亩|垧|\bacres?\b",
    "temperature": r"°f",
}


class Size(NamedTuple):
    written: str
    kind: str
    amount: Fraction


@lru_cache(maxsize=500)
def sizes_in(text: str) -> tuple[Size, ...]:
    found = ((match, units.known(match[3])) for match in _SIZE.finditer(text))
    return tuple(
        Size(match[0], unit.kind, Fraction(_IN_WORDS.get(match[1], match[1])) / int(match[2] or 1) * unit.size)
        for match, unit in found
        if unit
    )


def strays(text: str, subject: Subject) -> list[Size]:
    """Sizes of the readings' own kind that the pack does not have."""
    known = {size[1:] for size in sizes_in(subject.method)}
    return [size for size in sizes_in(text) if size.kind in _kinds(subject) and size[1:] not in known]


def without_sizes(text: str) -> str:
    return re.sub(rf"(?<![a-z])(?=[a-zμ°]){_UNIT}", " ", _SIZE.sub(" ", RECTANGLE.sub(" ", text)))


def other_frame(text: str, subject: Subject) -> bool:
    if not (own := _frames(subject.method)) or "mass" not in _kinds(subject):
        return False
    is_round = _FRAME.search(text) and _ROUND.search(text) and sizes_in(text)
    return bool(is_round or {area for area in _frames(text) if area <= _LARGEST_FRAME} - own)


def own_frame(text: str, subject: Subject) -> bool:
    return bool(_frames(text) & _frames(subject.method))


def other_threshold(text: str, subject: Subject) -> bool:
    """A sieve that the columns are not named for, or a bolt's grade that no column gives."""
    own = {size.amount for size in sizes_in(subject.labels) if size.kind == "length"}
    said = {size.amount for size in sizes_in(RECTANGLE.sub(" ", text)) if size.kind == "length"}
    if own and said - own and _SORTING.search(text) and not re.search("[耕耙]层|深|depth|layer", text):
        return True
    usual, grades = ({"".join(found) for found in _GRADE.findall(each)} for each in (subject.method, text))
    return bool(usual and grades - usual) and any(not field.unit for field in subject.unread)


def other_unit(text: str, subject: Subject) -> bool:
    kinds = _kinds(subject)
    rivals = [_STRANGERS[kind] for kind in kinds & _STRANGERS.keys()]
    rivals += [said for kind, said in _HARDNESS.items() if kind not in kinds] if kinds & _HARDNESS.keys() else []
    if any(re.search(rival, text, re.ASCII) for rival in rivals):
        return True
    named = filter(None, map(units.known, _NAMED_UNIT.findall(text) + _OF_A_SCALE.findall(text)))
    return any(unit.kind in kinds and unit not in map(units.known, subject.units) for unit in named)


def own_unit(text: str, subject: Subject) -> bool:
    return any(units.known(name) in map(units.known, subject.units) for name in _NAMED_UNIT.findall(text))


def _kinds(subject: Subject) -> set[str]:
    return {unit.kind for field in subject.fields if (unit := units.known(field.unit))}


@lru_cache(maxsize=500)
def _frames(text: str) -> frozenset[Fraction]:
    """In square metres."""
    found = {size.amount * 10_000 for size in sizes_in(text) if size.kind == "area"}
    found |= {Fraction(1)} if re.search("每平方?米|per square met|per m2", text) else set()
    found |= {Fraction(n) / 10_000 for n in re.findall(rf"({_NUMBER}) ?(?:cm2|平方厘米)", text)}
    found |= {Fraction(n) for n in re.findall(rf"({_NUMBER}) ?(?:平米|sq\.? ?m|square met)", text)}
    for one, its_unit, other, unit, _depth, last_unit in RECTANGLE.findall(text):
        if (unit := unit or last_unit or its_unit) or _FRAME.search(text):
            found.add(_metres(one, its_unit or unit) * _metres(other, unit))
    for sides in _SQUARE.findall(text):
        found.add(_metres(sides[0] or sides[2], sides[1] or sides[3]) ** 2)
    return frozenset(found)


def _metres(number: str, unit: str) -> Fraction:
    """A frame with no unit is in centimetres if it would be too large in metres."""
    return Fraction(number) * (units.factor(unit or ("cm" if Fraction(number) > 5 else "m"), "m") or 1)
