"""When two spellings are one name, and when a search finds a text."""

import re
import unicodedata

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
_UNSEARCHED = str.maketrans("", "", "-()")


def visible(text: str) -> str:
    """Without the characters that come unseen with a pasted name, and with single spaces."""
    text = " ".join(_BLANKS.sub("", text).split())
    if text.isprintable():
        return text
    return " ".join("".join(sign for sign in text if unicodedata.category(sign) != "Cf").split())


def key(name: str) -> str:
    """Equal for names that differ only in width, case, spaces, unseen characters, or the kind of bracket or dash."""
    folded = unicodedata.normalize("NFKC", visible(name)).casefold().translate(_PLAIN_SIGNS)
    return _DASHES.sub("-", "".join(folded.split()))


def searchable(*texts: str) -> str:
    """What a search looks through: a line for each text. It is stored, so a change needs a migration."""
    return "\n".join(key(text).translate(_UNSEARCHED) for text in texts)


def vocabulary() -> dict[str, object]:
    """For the device, which works out the same key."""
    return {"blanks": _BLANKS.pattern, "signs": {chr(code): plain for code, plain in _PLAIN_SIGNS.items()}}
