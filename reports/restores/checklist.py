"""Where the newer data is gone, the station's admin says what happened after the backup, and it is done again."""

import datetime as dt
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, gettext_noop

from reports import keys, numbering
from reports.models import Letterhead, Report
from reports.restores import approvals, endings
from reports.restores.carrying import numbers
from reports.restores.models import LostReport, Restore, Step
from reports.restores.newer import tell
from stations import audit, editing, notices
from stations.access import Role, require
from stations.errors import Conflict
from stations.identity import accounts, people
from stations.models import ApiToken, PasswordLink, Station, User
from stations.printable import require_text
from trials import dependents, trail
from trials.entry import sequence
from trials.models import Inspection

CHECKED = "restore checked"
ENTERED_AGAIN = "恢复备份后补录 Entered again after a restore"
_NOT_LISTED = gettext_lazy("The checklist offers nothing with the id %(id)d.")


class Checklist:
    """One for a station, however many of its restores are unchecked. It covers the time since the oldest backup."""

    def __init__(self, station: Station, unchecked: list[Restore]) -> None:
        self.station, self.unchecked, self.restore = station, unchecked, unchecked[0]
        self.first = min(unchecked, key=lambda one: one.taken_at)

    @property
    def shows_loss(self) -> bool:
        return any(one.shows_loss for one in self.unchecked)

    @property
    def years(self) -> range:
        ends = [self.station.date_of(moment).year for moment in (self.first.taken_at, self.restore.restored_at)]
        return range(min(ends), max(ends) + 1)

    @property
    def issued_meanwhile(self) -> QuerySet[Report]:
        restored_at = self.unchecked[-1].restored_at
        return Report.objects.filter(station=self.station, issued_at__gte=restored_at).order_by("year", "serial")

    @property
    def made_meanwhile(self) -> QuerySet[Inspection]:
        restored_at = self.unchecked[-1].restored_at
        return Inspection.objects.filter(station=self.station, created_at__gte=restored_at).order_by("sequence")

    def highest_serial(self, year: int) -> int:
        """As far as it was known at the restore."""
        first = self.issued_meanwhile.filter(year=year).first()
        return (first.serial if first else numbering.next_serial(self.station.pk, year)) - 1

    def highest_number(self, year: int) -> str:
        serial = self.highest_serial(year)
        return numbering.spell(Letterhead.of(self.station.pk).number_pattern, year, serial) if serial else ""

    @property
    def highest_sequence(self) -> int:
        first = self.made_meanwhile.first()
        return (first.sequence if first else sequence.next_of(self.station.pk)) - 1


def of(user: User) -> Checklist | None:
    require(user, Role.ADMIN)
    unchecked = approvals.unchecked(user.station)
    return Checklist(user.station, unchecked) if unchecked else None


def people_to_ask_about(admin: User) -> list[User]:
    found = User.objects.visible_to(admin).filter(is_active=True).exclude(pk=admin.pk).select_related("manufacturer")
    return [user for user in found if accounts.may_manage(admin, user)]


def tokens_to_ask_about(admin: User) -> list[ApiToken]:
    found = ApiToken.objects.visible_to(admin).filter(revoked_at=None).select_related("user").order_by("user", "pk")
    return [token for token in found if accounts.may_manage(admin, token.user)]


def give_numbers(admin: User, reports: Mapping[int, int] | None = None, inspection: int | None = None) -> None:
    """By year, the highest serial of a report that was given before the restore; and that of an inspection."""
    reports = reports or {}
    with _answering(admin, Step.NUMBERS) as checklist:
        editing.refuse(_faults_of_numbers(checklist, reports, inspection))
        restore = checklist.restore
        twice = [one.number for one in checklist.issued_meanwhile if one.serial <= reports.get(one.year, 0)]
        is_higher = any(last > checklist.highest_serial(year) for year, last in reports.items())
        was_higher = Step.NUMBERS in restore.done and restore.may_lack_reports
        restore.may_lack_reports = checklist.shows_loss or is_higher or was_higher
        numbers.skip(restore, admin, {year: last + 1 for year, last in reports.items()}, (inspection or 0) + 1)
        twice += [one.number for one in checklist.made_meanwhile.filter(sequence__lte=inspection or 0)]
        if twice:
            _tell_of_numbers_given_twice(admin, restore, ", ".join(twice))


def end_report(admin: User, number: str, reason: str, successor: str = "", day: dt.date | None = None) -> None:
    """Enter again that a report was withdrawn or, if its successor is named, superseded. It ticks no step."""
    with _answering(admin, None) as checklist:
        number, today = require_text("number", number, longest=60), admin.station.today()
        report = Report.objects.visible_to(admin).filter(number=number).first()
        if report:
            trail.lock(admin, report.inspection_id, Role.ADMIN)
            report.refresh_from_db()
        found = report or LostReport.objects.visible_to(admin).filter(number=number).first()
        if found is None or not found.is_valid:
            raise editing.fault("number", _("No report of this number is in force here."))
        if day and not found.issued_on <= day <= today:
            raise editing.fault("day", _("This must lie between the report's issue and today."))
        reason = require_text("reason", reason)
        successor = require_text("successor", successor, required=False, longest=60)
        if successor == number:
            raise editing.fault("successor", _("A report cannot replace itself."))
        if successor:
            endings.supersede(admin, found, day or today, successor, f"{ENTERED_AGAIN}: {reason}")
            message = gettext_noop("Report %(number)s stays superseded, by %(successor)s.")
        else:
            endings.withdraw(admin, found, day or today, reason, note=ENTERED_AGAIN)
            message = gettext_noop("Report %(number)s stays withdrawn.")
        tell(checklist.restore.carried, message, number=number, successor=successor)
        supervisors = notices.staff(admin.station_id, Role.SUPERVISOR)
        path = f"/reports/{found.pk}/" if report else "/reports/lost/"
        notices.notify(supervisors, message, path, number=number, successor=successor)


def deactivate(admin: User, ids: Collection[int] = (), *, end_links: bool = False) -> None:
    with _answering(admin, Step.PEOPLE) as checklist:
        known = {user.pk: user for user in people_to_ask_about(admin)}
        editing.refuse(("people", _NOT_LISTED % {"id": pk}) for pk in sorted(set(ids) - known.keys())[:20])
        for pk in set(ids):
            people.deactivate(admin, pk)
            person = accounts.title(known[pk])
            tell(checklist.restore.carried, gettext_noop("%(person)s stays deactivated."), person=person)
        for user in (admin, *known.values()) if end_links else ():
            if PasswordLink.objects.filter(user=user).delete()[0]:
                accounts.log(admin, "links ended", user)


def revoke(admin: User, ids: Collection[int] = ()) -> None:
    with _answering(admin, Step.TOKENS) as checklist:
        known = {token.pk for token in tokens_to_ask_about(admin)}
        editing.refuse(("tokens", _NOT_LISTED % {"id": pk}) for pk in sorted(set(ids) - known)[:20])
        for pk in set(ids):
            token = accounts.revoke_token(admin, pk)
            message = gettext_noop("The API token “%(name)s” of %(person)s stays revoked.")
            tell(checklist.restore.carried, message, name=token.name, person=accounts.title(token.user))


def settle_key(admin: User, *, replace: bool = False) -> None:
    with _answering(admin, Step.KEYS) as checklist:
        if replace and (old := keys.current(admin.station_id)):
            keys.generate(admin)
            message = gettext_noop("The signing key %(key)s stays retired.")
            tell(checklist.restore.carried, message, key=old.fingerprint[:16])


def confirm(admin: User, step: Step) -> None:
    """For a step that needs nothing entered here."""
    with _answering(admin, step):
        pass


def declare_nothing_since(admin: User) -> None:
    """The backup was the last thing done, as when a station moves to another machine."""
    with _answering(admin, None) as checklist:
        restore = checklist.restore
        if checklist.shows_loss:
            raise Conflict(_("Work may have gone on after this backup, so go through each step."), code="shows_loss")
        restore.done = dict.fromkeys(Step.values, admin.name) | restore.done
        restore.may_lack_reports = restore.may_lack_reports and bool(restore.carried)
        tell(restore.found, gettext_noop("%(name)s said that nothing happened after the backup."), name=admin.name)
        audit.log(admin.station_id, admin, CHECKED, restore.period["taken"], changes={"step": [None, "nothing"]})


@contextmanager
def _answering(admin: User, step: Step | None) -> Iterator[Checklist]:
    require(admin, Role.ADMIN)
    with transaction.atomic():
        dependents.lock_station(admin.station_id)
        if (checklist := of(admin)) is None:
            raise Conflict(_("No restore is waiting to be checked."), code="wrong_state")
        yield checklist
        restore = checklist.restore
        if step:
            restore.done[step.value] = admin.name
            audit.log(admin.station_id, admin, CHECKED, restore.period["taken"], changes={"step": [None, step.value]})
        restore.save()
        if restore.done.keys() >= set(Step.values):
            closed = {"is_open": False, "done": restore.done, "may_lack_reports": restore.may_lack_reports}
            Restore.objects.filter(pk__in=[one.pk for one in checklist.unchecked]).update(**closed)
            supervisors = notices.staff(admin.station_id, Role.SUPERVISOR).exclude(pk=admin.pk)
            notices.notify(supervisors, gettext_noop("The restore has been checked. Approvals can go on."), "/")


def _faults_of_numbers(
    checklist: Checklist, reports: Mapping[int, int], inspection: int | None
) -> Iterator[tuple[str, str]]:
    cause = _("Numbers up to %(known)d are known to have been given. Enter one from there to %(last)d.")
    for year, serial in reports.items():
        if year not in checklist.years:
            yield f"reports.{year}", _("This year is not between the backup and the restore.")
        elif not (known := checklist.highest_serial(year)) <= serial < numbering.LAST_SERIAL:
            yield f"reports.{year}", cause % {"known": known, "last": numbering.LAST_SERIAL - 1}
    if inspection is not None and not (known := checklist.highest_sequence) <= inspection <= sequence.LAST:
        yield "inspection", cause % {"known": known, "last": sequence.LAST}


def _tell_of_numbers_given_twice(admin: User, restore: Restore, twice: str) -> None:
    message = gettext_noop(
        "These numbers were given again after the restore: %(numbers)s. Amend each such report, to give it a new one."
    )
    tell(restore.lost, message, numbers=twice)
    audit.log(admin.station_id, admin, "numbers given twice", twice)
    notices.notify(notices.staff(admin.station_id, Role.SUPERVISOR, Role.ADMIN), message, "/reports/", numbers=twice)
