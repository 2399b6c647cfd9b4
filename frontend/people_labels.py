"""What the audit trail says of accounts and stations, in the reader's language."""

from typing import Any

from django.utils.text import capfirst
from django.utils.translation import gettext_lazy, pgettext, pgettext_lazy

from stations import installation
from stations.models import AuditEntry, Station
from stations.models.people import ROLE_LABELS

ACTIONS = {
    "station created": pgettext_lazy("audit", "Station created"),
    "station added": pgettext_lazy("audit", "Another station added"),
    "station settings changed": pgettext_lazy("audit", "Station settings changed"),
    "account created": pgettext_lazy("audit", "Account created"),
    "account changed": pgettext_lazy("audit", "Account changed"),
    "account deactivated": pgettext_lazy("audit", "Account deactivated"),
    "account reactivated": pgettext_lazy("audit", "Account reactivated"),
    "account unlocked": pgettext_lazy("audit", "Account unlocked"),
    "account recovered at the console": pgettext_lazy("audit", "Account recovered at the server's console"),
    "invitation issued": pgettext_lazy("audit", "Invitation link made"),
    "invitation accepted": pgettext_lazy("audit", "Invitation accepted"),
    "password reset issued": pgettext_lazy("audit", "Password reset link made"),
    "password reset requested": pgettext_lazy("audit", "Password reset link asked for by mail"),
    "password reset": pgettext_lazy("audit", "Password reset through a link"),
    "password changed": pgettext_lazy("audit", "Password changed"),
    "token issued": pgettext_lazy("audit", "API token made"),
    "token revoked": pgettext_lazy("audit", "API token revoked"),
    "two-step sign-in turned on": pgettext_lazy("audit", "Two-step sign-in turned on"),
    "two-step sign-in turned off": pgettext_lazy("audit", "Two-step sign-in turned off"),
    "recovery code used": pgettext_lazy("audit", "Recovery code used"),
}
KEYS = {
    **{field.name: field.verbose_name for field in Station._meta.fields if field.name in installation.SETTINGS},
    "name": pgettext_lazy("audit", "name"),
    "full_name": gettext_lazy("full name"),
    "email": gettext_lazy("email"),
    "roles": gettext_lazy("Roles"),
    "manufacturer": gettext_lazy("Manufacturer"),
    "wants_mail": gettext_lazy("send me notices by mail"),
    "token": gettext_lazy("purpose"),
    "link_issuer": gettext_lazy("link made by"),
}


def value_label(key: str, value: Any) -> Any:
    if isinstance(value, bool):
        return pgettext("setting", "On") if value else pgettext("setting", "Off")
    if key == "roles" and value:
        return " · ".join(str(ROLE_LABELS[role]) for role in value.split(", "))
    return value


def described(entry: AuditEntry) -> dict[str, Any]:
    lines = [
        {"label": capfirst(KEYS[key]), "old": value_label(key, old), "new": value_label(key, new)}
        for key, (old, new) in entry.data.get("changes", {}).items()
    ]
    return {"entry": entry, "action": ACTIONS[entry.action], "lines": lines}
