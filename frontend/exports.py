"""The downloads that the pages and the API both offer."""

from collections.abc import Iterable, Iterator
from typing import Any
from uuid import UUID

from django.db.models import F, Q
from django.http import HttpResponse, QueryDict
from django.utils import timezone
from django.utils.translation import gettext as _

from frontend import assignment, report_standing
from frontend.downloads import download, export_table
from frontend.filters.inspections import InspectionFilter, shown_verdict
from reports.models import Report
from standards import kinds
from standards.editions import current_edition
from standards.engine.text import Text
from standards.refusals import local
from stations import files
from stations.errors import BadInput, Conflict
from stations.models import User
from trials.assignment import standing
from trials.importing import exports
from trials.importing.spreadsheets.writing import XLSX_TYPE
from trials.models import Import, Inspection, Verdict


def inspection_list(request: Any, query: QueryDict) -> HttpResponse:
    found = InspectionFilter(query, request=request)
    if not found.is_valid():
        problems = [(name, str(cause)) for name, causes in found.errors.items() for cause in causes]
        raise BadInput(problems)
    headings = [
        *(_("Number"), _("Model"), _("Serial number"), _("Manufacturer"), _("Standard"), _("Kind"), _("State")),
        *(_("Verdict"), _("Created"), _("Submitted on"), _("Approved on")),
    ]
    is_planned = Q(lead__isnull=False) | Q(due_on__isnull=False)
    is_assigning = (
        not request.user.is_manufacturer and Inspection.objects.visible_to(request.user).filter(is_planned).exists()
    )
    if is_assigning:
        headings += [_("Lead"), _("Team"), _("Report due on"), _("Days late")]
    with timezone.override(request.user.station.zone):
        name = f"{_('Inspections')} {timezone.localdate()}"
        return export_table(name, headings, _rows(request.user, found.qs, is_assigning), query.get("format", "xlsx"))


def workbook(inspection: Inspection, *, blank: bool) -> HttpResponse:
    filled = Text(f"{inspection} 检验记录.xlsx", f"{inspection}.xlsx")
    name = f"{inspection} {_('blank workbook')}.xlsx" if blank else filled
    return download(name, exports.workbook(inspection, blank=blank), XLSX_TYPE)


def template(user: User, query: QueryDict) -> HttpResponse:
    pack = current_edition(user.station_id, query.get("standard", "")).pack
    kind = kinds.chosen(pack, query.get("kind", kinds.usual(pack)))
    return download(f"{local(pack.machine)} {local(kind.label)}.xlsx", exports.template(pack, kind.key), XLSX_TYPE)


def source(user: User, key: UUID) -> HttpResponse:
    kept = Import.objects.get_for(user, pk=key)
    if not files.is_intact(kept.sha256):
        raise Conflict(_("The stored file is missing or has been changed. Please tell your admin."), code="damaged")
    # Whatever somebody uploaded, no browser is to open it as a page.
    return download(kept.name, files.read(kept.sha256), "application/octet-stream")


def _rows(user: User, listed: Any, is_assigning: bool) -> Iterator[list[Any]]:
    machines: dict[int, str] = {}
    endings = report_standing.endings(user)
    today, teams = user.station.today(), standing.teams_of(user) if is_assigning else {}
    reported_late = _reported_late(user) if is_assigning else {}
    for inspection in listed.iterator(chunk_size=2000):
        if inspection.edition_id not in machines:
            machines[inspection.edition_id] = local(inspection.pack.machine)
        verdict, maker = shown_verdict(user, inspection), inspection.manufacturer
        days_late = reported_late.get(inspection.pk) or standing.days_late(inspection, today)
        yield [
            *(inspection.number, inspection.model, inspection.serials, maker and maker.name),
            *(machines[inspection.edition_id], inspection.get_kind_display(), inspection.get_state_display()),
            *(
                endings.get(inspection.pk) or (verdict and Verdict(verdict).label),
                inspection.created_at,
                inspection.submitted_at,
                inspection.approved_at,
            ),
            *(_assigned(inspection, teams.get(inspection.pk, ()), days_late) if is_assigning else ()),
        ]


def _reported_late(user: User) -> dict[UUID, int]:
    """The days by which each first report missed its due date, as the yearly review judges it."""
    late = Report.objects.visible_to(user).filter(replaces=None, issued_on__gt=F("inspection__due_on"))
    dates = late.order_by().values_list("inspection", "issued_on", "inspection__due_on")
    return {pk: (issued_on - due_on).days for pk, issued_on, due_on in dates if due_on}


def _assigned(inspection: Inspection, team: Iterable[User], days_late: int) -> list[Any]:
    lead = inspection.lead
    return [lead and lead.name, assignment.names(team), inspection.due_on, days_late or None]
