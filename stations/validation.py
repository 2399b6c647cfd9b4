from django.core.exceptions import ValidationError
from django.db import models

from stations.errors import BadInput, Refused


def validate(row: models.Model) -> None:
    """Check a row against its fields' own rules, and refuse with each fault at its field."""
    try:
        row.clean_fields()
    except ValidationError as error:
        problems = [(name, cause) for name, causes in error.message_dict.items() for cause in causes]
        raise BadInput(problems) from None


def fault(place: str, cause: str) -> Refused:
    return Refused(cause, problems=[(place, cause)])
