from django import template
from django.db.models import QuerySet

from stations.models import User
from trials.entry import papers
from trials.models import Inspection, Objection, Paper

register = template.Library()
register.filter(papers.takes_papers)
register.filter(papers.may_strike)


@register.simple_tag
def papers_of(user: User, owner: Inspection | Objection, purpose: str) -> QuerySet[Paper]:
    link = "objection" if isinstance(owner, Objection) else "inspection"
    return papers.listed(user).filter(purpose=purpose, **{link: owner})
