"""One cell or one row of a record, checked against its field or sheet."""

import re
from collections.abc import Callable, Mapping
from datetime import date
from decimal import Decimal, InvalidOperation
from typing import TYPE_CHECKING, Any

from standards.engine.bounds import Bound, split_sign, surely_above
from standards.engine.exactjson import UNSTORABLE, UNSTORABLE_MESSAGE
from standards.engine.problems import Problem, quoted, refusal
from standards.engine.text import Text, joined

if TYPE_CHECKING:
    from standards.engine.schema import Field, Sheet

Cell = Decimal | int | bool | str

MAX_MAGNITUDE = 10**12
MAX_DIGITS = 30
MAX_TEXT_LENGTH = 500
MAX_LAYER_LENGTH = 40
# The highest number of each column that any row may carry.
NUMBERING = {"condition": 99, "pass": 9999, "piece": 9999}

REQUIRED = Text("必须填写。", "This is required.")
_NUMBER = re.compile(r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")
# What a Chinese keyboard types for a number.
_HALF_WIDTH = str.maketrans("０１２３４５６７８９．。＋－−，", "0123456789..+--,")
_NOT_A_NUMBER = Text("“{raw}”不是数值。", "“{raw}” is not a number.")
_TOO_LONG = Text(f"数值不能超过 {MAX_DIGITS} 位数字。", f"A number may have at most {MAX_DIGITS} digits.")


def parse_cell(field: "Field", raw: object) -> Cell:
    """The value of a cell, from JSON or from typed or stored text. Raises Invalid."""
    if field.type in _WORD_PARSERS:
        value = _WORD_PARSERS[field.type](raw)
        if field.choices and value not in field.choices:
            raise refusal(_not_a_choice(field, raw))
        return value
    if isinstance(raw, str) and not raw[:1].isdigit() and (signed := split_sign(raw)):
        return _bound(field, *signed)
    number = parse_number(raw)
    if number <= 0:
        if number and not field.signed:
            raise refusal(Text("不能为负数。", "This cannot be negative."))
        if field.positive:
            raise refusal(Text("必须大于 0。", "This must be greater than 0."))
    if field.choices and number not in field.numbers_allowed:
        raise refusal(_not_a_choice(field, raw))
    return _whole(number) if field.type == "whole" else number


def parse_number(raw: object) -> Decimal:
    if type(raw) is int and -MAX_MAGNITUDE <= raw <= MAX_MAGNITUDE:
        return Decimal(raw)
    if type(raw) is Decimal:
        number = raw
    elif isinstance(raw, str):
        number = _typed_number(raw)
    elif isinstance(raw, int | float) and not isinstance(raw, bool):
        # A spreadsheet hands over floats; the shortest text that gives the float is what was typed.
        number = Decimal(raw if isinstance(raw, int) else repr(raw))
    else:
        raise refusal(_NOT_A_NUMBER.format(raw=quoted(raw)))
    if not number.is_finite():
        raise refusal(_NOT_A_NUMBER.format(raw=quoted(raw)))
    if (scale := number.adjusted()) >= 12 and number.copy_abs() > MAX_MAGNITUDE:
        raise refusal(Text("数值的绝对值不能超过 10^12。", "A number may not be larger than 10^12."))
    if abs(scale) > MAX_DIGITS or (len(str(number)) > MAX_DIGITS and len(number.as_tuple().digits) > MAX_DIGITS):
        raise refusal(_TOO_LONG)
    return number or number.copy_abs()


def parse_count(raw: object, least: int, most: int) -> int:
    number = raw if type(raw) is int else _whole(parse_number(raw))
    if not least <= number <= most:
        message = Text("必须是 {least}～{most} 的整数。", "This must be a whole number from {least} to {most}.")
        raise refusal(message.format(least=least, most=most))
    return number


def parse_text(raw: object, most: int = MAX_TEXT_LENGTH) -> str:
    if isinstance(raw, bool) or not isinstance(raw, str | int | Decimal):
        raise refusal(Text("必须是文字。", "This must be text."))
    text = str(raw).strip()
    if not text:
        raise refusal(Text("不能为空。", "This cannot be blank."))
    if len(text) > most:
        raise refusal(Text("不能超过 {most} 个字符。", "This may have at most {most} characters.").format(most=most))
    if UNSTORABLE.search(text):
        raise refusal(UNSTORABLE_MESSAGE)
    return text


def parse_flag(raw: object) -> bool:
    if isinstance(raw, bool):
        return raw
    if raw in ("true", "false"):
        return raw == "true"
    raise refusal(
        Text("必须是 true 或 false，而不是“{raw}”。", "This must be true or false, not “{raw}”.").format(
            raw=quoted(raw)
        )
    )


def row_problems(sheet: "Sheet", row: Mapping[str, Any]) -> list[Problem]:
    """What is wrong between the parsed cells of a row. A problem's place is its column."""
    problems = [Problem(column, REQUIRED) for column in sheet.required_columns if row.get(column) is None]
    if sheet.alternatives and not any(all(row.get(c) is not None for c in way) for way in sheet.alternatives):
        problems.append(_no_alternative(sheet, row))
    for rule in sheet.parts:
        part, whole = row.get(rule.part), row.get(rule.whole)
        if part is not None and whole is not None and surely_above(part, whole):
            message = Text("不能大于{label}（{name}）。", "This cannot be greater than “{label}” ({name}).")
            problems.append(Problem(rule.part, message.format(label=sheet.columns[rule.whole].label, name=rule.whole)))
    return problems


def _no_alternative(sheet: "Sheet", row: Mapping[str, Any]) -> Problem:
    begun = max(sheet.alternatives, key=lambda way: sum(row.get(column) is not None for column in way))
    ways = [joined((sheet.columns[column].label for column in way), "和", " and ") for way in sheet.alternatives]
    message = Text("须填写{ways}。", "Give one of: {ways}.").format(ways=joined(ways, "，或填写", "; "))
    return Problem(next(column for column in begun if row.get(column) is None), message)


def _bound(field: "Field", sign: str, digits: str) -> Bound:
    number = parse_number(digits)
    bound = Bound(f"{sign}{_whole(number) if field.type == 'whole' else format(number, 'f')}")
    if not field.takes_bounds:
        message = Text("此处须填确切的数值，不能写“{raw}”。", "This needs an exact figure, not “{raw}”.")
        raise refusal(message.format(raw=bound))
    if (not field.signed or field.positive) and (number < 0 or (not number and sign != ">")):
        message = Text("“{raw}”的界限值须大于 0。", "The number in “{raw}” must be greater than 0.")
        raise refusal(message.format(raw=bound))
    return bound


def _typed_number(raw: str) -> Decimal:
    text = raw.strip() if raw.isascii() else raw.strip().translate(_HALF_WIDTH)
    if _NUMBER.fullmatch(text):
        try:
            return Decimal(text)
        except InvalidOperation:
            raise refusal(_TOO_LONG) from None
    if "," in text and _NUMBER.fullmatch(text.replace(",", "")):
        message = Text(
            "“{raw}”中的逗号含义不明：小数点请用“.”，不要用千位分隔符。",
            "The comma in “{raw}” is ambiguous: write a decimal point as “.”, and no thousands separator.",
        )
        raise refusal(message.format(raw=quoted(raw)))
    raise refusal(_NOT_A_NUMBER.format(raw=quoted(raw)))


def _whole(number: Decimal) -> int:
    if number != int(number):
        raise refusal(Text("必须是整数。", "This must be a whole number."))
    return int(number)


def _date(raw: object) -> str:
    text = raw.strip() if isinstance(raw, str) else raw.isoformat() if isinstance(raw, date) else ""
    try:
        if _DATE.fullmatch(text):
            return date.fromisoformat(text).isoformat()
    except ValueError:
        pass
    message = Text("“{raw}”不是日期，请写成 2026-10-09 的形式。", "“{raw}” is not a date written like 2026-10-09.")
    raise refusal(message.format(raw=quoted(raw)))


def _not_a_choice(field: "Field", raw: object) -> Text:
    message = Text("“{raw}”不是可选值，应为：{choices}。", "“{raw}” is not one of: {choices}.")
    return message.format(raw=quoted(raw), choices=", ".join(field.choices))


_WORD_PARSERS: dict[str, Callable[[object], Cell]] = {
    "text": parse_text,
    "choice": parse_text,
    "flag": parse_flag,
    "date": _date,
}
