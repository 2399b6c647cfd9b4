"""Words for a device whose clock is wrong."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext


def words() -> dict[str, str]:
    return {
        "clockBehind": _("This device's clock is {by} behind. Dates follow the server, where today is {today}."),
        "clockAhead": _("This device's clock is {by} ahead. Dates follow the server, where today is {today}."),
        "clockHours": pgettext("entry", "{hours} h"),
        "clockDays": pgettext("entry", "{days} days"),
        "clockNoted": pgettext("entry", "Understood"),
        "clockUnsure": _(
            "This device's clock says {shown}, and may have been changed. Until there is a signal, type dates in full."
        ),
        "clockIsRight": pgettext("entry", "Today is indeed {shown}"),
        "yearNeeded": _("Type the year too, as in 2026-09-07: this device is not sure of today's date."),
    }
