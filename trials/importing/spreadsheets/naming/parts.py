"""A heading or a name as the set of notions that it is made of."""

import re
from fractions import Fraction
from functools import lru_cache

from trials.importing.spreadsheets import units, words
from trials.importing.spreadsheets.naming import lexicon

# Notions of the lexicon; a class of sizes, as "<40"; a number, as "#2"; and each character or word that is not known.
Parts = frozenset[str]

_SIZE, _UNIT = r"([0-9]{1,4}(?:\.[0-9]{1,3})?)", r"(mm|cm|毫米|厘米|公分)"
_UNDER = r"[<≤≦⩽]|不超过|不足|\b(?:under|below|up to|not over|smaller than|finer than)"
_OVER = r"[>≥≧⩾]|超过|长于|\b(?:over|above|larger than|longer than)"
# A class of sizes, by the sign that it is written with.
_CLASSES = (
    ("-", re.compile(rf"{_SIZE} ?(?:mm|cm)? ?(?:-+|至|到|to) ?{_SIZE} ?{_UNIT}")),
    ("<", re.compile(rf"(?:{_UNDER}) ?{_SIZE} ?{_UNIT}?")),
    (">", re.compile(rf"(?:{_OVER}) ?{_SIZE} ?{_UNIT}?")),
    ("<", re.compile(rf"{_SIZE} ?{_UNIT} ?(?:及?以[下内]|(?:and|or) (?:under|less|below))")),
    (">", re.compile(rf"{_SIZE} ?{_UNIT} ?(?:及?以上|(?:and|or) (?:over|more|above))")),
)
_FROM_NOTHING = re.compile(r"(?<![0-9.])0 ?-(?= ?[1-9][0-9.]* ?(?:mm|cm|毫米|厘米))")
_TIME_LATER = re.compile(r"[0-9.]+ ?(?:min|h|分钟|小时)后|\bafter [0-9.]+ ?(?:min|h)\b")
# A logger's channel, and the crop that straw is of.
_PREFIX = re.compile(
    r"(?:\bch(?:annel)?|通道)[ _]?[0-9]+|(?:玉米|小?麦|水?稻|maize|corn|wheat|rice) ?(?=[秸茎茬]|[留根割]茬|st[aru])"
)
# The a of 耕深a, the m1 of 湿土质量 m1, or the M of Torque M.
SYMBOL = re.compile(r"(?:(?<=[\u4e00-\u9fff]) ?[a-zα-γε-ω]_?[a-z0-9]?|(?:^|(?<=[a-z]{3}) )[a-zα-γε-ω][0-9]?) *$")


def _pattern(term: str) -> str:
    if not term.isascii():
        return re.escape(term)
    return rf"(?<![a-z]){term.replace(' ', ' ?')}(?:e?s)?(?![a-z])"


_TOKEN = re.compile(
    f"({'|'.join(map(_pattern, sorted(lexicon.TERMS, key=len, reverse=True)))})"
    rf"|[第#]? ?([0-9]{{1,7}}|(?<=第)[一二三]|[一二三](?=[次点]|$))(?:[次点#]|st|nd|rd)?|([a-z]+|[^\W_]|[<>≤≥%+×*/])"
)
_NOTIONS = frozenset[str]().union(*lexicon.TERMS.values())
_CLOSED_UP = {term.replace(" ", ""): notions for term, notions in lexicon.TERMS.items()}


@lru_cache(maxsize=4000)
def parts_of(folded: str) -> Parts:
    found, text = set[str](), _FROM_NOTHING.sub("<", _PREFIX.sub(" ", folded))
    for sign, pattern in _CLASSES:
        for *sizes, unit in pattern.findall(text):
            found.add(sign + "-".join(str(Fraction(size) * (units.factor(unit or "cm", "mm") or 1)) for size in sizes))
        text = pattern.sub(" ", text)
    if found:
        # In 长度>100mm the length is the class's, and not what was measured.
        text = re.sub("长度|直径|length|size|diameter", " ", text)
    text = _TIME_LATER.sub(" 试验后 ", text)
    # At the end, 前 is a stage. In 前轴承 it is a place.
    text = re.sub(r"(?:^|(?<=[度量寸温 (]))(?=[前后]\)? *$)", " 试验", re.sub(r"[-_.]", " ", text))
    for term, number, stranger in _TOKEN.findall(text):
        if term := term.replace(" ", ""):
            found |= next(_CLOSED_UP[stem] for stem in (term, term[:-1], term[:-2]) if stem in _CLOSED_UP)
        elif stranger:
            found.add(stranger.removesuffix("s") if stranger[3:] else stranger)
        else:
            found.add(f"#{words.numeral(number)}")
    return frozenset(found)


def classes(parts: Parts) -> Parts:
    return frozenset(part for part in parts if part[0] in "<>-" and part[1:])


def ends_in_class(folded: str) -> bool:
    """Whether the cm at its end is that of "<4 cm", and not the unit of the readings."""
    return any(match.end() == len(folded) for _sign, pattern in _CLASSES for match in pattern.finditer(folded))


def strangers(parts: Parts) -> Parts:
    """The words and characters that the lexicon lacks."""
    return frozenset(part for part in parts - _NOTIONS if part.isalpha())
