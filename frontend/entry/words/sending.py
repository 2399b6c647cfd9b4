"""Words for the outbox."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext


def words() -> dict[str, str]:
    return {
        "onDevice": pgettext("entry", "On this device only"),
        "onServer": pgettext("entry", "On the server"),
        "saved": pgettext("entry", "All sent"),
        "savedOffline": pgettext("entry", "Offline · all sent"),
        "unsentCount": pgettext("entry", "{count} on device"),
        "needAttention": pgettext("entry", "{count} to settle"),
        "signInAgain": pgettext("entry", "Signed out"),
        "signIn": pgettext("entry", "Sign in again"),
        "signedOut": _(
            "Your login has expired. Carry on: readings stay on this device, and are sent once you sign in."
        ),
        "otherUser": _("Someone else is signed in on this device. Your readings wait here until you sign in again."),
        "failing": _("The server is not answering properly. Your readings are on this device, and will be sent again."),
        "keptUnsent": _("Your unsent readings stay on this device, and are sent once that is possible."),
        "refusedForSize": _(
            "A proxy in front of the server refuses a request of this size (413). Your admin can raise its limit."
        ),
        "cutOffAgain": _(
            "The connection was cut each time that this was sent, though small requests get through. "
            "The signal may be too weak, or a proxy in front of the server may limit the size."
        ),
        "sendAgain": pgettext("entry", "Send again"),
        "atRisk": _("This device could not store it. Keep this page open until it is sent, or export it."),
        "notHeld": _("This browser would not store the sheets, so they will not open without a network."),
        "ownCopy": _("This is the copy on this device."),
        "plainHttp": _(
            "This address is plain http. Readings are still kept on this device and sent later, but with no signal "
            "this page cannot be opened or reloaded, and it cannot be installed. Keep it open in the field."
        ),
        "conflict": _("Two values for this cell: yours is {mine}, and {author} entered {theirs}."),
        "heldBack": _("Not sent. The server has {theirs}."),
        "keep": pgettext("entry", "Keep {value}"),
        "recovered": _("The page closed while you were typing. {place} was kept as “{value}”."),
        "recoveredOver": _("The page closed while you were typing. {place} was kept as “{value}”, in place of {old}."),
        "checkIt": pgettext("entry", "Check it"),
        "needsReason": _("A correction of what was once submitted needs a reason."),
        "reasonTitle": pgettext("entry", "Why is this being corrected?"),
        "reasonLabel": _("It goes into the audit trail with this correction and your next ones."),
        "giveReason": pgettext("entry", "Give the reason"),
        "saveReason": pgettext("entry", "Save the reason"),
        "changeReason": pgettext("entry", "Give another"),
        "reasonInUse": _("Reason for your corrections: {reason}"),
        "unsentTitle": pgettext("entry", "Not yet on the server"),
        "unsentHelp": _("These are stored on this device, and are sent by themselves when the server can take them."),
        "nothingUnsent": _("Everything from this device is on the server."),
        "sendNow": pgettext("entry", "Send now"),
        "discard": pgettext("entry", "Discard the {count} held back"),
        "discardQuestion": _("Discard them? They are nowhere else, unless you have exported them."),
        "andMore": _("And {count} more, which are all in the export."),
    }
