"""Drafts whose results rest on something that the station keeps: an instrument, a manufacturer's name."""

from collections.abc import Iterable
from uuid import UUID

from django.utils import timezone

from stations import audit
from trials import trail
from trials.models import Inspection, State

OPEN = (State.DRAFT, State.SUBMITTED, State.REVIEWED)


def lock_station(station_id: int) -> None:
    """Hold every open inspection, then the station's chain, which is the order that all writers keep.

    All of them, since any could come to depend on the thing between our look and our commit.
    """
    open_ones = Inspection.objects.filter(station=station_id, state__in=OPEN)
    list(open_ones.select_for_update().order_by("pk").values_list("pk"))
    audit.lock(audit.station_key(station_id), station_id)


def revise_drafts(inspection_ids: Iterable[UUID], action: str, subject: str) -> None:
    """The entry has no actor: looking after the register is no hand in an inspection's data."""
    now = timezone.now()
    for draft in Inspection.objects.select_for_update().filter(pk__in=inspection_ids, state=State.DRAFT):
        trail.revise(draft, now)
        trail.record(draft, None, action, {"subject": subject}, at=now)
