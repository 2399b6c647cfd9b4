"""Words for a server that has gone back to an earlier state."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext


def words() -> dict[str, str]:
    return {
        "unchecked": pgettext("entry", "Not yet compared"),
        "uncheckedHelp": _("The server may have lost something. This device compares as soon as it has a signal."),
        "serverLost": _("The server has gone back to an earlier state, as after a restore. Entries lost: {count}."),
        "lossHelp": _("Sending again replaces no value that you have not seen: you are asked first."),
        "lossNeedsSignal": _("The server has lost entries that this device keeps. Listing them needs a signal."),
        "showLost": pgettext("entry", "Show what is lost"),
        "sendOwnAgain": pgettext("entry", "Send my {count} again"),
        "lostOwn": _("Entered on this device:"),
        "lostCopies": _("Entered elsewhere, by {names}. It is best if they send these again from their own devices."),
        "sendCopies": pgettext("entry", "Send these {count} under my name"),
        "sendCopiesQuestion": _("You answer for them. The audit trail will say that they were copied from {names}."),
        "lostForGood": _("This device cannot send these. Add them again, or ask whoever added them:"),
        "lostInspection": _("The server no longer has this inspection. Sending starts it again, under a new number."),
        "lostSeries": _("An imported series of {count} rows"),
        "lostClash": _("The server now has {theirs} here."),
        "savePreview": pgettext("entry", "Save the small copy"),
        "somebody": pgettext("entry", "somebody"),
        "setAside": pgettext("entry", "Do not send, but keep"),
        "setAsideCount": _("Lost by the server, and kept here unsent: {count}"),
        "offerAgain": pgettext("entry", "Decide again"),
        "discardSetAside": pgettext("entry", "Discard them"),
        "ownerless": _("This device holds work of {name}, whose account the server no longer has."),
        "takeOver": pgettext("entry", "Take it over"),
    }
