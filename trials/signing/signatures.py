"""Who signed an inspection, as they were called at that moment. The audit entry of each step holds that for good."""

import datetime as dt
from dataclasses import dataclass
from typing import Any

from stations.models import AuditEntry, User
from trials.models import Inspection

# Each signature's audit action, which also names its columns on the inspection.
STEPS = {"tested": "submitted", "reviewed": "reviewed", "approved": "approved"}


@dataclass(frozen=True)
class Signature:
    name: str
    name_en: str
    # The digest of a picture of their handwriting, if they had one.
    picture: str
    at: dt.datetime


def of_signer(user: User) -> dict[str, Any]:
    """What a signing step logs beside the name that every audit entry has."""
    kept = User.objects.values("name_en", "signature_picture").get(pk=user.pk)
    return {"signer": {"name_en": kept["name_en"], "picture": kept["signature_picture"]}}


def standing(inspection: Inspection) -> dict[str, Signature]:
    """By step, those that have not lapsed."""
    given = {step: action for step, action in STEPS.items() if getattr(inspection, f"{action}_at")}
    entries = AuditEntry.objects.filter(chain=inspection.chain_key, action__in=given.values()).select_related("actor")
    newest = {entry.action: entry for entry in entries.order_by("position")}
    return {step: _signature(newest[action]) for step, action in given.items() if action in newest}


def _signature(entry: AuditEntry) -> Signature:
    if signer := entry.data.get("signer"):
        return Signature(entry.actor_name, signer["name_en"], signer["picture"], entry.at)
    # Release 1 logged only the name. Today's English one is its translation unless they have been renamed since.
    name_en = entry.actor.name_en if entry.actor and entry.actor.name == entry.actor_name else ""
    return Signature(entry.actor_name, name_en, "", entry.at)
