"""The admin's file of authorisations. Nothing in it is edited or deleted: a change is a revocation and a new grant."""

import datetime as dt
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from standards.editions import known_editions
from stations import audit, notices
from stations.access import STAFF, Role, require
from stations.editing import Problems, refuse
from stations.identity import accounts
from stations.models import User
from stations.printable import require_text
from trials import dependents
from trials.authority import testers
from trials.authority.roster import Roster
from trials.models import Authorisation, Duty, Inspection, State

# Of rows made or revoked at once.
MOST_AT_ONCE = 5000
YEARS = range(1990, 2200)


def listed(user: User) -> QuerySet[Authorisation]:
    return Authorisation.objects.visible_to(user).select_related("person", "granted_by", "revoked_by")


def may_hold(person: User, duty: str) -> bool:
    """Any of the staff may measure, though only a technician enters and submits."""
    return person.has_role(*STAFF) if duty == Duty.TEST else person.has_role(Role.SUPERVISOR)


@transaction.atomic
def grant(
    admin: User,
    duties: Iterable[tuple[int, str]],
    standards: Collection[str],
    first_day: dt.date | None = None,
    last_day: dt.date | None = None,
    grounds: str = "",
) -> list[Authorisation]:
    """Give each person their duty under each of the standards. What they already hold for those days is left out."""
    require(admin, Role.ADMIN)
    dependents.lock_station(admin.station_id)
    roster, duties, standards = Roster(admin.station), list(dict.fromkeys(duties)), list(dict.fromkeys(standards))
    first_day = first_day or roster.today
    refuse([*_faults_of_choice(roster, duties, standards), *_faults_of_days(first_day, last_day)])
    terms = {"first_day": first_day, "last_day": last_day}
    grounds = require_text("grounds", grounds, required=False, longest=200)
    wanted = (
        Authorisation(
            person=roster.people[pk],
            duty=duty,
            standard=standard,
            grounds=grounds,
            granted_by=admin,
            granted_on=roster.today,
            **terms,
        )
        for pk, duty in duties
        for standard in standards
    )
    made = Authorisation.objects.bulk_create([new for new in wanted if not _is_held(roster, new)])
    _record(admin, "authorisation granted", made, grounds, **terms)
    return made


@transaction.atomic
def revoke(admin: User, ids: Collection[int], reason: str, *, is_mistake: bool = False) -> list[Authorisation]:
    """With effect from now; or, for one entered by mistake, as if it had never been granted."""
    require(admin, Role.ADMIN)
    dependents.lock_station(admin.station_id)
    if not 0 < len(ids) <= MOST_AT_ONCE:
        refuse([("authorisations", _("Choose from 1 to %(most)d authorisations.") % {"most": MOST_AT_ONCE})])
    found = list(listed(admin).filter(pk__in=ids))
    if len(found) < len(set(ids)):
        refuse([("authorisations", _("The station has no such authorisation."))])
    reason = require_text("reason", reason)
    ended = [one for one in found if not one.revoked_on or (is_mistake and not one.is_mistake)]
    for one in ended:
        one.revoked_by, one.revoked_on = admin, admin.station.today()
        one.revocation_reason, one.is_mistake = reason, is_mistake
        one.save()
    _record(admin, "authorisation struck out" if is_mistake else "authorisation revoked", ended, reason)
    return found


def _faults_of_choice(roster: Roster, duties: Sequence[tuple[int, str]], standards: Sequence[str]) -> Problems:
    known, problems = known_editions(roster.station.pk), []
    if not standards:
        problems.append(("standards", _("Choose at least one standard.")))
    for key in [key for key in standards if key not in known][:1]:
        cause = _("“%(key)s” is not a known standard. Known: %(known)s.")
        problems.append(("standards", cause % {"key": key[:80], "known": ", ".join(known)}))
    if not duties:
        problems.append(("people", _("Choose at least one person.")))
    if len(duties) * len(standards) > MOST_AT_ONCE:
        return [("people", _("Choose from 1 to %(most)d authorisations.") % {"most": MOST_AT_ONCE})]
    for pk, duty in duties:
        person = roster.people.get(pk)
        if person is None or not person.is_active:
            problems.append(("people", _("The station has no active member of staff with the id %(id)d.") % {"id": pk}))
        elif not may_hold(person, duty):
            cause = _("%(name)s is not a supervisor, and so cannot review or approve.")
            problems.append(("people", cause % {"name": person.name}))
    return list(dict.fromkeys(problems))


def _faults_of_days(first_day: dt.date, last_day: dt.date | None) -> Problems:
    days = {"first_day": first_day, "last_day": last_day}
    problems = [(place, _("Check the year.")) for place, day in days.items() if day and day.year not in YEARS]
    if not problems and last_day and last_day < first_day:
        problems.append(("last_day", _("The last day is before the first.")))
    return problems


def _is_held(roster: Roster, new: Authorisation) -> bool:
    return any(
        old.person_id == new.person_id
        and not old.revoked_on
        and old.covered(new.first_day)
        and old.covered(new.last_day or dt.date.max)
        for old in roster.of(Duty(new.duty), new.standard)
    )


def _record(admin: User, action: str, changed: Sequence[Authorisation], reason: str, **terms: Any) -> None:
    """Audit it, tell those concerned, and judge again the drafts that rest on it."""
    groups = defaultdict(list)
    for one in changed:
        groups[one.person, one.duty].append(one)
    for (person, duty), rows in groups.items():
        facts = {"duty": duty, "standards": ", ".join(dict.fromkeys(one.standard for one in rows)), **terms}
        ids = [one.pk for one in rows]
        accounts.log(admin, action, person, reason=reason, changes=audit.differences({}, facts), authorisations=ids)
    people = (person for person, _duty in groups if person != admin and not person.is_invited)
    notices.notify(people, gettext_noop("%(admin)s changed your authorisations."), reverse("account"), admin=admin.name)
    if any(one.duty == Duty.TEST for one in changed):
        recheck_drafts(Roster(admin.station))


def recheck_drafts(roster: Roster) -> None:
    for draft in Inspection.objects.filter(station=roster.station, state=State.DRAFT).select_related("edition"):
        if draft.has_fresh_result:
            testers.recheck(draft, roster)
        else:
            # The worker may already have read the authorisations as they were.
            dependents.revise_drafts([draft.pk], testers.AUTHORISATIONS_CHANGED, "")
