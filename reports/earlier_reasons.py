"""The reasons that an amendment's signer is offered again. Only offered: each must still be signed for."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from reports.snapshots import Snapshot
from trials.models import Inspection

Key = tuple[str, str]


def of(inspection: Inspection, deviations: Iterable[Mapping[str, Any]]) -> dict[Key, str]:
    """By code and subject, for those that the last report describes in the same words, and so with the same figures."""
    now = _messages(deviations)
    report = inspection.reports.first() if now and inspection.amendment_reason else None
    if report is None:
        return {}
    earlier = Snapshot.of(report)
    then = _messages(earlier.result["deviations"])
    reasons = {(entry["code"], entry["subject"]): entry["reason"] for entry in earlier.accepted_deviations}
    return {key: reason for key, reason in reasons.items() if now.get(key) == then[key]}


def _messages(deviations: Iterable[Mapping[str, Any]]) -> dict[Key, list[Any]]:
    found = defaultdict(list)
    for deviation in deviations:
        found[deviation["code"], deviation["subject"]].append(deviation["message"])
    return found
