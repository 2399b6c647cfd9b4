"""The admin's pages for the accreditation and for each person's authorisations."""

import datetime as dt

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST

from frontend.access import UserRequest, allow
from frontend.forms.authority import AccreditationForm, GrantForm, RevocationForm
from frontend.forms.base import showing_refusals
from frontend.views.common import posted
from reports import accreditation, reminders
from reports.models import Accreditation, Letterhead
from standards.editions import current_editions, known_editions
from stations.access import Role
from stations.models import User
from trials.authority import gaps, register
from trials.authority.roster import Roster
from trials.models import Authorisation


@allow(Role.ADMIN)
def accreditation_page(request: UserRequest) -> HttpResponse:
    user = request.user
    form = AccreditationForm(user, Accreditation.of(user.station_id), posted(request))
    if form.is_valid():
        with showing_refusals(form):
            accreditation.change(user, form.values())
            messages.success(request, _("Saved. Reports that have been issued do not change."))
            return redirect("accreditation")
    context = {
        "form": form,
        "is_claimed": accreditation.is_claimed(Letterhead.of(user.station_id)),
        "reminders": list(reminders.of_accreditation(Roster(user.station))),
    }
    return render(request, "authority/accreditation.html", context)


@allow(Role.ADMIN)
@require_POST
def settle_edition(request: UserRequest, pk: int) -> HttpResponse:
    accreditation.settle_edition(request.user, pk, is_covered="leave_out" not in request.POST)
    messages.success(request, _("Saved. Reports that have been issued do not change."))
    return redirect("accreditation")


@allow(Role.ADMIN)
def authorisations(request: UserRequest) -> HttpResponse:
    roster = Roster(request.user.station)
    form = GrantForm(roster, posted(request))
    if form.is_valid():
        with showing_refusals(form):
            if count := len(register.grant(request.user, **form.values())):
                done = ngettext("%(count)d authorisation granted.", "%(count)d authorisations granted.", count)
                messages.success(request, done % {"count": count})
            else:
                messages.info(request, _("They already hold all of these."))
            return redirect("authorisations")
    editions = current_editions(roster.station.pk)
    context = {
        "form": form,
        "editions": editions.values(),
        "rows": [
            (person, [(edition, _held(roster, person, key)) for key, edition in editions.items()])
            for person in _on_file(roster, form.staff)
        ],
        "unset": [duty for duty in gaps.duties_in_use(roster) if not roster.enforces(duty)],
        "reminders": list(reminders.of_authorisations(roster)),
    }
    return render(request, "authority/authorisations.html", context)


@allow(Role.ADMIN)
def person_file(request: UserRequest, pk: int) -> HttpResponse:
    admin = request.user
    person = User.objects.filter(manufacturer=None).get_for(admin, pk=pk)
    on_file = list(register.listed(admin).filter(person=person))
    form = RevocationForm([one.pk for one in on_file], posted(request))
    if form.is_valid():
        with showing_refusals(form):
            given = form.cleaned_data
            register.revoke(admin, given["authorisations"], given["reason"], is_mistake=given["is_mistake"])
            messages.success(request, _("Saved."))
            return redirect("person-authorisations", pk)
    editions, today = known_editions(admin.station_id), admin.station.today()
    ticked = form["authorisations"].value() or ()
    context = {
        "person": person,
        "form": form,
        "rows": [(one, editions.get(one.standard), one.standing(today), str(one.pk) in ticked) for one in on_file],
        "reminders": list(reminders.of_authorisations(Roster(admin.station))),
    }
    return render(request, "authority/person.html", context)


def _on_file(roster: Roster, staff: list[User]) -> list[User]:
    """The present staff, then anybody else who has a file. Nobody, until the first is granted."""
    ids = set(Authorisation.objects.filter(person__station=roster.station).values_list("person", flat=True))
    return [*staff, *(one for one in roster.people.values() if one.pk in ids and one not in staff)] if ids else []


def _held(roster: Roster, person: User, standard: str) -> list[tuple[Authorisation, str]]:
    """For each duty, the authorisation that says most about today."""
    found: list[tuple[Authorisation, str]] = []
    order = list(Authorisation.Standing)
    for duty in gaps.duties_in_use(roster):
        own = [one for one in roster.of(duty, standard) if one.person_id == person.pk and not one.revoked_on]
        if own and register.may_hold(person, duty):
            own.sort(key=lambda one: one.last_day or dt.date.max, reverse=True)
            best = min(own, key=lambda one: order.index(one.standing(roster.today)))
            found.append((best, best.standing(roster.today)))
    return found
