"""The embedded typefaces. Importing this module loads them, once."""

import unicodedata
from pathlib import Path

from reportlab import rl_config
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

REGULAR, BOLD = "NotoSansSC-Regular", "NotoSansSC-Bold"


def _load(name: str) -> frozenset[str]:
    font = TTFont(name, Path(__file__).parent.parent / "fonts" / f"{name}.ttf")
    pdfmetrics.registerFont(font)
    return frozenset(map(chr, font.face.charToGlyph)) | {"\n"}


_COVERED = {name: _load(name) for name in (REGULAR, BOLD)}
# Otherwise every page names Helvetica, which is not embedded.
rl_config.canvas_basefontname = REGULAR
# Binary streams are a fifth smaller and much quicker to write.
rl_config.useA85 = 0


def face(text: str, *, bold: bool) -> str:
    """The bold face holds only the common characters."""
    return BOLD if bold and _COVERED[BOLD].issuperset(text) else REGULAR


def drawable(text: str) -> str:
    """Typed text is checked at the door. Whatever else the font lacks is spelt out, never printed as a box."""
    text = text.replace("\r", "").replace("\t", " ")
    return text if _COVERED[REGULAR].issuperset(text) else "".join(map(_stand_in, text))


def _stand_in(character: str) -> str:
    for candidate in (character, unicodedata.normalize("NFKC", character)):
        if _COVERED[REGULAR].issuperset(candidate):
            return candidate
    return f"[U+{ord(character):04X}]"
