"""The samples' return, which usually follows the report. It is kept in the audit chain, beside what was signed."""

import datetime as dt
from uuid import UUID

from django.db import transaction
from django.utils.translation import gettext as _

from stations.access import Role
from stations.editing import refuse
from stations.errors import Conflict
from stations.models import User
from stations.printable import require_text
from trials import trail
from trials.entry import periods, records
from trials.entry.setup import MAX_NAME_LENGTH
from trials.models import Inspection, State

RETURNED = "samples returned"
FACTS = ("returned_on", "returned_to")


def of(inspection: Inspection) -> dict[str, str]:
    """As last recorded, here or in the details. Empty if it has not been."""
    stated = {name: text for name, text in inspection.setup.get("details", {}).items() if name in FACTS}
    entry = trail.last_entry(inspection, RETURNED)
    if entry and entry.data["stated"] == stated:
        return {name: entry.data[name] for name in FACTS}
    return stated


def why_not_record(inspection: Inspection) -> str | None:
    if inspection.state == State.DRAFT:
        return _("This inspection is still open, so give the return among its details.")
    return None


@transaction.atomic
def record(user: User, inspection_id: UUID | str, returned_on: dt.date, returned_to: str, reason: str = "") -> None:
    """No revision is made, so the result, the signatures and the report stand. Correcting it needs a reason."""
    inspection = trail.lock(user, inspection_id, Role.TECHNICIAN, Role.SUPERVISOR)
    if obstacle := why_not_record(inspection):
        raise Conflict(obstacle, code="wrong_state")
    details, earlier = inspection.setup.get("details", {}), of(inspection)
    given = {"returned_on": returned_on.isoformat()}
    given["returned_to"] = require_text("returned_to", returned_to, longest=MAX_NAME_LENGTH)
    if given == earlier:
        return
    if returned_on > inspection.station.today():
        refuse([("returned_on", _("This date lies in the future."))])
    if given["returned_on"] < (held_until := _held_until(inspection)):
        refuse([("returned_on", _("The samples were still here on %(day)s.") % {"day": held_until})])
    reason = require_text("reason", reason, required=any(given[name] != text for name, text in earlier.items()))
    # What the details said then: if an amendment alters them, they are the newer word.
    stated = {name: details[name] for name in FACTS if name in details}
    subject = " · ".join(given.values())
    trail.record(inspection, user, RETURNED, {**given, "stated": stated, "subject": subject}, reason=reason)


def _held_until(inspection: Inspection) -> str:
    """The last day on record of receipt or test, leaving out any that has not come yet."""
    details, today = inspection.setup.get("details", {}), inspection.station.today().isoformat()
    days = [details.get(name, "") for name in ("sampled_on", "received_on", "started_on", "ended_on")]
    days += periods.sheet_days(inspection.pack, records.current_cells(inspection))
    return max(day for day in days if day <= today)
