from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from frontend.forms.base import ReasonField, SigningForm, as_choices
from standards.engine.acceptance import sampling
from standards.models import Edition
from stations.models import User
from trials.entry import places
from trials.models import Inspection, State

MOST_OFFERED = 100


class PlanForm(forms.Form):
    lot = forms.IntegerField(label=gettext_lazy("Lot size"), min_value=sampling.SMALLEST_LOT)
    level = forms.ChoiceField(label=gettext_lazy("Inspection level"), choices=as_choices(sampling.LEVELS))
    aql = forms.ChoiceField(label="AQL", choices=as_choices(sampling.AQLS))
    severity = forms.ChoiceField(
        label=gettext_lazy("Severity of inspection"), choices=lambda: places.severities().items()
    )
    model = forms.ChoiceField(
        label=gettext_lazy("What is counted"),
        choices={"poisson": gettext_lazy("Nonconformities"), "binomial": gettext_lazy("Nonconforming units")},
    )


class UploadForm(forms.Form):
    file = forms.FileField(label=gettext_lazy("Pack"), widget=forms.FileInput({"accept": ".yaml,.yml,.txt"}))
    note = ReasonField(gettext_lazy("What you changed, and why"), required=False)


class DecisionForm(SigningForm):
    reason = ReasonField()
    field_order = ["reason"]


class TrialForm(forms.Form):
    inspection = forms.ChoiceField(label=gettext_lazy("One of the station's inspections"), required=False)
    file = forms.FileField(
        label=gettext_lazy("Or a record, as a JSON file"), required=False, widget=forms.FileInput({"accept": ".json"})
    )

    def __init__(self, user: User, edition: Edition, *args: Any) -> None:
        super().__init__(*args)
        recent = Inspection.objects.visible_to(user).filter(edition__key=edition.key).exclude(state=State.VOID)
        offered = [(inspection.pk, str(inspection)) for inspection in recent.only("sequence", "model")[:MOST_OFFERED]]
        self.fields["inspection"].choices = offered or [("", "—")]  # type: ignore[attr-defined]

    def clean(self) -> None:
        if not self.errors and not any(self.cleaned_data.values()):
            raise forms.ValidationError(_("Choose an inspection or a file."))
