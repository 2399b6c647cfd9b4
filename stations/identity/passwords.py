"""Passwords are chosen by their owners alone, through a one-time link or with the old one."""

import datetime as dt

from django.contrib.auth.password_validation import validate_password
from django.core import signing
from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Q, QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from stations import audit, notices
from stations.errors import BadInput, Conflict, Refused
from stations.identity import accounts, throttle
from stations.identity.reauthentication import confirm_password
from stations.models import Job, PasswordLink, User
from stations.operation import jobs, mail

# Links that have been sent are signed with it, so it never changes.
_SALT = "stations.passwords"
INVITATION_LASTS = dt.timedelta(days=7)
RESET_LASTS = dt.timedelta(hours=24)
MAILED_RESET_LASTS = dt.timedelta(hours=1)
MAILED_RESET_EVERY = dt.timedelta(minutes=10)


class DeadLink(Refused):
    status = 410
    code = "dead_link"

    def __init__(self) -> None:
        super().__init__(
            _(
                "This link has been used or has expired. If you have set your password, sign in on the home page. "
                "Otherwise ask your station's admin for a new link."
            )
        )


def issue_link(issuer: User | None, user: User, *, by_mail: bool = True) -> PasswordLink:
    """Replace the person's links with a new one. The caller holds the station's lock and has checked the right."""
    user.password_links.all().delete()
    lasts = INVITATION_LASTS if user.is_invited else RESET_LASTS
    link = PasswordLink.objects.create(user=user, issued_by=issuer, expires_at=timezone.now() + lasts)
    accounts.log(issuer, "invitation issued" if user.is_invited else "password reset issued", user)
    if by_mail and mail.reaches(user):
        jobs.enqueue(mail_link, user.station_id, link=link.pk.hex)
    return link


def open_links() -> QuerySet[PasswordLink]:
    return PasswordLink.objects.filter(expires_at__gt=timezone.now(), user__is_active=True)


def path_of(link: PasswordLink) -> str:
    """The secret goes in the query, which is never logged."""
    return reverse("password-link", query={"token": _signer().sign(link.pk.hex)})


def find_link(token: str) -> PasswordLink:
    try:
        return open_links().select_related("user__station").get(pk=_signer().unsign(token))
    except (signing.BadSignature, PasswordLink.DoesNotExist):
        raise DeadLink from None


@transaction.atomic
def redeem(token: str, new_password: str) -> User:
    """Whoever knew the old password is shut out: sessions end and API tokens are revoked."""
    accounts.lock(find_link(token).user.station_id)
    # Read again under the lock, so that a link sent twice at once is used once.
    link = find_link(token)
    user, was_invited = link.user, link.user.is_invited
    choose(user, new_password)
    accounts.end_access(user)
    throttle.forgive(user.username)
    # The issuer saw the link and may be the one who used it, so the entry names them too.
    changes = audit.differences({}, {"link_issuer": link.issued_by and accounts.title(link.issued_by)})
    accounts.log(user, "invitation accepted" if was_invited else "password reset", user, changes=changes)
    if not was_invited:
        message = gettext_noop("Your password was reset. If you did not do this, tell the station at once.")
        notices.notify([user], message, reverse("account-history"))
    return user


def change(user: User, password: str, new_password: str) -> None:
    """Other browsers are signed out, since a session is tied to the password."""
    confirm_password(user, password)
    with transaction.atomic():
        accounts.lock_own(user)
        choose(user, new_password)
        accounts.log(user, "password changed", user)


def choose(user: User, new_password: str) -> None:
    try:
        validate_password(new_password, user)
    except ValidationError as error:
        problems = [("new_password", cause) for cause in error.messages]
        raise BadInput(problems) from None
    user.set_password(new_password)
    user.save(update_fields=["password"])
    user.password_links.all().delete()


def ask_for_reset(username_or_email: str) -> None:
    """Mail a link to each account that matches. The caller learns nothing of whether one does."""
    if not mail.is_configured():
        raise Conflict(_("This installation sends no mail. Ask your station's admin for a reset link."), code="no_mail")
    named = Q(username=User.normalize_username(username_or_email)) | Q(email__iexact=username_or_email)
    for user in User.objects.filter(named, is_active=True).exclude(email=""):
        with transaction.atomic():
            accounts.lock(user.station_id)
            now, asked_for = timezone.now(), user.password_links.filter(issued_by=None)
            if user.is_invited or asked_for.filter(created_at__gt=now - MAILED_RESET_EVERY).exists():
                continue
            # Links that are still open stay so: a stranger must not be able to spoil them by asking.
            asked_for.filter(expires_at__lte=now).delete()
            link = PasswordLink.objects.create(user=user, expires_at=now + MAILED_RESET_LASTS)
            accounts.log(None, "password reset requested", user)
            jobs.enqueue(mail_link, user.station_id, link=link.pk.hex)


@jobs.named("mail_link", formerly="stations.passwords.mail_link", pauses_s=mail.PAUSES_S)
def mail_link(job: Job) -> None:
    link = open_links().filter(pk=job.arguments["link"]).first()
    if link is None or not mail.reaches(link.user):
        return
    user = link.user
    if user.is_invited:
        message = gettext_noop(
            "You are invited to Tilth, with the user name %(username)s. Choose your password by %(until)s."
        )
    else:
        message = gettext_noop(
            "Choose a new password for %(username)s by %(until)s. If you did not ask for this, ignore this mail."
        )
    until = f"{link.expires_at.astimezone(user.station.zone):%Y-%m-%d %H:%M}"
    mail.send(user, mail.in_every_language(message, {"username": user.username, "until": until}), path_of(link))


def _signer() -> signing.Signer:
    return signing.Signer(salt=_SALT, sep=".")
