"""Which edition of each standard a station uses now."""

from collections.abc import Mapping
from functools import cache

from django.db.models import F, Q
from django.utils import timezone
from django.utils.translation import gettext as _

from standards.engine.pack.loading import builtin_pack, builtin_sources
from standards.engine.pack.parts import Publication
from standards.engine.pack.schema import Pack
from standards.models import Edition
from stations.errors import BadInput
from stations.models import User


@cache
def _builtin_digests() -> dict[str, str]:
    return {key: Edition.digest_of(source) for key, source in builtin_sources().items()}


def builtin_digest(key: str) -> str | None:
    return _builtin_digests().get(key)


def load_builtin() -> dict[str, Edition]:
    """Store the packs that come with this version. A changed pack becomes a new edition beside the old."""
    return {
        key: Edition.objects.get_or_create(
            station=None,
            digest=digest,
            defaults={"key": key, "source": builtin_sources()[key], "published_at": timezone.now()},
        )[0]
        for key, digest in _builtin_digests().items()
    }


def current_editions(station_id: int) -> dict[str, Edition]:
    """By key: the edition that the station has published and not retired, else the built-in one."""
    builtin = Q(station=None, digest__in=_builtin_digests().values())
    own = Q(station=station_id, published_at__isnull=False, retired_at=None)
    found = list(Edition.objects.filter(builtin | own).defer("source").order_by("published_at"))
    current = {edition.key: edition for edition in found if edition.station_id is None}
    if len(current) < len(_builtin_digests()):
        current = load_builtin()
    return {key: current[key] for key in _builtin_digests()} | {e.key: e for e in found if e.station_id}


def known_editions(station_id: int) -> dict[str, Edition]:
    """What to describe past work by: each standard's current edition, or for a retired standard its last."""
    current = current_editions(station_id)
    retired = Edition.objects.filter(station=station_id).exclude(retired_at=None).order_by("retired_at")
    return current | {edition.key: edition for edition in retired if edition.key not in current}


def state_of(edition: Edition, current: Mapping[str, Edition]) -> Edition.State:
    """`current` is the station's `current_editions`."""
    if edition.published_at is None:
        return Edition.State.COMPARISON if edition.is_comparison else Edition.State.UNPUBLISHED
    return Edition.State.CURRENT if current.get(edition.key) == edition else Edition.State.FORMER


def baseline(user: User, edition: Edition) -> Edition | None:
    """What to compare an edition with: the one in use, or for that one the edition that it took over from."""
    current = current_editions(user.station_id).get(edition.key)
    if current != edition:
        return current
    others = Edition.objects.visible_to(user).filter(key=edition.key).exclude(pk=edition.pk).exclude(published_at=None)
    return others.order_by(F("retired_at").desc(nulls_last=True), "-published_at").first()


def published_as(pack: Pack) -> Publication | None:
    """The standard that a pack's draft has become. An edition made before that was known learns it from ours."""
    if not pack.draft:
        return None
    ours = (builtin_pack(key) for key in builtin_sources() if pack.number)
    found = pack.published_as or next((it.published_as for it in ours if it.draft and it.number == pack.number), None)
    return found if found and found.number != pack.number else None


def current_edition(station_id: int, key: str) -> Edition:
    editions = current_editions(station_id)
    if key not in editions:
        cause = _("“%(key)s” is not a known standard. Known: %(known)s.") % {
            "key": key[:80],
            "known": ", ".join(editions),
        }
        raise BadInput([("standard", cause)])
    return editions[key]
