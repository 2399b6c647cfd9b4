from typing import Any

from django import forms
from django.utils.translation import gettext as _

from frontend.forms.base import DateInput, ReasonField
from standards.refusals import local
from trials.entry.setup import DETAIL_FIELDS, MAX_NAME_LENGTH


class ReturnForm(forms.Form):
    def __init__(self, data: Any, initial: dict[str, Any], *, corrects: bool) -> None:
        super().__init__(data, initial=initial)
        self.fields["returned_on"] = forms.DateField(
            label=local(DETAIL_FIELDS["returned_on"].label), widget=DateInput()
        )
        self.fields["returned_to"] = forms.CharField(
            label=local(DETAIL_FIELDS["returned_to"].label),
            max_length=MAX_NAME_LENGTH,
            help_text=_("Who took them back, or how they were disposed of."),
        )
        if corrects:
            self.fields["reason"] = ReasonField(_("Why this is corrected"), required=False)
