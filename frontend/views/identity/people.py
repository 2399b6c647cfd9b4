"""The admin's pages for people and the station, and the operator's for stations."""

from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST

from frontend import audit_labels, list_exports
from frontend.access import UserRequest, allow
from frontend.forms.base import showing_refusals
from frontend.forms.identity import people as forms
from frontend.links import handed_over
from frontend.views.common import page_of, posted
from stations.access import Role
from stations.errors import Conflict
from stations.identity import accounts, installation, invitations, passwords, people, throttle
from stations.models import Manufacturer, Station, User

RECENT_ENTRIES = 10


@allow(Role.ADMIN)
def people_list(request: UserRequest) -> HttpResponse:
    if "format" in request.GET:
        return list_exports.staff(request.user, request.GET["format"])
    page = page_of(request, people.listed(request.user, request.GET.get("q", "")))
    locked = throttle.locked([person.username for person in page])
    context = {"page": page, "locked": locked, "has_invited": invitations.invited(request.user).exists()}
    return render(request, "identity/list.html", context)


@allow(Role.ADMIN)
def invite(request: UserRequest) -> HttpResponse:
    for_manufacturer = "manufacturer" in request.GET
    kind = forms.ManufacturerInvitationForm if for_manufacturer else forms.StaffInvitationForm
    form = kind(request.user, posted(request), initial={"manufacturer": request.GET.get("manufacturer")})
    if form.is_valid():
        with showing_refusals(form):
            return redirect("person", people.invite(request.user, **form.cleaned_data).user_id)
    lacks_manufacturer = for_manufacturer and not Manufacturer.objects.visible_to(request.user).exists()
    context = {"form": form, "for_manufacturer": for_manufacturer, "lacks_manufacturer": lacks_manufacturer}
    return render(request, "identity/invite.html", context)


@allow(Role.ADMIN)
def person(request: UserRequest, pk: int) -> HttpResponse:
    admin = request.user
    shown = User.objects.get_for(admin, pk=pk)
    if request.method == "POST":
        accounts.require_hold_on(admin, shown)
    form = forms.PersonForm(admin, shown, posted(request))
    if form.is_valid():
        with showing_refusals(form):
            changed = people.change(admin, pk, **form.cleaned_data)
            messages.success(request, _("Saved."))
            return redirect("home") if changed == admin and not changed.is_admin else redirect("person", pk)
    # Only its issuer sees a link, so the audit trail says truly who could have used it.
    link = passwords.open_links().filter(user=shown, issued_by=admin).first()
    context = {
        "person": shown,
        "form": form,
        "may_manage": accounts.may_manage(admin, shown),
        "link": link and handed_over(request, link),
        "locked": throttle.locked([shown.username]),
        "tokens": accounts.live_tokens(shown),
        "entries": map(audit_labels.described, accounts.history(shown)[:RECENT_ENTRIES]),
    }
    return render(request, "identity/person.html", context)


def action(service: Callable[[User, int], Any], done: Any = None) -> Callable[..., HttpResponse]:
    """A button on a person's page."""

    @allow(Role.ADMIN)
    @require_POST
    def view(request: UserRequest, pk: int) -> HttpResponse:
        try:
            service(request.user, pk)
        except Conflict as refusal:
            messages.error(request, refusal.message)
        else:
            if done:
                messages.success(request, done)
        return redirect("person", pk)

    return view


deactivate = action(people.deactivate, gettext_lazy("The account is deactivated. Its sessions and tokens have ended."))
reactivate = action(people.reactivate, gettext_lazy("The account is active again."))
issue_link = action(people.issue_link)
unlock = action(people.unlock, gettext_lazy("The account is unlocked."))
remove_two_step = action(people.remove_two_step, gettext_lazy("Two-step sign-in is off."))


@allow(Role.ADMIN)
def station_settings(request: UserRequest) -> HttpResponse:
    # A copy, since a model form writes what was typed into its instance, and the page's head shows the user's.
    form = forms.StationForm(posted(request), instance=Station.objects.get(pk=request.user.station_id))
    if form.is_valid():
        with showing_refusals(form):
            installation.change_settings(request.user, **form.cleaned_data)
            messages.success(request, _("Saved."))
            return redirect("station-settings")
    return render(request, "identity/station_settings.html", {"form": form})


@allow(Role.OPERATOR)
def stations(request: UserRequest) -> HttpResponse:
    operator = request.user
    form = forms.NewStationForm(posted(request))
    if form.is_valid():
        with showing_refusals(form):
            installation.add_station(operator, *form.station_and_admin())
            return redirect("stations")
    links = passwords.open_links().filter(issued_by=operator).exclude(user__station=operator.station_id)
    context = {
        "form": form,
        "stations": installation.stations(operator),
        "links": [handed_over(request, link) for link in links.select_related("user__station").order_by("-created_at")],
    }
    return render(request, "identity/stations.html", context)


@allow(Role.OPERATOR)
@require_POST
def invite_again(request: UserRequest, pk: int) -> HttpResponse:
    installation.invite_again(request.user, pk)
    return redirect("stations")
