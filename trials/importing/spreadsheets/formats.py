"""What a workbook's stored number stands for, as the text that a person would have typed."""

import datetime as dt
import math
import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from trials.importing.spreadsheets import signs

# The digits of a double that survive Excel's own arithmetic.
SAFE_DIGITS = 12

# A number as XML and HTML store it.
STORED = re.compile(r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")

_DISPLAYED = re.compile(r"(-?[0-9][0-9.,]*)([^0-9]*)")
_EPOCH_1900, _EPOCH_1904 = dt.datetime(1899, 12, 30), dt.datetime(1904, 1, 1)
_MS_A_DAY = 86_400_000
_LITERAL = re.compile(r'"[^"]*"|\\.|[_*].|\[(?![hms]+\])[^\]]*\]', re.IGNORECASE)
_SUFFIX = re.compile(r'(?:[0#]|General)((?:"[^"]*"|\\.| )+)(?:_.)?$')
_NOISE = re.compile(r"\.\d*?(?:0{7,}|9{7,})\d{1,2}$")
# Formats that a file names only by number. Those from 27 on are the ones of Chinese Excel and WPS.
_BUILT_IN = {
    **dict.fromkeys((2, 4, 39, 40), "0.00"),
    9: "0%",
    10: "0.00%",
    **dict.fromkeys((*range(14, 18), 22, *range(27, 32), 36, *range(50, 55), 57, 58), "yyyy-mm-dd"),
    **dict.fromkeys((18, 20, 32, 34, 55), "h:mm"),
    **dict.fromkeys((19, 21, 33, 35, 45, 46, 47, 56), "h:mm:ss"),
}


class Format(NamedTuple):
    is_date: bool = False
    is_time: bool = False
    shows_seconds: bool = False
    places: int = 0
    # A unit that the format writes after the number, or %.
    suffix: str = ""
    is_percentage: bool = False
    # A sign that the format writes before the number, and so makes it a bound.
    sign: str = ""
    # What it shows nothing of: any of "+", "-", "0", and "@" for text.
    hidden: str = ""
    # The 3 of the format 000, which shows the code 7 as 007.
    digits: int = 0

    def hides(self, number: float | None) -> bool:
        """`number` is None for a text."""
        return ("@" if number is None else "+" if number > 0 else "-" if number else "0") in self.hidden


GENERAL = Format()


@lru_cache(maxsize=1000)
def number_format(number: int, code: str | None) -> Format:
    code = (code or _BUILT_IN.get(number, ""))[:255]
    return _first_section(code.partition(";")[0])._replace(hidden=_hidden(code) if code else "")


def _hidden(code: str) -> str:
    """The sections are for positive numbers, negative ones, zero and text. The first stands in for the next two."""
    bare = _LITERAL.sub(lambda part: "x" if part[0][0] in '"\\' and part[0].strip('"\\ ') else "", code)
    first, *others = is_empty = [not section.strip() for section in bare.split(";")]
    if re.search(r"\[[<>=]", code):
        return "+-0" if len(is_empty) > 1 and all(is_empty) else ""
    if not others and code.startswith("["):
        return ""
    sections = [first, *others, *[first, first, False][len(others) :]]
    return "".join(kind for kind, is_hidden in zip("+-0@", sections, strict=False) if is_hidden)


def _first_section(code: str) -> Format:
    bare = _LITERAL.sub("", code).lower().replace("general", "").replace("am/pm", "")
    if re.search("[yd]", bare):
        return Format(is_date=True)
    # A format with a condition, such as [>200]">200", masks numbers that are true readings all the same.
    sign = "" if re.search(r"\[[<>=]", code) else signs.split(re.sub(r'\[[^]]*\]|_.|["\\ ]', "", code))[0]
    if re.search("[hms]", bare):
        return Format(is_time=True, shows_seconds="s" in bare or "h" not in bare, sign=sign)
    if re.fullmatch("0{2,20}", code):
        return Format(digits=len(code))
    places = re.search(r"\.(0+)(?![0#]*e)", bare)
    literal = _SUFFIX.search(code)
    suffix = "%" if "%" in bare else re.sub(r'["\\ ]', "", literal[1]) if literal else ""
    return Format(places=min(len(places[1]), 20) if places else 0, suffix=suffix, is_percentage="%" in bare, sign=sign)


def shown(number: float, style: Format, from_1904: bool) -> str:
    if not math.isfinite(number):
        return "#NUM!"
    if style.is_time and 0 <= number < 10_000:
        return style.sign + _clock(round(number * _MS_A_DAY), style.shows_seconds)
    if (style.is_date or style.is_time) and 0 <= number < 2_900_000:
        epoch = _EPOCH_1904 if from_1904 else _EPOCH_1900
        return (epoch + dt.timedelta(seconds=round(number * 86_400))).isoformat(" ").removesuffix(" 00:00:00")
    # Excel keeps 15 digits. A subtraction can spoil the last two or three, which it never shows.
    text = f"{number:.15g}"
    if len(text) > SAFE_DIGITS + 2 and _NOISE.search(text):
        text = f"{number:.{SAFE_DIGITS}g}"
    if style.is_percentage or "e" in text:
        text = format(Decimal(text).scaleb(2 * style.is_percentage), "f")
    if style.places:
        # Zeros that the format shows are kept, as in 2.50; digits that it hides are kept too.
        whole, _point, fraction = text.partition(".")
        text = f"{whole}.{fraction.ljust(style.places, '0')}"
    return style.sign + (text.zfill(style.digits) if text.isdigit() else text) + style.suffix


def as_displayed(number: float, displayed: str, *, is_percentage: bool = False) -> str:
    """For a file that saves how a number looked in place of its format."""
    sign, rest = signs.split(displayed[:100])
    digits, suffix = parts.groups() if (parts := _DISPLAYED.fullmatch(rest)) else ("", "")
    is_percentage |= suffix == "%" and not _is_same(digits, number)
    # The mark may as well part thousands, unless the number says otherwise.
    is_fraction = _is_same(digits, number * 100 if is_percentage else number)
    places = len(digits.replace(",", ".").partition(".")[2]) if is_fraction else 0
    suffix = "%" if is_percentage else suffix.replace(" ", "")
    return shown(number, Format(places=places, suffix=suffix, is_percentage=is_percentage, sign=sign), from_1904=False)


def _is_same(digits: str, number: float) -> bool:
    digits = digits.replace(",", ".")
    return bool(STORED.fullmatch(digits)) and math.isclose(float(digits), number)


def _clock(milliseconds: int, shows_seconds: bool) -> str:
    minutes, rest = divmod(milliseconds, 60_000)
    text = f"{minutes // 60}:{minutes % 60:02d}"
    if rest or shows_seconds:
        text += f":{rest // 1000:02d}" + f".{rest % 1000:03d}".rstrip("0").rstrip(".")
    return text
