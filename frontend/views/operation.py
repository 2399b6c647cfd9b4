from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from frontend.access import UserRequest, allow, public
from reports.restores import approvals
from reports.stamps import authority
from stations.access import Role
from stations.models import Station
from stations.operation import status


@public
@require_safe
def health(request: HttpRequest) -> HttpResponse:
    """Ready means that readings can be stored. That needs the database, but neither the broker nor a worker."""
    Station.objects.exists()
    return JsonResponse({"status": "ok"})


@allow(*status.KEEPERS)
@require_safe
def system_status(request: UserRequest) -> HttpResponse:
    found = status.look(request.user)
    names = {
        "compute_result": _("Computing a result"),
        "render_document": _("Making a report or certificate"),
        "back_up_now": _("Backup"),
        "back_up_daily": _("Backup"),
        "mail_notices": _("Sending mail"),
        "mail_link": _("Sending mail"),
    }
    failed = [(names.get(job.task.rpartition(".")[2], _("Background work")), job) for job in found.failed_jobs]
    # 202 lets the page wait for the backup and then reload itself.
    code = 202 if found.backup.is_running else 200
    stamps = authority.standing(request.user)
    warnings = [*found.warnings, *(stamps.warnings if stamps else ())]
    warnings += filter(None, [approvals.warning(request.user.station)])
    context = {"status": found, "failed": failed, "stamps": stamps, "warnings": warnings}
    return render(request, "operation/status.html", context, status=code)


@allow(*status.KEEPERS)
@require_POST
def retry_jobs(request: UserRequest, pk: int | None = None) -> HttpResponse:
    messages.success(request, _("Jobs sent again: %(count)d.") % {"count": status.retry(request.user, pk)})
    return redirect("status")


@allow(Role.OPERATOR)
@require_POST
def back_up(request: UserRequest) -> HttpResponse:
    status.back_up_now(request.user)
    return redirect("status")
