"""The sign before a reading past its instrument's range, as people and loggers write it."""

import re
import unicodedata

_SPELLINGS = {
    "≥": (">=", "≥", "≧", "⩾", "不小于", "大于等于"),
    "≤": ("<=", "≤", "≦", "⩽", "不大于", "小于等于"),
    ">": (">", "大于"),
    "<": ("<", "小于"),
}
_SIGNS = {spelling: sign for sign, spellings in _SPELLINGS.items() for spelling in spellings}

# Finds a sign in a cell as it was written, full-width or not.
PATTERN = "|".join(_SIGNS).replace("<", "[<＜﹤]").replace(">", "[>＞﹥]").replace("=", "[=＝]")
_LEADING = re.compile(rf"'?({PATTERN})\s*")


def split(text: str) -> tuple[str, str]:
    """The ≥ and the "200 mm" of ">= 200 mm". The sign is empty if there is none."""
    match = _LEADING.match(text)
    return (_SIGNS[unicodedata.normalize("NFKC", match[1])], text[match.end() :]) if match else ("", text)
