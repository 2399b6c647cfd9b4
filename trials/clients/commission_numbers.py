"""A station's running number of requests, which their commission forms bear."""

from django.db.models import Max

from stations import audit
from stations.models import AuditEntry
from trials.models import InspectionRequest

MOVED = "commission number moved"


def next_of(station_id: int) -> int:
    """The caller holds the lock of the station's chain."""
    requests = InspectionRequest.objects.filter(manufacturer__station=station_id)
    last = requests.aggregate(last=Max("sequence"))["last"] or 0
    moves = AuditEntry.objects.filter(chain=audit.station_key(station_id), action=MOVED)
    return max([last + 1, *(move.data["sequence"] for move in moves)])


def pass_over(station_id: int, sequence: int, reason: str) -> list[str]:
    """Give no number below this one. Returns the first and the last number passed over, if any is."""
    audit.lock(audit.station_key(station_id), station_id)
    if sequence <= (first := next_of(station_id)):
        return []
    audit.log(station_id, None, MOVED, _spell(sequence), reason=reason, sequence=sequence)
    return [_spell(first), _spell(sequence - 1)]


def _spell(sequence: int) -> str:
    return InspectionRequest(sequence=sequence).number
