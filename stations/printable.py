"""Text that will be printed is checked when it is typed, since the report's font cannot draw every character."""

from functools import cache
from pathlib import Path

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from stations.errors import BadInput


@cache
def characters() -> frozenset[str]:
    """printable.txt holds the font's coverage as hexadecimal ranges; a test keeps it equal to the font."""
    found = set("\n\r\t")
    for span in Path(__file__).with_suffix(".txt").read_text().split():
        first, _dash, last = span.partition("-")
        found.update(map(chr, range(int(first, 16), int(last or first, 16) + 1)))
    return frozenset(found)


def fault(text: str) -> str | None:
    if text.isascii() and text.isprintable():
        return None
    for character in text:
        if character not in characters():
            return _("The character “%(character)s” (U+%(code)s) cannot be printed in a report. Please replace it.") % {
                "character": character if character.isprintable() else "?",
                "code": f"{ord(character):04X}",
            }
    return None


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
