"""Report numbers: unique and without gaps for each station and year."""

from django.db.models import Max
from django.utils.translation import gettext as _

from reports.models import Report
from stations import audit
from stations.errors import Conflict
from stations.models import Station


def spell(pattern: str, year: int, serial: int) -> str:
    return pattern.replace("{year}", str(year)).replace("{serial}", f"{serial:04d}")


def next_serial(station_id: int, year: int) -> int:
    return (Report.objects.filter(station=station_id, year=year).aggregate(last=Max("serial"))["last"] or 0) + 1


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
