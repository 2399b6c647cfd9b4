"""What a station's admin does to its people. Nobody is ever deleted, since the records name them."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.db import IntegrityError, transaction
from django.db.models import Q, QuerySet
from django.http import Http404
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from stations import audit, notices, searching
from stations.access import STAFF, Role, require
from stations.editing import fault, validate
from stations.errors import Conflict, Forbidden
from stations.identity import accounts, passwords, throttle
from stations.models import Authenticator, Manufacturer, PasswordLink, Station, User

ASSIGNABLE = (*STAFF, Role.OPERATOR)
JOINED = ~Q(password__startswith=UNUSABLE_PASSWORD_PREFIX)


def listed(admin: User, words: str = "") -> QuerySet[User]:
    found = User.objects.visible_to(admin).select_related("manufacturer", "authenticator")
    if words.strip():
        columns = ("name", "username", "email", "manufacturer__name")
        found = found.filter(pk__in=searching.matching_ids(found, columns, words))
    return found.order_by("-is_active", "name", "pk")


@transaction.atomic
def invite(
    admin: User, *, roles: Collection[str] = (), manufacturer: int | None = None, **details: str
) -> PasswordLink:
    """Make an account with no password, and the link by which its owner chooses one."""
    admin = acting_admin(admin)
    _require_right_to_grant(admin, roles)
    company = None
    if manufacturer is not None:
        # Under the lock, since the company may be merged into another just now.
        audit.lock(audit.station_key(admin.station_id), admin.station_id)
        with suppress(Http404):
            company = Manufacturer.objects.get_for(admin, pk=manufacturer)
        if company is None:
            raise fault("manufacturer", _("The station has no such manufacturer."))
    return passwords.issue_link(admin, create(admin, admin.station, roles=roles, manufacturer=company, **details))


def create(
    actor: User | None,
    station: Station,
    *,
    username: str,
    name: str,
    email: str = "",
    roles: Collection[str] = (),
    manufacturer: Manufacturer | None = None,
) -> User:
    """The caller has checked the right to do this."""
    username = User.normalize_username(username)
    user = User(station=station, manufacturer=manufacturer, username=username, name=" ".join(name.split()), email=email)
    user.set_unusable_password()
    _assign(user, roles)
    validate(user)
    taken = fault("username", _("This user name is taken. Choose another."))
    if User.objects.filter(username__iexact=username).exists():
        raise taken
    try:
        with transaction.atomic():
            user.save()
    except IntegrityError:  # another station took the name at the same moment
        raise taken from None
    accounts.log(actor, "account created", user, changes=audit.differences({}, _audited(user)))
    return user


def change(
    admin: User,
    pk: int,
    *,
    name: str | None = None,
    name_en: str | None = None,
    email: str | None = None,
    roles: Collection[str] | None = None,
) -> User:
    with _managing(admin, pk) as (admin, user):
        before = _audited(user)
        user.name = user.name if name is None else " ".join(name.split())
        user.name_en = user.name_en if name_en is None else " ".join(name_en.split())
        if user == admin and email not in (None, user.email):
            # Whoever holds the address can reset the password, so it takes the password to change one's own.
            raise fault("email", _("Change your own email address under “My account”."))
        user.email = user.email if email is None else email
        if roles is not None:
            _require_right_to_grant(admin, roles)
            _require_successors(user, lost={*user.roles} - {*roles})
            _assign(user, roles)
        validate(user)
        if changes := audit.differences(before, _audited(user)):
            user.save(update_fields=["name", "name_en", "email", *(f"is_{role}" for role in ASSIGNABLE)])
            accounts.log(admin, "account changed", user, changes=changes)
            if user != admin and not user.is_invited:
                message = gettext_noop("%(admin)s changed your account.")
                notices.notify([user], message, reverse("account-history"), admin=admin.name)
        # A link may be in the hands of the old address's owner, or of an admin with no hold on an operator.
        if "email" in changes:
            user.password_links.all().delete()
        if "roles" in changes:
            _drop_links_without_right(user)
    return user


def deactivate(admin: User, pk: int) -> User:
    """Sessions, tokens and links end for good: reactivating brings back only the password."""
    with _managing(admin, pk) as (admin, user):
        if user.is_active:
            _require_successors(user, lost=user.roles)
            user.is_active = False
            user.save(update_fields=["is_active"])
            accounts.end_access(user)
            user.password_links.all().delete()
            _drop_links_without_right(user)
            accounts.log(admin, "account deactivated", user)
    return user


def reactivate(admin: User, pk: int) -> User:
    with _managing(admin, pk) as (admin, user):
        if not user.is_active:
            user.is_active = True
            user.save(update_fields=["is_active"])
            accounts.log(admin, "account reactivated", user)
    return user


def issue_link(admin: User, pk: int) -> PasswordLink:
    """A new invitation, or a password reset. The old password works until the link is used."""
    with _managing(admin, pk) as (admin, user):
        _require_another(admin, user)
        if not user.is_active:
            raise Conflict(_("Reactivate the account first."), code="deactivated")
        return passwords.issue_link(admin, user)


def unlock(admin: User, pk: int) -> User:
    with _managing(admin, pk) as (admin, user):
        _require_another(admin, user)
        throttle.forgive(user.username)
        accounts.log(admin, "account unlocked", user)
    return user


def remove_two_step(admin: User, pk: int) -> User:
    """For someone who has lost both the phone and the recovery codes."""
    with _managing(admin, pk) as (admin, user):
        _require_another(admin, user)
        _remove_two_step(admin, user)
    return user


@transaction.atomic
def recover(user: User, *, without_two_step: bool) -> PasswordLink:
    """From the server's console, when no admin can sign in."""
    accounts.lock(user.station_id)
    throttle.forgive(user.username)
    if without_two_step:
        _remove_two_step(None, user)
    accounts.log(None, "account recovered at the console", user)
    return passwords.issue_link(None, user, by_mail=False)


def acting_admin(admin: User) -> User:
    """Take the lock and read the admin again: of two admins who remove each other at once, one is no longer one."""
    accounts.lock(admin.station_id)
    admin = User.objects.select_related("station").get(pk=admin.pk)
    require(admin, Role.ADMIN)
    return admin


@contextmanager
def _managing(admin: User, pk: int) -> Iterator[tuple[User, User]]:
    with transaction.atomic():
        admin = acting_admin(admin)
        user = User.objects.get_for(admin, pk=pk)
        accounts.require_hold_on(admin, user)
        yield admin, user


def _assign(user: User, roles: Collection[str]) -> None:
    if user.is_manufacturer:
        if {*roles} - {Role.MANUFACTURER}:
            raise fault("roles", _("A manufacturer's account cannot have a role at the station."))
        return
    if Role.MANUFACTURER in roles:
        raise fault("roles", _("A manufacturer's account is made by inviting it for that manufacturer."))
    if not {*roles} & {*ASSIGNABLE}:
        raise fault("roles", _("Choose at least one role."))
    if Role.OPERATOR in roles and Role.ADMIN not in roles:
        raise fault("roles", _("An operator must also be a station admin."))
    for role in ASSIGNABLE:
        setattr(user, f"is_{role}", role in roles)


def _require_right_to_grant(admin: User, roles: Collection[str]) -> None:
    if Role.OPERATOR in roles and not admin.is_operator:
        raise Forbidden(_("Only an operator can make someone an operator."))


def _require_successors(user: User, lost: Collection[str]) -> None:
    """Someone who has only been invited is no successor: the invitation may never be accepted."""
    others = User.objects.filter(JOINED, is_active=True).exclude(pk=user.pk)
    if Role.ADMIN in lost and not others.filter(station=user.station_id, is_admin=True).exists():
        raise Conflict(_("This is the station's last admin. Make someone else an admin first."), code="last_admin")
    if Role.OPERATOR in lost and not others.filter(is_operator=True).exists():
        raise Conflict(_("This is the last operator. Make someone else an operator first."), code="last_operator")


def _require_another(admin: User, user: User) -> None:
    """Or an admin's open browser would be a way round the password that their own account page asks for."""
    if admin == user:
        raise Forbidden(_("You cannot do this to your own account. Use “My account”, or ask another admin."))


def _drop_links_without_right(user: User) -> None:
    """A link that was issued by or for this person ends if its issuer could no longer issue it."""
    for link in PasswordLink.objects.filter(Q(user=user) | Q(issued_by=user)).select_related("user", "issued_by"):
        issuer = link.issued_by
        if issuer and not (issuer.has_role(Role.OPERATOR) or accounts.may_manage(issuer, link.user)):
            link.delete()


def _remove_two_step(actor: User | None, user: User) -> None:
    if Authenticator.objects.filter(user=user, is_confirmed=True).delete()[0]:
        accounts.end_sessions(user)
        accounts.log(actor, "two-step sign-in turned off", user)
        message = gettext_noop("An admin turned off your two-step sign-in.")
        notices.notify([user], message, reverse("account-history"))


def _audited(user: User) -> dict[str, Any]:
    company = user.manufacturer.name if user.manufacturer else None
    roles = ", ".join(user.roles)
    names = {"full_name": user.name, "name_en": user.name_en or None}
    return {**names, "email": user.email or None, "roles": roles, "manufacturer": company}
