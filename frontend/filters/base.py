"""A list that finds its own rows, scoped to the user, and can be searched."""

from typing import Any

import django_filters
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from standards.editions import current_editions
from standards.refusals import local
from stations import searching
from stations.models import User

FALLING_DUE = "falling_due"


def standard_choices(user: User) -> list[tuple[str, str]]:
    return [(key, local(edition.pack.machine)) for key, edition in current_editions(user.station_id).items()]


def choice_filter(label: Any, choices: Any = list, **options: Any) -> django_filters.ChoiceFilter:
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
        return rows.filter(pk__in=searching.matching_ids(rows, self.searched, text))
