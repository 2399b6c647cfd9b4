"""Each role's first page: what waits for this person now."""

from collections.abc import Iterator

from django.db.models import F, Q, QuerySet
from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from frontend.access import UserRequest, allow
from frontend.filters.inspections import listed_inspections
from frontend.views import connect, first_run
from frontend.views.clients import portal
from frontend.views.inspections.listing import table_rows
from stations.access import EVERYONE
from stations.models import User
from trials.assignment import standing
from trials.assignment.teams import ASSIGNERS
from trials.authority import signers
from trials.models import Inspection, State

SHOWN = 8


@allow(*EVERYONE)
def home(request: UserRequest) -> HttpResponse:
    user = request.user
    if user.is_manufacturer:
        return portal.portal_home(request)
    queues = [
        {
            "title": title,
            "empty": empty,
            "rows": table_rows(user, rows[:SHOWN], tab),
            "count": rows.count(),
            "all": query,
        }
        for title, empty, rows, tab, query in _queues(user)
    ]
    context = {"queues": queues} | first_run.on_home(user)
    return render(request, "home.html", context | portal.waiting(request) | connect.notices(request))


def _queues(user: User) -> Iterator[tuple[str, str, QuerySet[Inspection], str, str]]:
    """Each with its title, what to say when it is empty (nothing hides it), its rows, their tab and its list filter."""
    listed = listed_inspections(user)
    drafts = listed.filter(state=State.DRAFT).order_by("-changed_at")
    if user.is_supervisor:
        mine = listed.filter(pk__in=signers.waiting_for(user)).order_by("submitted_at")
        yield _("Waiting for your signature"), _("Nothing waits for your signature."), mine, "result/", ""
    is_assigning, by_due_date = standing.in_use(user.station_id), (F("due_on").asc(nulls_last=True), "sequence")
    listed_above = Q()
    if is_assigning and user.has_role(*ASSIGNERS):
        late, leadless = standing.late(user.station.today()), standing.without_lead()
        yield _("Late"), "", listed.filter(late).order_by(*by_due_date), "", "due=late"
        unled = listed.filter(leadless).exclude(late).order_by(*by_due_date)
        yield _("Without a lead"), "", unled, "", "assigned=nobody"
        if not user.is_technician:
            yield _("Others in progress"), "", drafts.exclude(late).exclude(leadless), "", "state=draft"
            return
        listed_above = late | leadless
    if is_assigning and user.is_technician:
        given = drafts.filter(standing.held_by(user)).order_by(*by_due_date)
        yield _("Assigned to you"), _("Nothing is assigned to you."), given, "", "assigned=me&state=draft"
        yield _("To correct"), "", drafts.filter(submitted_revision__gt=0), "", "state=draft"
        others = drafts.filter(submitted_revision=0).exclude(standing.held_by(user)).exclude(listed_above)
        yield _("Others in progress"), "", others, "", "state=draft"
    elif user.is_technician:
        yield _("To correct"), "", drafts.filter(submitted_revision__gt=0), "", "state=draft"
        nothing = _("No inspection is in progress. Begin with “New inspection”.")
        yield _("In progress"), nothing, drafts.filter(submitted_revision=0), "", "state=draft"
    else:
        yield _("In progress"), _("No inspection is in progress."), drafts, "", "state=draft"
