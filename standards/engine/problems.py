"""Refusals: each names a place and a cause, and all of them are reported at once."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from difflib import SequenceMatcher, get_close_matches
from itertools import islice

from standards.engine.text import Text

MAX_PROBLEMS = 50
_QUOTED_LENGTH = 40


@dataclass(frozen=True)
class Problem:
    place: str
    message: Text

    def describe(self, language: str | None) -> str:
        message = self.message.pick(language)
        return f"{self.place}: {message}" if self.place else message


class Invalid(Exception):
    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = list(islice(problems, MAX_PROBLEMS))
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(problem.describe("en") for problem in self.problems)


class RecordError(Invalid):
    """An inspection record that cannot be judged."""


class PackError(Invalid):
    """A standard's pack that cannot be used."""


def refusal(message: Text) -> Invalid:
    """A single problem whose place the caller knows."""
    return Invalid([Problem("", message)])


def quoted(raw: object) -> str:
    """Somebody's input, made short and printable enough to repeat in a message."""
    text = "{…}" if isinstance(raw, dict) else "[…]" if isinstance(raw, list) else str(raw)
    shown = "".join(character if character.isprintable() else "?" for character in text[:_QUOTED_LENGTH])
    return shown + "…" * (len(text) > _QUOTED_LENGTH)


def nearest(name: str, known: Iterable[str]) -> str | None:
    """The one known name of which this is a slip of the pen. A wrong suggestion does more harm than none."""
    typed = _folded(quoted(name))
    names = {_folded(each): each for each in known}
    if typed in names:
        return names[typed]
    slips = [each for each in get_close_matches(typed, names, n=5) if _is_slip(typed, each)]
    unfinished = [each for each in names if len(typed) > 2 and each.startswith(typed) and typed[-1].isalpha()]
    found = slips or unfinished
    return names[found[0]] if len(found) == 1 else None


def unknown(what: Text, name: object, known: Iterable[str]) -> Text:
    """Say that a name is not known, and suggest the one that was surely meant."""
    shown = quoted(name)
    if near := nearest(shown, known):
        message = Text("未知的{what}“{name}”，是否应为“{near}”？", "Unknown {what} “{name}”. Did you mean “{near}”?")
        return message.format(what=what, name=shown, near=near)
    return Text("未知的{what}“{name}”。", "Unknown {what} “{name}”.").format(what=what, name=shown)


def _folded(name: str) -> str:
    return re.sub(r"[\s_-]", "", unicodedata.normalize("NFKC", name).casefold())


def _is_slip(typed: str, name: str) -> bool:
    """A letter or two wrong, or out of order. Other digits make another thing: 4.3 is no slip for 4.1."""
    if re.findall(r"\d+", typed) != re.findall(r"\d+", name):
        return False
    edits = SequenceMatcher(None, typed, name).get_opcodes()
    wrong = sum(max(end - start, to - at) for tag, start, end, at, to in edits if tag != "equal")
    return wrong <= 1 + (len(name) > 11) or (wrong == 2 and sorted(typed) == sorted(name))
