"""The kinds of inspection that a list can be narrowed to."""

from typing import Any

from django.db.models import QuerySet

from standards import kinds
from standards.editions import current_editions
from standards.engine.pack.kinds import USUAL_LABELS
from standards.engine.text import Text
from stations.models import User
from trials.models.kinds import NAMED_KIND


def kind_choices(user: User, rows: QuerySet[Any], asked: Any) -> list[tuple[str, str]]:
    """The usual two, and those that the rows have. One that a standard names may be asked for before any row has it."""
    named = rows.filter(NAMED_KIND).order_by("kind").values_list("kind", "kind_label").distinct()
    labels = [*USUAL_LABELS.items(), *((key, Text(**label)) for key, label in named)]
    if asked and asked not in dict(labels):
        labels += kinds.labels_in(edition.pack for edition in current_editions(user.station_id).values())
    return kinds.as_choices(labels)
