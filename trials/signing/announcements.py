"""Who is told of each step of the workflow. No notice gives the verdict, since a notice may travel by mail."""

from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext_noop

from stations import notices
from stations.access import Role
from stations.models import Notice, User
from trials import trail
from trials.authority import signers
from trials.models import Inspection, State

RETURNED = gettext_noop("%(person)s returned %(inspection)s for correction.")
VOIDED = gettext_noop("%(person)s voided %(inspection)s.")
AMENDING = gettext_noop("%(person)s opened an amendment of %(inspection)s.")
AMENDMENT_DROPPED = gettext_noop("%(person)s dropped the amendment of %(inspection)s.")
APPROVED = gettext_noop("%(person)s approved %(inspection)s.")


def call_signers(actor: User, inspection: Inspection) -> None:
    """Tell the supervisors who may give the next signature; if there are none, the admins."""
    people = notices.staff(inspection.station_id, Role.SUPERVISOR)
    if not (able := signers.of(inspection, just_submitted=inspection.state == State.SUBMITTED).able):
        _tell(notices.staff(inspection.station_id, Role.ADMIN), signers.NOBODY_CAN_SIGN, actor, inspection, "result/")
        return
    if inspection.awaits_review:
        message = gettext_noop("%(inspection)s waits for review.")
    else:
        message = gettext_noop("%(inspection)s waits for approval.")
    _tell(people.filter(pk__in=[person.pk for person in able]), message, actor, inspection, "result/")


def tell_testers(actor: User, inspection: Inspection, message: str) -> None:
    testers = notices.staff(inspection.station_id, Role.TECHNICIAN).filter(_concerned(inspection))
    _tell(testers, message, actor, inspection)


def _concerned(inspection: Inspection) -> Q:
    """Whoever has had a hand in it, or has been given it."""
    team = Q(pk=inspection.lead_id) | Q(pk__in=inspection.team.values("person"))
    return team | Q(pk__in=trail.contributors(inspection))


def _tell(people: QuerySet[User], message: str, actor: User, inspection: Inspection, tab: str = "") -> None:
    path = f"/inspections/{inspection.pk}/"
    # This step answers what the earlier notices asked for.
    unread = Notice.objects.filter(user__station=inspection.station_id, read_at=None)
    unread.filter(path__in=(path, f"{path}result/")).update(read_at=timezone.now())
    notices.notify(people.exclude(pk=actor.pk), message, path + tab, person=actor.name, inspection=str(inspection))
