"""Approving while a restore's checklist is open.

In the browser nobody can. A program can, where nothing shows that work went on after the backup, since it may have
just moved the station to another machine. It is then warned, the approval is logged, and the admins are told.
"""

from typing import Any

from django.conf import settings
from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from reports.models import Report
from reports.restores.models import Restore
from standards.engine.text import Text
from stations import audit, notices
from stations.access import Role
from stations.errors import Conflict
from stations.identity.people import JOINED
from stations.models import Station, User
from stations.operation import mail
from trials.dependents import OPEN
from trials.models import Inspection

CODE = "restore_unchecked"
PAGE = "/admin/restores/"
UNCHECKED = gettext_noop(
    "The backup of %(taken)s was restored, and what happened after it has not been checked: "
    "a report number could be given twice."
)


def unchecked(station: Station) -> list[Restore]:
    """The newest first. A station that was never restored costs no query."""
    if station.restored_at is None:
        return []
    return list(Restore.objects.filter(station=station, is_open=True).select_related("station"))


def warning(station: Station) -> str | None:
    """It names who must act."""
    if not (found := unchecked(station)):
        return None
    names = ", ".join(admin.name for admin in _admins(station))
    cause = _(UNCHECKED) % found[-1].period
    with_remedy = _("%(cause)s An admin (%(names)s) must first go through the checklist under Administration.")
    return with_remedy % {"cause": cause, "names": names} if names else cause


def obstacle(station: Station) -> str | None:
    """A station without an admin is only warned, since nobody could lift the bar."""
    return text if (text := warning(station)) and _admins(station).exists() else None


def require_checked(station: Station) -> None:
    if cause := obstacle(station):
        raise Conflict(cause, code=CODE)


def admit(station: Station) -> None:
    if any(restore.shows_loss for restore in unchecked(station)):
        require_checked(station)


def note(user: User, report: Report) -> None:
    if unchecked(report.station):
        audit.log(report.station_id, user, "issued before the check", report.number)
        message = gettext_noop("Report %(number)s was issued before the restore was checked. Is its number in use?")
        notices.notify(_admins(report.station), message, PAGE, number=report.number)


def result_warnings(inspection: Inspection) -> list[dict[str, Any]]:
    """An inspection that has not been touched since comes back exactly as it was, as a move promises."""
    found = unchecked(inspection.station) if inspection.state in OPEN else []
    return warnings(inspection.station) if found and inspection.changed_at >= found[-1].restored_at else []


def warnings(station: Station) -> list[dict[str, Any]]:
    """In the form of a result's."""
    if not (found := unchecked(station)):
        return []
    texts = mail.in_every_language(UNCHECKED, found[-1].period)
    message = Text(texts[settings.LANGUAGE_CODE], texts["en"]).as_dict()
    return [{"code": CODE, "subject": "restore", "message": message}]


def _admins(station: Station) -> QuerySet[User]:
    return notices.staff(station.pk, Role.ADMIN).filter(JOINED)
