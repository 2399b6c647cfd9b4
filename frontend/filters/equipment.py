"""The list of instruments."""

from typing import Any

import django_filters
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from frontend.filters.base import FALLING_DUE, Searchable, choice_filter
from stations import instruments
from stations.units import Quantity


class InstrumentFilter(Searchable):
    searched = ("code", "name", "specification", "maker", "serial")

    q = django_filters.CharFilter(method="search", label=_("Code, name, model or serial number"))
    quantity = choice_filter(_("Quantity measured"), Quantity.choices, method="measuring")
    standing = choice_filter(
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
