"""A reading past an instrument's range, such as >200: all that is known is on which side of a number it lies."""

import re
from decimal import Decimal

_SIGNS = {">": ">", "<": "<", "≥": "≥", "≤": "≤", ">=": "≥", "<=": "≤", "⩾": "≥", "⩽": "≤", "≧": "≥", "≦": "≤"}
_HALF_WIDTH = str.maketrans("＞＜＝﹥﹤", "><=><")
_SIGNED = re.compile(r"([<>]=?|[≥≤⩾⩽≧≦])\s*(.+)")


class Bound(str):
    """Its text is the stored form: one of > < ≥ ≤, then the number."""

    __slots__ = ()

    @property
    def sign(self) -> str:
        return self[0]

    @property
    def number(self) -> Decimal:
        return Decimal(self[1:])

    @property
    def is_lower(self) -> bool:
        """Whether the true value lies above the number."""
        return self.sign in ">≥"

    @property
    def is_strict(self) -> bool:
        return self.sign in "><"


def split_sign(text: str) -> tuple[str, str] | None:
    """The sign in its stored form and what follows it, if the text begins with one."""
    found = _SIGNED.fullmatch(text.strip().translate(_HALF_WIDTH))
    return (_SIGNS[found[1]], found[2]) if found else None


def is_bound(cell: object) -> bool:
    """For a numeric field's cell, parsed or as stored text."""
    return isinstance(cell, str) and cell.startswith((">", "<", "≥", "≤"))


def number_of(cell: Decimal | int | str) -> Decimal:
    """The number written in a numeric cell, parsed or as stored text, with a bound's sign left off."""
    return Bound(cell).number if is_bound(cell) else Decimal(cell)


def surely_above(a: Decimal | int | str, b: Decimal | int | str) -> bool:
    """Whether one numeric cell is greater than another, whatever their bounds leave open."""
    first, second = (Bound(cell) if is_bound(cell) else None for cell in (a, b))
    if (first and not first.is_lower) or (second and second.is_lower):
        return False
    is_strict = any(bound.is_strict for bound in (first, second) if bound)
    return number_of(a) >= number_of(b) if is_strict else number_of(a) > number_of(b)
