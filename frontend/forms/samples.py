"""The steps of sampling. Each form's cleaned data are the arguments of its service in trials.samples.drawing."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from frontend.forms.base import DateInput, ReasonField
from trials.entry import places


class Step(forms.Form):
    def __init__(self, data: Any, initial: dict[str, Any], *, needs_reason: bool) -> None:
        # Several steps share a page, and the names of some fields.
        super().__init__(data, initial=initial, auto_id=f"{type(self).__name__}-%s")
        if needs_reason:
            self.fields["reason"] = ReasonField()

    def arguments(self) -> dict[str, Any]:
        return self.cleaned_data


class LotForm(Step):
    serials = forms.CharField(
        label=_("Serial numbers of the whole lot"),
        widget=forms.Textarea({"rows": 6, "placeholder": "A001~A020 2026-03-01\nB07, B12"}),
        help_text=_("Paste them from a spreadsheet, or write a range with ~. A line may end with the date of making."),
    )
    drawn_at = forms.ChoiceField(label=_("Drawn at"), choices=lambda: list(places.drawing_places().items()))
    place = forms.CharField(label=_("Place of sampling"), max_length=200, required=False)


class DrawForm(Step):
    spares = forms.IntegerField(label=_("Number of spares"), min_value=0)
    draws_seen = forms.IntegerField(widget=forms.HiddenInput)


class SealForm(Step):
    sealed_on = forms.DateField(label=_("Sealed on"), widget=DateInput())
    sealed_by = forms.CharField(label=_("Sealed by"), max_length=200)

    def __init__(self, data: Any, initial: dict[str, Any], serials: Sequence[str], *, needs_reason: bool) -> None:
        super().__init__(data, initial, needs_reason=needs_reason)
        self.serials = {f"seals.{serial}": serial for serial in serials}
        for name, serial in self.serials.items():
            label = _("Seal on %(serial)s") % {"serial": serial}
            self.fields[name] = forms.CharField(label=label, max_length=60, required=False)
        self.order_fields(self.serials)

    def arguments(self) -> dict[str, Any]:
        given = dict(self.cleaned_data)
        seals = {serial: given.pop(name) for name, serial in self.serials.items()}
        return given | {"seals": {serial: seal for serial, seal in seals.items() if seal}}


class SwapForm(Step):
    def __init__(self, data: Any, serials: Sequence[str]) -> None:
        super().__init__(data, {}, needs_reason=True)
        choices = [("", "—"), *((serial, serial) for serial in serials)]
        self.fields["replaced"] = forms.ChoiceField(label=_("Machine to replace"), choices=choices)
        self.order_fields(["replaced"])
