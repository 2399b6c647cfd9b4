"""What the fragments about time-stamps and signing keys need."""

from typing import Any

from django import template
from django.db.models import Q

from reports import keys
from reports.models import Report, SigningKey
from reports.stamps import authority
from stations.models import User

register = template.Library()


@register.simple_tag
def stamp_standing(user: User) -> authority.Standing | None:
    return authority.standing(user)


@register.simple_tag
def stamps_of(report: Report) -> dict[str, Any]:
    """Those that were made while there was an authority, and whether any falls short."""
    made = list(report.documents.exclude(Q(stamped_at=None, stamp_fault="")))
    return {"documents": made, "fall_short": any(not one.stamped_at or one.lacks_validation_data for one in made)}


@register.simple_tag
def is_authority_failing() -> bool:
    found = authority.current()
    return bool(found and found.fault)


@register.simple_tag
def key_given_up(user: User) -> SigningKey | None:
    return keys.given_up(user.station)
