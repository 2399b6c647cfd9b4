"""A field of a pack, and one cell of a record checked against it."""

import re
from collections.abc import Callable
from datetime import date
from decimal import Decimal
from functools import cached_property, partial
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, model_validator
from pydantic import Field as Constraints

from standards.engine.numbers.bounds import Bound, split_sign
from standards.engine.numbers.exactjson import UNSTORABLE, UNSTORABLE_MESSAGE
from standards.engine.numbers.parsing import MAX_MAGNITUDE, parse_number
from standards.engine.pack.primitives import Clause, Exact, Formula, Key, Label, Part, Unit, Words, checked, fault
from standards.engine.problems import Invalid, quoted, refusal
from standards.engine.text import Text

Cell = Decimal | int | bool | str

MAX_TEXT_LENGTH = 500
MAX_LAYER_LENGTH = 40
# The highest number of each column that any row may carry.
NUMBERING = {"condition": 99, "pass": 9999, "piece": 9999}

REQUIRED = Text("必须填写。", "This is required.")
_FORMULA_SIGN = re.compile(r"(?<![0-9a-z])[a-zａ-ｚ]|[*/×÷]")
_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")
_DIGIT_FOR_DIGIT = (Decimal, str)
_is_plain = re.compile(r"[0-9]{1,12}(?:\.[0-9]{1,17})?").fullmatch
Quantity = Literal[
    "length", "mass", "time", "temperature", "speed", "torque", "force", "hardness", "pressure", "noise", "other"
]
Numerals = Literal["roman", "arabic"]
_QUANTITY_UNITS: dict[Quantity, str] = {
    "length": "μm mm cm m",
    "mass": "mg g kg",
    "time": "s min h",
    "temperature": "℃",
    "speed": "r/min",
    "torque": "N·m",
    "force": "N kN",
    "hardness": "HRC HB",
    "pressure": "kPa MPa",
    "noise": "dB(A)",
}


def _has_formula(raw: object) -> bool:
    try:
        for part in raw if isinstance(raw, list | tuple) else [raw]:
            # Digits alone that are no number, such as 1,5, are told as a number's fault.
            if isinstance(part, str) and _FORMULA_SIGN.search(part):
                parse_number(part)
    except Invalid:
        return True
    return False


# For a key that holds figures or formulas, and fills one of two attributes.
AS_FIGURES = BeforeValidator(lambda raw: None if _has_formula(raw) else raw)
AS_FORMULAS = BeforeValidator(lambda raw: raw if _has_formula(raw) else None)
_Formulas = tuple[Formula, Formula] | None


class Field(Part):
    """A product field, a site reading, a measure or a sheet's column."""

    label: Label
    unit: Unit = ""
    type: Literal["number", "whole", "text", "choice", "flag", "date", "duration"] = "number"
    required: bool = True
    default: Cell | None = None
    choices: Annotated[dict[Key, Label], Constraints(max_length=50)] = {}
    positive: bool = False
    signed: bool = False
    plausible: Annotated[tuple[Exact, Exact] | None, AS_FIGURES] = None
    band: Annotated[tuple[Exact, Exact] | None, AS_FIGURES] = None
    # The same two keys, where an end is a formula of the product. `fitting` then works the figures out.
    plausible_formulas: Annotated[_Formulas, AS_FORMULAS, Constraints(validation_alias="plausible")] = None
    band_formulas: Annotated[_Formulas, AS_FORMULAS, Constraints(validation_alias="band")] = None
    slip_warning: bool = True
    help: Words | None = None
    clause: Clause | None = None
    aliases: tuple[str, ...] = ()
    quantity: Quantity | None = None
    instrument: bool = True
    # The pack turns it on wherever a bound can be judged, unless the author has said false.
    takes_bounds: bool = False
    asked_when: Formula | None = None
    stated: bool = False
    graded: Numerals | None = None
    # False keeps a survey's column, such as a telephone number, out of the report.
    printed: bool = True

    @property
    def needs_instrument(self) -> bool:
        return self.instrument and self.quantity is not None

    @property
    def numeric(self) -> bool:
        return self.type in ("number", "whole", "duration")

    @property
    def has_band(self) -> bool:
        return bool(self.band or self.band_formulas)

    @property
    def range_formulas(self) -> dict[str, tuple[str, str]]:
        """By key, the ranges that depend on the product."""
        both = {"plausible": self.plausible_formulas, "band": self.band_formulas}
        return {key: formulas for key, formulas in both.items() if formulas}

    @cached_property
    def numbers_allowed(self) -> frozenset[Decimal]:
        return frozenset(map(parse_number, self.choices))

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.type == "choice" and not self.choices:
            raise fault(Text("选择型字段须列出 choices。", "A choice needs its choices."))
        if self.type == "duration" and self.unit not in ("s", "min", "h"):
            raise fault(Text("时长的单位须为 s、min 或 h。", "A duration's unit is s, min or h."))
        if any(ends and ends[0] > ends[1] for ends in (self.plausible, self.band)):
            raise fault(Text("范围须先写下限。", "A range gives its lower end first."))
        if self.numeric:
            for choice in self.choices:
                checked(parse_number, choice)
            by_unit = (quantity for quantity, units in _QUANTITY_UNITS.items() if self.unit in units.split())
            object.__setattr__(self, "quantity", self.quantity or next(by_unit, None))
        if self.default is not None:
            object.__setattr__(self, "default", checked(parse_cell, self, self.default))
            object.__setattr__(self, "required", False)
        return self


def parse_cell(field: Field, raw: object) -> Cell:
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


def cell_parser(field: Field) -> Callable[[object], Cell]:
    """`parse_cell` for many cells of one field. A short, plain number above 0 breaks no rule, and skips the asking."""
    if field.type not in ("number", "duration") or field.choices:
        return partial(parse_cell, field)

    def parse(raw: Any) -> Cell:
        if type(raw) is int:
            return Decimal(raw) if 0 < raw <= MAX_MAGNITUDE else parse_cell(field, raw)
        if type(raw) in _DIGIT_FOR_DIGIT and _is_plain(str(raw)) and (number := Decimal(raw)):
            return number
        return parse_cell(field, raw)

    return parse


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


def _bound(field: Field, sign: str, digits: str) -> Bound:
    number = parse_number(digits)
    bound = Bound(f"{sign}{_whole(number) if field.type == 'whole' else format(number, 'f')}")
    if not field.takes_bounds:
        message = Text("此处须填确切的数值，不能写“{raw}”。", "This needs an exact figure, not “{raw}”.")
        raise refusal(message.format(raw=bound))
    if (not field.signed or field.positive) and (number < 0 or (not number and sign != ">")):
        message = Text("“{raw}”的界限值须大于 0。", "The number in “{raw}” must be greater than 0.")
        raise refusal(message.format(raw=bound))
    return bound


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


def _not_a_choice(field: Field, raw: object) -> Text:
    message = Text("“{raw}”不是可选值，应为：{choices}。", "“{raw}” is not one of: {choices}.")
    return message.format(raw=quoted(raw), choices=", ".join(field.choices))


_WORD_PARSERS: dict[str, Callable[[object], Cell]] = {
    "text": parse_text,
    "choice": parse_text,
    "flag": parse_flag,
    "date": _date,
}
