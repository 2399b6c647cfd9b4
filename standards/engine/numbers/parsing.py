"""One number, from JSON or from typed or stored text, digit for digit."""

import re
from decimal import Decimal, InvalidOperation

from standards.engine.problems import quoted, refusal
from standards.engine.text import Text

MAX_MAGNITUDE = 10**12
MAX_DIGITS = 30
_NUMBER = re.compile(r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
# What a Chinese keyboard types for a number.
_HALF_WIDTH = str.maketrans("０１２３４５６７８９．。＋－−，", "0123456789..+--,")
_NOT_A_NUMBER = Text("“{raw}”不是数值。", "“{raw}” is not a number.")
_TOO_LONG = Text(f"数值不能超过 {MAX_DIGITS} 位数字。", f"A number may have at most {MAX_DIGITS} digits.")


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
