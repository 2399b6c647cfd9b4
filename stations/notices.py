"""Notices: stored with the change that causes them, shown in the app, and mailed where mail is configured."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from django.db import transaction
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
    # A job for each, so that every address has its own retries and its own failure.
    for notice in reversed(to_mail):
        jobs.enqueue(mail_notices, notice.user.station_id, notices=[notice.pk])


def mark_read(user: User, **which: Any) -> None:
    user.notices.filter(read_at=None, **which).update(read_at=timezone.now())


@jobs.named("mail_notices", formerly="stations.notices.mail_notices", pauses_s=mail.PAUSES_S)
def mail_notices(job: Job) -> None:
    first, *others = job.arguments["notices"]
    if others:
        _part(job, first, others)
    waiting = Notice.objects.filter(pk=first, mailed_at=None, user__is_active=True, user__wants_mail=True)
    notice = waiting.select_related("user__station").first()
    if notice and mail.reaches(notice.user):
        mail.send(notice.user, notice.texts, notice.path)
        waiting.update(mailed_at=timezone.now())


@transaction.atomic
def _part(job: Job, first: int, others: list[int]) -> None:
    """Release 1 stored one job for all of a notice's recipients."""
    if job.this_attempt().update(arguments={"notices": [first]}):
        for other in others:
            jobs.enqueue(mail_notices, job.station_id, notices=[other])
