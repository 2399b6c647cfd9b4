"""Text that will be printed is checked when it is typed, since the report's font cannot draw every character."""

import re
from functools import cache
from pathlib import Path

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from stations.errors import BadInput


@cache
def spans() -> list[range]:
    """printable.txt holds the font's coverage as hexadecimal ranges; a test keeps it equal to the font."""
    ends = (span.split("-") for span in ("9-A", "D", *Path(__file__).with_suffix(".txt").read_text().split()))
    return [range(int(span[0], 16), int(span[-1], 16) + 1) for span in ends]


def characters() -> frozenset[str]:
    """They take 5 MB, so a server asks `unprintable` instead."""
    return frozenset(chr(code) for span in spans() for code in span)


@cache
def unprintable() -> re.Pattern[str]:
    """Finds a character that the font lacks."""
    return re.compile("[^{}]".format("".join(rf"\U{span[0]:08x}-\U{span[-1]:08x}" for span in spans())))


def fault(text: str) -> str | None:
    if (text.isascii() and text.isprintable()) or not (found := unprintable().search(text)):
        return None
    return _("The character “%(character)s” (U+%(code)s) cannot be printed in a report. Please replace it.") % {
        "character": found[0] if found[0].isprintable() else "?",
        "code": f"{ord(found[0]):04X}",
    }


def validate_printable(text: str) -> None:
    if message := fault(text):
        raise ValidationError(message, code="unprintable")


def require_text(place: str, text: str, *, required: bool = True, longest: int = 2000) -> str:
    """A reason, a comment or a name on its way into a service."""
    text = text.strip()
    if required and not text:
        cause: str | None = _("This must be filled in.")
    elif len(text) > longest:
        cause = _("At most %(count)d characters are allowed.") % {"count": longest}
    else:
        cause = fault(text)
    if cause:
        raise BadInput([(place, cause)])
    return text
