"""The one list of inspections behind the page, the API and the exports."""

import datetime as dt
from functools import cache
from typing import Any

import django_filters
from django.db.models import Exists, F, OuterRef, Q, QuerySet
from django.utils.translation import gettext_lazy as _

from frontend.filters import searches
from frontend.filters.kinds import kind_choices
from frontend.forms.base import DateInput
from standards.editions import known_editions
from standards.refusals import local
from stations.models import User
from trials.assignment import standing
from trials.models import Inspection, State, TeamMember, Verdict

ME, NOBODY, LATE, SOON_DAYS = "me", "nobody", "late", 7
DUE = [(LATE, _("Late")), ("soon", _("Late or within 7 days"))]


def listed_inspections(user: User) -> QuerySet[Inspection]:
    rows = Inspection.objects.visible_to(user).select_related("edition", "manufacturer", "lead")
    return rows.defer("edition__source", "setup_json", "accepted_deviations")


def shown_verdict(user: User, inspection: Inspection) -> str | None:
    """None while it is being computed, and for a manufacturer until it is approved."""
    hidden = user.is_manufacturer and inspection.state != State.APPROVED
    return None if hidden or not inspection.has_fresh_result else inspection.verdict


class InspectionFilter(django_filters.FilterSet):
    q = django_filters.CharFilter(method="search", label=_("Report no., serial no., model or company"))
    state = django_filters.ChoiceFilter(choices=State.choices, label=_("State"), empty_label=_("All"))
    verdict = django_filters.ChoiceFilter(
        choices=Verdict.choices, method="with_verdict", label=_("Verdict"), empty_label=_("All")
    )
    standard = django_filters.ChoiceFilter("edition__key", label=_("Standard"), empty_label=_("All"))
    kind = django_filters.ChoiceFilter(choices=list, label=_("Kind"), empty_label=_("All"))
    assigned = django_filters.ChoiceFilter(method="given_to", label=_("Assigned to"), empty_label=_("All"))
    due = django_filters.ChoiceFilter(choices=DUE, method="falling_due", label=_("Due"), empty_label=_("All"))
    since = django_filters.DateFilter(method="created_between", label=_("Created from"), widget=DateInput)
    until = django_filters.DateFilter(method="created_between", label=_("Created until"), widget=DateInput)

    def __init__(self, data: Any = None, queryset: Any = None, *, request: Any, prefix: str | None = None) -> None:
        self.user = request.user
        super().__init__(data, listed_inspections(self.user), request=request, prefix=prefix)
        station_id = self.user.station_id
        # Looked up only if the choices are shown or one is given, and then once.
        self.filters["standard"].extra["choices"] = cache(
            lambda: [(key, local(edition.pack.machine)) for key, edition in known_editions(station_id).items()]
        )
        self.filters["kind"].extra["choices"] = cache(
            lambda: kind_choices(self.user, Inspection.objects.visible_to(self.user), self.data.get("kind"))
        )
        self.filters["assigned"].extra["choices"] = cache(self._assignees)
        if self.user.is_manufacturer:
            self.drop_assignment()

    def drop_assignment(self) -> None:
        del self.filters["assigned"], self.filters["due"]

    def _assignees(self) -> list[tuple[Any, Any]]:
        """Those who have left too, since their work must be found and handed on."""
        people = User.objects.visible_to(self.user)
        has_led = Exists(Inspection.objects.filter(lead=OuterRef("pk")))
        has_helped = Exists(TeamMember.objects.filter(person=OuterRef("pk")))
        named = people.filter(Q(is_technician=True, is_active=True) | has_led | has_helped).order_by("name")
        return [(ME, _("Mine")), (NOBODY, _("Without a lead")), *((str(one.pk), one.name) for one in named)]

    def given_to(self, rows: QuerySet[Inspection], _name: str, who: str) -> QuerySet[Inspection]:
        if who == NOBODY:
            return rows.filter(standing.without_lead())
        return rows.filter(standing.held_by(self.user if who == ME else int(who)))

    def falling_due(self, rows: QuerySet[Inspection], _name: str, when: str) -> QuerySet[Inspection]:
        today = self.user.station.today()
        by_then = standing.late(today if when == LATE else today + dt.timedelta(days=SOON_DAYS + 1))
        return rows.filter(by_then).order_by("due_on", "sequence")

    def search(self, rows: QuerySet[Inspection], _name: str, text: str) -> QuerySet[Inspection]:
        return searches.inspections(self.user, rows, text)

    def with_verdict(self, rows: QuerySet[Inspection], _name: str, verdict: str) -> QuerySet[Inspection]:
        # Filtering must not tell a manufacturer what the list itself hides.
        rows = rows.filter(state=State.APPROVED) if self.user.is_manufacturer else rows
        return rows.filter(verdict=verdict, result_revision=F("revision"))

    def created_between(self, rows: QuerySet[Inspection], name: str, day: dt.date) -> QuerySet[Inspection]:
        day = min(max(day, dt.date(1970, 1, 2)), dt.date(9999, 1, 1))
        time, lookup = (dt.time.min, "gte") if name == "since" else (dt.time.max, "lte")
        return rows.filter(**{f"created_at__{lookup}": dt.datetime.combine(day, time, self.user.station.zone)})
