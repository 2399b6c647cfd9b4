"""A lot's serial numbers as people paste them, and the draw from them, which anyone can repeat."""

import datetime as dt
import hashlib
import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping

from django.utils.translation import gettext as _

from stations import printable
from stations.editing import Problems, refuse

# Each machine's serial number, with the day it was made as ISO text if that is known.
Lot = dict[str, str | None]

MAX_MACHINES = 10_000
MAX_SERIAL_LENGTH = 60
MAX_TEXT_LENGTH = 1_000_000
_MOST_PROBLEMS = 10

_RANGE_SIGN = re.compile(r"~|\.\.+|至")
_SEPARATORS = re.compile(r"[,;、\s]+")
_DATE = re.compile(r"((?:19|20)[0-9]{2})[-/.年]([0-9]{1,2})[-/.月]([0-9]{1,2})日?")
_NUMBERED = re.compile(r"(.*?)([0-9]+)([^0-9]*)")


class _BadLine(ValueError):
    pass


def parse(text: str, today: dt.date) -> Lot:
    """A line holds serial numbers or ranges such as A001~A024, and may end with the day on which they were made."""
    if len(text) > MAX_TEXT_LENGTH:
        refuse([("serials", _("At most %(count)d characters are allowed.") % {"count": MAX_TEXT_LENGTH})])
    lot: Lot = {}
    problems: Problems = []
    for number, line in enumerate(unicodedata.normalize("NFKC", text).splitlines(), 1):
        try:
            for serial, made_on in _machines(line, today):
                if serial in lot:
                    raise _BadLine(_("%(serial)s is listed twice.") % {"serial": serial})
                if len(lot) == MAX_MACHINES:
                    raise _BadLine(_("A lot may have at most %(most)d machines.") % {"most": MAX_MACHINES})
                lot[serial] = made_on
        except _BadLine as fault:
            problems.append(("serials", _("Line %(number)d: %(cause)s") % {"number": number, "cause": fault}))
            if len(problems) == _MOST_PROBLEMS:
                break
    refuse(problems)
    return lot


def as_text(lot: Mapping[str, str | None]) -> str:
    return "\n".join(f"{serial} {made_on or ''}".strip() for serial, made_on in lot.items())


def digest(serials: Iterable[str]) -> str:
    """Names a lot, whatever the order in which it was listed."""
    return hashlib.sha256("\n".join(sorted(serials)).encode()).hexdigest()


def ticket(seed: str, serial: str) -> str:
    return hashlib.sha256(f"{seed}:{serial}".encode()).hexdigest()


def in_drawing_order(seed: str, serials: Iterable[str]) -> list[str]:
    return sorted(serials, key=lambda serial: ticket(seed, serial))


def _machines(line: str, today: dt.date) -> Iterator[tuple[str, str | None]]:
    joined = "~".join(part.strip() for part in _RANGE_SIGN.split(line))
    words = [word for word in _SEPARATORS.split(joined) if word]
    made_on = _date(words.pop(), today) if words and _DATE.fullmatch(words[-1]) else None
    if (made_on and not words) or any(map(_DATE.fullmatch, words)):
        raise _BadLine(_("A date comes last on its line, after the serial numbers that it belongs to."))
    for word in words:
        if any(len(end) > MAX_SERIAL_LENGTH for end in word.split("~")):
            raise _BadLine(_("At most %(count)d characters are allowed.") % {"count": MAX_SERIAL_LENGTH})
        if fault := printable.fault(word):
            raise _BadLine(fault)
        for serial in _range(word) if "~" in word else [word]:
            yield serial, made_on


def _date(word: str, today: dt.date) -> str:
    try:
        day = dt.date(*map(int, re.findall(r"[0-9]+", word)))
    except ValueError:
        raise _BadLine(_("%(text)s is not a date.") % {"text": word}) from None
    if day > today:
        raise _BadLine(_("This date lies in the future."))
    return day.isoformat()


def _range(word: str) -> Iterator[str]:
    ends = [_NUMBERED.fullmatch(end) for end in word.split("~", 2)]
    first, last = ends[:2]
    if len(ends) == 2 and first and last and first.group(1, 3) == last.group(1, 3) and int(first[2]) <= int(last[2]):
        for number in range(int(first[2]), int(last[2]) + 1):
            yield f"{first[1]}{number:0{len(first[2])}d}{first[3]}"
    else:
        cause = _("%(text)s is not a range. Write both ends in full, the lower first, as in A001~A024.")
        raise _BadLine(cause % {"text": word[:130]})
