"""Words for photos and files."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext


def words() -> dict[str, str]:
    return {
        "files": pgettext("entry", "Photos and files"),
        "noFiles": _("No photos or files yet. Those of a check or a failure are added on its own sheet."),
        "addFile": pgettext("entry", "Add a photo or file"),
        "fileLimits": _("JPEG, PNG or PDF, up to {size} MB each"),
        "caption": pgettext("entry", "Caption (optional)"),
        "attach": pgettext("entry", "Attach"),
        "fileTooLarge": _("“{name}” is larger than {size} MB."),
        "wrongFileType": _("“{name}” is not a JPEG, PNG or PDF file."),
        "unreadableFile": _("“{name}” could not be read."),
    }
