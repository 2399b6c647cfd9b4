"""Report numbers: unique for each station and year, and with no gaps but those that an admin has made on record."""

from typing import Any, NamedTuple

from django.db import transaction
from django.db.models import Max
from django.utils.translation import gettext as _

from reports.models import Letterhead, Report
from stations import audit, editing
from stations.access import Role, require
from stations.errors import Conflict
from stations.models import AuditEntry, Station, User
from stations.printable import require_text

MOVED = "report number moved"
LAST_SERIAL = 999_999


class Next(NamedTuple):
    year: int
    serial: int
    number: str


def spell(pattern: str, year: int, serial: int) -> str:
    return pattern.replace("{year}", str(year)).replace("{serial}", f"{serial:04d}")


def next_serial(station_id: int, year: int) -> int:
    last = Report.objects.filter(station=station_id, year=year).aggregate(last=Max("serial"))["last"] or 0
    return max([last + 1, *(serials.stop for serials in passed_over(station_id, year))])


def passed_over(station_id: int, year: int) -> list[range]:
    """Moves have no table: they are entries of the station's audit chain, so none can be made off the record."""
    moves = (entry.data for entry in AuditEntry.objects.filter(chain=audit.station_key(station_id), action=MOVED))
    return [range(*move["serials"]) for move in moves if move["year"] == year]


def next_of(station: Station) -> Next:
    year = station.today().year
    serial = next_serial(station.pk, year)
    return Next(year, serial, spell(Letterhead.of(station.pk).number_pattern, year, serial))


@transaction.atomic
def move_up(user: User, serial: int, reason: str = "") -> Next:
    """Go on from numbers that were given elsewhere this year. Never down, since those passed over may be in use."""
    require(user, Role.ADMIN)
    # The lock that approvals take, so none can slip in between the check and the entry.
    audit.lock(audit.station_key(user.station_id), user.station_id)
    old = next_of(user.station)
    if serial == old.serial:
        return old
    if not old.serial < serial <= LAST_SERIAL:
        cause = _("The next number is %(number)s. It can only be moved up, to %(last)d at most.")
        raise editing.fault("serial", cause % {"number": old.number, "last": LAST_SERIAL})
    pass_over(user.station_id, user, old.year, serial, require_text("reason", reason, required=False))
    return next_of(user.station)


def pass_over(station_id: int, actor: User | None, year: int, serial: int, reason: str) -> list[str]:
    """Give no serial of that year below this one. Returns the first and the last number passed over, if any is."""
    audit.lock(audit.station_key(station_id), station_id)
    if serial <= (first := next_serial(station_id, year)):
        return []
    pattern = Letterhead.of(station_id).number_pattern
    old, last, new = (spell(pattern, year, one) for one in (first, serial - 1, serial))
    data: dict[str, Any] = {"year": year, "serials": [first, serial], "changes": {"next_number": [old, new]}}
    audit.log(station_id, actor, MOVED, new, reason=reason, **data)
    return [old, last]


def upcoming(station: Station, pattern: str) -> str:
    year = station.today().year
    return spell(pattern, year, next_serial(station.pk, year))


def take(station_id: int, year: int, pattern: str) -> tuple[int, str]:
    """The next serial and its number. Only the report's own row uses it up, so a rollback leaves no gap."""
    # Held until the commit, so that two approvals cannot both see the same last serial.
    audit.lock(audit.station_key(station_id), station_id)
    serial = next_serial(station_id, year)
    number = spell(pattern, year, serial)
    if Report.objects.filter(station=station_id, number=number).exists():
        message = _("The number %(number)s was given under an earlier pattern. Ask the admin to change the pattern.")
        raise Conflict(message % {"number": number}, code="number_taken")
    return serial, number
