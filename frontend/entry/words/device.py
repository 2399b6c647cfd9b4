"""Words for the page that opens with no network."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext


def words() -> dict[str, str]:
    return {
        "unsentElsewhere": _("Unsent in other inspections on this device: {count}."),
        "deviceTitle": _("On this device"),
        "heldTitle": pgettext("entry", "Inspections that open offline"),
        "nothingHeld": _("None yet. Open an inspection once while you have a network."),
        "noNetwork": _("The server cannot be reached. You can go on with the inspections below."),
        "nobody": _("Nobody is signed in on this device. Unsent readings are kept for whoever typed them."),
        "forget": pgettext("entry", "Remove from this device"),
        "dropStarted": _("This inspection is only on this device, and has no readings. Delete it?"),
        "tryAgain": pgettext("entry", "Try again"),
        "home": _("Home"),
        "demo": pgettext("entry", "Demo data"),
    }
