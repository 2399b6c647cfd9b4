"""Words for starting an inspection on the device, and for editing its facts there."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext


def words() -> dict[str, str]:
    return {
        "newInspection": _("New inspection"),
        "startHelp": _("It starts on this device, and gets its number when the server can be reached."),
        "notStocked": _("This device has no standards yet. Open Tilth once as a technician while you have a network."),
        "startInspection": pgettext("entry", "Start the inspection"),
        "otherStandard": _("Choose another standard"),
        "planLater": _("A sampling plan agreed with a buyer can be added once you have a network."),
        "newMaker": _("No manufacturer has this name yet, so one will be added."),
        "sameMaker": pgettext("entry", "Taken as {name}."),
        "useMaker": pgettext("entry", "Use {name}"),
        "noNumber": pgettext("entry", "No number yet"),
        "startRefused": _("The server has not created this inspection: {cause} Its readings wait on this device."),
        "editionGone": _("The inspection can go on under the edition that is now in use."),
        "useCurrentEdition": pgettext("entry", "Use that edition"),
        "setupTitle": pgettext("entry", "Serial numbers and details"),
        "setupNotHeld": _("These can be edited here once this page has been opened with a network."),
        "factRequired": _("This must be filled in."),
        "notConditions": _("Give condition numbers separated by commas, such as 1, 2."),
        "endsBeforeStart": _("The test cannot end before it began."),
        "oddDesignation": _("This does not follow the standard's scheme ({clause}; for example {example})."),
        "implied": _("The designation says “{value}”."),
        "outOfRange": _("This is outside the standard's range ({limit})."),
        "notAsDrawn": _("The draw recorded {value}."),
        "factConflict": _("Yours is {mine}, and {author} entered {theirs}."),
        "aColleague": pgettext("entry", "a colleague"),
    }
