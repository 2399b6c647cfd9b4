"""Plain text as a flowable. ReportLab's Paragraph would read users' text as markup, and breaks mixed scripts badly."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, Literal

from django.utils.translation import get_language
from reportlab.lib.colors import HexColor
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.platypus import Flowable

from reports.pdf import fonts

INK, MUTED, RULE, SHADE = HexColor("#111111"), HexColor("#555555"), HexColor("#777777"), HexColor("#f0f2ef")
DEEP, RED, RED_SHADE = HexColor("#17382c"), HexColor("#a8221a"), HexColor("#fbece9")

# What no line may break: a Latin word or figure, or one other character, with the punctuation that clings to it.
# So is a report's number or a single Chinese word in brackets.
_UNBROKEN = re.compile(
    r"[（《“‘〔(]*(?:(?<=（)(?:编号：[^）]{1,40}|[一-鿿]{2})(?=）)|"
    r"[!-,.-~°-ɏα-ω’]+-?|.)[，。、；：！？）》”’〕%,.;:)]* *"
)
# Where a line ends only if it must: before a unit, within a range, and within a standard's number.
_TIE = re.compile(
    r"(?<=\d )(?=(?:[cmμk]?m|min|[hsg]|k[gW]|HRC|%)(?![A-Za-z])|[级点号项次倍])"
    r"|(?<=[A-Z] )(?=类)|(?=～)|(?<=～)|(?<=(?:GB|/T|SO) )(?=\d)"
)
_RUNT = re.compile(r".[一-鿿]{2}\n[一-鿿][。）]?")
# The font gives these marks a whole Chinese square, which tears "N·m" and "it’s" apart. Ems to trim before and after.
_TRIMMED = {"·": (0.33, 0.33), "“": (0.5, 0), "‘": (0.65, 0), "”": (0, 0.5), "’": (0, 0.65)}
_MARK = re.compile(f"([{''.join(_TRIMMED)}])")
# A sentence leaves a space before "GB/T 5668", but a Chinese mark in that place brings its own.
# Degrees of angle take none either.
_STRAY_SPACE = re.compile(
    r"(?<![A-Za-z]) +(?=[，。、；：！？（）《》])|(?<=[，。、；：！？（）《》]) +(?![ □A-Za-z])|(?<=\d) (?=°(?![CF]))"
)
# As the engine writes a range, in every language.
_RANGE_DASH = re.compile(r"(?<=\d) – (?=[-−+]?\d)")


def printed(text: str) -> str:
    if (get_language() or "").startswith("zh"):
        text = _RANGE_DASH.sub("～", text)
    return fonts.drawable(_STRAY_SPACE.sub("", text))


@dataclass(frozen=True)
class Style:
    size: float = 9
    bold: bool = False
    align: Literal["left", "centre", "right"] = "left"
    colour: Any = INK
    spacing: float = 1.4
    struck: bool = False
    # Extra room between characters, for titles.
    tracking: float = 0
    before: float = 0
    after: float = 0

    def but(self, **changes: Any) -> "Style":
        return replace(self, **changes)


BODY = Style(size=9.5, spacing=1.6, after=3)
NOTE = Style(size=8, colour=MUTED, spacing=1.5, before=3)
SMALLEST_SCALE = 0.7


class Words(Flowable):
    """A paragraph. `marker`, such as "3.", hangs to the left of it."""

    def __init__(self, text: str, style: Style = BODY, marker: str = "") -> None:
        super().__init__()
        self.text, self.style, self.marker = printed(text), style, marker
        self.font = fonts.face(self.text, bold=style.bold)
        self.indent = 2 * style.size if marker else 0
        self.leading = style.size * style.spacing
        self.spaceBefore, self.spaceAfter = style.before, style.after

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        self.lines = _lines(self.text, self.font, self.style.size, self.style.tracking, width - self.indent)
        self.width, self.height = width, len(self.lines) * self.leading
        return self.width, self.height

    def split(self, width: float, height: float) -> list["Words"]:
        self.wrap(width, height)
        fitting = min(int(height / self.leading), len(self.lines) - 2)
        if fitting < 2:
            return []
        first = Words("\n".join(self.lines[:fitting]), self.style, self.marker)
        rest = Words("\n".join(self.lines[fitting:]), self.style, self.marker and " ")
        for part in (first, rest):
            part.wrap(width, height)
        return [first, rest]

    def draw(self) -> None:
        style = self.style
        pen = self.canv.beginText()
        pen.setFont(self.font, style.size)
        pen.setFillColor(style.colour)
        if style.tracking:
            pen.setCharSpace(style.tracking)
        baseline = self.height - self.leading / 2 - 0.37 * style.size
        if self.marker:
            pen.setTextOrigin(0, baseline)
            pen.textOut(self.marker)
        for line in self.lines:
            spare = self.width - self.indent - width_of(line, self.font, style.size, style.tracking) + style.tracking
            left = self.indent + {"left": 0, "centre": spare / 2, "right": spare}[style.align]
            x = left
            for piece in filter(None, _MARK.split(line)):
                pen.setTextOrigin(x - _TRIMMED.get(piece, (0, 0))[0] * style.size, baseline)
                pen.textOut(piece)
                x += width_of(piece, self.font, style.size, style.tracking)
            if style.struck:
                self._strike(left, x, baseline + 0.36 * style.size)
            baseline -= self.leading
        self.canv.drawText(pen)

    def _strike(self, left: float, right: float, height: float) -> None:
        self.canv.setStrokeColor(RED)
        self.canv.setLineWidth(0.5)
        self.canv.line(left - 1, height, right + 1, height)


def numbered(paragraphs: list[str], style: Style = BODY) -> list[Flowable]:
    return [Words(text, style, f"{number}.") for number, text in enumerate(paragraphs, 1)]


def in_column(text: str, style: Style, room: float) -> Words:
    """Set a little smaller, if that saves cutting a word or a figure in two."""
    words = Words(text, style)
    if width_of(words.text, words.font, style.size, 0) <= room:
        return words
    widest = max(width_of(word.rstrip(), words.font, style.size, 0) for word in _UNBROKEN.findall(words.text))
    scale = (room - 0.01) / widest
    return Words(text, style.but(size=style.size * scale)) if SMALLEST_SCALE < scale < 1 else words


@lru_cache(maxsize=4096)
def width_of(text: str, font: str, size: float, tracking: float) -> float:
    trimmed = sum(sum(_TRIMMED[mark]) for mark in _MARK.findall(text))
    return stringWidth(text, font, size) - trimmed * size + tracking * len(text)


@lru_cache(maxsize=4096)
def _lines(text: str, font: str, size: float, tracking: float, room: float) -> tuple[str, ...]:
    lines = []
    for paragraph in text.split("\n"):
        if width_of(paragraph, font, size, tracking) <= room:
            lines.append(paragraph)
            continue
        line, used = "", 0.0
        for word in _tied(paragraph, lambda words: width_of(words.rstrip(), font, size, tracking) <= room):
            for piece in word if width_of(word.rstrip(), font, size, tracking) > room else [word]:
                if line and used + width_of(piece.rstrip(), font, size, tracking) > room:
                    lines.append(line.rstrip())
                    line, used = "", 0.0
                line, used = line + piece, used + width_of(piece, font, size, tracking)
        # A last line of one Chinese character takes another for company.
        if lines and _RUNT.fullmatch(f"{lines[-1][-3:]}\n{line}"):
            lines[-1], line = lines[-1][:-1], lines[-1][-1] + line
        lines.append(line.rstrip())
    return tuple(lines)


def _tied(paragraph: str, fits: Callable[[str], bool]) -> list[str]:
    """Its words, with those that belong together as one if a line can hold them."""
    words: list[str] = []
    for found in _UNBROKEN.finditer(paragraph):
        if words and _TIE.match(paragraph, found.start()) and fits(words[-1] + found[0]):
            words[-1] += found[0]
        else:
            words.append(found[0])
    return words
