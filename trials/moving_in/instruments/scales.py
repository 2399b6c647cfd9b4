"""Measuring ranges and accuracies as registers write them: (0～150) mm, 10g-30kg, ±0.5%FS, d=0.1g."""

import re
import unicodedata
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from stations.units import PERCENT, UNITS, AccuracyOf, Quantity, Scale, comparable, in_base
from trials.importing.spreadsheets import units

_NUMBER = r"[-+]?(?:\d{1,15}(?:\.\d{1,15})?|\.\d{1,15})(?:[eE][-+]0?\d(?!\d))?"
_UNIT = r"[^\d\s()~<>≤≥±=+-][^\d~]{0,9}?2?"
_SPAN = re.compile(rf"\(? ?({_NUMBER}) ?({_UNIT})?? ?(?:~|-|至|到|to|\.\.\.?) ?({_NUMBER}) ?\)? ?({_UNIT})?")
_END = re.compile(rf"(?i)(±|≥|>=?|≤|<=?|max\.?=?|最大)? ?({_NUMBER}) ?({_UNIT})?")
_ERROR = re.compile(
    rf"(?i)(mpev?|u|urel|u95|d|e)? ?[=:]? ?(?:[≤<]|优于|小于|不大于|不超过)? ?(?:±|\+/?-)? ?({_NUMBER}) ?({_UNIT})?"
)
_COVERAGE = re.compile(r"(?i)[,;]? ?\(? ?k ?= ?([1-9](?:\.\d{1,3})?) ?\)?")
_FULL_SCALE = re.compile(r"(?i)% ?\(?(?:f[.· ]?s\.?|满量程)\)?")
_BRACKETED_ERROR = re.compile(r"(?<=[^\d\s;,]) ?\((±[^()]+|[\d.]+级)\)")
_NEXT_FIGURE = re.compile(r"(?<=[^\d\s~±≤≥<>=(至到+-])[ /]+(?=[(±≤≥]? ?-?\d|[de] ?=)|(?<=\d)/(?=\d)")
_LABEL = re.compile(
    r"(?:[\u4e00-\u9fff]{1,8} ?:|(?:^|(?<=[\s;,]))[\u4e00-\u9fff]{0,4}"
    "(?:量程|范围|温度|湿度|扭矩|转速|风速|速度|距离|压力)) ?"
)
_OWN = {re.sub("[()]", "", unicodedata.normalize("NFKC", unit)): unit for unit in UNITS}
_FOREIGN = re.compile(
    r"(?i)[-+~()\d. ]+(?:[mkμ]?(?:v|a|ω|hz|lx|lux)|ph|ppm|[mμ]s/cm|(?:m?l|m3|k?g)/(?:h|min|s)|m/s2|[mμ]g/m3|m-1)"
)
# Units that no reading is written in, with the size of each in one that is known.
_SIZES = {"bar": ("100", "kPa"), "hpa": ("0.1", "kPa"), "in": ("25.4", "mm"), "lb": ("0.45359237", "kg")}
_OF_READING = re.compile(r"(?i)% ?\(?(?:of ?)?(?:reading|rdg|rd|读数|示值)\)?")
# ±(0.3+0.2L)mm with L in metres, and ±(3%H+1)μm.
_BY_LENGTH = re.compile(rf"±? ?\(({_NUMBER}) ?\+ ?({_NUMBER}) ?L\) ?mm")
_BY_READING = re.compile(rf"±? ?\(({_NUMBER})%[A-Z]? ?\+ ?({_NUMBER}) ?(?:\) ?({_UNIT})|({_UNIT})\))")
_INTERVAL_NAMED = re.compile("(?:最小|检定|实际)?(?:分度值?|分辨[率力]|感量) ?[:=]? ?")
_PER_MILLE = re.compile(rf"({_NUMBER}) ?‰")
_BY_DAY = re.compile(rf"±? ?({_NUMBER}) ?s/(?:d|24h|天|日)")
_DAY_IN_SECONDS = 86400
_SPELLINGS = {"db": "dB(A)", "dba": "dB(A)", "分贝": "dB(A)", "%rh": PERCENT}
# The instruments whose class is their error in percent.
_CLASSED = (Quantity.PRESSURE, Quantity.TORQUE, Quantity.FORCE, Quantity.SPEED)
# No instrument's error is a larger part of its range.
LARGEST_PERCENT = 10

# Why an accuracy is not quite what the list says.
INTERVAL, UNCERTAINTY, CLASS, NO_UNIT, LARGEST = "interval", "uncertainty", "class", "no unit", "largest"


class Span(NamedTuple):
    unit: str
    low: Decimal | None
    high: Decimal | None


class Uncertainty(NamedTuple):
    value: str
    unit: str
    coverage_factor: str


def spans_in(text: str, heading: str = "") -> tuple[list[Span], str]:
    """None unless all can be read. With them come the accuracies that follow them, as in 0-150mm/0.02mm."""
    parts, interval = _parts(_BRACKETED_ERROR.sub(r";\1;", _narrow(text))), ""
    spans = [_span(part, _unit_in(heading)) for part in parts]
    if len(parts) % 2 == 0 and all(map(_is_error_of, spans[::2], parts[1::2])):
        spans, interval = spans[::2], ";".join(parts[1::2])
    return ([span for span in spans if span], interval) if all(spans) else ([], "")


def scales_of(spans: list[Span], text: str, heading: str = "") -> tuple[list[Scale], set[str]]:
    """None unless each span has an accuracy. With them comes what had to be assumed."""
    if len(spans) == 1 and (largest := _largest_error(spans[0], re.sub("(?i)^mpe ?[=:]?", "", _narrow(text)).strip())):
        widest, _assumed = scales_of(spans, largest)
        return widest, {LARGEST} if widest else set()
    parts = _parts(_COVERAGE.sub("", _OF_READING.sub("%", _narrow(text))))
    # One accuracy may stand for several ranges.
    parts = parts * len(spans) if len(parts) == 1 else parts
    if len(parts) != len(spans):
        return [], set()
    if "等级" in heading and not _unit_in(heading):
        parts = list(map(_as_class, spans, parts))
    unit = _error_unit_in(heading)
    found = [scale for span, part in zip(spans, parts, strict=True) if (scale := _scale(span, part, unit))]
    if len(found) < len(spans):
        return [], set()
    return [scale for scale, _assumed in found], {assumed for _scale_, assumed in found if assumed}


def uncertainty_in(text: str, heading: str = "") -> Uncertainty | None:
    narrow = _narrow(text)
    factor = _COVERAGE.search(narrow) or _COVERAGE.search(_narrow(heading))
    match = _ERROR.fullmatch(_COVERAGE.sub("", narrow).strip())
    unit = match and _own_unit(match[3] or _unit_in(heading))
    if match and unit and Decimal(match[2]) > 0:
        return Uncertainty(_text(Decimal(match[2])), unit, factor[1] if factor else "2")
    return None


def with_unit(heading: str, unit: str) -> str:
    """A column of units speaks as a heading's brackets would."""
    return f"{heading}({unit})" if _own_unit(unit) and not _unit_in(heading) else heading


def is_foreign(text: str) -> bool:
    """Whether it is a proper range of something that Tilth has no unit for, such as volts."""
    parts = _parts(text)
    return bool(parts) and all(map(_FOREIGN.fullmatch, parts))


def _narrow(text: str) -> str:
    narrow = unicodedata.normalize("NFKC", text[:400]).replace("——", "~")
    return narrow.translate(str.maketrans("〜∼–—−﹣[]", "~~----()"))


def _parts(text: str) -> list[str]:
    narrow = re.sub(
        r"(?:(?<=[1-9])|(?<=\d0))[, ](?=\d{3}(?!\d))", "", _LABEL.sub(";", _INTERVAL_NAMED.sub("d=", _narrow(text)))
    )
    narrow = _PER_MILLE.sub(lambda match: f"{Decimal(match[1]).scaleb(-1):f}%", narrow)
    narrow = re.sub(r"(?<=\d),(?=\d{1,2}(?![\d.]| ?[-~]))|(?<=(?<![\d.])0),(?=0)", ".", narrow)
    parts: list[str] = []
    for part in filter(None, map(str.strip, re.split(r"[;,、\n]", narrow))):
        part = re.sub(r"^(?:室温|常温|RT)(?:\+\d+(?:°C)?)? ?[~-]", "≤", part)
        # HRC20-70
        part = re.sub(r"^(HRC|HBW?) ?(.*\d\)?)$", r"\2\1", part)
        parts += [part] if _span(part, "") or _ERROR.fullmatch(part) else _NEXT_FIGURE.split(part)
    return parts


def _is_error_of(span: Span | None, part: str) -> bool:
    """Rather than a second range."""
    error = _ERROR.fullmatch(_FULL_SCALE.sub("%FS", part))
    if not (span and span.high and error):
        return False
    size, written = Decimal(error[2]), (error[3] or "").strip()
    if written in ("级", "%FS") or _own_unit(written) == PERCENT:
        return size <= LARGEST_PERCENT
    width = span.high - min(span.low or 0, 0)
    # 0.1 s has no last digit in minutes.
    if comparable(unit := _own_unit(written), span.unit):
        return in_base(size, unit) * 50 <= in_base(width, span.unit)
    converted = _converted(size, written, span.unit)
    return converted is not None and converted * 50 <= width


def _largest_error(span: Span, text: str) -> str:
    """An error that grows with the reading, at the upper end of the range."""
    if not span.high:
        return ""
    if (match := _BY_LENGTH.fullmatch(text)) and (metres := _converted(span.high, span.unit, "m")):
        return f"{(Decimal(match[1]) + Decimal(match[2]) * metres).normalize():f}mm"
    if (match := _BY_READING.fullmatch(text)) and (unit := _own_unit(match[3] or match[4])):
        end = _converted(max(span.high, -(span.low or Decimal(0))), span.unit, unit)
        return f"{(Decimal(match[1]) * end / 100 + Decimal(match[2])).normalize():f}{unit}" if end else ""
    if (match := _BY_DAY.fullmatch(text)) and (seconds := _converted(span.high, span.unit, "s")):
        return f"{match[1]}s" if seconds <= _DAY_IN_SECONDS else ""
    return ""


def _as_class(span: Span, part: str) -> str:
    """Under 准确度等级, the 1.6 of a gauge and the 2 of a tape are classes, and the 0.02 of a caliper is not."""
    is_class = re.fullmatch(_NUMBER if UNITS[span.unit].quantity in _CLASSED else "[1-4]", part)
    return f"{part}级" if is_class else part


def _unit_in(heading: str) -> str:
    """The mm of 量程(mm) and 量程/mm."""
    match = re.search(r"[(/] ?(.+?) ?\)?$", _narrow(heading))
    return match[1] if match and _own_unit(match[1]) else ""


def _error_unit_in(heading: str) -> str:
    """An error may also be in percent of something, or be a class."""
    for pattern, unit in ((_FULL_SCALE, "%FS"), (_OF_READING, PERCENT), (r"\(级\)", "级")):
        if re.search(pattern, _narrow(heading)):
            return unit
    return _unit_in(heading)


def _own_unit(written: str) -> str:
    """Tilth's spelling of a unit that it has."""
    plain = re.sub(r"[\s()]", "", written)
    if plain in _OWN:
        return _OWN[plain]
    known = units.known(plain)
    return _SPELLINGS.get(plain.lower()) or (known.symbol if known and known.symbol in UNITS else "")


def _converted(number: Decimal, written: str, unit: str) -> Decimal | None:
    """None unless it converts exactly."""
    if size := _SIZES.get(written.strip().lower()):
        return _converted(Decimal(_text((number * Decimal(size[0])).normalize())), size[1], unit)
    own = _own_unit(written)
    if own == unit:
        return number
    factor = Fraction(UNITS[own].factor) / Fraction(UNITS[unit].factor) if comparable(own, unit) else None
    if factor is None and not own and written:
        factor = units.factor(written, unit)
    decimal, is_exact = units.as_decimal(Fraction(number) * (factor or 0))
    return decimal if factor and is_exact else None


def _span(part: str, heading_unit: str) -> Span | None:
    ends: list[tuple[str, str] | None]
    if match := _SPAN.fullmatch(part):
        written = match[4] or heading_unit
        ends = [(match[1], match[2] or written), (match[3], written)]
    elif match := _END.fullmatch(part):
        sign, written = match[1] or "", match[3] or heading_unit
        end = (match[2], written)
        ends = [(f"-{match[2].lstrip('+-')}", written), end] if sign == "±" else [None, end]
        ends = [end, None] if sign.startswith(("≥", ">")) else ends
    else:
        return Span(unit, None, None) if (unit := _own_unit(part)) else None
    # A unit that Tilth lacks, such as kgf, is converted to the largest of its kind that holds it exactly.
    for unit in filter(
        None,
        [
            *(_own_unit(end[1]) for end in reversed(ends) if end),
            _SIZES.get(written.lower(), ("", ""))[1],
            *reversed(UNITS),
        ],
    ):
        low, high = (end and _converted(Decimal(end[0]), end[1], unit) for end in ends)
        if [low is None, high is None] == [end is None for end in ends]:
            return Span(unit, low, high) if low is None or high is None or low < high else None
    return None


def _scale(span: Span, part: str, heading_unit: str) -> tuple[Scale, str] | None:
    match = _ERROR.fullmatch(_FULL_SCALE.sub("%FS", part))
    if not match or (size := Decimal(match[2])) <= 0:
        return None
    written = (match[3] or heading_unit).strip()
    assumed = {"d": INTERVAL, "e": INTERVAL, "u": UNCERTAINTY}.get((match[1] or " ")[0].lower(), "")
    if written == "%FS" or (written == "级" and UNITS[span.unit].quantity in _CLASSED):
        assumed = CLASS if written == "级" else assumed
        return (_made(span, size, AccuracyOf.FULL_SCALE), assumed) if span.high is not None else None
    if written == PERCENT and span.unit != PERCENT:
        return _made(span, size, AccuracyOf.READING), assumed
    if not written:
        is_too_large = span.high and size * 100 > LARGEST_PERCENT * abs(span.high)
        # The 0.5 of a load cell is as likely its class.
        is_unclear = is_too_large or UNITS[span.unit].quantity in _CLASSED
        return None if is_unclear else (_made(span, size, AccuracyOf.UNIT), NO_UNIT)
    if (converted := _converted(size, written, span.unit)) is not None:
        return _made(span, converted, AccuracyOf.UNIT), assumed
    # 0.01 s has no last digit in hours, so the range is put into seconds.
    if comparable(unit := _own_unit(written), span.unit):
        low, high = (end and _converted(end, span.unit, unit) for end in span[1:])
        if [low is None, high is None] == [end is None for end in span[1:]]:
            return _made(Span(unit, low, high), size, AccuracyOf.UNIT), assumed
    return None


def _made(span: Span, accuracy: Decimal, accuracy_of: AccuracyOf) -> Scale:
    return Scale(span.unit, _text(span.low), _text(span.high), _text(accuracy), accuracy_of.value)


def _text(number: Decimal | None) -> str:
    return "" if number is None else format(number, "f")
