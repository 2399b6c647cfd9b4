"""Keeping watch on the standards that a station really uses: their examples after an upgrade, and the yearly check."""

import datetime as dt
from dataclasses import dataclass

from django.db import transaction
from django.db.models import Min, QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_noop

from standards.editions import current_editions
from standards.models import Edition
from standards.verification import currency, examples, runs
from standards.verification.models import CurrencyCheck, ExampleRun, StationExample, Tick
from standards.verification.release import release
from stations import audit, notices
from stations.models import Job, Notice, Station
from stations.operation import jobs
from trials.models import Inspection, State

YEAR = dt.timedelta(days=365)
# Longer than a year, or a standard that is used each spring would never be asked about.
USED_WITHIN = 2 * YEAR
# The notice also names those that fall due this soon, so that one sitting answers them all.
ASKED_EARLY = dt.timedelta(days=90)
_UNSIGNED = (State.DRAFT, State.SUBMITTED, State.REVIEWED)
_ASKING = gettext_noop("It is time for the yearly check that these standards are still current: %(standards)s.")


@dataclass(frozen=True)
class Watched:
    """`due_on` is None for a standard that the station does not use, or knows to have ended."""

    edition: Edition
    check: CurrencyCheck | None
    due_on: dt.date | None
    is_due: bool


def watched(station: Station) -> list[Watched]:
    """Each edition in use. It falls due a year after its last check, or else after the first inspection by it."""
    current = current_editions(station.pk)
    checks, found = currency.latest(station.pk, current.values()), []
    inspections = Inspection.objects.filter(station=station).exclude(state=State.VOID).order_by()
    first_uses = dict(inspections.values_list("edition").annotate(Min("created_at")))
    lately = inspections.filter(created_at__gt=timezone.now() - USED_WITHIN)
    used = set(lately.values_list("edition__key", flat=True).distinct())
    editions = Edition.objects.filter(pk__in=list(first_uses), key__in=used)
    for key, edition in current.items():
        number, check = currency.number_of(edition.pack), checks.get(key)
        starts = [first_uses[one.pk] for one in editions if one.key == key and currency.number_of(one.pack) == number]
        since = check.at if check else min(starts, default=None)
        is_asked = key in used and (check is None or check.answer == currency.Answer.CURRENT)
        due_on = station.date_of(since) + YEAR if since and is_asked else None
        found.append(Watched(edition, check, due_on, bool(due_on and due_on <= station.today())))
    return found


def unmet(station_id: int) -> list[Edition]:
    """The editions still at work whose examples differ, with nobody having dealt with it."""
    found = list(ExampleRun.objects.filter(station=station_id, is_latest=True, open_count__gt=0).order_by("pk"))
    at_work = {edition.pk: edition for edition in _at_work(station_id)} if found else {}
    return [at_work[run.edition_id] for run in found if run.edition_id in at_work]


def keep_watch(station: Station) -> None:
    """By the clock, which also sees to an upgrade without holding up the start."""
    if _not_yet_run(station.pk) and not jobs.rows_of(run_examples).filter(station=station, state__in=jobs.OPEN):
        jobs.enqueue(run_examples, station.pk)
    _ask_yearly(station)


@jobs.named("run_examples")
def run_examples(job: Job) -> None:
    for edition in _not_yet_run(job.station_id):
        with transaction.atomic():
            audit.lock(audit.station_key(job.station_id), job.station_id)
            if not _run_under_this_release(job.station_id).filter(edition=edition).exists():
                tried = examples.try_all(job.station_id, edition)
                runs.keep(job.station_id, edition, runs.Occasion.RELEASE, tried, None)


def _at_work(station_id: int) -> list[Edition]:
    """Those for new inspections, and those that unsigned inspections keep."""
    unsigned = Inspection.objects.filter(station=station_id, state__in=_UNSIGNED).values("edition")
    return list(dict.fromkeys([*current_editions(station_id).values(), *Edition.objects.filter(pk__in=unsigned)]))


def _run_under_this_release(station_id: int) -> QuerySet[ExampleRun]:
    return ExampleRun.objects.filter(station=station_id, is_latest=True, release=release())


def _not_yet_run(station_id: int) -> list[Edition]:
    """A standard that the station has never touched is left alone."""
    touched = {
        key
        for model in (Inspection, Tick, StationExample, ExampleRun)
        for key in model.objects.filter(station=station_id).order_by().values_list("edition__key", flat=True).distinct()
    }
    done = set(_run_under_this_release(station_id).values_list("edition", flat=True))
    return [one for one in _at_work(station_id) if one.pk not in done and (one.is_own or one.key in touched)]


def _ask_yearly(station: Station) -> None:
    page, soon = reverse("standards-currency"), station.today() + ASKED_EARLY
    coming = {f"{one.edition.key}.{one.due_on}": one for one in watched(station) if one.due_on and one.due_on <= soon}
    if not any(one.is_due for one in coming.values()):
        return
    with transaction.atomic():
        audit.lock(audit.station_key(station.pk), station.pk)
        sent = Notice.objects.filter(user__station=station, path__startswith=f"{page}#").values_list("path", flat=True)
        asked = {occasion for path in sent for occasion in path.partition("#")[2].split(",")}
        unasked = {occasion: one for occasion, one in coming.items() if occasion not in asked}
        if any(one.is_due for one in unasked.values()):
            machines = runs.Machines(*(one.edition for one in unasked.values()))
            keepers = notices.staff(station.pk, *runs.KEEPERS)
            notices.notify(keepers, _ASKING, f"{page}#{','.join(unasked)}", standards=machines)
