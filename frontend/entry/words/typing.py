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
        "durationHelp": pgettext("entry", "Also 7:30 or 7h30"),
    }
