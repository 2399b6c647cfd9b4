"""Words for photos and files."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext


def words() -> dict[str, str]:
    return {
        "files": pgettext("entry", "Photos and files"),
        "noFiles": _("No photos or files yet. Those of a check or a failure are added on its own sheet."),
        "addFile": pgettext("entry", "Add photos or files"),
        "takePhoto": pgettext("entry", "Take a photo"),
        "keepFullSize": pgettext("entry", "Keep full size"),
        "fileLimits": _("JPEG, PNG or PDF. Photos are shrunk; a PDF or a full-size photo may have up to {size} MB."),
        "caption": pgettext("entry", "Caption (optional)"),
        "addCaption": pgettext("entry", "Add a caption"),
        "changeCaption": pgettext("entry", "Change the caption"),
        "saveCaption": pgettext("entry", "Save the caption"),
        "sendSmaller": pgettext("entry", "Shrink and send"),
        "fileTooLarge": _("“{name}” is larger than {size} MB."),
        "wrongFileType": _("“{name}” is not a JPEG, PNG or PDF file."),
        "damagedFile": _("“{name}” is damaged, or could not be read. It was not added."),
        "tooManyFiles": _("“{name}” was not added: an inspection may have at most {count} photos and files."),
        "shrunkAllTheSame": _("“{name}” was shrunk, since it is over {fileMb} MB or {megapixels} megapixels."),
        "cannotShrink": _(
            "“{name}” is over {fileMb} MB or {megapixels} megapixels, and this device could not shrink it. "
            "Take it again at a lower resolution."
        ),
    }
