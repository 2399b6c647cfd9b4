"""What the fragments about time-stamps and signing keys need."""

from django import template
from django.db.models import Q, QuerySet

from reports import keys
from reports.models import Document, Report, SigningKey
from reports.stamps import authority
from stations.models import User

register = template.Library()


@register.simple_tag
def stamp_standing(user: User) -> authority.Standing | None:
    return authority.standing(user)


@register.simple_tag
def stamps_of(report: Report) -> QuerySet[Document]:
    """Those that were made while there was an authority."""
    return report.documents.exclude(Q(stamped_at=None, stamp_fault=""))


@register.simple_tag
def key_given_up(user: User) -> SigningKey | None:
    return keys.given_up(user.station)
