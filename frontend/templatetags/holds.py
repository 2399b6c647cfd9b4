from typing import Any
from uuid import UUID

from django import template

from frontend.filters.holds import Held, HeldFilter, described
from reports import holding
from stations.models import User
from trials.dependents import OPEN
from trials.models import Inspection, State

SHOWN = 8

register = template.Library()
register.filter(holding.is_for_another_client)


@register.filter
def shows_anothers_work(inspection: Inspection) -> bool:
    """Whether a manufacturer's accounts can follow a draft that somebody else commissioned."""
    if inspection.held_at or inspection.state != State.DRAFT or inspection.submitted_revision:
        return False
    accounts = User.objects.filter(manufacturer=inspection.manufacturer_id, is_active=True)
    return holding.is_for_another_client(inspection) and accounts.exists()


@register.simple_tag
def hold_on(inspection: Inspection) -> Held:
    return described([inspection])[0]


@register.simple_tag
def held_ids(user: User) -> set[UUID]:
    return set(holding.held(user).values_list("pk", flat=True))


@register.simple_tag
def awaiting_release(request: Any) -> dict[str, Any] | None:
    """For those who can release them: the held inspections whose work is done."""
    if not request.user.has_role(*holding.RELEASERS):
        return None
    done = HeldFilter(request=request).qs.exclude(state__in=OPEN, amendment_reason="")
    rows = list(done[:SHOWN])
    return {"rows": described(rows), "count": done.count()} if rows else None
