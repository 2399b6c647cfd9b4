"""From a cell's text to its value in the field's own unit. What could be read in two ways is refused."""

import datetime as dt
import re
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property

from standards.engine.numbers.parsing import parse_number
from standards.engine.pack.fields import Cell, Field, parse_cell
from standards.engine.problems import Invalid, quoted, refusal
from standards.engine.text import Text, joined
from trials.importing.spreadsheets import signs, units, words

# Headings such as 作业时间（时:分） say how a clock is to be read.
HOURS_MINUTES, MINUTES_SECONDS = "h:mm", "m:ss"
_UNIT_WITHOUT_COLON = {HOURS_MINUTES: "h", MINUTES_SECONDS: "s"}

# Not NFKC, which would make 122 of 12².
_NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | str.maketrans(
    "。−’′″”\u3000\xa0\u202f", ".-''\"\"   "
)
_PLAIN = re.compile(r"[0-9]+(?:\.[0-9]+)?")
_SHORT_PLAIN = re.compile(r"[0-9]{1,12}(?:\.[0-9]{1,15})?")
_QUANTITY = re.compile(r"([-+]?[0-9.,]*[0-9](?:[ '][0-9]{3}[0-9.,]*)*\.?(?:[eE][-+]?[0-9]+)?) ?(\D.{0,11})?")
_GROUPED = {mark: re.compile(rf"[-+]?[1-9][0-9]{{0,2}}(?:[{mark}][0-9]{{3}})+") for mark in (",", ".", " '")}
_THREAD = re.compile(r"[MmΦφøØ⌀] ?([0-9]+(?:\.[0-9]+)?)(?: ?[×xX*] ?[0-9.]+){0,2}")
_GRADE = re.compile(r"^(?:grade|class|level|等级) ?| ?(?:grade|class|等)$")
_CLOCK = re.compile(r"([0-9]{1,5}):([0-5][0-9])(?::([0-5][0-9]))?(?:[.,]([0-9]{1,6}))?")
_SPAN = re.compile(r"([0-9]{1,9}(?:\.[0-9]{1,9})?) ?个?([^0-9 .,]*)[ ,]*")
_TIME_OF_DAY = r"(?:[ t]+[0-9]{1,2}:[0-9:.]+(?: ?[ap]m|z|[-+][0-9:]+)?)?(?: ?\(?(?:星期|周).\)?)?"
_YEAR_FIRST = re.compile(rf"([0-9]{{4}}) ?[-/.年] ?([0-9]{{1,2}}) ?[-/.月] ?([0-9]{{1,2}}) ?[日号.]?{_TIME_OF_DAY}")
_YEAR_LAST = re.compile(rf"([0-9]{{1,2}})[-/.]([0-9]{{1,2}})[-/.]([0-9]{{4}}){_TIME_OF_DAY}")
# Excel's day numbers from 1982 to 2064.
_DAY_NUMBERS = range(30_000, 60_000)

_NOT_A_NUMBER = Text("“{raw}”不是数值。", "“{raw}” is not a number.")
_UNCLEAR_MARK = Text(
    "“{raw}”中的“{mark}”可能是小数点，也可能是千位分隔符或笔误。请改正，或指明文件使用的小数点。",
    "The “{mark}” in “{raw}” could be a decimal mark, a thousands separator or a slip. "
    "Correct it, or say which decimal mark the file uses.",
)
_NOT_A_DURATION = Text(
    "“{raw}”不是时长，请写成 7:30、7小时30分或 450 min 的形式。",
    "“{raw}” is not a length of time written like 7:30, 7h30min or 450 min.",
)
_NEGATIVES = Text(
    "{label}有负值（最低 {lowest} {own}），已按原值读取。",
    "{label} has negative readings, down to {lowest} {own}. They are read as they are.",
)
_WRONG_UNIT = Text("“{raw}”中的单位无法换算为 {own}。", "The unit in “{raw}” cannot be converted to {own}.")


@dataclass(frozen=True)
class Habits:
    """How one file writes numbers and dates, where the user or its own unambiguous cells say so."""

    # "point" or "comma"
    decimal: str = ""
    # "dmy" or "mdy"
    dates: str = ""

    def completed(self, texts: Iterable[str]) -> "Habits":
        points = commas = groups = 0
        orders = set()
        for text in texts:
            text = signs.split(text if text.isascii() else text.translate(_NARROW))[1]
            if "," not in text and _PLAIN.fullmatch(text):
                points += "." in text and not _GROUPED["."].fullmatch(text)
            elif day := _YEAR_LAST.fullmatch(text):
                orders |= {order for order, part in (("dmy", day[1]), ("mdy", day[2])) if int(part) > 12}
            elif "," in text and (number := _QUANTITY.fullmatch(text)):
                if "." in number[1].rpartition(",")[2] or number[1].count(",") > 1:
                    groups += 1
                else:
                    commas += not _GROUPED[","].fullmatch(number[1])
        decimal = "comma" if commas > points + groups else "point" if groups and not commas else ""
        return Habits(self.decimal or decimal, self.dates or (orders.pop() if len(orders) == 1 else ""))


class Converter:
    """Reads the cells of one field that are written in one unit. `unit` is empty where the file names none."""

    def __init__(self, field: Field, unit: str, habits: Habits, *, in_log: bool = False) -> None:
        self.field, self.unit, self.habits, self.in_log = field, unit, habits, in_log
        # A logger repeats itself, so each text is read once.
        self.seen: dict[str, Cell] = {}
        self.without_unit: list[Decimal] = []
        self.rounded = False

    def __call__(self, text: str) -> Cell | None:
        """None for a cell that says it has no value. Raises Invalid, whose message quotes the text."""
        if text in self.seen:
            return self.seen[text]
        if not text or (text in words.NOTHING and self.field.type != "text"):
            return None
        if self._takes_plain and _SHORT_PLAIN.fullmatch(text):
            self.without_unit.append(Decimal(text))
            raw: object = self.without_unit[-1]
        else:
            raw = self._raw(text)
        try:
            self.seen[text] = parse_cell(self.field, raw)
        except Invalid as invalid:
            raise refusal(about(text, invalid.problems[0].message)) from None
        return self.seen[text]

    @cached_property
    def _takes_plain(self) -> bool:
        """Whether 12.3 is simply that number."""
        field = self.field
        return field.numeric and not field.choices and self.habits.decimal != "comma" and self._size("") == 1

    def likelier_units(self) -> list[str]:
        """Units in which the readings would all be plausible, if the file names none and in the field's none is."""
        if self.unit or not self.without_unit or not self.field.plausible:
            return []
        low, high = map(Fraction, self.field.plausible)
        if any(low <= Fraction(number) <= high for number in self.without_unit):
            return []
        ends = Fraction(min(self.without_unit)), Fraction(max(self.without_unit))
        sizes = {symbol: units.factor(symbol, self.field.unit) or 0 for symbol in units.alike(self.field.unit)}
        return [symbol for symbol, size in sizes.items() if all(low <= end * size <= high for end in ends)]

    def negatives(self) -> Text | None:
        """What to tell of readings below zero in a field that allows them but does not expect them, as torque does."""
        field = self.field
        if not (field.signed and field.plausible and field.plausible[0] >= 0):
            return None
        lowest = min((value for value in self.seen.values() if isinstance(value, Decimal | int)), default=0)
        return _NEGATIVES.format(label=field.label, lowest=lowest, own=field.unit) if lowest < 0 else None

    def _raw(self, text: str) -> object:
        field = self.field
        if field.type == "text" and not field.choices:
            return text
        if text.startswith("="):
            message = Text(
                "公式“{raw}”没有保存计算结果。请用 Excel 或 WPS 打开后再保存。",
                "The formula “{raw}” was saved without its result. Open the file in Excel or WPS and save it again.",
            )
            raise refusal(message.format(raw=quoted(text)))
        if field.type == "flag":
            return _flag(field, text)
        if field.type == "date":
            return read_date(text, self.habits.dates)
        if field.choices and (choice := _choice_named(field, text)):
            return choice
        sign, rest = signs.split(text)
        try:
            if field.numeric:
                number = self._quantity(rest, text)
                return f"{sign}{number:f}" if sign else number
        except Invalid:
            if not field.choices:
                raise
        message = Text("“{raw}”不是可选值，应为：{choices}。", "“{raw}” is not one of: {choices}.")
        raise refusal(message.format(raw=quoted(text), choices=joined(field.choices.values())))

    def _quantity(self, figure: str, text: str) -> Decimal:
        field = self.field
        narrow = figure.translate(_NARROW).removeprefix("'").strip()
        if field.unit == "mm" and (thread := _THREAD.fullmatch(narrow)):
            return Decimal(thread[1])
        if field.unit and narrow.startswith(field.unit) and field.quantity == "hardness":
            narrow = narrow.removeprefix(field.unit).strip()
        match = _QUANTITY.fullmatch(narrow)
        written = match and match[2]
        size = self._size(written or "")
        if match is None or size is None:
            return self._other_forms(text, narrow, bool(written and units.known(written)))
        number = self._number(match[1], text)
        if not written:
            self.without_unit.append(number)
        return number if size == 1 else self._decimal(Fraction(number) * size)

    def _size(self, written: str) -> Fraction | None:
        """What one of a cell's units is in the field's. The 万 of 1.2万 multiplies its heading's unit."""
        own, heading = self.field.unit, _UNIT_WITHOUT_COLON.get(self.unit, self.unit) or self.field.unit
        if not written:
            return units.factor(heading, own)
        # In a cell, 3×104 may as well be a size.
        if re.match(r"[×xX*] ?[0-9]++(?![\^⁻⁰¹²³⁴⁵⁶⁷⁸⁹])", written):
            return None
        multiplier, rest = units.multiplied(written)
        size = units.factor(rest or units.multiplied(heading)[1] or own, own)
        return size and multiplier * size

    def _other_forms(self, text: str, narrow: str, has_unit: bool) -> Decimal:
        field = self.field
        if size := units.factor("s", field.unit):
            return self._decimal(self._seconds(narrow.lower(), text) * size)
        if not field.unit and not re.search(r"\d", text) and (count := words.ordinal(_GRADE.sub("", words.fold(text)))):
            return Decimal(count)
        raise refusal((_WRONG_UNIT if has_unit else _NOT_A_NUMBER).format(raw=quoted(text), own=field.unit or "1"))

    def _decimal(self, number: Fraction) -> Decimal:
        decimal, is_exact = units.as_decimal(number)
        self.rounded |= not is_exact
        return decimal

    def _number(self, digits: str, text: str) -> Decimal:
        style = self.habits.decimal
        if "," in digits or " " in digits or "'" in digits or (style == "comma" and "." in digits):
            mark = "," if style == "comma" else "."
            whole, has_mark, fraction = digits.partition(mark)
            # Lone groups, as in 1,250, are thousands only where the file is known to write them so, or counts.
            is_clear = has_mark or style == "point" or self.field.type == "whole"
            other = "." if mark == "," else ","
            if _GROUPED[" '"].fullmatch(whole) or (is_clear and _GROUPED[other].fullmatch(whole)):
                whole = re.sub("[ ',.]", "", whole)
            elif "," in whole or _GROUPED["."].fullmatch(whole):
                raise refusal(_UNCLEAR_MARK.format(raw=quoted(text), mark=other))
            digits = f"{whole}.{fraction}" if has_mark else whole
        try:
            return parse_number(digits)
        except Invalid as invalid:
            is_malformed = len(re.findall("[., ']", digits)) > 1 or re.search("[, ']", digits)
            cause = _NOT_A_NUMBER.format(raw=quoted(text)) if is_malformed else invalid.problems[0].message
            raise refusal(about(text, cause)) from None

    def _seconds(self, narrow: str, text: str) -> Fraction:
        if clock := _CLOCK.fullmatch(narrow):
            first, second, part = int(clock[1]), int(clock[2]), Fraction(f"0.{clock[4] or 0}")
            if clock[3]:
                return first * 3600 + second * 60 + int(clock[3]) + part
            return (first * 60 + second + part) * (1 if clock[4] or self._counts_seconds(text) else 60)
        narrow = re.sub("个?半小时|小时半", "小时30分", narrow)
        if self.habits.decimal == "comma":
            narrow = re.sub("(?<=[0-9]),(?=[0-9])", ".", narrow)
        spans = _SPAN.findall(narrow) if len(narrow) < 40 and not _SPAN.sub("", narrow) else []
        total, larger = Fraction(0), None
        for number, word in spans:
            # The last unit may go unsaid, as in 6h30.
            unsaid = {3600: "min", 60: "s"}.get(larger or 0, "") if len(number) == 2 else ""
            spelled = {"m": "min", "'": "min", '"': "s", "''": "s", "": unsaid}.get(word, word)
            size = units.factor(spelled, "s")
            if size is None or (larger is not None and (size >= larger or Fraction(number) * size >= larger)):
                break
            total, larger = total + Fraction(number) * size, int(size)
        else:
            if spans:
                return total
        raise refusal(_NOT_A_DURATION.format(raw=quoted(text)))

    def _counts_seconds(self, text: str) -> bool:
        """Whether 1:25 is minutes and seconds: so it is for what a stopwatch times, and hours for a shift."""
        field = self.field
        if self.unit in (HOURS_MINUTES, MINUTES_SECONDS):
            return self.unit == MINUTES_SECONDS
        if field.unit == "s" and field.plausible and field.plausible[1] < 3600:
            return True
        if field.unit != "s" or self.in_log:
            return False
        message = Text(
            "“{raw}”可能是“时:分”，也可能是“分:秒”。请写成“时:分:秒”，或指明单位。",
            "“{raw}” could be hours and minutes, or minutes and seconds. Write h:mm:ss, or choose the unit.",
        )
        raise refusal(message.format(raw=quoted(text)))


def about(text: str, cause: Text) -> Text:
    """A cause that quotes the cell."""
    if f"“{quoted(text)}”" in cause.en:
        return cause
    return Text("“{raw}”：{cause}", "“{raw}”: {cause}").format(raw=quoted(text), cause=cause)


def wrong_unit(field: Field, unit: str) -> Text:
    message = Text(
        "{label}的单位是 {own}，“{raw}”无法换算。",
        "{label} is measured in {own}, to which “{raw}” cannot be converted.",
    )
    return message.format(label=field.label, own=field.unit or "1", raw=quoted(unit))


def unit_choices(field: Field) -> list[str]:
    clocks = [HOURS_MINUTES, MINUTES_SECONDS] if units.factor("s", field.unit) else []
    return [*units.alike(field.unit), *clocks]


def converts(unit: str, field: Field) -> bool:
    return not field.numeric or unit in unit_choices(field) or units.factor(unit, field.unit) is not None


def _choice_named(field: Field, text: str) -> str | None:
    if text in field.choices:
        return text
    labelled = [key for key, label in field.choices.items() if text in (label.zh, label.en)]
    if labelled or (field.numeric and re.match(r"[-+]?\d", text)):
        return labelled[0] if len(labelled) == 1 else None
    names = {key: [words.name(each) for each in (key, label.zh, label.en)] for key, label in field.choices.items()}
    word = words.name(text)
    return words.abbreviated(word, names) or words.abbreviated(
        re.sub("(?:试验|阶段|故障|原因|质量|问题)+$", "", word), names
    )


def _flag(field: Field, text: str) -> bool:
    word, own = words.name(text), words.name(field.label.zh).removeprefix("已")
    if word in words.YES or word in (own, f"已{own}", words.name(field.label.en)):
        return True
    if word in words.NO or word in (f"未{own}", f"非{own}"):
        return False
    raise refusal(Text("“{raw}”应为“是”或“否”。", "“{raw}” must be yes or no.").format(raw=quoted(text)))


def read_date(text: str, order: str) -> str:
    narrow = text.translate(_NARROW).lower().removeprefix("'")
    parts: Iterable[str | int] = ()
    if match := _YEAR_FIRST.fullmatch(narrow) or re.fullmatch("([12][0-9]{3})([0-9]{2})([0-9]{2})", narrow):
        parts = match.groups()
    elif match := _YEAR_LAST.fullmatch(narrow):
        first, second, year = map(int, match.groups())
        if not order and first != second and max(first, second) <= 12:
            message = Text(
                "“{raw}”分不清是日在前还是月在前。请写成 2026-10-09 的形式，或指明日期顺序。",
                "“{raw}” could have the day or the month first. Write it like 2026-10-09, or choose the order.",
            )
            raise refusal(message.format(raw=quoted(text)))
        parts = (year, second, first) if order == "dmy" or (not order and first > 12) else (year, first, second)
    elif re.fullmatch(r"[0-9]{5}(?:\.[0-9]+)?", narrow) and int(narrow[:5]) in _DAY_NUMBERS:
        return (dt.date(1899, 12, 30) + dt.timedelta(int(narrow[:5]))).isoformat()
    else:
        parts = _spelled_date(narrow)
    try:
        day = dt.date(*map(int, parts))
    except (TypeError, ValueError):
        day = dt.date.min
    # A number or a time in a cell formatted as a date comes out near 1900.
    if day.year < 1950:
        message = Text(
            "“{raw}”不是完整的日期，请写成 2026-10-09 的形式。", "“{raw}” is not a full date like 2026-10-09."
        )
        raise refusal(message.format(raw=quoted(text)))
    return day.isoformat()


def _spelled_date(narrow: str) -> tuple[int, ...]:
    """Such as "9 Oct 2026", "Friday, October 9th, 2026" or Excel's "9-Oct-26"."""
    narrow = re.sub(f"^{words.WEEKDAY}", "", narrow)
    narrow = re.sub(r"^([0-9]{1,2}-[a-z]{3}-)([0-9]{2})$", r"\g<1>20\2", narrow)
    match = re.fullmatch(r"(.{1,10}?)[-., ]+(.{1,10}?)[-., ]+([0-9]{4})", narrow)
    for day, month in (match.groups()[:2], match.groups()[1::-1]) if match else ():
        months = [number for number, name in enumerate(words.MONTHS, 1) if len(month) > 2 and name.startswith(month)]
        if match and months and (digits := re.fullmatch("([0-9]{1,2})(?:st|nd|rd|th)?", day)):
            return int(match[3]), months[0], int(digits[1])
    return ()
