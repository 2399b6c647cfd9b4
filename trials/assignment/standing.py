"""What is late, what is somebody's, and what nobody has. Lists, home pages and counts all ask here."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable
from uuid import UUID

from django.db.models import Q

from stations.access import Role
from stations.models import User
from trials.dependents import OPEN
from trials.models import Inspection, State, TeamMember


def late(today: dt.date) -> Q:
    """The due date is that of the first report, so an amendment is never late."""
    return Q(state__in=OPEN, amendment_reason="", due_on__lt=today)


def days_late(inspection: Inspection, today: dt.date) -> int:
    if inspection.due_on is None or inspection.state not in OPEN or inspection.amendment_reason:
        return 0
    return max((today - inspection.due_on).days, 0)


def held_by(person: User | int) -> Q:
    return Q(lead=person) | Q(pk__in=TeamMember.objects.filter(person=person).values("inspection"))


def without_lead() -> Q:
    """A lead who has left, or is no longer a technician, stays on record but counts as none."""
    return Q(state=State.DRAFT) & ~Q(lead__in=User.objects.filter(is_active=True, is_technician=True))


def can_work(person: User) -> bool:
    return person.has_role(Role.TECHNICIAN)


def in_use(station_id: int) -> bool:
    """Whether any open work has a lead or a due date, or was opened for somebody else to do."""
    opened_for_others = Q(state=State.DRAFT, revision=1, created_by__is_technician=False)
    planned = Q(lead__isnull=False) | Q(due_on__isnull=False) | opened_for_others
    return Inspection.objects.filter(planned, station=station_id, state__in=OPEN).exists()


def teams_of(user: User, inspections: Iterable[Inspection] | None = None) -> dict[UUID, list[User]]:
    """Those beside the lead, in one query at most. Without `inspections`, of all that the user may see."""
    rows = TeamMember.objects.visible_to(user).select_related("person")
    if inspections is not None:
        rows = rows.filter(inspection__in=[one.pk for one in inspections if one.lead_id])
    found = defaultdict(list)
    for member in rows:
        found[member.inspection_id].append(member.person)
    return found
