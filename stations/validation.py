from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext as _

from stations.errors import Refused


def validate(row: models.Model) -> None:
    """Check a row against its fields' own rules, and refuse with each fault at its field."""
    try:
        row.clean_fields()
    except ValidationError as error:
        problems = [(name, cause) for name, causes in error.message_dict.items() for cause in causes]
        raise Refused(_("Please correct the input."), problems=problems) from None


def fault(place: str, cause: str) -> Refused:
    return Refused(cause, problems=[(place, cause)])
