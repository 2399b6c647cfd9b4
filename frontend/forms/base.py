from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from django import forms
from django.forms.renderers import TemplatesSetting
from django.utils.translation import gettext_lazy

from stations.errors import Refused
from stations.identity.reauthentication import confirm_password
from stations.models import User
from stations.printable import validate_printable


class Renderer(TemplatesSetting):
    form_template_name = "forms/form.html"
    field_template_name = "forms/field.html"


class DateInput(forms.DateInput):
    input_type = "date"

    def __init__(self) -> None:
        super().__init__(format="%Y-%m-%d")


class ReasonField(forms.CharField):
    """Free text that goes into the audit trail, and perhaps into a report."""

    def __init__(self, label: Any = None, *, rows: int = 2, **options: Any) -> None:
        label, widget = label or gettext_lazy("Reason"), forms.Textarea({"rows": rows})
        super().__init__(label=label, max_length=2000, widget=widget, validators=[validate_printable], **options)


class SigningForm(forms.Form):
    """Signing asks for the password again, since a browser left open is not a signature."""

    password = forms.CharField(
        label=gettext_lazy("Your password, as your signature"),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "current-password"}),
    )

    def __init__(self, user: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.user = user

    def clean_password(self) -> str:
        try:
            confirm_password(self.user, self.cleaned_data["password"])
        except Refused as refusal:
            raise forms.ValidationError(refusal.message) from None
        return ""


@contextmanager
def showing_refusals(form: forms.BaseForm) -> Iterator[None]:
    """Put a service's refusal beside the fields that it names. Return from inside the block on success."""
    try:
        yield
    except Refused as refusal:
        placed = [(place, cause) for place, cause in refusal.problems if place in form.fields]
        for place, cause in placed:
            form.add_error(place, cause)
        if len(placed) < len(refusal.problems) or not placed:
            form.add_error(None, refusal.message)
        for place, cause in refusal.problems:
            if place not in form.fields:
                form.add_error(None, f"{place}: {cause}")


def as_choices(options: Iterable[object]) -> list[tuple[str, str]]:
    return [(str(option), str(option)) for option in options]
