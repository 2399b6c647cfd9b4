"""The editions that one came from, whose ticks and examples pass on to it."""

from functools import lru_cache

from django.db.models import Q

from standards.engine.pack.loading import builtin_pack
from standards.engine.verifying.grounds import Differences
from standards.models import Edition
from stations import audit
from stations.access import Role, require
from stations.models import User


def locked(user: User, edition_id: int, *roles: Role) -> Edition:
    """Under the lock that publishing and discarding take."""
    audit.lock(audit.station_key(user.station_id), user.station_id)
    edition: Edition = Edition.objects.get_for(user, pk=edition_id)
    require(user, *roles)
    return edition


def of_standard(station_id: int, key: str) -> dict[int, Edition]:
    return Edition.objects.filter(Q(station=None) | Q(station=station_id), key=key).in_bulk()


def lineage(station_id: int, edition: Edition) -> dict[int, Edition]:
    """By id, itself first and then the nearest: what each was made from, and what was in use before it."""
    family = of_standard(station_id, edition.key)
    found = [edition]
    for one in found:
        for parent in (family.get(one.based_on_id or 0), _in_use_before(one, family)):
            if parent and parent not in found:
                found.append(parent)
    return {one.pk: one for one in found}


def _in_use_before(edition: Edition, family: dict[int, Edition]) -> Edition | None:
    """When it was published; or for one that has not been, now."""
    moment = edition.published_at
    standing = [
        (other.is_own, other.published_at, other.pk)
        for other in family.values()
        if other.published_at and other != edition and (edition.is_own or not other.is_own)
        if moment is None or other.published_at <= moment
        if other.retired_at is None or (moment and other.retired_at >= moment)
    ]
    return family[max(standing)[2]] if standing else None


def differences(old: Edition | None, new: Edition) -> Differences:
    """With no `old`, from the pack that comes with this release."""
    return _differences(old and old.digest, new.digest, old, new)


# The digests are in the key because a discarded edition's id may be given again.
@lru_cache(maxsize=32)
def _differences(_old_digest: str | None, _new_digest: str, old: Edition | None, new: Edition) -> Differences:
    return Differences(old.pack if old else builtin_pack(new.key), new.pack)
