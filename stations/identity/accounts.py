"""What people do to their own accounts, and what every change to an account shares."""

from typing import Any

from django.conf import settings
from django.db import transaction
from django.db.models import F, QuerySet
from django.http import Http404
from django.utils import timezone
from django.utils.translation import gettext as _

from stations import audit
from stations.access import Role
from stations.editing import validate
from stations.errors import Conflict, Forbidden
from stations.identity.reauthentication import confirm_password
from stations.models import ApiToken, AuditEntry, User
from stations.printable import require_text

MOST_TOKENS = 20


def lock(station_id: int) -> None:
    """Changes to one station's accounts take turns, on the lock of the chain that records them."""
    audit.lock(audit.station_key(station_id), station_id)


def lock_own(user: User) -> None:
    """Checking a password is slow: a reset or a deactivation that came meanwhile must not be undone."""
    lock(user.station_id)
    if not User.objects.filter(pk=user.pk, session_epoch=user.session_epoch).exists():
        raise Forbidden(_("You have been signed out."))


def title(user: User) -> str:
    """Two people can share a name, so the trail adds the user name, which never changes."""
    return f"{user.name} ({user.username})"


def log(actor: User | None, action: str, user: User, **data: Any) -> None:
    audit.log(user.station_id, actor, action, title(user), **data, account=user.pk)


def history(user: User) -> QuerySet[AuditEntry]:
    """What was done to this account, and by whom. Its owner may read it, so no takeover is hidden from them."""
    entries = AuditEntry.objects.filter(chain=audit.station_key(user.station_id))
    return entries.filter(payload__endswith=f',"account":{user.pk}}}').order_by("-position")


def remember_language(user: User, language: str) -> None:
    if language != user.language and language in dict(settings.LANGUAGES):
        user.language = language
        user.save(update_fields=["language"])


def may_manage(admin: User, user: User) -> bool:
    """An operator's account opens the whole installation, so a station's admin has no hold on it."""
    same_station = admin.station_id == user.station_id
    return same_station and admin.has_role(Role.ADMIN) and (admin.is_operator or not user.is_operator)


def require_hold_on(admin: User, user: User) -> None:
    if not may_manage(admin, user):
        raise Forbidden(_("Only an operator can change an operator's account."))


def end_sessions(user: User) -> None:
    User.objects.filter(pk=user.pk).update(session_epoch=F("session_epoch") + 1)
    user.refresh_from_db(fields=["session_epoch"])


def end_access(user: User) -> None:
    end_sessions(user)
    live_tokens(user).update(revoked_at=timezone.now())


def change_mail(user: User, password: str, email: str | None = None, wants_mail: bool | None = None) -> User:
    """The password is asked for because whoever holds the address can reset it."""
    confirm_password(user, password)
    with transaction.atomic():
        lock_own(user)
        user = User.objects.get(pk=user.pk)
        before = {"email": user.email, "wants_mail": user.wants_mail}
        user.email = user.email if email is None else email
        user.wants_mail = user.wants_mail if wants_mail is None else wants_mail
        validate(user)
        if changes := audit.differences(before, {name: getattr(user, name) for name in before}):
            user.save(update_fields=list(changes))
            log(user, "account changed", user, changes=changes)
        if "email" in changes:
            user.password_links.all().delete()
    return user


def live_tokens(user: User) -> QuerySet[ApiToken]:
    return user.tokens.filter(revoked_at=None).order_by("-pk")


def issue_token(user: User, name: str, password: str) -> tuple[ApiToken, str]:
    """The password is asked for so that neither an open browser nor a leaked token can mint lasting access."""
    name = require_text("name", name, longest=80)
    confirm_password(user, password)
    with transaction.atomic():
        lock_own(user)
        if live_tokens(user).count() >= MOST_TOKENS:
            message = _("An account has at most %(count)d tokens. Revoke one first.") % {"count": MOST_TOKENS}
            raise Conflict(message, code="too_many_tokens")
        log(user, "token issued", user, changes={"token": [None, name]})
        return ApiToken.issue(user, name)


@transaction.atomic
def revoke_token(actor: User, token_id: int) -> ApiToken:
    """By its owner, or by an admin."""
    lock(actor.station_id)
    reachable = ApiToken.objects.visible_to(actor) if actor.has_role(Role.ADMIN) else actor.tokens.all()
    token = reachable.filter(pk=token_id).first()
    if token is None:
        raise Http404
    if token.user != actor:
        require_hold_on(actor, token.user)
    if token.revoked_at is None:
        token.revoked_at = timezone.now()
        token.save(update_fields=["revoked_at"])
        log(actor, "token revoked", token.user, changes={"token": [token.name, None]})
    return token
