"""Giving a row the values that a person typed, and refusing those that will not do."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models

from stations import audit, printable
from stations.errors import BadInput, Refused

Problems = list[tuple[str, str]]


def assign(row: models.Model, values: Mapping[str, Any], names: Iterable[str]) -> dict[str, list[Any]]:
    """Set those of the named fields that have a value, check all of them, and return what changed. Nothing is saved."""
    before = {name: getattr(row, name) for name in names}
    problems: Problems = []
    for name, old in before.items():
        field = row._meta.get_field(name)
        assert isinstance(field, models.Field)
        raw = values.get(name, old)
        try:
            value = field.clean(raw.strip() if isinstance(raw, str) else raw, row)
            if isinstance(value, str):
                printable.validate_printable(value)
            setattr(row, name, value)
        except ValidationError as error:
            problems.append((name, error.messages[0]))
    refuse(problems)
    return audit.differences(before, {name: getattr(row, name) for name in before})


def refuse(problems: Iterable[tuple[str, str]]) -> None:
    """Raise if there are any."""
    if found := list(problems):
        raise BadInput(found)


def validate(row: models.Model) -> None:
    """Check a row against its fields' own rules, and refuse with each fault at its field."""
    try:
        row.clean_fields()
    except ValidationError as error:
        problems = [(name, cause) for name, causes in error.message_dict.items() for cause in causes]
        raise BadInput(problems) from None


def fault(place: str, cause: str) -> Refused:
    return Refused(cause, problems=[(place, cause)])
