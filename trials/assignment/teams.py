"""Giving an inspection a lead, a team and a due date.

None of it is data of the inspection: its revision stays, and whoever assigns it may still sign it.
"""

import datetime as dt
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Any
from uuid import UUID

from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from standards.refusals import local
from stations import notices
from stations.access import Role
from stations.editing import refuse
from stations.errors import Conflict
from stations.models import AuditEntry, User
from trials import trail
from trials.assignment import standing
from trials.authority.roster import Roster
from trials.dependents import OPEN
from trials.models import Duty, Inspection, State, TeamMember

ASSIGNERS = (Role.SUPERVISOR, Role.ADMIN)
MAX_TEAM = 30
# A due date further from today is a slip in the year.
FURTHEST_DUE = dt.timedelta(days=3 * 366)

_LEADS = gettext_noop("%(person)s made you the lead of %(inspection)s.")
_JOINS = gettext_noop("%(person)s put you on the team of %(inspection)s.")
_WITH_DUE_DATE = {
    _LEADS: gettext_noop("%(person)s made you the lead of %(inspection)s, which is due on %(day)s."),
    _JOINS: gettext_noop("%(person)s put you on the team of %(inspection)s, which is due on %(day)s."),
}
_LEAVES = gettext_noop("%(person)s took you off %(inspection)s. What you have entered stays in it.")
_NEW_LEAD = gettext_noop("%(lead)s now leads %(inspection)s.")
_DUE = gettext_noop("%(inspection)s is now due on %(day)s.")
_NOT_DUE = gettext_noop("%(inspection)s no longer has a due date.")


@transaction.atomic
def assign(
    user: User,
    inspection_id: UUID | str,
    lead: int | None = None,
    team: Collection[int] = (),
    due_on: dt.date | None = None,
    base: int | None = None,
) -> Inspection:
    """Replace the whole assignment. With `base`, refuse if it is no longer of that `version`."""
    inspection = trail.lock(user, inspection_id, *ASSIGNERS)
    before = members(inspection)
    wanted = _stated(lead, set(team) - {lead}, due_on)
    if wanted == _stated(inspection.lead_id, [one.pk for one in before], inspection.due_on):
        return inspection
    if obstacle := why_not_assign(inspection):
        raise Conflict(obstacle, code="wrong_state")
    if base is not None and base != version(inspection):
        raise Conflict(_("Somebody changed the assignment meanwhile."), code="stale_revision")
    people = {person.pk: person for person in candidates(user)}
    refuse(_problems(inspection, people.keys(), lead, wanted["team"], due_on))
    former_lead, former_due_on = inspection.lead, inspection.due_on
    inspection.lead, inspection.due_on = people[lead] if lead else None, due_on
    # Not `changed_at`, by which devices tell that they must fetch it again.
    inspection.save(update_fields=["lead", "due_on"])
    after = [people[pk] for pk in wanted["team"]]
    inspection.team.all().delete()
    TeamMember.objects.bulk_create(TeamMember(inspection=inspection, person=person) for person in after)
    names = {"lead": inspection.lead.name if inspection.lead else "", "team": [person.name for person in after]}
    trail.record(inspection, user, trail.ASSIGNED, {"assignment": wanted, "names": names})
    _announce(user, inspection, after, former_lead, before, due_on != former_due_on)
    return inspection


def why_not_assign(inspection: Inspection) -> str | None:
    return None if inspection.state in OPEN else _("This inspection is finished, so its assignment stays as it was.")


def candidates(user: User) -> QuerySet[User]:
    return notices.staff(user.station_id, Role.TECHNICIAN).order_by("name", "pk")


def members(inspection: Inspection) -> list[User]:
    """The team, without its lead. There is none without one."""
    return [one.person for one in inspection.team.select_related("person")] if inspection.lead_id else []


def version(inspection: Inspection) -> int:
    last = trail.last_entry(inspection, trail.ASSIGNED)
    return last.position if last else 0


def warnings(inspection: Inspection, team: Sequence[User]) -> list[str]:
    """What may hold the work up. It is worked out when asked for, since people and authorisations change."""
    if inspection.state != State.DRAFT or inspection.lead is None:
        return []
    roster, standard = Roster(inspection.station), inspection.edition.key
    found = []
    for person in (inspection.lead, *team):
        if not standing.can_work(person):
            cause = _("%(name)s has left, or is no longer a technician.")
        elif not roster.authorises(person, Duty.TEST, standard):
            cause = _("%(name)s has no authorisation in force to test for “%(standard)s”.")
        elif not roster.authorises(person, Duty.TEST, standard, max(inspection.due_on or roster.today, roster.today)):
            cause = _("The authorisation of %(name)s to test for “%(standard)s” ends before the due date.")
        else:
            continue
        found.append(cause % {"name": person.name, "standard": local(inspection.pack.machine)})
    return found


def findings(inspection: Inspection, entries: Sequence[AuditEntry]) -> Iterator[str]:
    """For the audit's replay. The on-time rate and the workload rest on these."""
    logged = [entry.data["assignment"] for entry in entries if entry.action == trail.ASSIGNED]
    last = logged[-1] if logged else _stated(None, (), None)
    stored = _stated(inspection.lead_id, inspection.team.values_list("person", flat=True), inspection.due_on)
    for name, value in stored.items():
        if value != last[name]:
            yield f"{name} was changed from {last[name]!r} to {value!r}"


def _stated(lead: int | None, team: Iterable[Any], due_on: dt.date | None) -> dict[str, Any]:
    return {"lead": lead, "team": sorted(team), "due_on": due_on and due_on.isoformat()}


def _problems(
    inspection: Inspection, able: Collection[int], lead: int | None, team: Collection[int], due_on: dt.date | None
) -> Iterator[tuple[str, str]]:
    if lead is not None and lead not in able:
        yield "lead", _("Choose among the station's present technicians.")
    if lead is None and team:
        yield "lead", _("A team needs a lead.")
    if any(pk not in able for pk in team):
        yield "team", _("Choose among the station's present technicians.")
    if len(team) > MAX_TEAM:
        yield "team", _("A team has at most %(count)d people beside its lead.") % {"count": MAX_TEAM}
    if due_on != inspection.due_on:
        if inspection.amendment_reason:
            yield "due_on", _("A report has been issued, so the due date stays as it was.")
        elif due_on and abs(due_on - inspection.station.today()) > FURTHEST_DUE:
            yield "due_on", _("This date is more than three years from today. Check the year.")


def _announce(
    actor: User,
    inspection: Inspection,
    team: Sequence[User],
    former_lead: User | None,
    former_team: Sequence[User],
    is_redated: bool,
) -> None:
    """One notice for each person, of what matters most to them."""
    lead, day = inspection.lead, "" if inspection.amendment_reason else str(inspection.due_on or "")
    told = {person: _LEAVES for person in (former_lead, *former_team) if person and person not in (lead, *team)}
    for person in filter(None, (lead, *team)):
        if person == lead != former_lead or (person != lead and person not in former_team):
            message = _LEADS if person == lead else _JOINS
            told[person] = _WITH_DUE_DATE[message] if day else message
        elif is_redated:
            told[person] = _DUE if day else _NOT_DUE
        elif lead != former_lead:
            told[person] = _NEW_LEAD
    parts = {"person": actor.name, "inspection": str(inspection), "day": day, "lead": lead.name if lead else ""}
    for person, message in told.items():
        if person != actor and standing.can_work(person):
            notices.notify([person], message, reverse("inspection", args=[inspection.pk]), **parts)
