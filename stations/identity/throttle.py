"""Limits on guessing. django-axes counts wrong passwords at sign-in; other guesses are counted here, in its table,
so that they share its limit, its cool-off and an admin's unlock."""

import datetime as dt
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from axes.models import AccessAttempt
from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet, Sum
from django.utils import timezone
from django.utils.translation import gettext as _

from stations.errors import Refused

# Guesses that are counted for the account, wherever they come from.
ANYWHERE = "0.0.0.0"


class Locked(Refused):
    status = 429
    code = "locked"

    def __init__(self) -> None:
        super().__init__(_("Too many wrong attempts. Try again in %(minutes)d minutes.") % {"minutes": cool_off_min()})


def cool_off_min() -> int:
    return int((settings.AXES_COOLOFF_TIME or dt.timedelta(minutes=15)) / dt.timedelta(minutes=1))


@contextmanager
def guessing(what: str, username: str, address: str | None = None) -> Iterator[None]:
    """Check a guess in the block, and raise if it is wrong. Inside a transaction, that would undo the count.

    The guess is counted first, so that guesses sent in parallel cannot outrun the limit.
    """
    key = {"username": username, "ip_address": address or ANYWHERE, "user_agent": what}
    with transaction.atomic():
        count = AccessAttempt.objects.select_for_update().get_or_create(**key, defaults={"failures_since_start": 0})[0]
        failures = count.failures_since_start if count.attempt_time >= _cooled_off_before() else 0
        if failures >= settings.AXES_FAILURE_LIMIT:
            raise Locked
        AccessAttempt.objects.filter(pk=count.pk).update(failures_since_start=failures + 1, attempt_time=timezone.now())
    yield
    AccessAttempt.objects.filter(**key).delete()


def locked(usernames: Iterable[str]) -> set[str]:
    """Those who are locked out of anything, from any address."""
    recent = AccessAttempt.objects.filter(username__in=usernames, attempt_time__gte=_cooled_off_before())
    limit = settings.AXES_FAILURE_LIMIT
    by_address: QuerySet = recent.exclude(ip_address=ANYWHERE).values("username", "ip_address")
    signing_in = by_address.annotate(failures=Sum("failures_since_start")).filter(failures__gte=limit)
    otherwise = recent.filter(failures_since_start__gte=limit).values("username")
    return {row["username"] for row in (*signing_in, *otherwise)}


def forgive(username: str) -> None:
    AccessAttempt.objects.filter(username=username).delete()


def _cooled_off_before() -> dt.datetime:
    return timezone.now() - dt.timedelta(minutes=cool_off_min())
