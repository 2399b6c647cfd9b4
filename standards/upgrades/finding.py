"""Whether an edition lags behind the built-in pack that it was made from."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache

from standards.editions import builtin_digest
from standards.engine.explaining.comparison import Change, changes
from standards.engine.merging import lineage, spots
from standards.engine.merging.three_way import Merge
from standards.engine.merging.words import Question, question
from standards.models import PACKS_KEPT, ByDigest, Edition
from standards.upgrades.models import PackUpgrade


@dataclass(frozen=True)
class Upgrade:
    """`edition` was made from `base`, or is `base`, and `builtin` has since taken the place of that."""

    edition: Edition
    base: Edition
    builtin: Edition
    # An uploaded pack does not say what it was made from.
    base_is_assumed: bool

    @cached_property
    def corrections(self) -> list[Change]:
        return changes(self.base.pack, self.builtin.pack)

    @cached_property
    def own_changes(self) -> list[Change]:
        return changes(self.base.pack, self.edition.pack)

    @property
    def may_go_back(self) -> bool:
        """The installation had the present edition before the base, as after a return to an earlier release."""
        return self.builtin.pk < self.base.pk

    def merge(self, choices: Mapping[str, str] | None = None) -> Merge:
        return Merge(_root(self.base), _root(self.edition), _root(self.builtin), choices)

    def questions(self, further: tuple[str, ...] = ()) -> list[Question]:
        """What a person must choose, and then the `further` differences, by their ids."""
        if not self.edition.is_own:
            return []
        merge = self.merge()
        asked = [
            *merge.conflicts,
            *(it for it in merge.differences.values() if it.id in further and it.changed_by != "both"),
        ]
        return [question(difference, [*self.corrections, *self.own_changes]) for difference in asked]


def upgrade_of(edition: Edition) -> Upgrade | None:
    """None if the built-in pack has nothing that the edition lacks, or if the edition was not made from one."""
    digest = builtin_digest(edition.key)
    if digest in (None, edition.digest) or edition.is_comparison:
        return None
    stored = list(Edition.objects.filter(station=None, key=edition.key).order_by("pk"))
    builtin = next((one for one in stored if one.digest == digest), None)
    if builtin is None or len(stored) == 1:
        return None
    origin = edition
    while origin.is_own and origin.based_on and origin.based_on.key == edition.key and origin.based_on.pk < origin.pk:
        origin = origin.based_on
    base = _nearest(origin, stored) if origin.is_own else origin
    if base is None or means_the_same(base, builtin):
        return None
    if edition.is_own and not _brings_news(*(ByDigest(one.digest, one) for one in (base, edition, builtin))):
        return None
    return Upgrade(edition, base, builtin, base_is_assumed=origin.is_own)


@dataclass(frozen=True)
class Lagging:
    """What has been done about an upgrade. `waiting` has the edition's changes carried over, and is unpublished."""

    waiting: Edition | None
    is_kept: bool


def lagging(edition: Edition) -> Lagging | None:
    if edition.station_id is None or (upgrade := upgrade_of(edition)) is None:
        return None
    if (record := record_of(edition.station_id, upgrade)) is None:
        return Lagging(None, is_kept=False)
    carried = record.carried if record.carried_from_id == edition.pk else None
    return Lagging(carried if carried and not carried.published_at else None, is_kept=record.kept_at is not None)


def record_of(station_id: int, upgrade: Upgrade) -> PackUpgrade | None:
    """It holds for all the station's editions of that base, until the built-in pack changes in more than comments."""
    last = last_record(station_id, upgrade.builtin.key, base=upgrade.base)
    return last if last and means_the_same(last.builtin, upgrade.builtin) else None


def last_record(station_id: int, key: str, **which: Edition) -> PackUpgrade | None:
    return PackUpgrade.objects.filter(station=station_id, builtin__key=key, **which).order_by("pk").last()


def means_the_same(one: Edition, other: Edition) -> bool:
    return one == other or not _differ(ByDigest(one.digest, one), ByDigest(other.digest, other))


def _nearest(edition: Edition, stored: list[Edition]) -> Edition | None:
    # Were a later one taken for the base, its corrections would pass for the station's own changes and be undone.
    candidates = [one for one in stored if one.created_at <= edition.created_at] or stored
    index = _nearest_index(*(ByDigest(one.digest, one) for one in (edition, *candidates)))
    return None if index is None else candidates[index]


def _root(edition: Edition) -> spots.Spot:
    return spots.root(edition.source, edition.pack)


@lru_cache(maxsize=PACKS_KEPT)
def _nearest_index(ours: ByDigest, *candidates: ByDigest) -> int | None:
    return lineage.nearest(_root(ours.edition), [_root(one.edition) for one in candidates])


@lru_cache(maxsize=PACKS_KEPT)
def _differ(one: ByDigest, other: ByDigest) -> bool:
    return bool(changes(one.edition.pack, other.edition.pack))


@lru_cache(maxsize=PACKS_KEPT)
def _brings_news(base: ByDigest, ours: ByDigest, theirs: ByDigest) -> bool:
    return Merge(_root(base.edition), _root(ours.edition), _root(theirs.edition)).brings_news
