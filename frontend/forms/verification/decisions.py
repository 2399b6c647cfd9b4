from django import forms
from django.utils.translation import gettext_lazy, pgettext_lazy

from frontend.forms.base import ReasonField, SigningForm
from standards.verification.models import CurrencyCheck


class ConfirmForm(SigningForm):
    remark = ReasonField(pgettext_lazy("verification", "Remark"), required=False)
    state = forms.CharField(widget=forms.HiddenInput)
    field_order = ["remark"]


class ExampleDecisionForm(forms.Form):
    reason = ReasonField()


class CurrencyForm(forms.Form):
    answer = forms.ChoiceField(
        label=gettext_lazy("What the search found"), choices=CurrencyCheck.Answer.choices, widget=forms.RadioSelect
    )
    replaced_by = forms.CharField(label=gettext_lazy("If replaced, the new standard's number"), required=False)
    remark = forms.CharField(label=gettext_lazy("Where you looked it up"), required=False)
