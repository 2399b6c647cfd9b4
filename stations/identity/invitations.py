"""The invitations of a station's staff, taken together."""

from django.db import transaction
from django.db.models import QuerySet

from stations.access import Role, require
from stations.identity import accounts, passwords, people
from stations.models import PasswordLink, User


def invited(admin: User) -> QuerySet[User]:
    """The staff who have not chosen a password yet."""
    return User.objects.visible_to(admin).filter(manufacturer=None, is_active=True).exclude(people.JOINED)


def open_links(admin: User) -> QuerySet[PasswordLink]:
    """Only its issuer sees a link, so the audit trail says truly who could have used it."""
    require(admin, Role.ADMIN)
    links = passwords.open_links().filter(issued_by=admin, user__in=invited(admin))
    return links.select_related("user__station").order_by("user_id")


def lapsed(admin: User) -> list[User]:
    """Those whose invitations have expired, and whom this admin may invite again."""
    unlinked = invited(admin).exclude(pk__in=passwords.open_links().values("user")).order_by("pk")
    return [person for person in unlinked if accounts.may_manage(admin, person)]


@transaction.atomic
def renew(admin: User) -> None:
    """Links that have been handed out keep working."""
    admin = people.acting_admin(admin)
    for person in lapsed(admin):
        passwords.issue_link(admin, person)
