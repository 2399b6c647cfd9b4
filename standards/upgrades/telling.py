"""After an upgrade, each station that a changed pack concerns hears of it once."""

import logging

from django.db import transaction
from django.db.models import Count, Max
from django.urls import reverse
from django.utils.functional import lazy
from django.utils.translation import gettext_noop

from standards.editions import current_editions
from standards.engine.problems import PackError
from standards.models import Edition
from standards.refusals import local
from standards.upgrades.finding import Upgrade, last_record, record_of, upgrade_of
from standards.upgrades.models import PackUpgrade
from stations import audit, notices
from stations.access import Role
from stations.models import Station

logger = logging.getLogger(__name__)


def tell_stations() -> None:
    """Safe to call at every start, and on several nodes at once."""
    counted = Edition.objects.filter(station=None).values("key").annotate(editions=Count("pk"))
    changed = set(counted.filter(editions__gt=1).values_list("key", flat=True))
    for station_id in Station.objects.order_by("pk").values_list("pk", flat=True) if changed else ():
        for key, edition in current_editions(station_id).items():
            try:
                if key in changed:
                    _tell(station_id, edition)
            except PackError:
                # One station's edition must not keep the server from starting for all.
                logger.exception("Edition %s could not be compared with the built-in one", edition)


@transaction.atomic
def _tell(station_id: int, in_use: Edition) -> None:
    audit.lock(audit.station_key(station_id), station_id)
    known = in_use if in_use.is_own else _last_known(station_id, in_use.key)
    upgrade = upgrade_of(known) if known else None
    if upgrade is None or (in_use.is_own and record_of(station_id, upgrade)):
        return
    PackUpgrade.objects.create(station_id=station_id, base=upgrade.base, builtin=upgrade.builtin)
    notices.notify(
        notices.staff(station_id, Role.ADMIN, Role.SUPERVISOR),
        _message(upgrade),
        reverse("edition-upgrade", args=[upgrade.edition.pk]),
        machine=lazy(local, str)(in_use.pack.machine),
    )


def _last_known(station_id: int, key: str) -> Edition | None:
    """The built-in edition that the station last used or was told of. None if it has never used one."""
    used = Edition.objects.filter(station=None, key=key, inspections__station=station_id)
    last_used = used.annotate(last=Max("inspections__created_at")).order_by("last").last()
    if last_used is None or (told := last_record(station_id, key)) is None:
        return last_used
    # A phone that was offline may still start an inspection by the edition before.
    return last_used if last_used.last > told.created_at and last_used != told.base else told.builtin


def _message(upgrade: Upgrade) -> str:
    if upgrade.edition.is_own:
        return gettext_noop(
            "The built-in edition for “%(machine)s” has changed. The station's own edition stays in use, and its "
            "changes can be carried over to the new one."
        )
    return gettext_noop("The built-in edition for “%(machine)s” has changed, and new inspections use the new one.")
