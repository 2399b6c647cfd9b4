"""Words for a page that cannot be opened again without a signal."""

from django.utils.translation import gettext as _


def words() -> dict[str, str]:
    return {
        "stayOnPage": _("No signal. Go on typing, but do not reload or leave this page."),
        "leaveQuestion": _(
            "There is no signal, and this page will not open again without one. "
            "What you have typed stays on this device. Leave all the same?"
        ),
    }
