"""The first-run checklist as an admin reads it: what each step is for, where it is done, and by whom."""

from dataclasses import dataclass
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _

from reports.first_run import Checklist, Name, Step
from stations.access import Role
from stations.models import User

MOST_NAMED = 5


@dataclass(frozen=True)
class Link:
    label: str
    path: str


def described(admin: User, checklist: Checklist) -> dict[str, Any]:
    following = checklist.next_step
    steps = [
        {
            "name": step.name.value,
            "title": str(step.name.label),
            "help": _help(step.name),
            "is_done": step.is_done,
            "is_optional": step.is_optional,
            "role": step.role.value,
            "who": _who(admin, step),
            "links": _links(step, checklist),
        }
        for step in checklist.steps
    ]
    return {
        "is_finished": checklist.is_finished,
        "is_put_away": checklist.is_put_away,
        "next": following and following.name.value,
        "done": sum(step.is_done for step in checklist.steps),
        "steps": steps,
    }


def _help(name: Name) -> str:
    return {
        Name.STATION: _("Reports print it. On the same page, choose two or three signatures."),
        Name.STAFF: _("You need a technician, and a different supervisor for each signature after the tester's."),
        Name.INSTRUMENTS: _("A sheet that names no instrument in calibration is a deviation."),
        Name.MANUFACTURERS: _("You can also add each company with its first inspection."),
        Name.SEAL: _("Reports print it. Without it they are still signed digitally."),
        Name.PUBLIC_ADDRESS: _("Whoever scans a report's QR code is led there, to see whether the report is valid."),
        Name.SIGN_IN: _("Hand each person their invitation link. Technicians then connect their phones."),
        Name.INSPECTION: _("Take down the request, open its inspection, and name the technician who leads it."),
        Name.SUBMISSION: _("On a phone or from a spreadsheet. The inspection's page says what is still missing."),
        Name.APPROVAL: _("Approval issues the report, and this list then goes away."),
    }[name]


def _who(admin: User, step: Step) -> str:
    """Nothing where it is the admin's own to do."""
    if step.is_done or admin in step.people:
        return ""
    if step.people:
        names = [person.name for person in step.people[:MOST_NAMED]] + ["…"] * (len(step.people) > MOST_NAMED)
        return _("Waiting for: %(names)s") % {"names": " · ".join(names)}
    if step.role is Role.SUPERVISOR:
        return _("A supervisor who had no hand in the readings does this.")
    return "" if admin.has_role(step.role) else _("A technician does this.")


def _links(step: Step, checklist: Checklist) -> list[Link]:
    """The quickest way first."""
    inspection, request = checklist.inspection, checklist.request
    if step.name is Name.INSPECTION and not step.is_done:
        if inspection:
            return [Link(_("Assign this inspection"), reverse("inspection-assign", args=[inspection.pk]))]
        if request:
            return [Link(_("Open the inspection"), reverse("inspection-request-open", args=[request.pk]))]
    if inspection and step.name in (Name.INSPECTION, Name.SUBMISSION, Name.APPROVAL):
        route = "inspection-result" if step.name is Name.APPROVAL else "inspection"
        return [Link(_("Open %(number)s") % {"number": inspection.number}, reverse(route, args=[inspection.pk]))]
    from_excel = _("Import from Excel")
    routes = {
        Name.STATION: [(_("Open the station's settings"), "station-settings")],
        Name.STAFF: [(from_excel, "staff-import"), (_("Invite one person"), "person-invite")],
        Name.INSTRUMENTS: [(from_excel, "instruments-import"), (_("Add one instrument"), "instrument-new")],
        Name.MANUFACTURERS: [(from_excel, "manufacturers-import"), (_("Add a manufacturer"), "manufacturer-new")],
        Name.SEAL: [(_("Open the report settings"), "report-settings")],
        Name.PUBLIC_ADDRESS: [(_("Open the report settings"), "report-settings")],
        Name.SIGN_IN: [(_("See the invitations"), "invitations"), (_("Connect a phone"), "connect")],
        Name.INSPECTION: [(_("Take down a request"), "inspection-request-log")],
    }
    return [Link(label, reverse(route)) for label, route in routes.get(step.name, [])]
