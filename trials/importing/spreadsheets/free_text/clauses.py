"""Free text, cut into clauses."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from trials.importing.spreadsheets import units

_SPELLINGS = str.maketrans("[{【〔]}】〕~〜–—−⁄", "(((())))-----/")
# Forms space a label out to fill its cell: 测 定 人.
_SPACED = re.compile(r"(?<![一-鿿])[一-鿿](?: +[一-鿿](?![一-鿿]))+")
_SENTENCE_END = re.compile(
    r"[。;!\n\r|]|(?<!\bno)(?<!\bapprox)(?<!\bincl)(?<!\bmax)(?<!\bmin)\.(?: |$)|\s{2,}| (?=[一-鿿]{2,8}:)"
)
_COMMA = re.compile(r",(?![0-9])|(?<![0-9]),| - |但是?|不过|\b(?:but|however|except)\b")
_BRACKET = re.compile(r"\(([^()]*)\)")
_UNIT_FIRST = re.compile(r"(?:\(([^()]{1,6})\)|/([a-z2]{1,3})) ?: ?([0-9][0-9.×x* ]*)$")
_OPENING = re.compile(
    r"^[#/※ ]*(?:(?:[备附]?注意?|说明|notes?|remarks?|comments?|n\.?b\.?) ?[0-9]?(?: ?[:.]"
    r"|$))? ?(?:\(?[0-9]{1,2}[.、)](?![0-9]))? ?"
)
_LABEL = re.compile(r"([^:]{0,29}[^:0-9]) ?:(.*)")


class Clause(NamedTuple):
    text: str
    # The 天气 of "天气：晴，微风", for both of its clauses.
    label: str = ""
    # What stands before it in its sentence.
    before: str = ""

    @property
    def whole(self) -> str:
        return f"{self.label}:{self.text}" if self.label else self.text


def fold(text: str) -> str:
    """Unlike a heading, a note keeps its words and its gaps, which part one field from the next."""
    text = unicodedata.normalize("NFKC", text.replace("\u3000", "  ").replace("″", "inch")).casefold()
    return re.sub(r"\s*:\s*", ":", _SPACED.sub(lambda match: match[0].replace(" ", ""), text.translate(_SPELLINGS)))


def clauses_of(text: str, label: str = "") -> Iterator[Clause]:
    """`label` is the cell before, where a head has its labels and its values in cells of their own."""
    label = _OPENING.sub("", fold(label)).strip(": ")
    for sentence in _SENTENCE_END.split(fold(text)):
        if label and not _LABEL.match(sentence):
            sentence = f"{label}:{sentence}"
        yield from _in_sentence(_UNIT_FIRST.sub(_unit_last, _OPENING.sub("", sentence)))
        label = ""


def _unit_last(match: re.Match[str]) -> str:
    unit = match[1] or match[2]
    return f":{match[3]} {unit}" if units.known(unit) else match[0]


def _in_sentence(sentence: str) -> Iterator[Clause]:
    # In a formula, brackets are its own.
    asides = [] if "=" in sentence else _BRACKET.findall(sentence)
    label = before = ""
    for part in _COMMA.split(_BRACKET.sub(" ", sentence) if asides else sentence):
        if labelled := _LABEL.match(part := _OPENING.sub("", part.strip())):
            label, part = labelled[1].strip(), labelled[2]
        if (part := " ".join(part.split())) or labelled:
            yield Clause(part, label, before)
        before = f"{before[-200:]}{part},"
    for aside in asides:
        for part in filter(None, map(str.strip, _COMMA.split(aside))):
            yield Clause(part, label, before or ",")
