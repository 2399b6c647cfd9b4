"""Reports that are in people's hands although a restore has lost their records. They can still go out of force."""

from uuid import UUID

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from reports.models import Report
from reports.restores import endings
from reports.restores.models import LostReport, Restore
from stations import audit
from stations.access import Role, require
from stations.errors import Conflict
from stations.models import User
from stations.printable import require_text
from trials.models import Inspection


def standing_for(inspection: Inspection) -> QuerySet[LostReport]:
    found = LostReport.objects.filter(inspection_id=inspection.pk, status=LostReport.Status.VALID)
    return found if inspection.station.restored_at else found.none()


def supersede(user: User, successor: Report) -> None:
    """An inspection has one report in force, also when it is approved a second time because of a restore."""
    for lost in standing_for(successor.inspection):
        endings.supersede(user, lost, successor.issued_on, successor.number)


@transaction.atomic
def withdraw(user: User, report_id: UUID | str, reason: str) -> LostReport:
    audit.lock(audit.station_key(user.station_id), user.station_id)
    report = LostReport.objects.get_for(user, pk=report_id)
    require(user, Role.SUPERVISOR)
    if not report.is_valid:
        raise Conflict(_("This report is no longer in force."), code="wrong_state")
    endings.withdraw(user, report, user.station.today(), require_text("reason", reason))
    return report


def gaps() -> list[dict[str, str]]:
    """The periods in which a report may have been issued of which nothing at all is known."""
    restores = Restore.objects.filter(may_lack_reports=True).select_related("station").order_by("taken_at")
    return list({restore.restored_at: restore.period for restore in restores}.values())
