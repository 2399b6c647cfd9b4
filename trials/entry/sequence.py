"""A station's running number of inspections. Like report numbers, it is moved only by an entry of the audit chain."""

from django.db.models import Max

from stations import audit
from stations.models import AuditEntry, User
from trials.models import Inspection

MOVED = "inspection number moved"
LAST = 9_999_999


def spell(sequence: int) -> str:
    return Inspection(sequence=sequence).number


def next_of(station_id: int) -> int:
    last = Inspection.objects.filter(station=station_id).aggregate(last=Max("sequence"))["last"] or 0
    moves = AuditEntry.objects.filter(chain=audit.station_key(station_id), action=MOVED)
    return max([last + 1, *(move.data["sequence"] for move in moves)])


def pass_over(station_id: int, actor: User | None, sequence: int, reason: str) -> list[str]:
    """Give no number below this one. Returns the first and the last number passed over, if any is."""
    audit.lock(audit.station_key(station_id), station_id)
    if sequence <= (first := next_of(station_id)):
        return []
    changes = {"next_inspection": [spell(first), spell(sequence)]}
    audit.log(station_id, actor, MOVED, spell(sequence), reason=reason, sequence=sequence, changes=changes)
    return [spell(first), spell(sequence - 1)]
