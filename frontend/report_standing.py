"""Whether an inspection's report still holds. Whatever gives a verdict apart from its report says this with it."""

from collections.abc import Iterable
from uuid import UUID

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from reports.models import Report, ReportStatus
from stations.models import User
from trials.models import Inspection, State


def statuses(user: User, inspection_ids: Iterable[UUID]) -> dict[UUID, str]:
    """Of the last report of each inspection that has one."""
    return dict(_last_reports(user).filter(inspection__in=inspection_ids).values_list("inspection", "status"))


def status(user: User, inspection: Inspection) -> str | None:
    return statuses(user, [inspection.pk]).get(inspection.pk)


def endings(user: User, inspection_ids: Iterable[UUID] | None = None) -> dict[UUID, str]:
    """The words that stand for the verdict of each approved inspection whose report is out of force."""
    ended = _last_reports(user).filter(inspection__state=State.APPROVED).exclude(status=ReportStatus.VALID)
    if inspection_ids is not None:
        ended = ended.filter(inspection__in=inspection_ids)
    # One that is superseded and yet the last has lost its successor in a restore.
    words = {ReportStatus.WITHDRAWN.value: _("Report withdrawn"), ReportStatus.SUPERSEDED: _("Report superseded")}
    return {pk: words[status] for pk, status in ended.values_list("inspection", "status")}


def _last_reports(user: User) -> QuerySet[Report]:
    return Report.objects.visible_to(user).filter(replaced_by=None).order_by()
