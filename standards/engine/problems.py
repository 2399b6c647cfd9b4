"""Refusals: each names a place and a cause, and all of them are reported at once."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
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


def unknown(what: Text, name: object, known: Iterable[str]) -> Text:
    """Say that a name is not known, and suggest the nearest one that is."""
    shown = quoted(name)
    if nearest := get_close_matches(shown, list(known), n=1):
        message = Text("未知的{what}“{name}”，是否应为“{near}”？", "Unknown {what} “{name}”. Did you mean “{near}”?")
        return message.format(what=what, name=shown, near=nearest[0])
    return Text("未知的{what}“{name}”。", "Unknown {what} “{name}”.").format(what=what, name=shown)
