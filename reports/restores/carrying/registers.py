"""What verdicts and signatures rest on: authorisations, instruments and editions."""

from collections.abc import Callable
from typing import Any

from django.utils.translation import gettext_noop

from reports.restores.newer import Since
from standards.editions import load_builtin
from standards.models import Edition
from stations import audit
from stations.identity import accounts
from stations.models import Calibration, Instrument
from trials.authority import register
from trials.authority.roster import Roster
from trials.equipment import instrument_register, register_audit
from trials.models import Authorisation, Duty


def authorisations(since: Since) -> None:
    ours = Authorisation.objects.filter(person__station=since.station).select_related("person").in_bulk()
    unkept = [duty for duty in Duty if not Roster(since.station).enforces(duty)]
    changed = []
    for newer in since.newer.rows(Authorisation):
        if (person := since.person(newer.person_id)) is None:
            continue
        one = ours.get(newer.pk)
        if one and (one.person, one.duty, one.standard) == (person, newer.duty, newer.standard):
            if (not newer.revoked_on or one.revoked_on) and (not newer.is_mistake or one.is_mistake):
                continue
            action = "authorisation struck out" if newer.is_mistake else "authorisation revoked"
            message = gettext_noop("An authorisation of %(person)s under %(standard)s stays revoked.")
        elif newer.duty in unkept and not newer.is_mistake:
            # The first grant of a duty takes it from everybody else.
            terms = ("standard", "duty", "first_day", "last_day", "grounds", "granted_on")
            one = Authorisation(person=person, **{name: getattr(newer, name) for name in terms})
            one.granted_by = since.person(newer.granted_by_id) or _an_admin(since) or person
            one.pk = None if Authorisation.objects.filter(pk=newer.pk).exists() else newer.pk
            action = "authorisation granted"
            message = gettext_noop("Authorisations are still required: that of %(person)s under %(standard)s is kept.")
        else:
            continue
        one.revoked_by, one.revoked_on = since.person(newer.revoked_by_id), newer.revoked_on
        one.revocation_reason, one.is_mistake = newer.revocation_reason, newer.is_mistake
        one.save()
        changed.append(one)
        changes = audit.differences({}, {"duty": one.duty, "standards": one.standard})
        logged: dict[str, Any] = {"changes": changes, "authorisations": [one.pk], "account": person.pk}
        since.log(action, accounts.title(person), _listing(newer.pk), **logged)
        since.carried(message, person=accounts.title(person), standard=one.standard)
    if any(one.duty == Duty.TEST for one in changed):
        register.recheck_drafts(Roster(since.station))


def instruments(since: Since) -> None:
    ours = Instrument.objects.filter(station=since.station).in_bulk()
    by_code = {one.code: one for one in ours.values()}
    for newer in since.rows(Instrument):
        one = by_code.get(newer.code) or ours.get(newer.pk)
        if one is None or (one.code != newer.code and (one.name, one.serial) != (newer.name, newer.serial)):
            continue
        if any([_retirement(since, one, newer), _ranges(since, one, newer), _cancellations(since, one, newer)]):
            instrument_register.judge_again(one)


def editions(since: Since) -> None:
    """Publishing an edition ends the use of the one before it, so the newer edition comes along."""
    ours = {one.digest: one for one in Edition.objects.filter(station=since.station)}
    for newer in since.rows(Edition):
        one = ours.get(newer.digest)
        was_in_use = bool(one and one.published_at and not one.retired_at)
        if newer.published_at is None or was_in_use == (newer.retired_at is None):
            continue
        if not since.prevails(("edition published", "edition retired"), _under(newer.key)):
            continue
        if one is None:
            if Edition.digest_of(newer.source) != newer.digest:
                continue
            one = Edition(station=since.station, created_by=since.person(newer.created_by_id))
            one.key, one.digest, one.source, one.note = newer.key, newer.digest, newer.source, newer.note
            one.based_on = _builtin_behind(since, newer)
        one.published_at = one.published_at or newer.published_at
        one.published_by = one.published_by or since.person(newer.published_by_id)
        one.retired_at = newer.retired_at
        one.save()
        if was_in_use:
            action, message = "edition retired", gettext_noop("The edition %(edition)s stays out of use.")
        else:
            action, message = "edition published", gettext_noop("The edition %(edition)s stays in use.")
        since.log(action, str(one), _under(one.key), edition=one.digest)
        since.carried(message, edition=one)


def _builtin_behind(since: Since, edition: Edition) -> Edition | None:
    """Without it, an edition that was carried over to a corrected pack would seem to lack the corrections."""
    newer = {one.pk: one for one in since.newer.rows(Edition)}
    while edition.is_own and edition.based_on_id in newer:
        edition = newer.pop(edition.based_on_id)
    load_builtin()
    return None if edition.is_own else Edition.objects.filter(station=None, digest=edition.digest).first()


def _an_admin(since: Since) -> Any:
    return since.station.people.filter(is_admin=True).order_by("pk").first()


def _listing(authorisation_id: int) -> Callable[[dict[str, Any]], bool]:
    return lambda data: authorisation_id in data.get("authorisations", ())


def _under(key: str) -> Callable[[dict[str, Any]], bool]:
    return lambda data: data["subject"].startswith(f"{key} ")


def _of_row(row: Instrument | Calibration) -> Callable[[dict[str, Any]], bool]:
    return lambda data: data.get("row") == row.pk


def _retirement(since: Since, one: Instrument, newer: Instrument) -> bool:
    is_earlier = newer.retired_on and (one.retired_on is None or newer.retired_on < one.retired_on)
    if not (is_earlier and since.prevails(("instrument retired", "instrument reinstated"), _of_row(one))):
        return False
    changes, one.retired_on = {"retired_on": [one.retired_on, newer.retired_on]}, newer.retired_on
    one.save()
    since.log("instrument retired", str(one), _of_row(one), changes=changes, **register_audit.logged(one))
    since.carried(gettext_noop("The instrument %(instrument)s stays retired."), instrument=one)
    return True


def _ranges(since: Since, one: Instrument, newer: Instrument) -> bool:
    """A corrected range or accuracy may be what makes it unfit for a sheet."""
    if one.ranges == newer.ranges or not since.prevails(["instrument changed"], _of_row(one)):
        return False
    changes = audit.differences(*({"range": side.range_text, "accuracy": side.accuracy_text} for side in (one, newer)))
    one.ranges = newer.ranges
    one.save()
    since.log("instrument changed", str(one), _of_row(one), changes=changes, **register_audit.logged(one))
    since.carried(gettext_noop("The instrument %(instrument)s keeps its corrected range and accuracy."), instrument=one)
    return True


def _cancellations(since: Since, instrument: Instrument, newer: Instrument) -> bool:
    theirs = (one for one in since.newer.rows(Calibration) if one.instrument_id == newer.pk)
    reasons = {(one.pk, one.number): one.cancelled_reason for one in theirs}
    standing = instrument.calibrations.filter(cancelled_reason="")
    cancelled = [one for one in standing if reasons.get((one.pk, one.number))]
    for one in cancelled:
        one.cancelled_reason = reasons[one.pk, one.number]
        one.save()
        since.log("calibration cancelled", f"{instrument} · {one}", _of_row(one), **register_audit.logged(one))
        message = gettext_noop("Calibration certificate %(number)s of %(instrument)s stays cancelled.")
        since.carried(message, number=one.number, instrument=instrument)
    return bool(cancelled)
