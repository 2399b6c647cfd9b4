"""Drafts whose results rest on something that the station keeps: an instrument, a name, an earlier failure."""

from collections.abc import Iterable
from uuid import UUID

from django.db.models import Q
from django.utils import timezone

from stations import audit
from stations.operation import jobs
from trials import trail
from trials.models import Inspection, State, Verdict

# By its name, since the job itself stands above what orders it.
REVISE_SUCCESSORS = "revise_successors"
OPEN = (State.DRAFT, State.SUBMITTED, State.REVIEWED)


def lock_station(station_id: int, also: Q | None = None) -> None:
    """Hold every open inspection and those of `also`, then the station's chain: the order that all writers keep.

    All the open ones, since any could come to depend on the thing between our look and our commit.
    """
    held = Inspection.objects.filter(Q(state__in=OPEN) | (also or Q()), station=station_id)
    list(held.select_for_update().order_by("pk").values_list("pk"))
    audit.lock(audit.station_key(station_id), station_id)


def revise_drafts(inspection_ids: Iterable[UUID], action: str, subject: str) -> None:
    """The entry has no actor: looking after the register is no hand in an inspection's data."""
    now = timezone.now()
    for draft in Inspection.objects.select_for_update().filter(pk__in=inspection_ids, state=State.DRAFT):
        trail.revise(draft, now)
        trail.record(draft, None, action, {"subject": subject}, at=now)


def announce_verdict(inspection: Inspection) -> None:
    """Call it when a failure may have come to stand or ceased to. The caller holds this inspection's lock.

    The drafts are left to a job, since taking their locks as well would break the order that all writers keep.
    """
    if inspection.manufacturer_id and (inspection.verdict == Verdict.FAIL or inspection.amendment_reason):
        jobs.enqueue_unless_waiting(REVISE_SUCCESSORS, inspection.station_id, inspection=str(inspection.pk))
