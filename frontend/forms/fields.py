"""Form fields for values that a service checks and stores."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.db import models

from frontend.forms.base import DateInput, ReasonField


def fields_of(model: type[models.Model], names: Iterable[str]) -> dict[str, Any]:
    """A model's fields with their labels and limits, for a form that does not save the model itself."""
    fields = forms.fields_for_model(model, list(names))
    for field in fields.values():
        if isinstance(field, forms.DateField):
            field.widget = DateInput()
        elif field and isinstance(field.widget, forms.Textarea):
            field.widget.attrs["rows"] = 3
    return fields


def number_field(label: Any, *, required: bool = False, **options: Any) -> forms.CharField:
    """Text, so that the service reads it exactly, as it reads a reading."""
    return forms.CharField(label=label, required=required, widget=forms.TextInput({"inputmode": "decimal"}), **options)


class ReasonForm(forms.Form):
    reason = ReasonField()
