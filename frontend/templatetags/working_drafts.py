from django import template
from django.db.models import QuerySet

from standards.models import Edition, WorkingDraft
from standards.working_drafts import unfinished
from stations.models import User

register = template.Library()


@register.simple_tag
def working_drafts(user: User) -> QuerySet[WorkingDraft]:
    found = unfinished(user).select_related("based_on", "saved_by")
    return found.defer("typed", "based_on__source").order_by("-saved_at")


@register.simple_tag
def has_working_draft(user: User, edition: Edition) -> bool:
    return unfinished(user).filter(based_on=edition).exists()
