"""What tells devices that the database is no longer the one that they last spoke to."""

import uuid
from collections.abc import Collection

from django.contrib.sessions.models import Session
from django.db import transaction
from django.utils import timezone

from stations.models import Station


@transaction.atomic
def renew(*, open_sessions: Collection[str] = ()) -> None:
    """Call it after each restore, once the schema is today's.

    A backup would bring back sessions that have since been ended, so only those known to be still open are kept.
    """
    Station.objects.update(database_id=uuid.uuid4(), restored_at=timezone.now())
    kept = set(open_sessions)
    for key in set(Session.objects.values_list("pk", flat=True)) - kept:
        Session.objects.filter(pk=key).delete()
