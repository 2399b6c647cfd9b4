"""A text, a choice or a flag that must equal another."""

import re
from dataclasses import dataclass
from typing import Any
from unicodedata import normalize

from standards.engine.numbers.ranges import UNDECIDED
from standards.engine.pack.fields import Field
from standards.engine.pack.sheets import Value
from standards.engine.text import Text

_WIDE = re.compile("[\uff01-\uff5e]")
_UNSEEN = re.compile("[\u200b-\u200f\u2060\ufeff]")
_SPACES = re.compile(r"\s+")
_ALIKE = str.maketrans("‐‑‒–—―−×*、。【】", "-------xx,.()")

_FLAGS = {"true": Text("是", "Yes"), "false": Text("否", "No")}


@dataclass(frozen=True)
class Match:
    """In the place of a Limit. Only what is typed freely can be spelt in more than one way."""

    text: str
    is_typed: bool = False

    def decides(self, found: Any) -> bool | None:
        if found is UNDECIDED:
            return None
        return _folded(found) == _folded(self.text) if self.is_typed else word_text(found) == self.text

    def is_spelt_otherwise(self, found: Any) -> bool:
        """Whether a match rests on more than width. Case or a space can carry meaning, as in mW and MW."""
        return self.is_typed and self.decides(found) is True and _narrow(found) != _narrow(self.text)

    def as_dict(self) -> dict[str, str]:
        return {"matches": self.text, "text": self.text}


def word_text(word: str | bool) -> str:
    """As a record has it."""
    return str(word).lower() if isinstance(word, bool) else word


def word_label(described: Field | Value, word: str) -> Text:
    """As a person reads it: a choice's label, yes or no, or the text itself."""
    labels = described.choices if isinstance(described, Field) and described.type != "flag" else _FLAGS
    return labels.get(word, Text(word, word))


def _narrow(text: str) -> str:
    narrow = _WIDE.sub(lambda wide: normalize("NFKC", wide[0]), _UNSEEN.sub("", text))
    return _SPACES.sub(" ", narrow).strip(" ")


def _folded(text: str) -> str:
    return normalize("NFKC", _narrow(text)).lower().translate(_ALIKE).replace(" ", "")
