"""The mark that keeps an inspection from its manufacturer. `stations.access` is what enforces it."""

from collections.abc import Iterator, Sequence

from django.urls import reverse
from django.utils import timezone

from stations.models import AuditEntry, Notice, User
from trials import trail
from trials.models import Inspection

HELD, RELEASED = "held back", "released"


def place(inspection: Inspection, actor: User | None, reason: str = "", *, follows: Inspection | None = None) -> None:
    """The caller holds the lock. `follows` is a held inspection whose verdict this one would give away."""
    if inspection.held_at:
        return
    inspection.held_at = timezone.now()
    inspection.save(update_fields=["held_at"])
    data = {"follows": follows.number} if follows else {}
    trail.record(inspection, actor, HELD, data, reason=reason, at=inspection.held_at)
    # This also stops the mail of those that are still waiting to be sent.
    to_makers = Notice.objects.filter(user__station=inspection.station_id, user__manufacturer__isnull=False)
    to_makers.filter(path__in=list(_pages(inspection))).delete()


def lift(inspection: Inspection, actor: User, reason: str) -> None:
    inspection.held_at = None
    inspection.save(update_fields=["held_at"])
    trail.record(inspection, actor, RELEASED, {}, reason=reason)


def findings(inspection: Inspection, entries: Sequence[AuditEntry]) -> Iterator[str]:
    last = next((entry for entry in reversed(entries) if entry.action in (HELD, RELEASED)), None)
    logged = last.at if last and last.action == HELD else None
    if inspection.held_at != logged:
        yield f"the hold on its report was changed from {logged} to {inspection.held_at}"


def _pages(inspection: Inspection) -> Iterator[str]:
    yield reverse("portal-inspection", args=[inspection.pk])
    linked = {
        "report": inspection.reports,
        "objection": inspection.objections,
        "inspection-request": inspection.requests,
    }
    for route, rows in linked.items():
        yield from (reverse(route, args=[pk]) for pk in rows.values_list("pk", flat=True))
