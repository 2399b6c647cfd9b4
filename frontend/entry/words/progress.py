"""Words for what is still to be taken."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext


def words() -> dict[str, str]:
    return {
        "todoStatus": pgettext("entry", "not begun"),
        "begunStatus": pgettext("entry", "not finished"),
        "doneStatus": pgettext("entry", "complete"),
        "beforeYouLeave": pgettext("entry", "Before you leave"),
        "leavingHelp": _("What the result would hold against the work. This list needs no signal."),
        "nothingMissing": _("Nothing is missing."),
        "noReadings": pgettext("entry", "No readings yet"),
        "noWholeRow": _("No row is complete yet."),
        "tooFew": _("{found}. The standard asks for {least}."),
        "asked": pgettext("entry", "Users asked: {count}"),
        "taken": pgettext("entry", "Taken: {count}"),
        "takenIn": pgettext("points taken", "{group}: {count}"),
        "takenOf": pgettext("points taken", "{count}/{wanted}"),
        "takenCount": pgettext("points taken", "{count} taken"),
        "stillOpen": pgettext("entry", "Still open: {count}"),
        "runStandsAt": _("The run stands at {done} of {length} {unit}."),
        "noRunLength": _("The length of the run is not stated yet. Give it in the inspection's details."),
        "headless": _("Sheets that do not say who measured, or when"),
        "seeResult": pgettext("entry", "See the result"),
    }
