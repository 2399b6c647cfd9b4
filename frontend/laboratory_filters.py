"""Search and filters of the lists of instruments, manufacturers, models, requests and objections: pages and API."""

from typing import Any

import django_filters
from django.db.models import Count, Q, QuerySet
from django.utils.translation import gettext_lazy as _

from reports import type_inspections
from standards.editions import current_editions
from standards.refusals import local
from stations import instruments
from stations.models import Manufacturer, User
from stations.units import Quantity
from trials.models import InspectionRequest, Objection

MOST_WORDS = 8
FALLING_DUE = "falling_due"


def standard_choices(user: User) -> list[tuple[str, str]]:
    return [(key, local(edition.pack.machine)) for key, edition in current_editions(user.station_id).items()]


def _choice(label: Any, choices: Any = list, **options: Any) -> django_filters.ChoiceFilter:
    # Choices that come with the request start as a callable. Given an empty list, making the API's schema would
    # build the field on the class, and every later request would copy it, with no choices.
    return django_filters.ChoiceFilter(label=label, choices=choices, empty_label=_("All"), **options)


class Searchable(django_filters.FilterSet):
    """It finds its own rows, scoped to the user. Each word of `q` must be in one of the `searched` fields."""

    searched: tuple[str, ...]

    def __init__(self, data: Any = None, queryset: Any = None, *, request: Any, prefix: str | None = None) -> None:
        self.user = request.user
        super().__init__(data, self.rows(), request=request, prefix=prefix)
        if "standard" in self.filters:
            self.filters["standard"].extra["choices"] = lambda: standard_choices(self.user)

    def rows(self) -> QuerySet[Any]:
        raise NotImplementedError

    def search(self, rows: QuerySet[Any], _name: str, text: str) -> QuerySet[Any]:
        for word in text.split()[:MOST_WORDS]:
            rows = rows.filter(Q(*((f"{field}__icontains", word) for field in self.searched), _connector=Q.OR))
        return rows


class InstrumentFilter(Searchable):
    searched = ("code", "name", "specification", "maker", "serial")

    q = django_filters.CharFilter(method="search", label=_("Code, name, model or serial number"))
    quantity = _choice(_("Quantity measured"), Quantity.choices, method="measuring")
    standing = _choice(
        _("Calibration"), [(FALLING_DUE, _("To be calibrated")), *instruments.Standing.choices], method="standing_as"
    )

    def rows(self) -> QuerySet[Any]:
        return instruments.listed(self.user)

    def measuring(self, rows: QuerySet[Any], _name: str, quantity: str) -> QuerySet[Any]:
        return rows.filter(pk__in=[one.pk for one in rows.all() if quantity in one.quantities])

    def standing_as(self, rows: QuerySet[Any], _name: str, standing: str) -> QuerySet[Any]:
        today = self.user.station.today()
        if standing == FALLING_DUE:
            return instruments.falling_due(rows, today)
        return rows.filter(pk__in=[one.pk for one in rows.all() if instruments.standing(one, today) == standing])


class ManufacturerFilter(Searchable):
    searched = ("name", "address", "contact", "phone")

    q = django_filters.CharFilter(method="search", label=_("Name, address, contact person or telephone"))
    standard = _choice(_("Kind of machine"), method="making")

    def rows(self) -> QuerySet[Any]:
        return Manufacturer.objects.visible_to(self.user).annotate(model_count=Count("machine_models")).order_by("name")

    def making(self, rows: QuerySet[Any], _name: str, value: str) -> QuerySet[Any]:
        makers = type_inspections.listed_models(self.user).filter(standard=value).values("manufacturer")
        return rows.filter(pk__in=makers)


class ModelFilter(Searchable):
    searched = ("designation", "manufacturer__name")

    q = django_filters.CharFilter(method="search", label=_("Model or manufacturer"))
    standard = _choice(_("Standard"))
    standing = _choice(
        _("Type inspection"),
        [(FALLING_DUE, _("Due soon or overdue")), *type_inspections.Standing.choices],
        method="standing_as",
    )

    def rows(self) -> QuerySet[Any]:
        return type_inspections.listed_models(self.user).order_by("designation", "pk")

    def standing_as(self, rows: QuerySet[Any], _name: str, standing: str) -> QuerySet[Any]:
        if standing == FALLING_DUE:
            found = type_inspections.falling_due(self.user)
        else:
            found = [one for one in type_inspections.schedules(self.user, rows.all()) if one.standing == standing]
        return rows.filter(pk__in=[one.model.pk for one in found])


class RequestFilter(Searchable):
    searched = ("model", "manufacturer__name", "message")

    q = django_filters.CharFilter(method="search", label=_("Model or manufacturer"))
    standard = _choice(_("Standard"))
    state = _choice(_("State"), InspectionRequest.State.choices)

    def rows(self) -> QuerySet[Any]:
        return InspectionRequest.objects.visible_to(self.user).select_related("manufacturer", "inspection")


class ObjectionFilter(Searchable):
    searched = ("subject", "manufacturer__name", "text")

    q = django_filters.CharFilter(method="search", label=_("Inspection, manufacturer or words of the objection"))
    state = _choice(_("State"), Objection.State.choices)

    def rows(self) -> QuerySet[Any]:
        return Objection.objects.visible_to(self.user).select_related("manufacturer", "inspection")
