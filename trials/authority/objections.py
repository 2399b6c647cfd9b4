"""Who may answer an objection: nobody judges a complaint against their own work."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from stations import notices
from stations.access import Role
from stations.models import AuditEntry, User
from trials import trail
from trials.models import Objection

ANSWERERS = (Role.SUPERVISOR, Role.ADMIN)
NOBODY_CAN_ANSWER = gettext_noop(
    "Nobody can answer the objection to %(inspection)s: every supervisor and admin approved the report or had a hand "
    "in its data. The admin must give one of those roles to somebody else."
)


def answerers(objection: Objection) -> list[User]:
    barred = trail.contributors(objection.inspection) | _approvers(objection)
    return list(notices.staff(objection.inspection.station_id, *ANSWERERS).exclude(pk__in=barred))


def why_not_answer(user: User, objection: Objection) -> str | None:
    if not user.has_role(*ANSWERERS):
        return _("A supervisor or a station admin answers objections.")
    others = answerers(objection)
    if user in others:
        return None
    if not others:
        return _(NOBODY_CAN_ANSWER) % {"inspection": objection.subject}
    if user.pk in _approvers(objection):
        return _("You approved the report that is objected to, so somebody else must answer.")
    return _("You entered or submitted data of this inspection, so somebody else must answer.")


def _approvers(objection: Objection) -> set[int]:
    """Of the newest report when it was raised, and of any since. An amendment clears the inspection's own field."""
    approvals = AuditEntry.objects.filter(chain=objection.inspection.chain_key, action="approved").order_by("position")
    signed = list(approvals.values_list("at", "actor"))
    before = [actor for at, actor in signed if at <= objection.sent_at]
    return {*before[-1:], *(actor for at, actor in signed if at > objection.sent_at)}
