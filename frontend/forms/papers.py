from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from stations.errors import BadInput
from stations.printable import validate_printable
from trials.entry import attachments, papers


class _FilesInput(forms.FileInput):
    allow_multiple_selected = True


class FilesField(forms.FileField):
    """Several files at once. static/file-limits.js refuses too much, or the wrong kind, when it is chosen."""

    def __init__(self, *, required: bool) -> None:
        limits = {"each": attachments.MAX_SIZE_MB, "count": papers.MAX_FILES_AT_ONCE, "size": papers.MAX_MB_AT_ONCE}
        help_text = _("PDF, JPEG or PNG, of at most %(each)d MB each. Up to %(count)d files and %(size)d MB at a time.")
        attributes = {f"data-most-{name}": limit for name, limit in limits.items()}
        widget = _FilesInput({"accept": ",".join(attachments.EXTENSIONS), **attributes})
        # The service refuses an empty one too, and says which it is.
        super().__init__(
            label=_("Files"), required=required, help_text=help_text % limits, widget=widget, allow_empty_file=True
        )

    def clean(self, data: Any, initial: Any = None) -> list[Any]:
        clean_one = super().clean
        return list(filter(None, (clean_one(file) for file in data or [None])))


class FilesForm(forms.Form):
    needs_a_file = True

    def __init__(self, data: Any = None, files: Any = None) -> None:
        super().__init__(data, files if data is not None else None)
        self.fields["files"] = FilesField(required=self.needs_a_file)

    def clean(self) -> None:
        super().clean()
        # A browser cannot be made to keep them.
        if self.errors and self.files and "files" not in self.errors:
            self.add_error("files", _("Choose the files again."))

    def uploads(self) -> list[papers.Upload]:
        try:
            return papers.checked(self.cleaned_data["files"])
        except BadInput as refusal:
            raise BadInput([*refusal.problems, ("files", _("Choose the files again."))]) from None


class FilingForm(FilesForm):
    caption = forms.CharField(
        label=gettext_lazy("What it is"),
        required=False,
        max_length=attachments.MAX_NAME_LENGTH,
        validators=[validate_printable],
    )
