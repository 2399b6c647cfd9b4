"""Notices: stored with the change that causes them, shown in the app, and mailed where mail is configured."""

from collections.abc import Iterable
from smtplib import SMTPRecipientsRefused
from typing import TYPE_CHECKING, Any

from django.db.models import Q, QuerySet
from django.utils import timezone

from stations.access import Role
from stations.models import Job, Manufacturer, Notice, User
from stations.operation import jobs, mail

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


def staff(station_id: int, *roles: Role) -> QuerySet[User]:
    has_a_role = Q(*((f"is_{role}", True) for role in roles), _connector=Q.OR)
    return User.objects.filter(has_a_role, station=station_id, manufacturer=None, is_active=True)


def accounts_of(manufacturer: Manufacturer | int) -> QuerySet[User]:
    return User.objects.filter(manufacturer=manufacturer, manufacturer__isnull=False, is_active=True)


def notify(recipients: Iterable[User], message: "StrOrPromise", path: str, /, **parameters: Any) -> None:
    """Mark `message` with gettext_noop: it is translated here, for every language, and then filled in."""
    people = {user.pk: user for user in recipients if user.is_active}.values()
    texts = mail.in_every_language(message, parameters)
    made = Notice.objects.bulk_create(Notice(user=user, texts=texts, path=path) for user in people)
    # An invited person's address is unproven, and may be a stranger's.
    to_mail = [n for n in made if n.user.wants_mail and not n.user.is_invited and mail.reaches(n.user)]
    for station_id in {notice.user.station_id for notice in to_mail}:
        ids = [notice.pk for notice in to_mail if notice.user.station_id == station_id]
        jobs.enqueue(mail_notices, station_id, notices=ids)


def mark_read(user: User, **which: Any) -> None:
    user.notices.filter(read_at=None, **which).update(read_at=timezone.now())


@jobs.named("mail_notices", formerly="stations.notices.mail_notices")
def mail_notices(job: Job) -> None:
    waiting = Notice.objects.filter(pk__in=job.arguments["notices"], mailed_at=None, user__is_active=True)
    refusal = None
    for done, notice in enumerate(waiting.select_related("user__station")):
        job.report_progress(done, len(job.arguments["notices"]))
        if not mail.reaches(notice.user):
            continue
        try:
            mail.send(notice.user, notice.texts, notice.path)
        except SMTPRecipientsRefused as error:
            # One bad address must not keep the mail from the others.
            refusal = error
        else:
            waiting.filter(pk=notice.pk).update(mailed_at=timezone.now())
    if refusal:
        raise refusal
