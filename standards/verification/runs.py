"""Keeping how an edition's examples came out, and warning of those that nobody has dealt with."""

from collections.abc import Sequence

from django.urls import reverse
from django.utils.translation import gettext_noop

from standards.editions import current_editions
from standards.models import Edition
from standards.refusals import local
from standards.verification import examples
from standards.verification.examples import Tried
from standards.verification.models import ExampleRun
from standards.verification.release import release
from stations import audit, notices
from stations.access import Role
from stations.models import User

KEEPERS = (Role.SUPERVISOR, Role.ADMIN)
WARNING = gettext_noop(
    "Worked examples of “%(standard)s” (edition %(edition)s) do not come out as expected. Look at them before the "
    "next report is signed."
)
Occasion = ExampleRun.Occasion


class Machines:
    """Standards by their machines, worded only when the reader's language is known."""

    def __init__(self, *editions: Edition) -> None:
        self.editions = editions

    def __str__(self) -> str:
        return " · ".join(local(edition.pack.machine) for edition in self.editions)


def page_of(edition: Edition) -> str:
    return f"{reverse('edition-verification', args=[edition.pk])}#examples"


def is_unmet(station_id: int, edition_id: int) -> bool:
    return ExampleRun.objects.filter(station=station_id, edition=edition_id, is_latest=True, open_count__gt=0).exists()


def keep(station_id: int, edition: Edition, occasion: Occasion, tried: Sequence[Tried], actor: User | None) -> None:
    """The caller holds the station's lock. A mismatch is told and logged when it is news."""
    latest = ExampleRun.objects.filter(station=station_id, edition=edition, is_latest=True)
    before, unmet = latest.first(), [one for one in tried if one.is_open]
    latest.update(is_latest=False)
    ExampleRun.objects.create(
        station_id=station_id,
        edition=edition,
        release=release(),
        occasion=occasion,
        count=sum(one.state != examples.State.WITHDRAWN for one in tried),
        open_count=len(unmet),
    )
    if len(unmet) > (before.open_count if before and occasion == Occasion.CHANGE else 0):
        faults = {one.held.key: one.outcome.faults for one in unmet}
        data = {"edition": edition.digest, "release": release(), "faults": faults}
        labels = "\n".join(one.held.label.zh for one in unmet)
        audit.log(station_id, actor, "edition examples differ", str(edition), reason=labels, **data)
        others = notices.staff(station_id, *KEEPERS).exclude(pk=actor.pk if actor else 0)
        notices.notify(others, WARNING, page_of(edition), standard=Machines(edition), edition=edition.short_digest)


def after_a_change(user: User, edition: Edition) -> None:
    """An example or a decision also reaches the editions that came from this one."""
    warned = ExampleRun.objects.filter(station=user.station_id, edition__key=edition.key, is_latest=True)
    reached = [run.edition for run in warned.exclude(open_count=0)]
    for one in dict.fromkeys([edition, current_editions(user.station_id).get(edition.key), *reached]):
        if one and one.published_at:
            keep(user.station_id, one, Occasion.CHANGE, examples.try_all(user.station_id, one), user)
