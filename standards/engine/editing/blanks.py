"""What the editor's pages are made of, and how what is typed into a blank is read."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal
from unicodedata import normalize

from standards.engine.numbers.parsing import parse_number
from standards.engine.pack.fields import REQUIRED, parse_count
from standards.engine.pack.plainyaml import MAX_TEXT_LENGTH, Path
from standards.engine.problems import quoted, refusal
from standards.engine.text import Text

Kind = Literal["number", "count", "line", "words", "choice", "flag"]
YES, NO = "yes", "no"
# Stands for a character that no database can hold.
UNREADABLE = "\ufffd"

_NOTHING, _MORE = Text("", ""), Text("更多", "More")
_EMPTY = Text("（空）", "(empty)")
_FLAGS = {YES: Text("是", "Yes"), NO: Text("否", "No")}
_FULL_WIDTH = re.compile("[０-９Ａ-Ｚａ-ｚ．／－]+")
_STOP_BETWEEN_DIGITS = re.compile("(?<=[0-9])。(?=[0-9])")
_FIGURE_AND_UNIT = re.compile(r"[0-9.]+ ?(mm|cm|m|km|mg|g|kg|t|s|min|h|W|kW|N|kN|kPa|MPa|%)")
_MARK = re.compile("\0([0-9]+)\0")


@dataclass(frozen=True, eq=False)
class Blank:
    """One thing that can be changed. Its values are texts, and the empty text means none."""

    path: Path
    label: Text
    kind: Kind
    original: str = ""
    unit: str = ""
    required: bool = True
    choices: Mapping[str, Text] = field(default_factory=dict)
    # The range of a count; of a text, the second is its greatest length.
    least: int = 0
    most: int = MAX_TEXT_LENGTH

    @property
    def key(self) -> str:
        return key_of(self.path)

    def read(self, typed: str) -> str:
        """As a pack writes it. Raises Invalid."""
        text = " ".join(typed.split())
        if not text:
            if self.required:
                raise refusal(REQUIRED)
            return ""
        if self.kind in ("number", "count"):
            return self._figure(text)
        if self.kind in ("choice", "flag"):
            if text not in (self.choices or _FLAGS):
                raise refusal(
                    Text("“{raw}”不是可选值。", "“{raw}” is not one of the choices.").format(raw=quoted(text))
                )
        elif len(text) > self.most:
            message = Text("不能超过 {most} 个字符。", "This may have at most {most} characters.")
            raise refusal(message.format(most=self.most))
        elif UNREADABLE in text:
            raise refusal(Text("含有无法识别的字符，请删去。", "This holds an unreadable character. Remove it."))
        return _half_width(text) if self._is_reference else text

    @property
    def _is_reference(self) -> bool:
        """The number of a standard or of a clause, which is searched for and compared as a code."""
        return self.kind == "line" and (self.path[0] in ("number", "clauses") or self.path[-1] == "clause")

    def shown(self, value: str) -> Text:
        if labelled := (_FLAGS if self.kind == "flag" else self.choices).get(value):
            return labelled
        return verbatim(f"{value} {self.unit}".strip()) if value else _EMPTY

    def _figure(self, text: str) -> str:
        unit, folded = normalize("NFKC", self.unit), normalize("NFKC", text)
        if unit and folded.endswith(unit):
            text = folded.removesuffix(unit)
        if unit and (typed := _FIGURE_AND_UNIT.fullmatch(folded)) and typed[1] != unit:
            message = Text(
                "此处的单位是 {unit}，请换算后只填数值。", "The unit here is {unit}. Convert the figure to it."
            )
            raise refusal(message.format(unit=self.unit))
        if folded[0] in "<>≤≥=±":
            raise refusal(Text("此处只填数值，不带符号。", "Type the figure alone, with no sign before it."))
        if self.kind == "count":
            return str(parse_count(text, self.least, self.most))
        return format(parse_number(text), "f")


def _half_width(text: str) -> str:
    return _STOP_BETWEEN_DIGITS.sub(".", _FULL_WIDTH.sub(lambda found: normalize("NFKC", found[0]), text))


@dataclass(frozen=True)
class Phrase:
    """Words with blanks among them."""

    pattern: Text = _NOTHING
    blanks: tuple[Blank, ...] = ()

    def pieces(self, language: str | None) -> Iterator[str | Blank]:
        placed = set()
        for index, piece in enumerate(_MARK.split(self.pattern.pick(language))):
            if index % 2 == 0:
                yield from filter(None, [piece.strip()])
            else:
                blank = self.blanks[int(piece)]
                yield blank.original if blank in placed else blank
                placed.add(blank)


def mark(index: int) -> str:
    """A blank's place in a pattern. A pack's own words cannot hold a NUL."""
    return f"\0{index}\0"


def phrase(*parts: Phrase | Blank | Text | str) -> Phrase:
    zh, en, blanks = [], [], list[Blank]()
    for part in parts:
        if isinstance(part, Blank):
            part = Phrase(verbatim(mark(0)), (part,))
        elif not isinstance(part, Phrase):
            part = Phrase(verbatim(part) if isinstance(part, str) else part)
        zh.append(_shifted(part.pattern.zh, len(blanks)))
        en.append(_shifted(part.pattern.en, len(blanks)))
        blanks += part.blanks
    return Phrase(Text(" ".join(zh), " ".join(en)), tuple(blanks))


def _shifted(pattern: str, places: int) -> str:
    return _MARK.sub(lambda found: mark(int(found[1]) + places), pattern)


@dataclass(frozen=True)
class Line:
    label: Text
    content: Phrase
    help: Text | None = None
    # Room for an addition. Of those that are still empty, a page offers only the first few.
    is_spare: bool = False
    # Of use only while that blank holds, or does not hold, one of these values.
    only_if: tuple[Blank, tuple[str, ...]] | None = None
    unless: tuple[Blank, tuple[str, ...]] | None = None


@dataclass(frozen=True)
class Card:
    path: Path
    title: Text
    lines: list[Line]
    # Folded away, under `more_title`, until something there has been changed.
    more: list[Line] = field(default_factory=list)
    more_title: Text = _MORE
    clause: str = ""
    # With these, its lines are the rows of a table.
    headings: tuple[Text, ...] = ()
    is_spare: bool = False

    @property
    def blanks(self) -> list[Blank]:
        return [blank for line in (*self.lines, *self.more) for blank in line.content.blanks]


@dataclass(frozen=True)
class Section:
    key: str
    title: Text
    help: Text
    cards: list[Card]


def key_of(path: Path) -> str:
    return "/".join(map(str, path))


def verbatim(text: str) -> Text:
    return Text(text, text)


def within(*labels: Text) -> Text:
    return Text(" · ".join(label.zh for label in labels), " · ".join(label.en for label in labels))
