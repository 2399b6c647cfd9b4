"""Holding an edition against the paper copy, part by part."""

from collections.abc import Mapping
from dataclasses import dataclass

from django.db import transaction
from django.utils.translation import gettext as _

from standards.engine.problems import quoted
from standards.models import Edition
from standards.verification import currency, parts
from standards.verification.lineage import differences, lineage, locked
from standards.verification.models import Tick
from stations import audit, printable
from stations.access import STAFF
from stations.errors import BadInput
from stations.models import User

LONGEST_REMARK = 500
Finding = Tick.Finding


@dataclass(frozen=True)
class Standing:
    """`tick` is None where a part has to be checked. `has_changed` if that is because it changed after a tick."""

    tick: Tick | None = None
    # The earlier edition on which it was ticked, in words.
    made_on: str = ""
    has_changed: bool = False

    @property
    def finding(self) -> Finding:
        return Finding(self.tick.finding) if self.tick else Finding.UNCHECKED


def named(edition: Edition) -> str:
    return f"{currency.number_of(edition.pack)} {edition.short_digest}"


def standings(station_id: int, edition: Edition) -> dict[str, Standing]:
    """By part: the newest tick on this edition, else on one that it came from and in which the part is the same."""
    editions = lineage(station_id, edition)
    newest: dict[tuple[str, int], Tick] = {}
    for tick in Tick.objects.filter(station=station_id, edition__in=list(editions)).order_by("-at", "-pk"):
        newest.setdefault((tick.part, tick.edition_id), tick)
    found = dict.fromkeys(parts.keys_of(edition.pack), Standing())
    settled = set()
    for tick in sorted(newest.values(), key=lambda tick: tick.edition_id != edition.pk):
        if tick.part not in found or tick.part in settled:
            continue
        earlier = editions[tick.edition_id]
        if earlier != edition and _has_changed(tick.part, earlier, edition):
            found[tick.part] = Standing(has_changed=True)
            continue
        settled.add(tick.part)
        made_on = tick.made_on or (named(earlier) if earlier != edition else "")
        found[tick.part] = Standing() if tick.finding == Finding.UNCHECKED else Standing(tick, made_on)
    return found


def _has_changed(part: str, earlier: Edition, edition: Edition) -> bool:
    paths = parts.grounds_of(earlier.pack, part) | parts.grounds_of(edition.pack, part)
    return differences(earlier, edition).touch(paths)


def tick(user: User, edition_id: int, findings: Mapping[str, tuple[str, str]]) -> int:
    """Record a finding and a remark for each part named, and give how many were new. A mismatch needs its remark."""
    with transaction.atomic():
        edition = locked(user, edition_id, *STAFF)
        now, made, problems = standings(user.station_id, edition), [], []
        for part, (finding, remark) in findings.items():
            try:
                remark = _checked(part, finding, remark, now)
            except BadInput as refusal:
                problems += refusal.problems
                continue
            if not _repeats(user, now[part], finding, remark):
                made.append(Tick(**Tick.now_by(user), edition=edition, part=part, finding=finding, remark=remark))
        if problems:
            raise BadInput(problems)
        if made:
            Tick.objects.bulk_create(made)
            remarks = "\n".join(f"{one.part.removeprefix('items.')}: {one.remark}" for one in made if one.remark)
            data = {"edition": edition.digest, "ticks": {one.part: one.finding for one in made}}
            audit.log(user.station_id, user, "edition checked", str(edition), reason=remarks, **data)
    return len(made)


def _checked(part: str, finding: str, remark: str, now: Mapping[str, Standing]) -> str:
    if part not in now:
        raise BadInput([(quoted(part), _("This edition has no such part."))])
    if finding not in Finding.values:
        raise BadInput([(part, _("Say whether it matches."))])
    if finding == Finding.DIFFERS and not remark.strip():
        raise BadInput([(part, _("Say what the paper copy has instead."))])
    return printable.require_text(part, remark, required=False, longest=LONGEST_REMARK)


def _repeats(user: User, standing: Standing, finding: str, remark: str) -> bool:
    """A form that is sent twice counts once."""
    if (last := standing.tick) is None:
        return finding == Finding.UNCHECKED
    return not standing.made_on and (last.by_id, last.finding, last.remark) == (user.pk, finding, remark)


def other_numbers(edition: Edition, now: Mapping[str, Standing]) -> list[str]:
    """The editions of another number from which ticks have come, and whose paper copy was therefore another."""
    named_as_it = f"{currency.number_of(edition.pack)} "
    return sorted({one.made_on for one in now.values() if one.made_on and not one.made_on.startswith(named_as_it)})
