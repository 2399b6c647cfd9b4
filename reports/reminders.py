"""What an admin must see to, so that reports can go on being signed and marked as they should."""

import datetime as dt
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from django.db import transaction
from django.urls import reverse
from django.utils.translation import gettext, gettext_noop

from reports import accreditation, standard_watch
from reports.models import Accreditation, Letterhead
from standards.editions import known_editions
from standards.models import Edition
from standards.verification.runs import Machines
from stations import audit, notices, watchdog
from stations.access import Role
from stations.models import Station
from stations.operation import jobs
from stations.operation.backups import taking
from trials.authority import gaps, objections, signers
from trials.authority.roster import Roster
from trials.models import Duty, Objection

LAST_CALL = dt.timedelta(days=30)
_UNHELD = {
    Duty.TEST: gettext_noop("Nobody is authorised to test for: %(standards)s. Readings are kept, but not submitted."),
    Duty.REVIEW: gettext_noop("Nobody is authorised to review for: %(standards)s."),
    Duty.APPROVE: gettext_noop("Nobody is authorised to approve for: %(standards)s."),
}
_LAPSING = {
    Duty.TEST: gettext_noop("After %(day)s nobody will be authorised to test for: %(standards)s."),
    Duty.REVIEW: gettext_noop("After %(day)s nobody will be authorised to review for: %(standards)s."),
    Duty.APPROVE: gettext_noop("After %(day)s nobody will be authorised to approve for: %(standards)s."),
}


@dataclass(frozen=True)
class Reminder:
    message: str
    path: str
    parts: Mapping[str, Any] = field(default_factory=dict)
    # Names the occasion, so that it is sent as a notice once. Without one it only shows on pages.
    occasion: str = ""
    is_urgent: bool = True
    # One that a click adds to the scope.
    edition: Edition | None = None

    @property
    def text(self) -> str:
        return gettext(self.message) % self.parts


def of(station: Station) -> Iterator[Reminder]:
    roster = Roster(station)
    yield from of_backups()
    yield from of_accreditation(roster)
    yield from of_authorisations(roster)
    unanswered = Objection.objects.filter(manufacturer__station=station, state=Objection.State.OPEN)
    for objection in unanswered.select_related("inspection"):
        if not objections.answerers(objection):
            page = reverse("objection", args=[objection.pk])
            yield Reminder(objections.NOBODY_CAN_ANSWER, page, {"inspection": objection.subject})


def of_backups() -> Iterator[Reminder]:
    if (last := taking.log().last) and last.lacking_since:
        occasion = f"unsound-{last.lacking_since:%Y%m%d%H%M%S}-{last.lacking_digest[:8]}"
        yield Reminder(taking.UNSOUND, reverse("status"), {"count": last.lacking_count}, occasion)


def of_accreditation(roster: Roster) -> Iterator[Reminder]:
    """Nothing, for a station that prints no mark."""
    if not accreditation.is_claimed(Letterhead.of(roster.station.pk)):
        return
    held, page = Accreditation.of(roster.station.pk), reverse("accreditation")
    last_day = held.expires_on
    if last_day and last_day < roster.today:
        message = gettext_noop("The accreditation's last day was %(day)s. Reports no longer bear its mark or number.")
        yield Reminder(message, page, {"day": last_day}, f"expired-{last_day}")
        return
    if not held.has_scope:
        message = gettext_noop("The accreditation has no scope yet, so its mark prints on every report. Set the scope.")
        yield Reminder(message, page, occasion="no-scope")
    elif not last_day:
        yield Reminder(gettext_noop("The accreditation has no expiry date yet."), page, is_urgent=False)
    if last_day and (left := last_day - roster.today) <= accreditation.NOTICE:
        message = gettext_noop("The accreditation's last day is %(day)s. After it, reports bear no mark or number.")
        is_near = left <= LAST_CALL
        yield Reminder(message, page, {"day": last_day}, f"{'ending' if is_near else 'renew'}-{last_day}", is_near)
    for edition in accreditation.newcomers(held):
        message = gettext_noop(
            "“%(standard)s” has a new edition, %(edition)s. Its reports bear no accreditation mark until you add it "
            "to the scope."
        )
        parts = {"standard": Machines(edition), "edition": edition.short_digest}
        yield Reminder(message, page, parts, f"edition-{edition.pk}", edition=edition)
    if not roster.enforces(Duty.APPROVE):
        message = gettext_noop("No authorised signatories are set, so any supervisor may approve a report.")
        yield Reminder(message, reverse("authorisations"), is_urgent=False)


def of_authorisations(roster: Roster) -> Iterator[Reminder]:
    found, page = list(gaps.of(roster)), reverse("authorisations")
    editions = known_editions(roster.station.pk) if found else {}
    for duty, last_day in dict.fromkeys((gap.duty, gap.last_day) for gap in found):
        keys = [gap.standard for gap in found if (gap.duty, gap.last_day) == (duty, last_day)]
        parts = {"standards": Machines(*(editions[key] for key in keys if key in editions)), "day": last_day}
        # The newest authorisation tells this gap from an earlier one that was closed.
        newest = max((one.pk for key in keys for one in roster.of(duty, key)), default=0)
        occasion = "-".join(map(str, (duty, last_day or "unheld", newest, *keys)))
        yield Reminder((_LAPSING if last_day else _UNHELD)[duty], page, parts, occasion)
    for waiting in signers.of_waiting(roster):
        if not waiting.able and gaps.Gap(waiting.duty, waiting.inspection.edition.key, None) not in found:
            result = reverse("inspection-result", args=[waiting.inspection.pk])
            yield Reminder(signers.NOBODY_CAN_SIGN, result, {"inspection": str(waiting.inspection)})


@jobs.periodic("reports.reminders.remind_admins")
def remind_admins() -> None:
    """Dates pass and releases bring editions with nobody at a page, so this runs by the clock."""
    for station in Station.objects.all():
        watchdog.note_progress()
        standard_watch.keep_watch(station)
        for reminder in [one for one in of(station) if one.occasion]:
            path = f"{reminder.path}#{reminder.occasion}"
            with transaction.atomic():
                audit.lock(audit.station_key(station.pk), station.pk)
                untold = notices.staff(station.pk, Role.ADMIN).exclude(notices__path=path)
                notices.notify(untold, reminder.message, path, **reminder.parts)
