"""A double click sends a form twice, and the browser shows the second answer. That must not be the refusal."""

import datetime as dt
from collections.abc import Callable
from functools import wraps
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.translation import gettext as _

from frontend.access import UserRequest
from reports.models import Report
from standards.models import Edition
from stations import audit
from stations.errors import Refused
from stations.models import AuditEntry

WITHIN = dt.timedelta(minutes=1)
STEPS = {"submit": "submitted", "review": "reviewed", "approve": "approved"}
ACTS = (*STEPS.values(), "returned", "voided", "amendment opened", "amendment dropped", "withdrawn")

View = Callable[..., HttpResponse]
# The audit entry that this request would have made, if it is the last of its kind.
Finder = Callable[[UserRequest, Any], AuditEntry | None]


def once(find: Finder, landing: str) -> Callable[[View], View]:
    """The service already acts only once. This sends the repeat to the page on which the first request landed."""

    def decorate(view: View) -> View:
        @wraps(view)
        def answer(request: UserRequest, pk: Any) -> HttpResponse:
            if request.method != "POST":
                return view(request, pk)
            # Asked afterwards, since the first request may commit while this one waits for the lock.
            try:
                response = view(request, pk)
                if response.status_code == 302 or not _is_repeat(request, find(request, pk)):
                    return response
            except Refused:
                if not _is_repeat(request, find(request, pk)):
                    raise
            messages.success(request, _("Done. The form arrived twice, and counts once."))
            return redirect(landing, pk)

        return answer

    return decorate


def signature(request: UserRequest, pk: UUID) -> AuditEntry | None:
    entry = _last_act(pk, STEPS.get(request.POST.get("step", "")))
    return entry if entry and str(entry.data["revision"]) == request.POST.get("revision") else None


def act(action: str) -> Finder:
    return lambda _request, pk: _last_act(pk, action)


def amendment(request: UserRequest, pk: UUID) -> AuditEntry | None:
    return _last_act(pk, "amendment dropped" if "drop" in request.GET else "amendment opened")


def withdrawal(request: UserRequest, pk: UUID) -> AuditEntry | None:
    entry = _last_act(Report.objects.get_for(request.user, pk=pk).inspection_id, "withdrawn")
    return entry if entry and entry.data["report"] == str(pk) else None


def decision(action: str) -> Finder:
    def find(request: UserRequest, pk: int) -> AuditEntry | None:
        entry = _last(audit.station_key(request.user.station_id), ("edition published", "edition retired"), action)
        return entry if entry and Edition.objects.filter(pk=pk, digest=entry.data["edition"]).exists() else None

    return find


def _last_act(inspection_id: UUID, action: str | None) -> AuditEntry | None:
    return _last(f"inspection:{inspection_id}", ACTS, action)


def _last(chain: str, among: tuple[str, ...], action: str | None) -> AuditEntry | None:
    entry = AuditEntry.objects.filter(chain=chain, action__in=among).order_by("position").last()
    return entry if entry and entry.action == action else None


def _is_repeat(request: UserRequest, entry: AuditEntry | None) -> bool:
    """Another person's act, an old one or one with another reason is news, which the refusal must tell."""
    if entry is None or entry.actor_id != request.user.pk or timezone.now() - entry.at > WITHIN:
        return False
    return entry.reason.split() == request.POST.get("reason", "").split()
