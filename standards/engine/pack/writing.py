"""Values written as the built-in packs write them, so that any text reads back exactly as it was given."""

import re
import textwrap
from typing import Any

WIDTH = 120
INDENT = 2

_UNSAFE_BARE = re.compile(r"""^$|^[\s?:,\[\]{}#&*!|>'"%@`]|^-(?![\w.])|^\.\.\.|: | #|[\s:]$""")
_UNSAFE_IN_BRACKETS = re.compile(r"[,\[\]{}:?|]")
_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\t": "\\t"}


def scalar(text: str, *, in_brackets: bool = False, quote: bool = False) -> str:
    if (
        quote
        or not text.isprintable()
        or _UNSAFE_BARE.search(text)
        or (in_brackets and _UNSAFE_IN_BRACKETS.search(text))
    ):
        return '"' + "".join(map(_escaped, text)) + '"'
    return text


def folded(text: str, indent: int) -> str | None:
    """The lines to stand under `>-`, or None for a text that folding would change."""
    if not text or not text.isprintable() or text != " ".join(text.split()):
        return None
    margin = " " * indent
    wrapper = textwrap.TextWrapper(WIDTH, margin, margin, break_long_words=False, break_on_hyphens=False)
    return wrapper.fill(text)


def inline(value: Any, *, in_brackets: bool = False) -> str:
    if isinstance(value, str):
        return scalar(value, in_brackets=in_brackets)
    if isinstance(value, list):
        return "[" + ", ".join(inline(entry, in_brackets=True) for entry in value) + "]"
    return "{" + ", ".join(inline_entry(key, entry) for key, entry in value.items()) + "}"


def inline_entry(step: str | int, value: Any) -> str:
    written = inline(value, in_brackets=True)
    return written if isinstance(step, int) else f"{scalar(step, in_brackets=True)}: {written}"


def entry(step: str | int, value: Any, indent: int, *, spread: bool = False) -> str:
    """A key with its value, or a dash with its value, to begin at column `indent`. `spread` forbids brackets."""
    lead = "-" if isinstance(step, int) else f"{scalar(step)}:"
    short = f"{lead} {inline(value)}"
    if isinstance(value, str) or not value or (not spread and _is_simple(value) and indent + len(short) <= WIDTH):
        return short
    margin = "\n" + " " * (indent + INDENT)
    steps = value.items() if isinstance(value, dict) else enumerate(value)
    body = margin.join(entry(inner, child, indent + INDENT) for inner, child in steps)
    return f"- {body}" if isinstance(step, int) else f"{lead}{margin}{body}"


def _is_simple(value: Any) -> bool:
    if isinstance(value, list):
        return all(isinstance(it, str) for it in value) or (len(value) == 1 and _is_simple(value[0]))
    return isinstance(value, str) or ("zh" not in value and all(isinstance(it, str) for it in value.values()))


def _escaped(character: str) -> str:
    if character in _ESCAPES or character.isprintable():
        return _ESCAPES.get(character, character)
    return f"\\u{ord(character):04x}" if ord(character) <= 0xFFFF else f"\\U{ord(character):08x}"
