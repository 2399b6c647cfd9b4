"""People, and every way of signing in."""

from typing import Any

from django.utils.translation import gettext_noop

from reports.restores.newer import About, Since
from stations import files
from stations.identity import accounts, people
from stations.models import ApiToken, Authenticator, PasswordLink, User

ACTIVITY = ("account deactivated", "account reactivated")
PASSWORDS = ("password changed", "password reset", "invitation accepted")
LINKS = ("invitation issued", "password reset issued", "password reset requested")
TWO_STEP = ("two-step sign-in turned on", "two-step sign-in turned off", "recovery code used")
PICTURES = ("signature picture set", "signature picture removed")
ROLE_FIELDS = [f"is_{role}" for role in people.ASSIGNABLE]


def carry(since: Since) -> None:
    authenticators = {one.user_id: one for one in since.newer.rows(Authenticator) if one.is_confirmed}
    for newer in since.rows(User):
        if user := since.person(newer.pk):
            for part in (_activity, _password, _roles, _email, _picture):
                part(since, user, newer)
            user.session_epoch = max(user.session_epoch, newer.session_epoch)
            user.save()
            _two_step(since, user, authenticators.get(newer.pk))
            _links(since, user)
    _tokens(since)
    for role in ("is_operator", "is_admin"):
        _keep_somebody_in_charge(since, role, authenticators)
    known = set(User.objects.filter(station=since.station).values_list("username", flat=True))
    for newer in since.rows(User):
        if newer.username not in known:
            since.lost(gettext_noop("The account of %(person)s, made after the backup."), person=accounts.title(newer))


def _of(user: User, changed: str = "") -> About:
    return lambda data: data.get("account") == user.pk and (not changed or changed in data.get("changes", {}))


def _log(since: Since, action: str, user: User, message: str, **data: Any) -> None:
    since.log(action, accounts.title(user), _of(user), **data, account=user.pk)
    since.carried(message, person=accounts.title(user))


def _activity(since: Since, user: User, newer: User) -> None:
    if user.is_active and not newer.is_active and since.prevails(ACTIVITY, _of(user)):
        user.is_active = False
        _log(since, "account deactivated", user, gettext_noop("%(person)s stays deactivated."))


def _password(since: Since, user: User, newer: User) -> None:
    if user.password != newer.password and since.prevails(PASSWORDS, _of(user)):
        user.password = newer.password
        _log(since, "password changed", user, gettext_noop("%(person)s keeps the newer password."))


def _roles(since: Since, user: User, newer: User) -> None:
    """One role is often exchanged for another, so a change that removed any is taken whole."""
    if {*user.roles} - {*newer.roles} and since.prevails(["account changed"], _of(user, "roles")):
        _take_roles(since, user, newer)


def _take_roles(since: Since, user: User, newer: User) -> None:
    changes = {"roles": [", ".join(user.roles), ", ".join(newer.roles)]}
    for name in ROLE_FIELDS:
        setattr(user, name, getattr(newer, name))
    _log(since, "account changed", user, gettext_noop("%(person)s keeps the newer roles."), changes=changes)


def _email(since: Since, user: User, newer: User) -> None:
    """Whoever holds the old address could reset the password."""
    if user.email not in ("", newer.email) and since.prevails(["account changed"], _of(user, "email")):
        changes, user.email = {"email": [user.email, newer.email or None]}, newer.email
        _log(since, "account changed", user, gettext_noop("%(person)s keeps the newer email address."), changes=changes)


def _picture(since: Since, user: User, newer: User) -> None:
    if user.signature_picture not in ("", newer.signature_picture) and since.prevails(PICTURES, _of(user)):
        digest = newer.signature_picture
        user.signature_picture = digest if digest and files.is_intact(digest) else ""
        action = "signature picture set" if user.signature_picture else "signature picture removed"
        message = gettext_noop("The earlier signature picture of %(person)s stays out of use.")
        _log(since, action, user, message, picture=user.signature_picture)


def _two_step(since: Since, user: User, newer: Authenticator | None) -> None:
    ours = Authenticator.objects.filter(user=user, is_confirmed=True).first()
    if ours and newer and ours.seed == newer.seed:
        ours.last_step = max(ours.last_step, newer.last_step)
        ours.recovery_digests = [digest for digest in ours.recovery_digests if digest in newer.recovery_digests]
        ours.save()
    elif not since.prevails(TWO_STEP, _of(user)):
        return
    elif newer:
        _take_authenticator(user, newer)
        _log(since, "two-step sign-in turned on", user, gettext_noop("%(person)s keeps the newer two-step sign-in."))
    elif ours and (last := since.last(TWO_STEP, _of(user))) and last.action == "two-step sign-in turned off":
        # As a rule because the phone was lost.
        ours.delete()
        _log(since, last.action, user, gettext_noop("The two-step sign-in of %(person)s stays off."))


def _take_authenticator(user: User, newer: Authenticator) -> None:
    kept = ("seed", "is_confirmed", "last_step", "recovery_digests")
    Authenticator.objects.update_or_create(user=user, defaults={name: getattr(newer, name) for name in kept})


def _links(since: Since, user: User) -> None:
    ended = user.password_links.exclude(pk__in=[link.pk for link in since.newer.rows(PasswordLink)])
    if ended.exists() and since.prevails((*LINKS, *PASSWORDS, *ACTIVITY), _of(user)):
        ended.delete()
        _log(since, "links ended", user, gettext_noop("A used or ended password link of %(person)s stays dead."))


def _tokens(since: Since) -> None:
    revoked = {token.digest: token.revoked_at for token in since.newer.rows(ApiToken) if token.revoked_at}
    for token in ApiToken.objects.filter(user__station=since.station, revoked_at=None).select_related("user"):
        # A damaged table may have lost the row.
        has_left = not token.user.is_active
        if token.digest in revoked or has_left:
            token.revoked_at = revoked.get(token.digest, since.restore.restored_at)
            token.save()
            person, changes = accounts.title(token.user), {"token": [token.name, None]}
            since.log("token revoked", person, _of(token.user), changes=changes, account=token.user_id)
            message = gettext_noop("The API token “%(name)s” of %(person)s stays revoked.")
            since.carried(message, name=token.name, person=person)


def _keep_somebody_in_charge(since: Since, role: str, authenticators: dict[int, Authenticator]) -> None:
    """The backup's last admin or operator may have handed over since. The successors then come along."""
    in_charge = User.objects.filter(people.JOINED, is_active=True, **{role: True})
    if (in_charge if role == "is_operator" else in_charge.filter(station=since.station)).exists():
        return
    for newer in since.rows(User):
        if not (newer.is_active and getattr(newer, role) and not newer.is_invited):
            continue
        if user := User.objects.filter(station=since.station, username=newer.username).first():
            _take_roles(since, user, newer)
            if not user.is_active:
                user.is_active = True
                since.log("account reactivated", accounts.title(user), _of(user), account=user.pk)
            user.save()
        elif not User.objects.filter(username__iexact=newer.username).exists():
            kept = ("key", "username", "name", "name_en", "email", "password", "session_epoch", *ROLE_FIELDS)
            user = User.objects.create(
                pk=None if User.objects.filter(pk=newer.pk).exists() else newer.pk,
                station=since.station,
                **{name: getattr(newer, name) for name in kept},
            )
            if newer.pk in authenticators:
                _take_authenticator(user, authenticators[newer.pk])
            message = gettext_noop("The account of %(person)s is kept, since nobody else could administer.")
            _log(since, "account created", user, message, changes={"roles": [None, ", ".join(user.roles)]})
