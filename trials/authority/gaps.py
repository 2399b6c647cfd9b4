"""Duties that nobody holds, or that soon nobody will."""

import datetime as dt
from collections.abc import Iterator
from typing import NamedTuple

from trials.authority.roster import Roster
from trials.dependents import OPEN
from trials.models import Duty, Inspection

NOTICE = dt.timedelta(days=30)
_DAY = dt.timedelta(days=1)


class Gap(NamedTuple):
    duty: Duty
    standard: str
    # The last day on which somebody holds it. None if that is past.
    last_day: dt.date | None


def duties_in_use(roster: Roster) -> list[Duty]:
    """With two signatures there is no separate review."""
    return [duty for duty in Duty if duty != Duty.REVIEW or roster.station.signatures == 3]


def of(roster: Roster) -> Iterator[Gap]:
    """A standard that the station does not work to raises no alarm, unless its last holder has only just lapsed."""
    duties = [duty for duty in duties_in_use(roster) if roster.enforces(duty)]
    if not duties:
        return
    under_way = Inspection.objects.filter(station=roster.station, state__in=OPEN).order_by()
    worked_to = set(under_way.values_list("edition__key", flat=True).distinct())
    today = roster.today
    for duty in duties:
        for standard in sorted(worked_to | {one.standard for one in roster.authorisations}):
            ends = sorted({one.last_day for one in roster.of(duty, standard) if one.last_day and not one.revoked_on})
            near = [day for day in ends if abs(day - today) <= NOTICE]
            if not roster.holders(duty, standard):
                if standard in worked_to or near:
                    yield Gap(duty, standard, None)
            elif last := [day for day in near if day >= today and not roster.holders(duty, standard, day + _DAY)]:
                yield Gap(duty, standard, last[0])
