"""The lists of manufacturers, models, requests and objections."""

import re
from typing import Any
from uuid import UUID

import django_filters
from django.db.models import Count, F, Q, QuerySet
from django.forms import HiddenInput
from django.utils.translation import gettext_lazy as _

from frontend.filters.base import FALLING_DUE, Searchable, choice_filter
from reports import type_inspections
from stations import spelling
from stations.models import Manufacturer
from trials.models import InspectionRequest, Objection

# A model whose standard has no type inspection has no standing to be looked for.
STANDINGS = [(one.value, one.label) for one in type_inspections.Standing if one != type_inspections.Standing.NOT_ASKED]


class ManufacturerFilter(Searchable):
    searched = ("name", "address", "contact", "phone")

    q = django_filters.CharFilter(method="search", label=_("Name, address, contact person or telephone"))
    standard = choice_filter(_("Kind of machine"), method="making")

    def rows(self) -> QuerySet[Any]:
        models = Count("machine_models", filter=Q(machine_models__merged_into=None))
        return Manufacturer.objects.visible_to(self.user).annotate(model_count=models).order_by("name")

    def making(self, rows: QuerySet[Any], _name: str, value: str) -> QuerySet[Any]:
        makers = type_inspections.listed_models(self.user).filter(standard=value).values("manufacturer")
        return rows.filter(pk__in=makers)


class ModelFilter(Searchable):
    searched = ("designation", "manufacturer__name")

    q = django_filters.CharFilter(method="search", label=_("Model or manufacturer"))
    standard = choice_filter(_("Standard"))
    standing = choice_filter(
        _("Type inspection"),
        [(FALLING_DUE, _("Due soon or overdue")), *STANDINGS],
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


def of_inspection(letters: QuerySet[Any], _name: str, inspection_id: UUID) -> QuerySet[Any]:
    return letters.filter(inspection=inspection_id, inspection__manufacturer=F("manufacturer"))


class RequestFilter(Searchable):
    searched = ("model", "manufacturer__name", "client", "contact", "phone", "message")

    q = django_filters.CharFilter(method="search", label=_("Commission no., model or company"))
    standard = choice_filter(_("Standard"))
    state = choice_filter(_("State"), InspectionRequest.State.choices)
    inspection = django_filters.UUIDFilter(method=of_inspection, widget=HiddenInput)

    def rows(self) -> QuerySet[Any]:
        return InspectionRequest.objects.visible_to(self.user).select_related("manufacturer", "inspection")

    def search(self, rows: QuerySet[Any], name: str, text: str) -> QuerySet[Any]:
        found = super().search(rows, name, text)
        number = re.fullmatch(r"(?:wt)?([0-9]{1,9})", spelling.searchable(text))
        return found | rows.filter(sequence=int(number[1])) if number else found


class ObjectionFilter(Searchable):
    searched = ("subject", "manufacturer__name", "text")

    q = django_filters.CharFilter(method="search", label=_("Inspection, manufacturer or words of the objection"))
    state = choice_filter(_("State"), Objection.State.choices)
    inspection = django_filters.UUIDFilter(method=of_inspection, widget=HiddenInput)

    def rows(self) -> QuerySet[Any]:
        return Objection.objects.visible_to(self.user).select_related("manufacturer", "inspection")
