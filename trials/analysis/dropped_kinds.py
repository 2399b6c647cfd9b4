"""The work in hand that an edition would strand, because it lacks that work's kind of inspection."""

from collections.abc import Iterator
from typing import NamedTuple

from standards.editions import current_editions
from standards.engine.text import Text
from standards.models import Edition
from stations.models import User
from trials.models import Inspection, InspectionRequest, State


class DroppedKind(NamedTuple):
    label: Text
    drafts: int
    requests: int


def dropped_kinds(user: User, edition: Edition) -> Iterator[DroppedKind]:
    """The kinds of the edition in use that this one does not have."""
    in_use = current_editions(user.station_id).get(edition.key)
    drafts = Inspection.objects.visible_to(user).filter(edition__key=edition.key, state=State.DRAFT)
    requests = InspectionRequest.objects.visible_to(user).filter(
        standard=edition.key, state__in=InspectionRequest.UNSETTLED
    )
    for key, kind in in_use.pack.offered_kinds.items() if in_use else ():
        if key not in edition.pack.offered_kinds:
            waiting = sum(one.awaits_station for one in requests.filter(kind=key).select_related("inspection"))
            yield DroppedKind(kind.label, drafts.filter(kind=key).count(), waiting)
