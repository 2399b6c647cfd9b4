"""Work done without an authorisation to test. No reading is refused for it: the signer decides."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from django.utils.translation import gettext as _

from standards.engine.text import Text
from standards.refusals import local
from trials.authority.roster import Roster
from trials.dependents import revise_drafts
from trials.entry import cells
from trials.entry.long_logs import Readings
from trials.models import Duty, Inspection, Result

CODE = "unauthorised_tester"
AUTHORISATIONS_CHANGED = "authorisations changed"
_MESSAGE = Text(
    "{name}于 {days} 参与测定或录入读数，当时未获本标准的检验授权。",
    "{name} measured or entered readings ({days}) without an authorisation to test under this standard.",
)


def deviations(
    inspection: Inspection, roster: Roster | None = None, readings: Readings | None = None
) -> list[dict[str, Any]]:
    """One for each person. Work from before the station kept such authorisations is not held against anybody."""
    roster = roster or Roster(inspection.station)
    if not roster.enforces(Duty.TEST):
        return []
    kept_since = min(min(one.first_day, one.granted_on) for one in roster.authorisations if one.duty == Duty.TEST)
    held = roster.of(Duty.TEST, inspection.edition.key)
    uncovered = defaultdict(set)
    for person, day, others in _work(readings or Readings(inspection, []), roster):
        is_covered = any(one.person_id == person and one.covered(when) for one in held for when in (day, *others))
        if day >= kept_since and not is_covered:
            uncovered[person].add(day)
    return [
        {
            "code": CODE,
            "subject": f"person-{person}",
            "message": _MESSAGE.format(name=roster.people[person].name, days=_span(days)).as_dict(),
        }
        for person, days in sorted(uncovered.items())
    ]


def stored_in(result: Mapping[str, Any]) -> list[dict[str, Any]]:
    return [deviation for deviation in result["deviations"] if deviation["code"] == CODE]


def why_return(inspection: Inspection) -> str | None:
    """A submitted result that is silent on somebody's lack of authorisation is not fit to sign."""
    if not (found := deviations(inspection)):
        return None
    stated = {one["subject"] for one in stored_in(Result.objects.get(pk=inspection.pk).data)}
    since = [local(Text(**one["message"])) for one in found if one["subject"] not in stated]
    cause = _("Found since it was submitted: %(what)s Return it, so that the report says so.")
    return cause % {"what": " ".join(since)} if since else None


def recheck(draft: Inspection, roster: Roster | None = None) -> None:
    """Judge it again if its result no longer says what the authorisations do. The caller holds its lock."""
    result = Result.objects.filter(pk=draft.pk, revision=draft.revision).first()
    if result and stored_in(result.data) != deviations(draft, roster):
        revise_drafts([draft.pk], AUTHORISATIONS_CHANGED, "")
        draft.refresh_from_db(fields=["revision", "changed_at"])


def _work(readings: Readings, roster: Roster) -> Iterator[tuple[int, dt.date, set[dt.date]]]:
    """Who worked on which day, with the other days on which that work may have been done."""
    inspection, day_of = readings.inspection, roster.station.date_of
    written = inspection.readings.filter(sheet=cells.ABOUT, column__in=("date", "measured_by")).order_by("pk")
    heads = {
        (sample, row, column): (text, day_of(at))
        for sample, row, column, text, at, revision in written.values_list(
            "sample", "row", "column", "value", "at", "revision"
        )
        if revision <= inspection.revision
    }
    dates = {key[:2]: dt.date.fromisoformat(text) for key, (text, _day) in heads.items() if key[2] == "date" and text}
    for (sample, head, column), (text, day) in heads.items():
        if column == "measured_by":
            yield from ((person, dates.get((sample, head), day), set()) for person in roster.named_in(text))
    # A phone may send its readings days after they were taken, so the sheet's own date also counts.
    entered = {
        (author, day_of(at), *owned) for author, at, *owned in readings.distinct("author", "at", "sample", "sheet")
    }
    for author, day, sample, sheet in entered:
        if sheet not in (cells.ABOUT, cells.REMARKS):
            own = {date for (at, head), date in dates.items() if (at, head.split("/")[0]) == (sample, sheet)}
            yield author, day, own


def _span(days: set[dt.date]) -> Text:
    first, last = min(days), max(days)
    return Text(str(first), str(first)) if first == last else Text(f"{first} 至 {last}", f"{first} to {last}")
