"""The embedded typefaces. Importing this module loads them, once."""

import mmap
import unicodedata
from array import array
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from reportlab import rl_config
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont, TTFontFace

REGULAR, BOLD = "NotoSansSC-Regular", "NotoSansSC-Bold"


class _Outlines:
    """Stands in for the table of outlines, all 10 MB of which ReportLab would copy for every subset."""

    def __init__(self, face: TTFontFace) -> None:
        self.face, self.start = face, face.get_table_pos("glyf")[0]

    def __getitem__(self, span: slice) -> bytes:
        return self.face.get_chunk(self.start + span.start, span.stop - span.start)


def _shared(values: Iterable[Any]) -> list[Any]:
    """Equal values as one object: most Chinese characters have the same measures."""
    seen: dict[Any, Any] = {}
    return [seen.setdefault(value, value) for value in values]


def _load(name: str) -> TTFont:
    """Slimmed, to keep a process under 200 MB: the file is mapped, and its tables are packed or dropped."""
    path = Path(__file__).parent.parent / "fonts" / f"{name}.ttf"
    font = TTFont(name, path)
    parsed, whole_table, make_subset = font.face, font.face.get_table, font.face.makeSubset
    with path.open("rb") as file:
        mapped = parsed._ttf_data = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)

    def subset(codes: list[int]) -> bytes:
        made: bytes = make_subset(codes)
        # A few hundred characters bring most of the file into memory.
        if hasattr(mmap, "MADV_DONTNEED"):
            mapped.madvise(mmap.MADV_DONTNEED)
        return made

    parsed.makeSubset = subset
    parsed.get_table = lambda tag: _Outlines(parsed) if tag == "glyf" else whole_table(tag)
    # Only shaping uses it.
    parsed.glyphToChar.clear()
    parsed.glyphPos = array("I", parsed.glyphPos)
    parsed.hmetrics = _shared(parsed.hmetrics)
    parsed.charWidths = dict(zip(parsed.charWidths, _shared(parsed.charWidths.values()), strict=True))
    pdfmetrics.registerFont(font)
    return font


_FONTS = {name: _load(name) for name in (REGULAR, BOLD)}
# Otherwise every page names Helvetica, which is not embedded.
rl_config.canvas_basefontname = REGULAR
# Binary streams are a fifth smaller and much quicker to write.
rl_config.useA85 = 0


def face(text: str, *, bold: bool) -> str:
    """The bold face holds only the common characters."""
    return BOLD if bold and _covers(BOLD, text) else REGULAR


def drawable(text: str) -> str:
    """Typed text is checked at the door. Whatever else the font lacks is spelt out, never printed as a box."""
    text = text.replace("\r", "").replace("\t", " ")
    return text if _covers(REGULAR, text) else "".join(map(_stand_in, text))


def _covers(name: str, text: str) -> bool:
    return _FONTS[name].face.charToGlyph.keys() >= set(map(ord, text.replace("\n", "")))


def _stand_in(character: str) -> str:
    for candidate in (character, unicodedata.normalize("NFKC", character)):
        if _covers(REGULAR, candidate):
            return candidate
    return f"[U+{ord(character):04X}]"
