"""An assignment in words, alike in lists, exports and on the inspection's page."""

import datetime as dt
from collections.abc import Iterable
from typing import Any

from django.utils.translation import ngettext, pgettext

from stations.models import User
from trials.assignment import standing, teams
from trials.models import Inspection


def names(people: Iterable[User]) -> str:
    return pgettext("between names", ", ").join(person.name for person in people)


def lateness(inspection: Inspection, today: dt.date) -> str:
    days = standing.days_late(inspection, today)
    return ngettext("%(count)d day late", "%(count)d days late", days) % {"count": days} if days else ""


def card(user: User, inspection: Inspection) -> dict[str, Any]:
    """The context of assignment/_card.html."""
    team = teams.members(inspection)
    return {
        "is_shown": bool(inspection.lead_id or inspection.due_on),
        "may_change": user.has_role(*teams.ASSIGNERS) and not teams.why_not_assign(inspection),
        "team": names(team),
        "late": lateness(inspection, user.station.today()),
        "warnings": teams.warnings(inspection, team),
    }
