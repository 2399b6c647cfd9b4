"""When two spellings are one name, and when a search finds a text."""

import re
import unicodedata
from functools import lru_cache

_SIGNS = {
    "(": "[{【〔〖〈《「『⟨",
    ")": "]}】〕〗〉》」』⟩",
    "-": "‐‑‒–—―−⁃─━ー",
    "·": "•・‧∙⋅",
    ".": "。",
    ",": "、",
    "'": "‘’",
    '"': "“”",
}
_PLAIN_SIGNS = str.maketrans({variant: plain for plain, variants in _SIGNS.items() for variant in variants})
# Variation selectors and fillers draw nothing, though Unicode counts them as marks and letters.
_BLANKS = re.compile("[\u034f\u115f\u1160\u180b-\u180f\u2800\u3164\ufe00-\ufe0f\uffa0\U000e0100-\U000e01ef]")
_DASHES = re.compile("-+")


def visible(text: str) -> str:
    """Without the characters that come unseen with a pasted name, and with single spaces."""
    shown = (sign for sign in _BLANKS.sub("", text) if sign.isspace() or unicodedata.category(sign) != "Cf")
    return " ".join("".join(shown).split())


@lru_cache(maxsize=8192)
def key(name: str) -> str:
    """Equal for names that differ only in width, case, spaces, unseen characters, or the kind of bracket or dash."""
    folded = unicodedata.normalize("NFKC", visible(name)).casefold().translate(_PLAIN_SIGNS)
    return _DASHES.sub("-", "".join(folded.split()))
