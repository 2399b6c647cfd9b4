"""Words for the keypad, and text that cannot be read."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext


def words() -> dict[str, str]:
    return {
        "keypad": pgettext("entry", "Keypad"),
        "hideKeypad": pgettext("entry", "Hide the keypad"),
        "next": pgettext("entry", "Next"),
        "previous": pgettext("entry", "Previous"),
        "erase": pgettext("entry", "Erase"),
        "boundKey": pgettext("entry", "Above or below the instrument's range"),
        "undo": pgettext("entry", "Undo"),
        "done": pgettext("entry", "Done"),
        "cancel": pgettext("entry", "Cancel"),
        "remove": pgettext("entry", "Remove"),
        "removeQuestion": _("Remove “{name}”?"),
        "today": pgettext("entry", "Today"),
        "stopwatch": pgettext("entry", "Time it"),
        "stop": pgettext("entry", "Stop"),
        "durationHelp": pgettext("entry", "Also as 7:30"),
        "occupied": _("This cell already holds {old}. Replace it with {value}?"),
        "replaceIt": pgettext("entry", "Replace"),
        "addBelow": pgettext("entry", "Put {value} in the next empty cell"),
        "replaced": _("{old} was replaced with {value}."),
        "replacedMany": _("{count} readings were replaced: {old}"),
        "putBack": pgettext("entry", "Put back"),
        "unplaced": _("Not in any cell yet: {values}"),
        "unplacedChoose": _("Not in any cell yet: {values}. Choose an empty cell."),
        "placeHere": pgettext("entry", "Put here"),
        "converting": _("Readings in {from} are being converted to {to}."),
        "mustBe": pgettext("entry", "must be"),
    }
