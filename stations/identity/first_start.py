"""An empty installation belongs to whoever can read its console."""

import unicodedata
from collections.abc import Mapping
from typing import Any

from django.db import connection, transaction
from django.utils.crypto import constant_time_compare, salted_hmac
from django.utils.translation import gettext as _

from stations.access import Role
from stations.editing import fault
from stations.errors import Conflict
from stations.identity import installation, passwords, people, throttle
from stations.models import Station, User

# A code that has been printed derives from it, so it never changes.
_SALT = "stations.first_start"


def is_due() -> bool:
    return not Station.objects.exists()


def code() -> str | None:
    """It comes from the installation's secret key, so every process agrees on it. It dies with the first station."""
    if not is_due():
        return None
    digits = f"{int(salted_hmac(_SALT, 'code', algorithm='sha256').hexdigest(), 16) % 10**12:012d}"
    return "-".join((digits[:4], digits[4:8], digits[8:]))


def complete(
    typed_code: str, address: str | None, station: Mapping[str, Any], admin: Mapping[str, Any], password: str
) -> User:
    """Make the first station and its first admin, who is also the installation's operator."""
    expected = code()
    if expected is None:
        raise _done_already()
    with throttle.guessing("first start", "", address):
        if not constant_time_compare(_digits(typed_code), _digits(expected)):
            raise fault("code", _("This is not the code that the server printed."))
    with transaction.atomic():
        if connection.vendor == "postgresql":
            # There is no row to lock yet, and of two racing requests only one may find the table empty.
            with connection.cursor() as cursor:
                cursor.execute(f"LOCK TABLE {Station._meta.db_table} IN SHARE ROW EXCLUSIVE MODE")
        if not is_due():
            raise _done_already()
        made = installation.create_station(None, station)
        user = people.create(None, made, roles=[Role.ADMIN, Role.OPERATOR], **admin)
        passwords.choose(user, password)
    return user


def _digits(text: str) -> str:
    return "".join(filter(str.isdecimal, unicodedata.normalize("NFKC", text)))


def _done_already() -> Conflict:
    return Conflict(_("This installation has been set up already."), code="set_up_already")
