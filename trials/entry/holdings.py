"""Which inspections a person's device should hold, so that they open in the field without having been opened before."""

import datetime as dt

from django.db.models import Exists, F, OuterRef, Q
from django.utils import timezone

from stations.access import Role, require
from stations.models import User
from trials.models import Inspection, Reading, State, TeamMember

MAX_HELD = 30
MAX_OF_COLLEAGUES = 10
RECENT = dt.timedelta(days=30)


def open_for(user: User) -> list[Inspection]:
    """The drafts that this person was given, made or has readings in, and a few that colleagues lately worked on."""
    require(user, Role.TECHNICIAN)
    drafts = Inspection.objects.visible_to(user).filter(state=State.DRAFT).order_by("-changed_at")
    has_readings = Exists(Reading.objects.filter(inspection=OuterRef("pk"), author=user))
    is_given = Q(lead=user) | Q(pk__in=TeamMember.objects.filter(person=user).values("inspection"))
    # Each kind has room of its own, so that a pile of new jobs never pushes begun work off a phone.
    given = list(drafts.filter(is_given).order_by(F("due_on").asc(nulls_last=True), "-changed_at")[:MAX_HELD])
    begun = drafts.filter(Q(created_by=user) | Q(has_readings))[:MAX_HELD]
    own = given + [draft for draft in begun if draft not in given]
    others = drafts.filter(changed_at__gte=timezone.now() - RECENT).exclude(pk__in=[draft.pk for draft in own])
    return own + list(others[: min(MAX_OF_COLLEAGUES, max(MAX_HELD - len(own), 0))])
